/* Tells whether two walls are parallel, and whether the way from one to the other is a joggle or a jog. */
#include "core/recognize/sheet/structure/curved.h"
#include "core/recognize/sheet/structure/structure.h"

/* The walls of a step are this near to parallel. */
static const double PARALLEL_WALLS = PL_RADIANS(0.25);

double pl_piece_offset(const PlSheet *sheet, int from, int to) {
    const PlPart *part = sheet->part;
    int base = sheet->pieces[from].faces[PL_SKIN_TOP], face = sheet->pieces[to].faces[PL_SKIN_TOP];
    if (base == PL_NONE || face == PL_NONE || part->faces[face].loops.count == 0)
        return NAN;
    const PlSurface *surface = &part->faces[base].surface, *other = &part->faces[face].surface;
    double angle = fmax(PARALLEL_WALLS, part->angle_tolerance);
    if (surface->kind != other->kind || surface->kind == PL_SURFACE_FREEFORM)
        return NAN;
    if (surface->kind == PL_SURFACE_PLANE)
        return pl_vec_angle(surface->axis, other->axis) <= angle
                   ? pl_surface_distance(surface, part->faces[face].centroid)
                   : NAN;

    /* Curved walls are parallel when they face alike all round the second one. */
    PlVec3 point = part->faces[face].centroid;
    PL_EACH_COEDGE(coedge, part, part->faces[face].loops.first) {
        point = part->vertices[pl_coedge_start(part, coedge)];
        if (pl_vec_angle(pl_surface_normal(surface, point), pl_surface_normal(other, point)) > angle)
            return NAN;
    }
    return pl_surface_distance(surface, point) - pl_surface_distance(other, point);
}

bool pl_sheet_is_step(const PlSheet *sheet, int from, int ramp, int to, double angle) {
    double depth = fabs(pl_piece_rise(sheet, from, to));
    if (isnan(depth) || depth <= pl_piece_rise_slack(sheet, from, to))
        return false;
    if (angle <= PL_STEEPEST_JOGGLE)
        return true;

    /* A ramp that is long or has something cut in it is a flange in its own right. */
    if (ramp == PL_NONE || pl_piece_face(sheet, ramp) == PL_NONE)
        return angle < PL_LEAST_HEM;
    PL_EACH_LOOP(loop, sheet->part, pl_piece_face(sheet, ramp))
        if (!sheet->part->loops[loop].outer)
            return false;
    return angle < PL_LEAST_HEM && depth <= PL_DEEPEST_JOG * sheet->thickness;
}
