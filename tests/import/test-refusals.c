#include "core/import/limits.h"
#include "tests/import/files.h"
#include "tests/support/shapes/shapes.h"

#include <sys/stat.h>
#include <unistd.h>

#define A_COORDINATE "(?<=CARTESIAN_POINT\\('',\\()10\\."

PL_TEST(what_is_not_a_model_is_named) {
    PL_ASSERT_REFUSED(pl_test_write("empty.step", " \n", -1), "it is empty");
    PL_ASSERT_REFUSED(pl_test_write("notes.step", "Call the supplier.\n", -1), "not a STEP");
    PL_ASSERT_REFUSED(pl_test_write("lfs.step", "version https://git-lfs.github.com/spec/v1\n", -1),
                      "Git LFS pointer");
    PL_ASSERT_REFUSED(pl_test_write("page.step", "<!doctype html>", -1), "web page");
    PL_ASSERT_REFUSED(pl_test_write("part.step", "V5_CFV2\0\0\1", 10), "CATIA V5 file: export it as STEP");
    PL_ASSERT_REFUSED(pl_test_write("part.SLDPRT", "\x12\x34\0\0\4", 5),
                      "SolidWorks file: export it as STEP");
    PL_ASSERT_REFUSED(pl_test_pack("part.FCStd", (const char *[]){"Document.xml", NULL}, "<a/>", 4),
                      "FreeCAD");
    PL_ASSERT_REFUSED(pl_test_pack("two.zip", (const char *[]){"a.step", "b.step", NULL}, "x", 1),
                      "several models");
    PL_ASSERT_REFUSED(
        pl_test_write("bare.step",
                      "ISO-10303-21;HEADER;ENDSEC;DATA;#1=APPLICATION_CONTEXT('a');ENDSEC;END-ISO-10303-21;",
                      -1),
        "no solid or surface");
}

PL_TEST(what_is_not_a_readable_file_is_named) {
    PL_ASSERT_REFUSED(pl_test_scratch("missing.step"), "No such file");
    PL_ASSERT_REFUSED(pl_test_scratch("."), "folder");
    PL_ASSERT_REFUSED("/dev/zero", "device");
    PL_REQUIRE(mkfifo(pl_test_scratch("pipe"), 0600) == 0);
    PL_ASSERT_REFUSED(pl_test_scratch("pipe"), "it is empty");

    /* The superuser may read anything, so it steps down for a moment. */
    const char *locked = pl_test_write("locked.step", "x", -1);
    uid_t user = geteuid();
    PL_REQUIRE(chmod(locked, 0) == 0 && seteuid(user == 0 ? 65534 : user) == 0);
    PL_ASSERT_REFUSED(locked, "Permission denied");
    PL_ASSERT(seteuid(user) == 0);
}

PL_TEST(a_file_cut_anywhere_is_said_to_be_cut_short) {
    g_autoptr(GString) text = pl_test_brick();
    for (gsize size = 20; size < text->len - 4; size += 97)
        PL_ASSERT_REFUSED(pl_test_write("cut.step", text->str, (gssize)size), "cut short");

    const char *packed = pl_test_pack("cut.stpz", NULL, text->str, text->len);
    const char *iges = pl_shape_save(pl_shape_box(pl_vec(0, 0, 0), pl_vec(1, 1, 1)), "cut.igs");
    PL_REQUIRE(truncate(packed, 900) == 0 && truncate(iges, 2000) == 0);
    PL_ASSERT_REFUSED(packed, "cut short");
    PL_ASSERT_REFUSED(iges, "cut short");
}

PL_TEST(numbers_must_be_finite) {
    static const char *const numbers[] = {"NaN", "-nan", "INF", "1.#QNAN", "-1.#IND", "1.E999"};
    for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++)
        PL_ASSERT_REFUSED(pl_test_edit_brick("nan.step", A_COORDINATE, numbers[i]), "NaN or infinite");
}

PL_TEST(references_in_the_geometry_must_hold) {
    PL_ASSERT_REFUSED(pl_test_edit_brick("dangling.step", "(?<=CLOSED_SHELL\\('',\\()#17", "#9999"),
                      "#9999, which is not in the file");
    PL_ASSERT_REFUSED(pl_test_edit_brick("circle.step", "(?<=CLOSED_SHELL\\('',\\()#17", "#15"),
                      "in a circle");
    PL_ASSERT_REFUSED(pl_test_extend_brick("twice.step", "#17=VERTEX('');"), "#17 is defined twice");
    PL_ASSERT_REFUSED(
        pl_test_extend_brick("self.step", "#1000=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#5,#5,$);"),
        "in a circle");
    PL_ASSERT_BRICK(pl_test_extend_brick("loose-end.step", "#1000=APPROVAL(#9999,'');"), "brick", 0);
}

/* Assemblies within assemblies, each of which uses the next so many times. */
static const char *nested_assemblies(int depth, int uses) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (int level = 0, id = 100000; level < depth; level++) {
        g_string_append_printf(text, "#%d=PRODUCT_DEFINITION('','',#6,#9);", 1000 + level);
        for (int i = 0; i < uses; i++)
            g_string_append_printf(text, "#%d=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#%d,#%d,$);", id++,
                                   1000 + level, level ? 999 + level : 5);
    }
    return pl_test_extend_brick("nested.step", text->str);
}

PL_TEST(limits_are_refused_by_name) {
    g_autofree char *parentheses = g_strnfill(100000, '(');
    PL_ASSERT_REFUSED(pl_test_edit_brick("deep.step", A_COORDINATE, parentheses),
                      "deeper than the limit of 32");
    PL_ASSERT_REFUSED(nested_assemblies(300, 1), "deeper than the limit of 200");
    PL_ASSERT_REFUSED(nested_assemblies(40, 2), "more parts than the limit");

    const char *huge = pl_test_write("huge.step", "ISO-10303-21;", -1);
    PL_REQUIRE(truncate(huge, PL_MAX_FILE_BYTES + 1) == 0);
    PL_ASSERT_REFUSED(huge, "more than the limit of 2");

    g_autofree char *zeros = g_malloc0(2 * PL_PACKING_SLACK_BYTES);
    PL_ASSERT_REFUSED(pl_test_pack("bomb.stpz", NULL, zeros, 2 * PL_PACKING_SLACK_BYTES),
                      "100 times its size");
}

PL_TEST(a_cancelled_import_gives_no_model) {
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_cancellable_cancel(cancellable);
    PL_ASSERT(!pl_import_file(pl_test_fixture("sheet/bracket.step"), NULL, &(PlJob){cancellable}, &error));
    PL_ASSERT(g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED));
}
