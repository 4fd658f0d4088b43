/* Writes ASCII DXF of AutoCAD 2000, the oldest version with both LWPOLYLINE and units. Strict readers want
 * each of its tables, blocks and handles, even where they are empty. */
#include "core/flatten/torch/torch.h"
#include "core/report/drawing/writers.h"

/* The name under which a bend line or a profile carries its values as extended data. */
static const char APPLICATION[] = "PARTLENS";

/* A long, shallow arc needs many digits of its bulge. */
static const int BULGE_DECIMALS = 12;

/* Millimetres: the dash of a bend line, which is twice its gap. */
static const double DASH = 4;

static const guint MOST_STATIONS = 256;

/* Millimetres. The chords of a 3D polyline follow an arc this closely. */
static const double SPATIAL_SAG = 0.01;

/* The handles that are referred to before they are written. */
enum {
    MODEL_SPACE = 1,
    PAPER_SPACE,
    ROOT_DICTIONARY,
    GROUP_DICTIONARY,
    PLOT_STYLE_DICTIONARY,
    PLOT_STYLE,
    FIRST_FREE_HANDLE,
};

typedef struct {
    const PlDrawing *drawing;
    GString *text;
    int next_handle;
    int table; /* the handle of the one being written */
} Dxf;

static void put(const Dxf *dxf, int code, const char *value) {
    g_string_append_printf(dxf->text, "%3d\n%s\n", code, value);
}

static void put_int(const Dxf *dxf, int code, int value) {
    g_string_append_printf(dxf->text, "%3d\n%d\n", code, value);
}

static void put_handle(const Dxf *dxf, int code, int handle) {
    g_string_append_printf(dxf->text, "%3d\n%X\n", code, handle);
}

static void put_number(const Dxf *dxf, int code, double value, int decimals) {
    g_string_append_printf(dxf->text, "%3d\n", code);
    pl_append_decimal(dxf->text, value, decimals);
    g_string_append_c(dxf->text, '\n');
}

static void put_length(const Dxf *dxf, int code, double length) {
    put_number(dxf, code, length / pl_units_size(dxf->drawing->units), PL_DRAWING_DECIMALS);
}

static void put_point(const Dxf *dxf, int code, PlVec2 point) {
    put_length(dxf, code, point.x);
    put_length(dxf, code + 10, point.y);
}

static void put_point_3d(const Dxf *dxf, int code, PlVec2 point) {
    put_point(dxf, code, point);
    put_int(dxf, code + 20, 0);
}

/* Spells out whatever a reader could take for a control code, and all that is not ASCII. */
static void put_text(const Dxf *dxf, int code, const char *text) {
    g_autoptr(GString) value = g_string_new(NULL);
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar letter = g_utf8_get_char(at);
        if (letter == 0xb0)
            g_string_append(value, "%%d");
        else if (letter == 0x2300)
            g_string_append(value, "%%c");
        else if (letter == '%')
            g_string_append(value, "%%%");
        else if (letter == '^')
            g_string_append(value, "^ ");
        else if (letter == '\\' || letter > '~')
            g_string_append_printf(value, "\\U+%04X", letter > 0xffff ? 0xfffd : letter);
        else
            g_string_append_c(value, (char)letter);
    }
    put(dxf, code, value->str);
}

static void begin_section(const Dxf *dxf, const char *name) {
    put(dxf, 0, "SECTION");
    put(dxf, 2, name);
}

/* With no handle, it takes the next free one. */
static void begin_object(Dxf *dxf, const char *type, int handle, int owner) {
    put(dxf, 0, type);
    put_handle(dxf, g_str_equal(type, "DIMSTYLE") ? 105 : 5, handle ? handle : dxf->next_handle++);
    put_handle(dxf, 330, owner);
}

static void begin_table(Dxf *dxf, const char *name, int count) {
    if (dxf->table)
        put(dxf, 0, "ENDTAB");
    dxf->table = dxf->next_handle++;
    put(dxf, 0, "TABLE");
    put(dxf, 2, name);
    put_handle(dxf, 5, dxf->table);
    put_handle(dxf, 330, 0);
    put(dxf, 100, "AcDbSymbolTable");
    put_int(dxf, 70, count);
}

