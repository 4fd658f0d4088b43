#include "core/import/step/units.h"

#include "core/import/limits.h"

static const PlVec3 NOWHERE = {NAN, NAN, NAN};

static double prefix_size(const char *prefix) {
    static const struct {
        const char *name;
        double size;
    } prefixes[] = {{"", 1},         {"MEGA", 1e6},  {"KILO", 1e3},   {"HECTO", 1e2},
                    {"DECA", 10},    {"DECI", 0.1},  {"CENTI", 1e-2}, {"MILLI", 1e-3},
                    {"MICRO", 1e-6}, {"NANO", 1e-9}, {"PICO", 1e-12}};
    for (gsize i = 0; i < G_N_ELEMENTS(prefixes); i++)
        if (g_str_equal(prefix, prefixes[i].name))
            return prefixes[i].size;
    return NAN;
}

double pl_step_unit_size(const PlStepFile *file, const PlStepEntity *unit, const char *base) {
    double factor = 1;
    for (int i = 0; i < PL_MAX_CHAIN_DEPTH && pl_step_is(unit, PL_STEP_CONVERSION_BASED_UNIT); i++) {
        const PlStepEntity *measure = pl_step_link(file, unit, PL_STEP_CONVERSION_BASED_UNIT, 1);
        factor *= pl_step_number(pl_step_get(measure, PL_STEP_MEASURE_WITH_UNIT, 0));
        unit = pl_step_link(file, measure, PL_STEP_MEASURE_WITH_UNIT, 1);
    }
    if (!g_str_equal(pl_step_text(pl_step_get(unit, PL_STEP_SI_UNIT, 1)), base))
        return NAN;
    factor *= prefix_size(pl_step_text(pl_step_get(unit, PL_STEP_SI_UNIT, 0))) *
              (g_str_equal(base, "METRE") ? 1e3 : 1);
    return factor >= 1 / PL_STEP_FARTHEST && factor <= PL_STEP_FARTHEST ? factor : NAN;
}

PlStepUnits pl_step_units(const PlStepFile *file, const PlStepEntity *representation) {
    const PlStepEntity *context = pl_step_link(file, representation, PL_STEP_REPRESENTATION, 2);
    PlStepUnits units = {1, 1, 0, true};
    PL_STEP_EACH(value, pl_step_get(context, PL_STEP_GLOBAL_UNIT_ASSIGNED_CONTEXT, 0)) {
        double length = pl_step_unit_size(file, pl_step_follow(file, value), "METRE"),
               angle = pl_step_unit_size(file, pl_step_follow(file, value), "RADIAN");
        units.length = units.assumed && length > 0 ? length : units.length;
        units.assumed &= isnan(length);
        units.angle = angle > 0 ? angle : units.angle;
    }
    PL_STEP_EACH(value, pl_step_get(context, PL_STEP_GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT, 0)) {
        const PlStepEntity *measure = pl_step_follow(file, value);
        double size =
            pl_step_number(pl_step_get(measure, PL_STEP_MEASURE_WITH_UNIT, 0)) *
            pl_step_unit_size(file, pl_step_link(file, measure, PL_STEP_MEASURE_WITH_UNIT, 1), "METRE");
        units.precision = size > 0 && size < PL_STEP_FARTHEST ? size / units.length : units.precision;
    }
    return units;
}

PlVec3 pl_step_triple(const PlStepValue *list) {
    double numbers[3] = {NAN, NAN, NAN};
    int count = 0;
    PL_STEP_EACH(value, list)
        if (count < 3)
            numbers[count++] = pl_step_number(value);
    return pl_vec(numbers[0], numbers[1], numbers[2]);
}

PlVec3 pl_step_point(const PlStepFile *file, const PlStepValue *reference, double unit) {
    PlVec3 point = pl_vec_scale(
        pl_step_triple(pl_step_get(pl_step_follow(file, reference), PL_STEP_CARTESIAN_POINT, 0)), unit);
    return pl_step_is_place(point) ? point : NOWHERE;
}

PlVec3 pl_step_direction(const PlStepFile *file, const PlStepValue *reference, PlVec3 otherwise) {
    if (pl_step_kind(reference) != PL_STEP_REFERENCE)
        return otherwise;
    PlVec3 ratios = pl_step_triple(pl_step_get(pl_step_follow(file, reference), PL_STEP_DIRECTION, 0));
    double length = pl_vec_length(ratios);
    return length > PL_TINY && isfinite(length)
               ? pl_vec(ratios.x / length, ratios.y / length, ratios.z / length)
               : NOWHERE;
}

static PlTransform read_placement(const PlStepFile *file, const PlStepEntity *entity, double unit) {
    PlStepType type = pl_step_type(entity);
    PlVec3 z = pl_step_direction(file, pl_step_get(entity, type, 0), pl_vec(0, 0, 1));
    PlVec3 usual = z.y == 0 && z.z == 0 ? pl_vec(0, 1, 0) : pl_vec(1, 0, 0);
    return pl_transform_frame(pl_step_point(file, pl_step_get(entity, PL_STEP_PLACEMENT, 0), unit), z,
                              pl_step_direction(file, pl_step_get(entity, type, 1), usual));
}

static PlTransform read_operator(const PlStepFile *file, const PlStepEntity *entity, double unit) {
    /* Exporters disagree on how many names come first, so a simple entity is counted from its end. */
    const PlStepValue *values[5];
    bool simple = pl_step_kind(entity->value) == PL_STEP_RECORD;
    for (int i = 0; i < 5; i++)
        values[i] = simple  ? pl_step_nth(entity->value, pl_step_count(entity->value) - 5 + i)
                    : i < 4 ? pl_step_get(entity, PL_STEP_CARTESIAN_TRANSFORMATION_OPERATOR, i)
                            : pl_step_get(entity, PL_STEP_CARTESIAN_TRANSFORMATION_OPERATOR_3D, 0);
    PlVec3 z = pl_step_direction(file, values[4], pl_vec(0, 0, 1));
    PlVec3 usual = z.y == 0 && z.z == 0 ? pl_vec(0, 1, 0) : pl_vec(1, 0, 0);
    PlTransform frame = pl_transform_frame(pl_step_point(file, values[2], unit), z,
                                           pl_step_direction(file, values[0], usual));
    double scale = pl_step_kind(values[3]) == PL_STEP_OMITTED ? 1 : pl_step_number(values[3]);
    double hand = pl_vec_dot(pl_step_direction(file, values[1], frame.y), frame.y) < 0 ? -1 : 1;
    return (PlTransform){pl_vec_scale(frame.x, scale), pl_vec_scale(frame.y, hand * scale),
                         pl_vec_scale(frame.z, scale), frame.origin};
}

bool pl_step_frame(const PlStepFile *file, const PlStepEntity *entity, double unit, PlTransform *frame) {
    PlStepType type = pl_step_type(entity);
    *frame = (PlTransform){0};
    if (type == PL_STEP_AXIS2_PLACEMENT_3D || type == PL_STEP_AXIS1_PLACEMENT)
        *frame = read_placement(file, entity, unit);
    else if (type == PL_STEP_CARTESIAN_TRANSFORMATION_OPERATOR_3D)
        *frame = read_operator(file, entity, unit);
    bool sound = pl_step_is_place(frame->origin) && pl_step_is_place(frame->z) &&
                 pl_vec_length(frame->z) > 1 / PL_STEP_FARTHEST;
    *frame = sound ? *frame : pl_transform_identity();
    return sound;
}
