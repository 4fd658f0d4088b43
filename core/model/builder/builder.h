/* The steps from a draft to a part. Private to this folder. */
#pragma once

#include "core/model/draft.h"

/* One use of a draft edge by a draft face. */
typedef struct {
    int edge, piece; /* the draft's edge and face */
    bool reversed;
    int next; /* in its loop */
    int twin; /* the use that runs the other way, or PL_NONE */
} PlUse;

typedef struct {
    const PlDraft *draft;
    PlPart *part;
    int n_uses;
    PlUse *uses;      /* piece after piece */
    int *first_use;   /* of each piece, and one past the last */
    int *face_of;     /* each piece's maximal face */
    int *first_piece; /* of each maximal face */
    int *next_piece;  /* of the same face, or PL_NONE */
} PlBuild;

/* Pairs the uses, and gathers the pieces into faces with their surfaces, triangles and sources. */
void pl_build_faces(PlBuild *build);

/* Fills loops, coedges, edges and vertices, and the samples' points and tangents. */
void pl_build_boundary(PlBuild *build);

/* Fills the samples' normals, and the edges' lengths and convexity. */
void pl_build_convexity(PlPart *part, double smooth_angle);

/* Tells outer loops from inner ones, and puts them first. */
void pl_build_order_loops(PlPart *part);

/* Fills areas, centroids, boxes and the volume. */
void pl_build_measures(PlPart *part);
