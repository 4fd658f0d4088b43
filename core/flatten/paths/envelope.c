/* Follows one closed path, but takes the other wherever that lies further out. A place on a path is the
 * number of a span plus a fraction of it. */
#include "core/flatten/paths/paths.h"
#include "core/model/query/tree.h"

/* Looks at a span in no fewer and no more places than these. */
static const int FEWEST_PROBES = 8, MOST_PROBES = 256;

/* Halvings that find where the paths part. */
static const int N_HALVINGS = 30;

typedef struct {
    const PlPath *path;
    PlBoxTree *tree;
    PlVec2 point;
    double reach, place;
} Search;

/* Where the second path lies outside the first. */
typedef struct {
    double from, to; /* on the second */
} Detour;

static PlPathSpan span_at(const PlPath *path, int i) {
    int count = pl_path_count(path);
    return pl_path_span(path, (i % count + count) % count);
}

static PlVec2 point_at(const PlPath *path, double place) {
    return pl_span_point(span_at(path, (int)floor(place)), place - floor(place));
}

static void try_span(int i, gpointer data) {
    Search *search = data;
    PlPathSpan span = pl_path_span(search->path, i);
    double fraction = pl_span_nearest(span, search->point);
    double distance = pl_vec2_distance(pl_span_point(span, fraction), search->point);
    if (distance < search->reach) {
        search->reach = distance;
        search->place = i + fraction;
    }
}

/* How far a point lies outside the material; negative within it. Leaves the nearest place in the search. */
static double clearance(Search *search, PlVec2 point) {
    search->point = point;
    search->reach = INFINITY;
    pl_box_tree_walk_near(search->tree, pl_vec(point.x, point.y, 0), &search->reach, try_span, search);
    int i = (int)floor(search->place);
    PlVec2 direction = pl_span_direction(span_at(search->path, i), search->place - i);
    if (search->place == i)
        direction = pl_vec2_add(direction, pl_span_direction(span_at(search->path, i - 1), 1));
    return copysign(search->reach,
                    pl_vec2_cross(pl_vec2_sub(point, point_at(search->path, search->place)), direction));
}

/* The place between one that is not outside and one that is, where the second path leaves the first. */
static double find_parting(Search *search, const PlPath *second, double inside, double outside,
                           double slack) {
    double level = fmax(clearance(search, point_at(second, inside)), 0) + slack;
    for (int i = 0; i < N_HALVINGS; i++) {
        double middle = (inside + outside) / 2;
        if (clearance(search, point_at(second, middle)) > level)
            outside = middle;
        else
            inside = middle;
    }
    return inside;
}

static GArray *list_probes(const PlPath *path, double step) {
    GArray *places = g_array_new(false, false, sizeof(double));
    PL_EACH_SPAN(i, path) {
        int count = (int)CLAMP(pl_span_length(pl_path_span(path, i)) / step, FEWEST_PROBES, MOST_PROBES);
        for (int k = 0; k < count; k++) {
            double place = i + (double)k / count;
            g_array_append_val(places, place);
        }
    }
    return places;
}

/* Lists the detours in order. Returns false when the second path is outside all the way round. */
static bool list_detours(Search *search, const PlPath *second, double step, double tolerance, GArray *detours,
                         double *farthest) {
    g_autoptr(GArray) probes = list_probes(second, step);
    const double *places = (const double *)probes->data;
    int count = (int)probes->len, start = -1;
    g_autofree double *gaps = g_new(double, count);
    for (int i = 0; i < count; i++) {
        gaps[i] = clearance(search, point_at(second, places[i]));
        *farthest = fmax(*farthest, gaps[i]);
        if (gaps[i] <= tolerance && start < 0)
            start = i;
    }
    if (start < 0)
        return false;

    Detour detour = {0, 0};
    double height = 0;
    for (int i = start; i < start + count; i++) {
        double here = places[i % count] + (i >= count ? pl_path_count(second) : 0);
        double next = places[(i + 1) % count] + (i + 1 >= count ? pl_path_count(second) : 0);
        bool out = gaps[i % count] > tolerance, out_next = gaps[(i + 1) % count] > tolerance;
        height = out ? fmax(height, gaps[i % count]) : 0;
        if (!out && out_next)
            detour.from = find_parting(search, second, here, next, PL_NEGLIGIBLE(tolerance));
        if (out && !out_next && height > PL_PAIR_SLACK(tolerance)) {
            detour.to = find_parting(search, second, next, here, PL_NEGLIGIBLE(tolerance));
            g_array_append_val(detours, detour);
        }
    }
    return true;
}

static void add_stretch(GArray *legs, const PlPath *path, double from, double to) {
    for (int i = (int)floor(from); i < to; i++) {
        PlPathSpan span = pl_span_part(span_at(path, i), fmax(from - i, 0), fmin(to - i, 1));
        pl_legs_add(legs, span, false);
    }
}

static void follow_detours(Search *search, const PlPath *second, const GArray *detours, double tolerance,
                           GArray *legs) {
    const PlPath *first = search->path;
    for (guint i = 0; i < detours->len; i++) {
        Detour detour = g_array_index(detours, Detour, i),
               next = g_array_index(detours, Detour, (i + 1) % detours->len);
        add_stretch(legs, second, detour.from, detour.to);
        PlVec2 back = point_at(second, detour.to), away = point_at(second, next.from);
        clearance(search, back);
        double from = search->place;
        clearance(search, away);
        double to = search->place;

        /* Two detours may touch, and then nothing of the first path lies between them. */
        double between = next.from - detour.to + (i + 1 == detours->len ? pl_path_count(second) : 0);
        if (between >= 1 || pl_vec2_distance(back, away) > PL_SIZE_SLACK(tolerance))
            add_stretch(legs, first, from, to < from ? to + pl_path_count(first) : to);
    }
}

PlPath *pl_path_envelope(const PlPath *first, const PlPath *second, double step, double tolerance) {
    if (pl_path_count(first) == 0 || pl_path_count(second) == 0)
        return NULL;
    g_autofree PlBox *boxes = g_new(PlBox, pl_path_count(first));
    PL_EACH_SPAN(i, first)
        boxes[i] = pl_span_box(pl_path_span(first, i));
    g_autoptr(PlBoxTree) tree = pl_box_tree_new(boxes, pl_path_count(first));
    Search search = {first, tree};

    g_autoptr(GArray) detours = g_array_new(false, false, sizeof(Detour));
    g_autoptr(GArray) legs = pl_legs_new();
    double farthest = 0;
    if (!list_detours(&search, second, step, PL_PAIR_SLACK(tolerance), detours, &farthest))
        add_stretch(legs, second, 0, pl_path_count(second));
    else if (detours->len == 0)
        add_stretch(legs, first, 0, pl_path_count(first));
    else
        follow_detours(&search, second, detours, tolerance, legs);
    g_autoptr(PlPath) envelope = pl_path_from_legs(legs, true, tolerance);

    /* It must hold the material of both, and little more. */
    double gain = pl_path_area(envelope) - fmax(pl_path_area(first), pl_path_area(second));
    double length = pl_path_length(first), slack = PL_SIZE_SLACK(tolerance) * length;
    bool once_round = pl_path_length(envelope) <= length + pl_path_length(second);
    return once_round && gain >= -slack && gain <= farthest * length + slack ? g_steal_pointer(&envelope)
                                                                             : NULL;
}
