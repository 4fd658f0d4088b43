/* Where on a part a leader to an annotation may end. */
#pragma once

#include "core/model/annotations.h"

G_BEGIN_DECLS

/* A place on its largest face, or else where its strokes come nearest. False if it has neither. */
bool pl_annotation_anchor(const PlAnnotations *set, int id, const PlPart *part, PlNode *anchor);

/* Such a place that can be seen from far off along the unit vector `toward`, if one is found. */
bool pl_annotation_find_in_sight(const PlAnnotations *set, int id, const PlPart *part, PlVec3 toward,
                                 PlNode *place);

G_END_DECLS
