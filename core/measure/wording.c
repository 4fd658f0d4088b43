#include "core/base/i18n.h"
#include "core/measure/measure.h"

static char *format_position(PlVec3 point, bool planar, const PlUnits *units) {
    if (!planar)
        return pl_format_point(point, units);
    GString *text = g_string_new(NULL);
    pl_append_length(text, point.x, units);
    pl_append_length(g_string_append(text, pl_units_separator(units)), point.y, units);
    g_string_append_printf(text, " %s", pl_units_symbol(units));
    return g_string_free(text, FALSE);
}

static char *format_value(const PlMeasure *measure, bool planar, const PlUnits *units) {
    switch (measure->kind) {
    case PL_MEASURE_ANGLE:
        return pl_format_angle(measure->value, units);
    case PL_MEASURE_AREA:
        return pl_format_area(measure->value, units);
    case PL_MEASURE_POSITION:
        return format_position(measure->points[0], planar, units);
    default:
        return pl_format_length(measure->value, units);
    }
}

static void append_deltas(GString *text, const PlMeasure *distance, bool planar, const PlUnits *units) {
    PlVec3 step = pl_vec_sub(distance->points[1], distance->points[0]);
    const double deltas[] = {step.x, step.y, step.z};
    for (int axis = 0; axis < (planar ? 2 : 3); axis++) {
        g_string_append_printf(text, "%sΔ%c ", axis > 0 ? pl_units_separator(units) : "", 'X' + axis);
        pl_append_length(text, deltas[axis], units);
    }
    g_string_append_printf(text, " %s", pl_units_symbol(units));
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
    default:
        return g_strdup_printf(_("Position %s"), value);
    }
}

char *pl_measurement_text(const PlMeasurement *measurement, const PlUnits *units, const char *separator) {
    GString *text = g_string_new(NULL);
    for (int i = 0; i < measurement->count; i++) {
        g_autofree char *value = format_value(&measurement->values[i], measurement->planar, units);
        g_autofree char *line = name_value(measurement->values[i].kind, value);
        g_string_append_printf(text, "%s%s", i > 0 ? separator : "", line);
        if (measurement->values[i].kind <= PL_MEASURE_LEAST_DISTANCE)
            append_deltas(g_string_append(text, separator), &measurement->values[i], measurement->planar,
                          units);
    }
    return g_string_free(text, FALSE);
}
