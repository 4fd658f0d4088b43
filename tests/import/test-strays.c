/* Bodies that are tied to their products in unusual ways, or not at all, are never lost or doubled in
 * silence. */
#include "tests/import/files.h"

static const char *pin(PlScript *s) {
    return pl_script_solid(s, "", pl_script_pin(s, (PlPin){5, 0, 8}));
}

static PlModel *load(const PlScript *s) {
    return pl_test_import_unhealed(pl_script_save(s, "file.step"));
}

static const char *triangles(PlScript *s) {
    const char *points =
        pl_script_add(s, "COORDINATES_LIST('',4,((0.,0.,0.),(3.,0.,0.),(0.,3.,0.),(0.,0.,8.)))");
    return pl_script_add(
        s, "TESSELLATED_SOLID('',(%s),$)",
        pl_script_add(s, "TRIANGULATED_FACE('',%s,4,(),$,(),((1,3,2),(1,2,4),(1,4,3),(2,3,4)))", points));
}

static void use_twice(PlScript *s, PlScriptProduct part) {
    PlScriptProduct top = pl_script_product(s, "top", "");
    for (int i = 1; i < 3; i++)
        pl_script_use(s, top, part, pl_script_shift(s, pl_vec(0, 0, 50 * i)));
}

static void check_used_twice(const PlScript *s, const char *name) {
    g_autoptr(PlModel) model = load(s);
    PL_REQUIRE(model && model->parts->len == 1 && model->warnings->len == 0);
    PL_ASSERT_TEXT(pl_model_part(model, 0)->name, name);
    PL_ASSERT_INT(pl_model_count_instances(model, 0), 2);
    PL_ASSERT_NEAR(pl_model_box(model).min.z, 50, 1e-9);
    PL_ASSERT_NEAR(pl_model_box(model).max.z, 108, 1e-9);
}

PL_TEST(a_plain_relationship_joins_a_body_to_its_product) {
    g_autoptr(PlScript) s = pl_script_new();
    PlScriptProduct part = pl_script_product(s, "pin", "");
    pl_script_add(s, "REPRESENTATION_RELATIONSHIP('','',%s,%s)", part.shape, pl_script_shape(s, pin(s)));
    use_twice(s, part);
    check_used_twice(s, "pin");
}

PL_TEST(a_usage_of_an_unknown_kind_of_product_still_places_its_shape) {
    g_autoptr(PlScript) s = pl_script_new();
    PlScriptProduct part = pl_script_product(s, "pin", pin(s));
    part.definition = pl_script_add(s, "PRODUCT_DEFINITION_OCCURRENCE('','',$,%s,$)", part.definition);
    use_twice(s, part);
    check_used_twice(s, "pin");
}

PL_TEST(shapes_place_each_other_with_no_product) {
    g_autoptr(PlScript) s = pl_script_new();
    const char *map = pl_script_add(s, "REPRESENTATION_MAP(%s,%s)", s->origin, pl_script_shape(s, pin(s))),
               *uses[2];
    for (int i = 0; i < 2; i++)
        uses[i] =
            pl_script_add(s, "MAPPED_ITEM('',%s,%s)", map, pl_script_axes(s, pl_vec(0, 0, 50 + 50 * i)));
    pl_script_add(s, "SHAPE_REPRESENTATION('',(%s,%s),%s)", uses[0], uses[1], s->context);
    check_used_twice(s, "file");
}

PL_TEST(a_set_stands_for_its_bodies) {
    g_autoptr(PlScript) s = pl_script_new();
    pl_script_product(s, "pin", pl_script_add(s, "GEOMETRIC_SET('',(%s))", pin(s)));
    pl_script_product(s, "mesh", pl_script_add(s, "TESSELLATED_GEOMETRIC_SET('',(%s))", triangles(s)));
    g_autoptr(PlModel) model = load(s);
    PL_REQUIRE(model && model->parts->len == 2 && model->warnings->len == 0);
    PL_ASSERT_NEAR(pl_model_part(model, 0)->volume, 200 * PL_PI, 0.1);
    PL_ASSERT_NEAR(pl_model_part(model, 1)->volume, 12, 1e-6);
}

PL_TEST(solids_that_no_shape_lists_are_owned_up_to) {
    g_autoptr(PlScript) s = pl_script_new();
    pl_script_product(s, "odd", pl_script_add(s, "COMPOUND_REPRESENTATION_ITEM('',(%s))", pin(s)));
    triangles(s);
    PL_ASSERT_REFUSED(pl_script_save(s, "none.step"), "2 solids are in none of the file’s shapes");
    pl_script_product(s, "pin", pin(s));
    g_autoptr(PlModel) model = load(s);
    PL_REQUIRE(model && model->parts->len == 1 && model->warnings->len == 1);
    PL_ASSERT(strstr(model->warnings->pdata[0], "2 solids are in none") != NULL);
}

PL_TEST(the_shell_of_a_solid_is_no_second_part) {
    g_autoptr(PlScript) s = pl_script_new();
    const char *shell = pl_script_pin(s, (PlPin){5, 0, 8}), *solid = pl_script_solid(s, "", shell);
    g_autofree char *items =
        g_strjoin(",", pl_script_add(s, "SHELL_BASED_SURFACE_MODEL('',(%s))", shell), solid, NULL);
    use_twice(s, pl_script_product(s, "pin", items));
    check_used_twice(s, "pin");
}