static void begin_record(Dxf *dxf, const char *type, const char *subclass, const char *name, int handle) {
    begin_object(dxf, type, handle, dxf->table);
    put(dxf, 100, "AcDbSymbolTableRecord");
    put(dxf, 100, subclass);
    put(dxf, 2, name);
    if (!handle)
        put_int(dxf, 70, 0);
}

static void begin_entity(Dxf *dxf, const char *type, int owner, const char *layer, const char *subclass) {
    begin_object(dxf, type, 0, owner);
    put(dxf, 100, "AcDbEntity");
    put(dxf, 8, layer);
    put(dxf, 100, subclass);
}

static void write_header(const Dxf *dxf) {
    const PlBox *box = &dxf->drawing->box;
    bool inches = dxf->drawing->units->length == PL_UNIT_INCH;
    begin_section(dxf, "HEADER");
    put(dxf, 9, "$ACADVER");
    put(dxf, 1, "AC1015");
    put(dxf, 9, "$DWGCODEPAGE");
    put(dxf, 3, "ANSI_1252");
    put(dxf, 9, "$INSUNITS");
    put_int(dxf, 70, inches ? 1 : 4);
    put(dxf, 9, "$MEASUREMENT");
    put_int(dxf, 70, !inches);
    put(dxf, 9, "$EXTMIN");
    put_point_3d(dxf, 10, pl_vec2(box->min.x, box->min.y));
    put(dxf, 9, "$EXTMAX");
    put_point_3d(dxf, 10, pl_vec2(box->max.x, box->max.y));
    put(dxf, 9, "$HANDSEED");
    put_handle(dxf, 5, dxf->next_handle);
    put(dxf, 0, "ENDSEC");
}

/* Opens on the whole drawing. */
static void write_viewport(Dxf *dxf) {
    PlVec3 centre = pl_box_centre(dxf->drawing->box);
    begin_table(dxf, "VPORT", 1);
    begin_record(dxf, "VPORT", "AcDbViewportTableRecord", "*Active", 0);
    put_point(dxf, 10, pl_vec2(0, 0));
    put_int(dxf, 11, 1);
    put_int(dxf, 21, 1);
    put_point(dxf, 12, pl_vec2(centre.x, centre.y));
    put_length(dxf, 40, pl_box_diagonal(dxf->drawing->box));
    put_int(dxf, 41, 1);
}

static void write_line_types(Dxf *dxf) {
    const char *const names[] = {"ByBlock", "ByLayer", "Continuous", "DASHED"};
    begin_table(dxf, "LTYPE", G_N_ELEMENTS(names));
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        int n_strokes = g_str_equal(names[i], "DASHED") ? 2 : 0;
        begin_record(dxf, "LTYPE", "AcDbLinetypeTableRecord", names[i], 0);
        put(dxf, 3, "");
        put_int(dxf, 72, 'A');
        put_int(dxf, 73, n_strokes);
        put_length(dxf, 40, n_strokes ? 1.5 * DASH : 0);
        for (int stroke = 0; stroke < n_strokes; stroke++) {
            put_length(dxf, 49, stroke ? -DASH / 2 : DASH);
            put_int(dxf, 74, 0);
        }
    }
}

static void write_layer(Dxf *dxf, const char *name, int colour, bool dashed) {
    begin_record(dxf, "LAYER", "AcDbLayerTableRecord", name, 0);
    put_int(dxf, 62, colour);
    put(dxf, 6, dashed ? "DASHED" : "Continuous");
    put_handle(dxf, 390, PLOT_STYLE);
}

