/* Files as people and programs really save them give the same part as a clean one. */
#include "tests/import/files.h"
#include "tests/support/shapes/shapes.h"

PL_TEST(the_name_of_the_file_does_not_matter) {
    g_autoptr(GString) text = pl_test_brick();
    PL_ASSERT_BRICK(pl_test_write("pièce n°2, rev B.STL", text->str, -1), "brick", 0);
    PL_ASSERT_BRICK(pl_test_write("no-ending", text->str, -1), "brick", 0);
}

PL_TEST(marks_comments_and_line_ends_do_not_matter) {
    PL_ASSERT_BRICK(pl_test_edit_brick("bom.step", "^", "\xef\xbb\xbf"), "brick", 0);
    PL_ASSERT_BRICK(pl_test_edit_brick("comment.step", "^", "\n\n/* it's #1 ( */\n"), "brick", 0);
    PL_ASSERT_BRICK(pl_test_edit_brick("padded.step", "\\z", "\x1a trailing ("), "brick", 0);
    PL_ASSERT_BRICK(pl_test_edit_brick("small.step", "MANIFOLD_SOLID_BREP", "Manifold_Solid_Brep"), "brick",
                    0);
    g_autoptr(GString) text = pl_test_brick();
    g_string_replace(text, "\n", "\r\n", 0);
    PL_ASSERT_BRICK(pl_test_write("crlf.step", text->str, -1), "brick", 0);
}

PL_TEST(utf16_is_read_with_or_without_its_mark) {
    g_autoptr(GString) text = pl_test_brick();
    static const char *const encodings[] = {"UTF-16", "UTF-16LE", "UTF-16BE"};
    for (gsize i = 0; i < G_N_ELEMENTS(encodings); i++) {
        gsize size;
        g_autofree char *wide = g_convert(text->str, -1, encodings[i], "UTF-8", NULL, &size, NULL);
        PL_ASSERT_BRICK(pl_test_write("wide.step", wide, (gssize)size), "brick", 0);
    }
}

PL_TEST(gzip_and_zip_are_unpacked) {
    g_autoptr(GString) text = pl_test_brick();
    PL_ASSERT_BRICK(pl_test_pack("gzip.stpZ", NULL, text->str, text->len), "brick", 0);
    PL_ASSERT_BRICK(
        pl_test_pack("zip.stpZ", (const char *[]){"read me.txt", "a/b.STP", NULL}, text->str, text->len),
        "brick", 0);
}

static const char *brick_named(const char *raw) {
    g_autofree char *product = g_strdup_printf("PRODUCT('id','%s'", raw);
    return pl_test_edit_brick("named.step", "PRODUCT\\('brick','brick'", product);
}

PL_TEST(names_come_out_as_utf8) {
    PL_ASSERT_BRICK(brick_named("Geh\\X2\\00E4\\X0\\use"), "Gehäuse", 0);
    PL_ASSERT_BRICK(brick_named("Gehäuse"), "Gehäuse", 0);
    PL_ASSERT_BRICK(brick_named("it''s"), "it's", 0);
    PL_ASSERT_BRICK(brick_named("未知\xe6\x9c"), "未知��", 0);
}

PL_TEST(a_guessed_code_page_is_owned_up_to) {
    static const char *const names[][2] = {
        {"Größe, pièce", "CP1252"}, {"表示ソケット", "CP932"}, {"倒角支架", "GBK"}, {"Кронштейн", "CP1251"}};
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *raw = g_convert(names[i][0], -1, names[i][1], "UTF-8", NULL, NULL, NULL);
        PL_ASSERT_BRICK(brick_named(raw), names[i][0], 1);
    }
}

PL_TEST(a_part_with_no_name_takes_the_files) {
    PL_ASSERT_BRICK(pl_test_edit_brick("lid.step", "PRODUCT\\('brick','brick'", "PRODUCT('',' '"), "lid", 0);
}

PL_TEST(any_length_unit_becomes_millimetres) {
    g_autoptr(PlShape) box = pl_shape_box(pl_vec(0, 0, 0), pl_vec(10, 20, 30));
    pl_shape_write_step(box, pl_test_scratch("inch.step"), "brick", PL_SHAPE_INCH);
    pl_shape_write_step(box, pl_test_scratch("metre.step"), "brick", PL_SHAPE_METRE);
    PL_ASSERT_BRICK(pl_test_scratch("metre.step"), "brick", 0);
    PL_ASSERT_BRICK(pl_test_scratch("inch.step"), "brick", 0);
    g_autoptr(PlModel) model = pl_import_file(pl_test_scratch("inch.step"), NULL, NULL, NULL);
    PL_ASSERT_NEAR(model->file_unit, 25.4, 1e-9);
}

