#include "render/notes/notes.h"

#include "core/base/i18n.h"
#include "core/feature/describe.h"
#include "core/proof/boundary.h"
#include "core/report/edit-text.h"
#include "render/notes/labels.h"

/* In pixels. */
#define TEXT_SIZE 13
#define LINE_WIDTH 1.3
#define PROFILE_WIDTH 2.2
#define ITEM_WIDTH 2.6
#define DOT_RADIUS 3.5
#define MIN_ARROWED_LENGTH 26
#define ARC_RADIUS 56
#define MOVE_WIDTH 2
#define SHORTEST_MOVE 3

/* Lines are cut off this far outside the picture, because cairo's coordinates do not reach far. */
#define FAR_OUTSIDE 1e5

#define ARC_STEPS 24

/* Of a face with more edges than this, only the outer loops are marked. */
#define MAX_MARKED_EDGES 400

struct PlNotes {
    cairo_t *cr;
    const PlCamera *camera;
    const PlTheme *theme;
    const PlUnits *units;
    GArray *labels; /* of PlLabel */
    GArray *taken;  /* of PlLabelPlace */
};

static void clear_label(gpointer label) {
    g_object_unref(((PlLabel *)label)->layout);
}

PlNotes *pl_notes_begin(cairo_t *cr, const PlCamera *camera, const PlTheme *theme, const PlUnits *units) {
    PlNotes *notes = g_new(PlNotes, 1);
    *notes = (PlNotes){cr,
                       camera,
                       theme,
                       units,
                       g_array_new(FALSE, FALSE, sizeof(PlLabel)),
                       g_array_new(FALSE, FALSE, sizeof(PlLabelPlace))};
    g_array_set_clear_func(notes->labels, clear_label);
    return notes;
}

void pl_notes_end(PlNotes *notes) {
    pl_labels_draw(notes->cr, notes->labels, notes->taken,
                   pl_vec2(notes->camera->width, notes->camera->height), notes->theme->label);
    g_array_unref(notes->labels);
    g_array_unref(notes->taken);
    g_free(notes);
}

void pl_notes_keep_clear(PlNotes *notes, PlVec2 corner, PlVec2 size) {
    PlVec2 half = pl_vec2_scale(size, 0.5);
    g_array_append_vals(notes->taken, &(PlLabelPlace){pl_vec2_add(corner, half), half}, 1);
}

static bool project(const PlNotes *notes, PlVec3 point, PlVec2 *pixel) {
    return pl_camera_project(notes->camera, point, pixel) && pl_vec2_length(*pixel) < FAR_OUTSIDE;
}

/* Returns the label, which is valid until the next one is added, or NULL when it is out of sight. */
static PlLabel *add_label(PlNotes *notes, const char *text, PlColour colour, PlVec2 anchor, PlVec2 line) {
    if (!text || anchor.x < 0 || anchor.y < 0 || anchor.x > notes->camera->width ||
        anchor.y > notes->camera->height)
        return NULL;
    PlLabel label = {pl_pen_layout(notes->cr, text, TEXT_SIZE, true), colour, anchor, -PL_PI / 4, line};
    g_array_append_val(notes->labels, label);
    return &g_array_index(notes->labels, PlLabel, notes->labels->len - 1);
}

/* Carries the path on to a point, or breaks it off where the point cannot be shown. */
static void trace(const PlNotes *notes, PlVec3 point) {
    PlVec2 pixel;
    if (project(notes, point, &pixel))
        cairo_line_to(notes->cr, pixel.x, pixel.y);
    else
        cairo_new_sub_path(notes->cr);
}

static void draw_note(PlNotes *notes, PlVec3 point, const char *text, PlColour colour) {
    PlVec2 pixel;
    if (!project(notes, point, &pixel))
        return;
    pl_pen_dot(notes->cr, pixel, DOT_RADIUS, colour, notes->theme->label);
    add_label(notes, text, colour, pixel, pl_vec2(0, 0));
}

