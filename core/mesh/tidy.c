#include "core/mesh/tidy.h"

#include "core/mesh/repair/repair.h"

/* No node moves further than so many times the roughness, which is as wide as the regions that were swept
 * away. */
#define REACH 5

typedef struct {
    int faces[2]; /* the first two that share a point; the second may be PL_NONE */
    bool junction;
} Users;

static void note_user(Users *users, int face) {
    if (users->faces[0] == PL_NONE || users->faces[0] == face)
        users->faces[0] = face;
    else if (users->faces[1] == PL_NONE || users->faces[1] == face)
        users->faces[1] = face;
    else
        users->junction = true;
}

static void keep_nearer(PlVec3 point, PlVec3 place, PlVec3 *best, double *least) {
    if (pl_vec_distance(place, point) < *least) {
        *least = pl_vec_distance(place, point);
        *best = place;
    }
}

static PlVec3 find_place(const PlPart *part, const Users *users, PlVec3 point) {
    const PlSurface *surface = &part->faces[users->faces[0]].surface;
    PlVec3 best = point;
    double least = REACH * part->roughness;
    if (users->faces[1] == PL_NONE) {
        if (surface->kind != PL_SURFACE_FREEFORM)
            keep_nearer(point, pl_surface_project(surface, point), &best, &least);
        return best;
    }
    int fewer = part->faces[users->faces[1]].coedges.count < part->faces[users->faces[0]].coedges.count;
    PL_EACH_FACE_COEDGE(coedge, part, users->faces[fewer]) {
        PlSpan samples = pl_coedge_edge(part, coedge)->samples;
        if (users->junction)
            keep_nearer(point, part->vertices[pl_coedge_start(part, coedge)], &best, &least);
        else if (part->coedges[coedge].neighbour == users->faces[!fewer])
            for (int i = samples.first + 1; i < samples.first + samples.count; i++)
                keep_nearer(point,
                            pl_segment_project(part->samples[i - 1].point, part->samples[i].point, point),
                            &best, &least);
    }
    return best;
}

PlVec3 *pl_part_tidy_points(const PlPart *part) {
    if (part->roughness == 0)
        return NULL;
    g_autoptr(PlSoup) soup = pl_soup_new();
    pl_soup_add_part(soup, part, NULL);
    g_autoptr(PlMesh) mesh = pl_repair_weld(soup, 1);
    g_autofree Users *users = g_new(Users, mesh->n_points);
    for (int i = 0; i < mesh->n_points; i++)
        users[i] = (Users){{PL_NONE, PL_NONE}, false};
    PL_EACH_FACE(face, part)
        PL_EACH_TRIANGLE(triangle, part, face)
            for (int k = 0; k < 3; k++)
                note_user(&users[mesh->corners[3 * triangle + k]], face);
    for (int i = 0; i < mesh->n_points; i++)
        mesh->points[i] = find_place(part, &users[i], mesh->points[i]);

    PlVec3 *points = g_new0(PlVec3, part->n_nodes);
    for (int side = 0; side < 3 * part->n_triangles; side++)
        points[part->triangles[side / 3].nodes[side % 3]] = pl_mesh_point(mesh, side);
    return points;
}
