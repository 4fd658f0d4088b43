/* A set of patches on trial as one surface. Private to this folder. */
#pragma once

#include "core/mesh/segment/patchwork.h"

#define PL_KIND(kind) (1U << (kind))
#define PL_ALL_KINDS (PL_KIND(PL_SURFACE_FREEFORM) - 1)

typedef enum {
    PL_SEED_ROUND, /* spreads evenly over patches of like size */
    PL_SEED_STRIP, /* crosses long sides, and so follows a row of narrow triangles */
} PlSeedShape;

typedef struct {
    const PlPatchwork *work;
    double tolerance;
    double max_turn;   /* between neighbouring facets */
    bool rough;        /* the facets' normals mean little */
    const bool *taken; /* the patches that may not join */
    int trial;         /* marks what belongs to this candidate */
    int *patch_trial;  /* the last trial that each patch was a member of */
    int *point_trial, *point_place;
    GArray *members; /* of patches */
    GArray *nodes;   /* of PlNode: their corners, with the sum of their normals there */
    PlSurface surface;
    double scatter, worst; /* of the corners from the surface: the standard deviation, and the furthest */
} PlCandidate;

/* How far a patch strays from a surface, in distance and in angle. */
typedef struct {
    double sag, tilt;
} PlDeviation;

PlCandidate pl_candidate_new(const PlPatchwork *work, double tolerance, bool rough, const bool *taken);
void pl_candidate_clear(PlCandidate *candidate);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlCandidate, pl_candidate_clear)

/* Empties it for another trial. */
void pl_candidate_reset(PlCandidate *candidate);
void pl_candidate_add(PlCandidate *candidate, int id);

/* Starts a trial with the patches round `seed`, until there are so many corners and patches or no more. */
void pl_candidate_gather(PlCandidate *candidate, int seed, PlSeedShape shape, int corners, int patches);

/* Takes the simplest of these kinds that fits within the tolerance about as well as any. With `challenge` the
 * present surface stays unless one is much better, or simpler and as good. Returns whether it took one. */
bool pl_candidate_choose(PlCandidate *candidate, unsigned kinds, bool challenge);

/* Fits the present kind of surface to the members again. */
void pl_candidate_refit(PlCandidate *candidate);

/* How far the furthest corner of a patch is from the surface. */
double pl_candidate_distance(const PlCandidate *candidate, int patch);

/* Whether the patch lies on the surface. `deviation` may be NULL. */
bool pl_candidate_fits(const PlCandidate *candidate, int id, PlDeviation *deviation);

/* The share of the members' area that faces the way of the surface: 0.7 on a stair at 45 degrees. */
double pl_candidate_coherence(const PlCandidate *candidate);

/* The share of the members' area that the largest of them has. */
double pl_candidate_largest_share(const PlCandidate *candidate);

/* Whether the members prove the surface, and do not fit it by symmetry or for want of corners.
 * `region_of` has each patch's region. `shallow` says that they hang no further from it than this mesh's
 * chords do elsewhere. */
bool pl_candidate_is_proven(const PlCandidate *candidate, const int *region_of, bool shallow);

/* How many numbers fix a surface of this kind. */
int pl_surface_freedoms(PlSurfaceKind kind);

static inline bool pl_candidate_has(const PlCandidate *candidate, int patch) {
    return candidate->patch_trial[patch] == candidate->trial;
}

static inline const PlPatch *pl_candidate_member(const PlCandidate *candidate, guint i) {
    return &candidate->work->patches[pl_ids_get(candidate->members, i)];
}

/* Whether the candidate may spread over this contact. */
static inline bool pl_candidate_may_cross(const PlCandidate *candidate, const PlContact *contact) {
    return !candidate->taken[contact->patch] && !pl_candidate_has(candidate, contact->patch) &&
           fabsf(contact->turn) < candidate->max_turn;
}
