#include "ui/flat/flat-paint.h"

/* All in pixels. */
#define DIMENSION_OFFSET 20.0
#define TEXT_GAP 2.0
#define FAULT_RADIUS 9.0

/* Of a line of text, its capitals; and of the usual text, the smallest that can be read. */
#define CAPITALS_SHARE 0.62
#define SMALLEST_NOTE 0.5

#define FILL_OPACITY 0.55
#define FAULT_COLOUR 0xe01b24ff

static void trace_span(cairo_t *cr, PlFlatCamera camera, PlPathSpan span) {
    if (span.bulge == 0) {
        PlVec2 from = pl_flat_to_pixel(camera, span.from), to = pl_flat_to_pixel(camera, span.to);
        cairo_line_to(cr, from.x, from.y);
        cairo_line_to(cr, to.x, to.y);
        return;
    }
    PlArc arc = pl_span_arc(span);
    PlVec2 centre = pl_flat_to_pixel(camera, arc.centre);
    (arc.sweep > 0 ? cairo_arc_negative : cairo_arc)(cr, centre.x, centre.y, arc.radius * camera.scale,
                                                     -arc.start, -arc.start - arc.sweep);
}

static void trace_path(cairo_t *cr, PlFlatCamera camera, const PlPath *path) {
    cairo_new_sub_path(cr);
    PL_EACH_SPAN(i, path)
        trace_span(cr, camera, pl_path_span(path, i));
    if (path->closed)
        cairo_close_path(cr);
}

static const PlFlatRegion *region_at(const PlFlat *flat, guint index) {
    return &g_array_index(flat->regions, PlFlatRegion, index);
}

static PlColour colour_of(const PlFlat *flat, int feature) {
    return feature == PL_NONE ? pl_class_info(PL_CLASS_UNCLASSIFIED)->colour
                              : pl_type_info(pl_reading_feature(flat->reading, feature)->type)->colour;
}

/* The drawing has a surface of its own, so clearing shows the widget's background. */
static void clear_openings(cairo_t *cr, const PlFlat *flat, PlFlatCamera camera) {
    cairo_set_operator(cr, CAIRO_OPERATOR_CLEAR);
    PL_EACH_FLAT_ITEM(id, flat) {
        if (pl_flat_item(flat, id)->layer == PL_LAYER_INTERIOR) {
            trace_path(cr, camera, pl_flat_item(flat, id)->path);
            cairo_fill(cr);
        }
    }
    cairo_set_operator(cr, CAIRO_OPERATOR_OVER);
}

static void paint_item(PlSketch *sketch, const PlFlat *flat, PlFlatCamera camera, const PlFlatItem *item) {
    static const double dashes[] = {9, 3, 2, 3};
    cairo_t *cr = sketch->cr;
    bool bend = item->layer == PL_LAYER_BEND_UP || item->layer == PL_LAYER_BEND_DOWN;
    trace_path(cr, camera, item->path);
    if (item->layer == PL_LAYER_FORMED && item->path->closed) {
        pl_sketch_colour(sketch, colour_of(flat, item->feature), FILL_OPACITY);
        cairo_fill_preserve(cr);
    }
    if (item->layer == PL_LAYER_SLIT || item->layer > PL_LAYER_FORMED)
        pl_sketch_colour(sketch, pl_drawing_colour(item), 1);
    else
        pl_sketch_ink(sketch, item->layer <= PL_LAYER_INTERIOR ? 1 : 0.7);
    cairo_set_dash(cr, dashes, bend ? (item->layer == PL_LAYER_BEND_UP ? 2 : 4) : 0, 0);
    cairo_set_line_width(cr, item->layer == PL_LAYER_OUTLINE || item->layer == PL_LAYER_SLIT ||
                                     item->layer > PL_LAYER_FORMED
                                 ? 1.5
                                 : 1);
    cairo_stroke(cr);
    cairo_set_dash(cr, NULL, 0, 0);
}

/* Writes along a line through `at`, just above it. */
static void write_along(PlSketch *sketch, const char *text, PlVec2 at, double angle) {
    cairo_save(sketch->cr);
    cairo_translate(sketch->cr, round(at.x), round(at.y));
    cairo_rotate(sketch->cr, -angle);
    pl_sketch_ink(sketch, 1);
    pl_sketch_write(sketch, text, pl_vec2(0, -pl_sketch_measure(sketch, text).y / 2 - TEXT_GAP));
    cairo_restore(sketch->cr);
}

/* Notes are drawn at their size in the drawing, where they cross nothing, once that is large enough to read.
 */
