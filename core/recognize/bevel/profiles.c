/* The cutting profiles: where each level's face, extended, meets the top skin. */
#include "core/feature/profile.h"
#include "core/recognize/bevel/survey.h"

#define MITRE_STEPS 6
/* A level's side is at most this many edges, where it meets the levels of another bevel. */
#define MAX_SIDE_EDGES PL_MAX_LEVELS

/* The parallel of a bevel's top edge on which one level's profile lies. A place on it is given by the
 * distance along that edge, and may be beyond either end. */
typedef struct {
    const PlPart *part;
    const PlRim *rim;
    const PlEdge *edge; /* the first of the rim */
    const PlBevel *bevel;
    int level;
} Track;

/* How far outside the skin's edge the level's line reaches the top skin. */
static double offset_at_top(const PlLevel *level) {
    return level->from.x - level->from.y * (level->to.x - level->from.x) / (level->to.y - level->from.y);
}

static Track track_of(const PlPart *part, const PlBevel *bevel, int level) {
    return (Track){part, &bevel->rim, pl_coedge_edge(part, bevel->rim.first), bevel, level};
}

static bool is_along(const Track *track, PlCurveKind kind) {
    return !track->bevel->slices && track->edge->curve.kind == kind;
}

/* The offset, as x, and the level's angle, as y, at a place. Beyond the sections that were taken they change
 * on as far as the edge's end, and no further. */
static PlVec2 track_state(const Track *track, double along) {
    const GArray *slices = track->bevel->slices;
    const PlLevel *level = &track->bevel->section.levels[track->level];
    if (!slices)
        return pl_vec2(offset_at_top(level), level->angle);
    const PlSlice *after = &g_array_index(slices, PlSlice, 1),
                  *last = &g_array_index(slices, PlSlice, slices->len - 1);
    along = CLAMP(along, 0, track->rim->length);
    while (after < last && after->along < along)
        after++;
    const PlLevel *a = &after[-1].section.levels[track->level], *b = &after->section.levels[track->level];
    double share = (along - after[-1].along) / (after->along - after[-1].along);
    return pl_vec2(offset_at_top(a) + share * (offset_at_top(b) - offset_at_top(a)),
                   a->angle + share * (b->angle - a->angle));
}

static PlSample end_sample(const Track *track, int end) {
    return pl_coedge_sample(track->part, end ? track->rim->last : track->rim->first, -end);
}

/* The axis about which the rim runs anticlockwise. */
static PlVec3 arc_axis(const Track *track) {
    return pl_vec_scale(track->edge->curve.axis, track->part->coedges[track->rim->first].reversed ? -1 : 1);
}

static PlVec3 track_point(const Track *track, double along) {
    const PlCurve *curve = &track->edge->curve;
    PlVec2 aside = {track_state(track, along).x, 0};
    const PlSurface *skin = &track->part->faces[track->bevel->skin].surface;
    PlVec3 point;
    if (curve->kind == PL_CURVE_CIRCLE) {
        PlVec3 start = pl_section_point(end_sample(track, 0), aside);
        point = pl_vec_add(curve->origin, pl_vec_rotate(pl_vec_sub(start, curve->origin), arc_axis(track),
                                                        along / curve->radius));
    } else {
        double within = CLAMP(along, 0, track->rim->length);
        PlSample sample = pl_rim_at(track->part, track->rim, within, NULL);
        point = pl_vec_step(pl_section_point(sample, aside), sample.tangent, along - within);
    }
    return skin->kind == PL_SURFACE_FREEFORM ? point : pl_surface_project(skin, point);
}

/* How far a point lies beyond one end of the top edge. */
static double overhang(const Track *track, int end, PlVec3 point) {
    PlSample sample = end_sample(track, end);
    const PlCurve *curve = &track->edge->curve;
    double along = curve->kind == PL_CURVE_CIRCLE
                       ? curve->radius * pl_vec_turn(pl_vec_sub(sample.point, curve->origin),
                                                     pl_vec_sub(point, curve->origin), arc_axis(track))
                       : pl_vec_dot(pl_vec_sub(point, sample.point), sample.tangent);
    return end ? along : -along;
}

static double place_beyond(const Track *track, int end, double distance) {
    return end ? track->rim->length + distance : -distance;
}

static PlVec3 outward_velocity(const Track *track, int end, double distance) {
    const double step = 1e-4;
    return pl_vec_scale(pl_vec_sub(track_point(track, place_beyond(track, end, distance + step)),
                                   track_point(track, place_beyond(track, end, distance))),
                        1 / step);
}

/* How far beyond its end a track crosses that of the next bevel, by Newton's method. Zero if they do not
 * cross. */
