/* The map of one wall or bend onto the plane. A whole line through the thickness goes to one point. */
#pragma once

#include "core/flatten/path.h"
#include "core/recognize/sheet/sheet.h"

/* Where a point goes, and how the sheet is turned there. */
typedef struct {
    PlVec2 point;
    PlVec3 x;      /* the direction on the part that becomes the x axis */
    PlVec3 normal; /* of the top skin */
} PlImage;

/* A place halfway through the thickness, on the border of a piece. Seen from the top the piece is on its
 * left. */
typedef struct {
    PlVec3 point, tangent, normal;
} PlBorder;

typedef enum {
    PL_CHART_PLANE,
    PL_CHART_CYLINDER,
    PL_CHART_FOLD, /* a bend with skins that are not concentric, taken as the cylinder of its inner one */
    PL_CHART_CONE,
    PL_CHART_FREEFORM, /* curved one way only, and unrolled from node to node */
    PL_CHART_SWEPT,    /* each cut across its entry is straightened by itself, which stretches it */
} PlChartKind;

typedef struct PlChart PlChart;

struct PlChart {
    PlChartKind kind;
    const PlSheet *sheet;
    int piece;
    double k_factor;
    PlVec2 turn, shift; /* from its own plane to the blank's */

    /* Of the neutral layer. On a cone the origin is its apex. */
    PlVec3 origin, axis;
    PlVec3 spoke; /* from the axis to the middle of the face; on a plane, its x axis */
    double radius, half_angle;
    double sweep; /* about the axis */
    double sense; /* 1 where the top skin is the outer one, else -1 */
    bool trimmed; /* its outside bulges into a mitre, for which the blank has no room: it ends where its walls
                     do */
    double ends[2]; /* there, along the axis */

    PlImage *nodes;      /* on a freeform face, of each of its nodes */
    const PlChart *base; /* on a swept piece, the one that it is entered from */
};

/* Gives the piece a chart that keeps lengths, in a plane of its own. False if it has none. */
bool pl_chart_unroll(PlChart *chart);
/* Moves such a chart to meet another along a link of its piece. */
void pl_chart_attach(PlChart *chart, const PlChart *other, int link);
void pl_chart_clear(PlChart *chart);

PlImage pl_chart_map(const PlChart *chart, PlVec3 point);

/* How far apart two charts put a link of the first one's piece, at the worst. */
double pl_chart_mismatch(const PlChart *chart, const PlChart *other, int link);

/* How far a point lies outside the piece's thickness or sweep. A wall is taken to be endless. */
double pl_chart_excess(const PlChart *chart, PlVec3 point);

/* The straight line along the middle of a cylinder, fold or cone. False on other charts. */
bool pl_chart_middle(const PlChart *chart, PlVec2 *point, PlVec2 *direction);

/* The unit direction in the blank of a direction along the sheet. */
static inline PlVec2 pl_image_direction(const PlImage *image, PlVec3 direction) {
    return pl_vec2_unit(pl_vec2(pl_vec_dot(direction, image->x),
                                pl_vec_dot(direction, pl_vec_cross(image->normal, image->x))));
}

/* swept.c */
/* Whether a bend's skins are not a thickness apart: one is sharp, or has a radius of its own. */
bool pl_piece_is_fold(const PlSheet *sheet, int piece);
/* The face on which a piece is measured; PL_NONE on a fold that is sharp on both sides. */
int pl_piece_main_face(const PlSheet *sheet, int piece);
/* The coedge on which a piece's link is measured. */
int pl_border_coedge(const PlSheet *sheet, int piece, int link);
PlBorder pl_border_at(const PlSheet *sheet, int piece, int link, double fraction);
/* The point halfway through a piece's thickness that is nearest to a point, with the top skin's normal. */
PlNode pl_piece_settle(const PlSheet *sheet, int piece, PlVec3 point);
PlImage pl_swept_map(const PlChart *chart, PlVec3 point);

/* freeform.c */
bool pl_freeform_unroll(PlChart *chart);
PlImage pl_freeform_map(const PlChart *chart, PlVec3 point);
