#include "core/recognize/machined/strip.h"

/* On an edge that turns by more than this it must be much narrower than both neighbours, or the sides of a
 * hexagon would be chamfers. */
static const double MOST_TURN = PL_RADIANS(112);

/* The most of the stock's size that a setback takes: at 45 degrees between two of its sides, and otherwise.
 */
static const double MOST_EQUAL_SHARE = 0.49, MOST_SHARE = PL_JUST_OVER(0.2);

enum {
    MOST_SIDES = 16 /* edges of one face that are tried as its long sides */
};

static bool could_be_side(const PlSurvey *survey, int coedge) {
    const PlLink *link = &survey->links[coedge];
    const PlSurface *surface = pl_survey_surface(survey, survey->part->coedges[coedge].face);
    const PlCurve *curve = &pl_coedge_edge(survey->part, coedge)->curve;
    bool runs_along =
        surface->kind == PL_SURFACE_PLANE
            ? curve->kind == PL_CURVE_LINE
            : curve->kind == PL_CURVE_CIRCLE && pl_vec_parallel(curve->axis, surface->axis, survey->square);
    return runs_along && pl_survey_is_outer(survey, coedge) &&
           (link->sense == PL_EDGE_CONVEX || link->sense == PL_EDGE_CONCAVE) &&
           link->turn >= PL_LEAST_CHAMFER_TURN && link->turn <= PL_PI / 2 - PL_LEAST_CHAMFER_TURN &&
           (link->other != PL_NONE || link->via == PL_NONE);
}

/* How far a round neighbour turns over a strip's width, by which the strip's two angles may differ. */
static double curl_over(const PlSurvey *survey, int neighbour, double width) {
    return pl_survey_is(survey, neighbour, PL_SURFACE_CYLINDER)
               ? fmin(width / pl_survey_surface(survey, neighbour)->radius, PL_SQUARE_AS_FORGED)
               : 0;
}

/* Measures the strip between two coedges. Returns false unless they run opposite ways, side by side. */
static bool measure_strip(const PlSurvey *survey, int first, int second, PlStrip *strip) {
    PlSample start = pl_link_middle(survey, first);
    const PlCurve *curve = &pl_coedge_edge(survey->part, second)->curve;
    PlVec3 end = pl_curve_project(curve, start.point), tangent = pl_curve_tangent(curve, end);
    if (survey->part->coedges[second].reversed)
        tangent = pl_vec_negate(tangent);
    if (survey->links[first].sense != survey->links[second].sense || pl_vec_dot(tangent, start.tangent) > 0 ||
        !pl_vec_parallel(tangent, start.tangent, PL_SIZE_SLACK(survey->square)))
        return false;

    /* A round along either side hides some of the strip. */
    PlBeyond near = pl_sharp_beyond(survey->reading, first, PL_PAST_BLENDS),
             far = pl_sharp_beyond(survey->reading, second, PL_PAST_BLENDS);
    PlVec3 normal = start.normals[0];
    end = pl_sharp_sample(survey->part, second, &far, (PlSample){end, tangent, {normal}}).point;
    start = pl_sharp_sample(survey->part, first, &near, start);
    double a = fabs(near.turn), b = fabs(far.turn), width = pl_vec_distance(start.point, end);
    PlVec3 inward = pl_vec_unit(pl_vec_sub(end, start.point));
    if (pl_vec_dot(inward, pl_vec_cross(start.normals[0], start.tangent)) <= 0)
        return false;
    *strip = (PlStrip){{first, second},
                       {width * sin(b) / sin(a + b), width * sin(a) / sin(a + b)},
                       {a, b},
                       {start.point, end},
                       start.point};
    strip->convex = survey->links[first].sense == PL_EDGE_CONVEX;
    strip->corner = pl_vec_step(pl_vec_step(start.point, inward, strip->setbacks[0] * cos(a)),
                                start.normals[0], strip->setbacks[0] * sin(strip->convex ? a : -a));
    strip->equal = fabs(a - b) <= PL_SIZE_SLACK(survey->square) + curl_over(survey, near.face, width) +
                                      curl_over(survey, far.face, width);
    return strip->equal || (strip->convex && fabs(a + b - PL_PI / 2) <= PL_SQUARE_WITH_DRAFT);
}