PL_TEST(a_file_with_no_unit_opens_with_a_warning) {
    PL_ASSERT_BRICK(pl_test_edit_brick("unitless.step", "(?<=GLOBAL_UNIT_ASSIGNED_CONTEXT\\(\\()#\\d+,", ""),
                    "brick", 1);
}

PL_TEST(a_face_whose_normal_or_loop_is_backward_is_mended) {
    PL_ASSERT_BRICK(
        pl_test_edit_brick("normal.step", "(?<=ADVANCED_FACE\\('',\\(#18\\),#\\d\\d,)\\.F\\.", ".T."),
        "brick", 0);
    PL_ASSERT_BRICK(pl_test_edit_brick("loop.step", "(?<=FACE_BOUND\\('',#19,)\\.F\\.", ".T."), "brick", 0);
}

PL_TEST(loose_iges_faces_are_sewn_into_a_solid) {
    PL_ASSERT_BRICK(pl_shape_save(pl_shape_box(pl_vec(0, 0, 0), pl_vec(10, 20, 30)), "brick.igs"), "brick",
                    0);
}

PL_TEST(a_shell_that_does_not_close_is_a_surface) {
    PlShape *tray = pl_shape_open(pl_shape_box(pl_vec(0, 0, 0), pl_vec(10, 20, 30)), PL_POINTS({5, 10, 30}));
    g_autoptr(PlModel) model = pl_import_file(pl_shape_save(tray, "tray.step"), NULL, NULL, NULL);
    PL_REQUIRE(model && model->parts->len == 1);
    PL_ASSERT(!pl_model_part(model, 0)->closed);
    PL_ASSERT_NEAR(pl_model_part(model, 0)->area, 2000, 1e-6);
}

PL_TEST(a_solid_that_lacks_a_face_opens_with_a_warning) {
    g_autoptr(PlModel) model = pl_import_file(
        pl_test_edit_brick("gap.step", "(?<=CLOSED_SHELL\\('',\\()#17,", ""), NULL, NULL, NULL);
    PL_REQUIRE(model && model->parts->len == 1);
    PL_ASSERT(!pl_model_part(model, 0)->closed);
    PL_ASSERT_INT(pl_model_part(model, 0)->warnings->len, 1);
}

/* A pin whose side has two loops and no seam, as most CAD systems write it. */
PL_TEST(a_face_that_healing_gives_a_seam_keeps_its_number) {
    g_autofree char *text = NULL;
    PL_REQUIRE(
        g_file_get_contents(pl_shape_save(pl_shape_cylinder(pl_vec(0, 0, 0), pl_vec(0, 0, 8), 5), "pin.step"),
                            &text, NULL, NULL));
    g_autoptr(GRegex) side = g_regex_new(
        "(?s)(#17 = ADVANCED_FACE\\('',\\(#18)(.*?#19 = EDGE_LOOP\\('',\\(#\\d+),#\\d+,(#\\d+),#\\d+\\)\\);",
        0, 0, NULL);
    g_autofree char *seamless =
        g_regex_replace(side, text, -1, 0,
                        "\\1,#1000\\2));#1000=FACE_BOUND('',#1001,.T.);#1001=EDGE_LOOP('',(\\3));", 0, NULL);
    PL_REQUIRE(strstr(seamless, "#1001") != NULL);
    for (int heal = 0; heal < 2; heal++) {
        g_autoptr(PlModel) model = pl_import_file(pl_test_write("pin.step", seamless, -1),
                                                  &(PlImportOptions){.heal = heal}, NULL, NULL);
        PL_REQUIRE(model && pl_model_part(model, 0)->n_sources == 3);
        PL_ASSERT_INT(pl_model_part(model, 0)->sources[0], 17);
        PL_ASSERT_NEAR(pl_model_part(model, 0)->volume, 200 * PL_PI, 0.05);
    }
}

PL_TEST(a_binary_stl_may_have_any_header) {
    static const char *const headers[] = {"AC1020 bracket", "ISO-10303-21;", "<html>", "BLENDER", "\xff\xfe"};
    g_autofree char *data = NULL;
    gsize size = 0;
    PL_REQUIRE(g_file_get_contents(
        pl_shape_save(pl_shape_box(pl_vec(0, 0, 0), pl_vec(10, 20, 30)), "brick.stl"), &data, &size, NULL));
    for (gsize i = 0; i < G_N_ELEMENTS(headers); i++) {
        memcpy(data, headers[i], strlen(headers[i]) + 1);
        PL_ASSERT_BRICK(pl_test_write("brick.stl", data, (gssize)size), "brick", 0);
    }
}
