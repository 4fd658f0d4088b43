/* Principal curvatures, and Koenderink's shape index and curvedness. Convex is positive. */
#pragma once

#include "core/model/part.h"

G_BEGIN_DECLS

/* The nine types in the order of their shape index, then flat. */
typedef enum {
    PL_FORM_SPHERICAL_CUP,
    PL_FORM_TROUGH,
    PL_FORM_RUT,
    PL_FORM_SADDLE_RUT,
    PL_FORM_SADDLE,
    PL_FORM_SADDLE_RIDGE,
    PL_FORM_RIDGE,
    PL_FORM_DOME,
    PL_FORM_SPHERICAL_CAP,
    PL_FORM_FLAT,
    PL_N_FORMS,
} PlForm;

typedef struct {
    double greatest, least; /* the principal curvatures, in 1/mm */
    double shape_index;     /* from -1, a cup, through a saddle to 1, a cap; zero where flat */
    double curvedness;      /* the root mean square of the principal curvatures */
    PlForm form;
} PlCurvature;

/* Where the curvedness is below `flat`, the form is flat. */
PlCurvature pl_curvature_from_principal(double a, double b, double flat);

/* One for each of part->nodes, of any part; free it with g_free(). Exact on a plane, cylinder, cone, sphere
 * or torus. On a freeform face it is measured from that face's triangles alone. */
PlCurvature *pl_part_curvatures(const PlPart *part);

/* Translated, such as "Saddle ridge". */
const char *pl_form_label(PlForm form);

/* Measures one curvature for each node, from how the normals turn along the triangles round it. */
void pl_curvature_measure(const PlNode *nodes, int n_nodes, const PlTriangle *triangles, int n_triangles,
                          int first_node, double flat, PlCurvature *curvatures);

G_END_DECLS
