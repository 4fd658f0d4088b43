/* Open cuts that run right across the part, named by their section: steps, and square, round, V, dovetail and
 * T slots. */
#include "core/recognize/machined/cut.h"

/* Two planes that turn by less than this are one side of the part with a kink in it. */
static const double LEAST_CORNER = PL_JUST_UNDER(PL_RADIANS(20));

/* A recess with milled corners, this many times as wide as the plate is thick, is part of its outline. */
static const double WIDEST_NOTCH = PL_JUST_OVER(4);

/* A hollow in the outline that turns by less than this is part of the outside profile. */
static const double SHALLOWEST_HOLLOW = PL_JUST_UNDER(PL_RADIANS(100));

enum {
    MOST_T_FACES = 48 /* under the neck of an extrusion's channel */
};

static PlVec3 normal_of(const PlSurvey *survey, int face) {
    return pl_survey_surface(survey, face)->axis;
}

/* The same faces as a cut toward `axis`, with the pieces of one surface, which may be PL_NONE, as its floor.
 */
static PlCut stand_on(const PlSurvey *survey, const PlCut *section, int floor, PlVec3 axis) {
    PlCut cut = pl_cut_new(axis);
    PL_EACH_ID(face, section->walls)
        pl_ids_add(floor != PL_NONE && survey->surfaces[face] == survey->surfaces[floor] ? cut.floors
                                                                                         : cut.walls,
                   face);
    return cut;
}

static PlBlock section_block(const PlSurvey *survey, const PlCut *section, int floor, PlVec3 up) {
    g_auto(PlCut) cut = stand_on(survey, section, floor, up);
    return pl_cut_block_along(survey, &cut, section->axis);
}

/* `size` is one more parameter that the profile has, unless its value is NAN. */
static bool add_open_slot(PlSurvey *survey, const PlCut *section, int floor, PlVec3 up, PlWord profile,
                          PlParamId size, double value) {
    g_auto(PlCut) cut = stand_on(survey, section, floor, up);
    PlBlock block = pl_cut_block_along(survey, &cut, section->axis);
    PlFeature *slot = pl_cut_add(survey, &cut, PL_FEATURE_SLOT);
    pl_block_dimension(&block, PL_ACROSS, slot, PL_PARAM_WIDTH);
    pl_block_dimension(&block, PL_UP, slot, PL_PARAM_DEPTH);
    pl_block_dimension(&block, PL_ALONG, slot, PL_PARAM_LENGTH);
    pl_feature_set_flag(slot, PL_PARAM_THROUGH, false);
    pl_set_slot_ends(slot, profile, PL_WORD_OPEN, PL_WORD_OPEN);
    pl_block_place(&block, slot);
    if (!isnan(value))
        pl_feature_set_number(slot, size, value);
    return pl_proposal_prove(survey->reading, slot->id);
}

/* The stock's axis that is nearest to `direction` and square to the section's, if the section faces it. */
static bool find_opening(const PlSurvey *survey, const PlCut *section, PlVec3 direction, PlVec3 *up) {
    double best = 0;
    for (int i = 0; i < 6; i++) {
        PlVec3 axis = pl_vec_scale(survey->stock.axes[i / 2], i % 2 ? -1 : 1);
        bool faced =
            fabs(pl_vec_dot(axis, section->axis)) <= survey->square && pl_vec_dot(axis, direction) > best;
        PL_EACH_ID(wall, section->walls)
            faced = faced && pl_lean(survey, wall, axis).low >
                                 (pl_survey_is(survey, wall, PL_SURFACE_PLANE) ? 1 : -8) * survey->square;
        if (faced) {
            best = pl_vec_dot(axis, direction);
            *up = axis;
        }
    }
    return best > 0;
}

/* The normal of the plane that a wall opens onto along its longest straight rim, or zero. */
static PlVec3 find_rim_normal(const PlSurvey *survey, const PlCut *section, int surface) {
    PlVec3 normal = {0, 0, 0};
    double longest = 0;
    PL_EACH_ID(wall, section->walls) {
        if (survey->surfaces[wall] != survey->surfaces[surface])
            continue;
        PL_EACH_FACE_COEDGE(coedge, survey->part, wall) {
            const PlLink *link = &survey->links[coedge];
            double length = pl_link_weight(survey, coedge);
            if (link->sense == PL_EDGE_CONVEX && pl_survey_is(survey, link->other, PL_SURFACE_PLANE) &&
                length > longest && pl_runs_along(survey, link->other, section->axis, survey->square)) {
                longest = length;
                normal = normal_of(survey, link->other);
            }
        }
    }
    return normal;
}

