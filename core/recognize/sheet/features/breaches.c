#include "core/recognize/sheet/features/breaches.h"

/* In thicknesses: a chamfer reaches no further than this from its bore. */
static const double WIDEST_CHAMFER = 2;

static bool goes_right_round(const PlPart *part, int face) {
    int outer = 0;
    PL_EACH_LOOP(loop, part, face)
        outer += part->loops[loop].outer;
    return outer > 1;
}

/* Whether a face stays close round a bore, as its own chamfer does. */
static bool is_close_round(const PlSheet *sheet, const PlSurface *bore, int face) {
    PL_EACH_IN_SPAN(node, sheet->part->faces[face].nodes)
        if (pl_surface_axis_distance(bore, sheet->part->nodes[node].point) >
            bore->radius + WIDEST_CHAMFER * sheet->thickness)
            return false;
    return true;
}

/* Whether a bore meets a face of its cut that slopes, and is not its own chamfer. */
static bool breaks_into_slope(const PlSheet *sheet, int face) {
    const PlPart *part = sheet->part;
    const PlSurface *bore = &part->faces[face].surface;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        int next = part->coedges[coedge].neighbour;
        const PlEdge *edge = pl_coedge_edge(part, coedge);
        if (sheet->faces[next].skin != PL_SKIN_NONE || edge->convexity != PL_EDGE_CONVEX ||
            edge->curve.kind != PL_CURVE_SPLINE || is_close_round(sheet, bore, next))
            continue;
        if (fabs(pl_vec_dot(pl_coedge_sample_at(part, coedge, 0.5).normals[1], bore->axis)) >
            sin(PL_SMOOTH_ANGLE))
            return true;
    }
    return false;
}

static void add_hole(const PlSheetReader *reader, int face) {
    const PlSheet *sheet = reader->sheet;
    const PlFace *bore = &reader->part->faces[face];
    int host = sheet->faces[face].host, parent = pl_face_owner(reader, host);
    const PlSurface *skin = &reader->part->faces[host].surface;
    PlVec3 on_axis = pl_surface_axis_foot(&bore->surface, bore->centroid),
           normal = pl_surface_normal(skin, on_axis);
    if (parent == PL_NONE || !pl_vec_parallel(normal, bore->surface.axis, PL_SMOOTH_ANGLE))
        return;
    PlVec3 centre = pl_sheet_middle(sheet, pl_surface_project(skin, on_axis), normal);
    PlVec3 axis = pl_vec_scale(normal, sheet->faces[host].skin == PL_SKIN_TOP ? 1 : -1);
    PlFeature *hole = pl_reading_add(reader->reading, PL_FEATURE_HOLE, parent);
    pl_feature_set_diameter(hole, PL_PARAM_DIAMETER, 2 * bore->surface.radius,
                            pl_vec_step(centre, axis, sheet->thickness / 2), pl_vec_perpendicular(axis));
    pl_feature_set_flag(hole, PL_PARAM_THROUGH, true);
    pl_feature_place(hole, centre, axis);
    pl_reading_claim(reader->reading, hole, face, PL_CLASS_TRIM);
}

void pl_sheet_read_breaches(const PlSheetReader *reader) {
    const PlSheet *sheet = reader->sheet;
    const PlPart *part = reader->part;
    PL_EACH_FACE(face, part) {
        const PlSheetFace *own = &sheet->faces[face];
        const PlSurface *surface = &part->faces[face].surface;
        const PlFaceLabel *label = &reader->reading->faces[face];
        if (label->face_class != PL_CLASS_TRIM || label->feature == PL_NONE || own->host == PL_NONE ||
            surface->kind != PL_SURFACE_CYLINDER || !surface->hollow ||
            part->faces[own->host].surface.kind == PL_SURFACE_FREEFORM ||
            pl_type_info(pl_reading_feature(reader->reading, label->feature)->type)->flags &
                (PL_TYPE_HOLE | PL_TYPE_PRESSED))
            continue;
        if (goes_right_round(part, face) && breaks_into_slope(sheet, face))
            add_hole(reader, face);
    }
}