static void write_layers(Dxf *dxf) {
    const PlDrawing *drawing = dxf->drawing;
    int count = 1 + (drawing->notes->len > 0);
    for (guint i = 0; i < drawing->items->len; i++)
        count += pl_drawing_starts_layer(drawing, i);
    begin_table(dxf, "LAYER", count);
    write_layer(dxf, "0", 7, false);
    for (guint i = 0; i < drawing->items->len; i++) {
        const PlFlatItem *item = drawing->items->pdata[i];
        g_autofree char *name = pl_drawing_starts_layer(drawing, i) ? pl_drawing_layer_name(item) : NULL;
        if (name)
            write_layer(dxf, name, pl_drawing_colour_index(item), item->bend != PL_NONE);
    }
    if (drawing->notes->len > 0)
        write_layer(dxf, "TEXT", 8, false);
}

static void write_tables(Dxf *dxf) {
    begin_section(dxf, "TABLES");
    write_viewport(dxf);
    write_line_types(dxf);
    write_layers(dxf);
    begin_table(dxf, "STYLE", 1);
    begin_record(dxf, "STYLE", "AcDbTextStyleTableRecord", "Standard", 0);
    put_int(dxf, 40, 0);
    put_int(dxf, 41, 1);
    put(dxf, 3, "txt");
    begin_table(dxf, "VIEW", 0);
    begin_table(dxf, "UCS", 0);
    begin_table(dxf, "APPID", 2);
    begin_record(dxf, "APPID", "AcDbRegAppTableRecord", "ACAD", 0);
    begin_record(dxf, "APPID", "AcDbRegAppTableRecord", APPLICATION, 0);
    begin_table(dxf, "DIMSTYLE", 1);
    put(dxf, 100, "AcDbDimStyleTable");
    begin_record(dxf, "DIMSTYLE", "AcDbDimStyleTableRecord", "Standard", 0);
    begin_table(dxf, "BLOCK_RECORD", 2);
    begin_record(dxf, "BLOCK_RECORD", "AcDbBlockTableRecord", "*Model_Space", MODEL_SPACE);
    begin_record(dxf, "BLOCK_RECORD", "AcDbBlockTableRecord", "*Paper_Space", PAPER_SPACE);
    put(dxf, 0, "ENDTAB");
    put(dxf, 0, "ENDSEC");
}

static void write_blocks(Dxf *dxf) {
    begin_section(dxf, "BLOCKS");
    for (int space = MODEL_SPACE; space <= PAPER_SPACE; space++) {
        const char *name = space == MODEL_SPACE ? "*Model_Space" : "*Paper_Space";
        begin_entity(dxf, "BLOCK", space, "0", "AcDbBlockBegin");
        put(dxf, 2, name);
        put_int(dxf, 70, 0);
        put_point_3d(dxf, 10, pl_vec2(0, 0));
        put(dxf, 3, name);
        put(dxf, 1, "");
        begin_entity(dxf, "ENDBLK", space, "0", "AcDbBlockEnd");
    }
    put(dxf, 0, "ENDSEC");
}

static void write_polyline(Dxf *dxf, const PlPath *path, const char *layer) {
    begin_entity(dxf, "LWPOLYLINE", MODEL_SPACE, layer, "AcDbPolyline");
    put_int(dxf, 90, (int)path->vertices->len);
    put_int(dxf, 70, path->closed);
    for (guint i = 0; i < path->vertices->len; i++) {
        const PlPathVertex *vertex = &g_array_index(path->vertices, PlPathVertex, i);
        put_point(dxf, 10, vertex->point);
        if (vertex->bulge != 0)
            put_number(dxf, 42, vertex->bulge, BULGE_DECIMALS);
    }
}

/* The outline is a polyline even when it is round. */
static void write_path(Dxf *dxf, const PlFlatItem *item, const char *layer) {
    PlArc circle;
    PlPathSpan first = pl_path_span(item->path, 0);
    if (item->layer != PL_LAYER_OUTLINE && pl_path_is_circle(item->path, &circle)) {
        begin_entity(dxf, "CIRCLE", MODEL_SPACE, layer, "AcDbCircle");
        put_point_3d(dxf, 10, circle.centre);
        put_length(dxf, 40, circle.radius);
    } else if (pl_path_count(item->path) == 1 && first.bulge == 0) {
        begin_entity(dxf, "LINE", MODEL_SPACE, layer, "AcDbLine");
        put_point_3d(dxf, 10, first.from);
        put_point_3d(dxf, 11, first.to);
    } else {
        write_polyline(dxf, item->path, layer);
    }
}

