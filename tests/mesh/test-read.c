#include "core/base/error.h"
#include "core/mesh/export.h"
#include "tests/fuzz/mesh.h"
#include "tests/mesh/soups.h"

#define FACET(a, b, c)                                                                                       \
    "facet normal 0 0 0\nouter loop\nvertex " a "\nvertex " b "\nvertex " c "\nendloop\nendfacet\n"
#define FACETS                                                                                               \
    FACET("0 0 0", "0 2.5 0", "3 0 0")                                                                       \
    FACET("0 0 0", "3 0 0", "0 0 4e0")                                                                       \
    FACET("0 0 0", "0 0 +4", "0 2.5 0") FACET("3 0 0", "0 25E-1 0", "0 0 4.")
#define TETRAHEDRON "solid wedge\n" FACETS "endsolid wedge\n"
#define OFF_ROWS "0 0 0\n3 0 0\n0 2.5 0\n0 0 4\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n"
#define OBJ_POINTS "v 0 0 0\nv 3 0 0\nv 0 2.5 0\nv 0 0 4\n"
#define OBJ_FACES "f 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n"
#define VOLUME 5

static PlModel *read_bytes(const char *data, gsize size, GError **error) {
    PlSoup *soup = pl_mesh_read(data, size, pl_mesh_sniff(data, size), error);
    return soup ? model_of_soup(soup, 0) : NULL;
}

static void check_volume(const char *data, gsize size, double volume) {
    g_autoptr(GError) error = NULL;
    g_autoptr(PlModel) model = read_bytes(data, size, &error);
    if (PL_CHECK(model, "%.30s: %s", data, error ? error->message : "")) {
        PL_ASSERT_NEAR(pl_model_part(model, 0)->volume, volume, 1e-6 * volume);
        PL_ASSERT_INT(pl_model_part(model, 0)->warnings->len, 0);
    }
}

static void check_text(const char *text) {
    check_volume(text, strlen(text), VOLUME);
}

static void check_refusal(const char *data, gsize size, PlError code, const char *words) {
    g_autoptr(GError) error = NULL;
    g_autoptr(PlModel) model = read_bytes(data, size, &error);
    PL_CHECK(!model && g_error_matches(error, PL_ERROR, code) && strstr(error->message, words),
             "\"%s\" is not in \"%s\"", words, error ? error->message : "");
}

static void check_damaged(const char *text, const char *words) {
    check_refusal(text, strlen(text), PL_ERROR_DAMAGED, words);
}

static GByteArray *exported(const char *text, PlMeshExport format) {
    g_autoptr(PlModel) model = read_bytes(text, strlen(text), NULL);
    return g_bytes_unref_to_array(pl_mesh_export(model, NULL, format));
}

PL_TEST(text_stl_in_its_dialects) {
    check_text(TETRAHEDRON);
    check_text("\xef\xbb\xbf" TETRAHEDRON);
    check_text("\n  solid a facet of mine\n" FACETS "endsolid\n\x1a");
    check_text("solid one\nendsolid one\nsolid two\n" FACETS "end solid two");
    g_autofree char *upper = g_ascii_strup(TETRAHEDRON, -1);
    check_text(upper);
    check_text(g_strdelimit(upper, ".", ','));
    check_text(g_strdelimit(upper, "\n", '\r'));
    check_text(g_strdelimit(upper, "\r", ' '));
}

PL_TEST(off_in_its_dialects) {
    check_text("OFF\n4 4 6\n" OFF_ROWS);
    check_text("# made by hand\r\nOFF 4 4 0 # counts\r\n\r\n" OFF_ROWS);
    check_text("OFF4 4 0\n" OFF_ROWS);
    check_text("COFF\n4 4\n0 0 0 1 0 0\n3 0 0 1 0 0\n0 2,5 0 1 0 0\n0 0 4 1 0 0\n"
               "3 0 2 1 255 0 0\n3 0 1 3\n3 0 3 2\n3 1 2 3");
}

