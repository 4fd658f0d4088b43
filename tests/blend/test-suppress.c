/* Choosing blends, keeping those that cannot go, and what the new file holds. */
#include "core/base/error.h"
#include "tests/blend/outcome.h"

#include <string.h>

#define ORIGIN pl_vec(0, 0, 0)

static PlShape *block(void) {
    return pl_shape_box(ORIGIN, pl_vec(80, 60, 40));
}

/* What a right-angled blend takes from an edge. */
static double wedge(double radius, double length) {
    return (1 - PL_PI / 4) * radius * radius * length;
}

static PlShape *two_radii(void) {
    return pl_shape_fillet_each(block(), (double[]){3, 8}, PL_POINTS({40, 0, 40}, {40, 60, 0}));
}

/* A part with a ball in it is read from its file again. */
static PlShape *dimpled(void) {
    return pl_shape_cut(two_radii(), pl_shape_sphere(pl_vec(40, 30, 42), 5));
}

static PlBlendId find_blend(const PlDocument *document, const char *pattern) {
    const PlFeature *feature = pl_test_find(pl_document_reading(document, 0), pattern);
    return (PlBlendId){0, feature ? feature->id : PL_NONE};
}

static Outcome *suppress_one(const char *name, const char *pattern) {
    g_autoptr(PlDocument) document = pl_test_open(name, NULL);
    PlBlendId id = find_blend(document, pattern);
    return outcome_new(name, &(PlSuppressOptions){.features = &id, .n_features = 1});
}

PL_TEST(a_radius_limit_leaves_wider_blends) {
    g_autoptr(Outcome) outcome =
        outcome_new(pl_shape_save(two_radii(), "part.step"), &(PlSuppressOptions){3});
    ASSERT_OUTCOME(outcome, 0, 7, 192000 - wedge(8, 80));
    PL_ASSERT_INT(outcome->result->chosen, 1);
}

PL_TEST(the_change_of_volume_is_reported) {
    const PlSuppressOptions small = {3};
    g_autoptr(Outcome) edited = outcome_new(pl_shape_save(dimpled(), "part.step"), &small);
    PL_ASSERT_NEAR(edited->result->volume_change, wedge(3, 80), 1e-3);

    /* For a part that is made afresh, it is measured from the volume that the model gives. */
    g_autoptr(Outcome) afresh = outcome_new(pl_shape_save(two_radii(), "part.step"), &small);
    PL_ASSERT_NEAR(pl_model_part(afresh->source->model, 0)->volume + afresh->result->volume_change,
                   192000 - wedge(8, 80), 1e-3);
}

PL_TEST(a_variable_blend_is_chosen_by_its_widest_radius) {
    g_autoptr(PlDocument) document = pl_test_open(
        pl_shape_save(pl_shape_fillet_variable(block(), 2, 8, pl_vec(40, 0, 40)), "part.step"), NULL);
    g_autoptr(GArray) none = pl_suppress_choose(document, &(PlSuppressOptions){7.5});
    g_autoptr(GArray) one = pl_suppress_choose(document, &(PlSuppressOptions){8.1});
    PL_ASSERT_INT(none->len, 0);
    PL_ASSERT_INT(one->len, 1);
}

PL_TEST(a_pocket_stands_for_its_blends) {
    g_autoptr(Outcome) outcome = suppress_one("blends/on-blend.step", "pocket");
    ASSERT_OUTCOME(outcome, 0, 11, 156000);
}

PL_TEST(one_edge_of_a_rounded_box_leaves_its_neighbours_mitred) {
    PlShape *want = pl_shape_fillet(block(), 5, PL_POINTS({40, 0, 40}, {0, 30, 40}));
    PlShape *three = pl_shape_fillet(block(), 5, PL_POINTS({40, 0, 40}, {0, 30, 40}, {0, 0, 20}));
    g_autoptr(Outcome) outcome =
        suppress_one(pl_shape_save(three, "part.step"), "edge_blend position=0,0,17.5");
    ASSERT_OUTCOME(outcome, 0, 8, pl_shape_volume(want));
    pl_shape_free(want);
}

