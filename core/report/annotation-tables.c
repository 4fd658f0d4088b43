#include "core/report/annotation-tables.h"

#include "core/annotation/wording.h"
#include "core/base/i18n.h"

/* Of more kinds of feature than this, only the faces are counted. */
#define MAX_NAMED 2

/* Texts, each with the features that have it. */
static void add_to_group(PlTable *groups, char *text, int feature) {
    g_autofree char *taken = text, *plain = pl_text_plain(text);
    guint at = 0;
    while (at < groups->rows->len && !g_str_equal(pl_table_cell(groups, at, 0), plain))
        at++;
    if (at == groups->rows->len)
        pl_row_add(pl_table_add_row(groups), taken);
    pl_ids_add(pl_table_row(groups, at)->features, feature);
}

char *pl_annotation_place(const PlAnnotation *annotation, const PlReading *reading, const PlUnits *units) {
    g_autoptr(GArray) features = pl_annotation_features(annotation, reading);
    g_autoptr(PlTable) groups = pl_table_new(NULL);
    PL_EACH_ID(feature, features)
        add_to_group(groups, pl_feature_title(pl_reading_feature(reading, feature), units), feature);
    int n_faces = (int)annotation->faces->len;
    bool named = groups->rows->len > 0 && groups->rows->len <= MAX_NAMED;
    PL_EACH_ID(face, annotation->faces)
        named &= reading->faces[face].feature != PL_NONE;
    if (!named)
        return n_faces == 0 ? g_strdup("")
                            : g_strdup_printf(pl_ngettext("%d face", "%d faces", n_faces), n_faces);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < groups->rows->len; i++) {
        g_string_append(text, i > 0 ? "; " : "");
        if (pl_table_row(groups, i)->features->len > 1)
            g_string_append_printf(text, "%u × ", pl_table_row(groups, i)->features->len);
        g_string_append(text, pl_table_cell(groups, i, 0));
    }
    return g_string_free(text, FALSE);
}

static char *describe_row(const PlRow *row, const PlAnnotations *set, const PlReading *reading,
                          const PlUnits *units) {
    g_autoptr(PlTable) groups = pl_table_new(NULL);
    PL_EACH_ID(feature, row->features)
        add_to_group(groups, pl_feature_tolerances(set, reading, feature, units), feature);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < groups->rows->len; i++) {
        if (!*pl_table_cell(groups, i, 0))
            continue;
        g_string_append(text, text->len > 0 ? "; " : "");
        pl_row_add_ids(pl_table_row(groups, i), pl_table_row(groups, i)->features);
        if (groups->rows->len > 1)
            g_string_append_printf(text, "%s %s: ", _("ID"), pl_table_cell(groups, i, 1));
        g_string_append(text, pl_table_cell(groups, i, 0));
    }
    return g_string_free(text, FALSE);
}

PlTable *pl_table_with_tolerances(PlTable *table, const PlAnnotations *set, const PlReading *reading,
                                  const PlUnits *units) {
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    bool any = false;
    for (guint i = 0; set && i < table->rows->len; i++) {
        char *text = describe_row(pl_table_row(table, i), set, reading, units);
        any |= *text != '\0';
        g_ptr_array_add(texts, text);
    }
    if (any)
        pl_table_add_column(table, _("Tolerances"), NULL, false);
    for (guint i = 0; any && i < texts->len; i++)
        pl_row_add(pl_table_row(table, i), texts->pdata[i]);
    return table;
}

void pl_annotation_limits(const PlAnnotation *annotation, double limits[2]) {
    bool dimension = annotation->kind == PL_ANNOTATION_DIMENSION;
    limits[0] = dimension ? annotation->value + annotation->lower : NAN;
    limits[1] = dimension                                     ? annotation->value + annotation->upper
                : annotation->kind == PL_ANNOTATION_TOLERANCE ? annotation->value
                                                              : NAN;
    if (dimension && pl_modifiers_have(annotation->modifiers, "minimum"))
        limits[0] = annotation->value;
    if (dimension && pl_modifiers_have(annotation->modifiers, "maximum"))
        limits[1] = annotation->value;
}

static void add_limits(PlRow *row, const PlAnnotation *annotation, const PlUnits *units) {
    double limits[2];
    pl_annotation_limits(annotation, limits);
    for (int i = 0; i < 2; i++) {
        GString *text = g_string_new(NULL);
        if (!isnan(limits[i]))
            pl_annotation_append_size(text, annotation, limits[i], units);
        g_string_append(text, text->len > 0 && pl_annotation_is_angle(annotation) ? "°" : "");
        pl_row_take(row, g_string_free(text, FALSE));
    }
    pl_row_add(row, annotation->kind <= PL_ANNOTATION_TOLERANCE ? "__________" : "");
}

PlTable *pl_annotation_table(const PlAnnotations *set, const PlReading *reading, bool to_fill,
                             const PlUnits *units) {
    PlTable *table = pl_table_new(_("Annotations"));
    table->note =
        _("Square brackets stand for the box round a datum or a basic dimension, and “…” for a value that "
          "the file does not state.");
    pl_table_add_column(table, _("No."), NULL, true);
    pl_table_add_column(table, _("Characteristic"), NULL, false);
    pl_table_add_column(table, _("Requirement"), NULL, false);
    pl_table_add_column(table, _("Applies to"), NULL, false);
    if (to_fill) {
        pl_table_add_column(table, _("Lower limit"), NULL, true);
        pl_table_add_column(table, _("Upper limit"), NULL, true);
        pl_table_add_column(table, _("Measured"), NULL, false);
    }
    PL_EACH_ANNOTATION(id, set) {
        const PlAnnotation *annotation = pl_annotation_at(set, id);
        if (annotation->kind == PL_ANNOTATION_GRAPHIC)
            continue;
        PlRow *row = pl_table_add_row(table);
        row->key = id;
        pl_row_take(row, g_strdup_printf("%d", id + 1));
        pl_row_take(row, pl_annotation_title(annotation));
        pl_row_take(row, pl_annotation_text(annotation, units));
        pl_row_take(row, pl_annotation_place(annotation, reading, units));
        if (to_fill)
            add_limits(row, annotation, units);
    }
    return table;
}