static double mitre(const Track *own, int end, const Track *other) {
    double ours = 0, theirs = 0;
    for (int step = 0; step < MITRE_STEPS; step++) {
        PlVec3 gap = pl_vec_sub(track_point(other, place_beyond(other, !end, theirs)),
                                track_point(own, place_beyond(own, end, ours)));
        if (pl_vec_length(gap) < PL_NEGLIGIBLE(own->part->tolerance))
            return ours;
        PlVec3 a = outward_velocity(own, end, ours), b = outward_velocity(other, !end, theirs),
               across = pl_vec_cross(a, b);
        double squared = pl_vec_dot(across, across);
        if (squared < PL_TINY)
            break;
        ours += pl_vec_dot(pl_vec_cross(gap, b), across) / squared;
        theirs += pl_vec_dot(pl_vec_cross(gap, a), across) / squared;
    }
    return 0;
}

/* The coedge that follows `coedge` down the level's side at one end. The upper one runs against the rim. */
static int down_the_side(const PlPart *part, int coedge, int end) {
    return end ? pl_coedge_previous(part, coedge) : pl_coedge_next(part, coedge);
}

/* The level's coedge along the top at one end. Holes may part the first level's into several. */
static int upper_at(const Track *track, const PlLevel *level, int end) {
    return track->level > 0 ? level->upper
                            : pl_coedge_twin(track->part, end ? track->rim->last : track->rim->first);
}

/* How far the level's face reaches beyond one end. */
static double farthest_corner(const Track *track, const PlLevel *level, int end) {
    const PlPart *part = track->part;
    double farthest = -INFINITY;
    int coedge = upper_at(track, level, end), below = part->coedges[level->lower].neighbour;
    for (int i = 0; i <= MAX_SIDE_EDGES && part->coedges[coedge].neighbour != below;
         i++, coedge = down_the_side(part, coedge, end))
        farthest = MAX(farthest, overhang(track, end, pl_coedge_sample(part, coedge, end ? 0 : -1).point));
    return farthest;
}

/* Where the level's side, prolonged upward, reaches the top skin. A level that runs on past the bevel, as a
 * land does into a square edge, ends with it; one that ends in a rounded edge is cut right through that. */
static double side_at_top(const Track *track, const PlLevel *level, int end) {
    const PlPart *part = track->part;
    int coedge = down_the_side(part, upper_at(track, level, end), end);
    PlSample side = pl_coedge_sample(part, coedge, end ? -1 : 0);
    double descent = pl_vec_dot(side.tangent, end_sample(track, end).normals[0]) * (end ? 1 : -1);
    if (descent < sin(PL_LEAST_BEVEL))
        return track->level == 0 && pl_level_faces_up(level) ? MAX(farthest_corner(track, level, end), 0) : 0;
    double place =
        overhang(track, end, pl_vec_step(side.point, side.tangent, level->from.y / descent * (end ? 1 : -1)));

    /* A hole may have parted this edge of the level from the one at the bevel's end. */
    return part->faces[part->coedges[coedge].neighbour].surface.hollow && track->level > 0 ? MAX(place, 0)
                                                                                           : place;
}

/* Of double: the places along the edge at which a polyline has its points. The edge's own samples are as
 * close as its curvature asks for, and its sections as close as its changes do. */
static GArray *list_places(const Track *track, double from, double to) {
    const PlPart *part = track->part;
    const GArray *slices = track->bevel->slices;
    GArray *places = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(double)), &from, 1);
    int n_samples = 0;
    for (int coedge = track->rim->first; coedge != PL_NONE; coedge = pl_rim_next(part, track->rim, coedge))
        n_samples += pl_coedge_edge(part, coedge)->samples.count;
    bool even = slices || track->rim->first != track->rim->last;
    int count = even ? MAX(2 * n_samples, slices ? (int)slices->len - 1 : 0) : n_samples;
    double along = 0;
    for (int i = 0; i <= count - !even; i++) {
        if (even) {
            along = track->rim->length * i / count;
        } else if (i > 0) {
            PlSample sample = pl_coedge_sample(part, track->rim->first, i),
                     before = pl_coedge_sample(part, track->rim->first, i - 1);
            along += pl_sample_distance(&before, &sample);
        }
        if (along > from + part->tolerance && along < to - part->tolerance)
            g_array_append_val(places, along);
    }
    return g_array_append_val(places, to);
}

/* `varies` says that the angle does somewhere in the profile, so that each point needs its own. */
static PlStroke *add_stroke(PlProfile *profile, const Track *track, double from, double to, bool varies) {
    PlStrokeKind kind = is_along(track, PL_CURVE_LINE)     ? PL_STROKE_LINE
                        : is_along(track, PL_CURVE_CIRCLE) ? PL_STROKE_ARC
                                                           : PL_STROKE_POLYLINE;
    g_autoptr(GArray) places = kind == PL_STROKE_POLYLINE ? list_places(track, from, to) : NULL;
    int count = places ? (int)places->len : kind == PL_STROKE_ARC ? 3 : 2;
    g_autofree PlVec3 *points = g_new(PlVec3, count);
    GArray *angles = varies ? g_array_new(FALSE, FALSE, sizeof(double)) : NULL;
    for (int i = 0; i < count; i++) {
        double along = places ? g_array_index(places, double, i) : from + (to - from) * i / (count - 1);
        points[i] = track->rim->closed && i == count - 1 ? points[0] : track_point(track, along);
        if (angles)
            g_array_append_vals(angles, (double[]){PL_DEGREES(track_state(track, along).y)}, 1);
    }
    PlStroke *stroke = pl_profile_add_stroke(profile, kind, points, count);
    stroke->angles = angles;
    if (kind == PL_STROKE_ARC) {
        stroke->axis = arc_axis(track);
        stroke->centre = pl_axis_foot(track->edge->curve.origin, stroke->axis, points[0]);
    }
    return stroke;
}

