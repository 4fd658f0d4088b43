#include "tests/machined/parts.h"

#include "core/feature/units.h"
#include "core/feature/workpiece.h"

PlShape *stock(void) {
    return box(0, 0, 0, 100, 80, 40);
}

PlShape *box(double x0, double y0, double z0, double x1, double y1, double z1) {
    return pl_shape_box(pl_vec(x0, y0, z0), pl_vec(x1, y1, z1));
}

PlShape *rod(double x, double y, double z0, double z1, double diameter) {
    return pl_shape_cylinder(pl_vec(x, y, z0), pl_vec(0, 0, z1 - z0), diameter / 2);
}

PlReading *read_machined(const char *path) {
    const PlRecognizeOptions options = {.treatment = PL_TREAT_AS_MACHINED};
    return pl_test_read_with(path, &options);
}

char *list_turning(const PlReading *reading) {
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < reading->workpiece->turning->len; i++) {
        const PlTurningRow *row = pl_turning_row(reading->workpiece, i);
        pl_append_decimal(g_string_append(g_string_append(text, i > 0 ? " " : ""), row->inner ? "i" : "o"),
                          row->diameter, 2);
        if (row->taper > 0)
            pl_append_decimal(g_string_append(text, "-"), row->small_diameter, 2);
        pl_append_decimal(g_string_append(text, "×"), row->length, 2);
        pl_append_decimal(g_string_append(text, "@"), row->start, 2);
    }
    return g_string_free(text, FALSE);
}

static void assert_same_workpiece(const PlReading *got, const PlReading *want) {
    g_autofree char *got_rows = list_turning(got), *wanted_rows = list_turning(want);
    PL_CHECK(g_str_equal(got_rows, wanted_rows), "the turning table is %s, not %s", got_rows, wanted_rows);
    PL_ASSERT_INT(got->process, want->process);
    PL_ASSERT_INT(got->workpiece->bar.shape, want->workpiece->bar.shape);
    PL_ASSERT(fabs(got->workpiece->stock.diameter - want->workpiece->stock.diameter) < 0.01);
    PL_ASSERT(fabs(got->workpiece->stock.length - want->workpiece->stock.length) < 0.01);
}

PlReading *read_shape(PlShape *shape) {
    guint32 seed = 2 * (guint32)pl_shape_count_faces(shape) + 1;
    g_autoptr(PlReading) variant = read_machined(pl_shape_save_variant(shape, seed));
    PlReading *reading = read_machined(pl_shape_save(shape, "machined.step"));
    PL_ASSERT_SAME_FEATURES(variant, reading, NULL, 0.01);
    assert_same_workpiece(variant, reading);
    return reading;
}

PlReading *read_proved(PlShape *shape) {
    PlReading *reading = read_shape(shape);
    PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_UNCLASSIFIED), 0);
    spoil_all(reading);
    spoil_workpiece(reading);
    return reading;
}

int count_cuts(const PlReading *reading) {
    int count = 0;
    PL_EACH_FEATURE(id, reading)
        count += !(pl_type_info(pl_reading_feature(reading, id)->type)->flags &
                   (PL_TYPE_GROUPING | PL_TYPE_BLEND));
    return count;
}
