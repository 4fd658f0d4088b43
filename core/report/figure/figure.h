/* A line drawing in a report, whose labels cross no line and no other label. Lengths are points, and y is up.
 */
#pragma once

#include "core/model/part.h"
#include "core/report/drawing/room.h"

G_BEGIN_DECLS

/* The type area of A4, the narrower paper. */
#define PL_FIGURE_WIDTH 505.0

#define PL_FIGURE_TEXT 7.0

/* What a dimension needs beside the thing that it measures. */
#define PL_FIGURE_DIMENSION_ROOM 26.0

typedef enum {
    PL_STYLUS_EDGE,
    PL_STYLUS_TANGENT,
    PL_STYLUS_NOTE,
    PL_STYLUS_BEND_UP,
    PL_STYLUS_BEND_DOWN,
    PL_STYLUS_FORMED,
    PL_N_STYLI
} PlStylus;

typedef struct {
    PlColour colour;
    double width;
    int n_dashes;
    double dashes[4];
} PlStylusInfo;

const PlStylusInfo *pl_stylus_info(PlStylus stylus);

typedef enum {
    PL_BALLOON_NONE,
    PL_BALLOON_ROUND,
    PL_BALLOON_SQUARE,
} PlBalloon;

typedef struct {
    char *text;
    PlPlot plot; /* with its balloon; it runs along x or y */
    PlBalloon balloon;
} PlFigureLabel;

typedef struct {
    PlVec2 size;
    char *description;            /* for those who cannot see it */
    GPtrArray *paths[PL_N_STYLI]; /* of PlPath */
    GArray *labels;               /* of PlFigureLabel */
    PlRoom *room;
} PlPageFigure;

PlPageFigure *pl_figure_new(PlVec2 size, const char *description);
void pl_figure_free(PlPageFigure *figure);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlPageFigure, pl_figure_free)

/* Lines come before the labels that are to keep clear of them. The first takes over the path. */
void pl_figure_add_path(PlPageFigure *figure, PlStylus stylus, PlPath *path);
void pl_figure_add_line(PlPageFigure *figure, PlStylus stylus, PlVec2 from, PlVec2 to);

/* Writes along x or y, at `middle` or else further along `away`. Returns whether there was room. */
bool pl_figure_write(PlPageFigure *figure, const char *text, PlVec2 middle, bool upright, PlVec2 away);

/* Dimensions the two sides of a box, below it and to its left. */
void pl_figure_dimension(PlPageFigure *figure, PlVec2 low, PlVec2 high, const char *width,
                         const char *height);

/* As near as there is room, with a leader to the place. Returns whether there was any. */
bool pl_figure_add_balloon(PlPageFigure *figure, PlBalloon balloon, const char *text, PlVec2 place);

/* As an element of an HTML page. */
void pl_figure_append_svg(const PlPageFigure *figure, GString *html);

G_END_DECLS
