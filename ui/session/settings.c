#include "ui/session/settings.h"

#include "config.h"
#include "core/base/program.h"
#include "ui/session/signals.h"

/* Where the build folder keeps the compiled schema, seen from a program in app/. */
#define BUILT_SCHEMAS "../resources/desktop"

static GSettingsSchema *find_built_schema(void) {
    g_autofree char *folder = pl_program_find(BUILT_SCHEMAS);
    if (!folder)
        return NULL;
    g_autoptr(GSettingsSchemaSource) source =
        g_settings_schema_source_new_from_directory(folder, NULL, FALSE, NULL);
    return source ? g_settings_schema_source_lookup(source, PL_APP_ID, FALSE) : NULL;
}

GSettings *pl_settings(void) {
    static GSettings *settings;
    if (!settings) {
        g_autoptr(GSettingsSchema) schema = find_built_schema();
        settings = schema ? g_settings_new_full(schema, NULL, NULL) : g_settings_new(PL_APP_ID);
    }
    return settings;
}

PlUnits pl_settings_file_units(PlLengthUnit length) {
    return (PlUnits){length, g_settings_get_int(pl_settings(), "decimals") + (length == PL_UNIT_INCH)};
}

PlUnits pl_settings_units(const PlModel *model) {
    g_autofree char *symbol = g_settings_get_string(pl_settings(), "units");
    PlLengthUnit length =
        model && fabs(model->file_unit - PL_INCH) < PL_LENGTH_TOLERANCE ? PL_UNIT_INCH : PL_UNIT_MM;
    pl_units_from_symbol(symbol, &length);
    PlUnits units = pl_settings_file_units(length);
    units.localised = true;
    return units;
}

void pl_settings_watch_units(GCallback callback, gpointer object) {
    pl_connect(pl_settings(), "changed::units", callback, object);
    pl_connect(pl_settings(), "changed::decimals", callback, object);
}

PlRecognizeOptions pl_settings_recognize_options(void) {
    g_autoptr(GVariant) value = g_settings_get_value(pl_settings(), "tooling-diameters");
    gsize count = 0;
    const double *diameters = g_variant_get_fixed_array(value, &count, sizeof(double));
    PlRecognizeOptions options = {.n_tooling_diameters = MIN(count, PL_MAX_TOOLING_DIAMETERS)};
    for (int i = 0; i < options.n_tooling_diameters; i++)
        options.tooling_diameters[i] = diameters[i];
    return options;
}

PlRules *pl_settings_rules(void) {
    g_autofree char *text = g_settings_get_string(pl_settings(), "rules");
    PlRules *rules = pl_rules_parse(text, "", NULL);
    return rules ? rules : pl_rules_new();
}

void pl_settings_set_rules(const PlRules *rules) {
    g_autofree char *text = pl_rules_text(rules), *stored = g_settings_get_string(pl_settings(), "rules");
    if (!g_str_equal(stored, text))
        g_settings_set_string(pl_settings(), "rules", text);
}

double pl_mesh_unit_size(const char *symbol) {
    return g_str_equal(symbol, "in") ? PL_INCH : g_str_equal(symbol, "m") ? 1000 : 1;
}
