#include "core/feature/diagram.h"
#include "core/feature/profile.h"
#include "tests/support/expect.h"

static PlReading *empty_reading(void) {
    g_autoptr(PlReading) block = pl_test_read("machined/holes.step");
    return pl_reading_new(block->part, PL_KIND_MACHINED);
}

PL_TEST(finishing_numbers_depth_first_and_carries_references) {
    g_autoptr(PlReading) reading = empty_reading();
    PlFeature *hole = pl_reading_add(reading, PL_FEATURE_HOLE, PL_NONE);
    PlFeature *web = pl_reading_add(reading, PL_FEATURE_WEB, PL_NONE);
    PlFeature *flange = pl_reading_add(reading, PL_FEATURE_FLANGE, web->id);
    PlFeature *corner = pl_reading_add(reading, PL_FEATURE_CORNER, web->id);
    hole->parent = flange->id;
    pl_reading_claim(reading, web, 3, PL_CLASS_WEB);
    pl_reading_claim(reading, hole, 3, PL_CLASS_TRIM);
    PlBendRow bend = {.feature = flange->id};
    g_array_append_val(reading->bends, bend);
    pl_reading_finish(reading);

    const PlFeature *order[] = {web, flange, hole, corner};
    for (int id = 0; id < 4; id++)
        PL_ASSERT(order[id]->id == id && pl_reading_feature(reading, id) == order[id]);
    PL_ASSERT_INT(hole->parent, 1);
    PL_ASSERT_INT(reading->faces[3].feature, 2);
    PL_ASSERT_INT(g_array_index(reading->bends, PlBendRow, 0).feature, 1);
    PL_ASSERT(web->faces->len == 0 && hole->faces->len == 1);
    PL_REQUIRE(web->children->len == 2);
    PL_ASSERT_INT(g_array_index(web->children, int, 1), 3);
}

PL_TEST(a_removed_feature_leaves_all_to_its_parent) {
    g_autoptr(PlReading) reading = empty_reading();
    PlFeature *web = pl_reading_add(reading, PL_FEATURE_WEB, PL_NONE);
    PlFeature *flange = pl_reading_add(reading, PL_FEATURE_FLANGE, web->id);
    PlFeature *hole = pl_reading_add(reading, PL_FEATURE_HOLE, flange->id);
    pl_reading_claim(reading, flange, 0, PL_CLASS_WALL);
    pl_reading_remove(reading, flange->id);
    pl_reading_finish(reading);

    PL_ASSERT_INT(reading->features->len, 2);
    PL_ASSERT(hole->id == 1 && hole->parent == web->id);
    PL_ASSERT_INT(reading->faces[0].feature, web->id);
}

PL_TEST(a_cycle_of_parents_loses_no_feature) {
    g_autoptr(PlReading) reading = empty_reading();
    pl_reading_add(reading, PL_FEATURE_POCKET, 1);
    pl_reading_add(reading, PL_FEATURE_BOSS, 0);
    pl_reading_finish(reading);
    PL_ASSERT_FEATURES(reading, 1, "pocket parent=");
    PL_ASSERT_FEATURES(reading, 1, "boss parent=pocket");
}

PL_TEST(a_parameter_that_is_set_again_keeps_its_place) {
    g_autoptr(PlReading) reading = empty_reading();
    PlFeature *slot = pl_reading_add(reading, PL_FEATURE_SLOT, PL_NONE);
    pl_feature_set_word(slot, PL_PARAM_PROFILE, PL_WORD_V);
    pl_feature_set_number(slot, PL_PARAM_WIDTH, 8);
    pl_feature_set_word(slot, PL_PARAM_PROFILE, PL_WORD_ROUND);
    slot->diagram = pl_diagram_new("Section");
    pl_diagram_add(slot->diagram, PL_FIGURE_NODE, &(PlVec2){1, 2}, 1)->text = g_strdup("W");

    PL_ASSERT_INT(slot->params->len, 2);
    PL_ASSERT_INT(g_array_index(slot->params, PlParam, 0).word, PL_WORD_ROUND);
    PL_ASSERT(isnan(pl_feature_number(slot, PL_PARAM_DEPTH)) && !pl_feature_flag(slot, PL_PARAM_THROUGH));
}

PL_TEST(a_full_circle_is_sampled_all_the_way_round) {
    g_autoptr(PlReading) reading = empty_reading();
    PlProfile *profile = pl_feature_add_profile(pl_reading_add(reading, PL_FEATURE_BEVEL, PL_NONE), 1, 60);
    PlStroke *circle =
        pl_profile_add_stroke(profile, PL_STROKE_ARC, (PlVec3[]){{10, 0, 0}, {-10, 0, 0}, {10, 0, 0}}, 3);
    circle->axis = pl_vec(0, 0, -1);
    g_autoptr(GArray) points = pl_stroke_sample(circle);

    double swept = 0;
    for (guint i = 1; i < points->len; i++)
        swept +=
            pl_vec_turn(g_array_index(points, PlVec3, i - 1), g_array_index(points, PlVec3, i), circle->axis);
    PL_ASSERT_NEAR(swept, 2 * PL_PI, 1e-9);
    PL_ASSERT(points->len > 32);
}

PL_TEST(patterns_tell_features_apart) {
    g_autoptr(PlReading) reading = empty_reading();
    PlFeature *bevel = pl_reading_add(reading, PL_FEATURE_BEVEL, PL_NONE);
    pl_feature_set_numbers(bevel, PL_PARAM_HEIGHTS, (double[]){14, 6}, 2);
    pl_feature_set_words(bevel, PL_PARAM_ENDS, PL_WORD_ISOLATED, PL_WORD_TANGENTIAL);
    pl_feature_set_flag(bevel, PL_PARAM_CLOSED, false);
    pl_reading_finish(reading);

    PL_ASSERT_FEATURES(reading, 1, "bevel heights=14,6.005 ends=tangential,isolated closed=false length=");
    PL_ASSERT_FEATURES(reading, 1, "* heights=14,6.1 within=0.2");
    const char *const misses[] = {
        "hole",          "* heights=6,14", "* heights=14", "* ends=isolated,isolated",
        "* closed=true", "* length=0",     "* faces=1",    "* parent=web"};
    for (gsize i = 0; i < G_N_ELEMENTS(misses); i++)
        PL_ASSERT_FEATURES(reading, 0, misses[i]);
}
