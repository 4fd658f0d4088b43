#include "core/flatten/flat.h"

static void clear_item(gpointer item) {
    pl_path_free(((PlFlatItem *)item)->path);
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
    flat->warnings = g_ptr_array_new_with_free_func(g_free);
    return flat;
}

void pl_flat_free(PlFlat *flat) {
    if (!flat)
        return;
    pl_reading_unref(flat->reading);
    g_array_unref(flat->items);
    g_array_unref(flat->regions);
    g_array_unref(flat->overlaps);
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
