#include "render/legend.h"

#include "core/base/i18n.h"
#include "core/feature/describe.h"
#include "render/colouring.h"

static void clear_tick(gpointer tick) {
    g_free(((PlTick *)tick)->label);
}

PlLegend *pl_legend_new(const char *title) {
    PlLegend *legend = g_new0(PlLegend, 1);
    legend->title = title;
    legend->swatches = g_array_new(FALSE, FALSE, sizeof(PlSwatch));
    legend->ticks = g_array_new(FALSE, FALSE, sizeof(PlTick));
    g_array_set_clear_func(legend->ticks, clear_tick);
    return legend;
}

void pl_legend_free(PlLegend *legend) {
    g_array_unref(legend->swatches);
    g_array_unref(legend->ticks);
    g_free(legend);
}

static const char *key_label(const PlScene *scene, int key) {
    if (scene->mode == PL_COLOUR_BY_CLASS)
        return _(pl_class_info(key)->label);
    return key == PL_NO_FEATURE_KEY ? _("No feature") : pl_type_label(key);
}

static int compare_swatches(gconstpointer a, gconstpointer b) {
    return g_utf8_collate(((const PlSwatch *)a)->label, ((const PlSwatch *)b)->label);
}

static void add_keys(PlLegend *legend, const PlScene *scene) {
    bool seen[PL_NO_FEATURE_KEY + 1 + PL_N_CLASSES] = {false};
    for (int part = 0; part < scene->n_parts; part++) {
        PL_EACH_FACE(face, pl_model_part(scene->model, part)) {
            int key = pl_scene_face_key(scene, part, face);
            if (key == PL_NONE || seen[key])
                continue;
            seen[key] = true;
            PlSwatch swatch = {key_label(scene, key), pl_scene_key_colour(scene, key), key,
                               pl_scene_key_is_hidden(scene, key)};
            g_array_append_val(legend->swatches, swatch);
        }
    }
    g_array_sort(legend->swatches, compare_swatches);
}

static void add_shape_index_scale(PlLegend *legend) {
    legend->ramp = pl_shape_index_ramp;
    for (PlForm form = 0; form < PL_FORM_FLAT; form++) {
        PlTick tick = {g_strdup(pl_form_label(form)), (double)form / (PL_FORM_FLAT - 1)};
        g_array_append_val(legend->ticks, tick);
    }
}

static void add_curvedness_scale(PlLegend *legend, PlCurvednessScale scale, const PlUnits *units) {
    legend->ramp = pl_curvedness_ramp;
    for (int power = scale.lowest; power <= scale.highest; power++) {
        GString *label = g_string_new(NULL);
        pl_append_number(label, pow(10, power) * pl_units_size(units), MAX(0, 1 - power), units);
        g_string_append_printf(label, " /%s", pl_units_symbol(units));
        PlTick tick = {g_string_free(label, FALSE),
                       (double)(power - scale.lowest) / (scale.highest - scale.lowest)};
        g_array_append_val(legend->ticks, tick);
    }
}

PlLegend *pl_scene_legend(const PlScene *scene, const PlUnits *units) {
    g_autoptr(PlLegend) legend = pl_legend_new(pl_colour_mode_label(scene->mode));
    add_keys(legend, scene);
    if (scene->mode == PL_COLOUR_BY_SHAPE_INDEX)
        add_shape_index_scale(legend);
    else if (scene->mode == PL_COLOUR_BY_CURVEDNESS)
        add_curvedness_scale(legend, scene->curvedness, units);
    if (legend->ramp)
        g_array_append_vals(legend->swatches,
                            &(PlSwatch){pl_form_label(PL_FORM_FLAT), PL_PLAIN_COLOUR, PL_NONE}, 1);
    return legend->swatches->len > 0 ? g_steal_pointer(&legend) : NULL;
}

void pl_scene_hide_key(PlScene *scene, int key, bool hidden) {
    if (scene->mode == PL_COLOUR_BY_CLASS)
        scene->hidden_classes[key] = hidden;
    else
        scene->hidden_types[key] = hidden;
    scene->colour_revision++;
}
