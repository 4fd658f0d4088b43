#include "core/compare/register/poses.h"

#include "core/base/order.h"

#define OUTLYING_PINS 12

/* One pair of pins proposes no more turns than this. */
#define MAX_TURNS 512

/* The vote of a second pin that is as far from the axis as its partner, but not as far along it. */
#define SLID_VOTE 0.25

void pl_poses_add(PlPoses *poses, PlTransform old_frame, PlTransform new_frame, double votes) {
    if (poses->mirror)
        new_frame.y = pl_vec_negate(new_frame.y);
    PlTransform back = pl_transform_invert(&new_frame);
    PlPose pose = {pl_transform_then(&back, &old_frame), votes, poses->functional, NAN};
    g_array_append_val(poses->list, pose);
}

void pl_poses_add_pinned(PlPoses *poses, const PlPin *old_pin, const PlPin *new_pin,
                         GArray *const seconds[2]) {
    /* Where the old seconds lie: x along the pin, and y away from it. */
    int n_old = (int)seconds[PL_OLD]->len, turns = 0;
    const PlPin *olds = (const PlPin *)seconds[PL_OLD]->data;
    g_autofree PlVec2 *places = g_new(PlVec2, n_old);
    for (int i = 0; i < n_old; i++) {
        PlVec3 arm = pl_vec_sub(olds[i].point, old_pin->point);
        places[i] = pl_vec2(pl_vec_dot(arm, old_pin->axis), pl_vec_length(pl_vec_reject(arm, old_pin->axis)));
    }

    for (guint j = 0; j < seconds[PL_NEW]->len && turns < MAX_TURNS; j++) {
        const PlPin *second = &g_array_index(seconds[PL_NEW], PlPin, j);
        PlVec3 arm = pl_vec_sub(second->point, new_pin->point);
        double along = pl_vec_dot(arm, new_pin->axis),
               away = pl_vec_length(pl_vec_reject(arm, new_pin->axis));
        for (int i = 0; i < n_old && away > 2 * poses->coarse; i++) {
            if (olds[i].kind != second->kind || fabs(places[i].y - away) > poses->coarse)
                continue;
            pl_poses_add(
                poses,
                pl_transform_frame(old_pin->point, old_pin->axis, pl_vec_sub(olds[i].point, old_pin->point)),
                pl_transform_frame(new_pin->point, new_pin->axis, arm),
                fabs(places[i].x - along) <= poses->coarse ? 1 : SLID_VOTE);
            turns++;
        }
    }
}

static int compare_outlying(gconstpointer a, gconstpointer b, gpointer centre) {
    double first = pl_vec_distance(((const PlPin *)a)->point, *(PlVec3 *)centre);
    double second = pl_vec_distance(((const PlPin *)b)->point, *(PlVec3 *)centre);
    return (first < second) - (first > second);
}

void pl_pins_keep_outlying(GArray *const pins[2]) {
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        guint most = side == PL_OLD ? OUTLYING_PINS : 2 * OUTLYING_PINS;
        if (pins[side]->len <= most)
            continue;
        PlVec3 centre = {0, 0, 0};
        for (guint i = 0; i < pins[side]->len; i++)
            centre = pl_vec_step(centre, g_array_index(pins[side], PlPin, i).point, 1.0 / pins[side]->len);
        g_array_sort_with_data(pins[side], compare_outlying, &centre);
        g_array_set_size(pins[side], most);
    }
}

double pl_motion_distance(const PlGauge *gauge, const PlTransform *a, const PlTransform *b) {
    double x = pl_vec_distance(a->x, b->x), y = pl_vec_distance(a->y, b->y), z = pl_vec_distance(a->z, b->z);
    return pl_vec_distance(pl_transform_point(a, gauge->centre), pl_transform_point(b, gauge->centre)) +
           gauge->radius * sqrt((x * x + y * y + z * z) / 2);
}

/* A number that differs between two poses by no more than they do: how far along some line they put some
 * point. */
static double pose_key(const PlPose *pose, const PlGauge *gauge) {
    PlVec3 point = pl_vec_step(gauge->centre, pl_vec(0.36, 0.48, 0.8), gauge->radius);
    return pl_vec_dot(pl_transform_point(&pose->motion, point), pl_vec(0.744, -0.192, 0.64));
}

typedef struct {
    double key;
    int pose;
} Keyed;

static int compare_keys(gconstpointer a, gconstpointer b) {
    double first = ((const Keyed *)a)->key, second = ((const Keyed *)b)->key;
    return PL_ORDER(first, second);
}

static int compare_votes(gconstpointer a, gconstpointer b) {
    double first = ((const PlPose *)a)->votes, second = ((const PlPose *)b)->votes;
    return (first < second) - (first > second);
}

void pl_poses_merge(PlPoses *poses) {
    const PlGauge *gauge = poses->pair->sides[PL_NEW];
    PlPose *all = (PlPose *)poses->list->data;
    g_autoptr(GArray) order = g_array_sized_new(false, false, sizeof(Keyed), poses->list->len);
    for (guint i = 0; i < poses->list->len; i++) {
        Keyed keyed = {pose_key(&all[i], gauge), (int)i};
        if (isfinite(keyed.key))
            g_array_append_val(order, keyed);
    }
    g_array_sort(order, compare_keys);

    /* Each proposal may join one whose key is close, and the one that was proposed first leads. */
    Keyed *keys = (Keyed *)order->data;
    guint kept = 0;
    for (guint i = 0; i < order->len; i++) {
        Keyed *leader = NULL;
        for (guint j = kept; !leader && j > 0 && keys[i].key - keys[j - 1].key <= poses->coarse; j--) {
            if (pl_motion_distance(gauge, &all[keys[i].pose].motion, &all[keys[j - 1].pose].motion) <=
                poses->coarse)
                leader = &keys[j - 1];
        }
        if (!leader) {
            keys[kept++] = keys[i];
            continue;
        }
        int first = MIN(leader->pose, keys[i].pose), later = MAX(leader->pose, keys[i].pose);
        all[first].votes += all[later].votes;
        all[first].functional |= all[later].functional;
        leader->pose = first;
    }

    GArray *merged = g_array_sized_new(false, false, sizeof(PlPose), kept);
    for (guint i = 0; i < kept; i++)
        g_array_append_val(merged, all[keys[i].pose]);
    g_array_sort(merged, compare_votes);
    g_array_unref(poses->list);
    poses->list = merged;
}
