/* The regions at one moment, as a graph of patches and their contacts. */
#pragma once

#include "core/mesh/segment/regions.h"

typedef struct {
    int patch;
    float length;
    float turn; /* the mean along it: positive if convex */
} PlContact;

typedef struct {
    PlVec3 normal, centre; /* means over its area */
    double area, perimeter;
    PlSpan corners, contacts;
    int n_triangles, n_sides; /* those on its border */
} PlPatch;

/* Patch `i` is region `i`. */
struct PlPatchwork {
    const PlSegments *segments;
    int count;
    PlPatch *patches;
    int *corners; /* points of the mesh */
    PlContact *contacts;
};

/* It lasts until the regions are numbered anew. */
const PlPatchwork *pl_segments_patchwork(PlSegments *segments);
void pl_patchwork_free(PlPatchwork *work);

static inline PlVec3 pl_patchwork_corner(const PlPatchwork *work, int corner) {
    return work->segments->mesh->points[work->corners[corner]];
}

/* Of a strip; half as much for a square. */
static inline double pl_patch_width(const PlPatch *patch) {
    return 2 * patch->area / MAX(patch->perimeter, PL_TINY);
}

/* The long sides of a strip each have this share of its perimeter or more. */
#define PL_LONG_SIDE 0.3

/* The width of a strip between convex and concave square edges, if it is narrow enough; else zero. */
double pl_patch_step_width(const PlPatchwork *work, int id, double widest);

static inline bool pl_contact_is_square(const PlContact *contact) {
    return fabs(fabsf(contact->turn) - PL_PI / 2) < PL_SQUARE_AS_FORGED;
}

static inline bool pl_contact_is_soft(const PlContact *contact) {
    return fabsf(contact->turn) < PL_SHARP_TURN;
}

/* Steps of this prime visit every item once, and all parts of a list early. */
#define PL_STRIDE 2654435761U

/* The `i`th of `wanted` places spread over `count`, without the regular stride that could follow one row. */
static inline int pl_spread(int i, int wanted, int count) {
    double jitter = i * 0.6180339887498949;
    return wanted >= count ? i : (int)((i + jitter - floor(jitter)) * count / wanted);
}
