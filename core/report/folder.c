#include "core/report/folder.h"

#include <string.h>

/* Of a part's name within a file's name, in characters: four bytes each stay under a file system's limit. */
#define MAX_PART_NAME 40

GHashTable *pl_batch_names_new(void) {
    GHashTable *names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_hash_table_insert(names, g_strdup(PL_BATCH_SUMMARY_NAME), NULL);
    return names;
}

void pl_append_file_name(GString *name, const char *part) {
    int count = 0;
    for (const char *c = part; *c && count < MAX_PART_NAME; c = g_utf8_next_char(c), count++) {
        gunichar character = g_utf8_get_char(c);
        g_string_append_unichar(name, g_unichar_isalnum(character) || character == '-' ? character : '_');
    }
}

char *pl_batch_name_output(GHashTable *names, const char *file, const char *part, const char *ending) {
    const char *dot = strrchr(file, '.');
    g_autoptr(GString) stem = g_string_new(file);
    if (dot && !strchr(dot, '/'))
        g_string_truncate(stem, dot - file);
    if (*part)
        pl_append_file_name(g_string_append_c(stem, '-'), part);

    /* The first name's entry remembers how far the numbering has come. */
    char *name = g_strdup_printf("%s.%s", stem->str, ending);
    g_autofree char *first = g_ascii_strdown(name, -1);
    int number = MAX(GPOINTER_TO_INT(g_hash_table_lookup(names, first)), 1);
    for (;;) {
        g_autofree char *key = g_ascii_strdown(name, -1);
        if (!g_hash_table_contains(names, key)) {
            g_hash_table_insert(names, g_steal_pointer(&key), NULL);
            break;
        }
        g_free(name);
        name = g_strdup_printf("%s-%d.%s", stem->str, ++number, ending);
    }
    g_hash_table_insert(names, g_steal_pointer(&first), GINT_TO_POINTER(number));
    return name;
}

void pl_flat_summary_headings(PlCsv *csv, const PlUnits *units) {
    pl_csv_headings(csv, "part instances");
    pl_csv_length_heading(csv, "thickness", 1, units);
    pl_csv_headings(csv, "k_factor");
    pl_csv_length_heading(csv, "blank_length", 1, units);
    pl_csv_length_heading(csv, "blank_width", 1, units);
    pl_csv_length_heading(csv, "blank_area", 2, units);
    pl_csv_length_heading(csv, "cut_length", 1, units);
    pl_csv_headings(csv, "pierces bends approximate overlaps warnings checked");
}

void pl_flat_summary_cells(PlCsv *csv, const PlDocument *document, int part, int quantity, const PlFlat *flat,
                           double k_factor, const PlUnits *units) {
    const PlReading *reading = pl_document_reading(document, part);
    pl_csv_text(csv, reading->part->name);
    pl_csv_number(csv, quantity, 0);
    pl_csv_length(csv, reading->sheet ? reading->thickness : NAN, 1, units);
    PlRange k_factors = flat ? pl_flat_k_factors(flat) : (PlRange){k_factor, k_factor};
    pl_csv_number(csv, k_factors.low == k_factors.high ? k_factors.low : NAN, 3);
    pl_csv_length(csv, flat ? flat->size.x : NAN, 1, units);
    pl_csv_length(csv, flat ? flat->size.y : NAN, 1, units);
    pl_csv_length(csv, flat ? flat->area : NAN, 2, units);
    pl_csv_length(csv, flat ? flat->cut_length : NAN, 1, units);
    pl_csv_id(csv, flat ? flat->pierces : PL_NONE);
    pl_csv_id(csv, flat ? (int)reading->bends->len : PL_NONE);
    pl_csv_text(csv, !flat ? NULL : flat->approximate ? "yes" : "no");
    pl_csv_text(csv, !flat ? NULL : flat->overlaps->len > 0 ? "yes" : "no");

    g_autoptr(GPtrArray) warnings = g_ptr_array_new();
    g_ptr_array_extend(warnings, document->model->warnings, NULL, NULL);
    g_ptr_array_extend(warnings, reading->part->warnings, NULL, NULL);
    if (flat)
        g_ptr_array_extend(warnings, flat->warnings, NULL, NULL);
    g_ptr_array_add(warnings, NULL);
    g_autofree char *joined = g_strjoinv(" ", (char **)warnings->pdata);
    pl_csv_text(csv, joined);
    pl_csv_text(csv, !flat ? NULL : flat->proved ? "yes" : "no");
}
