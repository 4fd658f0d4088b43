/* Units, placements, colours and invisibility, by both routes. */
#include "core/model/query.h"
#include "tests/import/files.h"
#include "tests/support/shapes/shapes.h"

#define PIN_VOLUME (200 * PL_PI)
#define RED 0xff0000ff
#define BLUE 0x0000ffff

static const char *pin(PlScript *s, const char *name) {
    return pl_script_solid(s, name, pl_script_pin(s, (PlPin){5, 0, 8}));
}

static PlModel *load(const PlScript *s, bool heal) {
    const char *path = pl_script_save(s, "file.step");
    return heal ? pl_import_file(path, &(PlImportOptions){.heal = true}, NULL, NULL)
                : pl_test_import_unhealed(path);
}

static const char *converted(PlScript *s, double factor, const char *unit) {
    return pl_script_add(s, "(CONVERSION_BASED_UNIT('',%s)LENGTH_UNIT()NAMED_UNIT(*))",
                         pl_script_add(s, "LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(%f),%s)", factor, unit));
}

PL_TEST(a_unit_may_be_defined_by_way_of_others) {
    g_autoptr(PlScript) s = pl_script_new();
    pl_script_set_units(s, converted(s, 3, converted(s, 12, converted(s, 25.4, s->millimetre))));
    pl_script_product(s, "pin", pl_script_solid(s, "", pl_script_pin(s, (PlPin){5 / 914.4, 0, 8 / 914.4})));
    for (int heal = 0; heal < 2; heal++) {
        g_autoptr(PlModel) model = load(s, heal);
        PL_REQUIRE(model && model->warnings->len == 0);
        PL_ASSERT_NEAR(model->file_unit, 914.4, 1e-9);
        PL_ASSERT_NEAR(pl_model_part(model, 0)->volume, PIN_VOLUME, 0.1);
    }
}

PL_TEST(a_placement_is_in_the_unit_of_its_assembly) {
    g_autoptr(PlScript) s = pl_script_new();
    PlScriptProduct part = pl_script_product(s, "pin", pin(s, ""));
    pl_script_set_units(s, converted(s, 25.4, s->millimetre));
    pl_script_use(s, pl_script_product(s, "top", ""), part, pl_script_shift(s, pl_vec(0, 0, 2)));
    g_autoptr(PlModel) model = load(s, false);
    PL_REQUIRE(model != NULL);
    PL_ASSERT_NEAR(pl_model_box(model).max.z, 58.8, 1e-9);
}

PL_TEST(an_assembly_with_no_unit_opens_with_a_warning) {
    g_autoptr(PlScript) s = pl_script_new();
    PlScriptProduct part = pl_script_product(s, "pin", pin(s, ""));
    pl_script_set_units(s, s->radian);
    pl_script_use(s, pl_script_product(s, "top", ""), part, pl_script_shift(s, pl_vec(0, 0, 2)));
    g_autoptr(PlModel) model = load(s, false);
    PL_REQUIRE(model && model->warnings->len == 1);
    PL_ASSERT(strstr(model->warnings->pdata[0], "no length unit") != NULL);
    PL_ASSERT_NEAR(pl_model_box(model).max.z, 10, 1e-9);
}

static const char *motion(PlScript *s, PlVec3 z, double x, double scale) {
    const char *a = pl_script_direction(s, pl_vec(1, 0, 0)), *b = pl_script_direction(s, pl_vec(0, 1, 0)),
               *c = pl_script_direction(s, z);
    return pl_script_add(s, "CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',%s,%s,%s,%f,%s)", a, b,
                         pl_script_point(s, pl_vec(x, 0, 0)), scale, c);
}

PL_TEST(scaled_and_mirrored_uses_are_parts_of_their_own) {
    g_autoptr(PlScript) s = pl_script_new();
    PlScriptProduct top = pl_script_product(s, "top", ""), part = pl_script_product(s, "pin", pin(s, ""));
    pl_script_use(s, top, part, motion(s, pl_vec(0, 0, 1), 0, 1));
    pl_script_use(s, top, part, motion(s, pl_vec(0, 0, 1), 100, 2));
    pl_script_use(s, top, part, motion(s, pl_vec(0, 0, -1), 20, 1));
    pl_script_use(s, top, part, motion(s, pl_vec(0, 0, -1), 40, 1));
    for (int heal = 0; heal < 2; heal++) {
        g_autoptr(PlModel) model = load(s, heal);
        PL_REQUIRE(model && model->parts->len == 3);
        PL_ASSERT_NEAR(pl_model_part(model, 1)->volume, 8 * PIN_VOLUME, 1);
        PL_ASSERT_NEAR(pl_model_part(model, 2)->volume, PIN_VOLUME, 0.1);
        PL_ASSERT_INT(pl_model_count_instances(model, 2), 2);
        PL_ASSERT_VEC(pl_model_box(model).min, pl_vec(-5, -10, -8), 0.1);
        PL_ASSERT_VEC(pl_model_box(model).max, pl_vec(110, 10, 16), 0.1);
        const PlTransform *placement = &pl_model_occurrence(model, 3)->placement;
        PL_ASSERT_VEC(pl_vec_cross(placement->x, placement->y), placement->z, 1e-9);
    }
}

