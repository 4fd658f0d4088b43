/* Every wall and bend of a sheet, laid out in one plane. */
#pragma once

#include "core/flatten/unfold/chart.h"

typedef struct {
    const PlChart *chart; /* its own; where it is pressed, that of the wall that it is pressed from */
    bool pressed;
    bool stretched; /* it had to give way for the blank to lie flat */
} PlPlacement;

typedef struct PlUnfolding {
    const PlReading *reading;
    const PlSheet *sheet;
    const PlPart *part;
    double tolerance;       /* how closely paths follow the part */
    PlChart *charts;        /* by piece */
    PlPlacement *pieces;    /* by piece */
    PlPlacement *unpressed; /* the same, but with the rims of lightening holes laid flat */
} PlUnfolding;

/* Fails when the sheet cannot be laid flat without a cut, or not at all. */
PlUnfolding *pl_unfold(const PlReading *reading, double k_factor, const double *by_row, GError **error);
void pl_unfolding_free(PlUnfolding *unfolding);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlUnfolding, pl_unfolding_free)

/* The piece that holds a point of a face; the face may be on a skin or on a cut. */
int pl_unfolding_locate(const PlUnfolding *unfolding, int face, PlVec3 point);

/* The feature that owns a piece. */
int pl_unfolding_feature(const PlUnfolding *unfolding, int piece);

/* Whether the face belongs to a feature that a tool presses from the whole blank. A tab with a gap round it
 * is cut and bent instead. */
bool pl_face_is_pressed(const PlReading *reading, int face);

static inline bool pl_type_has_bent_rim(PlFeatureType type) {
    return type == PL_FEATURE_LIGHTENING_HOLE || type == PL_FEATURE_LIGHTENING_CUTOUT;
}

static inline PlImage pl_unfolding_map(const PlUnfolding *unfolding, int piece, PlVec3 point) {
    return pl_chart_map(unfolding->pieces[piece].chart, point);
}
