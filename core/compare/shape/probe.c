#include "core/compare/shape/probe.h"

/* Probes inside a face: a known surface needs few, and a freeform one may bulge at any node. */
#define ANALYTIC_PROBES 8
#define FREEFORM_PROBES 4000

/* A deviation is measured at no more probes than this, and to no more faces one by one. */
#define DEVIATION_PROBES 200
#define FEW_TARGETS 8

/* The cosine within which two normals agree; wide, as a facet's strays from its surface's. */
#define SAME_FACING 0.85

/* The sine within which a point lies straight over a face, and not beside it. */
#define OVER 0.5

/* The share of a freeform triangle's sag that a quadric through its corners may get wrong: on a solid, whose
 * normals are exact, and on a mesh, whose normals are estimates. */
#define SOLID_DOUBT 0.5
#define MESH_DOUBT 1.5

/* A mesh's freeform face may hold creases, where its normals mean nothing. */
static PlNode node_probe(const PlPart *part, int node) {
    return (PlNode){part->nodes[node].point, part->from_mesh ? pl_vec(0, 0, 0) : part->nodes[node].normal};
}

PlNode pl_probe_triangle(const PlPart *part, int face, int triangle, int number) {
    const PlSurface *surface = &part->faces[face].surface;
    const int *nodes = part->triangles[triangle].nodes;
    if (surface->kind == PL_SURFACE_FREEFORM)
        return node_probe(part, nodes[number % 3]);

    /* Irrational steps fill a square evenly, and its far half is folded back. */
    double u = fmod(1.0 / 3 + number * 0.7548776662, 1), v = fmod(1.0 / 3 + number * 0.5698402910, 1);
    bool folded = u + v > 1;
    PlVec3 corner = part->nodes[nodes[0]].point;
    PlVec3 point = pl_vec_step(pl_vec_lerp(corner, part->nodes[nodes[1]].point, folded ? 1 - u : u),
                               pl_vec_sub(part->nodes[nodes[2]].point, corner), folded ? 1 - v : v);
    point = pl_surface_project(surface, point);
    return (PlNode){point, pl_surface_normal(surface, point)};
}

int pl_probe_coedge(const PlPart *part, int coedge, PlSample samples[PL_MAX_EDGE_PROBES]) {
    const PlEdge *edge = pl_coedge_edge(part, coedge);
    const PlSurface *surface = &part->faces[part->coedges[coedge].face].surface;
    int inner = edge->samples.count - 2, count = edge->curve.kind == PL_CURVE_LINE ? 3 : PL_MAX_EDGE_PROBES;

    /* On a mesh only the vertices are true, unless the edge is a straight one between planes. */
    int neighbour = part->coedges[coedge].neighbour;
    bool straight = edge->curve.kind == PL_CURVE_LINE && surface->kind == PL_SURFACE_PLANE &&
                    (neighbour == PL_NONE || part->faces[neighbour].surface.kind == PL_SURFACE_PLANE);
    bool at_vertices = part->from_mesh && !straight;

    /* Samples are at hand where there are enough, and a spline is known only there. */
    bool at_samples = at_vertices || inner >= (edge->curve.kind == PL_CURVE_SPLINE ? 1 : count);
    count = at_samples ? CLAMP(inner, 1, count) : count;
    for (int i = 0; i < count; i++) {
        samples[i] = at_samples ? pl_coedge_sample(part, coedge, 1 + (2 * i + 1) * inner / (2 * count))
                                : pl_coedge_sample_at(part, coedge, 0.05 + 0.9 * i / (count - 1));
        if (surface->kind != PL_SURFACE_FREEFORM)
            samples[i].point = pl_surface_project(surface, samples[i].point);
        if (at_vertices && (inner == 0 || surface->kind == PL_SURFACE_FREEFORM))
            samples[i].normals[0] = pl_vec(0, 0, 0);
    }
    return count;
}

void pl_probe_interior(const PlPart *part, int face, int most, GArray *probes) {
    bool freeform = part->faces[face].surface.kind == PL_SURFACE_FREEFORM;
    PlSpan span = freeform ? part->faces[face].nodes : part->faces[face].triangles;
    int count = MIN(most, span.count);
    for (int i = 0; i < count; i++) {
        int item = span.first + (int)((2 * (gint64)i + 1) * span.count / (2 * (gint64)count));
        PlNode probe = freeform ? node_probe(part, item) : pl_probe_triangle(part, face, item, 0);
        g_array_append_val(probes, probe);
    }
}

void pl_probe_face(const PlPart *part, int face, GArray *probes) {
    bool freeform = part->faces[face].surface.kind == PL_SURFACE_FREEFORM;
    pl_probe_interior(part, face, freeform ? FREEFORM_PROBES : ANALYTIC_PROBES, probes);
}

void pl_probe_boundary(const PlPart *part, int face, GArray *probes) {
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        PlSample samples[PL_MAX_EDGE_PROBES];
        for (int i = 0, count = pl_probe_coedge(part, coedge, samples); i < count; i++) {
            PlNode probe = {samples[i].point, samples[i].normals[0]};
            g_array_append_val(probes, probe);
        }
    }
}

