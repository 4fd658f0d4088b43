/* Chamfers: narrow planes and cones that take the place of an edge. */
#include "core/recognize/machined/families.h"

/* A chamfer turns from each of its two neighbours by at least this, and by at most a right angle less it. */
static const double LEAST_TURN = PL_RADIANS(12);

/* On an edge that turns by more than this it must be much narrower than both neighbours, or the sides of a
 * hexagon would be chamfers. */
static const double MOST_TURN = PL_RADIANS(112);

/* Draft may put the two neighbours this far out of square. */
static const double SQUARE_SLACK = PL_RADIANS(5.5);

/* The most of the stock's size that a setback takes: at 45 degrees between two of its sides, and otherwise.
 */
static const double MOST_EQUAL_SHARE = 0.49, MOST_SHARE = 0.2;

enum {
    MOST_SIDES = 16 /* edges of one face that are tried as its long sides */
};

typedef struct {
    int sides[2];       /* coedges along its two neighbours; PL_NONE when the face is no chamfer */
    double setbacks[2]; /* on each neighbour, from the edge that it replaces */
    double turns[2];
    PlVec3 points[2], corner; /* on each side and on the lost edge, in one section */
    bool convex, equal;
} Strip;

static bool could_be_side(const PlSurvey *survey, int coedge) {
    const PlLink *link = &survey->links[coedge];
    const PlSurface *surface = pl_survey_surface(survey, survey->part->coedges[coedge].face);
    const PlCurve *curve = &pl_coedge_edge(survey->part, coedge)->curve;
    bool runs_along =
        surface->kind == PL_SURFACE_PLANE
            ? curve->kind == PL_CURVE_LINE
            : curve->kind == PL_CURVE_CIRCLE && pl_vec_parallel(curve->axis, surface->axis, survey->square);
    return runs_along && (link->sense == PL_EDGE_CONVEX || link->sense == PL_EDGE_CONCAVE) &&
           link->turn >= LEAST_TURN && link->turn <= PL_PI / 2 - LEAST_TURN &&
           (link->other != PL_NONE || link->via == PL_NONE);
}

/* Measures the strip between two coedges. Returns false unless they run opposite ways, side by side. */
static bool measure_strip(const PlSurvey *survey, int first, int second, Strip *strip) {
    PlSample start = pl_link_middle(survey, first);
    const PlCurve *curve = &pl_coedge_edge(survey->part, second)->curve;
    PlVec3 end = pl_curve_project(curve, start.point), tangent = pl_curve_tangent(curve, end);
    if (survey->part->coedges[second].reversed)
        tangent = pl_vec_negate(tangent);
    if (survey->links[first].sense != survey->links[second].sense || pl_vec_dot(tangent, start.tangent) > 0 ||
        !pl_vec_parallel(tangent, start.tangent, 4 * survey->square))
        return false;

    double a = survey->links[first].turn, b = survey->links[second].turn,
           width = pl_vec_distance(start.point, end);
    PlVec3 inward = pl_vec_unit(pl_vec_sub(end, start.point));
    if (pl_vec_dot(inward, pl_vec_cross(start.normals[0], start.tangent)) <= 0)
        return false;
    *strip = (Strip){{first, second},
                     {width * sin(b) / sin(a + b), width * sin(a) / sin(a + b)},
                     {a, b},
                     {start.point, end},
                     start.point};
    strip->convex = survey->links[first].sense == PL_EDGE_CONVEX;
    strip->corner = pl_vec_step(pl_vec_step(start.point, inward, strip->setbacks[0] * cos(a)),
                                start.normals[0], strip->setbacks[0] * sin(strip->convex ? a : -a));
    strip->equal = fabs(a - b) <= 4 * survey->square;
    return strip->equal || (strip->convex && fabs(a + b - PL_PI / 2) <= SQUARE_SLACK);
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
    PlRange reach = pl_reach(survey, neighbour, away);
    return reach.high - reach.low;
}

/* Whether a strip is narrow enough to be an edge's finish, rather than a side of the part. */
static bool is_narrow(const PlSurvey *survey, int face, const Strip *strip) {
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
    if (survey->links[coedge].turn > PL_PI / 2 - LEAST_TURN / 2)
        return false;
    int twin = pl_coedge_twin(survey->part, coedge);
    return could_be_side(survey, pl_coedge_next(survey->part, twin)) &&
           could_be_side(survey, pl_coedge_previous(survey->part, twin));
}

