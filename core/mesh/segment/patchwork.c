#include "core/mesh/segment/patchwork.h"

/* Above this cosine, Snell's quotient gives an angle to 0.01%, and much faster than its arc tangent. */
#define SLIGHT_COSINE 0.95

typedef struct {
    PlPatchwork *work;
    int n_corners, n_contacts;
    int *listed_by;  /* the last patch to list each point */
    int *contact_of; /* the last contact made with each patch */
} Builder;

/* A flat region's normal is surer than that of one of its slivers. */
static PlVec3 normal_at(const PlSegments *segments, int triangle) {
    const PlSurface *surface = &pl_segments_region(segments, segments->region_of[triangle])->surface;
    return surface->kind == PL_SURFACE_PLANE ? surface->axis : pl_mesh_normal(segments->mesh, triangle);
}

static void add_border(Builder *builder, PlPatch *patch, int side) {
    const PlSegments *segments = builder->work->segments;
    PlVec3 along = pl_mesh_along(segments->mesh, side);
    double length = pl_vec_length(along);
    int other = pl_segments_across(segments, side);
    patch->perimeter += length;
    patch->n_sides++;
    if (other == PL_NONE)
        return;
    if (builder->contact_of[other] < patch->contacts.first) {
        builder->contact_of[other] = builder->n_contacts;
        builder->work->contacts[builder->n_contacts++] = (PlContact){other};
    }
    PlVec3 own = normal_at(segments, side / 3), beyond = normal_at(segments, segments->mesh->twins[side] / 3);
    PlContact *contact = &builder->work->contacts[builder->contact_of[other]];
    PlVec3 hinge = pl_vec_cross(own, beyond);
    double sine = pl_vec_length(hinge), cosine = pl_vec_dot(own, beyond);
    double turn = cosine > SLIGHT_COSINE ? 3 * sine / (2 + cosine) : atan2(sine, cosine);
    contact->length += (float)length;
    contact->turn += (float)(length * copysign(turn, pl_vec_dot(hinge, along)));
}

static void list_corners(Builder *builder, int id, const int *triangles, int count, bool every_point) {
    const PlSegments *segments = builder->work->segments;
    for (int i = 0; i < 3 * count; i++) {
        int point = segments->mesh->corners[3 * triangles[i / 3] + i % 3];
        if ((every_point || segments->corner[point]) && builder->listed_by[point] != id) {
            builder->listed_by[point] = id;
            builder->work->corners[builder->n_corners++] = point;
        }
    }
}

/* The centroid of a curved region is off its surface, so the nearest triangle stands for it. */
static void settle_middle(const PlSegments *segments, const int *triangles, int count, PlPatch *patch) {
    int nearest = triangles[0];
    double least = INFINITY;
    for (int i = 0; i < count; i++) {
        double distance = pl_vec_distance(pl_mesh_centre(segments->mesh, triangles[i]), patch->centre);
        nearest = distance < least ? triangles[i] : nearest;
        least = MIN(least, distance);
    }
    patch->centre = pl_mesh_centre(segments->mesh, nearest);
    patch->normal = pl_mesh_normal(segments->mesh, nearest);
}

static void add_patch(Builder *builder, int id, const int *triangles, int count) {
    const PlSegments *segments = builder->work->segments;
    PlPatch patch = {
        .corners = {builder->n_corners}, .contacts = {builder->n_contacts}, .n_triangles = count};
    for (int i = 0; i < count; i++) {
        PlVec3 vector = pl_mesh_area_vector(segments->mesh, triangles[i]);
        double area = pl_vec_length(vector);
        patch.area += area;
        patch.normal = pl_vec_add(patch.normal, vector);
        patch.centre = pl_vec_step(patch.centre, pl_mesh_centre(segments->mesh, triangles[i]), area);
        for (int side = 3 * triangles[i]; side < 3 * triangles[i] + 3; side++)
            if (pl_segments_is_border(segments, side))
                add_border(builder, &patch, side);
    }
    patch.centre = patch.area > 0 ? pl_vec_scale(patch.centre, 1 / patch.area)
                                  : pl_mesh_centre(segments->mesh, triangles[0]);
    patch.area = MAX(patch.area, PL_TINY * PL_TINY);
    patch.normal = pl_vec_unit(pl_vec_scale(patch.normal, 1 / patch.area));

    if (pl_segments_region(segments, id)->surface.kind != PL_SURFACE_PLANE)
        settle_middle(segments, triangles, count, &patch);

    list_corners(builder, id, triangles, count, false);
    if (builder->n_corners - patch.corners.first < 3)
        list_corners(builder, id, triangles, count, true);
    patch.corners.count = builder->n_corners - patch.corners.first;
    patch.contacts.count = builder->n_contacts - patch.contacts.first;
    PL_EACH_IN_SPAN(i, patch.contacts)
        builder->work->contacts[i].turn /= MAX(builder->work->contacts[i].length, (float)PL_TINY);
    builder->work->patches[id] = patch;
}

const PlPatchwork *pl_segments_patchwork(PlSegments *segments) {
    if (segments->work)
        return segments->work;
    const PlMesh *mesh = segments->mesh;
    int count = pl_segments_count(segments);
    PlPatchwork *work = segments->work = g_new(PlPatchwork, 1);
    *work = (PlPatchwork){segments, count, g_new(PlPatch, count), g_new(int, 3 * mesh->n_triangles),
                          g_new(PlContact, 3 * mesh->n_triangles)};
    g_auto(PlGroups) groups = pl_groups_new(segments->region_of, mesh->n_triangles, count);
    g_autofree int *listed_by = pl_ids_new(mesh->n_points), *contact_of = pl_ids_new(count);
    Builder builder = {work, .listed_by = listed_by, .contact_of = contact_of};
    for (int id = 0; id < count; id++)
        add_patch(&builder, id, groups.items + groups.first[id], pl_groups_span(&groups, id).count);
    return work;
}

void pl_patchwork_free(PlPatchwork *work) {
    if (!work)
        return;
    g_free(work->patches);
    g_free(work->corners);
    g_free(work->contacts);
    g_free(work);
}

double pl_patch_step_width(const PlPatchwork *work, int id, double widest) {
    const PlPatch *patch = &work->patches[id];
    double convex = 0, concave = 0;
    PL_EACH_IN_SPAN(i, patch->contacts)
        if (pl_contact_is_square(&work->contacts[i]))
            *(work->contacts[i].turn > 0 ? &convex : &concave) += work->contacts[i].length;
    double width =
        MIN(convex, concave) > PL_LONG_SIDE * patch->perimeter ? 2 * patch->area / (convex + concave) : 0;
    return width < widest ? width : 0;
}
