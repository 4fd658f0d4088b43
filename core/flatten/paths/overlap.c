/* Finds where a blank lies on itself. A ray that starts in the material must leave it and enter it by turns.
 */
#include "core/flatten/paths/paths.h"
#include "core/model/query/tree.h"

/* In tolerances: an overlap is at least this deep. The sides of a slit may touch. */
static const double LEAST_DEPTH = 10;

typedef struct {
    GArray *chords; /* of PlPathSpan, all straight */
    PlBoxTree *tree;
    double depth;

    int own; /* the chord that the ray starts on, or -1 */
    PlVec2 origin, direction;
    double exit, next_exit, entry; /* the distances of the first two, and of the first */
} Ray;

static void add_chords(GArray *chords, const PlPath *path, double sag) {
    PL_EACH_SPAN(i, path) {
        PlPathSpan span = pl_path_span(path, i);
        int steps = pl_span_steps(span, sag);
        for (int k = 0; k < steps; k++) {
            PlPathSpan chord = {pl_span_point(span, (double)k / steps),
                                pl_span_point(span, (k + 1.0) / steps), 0, -1};
            g_array_append_val(chords, chord);
        }
    }
}

static void try_chord(int id, gpointer data) {
    Ray *ray = data;
    PlPathSpan chord = g_array_index(ray->chords, PlPathSpan, id);
    PlVec2 from = pl_vec2_sub(chord.from, ray->origin), to = pl_vec2_sub(chord.to, ray->origin);
    double before = pl_vec2_cross(ray->direction, from), after = pl_vec2_cross(ray->direction, to);
    if (id == ray->own || (before < 0) == (after < 0))
        return;
    double distance =
        pl_vec2_dot(pl_vec2_step(from, pl_vec2_sub(to, from), before / (before - after)), ray->direction);
    if (before < 0 && distance > 0) {
        ray->next_exit = fmin(ray->next_exit, fmax(ray->exit, distance));
        ray->exit = fmin(ray->exit, distance);
    } else if (before >= 0 && distance > ray->depth) {
        ray->entry = fmin(ray->entry, distance);
    }
}

/* Whether the ray enters material twice running, or leaves it twice since it started in both; and where. */
static bool meets_two_layers(Ray *ray, PlVec2 origin, PlVec2 direction, PlVec2 *place) {
    ray->origin = origin;
    ray->direction = direction;
    ray->exit = ray->next_exit = ray->entry = INFINITY;
    pl_box_tree_walk_ray(ray->tree, pl_vec(origin.x, origin.y, 0), pl_vec(direction.x, direction.y, 0), 0,
                         &ray->next_exit, try_chord, ray);
    if (ray->exit > ray->depth && ray->next_exit + ray->depth < ray->entry) {
        *place = pl_vec2_step(origin, direction, ray->exit / 2);
        return true;
    }
    if (!(ray->entry + ray->depth < ray->exit) || isinf(ray->exit))
        return false;
    *place = pl_vec2_step(origin, direction, (ray->entry + ray->exit) / 2);
    return true;
}

/* Looks into the material from the middle of a chord, then both ways along its inner side. */
static bool overlaps_at(Ray *ray, int id, PlVec2 *place) {
    PlPathSpan chord = g_array_index(ray->chords, PlPathSpan, id);
    PlVec2 middle = pl_span_point(chord, 0.5), along = pl_span_direction(chord, 0.5),
           inward = pl_vec2_left(along);
    if (pl_span_length(chord) < ray->depth)
        return false;
    ray->own = id;
    if (meets_two_layers(ray, middle, inward, place))
        return true;
    PlVec2 inside = pl_vec2_step(middle, inward, ray->depth);
    return ray->exit > 2 * ray->depth && (meets_two_layers(ray, inside, along, place) ||
                                          meets_two_layers(ray, inside, pl_vec2_scale(along, -1), place));
}

void pl_paths_find_overlaps(const PlPath *const *paths, int count, int n_suspects, double tolerance,
                            GArray *places) {
    if (n_suspects == 0)
        return;
    g_autoptr(GArray) chords = g_array_new(false, false, sizeof(PlPathSpan));
    g_autofree int *ends = g_new(int, count);
    double depth = LEAST_DEPTH * tolerance;
    for (int i = 0; i < count; i++) {
        add_chords(chords, paths[i], i < n_suspects ? depth / 4 : depth);
        ends[i] = (int)chords->len;
    }
    g_autofree PlBox *boxes = g_new(PlBox, chords->len);
    for (guint i = 0; i < chords->len; i++)
        boxes[i] = pl_box_grow(pl_span_box(g_array_index(chords, PlPathSpan, i)), tolerance);
    g_autoptr(PlBoxTree) tree = pl_box_tree_new(boxes, (int)chords->len);

    Ray ray = {chords, tree, depth};
    for (int i = 0; i < n_suspects; i++) {
        PlVec2 place;
        for (int id = i > 0 ? ends[i - 1] : 0; id < ends[i]; id++) {
            if (overlaps_at(&ray, id, &place)) {
                g_array_append_val(places, place);
                break;
            }
        }
    }
}
