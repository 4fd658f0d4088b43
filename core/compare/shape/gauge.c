#include "core/compare/shape/gauge.h"

/* Mesh facets that meet at less than this may stand for one curved surface. */
#define FACET_ANGLE PL_RADIANS(25)

/* A flat mesh face with more triangles than this is a true plane. */
#define FACET_TRIANGLES 4

/* The sine of the angle within which two edges run the same way. */
#define ALONG 0.5

static PlVec3 edge_key(const PlPart *part, int id) {
    const PlEdge *edge = &part->edges[id];
    const PlSample *samples = &part->samples[edge->samples.first];
    if (edge->vertices[0] != edge->vertices[1]) {
        return edge->curve.kind == PL_CURVE_CIRCLE
                   ? pl_edge_sample_at(part, id, 0.5).point
                   : pl_vec_lerp(samples[0].point, samples[edge->samples.count - 1].point, 0.5);
    }
    if (edge->curve.kind == PL_CURVE_CIRCLE)
        return edge->curve.origin;

    PlVec3 sum = {0, 0, 0};
    double length = 0;
    for (int i = 1; i < edge->samples.count; i++) {
        double step = pl_vec_distance(samples[i - 1].point, samples[i].point);
        sum = pl_vec_step(sum, pl_vec_lerp(samples[i - 1].point, samples[i].point, 0.5), step);
        length += step;
    }
    return length > PL_TINY ? pl_vec_scale(sum, 1 / length) : samples[0].point;
}

/* An edge widens the rims of its faces by its sag, and by any gap that the file leaves between them. */
static void index_edges(PlGauge *gauge) {
    const PlPart *part = gauge->part;
    g_autofree PlBox *boxes = g_new(PlBox, part->n_edges);
    PL_EACH_EDGE(id, part) {
        const PlEdge *edge = &part->edges[id];
        gauge->keys[id] = edge_key(part, id);
        gauge->edge_length += edge->length;
        boxes[id] = (PlBox){gauge->keys[id], gauge->keys[id]};

        double sag = pl_edge_sag(part, id);
        PlVec3 middle = part->samples[edge->samples.first + edge->samples.count / 2].point;
        for (int side = 0; side < 2 && edge->faces[side] != PL_NONE; side++) {
            const PlSurface *surface = &part->faces[edge->faces[side]].surface;
            double gap =
                surface->kind == PL_SURFACE_FREEFORM ? 0 : fabs(pl_surface_distance(surface, middle));
            gauge->rims[edge->faces[side]] = fmax(gauge->rims[edge->faces[side]], 2 * (sag + gap));
        }
    }
    gauge->key_tree = pl_box_tree_new(boxes, part->n_edges);
}

/* A facet between shallow creases cuts under the curve that it stands for. */
static double facet_sag(const PlPart *part, int face) {
    const PlFace *facet = &part->faces[face];
    if (facet->surface.kind != PL_SURFACE_PLANE || facet->triangles.count > FACET_TRIANGLES)
        return 0;
    double sag = 0;
    int creases = 0;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        const PlEdge *edge = pl_coedge_edge(part, coedge);
        if (edge->convexity != PL_EDGE_OPEN && fabs(edge->angle) < FACET_ANGLE) {
            double width = fmin(2 * facet->area / fmax(edge->length, PL_TINY), pl_box_diagonal(facet->box));
            sag = fmax(sag, width * fabs(edge->angle) / 4);
            creases++;
        }
    }
    return creases >= 2 ? sag : 0;
}

/* How far a cone, sphere or torus stands off its triangles. On a mesh the fit may be wrong by as much: a
 * torus passes through both rings of a cylinder's vertices. */
static double surface_sag(const PlPart *part, int face) {
    const PlSurface *surface = &part->faces[face].surface;
    double sag = 0;
    if (surface->kind != PL_SURFACE_CONE && surface->kind != PL_SURFACE_SPHERE &&
        surface->kind != PL_SURFACE_TORUS)
        return 0;
    PL_EACH_TRIANGLE(triangle, part, face) {
        const int *nodes = part->triangles[triangle].nodes;
        for (int i = 0; i < 3; i++) {
            PlVec3 middle =
                pl_vec_lerp(part->nodes[nodes[i]].point, part->nodes[nodes[(i + 1) % 3]].point, 0.5);
            sag = fmax(sag, fabs(pl_surface_distance(surface, middle)));
        }
    }
    return sag;
}

static void index_faces(PlGauge *gauge) {
    const PlPart *part = gauge->part;
    g_autofree PlBox *boxes = g_new(PlBox, part->n_faces);
    PL_EACH_FACE(id, part) {
        const PlFace *face = &part->faces[id];
        double sag = surface_sag(part, id);
        gauge->rims[id] += sag;
        if (part->from_mesh) {
            gauge->gives[id] = face->fit_error + facet_sag(part, id) + sag;
            gauge->rims[id] += PL_PAIR_SLACK(part->tolerance);
        }
        double bulge =
            face->surface.kind == PL_SURFACE_PLANE ? 0 : PL_CHORD_ANGLE / 8 * pl_box_diagonal(face->box);
        boxes[id] = pl_box_grow(face->box, gauge->rims[id] + gauge->gives[id] + bulge);
        if (gauge->reading->faces[id].face_class == PL_CLASS_WEB && gauge->web == PL_NONE) {
            gauge->web = gauge->reading->faces[id].feature;
            while (gauge->web != PL_NONE && pl_reading_feature(gauge->reading, gauge->web)->parent != PL_NONE)
                gauge->web = pl_reading_feature(gauge->reading, gauge->web)->parent;
        }
    }
    gauge->face_tree = pl_box_tree_new(boxes, part->n_faces);
}

