/* What stands on a wall round an axis: the collar of an extruded hole, or a nut, standoff or stud that was
 * merged into the solid. */
#include "core/recognize/sheet/structure/structure.h"

/* Millimetres. No nut or standoff for sheet is larger. */
static const double LARGEST_HARDWARE = 40;

/* In thicknesses. A finer pin could not be pressed in: it was moulded in, as in a connector. */
static const double THINNEST_HARDWARE = 0.6;

/* In its own sizes: nothing of it lies further from its axis, not a weld nut's lugs nor a stud's head. */
static const double WIDEST_REACH = 1.25;

/* In thicknesses: a collar is drawn no higher, and raised lettering no higher than the second. */
static const double HIGHEST_COLLAR = 2, HIGHEST_LETTERING = 0.5;

static bool measure_height(const PlSheet *sheet, int cut, PlStand *stand) {
    const PlPart *part = sheet->part;
    *stand = (PlStand){PL_NONE, .height = PL_SHEET_SLACK(part->tolerance)};
    for (PlSkin skin = PL_SKIN_TOP; skin <= PL_SKIN_BOTTOM; skin++) {
        int rim = sheet->cuts[cut].coedges[skin];
        if (rim == PL_NONE || pl_coedge_is_outer(part, rim) ||
            pl_coedge_edge(part, rim)->convexity == PL_EDGE_CONVEX)
            continue;
        const PlSurface *wall = &part->faces[part->coedges[rim].face].surface;
        if (wall->kind != PL_SURFACE_PLANE)
            continue;
        double low = INFINITY, high = -INFINITY;
        PL_EACH_CUT_FACE(face, sheet, cut)
            pl_face_extent(part, face, wall->axis, &low, &high);
        PlVec3 foot = pl_coedge_sample(part, rim, 0).point;
        if (high - pl_vec_dot(foot, wall->axis) > stand->height)
            *stand = (PlStand){rim, foot, wall->axis, high - pl_vec_dot(foot, wall->axis)};
    }
    return stand->rim != PL_NONE;
}

/* Whether a face is turned about an axis that is square to the wall. */
static bool is_band(const PlPart *part, int face, PlVec3 axis) {
    const PlSurface *surface = &part->faces[face].surface;
    return surface->kind != PL_SURFACE_PLANE && surface->kind != PL_SURFACE_FREEFORM &&
           pl_vec_parallel(surface->axis, axis, PL_PAIR_SLACK(part->angle_tolerance));
}

/* The narrowest bore, and the widest cylinder outside it. Either may be NULL. */
static void find_cylinders(const PlSheet *sheet, int cut, PlVec3 axis, const PlSurface **bore,
                           const PlSurface **body) {
    PL_EACH_CUT_FACE(face, sheet, cut) {
        const PlSurface *surface = &sheet->part->faces[face].surface;
        if (surface->kind != PL_SURFACE_CYLINDER || !is_band(sheet->part, face, axis))
            continue;
        if (surface->hollow && (!*bore || surface->radius < (*bore)->radius))
            *bore = surface;
        else if (!surface->hollow && (!*body || surface->radius > (*body)->radius))
            *body = surface;
    }
}

static bool is_flat_side(const PlSheet *sheet, int id, const PlStand *stand) {
    const PlFace *face = &sheet->part->faces[id];
    return face->surface.kind == PL_SURFACE_PLANE &&
           fabs(pl_vec_dot(face->surface.axis, stand->axis)) <= PL_PAIR_SLACK(sheet->part->angle_tolerance) &&
           pl_vec_dot(pl_vec_sub(face->centroid, stand->foot), stand->axis) > 0 &&
           pl_surface_distance(&face->surface, stand->foot) < 0;
}

/* The least distance between two flats that face away from each other, with the axis midway. */
static void find_flats(const PlSheet *sheet, int cut, PlStand *stand) {
    const PlPart *part = sheet->part;
    PL_EACH_CUT_FACE(face, sheet, cut) {
        if (!is_flat_side(sheet, face, stand))
            continue;
        const PlSurface *flat = &part->faces[face].surface;
        double across = -2 * pl_surface_distance(flat, stand->foot);
        if (stand->across > 0 && across >= stand->across)
            continue;
        PL_EACH_CUT_FACE(other, sheet, cut) {
            if (is_flat_side(sheet, other, stand) &&
                fabs(pl_surface_distance(flat, part->faces[other].centroid) + across) <=
                    PL_SIZE_SLACK(part->tolerance) &&
                pl_vec_angle(flat->axis, part->faces[other].surface.axis) >
                    PL_PI - PL_PAIR_SLACK(part->angle_tolerance)) {
                stand->across = across;
                stand->spoke = flat->axis;
            }
        }
    }
}

static PlVec3 middle_of_loop(const PlPart *part, int loop) {
    PlVec3 sum = {0, 0, 0};
    PL_EACH_COEDGE(coedge, part, loop)
        sum = pl_vec_step(sum, pl_coedge_sample_at(part, coedge, 0.5).point,
                          pl_coedge_edge(part, coedge)->length);
    return pl_vec_scale(sum, 1 / pl_loop_length(part, loop));
}

