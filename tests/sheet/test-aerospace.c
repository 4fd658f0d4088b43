/* Ribs and frames: flanges that follow a spline and twist, with their joggles and stringer cutouts. */
#include "core/feature/profile.h"
#include "core/flatten/flatten.h"
#include "tests/sheet/parts.h"
#include "tests/sheet/spoil.h"

#define SPAN 300.0
#define WEB_WIDTH 70.0
#define JOGGLE_RADIUS 12.0

/* The contour is y = a x^2 + b x^3 for x from 0 to SPAN, with the web on its +y side. */
typedef struct {
    double a, b;
    double thickness, radius, length;
    double angles[2];            /* at its two ends, in degrees */
    double depth, ramp, joggled; /* of a joggle that starts at this x; none if its depth is zero */
} Rib;

static double draw(GRand *rand, double low, double high) {
    return round(10 * g_rand_double_range(rand, low, high)) / 10;
}

static Rib draw_rib(GRand *rand, bool twisted) {
    Rib rib = {.a = 1e-5 * draw(rand, 20, 50)};
    rib.b = 1e-8 * draw(rand, -20, 40);
    rib.thickness = draw(rand, 1.2, 2);
    rib.radius = draw(rand, 2.5, 4.5);
    rib.length = draw(rand, 18, 28);
    rib.angles[0] = draw(rand, 84, 96);
    rib.angles[1] = rib.angles[0] - (twisted ? draw(rand, 3, 12) : 0);
    return rib;
}

static PlVec3 contour_at(const Rib *rib, double x) {
    return pl_vec(x, (rib->a + rib->b * x) * x * x, 0);
}

static PlVec3 inward_at(const Rib *rib, double x) {
    return pl_vec_unit(pl_vec(-(2 * rib->a + 3 * rib->b * x) * x, 1, 0));
}

/* Where the joggle's two bends and its ramp start and end. */
static void find_breaks(const Rib *rib, double breaks[4]) {
    double bend = JOGGLE_RADIUS * sin(rib->ramp), rise = JOGGLE_RADIUS * (1 - cos(rib->ramp));
    breaks[0] = rib->joggled;
    breaks[1] = breaks[0] + bend;
    breaks[2] = breaks[1] + (rib->depth - 2 * rise) / tan(rib->ramp);
    breaks[3] = breaks[2] + bend;
}

static double recess_at(const Rib *rib, double x) {
    double breaks[4];
    find_breaks(rib, breaks);
    double first = CLAMP(x, breaks[0], breaks[1]) - breaks[0],
           last = breaks[3] - CLAMP(x, breaks[2], breaks[3]);
    double squared = JOGGLE_RADIUS * JOGGLE_RADIUS;
    return JOGGLE_RADIUS - sqrt(squared - first * first) +
           (CLAMP(x, breaks[1], breaks[2]) - breaks[1]) * tan(rib->ramp) + sqrt(squared - last * last) -
           JOGGLE_RADIUS * cos(rib->ramp);
}

/* The web and the flange, across the contour. */
static PlShape *section_at(const Rib *rib, double x) {
    double angle = PL_RADIANS(rib->angles[0] + (rib->angles[1] - rib->angles[0]) * x / SPAN);
    double outer = rib->radius + rib->thickness, setback = outer * tan(angle / 2);
    PlVec3 in = inward_at(rib, x), up = {0, 0, 1}, about = pl_vec_cross(up, in);
    PlVec3 sharp = pl_vec_step(contour_at(rib, x), in, rib->depth > 0 ? recess_at(rib, x) / sin(angle) : 0);
    PlVec3 centre = pl_vec_step(pl_vec_step(sharp, in, setback), up, outer),
           far = pl_vec_step(contour_at(rib, x), in, WEB_WIDTH);
    PlVec3 spokes[3];
    for (int i = 0; i < 3; i++)
        spokes[i] = pl_vec_rotate(pl_vec_negate(up), about, angle * i / 2);
    PlVec3 tip = pl_vec_step(sharp, pl_vec_rotate(pl_vec_negate(in), about, angle), rib->length);
    PlShape *wire = pl_shape_line_to(pl_shape_start(far), pl_vec_step(centre, spokes[0], outer));
    wire =
        pl_shape_arc_to(wire, pl_vec_step(centre, spokes[1], outer), pl_vec_step(centre, spokes[2], outer));
    wire = pl_shape_line_to(pl_shape_line_to(wire, tip), pl_vec_step(tip, spokes[2], -rib->thickness));
    wire = pl_shape_line_to(wire, pl_vec_step(centre, spokes[2], rib->radius));
    wire = pl_shape_arc_to(wire, pl_vec_step(centre, spokes[1], rib->radius),
                           pl_vec_step(centre, spokes[0], rib->radius));
    return pl_shape_close(pl_shape_line_to(wire, pl_vec_step(far, up, rib->thickness)));
}

