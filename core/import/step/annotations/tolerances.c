/* Geometric tolerances: all that a feature control frame holds. */
#include "core/base/order.h"
#include "core/import/step/annotations/reader.h"

/* A common datum's members may be common datums themselves. */
#define MAX_DATUM_DEPTH 3

/* An optional length. */
static double read_length(PlAnnotationReader *reader, const PlStepEntity *entity, PlStepType type, int n) {
    const PlStepEntity *measure = pl_reader_follow(reader, pl_step_get(entity, type, n));
    return measure ? pl_reader_measure(reader, measure, false) : NAN;
}

/* An enumeration, a typed one, a modifier with a value, or a list of those. */
static void read_modifiers(PlAnnotationReader *reader, const PlStepValue *value, const char **modifiers) {
    const PlStepEntity *valued = pl_reader_follow(reader, value);
    if (pl_step_is(valued, PL_STEP_DATUM_REFERENCE_MODIFIER_WITH_VALUE)) {
        char size[G_ASCII_DTOSTR_BUF_SIZE];
        g_ascii_formatd(size, sizeof size, "%g",
                        read_length(reader, valued, PL_STEP_DATUM_REFERENCE_MODIFIER_WITH_VALUE, 1));
        g_autofree char *all = g_strconcat(
            *modifiers, **modifiers ? " " : "",
            pl_reader_word(reader,
                           pl_step_text(pl_step_get(valued, PL_STEP_DATUM_REFERENCE_MODIFIER_WITH_VALUE, 0))),
            "=", size, NULL);
        if (pl_reader_spend(reader, (int)strlen(all)))
            *modifiers = pl_annotations_intern(reader->out->set, all);
    }
    const char *word = pl_step_text(value);
    pl_reader_modify(reader, modifiers,
                     g_str_equal(word, "MAXIMUM_MATERIAL_CONDITION") ? "maximum_material_requirement"
                     : g_str_equal(word, "LEAST_MATERIAL_CONDITION") ? "least_material_requirement"
                                                                     : word);
    PL_STEP_EACH(member, value)
        read_modifiers(reader, member, modifiers);
}

/* A datum, a reference to one, or a list of those. */
static void read_datum_uses(PlAnnotationReader *reader, const PlStepValue *value, PlDatumUse use, int depth) {
    PL_STEP_EACH(member, value)
        read_datum_uses(reader, member, use, depth);
    if (pl_step_kind(value) >= PL_STEP_LIST)
        return;
    const PlStepEntity *entity = pl_reader_follow(reader, value);
    if (pl_step_is(entity, PL_STEP_DATUM)) {
        use.label = pl_reader_string(reader, pl_step_get(entity, PL_STEP_DATUM, 0));
        reader->broken |= !*use.label;
        g_array_append_val(pl_reader_current(reader)->datums, use);
    } else if (pl_step_is(entity, PL_STEP_GENERAL_DATUM_REFERENCE) && depth < MAX_DATUM_DEPTH) {
        read_modifiers(reader, pl_step_get(entity, PL_STEP_GENERAL_DATUM_REFERENCE, 1), &use.modifiers);
        read_datum_uses(reader, pl_step_get(entity, PL_STEP_GENERAL_DATUM_REFERENCE, 0), use, depth + 1);
    } else {
        reader->broken = true;
    }
}

static int by_place(gconstpointer a, gconstpointer b) {
    return PL_ORDER(((const PlDatumUse *)a)->place, ((const PlDatumUse *)b)->place);
}

/* AP242 lists a system's compartments in order. Before it, each reference had a number. */
static void read_datum_system(PlAnnotationReader *reader, const PlStepValue *references) {
    int place = 0;
    PL_STEP_EACH(value, references) {
        const PlStepEntity *entity = pl_reader_follow(reader, value);
        if (pl_step_is(entity, PL_STEP_DATUM_REFERENCE)) {
            PlDatumUse use = {"", "", pl_step_natural(pl_step_get(entity, PL_STEP_DATUM_REFERENCE, 0)) - 1};
            read_modifiers(reader, pl_step_get(entity, PL_STEP_REFERENCED_MODIFIED_DATUM, 0), &use.modifiers);
            read_datum_uses(reader, pl_step_get(entity, PL_STEP_DATUM_REFERENCE, 1), use, 0);
            continue;
        }
        const PlStepEntity *system = pl_reader_need(reader, value, PL_STEP_DATUM_SYSTEM);
        PL_STEP_EACH(compartment, pl_step_get(system, PL_STEP_DATUM_SYSTEM, 0))
            read_datum_uses(reader, compartment, (PlDatumUse){"", "", place++}, 0);
    }
    g_array_sort(pl_reader_current(reader)->datums, by_place);
}

static void read_zone(PlAnnotationReader *reader, PlAnnotation *tolerance, const PlStepEntity *zone) {
    const PlStepEntity *form = pl_reader_follow(reader, pl_step_get(zone, PL_STEP_TOLERANCE_ZONE, 1));
    const char *word =
        pl_reader_word(reader, pl_step_text(pl_step_get(form, PL_STEP_TOLERANCE_ZONE_FORM, 0)));
    if (g_str_equal(word, "spherical") || g_str_equal(word, "within_a_sphere"))
        tolerance->zone = "spherical";
    else if (g_str_has_prefix(word, "cylindrical") || g_str_equal(word, "within_a_cylinder") ||
             g_str_equal(word, "within_a_circle"))
        tolerance->zone = "cylindrical";
    PL_EACH_BACK(projection, reader, PL_BY_ZONE, zone)
        tolerance->projection = read_length(reader, projection, PL_STEP_PROJECTED_ZONE_DEFINITION, 3);
}

