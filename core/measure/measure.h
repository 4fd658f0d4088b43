/* Sizes of points, edges and faces, and the distances and angles between them, on their true shapes. */
#pragma once

#include "core/feature/units.h"
#include "core/model/part.h"

G_BEGIN_DECLS

typedef enum {
    PL_ITEM_POINT,
    PL_ITEM_EDGE,
    PL_ITEM_FACE,
} PlItemKind;

/* Something to measure. Points here and in results are in the coordinates that `placement` leads to. */
typedef struct {
    PlItemKind kind;
    PlVec3 point;       /* the point itself, or where the edge or face was chosen */
    const PlPart *part; /* this and the rest are not needed for a point */
    int id;
    PlTransform placement;
} PlItem;

typedef enum {
    PL_MEASURE_DISTANCE,        /* square to planes and lines, which count as endless */
    PL_MEASURE_CENTRE_DISTANCE, /* the same, from the centre or axis of something round */
    PL_MEASURE_LEAST_DISTANCE,  /* between the items within their borders */
    PL_MEASURE_ANGLE,           /* degrees, from the first point to the second about `centre` */
    PL_MEASURE_DIAMETER,        /* between two opposite points */
    PL_MEASURE_RADIUS,          /* from the centre to a point */
    PL_MEASURE_LENGTH,
    PL_MEASURE_AREA,
    PL_MEASURE_POSITION, /* the first point */

} PlMeasureKind;

/* Where it has only one place, both points are that place. */
typedef struct {
    PlMeasureKind kind;
    double value;
    PlVec3 points[2], centre;
} PlMeasure;

/* One or more values, the main one first. */
typedef struct {
    int count;
    PlMeasure values[2];
    bool planar; /* it lies in a drawing, which has no Z */
} PlMeasurement;

PlMeasurement pl_measure_size(const PlItem *item);
/* A distance runs from `a` to `b`. */
PlMeasurement pl_measure_between(const PlItem *a, const PlItem *b);

/* The point of the item that is nearest to `point`. */
PlVec3 pl_item_nearest(const PlItem *item, PlVec3 point);

/* A point of each item such that no other two are nearer to each other. */
void pl_items_closest(const PlItem *a, const PlItem *b, PlVec3 points[2]);

/* Each value with its name and unit, such as "Diameter 4 mm", with `separator` between them. Every distance
 * is followed by its ΔX, ΔY and ΔZ. */
char *pl_measurement_text(const PlMeasurement *measurement, const PlUnits *units, const char *separator);

G_END_DECLS
