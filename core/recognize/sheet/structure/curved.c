#include "core/recognize/sheet/structure/curved.h"

#include "core/model/query.h"
#include "core/proof/sheet/curved.h"
#include "core/recognize/sheet/structure/structure.h"

/* A section whose radius differs by more than this share from that at the bend's start crosses more than a
 * bend. */
static const double RADIUS_AGREEMENT = 0.3;

/* In thicknesses: a wall that curves more tightly than this is one of a joggle's bends, and no level of it.
 */
static const double TIGHTEST_LEVEL = 30;

/* Across a ramp, levels may turn this many times as much as they do over as long a way beside it. */
static const double CURVATURE_GROWTH = 1.5;

/* Across a stringer cutout a contour turns by at most the first of these, and a flange twists by at most the
 * second. The contour may also turn back by the third, which is less than a joggle's step would show. */
static const double MOST_GAP_TURN = PL_RADIANS(30), MOST_GAP_TWIST = PL_RADIANS(5),
                    MOST_GAP_WAVE = PL_RADIANS(0.5);

void pl_bend_refine(const PlPart *part, int coedge, double *turn, double *radius) {
    static const double fractions[] = {0.5, 0.27, 0.73};
    double rough = *radius;
    for (gsize i = 0; i < G_N_ELEMENTS(fractions) && !part->from_mesh; i++) {
        PlSample start = pl_coedge_sample_at(part, coedge, fractions[i]), end;
        int exit = pl_face_cross(part, part->coedges[coedge].face, &start, &end);
        PlCrossArc arc = exit == PL_NONE ? (PlCrossArc){0} : pl_arc_measure(&start, &end);
        if (!arc.circular || arc.turn * *turn <= 0 || fabs(arc.radius - rough) > RADIUS_AGREEMENT * rough)
            continue;

        /* A section that ends at a cut may not have turned all the way. */
        bool whole = pl_coedge_edge(part, exit)->convexity == PL_EDGE_SMOOTH;
        if (whole || *radius == rough)
            *radius = arc.radius;
        if (whole) {
            *turn = arc.turn;
            return;
        }
    }
}

double pl_piece_curvature(const PlSheet *sheet, int piece) {
    int entry = pl_link_coedge(sheet, sheet->pieces[piece].entry, PL_SKIN_TOP);
    return pl_coedge_turning(sheet->part, entry) / pl_coedge_edge(sheet->part, entry)->length;
}

static PlNode node_near(const PlPart *part, int face, PlVec3 point) {
    const PlSurface *surface = &part->faces[face].surface;
    if (surface->kind != PL_SURFACE_FREEFORM)
        return (PlNode){pl_surface_project(surface, point), pl_surface_normal(surface, point)};
    PlHit hit = pl_face_nearest(part, face, point);
    return (PlNode){hit.point, hit.normal};
}

PlVec3 pl_piece_normal_near(const PlSheet *sheet, int piece, PlVec3 point) {
    return node_near(sheet->part, sheet->pieces[piece].faces[PL_SKIN_TOP], point).normal;
}

/* The middle of that edge of the second face which is nearest to the first, and the place across from it. */
static void find_facing_places(const PlPart *part, const int faces[2], PlNode places[2]) {
    double least = INFINITY;
    PL_EACH_COEDGE(second, part, part->faces[faces[1]].loops.first) {
        PlSample middle = pl_coedge_sample_at(part, second, 0.5);
        PL_EACH_COEDGE(first, part, part->faces[faces[0]].loops.first) {
            PlSample across = pl_coedge_nearest(part, first, middle.point);
            if (pl_vec_distance(across.point, middle.point) < least) {
                least = pl_vec_distance(across.point, middle.point);
                places[0] = pl_sample_node(across);
                places[1] = pl_sample_node(middle);
            }
        }
    }
}

/* Whether the faces curve gently, and by enough to turn from one place's normal to the other's. */
static bool run_parallel(const PlSheet *sheet, const int faces[2], const PlNode places[2]) {
    double gap = pl_vec_distance(places[0].point, places[1].point), curvature = 0;
    for (int i = 0; i < 2; i++) {
        PlVec3 away =
            pl_vec_unit(pl_vec_reject(pl_vec_sub(places[i].point, places[!i].point), places[i].normal));
        PlNode back = node_near(sheet->part, faces[i], pl_vec_step(places[i].point, away, gap));
        curvature = fmax(curvature, pl_vec_angle(back.normal, places[i].normal) /
                                        fmax(pl_vec_distance(back.point, places[i].point), PL_TINY));
    }
    return gap > sheet->part->tolerance && curvature * TIGHTEST_LEVEL * sheet->thickness <= 1 &&
           pl_vec_angle(places[0].normal, places[1].normal) <=
               fmin(CURVATURE_GROWTH * curvature * gap + PL_SQUARE_AS_BENT, PL_CHORD_ANGLE);
}