/* A line with arrows, which point at it from outside when it is short. A radius has one only at its rim. */
static void draw_span(PlNotes *notes, const PlVec3 points[2], bool is_radius, const char *text,
                      PlColour colour) {
    PlVec2 ends[2];
    if (!project(notes, points[0], &ends[0]) || !project(notes, points[1], &ends[1]))
        return;
    double length = pl_vec2_distance(ends[0], ends[1]);
    if (length < 1) {
        draw_note(notes, points[0], text, colour);
        return;
    }
    PlColour halo = notes->theme->label;
    cairo_move_to(notes->cr, ends[0].x, ends[0].y);
    cairo_line_to(notes->cr, ends[1].x, ends[1].y);
    pl_pen_stroke(notes->cr, colour, halo, LINE_WIDTH);
    for (int i = is_radius; i < 2; i++) {
        PlVec2 beyond = pl_vec2_sub(pl_vec2_scale(ends[i], 2), ends[!i]);
        pl_pen_arrowhead(notes->cr, length < MIN_ARROWED_LENGTH ? beyond : ends[!i], ends[i], colour, halo);
    }
    if (is_radius)
        pl_pen_dot(notes->cr, ends[0], 2, colour, halo);
    add_label(notes, text, colour, pl_vec2_scale(pl_vec2_add(ends[0], ends[1]), 0.5),
              pl_vec2_sub(ends[1], ends[0]));
}

static void draw_angle(PlNotes *notes, PlVec3 centre, const PlVec3 points[2], const char *text,
                       PlColour colour) {
    PlVec3 from = pl_vec_unit(pl_vec_sub(points[0], centre)), to = pl_vec_unit(pl_vec_sub(points[1], centre));
    PlVec3 axis = pl_vec_unit(pl_vec_cross(from, to));
    double radius = ARC_RADIUS * pl_camera_pixel_size(notes->camera, centre), sweep = pl_vec_angle(from, to);

    /* A corner that lies far off, as between two faces that are nearly parallel, gets its arc at the points.
     */
    PlVec2 pixel;
    if (!project(notes, centre, &pixel) || pixel.x < 0 || pixel.y < 0 || pixel.x > notes->camera->width ||
        pixel.y > notes->camera->height)
        radius = pl_vec_distance(points[0], centre);

    trace(notes, pl_vec_step(centre, from, fmax(1.2 * radius, pl_vec_distance(points[0], centre))));
    trace(notes, centre);
    trace(notes, pl_vec_step(centre, to, fmax(1.2 * radius, pl_vec_distance(points[1], centre))));
    cairo_new_sub_path(notes->cr);
    for (int i = 0; i <= ARC_STEPS; i++)
        trace(notes, pl_vec_step(centre, pl_vec_rotate(from, axis, sweep * i / ARC_STEPS), radius));
    pl_pen_stroke(notes->cr, colour, notes->theme->label, LINE_WIDTH);
    if (project(notes, pl_vec_step(centre, pl_vec_rotate(from, axis, sweep / 2), radius), &pixel))
        add_label(notes, text, colour, pixel, pl_vec2(0, 0));
}

/* A mark shows its parameter's value, or, where that is a list, what it spans. */
static char *mark_text(const PlNotes *notes, const PlFeature *feature, const PlMark *mark) {
    if (mark->kind == PL_MARK_NOTE)
        return g_strdup(_(mark->note));
    const PlParam *param = pl_feature_param(feature, mark->param);
    PlQuantity quantity = pl_param_info(mark->param)->quantity;
    if (param && (quantity == PL_QUANTITY_LENGTH || quantity == PL_QUANTITY_ANGLE)) {
        g_autofree char *callout = pl_param_callout(param, notes->units);
        if (mark->kind != PL_MARK_DISTANCE)
            return g_steal_pointer(&callout);
        return g_strdup_printf("%s %s", pl_param_label(mark->param), callout);
    }
    if (mark->kind == PL_MARK_ANGLE)
        return pl_format_angle(PL_DEGREES(pl_vec_angle(pl_vec_sub(mark->points[0], mark->centre),
                                                       pl_vec_sub(mark->points[1], mark->centre))),
                               notes->units);
    return pl_format_length(pl_vec_distance(mark->points[0], mark->points[1]), notes->units);
}

static void draw_mark(PlNotes *notes, const PlFeature *feature, const PlMark *mark,
                      const PlTransform *placement) {
    g_autofree char *text = mark_text(notes, feature, mark);
    PlVec3 points[2] = {pl_transform_point(placement, mark->points[0]),
                        pl_transform_point(placement, mark->points[1])};
    if (mark->kind == PL_MARK_NOTE)
        draw_note(notes, points[0], text, notes->theme->ink);
    else if (mark->kind == PL_MARK_ANGLE)
        draw_angle(notes, pl_transform_point(placement, mark->centre), points, text, notes->theme->ink);
    else
        draw_span(notes, points, mark->kind == PL_MARK_RADIUS, text, notes->theme->ink);
}

