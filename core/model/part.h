/* One solid or loose shell as maximal faces, loops, edges and triangles: flat arrays and integer ids,
 * read-only once built. There are no seams and no 2D curves. Millimetres and radians throughout. */
#pragma once

#include "core/geometry/curve.h"
#include "core/geometry/surface.h"

G_BEGIN_DECLS

/* The id of nothing. */
#define PL_NONE (-1)

/* `count` consecutive elements of one of the part's arrays. */
typedef struct {
    int first, count;
} PlSpan;

/* 0xRRGGBBAA in sRGB; zero where the file gives none. */
typedef guint32 PlColour;

/* An opaque colour from shares of 0 to 1. */
PlColour pl_colour_from_shares(double red, double green, double blue);

typedef enum {
    PL_EDGE_CONVEX,
    PL_EDGE_CONCAVE,
    PL_EDGE_SMOOTH,
    PL_EDGE_OPEN, /* the rim of a shell that does not close */
} PlConvexity;

/* A place on an edge's true curve. */
typedef struct {
    PlVec3 point;
    PlVec3 tangent;    /* the way the edge runs */
    PlVec3 normals[2]; /* of the edge's two faces */
} PlSample;

/* A maximal edge: one line, one arc or one smooth spline between the same two faces. */
typedef struct {
    PlCurve curve;
    int vertices[2]; /* start and end, the same one on a closed edge */
    int faces[2];    /* to its left and right, seen from outside; the right one is PL_NONE on an open edge */
    int coedges[2];  /* its uses by those faces */
    PlSpan samples;  /* two or more, both ends included */
    PlConvexity convexity;
    double angle; /* the mean turn from one face's normal to the other's: positive if convex */
    double length;
} PlEdge;

/* A face's use of an edge. Seen from outside the material, the face lies to its left. */
typedef struct {
    int edge, loop, face;
    int neighbour; /* the face across the edge, or PL_NONE */
    bool reversed; /* runs against its edge; indexes the edge's `faces` and each sample's `normals` */
} PlCoedge;

typedef struct {
    int face;
    PlSpan coedges; /* in order of travel */
    bool outer;     /* false round an opening in the face; a whole cylinder has two outer loops */
} PlLoop;

/* A triangle's corner. Faces share no nodes, but nodes on their common edge coincide. */
typedef struct {
    PlVec3 point, normal;
} PlNode;

/* Anticlockwise from outside. */
typedef struct {
    int nodes[3];
} PlTriangle;

/* Pieces that share an edge and a surface are one face. Pieces that do not touch stay apart. */
typedef struct {
    PlSurface surface;
    PlSpan loops;   /* outer ones first */
    PlSpan coedges; /* of all its loops */
    PlSpan nodes, triangles;
    PlSpan sources; /* the STEP entity numbers of its pieces, ascending */
    double area;
    PlVec3 centroid; /* of its area: on a curved face, off the surface */
    PlBox box;
    PlColour colour;
    double fit_error; /* on a mesh, how far its nodes stray from `surface` */
} PlFace;

typedef struct PlPartIndex PlPartIndex;

typedef struct {
    char *name; /* valid UTF-8 */
    bool closed;
    bool from_mesh;
    bool healed;            /* it came by way of the kernel's healing */
    bool offcut;            /* a small loose body of a mesh */
    double tolerance;       /* lengths that differ by less are equal; wider on a mesh */
    double angle_tolerance; /* directions that differ by less are parallel; wider on a mesh */
    double roughness;    /* of a mesh: the depth of noise or tool marks that was read as smooth, else zero */
    double volume, area; /* of the true surfaces; a mesh's are those of its triangles */
    PlBox box;
    GPtrArray *warnings; /* translated sentences */

    int n_faces, n_loops, n_coedges, n_edges, n_vertices, n_samples, n_nodes, n_triangles, n_sources;
    PlFace *faces;
    PlLoop *loops;
    PlCoedge *coedges;
    PlEdge *edges;
    PlVec3 *vertices;
    PlSample *samples;
    PlNode *nodes;
    PlTriangle *triangles;
    int *sources;

    PlPartIndex *index; /* private to query.c, which makes it on first use */
} PlPart;

PlPart *pl_part_ref(PlPart *part);
void pl_part_unref(PlPart *part);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlPart, pl_part_unref)

/* Checks that the arrays agree with each other. The error names the first faulty element. */
bool pl_part_validate(const PlPart *part, GError **error);

