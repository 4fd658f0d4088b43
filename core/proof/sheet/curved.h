/* The sizes of walls that curve or twist, defined once for the recogniser and for the proofs. All are taken
 * on edges, whose samples lie on the true surfaces. */
#pragma once

#include "core/geometry/block.h"
#include "core/model/query/crossing.h"

G_BEGIN_DECLS

/* A flange whose angle varies by less than this does not twist. */
#define PL_LEAST_TWIST PL_RADIANS(0.5)

/* A plane, a cylinder or a cone does not. A short twisted wall may pass for a torus. */
static inline bool pl_wall_may_twist(const PlPart *part, int face) {
    return part->faces[face].surface.kind > PL_SURFACE_CONE;
}

/* The coedges along which a wall's outer face leaves any of the faces in `bends`. NULL unless its virtual
 * sharp wanders against the wall: where that is freeform, or follows a joggle. */
GArray *pl_wall_list_entries(const PlPart *part, int wall, const GArray *bends);

/* The furthest that a wall reaches from its virtual sharp. */
typedef struct {
    double length;         /* NAN at first */
    PlVec3 sharp, heading; /* where that is measured */
} PlReach;

/* Each lengthens it: to a point, measured from the nearest place on the entries; or to all a face's outline.
 */
void pl_reach_point(PlReach *reach, const PlPart *part, const GArray *entries, PlVec3 point);
void pl_reach_face(PlReach *reach, const PlPart *part, const GArray *entries, int face);

/* Widens the range to hold every angle through which the bend beyond a wall's coedge turns. */
void pl_bend_widen_range(const PlPart *part, int foot, PlRange *range);

/* Of two near places on parallel surfaces, which may be curved: how far the second lies above the first. */
double pl_level_rise(PlNode from, PlNode to);

/* How far a place on the way from one to the other leans from those surfaces. */
double pl_level_lean(PlNode from, PlNode to, PlNode between);

/* The least width of a flat face round one opening, or NAN if it is no such ring. */
double pl_land_width(const PlPart *part, int face);

static inline PlNode pl_sample_node(PlSample sample) {
    return (PlNode){sample.point, sample.normals[0]};
}

G_END_DECLS