PL_TEST(the_two_ends_of_a_placement_come_in_either_order) {
    g_autoptr(PlScript) s = pl_script_new();
    const char *there = pl_script_axes(s, pl_vec(0, 0, 100));
    PlScriptProduct top = pl_script_product(s, "top", there), part = pl_script_product(s, "pin", pin(s, ""));
    pl_script_use(s, (PlScriptProduct){top.definition, part.shape},
                  (PlScriptProduct){part.definition, top.shape},
                  pl_script_add(s, "ITEM_DEFINED_TRANSFORMATION('','',%s,%s)", there, s->origin));
    pl_script_use(s, top, part,
                  pl_script_add(s, "ITEM_DEFINED_TRANSFORMATION('','',%s,%s)", there, s->origin));
    g_autoptr(PlModel) model = load(s, false);
    PL_REQUIRE(model && pl_model_count_instances(model, 0) == 2);
    PL_ASSERT_NEAR(pl_model_box(model).min.z, 100, 1e-9);
}

PL_TEST(a_placement_that_cannot_be_read_is_owned_up_to) {
    g_autoptr(PlScript) s = pl_script_new();
    PlScriptProduct top = pl_script_product(s, "top", "");
    pl_script_use(s, top, pl_script_product(s, "pin", pin(s, "")), pl_script_add(s, "NO_SUCH_MOTION()"));
    g_autoptr(PlModel) model = load(s, false);
    PL_REQUIRE(model && model->warnings->len == 1);
    PL_ASSERT(strstr(model->warnings->pdata[0], "placement of “pin”") != NULL);
}

static const char *mapped(PlScript *s, const char *shape, const char *target) {
    return pl_script_add(s, "MAPPED_ITEM('',%s,%s)",
                         pl_script_add(s, "REPRESENTATION_MAP(%s,%s)", s->origin, shape), target);
}

PL_TEST(mapped_items_are_instances) {
    g_autoptr(PlScript) s = pl_script_new();
    const char *shape = pl_script_shape(s, pin(s, ""));
    g_autofree char *items = g_strjoin(",", mapped(s, shape, s->origin),
                                       mapped(s, shape, pl_script_axes(s, pl_vec(0, 0, 50))), NULL);
    pl_script_product(s, "pins", items);
    g_autoptr(PlModel) model = load(s, false);
    PL_REQUIRE(model && model->parts->len == 1);
    PL_ASSERT_TEXT(pl_model_part(model, 0)->name, "pins");
    PL_ASSERT_INT(pl_model_count_instances(model, 0), 2);
    PL_ASSERT_NEAR(pl_model_box(model).max.z, 58, 1e-9);
}

PL_TEST(a_usage_and_its_mapped_item_are_one_use) {
    g_autoptr(PlScript) s = pl_script_new();
    PlScriptProduct part = pl_script_product(s, "pin", pin(s, ""));
    PlScriptProduct top =
        pl_script_product(s, "top", mapped(s, part.shape, pl_script_axes(s, pl_vec(0, 0, 50))));
    pl_script_add(s, "NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',%s,%s,$)", top.definition, part.definition);
    g_autoptr(PlModel) model = load(s, false);
    PL_REQUIRE(model && pl_model_count_instances(model, 0) == 1);
    PL_ASSERT_NEAR(pl_model_box(model).min.z, 50, 1e-9);
}

static const char *assignment(PlScript *s, double red, double blue) {
    return pl_script_add(s, "PRESENTATION_STYLE_ASSIGNMENT((%s))", pl_script_colour(s, red, 0, blue));
}

static const char *styled(PlScript *s, const char *item, double red, double blue) {
    return pl_script_add(s, "STYLED_ITEM('',(%s),%s)", assignment(s, red, blue), item);
}

