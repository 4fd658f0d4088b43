#include "core/annotation/features.h"

#include "core/annotation/wording.h"
#include "core/base/order.h"

static int ascending(gconstpointer a, gconstpointer b) {
    return PL_ORDER(*(const int *)a, *(const int *)b);
}

static bool has_id(GArray *sorted, int id) {
    return g_array_binary_search(sorted, &id, ascending, NULL);
}

GArray *pl_annotation_features(const PlAnnotation *annotation, const PlReading *reading) {
    g_autoptr(GArray) all = pl_id_list_new();
    PL_EACH_ID(face, annotation->faces)
        pl_ids_add(all, reading->faces[face].feature);
    g_array_sort(all, ascending);
    GArray *features = pl_id_list_new();
    PL_EACH_ID(feature, all)
        if (feature != (features->len > 0 ? pl_ids_get(features, features->len - 1) : PL_NONE))
            pl_ids_add(features, feature);
    return features;
}

/* A dimension without a value is only the pair of arrows that a frame or a datum hangs from. */
static bool says_nothing(const PlAnnotation *annotation) {
    return annotation->kind == PL_ANNOTATION_GRAPHIC ||
           (annotation->kind == PL_ANNOTATION_DIMENSION && isnan(annotation->value) &&
            isnan(annotation->upper) && !*annotation->fit);
}

GArray *pl_annotations_on_faces(const PlAnnotations *set, const int *faces, int n_faces) {
    GArray *found = pl_id_list_new();
    PL_EACH_ANNOTATION(id, set) {
        const PlAnnotation *annotation = pl_annotation_at(set, id);
        bool on = false;
        if (says_nothing(annotation))
            continue;
        for (int i = 0; i < n_faces && !on; i++)
            on = has_id(annotation->faces, faces[i]);
        if (on)
            pl_ids_add(found, id);
    }
    return found;
}

GArray *pl_annotations_on_feature(const PlAnnotations *set, const PlReading *reading, int feature) {
    const GArray *faces = pl_reading_feature(reading, feature)->faces;
    if (faces->len > 0 || !set)
        return pl_annotations_on_faces(set, (const int *)faces->data, (int)faces->len);
    GArray *shared = NULL;
    PL_EACH_ID(child, pl_reading_feature(reading, feature)->children) {
        g_autoptr(GArray) own = pl_annotations_on_feature(set, reading, child);
        for (guint i = shared ? shared->len : 0; i-- > 0;)
            if (!has_id(own, pl_ids_get(shared, i)))
                g_array_remove_index(shared, i);
        shared = shared ? shared : g_array_ref(own);
    }
    return shared ? shared : pl_id_list_new();
}

char *pl_feature_tolerances(const PlAnnotations *set, const PlReading *reading, int feature,
                            const PlUnits *units) {
    g_autoptr(GArray) ids = pl_annotations_on_feature(set, reading, feature);
    GString *all = g_string_new(NULL);
    PL_EACH_ID(id, ids) {
        if (pl_annotation_at(set, id)->kind == PL_ANNOTATION_NOTE)
            continue;
        g_autofree char *text = pl_annotation_text(pl_annotation_at(set, id), units);
        g_string_append(g_string_append(all, all->len > 0 ? pl_units_separator(units) : ""), text);
    }
    return g_string_free(all, FALSE);
}

static bool refers_to(const PlAnnotation *annotation, const char *label) {
    for (guint i = 0; i < annotation->datums->len; i++)
        if (g_str_equal(g_array_index(annotation->datums, PlDatumUse, i).label, label))
            return true;
    return annotation->kind == PL_ANNOTATION_DATUM && g_str_equal(annotation->label, label);
}

GArray *pl_annotation_find_datums(const PlAnnotations *set, int id) {
    GArray *found = pl_id_list_new();
    PL_EACH_ANNOTATION(other, set) {
        const PlAnnotation *datum = pl_annotation_at(set, other);
        const char *label = datum->kind == PL_ANNOTATION_DATUM ? datum->label
                            : datum->kind == PL_ANNOTATION_TARGET && datum->datums->len > 0
                                ? g_array_index(datum->datums, PlDatumUse, 0).label
                                : NULL;
        if (label && other != id && refers_to(pl_annotation_at(set, id), label))
            pl_ids_add(found, other);
    }
    return found;
}
