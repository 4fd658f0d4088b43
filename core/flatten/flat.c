#include "core/flatten/flat.h"

#include "core/flatten/unfold/unfold.h"

static void clear_item(gpointer item) {
    pl_path_free(((PlFlatItem *)item)->path);
    g_clear_pointer(&((PlFlatItem *)item)->stations, g_array_unref);
}

static void clear_region(gpointer region) {
    pl_path_free(((PlFlatRegion *)region)->path);
}

PlFlat *pl_flat_new(PlReading *reading, double k_factor) {
    PlFlat *flat = g_new0(PlFlat, 1);
    flat->reading = pl_reading_ref(reading);
    flat->k_factor = k_factor;
    flat->items = g_array_new(false, false, sizeof(PlFlatItem));
    g_array_set_clear_func(flat->items, clear_item);
    flat->regions = g_array_new(false, false, sizeof(PlFlatRegion));
    g_array_set_clear_func(flat->regions, clear_region);
    flat->overlaps = g_array_new(false, false, sizeof(PlVec2));
    flat->flaws = g_array_new(false, false, sizeof(PlFlaw));
    flat->warnings = g_ptr_array_new_with_free_func(g_free);
    return flat;
}

void pl_flat_free(PlFlat *flat) {
    if (!flat)
        return;
    g_clear_pointer(&flat->unfolding, pl_unfolding_free);
    pl_reading_unref(flat->reading);
    g_array_unref(flat->items);
    g_array_unref(flat->regions);
    g_array_unref(flat->overlaps);
    g_array_unref(flat->flaws);
    g_ptr_array_unref(flat->warnings);
    g_free(flat);
}

PlFlatItem *pl_flat_add(PlFlat *flat, PlLayer layer, PlPath *path, int feature) {
    PlFlatItem item = {layer, path, feature, PL_NONE};
    g_array_append_val(flat->items, item);
    return pl_flat_item(flat, (int)flat->items->len - 1);
}

void pl_flat_warn(PlFlat *flat, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(flat->warnings, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

PlVec2 pl_flat_locate(const PlFlat *flat, int piece, PlVec3 point) {
    return pl_vec2_add(pl_vec2_turn(pl_unfolding_map(flat->unfolding, piece, point).point, flat->turn),
                       flat->shift);
}

PlVec3 pl_flat_lift(const PlFlat *flat, int piece, PlVec3 near, PlVec2 place) {
    PlImage image = pl_unfolding_map(flat->unfolding, piece, near);
    PlVec2 unturned = pl_vec2_turn(pl_vec2_sub(place, flat->shift), pl_vec2(flat->turn.x, -flat->turn.y));
    PlVec2 way = pl_vec2_sub(unturned, image.point);
    return pl_vec_step(pl_vec_step(near, image.x, way.x), pl_vec_cross(image.normal, image.x), way.y);
}

double pl_flat_k_factor(const PlFlat *flat, int row) {
    return flat->unfolding->charts[g_array_index(flat->reading->bends, PlBendRow, row).piece].k_factor;
}

PlRange pl_flat_k_factors(const PlFlat *flat) {
    PlRange range = pl_range_empty();
    for (int row = 0; row < (int)flat->reading->bends->len; row++)
        range = pl_range_add(range, pl_flat_k_factor(flat, row));
    return range.low <= range.high ? range : (PlRange){flat->k_factor, flat->k_factor};
}

bool pl_flat_contains(const PlFlat *flat, PlVec2 place) {
    bool inside = false;
    PL_EACH_FLAT_ITEM(id, flat) {
        const PlFlatItem *item = pl_flat_item(flat, id);
        if (item->layer > PL_LAYER_INTERIOR || !pl_path_contains(item->path, place))
            continue;
        if (item->layer == PL_LAYER_INTERIOR)
            return false;
        inside = true;
    }
    return inside;
}