static double stock_size_along(const PlSurvey *survey, PlVec3 direction) {
    double size = 0;
    for (int i = 0; i < 3; i++)
        size += fabs(pl_vec_dot(direction, survey->stock.axes[i])) * pl_block_size(&survey->stock, i);
    return size;
}

/* How far a neighbour reaches away from a strip's side. On one with many edges its area is guide enough. */
static double measure_width(const PlSurvey *survey, int neighbour, int side, PlVec3 away) {
    const PlFace *face = &survey->part->faces[neighbour];
    if (face->coedges.count > MOST_SIDES)
        return face->area / pl_coedge_edge(survey->part, side)->length;
    PlRange reach = pl_face_reach(survey->part, neighbour, away);
    return reach.high - reach.low;
}

/* Whether one end stands on a floor and the other is free. A chamfer between two walls has neither free. */
static bool stands_on_floor(const PlSurvey *survey, int face, const PlStrip *strip) {
    PlVec3 along = pl_link_middle(survey, strip->sides[0]).tangent;
    bool floors[2] = {false, false};
    PL_EACH_FACE_COEDGE(coedge, survey->part, face) {
        int other = survey->links[coedge].other;
        if (survey->links[coedge].sense == PL_EDGE_CONCAVE && pl_survey_is(survey, other, PL_SURFACE_PLANE) &&
            pl_vec_parallel(pl_survey_surface(survey, other)->axis, along, PL_SQUARE_AS_FORGED))
            floors[pl_vec_dot(pl_survey_surface(survey, other)->axis, along) > 0] = true;
    }
    return floors[0] != floors[1];
}

/* Whether a strip is narrow enough to be an edge's finish, rather than a side of the part. */
static bool is_narrow(const PlSurvey *survey, int face, const PlStrip *strip) {
    const PlPart *part = survey->part;
    double widths[2], shares[2], width = pl_vec_distance(strip->points[0], strip->points[1]);
    int aligned = 0;
    for (int i = 0; i < 2; i++) {
        int neighbour = part->coedges[strip->sides[i]].neighbour,
            other = survey->links[strip->sides[i]].other;
        PlVec3 leg = pl_vec_unit(pl_vec_sub(strip->corner, strip->points[i]));
        widths[i] = measure_width(survey, other != PL_NONE ? other : neighbour, strip->sides[i], leg);
        shares[i] = strip->setbacks[i] / stock_size_along(survey, leg);
        aligned += pl_survey_is_aligned(survey, leg);
    }

    /* What is wider than it is long, and stands on a floor, is a slanting wall. */
    if (pl_coedge_edge(part, strip->sides[0])->length < PL_JUST_UNDER(width) &&
        stands_on_floor(survey, face, strip))
        return false;

    /* A flat that is square to the stock, between two slopes, is the floor of a V or the top of a ridge. */
    if (aligned == 0 && pl_survey_is(survey, face, PL_SURFACE_PLANE) &&
        pl_survey_is_aligned(survey, part->faces[face].surface.axis))
        return false;
    double most = fmax(shares[0], shares[1]), least = fmin(shares[0], shares[1]);
    if (strip->convex && strip->equal && aligned == 2 &&
        (most <= MOST_EQUAL_SHARE || least <= MOST_SHARE / 2))
        return true;
    /* One that is not plainly a strip along an edge, being short and uneven, must be much the narrowest. */
    bool stubby = !strip->equal && pl_coedge_edge(part, strip->sides[0])->length < 3 * width;
    bool sharp = stubby || strip->turns[0] + strip->turns[1] > MOST_TURN;
    return least <= MOST_SHARE && (most <= MOST_SHARE || least <= MOST_SHARE / 4) &&
           (sharp ? 3 * width <= fmin(widths[0], widths[1]) : 2 * width <= fmax(widths[0], widths[1]));
}

