/* Areas and the volume. Flat triangles alone would be out by half a percent on a cylinder, so each triangle
 * is taken as the quadratic patch through the true surface, and each chord as an arc of its true edge. */
#include "core/model/builder/builder.h"

typedef struct {
    double area, volume;
    PlVec3 moment;
} Sums;

/* How far the true surface lies outside the middle of a triangle's side, and the point there. */
static double bulge(const PlSurface *surface, const PlNode *a, const PlNode *b, PlVec3 *lifted) {
    PlVec3 middle = pl_vec_lerp(a->point, b->point, 0.5);
    if (surface->kind == PL_SURFACE_FREEFORM) {
        double height = pl_vec_dot(pl_vec_sub(b->point, a->point), pl_vec_sub(b->normal, a->normal)) / 8;
        *lifted = pl_vec_step(middle, pl_vec_unit(pl_vec_add(a->normal, b->normal)), height);
        return height;
    }
    *lifted = pl_surface_project(surface, middle);
    return -pl_surface_distance(surface, middle);
}

static void add_triangle(const PlPart *part, const PlSurface *surface, int triangle, PlVec3 apex,
                         Sums *sums) {
    const int *ids = part->triangles[triangle].nodes;
    const PlNode *nodes[3] = {&part->nodes[ids[0]], &part->nodes[ids[1]], &part->nodes[ids[2]]};
    PlVec3 a = nodes[0]->point, b = nodes[1]->point, c = nodes[2]->point;
    PlVec3 doubled = pl_vec_cross(pl_vec_sub(b, a), pl_vec_sub(c, a)),
           centre = pl_vec_add(pl_vec_add(a, b), c);
    double area = pl_vec_length(doubled) / 2;
    sums->volume += pl_vec_dot(pl_vec_sub(a, apex), doubled) / 6;

    if (surface->kind != PL_SURFACE_PLANE && !part->from_mesh) {
        /* The area that counts is the triangle's shadow on the surface, which a leaning sliver lacks. */
        PlVec3 lifted[3];
        double height = 0;
        for (int i = 0; i < 3; i++)
            height += bulge(surface, nodes[i], nodes[(i + 1) % 3], &lifted[i]) / 3;
        centre = pl_vec_add(pl_vec_add(lifted[0], lifted[1]), lifted[2]);
        PlVec3 normal =
            surface->kind == PL_SURFACE_FREEFORM
                ? pl_vec_unit(pl_vec_add(pl_vec_add(nodes[0]->normal, nodes[1]->normal), nodes[2]->normal))
                : pl_surface_normal(surface, pl_vec_scale(centre, 1.0 / 3));
        /* The height is not quadratic toward a cone's apex, which a cubic rule with the middle makes up for.
         */
        if (surface->kind == PL_SURFACE_CONE)
            height =
                0.4 * height -
                0.45 * pl_surface_distance(surface, pl_vec_scale(pl_vec_add(pl_vec_add(a, b), c), 1.0 / 3));
        sums->volume += height * pl_vec_dot(doubled, normal) / 2;
        double finer = pl_triangle_area(a, lifted[0], lifted[2]) + pl_triangle_area(b, lifted[1], lifted[0]) +
                       pl_triangle_area(c, lifted[2], lifted[1]) +
                       pl_triangle_area(lifted[0], lifted[1], lifted[2]);
        area = (4 * finer - area) / 3;
    }
    sums->area += area;
    sums->moment = pl_vec_step(sums->moment, centre, area / 3);
}

/* The slivers between a curved edge and its chords, which the face gains or loses. */
static void add_slivers(const PlPart *part, int coedge, Sums *sums) {
    for (int i = 1; i < pl_coedge_edge(part, coedge)->samples.count; i++) {
        PlSample a = pl_coedge_sample(part, coedge, i - 1), b = pl_coedge_sample(part, coedge, i);
        PlVec3 chord = pl_vec_sub(b.point, a.point);
        PlVec3 outward = pl_vec_cross(chord, pl_vec_unit(pl_vec_add(a.normals[0], b.normals[0])));
        double area = pl_vec_length(chord) * pl_vec_dot(pl_vec_sub(a.tangent, b.tangent), outward) / 12;
        sums->area += area;
        sums->moment = pl_vec_step(sums->moment, pl_vec_add(a.point, b.point), area / 2);
    }
}

void pl_build_measures(PlPart *part) {
    part->box = pl_box_empty();
    PL_EACH_FACE(id, part) {
        PlFace *face = &part->faces[id];
        Sums sums = {0};
        PL_EACH_TRIANGLE(triangle, part, id)
            add_triangle(part, &face->surface, triangle, part->nodes[0].point, &sums);
        PL_EACH_FACE_COEDGE(coedge, part, id)
            if (!part->from_mesh && pl_coedge_edge(part, coedge)->curve.kind != PL_CURVE_LINE)
                add_slivers(part, coedge, &sums);

        face->box = pl_box_empty();
        PL_EACH_IN_SPAN(node, face->nodes)
            face->box = pl_box_add(face->box, part->nodes[node].point);
        face->area = MAX(sums.area, 0);
        if (face->nodes.count > 0)
            face->centroid =
                sums.area > PL_TINY ? pl_vec_scale(sums.moment, 1 / sums.area) : pl_box_centre(face->box);
        part->box = pl_box_union(part->box, face->box);
        part->area += face->area;
        part->volume += part->closed ? sums.volume : 0;
    }
}
