#include "core/model/query/tree.h"

#include "core/model/part.h"

enum {
    LEAF_ITEMS = 4,
    UNEVEN_DEPTH = 32, /* below this, branches are halved by count, which bounds the depth */
    MAX_DEPTH = UNEVEN_DEPTH + 32,
};

typedef struct {
    PlBox box;
    int item;
} Entry;

/* A leaf holds `count` entries from `first`. A branch has none, and its children are `first` and the next. */
typedef struct {
    PlBox box;
    int first, count;
} Branch;

struct PlBoxTree {
    Entry *entries;
    Branch *branches;
    int n_branches;
};

/* Moves the entries whose centres lie in the lower half of their widest spread to the front. */
static int partition(Entry *entries, int count) {
    PlBox centres = pl_box_empty();
    for (int i = 0; i < count; i++)
        centres = pl_box_add(centres, pl_box_centre(entries[i].box));
    PlVec3 size = pl_vec_sub(centres.max, centres.min);
    PlVec3 axis = size.x >= size.y && size.x >= size.z ? pl_vec(1, 0, 0)
                  : size.y >= size.z                   ? pl_vec(0, 1, 0)
                                                       : pl_vec(0, 0, 1);
    double middle = pl_vec_dot(pl_box_centre(centres), axis);

    int lower = 0;
    for (int i = 0; i < count; i++) {
        if (pl_vec_dot(pl_box_centre(entries[i].box), axis) < middle) {
            Entry entry = entries[i];
            entries[i] = entries[lower];
            entries[lower++] = entry;
        }
    }
    return lower;
}

static void grow_branch(PlBoxTree *tree, int id, PlSpan span, int depth) {
    if (span.count <= LEAF_ITEMS) {
        PlBox box = pl_box_empty();
        for (int i = span.first; i < span.first + span.count; i++)
            box = pl_box_union(box, tree->entries[i].box);
        tree->branches[id] = (Branch){box, span.first, span.count};
        return;
    }
    int lower = depth < UNEVEN_DEPTH ? partition(tree->entries + span.first, span.count) : 0;
    if (lower == 0 || lower == span.count)
        lower = span.count / 2;
    int child = tree->n_branches;
    tree->n_branches += 2;
    grow_branch(tree, child, (PlSpan){span.first, lower}, depth + 1);
    grow_branch(tree, child + 1, (PlSpan){span.first + lower, span.count - lower}, depth + 1);
    tree->branches[id] =
        (Branch){pl_box_union(tree->branches[child].box, tree->branches[child + 1].box), child, 0};
}

PlBoxTree *pl_box_tree_new(const PlBox *boxes, int count) {
    PlBoxTree *tree = g_new0(PlBoxTree, 1);
    tree->entries = g_new(Entry, count);
    int used = 0;
    for (int i = 0; i < count; i++) {
        if (boxes[i].min.x <= boxes[i].max.x)
            tree->entries[used++] = (Entry){boxes[i], i};
    }
    if (used > 0) {
        tree->branches = g_new(Branch, 2 * (gsize)used);
        tree->n_branches = 1;
        grow_branch(tree, 0, (PlSpan){0, used}, 0);
        tree->branches = g_renew(Branch, tree->branches, tree->n_branches);
    }
    return tree;
}

void pl_box_tree_free(PlBoxTree *tree) {
    if (!tree)
        return;
    g_free(tree->entries);
    g_free(tree->branches);
    g_free(tree);
}

/* A point, or a ray from it with the reciprocals of its direction, or a box. */
typedef struct {
    PlVec3 origin, inverse;
    double from;
    PlBox box;
} Probe;

/* How far off a box is; NAN, which is within no limit, when it cannot be reached at all. */
typedef double (*Measure)(const Probe *probe, const PlBox *box);

/* A ray in the plane of a slab's side gives NAN, which these comparisons pass over. */
static inline void clip_slab(double low, double high, double origin, double inverse, double *in,
                             double *out) {
    double near = ((inverse < 0 ? high : low) - origin) * inverse;
    double far = ((inverse < 0 ? low : high) - origin) * inverse;
    *in = near > *in ? near : *in;
    *out = far < *out ? far : *out;
}

static inline double measure_ray(const Probe *ray, const PlBox *box) {
    double in = ray->from, out = INFINITY;
    clip_slab(box->min.x, box->max.x, ray->origin.x, ray->inverse.x, &in, &out);
    clip_slab(box->min.y, box->max.y, ray->origin.y, ray->inverse.y, &in, &out);
    clip_slab(box->min.z, box->max.z, ray->origin.z, ray->inverse.z, &in, &out);
    return in <= out && in < INFINITY ? in : NAN;
}

static inline double measure_point(const Probe *probe, const PlBox *box) {
    PlVec3 point = probe->origin;
    return pl_vec_distance(point, pl_vec(CLAMP(point.x, box->min.x, box->max.x),
                                         CLAMP(point.y, box->min.y, box->max.y),
                                         CLAMP(point.z, box->min.z, box->max.z)));
}

static inline double measure_box(const Probe *probe, const PlBox *box) {
    const PlBox *own = &probe->box;
    bool overlaps = own->min.x <= box->max.x && own->min.y <= box->max.y && own->min.z <= box->max.z &&
                    box->min.x <= own->max.x && box->min.y <= own->max.y && box->min.z <= own->max.z;
    return overlaps ? 0 : NAN;
}

G_ALWAYS_INLINE static inline void walk(const PlBoxTree *tree, const Probe *probe, Measure measure,
                                        const double *limit, PlVisitFunc visit, gpointer data) {
    struct {
        int branch;
        double distance;
    } stack[MAX_DEPTH + 2];
    if (tree->n_branches == 0)
        return;
    stack[0].branch = 0;
    stack[0].distance = measure(probe, &tree->branches[0].box);

    for (int height = 1; height > 0;) {
        height--;
        if (!(stack[height].distance <= *limit))
            continue;
        const Branch *branch = &tree->branches[stack[height].branch];
        for (int i = branch->first; i < branch->first + branch->count; i++) {
            if (measure(probe, &tree->entries[i].box) <= *limit)
                visit(tree->entries[i].item, data);
        }
        if (branch->count > 0)
            continue;

        /* The nearer child goes on top. */
        double distances[2] = {measure(probe, &tree->branches[branch->first].box),
                               measure(probe, &tree->branches[branch->first + 1].box)};
        int nearer = distances[1] < distances[0];
        stack[height].branch = branch->first + !nearer;
        stack[height++].distance = distances[!nearer];
        stack[height].branch = branch->first + nearer;
        stack[height++].distance = distances[nearer];
    }
}

void pl_box_tree_walk_ray(const PlBoxTree *tree, PlVec3 origin, PlVec3 direction, double from,
                          const double *to, PlVisitFunc visit, gpointer data) {
    Probe ray = {origin, {1 / direction.x, 1 / direction.y, 1 / direction.z}, from};
    walk(tree, &ray, measure_ray, to, visit, data);
}

void pl_box_tree_walk_near(const PlBoxTree *tree, PlVec3 point, const double *reach, PlVisitFunc visit,
                           gpointer data) {
    Probe probe = {.origin = point};
    walk(tree, &probe, measure_point, reach, visit, data);
}

void pl_box_tree_walk_box(const PlBoxTree *tree, PlBox box, PlVisitFunc visit, gpointer data) {
    Probe probe = {.box = box};
    const double limit = 0;
    walk(tree, &probe, measure_box, &limit, visit, data);
}
