#include "core/recognize/turned/standards.h"
#include "tests/machined/parts.h"

static void assert_designation(PlThreadForm form, const char *want) {
    form.flanks = PL_RADIANS(form.flanks);
    g_autofree char *got = pl_thread_designate(&form);
    PL_CHECK(g_strcmp0(got, want) == 0, "%g × %g is %s, not %s", form.major, form.pitch, got, want);
}

PL_TEST(a_threaded_stud_is_a_boss_of_the_major_diameter) {
    g_autoptr(PlReading) reading = read_proved(pl_shape_fixture("turned/stud.step"));
    PL_ASSERT_FEATURES(reading, 1, "boss diameter=10 height=12");
    PL_ASSERT_FEATURES(reading, 1,
                       "thread designation=M10 internal=false major_diameter=10 minor_diameter=8.376 "
                       "pitch=1.5 hand=right length=12 parent=boss");
}

PL_TEST(a_tapped_hole_is_one_hole_of_the_minor_diameter) {
    PlShape *nut = pl_shape_mirror(pl_shape_fixture("turned/nut.step"), pl_vec(0, 0, 0), pl_vec(1, 0, 0));
    g_autoptr(PlReading) reading = read_proved(nut);
    PL_ASSERT_FEATURES(reading, 1, "hole");
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=10.376 thread_hint=");
    PL_ASSERT_FEATURES(
        reading, 1, "thread designation=M12×1.5-LH internal=true pitch=1.5 hand=left length=9 parent=hole");
    PL_ASSERT_INT(reading->warnings->len, 0);
}

PL_TEST(threads_are_designated_only_where_a_standard_fits) {
    assert_designation((PlThreadForm){5.9, 1, 60, 1}, "M6");
    assert_designation((PlThreadForm){8, 1, 60, 1}, "M8×1");
    assert_designation((PlThreadForm){6.35, 1.27, 60, 1}, "1/4-20 UNC");
    assert_designation((PlThreadForm){4.826, 25.4 / 32, 60, 1, true}, "#10-32 UNF-LH");
    assert_designation((PlThreadForm){8, 2, 30, 4}, "Tr8×8(P2)");
    assert_designation((PlThreadForm){20.5, 4, 30, 1}, "Tr20×4");
    assert_designation((PlThreadForm){6.35, 1.27, 55, 1}, NULL);
    assert_designation((PlThreadForm){37.8, 3.5, 60, 1}, NULL);
    assert_designation((PlThreadForm){10.5, 1.5, 60, 1}, NULL);
}

PL_TEST(a_tap_drill_hints_at_its_thread) {
    PlShape *drill =
        pl_shape_fuse(rod(80, 20, 28, 40, 5), pl_shape_cone(pl_vec(80, 20, 28), pl_vec(0, 0, -1.5), 2.5, 0));
    g_autoptr(PlReading) reading =
        read_shape(MILLED(rod(20, 20, 0, 40, 6.8), rod(40, 30, 0, 40, 5), rod(60, 55, 0, 40, 6.6), drill));
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=6.8 thread_hint=M8");
    PL_ASSERT_FEATURES(reading, 1, "hole diameter=5 bottom=conical thread_hint=M6");
    PL_ASSERT_FEATURES(reading, 2, "hole thread_hint=");
    PL_ASSERT_FEATURES(reading, 0, "thread");
}

PL_TEST(a_lead_screw_has_its_starts_counted) {
    g_autoptr(PlReading) reading = read_machined("turned/lead-screw.step");
    PL_ASSERT_FEATURES(reading, 1,
                       "thread designation=Tr8×4(P2) pitch=2 starts=2 major_diameter=8 minor_diameter=6");
    spoil_all(reading);
}

PL_TEST(a_thread_runs_from_its_chamfer_to_its_undercut) {
    g_autoptr(PlReading) reading = read_machined("turned/bolt.step");
    PL_ASSERT_FEATURES(reading, 1, "boss diameter=8 height=10");
    PL_ASSERT_FEATURES(reading, 1, "thread designation=M8 parent=boss");
    PL_ASSERT_FEATURES(reading, 1, "chamfer width=0.8 angle=45");
    PL_ASSERT_FEATURES(reading, 1, "slot width=2 diameter=6");
}
