/* Vertex bevels: a triangle cut off a corner from one skin, or one from each. */
#include "core/recognize/bevel/survey.h"

typedef struct {
    int base; /* its coedge along a skin; PL_NONE if the face is no such triangle */
    int apex; /* the vertex opposite */
} Triangle;

static Triangle triangle_on(const PlSheet *sheet, int face, PlSkin skin) {
    const PlPart *part = sheet->part;
    if (part->faces[face].coedges.count == 3 && part->faces[face].surface.kind == PL_SURFACE_PLANE) {
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            const PlEdge *edge = pl_coedge_edge(part, coedge);
            if (sheet->faces[part->coedges[coedge].neighbour].skin == skin &&
                edge->curve.kind == PL_CURVE_LINE && edge->convexity == PL_EDGE_CONVEX &&
                edge->angle < PL_PI / 2 - PL_LEAST_BEVEL)
                return (Triangle){coedge, pl_coedge_end(part, pl_coedge_next(part, coedge))};
        }
    }
    return (Triangle){PL_NONE, PL_NONE};
}

/* The far end of the corner's edge, which goes on from the apex. */
static int beyond_apex(const PlPart *part, Triangle triangle) {
    return pl_coedge_start(
        part, pl_coedge_previous(part, pl_coedge_twin(part, pl_coedge_next(part, triangle.base))));
}

static PlVec2 in_section(const PlBevel *bevel, PlVec3 point) {
    PlVec3 offset = pl_vec_sub(point, bevel->station.point);
    return pl_vec2(pl_vec_dot(offset, pl_rim_outward(bevel->station)),
                   -pl_vec_dot(offset, bevel->station.normals[0]));
}

static void add_level(PlBevel *bevel, PlLevel level) {
    PlSection *section = &bevel->section;
    level.from = section->n_levels ? section->levels[section->n_levels - 1].to : pl_vec2(0, 0);
    section->levels[section->n_levels++] = level;
}

/* Goes down square to `depth`, unless the section is there already. */
static void add_corner(const PlPart *part, PlBevel *bevel, double depth) {
    const PlSection *section = &bevel->section;
    PlVec2 from = section->n_levels ? section->levels[section->n_levels - 1].to : pl_vec2(0, 0);
    if (depth > from.y + PL_SHEET_SLACK(part->tolerance))
        add_level(bevel, (PlLevel){PL_NONE, PL_NONE, PL_NONE, .to = {from.x, depth}, .angle = PL_PI / 2});
}

static PlBevel make_bevel(const PlSheet *sheet, Triangle top, Triangle bottom) {
    const PlPart *part = sheet->part;
    PlBevel bevel = {.section.plain = true, .at_vertex = true};
    int base = pl_coedge_twin(part, top.base != PL_NONE ? top.base : bottom.base);
    bevel.rim = (PlRim){base, base, pl_coedge_edge(part, base)->length};
    bevel.skin = part->coedges[base].face;
    bevel.station = pl_coedge_sample_at(part, base, 0.5);
    bevel.ends[0] = bevel.ends[1] = (PlBevelEnd){PL_END_DISSIMILAR, 1, PL_NONE};

    if (top.base != PL_NONE) {
        add_level(&bevel, (PlLevel){part->coedges[top.base].face, top.base, PL_NONE,
                                    .to = in_section(&bevel, part->vertices[top.apex]),
                                    .angle = pl_coedge_edge(part, top.base)->angle});
    } else {
        /* The top skin keeps its corner, straight above the apex. */
        PlVec3 up = pl_vec_negate(bevel.station.normals[0]), apex = part->vertices[bottom.apex];
        double rise = sheet->thickness - pl_vec_dot(pl_vec_sub(apex, bevel.station.point), up);
        bevel.station = (PlSample){pl_vec_step(apex, up, rise), pl_vec_negate(bevel.station.tangent), {up}};
        bevel.skin = sheet->faces[bevel.skin].opposite;
    }
    if (bottom.base != PL_NONE) {
        add_corner(part, &bevel, in_section(&bevel, part->vertices[bottom.apex]).y);
        double angle = PL_PI - pl_coedge_edge(part, bottom.base)->angle;
        PlVec2 apex = in_section(&bevel, part->vertices[bottom.apex]);
        add_level(&bevel,
                  (PlLevel){part->coedges[bottom.base].face, PL_NONE, bottom.base,
                            .to = {apex.x + (sheet->thickness - apex.y) / tan(angle), sheet->thickness},
                            .angle = angle});
    }
    add_corner(part, &bevel, sheet->thickness);
    return bevel;
}

void pl_bevel_find_vertices(const PlSheet *sheet, int cut, GArray *bevels) {
    const PlPart *part = sheet->part;
    const Triangle none = {PL_NONE, PL_NONE};
    g_autoptr(GHashTable) below = g_hash_table_new(NULL, NULL);
    PL_EACH_IN_SPAN(member, sheet->cuts[cut].members) {
        Triangle bottom = triangle_on(sheet, sheet->members[member], PL_SKIN_BOTTOM);
        if (bottom.base != PL_NONE)
            g_hash_table_insert(below, GINT_TO_POINTER(bottom.apex), GINT_TO_POINTER(sheet->members[member]));
    }

    /* A triangle above goes with one below that shares its apex, or its corner's edge. */
    PL_EACH_IN_SPAN(member, sheet->cuts[cut].members) {
        Triangle top = triangle_on(sheet, sheet->members[member], PL_SKIN_TOP);
        if (top.base == PL_NONE)
            continue;
        gpointer face;
        bool paired =
            g_hash_table_steal_extended(below, GINT_TO_POINTER(top.apex), NULL, &face) ||
            g_hash_table_steal_extended(below, GINT_TO_POINTER(beyond_apex(part, top)), NULL, &face);
        PlBevel bevel =
            make_bevel(sheet, top, paired ? triangle_on(sheet, GPOINTER_TO_INT(face), PL_SKIN_BOTTOM) : none);
        g_array_append_val(bevels, bevel);
    }
    PL_EACH_IN_SPAN(member, sheet->cuts[cut].members) {
        Triangle bottom = triangle_on(sheet, sheet->members[member], PL_SKIN_BOTTOM);
        if (bottom.base == PL_NONE || !g_hash_table_contains(below, GINT_TO_POINTER(bottom.apex)))
            continue;
        PlBevel bevel = make_bevel(sheet, none, bottom);
        if (bevel.skin != PL_NONE)
            g_array_append_val(bevels, bevel);
    }
}