static PlShape *loft_between(const Rib *rib, double from, double to) {
    PlShape *sections[7];
    for (int i = 0; i < (int)G_N_ELEMENTS(sections); i++)
        sections[i] = section_at(rib, from + (to - from) * i / (G_N_ELEMENTS(sections) - 1.0));
    return pl_shape_loft(sections, G_N_ELEMENTS(sections), false);
}

static PlShape *make_rib(const Rib *rib) {
    if (rib->depth == 0)
        return loft_between(rib, 0, SPAN);
    double breaks[6] = {[5] = SPAN};
    find_breaks(rib, breaks + 1);
    PlShape *stretches[5];
    for (int i = 0; i < 5; i++)
        stretches[i] = loft_between(rib, breaks[i], breaks[i + 1]);
    return pl_shape_fuse_all(stretches[0], stretches + 1, 4);
}

/* A notch square to the contour at x, that reaches 30 in from it. */
static PlShape *cut_stringer(PlShape *shape, const Rib *rib, double x, double width) {
    PlVec3 in = inward_at(rib, x), along = {in.y, -in.x, 0},
           middle = pl_vec_add(contour_at(rib, x), pl_vec(0, 0, -5));
    PlVec3 corners[4];
    for (int i = 0; i < 4; i++)
        corners[i] = pl_vec_step(pl_vec_step(middle, along, i == 0 || i == 3 ? -width / 2 : width / 2), in,
                                 i < 2 ? -20 : 30);
    return pl_shape_cut(shape, pl_shape_prism(pl_shape_polygon(corners, 4, 0), pl_vec(0, 0, 50)));
}

static void assert_flange(const PlReading *reading, const Rib *rib) {
    g_autofree char *range = rib->angles[0] == rib->angles[1]
                                 ? g_strdup("")
                                 : g_strdup_printf("%g,%g", rib->angles[1], rib->angles[0]);
    g_autofree char *flange = g_strdup_printf(
        "flange support=curved combined=false length=%g bend_radius=%g angle=%g angle_range=%s within=0.03",
        rib->length, rib->radius, (rib->angles[0] + rib->angles[1]) / 2, range);
    PL_ASSERT_FEATURES(reading, 1, "flange");
    PL_ASSERT_FEATURES(reading, 1, flange);
    PL_ASSERT_INT(pl_test_count_faces(reading, PL_CLASS_UNCLASSIFIED), 0);
    sheet_spoil_each_size(reading, NULL);
}

PL_TEST(random_ribs_give_back_their_flange_and_stringer_cutouts) {
    for (guint32 seed = 1; seed <= 4; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        Rib rib = draw_rib(rand, seed > 1);
        double width = draw(rand, 16, 30);
        PlShape *once = cut_stringer(make_rib(&rib), &rib, draw(rand, 70, 110), width);
        g_autoptr(PlShape) shape = cut_stringer(once, &rib, draw(rand, 190, 230), width);
        g_autoptr(PlReading) reading = pl_test_read(pl_shape_save_variant(shape, seed));
        g_autofree char *cutout = g_strdup_printf("stringer_cutout width=%g parent=web within=0.2", width);
        assert_flange(reading, &rib);
        PL_ASSERT_FEATURES(reading, 2, cutout);
    }
}

PL_TEST(random_ribs_give_back_their_joggle) {
    for (guint32 seed = 5; seed <= 7; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        Rib rib = draw_rib(rand, seed > 5);
        rib.depth = draw(rand, 1.5, 3);
        rib.ramp = PL_RADIANS(draw(rand, 9, 14));
        rib.joggled = draw(rand, 160, 220);
        g_autoptr(PlShape) shape = make_rib(&rib);
        g_autoptr(PlReading) reading = pl_test_read(pl_shape_save_variant(shape, 2 * seed));
        g_autofree char *joggle = g_strdup_printf("joggle depth=%g parent=flange within=0.03", rib.depth);
        assert_flange(reading, &rib);
        PL_ASSERT_FEATURES(reading, 1, "deformed_flange parent=joggle");
        PL_REQUIRE(PL_ASSERT_FEATURES(reading, 1, joggle));

        /* It is pressed inward, and runs out along the contour. */
        const PlFeature *feature = pl_test_find(reading, "joggle");
        PlTransform pose = pl_shape_variant_pose(2 * seed);
        PlVec3 in = inward_at(&rib, rib.joggled);
        PL_ASSERT_VEC(pl_feature_vector(feature, PL_PARAM_DEPTH_DIRECTION), pl_transform_direction(&pose, in),
                      0.25);
        PL_ASSERT_VEC(pl_feature_vector(feature, PL_PARAM_RUNOUT_DIRECTION),
                      pl_transform_direction(&pose, pl_vec(in.y, -in.x, 0)), 0.02);
    }
}

