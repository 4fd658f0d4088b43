/* Slots that run round in a loop: in a face, round an island as high as their rim, or round a shaft. */
#include "core/proof/ring.h"
#include "core/recognize/machined/cut.h"
#include "core/recognize/machined/families.h"
#include "core/recognize/machined/ring.h"

/* An island that is lower or higher than the rim by more than this share of the depth is a boss in a pocket.
 */
static const double LEVEL_SHARE = PL_JUST_OVER(0.25);

/* The share by which the width of a groove may vary. */
static const double WIDTH_SLACK = 0.04;

/* The outline lies within this many widths of the island, even in a corner. Further off it has a branch. */
static const double WIDEST_CORNER = PL_JUST_OVER(1.5);

enum {
    WIDTH_SAMPLES = 24
};

static double top_of(const PlSurvey *survey, const GArray *walls, PlVec3 axis) {
    double top = -INFINITY;
    PL_EACH_ID(wall, walls)
        top = fmax(top, pl_sharp_reach(survey->reading, wall, axis, PL_PAST_CHAMFERS).high);
    return top;
}

static double distance_to_loop(const PlPart *part, int loop, PlVec3 point) {
    double least = INFINITY;
    PL_EACH_COEDGE(coedge, part, loop) {
        const PlEdge *edge = pl_coedge_edge(part, coedge);
        for (int i = edge->samples.first + 1; i < edge->samples.first + edge->samples.count; i++) {
            PlVec3 near = pl_segment_project(part->samples[i - 1].point, part->samples[i].point, point);
            if (edge->curve.kind == PL_CURVE_CIRCLE)
                near = pl_curve_project(&edge->curve, near);
            least = fmin(least, pl_vec_distance(near, point));
        }
    }
    return least;
}

/* The most that a loop's free curves stray from the chords between their samples. */
static double measure_sag(const PlPart *part, int loop) {
    double sag = 0;
    PL_EACH_COEDGE(coedge, part, loop) {
        const PlEdge *edge = pl_coedge_edge(part, coedge);
        for (int i = 1; edge->curve.kind == PL_CURVE_SPLINE && i < edge->samples.count; i++) {
            const PlSample *to = &part->samples[edge->samples.first + i], *from = to - 1;
            sag = fmax(sag, pl_vec_distance(from->point, to->point) *
                                pl_vec_angle(from->tangent, to->tangent) / 8);
        }
    }
    return sag;
}

/* The distance that an island keeps from the floor's outline, when the floor is only that band; else zero. */
static double measure_band(const PlPart *part, int floor, int island) {
    int outline = part->faces[floor].loops.first;
    PlSpan coedges = part->loops[island].coedges;
    PlRange widths = {INFINITY, 0};
    for (int i = 0; i < WIDTH_SAMPLES; i++) {
        double at = (i + 0.5) / WIDTH_SAMPLES * coedges.count;
        double width = distance_to_loop(
            part, outline, pl_coedge_sample_at(part, coedges.first + (int)at, at - (int)at).point);
        widths = (PlRange){fmin(widths.low, width), fmax(widths.high, width)};
    }
    PL_EACH_COEDGE(coedge, part, outline)
        if (distance_to_loop(part, island, pl_coedge_sample_at(part, coedge, 0.5).point) >
            WIDEST_CORNER * widths.high)
            return 0;
    double band = widths.high * (pl_loop_length(part, outline) + pl_loop_length(part, island)) / 2;
    bool even = widths.high - widths.low <= WIDTH_SLACK * widths.high + PL_OFFSET_SLACK(part->tolerance) +
                                                measure_sag(part, outline) + measure_sag(part, island) &&
                part->faces[floor].area <= band * (1 + 2 * WIDTH_SLACK);
    return even ? widths.high : 0;
}

/* Sets the width at the mouth, measured from the island to the wall across from it, if that is
 * straight-sided. */
static void set_groove_width(const PlSurvey *survey, const PlCut *cut, int inner, double top,
                             PlFeature *groove) {
    PlNode from = pl_inside(survey, inner);
    PlVec3 across = pl_vec_unit(pl_vec_reject(from.normal, cut->axis));
    PlHit hit;
    PlRange lean = pl_lean(survey, inner, cut->axis);
    if (lean.high - lean.low > PL_PAIR_SLACK(PL_SMOOTH_ANGLE) ||
        !pl_part_cast_ray(survey->part, from.point, across, 0, INFINITY, inner, &hit))
        return;
    double rise = top - pl_vec_dot(from.point, cut->axis), slope = pl_feature_number(groove, PL_PARAM_SLOPE);
    double flare = isnan(slope) ? 0 : rise * tan(PL_RADIANS(slope));
    PlVec3 start = pl_vec_step(pl_vec_step(from.point, cut->axis, rise), across, -flare);
    pl_feature_set_number(groove, PL_PARAM_WIDTH, hit.distance + 2 * flare);
    pl_feature_mark(groove, PL_MARK_DISTANCE, PL_PARAM_WIDTH, start,
                    pl_vec_step(start, across, hit.distance + 2 * flare));
}