/* Whether a strip is the wall of a cut: it ends on a floor that neither of its neighbours stands on, or it is
 * a piece of a face that has a floor. */
static bool is_wall(const PlSurvey *survey, int face, const Strip *strip) {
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

static Strip find_strip(const PlSurvey *survey, int face) {
    int sides[MOST_SIDES], count = 0;
    PL_EACH_FACE_COEDGE(coedge, survey->part, face)
        if (count < MOST_SIDES && could_be_side(survey, coedge))
            sides[count++] = coedge;

    Strip best = {.sides = {PL_NONE, PL_NONE}}, strip;
    double longest = 0;
    for (int i = 0; i < count; i++) {
        for (int j = i + 1; j < count; j++) {
            double length = pl_coedge_edge(survey->part, sides[i])->length +
                            pl_coedge_edge(survey->part, sides[j])->length;
            if (length > longest && measure_strip(survey, sides[i], sides[j], &strip) &&
                is_narrow(survey, face, &strip) && !(strip.convex && is_wall(survey, face, &strip))) {
                longest = length;
                best = strip;
            }
        }
    }
    return best;
}

static bool is_strip(const Strip *strips, int face) {
    return face != PL_NONE && strips[face].sides[0] != PL_NONE;
}

/* Whether two strips are one chamfer: of one size, and along the edge of one face. */
static bool run_on(const PlSurvey *survey, const Strip *a, const Strip *b) {
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++)
            if (survey->part->coedges[a->sides[i]].neighbour ==
                    survey->part->coedges[b->sides[j]].neighbour &&
                fabs(a->setbacks[i] - b->setbacks[j]) <= 3 * survey->part->tolerance)
                return true;
    return false;
}

/* Sets the longer setback, with the angle from the face that it is measured on. */
static void describe(PlFeature *chamfer, const PlSurvey *survey, const GArray *faces, const Strip *strip) {
    int side = strip->setbacks[1] > strip->setbacks[0];
    pl_feature_set_number(chamfer, PL_PARAM_WIDTH, strip->setbacks[side]);
    pl_feature_set_number(chamfer, PL_PARAM_ANGLE, PL_DEGREES(strip->turns[side]));
    pl_feature_set_flag(chamfer, PL_PARAM_CONVEX, strip->convex);
    pl_feature_mark(chamfer, PL_MARK_DISTANCE, PL_PARAM_WIDTH, strip->points[side], strip->corner);
    pl_feature_mark_angle(chamfer, PL_PARAM_ANGLE, strip->points[side], strip->corner, strip->points[!side]);

    /* Its place is the middle of its area, and its axis its mean normal. */
    PlVec3 centre = {0, 0, 0}, normal = {0, 0, 0};
    double area = 0;
    for (PL_LISTED(id, faces)) {
        const PlFace *face = &survey->part->faces[id];
        bool turned_over = face->surface.kind == PL_SURFACE_CONE && !face->surface.hollow;
        centre = pl_vec_step(centre, face->centroid, face->area);
        normal = pl_vec_step(normal, face->surface.axis, turned_over ? -face->area : face->area);
        area += face->area;
    }
    pl_feature_place(chamfer, pl_vec_scale(centre, 1 / fmax(area, PL_TINY)),
                     pl_vec_length(normal) > area * survey->square ? pl_vec_unit(normal) : survey->main);
}

/* The face on the far side of a strip from the neighbour that `coedge` belongs to, or PL_NONE at its ends. */
static int look_past(const PlSurvey *survey, const Strip *strip, int coedge) {
    PlVec3 point = pl_link_middle(survey, coedge).point;
    int face = survey->part->coedges[coedge].face;
    for (int i = 0; i < 2; i++) {
        int near = survey->links[strip->sides[i]].other;
        const PlCurve *curve = &pl_coedge_edge(survey->part, strip->sides[i])->curve;
        if (near == face ||
            pl_vec_distance(pl_curve_project(curve, point), point) <= 3 * survey->part->tolerance)
            return survey->links[strip->sides[!i]].other;
    }
    return PL_NONE;
}

