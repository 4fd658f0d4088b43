/* What the designer did, as the first lines of a comparison tell it. The new revision is in a seeded pose. */
#include "core/compare/deviation.h"
#include "core/compare/edits/marks.h"
#include "core/report/edit-text.h"
#include "core/report/report.h"
#include "tests/compare/changes.h"

static char *lead_of(const PlComparison *comparison) {
    PlUnits units = pl_units_default(PL_UNIT_MM);
    g_auto(GStrv) lines = pl_comparison_lead(comparison, NULL, &units);
    return g_strjoinv("\n", lines);
}

/* There are so many edits, and the lead has the words. */
#define ASSERT_LEAD(comparison, count, words)                                                                \
    do {                                                                                                     \
        g_autofree char *lead = lead_of(comparison);                                                         \
        PL_CHECK((comparison)->edits->len == (count) && strstr(lead, words), "not %d edits with “%s”: %s",   \
                 count, words, lead);                                                                        \
    } while (0)

static int count_causeless(const PlComparison *comparison) {
    const PlPartComparison *part = pl_comparison_part(comparison, 0);
    int count = 0;
    for (int i = 0; i < (int)part->changes->len; i++)
        count += pl_part_comparison_change(part, i)->cause == PL_NONE;
    return count;
}

static PlShape *make_plate(double length) {
    return drill(make_box(length, 70, 2), PL_POINTS({10, 10, 4}, {10, 60, 4}, {25, 22, 4}, {40, 60, 4}));
}

static PlShape *cut_slot(PlShape *plate, double x, double y) {
    PlShape *slot = pl_shape_start(pl_vec(x - 2, y - 2, -1));
    slot = pl_shape_arc_to(pl_shape_line_to(slot, pl_vec(x + 2, y - 2, -1)), pl_vec(x + 4, y, -1),
                           pl_vec(x + 2, y + 2, -1));
    slot = pl_shape_arc_to(pl_shape_line_to(slot, pl_vec(x - 2, y + 2, -1)), pl_vec(x - 4, y, -1),
                           pl_vec(x - 2, y - 2, -1));
    return pl_shape_cut(plate, pl_shape_prism(slot, pl_vec(0, 0, 5)));
}

/* A sheet of 2 along the line, `width` along y. */
static PlShape *bend(const PlVec3 *points, int count, double width) {
    return pl_shape_prism(pl_shape_widen(pl_shape_polyline(points, count, 5), pl_vec(0, -1, 0), 2),
                          pl_vec(0, width, 0));
}

PL_TEST(holes_that_became_slots_are_one_edit) {
    g_autoptr(PlComparison) comparison =
        compare_shapes(drill(make_plate(120), PL_POINTS({100, 15, 4}, {100, 50, 4})),
                       cut_slot(cut_slot(make_plate(120), 100, 15), 100, 50), 1);
    ASSERT_TOTAL(comparison, 4);
    ASSERT_LEAD(comparison, 1, "1. 2 × Hole ⌀4 became Cutout 8 × 4 (slot).");
    ASSERT_LEAD(comparison, 1, "May no longer fit: 2 attachment holes changed.");
    const PlPartComparison *part = pl_comparison_part(comparison, 0);
    for (int i = 0; i < 4; i++) {
        const PlChange *change = pl_part_comparison_change(part, i);
        PL_ASSERT((change->cause != PL_NONE) == (change->status == PL_STATUS_REMOVED));
    }
}

PL_TEST(a_hole_removed_here_and_a_slot_added_there_are_two_edits) {
    g_autoptr(PlComparison) comparison = compare_shapes(drill(make_plate(120), PL_POINTS({100, 15, 4})),
                                                        cut_slot(make_plate(120), 100, 24), 2);
    ASSERT_LEAD(comparison, 2, "1. Hole ⌀4 removed.\n2. Cutout 8 × 4 (slot) added.");
}

PL_TEST(an_added_hole_leaves_the_fit) {
    g_autoptr(PlComparison) comparison =
        compare_shapes(make_plate(120), drill(make_plate(120), PL_POINTS({90, 30, 4})), 3);
    ASSERT_LEAD(comparison, 1, "Should still fit");
    ASSERT_LEAD(comparison, 1,
                "Size 120 × 70 × 2 mm (unchanged), mass 131.1 → 130.9 g, thickness 2 mm (unchanged).");
}

