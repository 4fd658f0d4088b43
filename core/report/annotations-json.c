#include "core/report/annotations-json.h"

#include "core/annotation/wording.h"

static void write_word(PlJson *json, const char *key, const char *word) {
    if (*word)
        pl_json_string(json, key, word);
}

static void write_size(PlJson *json, const char *key, double size) {
    if (!isnan(size))
        pl_json_number(json, key, size);
}

/* Takes over the words. */
static void write_words(PlJson *json, const char *key, GStrv words) {
    pl_json_open_array(json, key);
    for (char **word = words; *word; word++)
        pl_json_string(json, NULL, *word);
    pl_json_close_array(json);
    g_strfreev(words);
}

static void write_annotation(PlJson *json, const PlAnnotation *annotation, int id, const PlReading *reading) {
    PlUnits millimetres = pl_units_default(PL_UNIT_MM);
    g_autofree char *text = pl_annotation_text(annotation, &millimetres);
    g_autoptr(GArray) features = pl_annotation_features(annotation, reading);
    bool target = annotation->kind == PL_ANNOTATION_TARGET;
    pl_json_open_object(json, NULL);
    pl_json_id(json, "id", id);
    pl_json_string(json, "kind", pl_annotation_kind_name(annotation->kind));
    pl_json_string(json, "text", text);
    write_word(json, "type", annotation->type);
    write_word(json, "label", annotation->label);
    write_size(json, target ? "diameter" : "value", annotation->value);
    write_size(json, "lower", annotation->lower);
    write_size(json, "upper", annotation->upper);
    write_word(json, "fit", annotation->fit);
    write_size(json, "measured", annotation->measured);
    write_word(json, "zone", annotation->zone);
    write_size(json, target ? "length" : "per_length", annotation->per[0]);
    write_size(json, target ? "width" : "per_width", annotation->per[1]);
    write_size(json, "projection", annotation->projection);
    write_size(json, "displacement", annotation->displacement);
    write_size(json, "maximum", annotation->maximum);
    if (annotation->kind == PL_ANNOTATION_TOLERANCE || target)
        write_words(json, "datums", pl_annotation_datums(annotation));
    if (annotation->kind <= PL_ANNOTATION_TOLERANCE)
        write_words(json, "modifiers", g_strsplit(annotation->modifiers, " ", -1));
    pl_json_ids(json, "faces", annotation->faces);
    pl_json_ids(json, "features", features);
    write_word(json, "name", annotation->name);
    pl_json_number(json, "source", annotation->source);
    pl_json_close_object(json);
}

void pl_json_annotations(PlJson *json, const PlAnnotations *set, const PlReading *reading) {
    if (!set)
        return;
    int n_drawn = 0;
    pl_json_open_array(json, "annotations");
    PL_EACH_ANNOTATION(id, set) {
        if (pl_annotation_at(set, id)->kind == PL_ANNOTATION_GRAPHIC)
            n_drawn++;
        else
            write_annotation(json, pl_annotation_at(set, id), id, reading);
    }
    pl_json_close_array(json);
    pl_json_number(json, "drawn_only", n_drawn);
    pl_json_open_array(json, "views");
    for (int id = 0; id < (int)set->views->len; id++)
        pl_json_string(json, NULL, pl_saved_view_at(set, id)->name);
    pl_json_close_array(json);
}
