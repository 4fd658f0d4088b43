#include "core/report/drawing/profiles.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/flatten/torch/torch.h"
#include "core/recognize/sheet/sheet.h"
#include "core/report/drawing/writers.h"

/* In the part's own coordinates. */
static GBytes *write_in_space(const PlReading *reading, const PlUnits *units) {
    g_autoptr(GPtrArray) profiles = g_ptr_array_new();
    g_autoptr(GPtrArray) layers = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GArray) notes = g_array_new(false, false, sizeof(PlDrawingNote));
    PL_EACH_FEATURE(id, reading)
        if (pl_reading_feature(reading, id)->profiles)
            g_ptr_array_extend(profiles, pl_reading_feature(reading, id)->profiles, NULL, NULL);
    for (guint i = 0; i < profiles->len; i++) {
        while ((int)layers->len < ((const PlProfile *)profiles->pdata[i])->level) {
            PlFlatItem layer = {PL_LAYER_BEVEL, .bend = PL_NONE, .level = (int)layers->len + 1};
            g_ptr_array_add(layers, g_memdup2(&layer, sizeof layer));
        }
    }
    GString *text = g_string_new(NULL);
    pl_dxf_write(
        &(PlDrawing){
            .units = units, .items = layers, .notes = notes, .box = reading->part->box, .spatial = profiles},
        text);
    return g_string_free_to_bytes(text);
}

GBytes *pl_drawing_write_profiles(PlReading *reading, const PlMaking *making, const PlDrawingOptions *options,
                                  GPtrArray *warnings, GError **error) {
    g_autoptr(GError) refusal = NULL;
    g_autoptr(PlFlat) flat = reading->sheet && !pl_sheet_is_duct(reading->sheet)
                                 ? pl_making_flatten(making, reading, &refusal)
                                 : pl_flatten_for_torch(reading, making->k_factor, &refusal);
    if (flat) {
        for (guint i = 0; i < flat->warnings->len; i++)
            g_ptr_array_add(warnings, g_strdup(flat->warnings->pdata[i]));
        return pl_drawing_write(flat, options);
    }
    if (!pl_reading_has_profiles(reading)) {
        g_propagate_error(error, g_steal_pointer(&refusal));
        return NULL;
    }
    if (options->format != PL_DRAWING_DXF) {
        g_set_error_literal(error, PL_ERROR, PL_ERROR_UNSUITABLE,
                            _("it cannot be unfolded, so its profiles are in 3D, which only DXF can hold"));
        return NULL;
    }
    g_ptr_array_add(
        warnings,
        g_strdup(_("The part cannot be unfolded, so its profiles are in 3D, in its own coordinates.")));
    return write_in_space(reading, &options->units);
}
