#include "core/base/error.h"
#include "core/model/part.h"

static bool within(int id, int count) {
    return id >= 0 && id < count;
}

static bool span_within(PlSpan span, int least, int count) {
    return span.first >= 0 && span.count >= least && span.first + span.count <= count;
}

static bool span_holds(PlSpan span, int id) {
    return within(id - span.first, span.count);
}

static const char *edge_fault(const PlPart *part, int id) {
    const PlEdge *edge = &part->edges[id];
    if (!span_within(edge->samples, 2, part->n_samples) || !isfinite(edge->length) || !isfinite(edge->angle))
        return "has no usable samples";
    if (!within(edge->vertices[0], part->n_vertices) || !within(edge->vertices[1], part->n_vertices))
        return "lacks a vertex";
    if ((edge->faces[1] == PL_NONE) != (edge->convexity == PL_EDGE_OPEN))
        return "is wrongly marked open or closed";
    if (edge->faces[1] == PL_NONE && part->closed)
        return "is open in a closed part";
    for (int side = 0; side < (edge->faces[1] == PL_NONE ? 1 : 2); side++) {
        if (!within(edge->coedges[side], part->n_coedges))
            return "lacks a coedge";
        const PlCoedge *coedge = &part->coedges[edge->coedges[side]];
        if (coedge->edge != id || coedge->reversed != side || coedge->face != edge->faces[side] ||
            coedge->neighbour != edge->faces[!side])
            return "disagrees with its coedge";
    }
    return NULL;
}

static const char *loop_fault(const PlPart *part, int id) {
    const PlLoop *loop = &part->loops[id];
    if (!span_within(loop->coedges, 1, part->n_coedges))
        return "is empty";
    if (!within(loop->face, part->n_faces) || !span_holds(part->faces[loop->face].loops, id))
        return "is not among its face's loops";
    PL_EACH_COEDGE(coedge, part, id)
        if (part->coedges[coedge].loop != id || !within(part->coedges[coedge].edge, part->n_edges))
            return "holds a stray coedge";
    PL_EACH_COEDGE(coedge, part, id)
        if (pl_coedge_end(part, coedge) != pl_coedge_start(part, pl_coedge_next(part, coedge)))
            return "does not close";
    return NULL;
}

static const char *face_fault(const PlPart *part, int id) {
    const PlFace *face = &part->faces[id];
    if (!span_within(face->triangles, 1, part->n_triangles) || !span_within(face->nodes, 3, part->n_nodes))
        return "has no triangles";
    if (!span_within(face->loops, 0, part->n_loops) || !span_within(face->sources, 0, part->n_sources))
        return "refers past the end of an array";
    PL_EACH_TRIANGLE(triangle, part, id)
        for (int corner = 0; corner < 3; corner++)
            if (!span_holds(face->nodes, part->triangles[triangle].nodes[corner]))
                return "has a triangle on another face's node";
    return isfinite(face->area) && isfinite(pl_box_diagonal(face->box)) ? NULL : "has no finite size";
}

static bool check_each(const PlPart *part, const char *noun, int count,
                       const char *(*fault_of)(const PlPart *, int), GError **error) {
    for (int id = 0; id < count; id++) {
        const char *fault = fault_of(part, id);
        if (fault) {
            g_set_error(error, PL_ERROR, PL_ERROR_DAMAGED, "%s %d %s", noun, id, fault);
            return false;
        }
    }
    return true;
}

bool pl_part_validate(const PlPart *part, GError **error) {
    if (!check_each(part, "edge", part->n_edges, edge_fault, error) ||
        !check_each(part, "loop", part->n_loops, loop_fault, error) ||
        !check_each(part, "face", part->n_faces, face_fault, error))
        return false;
    if (part->closed && !(part->volume > 0)) {
        g_set_error_literal(error, PL_ERROR, PL_ERROR_DAMAGED, "the solid is inside out");
        return false;
    }
    return true;
}
