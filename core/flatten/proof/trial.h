/* What the steps of a blank's proof share. */
#pragma once

#include "core/flatten/flat.h"
#include "core/flatten/unfold/unfold.h"

/* How the bend table carries one piece from the blank onto the part. A frame's z is the top skin's normal,
 * and its origin lies halfway through the thickness. */
typedef struct {
    bool known;               /* it is a flat wall, or a straight bend with a row */
    PlTransform frame;        /* of the wall, or of the sheet where the bend starts */
    PlVec2 anchor;            /* the place in the blank from which errors add up */
    PlVec2 start, onward;     /* a place where the bend starts, and the way across it */
    double angle;             /* positive toward the top skin; zero on a wall */
    double radius, allowance; /* halfway through the thickness; its width in the blank */
} PlHinge;

typedef struct {
    PlFlat *flat;
    const PlUnfolding *unfolding;
    const PlSheet *sheet;
    const PlPart *part;
    PlHinge *hinges; /* by piece */
    double slack;    /* how far a place may be missed */
} PlTrial;

/* proof.c. `piece` holds the point. */
void pl_trial_fail(const PlTrial *trial, PlFlawKind kind, int feature, int piece, PlVec3 point);

/* refold.c. Sets the hinges, and lays each wall and bend on the solid. */
void pl_trial_refold(const PlTrial *trial);

/* Where a place of a known piece comes to lie. */
PlNode pl_trial_fold(const PlTrial *trial, int piece, PlVec2 place);

/* edges.c. Every cut of the blank is an edge of the solid, and every edge of the solid is cut. */
void pl_trial_match_edges(const PlTrial *trial);

/* volume.c */
void pl_trial_weigh(const PlTrial *trial);
