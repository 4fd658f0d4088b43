#include "core/proof/boundary.h"

#include "core/base/ids.h"
#include "core/model/query/rib.h"
#include "core/proof/sharp.h"

/* A wall hangs from its upper edge: the way into it points down by this cosine or more. */
#define LEAST_DROP 0.1

/* A round between two walls lies along the axis within this cosine, where one on a floor or a rim lies across
 * it. */
#define UPRIGHT 0.7

typedef struct {
    const PlReading *reading;
    PlVec3 origin, axis;
    GArray *runs; /* of Run */
} Outline;

/* The upper edge of one wall, or a piece of it. */
typedef struct {
    int face;
    GArray *points; /* of PlVec3 */
} Run;

static void clear_run(gpointer data) {
    g_array_unref(((Run *)data)->points);
}

static PlVec3 end_of(const Run *run, bool last) {
    return g_array_index(run->points, PlVec3, last ? run->points->len - 1 : 0);
}

static PlVec3 flatten(const Outline *outline, PlVec3 point) {
    return pl_vec_add(outline->origin, pl_vec_reject(pl_vec_sub(point, outline->origin), outline->axis));
}

static void add_face(Outline *outline, int face) {
    const PlPart *part = outline->reading->part;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        PlSample middle = pl_coedge_sample_at(part, coedge, 0.5);
        if (!part->loops[part->coedges[coedge].loop].outer ||
            pl_vec_dot(pl_sample_inward(&middle), outline->axis) > -LEAST_DROP)
            continue;
        bool upright = fabs(pl_vec_dot(middle.normals[0], outline->axis)) <= part->angle_tolerance;
        PlBeyond beyond = pl_sharp_beyond(outline->reading, coedge, PL_PAST_CHAMFERS);
        Run run = {face, g_array_new(FALSE, FALSE, sizeof(PlVec3))};
        for (int i = 0; i < pl_coedge_edge(part, coedge)->samples.count; i++) {
            PlSample sample = pl_coedge_sample(part, coedge, i);
            PlVec3 point =
                flatten(outline, (upright ? sample : pl_sharp_sample(part, coedge, &beyond, sample)).point);
            g_array_append_val(run.points, point);
        }
        g_array_append_val(outline->runs, run);
    }
}

static bool is_corner_round(const Outline *outline, int face) {
    const PlSurface *surface = &outline->reading->part->faces[face].surface;
    return (surface->kind == PL_SURFACE_CYLINDER || surface->kind == PL_SURFACE_CONE) &&
           fabs(pl_vec_dot(surface->axis, outline->axis)) > UPRIGHT &&
           outline->reading->faces[face].face_class == PL_CLASS_BLEND;
}

static void gather_runs(Outline *outline, const PlFeature *feature) {
    PL_EACH_ID(face, feature->faces)
        if (outline->reading->faces[face].face_class == PL_CLASS_WALL)
            add_face(outline, face);
    PL_EACH_ID(child, feature->children)
        PL_EACH_ID(face, pl_reading_feature(outline->reading, child)->faces)
            if (is_corner_round(outline, face))
                add_face(outline, face);
}

static Run *run_at(const Outline *outline, guint i) {
    return &g_array_index(outline->runs, Run, i);
}

/* Of the runs from `first` on, the one whose start, or with `last` whose end, is nearest to the point. */
static guint find_nearest(const Outline *outline, guint first, PlVec3 point, bool last, double *gap) {
    guint nearest = first;
    *gap = INFINITY;
    for (guint i = first; i < outline->runs->len; i++) {
        double distance = pl_vec_distance(end_of(run_at(outline, i), last), point);
        nearest = distance < *gap ? i : nearest;
        *gap = fmin(*gap, distance);
    }
    return nearest;
}

static void swap_runs(const Outline *outline, guint a, guint b) {
    Run held = *run_at(outline, a);
    *run_at(outline, a) = *run_at(outline, b);
    *run_at(outline, b) = held;
}

/* An open boundary starts where no run ends. Returns the widest gap, with that from the last run to the
 * first. */
static double order_runs(const Outline *outline) {
    double widest = -1, gap;
    guint start = 0;
    for (guint i = 0; i < outline->runs->len; i++) {
        find_nearest(outline, 0, end_of(run_at(outline, i), false), true, &gap);
        start = gap > widest + outline->reading->part->tolerance ? i : start;
        widest = fmax(widest, gap);
    }
    swap_runs(outline, 0, start);
    for (guint i = 1; i < outline->runs->len; i++) {
        swap_runs(outline, i, find_nearest(outline, i, end_of(run_at(outline, i - 1), true), false, &gap));
        widest = fmax(widest, gap);
    }
    return widest;
}

