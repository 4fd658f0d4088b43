/* Many poses are proposed, a cheap count of coinciding edges picks a few, and those are compared in full. */
#include "core/compare/register/register.h"

#include "core/base/order.h"
#include "core/compare/difference/difference.h"
#include "core/compare/register/function.h"

enum {
    MAX_SCORED = 1024,      /* poses whose edges are counted */
    MAX_LOOKUPS = 1 << 20,  /* edges looked up for all of them */
    MAX_SCENARIOS = 32,     /* poses that are ranked by function */
    FINALISTS = 8,          /* poses that are compared in full for their edges */
    FUNCTION_FINALISTS = 2, /* and for their function */
    MIRROR_FINALISTS = 3,
    LARGE_PART = 1000, /* edges; a larger part has half the finalists */
};

/* A pose stays in the running while it misses no more than this multiple of what the best one misses, plus a
 * margin of no more than so many edges, and finds this share of what the best one finds. */
#define MISS_FACTOR 2.5
#define MISS_MARGIN 0.02
#define MARGIN_EDGES 20.0
#define FOUND_SHARE 0.35

/* The share of its edges that a mirror image may miss, through other splits of freeform faces. */
#define MIRROR_MISS 0.3

/* A pose needs no refinement if this many edges have twins, on average this share of the tolerance off. */
#define EXACT_EDGES 3
#define EXACT_FIT 0.02

/* How far off a mesh's proposals may be, as a share of its radius. */
#define MESH_COARSENESS 0.004

/* A face that differs outside any feature weighs as much as this many changed features: when a whole pattern
 * has shifted against the outline, it is the pattern that moved. */
#define STRAY_FACE_WEIGHT 4

/* Poses are equally good while they have this share of the area in common that the best has. */
#define CONTENDING_SIMILARITY 0.8

/* The pose that function asks for gives way to one with this many times fewer changes. */
#define FUNCTION_PRIVILEGE 2

/* The share by which mirror images may differ in area, as measured on solids and on meshes. */
#define SOLID_AREA_ERROR 1e-3
#define MESH_AREA_ERROR 2e-2

static bool has_mesh(const PlPair *pair) {
    return pair->sides[PL_OLD]->part->from_mesh || pair->sides[PL_NEW]->part->from_mesh;
}

static PlPoses start_poses(const PlPair *pair, bool mirror) {
    double coarse = fmax(PL_PAIR_SLACK(pair->tolerance),
                         has_mesh(pair) ? MESH_COARSENESS * pair->sides[PL_OLD]->radius : 0);
    return (PlPoses){pair, mirror, false, coarse, g_array_new(false, false, sizeof(PlPose))};
}

static void propose_by_shape(PlPoses *poses) {
    pl_poses_from_corners(poses);
    pl_poses_from_circles(poses);
    pl_poses_from_features(poses);
    pl_poses_from_moments(poses);
    pl_poses_merge(poses);
}

/* Half of the miss is by count and half by length, so that neither many small edges nor a few long ones
 * decide. Gives up once it passes `limit`, and returns how many edges it looked up. */
static int score_pose(const PlPoses *poses, PlPose *pose, double limit) {
    const PlGauge *olds = poses->pair->sides[PL_OLD], *news = poses->pair->sides[PL_NEW];
    int count = news->part->n_edges, looked = 0, found = 0;
    double miss = 0, misfit = 0;

    /* A prime stride visits every edge, and reaches all regions of the part early. */
    for (; looked < count && miss <= limit; looked++) {
        int edge = (int)(looked * G_GINT64_CONSTANT(2654435761) % count);
        int twin = pl_gauge_find_edge(olds, news, edge, &pose->motion, poses->coarse);
        if (twin == PL_NONE) {
            miss += (1.0 / count + news->part->edges[edge].length / fmax(news->edge_length, PL_TINY)) / 2;
            continue;
        }
        misfit += pl_vec_distance(olds->keys[twin], pl_transform_point(&pose->motion, news->keys[edge]));
        found++;
    }
    pose->miss = miss <= limit ? round(miss * 1e9) / 1e9 : INFINITY;
    pose->exact = found >= EXACT_EDGES && misfit <= EXACT_FIT * poses->pair->tolerance * found;
    return looked;
}

static int compare_poses(gconstpointer first, gconstpointer second) {
    const PlPose *a = first, *b = second;
    if (a->miss != b->miss)
        return a->miss < b->miss ? -1 : 1;
    /* Where no edge has a twin, the votes are all there is to go by. */
    if (a->miss >= 1 && a->votes != b->votes)
        return a->votes > b->votes ? -1 : 1;
    return PL_ORDER(a->travel, b->travel);
}

