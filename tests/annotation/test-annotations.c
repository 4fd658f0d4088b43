/* Each test writes its own variant of one small file: a bush, ⌀30 × 20, with a ⌀10 bore. */
#include "core/annotation/wording.h"
#include "core/compare/annotations.h"
#include "core/compare/compare.h"
#include "core/report/annotation-changes.h"
#include "core/report/annotation-tables.h"
#include "tests/support/test.h"

#define ALL "⌀10 H7|20 +0.2/0|⌖ ⌀0.254Ⓜ A BⓁ|⏥ 0.2|[A]|[B]|A1|=DEBURR <b>|Sketch|"

static GString *read_bush(void) {
    g_autofree char *text = NULL;
    g_file_get_contents(pl_test_fixture("annotations/bush.step"), &text, NULL, NULL);
    return g_string_new(text);
}

static const char *save(const GString *text) {
    const char *path = pl_test_scratch("bush.step");
    g_file_set_contents(path, text->str, -1, NULL);
    return path;
}

/* `edits` has a text and then its replacement for each, and ends with NULL. */
static const char *write_bush(const char *const *edits) {
    g_autoptr(GString) text = read_bush();
    for (; *edits; edits += 2)
        PL_CHECK(g_string_replace(text, edits[0], edits[1], 0) > 0, "no %s", edits[0]);
    return save(text);
}

#define BUSH(...) write_bush((const char *[]){__VA_ARGS__, NULL})
#define WITH(entities) "ENDSEC;END", (entities "ENDSEC;END")

static char *list_texts(const PlModel *model, int part, PlLengthUnit unit) {
    const PlAnnotations *set = model ? pl_model_annotations(model, part) : NULL;
    PlUnits units = pl_units_default(unit);
    GString *all = g_string_new(NULL);
    PL_EACH_ANNOTATION(id, set) {
        g_autofree char *text = pl_annotation_text(pl_annotation_at(set, id), &units);
        g_string_append_printf(all, "%s|", text);
    }
    return g_string_free(all, FALSE);
}

/* `warning` is a piece of the only one, of the file or of the part, or NULL for none. */
static void expect(const char *path, const char *texts, const char *warning) {
    g_autoptr(PlModel) model = pl_import_file(path, NULL, NULL, NULL);
    PL_REQUIRE(model && pl_model_part(model, 0)->closed);
    g_autofree char *all = list_texts(model, 0, PL_UNIT_MM);
    PL_CHECK(strstr(all, texts), "“%s” is not in %s", texts, all);
    const GPtrArray *own = pl_model_part(model, 0)->warnings, *some = own->len > 0 ? own : model->warnings;
    const char *said = some->len > 0 ? some->pdata[0] : "";
    PL_CHECK(own->len + model->warnings->len == (warning != NULL) && (!warning || strstr(said, warning)),
             "for %s it says: %s", texts, said);
}

PL_TEST(each_kind_is_read_with_its_faces_and_strokes) {
    expect(BUSH(NULL), ALL, NULL);
    g_autoptr(PlDocument) document = pl_document_open(BUSH(NULL), NULL, NULL, NULL, NULL);
    PL_REQUIRE(document);
    const PlAnnotations *set = pl_model_annotations(document->model, 0);
    const PlReading *reading = pl_document_reading(document, 0);
    PL_REQUIRE(set && set->list->len == 9 && set->views->len == 1);
    const PlAnnotation *bore = pl_annotation_at(set, 0);
    PL_REQUIRE(bore->faces->len == 1 && bore->graphics->len == 1);
    PlUnits millimetres = pl_units_default(PL_UNIT_MM);
    g_autofree char *own = pl_feature_tolerances(
                        set, reading, reading->faces[pl_ids_get(bore->faces, 0)].feature, &millimetres),
                    *inches = list_texts(document->model, 0, PL_UNIT_INCH);
    PL_ASSERT_TEXT(own, "⌀10 H7, ⌖ ⌀0.254Ⓜ A BⓁ");
    PL_ASSERT(strstr(inches, "|0.7874 +0.00787/0|⌖ ⌀0.01Ⓜ A BⓁ|"));
    g_autoptr(GArray) datums = pl_annotation_find_datums(set, 2);
    PL_ASSERT_INT(datums->len, 3);

    const PlGraphic *graphic = pl_graphic_at(set, pl_ids_get(bore->graphics, 0));
    PL_REQUIRE(graphic->points->len == 2 && graphic->triangles->len == 3);
    PL_ASSERT_VEC(g_array_index(graphic->points, PlVec3, 1), pl_vec(25, 0, 20), 1e-9);
    PL_ASSERT_VEC(g_array_index(graphic->triangles, PlVec3, 0), pl_vec(25, 0, 20), 1e-9);

    /* Its camera looks up the z axis, but the lettering faces up. */
    PL_ASSERT_VEC(pl_saved_view_at(set, 0)->frame.z, pl_vec(0, 0, 1), 1e-9);
    PL_ASSERT_VEC(pl_saved_view_at(set, 0)->frame.y, pl_vec(0, 1, 0), 1e-9);
    PL_ASSERT_INT(pl_saved_view_at(set, 0)->graphics->len, 2);
}

