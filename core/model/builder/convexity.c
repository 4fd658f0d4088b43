/* The normals on both sides of every edge, and from them whether it is convex, concave or smooth. */
#include "core/model/builder/builder.h"

#include "core/base/order.h"

#include <stdlib.h>

typedef struct {
    double key;
    const PlNode *node;
} SortedNode;

static int compare_nodes(const void *a, const void *b) {
    const SortedNode *first = a, *second = b;
    if (first->key != second->key)
        return first->key < second->key ? -1 : 1;
    return PL_ORDER(first->node, second->node);
}

static PlVec3 nearest_normal(const SortedNode *nodes, int count, PlVec3 point) {
    double key = pl_vec_dot(point, PL_SKEW), best = INFINITY;
    int low = 0, high = count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (nodes[middle].key < key)
            low = middle + 1;
        else
            high = middle;
    }
    PlVec3 normal = {0};
    for (int step = 1; step >= -1; step -= 2) {
        for (int i = low - (step < 0); i >= 0 && i < count && fabs(nodes[i].key - key) < best; i += step) {
            double distance = pl_vec_distance(nodes[i].node->point, point);
            if (distance < best) {
                best = distance;
                normal = nodes[i].node->normal;
            }
        }
    }
    return normal;
}

static void set_freeform_normals(PlPart *part, int face) {
    PlSpan span = part->faces[face].nodes;
    g_autofree SortedNode *nodes = g_new(SortedNode, span.count + 1);
    for (int i = 0; i < span.count; i++)
        nodes[i] = (SortedNode){pl_vec_dot(part->nodes[span.first + i].point, PL_SKEW),
                                &part->nodes[span.first + i]};
    qsort(nodes, span.count, sizeof *nodes, compare_nodes);
    PL_EACH_FACE_COEDGE(coedge, part, face)
        PL_EACH_IN_SPAN(i, pl_coedge_edge(part, coedge)->samples)
            part->samples[i].normals[part->coedges[coedge].reversed] =
                nearest_normal(nodes, span.count, part->samples[i].point);
}

/* Where a cone or torus touches its axis it has no one normal: take the one that the edge arrives with. */
static PlVec3 normal_at_end(const PlPart *part, const PlSurface *surface, PlVec3 end, PlVec3 inward) {
    bool on_axis = (surface->kind == PL_SURFACE_CONE || surface->kind == PL_SURFACE_TORUS) &&
                   pl_surface_axis_distance(surface, end) < part->tolerance;
    return pl_surface_normal(surface, on_axis ? pl_vec_lerp(end, inward, 0.05) : end);
}

static void set_exact_normals(PlPart *part, int face) {
    const PlSurface *surface = &part->faces[face].surface;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        PlSpan span = pl_coedge_edge(part, coedge)->samples;
        PlSample *samples = &part->samples[span.first];
        int side = part->coedges[coedge].reversed, last = span.count - 1;
        samples[0].normals[side] = normal_at_end(part, surface, samples[0].point, samples[1].point);
        for (int i = 1; i < last; i++)
            samples[i].normals[side] = pl_surface_normal(surface, samples[i].point);
        samples[last].normals[side] =
            normal_at_end(part, surface, samples[last].point, samples[last - 1].point);
    }
}

static double turn_at(const PlSample *sample) {
    PlVec3 cross = pl_vec_cross(sample->normals[0], sample->normals[1]);
    return copysign(atan2(pl_vec_length(cross), pl_vec_dot(sample->normals[0], sample->normals[1])),
                    pl_vec_dot(cross, sample->tangent));
}

static void classify_edge(PlPart *part, PlEdge *edge, double smooth_angle) {
    const PlSample *samples = &part->samples[edge->samples.first];
    double turn = 0, unsigned_turn = 0, before = turn_at(&samples[0]);
    for (int i = 1; i < edge->samples.count; i++) {
        double length = pl_sample_distance(&samples[i - 1], &samples[i]), after = turn_at(&samples[i]);
        edge->length += length;
        turn += length * (before + after) / 2;
        unsigned_turn += length * (fabs(before) + fabs(after)) / 2;
        before = after;
    }
    edge->angle = edge->length > 0 ? turn / edge->length : before;
    if (edge->faces[1] == PL_NONE)
        edge->convexity = PL_EDGE_OPEN;
    else if (unsigned_turn <= smooth_angle * edge->length)
        edge->convexity = PL_EDGE_SMOOTH;
    else
        edge->convexity = edge->angle > 0 ? PL_EDGE_CONVEX : PL_EDGE_CONCAVE;
}

void pl_build_convexity(PlPart *part, double smooth_angle) {
    PL_EACH_FACE(face, part) {
        if (part->faces[face].surface.kind == PL_SURFACE_FREEFORM)
            set_freeform_normals(part, face);
        else
            set_exact_normals(part, face);
    }
    PL_EACH_EDGE(edge, part)
        classify_edge(part, &part->edges[edge], smooth_angle);
}
