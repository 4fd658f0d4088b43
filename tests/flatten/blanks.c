#include "tests/flatten/blanks.h"

#include "core/base/error.h"

PlFlat *blank_of_file(const char *name, PlVec3 top, double k_factor) {
    PlRecognizeOptions options = {.treatment = PL_TREAT_AS_SHEET, .top = top};
    g_autoptr(PlReading) reading = pl_test_read_with(name, &options);
    g_autoptr(GError) error = NULL;
    PlFlat *flat = pl_flatten(reading, k_factor, &error);
    if (!flat)
        g_error("%s: %s", name, error->message);
    return flat;
}

PlFlat *blank_of(PlShape *shape) {
    const char *path = pl_shape_save(shape, "part.step");
    PlFlat *flat = blank_of_file(path, pl_vec(0, 0, 0), K);
    g_autoptr(PlFlat) flipped = blank_of_file(path, pl_vec_negate(flat->reading->top), K);
    ASSERT_SIZE(flipped, flat->size.x, flat->size.y, 0.01);
    PL_ASSERT_NEAR(flipped->area, flat->area, FINE * flat->cut_length);
    PL_ASSERT_NEAR(flipped->cut_length, flat->cut_length, 0.1);
    PL_ASSERT_INT(flipped->pierces, flat->pierces);
    PL_ASSERT_INT(flipped->warnings->len, flat->warnings->len);
    PL_ASSERT_INT(blank_count(flipped, PL_LAYER_BEND_UP), blank_count(flat, PL_LAYER_BEND_DOWN));
    return flat;
}

void blank_assert_refused(PlShape *shape, const char *words) {
    PlRecognizeOptions options = {.treatment = PL_TREAT_AS_SHEET};
    g_autoptr(PlReading) reading = pl_test_read_with(pl_shape_save(shape, "part.step"), &options);
    g_autoptr(GError) error = NULL;
    g_autoptr(PlFlat) flat = pl_flatten(reading, K, &error);
    PL_REQUIRE(!flat && g_error_matches(error, PL_ERROR, PL_ERROR_UNSUITABLE));
    PL_CHECK(strstr(error->message, words), "“%s” says “%s”", error->message, words);
}

int blank_count(const PlFlat *flat, PlLayer layer) {
    int count = 0;
    PL_EACH_FLAT_ITEM(id, flat)
        count += pl_flat_item(flat, id)->layer == layer;
    return count;
}

const PlPath *blank_path(const PlFlat *flat, PlLayer layer, int index) {
    PL_EACH_FLAT_ITEM(id, flat)
        if (pl_flat_item(flat, id)->layer == layer && index-- == 0)
            return pl_flat_item(flat, id)->path;
    g_error("layer %d has too few items", layer);
}

int blank_count_circles(const PlFlat *flat, PlLayer layer, double diameter) {
    int count = 0;
    PlArc circle;
    PL_EACH_FLAT_ITEM(id, flat)
        count += pl_flat_item(flat, id)->layer == layer &&
                 pl_path_is_circle(pl_flat_item(flat, id)->path, &circle) &&
                 fabs(2 * circle.radius - diameter) <= 5 * FINE;
    return count;
}

int blank_count_arcs(const PlPath *path, double radius) {
    int count = 0;
    PL_EACH_SPAN(i, path)
        count += pl_path_span(path, i).bulge != 0 &&
                 fabs(pl_span_arc(pl_path_span(path, i)).radius - radius) <= 5 * FINE;
    return count;
}

bool blank_warns(const PlFlat *flat, const char *words) {
    for (guint i = 0; i < flat->warnings->len; i++)
        if (strstr(flat->warnings->pdata[i], words))
            return true;
    return false;
}

PlShape *blank_cut_box(PlShape *shape, PlVec3 corner, PlVec3 opposite) {
    return pl_shape_cut(shape, pl_shape_box(corner, opposite));
}