/* The pieces of a wall that a notch has parted are one stroke. */
static void join_runs(const Outline *outline, double slack) {
    for (guint i = outline->runs->len; i-- > 0 && outline->runs->len > 1;) {
        Run *run = run_at(outline, i), *before = run_at(outline, (i > 0 ? i : outline->runs->len) - 1);
        if (run->face == before->face && pl_vec_distance(end_of(before, true), end_of(run, false)) <= slack) {
            g_array_append_vals(before->points, &g_array_index(run->points, PlVec3, 1), run->points->len - 1);
            g_array_remove_index(outline->runs, i);
        }
    }
}

/* Returns false unless the run is an arc about its face's axis. */
static bool add_arc(const Outline *outline, const Run *run, PlProfile *profile) {
    const PlPart *part = outline->reading->part;
    const PlSurface *surface = &part->faces[run->face].surface;
    const PlVec3 *points = &g_array_index(run->points, PlVec3, 0);
    if (surface->kind == PL_SURFACE_FREEFORM || surface->kind == PL_SURFACE_PLANE)
        return false;
    PlVec3 centre = flatten(outline, surface->origin), spoke = pl_vec_sub(points[0], centre);
    double sweep = 0;
    for (guint i = 1; i < run->points->len; i++) {
        if (fabs(pl_vec_distance(points[i], centre) - pl_vec_length(spoke)) > PL_PAIR_SLACK(part->tolerance))
            return false;
        sweep += pl_vec_turn(pl_vec_sub(points[i - 1], centre), pl_vec_sub(points[i], centre), outline->axis);
    }
    PlVec3 middle = pl_vec_add(centre, pl_vec_rotate(spoke, outline->axis, sweep / 2));
    PlStroke *arc =
        pl_profile_add_stroke(profile, PL_STROKE_ARC, (PlVec3[]){points[0], middle, end_of(run, true)}, 3);
    arc->centre = centre;
    arc->axis = sweep < 0 ? pl_vec_negate(outline->axis) : outline->axis;
    return true;
}

static void add_stroke(const Outline *outline, const Run *run, PlProfile *profile) {
    const PlVec3 ends[] = {end_of(run, false), end_of(run, true)},
                 *points = &g_array_index(run->points, PlVec3, 0);
    bool straight = true;
    for (guint i = 0; i < run->points->len; i++)
        straight &= pl_vec_distance(pl_segment_project(ends[0], ends[1], points[i]), points[i]) <=
                    outline->reading->part->tolerance;
    if (!add_arc(outline, run, profile))
        pl_profile_add_stroke(profile, straight ? PL_STROKE_LINE : PL_STROKE_POLYLINE,
                              straight ? ends : points, straight ? 2 : (int)run->points->len);
    g_array_index(profile->strokes, PlStroke, profile->strokes->len - 1).face = run->face;
}

static PlProfile *copy_contour(const PlProfile *contour) {
    PlProfile *copy = pl_profile_new();
    copy->closed = contour->closed;
    for (guint i = 0; i < contour->strokes->len; i++) {
        PlStroke stroke = g_array_index(contour->strokes, PlStroke, i);
        stroke.points = g_array_ref(stroke.points);
        g_array_append_val(copy->strokes, stroke);
    }
    return copy;
}

PlProfile *pl_feature_boundary(const PlReading *reading, const PlFeature *feature) {
    PlProofForm form = pl_type_info(feature->type)->form;
    if (feature->contour && form != PL_PROOF_BEVEL)
        return copy_contour(feature->contour);
    if ((form != PL_PROOF_CUT && form != PL_PROOF_BOSS) || !pl_feature_param(feature, PL_PARAM_POSITION))
        return NULL;
    g_autoptr(GArray) runs = g_array_new(FALSE, FALSE, sizeof(Run));
    g_array_set_clear_func(runs, clear_run);
    Outline outline = {reading, pl_feature_vector(feature, PL_PARAM_POSITION),
                       pl_feature_vector(feature, PL_PARAM_AXIS), runs};
    gather_runs(&outline, feature);
    if (runs->len == 0)
        return NULL;
    double slack = PL_SIZE_SLACK(reading->part->tolerance);
    PlProfile *profile = pl_profile_new();
    profile->closed = order_runs(&outline) <= slack;
    join_runs(&outline, slack);
    for (guint i = 0; i < runs->len; i++)
        add_stroke(&outline, run_at(&outline, i), profile);
    return profile;
}
