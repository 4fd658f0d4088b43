/* Datums, and the targets that some are taken from. */
#include "core/import/step/annotations/reader.h"

static const PlStepEntity *end_of(PlAnnotationReader *reader, const PlStepEntity *relationship, int end) {
    return pl_step_is(relationship, PL_STEP_DIMENSIONAL_LOCATION)
               ? NULL
               : pl_reader_follow(reader,
                                  pl_step_get(relationship, PL_STEP_SHAPE_ASPECT_RELATIONSHIP, 2 + end));
}

/* A datum feature is also linked to the callouts of its dimensions and tolerances, which are `taken`. */
static void find_own_graphics(PlAnnotationReader *reader, const PlStepEntity *subject, bool *taken) {
    g_autoptr(GArray) graphics = pl_id_list_new();
    pl_reader_find_graphics(reader, subject, graphics);
    PL_EACH_ID(graphic, graphics) {
        if (!taken[graphic])
            pl_ids_add(pl_reader_current(reader)->graphics, graphic);
        taken[graphic] = true;
    }
}

static void read_datum(PlAnnotationReader *reader, const PlStepEntity *entity, bool *taken) {
    PlAnnotation *datum = pl_reader_begin(reader, PL_ANNOTATION_DATUM, entity);
    datum->label = pl_reader_string(reader, pl_step_get(entity, PL_STEP_DATUM, 0));
    reader->broken |= !*datum->label;
    pl_reader_tie(reader, entity);
    find_own_graphics(reader, entity, taken);
    PL_EACH_BACK(relationship, reader, PL_BY_ASPECT_HOLDER, entity) {
        const PlStepEntity *feature = end_of(reader, relationship, 0);
        if (pl_step_is(feature, PL_STEP_DATUM))
            continue;
        pl_reader_tie(reader, feature);
        if (!pl_step_is(feature, PL_STEP_DATUM_TARGET))
            find_own_graphics(reader, feature, taken);
    }
    pl_reader_end(reader);
}

static void read_target_size(PlAnnotationReader *reader, PlAnnotation *target, const PlStepEntity *link) {
    const PlStepEntity *list =
        pl_step_link(reader->file, link, PL_STEP_PROPERTY_DEFINITION_REPRESENTATION, 1);
    PL_STEP_EACH(value, pl_step_get(list, PL_STEP_REPRESENTATION, 1)) {
        const PlStepEntity *item = pl_reader_follow(reader, value);
        const char *name = pl_step_text(pl_step_get(item, PL_STEP_REPRESENTATION_ITEM, 0));
        double *slot = g_str_equal(name, "target diameter") ? &target->value
                       : g_str_equal(name, "target length") ? &target->per[0]
                       : g_str_equal(name, "target width")  ? &target->per[1]
                                                            : NULL;
        if (slot)
            *slot = pl_reader_measure(reader, item, false);
    }
}

static void read_target(PlAnnotationReader *reader, const PlStepEntity *entity, bool *taken) {
    PlAnnotation *target = pl_reader_begin(reader, PL_ANNOTATION_TARGET, entity);
    const char *letter = "", *number = pl_reader_string(reader, pl_step_get(entity, PL_STEP_DATUM_TARGET, 0));
    PL_EACH_BACK(relationship, reader, PL_BY_ASPECT_MEMBER, entity)
        if (pl_step_is(end_of(reader, relationship, 1), PL_STEP_DATUM))
            letter = pl_reader_string(reader, pl_step_get(end_of(reader, relationship, 1), PL_STEP_DATUM, 0));
    g_autofree char *label = g_strconcat(g_str_has_prefix(number, letter) ? "" : letter, number, NULL);
    target->label = pl_annotations_intern(reader->out->set, label);
    target->type = pl_reader_word(reader, pl_step_text(pl_step_get(entity, PL_STEP_SHAPE_ASPECT, 1)));
    if (*letter)
        g_array_append_vals(target->datums, &(PlDatumUse){letter, "", 0}, 1);
    PL_EACH_BACK(property, reader, PL_BY_SUBJECT, entity)
        PL_EACH_BACK(link, reader, PL_BY_PROPERTY, property)
            read_target_size(reader, target, link);
    pl_reader_tie(reader, entity);
    PL_EACH_BACK(relationship, reader, PL_BY_ASPECT_HOLDER, entity)
        if (relationship->type == PL_STEP_FEATURE_FOR_DATUM_TARGET_RELATIONSHIP)
            pl_reader_tie(reader, end_of(reader, relationship, 0));
    find_own_graphics(reader, entity, taken);
    pl_reader_end(reader);
}

void pl_read_datums(PlAnnotationReader *reader) {
    const PlAnnotations *set = reader->out->set;
    g_autofree bool *taken = g_new0(bool, set->graphics->len + 1);
    PL_EACH_ANNOTATION(id, set)
        PL_EACH_ID(graphic, pl_annotation_at(set, id)->graphics)
            taken[graphic] = true;
    g_autoptr(GPtrArray) datums = pl_reader_list(reader->file, PL_STEP_DATUM),
                         targets = pl_reader_list(reader->file, PL_STEP_DATUM_TARGET);
    for (guint i = 0; i < targets->len; i++)
        read_target(reader, targets->pdata[i], taken);
    for (guint i = 0; i < datums->len; i++)
        if (!pl_step_is(datums->pdata[i], PL_STEP_COMMON_DATUM))
            read_datum(reader, datums->pdata[i], taken);
}
