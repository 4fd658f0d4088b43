/* Slots that run round in a loop: in a face, round an island as high as their rim, or round a shaft. */
#include "core/proof/forms.h"
#include "core/proof/ring.h"
#include "core/proof/turned/sizes.h"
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

/* A neck whose lower side is this many times as wide as its root is the shaft itself, between two collars. */
static const double DEEPEST_GROOVE = PL_JUST_UNDER(3);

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

/* Whether a face could lie in a groove round the axis of `shaft`. A bead ends one. */
static bool is_in_ring(const PlSurvey *survey, int face, const PlSurface *shaft) {
    if (!pl_survey_is_free(survey, face))
        return false;
    const PlSurface *surface = pl_survey_surface(survey, face);
    if (surface->kind == PL_SURFACE_PLANE)
        return pl_vec_parallel(surface->axis, shaft->axis, survey->square);
    return (surface->kind <= PL_SURFACE_CONE || surface->hollow) && pl_is_coaxial(survey, face, shaft);
}

/* Whether two pieces of a surface lie in one place of the half section, as on either side of a keyway. */
static bool is_same_band(const PlSurvey *survey, int a, int b, const PlSurface *shaft) {
    const PlPart *part = survey->part;
    bool flat = pl_survey_is(survey, a, PL_SURFACE_PLANE);
    PlRange first = (flat ? pl_face_radii : pl_face_levels)(part, a, shaft->origin, shaft->axis),
            second = (flat ? pl_face_radii : pl_face_levels)(part, b, shaft->origin, shaft->axis);
    return fmin(first.high, second.high) - fmax(first.low, second.low) > part->tolerance;
}

/* The faces round a face's axis that inside corners and hollows join to it, whatever their profile. */
static GArray *gather_ring(const PlSurvey *survey, int start) {
    const PlSurface *shaft = pl_survey_surface(survey, start);
    GArray *faces = pl_id_list_new();
    g_auto(PlWalk) walk = pl_walk_begin(NULL);
    pl_walk_visit(&walk, faces, start);
    PL_EACH_ID(face, faces) {
        PL_EACH_FACE_COEDGE(coedge, survey->part, face) {
            int other = survey->links[coedge].other;
            if (survey->links[coedge].sense != PL_EDGE_CONVEX && is_in_ring(survey, other, shaft))
                pl_walk_visit(&walk, faces, other);
        }
        if (pl_survey_is(survey, face, PL_SURFACE_PLANE) || pl_is_turned(survey, face))
            continue;
        for (int piece = survey->surfaces[face]; piece != PL_NONE; piece = survey->next_piece[piece])
            if (pl_survey_is_free(survey, piece) && !pl_walk_visited(&walk, piece) &&
                is_same_band(survey, face, piece, shaft))
                pl_walk_visit(&walk, faces, piece);
    }
    return faces;
}

/* Adds a groove round a shaft, unless it is a neck that is longer than it is thick: that is the shaft itself.
 */
static void add_turned_groove(PlSurvey *survey, const GArray *faces, const PlSurface *shaft) {
    PlVec3 axis = pl_survey_orient(survey, shaft->axis);
    PlRing ring = pl_ring_measure(survey->reading, faces, shaft->origin, axis, false);
    if (pl_range_size(ring.along) <= PL_JUST_OVER(2 * ring.root) && ring.rim < DEEPEST_GROOVE * ring.root)
        pl_ring_add(survey->reading, faces, shaft->origin, axis, false, PL_NONE);
}