static void read_extent(PlAnnotationReader *reader, PlAnnotation *tolerance, const PlStepEntity *entity) {
    tolerance->per[0] = read_length(reader, entity, PL_STEP_GEOMETRIC_TOLERANCE_WITH_DEFINED_UNIT, 0);
    tolerance->per[1] = read_length(reader, entity, PL_STEP_GEOMETRIC_TOLERANCE_WITH_DEFINED_AREA_UNIT, 1);
    const char *area =
        pl_step_text(pl_step_get(entity, PL_STEP_GEOMETRIC_TOLERANCE_WITH_DEFINED_AREA_UNIT, 0));
    if (g_str_equal(area, "SQUARE"))
        tolerance->per[1] = tolerance->per[0];
    if (g_str_equal(area, "CIRCULAR"))
        pl_reader_modify(reader, &tolerance->modifiers, "per_circular_area");
}

static void read_tolerance(PlAnnotationReader *reader, const PlStepEntity *entity) {
    PlAnnotation *tolerance = pl_reader_begin(reader, PL_ANNOTATION_TOLERANCE, entity);
    const char *name = pl_step_types[entity->type].name;
    reader->broken =
        entity->type < PL_STEP_ANGULARITY_TOLERANCE || entity->type > PL_STEP_TOTAL_RUNOUT_TOLERANCE;
    g_autofree char *type = g_strndup(name, reader->broken ? 0 : strlen(name) - strlen("_TOLERANCE"));
    tolerance->type = pl_reader_word(reader, type);
    tolerance->name = pl_reader_string(reader, pl_step_get(entity, PL_STEP_GEOMETRIC_TOLERANCE, 0));
    tolerance->value = read_length(reader, entity, PL_STEP_GEOMETRIC_TOLERANCE, 2);
    reader->broken |= tolerance->value < 0;
    tolerance->maximum = read_length(reader, entity, PL_STEP_GEOMETRIC_TOLERANCE_WITH_MAXIMUM_TOLERANCE, 0);
    tolerance->displacement = read_length(reader, entity, PL_STEP_UNEQUALLY_DISPOSED_GEOMETRIC_TOLERANCE, 0);
    read_modifiers(reader, pl_step_get(entity, PL_STEP_GEOMETRIC_TOLERANCE_WITH_MODIFIERS, 0),
                   &tolerance->modifiers);
    read_modifiers(reader, pl_step_get(entity, PL_STEP_MODIFIED_GEOMETRIC_TOLERANCE, 0),
                   &tolerance->modifiers);
    read_extent(reader, tolerance, entity);
    read_datum_system(reader, pl_step_get(entity, PL_STEP_GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE, 0));
    PL_EACH_BACK(zone, reader, PL_BY_TOLERANCE, entity)
        read_zone(reader, tolerance, zone);

    const PlStepEntity *subject =
        pl_reader_need(reader, pl_step_get(entity, PL_STEP_GEOMETRIC_TOLERANCE, 3), PL_STEP_UNKNOWN);
    pl_reader_tie(reader, subject);
    if (pl_step_is(subject, PL_STEP_ALL_AROUND_SHAPE_ASPECT))
        pl_reader_modify(reader, &tolerance->modifiers, "all_around");
    if (pl_step_is(subject, PL_STEP_BETWEEN_SHAPE_ASPECT))
        pl_reader_modify(reader, &tolerance->modifiers, "between");
    if (pl_step_is(subject, PL_STEP_PRODUCT_DEFINITION_SHAPE))
        pl_reader_modify(reader, &tolerance->modifiers, "all_over");
    pl_reader_find_graphics(reader, entity, tolerance->graphics);
    pl_reader_end(reader);
}

/* The lower row of a composite frame means something else than a frame of its own, and is drawn with the
 * upper one. */
static void mark_composites(PlAnnotationReader *reader) {
    const PlAnnotations *set = reader->out->set;
    g_autoptr(GHashTable) by_source = g_hash_table_new(NULL, NULL);
    PL_EACH_ANNOTATION(id, set)
        if (pl_annotation_at(set, id)->kind == PL_ANNOTATION_TOLERANCE)
            g_hash_table_insert(by_source, GINT_TO_POINTER(pl_annotation_at(set, id)->source),
                                pl_annotation_at(set, id));
    PL_STEP_EACH_OF(link, reader->file, PL_STEP_GEOMETRIC_TOLERANCE_RELATIONSHIP) {
        PlAnnotation *rows[2];
        for (int i = 0; i < 2; i++) {
            const PlStepEntity *row = pl_step_link(reader->file, link, link->type, 2 + i);
            rows[i] = row ? g_hash_table_lookup(by_source, GINT_TO_POINTER(row->id)) : NULL;
        }
        if (!rows[0] || !rows[1] || !strstr(pl_step_text(pl_step_get(link, link->type, 0)), "composite"))
            continue;
        for (int i = 0; i < 2; i++) {
            pl_reader_modify(reader, &rows[i]->modifiers, "composite");
            if (rows[i]->graphics->len == 0 && pl_reader_spend(reader, (int)rows[!i]->graphics->len))
                PL_EACH_ID(graphic, rows[!i]->graphics)
                    pl_ids_add(rows[i]->graphics, graphic);
        }
    }
}

void pl_read_tolerances(PlAnnotationReader *reader) {
    g_autoptr(GPtrArray) all = pl_reader_list(reader->file, PL_STEP_GEOMETRIC_TOLERANCE);
    for (guint i = 0; i < all->len; i++)
        read_tolerance(reader, all->pdata[i]);
    mark_composites(reader);
}
