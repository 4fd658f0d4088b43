/* What our reader cannot settle goes to the kernel, within a budget, and is never lost in silence. */
#include "core/base/order.h"
#include "core/import/convert.h"
#include "core/import/parts.h"
#include "tests/import/files.h"
#include "tests/support/shapes/panel.h"
#include "tests/support/shapes/shapes.h"

static bool warns(const GPtrArray *warnings, const char *text) {
    for (guint i = 0; i < warnings->len; i++)
        if (strstr(warnings->pdata[i], text))
            return true;
    return false;
}

/* Two pins. The first one's side is a replica of a surface, which only the kernel knows. */
static const char *pins(void) {
    g_autoptr(PlScript) s = pl_script_new();
    const char *motion = pl_script_add(s, "CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',$,$,%s,1.,$)",
                                       pl_script_point(s, pl_vec(0, 0, 0)));
    const char *side = pl_script_add(s, "SURFACE_REPLICA('',%s,%s)",
                                     pl_script_add(s, "CYLINDRICAL_SURFACE('',%s,5.)", s->origin), motion);
    pl_script_product(s, "odd", pl_script_solid(s, "", pl_script_pin(s, (PlPin){5, 0, 8, side})));
    pl_script_product(s, "plain", pl_script_solid(s, "", pl_script_pin(s, (PlPin){5, 0, 8})));
    return pl_script_save(s, "pins.step");
}

PL_TEST(only_the_part_with_something_unknown_goes_to_the_kernel) {
    g_autoptr(PlModel) model = pl_import_file(pins(), NULL, NULL, NULL);
    PL_REQUIRE(model && model->parts->len == 2);
    PL_ASSERT(pl_model_part(model, 0)->healed && !pl_model_part(model, 1)->healed);
    PL_ASSERT_NEAR(pl_model_part(model, 0)->volume, 200 * PL_PI, 0.1);
    PL_ASSERT_INT(pl_model_part(model, 0)->warnings->len, 0);
}

PL_TEST(a_body_that_nobody_can_read_is_named) {
    g_autoptr(PlScript) s = pl_script_new();
    pl_script_product(
        s, "ball",
        pl_script_add(s, "CSG_SOLID('',%s)",
                      pl_script_add(s, "SPHERE('',5.,%s)", pl_script_point(s, pl_vec(0, 0, 0)))));
    pl_script_product(s, "pin", pl_script_solid(s, "", pl_script_pin(s, (PlPin){5, 0, 8})));
    g_autoptr(PlModel) model = pl_import_file(pl_script_save(s, "csg.step"), NULL, NULL, NULL);
    PL_REQUIRE(model && model->parts->len == 1);
    PL_ASSERT(warns(model->warnings, "“ball” is left out"));
}

PL_TEST(a_solid_whose_void_cannot_be_read_has_no_volume) {
    g_autoptr(PlScript) s = pl_script_new();
    const char *outer = pl_script_pin(s, (PlPin){5, 0, 8});
    pl_script_product(
        s, "float",
        pl_script_add(s, "BREP_WITH_VOIDS('',%s,(%s))", outer, pl_script_add(s, "NO_SUCH_SHELL('')")));
    g_autoptr(PlModel) model = pl_import_file(pl_script_save(s, "float.step"), NULL, NULL, NULL);
    PL_REQUIRE(model != NULL);
    PL_ASSERT(!pl_model_part(model, 0)->closed && pl_model_part(model, 0)->warnings->len > 0);
}

static const char *damaged_panel(void) {
    g_autofree char *text = NULL;
    PL_ASSERT(g_file_get_contents(
        pl_panel_save(&(PlPanel){20, 10, 5, PL_NONE, pl_transform_identity()}, "panel.step"), &text, NULL,
        NULL));
    g_autoptr(GString) damaged = g_string_new(text);
    PL_ASSERT_INT(g_string_replace(damaged, "CYLINDRICAL_SURFACE(", "NO_SUCH_SURFACE(", 1), 1);
    return pl_test_write("panel.step", damaged->str, -1);
}

PL_TEST(each_body_that_runs_out_of_time_shortens_the_budget) {
    g_autoptr(PlManifest) manifest = pl_manifest_new(pl_folder_open(damaged_panel(), NULL, NULL), NULL, NULL);
    int n_overruns = 0;
    PL_ASSERT_NEAR(pl_healing_budget(100, n_overruns), 3, 1e-9);
    pl_convert_exact(pl_manifest_body(manifest, 0), &(PlImportOptions){.healing_seconds = 1e-9}, &n_overruns,
                     NULL);
    PL_ASSERT_NEAR(pl_healing_budget(100, n_overruns), 2, 1e-9);
    PL_ASSERT_NEAR(pl_healing_budget(100, 3), 1.5, 1e-9);

    g_autoptr(PlManifest) easy = pl_manifest_new(pl_folder_open(pins(), NULL, NULL), NULL, NULL);
    pl_convert_exact(pl_manifest_body(easy, 0), &(PlImportOptions){.healing_seconds = INFINITY}, &n_overruns,
                     NULL);
    PL_ASSERT_INT(n_overruns, 1);
}