PL_TEST(limits_give_their_middle_and_notes_mark_a_basic_size) {
    expect(BUSH("'nominal value',LENGTH_MEASURE(10.)", "'lower limit',LENGTH_MEASURE(9.9)", "(#121)",
                "(#121,#200)",
                WITH("#200=MEASURE_REPRESENTATION_ITEM('upper limit',LENGTH_MEASURE(10.3),#1);")),
           "⌀9.9–10.3 H7|", NULL);
    expect(BUSH("(#131)", "(#131,#200)", "(#136,#130)", "(#136,$)",
                WITH("#200=DESCRIPTIVE_REPRESENTATION_ITEM('dimensional note','theoretical');")),
           "|[20]|", NULL);
    expect(BUSH("(#134,#135)", "(#135,#135)"), "|20 ±0.2|", NULL);
}

PL_TEST(datum_systems_keep_their_order_in_either_form) {
    expect(BUSH(".F.,#108,$", ".F.,COMMON_DATUM_LIST((#200,#201)),$", "(#140,#141)", "(#140)",
                WITH("#200=DATUM_REFERENCE_ELEMENT('','',#70,.F.,#108,$);"
                     "#201=DATUM_REFERENCE_ELEMENT('','',#70,.F.,#110,$);")),
           "Ⓜ A-B|", NULL);
    expect(BUSH("((#142))", "((#200,#201))",
                WITH("#200=REFERENCED_MODIFIED_DATUM(2,#108,.MAXIMUM_MATERIAL_CONDITION.);#201=DATUM_"
                     "REFERENCE(1,#110);")),
           "Ⓜ B AⓂ|", NULL);
}

PL_TEST(a_dimension_that_the_solid_contradicts_is_warned_of) {
    expect(BUSH("MEASURE(10.)", "MEASURE(12.)"), "⌀12 H7|", "says 12 mm where the solid measures 10 mm");
    expect(BUSH("MEASURE(20.)", "MEASURE(20.1)"), "|20.1 +0.2/0|",
           "says 20.1 mm where the solid measures 20 mm");

    /* The solid may lie anywhere within the limits or the fit, and a drawing rounds. */
    expect(BUSH("MEASURE(20.)", "MEASURE(19.9)"), "|19.9 +0.2/0|", NULL);
    expect(BUSH("MEASURE(10.)", "MEASURE(9.9)"), "⌀9.9 H7|", NULL);
    expect(BUSH("MEASURE(20.)", "MEASURE(20.012)"), "|20.012 +0.2/0|", NULL);
}

PL_TEST(a_damaged_annotation_is_left_out_and_the_rest_stay) {
    expect(BUSH("#135,#104", "#135,#999"), "BⓁ|[A]|", "entity #147");
    expect(BUSH("(#140,#141)", "(#140,#999)"), "/0|⏥ 0.2|", "entity #144");
    expect(BUSH(".F.,#108,$", ".F.,#140,$"), "/0|⏥ 0.2|", "entity #144");
    expect(BUSH("MEASURE(0.01),#5", "MEASURE(0.01),#2"), "/0|⏥ 0.2|", "entity #144");
    expect(BUSH("((1,2))", "((1,9))"), ALL, "entity #165");
    expect(BUSH("((#161,#162))", "((#161,#163))"), ALL, "entity #165");
    expect(BUSH("(#165,#168)", "(#165,#168,#999)"), ALL, "entity #999");
    expect(BUSH("(#169,#170)", "(#169,#170,#999)"), ALL, "entity #999");
    expect(BUSH(WITH("#200=SHAPE_ASPECT_RELATIONSHIP('','',#100,#100);")), ALL, NULL);
}

