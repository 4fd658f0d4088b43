/* Rays and nearest points on a part, in logarithmic time. Safe to call from several threads. */
#pragma once

#include "core/geometry/block.h"
#include "core/model/part.h"
#include "core/model/query/tree.h"

G_BEGIN_DECLS

typedef struct {
    int face, triangle;
    PlVec3 point, normal; /* moved from the triangle onto the true surface, unless that is freeform */
    double distance;
} PlHit;

/* The first face that the ray meets further than `from` and nearer than `to`, from either side.
 * `direction` is a unit vector. `skip_face` is passed through, and may be PL_NONE. */
bool pl_part_cast_ray(const PlPart *part, PlVec3 origin, PlVec3 direction, double from, double to,
                      int skip_face, PlHit *hit);

/* The nearest point of the part's surface, if there is one within `reach`. */
bool pl_part_nearest(const PlPart *part, PlVec3 point, double reach, PlHit *hit);

/* The nearest point of one face. */
PlHit pl_face_nearest(const PlPart *part, int face, PlVec3 point);

/* Whether the point lies in the material of a closed part. */
bool pl_part_contains(const PlPart *part, PlVec3 point);

/* Visits the faces, or a face's triangles, that may reach into the box. */
void pl_part_walk_faces(const PlPart *part, PlBox box, PlVisitFunc visit, gpointer data);
void pl_face_walk_triangles(const PlPart *part, int face, PlBox box, PlVisitFunc visit, gpointer data);

/* How far a face reaches along a unit vector. Exact also where a ball or a ring bulges between its nodes. */
PlRange pl_face_reach(const PlPart *part, int face, PlVec3 direction);

/* The furthest that the part reaches along a unit vector. */
double pl_part_reach(const PlPart *part, PlVec3 direction);

void pl_part_index_free(PlPartIndex *index);

G_END_DECLS