/* A cross marks an end where the torch runs into material. Of the other ends, the profile's start is a dot,
 * and every stroke that runs out has an arrow. */
static void draw_stroke_end(PlNotes *notes, PlVec3 before, PlVec3 end, bool concave, bool leaves) {
    PlVec2 from, tip;
    if (!project(notes, before, &from) || !project(notes, end, &tip))
        return;
    if (concave) {
        for (int slant = -1; slant <= 1; slant += 2) {
            cairo_move_to(notes->cr, tip.x - 5, tip.y - 5 * slant);
            cairo_line_to(notes->cr, tip.x + 5, tip.y + 5 * slant);
        }
        pl_pen_stroke(notes->cr, notes->theme->profile, notes->theme->label, PROFILE_WIDTH);
    } else if (leaves) {
        pl_pen_arrowhead(notes->cr, from, tip, notes->theme->profile, notes->theme->label);
    } else {
        pl_pen_dot(notes->cr, tip, DOT_RADIUS, notes->theme->profile, notes->theme->label);
    }
}

/* The label stands on the outer side of a curved stroke, so that it does not cover a small opening. */
static void name_level(PlNotes *notes, int level, const PlVec3 *points, int last) {
    /* Each level has its own place along the stroke. */
    double place = fmod(0.3 * level, 1) * last;
    int before = MIN((int)place, last - 1);
    PlVec2 from, to, opposite;
    if (!project(notes, points[before], &from) || !project(notes, points[before + 1], &to) ||
        !project(notes, points[(before + last / 2) % last], &opposite))
        return;
    PlVec2 run = pl_vec2_sub(to, from), outward = pl_vec2_sub(from, opposite);
    g_autofree char *text = g_strdup_printf(_("Level %d"), level);
    PlLabel *label =
        add_label(notes, text, notes->theme->profile, pl_vec2_add(from, pl_vec2_scale(run, place - before)),
                  pl_vec2_scale(run, 0.1));
    if (label)
        label->bearing = atan2(outward.y, outward.x);
}

static void draw_profile(PlNotes *notes, const PlProfile *profile, const PlTransform *placement) {
    for (guint i = 0; i < profile->strokes->len; i++) {
        const PlStroke *stroke = &g_array_index(profile->strokes, PlStroke, i);
        g_autoptr(GArray) samples = pl_stroke_sample(stroke);
        PlVec3 *points = (PlVec3 *)samples->data;
        int last = (int)samples->len - 1;
        for (int k = 0; k <= last; k++) {
            points[k] = pl_transform_point(placement, points[k]);
            trace(notes, points[k]);
        }
        pl_pen_stroke(notes->cr, notes->theme->profile, notes->theme->label, PROFILE_WIDTH);
        if (i == 0 || stroke->concave[0])
            draw_stroke_end(notes, points[1], points[0], stroke->concave[0], false);
        if (i + 1 == profile->strokes->len || stroke->concave[1] || stroke->extensions[1] > 0)
            draw_stroke_end(notes, points[last - 1], points[last], stroke->concave[1], true);
        if (i == 0)
            name_level(notes, profile->level, points, last);
    }
}

static void draw_boundary(PlNotes *notes, const PlReading *reading, const PlFeature *feature,
                          const PlTransform *placement) {
    g_autoptr(PlProfile) boundary = pl_feature_boundary(reading, feature);
    for (guint i = 0; boundary && i < boundary->strokes->len; i++) {
        g_autoptr(GArray) samples = pl_stroke_sample(&g_array_index(boundary->strokes, PlStroke, i));
        for (guint k = 0; k < samples->len; k++)
            trace(notes, pl_transform_point(placement, g_array_index(samples, PlVec3, k)));
        pl_pen_stroke(notes->cr, notes->theme->profile, notes->theme->label, LINE_WIDTH);
    }
}

