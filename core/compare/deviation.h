/* How far the surface of each revision lies from the other's, point by point, for colouring. */
#pragma once

#include "core/compare/comparison.h"
#include "core/feature/units.h"

G_BEGIN_DECLS

/* How many steps a legend of the scale has. */
#define PL_DEVIATION_STEPS 5

typedef struct {
    /* For each part of a revision's model: NULL, or millimetres for each node. They are positive where the
     * new revision has more metal, and NAN on a face that is the same. */
    GPtrArray *nodes[2];
    double range; /* the scale runs from minus this to this */
} PlDeviation;

/* Measures the faces that differ, and between a mesh and a solid all faces. With `only`, just that part. */
PlDeviation *pl_deviation_new(const PlComparison *comparison, const PlPartComparison *only, const PlJob *job);
void pl_deviation_free(PlDeviation *deviation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlDeviation, pl_deviation_free)

/* Whether the colours tell what the part's changes do not: its shape differs, or one revision is a mesh. */
bool pl_deviation_is_telling(const PlPartComparison *part);

/* A colour for each node of a part, or NULL where none of it was measured. */
PlColour *pl_deviation_colours(const PlDeviation *deviation, const PlPart *part, PlRevision revision, int id);

/* The scale's colour from 0, for metal taken away, to 1, for metal added. */
PlColour pl_deviation_ramp(double position);

/* The value at a place on the scale, with its sign: "+0.5 mm". */
char *pl_deviation_label(const PlDeviation *deviation, double position, const PlUnits *units);

G_END_DECLS
