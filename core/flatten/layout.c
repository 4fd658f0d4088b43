/* Puts a blank on the sheet by its own shape alone, so that every pose of a part gives the same drawing. */
#include "core/flatten/steps.h"

#include "core/base/order.h"

/* Edges this near to parallel or square count together. */
static const double SQUARE_ANGLE = PL_RADIANS(0.05);

/* Directions whose edges are this near to the longest in all are tried too, up to a limit. */
static const double TIED_SHARE = 0.999;
#define MOST_DIRECTIONS 24

/* How much less up and down counts than left and right: a ratio that no symmetry can undo. */
static const double Y_WEIGHT = 0.618;

/* Millimetres. Places are put in order by cells of this size, which drawn dimensions do not fall between. */
static const double ORDER_CELL = 0.0731;

/* Straight edges that are parallel or square to each other. */
typedef struct {
    double angle; /* within a quarter turn */
    double length, longest;
} Bearing;

static int compare_bearings(const void *a, const void *b) {
    double difference = ((const Bearing *)a)->angle - ((const Bearing *)b)->angle;
    return PL_ORDER(difference, 0);
}

static void add_bearing(GArray *bearings, PlVec2 along, double length) {
    Bearing bearing = {fmod(atan2(along.y, along.x) + 2 * PL_PI, PL_PI / 2), length, length};
    g_array_append_val(bearings, bearing);
}

static void join_bearings(Bearing *kept, Bearing *other) {
    kept->length += other->length;
    if (other->longest > kept->longest) {
        kept->angle = other->angle;
        kept->longest = other->longest;
    }
    other->length = 0;
}

static PlVec2 path_middle(const PlPath *path) {
    PlVec2 sum = {0, 0};
    double length = PL_TINY;
    PL_EACH_SPAN(i, path) {
        PlPathSpan span = pl_path_span(path, i);
        PlVec2 middle = pl_span_point(span, 0.5);
        if (fabs(span.bulge) > SQUARE_ANGLE) {
            PlArc arc = pl_span_arc(span);
            middle =
                pl_vec2_step(arc.centre, pl_vec2_sub(middle, arc.centre), 2 * sin(arc.sweep / 2) / arc.sweep);
        }
        sum = pl_vec2_step(sum, middle, pl_span_length(span));
        length += pl_span_length(span);
    }
    return pl_vec2_scale(sum, 1 / length);
}

/* The outline's straight edges; without any, its chords; and on a disc, the ways to what is in it. */
static GArray *list_bearings(const PlFlat *flat, const PlPath *outline) {
    GArray *bearings = g_array_new(false, false, sizeof(Bearing));
    PlArc disc;
    if (pl_path_is_circle(outline, &disc)) {
        PL_EACH_FLAT_ITEM(id, flat) {
            PlVec2 spoke = pl_vec2_sub(path_middle(pl_flat_item(flat, id)->path), disc.centre);
            add_bearing(bearings, spoke, pl_vec2_length(spoke) + PL_TINY);
        }
    }
    for (int chords = 0; chords < 2 && bearings->len == 0; chords++) {
        PL_EACH_SPAN(i, outline) {
            PlPathSpan span = pl_path_span(outline, i);
            if (chords || span.bulge == 0)
                add_bearing(bearings, pl_vec2_sub(span.to, span.from), pl_span_length(span));
        }
    }

    g_array_sort(bearings, compare_bearings);
    Bearing *all = (Bearing *)bearings->data;
    guint kept = 0;
    for (guint i = 1; i < bearings->len; i++) {
        if (all[i].angle - all[kept].angle <= SQUARE_ANGLE)
            join_bearings(&all[kept], &all[i]);
        else
            kept = i;
    }
    if (kept > 0 && all[0].angle + PL_PI / 2 - all[kept].angle <= SQUARE_ANGLE)
        join_bearings(&all[0], &all[kept]);
    return bearings;
}

static PlBox turned_box(const PlPath *path, PlVec2 turn) {
    PlBox box = pl_box_empty();
    PL_EACH_SPAN(i, path) {
        PlPathSpan span = pl_path_span(path, i);
        box = pl_box_union(box, pl_span_box((PlPathSpan){pl_vec2_turn(span.from, turn),
                                                         pl_vec2_turn(span.to, turn), span.bulge}));
    }
    return box;
}

/* What a turn is judged by, in order, the less the better: the blank's height, and how far from its lower
 * left corner the outline and then each other layer lie. */
#define N_SCORES (PL_LAYER_BEVEL + 2)

static void score_turn(const PlPath *outline, const PlVec2 *middles, PlVec2 turn, double *scores) {
    PlBox box = turned_box(outline, turn);
    scores[0] = box.max.y - box.min.y;
    for (int layer = 0; layer <= PL_LAYER_BEVEL; layer++) {
        PlVec2 middle = pl_vec2_turn(middles[layer], turn);
        scores[layer + 1] = middle.x - box.min.x + Y_WEIGHT * (middle.y - box.min.y);
    }
}

