/* The outline along which a section plane cuts a part's triangles. */
#include "render/scene-private.h"

/* Millimetres: far below what can be seen, and above the rounding of single-precision shaders. */
#define SECTION_BIAS 4e-3

PlSection pl_scene_cutting_plane(const PlScene *scene) {
    PlSection plane = scene->section;
    plane.origin = pl_vec_step(plane.origin, plane.normal, -SECTION_BIAS);
    return plane;
}

static bool crosses_box(const PlSection *plane, PlBox box) {
    PlVec3 half = pl_vec_scale(pl_vec_sub(box.max, box.min), 0.5), normal = plane->normal;
    double reach = fabs(half.x * normal.x) + fabs(half.y * normal.y) + fabs(half.z * normal.z);
    return fabs(pl_vec_dot(pl_vec_sub(pl_box_centre(box), plane->origin), normal)) <= reach;
}

/* Adds both ends of the cut, or nothing. A corner in the plane counts as kept, so outlines always close. */
static void cut_triangle(GArray *cut, const PlPart *part, int triangle, const PlSection *plane,
                         const PlTransform *placement) {
    PlVec3 corners[3];
    double heights[3];
    for (int i = 0; i < 3; i++) {
        corners[i] = part->nodes[part->triangles[triangle].nodes[i]].point;
        heights[i] = pl_vec_dot(pl_vec_sub(corners[i], plane->origin), plane->normal);
    }
    /* All segments run the same way round, or lines would show gaps where two of them meet head on. */
    PlVec3 ends[2];
    bool crossed = false;
    for (int i = 0; i < 3; i++) {
        int next = (i + 1) % 3;
        if ((heights[i] > 0) == (heights[next] > 0))
            continue;
        PlVec3 point = pl_vec_lerp(corners[i], corners[next], heights[i] / (heights[i] - heights[next]));
        ends[heights[i] > 0] = pl_transform_point(placement, point);
        crossed = true;
    }
    if (crossed)
        g_array_append_vals(cut, ends, 2);
}

const GArray *pl_scene_cut(PlScene *scene, int occurrence) {
    PlUse *use = &scene->uses[occurrence];
    if (use->cut)
        return use->cut;
    use->cut = g_array_new(FALSE, FALSE, sizeof(PlVec3));

    const PlPart *part = pl_scene_drawn_part(scene, use->part);
    PlTransform into_part = pl_transform_invert(&use->placement);
    PlSection plane = pl_scene_cutting_plane(scene);
    plane = pl_section_transform(&plane, &into_part);
    if (!crosses_box(&plane, part->box))
        return use->cut;
    PL_EACH_FACE(face, part) {
        if (!crosses_box(&plane, part->faces[face].box))
            continue;
        PL_EACH_TRIANGLE(triangle, part, face) {
            cut_triangle(use->cut, part, triangle, &plane, &use->placement);
        }
    }
    return use->cut;
}
