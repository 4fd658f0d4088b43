#include "core/compare/shape/probe.h"

/* Probes inside a face: a known surface needs few, and a freeform one may bulge at any node. */
#define ANALYTIC_PROBES 8
#define FREEFORM_PROBES 4000

/* A deviation is measured at no more probes than this. */
#define DEVIATION_PROBES 200

/* The cosine within which two normals agree; wide, as a facet's strays from its surface's. */
#define SAME_FACING 0.85

/* The sine within which a point lies straight over a face, and not beside it. */
#define OVER 0.5

/* The share of a freeform triangle's sag that a quadric through its corners may get wrong: on a solid, whose
 * normals are exact, and on a mesh, whose normals are estimates. */
#define SOLID_DOUBT 0.5
#define MESH_DOUBT 1.5

static PlNode onto_surface(const PlSurface *surface, PlVec3 point) {
    PlVec3 foot = pl_surface_project(surface, point);
    return (PlNode){foot, pl_surface_normal(surface, foot)};
}

int pl_probe_coedge(const PlPart *part, int coedge, PlSample samples[PL_MAX_EDGE_PROBES]) {
    const PlEdge *edge = pl_coedge_edge(part, coedge);
    const PlSurface *surface = &part->faces[part->coedges[coedge].face].surface;
    int inner = edge->samples.count - 2, count = edge->curve.kind == PL_CURVE_LINE ? 3 : PL_MAX_EDGE_PROBES;

    /* A spline is known only at its samples. */
    bool at_samples = edge->curve.kind == PL_CURVE_SPLINE && inner > 0;
    count = at_samples ? MIN(count, inner) : count;
    for (int i = 0; i < count; i++) {
        samples[i] = at_samples ? pl_coedge_sample(part, coedge, 1 + (2 * i + 1) * inner / (2 * count))
                                : pl_coedge_sample_at(part, coedge, 0.05 + 0.9 * i / (count - 1));
        if (surface->kind != PL_SURFACE_FREEFORM)
            samples[i].point = pl_surface_project(surface, samples[i].point);
    }
    return count;
}

void pl_probe_interior(const PlPart *part, int id, int most, GArray *probes) {
    const PlFace *face = &part->faces[id];
    bool freeform = face->surface.kind == PL_SURFACE_FREEFORM;
    PlSpan span = freeform ? face->nodes : face->triangles;
    int count = MIN(most, span.count);
    for (int i = 0; i < count; i++) {
        int item = span.first + (int)((2 * (gint64)i + 1) * span.count / (2 * count));
        if (freeform) {
            g_array_append_val(probes, part->nodes[item]);
            continue;
        }
        PlVec3 middle = {0, 0, 0};
        for (int corner = 0; corner < 3; corner++)
            middle = pl_vec_step(middle, part->nodes[part->triangles[item].nodes[corner]].point, 1.0 / 3);
        PlNode probe = onto_surface(&face->surface, middle);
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
static bool hugs_freeform(const PlSurvey *survey, const PlHit *hit, PlVec3 point, double tolerance,
                          double *sag) {
    rise_at(survey->part, hit, sag);
    double doubt = survey->part->from_mesh ? MESH_DOUBT : SOLID_DOUBT;
    return fabs(pl_probe_height(survey->part, hit, point)) <= tolerance + doubt * *sag;
}

typedef struct {
    const PlSurvey *survey;
    PlNode probe;
    double tolerance, reach;
    int face;
    double distance;
} Touch;

static void try_face(int face, gpointer data) {
    Touch *touch = data;
    const PlSurvey *survey = touch->survey;
    const PlSurface *surface = &survey->part->faces[face].surface;
    PlVec3 point = touch->probe.point;
    double tolerance = touch->tolerance + survey->gives[face], sag = 0;
    bool freeform = surface->kind == PL_SURFACE_FREEFORM;
    if (!freeform && (fabs(pl_surface_distance(surface, point)) > tolerance ||
                      pl_vec_dot(pl_surface_normal(surface, point), touch->probe.normal) < SAME_FACING))
        return;

    PlHit hit = pl_face_nearest(survey->part, face, point);
    if (hit.triangle == PL_NONE)
        return;
    if (freeform && (!hugs_freeform(survey, &hit, point, tolerance, &sag) ||
                     (!survey->part->from_mesh && pl_vec_dot(hit.normal, touch->probe.normal) < SAME_FACING)))
        return;
    if (hit.distance <= tolerance + survey->rims[face] + 2 * sag && hit.distance < touch->distance) {
        touch->face = face;
        touch->distance = hit.distance;
        touch->reach = hit.distance <= PL_LENGTH_TOLERANCE ? -1 : touch->reach;
    }
}

int pl_probe_touch(const PlSurvey *survey, PlNode probe, double tolerance) {
    Touch touch = {survey, probe, tolerance, tolerance, PL_NONE, INFINITY};
    pl_box_tree_walk_near(survey->face_tree, probe.point, &touch.reach, try_face, &touch);
    return touch.face;
}

bool pl_probe_leaves(const PlSurvey *survey, int face, PlNode probe, double tolerance) {
    const PlSurface *surface = &survey->part->faces[face].surface;
    tolerance += survey->gives[face];
    if (surface->kind != PL_SURFACE_FREEFORM)
        return fabs(pl_surface_distance(surface, probe.point)) > tolerance;
    PlHit hit = pl_face_nearest(survey->part, face, probe.point);
    double sag;
    return hit.triangle == PL_NONE ||
           (pl_vec_parallel(pl_vec_unit(pl_vec_sub(probe.point, hit.point)), hit.normal, OVER) &&
            !hugs_freeform(survey, &hit, probe.point, tolerance, &sag));
}

double pl_probe_deviation(const PlPart *part, int face, const PlTransform *motion, const PlPart *other) {
    g_autoptr(GArray) probes = g_array_new(false, false, sizeof(PlNode));
    pl_probe_face(part, face, probes);
    pl_probe_boundary(part, face, probes);
    double deviation = 0;
    for (guint i = 0; i < probes->len; i += 1 + probes->len / DEVIATION_PROBES) {
        PlHit hit;
        if (pl_part_nearest(other, pl_transform_point(motion, g_array_index(probes, PlNode, i).point),
                            INFINITY, &hit))
            deviation = fmax(deviation, hit.distance);
    }
    return deviation;
}