PL_TEST(when_the_budget_is_spent_what_can_be_drawn_is_shown) {
    g_autoptr(PlModel) model =
        pl_import_file(damaged_panel(), &(PlImportOptions){.healing_seconds = 1e-9}, NULL, NULL);
    PL_REQUIRE(model && model->parts->len == 1);
    const PlPart *part = pl_model_part(model, 0);
    PL_ASSERT(!part->closed && part->volume == 0 && !part->healed);
    PL_ASSERT_INT(part->n_faces, 205);
    PL_ASSERT(warns(part->warnings, "would take too long") && warns(part->warnings, "1 face is too damaged"));
    PL_ASSERT(!warns(part->warnings, "after healing"));
}

PL_TEST(an_edge_far_off_its_surface_is_not_trusted) {
    g_autoptr(PlScript) s = pl_script_new();
    pl_script_product(
        s, "pin",
        pl_script_solid(
            s, "",
            pl_script_pin(s,
                          (PlPin){5, 0, 8, pl_script_add(s, "CYLINDRICAL_SURFACE('',%s,9.)", s->origin)})));
    g_autoptr(PlModel) model =
        pl_import_file(pl_script_save(s, "off.step"), &(PlImportOptions){.healing_seconds = -1}, NULL, NULL);
    PL_ASSERT(model && !pl_model_part(model, 0)->closed);
}

PL_TEST(a_shell_whose_triangles_disagree_is_no_solid) {
    g_autoptr(PlScript) s = pl_script_new();
    pl_script_product(s, "pin", pl_script_solid(s, "", pl_script_pin(s, (PlPin){5, 0, 8})));
    g_autoptr(PlFolder) folder = pl_folder_open(pl_script_save(s, "pin.step"), NULL, NULL);
    int n_faulty = 0;
    g_autoptr(PlDraft) draft =
        pl_step_draft(pl_folder_root(folder)->tree->bodies->pdata[0], 1, NULL, &n_faulty);
    for (int end = 1; end < 3; end++) {
        PlDraftFace *face = pl_draft_face(draft, end);
        pl_draft_flip_face(face);
        pl_draft_reverse_run(face, pl_draft_loop_at(face, 0));
    }
    bool sound = true;
    g_autoptr(GPtrArray) parts = pl_parts_from_draft(draft, PL_DRAFT_HEALED, 0, &sound);
    PL_ASSERT(!sound && !((PlPart *)parts->pdata[0])->closed);
}

static PlShape *block(double x, double y, double width, double depth) {
    return pl_shape_box(pl_vec(x, y, 0), pl_vec(x + width, y + depth, 10));
}

/* As loose faces in a mixed order, in IGES and in STEP. */
static void check_loose(PlShape *shape, const double *volumes, int count, int line) {
    g_autoptr(PlShape) whole = shape;
    for (guint32 seed = 1; seed <= 6; seed++) {
        PlShape *faces = pl_shape_loosen(
            pl_shape_turn(pl_shape_copy(whole), pl_vec(0, 0, 0), pl_vec(1, 2, 3), 20 * seed), seed);
        g_autoptr(PlModel) model = pl_import_file(pl_shape_save(faces, seed % 2 ? "loose.igs" : "loose.step"),
                                                  &(PlImportOptions){.heal = seed > 4}, NULL, NULL);
        if (!pl_test_near(model ? model->parts->len : 0, count, 0, "the number of parts", __FILE__, line))
            continue;
        double found[4];
        for (int part = 0; part < count; part++)
            found[part] = pl_model_part(model, part)->volume;
        qsort(found, count, sizeof *found, pl_order_doubles);
        for (int part = 0; part < count; part++)
            pl_test_near(found[part], volumes[part], 1, "the volume", __FILE__, line);
    }
}

PL_TEST(loose_faces_inside_a_shell_are_its_void) {
    check_loose(pl_shape_cut(block(0, 0, 20, 30), pl_shape_box(pl_vec(3, 3, 3), pl_vec(7, 7, 7))),
                PL_LIST(double, 5936), __LINE__);
}

PL_TEST(loose_faces_of_solids_that_touch_stay_apart) {
    check_loose(pl_shape_group(PL_SHAPES(block(0, 0, 10, 30), block(10, 0, 20, 30))),
                PL_LIST(double, 3000, 6000), __LINE__);
    check_loose(pl_shape_group(PL_SHAPES(block(0, 0, 10, 10), block(10, 10, 20, 10))),
                PL_LIST(double, 1000, 2000), __LINE__);
    check_loose(pl_shape_group(PL_SHAPES(block(0, 0, 10, 10), block(10, 0, 10, 30))),
                PL_LIST(double, 1000, 3000), __LINE__);
    check_loose(pl_shape_group(PL_SHAPES(block(0, 0, 10, 10), block(10, 0, 20, 10), block(0, 10, 10, 30),
                                         block(10, 10, 20, 30))),
                PL_LIST(double, 1000, 2000, 3000, 6000), __LINE__);
    check_loose(pl_shape_group(PL_SHAPES(pl_shape_cylinder(pl_vec(0, 0, 0), pl_vec(0, 0, 4), 5),
                                         pl_shape_cylinder(pl_vec(0, 0, 4), pl_vec(0, 0, 8), 5))),
                PL_LIST(double, 100 * PL_PI, 200 * PL_PI), __LINE__);
}
