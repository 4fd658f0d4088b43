#include "core/mesh/halfedge.h"

#include "core/base/sets.h"

#include <string.h>

PlMesh *pl_mesh_new(int n_points, int room, double precision) {
    PlMesh *mesh = g_new(PlMesh, 1);
    *mesh = (PlMesh){n_points, 0, room, g_new(PlVec3, n_points), g_new(int, 3 * room), g_new(int, 3 * room),
                     precision};
    return mesh;
}

void pl_mesh_free(PlMesh *mesh) {
    if (!mesh)
        return;
    g_free(mesh->points);
    g_free(mesh->corners);
    g_free(mesh->twins);
    g_free(mesh);
}

int pl_mesh_add_triangle(PlMesh *mesh, int a, int b, int c) {
    if (mesh->n_triangles == mesh->room) {
        mesh->room += mesh->room / 2 + 1;
        mesh->corners = g_renew(int, mesh->corners, 3 * mesh->room);
        mesh->twins = g_renew(int, mesh->twins, 3 * mesh->room);
    }
    int first = 3 * mesh->n_triangles++;
    mesh->corners[first] = a;
    mesh->corners[first + 1] = b;
    mesh->corners[first + 2] = c;
    mesh->twins[first] = mesh->twins[first + 1] = mesh->twins[first + 2] = PL_NONE;
    return first;
}

int pl_mesh_remove(PlMesh *mesh, const bool *marked) {
    g_autofree int *moved = g_new(int, mesh->n_triangles);
    int kept = 0, before = mesh->n_triangles;
    for (int i = 0; i < before; i++)
        moved[i] = marked[i] ? PL_NONE : kept++;
    for (int side = 0; kept < before && side < 3 * before; side++) {
        if (marked[side / 3])
            continue;
        int to = 3 * moved[side / 3] + side % 3, twin = mesh->twins[side];
        mesh->corners[to] = mesh->corners[side];
        mesh->twins[to] = twin == PL_NONE || marked[twin / 3] ? PL_NONE : 3 * moved[twin / 3] + twin % 3;
    }
    mesh->n_triangles = kept;
    return before - kept;
}

/* With corners 0 and 1 exchanged, side 0 keeps its edge and sides 1 and 2 exchange theirs. */
void pl_mesh_flip(PlMesh *mesh, int triangle) {
    int first = 3 * triangle, corner = mesh->corners[first], twin = mesh->twins[first + 1];
    mesh->corners[first] = mesh->corners[first + 1];
    mesh->corners[first + 1] = corner;
    mesh->twins[first + 1] = mesh->twins[first + 2];
    mesh->twins[first + 2] = twin;
    for (int side = first + 1; side < first + 3; side++)
        if (mesh->twins[side] != PL_NONE)
            mesh->twins[mesh->twins[side]] = side;
}

PlBox pl_mesh_box(const PlMesh *mesh) {
    PlBox box = pl_box_empty();
    for (int i = 0; i < mesh->n_points; i++)
        box = pl_box_add(box, mesh->points[i]);
    return box;
}

double pl_mesh_height(const PlMesh *mesh, int triangle) {
    double longest = 0;
    for (int side = 3 * triangle; side < 3 * triangle + 3; side++) {
        PlVec3 along = pl_mesh_along(mesh, side);
        longest = MAX(longest, pl_vec_dot(along, along));
    }
    return longest > 0 ? 2 * pl_mesh_area(mesh, triangle) / sqrt(longest) : 0;
}

int *pl_mesh_number_shells(const PlMesh *mesh, int *count) {
    int *sets = pl_sets_new(mesh->n_triangles);
    for (int side = 0; side < 3 * mesh->n_triangles; side++)
        if (mesh->twins[side] > side)
            pl_sets_join(sets, side / 3, mesh->twins[side] / 3);

    /* A set's parent comes before it, and so already holds its number. */
    *count = 0;
    for (int i = 0; i < mesh->n_triangles; i++)
        sets[i] = sets[i] == i ? (*count)++ : sets[sets[i]];
    return sets;
}

void pl_mesh_extract(const PlMesh *mesh, const int *triangles, int count, int *node_of, GArray *nodes,
                     GArray *copies) {
    int n_nodes = 0;
    g_array_set_size(copies, count);
    for (int i = 0; i < 3 * count; i++) {
        int *node = &node_of[mesh->corners[3 * triangles[i / 3] + i % 3]];
        *node = *node == PL_NONE ? n_nodes++ : *node;
        g_array_index(copies, PlTriangle, i / 3).nodes[i % 3] = *node;
    }
    g_array_set_size(nodes, n_nodes);
    memset(nodes->data, 0, n_nodes * sizeof(PlNode));

    /* A triangle counts by the sine of its angle at the node, which keeps slivers out. */
    for (int i = 0; i < count; i++) {
        PlVec3 vector = pl_mesh_area_vector(mesh, triangles[i]);
        for (int k = 0; k < 3; k++) {
            int side = 3 * triangles[i] + k;
            PlVec3 out = pl_mesh_along(mesh, side), in = pl_mesh_along(mesh, pl_side_previous(side));
            PlNode *node = &g_array_index(nodes, PlNode, g_array_index(copies, PlTriangle, i).nodes[k]);
            node->point = pl_mesh_point(mesh, side);
            node->normal = pl_vec_step(node->normal, vector,
                                       1 / MAX(sqrt(pl_vec_dot(out, out) * pl_vec_dot(in, in)), PL_TINY));
            node_of[mesh->corners[side]] = PL_NONE;
        }
    }
    for (int i = 0; i < n_nodes; i++)
        g_array_index(nodes, PlNode, i).normal = pl_vec_unit(g_array_index(nodes, PlNode, i).normal);
}

PlGroups pl_groups_new(const int *group_of, int n_items, int n_groups) {
    PlGroups groups = {g_new0(int, n_groups + 2)};
    for (int i = 0; i < n_items; i++)
        if (group_of[i] != PL_NONE)
            groups.first[group_of[i] + 2]++;
    for (int group = 0; group < n_groups; group++)
        groups.first[group + 2] += groups.first[group + 1];
    groups.items = g_new(int, groups.first[n_groups + 1] + 1);
    for (int i = 0; i < n_items; i++)
        if (group_of[i] != PL_NONE)
            groups.items[groups.first[group_of[i] + 1]++] = i;
    return groups;
}

void pl_groups_clear(PlGroups *groups) {
    g_clear_pointer(&groups->first, g_free);
    g_clear_pointer(&groups->items, g_free);
}