PL_TEST(obj_in_its_dialects) {
    check_text(OBJ_POINTS OBJ_FACES);
    check_text("# notes\nmtllib absent.mtl\no wedge\nvn 0 0 1\n" OBJ_POINTS
               "s off\nf 1//1 3//1 2//1\nf 1/1 2/1 4/1\n"
               "f -4/1/1 -1/1/1 -2/1/1\nf 2 \\\n 3 4\nl 1 2\n");
    check_text(OBJ_FACES OBJ_POINTS);
    check_text("mg 1 0.5\ng a \\\n b\n" OBJ_POINTS "f 1 3\\\n 2\nf 1 2\\\r\n4\nf 1 4 3\nf 2 3 4\n");
}

PL_TEST(concave_polygons_do_not_fold) {
    const char *ell = "v 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nv 2 0 0\nf 1 2 3 4 5 6\n";
    g_autoptr(PlModel) model = read_bytes(ell, strlen(ell), NULL);
    PL_ASSERT_NEAR(pl_model_part(model, 0)->area, 3, 1e-9);
    ASSERT_CENSUS(pl_model_part(model, 0), "1 plane; 6 line; 0 smooth");
}

PL_TEST(exports_read_back) {
    for (PlMeshExport format = PL_MESH_EXPORT_STL; format <= PL_MESH_EXPORT_OFF; format++) {
        g_autoptr(GByteArray) bytes = exported(TETRAHEDRON, format);
        check_volume((const char *)bytes->data, bytes->len, VOLUME);
    }
    g_autoptr(GByteArray) off = exported(TETRAHEDRON, PL_MESH_EXPORT_OFF);
    PL_ASSERT(memcmp(off->data, "OFF\n4 4 0\n", 10) == 0);
}

PL_TEST(binary_stl_is_told_by_its_records) {
    g_autoptr(GByteArray) bytes = exported(TETRAHEDRON, PL_MESH_EXPORT_STL);
    memcpy(bytes->data, "solid wedge\n", sizeof "solid wedge\n");
    check_volume((const char *)bytes->data, bytes->len, VOLUME);
    g_byte_array_append(bytes, (const guint8[64]){0}, 64);
    check_volume((const char *)bytes->data, bytes->len, VOLUME);
}

PL_TEST(binary_stl_is_refused_when_damaged) {
    g_autoptr(GByteArray) bytes = exported(TETRAHEDRON, PL_MESH_EXPORT_STL);
    char *data = (char *)bytes->data;
    check_refusal(data, bytes->len - 30, PL_ERROR_DAMAGED, "announces 4 triangles and holds 3");
    data[80] = 2;
    check_refusal(data, bytes->len, PL_ERROR_DAMAGED, "announces 2 triangles and holds 4");
    memset(data + 80, 0xff, 4);
    check_refusal(data, bytes->len, PL_ERROR_DAMAGED, "announces 4294967295 triangles");
    memcpy(data + 80, (const char[]){4, 0, 0, 0}, 4);
    memset(data + 96, 0xff, 4);
    check_refusal(data, bytes->len, PL_ERROR_DAMAGED, "not a finite number");
    data[80] = 0;
    check_refusal(data, 84, PL_ERROR_EMPTY, "no triangles");
}

PL_TEST(text_is_refused_when_damaged) {
    check_refusal(TETRAHEDRON, 130, PL_ERROR_DAMAGED, "cut short");
    check_damaged("solid wedge\n" FACETS, "cut short");
    check_damaged("solid\n" FACET("0 0 0", "nan 0 0", "0 1 0") "endsolid\n", "line 5: a coordinate");
    check_damaged("solid\n" FACET("0 0 0", "1e999 0 0", "0 1 0") "endsolid\n", "not a finite number");
    check_damaged("OFF\n4 5 0\n" OFF_ROWS, "cut short");
    check_damaged("OFF\n4 3 0\n" OFF_ROWS, "more faces");
    check_damaged("OFF\n4000000000 4 0\n" OFF_ROWS, "announces more");
    check_damaged("OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 3",
                  "line 6: a face uses a vertex that does not exist");
    check_damaged("OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n999999999 0 1 2\n", "fewer corners");
    check_damaged(OBJ_POINTS "f 1 2 5\n", "vertex 5, but the file holds 4");
    check_damaged(OBJ_POINTS "f 1 2 0\n", "does not exist");
    check_damaged(OBJ_POINTS "f 1 2", "cut short");
}

