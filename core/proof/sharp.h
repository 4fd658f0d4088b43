/* The sharp part: faces as they would be if the faces classed as blends and chamfers had not been cut. Sizes
 * are stated and proved on it, so that a round on a rim changes none. */
#pragma once

#include "core/feature/reading.h"
#include "core/geometry/block.h"

G_BEGIN_DECLS

/* What is looked past. */
typedef enum {
    PL_PAST_BLENDS,
    PL_PAST_CHAMFERS, /* and blends */
} PlPast;

/* False for PL_NONE. */
static inline bool pl_sharp_passes(const PlReading *reading, int face, PlPast past) {
    PlFaceClass face_class = face != PL_NONE ? reading->faces[face].face_class : PL_CLASS_UNCLASSIFIED;
    return face_class == PL_CLASS_BLEND || (past == PL_PAST_CHAMFERS && face_class == PL_CLASS_CHAMFER);
}

/* What a face meets across one of its coedges. */
typedef struct {
    int face;    /* the neighbour itself, unless the coedge runs along a blend or chamfer */
    int coedge;  /* that face's own, on the far side; PL_NONE when nothing was looked past */
    double turn; /* between the two faces' normals: positive if convex */
    double gap;  /* from the coedge to the far side */
} PlBeyond;

PlBeyond pl_sharp_beyond(const PlReading *reading, int coedge, PlPast past);

/* Moves a sample of the coedge onto the sharp edge. Its normals become those of the two faces there. */
PlSample pl_sharp_sample(const PlPart *part, int coedge, const PlBeyond *beyond, PlSample sample);

/* Appends to an array of PlSample those of the coedge's sharp edge, and a break after them: see
 * pl_samples_extent(). An edge where a strip ends has none. */
void pl_sharp_trace(const PlReading *reading, int coedge, const PlBeyond *beyond, PlPast past,
                    GArray *samples);

/* How far a sharp face reaches along a unit vector. */
PlRange pl_sharp_reach(const PlReading *reading, int face, PlVec3 direction, PlPast past);

/* What is left of a sharp reach within the part itself. */
PlRange pl_sharp_clamp(const PlPart *part, PlRange reach, PlVec3 direction);

/* The first ledge that a tool coming down a wall along `inward` would meet: a flat that the wall stands on.
 * Returns the wall's coedge there, or PL_NONE. */
int pl_sharp_find_ledge(const PlReading *reading, int wall, PlVec3 inward, double *level);

/* A sharp face in the half section round an axis. */
typedef struct {
    PlRange along; /* from the origin */
    PlRange radii; /* of its outline, and of a cone's tip or a ring's tube */
} PlHalfSection;

PlHalfSection pl_sharp_section(const PlReading *reading, int face, PlVec3 origin, PlVec3 axis, PlPast past);

G_END_DECLS