/* The side of the stock through which a line leaves it. */
static PlVec3 find_exit(const PlBlock *stock, PlVec3 point, PlVec3 direction) {
    PlVec3 side = direction;
    double nearest = INFINITY;
    for (int i = 0; i < 3; i++) {
        double speed = pl_vec_dot(direction, stock->axes[i]);
        double distance =
            ((speed > 0 ? stock->high[i] : stock->low[i]) - pl_vec_dot(point, stock->axes[i])) / speed;
        if (fabs(speed) > PL_ANGLE_TOLERANCE && distance < nearest) {
            nearest = distance;
            side = pl_vec_scale(stock->axes[i], speed > 0 ? 1 : -1);
        }
    }
    return side;
}

/* The side that a wall runs out through toward `direction`: the face at that end, if it is square to the
 * stock, or else the stock's own. */
static PlVec3 find_end(const PlSurvey *survey, const PlCut *cut, PlVec3 direction) {
    const PlPart *part = survey->part;
    PlVec3 furthest = part->faces[pl_ids_get(cut->walls, 0)].centroid, side = {0, 0, 0};
    double reached = -INFINITY;
    PL_EACH_ID(wall, cut->walls) {
        PL_EACH_FACE_COEDGE(coedge, part, wall) {
            int other = survey->links[coedge].other;
            PlVec3 point = pl_link_middle(survey, coedge).point;
            if (pl_coedge_rise(survey->part, coedge, cut->axis) == 0 ||
                pl_vec_dot(point, direction) <= reached)
                continue;
            reached = pl_vec_dot(point, direction);
            furthest = point;
            bool square = pl_survey_is(survey, other, PL_SURFACE_PLANE) &&
                          pl_survey_is_aligned(survey, normal_of(survey, other));
            side = square ? normal_of(survey, other) : pl_vec(0, 0, 0);
        }
    }
    return pl_vec_length(side) > 0 ? side : find_exit(&survey->stock, furthest, direction);
}

/* A floor and a wall make a step if they run from one side to the opposite one, and else a corner pocket. */
static bool add_floor_and_wall(PlSurvey *survey, const PlCut *section, int a, int b) {
    PlVec3 first = normal_of(survey, a), second = normal_of(survey, b);
    double lead = pl_survey_is_aligned(survey, first) - pl_survey_is_aligned(survey, second);
    if (lead == 0)
        lead = pl_survey_preference(survey, first) - pl_survey_preference(survey, second);
    if (lead == 0)
        lead = survey->weights[a] - survey->weights[b];
    g_auto(PlCut) cut = stand_on(survey, section, lead >= 0 ? a : b, lead >= 0 ? first : second);

    bool across = pl_survey_is_aligned(survey, section->axis) || !pl_survey_is_aligned(survey, cut.axis) ||
                  pl_vec_dot(find_end(survey, &cut, section->axis),
                             find_end(survey, &cut, pl_vec_negate(section->axis))) < -0.5;
    return (across && pl_add_step(survey, &cut)) || pl_add_pocket(survey, &cut);
}

/* Whether two like planes open in one round surface, as the sides of a serration do. */
static bool is_in_one_round(const PlSurvey *survey, int a, int b) {
    int rims[2] = {PL_NONE, PL_NONE};
    for (int i = 0; i < 2; i++) {
        PL_EACH_FACE_COEDGE(coedge, survey->part, i ? b : a) {
            int other = survey->links[coedge].other;
            if (pl_survey_is(survey, other, PL_SURFACE_CYLINDER) && pl_survey_is_outer(survey, coedge) &&
                pl_coedge_rise(survey->part, coedge, pl_survey_surface(survey, other)->axis) != 0)
                rims[i] = survey->surfaces[other];
        }
    }
    if (rims[0] == PL_NONE || rims[0] != rims[1])
        return false;
    PlVec3 centre = pl_surface_axis_foot(pl_survey_surface(survey, rims[0]), survey->part->faces[a].centroid);
    return fabs(pl_surface_distance(pl_survey_surface(survey, a), centre) -
                pl_surface_distance(pl_survey_surface(survey, b), centre)) <=
           PL_SIZE_SLACK(survey->part->tolerance);
}