/* An entity holds at most 16 kB of extended data, so a very long list is thinned. */
static void write_stations(const Dxf *dxf, const GArray *stations) {
    guint count = MIN(stations->len, MOST_STATIONS);
    for (guint i = 0; i < count; i++) {
        const PlFlatStation *station =
            &g_array_index(stations, PlFlatStation, i * (stations->len - 1) / (count - 1));
        put(dxf, 1000, "angle_at");
        put_number(dxf, 1010, station->along, PL_DRAWING_DECIMALS);
        put_number(dxf, 1020, station->angle, PL_DRAWING_DECIMALS);
        put_int(dxf, 1030, 0);
    }
}

/* Names and values in turn, for programs that drive a brake or a torch. */
static void write_values(const Dxf *dxf, const PlFlatItem *item) {
    if (item->bend != PL_NONE) {
        const PlBendRow *row = &g_array_index(dxf->drawing->flat->reading->bends, PlBendRow, item->bend);
        put(dxf, 1001, APPLICATION);
        put(dxf, 1000, "direction");
        put(dxf, 1000, row->up ? "up" : "down");
        put(dxf, 1000, "angle");
        put_number(dxf, 1040, row->angle, PL_DRAWING_DECIMALS);
        put(dxf, 1000, "inner_radius");
        put_length(dxf, 1040, row->inner_radius);
        put(dxf, 1000, "line");
        put_int(dxf, 1071, row->line);
    } else if (item->side != PL_NO_WORD) {
        put(dxf, 1001, APPLICATION);
        put(dxf, 1000, "side");
        put(dxf, 1000, item->side == PL_WORD_UP ? "top" : "bottom");
    } else if (item->layer == PL_LAYER_BEVEL) {
        put(dxf, 1001, APPLICATION);
        put(dxf, 1000, "angle");
        put_number(dxf, 1040, item->angle, PL_DRAWING_DECIMALS);
        put(dxf, 1000, "concave_start");
        put_int(dxf, 1071, item->concave[0]);
        put(dxf, 1000, "concave_end");
        put_int(dxf, 1071, item->concave[1]);
        if (item->stations)
            write_stations(dxf, item->stations);
    }
}

static void write_note(Dxf *dxf, const PlDrawingNote *note) {
    begin_entity(dxf, "TEXT", MODEL_SPACE, "TEXT", "AcDbText");
    put_point_3d(dxf, 10, note->at);
    put_length(dxf, 40, note->height);
    put_text(dxf, 1, note->text);
    put_number(dxf, 50, PL_DEGREES(note->angle), 3);
    if (note->item != PL_NONE) {
        put_int(dxf, 72, 1);
        put_point_3d(dxf, 11, note->at);
    }
    put(dxf, 100, "AcDbText");
}

static void put_place(const Dxf *dxf, PlVec3 point) {
    put_point(dxf, 10, pl_vec2(point.x, point.y));
    put_length(dxf, 30, point.z);
}

static void put_angle(const Dxf *dxf, double angle) {
    put(dxf, 1001, APPLICATION);
    put(dxf, 1000, "angle");
    put_number(dxf, 1040, angle, PL_DRAWING_DECIMALS);
}

