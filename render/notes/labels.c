#include "render/notes/labels.h"

#include "render/theme.h"

/* In pixels. */
#define PADDING_X 6
#define PADDING_Y 2
#define CLEARANCE 3
#define STAND_OFF 26
#define ARROW_ROOM 36

/* The cosine above which a leader would run along its own line and hide the arrows. */
#define ALONGSIDE 0.85

/* Places are tried in so many rings of so many directions round the anchor. */
#define RINGS 4
#define DIRECTIONS 8

static bool is_clear(PlLabelPlace place, const PlLabelPlace *taken, int count, PlVec2 picture) {
    if (place.centre.x < place.half.x || place.centre.x > picture.x - place.half.x ||
        place.centre.y < place.half.y || place.centre.y > picture.y - place.half.y)
        return false;
    for (int i = 0; i < count; i++) {
        PlVec2 gap = pl_vec2_sub(place.centre, taken[i].centre),
               least = pl_vec2_add(place.half, taken[i].half);
        if (fabs(gap.x) < least.x + CLEARANCE && fabs(gap.y) < least.y + CLEARANCE)
            return false;
    }
    return true;
}

PlLabelPlace pl_label_find_place(const PlLabel *label, PlVec2 half, const PlLabelPlace *taken, int count,
                                 PlVec2 picture) {
    PlLabelPlace own = {label->anchor, half};
    own.half.x = label->fill ? fmax(own.half.x, own.half.y) : own.half.x;
    double length = pl_vec2_length(label->line);
    if (length > 2 * own.half.x + ARROW_ROOM && is_clear(own, taken, count, picture))
        return own;
    for (int i = 0; i < RINGS * DIRECTIONS; i++) {
        /* The directions fan out to both sides of its bearing. */
        int ring = i / DIRECTIONS, turn = (i % DIRECTIONS + 1) / 2 * (i % 2 == 0 ? 1 : -1);
        double angle = label->bearing + 2 * PL_PI * turn / DIRECTIONS, away = STAND_OFF * (1 + ring);
        PlVec2 step = pl_vec2(cos(angle) * (away + own.half.x), sin(angle) * (away + own.half.y));
        PlLabelPlace place = {pl_vec2_add(label->anchor, step), own.half};
        bool hides_line = fabs(pl_vec2_dot(step, label->line)) > ALONGSIDE * pl_vec2_length(step) * length;
        if (!hides_line && is_clear(place, taken, count, picture))
            return place;
    }
    return own;
}

void pl_labels_draw(cairo_t *cr, const GArray *labels, GArray *taken, PlVec2 picture, PlColour background) {
    if (labels->len == 0)
        return;
    guint n_obstacles = taken->len;
    PlLabelPlace *all = (PlLabelPlace *)g_array_set_size(taken, n_obstacles + labels->len)->data,
                 *places = all + n_obstacles;
    for (guint i = 0; i < labels->len; i++) {
        const PlLabel *label = &g_array_index(labels, PlLabel, i);
        PlVec2 size = pl_pen_layout_size(label->layout);
        places[i] = pl_label_find_place(label, pl_vec2(size.x / 2 + PADDING_X, size.y / 2 + PADDING_Y), all,
                                        (int)(n_obstacles + i), picture);
        cairo_move_to(cr, label->anchor.x, label->anchor.y);
        cairo_line_to(cr, places[i].centre.x, places[i].centre.y);
        pl_pen_stroke(cr, label->fill ? pl_colour_on(background) : label->colour, background, 1);
    }
    for (guint i = 0; i < labels->len; i++) {
        const PlLabel *label = &g_array_index(labels, PlLabel, i);
        PlVec2 corner = pl_vec2_sub(places[i].centre, places[i].half);
        corner = pl_vec2(round(corner.x), round(corner.y));
        pl_pen_rounded_box(cr, corner.x + 0.5, corner.y + 0.5, 2 * places[i].half.x - 1,
                           2 * places[i].half.y - 1, label->fill ? places[i].half.y - 0.5 : 5);
        pl_pen_colour(cr, (label->fill ? label->fill : background) | 0xff);
        cairo_fill_preserve(cr);
        pl_pen_colour(cr, pl_colour_with_alpha(label->colour, 0.55));
        cairo_set_line_width(cr, 1);
        cairo_stroke(cr);
        pl_pen_show(cr, label->layout, pl_vec2_add(corner, places[i].half), label->colour);
    }
}