/* `neighbours` are the bevels before and after it in its chain. */
static void add_edge_stroke(PlProfile *profile, const PlPart *part, const PlBevel *bevel,
                            const PlBevel *const neighbours[2], int k, bool varies) {
    const PlLevel *level = &bevel->section.levels[k];
    Track track = track_of(part, bevel, k);
    double places[2] = {0}, extensions[2] = {0};
    for (int end = 0; end < 2; end++) {
        PlBevelEnd kind = bevel->ends[end];
        Track other = track_of(part, neighbours[end], k);
        double natural = kind.type == PL_END_TANGENTIAL       ? 0
                         : kind.type == PL_END_NON_TANGENTIAL ? mitre(&track, end, &other)
                                                              : side_at_top(&track, level, end);

        /* Below a convex corner, a face that looks up reaches further than its top edge does. */
        bool runs_out = kind.turn > 0 && kind.type != PL_END_ISOLATED && pl_level_faces_up(level);
        places[end] =
            place_beyond(&track, end, runs_out ? MAX(natural, farthest_corner(&track, level, end)) : natural);
        extensions[end] = pl_vec_distance(track_point(&track, place_beyond(&track, end, natural)),
                                          track_point(&track, places[end]));
    }

    /* A short edge between concave corners can shrink to nothing, and an arc to its centre. */
    if (places[1] <= places[0] ||
        pl_vec_distance(track_point(&track, places[0]), track_point(&track, (places[0] + places[1]) / 2)) <
            part->tolerance)
        return;
    PlStroke *stroke = add_stroke(profile, &track, places[0], places[1], varies);
    stroke->face = bevel->skin;
    for (int end = 0; end < 2; end++) {
        stroke->extensions[end] = extensions[end];
        stroke->concave[end] = bevel->ends[end].turn < 0;
    }
}

/* The triangle's base, moved along its plane to the top skin, and made long enough to pass its apex. */
static void add_vertex_stroke(PlProfile *profile, const PlPart *part, const PlBevel *bevel,
                              const PlLevel *level) {
    int base = level->upper != PL_NONE ? level->upper : level->lower, rim = pl_coedge_twin(part, base);
    PlVec3 up = bevel->station.normals[0], normal = part->faces[level->face].surface.axis;
    PlVec3 climb = pl_vec_unit(pl_vec_reject(up, normal)), points[2];
    double rise = level->upper != PL_NONE ? 0 : level->to.y / pl_vec_dot(climb, up), extensions[2];
    PlVec3 apex = part->vertices[pl_coedge_end(part, pl_coedge_next(part, base))];
    for (int end = 0; end < 2; end++) {
        PlSample corner = pl_coedge_sample(part, level->upper != PL_NONE ? rim : base, end ? -1 : 0);
        PlVec3 onward = pl_vec_scale(corner.tangent, end ? 1 : -1);
        extensions[end] = MAX(0, pl_vec_dot(pl_vec_sub(apex, corner.point), onward));
        points[end] = pl_vec_step(pl_vec_step(corner.point, climb, rise), onward, extensions[end]);
    }
    PlStroke *stroke = pl_profile_add_stroke(profile, PL_STROKE_LINE, points, 2);
    stroke->face = bevel->skin;
    stroke->extensions[0] = extensions[0];
    stroke->extensions[1] = extensions[1];
}

void pl_bevel_add_profiles(PlFeature *feature, const PlPart *part, const PlBevel *const *chain, int count) {
    for (int k = 0; k < chain[0]->section.n_levels; k++) {
        /* A shelf parallel to the skins never meets the top one, a corner's edge is no cut of its own, and no
         * torch cuts a round. */
        const PlLevel *level = &chain[0]->section.levels[k];
        if (level->face == PL_NONE || level->radius != 0 ||
            level->to.y - level->from.y <= PL_SHEET_SLACK(part->tolerance))
            continue;
        PlProfile *profile = pl_feature_add_profile(feature, k + 1, PL_DEGREES(level->angle));
        profile->closed = chain[0]->ends[0].neighbour != PL_NONE;
        bool varies = false;
        for (int i = 0; i < count; i++)
            varies |= pl_level_varies(&chain[i]->section.levels[k]) ||
                      (chain[i]->slices && chain[i]->section.levels[k].upright);
        if (chain[0]->at_vertex)
            add_vertex_stroke(profile, part, chain[0], level);
        for (int i = 0; i < count && !chain[0]->at_vertex; i++)
            add_edge_stroke(profile, part, chain[i],
                            (const PlBevel *[]){chain[(i + count - 1) % count], chain[(i + 1) % count]}, k,
                            varies);
    }
}
