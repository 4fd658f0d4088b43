#include "core/feature/describe.h"
#include "tests/report/said.h"

static const PlUnits mm = {PL_UNIT_MM, 3}, inches = {PL_UNIT_INCH, 4};

static char *decimal(double value, int decimals) {
    GString *text = g_string_new(NULL);
    pl_append_decimal(text, value, decimals);
    return g_string_free(text, FALSE);
}

PL_TEST(numbers_are_rounded_and_lose_their_trailing_zeros) {
    PL_ASSERT_SAID(decimal(0.1 + 0.2, 6), "0.3");
    PL_ASSERT_SAID(decimal(99.9996, 3), "100");
    PL_ASSERT_SAID(decimal(-0.0004, 3), "0");
    PL_ASSERT_SAID(decimal(-0.0456, 3), "-0.046");
    PL_ASSERT_SAID(decimal(1200, 0), "1200");
    PL_ASSERT_SAID(decimal(1e12 + 0.5, 9), "1000000000000.5");
    PL_ASSERT_SAID(decimal(3e20, 3), "3e+20");
}

PL_TEST(any_number_reads_back_within_its_last_digit) {
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    double worst = 0;
    for (int i = 0; i < 10000; i++) {
        double value = g_rand_double_range(random, -1, 1) * pow(10, g_rand_int_range(random, -7, 7));
        g_autofree char *text = decimal(value, 6);
        worst = fmax(worst, fabs(g_ascii_strtod(text, NULL) - value));
    }
    PL_ASSERT_NEAR(worst, 0, 0.501e-6);
}

PL_TEST(quantities_have_their_units) {
    PL_ASSERT_SAID(pl_format_length(12.7, &mm), "12.7 mm");
    PL_ASSERT_SAID(pl_format_length(12.7, &inches), "0.5 in");
    PL_ASSERT_SAID(pl_format_angle(37.5049, &inches), "37.5°");
    PL_ASSERT_SAID(pl_format_area(645.16, &inches), "1 in²");
    PL_ASSERT_SAID(pl_format_volume(17342.1, &mm), "17342 mm³");
    PL_ASSERT_SAID(pl_format_mass(0.123456, &mm), "0.1235 g");
    PL_ASSERT_SAID(pl_format_mass(2500, &mm), "2.5 kg");
    PL_ASSERT_SAID(pl_format_mass(907.18474, &inches), "2 lb");
    PL_ASSERT_SAID(pl_format_point(pl_vec(25.4, 0, -12.7), &inches), "1, 0, -0.5 in");
}

PL_TEST(the_table_names_each_thing_once_and_headlines_name_parameters) {
    for (PlFeatureType type = 0; type < PL_N_FEATURE_TYPES; type++) {
        PlFeatureType found;
        PL_ASSERT(pl_type_from_name(pl_type_info(type)->name, &found) && found == type);
        g_auto(GStrv) names = g_strsplit(pl_type_info(type)->headline, " ", -1);
        PlParamId param;
        for (char **name = names; *name; name++)
            PL_CHECK(pl_param_from_name(*name, &param), "the headline “%s” is no parameter", *name);
    }
    for (PlParamId param = 0; param < PL_N_PARAMS; param++) {
        PlParamId found;
        PL_ASSERT(pl_param_from_name(pl_param_info(param)->name, &found) && found == param);
    }
}

static PlFeature *add_hole(PlReading *reading, int parent, double diameter) {
    PlFeature *hole = pl_reading_add(reading, PL_FEATURE_HOLE, parent);
    pl_feature_set_number(hole, PL_PARAM_DIAMETER, diameter);
    pl_feature_set_flag(hole, PL_PARAM_THROUGH, true);
    pl_feature_set_flag(hole, PL_PARAM_CLOSED, false);
    pl_feature_place(hole, pl_vec(hole->id, 0, 0), pl_vec(0, 0, 1));
    return hole;
}

PL_TEST(titles_show_the_headline_values_that_are_set) {
    g_autoptr(PlReading) block = pl_test_read("machined/holes.step");
    g_autoptr(PlReading) reading = pl_reading_new(block->part, PL_KIND_MACHINED);
    PlFeature *hole = add_hole(reading, PL_NONE, 6.35);
    PL_ASSERT_SAID(pl_feature_title(hole, &inches), "Hole ⌀0.25");
    PL_ASSERT_SAID(pl_feature_summary(hole, &mm), "diameter 6.35 mm, through");

    PlFeature *pocket = pl_reading_add(reading, PL_FEATURE_POCKET, PL_NONE);
    PL_ASSERT_SAID(pl_feature_title(pocket, &mm), "Pocket");
    pl_feature_set_number(pocket, PL_PARAM_WIDTH, 20);
    pl_feature_set_number(pocket, PL_PARAM_LENGTH, 30);
    PL_ASSERT_SAID(pl_feature_title(pocket, &mm), "Pocket 30 × 20");

    PlFeature *flange = pl_reading_add(reading, PL_FEATURE_FLANGE, PL_NONE);
    pl_feature_set_number(flange, PL_PARAM_LENGTH, 20);
    pl_feature_set_number(flange, PL_PARAM_ANGLE, 90);
    pl_feature_set_number(flange, PL_PARAM_BEND_RADIUS, 3);
    PL_ASSERT_SAID(pl_feature_title(flange, &mm), "Flange 20, 90°");
    PL_ASSERT_SAID(pl_param_callout(pl_feature_param(flange, PL_PARAM_BEND_RADIUS), &mm), "R3");
}

PL_TEST(like_siblings_are_grouped_unless_their_order_matters) {
    g_autoptr(PlReading) block = pl_test_read("machined/holes.step");
    g_autoptr(PlReading) reading = pl_reading_new(block->part, PL_KIND_MACHINED);
    PlFeature *chain = pl_reading_add(reading, PL_FEATURE_BEVEL_CHAIN, PL_NONE);
    for (int i = 0; i < 24; i++)
        add_hole(reading, PL_NONE, i % 2 ? 5 : 4 + 1e-9 * i);
    add_hole(reading, add_hole(reading, PL_NONE, 4)->id, 2);
    for (int i = 0; i < 3; i++)
        add_hole(reading, chain->id, 4);
    pl_reading_finish(reading);

    g_autoptr(GArray) roots = pl_reading_group_children(reading, PL_NONE);
    const char *const titles[] = {"Bevel chain", "12 × Hole ⌀4", "12 × Hole ⌀5", "Hole ⌀4"};
    PL_REQUIRE(roots->len == G_N_ELEMENTS(titles));
    for (guint i = 0; i < roots->len; i++)
        PL_ASSERT_SAID(pl_group_title(reading, &g_array_index(roots, PlFeatureGroup, i), &mm), titles[i]);
    g_autoptr(GArray) members = pl_reading_group_children(reading, chain->id);
    PL_ASSERT_INT(members->len, 3);
}