PL_TEST(features_that_moved_together_are_one_edit) {
    PlShape *plates[2];
    for (int side = PL_OLD; side <= PL_NEW; side++)
        plates[side] = cut_slot(drill(make_plate(120), PL_POINTS({80 + 3 * side, 30 - 4 * side, 3})),
                                95 + 3 * side, 30 - 4 * side);
    g_autoptr(PlComparison) comparison = compare_shapes(plates[PL_OLD], plates[PL_NEW], 4);
    ASSERT_LEAD(comparison, 1, "and 1 more feature moved 5 mm (ΔX 3, ΔY −4, ΔZ 0).");
    PL_ASSERT_INT(count_causeless(comparison), 1);

    /* In each revision's own coordinates, the arrow is as long as the move. */
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        g_autoptr(GArray) marks = pl_comparison_list_marks(comparison, NULL, side);
        PL_REQUIRE(marks->len == 2);
        PlEditMark mark = g_array_index(marks, PlEditMark, 0);
        mark = side == PL_NEW ? pl_edit_mark_move(mark, &comparison->motion) : mark;
        PL_ASSERT_VEC(pl_vec_sub(mark.head, mark.tail), pl_vec(3, -4, 0), 1e-4);
    }
}

static PlShape *make_block(double width, double spacing) {
    PlShape *block =
        pl_shape_cut(make_box(90, width, 20), pl_shape_box(pl_vec(20, 10, 12), pl_vec(50, width - 10, 21)));
    block = pl_shape_fillet(
        block, 3, PL_POINTS({20, 10, 16}, {50, 10, 16}, {20, width - 10, 16}, {50, width - 10, 16}));
    return drill(block, PL_POINTS({8, 8, 5}, {12, 17, 7}, {8, width - 8, 5}, {60, 9, 3}, {60 + spacing, 9, 3},
                                  {60 + 2 * spacing, 9, 3}));
}

PL_TEST(a_stretched_block_is_one_edit) {
    for (guint32 seed = 5; seed <= 6; seed++) {
        g_autoptr(PlComparison) comparison = compare_shapes(make_block(45, 8), make_block(54, 8), seed);
        ASSERT_LEAD(comparison, 1, "Size 90 × 45 × 20 → 90 × 54 × 20 mm");
        ASSERT_LEAD(comparison, 1, "1. Stretched by 9 mm in width; ");
        PL_ASSERT_INT(count_causeless(comparison), 1);
    }
}

PL_TEST(a_stretch_hides_no_other_edit) {
    g_autoptr(PlComparison) comparison =
        compare_shapes(drill(make_plate(120), PL_POINTS({110, 35, 4}, {70, 35, 3})),
                       drill(make_plate(122), PL_POINTS({112, 35, 4}, {70, 35, 5})), 7);
    ASSERT_LEAD(comparison, 2,
                "1. Stretched by 2 mm in length; 1 change follows from it.\n2. Hole ⌀3: diameter 3 → 5 mm.");
}

PL_TEST(a_channel_is_stretched_either_way) {
    const PlVec3 line[] = {{0, 0, 20}, {0, 0, 0}, {60, 0, 0}, {60, 0, 15}},
                 wider[] = {{0, 0, 20}, {0, 0, 0}, {66, 0, 0}, {66, 0, 15}};
    g_autoptr(PlComparison) longer = compare_shapes(bend(line, 4, 100), bend(line, 4, 110), 8);
    ASSERT_LEAD(longer, 1, "1. Stretched by 10 mm in length");
    g_autoptr(PlComparison) widened = compare_shapes(bend(line, 4, 100), bend(wider, 4, 100), 9);
    ASSERT_LEAD(widened, 1, "1. Stretched by 6 mm in width");
}

PL_TEST(a_pattern_with_another_spacing_is_one_edit) {
    g_autoptr(PlComparison) comparison = compare_shapes(make_block(45, 8), make_block(45, 10), 10);
    ASSERT_LEAD(comparison, 1, "2 × Hole ⌀3 in a pattern: spacing 8 → 10 mm, moved by up to 4 mm.");
}

static PlShape *make_channel(double first, double second) {
    return drill(bend(PL_POINTS({0, 0, first}, {0, 0, 0}, {50, 0, 0}, {50, 0, second}), 60),
                 PL_POINTS({15, 12, 6}, {15, 40, 6}, {33, 25, 6}));
}

