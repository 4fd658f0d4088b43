/* Poses from things with an axis: features, circular edges, and the part's own principal axes. */
#include "core/compare/register/poses.h"

#include "core/base/order.h"
#include "core/geometry/fit/linear.h"

/* How many circles of the old part are tried, and how many of the new part for each. */
#define CIRCLE_SEEDS 4
#define CIRCLE_MATCHES 4

/* How many edges of the old part may fix the turn about a circle's axis. */
#define TURN_SEEDS 6

/* Principal axes are all that a part without edges has, so their few proposals must not be outvoted. */
#define MOMENT_VOTES 2

static PlPin reversed(PlPin pin) {
    pin.axis = pl_vec_negate(pin.axis);
    return pin;
}

static GArray *list_feature_pins(const PlGauge *gauge) {
    GArray *pins = g_array_new(false, false, sizeof(PlPin));
    PL_EACH_FEATURE(id, gauge->reading) {
        const PlFeature *feature = pl_reading_feature(gauge->reading, id);
        const PlParam *position = pl_feature_param(feature, PL_PARAM_POSITION);
        const PlParam *axis = pl_feature_param(feature, PL_PARAM_AXIS);
        if (position && axis && feature->faces->len > 0 && id != gauge->web &&
            pl_vec_length(axis->vector) > 0) {
            PlPin pin = {position->vector, pl_vec_unit(axis->vector), feature->type};
            g_array_append_val(pins, pin);
        }
    }
    return pins;
}

void pl_poses_from_features(PlPoses *poses) {
    g_autoptr(GArray) olds = list_feature_pins(poses->pair->sides[PL_OLD]);
    g_autoptr(GArray) news = list_feature_pins(poses->pair->sides[PL_NEW]);
    GArray *const pins[2] = {olds, news};
    pl_pins_keep_outlying(pins);
    for (guint i = 0; i < olds->len; i += 2) {
        for (guint j = 0; j < news->len; j++) {
            PlPin a = g_array_index(olds, PlPin, i), b = g_array_index(news, PlPin, j), back = reversed(b);
            if (a.kind != b.kind)
                continue;
            pl_poses_add_pinned(poses, &a, &b, pins);
            pl_poses_add_pinned(poses, &a, &back, pins);
        }
    }
}

typedef struct {
    int edge;
    double rank; /* the least comes first */
} Ranked;

static int compare_ranks(gconstpointer a, gconstpointer b) {
    double first = ((const Ranked *)a)->rank, second = ((const Ranked *)b)->rank;
    return PL_ORDER(first, second);
}

/* The whole circles: the largest first, or given a radius, the nearest to it. */
static GArray *rank_circles(const PlPart *part, double radius) {
    GArray *circles = g_array_new(false, false, sizeof(Ranked));
    PL_EACH_EDGE(id, part) {
        const PlEdge *edge = &part->edges[id];
        if (edge->curve.kind != PL_CURVE_CIRCLE || edge->vertices[0] != edge->vertices[1])
            continue;
        Ranked circle = {id, radius > 0 ? fabs(edge->curve.radius - radius) : -edge->curve.radius};
        guint most = radius > 0 ? CIRCLE_MATCHES : CIRCLE_SEEDS;
        if (circles->len == most && circle.rank >= g_array_index(circles, Ranked, most - 1).rank)
            continue;
        g_array_append_val(circles, circle);
        g_array_sort(circles, compare_ranks);
        g_array_set_size(circles, MIN(circles->len, most));
    }
    return circles;
}

static PlPin edge_pin(const PlGauge *gauge, int id) {
    const PlEdge *edge = &gauge->part->edges[id];
    return (PlPin){gauge->keys[id], edge->curve.axis,
                   2 * (int)edge->curve.kind + (edge->vertices[0] == edge->vertices[1])};
}