static void add_face_groove(PlSurvey *survey, int floor) {
    const PlPart *part = survey->part;
    g_auto(PlCut) cut = pl_cut_new(pl_survey_surface(survey, floor)->axis);
    g_autoptr(GArray) island = pl_id_list_new();
    int island_loop = PL_NONE;
    g_auto(PlWalk) walk = pl_walk_begin(NULL);
    PL_EACH_FACE_COEDGE(coedge, part, floor) {
        const PlLink *link = &survey->links[coedge];
        bool outer = pl_survey_is_outer(survey, coedge);
        if (link->sense != PL_EDGE_CONCAVE || (outer && link->foot) ||
            !pl_survey_is_free(survey, link->other))
            continue;
        if (!outer && island_loop != PL_NONE && island_loop != part->coedges[coedge].loop)
            return;
        island_loop = outer ? island_loop : part->coedges[coedge].loop;
        pl_walk_visit(&walk, outer ? cut.walls : island, link->other);
    }
    if (island->len == 0 || cut.walls->len == 0)
        return;
    double rim = top_of(survey, cut.walls, cut.axis),
           depth = rim - pl_vec_dot(part->faces[floor].centroid, cut.axis);
    if (fabs(top_of(survey, island, cut.axis) - rim) > LEVEL_SHARE * depth)
        return;

    /* Upright walls pair off across the groove. With draft or free curves, the floor's shape decides. */
    g_array_append_vals(cut.walls, island->data, island->len);
    pl_ids_add(cut.floors, floor);
    cut.closed = true;
    double width = pl_add_milled_slot(survey, &cut) ? 0 : measure_band(part, floor, island_loop);
    if (width == 0)
        return;
    PlBlock block = pl_cut_block(survey, &cut);
    PlFeature *groove = pl_cut_add(survey, &cut, PL_FEATURE_SLOT);
    pl_feature_set_number(groove, PL_PARAM_WIDTH, width);
    set_groove_width(survey, &cut, pl_find_largest(survey, island), rim, groove);
    pl_block_dimension(&block, PL_UP, groove, PL_PARAM_DEPTH);
    pl_feature_set_number(
        groove, PL_PARAM_LENGTH,
        (pl_loop_length(part, part->faces[floor].loops.first) + pl_loop_length(part, island_loop)) / 2);
    pl_feature_set_flag(groove, PL_PARAM_THROUGH, false);
    pl_set_slot_ends(groove, PL_WORD_SQUARE, PL_WORD_LOOP, PL_WORD_LOOP);
    pl_feature_place(groove, pl_block_point(&block, 0.5, 0.5, 1), cut.axis);
    pl_proposal_prove(survey->reading, groove->id);
}

/* Whether a face is a ring or a cone round the axis of `shaft`, and so could be the side of a groove in it.
 */
static bool is_flank(const PlSurvey *survey, int face, const PlSurface *shaft) {
    if (!pl_survey_is_free(survey, face))
        return false;
    const PlSurface *surface = pl_survey_surface(survey, face);
    if (surface->kind == PL_SURFACE_PLANE)
        return pl_vec_parallel(surface->axis, shaft->axis, survey->square);
    return surface->kind == PL_SURFACE_CONE && pl_is_coaxial(survey, face, shaft);
}

/* Adds a groove round a shaft, unless it is a neck that is longer than it is thick: that is the shaft itself.
 */
static void add_turned_groove(PlSurvey *survey, const GArray *faces, const PlSurface *shaft) {
    PlVec3 axis = pl_survey_orient(survey, shaft->axis);
    PlRing ring = pl_ring_measure(survey->reading, faces, shaft->origin, axis, false);
    if (pl_range_size(ring.along) <= PL_JUST_OVER(2 * ring.root))
        pl_ring_add(survey->reading, faces, shaft->origin, axis, false, PL_NONE);
}