PL_TEST(a_colour_for_one_use_paints_that_use_alone) {
    g_autoptr(PlScript) s = pl_script_new();
    const char *shell = pl_script_pin(s, (PlPin){5, 0, 8}), *solid = pl_script_solid(s, "", shell), *inner[2],
               *outer[2];
    PlScriptProduct top = pl_script_product(s, "top", ""), pair = pl_script_product(s, "pair", ""),
                    part = pl_script_product(s, "pin", solid);
    for (int i = 0; i < 2; i++) {
        inner[i] = pl_script_use(s, pair, part, pl_script_shift(s, pl_vec(20 * i, 0, 0)));
        outer[i] = pl_script_use(s, top, pair, pl_script_shift(s, pl_vec(0, 20 * i, 0)));
    }
    const char *plain = styled(s, shell, 1, 0);
    pl_script_add(s, "CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(%s),%s,%s,(%s,%s))", assignment(s, 0, 1),
                  solid, plain, outer[1], inner[0]);
    for (int heal = 0; heal < 2; heal++) {
        g_autoptr(PlModel) model = load(s, heal);
        PL_REQUIRE(model && model->occurrences->len == 7);
        PL_ASSERT_INT(pl_model_part(model, 0)->faces[0].colour, RED);
        for (int id = 0; id < 7; id++)
            PL_ASSERT_INT(pl_model_occurrence(model, id)->colour, id == 5 ? BLUE : 0);
    }
}

/* The pin's top is the entity before its shell. */
static const char *pin_and_top(PlScript *s, const char **top) {
    const char *shell = pl_script_pin(s, (PlPin){5, 0, 8});
    g_autofree char *name = g_strdup_printf("#%d", s->count - 1);
    *top = g_string_chunk_insert(s->names, name);
    return pl_script_solid(s, "", shell);
}

/* What the use shows on its top, or on its bottom. */
static PlColour end_colour(const PlModel *model, int occurrence, bool top) {
    const PlOccurrence *use = pl_model_occurrence(model, occurrence);
    const PlPart *part = pl_model_part(model, use->part);
    PlHit hit = {0};
    PL_ASSERT(pl_part_nearest(part, pl_vec(0, 0, 8 * top), 0.1, &hit));
    PlColour own = use->face_colours
                       ? GPOINTER_TO_UINT(g_hash_table_lookup(use->face_colours, GINT_TO_POINTER(hit.face)))
                       : 0;
    return own ? own : use->colour ? use->colour : part->faces[hit.face].colour;
}

PL_TEST(one_face_of_one_use_may_have_a_colour) {
    g_autoptr(PlScript) s = pl_script_new();
    const char *face, *solid = pin_and_top(s, &face), *plain = styled(s, solid, 1, 0);
    PlScriptProduct top = pl_script_product(s, "top", ""), part = pl_script_product(s, "pin", solid);
    pl_script_use(s, top, part, pl_script_shift(s, pl_vec(0, 0, 0)));
    const char *second = pl_script_use(s, top, part, pl_script_shift(s, pl_vec(20, 0, 0)));
    pl_script_add(s, "CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(%s),%s,%s,(%s))", assignment(s, 0, 1),
                  face, plain, second);
    for (int heal = 0; heal < 2; heal++) {
        g_autoptr(PlModel) model = load(s, heal);
        PL_REQUIRE(model && model->parts->len == 1 && model->occurrences->len == 3);
        PL_ASSERT_INT(end_colour(model, 1, true), RED);
        PL_ASSERT_INT(end_colour(model, 2, true), BLUE);
        PL_ASSERT_INT(end_colour(model, 2, false), RED);
    }
}

PL_TEST(the_style_of_an_assembly_holds_for_what_is_in_it) {
    g_autoptr(PlScript) s = pl_script_new();
    const char *face, *solid = pin_and_top(s, &face);
    PlScriptProduct top = pl_script_product(s, "top", ""), unit = pl_script_product(s, "unit", ""),
                    part = pl_script_product(s, "pin", solid);
    pl_script_use(s, top, part, pl_script_shift(s, pl_vec(0, 0, 0)));
    pl_script_use(s, top, unit, pl_script_shift(s, pl_vec(20, 0, 0)));
    pl_script_use(s, unit, part, pl_script_shift(s, pl_vec(0, 0, 0)));
    styled(s, face, 0, 1);
    pl_script_add(s, "INVISIBILITY((%s))", styled(s, unit.shape, 1, 0));
    g_autoptr(PlModel) model = load(s, false);
    PL_REQUIRE(model && model->occurrences->len == 4);
    for (int id = 1; id < 4; id += 2) {
        PL_ASSERT_INT(pl_model_occurrence(model, id)->hidden, id == 3);
        PL_ASSERT_INT(end_colour(model, id, true), BLUE);
        PL_ASSERT_INT(end_colour(model, id, false), id == 3 ? RED : 0);
    }
}

