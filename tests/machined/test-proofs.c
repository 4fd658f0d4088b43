/* Every proof can fail: each size of a true feature is spoiled in turn, and must be refused. */
#include "core/proof/proof.h"
#include "tests/machined/parts.h"

PL_TEST(spoiled_sizes_of_the_fixtures_are_refused) {
    const char *names[] = {"machined/holes.step",    "machined/pockets.step", "machined/open-cuts.step",
                           "machined/inclined.step", "blends/all-edges.step", "blends/rings.step"};
    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(PlReading) reading = pl_test_read(names[i]);
        PL_ASSERT(spoil_all(reading) >= 5);
    }
}

PL_TEST(spoiled_sizes_of_sections_are_refused) {
    PlVec3 across = {0, 80, 0};
    g_autoptr(PlReading) reading = read_shape(MILLED(
        PRISM(across, {4, 0, 40}, {12, 0, 32}, {20, 0, 40}), pl_shape_cylinder(pl_vec(30, 0, 40), across, 5),
        PRISM(across, {44, 0, 40}, {40, 0, 32}, {58, 0, 32}, {54, 0, 40}), box(70, 0, 30, 78, 80, 40),
        box(66, 0, 24, 82, 80, 30)));
    PL_ASSERT_FEATURES(reading, 4, "slot");
    spoil_all(reading);
}

PL_TEST(spoiled_sizes_of_rings_and_bends_are_refused) {
    PlShape *arc =
        pl_shape_common(pl_shape_cut(rod(0, 0, 54, 60, 34), rod(0, 0, 54, 60, 26)), box(0, 0, 0, 50, 50, 60));
    PlShape *shaft = TURNED({4, 0, 0}, {25, 0, 0}, {25, 0, 10}, {22, 0, 10}, {22, 0, 13}, {25, 0, 13},
                            {25, 0, 60}, {4, 0, 60}, {4, 0, 33}, {6, 0, 33}, {6, 0, 30}, {4, 0, 30});
    g_autoptr(PlReading) reading = read_shape(
        pl_shape_cut_all(shaft, PL_SHAPES(arc, rod(15, 0, 54, 60, 4), rod(0, 15, 54, 60, 4),
                                          pl_shape_cut(rod(0, 0, 0, 4, 36), rod(0, 0, 0, 4, 30)))));
    PL_ASSERT_FEATURES(reading, 3, "slot ends=loop,loop");
    PL_ASSERT_FEATURES(reading, 1, "slot ends=radiused,radiused");
    spoil_all(reading);
}

PL_TEST(spoiled_sizes_of_grids_voids_and_flats_are_refused) {
    PlShape *part = MILLED(box(60, 10, 10, 80, 20, 15),
                           pl_shape_common(rod(80, 60, 20, 40, 10), box(0, 0, 0, 84, 80, 40)));
    for (int i = 0; i < 6; i++)
        part = pl_shape_cut(part, rod(10 + 12 * (i % 3), i < 3 ? 10 : 30, 30, 40, 4));
    g_autoptr(PlReading) reading = read_shape(pl_shape_fuse(part, box(20, 50, 40, 50, 70, 46)));
    PL_ASSERT_INT(pl_test_count(reading, "pattern rows=2") + pl_test_count(reading, "void") +
                      pl_test_count(reading, "hole across=9") + pl_test_count(reading, "boss length=30"),
                  4);
    spoil_all(reading);
}

PL_TEST(a_refused_feature_is_withdrawn_and_its_faces_are_unclassified) {
    g_autoptr(PlReading) reading = read_shape(MILLED(box(20, 20, 25, 80, 60, 40), rod(50, 40, 0, 40, 8)));
    pl_feature_set_number((PlFeature *)pl_test_find(reading, "pocket"), PL_PARAM_DEPTH, 16);
    pl_reading_prove(reading);
    PL_ASSERT_FEATURES(reading, 0, "pocket");
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=8");
    PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_UNCLASSIFIED), 5);
}

PL_TEST(a_refused_proposal_is_taken_back_whole) {
    g_autoptr(PlReading) read = read_shape(MILLED(rod(50, 40, 0, 40, 8)));
    g_autoptr(PlReading) reading = pl_reading_new(read->part, PL_KIND_MACHINED);
    int wall = g_array_index(pl_test_find(read, "hole")->faces, int, 0);
    for (int depth = 30; depth <= 40; depth += 10) {
        int proposal = pl_proposal_begin(reading);
        PlFeature *hole = pl_reading_add(reading, PL_FEATURE_HOLE, PL_NONE);
        pl_reading_claim(reading, hole, wall, PL_CLASS_WALL);
        pl_feature_set_number(hole, PL_PARAM_DIAMETER, 8);
        pl_feature_set_number(hole, PL_PARAM_DEPTH, depth);
        pl_feature_set_flag(hole, PL_PARAM_THROUGH, true);
        pl_feature_place(hole, pl_vec(50, 40, 40), pl_vec(0, 0, 1));
        PL_ASSERT_INT(pl_proposal_prove(reading, proposal), depth == 40);
        PL_ASSERT_INT(reading->features->len, depth == 40);
        PL_ASSERT_INT(reading->faces[wall].face_class, depth == 40 ? PL_CLASS_WALL : PL_CLASS_UNCLASSIFIED);
    }
}
