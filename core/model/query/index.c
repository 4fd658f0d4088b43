#include "core/model/query/index.h"

/* A face with no more triangles than this gets no tree. */
#define FEW_TRIANGLES 16

/* Millimetres added round every box, so that rounding cannot lose a ray along its side. */
#define BOX_MARGIN 1e-7

/* Slack as a share of the radius: ten times the sag of a chord of PL_CHORD_ANGLE, for slanting rays. */
#define SLACK_SHARE 0.05

struct PlPartIndex {
    PlBoxTree *faces;
    PlBoxTree **triangles; /* one for each face, NULL until it is needed */
    int n_faces;
};

void pl_part_index_free(PlPartIndex *index) {
    if (!index)
        return;
    for (int face = 0; face < index->n_faces; face++)
        pl_box_tree_free(index->triangles[face]);
    pl_box_tree_free(index->faces);
    g_free(index->triangles);
    g_free(index);
}

double pl_index_slack(const PlFace *face) {
    const PlSurface *surface = &face->surface;
    if (surface->kind == PL_SURFACE_PLANE || surface->kind == PL_SURFACE_FREEFORM)
        return 2 * face->fit_error;
    double size = pl_box_diagonal(face->box);
    if (surface->kind == PL_SURFACE_CYLINDER || surface->kind == PL_SURFACE_SPHERE)
        size = MIN(size, surface->radius);
    return SLACK_SHARE * size + 2 * face->fit_error;
}

/* Threads that race each make an index, and all but the first throw theirs away. */
static PlPartIndex *index_of(const PlPart *part) {
    PlPartIndex **home = &((PlPart *)part)->index;
    PlPartIndex *index = g_atomic_pointer_get(home);
    if (index)
        return index;

    g_autofree PlBox *boxes = g_new(PlBox, part->n_faces);
    PL_EACH_FACE(id, part) {
        const PlFace *face = &part->faces[id];
        boxes[id] = face->triangles.count ? pl_box_grow(face->box, pl_index_slack(face) + BOX_MARGIN)
                                          : pl_box_empty();
    }
    index = g_new(PlPartIndex, 1);
    *index = (PlPartIndex){pl_box_tree_new(boxes, part->n_faces), g_new0(PlBoxTree *, part->n_faces),
                           part->n_faces};
    if (!g_atomic_pointer_compare_and_exchange(home, NULL, index))
        pl_part_index_free(index);
    return g_atomic_pointer_get(home);
}

const PlBoxTree *pl_index_faces(const PlPart *part) {
    return index_of(part)->faces;
}

const PlBoxTree *pl_index_triangles(const PlPart *part, int face) {
    PlSpan span = part->faces[face].triangles;
    if (span.count <= FEW_TRIANGLES)
        return NULL;
    PlBoxTree **home = &index_of(part)->triangles[face];
    PlBoxTree *tree = g_atomic_pointer_get(home);
    if (tree)
        return tree;

    g_autofree PlBox *boxes = g_new(PlBox, span.count);
    for (int i = 0; i < span.count; i++) {
        PlBox box = pl_box_empty();
        for (int corner = 0; corner < 3; corner++)
            box = pl_box_add(box, pl_triangle_corner(part, span.first + i, corner));
        boxes[i] = pl_box_grow(box, BOX_MARGIN);
    }
    tree = pl_box_tree_new(boxes, span.count);
    if (!g_atomic_pointer_compare_and_exchange(home, NULL, tree))
        pl_box_tree_free(tree);
    return g_atomic_pointer_get(home);
}

void pl_hit_settle(const PlPart *part, PlHit *hit) {
    const PlSurface *surface = &part->faces[hit->face].surface;
    if (surface->kind != PL_SURFACE_FREEFORM) {
        hit->point = pl_surface_project(surface, hit->point);
        hit->normal = pl_surface_normal(surface, hit->point);
        return;
    }

    /* Each corner's normal weighs as much as the piece of the triangle opposite to it. */
    const int *nodes = part->triangles[hit->triangle].nodes;
    PlVec3 sum = {0, 0, 0};
    for (int corner = 0; corner < 3; corner++) {
        PlVec3 a = pl_vec_sub(part->nodes[nodes[(corner + 1) % 3]].point, hit->point);
        PlVec3 b = pl_vec_sub(part->nodes[nodes[(corner + 2) % 3]].point, hit->point);
        sum = pl_vec_step(sum, part->nodes[nodes[corner]].normal, pl_vec_length(pl_vec_cross(a, b)));
    }
    hit->normal = pl_vec_length(sum) > PL_TINY ? pl_vec_unit(sum) : part->nodes[nodes[0]].normal;
}
