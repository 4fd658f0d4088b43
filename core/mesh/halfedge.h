/* A welded mesh. Side `s` belongs to triangle s / 3, and runs from that triangle's corner s % 3 to the next.
 */
#pragma once

#include "core/base/sets.h"
#include "core/model/part.h"
#include "core/model/tessellate/delaunay.h"

typedef struct {
    int n_points, n_triangles, room;
    PlVec3 *points;
    int *corners;     /* the point where each side starts */
    int *twins;       /* the side that runs the other way, or PL_NONE */
    double precision; /* how far the file's rounding may have moved a point, with a margin */
} PlMesh;

/* Has space for the points, which the caller fills, and for `room` triangles before it must grow. */
PlMesh *pl_mesh_new(int n_points, int room, double precision);
void pl_mesh_free(PlMesh *mesh);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlMesh, pl_mesh_free)

/* Returns its first side. None of the three has a twin. */
int pl_mesh_add_triangle(PlMesh *mesh, int a, int b, int c);

/* Removes the marked triangles, and leaves their neighbours' sides open. Returns how many there were. */
int pl_mesh_remove(PlMesh *mesh, const bool *marked);

void pl_mesh_flip(PlMesh *mesh, int triangle);

PlBox pl_mesh_box(const PlMesh *mesh);

/* Numbers the sets of triangles that twins connect, in order of their first triangles. Free with g_free(). */
int *pl_mesh_number_shells(const PlMesh *mesh, int *count);

/* Copies some triangles as PlNodes and PlTriangles into empty arrays. The normals are those triangles' own.
 * `node_of` has PL_NONE for each point, and is left so. */
void pl_mesh_extract(const PlMesh *mesh, const int *triangles, int count, int *node_of, GArray *nodes,
                     GArray *copies);

/* Items listed by their group: those of group g are items[first[g]] up to items[first[g + 1]]. */
typedef struct {
    int *first, *items;
} PlGroups;

/* Items whose group is PL_NONE are left out. */
PlGroups pl_groups_new(const int *group_of, int n_items, int n_groups);
void pl_groups_clear(PlGroups *groups);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlGroups, pl_groups_clear)

static inline PlSpan pl_groups_span(const PlGroups *groups, int group) {
    return (PlSpan){groups->first[group], groups->first[group + 1] - groups->first[group]};
}

static inline int pl_mesh_end(const PlMesh *mesh, int side) {
    return mesh->corners[pl_side_next(side)];
}

static inline PlVec3 pl_mesh_point(const PlMesh *mesh, int side) {
    return mesh->points[mesh->corners[side]];
}

static inline PlVec3 pl_mesh_along(const PlMesh *mesh, int side) {
    return pl_vec_sub(mesh->points[pl_mesh_end(mesh, side)], pl_mesh_point(mesh, side));
}

/* The normal, with the triangle's area as its length. */
static inline PlVec3 pl_mesh_area_vector(const PlMesh *mesh, int triangle) {
    return pl_vec_scale(
        pl_vec_cross(pl_mesh_along(mesh, 3 * triangle), pl_mesh_along(mesh, 3 * triangle + 1)), 0.5);
}

static inline double pl_mesh_area(const PlMesh *mesh, int triangle) {
    return pl_vec_length(pl_mesh_area_vector(mesh, triangle));
}

static inline PlVec3 pl_mesh_normal(const PlMesh *mesh, int triangle) {
    PlVec3 vector = pl_mesh_area_vector(mesh, triangle);
    double area = pl_vec_length(vector);
    return area > 0 ? pl_vec_scale(vector, 1 / area) : vector;
}

static inline PlVec3 pl_mesh_centre(const PlMesh *mesh, int triangle) {
    PlVec3 sum = pl_vec_add(pl_mesh_point(mesh, 3 * triangle), pl_mesh_point(mesh, 3 * triangle + 1));
    return pl_vec_scale(pl_vec_add(sum, pl_mesh_point(mesh, 3 * triangle + 2)), 1.0 / 3);
}

/* Over the longest side. */
double pl_mesh_height(const PlMesh *mesh, int triangle);

static inline void pl_mesh_pair(PlMesh *mesh, int a, int b) {
    mesh->twins[a] = b;
    mesh->twins[b] = a;
}
