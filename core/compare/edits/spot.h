/* Where a change is, and what sort of thing it is about. */
#pragma once

#include "core/compare/result.h"

/* The ball round a change's faces in one revision, in that part's own coordinates. */
typedef struct {
    PlVec3 centre;
    double radius;
} PlSpot;

/* A change without faces takes in the whole part. */
PlSpot pl_change_spot(const PlPartComparison *part, const PlChange *change, PlRevision revision);

/* The point of those faces that is nearest to `point`. */
PlVec3 pl_change_nearest(const PlPartComparison *part, const PlChange *change, PlRevision revision,
                         PlVec3 point);

static inline bool pl_change_has_form(const PlChange *change, PlProofForm form) {
    return change->kind == PL_CHANGE_FEATURE && pl_type_info(change->type)->form == form;
}

/* Faces that differ where no feature does, or only one that gathers them. */
static inline bool pl_change_is_outline(const PlChange *change) {
    return change->kind == PL_CHANGE_FACES ||
           (change->kind == PL_CHANGE_FEATURE && pl_type_info(change->type)->flags & PL_TYPE_GROUPING);
}

/* A feature or a use that went elsewhere, and is otherwise the same. */
static inline bool pl_change_is_move(const PlChange *change) {
    return change->params->len == 0 && change->moved > 0;
}

/* The pattern that the change's old feature is a member of, or PL_NONE. */
int pl_change_pattern(const PlPartComparison *part, const PlChange *change);

/* The change at the head of its chain of causes. */
int pl_change_root(const PlPartComparison *part, int index);

/* Does nothing where the change has a cause already, or would become its own. */
void pl_change_link(PlPartComparison *part, int index, int cause, PlLink link);
