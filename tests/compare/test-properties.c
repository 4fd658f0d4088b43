/* What must hold of any comparison, tried on every fixture. */
#include "tests/compare/changes.h"

static int compare_names(gconstpointer a, gconstpointer b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

/* The STEP fixtures of the sets that are meant to be read, in a fixed order. */
static GPtrArray *list_fixtures(void) {
    static const char *const sets[] = {"sheet", "bevels", "machined", "blends", "compare"};
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    for (size_t i = 0; i < G_N_ELEMENTS(sets); i++) {
        g_autoptr(GDir) folder = g_dir_open(pl_test_fixture(sets[i]), 0, NULL);
        for (const char *name; folder && (name = g_dir_read_name(folder));) {
            if (g_str_has_suffix(name, ".step"))
                g_ptr_array_add(names, g_build_filename(sets[i], name, NULL));
        }
    }
    g_ptr_array_sort(names, compare_names);
    return names;
}

/* Every face's match points at a face and a change that exist, and an identical part's faces all have
 * partners. */
static void check_matches(const PlComparison *comparison) {
    const PlPartComparison *part = pl_comparison_part(comparison, 0);
    bool sound = true;
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        PL_EACH_FACE(face, part->readings[side]->part) {
            const PlMatch *match = &part->faces[side][face];
            sound &= match->partner < part->readings[!side]->part->n_faces &&
                     match->change < (int)part->changes->len;
            sound &= (match->status == PL_STATUS_UNCHANGED) == (match->change == PL_NONE);
            sound &= match->status != PL_STATUS_UNCHANGED || match->partner != PL_NONE;
        }
    }
    PL_CHECK(sound, "%s has a face with an unsound match", comparison->documents[PL_OLD]->path);
}

PL_TEST(every_fixture_is_identical_to_itself_in_a_random_pose) {
    g_autoptr(GPtrArray) names = list_fixtures();
    PL_ASSERT(names->len > 30);
    for (guint i = 0; i < names->len; i++) {
        g_autoptr(PlShape) shape = pl_shape_fixture(names->pdata[i]);
        g_autoptr(PlComparison) comparison =
            compare_files(names->pdata[i], pl_shape_save_variant(shape, i + 1), NULL);
        ASSERT_TOTAL(comparison, 0);
        check_matches(comparison);

        const PlTransform *motion = &comparison->motion;
        PL_ASSERT_NEAR(pl_vec_dot(pl_vec_cross(motion->x, motion->y), motion->z), 1, 1e-9);
    }
}

static void check_swap(const char *old_name, const char *new_name) {
    g_autoptr(PlComparison) forward = compare_files(old_name, new_name, NULL);
    g_autoptr(PlComparison) backward =
        pl_compare(forward->documents[PL_NEW], forward->documents[PL_OLD], NULL, NULL, NULL);
    PL_CHECK(!forward->identical, "%s is identical to %s", old_name, new_name);
    check_matches(forward);
    check_matches(backward);
    ASSERT_TOTAL(backward, count_changes(forward, ""));
    for (PlFeatureType type = 0; type < PL_N_FEATURE_TYPES; type++) {
        static const char *const statuses[][2] = {
            {"added", "removed"}, {"removed", "added"}, {"changed", "changed"}};
        for (size_t i = 0; i < G_N_ELEMENTS(statuses); i++) {
            g_autofree char *there = g_strjoin(" ", statuses[i][0], pl_type_info(type)->name, NULL);
            g_autofree char *back = g_strjoin(" ", statuses[i][1], pl_type_info(type)->name, NULL);
            ASSERT_CHANGES(backward, count_changes(forward, there), back);
        }
    }
}

static const char *save_drilled(const char *name, int face, guint seed) {
    g_autoptr(PlReading) reading = pl_test_read(name);
    PlNode spot = pl_face_interior(reading->part, face % reading->part->n_faces);
    g_autoptr(PlShape) drilled =
        pl_shape_cut(pl_shape_fixture(name), pl_shape_cylinder(pl_vec_step(spot.point, spot.normal, 1),
                                                               pl_vec_scale(spot.normal, -6), 0.4));
    return pl_shape_save_variant(drilled, seed);
}

PL_TEST(swapping_old_and_new_swaps_added_and_removed) {
    check_swap("sheet/rib.step", "compare/rib-deeper-joggle.step");
    check_swap("sheet/rib.step", "sheet/rib-twin-joggle.step");
    check_swap("sheet/tray.step", "sheet/tray-closed-flange.step");
    check_swap("machined/pockets.step", "compare/pockets-revised.step");

    /* Every third fixture, against itself with a small hole drilled in one of its faces. */
    g_autoptr(GPtrArray) names = list_fixtures();
    for (guint i = 0; i < names->len; i += 3)
        check_swap(names->pdata[i], save_drilled(names->pdata[i], (int)i, 2 * i + 2));
}

PL_TEST(a_nick_in_the_edge_of_a_bridge_does_not_move_it) {
    const char *nicked = save_drilled("sheet/panel.step", 45, 92);
    g_autoptr(PlComparison) comparison = compare_files("sheet/panel.step", nicked, NULL);
    ASSERT_TOTAL(comparison, 1);
    ASSERT_CHANGES(comparison, 1, "added faces");
    check_swap("sheet/panel.step", nicked);
}
