#include "render/notes/callouts.h"

#include "core/annotation/features.h"
#include "core/annotation/places.h"
#include "render/notes/frames.h"
#include "render/notes/pen.h"

/* In pixels. */
#define LINE_WIDTH 1.0
#define CHOSEN_WIDTH 1.6

/* Cairo's coordinates do not reach further. */
#define FAR_OUTSIDE 1e5

/* The opacity of the others while one is chosen. */
#define FADED 0.22

/* More frames would bury the part. */
#define MAX_FRAMES 60

typedef struct {
    cairo_t *cr;
    const PlCamera *camera;
    const PlTransform *placement;
} Sheet;

static bool project(const Sheet *sheet, PlVec3 point, PlVec2 *pixel) {
    return pl_camera_project(sheet->camera, pl_transform_point(sheet->placement, point), pixel) &&
           fabs(pixel->x) < FAR_OUTSIDE && fabs(pixel->y) < FAR_OUTSIDE;
}

static void draw_graphic(const Sheet *sheet, const PlGraphic *graphic, PlColour colour, double width) {
    cairo_t *cr = sheet->cr;
    pl_pen_colour(cr, colour);
    int at = 0;
    PL_EACH_ID(end, graphic->ends) {
        cairo_new_sub_path(cr);
        for (PlVec2 pixel; at < end; at++)
            if (project(sheet, g_array_index(graphic->points, PlVec3, at), &pixel))
                cairo_line_to(cr, pixel.x, pixel.y);
            else
                cairo_new_sub_path(cr);
    }
    cairo_set_line_width(cr, width);
    cairo_stroke(cr);

    /* All are wound one way, so that where two overlap neither cancels the other. */
    for (guint i = 0; i + 2 < graphic->triangles->len; i += 3) {
        const PlVec3 *corners = &g_array_index(graphic->triangles, PlVec3, i);
        PlVec2 a, b, c;
        if (!project(sheet, corners[0], &a) || !project(sheet, corners[1], &b) ||
            !project(sheet, corners[2], &c))
            continue;
        bool turned = (b.x - a.x) * (c.y - a.y) < (b.y - a.y) * (c.x - a.x);
        cairo_move_to(cr, a.x, a.y);
        cairo_line_to(cr, turned ? c.x : b.x, turned ? c.y : b.y);
        cairo_line_to(cr, turned ? b.x : c.x, turned ? b.y : c.y);
        cairo_close_path(cr);
    }
    cairo_fill(cr);
}

/* Of a part that is used many times, the first use alone shows them. */
static const PlAnnotations *shown_on(const PlScene *scene, const PlCallouts *callouts, int part,
                                     int *occurrence) {
    const PlAnnotations *set = callouts->shown ? pl_model_annotations(pl_scene_model(scene), part) : NULL;
    *occurrence = set ? pl_scene_first_use(scene, part) : PL_NONE;

    /* A file hides the patches that mark a zone of a face, but not what it says of them. */
    const PlModel *model = pl_scene_model(scene);
    bool patch = !pl_model_part(model, part)->closed && pl_model_is_hidden(model, part);
    return set && (patch || pl_scene_visibility(scene, *occurrence) != PL_HIDDEN) ? set : NULL;
}

static GArray *list_graphics(const PlAnnotations *set, const char *view) {
    GArray *ids = pl_id_list_new();
    for (int id = 0; !view && id < (int)set->graphics->len; id++)
        pl_ids_add(ids, id);
    const PlSavedView *saved = view ? pl_annotations_find_view(set, view) : NULL;
    if (saved)
        g_array_append_vals(ids, saved->graphics->data, saved->graphics->len);
    return ids;
}

