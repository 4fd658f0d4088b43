#include "core/mesh/segment/segment.h"

#include "core/base/sets.h"
#include "core/mesh/segment/steps.h"

/* A mesh can have roughness of several sizes, such as noise and scallops. */
#define MAX_ROUGHNESSES 3

void pl_segments_renumber(PlSegments *segments) {
    const PlMesh *mesh = segments->mesh;
    g_clear_pointer(&segments->work, pl_patchwork_free);
    int *sets = pl_sets_new(mesh->n_triangles);
    for (int side = 0; side < 3 * mesh->n_triangles; side++)
        if (mesh->twins[side] > side && !pl_segments_is_border(segments, side))
            pl_sets_join(sets, side / 3, mesh->twins[side] / 3);

    /* A triangle's parent comes before it, and so already holds its new number. */
    GArray *regions = g_array_sized_new(FALSE, FALSE, sizeof(PlRegion), segments->regions->len);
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

/* One round: grows surfaces under the present tolerance, and gives them the scraps that lie on them. */
static void fit_regions(PlSegments *segments, double roughness, const PlJob *job) {
    segments->roughness = roughness;

    /* A surface that was fitted loosely has no better claim than a rough one. */
    for (int id = 0; id < pl_segments_count(segments); id++) {
        PlRegion *region = pl_segments_region(segments, id);
        if (region->grade >= PL_REGION_LOOSE && roughness > region->tolerance) {
            region->grade = PL_REGION_ROUGH;
            region->tolerance = (float)roughness;
        }
    }
    pl_segment_grow(segments, job);
    if (!pl_job_cancelled(job, NULL))
        pl_segment_merge(segments, false);
}

/* Each round measures the roughness that the last one left. A scan has no clean surface to look for first. */
static void fit_all(PlSegments *segments, double given, const PlJob *job) {
    double noise = pl_segment_estimate_scan(segments);
    if (noise == 0 || (given > 0 && given < noise))
        fit_regions(segments, 0, job);
    if (given > segments->mesh->precision)
        fit_regions(segments, given, job);
    if (given > 0)
        return;
    if (noise > 0)
        fit_regions(segments, segments->found[PL_ROUGH_NOISE] = noise, job);
    for (int round = 0; round < MAX_ROUGHNESSES && !pl_job_cancelled(job, NULL); round++) {
        PlRoughnessKind kind;
        double roughness = pl_segment_estimate_roughness(segments, &kind);
        if (roughness == 0)
            break;
        fit_regions(segments, segments->found[kind] = roughness, job);
    }
}

PlSegments *pl_mesh_segment(const PlMesh *mesh, double tolerance, const PlJob *job) {
    g_autoptr(PlSegments) segments = g_new(PlSegments, 1);
    *segments = (PlSegments){mesh,
                             pl_box_diagonal(pl_mesh_box(mesh)),
                             0,
                             pl_ids_new(mesh->n_triangles),
                             g_array_sized_new(FALSE, FALSE, sizeof(PlRegion), mesh->n_triangles),
                             g_new(bool, mesh->n_points)};
    pl_segment_facets(segments);
    fit_all(segments, tolerance, job);
    if (pl_job_cancelled(job, NULL))
        return NULL;
    pl_segment_rounds(segments);
    pl_segment_freeform(segments);
    pl_segment_smooth_borders(segments);
    /* What is narrower than the roughness goes to its neighbours once they are square, and again once their
     * borders have settled. */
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