static void add_two_planes(PlSurvey *survey, const PlCut *section, int a, int b) {
    PlVec3 first = normal_of(survey, a), second = normal_of(survey, b);
    PlVec3 up = find_rim_normal(survey, section, a), other_rim = find_rim_normal(survey, section, b);
    double turn = pl_vec_angle(first, second);
    if (pl_is_facet(survey, a) || pl_is_facet(survey, b))
        return;
    if (is_in_one_round(survey, a, b) &&
        add_open_slot(survey, section, PL_NONE, pl_vec_unit(pl_vec_add(first, second)), PL_WORD_V,
                      PL_PARAM_ANGLE, 180 - PL_DEGREES(turn)))
        return;
    bool aligned = pl_survey_is_aligned(survey, first) || pl_survey_is_aligned(survey, second);
    bool square = fabs(turn - PL_PI / 2) <= (aligned ? PL_SQUARE_AS_FORGED : survey->square);
    bool in_one_face = pl_vec_dot(up, other_rim) > 1 - survey->square &&
                       fmin(pl_vec_dot(up, first), pl_vec_dot(up, second)) > survey->square &&
                       fmax(pl_vec_dot(up, first), pl_vec_dot(up, second)) < cos(PL_SMOOTH_ANGLE);
    if (in_one_face ||
        (!aligned && turn >= LEAST_CORNER && find_opening(survey, section, pl_vec_add(first, second), &up))) {
        add_open_slot(survey, section, PL_NONE, up, PL_WORD_V, PL_PARAM_ANGLE, 180 - PL_DEGREES(turn));
        return;
    }
    bool in_outline = pl_vec_parallel(section->axis, survey->outline, survey->square);
    if (!square && (!aligned || in_outline || turn < LEAST_CORNER))
        return;
    add_floor_and_wall(survey, section, a, b);
}

/* Whether a shallow hollow is cut into one face, with sharp rims, and is no curve of the outline. */
static bool is_in_one_face(const PlSurvey *survey, const PlCut *section, int face) {
    int rims[2] = {PL_NONE, PL_NONE};
    PL_EACH_FACE_COEDGE(coedge, survey->part, face) {
        const PlLink *link = &survey->links[coedge];
        int rise = pl_coedge_rise(survey->part, coedge, section->axis);
        if (rise != 0 && link->other != PL_NONE && link->sense == PL_EDGE_CONVEX)
            rims[rise > 0] = survey->surfaces[link->other];
    }
    return rims[0] != PL_NONE && rims[0] == rims[1];
}

static void add_round_slot(PlSurvey *survey, const PlCut *section, int face) {
    const PlSurface *surface = pl_survey_surface(survey, face);
    double sweep = pl_sweep(survey, (const int *)section->walls->data, (int)section->walls->len, surface);
    PlVec3 toward = pl_vec_unit(
        pl_vec_reject(pl_vec_sub(surface->origin, survey->part->faces[face].centroid), surface->axis));
    PlVec3 up = toward;
    if (!surface->hollow || pl_vec_length(toward) < 0.5 ||
        (sweep < SHALLOWEST_HOLLOW && !is_in_one_face(survey, section, face)))
        return;
    if (!find_opening(survey, section, toward, &up) || pl_vec_dot(up, toward) < 0.9)
        up = toward;
    add_open_slot(survey, section, PL_NONE, up, PL_WORD_ROUND, PL_PARAM_RADIUS, surface->radius);
}

/* The surface that both of the other two meet. */
static int find_middle(const PlSurvey *survey, const GArray *surfaces) {
    PL_EACH_ID(face, surfaces)
        if (!pl_survey_is(survey, face, PL_SURFACE_PLANE))
            return face;

    /* Among three planes it is the one whose normal lies between the others'. */
    int middle = 0;
    double widest = 0;
    for (int i = 0; i < 3; i++) {
        double span = -pl_vec_angle(normal_of(survey, pl_ids_get(surfaces, i)),
                                    normal_of(survey, pl_ids_get(surfaces, (i + 1) % 3))) -
                      pl_vec_angle(normal_of(survey, pl_ids_get(surfaces, i)),
                                   normal_of(survey, pl_ids_get(surfaces, (i + 2) % 3)));
        if (i == 0 || span > widest) {
            widest = span;
            middle = i;
        }
    }
    return pl_ids_get(surfaces, middle);
}