static void find_middles(const PlFlat *flat, const PlPath *outline, PlVec2 *middles) {
    double lengths[PL_LAYER_BEVEL + 1];
    for (int layer = 0; layer <= PL_LAYER_BEVEL; layer++) {
        middles[layer] = path_middle(outline);
        lengths[layer] = 0;
    }
    PL_EACH_FLAT_ITEM(id, flat) {
        const PlFlatItem *item = pl_flat_item(flat, id);
        double length = pl_path_length(item->path) + PL_TINY;
        lengths[item->layer] += length;
        middles[item->layer] =
            pl_vec2_step(middles[item->layer], pl_vec2_sub(path_middle(item->path), middles[item->layer]),
                         length / lengths[item->layer]);
    }
}

static PlVec2 choose_turn(const PlFlat *flat, const PlPath *outline, double tolerance) {
    g_autoptr(GArray) bearings = list_bearings(flat, outline);
    const Bearing *all = (const Bearing *)bearings->data;
    double longest = 0, best[N_SCORES] = {INFINITY};
    for (guint i = 0; i < bearings->len; i++)
        longest = fmax(longest, all[i].length);
    PlVec2 middles[PL_LAYER_BEVEL + 1], chosen = {1, 0};
    find_middles(flat, outline, middles);

    for (guint i = 0, tried = 0; i < bearings->len && tried < MOST_DIRECTIONS; i++) {
        if (all[i].length < TIED_SHARE * longest)
            continue;
        tried++;
        PlVec2 turn = {cos(all[i].angle), -sin(all[i].angle)};
        for (int quarter = 0; quarter < 4; quarter++, turn = pl_vec2_left(turn)) {
            double scores[N_SCORES];
            score_turn(outline, middles, turn, scores);
            int k = 0;
            while (k + 1 < N_SCORES && fabs(scores[k] - best[k]) <= tolerance)
                k++;
            if (scores[k] < best[k] - tolerance) {
                memcpy(best, scores, sizeof best);
                chosen = turn;
            }
        }
    }
    return chosen;
}

static int compare_points(PlVec2 a, PlVec2 b) {
    double across = round(a.x / ORDER_CELL) - round(b.x / ORDER_CELL),
           up = round(a.y / ORDER_CELL) - round(b.y / ORDER_CELL);
    double difference = across != 0 ? across : up;
    return PL_ORDER(difference, 0);
}

static PlVec2 start_of(const PlPath *path) {
    return g_array_index(path->vertices, PlPathVertex, 0).point;
}

static void move_path(PlPath *path, PlVec2 turn, PlVec2 shift) {
    for (guint i = 0; i < path->vertices->len; i++) {
        PlPathVertex *vertex = &g_array_index(path->vertices, PlPathVertex, i);
        vertex->point = pl_vec2_add(pl_vec2_turn(vertex->point, turn), shift);
    }
}

/* Starts a path at its leftmost corner or end. */
static void restart(PlPath *path) {
    PlPathVertex *vertices = (PlPathVertex *)path->vertices->data;
    guint count = path->vertices->len, first = 0;
    PlArc circle;
    if (pl_path_is_circle(path, &circle)) {
        vertices[0].point = pl_vec2(circle.centre.x - circle.radius, circle.centre.y);
        vertices[1].point = pl_vec2(circle.centre.x + circle.radius, circle.centre.y);
    } else if (path->closed) {
        for (guint i = 1; i < count; i++)
            first = compare_points(vertices[i].point, vertices[first].point) < 0 ? i : first;
        g_autofree PlPathVertex *before = g_memdup2(vertices, first * sizeof *vertices);
        g_array_append_vals(path->vertices, before, first);
        g_array_remove_range(path->vertices, 0, first);
    } else if (compare_points(vertices[count - 1].point, vertices[0].point) < 0) {
        pl_path_reverse(path);
    }
}

/* Profiles keep their cutting order. */
static int compare_items(const void *a, const void *b) {
    const PlFlatItem *first = a, *second = b;
    if (first->layer != second->layer)
        return (int)first->layer - (int)second->layer;
    return first->layer == PL_LAYER_BEVEL ? first->level - second->level
                                          : compare_points(start_of(first->path), start_of(second->path));
}

void pl_flat_lay_out(PlFlat *flat, double tolerance) {
    const PlPath *outline = NULL;
    PL_EACH_FLAT_ITEM(id, flat)
        if (pl_flat_item(flat, id)->layer == PL_LAYER_OUTLINE)
            outline = pl_flat_item(flat, id)->path;
    PlVec2 turn = choose_turn(flat, outline, tolerance);
    PlBox box = turned_box(outline, turn);
    PlVec2 shift = {-box.min.x, -box.min.y};
    flat->turn = turn;
    flat->shift = shift;
    flat->size = pl_vec2(box.max.x - box.min.x, box.max.y - box.min.y);

    PL_EACH_FLAT_ITEM(id, flat) {
        PlFlatItem *item = pl_flat_item(flat, id);
        move_path(item->path, turn, shift);
        if (item->layer != PL_LAYER_BEVEL)
            restart(item->path);
    }
    for (guint i = 0; i < flat->regions->len; i++)
        move_path(g_array_index(flat->regions, PlFlatRegion, i).path, turn, shift);
    for (guint i = 0; i < flat->overlaps->len; i++) {
        PlVec2 *place = &g_array_index(flat->overlaps, PlVec2, i);
        *place = pl_vec2_add(pl_vec2_turn(*place, turn), shift);
    }
    g_array_sort(flat->items, compare_items);
}
