#include "core/report/csv.h"
#include "core/report/report.h"
#include "tests/report/said.h"
#include "tests/support/shapes/shapes.h"

#include <locale.h>

static char *as_string(GBytes *made) {
    g_autoptr(GBytes) bytes = made;
    return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

static char *csv_cell(const char *text) {
    g_autoptr(PlCsv) csv = pl_csv_new();
    pl_csv_text(csv, text);
    return as_string(pl_csv_bytes(csv));
}

PL_TEST(csv_text_is_never_a_formula) {
    PL_ASSERT_SAID(csv_cell("rib-2"), "rib-2");
    PL_ASSERT_SAID(csv_cell("=cmd()"), "'=cmd()");
    PL_ASSERT_SAID(csv_cell("-2+3"), "'-2+3");
    PL_ASSERT_SAID(csv_cell("\t@SUM(A1)"), "\"' @SUM(A1)\"");
    PL_ASSERT_SAID(csv_cell("a;+b"), "\"a;'+b\"");
    PL_ASSERT_SAID(csv_cell("3\" tube,\nleft"), "\"3\"\" tube, left\"");
    PL_ASSERT_SAID(csv_cell("pièce"), "\xef\xbb\xbfpièce");
}

PL_TEST(the_ending_chooses_the_format) {
    PlReportFormat format;
    PL_ASSERT(pl_report_format_from_path("a.b/Rib.PDF", &format) && format == PL_REPORT_PDF);
    PL_ASSERT(pl_report_format_from_path("rib.txt", &format) && format == PL_REPORT_TEXT);
    PL_ASSERT(pl_report_format_from_path("rib.htm", &format) && format == PL_REPORT_HTML);
    PL_ASSERT(!pl_report_format_from_path("a.pdf/rib", &format) &&
              !pl_report_format_from_path("pdf", &format));
}

static cairo_surface_t *record_request(const PlPictureRequest *request, gpointer requests) {
    g_array_append_val(requests, *request);
    return cairo_image_surface_create(CAIRO_FORMAT_RGB24, 7, 5);
}

PL_TEST(both_revisions_are_pictured_from_the_same_side_of_the_part) {
    g_autoptr(PlShape) shape = pl_shape_fixture("machined/pockets.step");
    g_autoptr(PlDocument) before = pl_test_open("machined/pockets.step", NULL);
    g_autoptr(PlDocument) after = pl_test_open(pl_shape_save_variant(shape, 2), NULL);
    g_autoptr(PlComparison) comparison = pl_compare(before, after, NULL, NULL, NULL);
    g_autoptr(GArray) requests = g_array_new(FALSE, FALSE, sizeof(PlPictureRequest));
    PlReportOptions options = pl_report_options_default();
    options.draw = record_request;
    options.draw_data = requests;

    g_bytes_unref(pl_report_comparison(comparison, PL_REPORT_TEXT, &options, NULL));
    PL_ASSERT_INT(requests->len, 0);
    g_bytes_unref(pl_report_comparison(comparison, PL_REPORT_HTML, &options, NULL));
    PL_REQUIRE(requests->len == 4);
    const PlPictureRequest *pair = &g_array_index(requests, PlPictureRequest, 0);
    PlTransform pose = pl_shape_variant_pose(2);
    PL_ASSERT(pair[0].document == before && pair[1].document == after);
    PL_ASSERT_VEC(pair[1].view.z, pl_transform_direction(&pose, pair[0].view.z), 1e-5);
    PL_ASSERT_VEC(pair[1].view.x, pl_transform_direction(&pose, pair[0].view.x), 1e-5);
}

PL_TEST(a_moulded_part_is_said_to_have_shapes_and_not_operations) {
    g_autoptr(PlDocument) document = pl_test_open("machined/holes.step", NULL);
    PlReportOptions options = pl_report_options_default();
    g_autofree char *milled = as_string(pl_report_features(document, PL_REPORT_TEXT, &options, NULL));
    PL_ASSERT(strstr(milled, "Milled") && !strstr(milled, "not machining operations"));

    pl_document_reading(document, 0)->process = PL_PROCESS_MOULDED;
    const char *const wanted[] = {[PL_REPORT_TEXT] = "shapes, not machining operations",
                                  [PL_REPORT_JSON] = "\"moulded\"",
                                  [PL_REPORT_CSV] = ",moulded,1\r\n",
                                  [PL_REPORT_HTML] = "shapes, not machining operations"};
    for (PlReportFormat format = 0; format < G_N_ELEMENTS(wanted); format++) {
        g_autofree char *report = as_string(pl_report_features(document, format, &options, NULL));
        PL_CHECK(strstr(report, wanted[format]), "the %s report does not say so",
                 pl_report_format_name(format));
    }
}

/* Compiles a locale that has nothing but a decimal comma, and adopts it as GTK would. */
static bool adopt_decimal_comma(void) {
    const char *source = pl_test_scratch("comma.def"), *compiled = pl_test_scratch("comma");
    g_file_set_contents(source,
                        "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \".\"\ngrouping 3\nEND LC_NUMERIC\n",
                        -1, NULL);
    const char *command[] = {"localedef", "--force", "--quiet", "-i", source, compiled, NULL};
    g_spawn_sync(NULL, (char **)command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, NULL, NULL);
    g_autofree char *folder = g_path_get_dirname(compiled);
    g_setenv("LOCPATH", folder, TRUE);
    bool adopted = setlocale(LC_NUMERIC, "comma") != NULL;
    g_unsetenv("LOCPATH");
    return adopted;
}

static void append_reports(GPtrArray *reports, const PlComparison *comparison) {
    PlReportOptions options = pl_report_options_default();
    options.units = (PlUnits){PL_UNIT_INCH, 4, .localised = true};
    for (PlReportFormat format = 0; format < PL_N_REPORT_FORMATS; format++) {
        g_ptr_array_add(reports, pl_report_features(comparison->documents[PL_OLD], format, &options, NULL));
        g_ptr_array_add(reports, pl_report_comparison(comparison, format, &options, NULL));
    }
}

PL_TEST(a_decimal_comma_reaches_the_screen_and_no_file) {
    g_autoptr(PlDocument) before = pl_test_open("sheet/rib.step", NULL);
    g_autoptr(PlDocument) after = pl_test_open("sheet/rib-twin-joggle.step", NULL);
    g_autoptr(PlComparison) comparison = pl_compare(before, after, NULL, NULL, NULL);
    g_autoptr(GPtrArray) reports = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    append_reports(reports, comparison);
    guint count = reports->len;

    PL_REQUIRE(adopt_decimal_comma());
    PL_ASSERT_SAID(pl_format_point(pl_vec(1.5, 2, 3), &(PlUnits){PL_UNIT_MM, 3, .localised = true}),
                   "1,5; 2; 3 mm");
    append_reports(reports, comparison);
    setlocale(LC_NUMERIC, "C");
    for (guint i = 0; i < count; i++)
        PL_CHECK(g_bytes_equal(reports->pdata[i], reports->pdata[count + i]), "the %s report differs",
                 pl_report_format_name(i / 2));
}
