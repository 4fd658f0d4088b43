/* Blends: faces that a rolling ball left in place of an edge or a vertex. */
#pragma once

#include "core/feature/reading.h"

G_BEGIN_DECLS

typedef enum {
    PL_BLEND_NONE,
    PL_BLEND_EDGE,   /* a strip between two supports */
    PL_BLEND_VERTEX, /* a patch where three or more strips meet */
} PlBlendKind;

/* What one of a blend face's edges is to that face. */
typedef enum {
    PL_ROLE_NONE,   /* the face is no blend */
    PL_ROLE_SPRING, /* along the strip, where the ball touched a support */
    PL_ROLE_CLIFF,  /* along the strip, where the ball ran on a sharp edge in place of a support */
    PL_ROLE_CROSS,  /* across the strip, smoothly on to the next blend face */
    PL_ROLE_END,    /* any other: where the strip runs into a face, or something was cut through it */
} PlBlendRole;

typedef struct {
    PlBlendKind kind;
    bool convex;
    bool variable;
    bool cliff;    /* one side is a cliff edge; that side's support is the face across it */
    bool on_blend; /* a support is itself a blend */
    double radius; /* the mean where it varies; zero on a vertex blend that is no sphere */
    double min_radius, max_radius;
    double turn;   /* the widest angle between its two supports' normals, across the strip */
    double length; /* along the strip, the mean of its two sides */
    /* The face on each side of an edge blend, along the longest edge there. Where a side has several, they
     * are the neighbours across its spring edges. PL_NONE where a side has shrunk to a point or was cut off.
     */
    int supports[2];
} PlBlendFace;

/* Candidates: by shape alone, the corner of a pocket and the round end of a lug are blends too. Faces that
 * turn through half a circle between parallel supports, such as the end of a slot, are not. */
typedef struct {
    const PlPart *part;
    PlBlendFace *faces; /* one for each face of the part */
    PlBlendRole *roles; /* one for each coedge */
    signed char *sides; /* for each spring or cliff coedge 0 or 1, as in `supports`; otherwise -1 */
} PlBlends;

/* The part must outlive the result. */
PlBlends *pl_blends_find(const PlPart *part);
void pl_blends_free(PlBlends *blends);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlBlends, pl_blends_free)

/* False for PL_NONE. */
static inline bool pl_blends_has(const PlBlends *blends, int face) {
    return face != PL_NONE && blends->faces[face].kind != PL_BLEND_NONE;
}

/* The face on the far side of the edge blend that lies across `coedge`, or PL_NONE when `coedge` is not along
 * one. `coedge` belongs to a support. */
int pl_blends_look_past(const PlBlends *blends, int coedge);

/* Makes features of the candidates that a recogniser has given the class of a blend and no feature. Each
 * becomes a child of the innermost feature that owns a face it rests on. */
void pl_blends_add_features(PlReading *reading, const PlBlends *blends);

G_END_DECLS