static void relink(PlSurvey *survey, const Strip *strips) {
    const PlPart *part = survey->part;
    for (int coedge = 0; coedge < part->n_coedges; coedge++) {
        PlLink *link = &survey->links[coedge];
        int chamfer = link->other;
        if (chamfer == PL_NONE || !survey->passed[chamfer] || survey->passed[part->coedges[coedge].face])
            continue;
        int far = is_strip(strips, chamfer) ? look_past(survey, &strips[chamfer], coedge) : PL_NONE;
        link->other = far != PL_NONE && !survey->passed[far] ? far : PL_NONE;
        if (far != PL_NONE) {
            link->via = chamfer;
            link->turn = strips[chamfer].turns[0] + strips[chamfer].turns[1];
        }
    }
    for (int coedge = 0; coedge < part->n_coedges; coedge++)
        if (survey->passed[part->coedges[coedge].face])
            survey->links[coedge].other = PL_NONE;
    pl_survey_find_feet(survey);
}

/* The strip that a facet belongs with, when it fills the corner where only strips meet. */
static int find_corner_owner(const PlSurvey *survey, const Strip *strips, int face) {
    const PlPart *part = survey->part;
    int owner = PL_NONE;
    if (part->faces[face].coedges.count != 3 || is_strip(strips, face))
        return PL_NONE;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        int other = part->coedges[coedge].neighbour;
        if (!is_strip(strips, other) || part->faces[other].area < part->faces[face].area ||
            pl_coedge_edge(part, coedge)->angle > PL_PI / 4 - LEAST_TURN / 2)
            return PL_NONE;
        owner = owner == PL_NONE || part->faces[other].area > part->faces[owner].area ? other : owner;
    }
    return owner;
}

/* Whether another piece of a strip's surface could lie along the same edge, across a cut. */
static bool is_same_edge(const PlSurvey *survey, const Strip *strip, int face, int piece) {
    if (!strip->convex || !pl_survey_is(survey, face, PL_SURFACE_PLANE))
        return strip->convex;
    PlVec3 across = pl_vec_unit(pl_vec_sub(strip->points[1], strip->points[0]));
    PlRange reach = pl_reach(survey, piece, across);
    double width = pl_vec_distance(strip->points[0], strip->points[1]),
           start = pl_vec_dot(strip->points[0], across);
    return reach.high > start - width && reach.low < start + 2 * width;
}

/* Whether a face is a narrow bevel by its proportions alone, as where a chamfer follows a free curve. */
static bool is_bevelled(const PlSurvey *survey, int face, double width) {
    double bevelled = 0, whole = 0;
    PL_EACH_FACE_COEDGE(coedge, survey->part, face) {
        const PlLink *link = &survey->links[coedge];
        double length = pl_coedge_edge(survey->part, coedge)->length;
        whole += length;
        if (link->sense == PL_EDGE_CONVEX && link->turn >= LEAST_TURN && link->turn <= PL_PI / 2 - LEAST_TURN)
            bevelled += length;
    }
    return bevelled > whole / 2 && survey->part->faces[face].area <= width * bevelled * 0.75;
}

/* Carries each chain on through the faces at its ends that are no plain strips. */
static void extend_chains(const PlSurvey *survey, const Strip *strips, int *sets, bool *found) {
    const PlPart *part = survey->part;
    g_autoptr(GArray) ends = pl_list_new();
    g_autofree double *widths = g_new0(double, part->n_faces);
    PL_EACH_FACE(face, part) {
        if (is_strip(strips, face) && strips[face].convex) {
            widths[face] = pl_vec_distance(strips[face].points[0], strips[face].points[1]);
            pl_list_add(ends, face);
        }
    }
    for (PL_LISTED(face, ends)) {
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int next = part->coedges[coedge].neighbour;
            const PlEdge *edge = pl_coedge_edge(part, coedge);
            bool across = edge->length <= 2 * widths[face] &&
                          !(is_strip(strips, face) &&
                            (coedge == strips[face].sides[0] || coedge == strips[face].sides[1]));
            if (!across || !pl_survey_is_free(survey, next) || found[next] ||
                !is_bevelled(survey, next, widths[face]) ||
                (pl_survey_is(survey, next, PL_SURFACE_PLANE) && edge->convexity != PL_EDGE_SMOOTH))
                continue;
            found[next] = true;
            widths[next] = widths[face];
            pl_sets_join(sets, face, next);
            pl_list_add(ends, next);
        }
    }
}