PL_TEST(a_body_is_hidden_by_its_style_or_its_layer) {
    g_autoptr(PlScript) s = pl_script_new();
    const char *bodies[] = {pin(s, "part"), pin(s, "stock"), pin(s, "jig")};
    g_autofree char *items = g_strjoin(",", bodies[0], bodies[1], bodies[2], NULL);
    pl_script_product(s, "job", items);
    const char *layer = pl_script_add(s, "PRESENTATION_LAYER_ASSIGNMENT('','',(%s))", bodies[2]);
    pl_script_add(s, "INVISIBILITY((%s,%s))", styled(s, bodies[1], 0, 1), layer);
    g_autoptr(PlModel) model = load(s, false);
    PL_REQUIRE(model && model->parts->len == 3);
    PL_ASSERT_TEXT(pl_model_part(model, 1)->name, "job (stock)");
    for (int part = 0; part < 3; part++)
        PL_ASSERT_INT(pl_model_is_hidden(model, part), part > 0);
}

/* A tetrahedron with a corner at x, and its base as a face of its own. */
static const char *triangles(PlScript *s, double x, const char **base) {
    const char *points = pl_script_add(
        s, "COORDINATES_LIST('',4,((%f,0.,0.),(%f,0.,0.),(%f,3.,0.),(%f,0.,8.)))", x, x + 3, x, x);
    *base = pl_script_add(s, "TRIANGULATED_FACE('',%s,4,(),$,(),((1,3,2)))", points);
    return pl_script_add(
        s, "TESSELLATED_SOLID('',(%s,%s),$)", *base,
        pl_script_add(s, "TRIANGULATED_FACE('',%s,4,(),$,(),((1,2,4),(1,4,3),(2,3,4)))", points));
}

PL_TEST(triangles_beside_a_solid_are_kept_unless_they_are_its_picture) {
    for (int apart = 0; apart < 2; apart++) {
        g_autoptr(PlScript) s = pl_script_new();
        const char *base, *mesh = triangles(s, 50 * apart, &base);
        g_autofree char *items = g_strjoin(",", mesh, pin(s, ""), NULL);
        pl_script_product(s, "part", items);
        styled(s, mesh, 1, 0);
        styled(s, base, 0, 1);
        g_autoptr(PlModel) model = load(s, false);
        PL_REQUIRE(model && (int)model->parts->len == 1 + apart);
        const PlPart *part = pl_model_part(model, 0);
        PL_ASSERT_NEAR(part->volume, apart ? 12 : PIN_VOLUME, 0.05);
        for (int face = 0; face < part->n_faces && apart; face++)
            PL_ASSERT_INT(part->faces[face].colour, part->faces[face].surface.axis.z < -0.9 ? BLUE : RED);
    }
}

PL_TEST(a_solid_that_no_product_holds_is_shown) {
    g_autoptr(PlScript) s = pl_script_new();
    pl_script_add(s, "ADVANCED_BREP_SHAPE_REPRESENTATION('',(%s),%s)", pin(s, ""), s->context);
    pl_script_product(s, "held", pin(s, ""));
    g_autoptr(PlModel) model = load(s, false);
    PL_REQUIRE(model && model->parts->len == 2);
    PL_ASSERT_TEXT(pl_model_part(model, 1)->name, "file");
}

PL_TEST(discarding_offcuts_leaves_the_uses_as_they_were) {
    g_autoptr(PlScript) s = pl_script_new();
    const char *solid = pin(s, "");
    PlScriptProduct top = pl_script_product(s, "top", ""), part = pl_script_product(s, "pin", solid);
    pl_script_use(s, top, pl_script_product(s, "chip", pin(s, "")), pl_script_shift(s, pl_vec(40, 0, 0)));
    const char *first = pl_script_use(s, top, part, pl_script_shift(s, pl_vec(0, 0, 0)));
    pl_script_add(s, "INVISIBILITY((%s))", pl_script_use(s, top, part, pl_script_shift(s, pl_vec(20, 0, 0))));
    pl_script_add(s, "CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',(%s),%s,$,(%s))", assignment(s, 0, 1),
                  solid, first);
    g_autoptr(PlModel) whole = load(s, false);
    PL_REQUIRE(whole && whole->parts->len == 2);
    pl_model_part(whole, 0)->offcut = true;
    g_autoptr(PlModel) model = pl_model_without_offcuts(whole);
    PL_REQUIRE(model->parts->len == 1 && model->occurrences->len == 3);
    PL_ASSERT_INT(pl_model_count_instances(model, 0), 2);
    for (int id = 1; id < 3; id++) {
        PL_ASSERT_INT(pl_model_occurrence(model, id)->parent, 0);
        PL_ASSERT_INT(pl_model_occurrence(model, id)->colour, id == 1 ? BLUE : 0);
        PL_ASSERT_INT(pl_model_occurrence(model, id)->hidden, id == 2);
    }
}

