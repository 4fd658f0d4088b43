#include "tests/machined/parts.h"

static void assert_holes(const char *name) {
    g_autoptr(PlReading) reading = pl_test_read(name);
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=8 depth=50 through=true form=passage bottom=");
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=10 depth=20 through=false bottom=flat form=depression");
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=10 depth=20 bottom=conical");
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=10 depth=20 bottom=spherical");
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=20 bottom=flat_with_radius");
    PL_ASSERT_FEATURES(reading, 1,
                       "counterbored_hole diameter=11 counterbore_diameter=18 counterbore_depth=10");
    PL_ASSERT_FEATURES(reading, 1,
                       "countersunk_hole diameter=8 countersink_diameter=16 countersink_angle=90");
    PL_ASSERT_FEATURES(reading, 6, "hole diameter=6 depth=12");
    PL_ASSERT_FEATURES(reading, 1, "pattern layout=circular members=6 angle=60");
    PL_ASSERT_INT(count_cuts(reading), 13);
}

PL_TEST(fixture_holes) {
    assert_holes("machined/holes.step");
}

PL_TEST(fixture_holes_written_as_splines) {
    assert_holes("machined/holes-splines.step");
}

PL_TEST(fixture_pockets) {
    g_autoptr(PlReading) reading = pl_test_read("machined/pockets.step");
    PL_ASSERT_FEATURES(reading, 1,
                       "pocket closed=true through=false depth=15 length=60 width=45 sides=4 "
                       "orthogonal_radius=6 planar_radius=2 position=40,32.5,0 axis=0,0,1");
    PL_ASSERT_FEATURES(reading, 1, "boss diameter=16 height=9 parent=pocket form=protrusion");
    PL_ASSERT_FEATURES(reading, 1, "pocket closed=true through=true length=30 width=24 orthogonal_radius=4");
    PL_ASSERT_FEATURES(reading, 1, "slot width=10 length=50 depth=8 ends=radiused,radiused");
    PL_ASSERT_INT(count_cuts(reading), 5);
    PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_STOCK), 6);
}

PL_TEST(fixture_open_cuts) {
    g_autoptr(PlReading) reading = pl_test_read("machined/open-cuts.step");
    PL_ASSERT_FEATURES(reading, 1, "step depth=12 width=20 length=100 form=slot");
    PL_ASSERT_FEATURES(reading, 1, "slot width=14 depth=18 ends=open,open profile=square");
    PL_ASSERT_FEATURES(reading, 1, "pocket closed=false through=false depth=16 length=30 width=30");
    PL_ASSERT_FEATURES(reading, 1, "slot width=12 depth=9 length=34 ends=open,radiused");
    PL_ASSERT_FEATURES(reading, 1, "slot width=6 depth=12 ends=woodruff,woodruff");
    PL_ASSERT_FEATURES(reading, 1, "chamfer angle=45 width=3");
    PL_ASSERT_INT(count_cuts(reading), 6);
}

PL_TEST(fixture_inclined) {
    g_autoptr(PlReading) reading = pl_test_read("machined/inclined.step");
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=10.3 depth=32 bottom=flat axis=0,0.5,0.866");
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=9 depth=100 through=true faces=2");
    PL_ASSERT_FEATURES(reading, 1, "pocket closed=true through=false depth=20 sides=4");
    PL_ASSERT_FEATURES(reading, 1, "pocket closed=true through=true sides=4");
    PL_ASSERT_FEATURES(reading, 1, "spherical_cap radius=16 height=10 parent=pocket");
    PL_ASSERT_INT(count_cuts(reading), 5);
}

PL_TEST(fixtures_read_alike_in_any_pose) {
    const char *names[] = {"machined/holes.step", "machined/pockets.step", "machined/open-cuts.step"};
    for (guint32 i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(PlReading) want = pl_test_read(names[i]);
        g_autoptr(PlShape) shape = pl_shape_fixture(names[i]);
        PL_ASSERT_INT(pl_test_count_faces(want, PL_CLASS_UNCLASSIFIED), 0);
        PL_ASSERT_INT(want->warnings->len, 0);
        for (guint32 seed = 3 * i + 1; seed <= 3 * i + 3; seed++) {
            g_autoptr(PlReading) got = pl_test_read(pl_shape_save_variant(shape, seed));
            PlTransform motion = pl_shape_variant_pose(seed);
            PL_ASSERT_SAME_FEATURES(got, want, &motion, 0.01);
        }
    }
}