static void paint_notes(PlSketch *sketch, const PlFlat *flat, PlFlatCamera camera, const GArray *notes) {
    double capitals = CAPITALS_SHARE * pl_sketch_measure(sketch, "H").y;
    pl_sketch_ink(sketch, 1);
    for (guint i = 0; i < notes->len; i++) {
        const PlDrawingNote *note = &g_array_index(notes, PlDrawingNote, i);
        double height = camera.scale * note->height, scale = fmin(height / capitals, 1);
        if (note->item == PL_NONE || pl_flat_item(flat, note->item)->layer == PL_LAYER_FORMED ||
            scale < SMALLEST_NOTE)
            continue;
        PlVec2 at = pl_flat_to_pixel(camera, note->at);
        cairo_save(sketch->cr);
        cairo_translate(sketch->cr, at.x, at.y);
        cairo_rotate(sketch->cr, -note->angle);
        cairo_translate(sketch->cr, 0, -height / 2);
        cairo_scale(sketch->cr, scale, scale);
        pl_sketch_write(sketch, note->text, pl_vec2(0, 0));
        cairo_restore(sketch->cr);
    }
}

static void paint_size(PlSketch *sketch, const PlFlat *flat, PlFlatCamera camera, const PlUnits *units) {
    PlVec2 low = camera.origin, high = pl_flat_to_pixel(camera, flat->size);
    PlVec2 ends[2][2] = {{{low.x, high.y - DIMENSION_OFFSET}, {high.x, high.y - DIMENSION_OFFSET}},
                         {{low.x - DIMENSION_OFFSET, low.y}, {low.x - DIMENSION_OFFSET, high.y}}};
    for (int axis = 0; axis < 2; axis++) {
        g_autofree char *text = pl_format_length(axis ? flat->size.y : flat->size.x, units);
        pl_sketch_ink(sketch, 0.7);
        pl_sketch_dimension(sketch, ends[axis][0], ends[axis][1]);
        write_along(sketch, text, pl_vec2_scale(pl_vec2_add(ends[axis][0], ends[axis][1]), 0.5),
                    axis * G_PI / 2);
    }
}

static void paint_fault(PlSketch *sketch, PlVec2 centre) {
    cairo_new_sub_path(sketch->cr);
    cairo_arc(sketch->cr, centre.x, centre.y, FAULT_RADIUS, 0, 2 * G_PI);
    pl_sketch_colour(sketch, FAULT_COLOUR, 1);
    cairo_set_line_width(sketch->cr, 2);
    cairo_stroke(sketch->cr);
}

void pl_flat_paint(PlSketch *sketch, const PlFlat *flat, const GArray *notes, PlFlatCamera camera,
                   const PlUnits *units) {
    cairo_t *cr = sketch->cr;
    for (guint i = 0; i < flat->regions->len; i++) {
        trace_path(cr, camera, region_at(flat, i)->path);
        if (region_at(flat, i)->stretched)
            pl_sketch_hatch(sketch);
        pl_sketch_colour(sketch, colour_of(flat, region_at(flat, i)->feature), FILL_OPACITY);
        cairo_fill(cr);
    }
    clear_openings(cr, flat, camera);
    PL_EACH_FLAT_ITEM(id, flat)
        paint_item(sketch, flat, camera, pl_flat_item(flat, id));
    for (guint i = 0; i < flat->overlaps->len; i++)
        paint_fault(sketch, pl_flat_to_pixel(camera, g_array_index(flat->overlaps, PlVec2, i)));
    for (guint i = 0; i < flat->flaws->len; i++)
        if (g_array_index(flat->flaws, PlFlaw, i).kind != PL_FLAW_AREA)
            paint_fault(sketch, pl_flat_to_pixel(camera, g_array_index(flat->flaws, PlFlaw, i).place));
    paint_notes(sketch, flat, camera, notes);
    paint_size(sketch, flat, camera, units);
}

/* What a target covers. Each array has one more entry in front, so that PL_NONE may index it. */
typedef struct {
    bool *features, *faces;
} Cover;

static void cover_feature(Cover cover, const PlReading *reading, int id) {
    const PlFeature *feature = pl_reading_feature(reading, id);
    cover.features[id + 1] = true;
    for (guint i = 0; i < feature->faces->len; i++)
        cover.faces[g_array_index(feature->faces, int, i) + 1] = true;
    for (guint i = 0; feature->faces->len == 0 && i < feature->children->len; i++)
        cover_feature(cover, reading, g_array_index(feature->children, int, i));
}

typedef struct {
    void (*area)(const PlPath *path, gpointer data);
    void (*span)(PlPathSpan span, gpointer data);
    gpointer data;
} Visitor;