/* The best poses by their edges, best first. */
static GArray *shortlist(const PlPoses *poses, double limit, guint most) {
    GArray *list = g_array_new(false, false, sizeof(PlPose));
    double margin = fmin(MISS_MARGIN, MARGIN_EDGES / MAX(poses->pair->sides[PL_NEW]->part->n_edges, 1));
    for (int i = 0, lookups = 0; i < (int)MIN(poses->list->len, MAX_SCORED) && lookups < MAX_LOOKUPS; i++) {
        PlPose *pose = &g_array_index(poses->list, PlPose, i);
        lookups += score_pose(poses, pose, limit);
        if (pose->miss <= limit)
            g_array_append_val(list, *pose);
        limit = fmin(limit, fmin(MISS_FACTOR * pose->miss, 1 - FOUND_SHARE * (1 - pose->miss)) + margin);
    }
    g_array_sort(list, compare_poses);
    guint count = 0;
    while (count < MIN(list->len, most) && g_array_index(list, PlPose, count).miss <= limit)
        count++;
    return g_array_set_size(list, count);
}

/* Adds the scenarios of the highest rank to the finalists, unless one of those has that rank already. */
static void add_scenarios(const PlFunction *function, const PlPoses *poses, GArray *finalists) {
    PlRank top = {0};
    for (guint i = 0; i < finalists->len; i++) {
        PlRank rank = pl_function_rank(function, &g_array_index(finalists, PlPose, i).motion, poses->coarse);
        top = pl_rank_compare(rank, top) > 0 ? rank : top;
    }
    g_autoptr(GArray) better = g_array_new(false, false, sizeof(PlPose));
    for (guint i = 0, ranked = 0; i < poses->list->len && ranked < MAX_SCENARIOS; i++) {
        const PlPose *pose = &g_array_index(poses->list, PlPose, i);
        if (!pose->functional)
            continue;
        ranked++;
        PlRank rank = pl_function_rank(function, &pose->motion, poses->coarse);
        int order = pl_rank_compare(rank, top);
        if (order > 0)
            g_array_set_size(better, 0);
        if (order > 0 || (order == 0 && better->len > 0)) {
            top = rank;
            g_array_append_val(better, *pose);
        }
    }
    for (guint i = 0; i < better->len; i++)
        score_pose(poses, &g_array_index(better, PlPose, i), INFINITY);
    g_array_sort(better, compare_poses);
    g_array_append_vals(finalists, better->data, MIN(better->len, FUNCTION_FINALISTS));
}

static PlOverlay *overlay_pose(const PlPair *pair, const PlPose *pose) {
    PlTransform motion = pose->exact ? pose->motion : pl_pose_refine(pair, &pose->motion);
    return pl_overlay_new(pair, &motion);
}

/* A pose compared in full. */
typedef struct {
    PlOverlay *overlay;
    PlPartComparison *result;
    PlRank rank;
    double similarity;
    bool contends; /* it leaves about as much of the part in place as any */
    double weight; /* of its changes */
    double extent; /* of its changes: the values that differ and, for less, the distances moved */
    double travel;
    int unmoved; /* 2 if the part stays where it is, and 1 if it is only shifted */
} Trial;

static void weigh_changes(Trial *trial) {
    const PlPartComparison *result = trial->result;
    for (int i = 0; i < (int)result->changes->len; i++) {
        const PlChange *change = pl_part_comparison_change(result, i);
        bool stray =
            change->kind == PL_CHANGE_FACES ||
            (change->kind == PL_CHANGE_FEATURE && pl_type_info(change->type)->flags & PL_TYPE_GROUPING);
        trial->weight +=
            stray ? STRAY_FACE_WEIGHT * MAX(change->faces[PL_OLD]->len, change->faces[PL_NEW]->len) : 1;
        trial->extent += change->params->len + (change->status != PL_STATUS_CHANGED) +
                         change->moved / (2 * trial->overlay->pair->sides[PL_OLD]->radius);
    }
}

static Trial try_pose(const PlPoses *poses, const PlFunction *function, const PlPose *pose,
                      const PlTransform *rest) {
    Trial trial = {.overlay = overlay_pose(poses->pair, pose), .travel = pose->travel};
    trial.unmoved = (pose->travel <= poses->coarse) +
                    (pl_vec_distance(pose->motion.x, rest->x) + pl_vec_distance(pose->motion.y, rest->y) <
                     PL_SMOOTH_ANGLE);
    trial.result = pl_difference_find(trial.overlay);
    trial.similarity = pl_difference_similarity(trial.overlay, trial.result);
    if (function)
        trial.rank = pl_function_rank(function, &trial.result->registration.motion, poses->coarse);
    weigh_changes(&trial);
    return trial;
}

/* The fewest changes, then the least motion. Between files that are turned anyway, motion says little, and
 * the slighter changes come before it. */
static bool is_better(const Trial *a, const Trial *b) {
    const PlPair *pair = a->overlay->pair;
    if (a->contends != b->contends)
        return a->contends;
    if (a->weight != b->weight)
        return a->weight < b->weight;
    if (a->unmoved != b->unmoved)
        return a->unmoved > b->unmoved;
    if (fabs(a->extent - b->extent) > pair->tolerance / pair->sides[PL_OLD]->radius)
        return a->extent < b->extent;
    return a->travel < b->travel;
}

