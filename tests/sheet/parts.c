#include "tests/sheet/parts.h"

#include "tests/sheet/spoil.h"

PlShape *sheet_strip(PlShape *profile, double width) {
    return pl_shape_prism(pl_shape_widen(profile, pl_vec(0, -1, 0), T), pl_vec(0, width, 0));
}

PlShape *sheet_bent(const PlVec3 *points, int count, double radius, double width) {
    return sheet_strip(pl_shape_polyline(points, count, radius), width);
}

PlShape *sheet_plate(double x, double y) {
    return pl_shape_box(pl_vec(0, 0, 0), pl_vec(x, y, T));
}

PlShape *sheet_angle(double width) {
    return sheet_bent(PL_POINTS({0, 0, 0}, {80, 0, 0}, {80, 0, 30}), 3 + T, width);
}

PlShape *sheet_tap(PlShape *sheet, double x, double y) {
    PlShape *sections[10];
    for (int i = 0; i < (int)G_N_ELEMENTS(sections); i++) {
        double z = 0.8 + 0.08 * i;
        sections[i] = pl_shape_turn(
            pl_shape_polygon(PL_POINTS({x + 1.8, y, z - 0.35}, {x + 2.4, y, z}, {x + 1.8, y, z + 0.35}), 0),
            pl_vec(x, y, 0), pl_vec(0, 0, 1), 35 * i);
    }
    sheet = pl_shape_cut(sheet, pl_shape_cylinder(pl_vec(x, y, -1), pl_vec(0, 0, 9), 2));
    return pl_shape_cut(sheet, pl_shape_loft(sections, G_N_ELEMENTS(sections), false));
}

PlShape *sheet_capsule(PlVec3 from, PlVec3 to, double radius) {
    PlVec3 along = pl_vec_unit(pl_vec_sub(to, from)), side = pl_vec(0, 0, -radius);
    PlVec3 slant = pl_vec_scale(side, sqrt(0.5));
    PlShape *profile = pl_shape_start(pl_vec_step(from, along, -radius));
    profile = pl_shape_arc_to(profile, pl_vec_step(pl_vec_add(from, slant), along, -radius * sqrt(0.5)),
                              pl_vec_add(from, side));
    profile = pl_shape_line_to(profile, pl_vec_add(to, side));
    profile = pl_shape_arc_to(profile, pl_vec_step(pl_vec_add(to, slant), along, radius * sqrt(0.5)),
                              pl_vec_step(to, along, radius));
    return pl_shape_revolve(pl_shape_close(profile), from, along, 360);
}

PlReading *sheet_read(PlShape *shape) {
    return pl_test_read(pl_shape_save(shape, "part.step"));
}

PlReading *sheet_read_in_poses(PlShape *shape) {
    PlReading *reading = sheet_read(pl_shape_copy(shape));
    PL_ASSERT_INT(reading->kind, PL_KIND_SHEET);
    PL_EACH_FACE(face, reading->part)
        PL_CHECK(reading->faces[face].face_class != PL_CLASS_UNCLASSIFIED &&
                     reading->faces[face].feature != PL_NONE,
                 "face %d has a class and a feature", face);

    sheet_spoil_each_size(reading, NULL);

    /* The top side is given, since on a symmetric part only the pose can choose it. */
    for (guint32 seed = 1; seed <= 2; seed++) {
        guint32 variant = 2 * (guint32)reading->part->n_faces + seed;
        PlTransform motion = pl_shape_variant_pose(variant);
        PlRecognizeOptions options = {.top = pl_transform_direction(&motion, reading->top)};
        g_autoptr(PlReading) posed = pl_test_read_with(pl_shape_save_variant(shape, variant), &options);
        PL_ASSERT_SAME_FEATURES(posed, reading, &motion, 0.01);
    }
    pl_shape_free(shape);
    return reading;
}

const PlBendRow *sheet_bend(const PlReading *reading, int row) {
    return &g_array_index(reading->bends, PlBendRow, row);
}

int sheet_count_bends(const PlReading *reading, double inner_radius, double angle) {
    int count = 0;
    for (int row = 0; row < (int)reading->bends->len; row++)
        count += fabs(sheet_bend(reading, row)->inner_radius - inner_radius) < 0.01 &&
                 fabs(sheet_bend(reading, row)->angle - angle) < 0.1;
    return count;
}

int sheet_count_lines(const PlReading *reading) {
    int count = 0;
    for (int row = 0; row < (int)reading->bends->len; row++)
        count = MAX(count, sheet_bend(reading, row)->line);
    return count;
}
