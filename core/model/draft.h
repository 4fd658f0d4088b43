/* A boundary as a reader finds it: faces may be split, and seams may be there. It is the only way to a part.
 */
#pragma once

#include "core/model/part.h"

G_BEGIN_DECLS

/* A unit vector that no designed edge is likely to be square to: for sorting points, and for rays. */
#define PL_SKEW pl_vec(0.5345224838, 0.2672612419, 0.8017837257)

typedef struct {
    PlVec3 point;
    PlVec3 tangent; /* zero to have it worked out from the curve or the neighbouring points */
} PlDraftPoint;

typedef struct {
    PlCurve curve;   /* runs from start to end */
    int vertices[2]; /* any numbers from zero up that are equal where edges meet */
    PlSpan points;   /* two or more, both ends included */
} PlDraftEdge;

typedef struct {
    int edge;
    bool reversed;
    bool ends_loop; /* the last of its loop; a loop's coedges are in order, with the face to their left */
} PlDraftCoedge;

typedef struct {
    PlSurface surface;
    GArray *coedges;   /* of PlDraftCoedge, loop after loop */
    GArray *nodes;     /* of PlNode; a freeform face's edges take their normals from the nearest of these */
    GArray *triangles; /* of PlTriangle, numbering this face's nodes */
    int source;        /* the STEP entity number, or zero */
    int patch;         /* freeform faces with the same number above zero lie on one surface */
    PlColour colour;
    double fit_error;
} PlDraftFace;

typedef struct {
    char *name;
    bool from_mesh;
    double tolerance, angle_tolerance; /* become the part's */
    double smooth_angle;               /* edges that turn less are smooth */
    GArray *points;                    /* of PlDraftPoint */
    GArray *edges;                     /* of PlDraftEdge */
    GPtrArray *faces;                  /* of PlDraftFace */
    GPtrArray *warnings;
} PlDraft;

/* An empty draft with the tolerances of an exact solid. */
PlDraft *pl_draft_new(const char *name);
void pl_draft_free(PlDraft *draft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlDraft, pl_draft_free)

/* Returns the edge's id. */
int pl_draft_add_edge(PlDraft *draft, PlCurve curve, int start, int end, const PlDraftPoint *points,
                      int count);

/* An empty face for the caller to fill. */
PlDraftFace *pl_draft_add_face(PlDraft *draft, PlSurface surface);

static inline PlDraftFace *pl_draft_face(const PlDraft *draft, int face) {
    return (PlDraftFace *)g_ptr_array_index(draft->faces, face);
}

static inline PlDraftCoedge *pl_draft_coedge(const PlDraftFace *face, guint i) {
    return &g_array_index(face->coedges, PlDraftCoedge, i);
}

static inline PlDraftEdge *pl_draft_edge(const PlDraft *draft, int edge) {
    return &g_array_index(draft->edges, PlDraftEdge, edge);
}

/* An edge's point number `i` with its tangent, counted and turned the way that it is used.
 * A negative `i` counts from the end. */
PlDraftPoint pl_draft_point(const PlDraft *draft, int edge, bool reversed, int i);

/* For each edge, how many more uses run along it than against it. Free the array with g_free(). */
int *pl_draft_balances(const PlDraft *draft);

/* Disjoint sets of its faces, joined wherever they share an edge. Free them with g_free(). */
int *pl_draft_join_faces(const PlDraft *draft);

/* The coedges of the loop that begins at `first`: none after the last loop. */
PlSpan pl_draft_loop_at(const PlDraftFace *face, int first);

#define PL_EACH_DRAFT_LOOP(loop, face)                                                                       \
    for (PlSpan loop = pl_draft_loop_at(face, 0); loop.count > 0;                                            \
         loop = pl_draft_loop_at(face, loop.first + loop.count))

/* Makes those of the face's coedges run the other way. */
void pl_draft_reverse_run(PlDraftFace *face, PlSpan run);

/* Puts the material on the face's other side. */
void pl_draft_flip_face(PlDraftFace *face);

/* Reflects all of it in the plane x = 0. */
void pl_draft_mirror(PlDraft *draft);

/* Removes the faces that have no triangles, and returns how many there were. */
int pl_draft_drop_bare_faces(PlDraft *draft);

/* Merges split faces and edges, drops seams, and works out convexity, areas and the volume.
 * The part's faces come in the order of their first pieces, and keep their triangles in order. */
PlPart *pl_draft_build(const PlDraft *draft);

/* Makes a surface, with a warning, of a newly built part that should have been a solid and cannot be mended.
 */
void pl_part_give_up_solid(PlPart *part);

G_END_DECLS
