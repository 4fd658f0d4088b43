/* A draft that has no points or triangles yet, with the exact geometry to make them from. Our reader and the
 * kernel both fill one. */
#pragma once

#include "core/base/job.h"
#include "core/geometry/parametric/parametric.h"
#include "core/model/draft.h"

G_BEGIN_DECLS

/* A vertex or an edge further than this, in millimetres, from what it should lie on is at fault. It is also
 * the widest gap that healing may bridge, and the kernel's own default for reading. */
#define PL_WIDEST_GAP 1

/* What a face lies on. */
typedef struct {
    PlSurface declared;             /* either half of a cone, and either sheet of a torus, may be meant */
    const PlParamSurface *freeform; /* needed where `declared` is freeform */
    bool reversed;                  /* the material lies on the side of the surface's own normal */
} PlCarrier;

typedef struct {
    PlDraft *draft;
    GArray *vertices; /* of PlVec3 */
    GArray *pieces;   /* of PlCurvePiece, for each edge */
    GArray *carriers; /* of PlCarrier, for each face */
} PlBrep;

PlBrep pl_brep_new(void);
void pl_brep_clear(PlBrep *brep);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlBrep, pl_brep_clear)

/* These return ids. Curves and surfaces are borrowed. A piece whose `first` is NaN runs forward between the
 * vertices, and one with no curve is straight. */
int pl_brep_add_vertex(PlBrep *brep, PlVec3 point);
int pl_brep_add_edge(PlBrep *brep, PlCurvePiece piece, int start, int end);
PlDraftFace *pl_brep_add_face(PlBrep *brep, PlCarrier carrier);

/* Chains the face's coedges from `first` on by their vertices, and marks where their loops end. */
void pl_brep_close_loop(const PlBrep *brep, PlDraftFace *face, guint first);

/* Finds the true shapes, samples the edges and triangulates the faces, on every core. Returns how many faces
 * are at fault; some of those have triangles all the same. */
int pl_brep_triangulate(PlBrep *brep, const PlJob *job);

/* Parts each triangulated freeform face that is really a run of planes and cylinders, as where a skin was
 * written as one spline across a bend. Returns whether there were any; all must then be triangulated again.
 */
bool pl_brep_split_runs(PlBrep *brep);

/* For a mesher of another kind: the true shapes and the edges' samples alone, and then our triangles for a
 * face that it gave up on. */
void pl_brep_find_shapes(PlBrep *brep, const PlJob *job);
void pl_brep_triangulate_face(PlBrep *brep, int face);

static inline PlCurvePiece *pl_brep_piece(const PlBrep *brep, int edge) {
    return &g_array_index(brep->pieces, PlCurvePiece, edge);
}

static inline PlCarrier *pl_brep_carrier(const PlBrep *brep, int face) {
    return &g_array_index(brep->carriers, PlCarrier, face);
}

static inline PlVec3 pl_brep_vertex(const PlBrep *brep, int vertex) {
    return g_array_index(brep->vertices, PlVec3, vertex);
}

G_END_DECLS
