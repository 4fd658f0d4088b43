/* The edge of a skin that a bevel runs along, and the sections across it. Defined once for the recogniser and
 * for the proof. */
#pragma once

#include "core/geometry/block.h"
#include "core/model/query/crossing.h"

G_BEGIN_DECLS

#define PL_MAX_LEVELS 8

/* A face that leans less than this from square is a straight cut with draft. */
#define PL_LEAST_BEVEL (PL_RADIANS(2) - PL_ANGLE_TOLERANCE)

/* A level's angle may wander this much along its edge and be steady, and across it and be straight. */
#define PL_STEADY_ANGLE PL_RADIANS(1)

/* A skin's coedges along one face, which only holes part from each other. */
typedef struct {
    int first, last;
    double length; /* with the holes */
    bool closed;
} PlRim;

PlRim pl_rim_follow(const PlPart *part, int coedge);

/* Its coedge after this one, or PL_NONE. */
int pl_rim_next(const PlPart *part, const PlRim *rim, int coedge);

/* The place at a distance from its start. Unless it is NULL, `coedge` is set: to PL_NONE over a hole. */
PlSample pl_rim_at(const PlPart *part, const PlRim *rim, double along, int *coedge);

/* Away from the material, in the skin's plane. */
static inline PlVec3 pl_rim_outward(PlSample sample) {
    return pl_vec_cross(sample.tangent, sample.normals[0]);
}

/* In a cross-section, x runs outward from the top skin's edge and y down from the top skin. */
typedef struct {
    int face;         /* PL_NONE for the square corner of a vertex bevel */
    int upper, lower; /* its coedges along the skins; PL_NONE where it ends in a point */
    PlVec2 from, to;
    double angle;  /* between its outward normal and the top skin's */
    double radius; /* zero if it is straight, and negative if it is hollow */
    PlRange range; /* of its angle along the edge; zero unless that varies */
    bool upright;  /* it is a straight cut, although the skin curves away from it */
} PlLevel;

typedef struct {
    PlLevel levels[PL_MAX_LEVELS];
    int n_levels;
    bool plain; /* its levels are straight, each faces one way, and they meet at convex edges */
} PlSection;

static inline bool pl_level_faces_up(const PlLevel *level) {
    return !level->upright && level->angle < PL_PI / 2 - PL_LEAST_BEVEL;
}

static inline bool pl_level_faces_down(const PlLevel *level) {
    return !level->upright && level->angle > PL_PI / 2 + PL_LEAST_BEVEL;
}

static inline bool pl_level_varies(const PlLevel *level) {
    return level->range.high > level->range.low;
}

/* A place in the section at a sample of the top skin's edge. */
static inline PlVec3 pl_section_point(PlSample sample, PlVec2 at) {
    return pl_vec_step(pl_vec_step(sample.point, pl_rim_outward(sample), at.x), sample.normals[0], -at.y);
}

/* The section at one place of a rim. */
typedef struct {
    double along;
    PlSection section;
} PlSlice;

/* Of PlSlice: sections at even steps, down to the skin that lies about `depth` below, but for those that run
 * into a hole or a corner. NULL unless most of them cross the same faces. */
GArray *pl_rim_slice(const PlPart *part, const PlRim *rim, double depth);

/* Their mean, with the range of each angle that varies. */
PlSection pl_slices_average(const PlPart *part, const PlRim *rim, const GArray *slices);

G_END_DECLS