PlVec3 pl_part_centre(const PlPart *part) {
    PlVec3 sum = {0, 0, 0};
    double area = 0;
    PL_EACH_FACE(face, part) {
        sum = pl_vec_step(sum, part->faces[face].centroid, part->faces[face].area);
        area += part->faces[face].area;
    }
    return pl_vec_scale(sum, 1 / fmax(area, PL_TINY));
}

PlGauge *pl_gauge_new(const PlReading *reading) {
    const PlPart *part = reading->part;
    PlGauge *gauge = g_new(PlGauge, 1);
    *gauge = (PlGauge){.reading = reading,
                       .part = part,
                       .centre = pl_part_centre(part),
                       .radius = PL_LENGTH_TOLERANCE,
                       .web = PL_NONE,
                       .keys = g_new(PlVec3, part->n_edges),
                       .rims = g_new0(double, part->n_faces),
                       .gives = g_new0(double, part->n_faces)};
    for (int node = 0; node < part->n_nodes; node++) {
        double distance = pl_vec_distance(part->nodes[node].point, gauge->centre);
        gauge->radius = MAX(gauge->radius, distance);
    }
    index_edges(gauge);
    index_faces(gauge);
    return gauge;
}

void pl_gauge_free(PlGauge *gauge) {
    pl_box_tree_free(gauge->key_tree);
    pl_box_tree_free(gauge->face_tree);
    pl_box_tree_free(gauge->edge_tree);
    pl_box_tree_free(gauge->chord_tree);
    g_free(gauge->sags);
    g_free(gauge->keys);
    g_free(gauge->rims);
    g_free(gauge->gives);
    g_free(gauge);
}

typedef struct {
    const PlPart *part, *other;
    const PlEdge *edge; /* of `other` */
    const PlTransform *motion;
    double tolerance, reach;
    int found;
} TwinSearch;

static bool ends_meet(const TwinSearch *search, const PlEdge *edge) {
    bool forward = true, backward = true;
    for (int end = 0; end < 2; end++) {
        PlVec3 point =
            pl_transform_point(search->motion, search->other->vertices[search->edge->vertices[end]]);
        forward &= pl_vec_distance(point, search->part->vertices[edge->vertices[end]]) <= search->tolerance;
        backward &= pl_vec_distance(point, search->part->vertices[edge->vertices[!end]]) <= search->tolerance;
    }
    return forward || backward;
}

static void try_twin(int id, gpointer data) {
    TwinSearch *search = data;
    const PlEdge *edge = &search->part->edges[id], *sought = search->edge;
    bool closed = edge->vertices[0] == edge->vertices[1];
    if (edge->curve.kind != sought->curve.kind || closed != (sought->vertices[0] == sought->vertices[1]) ||
        fabs(edge->length - sought->length) > 2 * PL_PI * search->tolerance)
        return;
    if (closed && edge->curve.kind == PL_CURVE_CIRCLE &&
        !pl_vec_parallel(edge->curve.axis, pl_transform_direction(search->motion, sought->curve.axis),
                         search->tolerance / fmax(edge->curve.radius, PL_TINY)))
        return;
    if (closed || ends_meet(search, edge)) {
        search->found = id;
        search->reach = -1;
    }
}

int pl_gauge_find_edge(const PlGauge *gauge, const PlGauge *other, int edge, const PlTransform *motion,
                       double tolerance) {
    TwinSearch search = {gauge->part, other->part, &other->part->edges[edge], motion, tolerance,
                         tolerance,   PL_NONE};
    pl_box_tree_walk_near(gauge->key_tree, pl_transform_point(motion, other->keys[edge]), &search.reach,
                          try_twin, &search);
    return search.found;
}

typedef struct {
    const PlPart *part;
    int face;
    PlVec3 point, tangent;
    double distance;
    int found;
} EdgeSearch;

static void try_edge(int id, gpointer data) {
    EdgeSearch *search = data;
    const PlEdge *edge = &search->part->edges[id];
    if (edge->faces[0] != search->face && edge->faces[1] != search->face)
        return;
    const PlSample *samples = &search->part->samples[edge->samples.first];
    for (int i = 1; i < edge->samples.count; i++) {
        PlVec3 a = samples[i - 1].point, b = samples[i].point;
        double distance = pl_vec_distance(search->point, pl_segment_project(a, b, search->point));
        if (distance <= search->distance &&
            pl_vec_parallel(pl_vec_unit(pl_vec_sub(b, a)), search->tangent, ALONG)) {
            search->distance = distance;
            search->found = id;
        }
    }
}

int pl_gauge_nearest_edge(PlGauge *gauge, int face, PlVec3 point, PlVec3 tangent, double *distance) {
    const PlPart *part = gauge->part;
    if (!gauge->edge_tree) {
        g_autofree PlBox *boxes = g_new(PlBox, part->n_edges);
        PL_EACH_EDGE(edge, part) {
            PlSpan span = part->edges[edge].samples;
            boxes[edge] = pl_box_empty();
            for (int i = span.first; i < span.first + span.count; i++)
                boxes[edge] = pl_box_add(boxes[edge], part->samples[i].point);
        }
        gauge->edge_tree = pl_box_tree_new(boxes, part->n_edges);
    }
    EdgeSearch search = {part, face, point, tangent, *distance, PL_NONE};
    pl_box_tree_walk_near(gauge->edge_tree, point, &search.distance, try_edge, &search);
    *distance = search.distance;
    return search.found;
}
