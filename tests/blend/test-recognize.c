/* Which faces are blends, and the features that they make. */
#include "core/recognize/blend/blend.h"
#include "tests/support/expect.h"
#include "tests/support/shapes/shapes.h"

#define ORIGIN pl_vec(0, 0, 0)

static const PlRecognizeOptions AS_MACHINED = {PL_TREAT_AS_MACHINED};

static PlShape *block(void) {
    return pl_shape_box(ORIGIN, pl_vec(80, 60, 40));
}

static PlReading *read_shape(PlShape *shape, const char *name) {
    return pl_test_read_with(pl_shape_save(shape, name), &AS_MACHINED);
}

static int count_candidates(PlShape *shape) {
    g_autoptr(PlReading) reading = read_shape(shape, "part.step");
    g_autoptr(PlBlends) blends = pl_blends_find(reading->part);
    int count = 0;
    PL_EACH_FACE(face, reading->part)
        count += pl_blends_has(blends, face);
    return count;
}

PL_TEST(a_rounded_box_has_a_blend_for_each_edge_and_vertex) {
    g_autoptr(PlReading) reading = pl_test_read("blends/all-edges.step");
    PL_ASSERT_FEATURES(reading, 12,
                       "edge_blend radius=4 convex=true variable=false cliff=false on_blend=false faces=1");
    PL_ASSERT_FEATURES(reading, 4, "edge_blend length=72");
    PL_ASSERT_FEATURES(reading, 8, "vertex_blend radius=4");
    PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_BLEND), 20);
}

PL_TEST(a_blend_is_placed_on_its_sharp_edge_whatever_its_radius) {
    for (int radius = 2; radius <= 6; radius += 4) {
        g_autoptr(PlReading) reading = read_shape(pl_shape_fillet(block(), radius, NULL, 0), "part.step");
        PL_ASSERT_FEATURES(reading, 1, "edge_blend position=40,0,40 axis=0,-0.707,0.707");
        PL_ASSERT_FEATURES(reading, 1, "vertex_blend position=80,60,40");
    }
}

PL_TEST(rings_belong_to_their_boss) {
    g_autoptr(PlReading) reading = pl_test_read("blends/rings.step");
    PL_ASSERT_FEATURES(reading, 1, "edge_blend radius=3 convex=false parent=boss");
    PL_ASSERT_FEATURES(reading, 1, "edge_blend radius=2 convex=true parent=boss");
    PL_ASSERT_FEATURES(reading, 2, "edge_blend");
}

PL_TEST(a_chain_over_other_blends_is_one_feature_of_its_pocket) {
    g_autoptr(PlReading) reading = pl_test_read("blends/on-blend.step");
    PL_ASSERT_FEATURES(reading, 1, "edge_blend on_blend=true convex=false faces=8 parent=pocket");
    PL_ASSERT_FEATURES(reading, 4, "edge_blend on_blend=false faces=1 parent=pocket");
    PL_ASSERT_FEATURES(reading, 0, "vertex_blend");
}

PL_TEST(a_cliff_blend_rests_on_an_edge) {
    g_autoptr(PlReading) reading = pl_test_read("blends/cliff.step");
    PL_ASSERT_FEATURES(reading, 1, "edge_blend radius=10 convex=false cliff=true");
}

PL_TEST(a_spline_blend_has_its_true_radius) {
    g_autoptr(PlReading) reading = pl_test_read("blends/pipe-tee.step");
    PL_ASSERT_FEATURES(reading, 1, "edge_blend radius=4 convex=false variable=false");
}

PL_TEST(a_variable_blend_gives_its_range) {
    g_autoptr(PlReading) reading =
        read_shape(pl_shape_fillet_variable(block(), 2, 8, pl_vec(40, 0, 40)), "part.step");
    PL_ASSERT_FEATURES(reading, 1,
                       "edge_blend variable=true convex=true radius=5 min_radius=2 max_radius=8 within=0.1");
}

