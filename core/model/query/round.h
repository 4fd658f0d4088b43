/* Faces round an axis. */
#pragma once

#include "core/model/part.h"

G_BEGIN_DECLS

/* Whether a face is a cylinder, cone, sphere or torus round an axis. */
bool pl_face_is_round(const PlPart *part, int face, PlVec3 origin, PlVec3 axis);

/* The angle that faces cover round an axis. */
double pl_faces_sweep(const PlPart *part, const int *faces, int count, PlVec3 origin, PlVec3 axis);

G_END_DECLS
