#include "core/report/drawing/writers.h"

/* A letter is at most this many times as wide as a capital is high. */
static const double LETTER_WIDTH = 0.9;

typedef struct {
    const char *name;
    PlColour colour;
    int index;
} Style;

static Style style_of(const PlFlatItem *item) {
    static const Style layers[] = {
        [PL_LAYER_OUTLINE] = {"OUTLINE", 0x000000ff, 7},
        [PL_LAYER_INTERIOR] = {"INTERIOR", 0x0072b2ff, 5},
        [PL_LAYER_BEND_UP] = {"BEND_UP", 0x009e73ff, 3},
        [PL_LAYER_BEND_DOWN] = {"BEND_DOWN", 0xd55e00ff, 1},
        [PL_LAYER_SLIT] = {"SLIT", 0x882255ff, 222},
        [PL_LAYER_FORMED] = {"FORMED", 0xaa4499ff, 6},
        [PL_LAYER_COUNTERSINK] = {"COUNTERSINK", 0x44aa99ff, 122},
        [PL_LAYER_EXTRUSION] = {"EXTRUSION", 0x7755ccff, 180},
        [PL_LAYER_THREAD] = {"THREAD", 0xcc6677ff, 13},
        [PL_LAYER_HARDWARE] = {"HARDWARE", 0x8c6d31ff, 44},
    };
    static const Style levels[] = {{"BEVEL", 0xe69f00ff, 30},
                                   {"BEVEL", 0x33aaddff, 4},
                                   {"BEVEL", 0xee3377ff, 230},
                                   {"BEVEL", 0x999933ff, 52}};
    return item->layer == PL_LAYER_BEVEL ? levels[MAX(item->level - 1, 0) % G_N_ELEMENTS(levels)]
                                         : layers[item->layer];
}

PlColour pl_drawing_colour(const PlFlatItem *item) {
    return style_of(item).colour;
}

int pl_drawing_colour_index(const PlFlatItem *item) {
    return style_of(item).index;
}

char *pl_drawing_layer_name(const PlFlatItem *item) {
    const char *name = style_of(item).name;
    return item->layer == PL_LAYER_BEVEL ? g_strdup_printf("%s_%d", name, item->level) : g_strdup(name);
}

bool pl_drawing_starts_layer(const PlDrawing *drawing, guint item) {
    if (item == 0)
        return true;
    const PlFlatItem *before = drawing->items->pdata[item - 1], *own = drawing->items->pdata[item];
    return before->layer != own->layer || before->level != own->level;
}

const char *pl_drawing_format_ending(PlDrawingFormat format) {
    return format == PL_DRAWING_SVG ? "svg" : "dxf";
}

bool pl_drawing_shows(const PlFlatItem *item, const PlDrawingOptions *options) {
    return !options->bevels_only || item->layer == PL_LAYER_OUTLINE || item->layer == PL_LAYER_INTERIOR ||
           item->layer == PL_LAYER_BEVEL;
}

static PlBox add_note(PlBox box, const PlDrawingNote *note) {
    double width = (double)g_utf8_strlen(note->text, -1) * LETTER_WIDTH * note->height;
    double start = note->item == PL_NONE ? 0 : -width / 2;
    for (int corner = 0; corner < 4; corner++) {
        PlVec2 offset = {start + (corner & 1 ? width : 0), corner & 2 ? note->height : 0};
        PlVec2 point =
            pl_vec2_add(note->at, pl_vec2_turn(offset, pl_vec2(cos(note->angle), sin(note->angle))));
        box = pl_box_add(box, pl_vec(point.x, point.y, 0));
    }
    return box;
}

GBytes *pl_drawing_write(const PlFlat *flat, const PlDrawingOptions *options) {
    PlDrawingOptions for_file = *options;
    for_file.units.localised = false;
    g_autoptr(GPtrArray) items = g_ptr_array_new();
    g_autoptr(GArray) notes = pl_drawing_notes(flat, &for_file);
    PlDrawing drawing = {flat, &for_file.units, items, notes, pl_box_empty()};
    PL_EACH_FLAT_ITEM(id, flat) {
        if (pl_drawing_shows(pl_flat_item(flat, id), options)) {
            g_ptr_array_add(items, pl_flat_item(flat, id));
            drawing.box = pl_box_union(drawing.box, pl_path_box(pl_flat_item(flat, id)->path));
        }
    }
    for (guint i = 0; i < notes->len; i++)
        drawing.box = add_note(drawing.box, &g_array_index(notes, PlDrawingNote, i));

    GString *text = g_string_new(NULL);
    (options->format == PL_DRAWING_SVG ? pl_svg_write : pl_dxf_write)(&drawing, text);
    return g_string_free_to_bytes(text);
}