static void add_frame(GArray *frames, const Sheet *sheet, const PlModel *model, int part, int id,
                      PlColour colour) {
    const PlAnnotations *set = pl_model_annotations(model, part);
    PlFrame frame = {pl_annotation_at(set, id), colour};
    PlNode anchor;
    PlTransform back = pl_transform_invert(sheet->placement);
    PlVec3 toward = pl_transform_direction(&back, sheet->camera->frame.z);
    bool strokes_say_all =
        frame.annotation->kind >= PL_ANNOTATION_NOTE && frame.annotation->graphics->len > 0;
    if (frames->len < MAX_FRAMES && !strokes_say_all &&
        (pl_annotation_find_in_sight(set, id, pl_model_part(model, part), toward, &anchor) ||
         pl_annotation_anchor(set, id, pl_model_part(model, part), &anchor)) &&
        project(sheet, anchor.point, &frame.anchor))
        g_array_append_val(frames, frame);
}

static void draw_chosen(Sheet sheet, const PlScene *scene, const PlCallouts *callouts, const PlTheme *theme,
                        GArray *frames) {
    const PlModel *model = pl_scene_model(scene);
    int part = pl_model_occurrence(model, callouts->occurrence)->part;
    const PlAnnotations *set = pl_model_annotations(model, part);
    sheet.placement = pl_scene_placement(scene, callouts->occurrence);
    PL_EACH_ID(graphic, pl_annotation_at(set, callouts->annotation)->graphics)
        draw_graphic(&sheet, pl_graphic_at(set, graphic), theme->measure, CHOSEN_WIDTH);
    add_frame(frames, &sheet, model, part, callouts->annotation, theme->measure);
    g_autoptr(GArray) datums = pl_annotation_find_datums(set, callouts->annotation);
    PL_EACH_ID(datum, datums)
        add_frame(frames, &sheet, model, part, datum, theme->ink);
}

void pl_callouts_draw(cairo_t *cr, const PlScene *scene, const PlCallouts *callouts, const PlCamera *camera,
                      const PlTheme *theme, const PlUnits *units) {
    const PlModel *model = pl_scene_model(scene);
    g_autoptr(GArray) frames = g_array_new(FALSE, FALSE, sizeof(PlFrame));
    Sheet sheet = {cr, camera};
    cairo_save(cr);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
    for (int part = 0, occurrence; part < (int)model->parts->len && callouts->shown; part++) {
        const PlAnnotations *set = shown_on(scene, callouts, part, &occurrence);
        if (!set)
            continue;
        sheet.placement = pl_scene_placement(scene, occurrence);
        g_autoptr(GArray) graphics = list_graphics(set, callouts->view);
        PL_EACH_ID(graphic, graphics)
            draw_graphic(&sheet, pl_graphic_at(set, graphic),
                         pl_colour_with_alpha(theme->ink, callouts->chosen ? FADED : 1), LINE_WIDTH);
        PL_EACH_ANNOTATION(id, set)
            if (!callouts->view && !callouts->chosen && pl_annotation_at(set, id)->graphics->len == 0)
                add_frame(frames, &sheet, model, part, id, theme->ink);
    }
    if (callouts->chosen)
        draw_chosen(sheet, scene, callouts, theme, frames);
    pl_frames_draw(cr, frames, pl_vec2(camera->width, camera->height), theme->label, units);
    cairo_restore(cr);
}

PlBox pl_callouts_extent(const PlScene *scene, const PlCallouts *callouts, const PlTransform *frame) {
    PlBox box = pl_box_empty();
    PlTransform back = pl_transform_invert(frame);
    for (int part = 0, occurrence; part < (int)pl_scene_model(scene)->parts->len && callouts->shown; part++) {
        const PlAnnotations *set = shown_on(scene, callouts, part, &occurrence);
        if (!set)
            continue;
        PlTransform into = pl_transform_then(pl_scene_placement(scene, occurrence), &back);
        g_autoptr(GArray) graphics = list_graphics(set, callouts->view);
        PL_EACH_ID(graphic, graphics) {
            const GArray *lists[] = {pl_graphic_at(set, graphic)->points,
                                     pl_graphic_at(set, graphic)->triangles};
            for (int k = 0; k < 2; k++)
                for (guint i = 0; i < lists[k]->len; i++)
                    box = pl_box_add(box, pl_transform_point(&into, g_array_index(lists[k], PlVec3, i)));
        }
    }
    return box;
}
