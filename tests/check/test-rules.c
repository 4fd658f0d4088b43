/* Rules files, and the findings of two revisions. */
#include "core/check/revision.h"
#include "core/compare/compare.h"
#include "core/shop/rules.h"
#include "tests/check/findings.h"

static const char SHOP[] = "\xef\xbb\xbfversion = 1\r\n"
                           "# Ours\r\n"
                           "[rules]\r\n"
                           "  short_flange=3,5 T ; a comment\r\n"
                           "thin_wall = 0.05in\r\n"
                           "deep_hole = off\r\n"
                           "[material Stahl #2]\r\n"
                           "deep_hole = on\r\n"
                           "short_flange = 9 mm";

static void assert_is(PlLimits limits, PlSetting setting, PlLimitKind kind, double amount) {
    PL_ASSERT_INT(pl_limits_get(&limits, setting).kind, kind);
    PL_ASSERT_NEAR(pl_limits_get(&limits, setting).amount, amount, 1e-9);
}

PL_TEST(a_material_overrides_the_general_limits_and_they_the_defaults) {
    g_autoptr(PlRules) read = pl_rules_parse(SHOP, "shop.ini", NULL);
    PL_REQUIRE(read);
    g_autofree char *written = pl_rules_text(read);
    g_autoptr(PlRules) again = pl_rules_parse(written, "again.ini", NULL);
    PL_REQUIRE(again && g_str_has_prefix(written, "version = 1\n"));
    for (int i = 0; i < 2; i++) {
        PlLimits general = pl_rules_limits(i ? again : read, NULL),
                 steel = pl_rules_limits(i ? again : read, "STAHL #2");
        assert_is(general, PL_RULE_SHORT_FLANGE, PL_LIMIT_TIMES, 3.5);
        assert_is(general, PL_RULE_DEEP_HOLE, PL_LIMIT_OFF, 0);
        assert_is(steel, PL_RULE_SHORT_FLANGE, PL_LIMIT_MM, 9);
        assert_is(steel, PL_RULE_DEEP_HOLE, PL_LIMIT_TIMES, 10);
        assert_is(steel, PL_RULE_THIN_WALL, PL_LIMIT_MM, 1.27);
        assert_is(steel, PL_RULE_SMALL_HOLE, PL_LIMIT_TIMES, 1);
    }
}

PL_TEST(a_bad_line_is_named_by_its_number) {
    static const char *const faults[][2] = {
        {"short_flange = 4", "2 t, 3 mm, 0.1 in, off"},
        {"short_flange = -1 t", "“-1 t”"},
        {"short_flange = nan mm", "“nan mm”"},
        {"thin_wall = 2 t", "3 mm, 0.1 in, off"},
        {"unreachable = 1 mm", "on, off"},
        {"die_height = off", "“off”"},
        {"short_flang = 4 t", "“short_flang”"},
        {"small_hole = 2 t", "twice"},
        {"short_flange", "name = value"},
        {"[steel]", "[material NAME]"},
        {"[rules", "bracket"},
        {"version = 2", "later release"},
        {"caf\xe9 = 1", "UTF-8"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autofree char *text = g_strconcat("[rules]\r\n\nsmall_hole = 1 t\r", faults[i][0], NULL);
        g_autoptr(GError) error = NULL;
        g_autoptr(PlRules) rules = pl_rules_parse(text, "shop.ini", &error);
        PL_CHECK(!rules && g_str_has_prefix(error->message, "shop.ini:4: ") &&
                     strstr(error->message, faults[i][1]),
                 "%s: %s", faults[i][0], error ? error->message : "no error");
    }
}

/* Holes of 4, 5 and 6 across, so far from the edge. */
static const char *save_plate(const double gaps[3], guint32 seed) {
    g_autoptr(PlShape) plate =
        pl_shape_cut(sheet_plate(90, 40), pl_shape_box(pl_vec(70, 30, -1), pl_vec(91, 41, 5)));
    for (int i = 0; i < 3; i++)
        plate = pl_shape_cut(plate, pl_shape_cylinder(pl_vec(20 + 25 * i, 2 + 0.5 * i + gaps[i], -1),
                                                      pl_vec(0, 0, 5), 2 + 0.5 * i));
    return pl_shape_save_variant(plate, seed);
}

PL_TEST(a_revision_cures_one_finding_keeps_one_and_brings_one) {
    g_autoptr(PlDocument) before = pl_test_open(save_plate((double[]){1, 1, 4}, 1), NULL);
    g_autoptr(PlDocument) after = pl_test_open(save_plate((double[]){4, 2, 2.5}, 2), NULL);
    g_autoptr(PlComparison) comparison = pl_compare(before, after, NULL, NULL, NULL);
    g_autoptr(PlFindingChanges) changes =
        pl_compare_findings(comparison, pl_comparison_part(comparison, 0), (PlLimits[2]){0});
    for (PlRevision revision = PL_OLD; revision <= PL_NEW; revision++) {
        const PlChecks *checks = changes->checks[revision];
        PL_REQUIRE(checks->findings->len == 2 && changes->own[revision]->len == 1);
        const PlFinding *finding = pl_checks_finding(checks, g_array_index(changes->own[revision], int, 0));
        PL_ASSERT_NEAR(
            pl_feature_number(pl_reading_feature(checks->reading, finding->features[0]), PL_PARAM_DIAMETER),
            revision == PL_OLD ? 4 : 6, 0.01);
    }
}
