#include "core/report/figure/figure.h"

#include "core/flatten/paths/paths.h"
#include "core/report/table.h"

/* In sizes of the text: no digit or small letter is wider, nor a line of them higher. */
#define LETTER_WIDTH 0.66
#define LINE_HEIGHT 1.2

/* Round the text of a balloon, and between the balloon and anything else. */
#define BALLOON_PADDING 1.6
#define BALLOON_GAP 1.0

/* From what is measured to the start of an extension line, to the dimension line, and to that line's end. */
#define EXTENSION_GAP 2.0
#define DIMENSION_OFFSET 11.0
#define EXTENSION_END 13.0
#define ARROW_LENGTH 4.5
#define ARROW_WIDTH 1.2

/* A label is tried in steps of this length, and a balloon on rings of such steps. */
#define STEP 3.0
#define MOST_STEPS 60

/* Of the dot at a leader's end. */
#define DOT_RADIUS 0.6

const PlStylusInfo *pl_stylus_info(PlStylus stylus) {
    static const PlStylusInfo styli[PL_N_STYLI] = {
        {0x1d2530ff, 0.6},
        {0x9aa5b1ff, 0.3},
        {0x1f5f99ff, 0.35},
        {0x00815eff, 0.5, 2, {5, 2}},
        {0xc24f00ff, 0.5, 4, {6, 1.5, 1, 1.5}},
        {0xaa4499ff, 0.45},
    };
    return &styli[stylus];
}

static void clear_label(gpointer label) {
    g_free(((PlFigureLabel *)label)->text);
}

PlPageFigure *pl_figure_new(PlVec2 size, const char *description) {
    PlPageFigure *figure = g_new(PlPageFigure, 1);
    *figure = (PlPageFigure){size, pl_text_plain(description),
                             .labels = g_array_new(FALSE, FALSE, sizeof(PlFigureLabel)),
                             .room = pl_room_new(PL_FIGURE_TEXT / 2)};
    g_array_set_clear_func(figure->labels, clear_label);
    for (PlStylus stylus = 0; stylus < PL_N_STYLI; stylus++)
        figure->paths[stylus] = g_ptr_array_new_with_free_func((GDestroyNotify)pl_path_free);
    return figure;
}

void pl_figure_free(PlPageFigure *figure) {
    for (PlStylus stylus = 0; stylus < PL_N_STYLI; stylus++)
        g_ptr_array_unref(figure->paths[stylus]);
    g_array_unref(figure->labels);
    pl_room_free(figure->room);
    g_free(figure->description);
    g_free(figure);
}

void pl_figure_add_path(PlPageFigure *figure, PlStylus stylus, PlPath *path) {
    pl_room_add_path(figure->room, path);
    g_ptr_array_add(figure->paths[stylus], path);
}

void pl_figure_add_line(PlPageFigure *figure, PlStylus stylus, PlVec2 from, PlVec2 to) {
    PlPath *path = pl_path_new();
    pl_path_add(path, (PlPathSpan){from, to, 0, PL_NONE}, 0);
    pl_figure_add_path(figure, stylus, path);
}

static PlVec2 half_size(const char *text) {
    return pl_vec2(LETTER_WIDTH * PL_FIGURE_TEXT * (double)g_utf8_strlen(text, -1) / 2,
                   LINE_HEIGHT * PL_FIGURE_TEXT / 2);
}

static bool has_room(const PlPageFigure *figure, PlPlot plot) {
    PlVec2 half = plot.along.x != 0 ? plot.half : pl_vec2(plot.half.y, plot.half.x);
    return plot.middle.x >= half.x && plot.middle.y >= half.y && plot.middle.x + half.x <= figure->size.x &&
           plot.middle.y + half.y <= figure->size.y && pl_room_is_free(figure->room, plot);
}

static void add_label(PlPageFigure *figure, const char *text, PlPlot plot, PlBalloon balloon) {
    pl_room_add_label(figure->room, plot);
    g_array_append_vals(figure->labels, &(PlFigureLabel){pl_text_plain(text), plot, balloon}, 1);
}

