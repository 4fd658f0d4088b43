/* The rows, grids and circles that like features lie in. */
#pragma once

#include "core/recognize/machined/measure.h"

G_BEGIN_DECLS

/* Like features, with a tree for finding them by place. */
typedef struct {
    const PlSurvey *survey;
    const GArray *ids;
    PlVec3 *places;
    bool *used;
    PlBoxTree *tree;
    double tolerance;
} PlField;

typedef struct {
    GArray *members; /* of int: indices into the field, row by row or round the circle */
    int columns, rows;
    double pitches[2];     /* along a row or a circle's chord, and from row to row */
    PlVec3 centre, normal; /* of a circle; the normal is zero otherwise */
    double step;           /* the angle between neighbouring places on it */
    bool hub;              /* a bore or a turned diameter lies round its centre */
} PlLayout;

static inline const PlFeature *pl_field_feature(const PlField *field, int member) {
    return pl_reading_feature(field->survey->reading, pl_ids_get(field->ids, member));
}

static inline bool pl_layout_is_circle(const PlLayout *layout) {
    return pl_vec_length(layout->normal) > 0;
}

/* The best layout of unused features that `seed` is in. The caller owns its members, which may be none. */
PlLayout pl_layout_find(const PlField *field, int seed);

/* Negative when `a` is the better: it has more members, or is the plainer, or the closer. */
int pl_layout_compare(const PlField *field, const PlLayout *a, const PlLayout *b);

G_END_DECLS
