/* A mesh as regions, each on one plane, cylinder, cone, sphere or torus, or else freeform. */
#pragma once

#include "core/mesh/halfedge.h"

/* Facets that turn by more never lie on one surface: a ten-sided prism is a cylinder, and an octagon is not.
 */
#define PL_SHARP_TURN PL_RADIANS(40)

/* A sliver with its corners on a curved surface can stand almost square to it. */
#define PL_SLIVER_TILT PL_RADIANS(80)

/* On a rough surface a patch may stand square to it, as a riser does, but not face backwards: a cosine. */
#define PL_BACKWARDS (-0.35)

typedef enum {
    PL_REGION_FACET,   /* flat triangles that nothing else has claimed */
    PL_REGION_EXACT,   /* its corners lie on the surface, to the file's precision */
    PL_REGION_IMPLIED, /* a single row of facets, whose round surface follows from its neighbours */
    PL_REGION_LOOSE,   /* nearly so, as on a spline that stands for the surface */
    PL_REGION_ROUGH,   /* noise, scallops or stair steps lie about the surface */
} PlRegionGrade;

typedef struct {
    PlSurface surface;
    PlRegionGrade grade;
    int support;     /* how many corners it was fitted to */
    float tolerance; /* within which its corners were found */
    float sag;       /* the furthest that the middle of a facet hangs from the surface */
    float tilt;      /* the widest angle between a facet and the surface at its corners */
    bool sure; /* its border is an edge or a jump in curvature, so it is no piece of something smoother */
} PlRegion;

typedef enum {
    PL_ROUGH_STAIRS,
    PL_ROUGH_MARKS,
    PL_ROUGH_LEDGES,
    PL_ROUGH_GRID,
    PL_ROUGH_NOISE,
    PL_N_ROUGH_KINDS,
} PlRoughnessKind;

typedef struct PlPatchwork PlPatchwork;

typedef struct {
    const PlMesh *mesh;
    double size;      /* the diagonal of the mesh's box */
    double roughness; /* the tolerance that was given, or found to be needed; zero for a clean mesh */
    int *region_of;   /* each triangle; regions are connected */
    GArray *regions;  /* of PlRegion */
    bool *corner;     /* of each point: three facets meet there, so it is on the surface and not on a chord */
    PlPatchwork *work;              /* private to segmentation, which makes it on first use */
    double found[PL_N_ROUGH_KINDS]; /* the tolerance that each kind of roughness asked for, or zero */
} PlSegments;

static inline PlRegion *pl_segments_region(const PlSegments *segments, int region) {
    return &g_array_index(segments->regions, PlRegion, region);
}

static inline int pl_segments_count(const PlSegments *segments) {
    return (int)segments->regions->len;
}

/* The region beyond a side, or PL_NONE. */
static inline int pl_segments_across(const PlSegments *segments, int side) {
    int twin = segments->mesh->twins[side];
    return twin == PL_NONE ? PL_NONE : segments->region_of[twin / 3];
}

static inline bool pl_segments_is_border(const PlSegments *segments, int side) {
    return pl_segments_across(segments, side) != segments->region_of[side / 3];
}

/* How far a point that belongs to a surface may be from it. */
static inline double pl_segments_tolerance(const PlSegments *segments) {
    return MAX(segments->roughness, segments->mesh->precision);
}
