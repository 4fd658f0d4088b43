#include "core/mesh/export.h"

#include "core/mesh/repair/repair.h"

#include <string.h>

#define STL_HEADER_SIZE 80

static void append_word(GString *bytes, guint32 word) {
    word = GUINT32_TO_LE(word);
    g_string_append_len(bytes, (const char *)&word, sizeof word);
}

static void append_floats(GString *bytes, PlVec3 v) {
    const float values[] = {(float)v.x, (float)v.y, (float)v.z};
    guint32 words[3];
    memcpy(words, values, sizeof words);
    for (int i = 0; i < 3; i++)
        append_word(bytes, words[i]);
}

static void write_stl(const PlMesh *mesh, GString *bytes) {
    g_string_append_printf(bytes, "%-*s", STL_HEADER_SIZE, "Partlens mesh, in millimetres");
    append_word(bytes, mesh->n_triangles);
    for (int i = 0; i < mesh->n_triangles; i++) {
        append_floats(bytes, pl_mesh_normal(mesh, i));
        for (int side = 3 * i; side < 3 * i + 3; side++)
            append_floats(bytes, pl_mesh_point(mesh, side));
        g_string_append_len(bytes, "\0", 2);
    }
}

/* Nine digits give a single-precision number back exactly. */
static void write_off(const PlMesh *mesh, GString *text) {
    g_string_append_printf(text, "OFF\n%d %d 0\n", mesh->n_points, mesh->n_triangles);
    for (int i = 0; i < mesh->n_points; i++) {
        const double values[] = {mesh->points[i].x, mesh->points[i].y, mesh->points[i].z};
        for (int k = 0; k < 3; k++) {
            char number[G_ASCII_DTOSTR_BUF_SIZE];
            g_string_append(text, g_ascii_formatd(number, sizeof number, "%.9g", values[k]));
            g_string_append_c(text, k < 2 ? ' ' : '\n');
        }
    }
    for (const int *corner = mesh->corners; corner < mesh->corners + 3 * mesh->n_triangles; corner += 3)
        g_string_append_printf(text, "3 %d %d %d\n", corner[0], corner[1], corner[2]);
}

GBytes *pl_mesh_export(const PlModel *model, const bool *leave_out, PlMeshExport format) {
    g_autoptr(PlSoup) soup = pl_soup_new();
    for (guint i = 0; i < model->occurrences->len; i++) {
        const PlOccurrence *occurrence = pl_model_occurrence(model, (int)i);
        if (occurrence->part != PL_NONE && !(leave_out && leave_out[occurrence->part]))
            pl_soup_add_part(soup, pl_model_part(model, occurrence->part), &occurrence->placement);
    }
    return pl_soup_export(soup, format);
}

GBytes *pl_soup_export(const PlSoup *soup, PlMeshExport format) {
    g_autoptr(PlMesh) mesh = pl_repair_weld(soup, 1);
    GString *bytes = g_string_new(NULL);
    (format == PL_MESH_EXPORT_STL ? write_stl : write_off)(mesh, bytes);
    return g_string_free_to_bytes(bytes);
}