/* How far the quadric that has the corners' normals rises over the hit's triangle: there, and at most. */
static double rise_at(const PlPart *part, const PlHit *hit, double *most) {
    const PlNode *corners[3];
    double weights[3], sum = 0, rise = 0;
    for (int i = 0; i < 3; i++)
        corners[i] = &part->nodes[part->triangles[hit->triangle].nodes[i]];
    for (int i = 0; i < 3; i++) {
        weights[i] = pl_vec_length(pl_vec_cross(pl_vec_sub(corners[(i + 1) % 3]->point, hit->point),
                                                pl_vec_sub(corners[(i + 2) % 3]->point, hit->point)));
        sum += weights[i];
    }
    *most = 0;
    for (int i = 0; i < 3 && sum > PL_TINY; i++) {
        const PlNode *a = corners[i], *b = corners[(i + 1) % 3];
        PlVec3 chord = pl_vec_sub(a->point, b->point), turn = pl_vec_sub(a->normal, b->normal);
        rise += weights[i] * weights[(i + 1) % 3] / (sum * sum) * pl_vec_dot(turn, chord) / 2;
        *most = fmax(*most, pl_vec_length(turn) * pl_vec_length(chord) / 8);
    }
    return rise;
}

double pl_probe_height(const PlPart *part, const PlHit *hit, PlVec3 point) {
    double sag, height = pl_vec_dot(pl_vec_sub(point, hit->point), hit->normal);
    bool curved = part->faces[hit->face].surface.kind == PL_SURFACE_FREEFORM && !part->from_mesh;
    return curved ? height - rise_at(part, hit, &sag) : height;
}

/* Whether a point near a freeform face is as near to its surface as the triangles can tell. */
static bool hugs_freeform(const PlGauge *gauge, const PlHit *hit, PlVec3 point, double tolerance,
                          double *sag) {
    rise_at(gauge->part, hit, sag);
    double doubt = gauge->part->from_mesh ? MESH_DOUBT : SOLID_DOUBT;
    return fabs(pl_probe_height(gauge->part, hit, point)) <= tolerance + doubt * *sag;
}

typedef struct {
    const PlGauge *gauge;
    PlNode probe;
    double tolerance, reach;
    int face;
    double distance;
} Touch;

bool pl_probe_faces(PlNode probe, PlVec3 normal) {
    return pl_vec_dot(normal, probe.normal) >= SAME_FACING * pl_vec_dot(probe.normal, probe.normal);
}

static void try_face(int face, gpointer data) {
    Touch *touch = data;
    const PlGauge *gauge = touch->gauge;
    const PlSurface *surface = &gauge->part->faces[face].surface;
    PlVec3 point = touch->probe.point;
    double tolerance = touch->tolerance + gauge->gives[face], sag = 0;
    bool freeform = surface->kind == PL_SURFACE_FREEFORM;
    if (!freeform && (fabs(pl_surface_distance(surface, point)) > tolerance ||
                      !pl_probe_faces(touch->probe, pl_surface_normal(surface, point))))
        return;

    PlHit hit = pl_face_nearest(gauge->part, face, point);
    if (hit.triangle == PL_NONE)
        return;
    if (freeform && (!hugs_freeform(gauge, &hit, point, tolerance, &sag) ||
                     (!gauge->part->from_mesh && !pl_probe_faces(touch->probe, hit.normal))))
        return;
    if (hit.distance <= tolerance + gauge->rims[face] + 2 * sag && hit.distance < touch->distance) {
        touch->face = face;
        touch->distance = hit.distance;
        touch->reach = hit.distance <= PL_LENGTH_TOLERANCE ? -1 : touch->reach;
    }
}

int pl_probe_touch(const PlGauge *gauge, PlNode probe, double tolerance) {
    Touch touch = {gauge, probe, tolerance, tolerance, PL_NONE, INFINITY};
    pl_box_tree_walk_near(gauge->face_tree, probe.point, &touch.reach, try_face, &touch);
    return touch.face;
}

bool pl_probe_leaves(const PlGauge *gauge, int face, PlNode probe, double tolerance) {
    const PlSurface *surface = &gauge->part->faces[face].surface;
    tolerance += gauge->gives[face];
    if (surface->kind != PL_SURFACE_FREEFORM)
        return fabs(pl_surface_distance(surface, probe.point)) > tolerance;
    PlHit hit = pl_face_nearest(gauge->part, face, probe.point);
    double sag;
    return hit.triangle == PL_NONE ||
           (pl_vec_parallel(pl_vec_unit(pl_vec_sub(probe.point, hit.point)), hit.normal, OVER) &&
            !hugs_freeform(gauge, &hit, probe.point, tolerance, &sag));
}

static double distance_to(const PlPart *part, const GArray *targets, PlVec3 point) {
    PlHit hit;
    if (!targets || targets->len == 0 || targets->len > FEW_TARGETS)
        return pl_part_nearest(part, point, INFINITY, &hit) ? hit.distance : INFINITY;
    double least = INFINITY;
    for (guint i = 0; i < targets->len; i++)
        least = fmin(least, pl_face_nearest(part, g_array_index(targets, int, i), point).distance);
    return least;
}

double pl_probe_deviation(const PlPart *part, int face, const PlTransform *motion, const PlPart *other,
                          const GArray *targets) {
    g_autoptr(GArray) probes = g_array_new(false, false, sizeof(PlNode));
    pl_probe_face(part, face, probes);
    pl_probe_boundary(part, face, probes);
    double deviation = 0;
    for (guint i = 0; i < probes->len; i += 1 + probes->len / DEVIATION_PROBES) {
        double distance =
            distance_to(other, targets, pl_transform_point(motion, g_array_index(probes, PlNode, i).point));
        deviation = isfinite(distance) ? fmax(deviation, distance) : deviation;
    }
    return deviation;
}
