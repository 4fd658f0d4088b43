#include "core/report/balloons.h"

#include "core/annotation/features.h"
#include "core/annotation/places.h"
#include "core/base/i18n.h"
#include "core/measure/frame.h"
#include "core/report/picture-scale.h"

#include <pango/pangocairo.h>

/* From two opposite corners, above and below. */
#define N_VIEWS 4

/* In the picture's pixels. */
#define RADIUS 19.0
#define TEXT_SIZE 21
#define CLEARANCE 5

/* Places are tried in so many rings of so many directions round what a balloon points at. */
#define N_RINGS 12
#define N_DIRECTIONS 16

#define ANNOTATED_COLOUR 0x9fc3e8ffu

typedef struct {
    int number;
    PlVec2 tip, centre;
    bool hidden; /* what it points at */
} Balloon;

typedef struct {
    PlTransform frame;
    cairo_surface_t *image;
    GArray *balloons;
} View;

static PlColour face_colour(const PlDocument *document, int part, int face, gconstpointer data) {
    g_autoptr(GArray) on = pl_annotations_on_faces(pl_model_annotations(document->model, part), &face, 1);
    return on->len > 0 ? ANNOTATED_COLOUR : PL_PAGE_PLAIN_COLOUR;
}

/* It goes to the emptiest picture that shows its place. */
static void add_balloon(View *views, int n_views, const PlAnnotations *set, int id, const PlPart *part) {
    PlNode best, place;
    if (!pl_annotation_anchor(set, id, part, &best))
        return;
    View *chosen = NULL;
    for (View *view = views; view < views + n_views; view++) {
        if (chosen && chosen->balloons->len <= view->balloons->len)
            continue;
        if (pl_annotation_find_in_sight(set, id, part, view->frame.z, &place)) {
            chosen = view;
            best = place;
        }
    }
    Balloon balloon = {id + 1, .hidden = !chosen};
    chosen = chosen ? chosen : &views[id % n_views];
    if (pl_picture_locate(chosen->image, best.point, &balloon.tip))
        g_array_append_val(chosen->balloons, balloon);
}

static bool is_free(const View *view, guint n_placed, PlVec2 centre) {
    if (centre.x < RADIUS + 2 || centre.x > cairo_image_surface_get_width(view->image) - RADIUS - 2 ||
        centre.y < RADIUS + 2 || centre.y > cairo_image_surface_get_height(view->image) - RADIUS - 2)
        return false;
    for (guint i = 0; i < view->balloons->len; i++) {
        const Balloon *other = &g_array_index(view->balloons, Balloon, i);
        if (pl_vec2_length(pl_vec2_sub(centre, other->tip)) < RADIUS + 2 * CLEARANCE ||
            (i < n_placed && pl_vec2_length(pl_vec2_sub(centre, other->centre)) < 2 * RADIUS + CLEARANCE))
            return false;
    }
    return true;
}

/* The directions fan out from the one that leads away from the picture's middle. */
static void place_balloon(const View *view, guint index) {
    Balloon *balloon = &g_array_index(view->balloons, Balloon, index);
    double outward = atan2(balloon->tip.y - cairo_image_surface_get_height(view->image) / 2.0,
                           balloon->tip.x - cairo_image_surface_get_width(view->image) / 2.0);
    for (int i = 0; i < N_RINGS * N_DIRECTIONS; i++) {
        int ring = i / N_DIRECTIONS, turn = (i % N_DIRECTIONS + 1) / 2 * (i % 2 ? -1 : 1);
        double angle = outward + 2 * PL_PI * turn / N_DIRECTIONS, away = RADIUS * (3 + 1.5 * ring);
        balloon->centre = pl_vec2_add(balloon->tip, pl_vec2(away * cos(angle), away * sin(angle)));
        if (is_free(view, index, balloon->centre))
            return;
    }
    balloon->centre = balloon->tip;
}

static void set_ink(cairo_t *cr) {
    cairo_set_source_rgb(cr, 0.72, 0.11, 0.11);
}

static void draw_number(cairo_t *cr, PangoLayout *layout, const Balloon *balloon) {
    cairo_new_path(cr);
    cairo_arc(cr, balloon->centre.x, balloon->centre.y, RADIUS, 0, 2 * PL_PI);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_fill_preserve(cr);
    set_ink(cr);
    cairo_stroke(cr);
    g_autofree char *number = g_strdup_printf("%d", balloon->number);
    g_autoptr(PangoFontDescription) font = pango_font_description_from_string("Sans");
    pango_font_description_set_absolute_size(font, TEXT_SIZE * PANGO_SCALE * 2.4 /
                                                       fmax((double)strlen(number), 2.4));
    pango_layout_set_font_description(layout, font);
    pango_layout_set_text(layout, number, -1);
    int width, height;
    pango_layout_get_pixel_size(layout, &width, &height);
    cairo_move_to(cr, balloon->centre.x - width / 2.0, balloon->centre.y - height / 2.0);
    pango_cairo_show_layout(cr, layout);
}

static void draw_balloons(const View *view) {
    cairo_t *cr = cairo_create(view->image);
    g_autoptr(PangoLayout) layout = pango_cairo_create_layout(cr);
    set_ink(cr);
    for (guint i = 0; i < view->balloons->len; i++) {
        place_balloon(view, i);
        const Balloon *balloon = &g_array_index(view->balloons, Balloon, i);
        cairo_set_dash(cr, (double[]){CLEARANCE}, balloon->hidden, 0);
        cairo_move_to(cr, balloon->centre.x, balloon->centre.y);
        cairo_line_to(cr, balloon->tip.x, balloon->tip.y);
        cairo_stroke(cr);
        cairo_arc(cr, balloon->tip.x, balloon->tip.y, CLEARANCE - 1, 0, 2 * PL_PI);
        cairo_fill(cr);
    }
    cairo_set_dash(cr, NULL, 0, 0);
    for (guint i = 0; i < view->balloons->len; i++)
        draw_number(cr, layout, &g_array_index(view->balloons, Balloon, i));
    cairo_destroy(cr);
}

void pl_page_add_balloons(PlPage *page, const PlDocument *document, int part,
                          const PlReportOptions *options) {
    const PlReading *reading = pl_document_reading(document, part);
    const PlAnnotations *set = pl_model_annotations(document->model, part);
    PlVec3 size;
    PlTransform frame = pl_reading_frame(reading, &size);
    View views[N_VIEWS];
    int n_views = 0;
    for (int below = 0; below < (reading->part->closed ? 2 : 1); below++) {
        PlTransform turned = pl_transform_frame(frame.origin, frame.z, pl_vec_negate(frame.x));
        PlSubject subject = {document, part, face_colour,
                             .caption = below ? _("From below") : _("From above")},
                  subjects[2] = {subject, subject};
        subjects[0].view = pl_page_view(&frame, below);
        subjects[1].view = pl_page_view(&turned, below);
        if (!pl_page_add_pictures(page, options, subjects))
            break;
        const PlPicture *pictures = pl_page_block(page, page->blocks->len - 1)->pictures;
        for (int i = 0; i < 2 && pictures[1].image; i++)
            views[n_views++] =
                (View){subjects[i].view, pictures[i].image, g_array_new(FALSE, FALSE, sizeof(Balloon))};
    }
    PL_EACH_ANNOTATION(id, set)
        if (n_views > 0 && pl_annotation_at(set, id)->kind != PL_ANNOTATION_GRAPHIC)
            add_balloon(views, n_views, set, id, reading->part);
    for (int i = 0; i < n_views; i++) {
        draw_balloons(&views[i]);
        g_array_unref(views[i].balloons);
    }
}