PL_TEST(a_chain_that_rolls_over_a_removed_blend_is_mitred) {
    PlShape *corner = pl_shape_fillet(block(), 10, PL_POINTS({0, 0, 20}));
    const char *path = pl_shape_save(pl_shape_fillet(corner, 3, PL_POINTS({40, 0, 40})), "part.step");
    g_autoptr(PlShape) want = pl_shape_fillet(block(), 3, PL_POINTS({40, 0, 40}, {0, 30, 40}));
    g_autoptr(Outcome) outcome = suppress_one(path, "edge_blend radius=10");
    ASSERT_OUTCOME(outcome, 0, 8, pl_shape_volume(want));
}

PL_TEST(a_blend_over_a_hidden_hole_is_kept_and_the_others_go) {
    PlShape *step = pl_shape_cut(block(), pl_shape_box(pl_vec(40, 0, 20), pl_vec(80, 60, 40)));
    PlShape *blended = pl_shape_fillet_each(step, (double[]){15, 3}, PL_POINTS({40, 30, 20}, {0, 30, 0}));

    /* The hole enters the side and ends under the floor, but on its way it passes through the fillet's
     * material. */
    blended = pl_shape_cut(blended, pl_shape_cylinder(pl_vec(-1, 30, 28.5), pl_vec(54, 0, -10), 1));
    double volume = pl_shape_volume(blended) + wedge(3, 60);
    int faces = pl_shape_count_faces(blended) - 1;
    g_autoptr(Outcome) outcome = outcome_new(pl_shape_save(blended, "part.step"), NULL);
    ASSERT_OUTCOME(outcome, 1, faces, volume);
    PL_REQUIRE(outcome->result->kept->len == 1);
    const PlKeptBlend *kept = &g_array_index(outcome->result->kept, PlKeptBlend, 0);
    PL_ASSERT_INT(kept->id.feature, find_blend(outcome->source, "edge_blend radius=15").feature);
    PL_ASSERT_TEXT(kept->reason, "Another face lies in the way of its sharp edge.");
}

static PlShape *filleted_step(void) {
    PlShape *step = pl_shape_cut(block(), pl_shape_box(pl_vec(40, 0, 20), pl_vec(80, 60, 40)));
    return pl_shape_fillet(step, 15, PL_POINTS({40, 30, 20}));
}

static void assert_all_kept(PlShape *shape, guint32 seed) {
    g_autoptr(Outcome) outcome = outcome_new(pl_shape_save_variant(shape, seed), NULL);
    ASSERT_OUTCOME(outcome, 1, pl_shape_count_faces(shape), pl_shape_volume(shape));
    pl_shape_free(shape);
}

PL_TEST(nothing_under_a_blend_is_lost_however_small) {
    for (guint32 seed = 0; seed < 6; seed += 2) {
        double height = 20.6 + 1.3 * seed;
        PlShape *hole = pl_shape_cylinder(pl_vec(-1, 17 + seed, height), pl_vec(41.4, 0, 0), 0.05);
        assert_all_kept(pl_shape_cut(filleted_step(), hole), seed);
    }
    assert_all_kept(pl_shape_cut(filleted_step(), pl_shape_box(pl_vec(41, 30, 21), pl_vec(41.1, 30.1, 21.1))),
                    8);

    /* A blind hole that opens in the fillet, and ends before it reaches the wall. */
    assert_all_kept(
        pl_shape_cut(filleted_step(), pl_shape_cylinder(pl_vec(42, 30, 22), pl_vec(8, 0, 8), 0.3)), 10);
}

PL_TEST(a_hole_that_passes_close_by_is_not_in_the_way) {
    PlShape *hole = pl_shape_cylinder(pl_vec(-1, 30, 22), pl_vec(40.9, 0, 0), 1);
    g_autoptr(Outcome) outcome =
        outcome_new(pl_shape_save(pl_shape_cut(filleted_step(), hole), "part.step"), NULL);
    ASSERT_OUTCOME(outcome, 0, 10, 144000 - 39.9 * PL_PI);
}