PL_TEST(limits_and_other_files_are_refused) {
    const char *far = "v 0 0 0\nv 1e12 0 0\nv 0 1 0\nf 1 2 3\n",
               *prose = "solid advice\nis hard to come by\n";
    check_refusal(far, strlen(far), PL_ERROR_LIMIT, "limit");
    check_refusal(prose, strlen(prose), PL_ERROR_FORMAT, "not an STL");
    check_refusal(OBJ_POINTS, strlen(OBJ_POINTS), PL_ERROR_EMPTY, "no triangles");
    g_autoptr(GError) error = NULL;
    PL_ASSERT(pl_soup_check_size(PL_MESH_MAX_TRIANGLES, 0, NULL));
    PL_ASSERT(!pl_soup_check_size(PL_MESH_MAX_TRIANGLES + 1, 0, &error) && error->code == PL_ERROR_LIMIT);
}

static void mutate(GByteArray *bytes, GRand *rand) {
    static const char letters[] = "0123456789-.e \n/";
    guint at = g_rand_int_range(rand, 0, (int)bytes->len),
          length = g_rand_int(rand) % MIN(60, bytes->len - at);
    switch (g_rand_int_range(rand, 0, 8)) {
    case 0:
        g_byte_array_remove_range(bytes, at, length);
        break;
    case 1:
        memmove(bytes->data + g_rand_int_range(rand, 0, (int)(bytes->len - length)), bytes->data + at,
                length);
        break;
    case 2:
        bytes->data[at] = (guint8)g_rand_int(rand);
        break;
    default:
        bytes->data[at] =
            letters[g_rand_int_range(rand, 0, g_ascii_isdigit(bytes->data[at]) ? 10 : sizeof letters - 1)];
    }
}

static void check_mutants(const GByteArray *original, PlMeshFormat format, int count) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(format);
    for (int i = 0; i < count; i++) {
        g_autoptr(GByteArray) bytes = g_byte_array_append(g_byte_array_new(), original->data, original->len);
        for (int k = 0; k <= i % 4; k++)
            mutate(bytes, rand);
        g_autofree guint8 *exact = g_memdup2(bytes->data, bytes->len);
        PL_CHECK(pl_fuzz_mesh(exact, bytes->len, format), "mutant %d of format %d", i, format);
    }
}

PL_TEST(mutants_give_an_error_or_a_valid_model) {
    g_autoptr(PlModel) model = model_of_soup(soup_rounded_cube(10, 6, 4), 0);
    g_autoptr(GByteArray) stl = g_bytes_unref_to_array(pl_mesh_export(model, NULL, PL_MESH_EXPORT_STL));
    g_autoptr(GByteArray) off = g_bytes_unref_to_array(pl_mesh_export(model, NULL, PL_MESH_EXPORT_OFF));
    check_mutants(stl, PL_MESH_FORMAT_BINARY_STL, 60);
    check_mutants(off, PL_MESH_FORMAT_OFF, 100);
    check_mutants(&(GByteArray){(guint8 *)TETRAHEDRON, strlen(TETRAHEDRON)}, PL_MESH_FORMAT_TEXT_STL, 1000);
    check_mutants(&(GByteArray){(guint8 *)OBJ_POINTS OBJ_FACES, strlen(OBJ_POINTS OBJ_FACES)},
                  PL_MESH_FORMAT_OBJ, 2000);
}

PL_TEST(a_closed_tangle_that_encloses_nothing_is_a_surface) {
    static const struct {
        const char *name;
        PlMeshFormat format;
    } seeds[] = {{"../fuzz/seeds/no-volume.stl", PL_MESH_FORMAT_BINARY_STL},
                 {"../fuzz/seeds/no-volume.off", PL_MESH_FORMAT_OFF},
                 {"../fuzz/seeds/no-volume.obj", PL_MESH_FORMAT_OBJ}};
    for (gsize i = 0; i < G_N_ELEMENTS(seeds); i++) {
        g_autofree char *data = NULL;
        gsize size;
        PL_REQUIRE(g_file_get_contents(pl_test_fixture(seeds[i].name), &data, &size, NULL));
        PL_ASSERT(pl_fuzz_mesh((const uint8_t *)data, size, seeds[i].format));
    }
}