static bool is_recess(const PlSurvey *survey, const PlCut *section, int floor, const PlBlock *block) {
    bool milled = false;
    PL_EACH_FACE_COEDGE(coedge, survey->part, floor)
        milled |=
            pl_survey_is_corner(survey, coedge) && pl_blends_has(survey->blends, survey->links[coedge].via);
    return milled && pl_vec_parallel(section->axis, survey->outline, survey->square) &&
           pl_block_size(block, PL_ACROSS) > WIDEST_NOTCH * pl_block_size(block, PL_ALONG);
}

/* Two flat sides, alike in slope, on a flat or round floor. */
static bool add_three_sides(PlSurvey *survey, const PlCut *section, const GArray *surfaces) {
    int floor = find_middle(survey, surfaces), sides[2], count = 0;
    PL_EACH_ID(face, surfaces)
        if (face != floor && count < 2)
            sides[count++] = face;
    if (count < 2 || !pl_survey_is(survey, sides[0], PL_SURFACE_PLANE) ||
        !pl_survey_is(survey, sides[1], PL_SURFACE_PLANE))
        return false;

    const PlFace *faces = survey->part->faces;
    PlVec3 first = normal_of(survey, sides[0]), second = normal_of(survey, sides[1]);
    PlVec3 up = pl_vec_unit(pl_vec_cross(section->axis, pl_vec_sub(first, second)));
    if (pl_vec_dot(up, pl_facing(survey, floor)) < 0)
        up = pl_vec_negate(up);
    bool flat = pl_survey_is(survey, floor, PL_SURFACE_PLANE),
         parallel = pl_gap(survey, sides[0], sides[1]) > 0;
    if (flat ? !parallel && !pl_vec_parallel(up, normal_of(survey, floor), survey->square)
             : !faces[floor].surface.hollow)
        return false;

    /* A wide recess is left to the outline. A notch is cut through a plate, or from the main tool direction,
     * or else the shorter way. */
    PlBlock block = section_block(survey, section, floor, up);
    if (flat && is_recess(survey, section, floor, &block))
        return true;
    bool notch = survey->plate
                     ? pl_vec_parallel(section->axis, survey->outline, survey->square)
                     : pl_vec_parallel(section->axis, survey->main, survey->square) &&
                           pl_survey_preference(survey, survey->main) > pl_survey_preference(survey, up);
    bool shallower = pl_block_size(&block, PL_ALONG) < PL_JUST_UNDER(pl_block_size(&block, PL_UP)) &&
                     !pl_vec_parallel(up, survey->main, survey->square);
    if (parallel && (notch || shallower) && pl_add_milled_slot(survey, section))
        return true;

    double lean = pl_vec_dot(first, up);
    PlWord profile = !flat      ? PL_WORD_ROUND
                     : parallel ? PL_WORD_SQUARE
                     : lean > 0 ? PL_WORD_V
                                : PL_WORD_DOVETAIL;
    return add_open_slot(survey, section, floor, up, profile, PL_PARAM_ANGLE,
                         parallel ? NAN : 2 * PL_DEGREES(asin(fabs(lean))));
}

/* The plane that others hang over at one height, which go to `ceilings`; or PL_NONE. */
static int find_t_floor(const PlSurvey *survey, const GArray *faces, GArray *ceilings) {
    PL_EACH_ID(floor, faces) {
        bool level = true;
        g_array_set_size(ceilings, 0);
        PL_EACH_ID(face, faces) {
            if (pl_gap(survey, floor, face) > 0) {
                pl_ids_add(ceilings, face);
                level &= survey->surfaces[face] == survey->surfaces[pl_ids_get(ceilings, 0)];
            }
        }
        if (ceilings->len >= 2 && level)
            return floor;
    }
    return PL_NONE;
}

/* Whether the ceilings are the pieces of two lips, and those are of one width if they have to be `alike`. */
static bool are_lips(const PlSurvey *survey, const GArray *ceilings, PlVec3 across, bool alike) {
    PlRange lips[2] = {pl_face_reach(survey->part, pl_ids_get(ceilings, 0), across), pl_range_empty()};
    PL_EACH_ID(ceiling, ceilings) {
        PlRange reach = pl_face_reach(survey->part, ceiling, across);
        bool other = reach.low > lips[0].high || reach.high < lips[0].low;
        lips[other] = pl_range_union(lips[other], reach);
    }
    return lips[1].low < lips[1].high && (!alike || fabs(pl_range_size(lips[0]) - pl_range_size(lips[1])) <=
                                                        PL_SIZE_SLACK(survey->part->tolerance));
}

