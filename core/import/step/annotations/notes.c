/* Text, and the callouts that nothing else accounts for. */
#include "core/import/step/annotations/reader.h"

/* A note's symbols may be spelt out. */
static void put_symbols(GString *text) {
    static const char *const symbols[][2] = {{"#{counterbore}", "⌴"}, {"#{countersink}", "⌵"},
                                             {"#{depth}", "↧"},       {"#{conical-taper}", "⌲"},
                                             {"#{slope}", "⌳"},       {"#{diameter}", "⌀"},
                                             {"#{square}", "□"},      {"#{degree}", "°"},
                                             {"#{plus-minus}", "±"},  {"\r", ""}};
    for (gsize i = 0; i < G_N_ELEMENTS(symbols); i++)
        g_string_replace(text, symbols[i][0], symbols[i][1], 0);
}

/* Text that shares a dimension's callout may repeat its numbers, piece by piece. */
static bool repeats_numbers(const char *line) {
    return line[strspn(line, G_CSET_DIGITS "+-., ")] == '\0' || g_str_equal(line, "±");
}

/* No note is longer, in bytes. */
#define MAX_NOTE_LENGTH 20000

static const char *read_lines(PlAnnotationReader *reader, const PlStepEntity *property, bool beside) {
    g_autoptr(GString) text = g_string_new(NULL);
    PL_EACH_BACK(link, reader, PL_BY_PROPERTY, property) {
        const PlStepEntity *list = pl_reader_need(
            reader, pl_step_get(link, PL_STEP_PROPERTY_DEFINITION_REPRESENTATION, 1), PL_STEP_UNKNOWN);
        PL_STEP_EACH(value, pl_step_get(list, PL_STEP_REPRESENTATION, 1)) {
            const char *line =
                pl_reader_string(reader, pl_step_get(pl_reader_follow(reader, value),
                                                     PL_STEP_DESCRIPTIVE_REPRESENTATION_ITEM, 0));
            if (*line && !(beside && repeats_numbers(line)))
                g_string_append(g_string_append(text, text->len == 0 ? "" : beside ? " " : "\n"), line);
        }
    }
    reader->broken |= text->len > MAX_NOTE_LENGTH;
    if (reader->broken)
        return "";
    put_symbols(text);
    return pl_annotations_intern(reader->out->set, text->str);
}

/* `owners` has, for each graphic, the annotation that it shows. */
static void read_note(PlAnnotationReader *reader, const PlStepEntity *property, int *owners) {
    PlAnnotations *set = reader->out->set;
    g_autoptr(GArray) graphics = pl_id_list_new();
    pl_reader_find_graphics(reader, property, graphics);
    int owner = graphics->len > 0 ? owners[pl_ids_get(graphics, 0)] : PL_NONE;
    bool beside = owner != PL_NONE && pl_annotation_at(set, owner)->kind == PL_ANNOTATION_DIMENSION &&
                  !*pl_annotation_at(set, owner)->words;
    reader->broken = false;
    const char *words = read_lines(reader, property, beside);
    bool broken = reader->broken;
    if (beside)
        pl_annotation_at(set, owner)->words = words;
    if (!broken && (beside || !*words))
        return;

    PlAnnotation *note = pl_reader_begin(reader, PL_ANNOTATION_NOTE, property);
    reader->broken = broken;
    note->words = words;
    pl_reader_tie(reader, pl_reader_follow(reader, pl_step_get(property, PL_STEP_PROPERTY_DEFINITION, 2)));
    PL_EACH_ID(graphic, graphics) {
        pl_ids_add(note->graphics, graphic);
        if (!reader->broken && owners[graphic] == PL_NONE)
            owners[graphic] = (int)set->list->len - 1;
    }
    pl_reader_end(reader);
}

static void read_bare_graphic(PlAnnotationReader *reader, int graphic) {
    const PlStepEntity *callout = reader->callouts->pdata[graphic];
    pl_ids_add(pl_reader_begin(reader, PL_ANNOTATION_GRAPHIC, callout)->graphics, graphic);
    PL_EACH_BACK(association, reader, PL_BY_CALLOUT, callout)
        pl_reader_tie(
            reader, pl_step_link(reader->file, association, PL_STEP_ITEM_IDENTIFIED_REPRESENTATION_USAGE, 2));

    /* Its strokes stand, whatever became of their meaning. */
    if (reader->broken)
        g_array_set_size(pl_reader_current(reader)->faces, 0);
    reader->broken = false;
    pl_reader_end(reader);
}

void pl_read_notes(PlAnnotationReader *reader) {
    const PlAnnotations *set = reader->out->set;
    g_autofree int *owners = pl_ids_new(set->graphics->len);
    PL_EACH_ANNOTATION(id, set)
        PL_EACH_ID(graphic, pl_annotation_at(set, id)->graphics)
            owners[graphic] = owners[graphic] == PL_NONE ? id : owners[graphic];
    PL_STEP_EACH_OF(property, reader->file, PL_STEP_PROPERTY_DEFINITION)
        if (pl_reader_is_note(property))
            read_note(reader, property, owners);
    for (int graphic = 0; graphic < (int)set->graphics->len; graphic++)
        if (owners[graphic] == PL_NONE)
            read_bare_graphic(reader, graphic);
}
