#include "core/geometry/directions.h"

#include "core/base/order.h"

static int heavier_first(gconstpointer a, gconstpointer b) {
    return PL_ORDER(((const PlDirection *)b)->weight, ((const PlDirection *)a)->weight);
}

GArray *pl_dominant_directions(GArray *each, double angle, guint most) {
    g_array_sort(each, heavier_first);
    GArray *merged = g_array_new(FALSE, FALSE, sizeof(PlDirection));
    for (guint i = 0; i < each->len; i++) {
        const PlDirection *next = &g_array_index(each, PlDirection, i);
        guint same = 0;
        while (same < merged->len &&
               !pl_vec_parallel(g_array_index(merged, PlDirection, same).direction, next->direction, angle))
            same++;
        if (same < merged->len)
            g_array_index(merged, PlDirection, same).weight += next->weight;
        else if (merged->len < most)
            g_array_append_val(merged, *next);
    }
    g_array_sort(merged, heavier_first);
    return merged;
}
