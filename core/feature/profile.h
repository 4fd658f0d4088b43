/* A path in the part's coordinates: the one that a torch follows to cut a level, or a feature's contour. */
#pragma once

#include "core/feature/feature.h"

G_BEGIN_DECLS

typedef enum {
    PL_STROKE_LINE,     /* two points */
    PL_STROKE_ARC,      /* start, middle and end; a full circle ends where it starts */
    PL_STROKE_POLYLINE, /* two or more points */
} PlStrokeKind;

typedef struct {
    PlStrokeKind kind;
    GArray *points;      /* of PlVec3 */
    GArray *angles;      /* of double: the level's angle at each point, in degrees; NULL where it is steady */
    PlVec3 centre, axis; /* an arc runs anticlockwise about its axis */
    int face;            /* the face of the top skin that it lies on or prolongs */
    double extensions[2]; /* by how much its start and end were lengthened */
    bool concave[2];      /* its start or end runs into material, so the torch cannot run out there */
} PlStroke;

struct PlProfile {
    int level;    /* from 1 at the top skin */
    double angle; /* degrees between the level's outward normal and the top skin's */
    bool closed;
    GArray *strokes; /* of PlStroke, in cutting order */
};

PlProfile *pl_profile_new(void);
void pl_profile_free(PlProfile *profile);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlProfile, pl_profile_free)

/* The feature owns the new, empty profile. */
PlProfile *pl_feature_add_profile(PlFeature *feature, int level, double angle);

/* The stroke is valid until the next one is added. */
PlStroke *pl_profile_add_stroke(PlProfile *profile, PlStrokeKind kind, const PlVec3 *points, int count);

/* Adds the stroke that runs along a coedge, on its face. */
void pl_profile_add_coedge(PlProfile *profile, const PlPart *part, int coedge);

/* The stroke as an array of PlVec3 that is fine enough to draw. */
GArray *pl_stroke_sample(const PlStroke *stroke);

/* The same, with chords that also stay within `sag` of an arc. */
GArray *pl_stroke_sample_within(const PlStroke *stroke, double sag);

G_END_DECLS