/* Whether it meets its wall in a circle about its axis, or all but meets it so, as a threaded stud does. */
static bool has_round_foot(const PlSheet *sheet, const PlStand *stand, const PlSurface *body) {
    const PlPart *part = sheet->part;
    const PlCurve *rim = &pl_coedge_edge(part, stand->rim)->curve;
    double slack = PL_SHEET_SLACK(part->tolerance);
    if (body && pl_surface_axis_distance(body, stand->foot) > slack)
        return false;
    return rim->kind == PL_CURVE_CIRCLE && pl_vec_distance(rim->origin, stand->foot) <= slack;
}

bool pl_sheet_find_stand(const PlSheet *sheet, int cut, PlStand *stand) {
    const PlPart *part = sheet->part;
    const PlSurface *bore = NULL, *body = NULL;
    if (sheet->cuts[cut].kind == PL_CUT_OUTLINE || !measure_height(sheet, cut, stand))
        return false;
    find_cylinders(sheet, cut, stand->axis, &bore, &body);
    const PlEdge *rim = pl_coedge_edge(part, stand->rim);
    if (!bore && sheet->cuts[cut].kind != PL_CUT_BLIND)
        return false;
    stand->foot = bore                   ? pl_surface_axis_foot(bore, stand->foot)
                  : pl_edge_is_ring(rim) ? rim->curve.origin
                                         : middle_of_loop(part, part->coedges[stand->rim].loop);
    stand->spoke = pl_vec_perpendicular(stand->axis);
    find_flats(sheet, cut, stand);
    if (stand->across == 0 && !has_round_foot(sheet, stand, body))
        return false;
    if (stand->across == 0)
        stand->diameter = 2 * (body ? body->radius : rim->curve.radius);
    PlSurface crest;
    if (bore)
        stand->bore = 2 * (pl_sheet_find_thread(sheet, cut, &crest) ? crest.radius : bore->radius);

    double reach = WIDEST_REACH * fmax(stand->across, stand->diameter);
    PL_EACH_CUT_FACE(face, sheet, cut)
        PL_EACH_IN_SPAN(node, part->faces[face].nodes)
            if (pl_axis_distance(stand->foot, stand->axis, part->nodes[node].point) > reach)
                return false;
    return true;
}

/* A collar is made of the metal from its own bore, so it is no higher than that is wide, and a large one no
 * thicker than the sheet. */
bool pl_sheet_is_hardware(const PlSheet *sheet, int cut) {
    PlStand stand;
    double thickness = sheet->thickness;
    if (!pl_sheet_find_stand(sheet, cut, &stand) || fmax(stand.across, stand.diameter) > LARGEST_HARDWARE ||
        !pl_sheet_exceeds(sheet, fmax(stand.across, stand.diameter), THINNEST_HARDWARE * thickness))
        return false;
    bool high = pl_sheet_exceeds(sheet, stand.height, HIGHEST_COLLAR * thickness);
    if (sheet->cuts[cut].partner != PL_NONE)
        return high && pl_coedge_edge(sheet->part, stand.rim)->convexity == PL_EDGE_CONCAVE;
    if (stand.across > 0)
        return pl_sheet_exceeds(sheet, stand.height, HIGHEST_LETTERING * thickness);
    if (sheet->cuts[cut].kind == PL_CUT_BLIND)
        return pl_sheet_exceeds(sheet, stand.height, thickness);
    if (!pl_sheet_exceeds(sheet, stand.diameter - stand.bore, 2 * thickness) &&
        2 * stand.height <= stand.bore)
        return false;
    return high || pl_sheet_exceeds(sheet, stand.height, fmax(thickness, stand.bore));
}

double pl_sheet_hardware_volume(const PlSheet *sheet) {
    const PlPart *part = sheet->part;
    double volume = 0;
    for (int cut = 0; cut < sheet->n_cuts; cut++) {
        PlStand stand;
        if (!sheet->cuts[cut].hardware || !pl_sheet_find_stand(sheet, cut, &stand))
            continue;
        PL_EACH_CUT_FACE(face, sheet, cut) {
            PL_EACH_TRIANGLE(triangle, part, face) {
                PlVec3 corners[3];
                double height = 0;
                for (int i = 0; i < 3; i++) {
                    corners[i] =
                        pl_vec_sub(part->nodes[part->triangles[triangle].nodes[i]].point, stand.foot);
                    height += fmax(0, pl_vec_dot(corners[i], stand.axis)) / 3;
                }
                PlVec3 area =
                    pl_vec_cross(pl_vec_sub(corners[1], corners[0]), pl_vec_sub(corners[2], corners[0]));
                volume += height * pl_vec_dot(area, stand.axis) / 2;
            }
        }
    }
    return volume;
}
