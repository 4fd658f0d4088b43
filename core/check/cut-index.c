#include "core/check/cut-index.h"

#include "core/base/ids.h"
#include "core/base/order.h"
#include "core/flatten/unfold/unfold.h"

PlCutIndex *pl_cut_index_new(PlFlat *flat) {
    GArray *spans = g_array_new(FALSE, FALSE, sizeof(PlCutSpan));
    g_autoptr(GArray) boxes = g_array_new(FALSE, FALSE, sizeof(PlBox));
    double tolerance = flat->unfolding->tolerance;
    PL_EACH_FLAT_ITEM(id, flat) {
        const PlFlatItem *item = pl_flat_item(flat, id);
        if (item->layer != PL_LAYER_OUTLINE && item->layer != PL_LAYER_INTERIOR)
            continue;
        PL_EACH_SPAN(i, item->path) {
            PlCutSpan span = {pl_path_span(item->path, i), id};
            PlBox box = pl_box_grow(pl_span_box(span.span), tolerance);
            g_array_append_val(spans, span);
            g_array_append_val(boxes, box);
        }
    }
    PlCutIndex *blank = g_new(PlCutIndex, 1);
    *blank = (PlCutIndex){flat, spans, pl_box_tree_new((PlBox *)(gpointer)boxes->data, (int)boxes->len),
                          tolerance};
    return blank;
}

void pl_cut_index_free(PlCutIndex *blank) {
    pl_box_tree_free(blank->tree);
    g_array_unref(blank->spans);
    pl_flat_free(blank->flat);
    g_free(blank);
}

static void collect(int id, gpointer list) {
    pl_ids_add(list, id);
}

GArray *pl_cut_index_list_spans(const PlCutIndex *blank, PlBox box) {
    GArray *ids = pl_id_list_new();
    pl_box_tree_walk_box(blank->tree, box, collect, ids);
    g_array_sort(ids, pl_order_ints);
    return ids;
}

GArray *pl_cut_index_list_crossings(const PlCutIndex *blank, PlVec2 point, PlVec2 direction, double from,
                                    double to) {
    g_autoptr(GArray) ids = pl_id_list_new();
    pl_box_tree_walk_ray(blank->tree, pl_vec(point.x, point.y, 0), pl_vec(direction.x, direction.y, 0), from,
                         &to, collect, ids);
    GArray *crossings = g_array_new(FALSE, FALSE, sizeof(PlCrossing));
    PL_EACH_ID(id, ids)
        pl_span_cross_line(pl_cut_index_span(blank, id)->span, point, direction,
                           PL_CHORD_SHARE(blank->tolerance), crossings);
    for (guint i = crossings->len; i-- > 0;)
        if (g_array_index(crossings, PlCrossing, i).along < from ||
            g_array_index(crossings, PlCrossing, i).along > to)
            g_array_remove_index_fast(crossings, i);
    return crossings;
}

bool pl_cut_index_is_unbroken(const PlCutIndex *blank, PlVec2 a, PlVec2 b) {
    double margin = PL_SIZE_SLACK(blank->tolerance);
    g_autoptr(GArray) crossings = pl_cut_index_list_crossings(blank, a, pl_vec2_unit(pl_vec2_sub(b, a)),
                                                              margin, pl_vec2_distance(a, b) - margin);
    return crossings->len == 0;
}

int pl_cut_index_count_layers(const PlCutIndex *blank, PlVec2 place) {
    g_autoptr(GArray) crossings = pl_cut_index_list_crossings(blank, place, pl_vec2(1, 0), 0, INFINITY);
    int layers = 0;
    for (guint i = 0; i < crossings->len; i++)
        layers += g_array_index(crossings, PlCrossing, i).to_left ? -1 : 1;
    return layers;
}

int pl_cut_index_find_region(const PlCutIndex *blank, PlVec2 place, int left_out) {
    int found = PL_NONE;
    double least = INFINITY;
    PL_EACH_REGION(id, blank) {
        const PlPath *path = pl_cut_index_region(blank, id)->path;
        if (id != left_out && pl_path_contains(path, place) && fabs(pl_path_area(path)) < least) {
            least = fabs(pl_path_area(path));
            found = id;
        }
    }
    return found;
}

int pl_cut_index_region_of(const PlCutIndex *blank, int piece) {
    PL_EACH_REGION(id, blank)
    if (pl_cut_index_region(blank, id)->piece == piece)
        return id;
    return PL_NONE;
}
