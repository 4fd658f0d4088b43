/* What is said of a machined part as a whole: the stock that it needs, its diameters, and its section. */
#pragma once

#include "core/feature/reading.h"

G_BEGIN_DECLS

/* A row of the turning table: a cylinder or a taper along the axis, on the sharp part. */
typedef struct {
    bool inner;
    double diameter;       /* of a taper, at its wider end */
    double small_diameter; /* the same as `diameter` on a cylinder */
    double taper;          /* the included angle in degrees, or zero */
    double start, length;  /* along the axis, from the origin */
    int feature;           /* or PL_NONE */
    GArray *faces;         /* of int */
} PlTurningRow;

/* Tube or an extrusion, as it is bought and sawn. */
typedef struct {
    PlWord shape;         /* either tube, round, rectangular or other; PL_NO_WORD if the part is no bar */
    double width, height; /* of the section; the width is the larger */
    double wall;          /* of a tube, or zero */
    double length;

} PlBar;

/* The least piece that holds the part, with no allowance. */
typedef struct {
    double diameter;      /* of round bar, or zero for a block */
    double width, height; /* of a block */
    double length;        /* zero if nothing is said */
} PlStock;

struct PlWorkpiece {
    PlVec3 origin, axis; /* the middle of one end of the stock, and the way to the other */
    PlVec3 across;       /* the way of its width */
    GArray *turning;     /* of PlTurningRow: the outer ones, then the inner, each by their start */
    PlBar bar;
    PlStock stock;
    /* The outlines of a turned part's half section, with x along the axis, or of a bar's section about its
     * middle, with x across it. Each is an array of PlVec2. */
    GPtrArray *section;
};

PlWorkpiece *pl_workpiece_new(void);
void pl_workpiece_free(PlWorkpiece *workpiece);

static inline PlTurningRow *pl_turning_row(const PlWorkpiece *workpiece, guint row) {
    return &g_array_index(workpiece->turning, PlTurningRow, row);
}

G_END_DECLS