PL_TEST(a_chain_is_kept_only_where_it_cannot_go) {
    /* A fillet runs round a rounded boss, and there is a void in one of its four straight stretches. */
    PlShape *boss =
        pl_shape_prism(pl_shape_polygon(PL_POINTS({15, 15, 40}, {65, 15, 40}, {65, 45, 40}, {15, 45, 40}), 6),
                       pl_vec(0, 0, 20));
    PlShape *sharp = pl_shape_fuse(block(), boss);
    double volume = pl_shape_volume(sharp) + wedge(4, 38) - 0.008;
    PlShape *blended = pl_shape_cut(pl_shape_fillet(sharp, 4, PL_POINTS({40, 15, 40})),
                                    pl_shape_box(pl_vec(40, 14.5, 40.3), pl_vec(40.2, 14.7, 40.5)));
    g_autoptr(Outcome) outcome = outcome_new(pl_shape_save(blended, "part.step"), &(PlSuppressOptions){4});
    ASSERT_OUTCOME(outcome, 1, 15 + 6 + 3, volume);
    PL_ASSERT_INT(outcome->result->removed_faces, 7);
    PL_ASSERT(g_array_index(outcome->result->kept, PlKeptBlend, 0).in_part);
}

static void assert_limit_restores(PlShape *wide, double radius, PlVec3 near) {
    PlShape *blended = pl_shape_fillet(pl_shape_copy(wide), radius, &near, 1);
    g_autoptr(Outcome) outcome =
        outcome_new(pl_shape_save(blended, "part.step"), &(PlSuppressOptions){radius});
    ASSERT_OUTCOME(outcome, 0, pl_shape_count_faces(wide), pl_shape_volume(wide));
    pl_shape_free(wide);
}

PL_TEST(a_small_blend_goes_from_the_larger_ones_that_it_rolls_over) {
    assert_limit_restores(pl_shape_fillet(block(), 10, PL_POINTS({0, 0, 20})), 3, pl_vec(40, 0, 40));
    assert_limit_restores(filleted_step(), 3, pl_vec(60, 0, 20));
    assert_limit_restores(pl_shape_fillet(block(), 12, PL_POINTS({40, 0, 40}, {0, 30, 40})), 4,
                          pl_vec(0, 0, 10));

    /* The foot of a boss that stands half on a round, and of a rib that runs into a fillet. */
    PlShape *round = pl_shape_fillet(block(), 20, PL_POINTS({40, 0, 40}));
    assert_limit_restores(pl_shape_fuse(round, pl_shape_cylinder(pl_vec(40, 19, 30), pl_vec(0, 0, 20), 7)), 2,
                          pl_vec(40, 26, 40));
    assert_limit_restores(pl_shape_fuse(filleted_step(), pl_shape_box(pl_vec(40, 0, 20), pl_vec(80, 10, 40))),
                          2, pl_vec(70, 10, 20));
}

PL_TEST(a_blend_whose_supports_never_meet_is_kept) {
    /* A ball of radius 5 rolls round the neck between two spheres that are 2 apart. */
    g_autoptr(PlShape) neck = pl_shape_fixture("blends/neck.step");
    g_autoptr(Outcome) outcome = outcome_new("blends/neck.step", NULL);
    ASSERT_OUTCOME(outcome, 1, 3, pl_shape_volume(neck));
}

PL_TEST(the_name_and_unit_are_kept) {
    g_autoptr(PlShape) shape = two_radii();
    const char *path = pl_test_scratch("inch.step");
    pl_shape_write_step(shape, path, "l'étrier \\ 座", PL_SHAPE_INCH);
    g_autoptr(Outcome) outcome = outcome_new(path, NULL);
    g_autoptr(PlDocument) sharp = pl_test_open(outcome->path, NULL);
    ASSERT_OUTCOME(outcome, 0, 6, 192000);
    PL_ASSERT_TEXT(pl_model_part(sharp->model, 0)->name, "l'étrier \\ 座");
    PL_ASSERT_NEAR(sharp->model->file_unit, 25.4, 1e-9);
}