static bool meets_in_corner(const PlSurvey *survey, int face, int other) {
    if (face == PL_NONE)
        return false;
    PL_EACH_FACE_COEDGE(coedge, survey->part, face)
        if (survey->links[coedge].other == other && survey->links[coedge].sense == PL_EDGE_CONCAVE)
            return true;
    return false;
}

/* Whether a concave edge is where a chamfer turns an inside corner: it slants, and both faces have a side. */
static bool is_mitre(const PlSurvey *survey, int coedge) {
    if (survey->links[coedge].turn > PL_PI / 2 - PL_LEAST_CHAMFER_TURN / 2)
        return false;
    int twin = pl_coedge_twin(survey->part, coedge);
    return could_be_side(survey, pl_coedge_next(survey->part, twin)) &&
           could_be_side(survey, pl_coedge_previous(survey->part, twin));
}

/* Whether a strip is the wall of a cut: it ends on a floor that neither of its neighbours stands on, or it is
 * a piece of a face that has a floor. */
static bool is_wall(const PlSurvey *survey, int face, const PlStrip *strip) {
    int tried = 0;
    for (int piece = survey->surfaces[face]; piece != PL_NONE && tried++ < MOST_SIDES;
         piece = survey->next_piece[piece]) {
        PL_EACH_FACE_COEDGE(coedge, survey->part, piece) {
            int floor = survey->links[coedge].other;
            if (pl_survey_is_corner(survey, coedge) && (piece != face || !is_mitre(survey, coedge)) &&
                !meets_in_corner(survey, survey->links[strip->sides[0]].other, floor) &&
                !meets_in_corner(survey, survey->links[strip->sides[1]].other, floor))
                return true;
        }
    }
    return false;
}

PlStrip pl_find_strip(const PlSurvey *survey, int face) {
    int sides[MOST_SIDES], count = 0;
    PL_EACH_FACE_COEDGE(coedge, survey->part, face)
        if (count < MOST_SIDES && could_be_side(survey, coedge))
            sides[count++] = coedge;

    PlStrip best = {.sides = {PL_NONE, PL_NONE}}, strip;
    double longest = 0;
    for (int i = 0; i < count; i++) {
        for (int j = i + 1; j < count; j++) {
            double length = pl_link_weight(survey, sides[i]) + pl_link_weight(survey, sides[j]);
            bool longer = pl_link_weight(survey, sides[i]) > pl_link_weight(survey, sides[j]);
            if (length > longest &&
                measure_strip(survey, sides[longer ? i : j], sides[longer ? j : i], &strip) &&
                is_narrow(survey, face, &strip) && !(strip.convex && is_wall(survey, face, &strip))) {
                longest = length;
                best = strip;
            }
        }
    }
    return best;
}

bool pl_find_bare_strip(const PlSurvey *survey, int face, PlStrip *strip) {
    const PlBlock *stock = &survey->stock;
    const PlFace *plane = &survey->part->faces[face];
    PlVec3 outward[3], corner = plane->centroid;
    double room = INFINITY;
    int count = 0;
    for (int i = 0; i < 3; i++) {
        double lean = pl_vec_dot(plane->surface.axis, stock->axes[i]);
        if (fabs(fabs(lean) - G_SQRT2 / 2) > survey->square)
            continue;
        double side = lean > 0 ? stock->high[i] : stock->low[i];
        corner = pl_vec_step(corner, stock->axes[i], side - pl_vec_dot(corner, stock->axes[i]));
        outward[count++] = pl_vec_scale(stock->axes[i], lean > 0 ? 1 : -1);
        room = fmin(room, pl_block_size(stock, i));
    }
    double setback = G_SQRT2 * pl_surface_distance(&plane->surface, corner);
    if (count != 2 || setback > MOST_EQUAL_SHARE * room)
        return false;
    *strip = (PlStrip){{PL_NONE, PL_NONE},
                       {setback, setback},
                       {PL_PI / 4, PL_PI / 4},
                       {pl_vec_step(corner, outward[0], -setback), pl_vec_step(corner, outward[1], -setback)},
                       corner,
                       true,
                       true};
    return true;
}
