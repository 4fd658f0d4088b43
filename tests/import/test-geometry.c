/* Curves and surfaces of every kind give the right solid, with no help from the kernel. */
#include "tests/import/files.h"
#include "tests/support/shapes/shapes.h"

/* A pin with a radius of 5 and a length of 8. */
#define PIN_VOLUME (200 * PL_PI)

static void check_solid(PlScript *script, const char *shell, double volume, PlSurfaceKind side, int line) {
    pl_script_product(script, "part", pl_script_solid(script, "", shell));
    g_autoptr(PlModel) model = pl_test_import_unhealed(pl_script_save(script, "solid.step"));
    if (pl_test_check(model && model->parts->len == 1, __FILE__, line, "one part")) {
        pl_test_near(pl_model_part(model, 0)->volume, volume, 5e-4 * volume, "the volume", __FILE__, line);
        pl_test_near(pl_model_part(model, 0)->faces[0].surface.kind, side, 0, "the side's kind", __FILE__,
                     line);
    }
    pl_script_free(script);
}

/* Frees the script. */
#define CHECK_PIN(script, volume, side, ...)                                                                 \
    check_solid(script, pl_script_pin(script, (PlPin){__VA_ARGS__}), volume, side, __LINE__)

static const char *circle(PlScript *s, double radius, double z) {
    return pl_script_add(s, "CIRCLE('',%s,%f)", pl_script_axes(s, pl_vec(0, 0, z)), radius);
}

static const char *vector(PlScript *s, PlVec3 direction) {
    return pl_script_add(s, "VECTOR('',%s,2.)", pl_script_direction(s, direction));
}

static const char *line(PlScript *s, PlVec3 origin, PlVec3 direction) {
    const char *start = pl_script_point(s, origin);
    return pl_script_add(s, "LINE('',%s,%s)", start, vector(s, direction));
}

static const char *extruded(PlScript *s, const char *profile) {
    return pl_script_add(s, "SURFACE_OF_LINEAR_EXTRUSION('',%s,%s)", profile, vector(s, pl_vec(0, 0, 1)));
}

static const char *revolved(PlScript *s, const char *profile) {
    const char *axis = pl_script_add(s, "AXIS1_PLACEMENT('',%s,$)", pl_script_point(s, pl_vec(0, 0, 0)));
    return pl_script_add(s, "SURFACE_OF_REVOLUTION('',%s,%s)", profile, axis);
}

/* In the plane y = 0, with its x axis along x and its y axis along z. */
static const char *upright_axes(PlScript *s, PlVec3 origin) {
    const char *point = pl_script_point(s, origin), *normal = pl_script_direction(s, pl_vec(0, -1, 0));
    return pl_script_add(s, "AXIS2_PLACEMENT_3D('',%s,%s,%s)", point, normal,
                         pl_script_direction(s, pl_vec(1, 0, 0)));
}

static const char *spline(PlScript *s, const char *type, int degree, const PlVec3 *poles, int count) {
    g_autoptr(GString) list = g_string_new(NULL);
    for (int i = 0; i < count; i++)
        g_string_append_printf(list, ",%s", pl_script_point(s, poles[i]));
    return degree ? pl_script_add(s, "%s('',%d,(%s),.UNSPECIFIED.,.F.,.F.)", type, degree, list->str + 1)
                  : pl_script_add(s, "%s('',(%s))", type, list->str + 1);
}

PL_TEST(swept_surfaces_take_their_true_shapes) {
    PlScript *s = pl_script_new();
    CHECK_PIN(s, PIN_VOLUME, PL_SURFACE_CYLINDER, 5, 0, 8, extruded(s, circle(s, 5, -100)));
    s = pl_script_new();
    CHECK_PIN(s, PIN_VOLUME, PL_SURFACE_CYLINDER, 5, 0, 8,
              revolved(s, line(s, pl_vec(5, 0, 50), pl_vec(0, 0, 1))));
    s = pl_script_new();
    CHECK_PIN(s, 98 * PL_PI / 3, PL_SURFACE_CONE, 5, 0, 2,
              revolved(s, line(s, pl_vec(5, 0, 0), pl_vec(-1, 0, 1))), .high_radius = 3);
}