/* Adds a groove that opens toward `axis`, if its two sides are about as high. */
static void add_ring_in_face(PlSurvey *survey, const GArray *faces, const PlSurface *shaft, PlVec3 axis) {
    PlHalfSection all = {pl_range_empty(), pl_range_empty()};
    double rims[2] = {-INFINITY, -INFINITY};
    PL_EACH_ID(face, faces) {
        PlHalfSection section =
            pl_sharp_section(survey->reading, face, shaft->origin, axis, PL_PAST_CHAMFERS);
        const PlSurface *surface = pl_survey_surface(survey, face);
        all = (PlHalfSection){pl_range_union(all.along, section.along),
                              pl_range_union(all.radii, section.radii)};
        for (int hollow = 0; hollow < 2; hollow++)
            if (surface->kind == PL_SURFACE_TORUS ||
                (surface->kind != PL_SURFACE_PLANE && surface->hollow == hollow))
                rims[hollow] = fmax(rims[hollow], section.along.high);
    }
    if (fabs(rims[0] - rims[1]) > LEVEL_SHARE * pl_range_size(all.along))
        return;
    PlVec3 mouth = pl_vec_step(shaft->origin, axis, all.along.high), out = pl_vec_perpendicular(axis);
    PlFeature *groove = pl_reading_add(survey->reading, PL_FEATURE_SLOT, PL_NONE);
    PL_EACH_ID(face, faces)
        pl_reading_claim(survey->reading, groove, face,
                         pl_survey_is(survey, face, PL_SURFACE_CYLINDER) ||
                                 pl_survey_is(survey, face, PL_SURFACE_CONE)
                             ? PL_CLASS_WALL
                             : PL_CLASS_FLOOR);
    pl_feature_set_number(groove, PL_PARAM_WIDTH, pl_range_size(all.radii));
    pl_feature_mark(groove, PL_MARK_DISTANCE, PL_PARAM_WIDTH, pl_vec_step(mouth, out, all.radii.low),
                    pl_vec_step(mouth, out, all.radii.high));
    pl_feature_set_number(groove, PL_PARAM_DEPTH, pl_range_size(all.along));
    pl_feature_set_number(groove, PL_PARAM_LENGTH, PL_PI * (all.radii.low + all.radii.high));
    pl_set_slot_ends(groove, pl_ring_name_profile(survey->part, faces, axis, PL_RING_IN_FACE), PL_WORD_LOOP,
                     PL_WORD_LOOP);
    pl_feature_set_word(groove, PL_PARAM_FORM, PL_WORD_DEPRESSION);
    pl_feature_place(groove, mouth, axis);
    pl_proposal_prove(survey->reading, groove->id);
}

/* A groove round a shaft has sides that look both ways along the axis, and one in a face both in and out. */
static void add_ring(PlSurvey *survey, const GArray *faces, const PlSurface *shaft) {
    const PlPart *part = survey->part;
    PlRange leans = pl_range_empty(), outward = pl_range_empty();
    double facing = 0;
    PL_EACH_ID(face, faces) {
        PlRange lean = pl_lean(survey, face, shaft->axis);
        leans = pl_range_union(leans, lean);
        facing += (lean.low + lean.high) * part->faces[face].area;
        PL_EACH_IN_SPAN(node, part->faces[face].nodes)
            outward = pl_range_add(outward,
                                   pl_vec_dot(part->nodes[node].normal,
                                              pl_vec_unit(pl_surface_spoke(shaft, part->nodes[node].point))));
    }
    double least = PL_SMOOTH_ANGLE + survey->square;
    if (leans.low < -least && leans.high > least &&
        pl_faces_outwardness(part, faces, shaft->origin, shaft->axis) > 0)
        add_turned_groove(survey, faces, shaft);
    else if (outward.low < -least && outward.high > least)
        add_ring_in_face(survey, faces, shaft, facing > 0 ? shaft->axis : pl_vec_negate(shaft->axis));
}

void pl_add_grooves(PlSurvey *survey) {
    PL_EACH_ID(face, survey->order)
        if (pl_survey_is_free(survey, face) && pl_survey_is(survey, face, PL_SURFACE_PLANE) &&
            survey->part->faces[face].loops.count > 1)
            add_face_groove(survey, face);

    g_auto(PlWalk) tried = pl_walk_begin(NULL);
    PL_EACH_ID(face, survey->order) {
        const PlSurface *shaft = pl_survey_surface(survey, face);
        if (!pl_survey_is_free(survey, face) || pl_walk_visited(&tried, face) ||
            !(shaft->kind == PL_SURFACE_TORUS
                  ? shaft->hollow
                  : (shaft->kind == PL_SURFACE_CYLINDER || shaft->kind == PL_SURFACE_CONE) && !shaft->hollow))
            continue;
        g_autoptr(GArray) faces = gather_ring(survey, face);
        g_autoptr(GArray) round = pl_id_list_new();
        PL_EACH_ID(member, faces) {
            pl_walk_mark(&tried, member);
            if (survey->surfaces[member] == survey->surfaces[face])
                pl_ids_add(round, member);
        }
        if (pl_sweep(survey, (const int *)round->data, (int)round->len, shaft) > PL_LEAST_ROUND_SWEEP)
            add_ring(survey, faces, shaft);
    }
}
