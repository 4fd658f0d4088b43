#include "render/legend.h"
#include "render/theme.h"
#include "tests/render/scenes.h"
#include "tests/support/test.h"

static PlLegend *legend_by(PlScene *scene, PlColourMode mode) {
    PlUnits units = pl_units_default(PL_UNIT_MM);
    pl_scene_set_colour_mode(scene, mode);
    return pl_scene_legend(scene, &units);
}

PL_TEST(a_legend_lists_only_the_colours_that_occur) {
    g_autoptr(PlScene) scene = pl_test_block_scene();
    pl_scene_set_colour_mode(scene, PL_COLOUR_BY_CLASS);
    pl_scene_hide_key(scene, PL_CLASS_WALL, true);
    g_autoptr(PlLegend) legend = legend_by(scene, PL_COLOUR_BY_CLASS);
    PL_REQUIRE(legend && legend->swatches->len == 2);
    const PlSwatch *swatches = (const PlSwatch *)legend->swatches->data;
    PL_ASSERT_TEXT(swatches[0].label, "Stock");
    PL_ASSERT_TEXT(swatches[1].label, "Wall");
    PL_ASSERT_INT(swatches[1].colour, pl_class_info(PL_CLASS_WALL)->colour);
    PL_ASSERT(!swatches[0].hidden && swatches[1].hidden);
    PL_ASSERT(!legend_by(scene, PL_COLOUR_BY_FILE));
}

PL_TEST(a_shape_without_features_has_no_legend) {
    g_autoptr(PlScene) read = pl_test_block_scene();
    g_autoptr(PlScene) scene = pl_scene_new(pl_scene_model(read));
    PL_ASSERT(!legend_by(scene, PL_COLOUR_BY_FEATURE));
    pl_scene_set_document(scene, pl_scene_document(read));
    g_autoptr(PlLegend) legend = legend_by(scene, PL_COLOUR_BY_FEATURE);
    PL_ASSERT(legend != NULL);
}

PL_TEST(curvature_has_scales) {
    g_autoptr(PlScene) scene = pl_test_block_scene();
    g_autoptr(PlLegend) shape = legend_by(scene, PL_COLOUR_BY_SHAPE_INDEX);
    g_autoptr(PlLegend) curvedness = legend_by(scene, PL_COLOUR_BY_CURVEDNESS);
    PL_REQUIRE(shape->ticks->len == 9 && curvedness->ticks->len == 4);
    PL_ASSERT_TEXT(g_array_index(shape->ticks, PlTick, 4).label, "Saddle");
    PL_ASSERT_TEXT(g_array_index(curvedness->ticks, PlTick, 0).label, "0.01 /mm");
    PL_ASSERT_TEXT(g_array_index(curvedness->ticks, PlTick, 3).label, "10 /mm");
}

static double colour_distance(PlColour a, PlColour b) {
    PlVec3 step = pl_vec(pl_colour_channel(a, 0) - pl_colour_channel(b, 0),
                         pl_colour_channel(a, 1) - pl_colour_channel(b, 1),
                         pl_colour_channel(a, 2) - pl_colour_channel(b, 2));
    return pl_vec_length(step);
}

PL_TEST(common_features_and_the_selection_have_colours_of_their_own) {
    static const PlFeatureType milled[] = {PL_FEATURE_HOLE,
                                           PL_FEATURE_COUNTERSUNK_HOLE,
                                           PL_FEATURE_COUNTERBORED_HOLE,
                                           PL_FEATURE_POCKET,
                                           PL_FEATURE_SLOT,
                                           PL_FEATURE_STEP,
                                           PL_FEATURE_BOSS,
                                           PL_FEATURE_CHAMFER,
                                           PL_FEATURE_EDGE_BLEND,
                                           PL_FEATURE_PLANAR_FACE,
                                           PL_FEATURE_OUTSIDE_PROFILE};
    for (size_t i = 0; i < G_N_ELEMENTS(milled); i++)
        for (size_t k = 0; k < i; k++)
            PL_CHECK(colour_distance(pl_type_info(milled[i])->colour, pl_type_info(milled[k])->colour) > 0.18,
                     "%s is like %s", pl_type_info(milled[i])->name, pl_type_info(milled[k])->name);
    for (int dark = 0; dark < 2; dark++)
        for (PlFeatureType type = 0; type < PL_N_FEATURE_TYPES; type++)
            PL_CHECK(colour_distance(pl_type_info(type)->colour, pl_theme_screen(dark)->selection) > 0.35,
                     "%s is like the selection", pl_type_info(type)->name);
}
