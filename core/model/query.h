/* Rays and nearest points on a part, in logarithmic time. Safe to call from several threads. */
#pragma once

#include "core/model/part.h"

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

void pl_part_index_free(PlPartIndex *index);

G_END_DECLS