static void visit_target(const PlFlat *flat, const PlTarget *target, Visitor visitor) {
    g_autofree bool *features = g_new0(bool, flat->reading->features->len + 1);
    g_autofree bool *faces = g_new0(bool, flat->reading->part->n_faces + 1);
    for (int i = 0; i < target->n_features; i++)
        cover_feature((Cover){features, faces}, flat->reading, target->features[i]);
    for (int i = 0; i < target->n_faces; i++)
        faces[target->faces[i] + 1] = true;

    for (guint i = 0; i < flat->regions->len; i++)
        if (faces[region_at(flat, i)->faces[0] + 1] || faces[region_at(flat, i)->faces[1] + 1])
            visitor.area(region_at(flat, i)->path, visitor.data);
    PL_EACH_FLAT_ITEM(id, flat) {
        const PlFlatItem *item = pl_flat_item(flat, id);
        if (features[item->feature + 1] && item->path->closed && item->layer != PL_LAYER_BEVEL)
            visitor.area(item->path, visitor.data);
        PL_EACH_SPAN(i, item->path)
            if (features[item->feature + 1] || faces[pl_path_span(item->path, i).face + 1])
                visitor.span(pl_path_span(item->path, i), visitor.data);
    }
}

typedef struct {
    PlSketch *sketch;
    PlFlatCamera camera;
    PlColour colour;
    double opacity;
} Brush;

static void brush_area(const PlPath *path, gpointer data) {
    Brush *brush = data;
    trace_path(brush->sketch->cr, brush->camera, path);
    pl_sketch_colour(brush->sketch, brush->colour, brush->opacity);
    cairo_fill(brush->sketch->cr);
}

static void brush_span(PlPathSpan span, gpointer data) {
    Brush *brush = data;
    trace_span(brush->sketch->cr, brush->camera, span);
    pl_sketch_colour(brush->sketch, brush->colour, 1);
    cairo_stroke(brush->sketch->cr);
}

void pl_flat_paint_target(PlSketch *sketch, const PlFlat *flat, PlFlatCamera camera, const PlTarget *target,
                          PlColour colour, double opacity) {
    cairo_set_line_width(sketch->cr, 2.5);
    cairo_set_line_cap(sketch->cr, CAIRO_LINE_CAP_ROUND);
    visit_target(flat, target, (Visitor){brush_area, brush_span, &(Brush){sketch, camera, colour, opacity}});
}

static void bound_area(const PlPath *path, gpointer box) {
    *(PlBox *)box = pl_box_union(*(PlBox *)box, pl_path_box(path));
}

static void bound_span(PlPathSpan span, gpointer box) {
    *(PlBox *)box = pl_box_union(*(PlBox *)box, pl_span_box(span));
}

PlBox pl_flat_target_box(const PlFlat *flat, const PlTarget *target) {
    PlBox box = pl_box_empty();
    visit_target(flat, target, (Visitor){bound_area, bound_span, &box});
    return box;
}

static int face_of(const PlFlat *flat, const PlFlatItem *item, PlPathSpan span) {
    if (span.face != PL_NONE || item->feature == PL_NONE)
        return span.face;
    const GArray *faces = pl_reading_feature(flat->reading, item->feature)->faces;
    return faces->len > 0 ? g_array_index(faces, int, 0) : PL_NONE;
}

int pl_flat_pick(const PlFlat *flat, PlVec2 point, double reach) {
    int near = PL_NONE, round = PL_NONE;
    PL_EACH_FLAT_ITEM(id, flat) {
        const PlFlatItem *item = pl_flat_item(flat, id);
        PL_EACH_SPAN(i, item->path) {
            PlPathSpan span = pl_path_span(item->path, i);
            double distance = pl_span_distance(span, point);
            if (distance < reach && face_of(flat, item, span) != PL_NONE) {
                reach = distance;
                near = face_of(flat, item, span);
            }
        }
        bool opening = item->layer == PL_LAYER_INTERIOR || item->layer == PL_LAYER_FORMED;
        if (opening && item->path->closed && pl_path_contains(item->path, point))
            round = face_of(flat, item, pl_path_span(item->path, 0));
    }
    if (near != PL_NONE || round != PL_NONE)
        return near != PL_NONE ? near : round;
    for (guint i = 0; i < flat->regions->len; i++)
        if (pl_path_contains(region_at(flat, i)->path, point))
            return region_at(flat, i)->faces[region_at(flat, i)->faces[0] == PL_NONE];
    return PL_NONE;
}