PL_TEST(a_flange_bent_the_other_way_says_so) {
    /* In the second pair the longer flange turns over, and the top side with it. */
    for (guint32 seed = 11; seed <= 12; seed++) {
        double first = seed == 11 ? 25 : 15, second = 40 - first;
        g_autoptr(PlComparison) comparison =
            compare_shapes(make_channel(first, second), make_channel(first, 2 - second), seed);
        ASSERT_ONLY(comparison, "changed flange direction=down>up");
    }
}

PL_TEST(a_flange_that_outgrows_the_web_is_still_that_flange) {
    g_autoptr(PlComparison) comparison = compare_shapes(make_channel(20, 40), make_channel(20, 70), 13);
    PL_REQUIRE(ASSERT_ONLY(comparison, "changed flange length=40>70"));

    /* The id is that of the new file's own reading, where the wall is the web. */
    const PlPartComparison *part = pl_comparison_part(comparison, 0);
    PL_ASSERT(part->readings[PL_NEW] == pl_document_reading(comparison->documents[PL_NEW], 0));
    PL_ASSERT_INT(pl_change_feature(part, pl_part_comparison_change(part, 0), PL_NEW)->type, PL_FEATURE_WEB);
}

PL_TEST(a_hole_goes_with_its_flange) {
    PlShape *angles[2];
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        double height = 25 + 5 * side;
        angles[side] = pl_shape_cut(make_channel(height, 15),
                                    pl_shape_cylinder(pl_vec(-5, 20, height - 8), pl_vec(10, 0, 0), 2));
    }
    g_autoptr(PlComparison) comparison = compare_shapes(angles[PL_OLD], angles[PL_NEW], 14);
    ASSERT_LEAD(comparison, 1, "1. Flange 25, 90°: length 25 → 30 mm; 1 change follows from it.");
}

PL_TEST(a_moved_stringer_cutout_takes_the_ends_of_its_flange_along) {
    g_autoptr(PlComparison) comparison =
        compare_files("aerospace/wing-rib.stpZ", "aerospace/wing-rib-stringer-moved.stpZ", NULL);
    ASSERT_TOTAL(comparison, 2);
    ASSERT_CHANGES(comparison, 2, "changed stringer_cutout moved=");
}

PL_TEST(a_file_in_the_wrong_unit_is_named_so) {
    g_autoptr(PlComparison) larger =
        compare_shapes(make_plate(120), pl_shape_scale(make_plate(120), 25.4), 15);
    ASSERT_LEAD(larger, 1, "The new file is 25.4 times the size of the old one. Inches");
    g_autoptr(PlComparison) smaller =
        compare_shapes(pl_shape_scale(make_plate(120), 1000), make_plate(121), 0);
    ASSERT_LEAD(smaller, 1, "The old file is 1000 times the size of the new one. Metres");
}

/* A base, and on it a unit of a post and a cap. */
static PlDocument *make_machine(PlPart *const parts[3], const PlTransform *unit) {
    g_autoptr(PlModel) model = pl_model_new();
    int top = pl_model_add_occurrence(model, "machine", PL_NONE, PL_NONE, NULL);
    pl_model_add_occurrence(model, "base", top, pl_model_add_part(model, pl_part_ref(parts[0])), NULL);
    for (int i = 0; i < 3; i++) {
        PlTransform foot = pl_transform_turn(pl_vec(0, 0, 1), 0, pl_vec(30 * i, 0, -30));
        pl_model_add_occurrence(model, "foot", top, 0, &foot);
    }
    int inner = pl_model_add_occurrence(model, "unit", top, PL_NONE, unit);
    for (int i = 1; i < 3; i++)
        pl_model_add_occurrence(model, parts[i]->name, inner, pl_model_add_part(model, pl_part_ref(parts[i])),
                                unit);
    return pl_document_new("machine.step", model, NULL, NULL, NULL);
}