PL_TEST(a_hole_does_not_break_a_blend) {
    g_autoptr(PlReading) reading = pl_test_read("blends/pierced.step");
    PL_ASSERT_FEATURES(reading, 1, "edge_blend radius=10 cliff=false");

    PlShape *rounded = pl_shape_fillet(block(), 4, PL_POINTS({40, 0, 40}));
    PlShape *severed = pl_shape_cut(rounded, pl_shape_cylinder(pl_vec(30, 20, 20), pl_vec(0, -30, 30), 6));
    g_autoptr(PlReading) pieces = read_shape(severed, "part.step");
    PL_ASSERT_FEATURES(pieces, 1, "edge_blend");
    PL_ASSERT_FEATURES(pieces, 1, "edge_blend faces=2");
}

PL_TEST(a_corner_of_unequal_radii_is_a_vertex_blend_without_a_radius) {
    const double radii[][3] = {{4, 8, 8}, {3, 5, 8}};
    for (size_t i = 0; i < G_N_ELEMENTS(radii); i++) {
        PlShape *shape =
            pl_shape_fillet_each(block(), radii[i], PL_POINTS({0, 0, 20}, {40, 0, 40}, {0, 30, 40}));
        g_autoptr(PlReading) reading = read_shape(shape, "part.step");
        PL_ASSERT_FEATURES(reading, 3, "edge_blend variable=false");
        PL_ASSERT_FEATURES(reading, 1, "vertex_blend radius= convex=true");
    }
}

PL_TEST(a_strip_that_twists_between_two_blends_keeps_its_radius) {
    PlShape *mitred = pl_shape_fillet(block(), 12, PL_POINTS({40, 0, 40}, {0, 30, 40}));
    g_autoptr(PlReading) reading = read_shape(pl_shape_fillet(mitred, 8, PL_POINTS({0, 0, 10})), "part.step");
    PL_ASSERT_FEATURES(reading, 1, "edge_blend radius=8 variable=false on_blend=true faces=2");
}

PL_TEST(slot_ends_bores_lugs_domes_and_waves_are_no_blends) {
    PL_ASSERT_INT(count_candidates(pl_shape_fixture("blends/not-blends.step")), 0);

    PlShape *lug = pl_shape_polyline(PL_POINTS({-30, 0, 0}, {0, 100, 0}, {30, 0, 0}), 15);
    PL_ASSERT_INT(count_candidates(pl_shape_prism(pl_shape_close(lug), pl_vec(0, 0, 20))), 0);

    PlShape *pin = pl_shape_cylinder(ORIGIN, pl_vec(0, 0, 30), 5);
    PL_ASSERT_INT(count_candidates(pl_shape_fuse(pin, pl_shape_sphere(pl_vec(0, 0, 30), 5))), 0);

    /* Five arcs in a row: the three that lie between arcs are a wall, and the outer two still round off a
     * plane. */
    PlShape *wave = pl_shape_line_to(pl_shape_start(pl_vec(-30, -40, 0)), pl_vec(0, -10, 0));
    for (int i = 0; i < 5; i++)
        wave = pl_shape_arc_to(wave, pl_vec(20 * i + 10, -10 + (i % 2 ? -10 : 10) * (sqrt(2) - 1), 0),
                               pl_vec(20 * i + 20, -10, 0));
    wave = pl_shape_close(pl_shape_line_to(wave, pl_vec(130, -40, 0)));
    PL_ASSERT_INT(count_candidates(pl_shape_prism(wave, pl_vec(0, 0, 50))), 2);
}

static PlShape *rounded_plate(double length, double width, double radius, double thickness) {
    PlShape *outline =
        pl_shape_polygon(PL_POINTS({0, 0, 0}, {length, 0, 0}, {length, width, 0}, {0, width, 0}), radius);
    return pl_shape_prism(outline, pl_vec(0, 0, thickness));
}

