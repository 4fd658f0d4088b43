#include "tests/compare/changes.h"

/* Longer than any test part is high. */
#define DRILL_LENGTH 400

PlComparison *compare_files(const char *old_name, const char *new_name, const PlCompareOptions *options) {
    g_autoptr(PlDocument) old_document = pl_test_open(old_name, NULL);
    g_autoptr(PlDocument) new_document = pl_test_open(new_name, NULL);
    return pl_compare(old_document, new_document, options, NULL, NULL);
}

PlComparison *compare_shapes(PlShape *old_shape, PlShape *new_shape, guint32 seed) {
    const char *old_path = pl_shape_save(old_shape, "old.step");
    if (seed == 0)
        return compare_files(old_path, pl_shape_save(new_shape, "new.step"), NULL);
    g_autoptr(PlShape) shape = new_shape;
    return compare_files(old_path, pl_shape_save_variant(shape, seed), NULL);
}

static double rounded(double number) {
    return round(number * 100) / 100;
}

static void append_value(GString *text, const PlParam *param) {
    if (param && (param->text || param->word))
        g_string_append(text, param->word ? pl_word_name(param->word) : param->text);
    else if (param && !param->numbers && !param->words[0])
        g_string_append_printf(text, "%g", rounded(param->number));
}

/* With a space at each end. */
static char *spell(const PlChange *change) {
    static const char *const kinds[] = {[PL_CHANGE_THICKNESS] = "thickness",
                                        [PL_CHANGE_INSTANCES] = "instances",
                                        [PL_CHANGE_PLACEMENT] = "placement",
                                        [PL_CHANGE_MIRRORED] = "mirrored",
                                        [PL_CHANGE_UNRELATED] = "unrelated"};
    GString *text = g_string_new(NULL);
    g_string_printf(text, " %s %s", pl_status_name(change->status), pl_change_type_name(change));
    if (kinds[change->kind])
        g_string_append_printf(text, " %s", kinds[change->kind]);
    if (change->values[PL_OLD] != change->values[PL_NEW])
        g_string_append_printf(text, "=%g>%g", rounded(change->values[PL_OLD]),
                               rounded(change->values[PL_NEW]));
    for (guint i = 0; i < change->params->len; i++) {
        const PlParamChange *param = &g_array_index(change->params, PlParamChange, i);
        g_string_append_printf(text, " %s=", pl_param_info(param->id)->name);
        append_value(text, param->values[PL_OLD]);
        g_string_append_c(text, '>');
        append_value(text, param->values[PL_NEW]);
    }
    g_string_append_printf(text, " moved=%g turned=%g deviation=%g ", rounded(change->moved),
                           rounded(change->turned), rounded(change->deviation));
    return g_string_free(text, false);
}

static GPtrArray *spell_all(const PlComparison *comparison) {
    GPtrArray *lines = g_ptr_array_new_null_terminated(1, g_free, true);
    for (int i = 0; i < (int)comparison->parts->len; i++) {
        const PlPartComparison *part = pl_comparison_part(comparison, i);
        for (int j = 0; j < (int)part->changes->len; j++)
            g_ptr_array_add(lines, spell(pl_part_comparison_change(part, j)));
    }
    return lines;
}

int count_changes(const PlComparison *comparison, const char *pattern) {
    g_autoptr(GPtrArray) lines = spell_all(comparison);
    g_auto(GStrv) words = g_strsplit(pattern, " ", 0);
    int count = 0;
    for (guint i = 0; i < lines->len; i++) {
        bool matches = true;
        for (GStrv word = words; *word; word++) {
            g_autofree char *whole = g_strconcat(" ", *word, g_str_has_suffix(*word, "=") ? "" : " ", NULL);
            matches &= strstr(lines->pdata[i], whole) != NULL;
        }
        count += matches;
    }
    return count;
}

bool check_changes(const PlComparison *comparison, int count, const char *pattern, const char *file,
                   int line) {
    int found = count_changes(comparison, pattern);
    g_autoptr(GPtrArray) lines = spell_all(comparison);
    g_autofree char *list = g_strjoinv(";", (char **)lines->pdata);
    return pl_test_check(found == count && comparison->identical == (lines->len == 0), file, line,
                         "%s: %d changes are “%s”, not %d, among:%.1500s",
                         comparison->documents[PL_OLD]->path, found, pattern, count, list);
}

PlShape *make_box(double length, double width, double height) {
    return pl_shape_box(pl_vec(0, 0, 0), pl_vec(length, width, height));
}

PlShape *drill(PlShape *shape, const PlVec3 *holes, int count) {
    g_autofree PlShape **drills = g_new(PlShape *, count);
    for (int i = 0; i < count; i++)
        drills[i] = pl_shape_cylinder(pl_vec(holes[i].x, holes[i].y, -DRILL_LENGTH / 2.0),
                                      pl_vec(0, 0, DRILL_LENGTH), holes[i].z / 2);
    return pl_shape_cut_all(shape, drills, count);
}