static bool are_flat(const PlSheet *sheet, int from, int to) {
    return pl_piece_is_flat(sheet, from) && pl_piece_is_flat(sheet, to);
}

/* A short stretch of a spline passes for a cylinder, which is true only within its own edges. So curved walls
 * are always measured where they face each other. */
double pl_piece_rise(const PlSheet *sheet, int from, int to) {
    const PlPart *part = sheet->part;
    const int faces[] = {sheet->pieces[from].faces[PL_SKIN_TOP], sheet->pieces[to].faces[PL_SKIN_TOP]};
    double offset = pl_piece_offset(sheet, from, to);
    if (are_flat(sheet, from, to) || part->from_mesh || faces[0] == PL_NONE || faces[1] == PL_NONE ||
        part->faces[faces[0]].loops.count == 0 || part->faces[faces[1]].loops.count == 0)
        return offset;
    PlNode places[2] = {0};
    find_facing_places(part, faces, places);
    double rise = pl_level_rise(places[0], places[1]);
    if (!isnan(offset))
        return pl_vec_angle(places[0].normal, places[1].normal) < PL_PI / 2 ? rise : offset;
    return fabs(rise) <= PL_DEEPEST_JOG * sheet->thickness && run_parallel(sheet, faces, places) ? rise : NAN;
}

double pl_piece_rise_slack(const PlSheet *sheet, int from, int to) {
    return PL_SHEET_SLACK(sheet->part->tolerance) +
           (are_flat(sheet, from, to) ? 0 : PL_GAUGE_SHARE * sheet->thickness);
}

/* The angles through which the bend beyond a coedge turns. */
static PlRange range_beyond(const PlSheet *sheet, int coedge) {
    double angle = sheet->pieces[pl_sheet_across(sheet, coedge)].angle;
    PlRange range = {angle, angle};
    if (angle < PL_LEAST_HEM && sheet->folds[sheet->part->coedges[coedge].edge] == PL_NONE)
        pl_bend_widen_range(sheet->part, coedge, &range);
    return range;
}

bool pl_sheet_bend_goes_on(const PlSheet *sheet, int before, int after) {
    const PlPart *part = sheet->part;
    int ids[] = {pl_sheet_across(sheet, before), pl_sheet_across(sheet, after)};
    const PlSheetPiece *first = &sheet->pieces[ids[0]], *second = &sheet->pieces[ids[1]];
    if (pl_sheet_same_bend(sheet, ids[0], ids[1]))
        return true;
    bool ruled =
        !pl_piece_is(sheet, ids[0], PL_SURFACE_FREEFORM) && !pl_piece_is(sheet, ids[1], PL_SURFACE_FREEFORM);
    if (first->angle == 0 || second->angle == 0 || first->up != second->up ||
        (first->straight && second->straight && ruled) ||
        fabs(first->inner_radius - second->inner_radius) >
            PL_SHEET_SLACK(part->tolerance) + PL_GAUGE_SHARE * first->inner_radius)
        return false;

    /* A smooth contour turns the same way onto the line across the gap as off it. */
    PlSample end = pl_coedge_sample(part, before, -1), start = pl_coedge_sample(part, after, 0);
    PlVec3 chord = pl_vec_sub(start.point, end.point);
    double onto = pl_vec_turn(end.tangent, chord, end.normals[0]),
           off = pl_vec_turn(chord, start.tangent, start.normals[0]);
    if (fabs(onto + off) > MOST_GAP_TURN || (onto * off < 0 && fmin(fabs(onto), fabs(off)) > MOST_GAP_WAVE))
        return false;
    PlRange ranges[] = {range_beyond(sheet, before), range_beyond(sheet, after)};
    bool twists = fmax(ranges[0].high - ranges[0].low, ranges[1].high - ranges[1].low) > PL_LEAST_TWIST;
    return fmax(ranges[0].low, ranges[1].low) - fmin(ranges[0].high, ranges[1].high) <=
           (twists ? MOST_GAP_TWIST : PL_LEAST_TWIST);
}
