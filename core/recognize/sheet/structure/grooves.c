#include "core/recognize/sheet/structure/grooves.h"

#include "core/model/query/crossing.h"
#include "core/recognize/sheet/structure/structure.h"

/* The wall of a J leans this far from square. One that does not lean is that of a rebate. */
static const double LEAST_LEAN = PL_RADIANS(4), MOST_LEAN = PL_RADIANS(46);

/* In thicknesses: the widest shelf at a root, and the highest nose below it. */
static const double WIDEST_SHELF = 0.3, HIGHEST_NOSE = 0.3;

/* Leaves the face of `*coedge` for its neighbour, and crosses that. Returns the distance, or NAN. */
static double cross_next(const PlPart *part, int *coedge, PlSample *at) {
    PlSample start = {at->point, pl_vec_negate(at->tangent), {at->normals[1], at->normals[0]}};
    int face = part->coedges[*coedge].neighbour;
    *coedge = pl_face_cross(part, face, &start, at);
    return *coedge == PL_NONE ? NAN : pl_vec_distance(start.point, at->point);
}

static bool is_smooth(const PlPart *part, int coedge) {
    return pl_coedge_edge(part, coedge)->convexity == PL_EDGE_SMOOTH;
}

/* Whether a round's coedge leads up a leaning wall to a skin, and its far side to a thin nose. */
static bool is_root_from(const PlSheet *sheet, int side) {
    const PlPart *part = sheet->part;
    PlSample start = pl_coedge_sample_at(part, side, 0.5), top = start, at;
    int rim = side;
    if (isnan(cross_next(part, &rim, &top)) || pl_sheet_skin_across(sheet, rim) == PL_SKIN_NONE)
        return false;
    double lean = PL_PI / 2 - pl_vec_angle(top.normals[0], top.normals[1]);
    int exit = pl_face_cross(part, part->coedges[side].face, &start, &at);
    if (lean < LEAST_LEAN || lean > MOST_LEAN || exit == PL_NONE || pl_arc_measure(&start, &at).turn >= 0)
        return false;
    if (is_smooth(part, exit) && !(cross_next(part, &exit, &at) <= WIDEST_SHELF * sheet->thickness))
        return false;
    return pl_coedge_edge(part, exit)->convexity == PL_EDGE_CONVEX &&
           (pl_sheet_skin_across(sheet, exit) != PL_SKIN_NONE ||
            cross_next(part, &exit, &at) <= HIGHEST_NOSE * sheet->thickness);
}

static bool is_round_root(const PlSheet *sheet, int face) {
    if (sheet->part->faces[face].surface.kind == PL_SURFACE_PLANE || sheet->faces[face].skin != PL_SKIN_NONE)
        return false;
    PL_EACH_FACE_COEDGE(coedge, sheet->part, face)
        if (is_smooth(sheet->part, coedge) && pl_sheet_skin_across(sheet, coedge) == PL_SKIN_NONE &&
            is_root_from(sheet, coedge))
            return true;
    return false;
}

bool pl_sheet_is_weld_root(const PlSheet *sheet, int face) {
    if (is_round_root(sheet, face))
        return true;
    PL_EACH_FACE_COEDGE(coedge, sheet->part, face)
        if (is_smooth(sheet->part, coedge) && is_round_root(sheet, sheet->part->coedges[coedge].neighbour))
            return true;
    return false;
}