void pl_notes_feature(PlNotes *notes, const PlReading *reading, int id, const PlTransform *placement,
                      const bool *omitted) {
    const PlFeature *feature = pl_reading_feature(reading, id), *cut = feature;
    draw_boundary(notes, reading, feature, placement);
    while (!cut->profiles && cut->parent != PL_NONE)
        cut = pl_reading_feature(reading, cut->parent);
    for (guint i = 0; cut->profiles && i < cut->profiles->len; i++)
        draw_profile(notes, g_ptr_array_index(cut->profiles, i), placement);
    for (guint i = 0; i < feature->marks->len; i++) {
        const PlMark *mark = &g_array_index(feature->marks, PlMark, i);
        if (!omitted || mark->kind == PL_MARK_NOTE || !omitted[mark->param])
            draw_mark(notes, feature, mark, placement);
    }
}

void pl_notes_remark(PlNotes *notes, const PlVec3 ends[2], const char *text) {
    draw_span(notes, ends, false, text, notes->theme->measure);
}

void pl_notes_measurement(PlNotes *notes, const PlMeasurement *measurement) {
    g_autofree char *text = pl_measurement_text(measurement, notes->units, "\n");
    const PlMeasure *first = &measurement->values[0];
    if (first->kind == PL_MEASURE_ANGLE)
        draw_angle(notes, first->centre, first->points, text, notes->theme->measure);
    else
        draw_span(notes, first->points, first->kind == PL_MEASURE_RADIUS, text, notes->theme->measure);
}

/* An arrow that would be too short to have a head starts further back, so that it still shows the way. */
static void draw_move(PlNotes *notes, const PlEditMark *mark, bool labelled) {
    PlVec2 tail, head;
    if (pl_vec_distance(mark->tail, mark->head) == 0 || !project(notes, mark->tail, &tail) ||
        !project(notes, mark->head, &head))
        return;
    double length = pl_vec2_distance(tail, head);
    if (length >= SHORTEST_MOVE || (labelled && length > PL_TINY)) {
        PlVec2 start =
            pl_vec2_add(head, pl_vec2_scale(pl_vec2_sub(tail, head), fmax(1, MIN_ARROWED_LENGTH / length)));
        cairo_move_to(notes->cr, start.x, start.y);
        cairo_line_to(notes->cr, head.x, head.y);
        pl_pen_stroke(notes->cr, notes->theme->ink, notes->theme->label, MOVE_WIDTH);
        pl_pen_arrowhead(notes->cr, start, head, notes->theme->ink, notes->theme->label);
    }
    g_autofree char *text = labelled ? pl_shift_text(mark->change->shift, notes->units) : NULL;
    PlLabel *label =
        add_label(notes, text, notes->theme->ink, pl_vec2_scale(pl_vec2_add(tail, head), 0.5), pl_vec2(0, 0));
    if (label)
        label->bearing = PL_PI / 2;
}

void pl_notes_edit(PlNotes *notes, const PlEditMark *mark, bool chosen) {
    g_autofree char *number = g_strdup_printf("%d", mark->edit + 1);
    PlVec2 pixel;
    PlLabel *label = project(notes, mark->place, &pixel)
                         ? add_label(notes, number, pl_colour_on(mark->colour), pixel, pl_vec2(0, 0))
                         : NULL;
    if (label)
        label->fill = mark->colour;
    draw_move(notes, mark, chosen);
}

static void trace_edge(const PlNotes *notes, const PlItem *item, int edge) {
    cairo_new_sub_path(notes->cr);
    PL_EACH_IN_SPAN(sample, item->part->edges[edge].samples) {
        trace(notes, pl_transform_point(&item->placement, item->part->samples[sample].point));
    }
}

void pl_notes_item(PlNotes *notes, const PlItem *item) {
    const PlPart *part = item->part;
    if (item->kind == PL_ITEM_EDGE)
        trace_edge(notes, item, item->id);
    if (item->kind == PL_ITEM_FACE) {
        bool all = part->faces[item->id].coedges.count <= MAX_MARKED_EDGES;
        PL_EACH_FACE_COEDGE(coedge, part, item->id) {
            if (all || part->loops[part->coedges[coedge].loop].outer)
                trace_edge(notes, item, part->coedges[coedge].edge);
        }
    }
    pl_pen_stroke(notes->cr, notes->theme->measure, notes->theme->label,
                  item->kind == PL_ITEM_EDGE ? ITEM_WIDTH : LINE_WIDTH);
    PlVec2 pixel;
    if (item->kind != PL_ITEM_EDGE && project(notes, item->point, &pixel))
        pl_pen_dot(notes->cr, pixel, item->kind == PL_ITEM_POINT ? 5 : 2, notes->theme->measure,
                   notes->theme->label);
}