bool pl_figure_write(PlPageFigure *figure, const char *text, PlVec2 middle, bool upright, PlVec2 away) {
    for (int step = 0; step < MOST_STEPS; step++) {
        PlPlot plot = {pl_vec2_step(middle, away, step * STEP / 2), half_size(text), {!upright, upright}};
        if (has_room(figure, plot)) {
            add_label(figure, text, plot, PL_BALLOON_NONE);
            return true;
        }
    }
    return false;
}

static void draw_dimension(PlPageFigure *figure, PlVec2 from, PlVec2 to, PlVec2 outward) {
    PlVec2 ends[2] = {from, to}, tips[2];
    for (int end = 0; end < 2; end++) {
        tips[end] = pl_vec2_step(ends[end], outward, DIMENSION_OFFSET);
        pl_figure_add_line(figure, PL_STYLUS_NOTE, pl_vec2_step(ends[end], outward, EXTENSION_GAP),
                           pl_vec2_step(ends[end], outward, EXTENSION_END));

        /* Where they would meet, the arrows point at it from outside. */
        double length = pl_vec2_distance(from, to) > 3 * ARROW_LENGTH ? ARROW_LENGTH : -ARROW_LENGTH;
        PlVec2 back = pl_vec2_step(tips[end], pl_vec2_unit(pl_vec2_sub(ends[!end], ends[end])), length);
        for (int side = -1; side <= 1; side += 2)
            pl_figure_add_line(figure, PL_STYLUS_NOTE, tips[end],
                               pl_vec2_step(back, outward, side * ARROW_WIDTH));
    }
    pl_figure_add_line(figure, PL_STYLUS_NOTE, tips[0], tips[1]);
}

void pl_figure_dimension(PlPageFigure *figure, PlVec2 low, PlVec2 high, const char *width,
                         const char *height) {
    const PlVec2 corners[2] = {{high.x, low.y}, {low.x, high.y}}, outward[2] = {{0, -1}, {-1, 0}};
    const char *const texts[2] = {width, height};
    for (int i = 0; i < 2; i++)
        draw_dimension(figure, low, corners[i], outward[i]);
    for (int i = 0; i < 2; i++)
        pl_figure_write(figure, texts[i],
                        pl_vec2_step(pl_vec2_scale(pl_vec2_add(low, corners[i]), 0.5), outward[i],
                                     DIMENSION_OFFSET + half_size("").y + 1),
                        i, outward[i]);
}

static bool try_balloon(PlPageFigure *figure, PlBalloon balloon, const char *text, PlVec2 place, PlVec2 way,
                        double distance) {
    PlVec2 half = half_size(text);
    double radius =
        fmax(half.x, half.y) + (balloon == PL_BALLOON_ROUND ? BALLOON_PADDING : BALLOON_PADDING / 2);
    double rim = balloon == PL_BALLOON_ROUND ? radius : radius / fmax(fabs(way.x), fabs(way.y));
    PlVec2 end = pl_vec2_step(place, way, distance);
    PlPlot plot = {pl_vec2_step(end, way, rim), {radius + BALLOON_GAP, radius + BALLOON_GAP}, {1, 0}};
    if (!has_room(figure, plot) || !pl_room_can_join(figure->room, place, end))
        return false;
    pl_figure_add_line(figure, PL_STYLUS_NOTE, place, end);
    pl_figure_add_path(figure, PL_STYLUS_NOTE, pl_path_new_circle(place, DOT_RADIUS, PL_NONE));
    plot.half = pl_vec2(radius, radius);
    add_label(figure, text, plot, balloon);
    return true;
}

/* The rings start askew, so that a leader is not taken for an edge. */
bool pl_figure_add_balloon(PlPageFigure *figure, PlBalloon balloon, const char *text, PlVec2 place) {
    for (int ring = 2; ring < MOST_STEPS; ring++) {
        int count = 4 * (1 + ring / 2);
        for (int i = 0; i < count; i++) {
            double angle = 2 * PL_PI * (i + 0.5) / count;
            if (try_balloon(figure, balloon, text, place, pl_vec2(cos(angle), sin(angle)), ring * STEP))
                return true;
        }
    }
    return false;
}