/* Adds the groove that a cylinder is the bottom of, or a cone one side of. */
static void add_flanked_groove(PlSurvey *survey, int face) {
    const PlSurface *shaft = pl_survey_surface(survey, face);
    g_auto(PlCut) cut = pl_cut_new(shaft->axis);
    g_auto(PlWalk) walk = pl_walk_begin(NULL);
    pl_walk_visit(&walk, shaft->kind == PL_SURFACE_CONE ? cut.walls : cut.floors, face);
    PL_EACH_FACE_COEDGE(coedge, survey->part, face)
        if (survey->links[coedge].sense == PL_EDGE_CONCAVE &&
            is_flank(survey, survey->links[coedge].other, shaft))
            pl_walk_visit(&walk, cut.walls, survey->links[coedge].other);
    if (cut.walls->len != 2)
        return;
    int first = pl_ids_get(cut.walls, 0), second = pl_ids_get(cut.walls, 1);
    if (pl_lean(survey, first, shaft->axis).low * pl_lean(survey, second, shaft->axis).low >= 0)
        return;

    /* A shoulder that reaches far beyond the other side is a face of the part, with the groove at its foot.
     */
    double reach = fmin(pl_section_about(survey, first, shaft).radii.high,
                        pl_section_about(survey, second, shaft).radii.high);
    if (reach < PL_JUST_UNDER(3) * pl_section_about(survey, face, shaft).radii.low)
        add_turned_groove(survey, g_array_append_vals(cut.walls, cut.floors->data, cut.floors->len), shaft);
}

/* Adds the groove that a ball leaves, round a shaft or in a face. */
static void add_round_groove(PlSurvey *survey, int face) {
    const PlSurface *ring = pl_survey_surface(survey, face);
    g_auto(PlCut) cut = pl_cut_new(ring->axis);
    pl_ids_add(cut.floors, face);
    PL_EACH_FACE_COEDGE(coedge, survey->part, face)
        if (survey->links[coedge].sense != PL_EDGE_CONVEX)
            return;
    PlRange lean = pl_lean(survey, face, ring->axis), radii = pl_section_about(survey, face, ring).radii;
    if (fabs(lean.low + lean.high) < 0.5) {
        add_turned_groove(survey, cut.floors, ring);
        return;
    }

    cut.axis = lean.low + lean.high > 0 ? ring->axis : pl_vec_negate(ring->axis);
    PlRange height = pl_sharp_reach(survey->reading, face, cut.axis, PL_PAST_CHAMFERS);
    double centre = pl_vec_dot(ring->origin, cut.axis);
    PlVec3 mouth = pl_vec_step(ring->origin, cut.axis, height.high - centre),
           out = pl_vec_perpendicular(cut.axis);
    PlFeature *groove = pl_reading_add(survey->reading, PL_FEATURE_SLOT, PL_NONE);
    pl_survey_claim(survey, groove, cut.floors, PL_CLASS_FLOOR);
    pl_feature_set_number(groove, PL_PARAM_WIDTH, radii.high - radii.low);
    pl_feature_mark(groove, PL_MARK_DISTANCE, PL_PARAM_WIDTH, pl_vec_step(mouth, out, radii.low),
                    pl_vec_step(mouth, out, radii.high));
    pl_feature_set_number(groove, PL_PARAM_DEPTH, height.high - centre + ring->minor_radius);
    pl_feature_set_number(groove, PL_PARAM_LENGTH, 2 * PL_PI * ring->radius);
    pl_set_slot_ends(groove, PL_WORD_ROUND, PL_WORD_LOOP, PL_WORD_LOOP);
    pl_feature_set_word(groove, PL_PARAM_FORM, PL_WORD_DEPRESSION);
    pl_feature_place(groove, mouth, cut.axis);
    pl_proposal_prove(survey->reading, groove->id);
}

void pl_add_grooves(PlSurvey *survey) {
    PL_EACH_ID(face, survey->order)
        if (pl_survey_is_free(survey, face) && pl_survey_is(survey, face, PL_SURFACE_PLANE) &&
            survey->part->faces[face].loops.count > 1)
            add_face_groove(survey, face);

    PL_EACH_ID(face, survey->order) {
        if (!pl_survey_is_free(survey, face) || !pl_is_turned(survey, face))
            continue;
        bool hollow = pl_survey_surface(survey, face)->hollow,
             ring = pl_survey_is(survey, face, PL_SURFACE_TORUS);
        if (ring && hollow)
            add_round_groove(survey, face);
        else if (!ring && !hollow)
            add_flanked_groove(survey, face);
    }
}