/* Adds the faces that rise from a ceiling's free edge to the mouth. */
static void climb_neck(const PlSurvey *survey, int ceiling, PlVec3 up, PlWalk *walk, PlCut *whole,
                       GArray *neck) {
    for (int face = ceiling, next; face != PL_NONE; face = next) {
        next = PL_NONE;
        PL_EACH_FACE_COEDGE(coedge, survey->part, face) {
            int other = survey->links[coedge].other;
            if (pl_survey_is_free(survey, other) && !pl_walk_visited(walk, other) &&
                pl_coedge_rise(survey->part, coedge, whole->axis) != 0 &&
                !pl_survey_has_corner(survey, other) &&
                pl_lean(survey, other, up).high < cos(PL_SMOOTH_ANGLE)) {
                pl_walk_visit(walk, whole->walls, other);
                pl_ids_add(neck, other);
                next = other;
            }
        }
    }
}

bool pl_add_t_slot(PlSurvey *survey, const PlCut *section) {
    g_autoptr(GArray) ceilings = pl_id_list_new();
    int floor =
        section->walls->len <= MOST_T_FACES ? find_t_floor(survey, section->walls, ceilings) : PL_NONE;
    if (floor == PL_NONE)
        return false;

    /* With lips of two widths it is a window that something has broken open, unless it is a plain T. */
    PlVec3 up = normal_of(survey, floor);
    if (!are_lips(survey, ceilings, pl_vec_cross(up, section->axis), section->walls->len != 5))
        return false;
    g_auto(PlCut) whole = stand_on(survey, section, PL_NONE, section->axis);
    g_auto(PlWalk) walk = pl_walk_begin(whole.walls);
    g_autoptr(GArray) neck = pl_id_list_new();
    PL_EACH_ID(ceiling, ceilings)
        climb_neck(survey, ceiling, up, &walk, &whole, neck);
    double width = NAN;
    PL_EACH_ID(face, neck)
        PL_EACH_ID(other, neck)
            width = pl_gap(survey, face, other) > 0 ? fmin(width, pl_gap(survey, face, other)) : width;
    return neck->len >= 2 && add_open_slot(survey, &whole, floor, up, PL_WORD_T, PL_PARAM_NECK_WIDTH, width);
}

/* The angle through which the walls turn toward the empty side. */
static double measure_hollow(PlSurvey *survey, const PlCut *section) {
    double turn = 0;
    PL_EACH_ID(wall, section->walls) {
        const PlSurface *surface = pl_survey_surface(survey, wall);
        double corner = 0;
        if (surface->kind == PL_SURFACE_CYLINDER)
            turn += (surface->hollow ? 1 : -1) * pl_sweep(survey, &wall, 1, surface);
        PL_EACH_FACE_COEDGE(coedge, survey->part, wall)
            if (pl_survey_is_corner(survey, coedge) &&
                pl_coedge_rise(survey->part, coedge, section->axis) > 0)
                corner = fmax(corner, survey->links[coedge].turn);
        turn += corner;
    }
    return turn;
}

bool pl_add_section(PlSurvey *survey, const PlCut *cut) {
    g_autoptr(GArray) surfaces = pl_list_surfaces(survey, cut->walls);
    int first = pl_ids_get(surfaces, 0), last = pl_ids_get(surfaces, surfaces->len - 1);
    if (surfaces->len == 1) {
        if (pl_survey_is(survey, first, PL_SURFACE_CYLINDER))
            add_round_slot(survey, cut, first);
        return true;
    }
    if (surfaces->len == 2 && pl_survey_is(survey, first, PL_SURFACE_PLANE) &&
        pl_survey_is(survey, last, PL_SURFACE_PLANE)) {
        add_two_planes(survey, cut, first, last);
        return true;
    }
    if ((surfaces->len == 3 && add_three_sides(survey, cut, surfaces)) || pl_add_milled_slot(survey, cut))
        return true;
    if (measure_hollow(survey, cut) < SHALLOWEST_HOLLOW)
        return true;

    /* A section with a plane that faces the tool is read from that floor. */
    PL_EACH_ID(face, surfaces)
        if (pl_survey_is(survey, face, PL_SURFACE_PLANE) &&
            pl_survey_preference(survey, normal_of(survey, face)) > pl_survey_preference(survey, cut->axis))
            return false;
    return pl_add_pocket(survey, cut);
}