static int choose_trial(Trial *trials, int count) {
    double most = 0;
    for (int i = 0; i < count; i++)
        most = fmax(most, trials[i].similarity);
    for (int i = 0; i < count; i++)
        trials[i].contends = trials[i].similarity >= CONTENDING_SIMILARITY * most;

    int best = 0, functional = 0;
    for (int i = 1; i < count; i++) {
        int order = pl_rank_compare(trials[i].rank, trials[functional].rank);
        if (order > 0 || (order == 0 && is_better(&trials[i], &trials[functional])))
            functional = i;
        if (is_better(&trials[i], &trials[best]))
            best = i;
    }
    bool tolerable =
        trials[functional].similarity > 0 &&
        trials[functional].result->changes->len <= FUNCTION_PRIVILEGE * trials[best].result->changes->len;
    return tolerable ? functional : best;
}

static PlRegistrationMethod name_method(const Trial *trial) {
    PlRegistrationMethod method = pl_rank_method(trial->rank);
    if (method != PL_REGISTERED_NOT)
        return method;
    const PlReading *reading = trial->result->readings[PL_OLD];
    int common = 0;
    PL_EACH_FEATURE(id, reading) {
        const PlMatch *match = &trial->result->features[PL_OLD][id];
        common += match->status == PL_STATUS_UNCHANGED && match->partner != PL_NONE &&
                  id != trial->overlay->pair->sides[PL_OLD]->web &&
                  !(pl_type_info(pl_reading_feature(reading, id)->type)->flags & PL_TYPE_GROUPING);
    }
    return common >= 2 ? PL_REGISTERED_BY_FEATURES : PL_REGISTERED_BY_FACES;
}

PlPartComparison *pl_register(const PlPair *pair, const PlTransform *rest, const PlJob *job,
                              PlOverlay **overlay) {
    /* Leaving the part where it is comes first, and is all that an untouched part needs. */
    g_autoptr(PlFunction) function = pl_function_new(pair);
    PlPoses poses = start_poses(pair, false);
    PlPose resting = {.motion = *rest, .votes = INFINITY};
    score_pose(&poses, &resting, 0);
    g_array_append_val(poses.list, resting);
    Trial trials[FINALISTS + FUNCTION_FINALISTS + 1];
    int count = 0;
    /* A mesh's edges depend on its segmentation, so they cannot rule that out. */
    resting.exact |= has_mesh(pair);
    if (resting.miss == 0 || has_mesh(pair))
        trials[count++] = try_pose(&poses, function, &resting, rest);

    if (count == 0 || !trials[0].overlay->identical) {
        if (function)
            pl_function_propose(function, &poses);
        propose_by_shape(&poses);
        for (guint i = 0; i < poses.list->len; i++) {
            PlPose *pose = &g_array_index(poses.list, PlPose, i);
            pose->travel = pl_motion_distance(pair->sides[PL_NEW], &pose->motion, rest);
        }
        bool large = pair->sides[PL_NEW]->part->n_edges > LARGE_PART;
        g_autoptr(GArray) finalists = shortlist(&poses, INFINITY, large ? FINALISTS / 2 : FINALISTS);
        if (function)
            add_scenarios(function, &poses, finalists);
        for (guint i = 0; i < finalists->len && !pl_job_cancelled(job, NULL); i++) {
            trials[count++] = try_pose(&poses, function, &g_array_index(finalists, PlPose, i), rest);
            if (trials[count - 1].overlay->identical)
                break;
        }
    }
    g_array_unref(poses.list);

    int chosen = count == 0 || pl_job_cancelled(job, NULL) ? PL_NONE : choose_trial(trials, count);
    for (int i = 0; i < count; i++) {
        if (i != chosen) {
            pl_overlay_free(trials[i].overlay);
            pl_part_comparison_free(trials[i].result);
        }
    }
    if (chosen == PL_NONE)
        return NULL;
    trials[chosen].result->registration.method = name_method(&trials[chosen]);
    *overlay = trials[chosen].overlay;
    return trials[chosen].result;
}

bool pl_register_is_mirror(const PlPair *pair) {
    double old_area = pair->sides[PL_OLD]->part->area, new_area = pair->sides[PL_NEW]->part->area;
    if (fabs(old_area - new_area) > (has_mesh(pair) ? MESH_AREA_ERROR : SOLID_AREA_ERROR) * old_area)
        return false;
    PlPoses poses = start_poses(pair, true);
    propose_by_shape(&poses);
    g_autoptr(GArray) finalists =
        shortlist(&poses, has_mesh(pair) ? INFINITY : MIRROR_MISS, MIRROR_FINALISTS);
    g_array_unref(poses.list);
    for (guint i = 0; i < finalists->len; i++) {
        g_autoptr(PlOverlay) overlay = overlay_pose(pair, &g_array_index(finalists, PlPose, i));
        if (overlay->identical)
            return true;
    }
    return false;
}
