/* Sets text down the pages of a PDF. Lengths are points, from a page's top left corner. */
#pragma once

#include "core/report/page.h"

#include <pango/pangocairo.h>

G_BEGIN_DECLS

#define PL_PRESS_MARGIN 45.0

#define PL_PRESS_INK 0x1d2530ffu
#define PL_PRESS_MUTED 0x556170ffu
#define PL_PRESS_ACCENT 0x1f5f99ffu
#define PL_PRESS_RULE 0xd9dee4ffu
#define PL_PRESS_TINT 0xf4f6f8ffu

/* The room that a swatch takes before its label. */
#define PL_PRESS_SWATCH 10.0

typedef struct {
    double size;
    bool bold;
    PlColour colour;
} PlTextStyle;

typedef struct {
    const PlPage *page;
    cairo_t *cr; /* NULL while the pages are only counted */
    PangoLayout *layout;
    double width, bottom; /* of the type area */
    double y;             /* where the next thing goes */
    int number, n_pages;
} PlPress;

/* Lays text out in `width`, or on one line if that is zero, and returns its size. */
PlVec2 pl_press_set(PlPress *press, const char *text, const PlTextStyle *style, double width);

/* Draws text in `width`, and returns its height. */
double pl_press_text(PlPress *press, const char *text, const PlTextStyle *style, double x, double y,
                     double width, PangoAlignment alignment);

void pl_press_use_colour(PlPress *press, PlColour colour);
void pl_press_fill(PlPress *press, PlColour colour, double x, double y, double width, double height);
void pl_press_border(PlPress *press, double x, double y, double width, double height);

/* These two go right and down from (x, y). */
void pl_press_image(PlPress *press, cairo_surface_t *image, double x, double y, double width);
void pl_press_figure(PlPress *press, const PlPageFigure *figure, double x, double y);

/* Before a line of text whose top is at `y`. */
void pl_press_swatch(PlPress *press, PlColour colour, double x, double y);

/* Draws the footer and puts the page out. */
void pl_press_end_page(PlPress *press);

/* Turns to a new page unless `height` fits on this one, and says whether it did. */
bool pl_press_need(PlPress *press, double height);

/* A table's title, on the same page as `following` points of what comes under it. */
void pl_press_title(PlPress *press, const char *title, double following);

void pl_press_table(PlPress *press, const PlTable *table);

G_END_DECLS
