/* How the annotations of two revisions differ. It has no bearing on whether they are the same shape. */
#pragma once

#include "core/compare/comparison.h"
#include "core/model/annotations.h"

G_BEGIN_DECLS

typedef struct {
    int part;                           /* in the comparison */
    PlStatus status;                    /* never unchanged */
    int ids[2];                         /* or PL_NONE */
    const PlAnnotation *annotations[2]; /* the documents own them; NULL likewise */
    bool moved;                         /* it is on other faces */
} PlAnnotationChange;

/* An array of PlAnnotationChange. It is empty unless both files have annotations that state their meaning. */
GArray *pl_compare_annotations(const PlComparison *comparison);

/* A translated sentence on what could not be compared, or NULL. */
const char *pl_annotations_caveat(const PlComparison *comparison);

/* Whether there is a change, or only one of the files has any. */
bool pl_annotations_differ(const PlComparison *comparison);

G_END_DECLS
