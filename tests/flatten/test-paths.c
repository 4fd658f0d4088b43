/* Paths of lines and arcs. */
#include "core/flatten/paths/paths.h"
#include "tests/support/test.h"

static const double TOLERANCE = 0.004;

static PlPath *polygon(const PlVec2 *corners, int count, bool loose) {
    g_autoptr(GArray) legs = pl_legs_new();
    for (int i = 0; i < count; i++)
        pl_legs_add(legs, (PlPathSpan){corners[i], corners[(i + 1) % count], 0, -1}, loose);
    return pl_path_from_legs(legs, true, TOLERANCE);
}

static PlPath *rectangle(double left, double bottom, double right, double top) {
    return polygon((PlVec2[]){{left, bottom}, {right, bottom}, {right, top}, {left, top}}, 4, false);
}

PL_TEST(an_arc_is_measured_exactly) {
    PlPathSpan span = pl_span_through(pl_vec2(5, 0), pl_vec2(-5, 0), pl_vec2(0, -5));
    PlArc arc = pl_span_arc(span);
    PL_ASSERT_VEC(pl_vec(arc.centre.x, arc.centre.y, arc.radius), pl_vec(0, 0, 5), 1e-9);
    PL_ASSERT_NEAR(pl_span_length(span), 7.5 * PL_PI, 1e-9);
    PL_ASSERT_VEC(pl_span_box(span).max, pl_vec(5, 5, 0), 1e-9);
    PL_ASSERT_NEAR(pl_span_nearest(span, pl_vec2(0, 9)), 1.0 / 3, 1e-9);
    PL_ASSERT_NEAR(pl_span_distance(span, pl_vec2(5, -2)), 2, 1e-9);
    PL_ASSERT_NEAR(pl_span_direction(span, 1).x, 1, 1e-9);
}

PL_TEST(a_circle_contains_its_inside_either_way_round) {
    for (int sense = -1; sense <= 1; sense += 2) {
        g_autoptr(PlPath) circle = pl_path_new_circle(pl_vec2(1, 2), sense * 3, -1);
        PL_ASSERT_NEAR(pl_path_area(circle), sense * 9 * PL_PI, 1e-9);
        PL_ASSERT(pl_path_contains(circle, pl_vec2(1, 2)) && pl_path_contains(circle, pl_vec2(2, 4.5)));
        PL_ASSERT(!pl_path_contains(circle, pl_vec2(3.5, 4.5)) && !pl_path_contains(circle, pl_vec2(9, 2)));
    }
}

PL_TEST(points_round_a_circle_become_one) {
    PlVec2 points[201];
    for (int i = 0; i <= 200; i++)
        points[i] = pl_vec2(7 * cos(i * PL_PI / 100), 7 * sin(i * PL_PI / 100));
    g_autoptr(GArray) legs = pl_legs_new();
    pl_legs_fit(legs, points, 201, TOLERANCE, -1, false);
    g_autoptr(PlPath) path = pl_path_from_legs(legs, true, TOLERANCE);
    PlArc circle = {0};
    PL_ASSERT(pl_path_is_circle(path, &circle));
    PL_ASSERT_NEAR(circle.radius, 7, 1e-9);
}

PL_TEST(a_slit_stays_unless_it_is_loose) {
    const PlVec2 corners[] = {{0, 0}, {5, 0}, {5, 4}, {5, 0}, {10, 0}, {10, 8}, {0, 8}};
    for (int loose = 0; loose < 2; loose++) {
        g_autoptr(PlPath) path = polygon(corners, G_N_ELEMENTS(corners), loose);
        PL_ASSERT_NEAR(pl_path_length(path), loose ? 36 : 44, 1e-9);
    }
}

PL_TEST(an_envelope_holds_both_paths) {
    g_autoptr(PlPath) wide = rectangle(-1, 0, 11, 10), tall = rectangle(0, -1, 10, 11),
                      large = rectangle(-2, -2, 12, 12);
    g_autoptr(PlPath) cross = pl_path_envelope(wide, tall, 0.25, TOLERANCE),
                      outer = pl_path_envelope(wide, large, 0.25, TOLERANCE);
    PL_REQUIRE(cross && outer);
    PL_ASSERT_NEAR(pl_path_area(cross), 140, 0.01);
    PL_ASSERT_INT(pl_path_count(cross), 12);
    PL_ASSERT_NEAR(pl_path_area(outer), 196, 1e-9);
}

PL_TEST(paths_overlap_even_with_their_edges_in_line_but_not_by_touching) {
    const double starts[] = {8, 10, 12};
    for (gsize i = 0; i < G_N_ELEMENTS(starts); i++) {
        g_autoptr(PlPath) first = rectangle(0, 0, 10, 5), second = rectangle(starts[i], 0, 30, 5);
        g_autoptr(GArray) places = g_array_new(false, false, sizeof(PlVec2));
        pl_paths_find_overlaps((const PlPath *[]){first, second}, 2, 1, TOLERANCE, places);
        PL_ASSERT_INT(places->len, starts[i] < 10);
    }
}