PL_TEST(each_part_of_an_assembly_is_done_in_place) {
    g_autoptr(PlShape) rounded = two_radii();
    g_autoptr(PlShape) pin = pl_shape_fillet(pl_shape_cylinder(ORIGIN, pl_vec(0, 0, 30), 10), 2, NULL, 0);
    const PlShapeUse uses[] = {{rounded, "block", .colour = 0x336699ff},
                               {pin, "pin", pl_shape_variant_pose(1)},
                               {pin, "pin", pl_shape_variant_pose(2)}};
    const char *path = pl_test_scratch("assembly.step");
    pl_shape_write_assembly(uses, G_N_ELEMENTS(uses), path, "fixture", PL_SHAPE_METRE);
    g_autoptr(Outcome) outcome = outcome_new(path, NULL);
    ASSERT_OUTCOME(outcome, 0, 6 + 3, 192000 + 2 * 3000 * PL_PI);

    g_autoptr(PlDocument) sharp = pl_test_open(outcome->path, NULL);
    const PlModel *before = outcome->source->model, *after = sharp->model;
    PL_REQUIRE(after->occurrences->len == before->occurrences->len);
    for (int i = 0; i < (int)after->occurrences->len; i++) {
        const PlOccurrence *got = pl_model_occurrence(after, i), *want = pl_model_occurrence(before, i);
        PL_ASSERT_TEXT(got->name, want->name);
        PL_ASSERT_INT(got->part, want->part);
        PL_ASSERT_VEC(pl_transform_point(&got->placement, pl_vec(1, 2, 3)),
                      pl_transform_point(&want->placement, pl_vec(1, 2, 3)), 1e-6);
    }
    PL_ASSERT_INT(pl_model_part(after, 0)->faces[0].colour, 0x336699ff);
}

PL_TEST(a_void_keeps_its_own_shell) {
    PlShape *hollow = pl_shape_box(pl_vec(10, 10, 10), pl_vec(70, 50, 30));
    PlShape *blended = pl_shape_cut(two_radii(), pl_shape_fillet(pl_shape_copy(hollow), 2, NULL, 0));
    ASSERT_RESTORES(blended, pl_shape_cut(block(), hollow));
}

PL_TEST(iges_becomes_step) {
    g_autoptr(Outcome) outcome = outcome_new(pl_shape_save(two_radii(), "part.igs"), NULL);
    ASSERT_OUTCOME(outcome, 0, 6, 192000);
}

static void assert_refused(const PlDocument *document, const PlJob *job, GQuark domain, int code) {
    g_autoptr(GError) error = NULL;
    g_autoptr(PlSuppression) result = pl_suppress(document, NULL, job, &error);
    PL_REQUIRE(!result && g_error_matches(error, domain, code));
    PL_ASSERT(g_str_has_prefix(error->message, document->path));
}

PL_TEST(a_mesh_is_refused) {
    g_autoptr(PlDocument) document = pl_test_open(pl_shape_save(two_radii(), "part.stl"), NULL);
    assert_refused(document, NULL, PL_ERROR, PL_ERROR_UNSUITABLE);
}

PL_TEST(a_file_that_has_changed_since_it_was_opened_is_refused) {
    g_autoptr(PlDocument) document = pl_test_open(pl_shape_save(dimpled(), "part.step"), NULL);
    pl_shape_save(pl_shape_scale(dimpled(), 1.002), "part.step");
    assert_refused(document, NULL, PL_ERROR, PL_ERROR_UNSUITABLE);
}

static void cancel_when_suppressing(const char *text, double fraction, gpointer cancellable) {
    if (strstr(text, "Suppressing"))
        g_cancellable_cancel(cancellable);
}

PL_TEST(the_job_can_be_cancelled) {
    g_autoptr(PlDocument) document = pl_test_open("blends/all-edges.step", NULL);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    assert_refused(document, &(PlJob){cancellable, cancel_when_suppressing, .data = cancellable}, G_IO_ERROR,
                   G_IO_ERROR_CANCELLED);
}
