/* Rows that several families share. rows.h explains the columns. */

PL_CLASS(UNCLASSIFIED, "unclassified", N_("Unclassified"), 0x8a8078ff)
PL_CLASS(WALL, "wall", N_("Wall"), 0x62c2aeff)

PL_TYPE(HOLE, "hole", N_("Hole"), 0xd55e00ff, PL_TYPE_HOLE, "diameter", PL_PROOF_BORE)
PL_TYPE(COUNTERSUNK_HOLE, "countersunk_hole", N_("Countersunk hole"), 0xf29bc0ff, PL_TYPE_HOLE, "diameter",
        PL_PROOF_BORE)
PL_TYPE(COUNTERBORED_HOLE, "counterbored_hole", N_("Counterbored hole"), 0xb0202eff, PL_TYPE_HOLE, "diameter",
        PL_PROOF_BORE)

PL_PARAM(SHAPE, "shape", N_("Shape"), PL_QUANTITY_WORD, 0)
PL_PARAM(DIAMETER, "diameter", N_("Diameter"), PL_QUANTITY_LENGTH, 0)
PL_PARAM(RADIUS, "radius", N_("Radius"), PL_QUANTITY_LENGTH, 0)
PL_PARAM(LENGTH, "length", N_("Length"), PL_QUANTITY_LENGTH, 0)
PL_PARAM(WIDTH, "width", N_("Width"), PL_QUANTITY_LENGTH, 0)
PL_PARAM(HEIGHT, "height", N_("Height"), PL_QUANTITY_LENGTH, 0)
PL_PARAM(DEPTH, "depth", N_("Depth"), PL_QUANTITY_LENGTH, 0)
PL_PARAM(ANGLE, "angle", N_("Angle"), PL_QUANTITY_ANGLE, 0)
PL_PARAM(ANGLE_RANGE, "angle_range", N_("Least and greatest angle"), PL_QUANTITY_ANGLES, 0)
PL_PARAM(THROUGH, "through", N_("Through"), PL_QUANTITY_FLAG, 0)
PL_PARAM(CLOSED, "closed", N_("Closed"), PL_QUANTITY_FLAG, 0)
PL_PARAM(CONVEX, "convex", N_("Convex"), PL_QUANTITY_FLAG, 0)
PL_PARAM(MEMBERS, "members", N_("Members"), PL_QUANTITY_COUNT, 0)
PL_PARAM(ENDS, "ends", N_("Ends"), PL_QUANTITY_WORDS, 0)
PL_PARAM(ACROSS, "across", N_("Across flats"), PL_QUANTITY_LENGTH, 0)
PL_PARAM(COUNTERSINK_DIAMETER, "countersink_diameter", N_("Countersink diameter"), PL_QUANTITY_LENGTH, 0)
PL_PARAM(COUNTERSINK_ANGLE, "countersink_angle", N_("Countersink angle"), PL_QUANTITY_ANGLE, 0)
PL_PARAM(COUNTERBORE_DIAMETER, "counterbore_diameter", N_("Counterbore diameter"), PL_QUANTITY_LENGTH, 0)
PL_PARAM(COUNTERBORE_DEPTH, "counterbore_depth", N_("Counterbore depth"), PL_QUANTITY_LENGTH, 0)
PL_PARAM(POSITION, "position", N_("Position"), PL_QUANTITY_POINT, PL_PARAM_DETAIL)
PL_PARAM(AXIS, "axis", N_("Axis"), PL_QUANTITY_DIRECTION, PL_PARAM_DETAIL)

PL_WORD(OPEN, "open", N_("open"))
PL_WORD(CLOSED, "closed", N_("closed"))
PL_WORD(V, "v", N_("V"))
PL_WORD(ROUND, "round", N_("round"))
PL_WORD(SQUARE, "square", N_("square"))