PL_TEST(a_moved_subassembly_is_one_edit) {
    g_autoptr(PlDocument) base = pl_test_open(pl_shape_save(make_plate(120), "base.step"), NULL);
    g_autoptr(PlDocument) post = pl_test_open(pl_shape_save(make_box(8, 6, 30), "post.step"), NULL);
    g_autoptr(PlDocument) cap =
        pl_test_open(pl_shape_save(pl_shape_box(pl_vec(0, 0, 30), pl_vec(20, 9, 34)), "cap.step"), NULL);
    PlPart *const parts[] = {pl_model_part(base->model, 0), pl_model_part(post->model, 0),
                             pl_model_part(cap->model, 0)};
    const PlTransform places[] = {pl_transform_turn(pl_vec(0, 0, 1), 0, pl_vec(50, 20, 2)),
                                  pl_transform_turn(pl_vec(0, 0, 1), 0, pl_vec(62, 20, 2)),
                                  pl_transform_turn(pl_vec(0, 0, 1), 1, pl_vec(50, 20, 2))};
    const char *const words[] = {"1. Assembly unit moved 12 mm (ΔX 12, ΔY 0, ΔZ 0).",
                                 "1. Assembly unit turned as a whole."};
    g_autoptr(PlDocument) before = make_machine(parts, &places[0]);
    for (int i = 0; i < 2; i++) {
        g_autoptr(PlDocument) after = make_machine(parts, &places[1 + i]);
        g_autoptr(PlComparison) comparison = pl_compare(before, after, NULL, NULL, NULL);
        ASSERT_CHANGES(comparison, 2, "placement");
        ASSERT_LEAD(comparison, 1, words[i]);
    }
}

static void find_extremes(const PlDeviation *deviation, const PlComparison *comparison, PlRevision revision,
                          double *least, double *most) {
    const float *values = deviation->nodes[revision]->pdata[0];
    *least = INFINITY;
    *most = -INFINITY;
    for (int node = 0; node < pl_model_part(comparison->documents[revision]->model, 0)->n_nodes; node++) {
        *least = fmin(*least, values[node]);
        *most = fmax(*most, values[node]);
    }
}

PL_TEST(a_trimmed_edge_deviates_by_the_trim_in_both_revisions) {
    g_autoptr(PlComparison) comparison = compare_shapes(make_plate(120), make_plate(115), 16);
    g_autoptr(PlDeviation) deviation = pl_deviation_new(comparison, NULL, NULL);
    PL_ASSERT_NEAR(deviation->range, 5, 1e-9);
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        double least, most;
        find_extremes(deviation, comparison, side, &least, &most);
        PL_ASSERT_NEAR(least, -5, 1e-3);
        PL_ASSERT_NEAR(most, -5, 1e-3);
    }
}

PL_TEST(a_mesh_is_measured_against_its_solid_all_over) {
    const char *solid = pl_shape_save(make_plate(120), "plate.step");
    g_autoptr(PlComparison) comparison = compare_files(solid, pl_shape_save(make_plate(120.4), "plate.stl"),
                                                       &(PlCompareOptions){.in_place = true});
    PL_ASSERT(pl_deviation_is_telling(pl_comparison_part(comparison, 0)));
    g_autoptr(PlDeviation) deviation = pl_deviation_new(comparison, NULL, NULL);
    double least, most;
    find_extremes(deviation, comparison, PL_NEW, &least, &most);
    PL_ASSERT_NEAR(least, 0, 0.05);
    PL_ASSERT_NEAR(most, 0.4, 1e-3);
}

static cairo_surface_t *note_request(const PlPictureRequest *request, gpointer rooms) {
    PL_ASSERT(request->room && request->marks->len == 1);
    g_array_append_vals(rooms, request->room, 1);
    return cairo_image_surface_create(CAIRO_FORMAT_RGB24, 4, 4);
}

PL_TEST(a_report_draws_both_revisions_at_one_scale) {
    g_autoptr(PlComparison) comparison = compare_shapes(make_plate(120), make_plate(150), 17);
    g_autoptr(GArray) rooms = g_array_new(false, false, sizeof(PlBox));
    PlReportOptions options = pl_report_options_default();
    options.draw = note_request;
    options.draw_data = rooms;
    g_autoptr(GBytes) report = pl_report_comparison(comparison, PL_REPORT_HTML, &options, NULL);
    PL_ASSERT(report != NULL);

    /* From above and from below, by status and by deviation. */
    PL_REQUIRE(rooms->len == 8);
    for (guint i = 0; i < rooms->len; i += 2) {
        PL_ASSERT_VEC(g_array_index(rooms, PlBox, i).min, g_array_index(rooms, PlBox, i + 1).min, 1e-9);
        PL_ASSERT_VEC(g_array_index(rooms, PlBox, i).max, g_array_index(rooms, PlBox, i + 1).max, 1e-9);
        PL_ASSERT(pl_box_diagonal(g_array_index(rooms, PlBox, i)) > 150);
    }
}