PL_TEST(conics_are_edges_and_profiles) {
    PlScript *s = pl_script_new();
    const char *low = pl_script_add(s, "ELLIPSE('',%s,5.,3.)", s->origin),
               *high = pl_script_add(s, "ELLIPSE('',%s,5.,3.)", pl_script_axes(s, pl_vec(0, 0, 8)));
    CHECK_PIN(s, 120 * PL_PI, PL_SURFACE_FREEFORM, 5, 0, 8, extruded(s, low), low, high);

    /* x = 4 + z² / 8, and x² = 16 + z². */
    s = pl_script_new();
    const char *parabola = pl_script_add(s, "PARABOLA('',%s,2.)", upright_axes(s, pl_vec(4, 0, 0)));
    CHECK_PIN(s, (64 + 64.0 / 3 + 3.2) * PL_PI, PL_SURFACE_FREEFORM, 4, 0, 4, revolved(s, parabola),
              .high_radius = 6);
    s = pl_script_new();
    const char *hyperbola = pl_script_add(s, "HYPERBOLA('',%s,4.,4.)", upright_axes(s, pl_vec(0, 0, 0)));
    CHECK_PIN(s, 57 * PL_PI, PL_SURFACE_FREEFORM, 4, 0, 3, revolved(s, hyperbola), .high_radius = 5);
}

PL_TEST(splines_with_implied_knots_are_read) {
    /* Each is the parabola x = 4 + z² / 8, from z = 0 to 4. */
    const double volume = (64 + 64.0 / 3 + 3.2) * PL_PI;
    PlScript *s = pl_script_new();
    CHECK_PIN(s, volume, PL_SURFACE_FREEFORM, 4, 0, 4,
              revolved(s, spline(s, "BEZIER_CURVE", 2,
                                 PL_POINTS({4, 0, 0}, {4, 0, 1}, {4.5, 0, 2}, {5, 0, 3}, {6, 0, 4}))),
              .high_radius = 6);
    s = pl_script_new();
    CHECK_PIN(s, volume, PL_SURFACE_FREEFORM, 4, 0, 4,
              revolved(s, spline(s, "QUASI_UNIFORM_CURVE", 2,
                                 PL_POINTS({4, 0, 0}, {4, 0, 1}, {5, 0, 3}, {6, 0, 4}))),
              .high_radius = 6);
    s = pl_script_new();
    CHECK_PIN(
        s, volume, PL_SURFACE_FREEFORM, 4, 0, 4,
        revolved(s, spline(s, "UNIFORM_CURVE", 2, PL_POINTS({4, 0, -1}, {4, 0, 1}, {5, 0, 3}, {7, 0, 5}))),
        .high_radius = 6);
    s = pl_script_new();
    CHECK_PIN(s, PIN_VOLUME, PL_SURFACE_CYLINDER, 5, 0, 8,
              revolved(s, spline(s, "POLYLINE", 0, PL_POINTS({5, 0, 0}, {5, 0, 1}, {5, 0, 8}))));
}

PL_TEST(rational_splines_poles_and_seams_need_no_kernel) {
    PlShape *shapes[] = {
        pl_shape_sphere(pl_vec(1, 2, 3), 5), pl_shape_torus(pl_vec(0, 0, 0), pl_vec(0, 1, 1), 9, 2),
        pl_shape_cone(pl_vec(0, 0, 0), pl_vec(0, 0, 9), 4, 0), pl_shape_sphere(pl_vec(0, 0, 0), 0.01)};
    shapes[3] = pl_shape_cut(shapes[3], pl_shape_box(pl_vec(-1, -1, 0.006), pl_vec(1, 1, 1)));
    for (int i = 0; i < 7; i++) {
        double volume = pl_shape_volume(shapes[i % 4]);
        PlShape *copy = pl_shape_copy(shapes[i % 4]);
        g_autoptr(PlModel) model =
            pl_test_import_unhealed(pl_shape_save(i < 4 ? copy : pl_shape_to_splines(copy), "round.step"));
        PL_ASSERT_NEAR(model ? pl_model_part(model, 0)->volume : 0, volume, 2e-3 * volume);
    }
    for (int i = 0; i < 4; i++)
        pl_shape_free(shapes[i]);
}

static const char *offset(PlScript *s, const char *surface, double distance) {
    return pl_script_add(s, "OFFSET_SURFACE('',%s,%f,.F.)", surface, distance);
}

PL_TEST(offsets_are_read) {
    PlScript *s = pl_script_new();
    CHECK_PIN(s, PIN_VOLUME, PL_SURFACE_CYLINDER, 5, 0, 8,
              offset(s, pl_script_add(s, "CYLINDRICAL_SURFACE('',%s,7.)", s->origin), -2));
    s = pl_script_new();
    CHECK_PIN(s, PIN_VOLUME, PL_SURFACE_CYLINDER, 5, 0, 8, offset(s, extruded(s, circle(s, 3, 0)), 2));
    s = pl_script_new();
    const char *cone = pl_script_add(s, "CONICAL_SURFACE('',%s,1.,%.12f)", s->origin, PL_PI / 4);
    CHECK_PIN(s, 98 * PL_PI / 3, PL_SURFACE_CONE, 3, 0, 2, offset(s, cone, sqrt(2)), .high_radius = 5);
    s = pl_script_new();
    const char *up = pl_script_direction(s, pl_vec(0, 0, 1));
    CHECK_PIN(s, PIN_VOLUME, PL_SURFACE_CYLINDER, 5, 0, 8,
              .low_rim = pl_script_add(s, "OFFSET_CURVE_3D('',%s,2.,.F.,%s)", circle(s, 3, 0), up));
}

