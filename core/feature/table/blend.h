/* Blend rows. rows.h explains the columns. */

PL_CLASS(BLEND, "blend", N_("Blend"), 0xe3d2acff)

PL_TYPE(EDGE_BLEND, "edge_blend", N_("Edge blend"), 0xe3d2acff, PL_TYPE_BLEND, "radius", PL_PROOF_BLEND)
PL_TYPE(VERTEX_BLEND, "vertex_blend", N_("Vertex blend"), 0xbfa577ff, PL_TYPE_BLEND, "radius", PL_PROOF_BLEND)

PL_PARAM(VARIABLE, "variable", N_("Variable"), PL_QUANTITY_FLAG, 0)
PL_PARAM(CLIFF, "cliff", N_("Cliff"), PL_QUANTITY_FLAG, PL_PARAM_TAXONOMIC)
PL_PARAM(ON_BLEND, "on_blend", N_("On blend"), PL_QUANTITY_FLAG, PL_PARAM_TAXONOMIC)
PL_PARAM(MIN_RADIUS, "min_radius", N_("Smallest radius"), PL_QUANTITY_LENGTH, 0)
PL_PARAM(MAX_RADIUS, "max_radius", N_("Largest radius"), PL_QUANTITY_LENGTH, 0)