PL_TEST(the_wing_rib_has_two_flanges) {
    g_autoptr(PlReading) reading = pl_test_read("aerospace/wing-rib.stpZ");
    PL_ASSERT_FEATURES(reading, 2, "flange");
    PL_ASSERT_FEATURES(reading, 2, "flange length=22 angle=90 angle_range= bend_radius=3.2 combined=false");
    PL_ASSERT_FEATURES(reading, 2, "joggle depth=2 bend_types=concave-convex");
    PL_ASSERT_FEATURES(reading, 4, "stringer_cutout parent=web");
    const PlProfile *contour = pl_test_find(reading, "stringer_cutout")->contour;
    PL_ASSERT(contour && !contour->closed && contour->strokes->len == 5);
}

PL_TEST(a_stringer_cutout_holds_across_a_change_of_radius_and_a_cleat) {
    g_autoptr(PlReading) arcs = pl_test_read("aerospace/two-arc-flange.stpZ"),
                         cleated = pl_test_read("aerospace/stringer-cleat.stpZ");
    PL_ASSERT_FEATURES(arcs, 1, "flange");
    PL_ASSERT_FEATURES(arcs, 1, "stringer_cutout");
    PL_ASSERT_FEATURES(cleated, 1, "flange length=20 width=200");
    PL_ASSERT_FEATURES(cleated, 1, "flange width=24");
    PL_ASSERT_FEATURES(cleated, 1, "stringer_cutout width=30 depth=40");
}

PL_TEST(a_flange_that_follows_a_joggle_keeps_its_length) {
    g_autoptr(PlReading) channel = pl_test_read("aerospace/joggled-channel.stpZ"),
                         under = pl_test_read("aerospace/joggle-under-return.stpZ");
    PL_ASSERT_FEATURES(channel, 2, "flange length=18");
    PL_ASSERT_FEATURES(under, 1, "flange level=return length=10.5");
    sheet_spoil_each_size(channel, NULL);
}

PL_TEST(a_lightening_hole_may_end_in_a_land) {
    g_autoptr(PlReading) reading = pl_test_read("aerospace/landed-lightening-hole.stpZ");
    PL_ASSERT_FEATURES(
        reading, 1,
        "lightening_hole outer_diameter=60 clearance_diameter=36.151 land=4.5 bend_types=concave-convex");
    PL_ASSERT_FEATURES(reading, 0, "hole");
    sheet_spoil_each_size(reading, NULL);
}

static double measure_contour(const PlProfile *contour) {
    double length = 0;
    for (guint i = 0; i < contour->strokes->len; i++) {
        g_autoptr(GArray) points =
            pl_stroke_sample_within(&g_array_index(contour->strokes, PlStroke, i), 1e-3);
        for (guint k = 1; k < points->len; k++)
            length += pl_vec_distance(g_array_index(points, PlVec3, k - 1), g_array_index(points, PlVec3, k));
    }
    return length;
}

PL_TEST(cutouts_and_beads_have_their_profiles) {
    PlShape *window = pl_shape_polygon(PL_POINTS({20, 20, -1}, {70, 20, -1}, {70, 50, -1}, {20, 50, -1}), 5);
    g_autoptr(PlReading) plate =
        sheet_read(pl_shape_cut(sheet_plate(100, 80), pl_shape_prism(window, pl_vec(0, 0, 5))));
    const PlFeature *cutout = pl_test_find(plate, "cutout");
    PL_REQUIRE(cutout && cutout->contour && cutout->contour->closed && cutout->diagram);
    PL_ASSERT_NEAR(measure_contour(cutout->contour), 120 + 10 * PL_PI, 0.01);

    g_autoptr(PlReading) panel = pl_test_read("sheet/panel.step");
    const PlFeature *bead = pl_test_find(panel, "bead path=straight");
    PL_REQUIRE(bead && bead->contour);
    PL_ASSERT_NEAR(measure_contour(bead->contour),
                   2 * pl_feature_number(bead, PL_PARAM_LENGTH) +
                       (PL_PI - 2) * pl_feature_number(bead, PL_PARAM_WIDTH),
                   0.02);
    PL_ASSERT(pl_feature_number(bead, PL_PARAM_BEND_RADIUS_2) > 0);
}

/* The edge of a square flange is as much longer in the blank as its height times the turn of its contour. */
PL_TEST(a_stretched_blank_says_how_far_from_exact_it_can_be) {
    Rib rib = {5e-4, 0, 1.5, 3, 24, {90, 90}};
    g_autoptr(PlReading) reading = sheet_read(make_rib(&rib)), straight = sheet_read(sheet_angle(50));
    g_autoptr(PlFlat) flat = pl_flatten(reading, 0.5, NULL), exact = pl_flatten(straight, 0.5, NULL);
    PL_REQUIRE(flat && exact);
    double width = 3.75 * PL_PI / 2 + 24 - 4.5 - 3.75;
    PL_ASSERT_NEAR(flat->deviation, width * atan(2 * rib.a * SPAN), 0.15);
    PL_ASSERT_NEAR(exact->deviation, 0, 0);
}