PL_TEST(trimmed_and_composite_curves_are_read_in_degrees) {
    PlScript *s = pl_script_new();
    const char *measure =
        pl_script_add(s, "PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.0174532925199),#4)");
    g_autofree char *units = g_strconcat(
        "#3,",
        pl_script_add(s, "(CONVERSION_BASED_UNIT('DEGREE',%s)NAMED_UNIT(*)PLANE_ANGLE_UNIT())", measure),
        NULL);
    pl_script_set_units(s, units);
    const char *whole = circle(s, 3, 0), *segments[2];
    for (int i = 0; i < 2; i++) {
        const char *arc = pl_script_add(
            s, "TRIMMED_CURVE('',%s,(PARAMETER_VALUE(0.)),(PARAMETER_VALUE(100.)),.%c.,.PARAMETER.)", whole,
            "TF"[i]);
        segments[i] = pl_script_add(s, "COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.%c.,%s)", "TF"[i], arc);
    }
    const char *rim = pl_script_add(s, "COMPOSITE_CURVE('',(%s,%s),.F.)", segments[0], segments[1]);
    CHECK_PIN(s, 98 * PL_PI / 3, PL_SURFACE_CONE, 3, 0, 2,
              pl_script_add(s, "CONICAL_SURFACE('',%s,3.,45.)", s->origin), rim, .high_radius = 5);
}

PL_TEST(the_inner_sheet_of_a_torus_is_a_barrel) {
    /* Its radius is sqrt(400 - z²) - 8. */
    double volume = 2 * PL_PI * (464 * 12 - 576 - 8 * (12 * 16 + 400 * asin(0.6)));
    static const char *const ways[][2] = {{"DEGENERATE_TOROIDAL_SURFACE", "8.,20.,.F."},
                                          {"TOROIDAL_SURFACE", "-8.,20."},
                                          {"TOROIDAL_SURFACE", "8.,20."}};
    for (gsize i = 0; i < G_N_ELEMENTS(ways); i++) {
        PlScript *s = pl_script_new();
        CHECK_PIN(s, volume, PL_SURFACE_TORUS, 8, -12, 12,
                  pl_script_add(s, "%s('',%s,%s)", ways[i][0], s->origin, ways[i][1]));
    }
}

PL_TEST(the_kernel_is_given_the_barrel_too) {
    g_autoptr(PlScript) s = pl_script_new();
    const char *side = pl_script_add(s, "DEGENERATE_TOROIDAL_SURFACE('',%s,8.,20.,.F.)", s->origin);
    pl_script_product(s, "barrel", pl_script_solid(s, "", pl_script_pin(s, (PlPin){8, -12, 12, side})));
    g_autoptr(PlModel) model =
        pl_import_file(pl_script_save(s, "barrel.step"), &(PlImportOptions){.heal = true}, NULL, NULL);
    PL_ASSERT_NEAR(model ? pl_model_part(model, 0)->volume : 0, 8776.3, 10);
}

PL_TEST(a_tube_whose_normal_is_backward_is_mended) {
    PlScript *s = pl_script_new();
    CHECK_PIN(s, PIN_VOLUME, PL_SURFACE_CYLINDER, 5, 0, 8, .side_reversed = true);
}

static const char *bound_by(PlScript *s, const char *edge, char sense) {
    const char *use = pl_script_add(s, "ORIENTED_EDGE('',*,*,%s,.%c.)", edge, sense);
    return pl_script_add(s, "FACE_BOUND('',%s,.T.)", pl_script_add(s, "EDGE_LOOP('',(%s))", use));
}

PL_TEST(a_dome_whose_normal_is_backward_is_not_the_rest_of_its_ball) {
    for (const char *sense = "TF"; *sense; sense++) {
        PlScript *s = pl_script_new();
        const char *vertex = pl_script_add(s, "VERTEX_POINT('',%s)", pl_script_point(s, pl_vec(4, 0, 3)));
        const char *rim = pl_script_add(s, "EDGE_CURVE('',%s,%s,%s,.T.)", vertex, vertex, circle(s, 4, 3));
        const char *arc = pl_script_add(
            s, "TRIMMED_CURVE('',%s,(PARAMETER_VALUE(0.5)),(PARAMETER_VALUE(%.12f)),.T.,.PARAMETER.)",
            pl_script_add(s, "CIRCLE('',%s,5.)", upright_axes(s, pl_vec(0, 0, 0))), PL_PI / 2);
        const char *dome = pl_script_add(s, "ADVANCED_FACE('',(%s),%s,.%c.)", bound_by(s, rim, 'T'),
                                         revolved(s, arc), *sense);
        const char *base =
            pl_script_add(s, "ADVANCED_FACE('',(%s),%s,.F.)", bound_by(s, rim, 'F'),
                          pl_script_add(s, "PLANE('',%s)", pl_script_axes(s, pl_vec(0, 0, 3))));
        check_solid(s, pl_script_add(s, "CLOSED_SHELL('',(%s,%s))", dome, base), 52 * PL_PI / 3,
                    PL_SURFACE_SPHERE, __LINE__);
    }
}