/* Each loop declares the id that it is given. */
#define PL_EACH_IN_SPAN(id, span)                                                                            \
    for (int id = (span).first, id##_end = id + (span).count; id < id##_end; id++)
#define PL_EACH_FACE(id, part) for (int id = 0; id < (part)->n_faces; id++)
#define PL_EACH_EDGE(id, part) for (int id = 0; id < (part)->n_edges; id++)
#define PL_EACH_LOOP(id, part, face) PL_EACH_IN_SPAN(id, (part)->faces[face].loops)
#define PL_EACH_COEDGE(id, part, loop) PL_EACH_IN_SPAN(id, (part)->loops[loop].coedges)
#define PL_EACH_FACE_COEDGE(id, part, face) PL_EACH_IN_SPAN(id, (part)->faces[face].coedges)
#define PL_EACH_TRIANGLE(id, part, face) PL_EACH_IN_SPAN(id, (part)->faces[face].triangles)

static inline const PlEdge *pl_coedge_edge(const PlPart *part, int coedge) {
    return &part->edges[part->coedges[coedge].edge];
}

/* The neighbouring face's use of the same edge, or PL_NONE. */
static inline int pl_coedge_twin(const PlPart *part, int coedge) {
    return pl_coedge_edge(part, coedge)->coedges[!part->coedges[coedge].reversed];
}

static inline int pl_coedge_next(const PlPart *part, int coedge) {
    PlSpan span = part->loops[part->coedges[coedge].loop].coedges;
    return coedge + 1 < span.first + span.count ? coedge + 1 : span.first;
}

static inline int pl_coedge_previous(const PlPart *part, int coedge) {
    PlSpan span = part->loops[part->coedges[coedge].loop].coedges;
    return coedge > span.first ? coedge - 1 : span.first + span.count - 1;
}

/* The vertices where it starts and ends. */
static inline int pl_coedge_start(const PlPart *part, int coedge) {
    return pl_coedge_edge(part, coedge)->vertices[part->coedges[coedge].reversed];
}

static inline int pl_coedge_end(const PlPart *part, int coedge) {
    return pl_coedge_edge(part, coedge)->vertices[!part->coedges[coedge].reversed];
}

/* Its edge's sample number `i`, counted and turned the coedge's way: normals[0] is its own face's.
 * A negative `i` counts from the end. */
static inline PlSample pl_coedge_sample(const PlPart *part, int coedge, int i) {
    PlSpan span = pl_coedge_edge(part, coedge)->samples;
    i = i < 0 ? span.count + i : i;
    if (!part->coedges[coedge].reversed)
        return part->samples[span.first + i];
    const PlSample *sample = &part->samples[span.first + span.count - 1 - i];
    PlSample turned = {
        sample->point, pl_vec_negate(sample->tangent), {sample->normals[1], sample->normals[0]}};
    return turned;
}

/* The length of the edge between two neighbouring samples. */
double pl_sample_distance(const PlSample *a, const PlSample *b);

/* The place at a fraction, 0 to 1, of the edge's length. Exact on lines and circles. */
PlSample pl_edge_sample_at(const PlPart *part, int edge, double fraction);

/* The same, counted and turned the coedge's way. */
PlSample pl_coedge_sample_at(const PlPart *part, int coedge, double fraction);

/* The place on a coedge's curve, extended if need be, that is nearest to the point, with its own face's
 * normal. On a spline it is the nearest sample. */
PlSample pl_coedge_foot(const PlPart *part, int coedge, PlVec3 point);

/* The widest gap between the edge and the polyline of its samples. */
double pl_edge_sag(const PlPart *part, int edge);

double pl_loop_length(const PlPart *part, int loop);

/* The face that a triangle belongs to. */
int pl_triangle_face(const PlPart *part, int triangle);

/* A point on the face's surface, inside the face and clear of its edges, with the normal there. */
PlNode pl_face_interior(const PlPart *part, int face);

/* Widens [*low, *high] to hold the curve through the samples, with its bulges between them. A sample without
 * a tangent is joined to neither neighbour. */
void pl_samples_extent(const PlSample *samples, int count, PlVec3 direction, double *low, double *high);

/* Widens [*low, *high] to hold the face's extent along the unit vector `direction`. Exact on arcs. */
void pl_face_extent(const PlPart *part, int face, PlVec3 direction, double *low, double *high);

G_END_DECLS
