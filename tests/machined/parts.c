#include "tests/machined/parts.h"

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

PlReading *read_shape(PlShape *shape) {
    guint32 seed = 2 * (guint32)pl_shape_count_faces(shape) + 1;
    g_autoptr(PlReading) variant = read_machined(pl_shape_save_variant(shape, seed));
    PlReading *reading = read_machined(pl_shape_save(shape, "machined.step"));
    PL_ASSERT_SAME_FEATURES(variant, reading, NULL, 0.01);
    return reading;
}

int count_cuts(const PlReading *reading) {
    int count = 0;
    PL_EACH_FEATURE(id, reading)
        count += !(pl_type_info(pl_reading_feature(reading, id)->type)->flags &
                   (PL_TYPE_GROUPING | PL_TYPE_BLEND));
    return count;
}