PL_TEST(a_vertex_may_be_a_loop) {
    PlScript *s = pl_script_new();
    const char *vertex = pl_script_add(s, "VERTEX_POINT('',%s)", pl_script_point(s, pl_vec(0, 0, 3)));
    const char *bound =
        pl_script_add(s, "FACE_BOUND('',%s,.T.)", pl_script_add(s, "VERTEX_LOOP('',%s)", vertex));
    const char *face = pl_script_add(s, "ADVANCED_FACE('',(%s),%s,.T.)", bound,
                                     pl_script_add(s, "SPHERICAL_SURFACE('',%s,3.)", s->origin));
    check_solid(s, pl_script_add(s, "CLOSED_SHELL('',(%s))", face), 36 * PL_PI, PL_SURFACE_SPHERE, __LINE__);
}

PL_TEST(facets_meet_where_their_points_are_equal) {
    static const PlVec3 corners[] = {{0, 0, 0}, {3, 0, 0}, {0, 4, 0}, {0, 0, 5}};
    static const int facets[4][3] = {{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}};
    PlScript *s = pl_script_new();
    const char *faces[4];
    for (int i = 0; i < 4; i++) {
        const char *loop =
            spline(s, "POLY_LOOP", 0,
                   (PlVec3[]){corners[facets[i][0]], corners[facets[i][1]], corners[facets[i][2]]}, 3);
        faces[i] = pl_script_add(s, "FACE('',(%s))", pl_script_add(s, "FACE_OUTER_BOUND('',%s,.T.)", loop));
    }
    check_solid(s, pl_script_add(s, "CLOSED_SHELL('',(%s,%s,%s,%s))", faces[0], faces[1], faces[2], faces[3]),
                10, PL_SURFACE_PLANE, __LINE__);
}

static const char *turned(PlScript *s, const char *shell, bool over) {
    return pl_script_add(s, "ORIENTED_CLOSED_SHELL('',*,%s,.%c.)", shell, over ? 'F' : 'T');
}

PL_TEST(a_void_is_air_whichever_way_it_is_wound) {
    /* The second void holds an island, and the third is a hair's breadth from the outside. */
    for (int ways = 0; ways < 16; ways++) {
        g_autoptr(PlScript) s = pl_script_new();
        const char *outer = turned(s, pl_script_pin(s, (PlPin){50, 0, 30}), ways & 1),
                   *thin = turned(s, pl_script_pin(s, (PlPin){49.98, 1, 5}), ways & 2),
                   *wide = turned(s, pl_script_pin(s, (PlPin){20, 10, 20}), ways & 4),
                   *island = turned(s, pl_script_pin(s, (PlPin){5, 12, 18}), ways & 8);
        pl_script_product(s, "float",
                          pl_script_add(s, "BREP_WITH_VOIDS('',%s,(%s,%s,%s))", outer, thin, wide, island));
        g_autoptr(PlModel) model = pl_import_file(pl_script_save(s, "float.step"),
                                                  &(PlImportOptions){.heal = ways == 2}, NULL, NULL);
        PL_REQUIRE(model && model->parts->len == 1);
        PL_ASSERT_INT(pl_model_part(model, 0)->healed, ways == 2);
        PL_ASSERT_NEAR(pl_model_part(model, 0)->volume, (75000 - 4 * 49.98 * 49.98 - 4000 + 150) * PL_PI, 20);
    }
}

PL_TEST(a_void_that_breaks_through_its_shell_draws_a_warning) {
    for (int high = 6; high <= 10; high += 4) {
        g_autoptr(PlScript) s = pl_script_new();
        const char *outer = pl_script_pin(s, (PlPin){5, 0, 8}),
                   *inner = pl_script_pin(s, (PlPin){2, 2, high});
        pl_script_product(s, "pin", pl_script_add(s, "BREP_WITH_VOIDS('',%s,(%s))", outer, inner));
        g_autoptr(PlModel) model = pl_import_file(pl_script_save(s, "pin.step"), NULL, NULL, NULL);
        PL_REQUIRE(model && model->parts->len == 1);
        PL_ASSERT_INT(pl_model_part(model, 0)->warnings->len, high > 8);
    }
}
