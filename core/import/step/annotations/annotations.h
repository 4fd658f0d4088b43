/* The annotations of one STEP file, before they are shared out among its parts. */
#pragma once

#include "core/import/step/products.h"
#include "core/model/annotations.h"

/* What ties an annotation to the shape. */
typedef struct {
    int product; /* that it is drawn on, or PL_NONE */
    int n_first; /* of its items, how many are at a dimension's first end; PL_NONE if it has no ends */
} PlStepTie;

typedef struct {
    PlAnnotations *set;    /* with the entity numbers of faces, edges and the like for faces, in any order */
    GArray *ties;          /* of PlStepTie, one for each annotation */
    GArray *view_products; /* of int, one for each view */
    GArray *broken;        /* of int: the entity numbers of those that are left out */
} PlStepAnnotations;

/* NULL, at no cost, for a file that has none. Nothing in the file is taken on trust. */
PlStepAnnotations *pl_step_annotations_read(const PlStepFile *file, const PlStepTree *tree);
void pl_step_annotations_free(PlStepAnnotations *annotations);
