#include "core/base/i18n.h"
#include "core/measure/measure.h"

static char *format_value(const PlMeasure *measure, const PlUnits *units) {
    switch (measure->kind) {
    case PL_MEASURE_ANGLE:
        return pl_format_angle(measure->value, units);
    case PL_MEASURE_AREA:
        return pl_format_area(measure->value, units);
    case PL_MEASURE_POSITION:
        return pl_format_point(measure->points[0], units);
    case PL_MEASURE_OFFSET:
        return pl_format_point(pl_vec_sub(measure->points[1], measure->points[0]), units);
    default:
        return pl_format_length(measure->value, units);
    }
}

static char *name_value(PlMeasureKind kind, const char *value) {
    switch (kind) {
    case PL_MEASURE_DISTANCE:
        return g_strdup_printf(_("Distance %s"), value);
    case PL_MEASURE_CENTRE_DISTANCE:
        return g_strdup_printf(_("Centre distance %s"), value);
    case PL_MEASURE_LEAST_DISTANCE:
        return g_strdup_printf(_("Least distance %s"), value);
    case PL_MEASURE_ANGLE:
        return g_strdup_printf(_("Angle %s"), value);
    case PL_MEASURE_DIAMETER:
        return g_strdup_printf(_("Diameter %s"), value);
    case PL_MEASURE_RADIUS:
        return g_strdup_printf(_("Radius %s"), value);
    case PL_MEASURE_LENGTH:
        return g_strdup_printf(_("Length %s"), value);
    case PL_MEASURE_AREA:
        return g_strdup_printf(_("Area %s"), value);
    case PL_MEASURE_POSITION:
        return g_strdup_printf(_("Position %s"), value);
    default:
        return g_strdup_printf(_("Along X, Y, Z %s"), value);
    }
}

char *pl_measurement_text(const PlMeasurement *measurement, const PlUnits *units, const char *separator) {
    GString *text = g_string_new(NULL);
    for (int i = 0; i < measurement->count; i++) {
        g_autofree char *value = format_value(&measurement->values[i], units);
        g_autofree char *line = name_value(measurement->values[i].kind, value);
        g_string_append_printf(text, "%s%s", i > 0 ? separator : "", line);
    }
    return g_string_free(text, FALSE);
}
