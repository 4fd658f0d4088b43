#include "core/mesh/segment/segment.h"

#include "core/base/sets.h"
#include "core/mesh/segment/steps.h"

/* A mesh can have roughness of several sizes, such as noise and scallops. Each is this much above the last.
 */
#define MAX_ROUGHNESSES 3
#define ROUGHNESS_STEP 1.3

void pl_segments_renumber(PlSegments *segments) {
    const PlMesh *mesh = segments->mesh;
    g_clear_pointer(&segments->work, pl_patchwork_free);
    int *sets = pl_sets_new(mesh->n_triangles);
    for (int side = 0; side < 3 * mesh->n_triangles; side++)
        if (mesh->twins[side] > side && !pl_segments_is_border(segments, side))
            pl_sets_join(sets, side / 3, mesh->twins[side] / 3);

    /* A triangle's parent comes before it, and so already holds its new number. */
    GArray *regions = g_array_new(FALSE, FALSE, sizeof(PlRegion));
    for (int i = 0; i < mesh->n_triangles; i++) {
        if (sets[i] == i)
            g_array_append_vals(regions, pl_segments_region(segments, segments->region_of[i]), 1);
        sets[i] = sets[i] == i ? (int)regions->len - 1 : sets[sets[i]];
    }
    g_array_unref(segments->regions);
    g_free(segments->region_of);
    segments->regions = regions;
    segments->region_of = sets;
}

static void smooth_over(PlSegments *segments, double roughness, const PlJob *job) {
    segments->roughness = roughness;
    pl_segment_grow(segments, true, job);
    pl_segment_merge(segments, false);
}

static void smooth_over_roughness(PlSegments *segments, double tolerance, const PlJob *job) {
    if (tolerance > segments->mesh->precision)
        smooth_over(segments, tolerance, job);
    for (int round = 0; tolerance == 0 && round < MAX_ROUGHNESSES && !pl_job_cancelled(job, NULL); round++) {
        double roughness = pl_segment_estimate_roughness(segments);
        if (roughness <= ROUGHNESS_STEP * pl_segments_tolerance(segments))
            break;
        smooth_over(segments, roughness, job);
    }
}

PlSegments *pl_mesh_segment(const PlMesh *mesh, double tolerance, const PlJob *job) {
    g_autoptr(PlSegments) segments = g_new(PlSegments, 1);
    *segments = (PlSegments){mesh,
                             pl_box_diagonal(pl_mesh_box(mesh)),
                             0,
                             pl_ids_new(mesh->n_triangles),
                             g_array_new(FALSE, FALSE, sizeof(PlRegion)),
                             g_new(bool, mesh->n_points)};
    pl_segment_facets(segments);
    pl_segment_grow(segments, false, job);
    if (pl_job_cancelled(job, NULL))
        return NULL;
    pl_segment_merge(segments, false);
    smooth_over_roughness(segments, tolerance, job);
    if (pl_job_cancelled(job, NULL))
        return NULL;
    pl_segment_rounds(segments);
    pl_segment_freeform(segments);
    pl_segment_smooth_borders(segments);
    if (segments->roughness > 0) {
        pl_segment_snap(segments);
        pl_segment_merge(segments, true);
        pl_segment_smooth_borders(segments);
        pl_segment_merge(segments, true);
    }
    pl_segment_snap(segments);
    return g_steal_pointer(&segments);
}

void pl_segments_free(PlSegments *segments) {
    if (!segments)
        return;
    g_array_unref(segments->regions);
    g_free(segments->region_of);
    g_free(segments->corner);
    pl_patchwork_free(segments->work);
    g_free(segments);
}