/* A 3D polyline. Where the angle varies, each vertex has its own. */
static void write_stroke(Dxf *dxf, const PlProfile *profile, const PlStroke *stroke) {
    g_autofree char *layer = pl_drawing_layer_name(&(PlFlatItem){PL_LAYER_BEVEL, .level = profile->level});
    g_autoptr(GArray) points = pl_stroke_sample_within(stroke, SPATIAL_SAG);
    g_autofree double *angles = pl_stroke_sample_angles(stroke, (int)points->len);
    int polyline = dxf->next_handle;
    begin_entity(dxf, "POLYLINE", MODEL_SPACE, layer, "AcDb3dPolyline");
    put_int(dxf, 66, 1);
    put_place(dxf, pl_vec(0, 0, 0));
    put_int(dxf, 70, 8);
    put_angle(dxf, profile->angle);
    for (int end = 0; end < 2; end++) {
        put(dxf, 1000, end ? "concave_end" : "concave_start");
        put_int(dxf, 1071, stroke->concave[end]);
    }
    for (guint i = 0; i < points->len; i++) {
        begin_entity(dxf, "VERTEX", polyline, layer, "AcDbVertex");
        put(dxf, 100, "AcDb3dPolylineVertex");
        put_place(dxf, g_array_index(points, PlVec3, i));
        put_int(dxf, 70, 32);
        if (angles)
            put_angle(dxf, angles[i]);
    }
    begin_object(dxf, "SEQEND", 0, polyline);
    put(dxf, 100, "AcDbEntity");
    put(dxf, 8, layer);
}

static void write_entities(Dxf *dxf) {
    const PlDrawing *drawing = dxf->drawing;
    begin_section(dxf, "ENTITIES");
    for (guint i = 0; drawing->spatial && i < drawing->spatial->len; i++) {
        const PlProfile *profile = drawing->spatial->pdata[i];
        for (guint k = 0; k < profile->strokes->len; k++)
            write_stroke(dxf, profile, &g_array_index(profile->strokes, PlStroke, k));
    }
    for (guint i = 0; !drawing->spatial && i < drawing->items->len; i++) {
        const PlFlatItem *item = drawing->items->pdata[i];
        g_autofree char *layer = pl_drawing_layer_name(item);
        write_path(dxf, item, layer);
        write_values(dxf, item);
    }
    for (guint i = 0; i < drawing->notes->len; i++)
        write_note(dxf, &g_array_index(drawing->notes, PlDrawingNote, i));
    put(dxf, 0, "ENDSEC");
}

static void write_objects(Dxf *dxf) {
    begin_section(dxf, "OBJECTS");
    begin_object(dxf, "DICTIONARY", ROOT_DICTIONARY, 0);
    put(dxf, 100, "AcDbDictionary");
    put(dxf, 3, "ACAD_GROUP");
    put_handle(dxf, 350, GROUP_DICTIONARY);
    put(dxf, 3, "ACAD_PLOTSTYLENAME");
    put_handle(dxf, 350, PLOT_STYLE_DICTIONARY);
    begin_object(dxf, "DICTIONARY", GROUP_DICTIONARY, ROOT_DICTIONARY);
    put(dxf, 100, "AcDbDictionary");
    begin_object(dxf, "ACDBDICTIONARYWDFLT", PLOT_STYLE_DICTIONARY, ROOT_DICTIONARY);
    put(dxf, 100, "AcDbDictionary");
    put(dxf, 3, "Normal");
    put_handle(dxf, 350, PLOT_STYLE);
    put(dxf, 100, "AcDbDictionaryWithDefault");
    put_handle(dxf, 340, PLOT_STYLE);
    begin_object(dxf, "ACDBPLACEHOLDER", PLOT_STYLE, PLOT_STYLE_DICTIONARY);
    put(dxf, 0, "ENDSEC");
}

void pl_dxf_write(const PlDrawing *drawing, GString *text) {
    /* The header gives the first handle that is not used, so it is made last. */
    g_autoptr(GString) body = g_string_new(NULL);
    Dxf dxf = {drawing, body, FIRST_FREE_HANDLE};
    begin_section(&dxf, "CLASSES");
    put(&dxf, 0, "ENDSEC");
    write_tables(&dxf);
    write_blocks(&dxf);
    write_entities(&dxf);
    write_objects(&dxf);
    put(&dxf, 0, "EOF");

    dxf.text = text;
    write_header(&dxf);
    g_string_append_len(text, body->str, (gssize)body->len);
}