static void join_strips(const PlSurvey *survey, const Strip *strips, int *sets, bool *found) {
    const PlPart *part = survey->part;
    PL_EACH_FACE(face, part) {
        int owner = pl_survey_is_free(survey, face) ? find_corner_owner(survey, strips, face) : PL_NONE;
        found[face] = is_strip(strips, face) || owner != PL_NONE;
        if (owner != PL_NONE)
            pl_sets_join(sets, face, owner);
        if (!is_strip(strips, face))
            continue;
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int other = part->coedges[coedge].neighbour;
            if (is_strip(strips, other) && run_on(survey, &strips[face], &strips[other]))
                pl_sets_join(sets, face, other);
        }
    }

    /* Every piece of a chamfer that a cut has crossed belongs to it, whatever its own neighbours are. */
    PL_EACH_FACE(first, part) {
        int strip = PL_NONE;
        if (survey->surfaces[first] != first)
            continue;
        for (int piece = first; piece != PL_NONE; piece = survey->next_piece[piece])
            strip = is_strip(strips, piece) ? piece : strip;
        for (int piece = first; strip != PL_NONE && piece != PL_NONE; piece = survey->next_piece[piece]) {
            if (piece != strip && pl_survey_is_free(survey, piece) &&
                (found[piece] || !pl_survey_has_corner(survey, piece)) &&
                is_same_edge(survey, &strips[strip], strip, piece)) {
                found[piece] = true;
                pl_sets_join(sets, strip, piece);
            }
        }
    }
}

void pl_add_chamfers(PlSurvey *survey) {
    const PlPart *part = survey->part;
    g_autofree Strip *strips = g_new(Strip, part->n_faces);
    PL_EACH_FACE(face, part) {
        bool possible =
            pl_survey_is_free(survey, face) && !pl_survey_is_stock(survey, face) &&
            (pl_survey_is(survey, face, PL_SURFACE_PLANE) || pl_survey_is(survey, face, PL_SURFACE_CONE));
        strips[face] = possible ? find_strip(survey, face) : (Strip){.sides = {PL_NONE, PL_NONE}};
    }

    g_autofree int *sets = pl_survey_new_sets(survey);
    g_autofree bool *found = g_new0(bool, part->n_faces);
    join_strips(survey, strips, sets, found);
    extend_chains(survey, strips, sets, found);
    g_autoptr(GPtrArray) chains = pl_sets_list(sets, found, part->n_faces);
    for (guint i = 0; i < chains->len; i++) {
        const GArray *chain = g_ptr_array_index(chains, i);
        PlFeature *chamfer = pl_reading_add(survey->reading, PL_FEATURE_CHAMFER, PL_NONE);
        int largest = PL_NONE;
        pl_survey_claim(survey, chamfer, chain, PL_CLASS_CHAMFER);
        for (PL_LISTED(face, chain)) {
            survey->passed[face] = true;
            if (is_strip(strips, face) &&
                (largest == PL_NONE || part->faces[face].area > part->faces[largest].area))
                largest = face;
        }
        describe(chamfer, survey, chain, &strips[largest]);
    }
    relink(survey, strips);
}

/* The strip that a plane at 45 degrees to two sides of the stock cuts from their edge. */
static bool find_bare_strip(const PlSurvey *survey, int face, Strip *strip) {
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
    *strip = (Strip){{PL_NONE, PL_NONE},
                     {setback, setback},
                     {PL_PI / 4, PL_PI / 4},
                     {pl_vec_step(corner, outward[0], -setback), pl_vec_step(corner, outward[1], -setback)},
                     corner,
                     true,
                     true};
    return true;
}

void pl_add_bare_chamfers(PlSurvey *survey) {
    PL_EACH_FACE(face, survey->part) {
        Strip strip;
        if (!pl_survey_is_free(survey, face) || !pl_survey_is(survey, face, PL_SURFACE_PLANE) ||
            pl_survey_has_corner(survey, face) || !find_bare_strip(survey, face, &strip))
            continue;
        g_autoptr(GArray) pieces = pl_list_new();
        for (int piece = face; piece != PL_NONE; piece = survey->next_piece[piece])
            pl_list_add(pieces, piece);
        PlFeature *chamfer = pl_reading_add(survey->reading, PL_FEATURE_CHAMFER, PL_NONE);
        pl_survey_claim(survey, chamfer, pieces, PL_CLASS_CHAMFER);
        describe(chamfer, survey, pieces, &strip);
    }
}