PL_TEST(arcs_that_make_the_outline_are_no_blends) {
    /* A round flange with four small flats, alone and on a body that makes its corners weigh little. */
    PL_ASSERT_INT(count_candidates(rounded_plate(24, 24, 10, 5)), 0);
    PL_ASSERT_INT(count_candidates(pl_shape_fuse(rounded_plate(24, 24, 10, 5),
                                                 pl_shape_box(pl_vec(-20, -20, -40), pl_vec(60, 40, 0)))),
                  0);
    PL_ASSERT_INT(count_candidates(pl_shape_cut(rounded_plate(30, 30, 10, 5),
                                                pl_shape_cylinder(pl_vec(15, 15, 0), pl_vec(0, 0, 5), 12))),
                  0);
    PL_ASSERT_INT(count_candidates(rounded_plate(40, 40, 10, 5)), 4);
}

PL_TEST(a_hair_of_a_flat_does_not_make_blends_of_a_round_end) {
    PL_ASSERT_INT(count_candidates(rounded_plate(60, 8, 3.99, 5)), 0);
    PL_ASSERT_INT(count_candidates(rounded_plate(60, 8, 3.5, 5)), 4);
    g_autoptr(PlReading) reading = pl_test_read("blends/nearly-round-slot.step");
    PL_ASSERT_FEATURES(reading, 1, "slot width=8 length=14 depth=20 faces=9");
    PL_ASSERT_FEATURES(reading, 0, "edge_blend");
}

static PlShape *nose(double radius, double round, double length) {
    return pl_shape_fillet(pl_shape_cylinder(pl_vec(0, 0, -length), pl_vec(0, 0, length), radius), round,
                           PL_POINTS({radius, 0, 0}));
}

PL_TEST(a_dome_with_a_small_crown_or_a_thin_wall_is_no_blend) {
    PL_ASSERT_INT(count_candidates(nose(11, 10, 100)), 0);
    PL_ASSERT_INT(count_candidates(nose(20, 10, 100)), 1);
    PlShape *inside = pl_shape_move(nose(59.5, 39.5, 100), pl_vec(0, 0, -0.5));
    PL_ASSERT_INT(count_candidates(pl_shape_cut(nose(60, 40, 100), inside)), 0);
}

PL_TEST(a_freeform_floor_is_no_blend_and_a_conic_round_is) {
    g_autoptr(PlReading) pocket = pl_test_read("blends/three-axis-pocket.step");
    PL_ASSERT_FEATURES(pocket, 1, "edge_blend radius=3 variable=false faces=8 parent=pocket");
    PL_ASSERT_FEATURES(pocket, 0, "vertex_blend");
    g_autoptr(PlReading) conic = pl_test_read("blends/elliptic-round.step");
    PL_ASSERT_FEATURES(conic, 1, "edge_blend convex=true radius=9 variable=false");
}

/* Teeth on a bar, with the given arc of a flank between the root and the tip. */
static PlShape *rack(double bulge) {
    PlShape *outline = pl_shape_polyline(PL_POINTS({0, 0, 0}, {0, -10, 0}, {48, -10, 0}, {48, 0, 0}), 0);
    for (int x = 48; x > 0; x -= 12) {
        outline = pl_shape_line_to(pl_shape_line_to(outline, pl_vec(x - 3, 0, 0)), pl_vec(x - 3, 4, 0));
        outline = pl_shape_arc_to(outline, pl_vec(x - 3 - bulge + sqrt(bulge * bulge - 4), 6, 0),
                                  pl_vec(x - 3 - bulge + sqrt(bulge * bulge - 16), 8, 0));
        outline = pl_shape_line_to(outline, pl_vec(x - 9 + bulge - sqrt(bulge * bulge - 16), 8, 0));
        outline = pl_shape_arc_to(outline, pl_vec(x - 9 + bulge - sqrt(bulge * bulge - 4), 6, 0),
                                  pl_vec(x - 9, 4, 0));
        outline = pl_shape_line_to(outline, pl_vec(x - 9, 0, 0));
    }
    return pl_shape_prism(pl_shape_close(outline), pl_vec(0, 0, 20));
}

