/* A blank is spoiled as a fault of unfolding would spoil it, and its proof must refuse that. */
#include "core/flatten/paths/paths.h"
#include "core/flatten/proof/proof.h"
#include "core/report/drawing.h"
#include "tests/flatten/blanks.h"

static PlShape *drill(PlShape *shape, double x, double y, double diameter) {
    return pl_shape_cut(shape, pl_shape_cylinder(pl_vec(x, y, -5), pl_vec(0, 0, 20), diameter / 2));
}

/* A channel with a small hole in its web. */
static PlFlat *sound_blank(void) {
    PlShape *channel = sheet_bent(PL_POINTS({0, 0, 25}, {0, 0, 0}, {80, 0, 0}, {80, 0, 30}), 3 + T, 50);
    PlFlat *flat = blank_of(drill(channel, 30, 20, 1));
    PL_ASSERT(flat->proved);
    return flat;
}

static const PlFlaw *find_flaw(PlFlat *flat, PlFlawKind kind) {
    pl_flat_prove(flat);
    for (guint i = 0; i < flat->flaws->len; i++)
        if (g_array_index(flat->flaws, PlFlaw, i).kind == kind && !flat->proved)
            return &g_array_index(flat->flaws, PlFlaw, i);
    return NULL;
}

static int find_item(const PlFlat *flat, PlLayer layer) {
    PL_EACH_FLAT_ITEM(id, flat)
        if (pl_flat_item(flat, id)->layer == layer)
            return id;
    g_error("layer %d is empty", layer);
}

static bool has_note(const PlFlat *flat, const char *text) {
    g_autoptr(GArray) notes =
        pl_drawing_notes(flat, &(PlDrawingOptions){.units = pl_units_default(PL_UNIT_MM)});
    for (guint i = 0; i < notes->len; i++)
        if (g_str_equal(g_array_index(notes, PlDrawingNote, i).text, text))
            return true;
    return false;
}

static void shift_path(PlPath *path, PlVec2 by) {
    for (guint i = 0; i < path->vertices->len; i++) {
        PlPathVertex *vertex = &g_array_index(path->vertices, PlPathVertex, i);
        vertex->point = pl_vec2_add(vertex->point, by);
    }
}

PL_TEST(a_lost_hole_is_named_and_marked) {
    g_autoptr(PlFlat) flat = sound_blank();
    PL_ASSERT(has_note(flat, "Checked against the solid"));
    PlVec3 centre = pl_box_centre(pl_path_box(blank_path(flat, PL_LAYER_INTERIOR, 0)));
    g_array_remove_index(flat->items, find_item(flat, PL_LAYER_INTERIOR));
    const PlFlaw *flaw = find_flaw(flat, PL_FLAW_LOST_EDGE);
    PL_REQUIRE(flaw);
    PL_ASSERT_INT(flaw->feature, pl_test_find(flat->reading, "hole")->id);
    PL_ASSERT_NEAR(pl_vec2_distance(flaw->place, pl_vec2(centre.x, centre.y)), 0.5, 0.01);
    PL_ASSERT(has_note(flat, "CHECK HERE") && !has_note(flat, "Checked against the solid"));
}

PL_TEST(a_moved_hole_is_refused) {
    g_autoptr(PlFlat) flat = sound_blank();
    shift_path(pl_flat_item(flat, find_item(flat, PL_LAYER_INTERIOR))->path, pl_vec2(0.4, 0.4));
    PL_ASSERT(find_flaw(flat, PL_FLAW_STRAY_CUT) || find_flaw(flat, PL_FLAW_LOST_EDGE));
}

PL_TEST(a_contour_that_the_solid_lacks_is_refused_in_the_blank_and_off_it) {
    for (int off = 0; off < 2; off++) {
        g_autoptr(PlFlat) flat = sound_blank();
        pl_flat_add(flat, PL_LAYER_INTERIOR, pl_path_new_circle(pl_vec2(60, off ? -5 : 40), -1, PL_NONE),
                    PL_NONE);
        PL_ASSERT(find_flaw(flat, PL_FLAW_STRAY_CUT));
    }
}

PL_TEST(a_flipped_bend_a_wrong_radius_and_a_wrong_angle_are_refused) {
    g_autoptr(PlFlat) flat = sound_blank();
    for (guint i = 0; i < 3 * flat->reading->bends->len; i++) {
        PlBendRow *row = &g_array_index(flat->reading->bends, PlBendRow, i / 3), truth = *row;
        row->up ^= i % 3 == 0;
        row->inner_radius += i % 3 == 1 ? 0.5 : 0;
        row->angle += i % 3 == 2 ? 1 : 0;
        const PlFlaw *flaw = find_flaw(flat, PL_FLAW_MISFOLD);
        PL_CHECK(flaw && flaw->feature == row->feature, "spoiling %u is blamed on its flange", i);
        *row = truth;
    }
    pl_flat_prove(flat);
    PL_ASSERT(flat->proved);
}

PL_TEST(a_moved_or_missing_bend_line_is_refused) {
    g_autoptr(PlFlat) flat = sound_blank();
    int line = find_item(flat, PL_LAYER_BEND_DOWN);
    shift_path(pl_flat_item(flat, line)->path, pl_vec2(0.3, 0));
    PL_ASSERT(find_flaw(flat, PL_FLAW_MISFOLD));
    g_array_remove_index(flat->items, line);
    PL_ASSERT(find_flaw(flat, PL_FLAW_UNLISTED_BEND));
}

PL_TEST(an_area_that_the_volume_does_not_give_is_refused) {
    g_autoptr(PlFlat) flat = sound_blank();
    flat->reading->part->volume *= 1.02;
    PL_ASSERT(find_flaw(flat, PL_FLAW_AREA));
}

PL_TEST(a_lost_slit_is_refused) {
    g_autoptr(PlFlat) flat = blank_of(pl_shape_fixture("sheet/panel.step"));
    PL_ASSERT(flat->proved);
    g_array_remove_index(flat->items, find_item(flat, PL_LAYER_SLIT));
    PL_ASSERT(find_flaw(flat, PL_FLAW_LOST_EDGE));
}

PL_TEST(a_wall_that_is_not_unfolded_is_refused) {
    PlShape *thick = pl_shape_box(pl_vec(0, 0, 0), pl_vec(3 * T, 12, 9));
    g_autoptr(PlFlat) flat = blank_of(pl_shape_fuse(sheet_angle(50), thick));
    PL_ASSERT(find_flaw(flat, PL_FLAW_STRAY_METAL));
    PL_ASSERT(blank_warns(flat, "metal that the blank does not give"));
}

PL_TEST(sound_blanks_are_proved_in_any_pose_and_at_any_k_factor) {
    GRand *random = g_rand_new_with_seed(17);
    for (guint32 seed = 0; seed < 4; seed++) {
        double web = g_rand_double_range(random, 60, 120), lean = g_rand_double_range(random, -10, 15);
        PlShape *strip =
            sheet_bent(PL_POINTS({0, 0, -25}, {0, 0, 0}, {web, 0, 0}, {web + lean, 0, 30}, {web + 40, 0, 30}),
                       T + g_rand_double_range(random, 0.2, 5), 40);
        g_autoptr(PlShape) shape = drill(strip, web / 2, 20, g_rand_double_range(random, 2, 12));
        g_autoptr(PlFlat) flat =
            blank_of_file(pl_shape_save_variant(shape, seed), pl_vec(0, 0, 0), seed / 3.0);
        PL_CHECK(flat->proved && flat->pierces == 2, "the blank of seed %u is proved", seed);
    }
    g_rand_free(random);
}