PL_TEST(a_file_without_any_has_none) {
    g_autoptr(GString) text = read_bush();
    g_string_truncate(text, strstr(text->str, "#100=") - text->str);
    g_autoptr(PlModel) model =
        pl_import_file(save(g_string_append(text, "ENDSEC;END-ISO-10303-21;")), NULL, NULL, NULL);
    PL_ASSERT(model && !pl_model_has_annotations(model));
}

PL_TEST(references_that_lead_anywhere_never_stop_the_part) {
    g_autoptr(GString) bush = read_bush();
    g_autoptr(GRand) random = g_rand_new_with_seed(26);
    gint32 first = (gint32)(strstr(bush->str, "#100=") - bush->str),
           last = (gint32)(strstr(bush->str, "#171=") - bush->str);
    int n_warned = 0;
    for (int round = 0; round < 300; round++) {
        g_autoptr(GString) text = g_string_new(bush->str);
        for (int i = 0; i < 4; i++) {
            char *at = strstr(text->str + g_rand_int_range(random, first, last - 100), "#1"), digits[3];
            g_snprintf(digits, sizeof digits, "%02d", g_rand_int_range(random, 0, 80));
            if (at - text->str < last && strspn(at + 1, G_CSET_DIGITS) == 3 && at[4] != '=')
                memcpy(at + 2, digits, 2);
        }
        g_autoptr(PlModel) model = pl_import_file(save(text), NULL, NULL, NULL);
        g_autofree char *all = list_texts(model, 0, PL_UNIT_MM);
        PL_REQUIRE(model && pl_model_part(model, 0)->closed && g_utf8_validate(all, -1, NULL));
        n_warned += model->warnings->len > 0;
    }
    PL_ASSERT(n_warned > 50);
}

static void expect_changes(const char *path, const char *wanted) {
    g_autoptr(PlDocument) revised = pl_document_open(path, NULL, NULL, NULL, NULL),
                          old = pl_document_open(BUSH(NULL), NULL, NULL, NULL, NULL);
    PL_REQUIRE(old && revised);
    g_autoptr(PlComparison) comparison = pl_compare(old, revised, NULL, NULL, NULL);
    g_autoptr(GArray) changes = pl_compare_annotations(comparison);
    g_autoptr(GString) all = g_string_new(NULL);
    PlUnits millimetres = pl_units_default(PL_UNIT_MM);
    for (guint i = 0; i < changes->len; i++) {
        const PlAnnotationChange *change = &g_array_index(changes, PlAnnotationChange, i);
        g_autofree char *text = pl_annotation_change_text(change, &millimetres);
        g_string_append_printf(all, "%s %s|", pl_status_name(change->status), text);
    }
    PL_ASSERT_TEXT(all->str, wanted);
}

PL_TEST(revisions_are_compared_by_meaning_and_place) {
    expect_changes(BUSH("(#60,#61,#62,#63)", "(#63,#61,#60,#62)", "MEASURE(0.01),#5", "MEASURE(0.254),#1"),
                   "");
    expect_changes(BUSH("'7'", "'8'"), "changed ⌀10 H7 → ⌀10 H8|");
    expect_changes(BUSH("#135,#104", "#135,#102"), "changed ⏥ 0.2; on other faces|");
    expect_changes(BUSH("FLATNESS", "STRAIGHTNESS"), "removed ⏥ 0.2|added — 0.2|");
    expect_changes(BUSH(",5.)", ",6.)", "(5.,0.", "(6.,0.", "MEASURE(10.)", "MEASURE(12.)"),
                   "changed ⌀10 H7 → ⌀12 H7|");
}