PL_TEST(tooth_flanks_are_no_blends) {
    PL_ASSERT_INT(count_candidates(rack(6)), 0);
    PL_ASSERT_INT(count_candidates(rack(12)), 0);
}

PL_TEST(a_radius_of_metres_is_no_blend) {
    PlShape *bowed = pl_shape_polyline(PL_POINTS({-900, 0, 0}, {0, 40, 0}, {900, 0, 0}), 1000);
    bowed = pl_shape_close(
        pl_shape_line_to(pl_shape_line_to(bowed, pl_vec(900, -300, 0)), pl_vec(-900, -300, 0)));
    PL_ASSERT_INT(count_candidates(pl_shape_prism(bowed, pl_vec(0, 0, 50))), 0);
}

PL_TEST(the_pieces_of_a_letter_are_no_blends) {
    /* An elliptical ring in eight pieces, as a font draws an O. */
    PlShape *outline = pl_shape_start(pl_vec(10, 0, 0));
    for (int piece = 0; piece < 8; piece++) {
        PlVec3 through[6];
        for (int i = 0; i < 6; i++) {
            double angle = PL_RADIANS(45 * (piece + (i + 1) / 6.0));
            through[i] = pl_vec(10 * cos(angle), 14 * sin(angle), 0);
        }
        outline = pl_shape_spline_to(outline, through, 6);
    }
    PL_ASSERT_INT(count_candidates(pl_shape_prism(outline, pl_vec(0, 0, 2))), 0);
}

PL_TEST(supports_are_seen_past_a_blend) {
    g_autoptr(PlReading) reading =
        read_shape(pl_shape_fillet(block(), 5, PL_POINTS({40, 0, 40})), "part.step");
    const PlPart *part = reading->part;
    g_autoptr(PlBlends) blends = pl_blends_find(part);
    int seen = 0;
    for (int coedge = 0; coedge < part->n_coedges; coedge++) {
        int far = pl_blends_look_past(blends, coedge);
        if (far != PL_NONE) {
            PlVec3 normals = pl_vec_add(part->faces[far].surface.axis,
                                        part->faces[part->coedges[coedge].face].surface.axis);
            PL_ASSERT_VEC(normals, pl_vec(0, -1, 1), 1e-9);
            PL_ASSERT_INT(blends->roles[pl_coedge_twin(part, coedge)], PL_ROLE_SPRING);
            seen++;
        }
    }
    PL_ASSERT_INT(seen, 2);
}

PL_TEST(blends_do_not_depend_on_how_the_solid_is_written) {
    const char *const names[] = {"blends/mixed-convexity.step", "blends/unequal.step", "blends/cliff.step",
                                 "blends/rings.step"};
    for (guint32 i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autoptr(PlShape) shape = pl_shape_fixture(names[i]);
        g_autoptr(PlReading) want = pl_test_read(names[i]);
        g_autoptr(PlReading) moved = pl_test_read(pl_shape_save_variant(shape, 2 * i + 1));
        PlTransform pose = pl_shape_variant_pose(2 * i + 1);
        PL_ASSERT_SAME_FEATURES(moved, want, &pose, 0.01);
        g_autoptr(PlReading) splines = read_shape(pl_shape_to_splines(pl_shape_copy(shape)), "splines.step");
        PL_ASSERT_SAME_FEATURES(splines, want, NULL, 0.01);
    }
}

PL_TEST(a_mesh_has_the_blends_of_its_solid) {
    g_autoptr(PlReading) box = read_shape(pl_shape_fixture("blends/all-edges.step"), "box.stl");
    PL_ASSERT_FEATURES(box, 12, "edge_blend radius=4 convex=true within=0.03");
    PL_ASSERT_FEATURES(box, 8, "vertex_blend radius=4 within=0.03");
    g_autoptr(PlReading) rings = read_shape(pl_shape_fixture("blends/rings.step"), "rings.stl");
    PL_ASSERT_FEATURES(rings, 1, "edge_blend radius=3 convex=false within=0.03");
    PL_ASSERT_FEATURES(rings, 1, "edge_blend radius=2 convex=true within=0.03");
}
