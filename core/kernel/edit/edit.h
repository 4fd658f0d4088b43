/* Local edits of a file's solids, in terms of the model's faces, edges and vertices. */
#pragma once

#include "core/kernel/kernel.h"
#include "core/model/model.h"

G_BEGIN_DECLS

/* All the solids of a file, and one of them. */
typedef struct PlSolids PlSolids;
typedef struct PlSolid PlSolid;

typedef struct {
    PlVec3 point;
    int old; /* the part's vertex that it is, or PL_NONE */
} PlEditVertex;

typedef struct {
    int faces[2];    /* to its left and right */
    int vertices[2]; /* of the edit */
    PlCurve curve;
    PlSpan points; /* both ends included, and close enough together to define a spline */
} PlEditEdge;

/* Faces are numbered as in the part, and new ones follow. A face keeps its surface, and is bounded by those
 * of its edges that stay and by the new ones. */
typedef struct {
    GArray *new_faces; /* of PlSurface */
    int *fates;        /* for each face: itself, the face on the same surface that it joins, or PL_NONE */
    bool *dropped;     /* for each of the part's edges */
    GArray *vertices;  /* of PlEditVertex */
    GArray *edges;     /* of PlEditEdge */
    GArray *points;    /* of PlVec3 */
} PlSolidEdit;

/* Heals the bodies, an array of PlKernelBody, that `model` was made from, in the order of its parts. The
 * model must outlive the result. A part that is only triangles has no body, and is written as facets.
 *
 * Without `bodies`, each edit makes all its faces from the model, which spares the slow reading and healing.
 * It fails unless all that stays lies on true surfaces, lines and circles, and only an edited solid can be
 * written. */
PlSolids *pl_solids_new(GPtrArray *bodies, const PlModel *model, const PlJob *job, GError **error);
void pl_solids_free(PlSolids *solids);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlSolids, pl_solids_free)

PlSolid *pl_solids_get(PlSolids *solids, int part);

/* The file again, with each solid as its last edit left it. */
GBytes *pl_solids_write_step(PlSolids *solids, GError **error);

/* Whether the solid has the faces and vertices of the model's part. Only then can it be edited. */
bool pl_solid_matches(PlSolid *solid);

/* The nearest point of a freeform face's surface, continued past the face's edges. */
PlNode pl_solid_foot(PlSolid *solid, int face, PlVec3 target);

/* Replaces any earlier edit; NULL only undoes it. Unless it gives a closed solid whose changed faces pass the
 * kernel's checks, the solid is as in the file, and the faces to blame, if any, are added to `faulty`. */
bool pl_solid_edit(PlSolid *solid, const PlSolidEdit *edit, GArray *faulty, double *volume_change);

/* The kernel's check of all that the last edit did not check itself. */
bool pl_solid_is_valid(const PlSolid *solid);

G_END_DECLS