/* Some of the edges that lie off the pin's axis. */
static GArray *choose_turn_seeds(const PlGauge *gauge, const PlPin *pin, double coarse) {
    g_autoptr(GArray) off_axis = g_array_new(false, false, sizeof(PlPin));
    PL_EACH_EDGE(id, gauge->part) {
        PlPin second = edge_pin(gauge, id);
        if (pl_axis_distance(pin->point, pin->axis, second.point) > 2 * coarse)
            g_array_append_val(off_axis, second);
    }
    GArray *seeds = g_array_new(false, false, sizeof(PlPin));
    for (guint i = 0; i < off_axis->len; i += 1 + off_axis->len / TURN_SEEDS)
        g_array_append_val(seeds, g_array_index(off_axis, PlPin, i));
    return seeds;
}

/* A turned part fits in any turn about its axis, so the least one is proposed. */
static void propose_least_turn(PlPoses *poses, const PlPin *a, const PlPin *b) {
    PlVec3 hinge = pl_vec_cross(b->axis, a->axis);
    hinge = pl_vec_length(hinge) > PL_ANGLE_TOLERANCE ? hinge : pl_vec_perpendicular(a->axis);
    pl_poses_add(poses, pl_transform_frame(a->point, a->axis, hinge),
                 pl_transform_frame(b->point, b->axis, hinge), 1);
}

void pl_poses_from_circles(PlPoses *poses) {
    const PlGauge *old_side = poses->pair->sides[PL_OLD], *new_side = poses->pair->sides[PL_NEW];
    g_autoptr(GArray) seeds = rank_circles(old_side->part, 0);
    g_autoptr(GArray) all_new = g_array_sized_new(false, false, sizeof(PlPin), new_side->part->n_edges);
    PL_EACH_EDGE(id, new_side->part) {
        PlPin pin = edge_pin(new_side, id);
        g_array_append_val(all_new, pin);
    }

    for (guint i = 0; i < seeds->len; i++) {
        int seed = g_array_index(seeds, Ranked, i).edge;
        PlPin a = edge_pin(old_side, seed);
        g_autoptr(GArray) matches = rank_circles(new_side->part, old_side->part->edges[seed].curve.radius);
        g_autoptr(GArray) turn_seeds = choose_turn_seeds(old_side, &a, poses->coarse);
        GArray *const seconds[2] = {turn_seeds, all_new};
        for (guint j = 0; j < 2 * matches->len; j++) {
            PlPin b = edge_pin(new_side, g_array_index(matches, Ranked, j / 2).edge);
            b = j % 2 ? reversed(b) : b;
            pl_poses_add_pinned(poses, &a, &b, seconds);
            propose_least_turn(poses, &a, &b);
        }
    }
}

/* Of the surface. A triangle's second moment is a twelfth of its corners' and of their sum's. */
static PlEigen find_principal_axes(const PlGauge *gauge) {
    const PlPart *part = gauge->part;
    PlSymmetric moments = {0};
    for (int triangle = 0; triangle < part->n_triangles; triangle++) {
        PlVec3 arms[3];
        for (int i = 0; i < 3; i++)
            arms[i] = pl_vec_sub(part->nodes[part->triangles[triangle].nodes[i]].point, gauge->centre);
        double weight =
            pl_vec_length(pl_vec_cross(pl_vec_sub(arms[1], arms[0]), pl_vec_sub(arms[2], arms[0])));
        for (int i = 0; i < 3; i++)
            pl_symmetric_add(&moments, arms[i], weight);
        pl_symmetric_add(&moments, pl_vec_add(pl_vec_add(arms[0], arms[1]), arms[2]), weight);
    }
    return pl_symmetric_eigen(&moments);
}

void pl_poses_from_moments(PlPoses *poses) {
    const PlGauge *old_side = poses->pair->sides[PL_OLD], *new_side = poses->pair->sides[PL_NEW];
    PlEigen a = find_principal_axes(old_side), b = find_principal_axes(new_side);
    for (int signs = 0; signs < 4; signs++) {
        pl_poses_add(poses, pl_transform_frame(old_side->centre, a.vectors[0], a.vectors[2]),
                     pl_transform_frame(new_side->centre, pl_vec_scale(b.vectors[0], signs & 1 ? -1 : 1),
                                        pl_vec_scale(b.vectors[2], signs & 2 ? -1 : 1)),
                     MOMENT_VOTES);
    }
}
