/* Tracks: the curves in which two faces meet when both are continued past their edges. */
#pragma once

#include "core/kernel/edit/edit.h"

G_BEGIN_DECLS

/* The surfaces of a part's faces, and of the walls that an edit adds after them. */
typedef struct {
    const PlPart *part;
    PlSolid *solid;
    GArray *walls; /* of PlSurface */
    double *work;  /* counts the points sought on them, so that a search can be bounded without a clock */
} PlSurfaces;

const PlSurface *pl_surfaces_get(const PlSurfaces *surfaces, int face);

/* The nearest point of a face's surface, and the normal there. */
PlNode pl_surfaces_foot(const PlSurfaces *surfaces, int face, PlVec3 point);

/* Whether two faces could be one. */
bool pl_surfaces_same(const PlSurfaces *surfaces, int face, int other, PlVec3 near);

/* Moves a point to where two faces meet nearby. */
bool pl_surfaces_settle(const PlSurfaces *surfaces, int left, int right, PlVec3 *point);

/* Places along a track are distances from its origin. */
typedef struct {
    const PlSurfaces *surfaces;
    int faces[2]; /* to its left and right */
    PlCurve curve;
    PlVec3 origin;
    double scale;     /* the size of the smallest detail to be expected */
    GArray *stations; /* of a spline: the part traced so far */
    bool ended[2];    /* tracing can go no further back, or ahead */
} PlTrack;

typedef struct {
    PlVec3 point, tangent;
    double place;
} PlStation;

/* From a point on both faces, roughly `toward` if that is not zero. NULL where they touch in no plain curve.
 */
PlTrack *pl_track_new(const PlSurfaces *surfaces, int left, int right, PlVec3 origin, PlVec3 toward,
                      double scale);

/* Along one of the part's edges from its start. `length` is the place of its end. */
PlTrack *pl_track_new_along(const PlSurfaces *surfaces, int edge, double scale, double *length);
void pl_track_free(PlTrack *track);

/* False past an end of the track. */
bool pl_track_at(PlTrack *track, double place, PlStation *station);

/* Adds points from one place to the other, both included, close enough together to define a spline. */
void pl_track_sample(PlTrack *track, double from, double to, GArray *points);

/* The first place, going from one toward the other, at which the track passes through a point. */
bool pl_track_reach(PlTrack *track, double from, double to, PlVec3 point, double *place);

typedef struct {
    PlStation at;
    double steepness; /* the sine of the angle at which the track meets the surface: zero where it only
                         touches */
} PlCrossing;

/* The first place, going from one toward the other, at which the track meets a face's surface. */
bool pl_track_cross(PlTrack *track, double from, double to, int face, PlCrossing *crossing);

G_END_DECLS