/* An assembly of a dowel and a spacer, which are in these two files. */
static char *assembly_text(const char *dowel, const char *spacer) {
    g_autoptr(PlScript) s = pl_script_new();
    PlScriptProduct top = pl_script_product(s, "top", "");
    for (int i = 0; i < 2; i++) {
        PlScriptProduct part = pl_script_product(s, i ? "spacer" : "dowel", "");
        pl_script_use(s, top, part, pl_script_shift(s, pl_vec(0, 0, 100 * i)));
        const char *file = pl_script_add(s, "DOCUMENT_FILE('%s','','',$,'',$)", i ? spacer : dowel);
        pl_script_add(s, "APPLIED_DOCUMENT_REFERENCE(%s,'',(%s))", file, part.definition);
    }
    return pl_script_finish(s);
}

PL_TEST(an_assembly_is_gathered_from_its_zip_archive) {
    g_autoptr(PlScript) s = pl_script_new();
    pl_script_product(s, "MASTER", pin(s, ""));
    g_autofree char *part = pl_script_finish(s), *top = assembly_text("Parts\\\\A.STEP", "C:/work/b.stp");
    for (int standard = 0; standard < 2; standard++) {
        const char *path =
            pl_test_zip("job.zip", (const char *[]){"job/parts/a.step", part, "job/b.stp", part,
                                                    standard ? "ISO-10303.p21" : "job/top.step", top, NULL});
        g_autoptr(PlModel) model = pl_test_import_unhealed(path);
        PL_REQUIRE(model && model->parts->len == 2 && model->warnings->len == 0);
        PL_ASSERT_TEXT(pl_model_part(model, 0)->name, "dowel");
        PL_ASSERT_TEXT(pl_model_part(model, 1)->name, "spacer");
        PL_ASSERT_NEAR(pl_model_box(model).max.z, 108, 1e-9);
    }
    g_autoptr(PlModel) model = pl_test_import_unhealed(
        pl_test_zip("half.zip", (const char *[]){"b.stp", part, "top.step", top, NULL}));
    PL_REQUIRE(model && model->parts->len == 1 && model->warnings->len == 1);
    PL_ASSERT(strstr(model->warnings->pdata[0], "A.STEP” is left out") != NULL);
}

PL_TEST(a_product_may_be_a_line_of_the_reference_section) {
    g_autoptr(GString) brick = pl_test_brick();
    pl_test_write("linked/a brick.step", brick->str, -1);
    g_autoptr(PlScript) s = pl_script_new();
    const char *top = pl_script_product(s, "top", "").definition;
    pl_script_add(s, "NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',%s,%s,$)", top,
                  pl_script_add(s, "<a%%20brick.step#product>"));
    PL_ASSERT_BRICK(pl_script_save(s, "linked/top.step"), "brick", 0);
}

typedef struct {
    GCancellable *cancellable;
    int n_parts;
} Watcher;

static void watch(PlModel *model, gpointer data) {
    Watcher *watcher = data;
    watcher->n_parts = (int)model->parts->len;
    g_cancellable_cancel(watcher->cancellable);
}

PL_TEST(the_first_part_is_previewed_and_the_rest_can_be_cancelled) {
    g_autoptr(PlScript) s = pl_script_new();
    PlScriptProduct top = pl_script_product(s, "top", "");
    for (int i = 0; i < 20; i++)
        pl_script_use(s, top, pl_script_product(s, "pin", pin(s, "")),
                      pl_script_shift(s, pl_vec(20 * i, 0, 0)));
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    Watcher watcher = {cancellable};
    PL_ASSERT(!pl_import_file(pl_script_save(s, "row.step"),
                              &(PlImportOptions){.preview = watch, .preview_data = &watcher},
                              &(PlJob){cancellable}, &error));
    PL_ASSERT(g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED));
    PL_ASSERT(watcher.n_parts > 0 && watcher.n_parts < 20);
}
