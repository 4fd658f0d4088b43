/* Tells noise, scallops and stair steps from shape, and measures them. */
#include "core/base/order.h"
#include "core/base/sets.h"
#include "core/mesh/segment/candidate.h"
#include "core/mesh/segment/steps.h"

/* A stair has this many steps or more, whose riser is below this share of the part's size. */
#define LEAST_STEPS 12
#define TALLEST_STEP 0.01

/* This share of the steps has the same width, within a tenth: the simulator's grid, or the cutter's step. */
#define ALIKE_SHARE 0.25

/* A stair's corners stray by up to 0.7 of a step from its surface, and a fit needs a margin. */
#define STEPS_TO_TOLERANCE 1.25

/* So many places are probed, each with a large neighbourhood and then with a quarter of it. The smaller
 * number tells a scan, and ends a search that has found nothing. */
#define PROBES 160
#define SCAN_PROBES 32
#define PROBE_CORNERS 100
#define PROBE_PATCHES 48
#define LEAST_PROBE_PATCHES 8
#define LEAST_PROBE_CORNERS 16

/* Roughness is as large in the small neighbourhood as in the large. A wrong shape's misfit grows eightfold.
 */
#define SCALE_FREE 1.6

/* It has no outliers, no one patch makes up much of it, it is shallow, and it is small beside the part. */
#define WORST_TO_SCATTER 4
#define LARGEST_PATCH_SHARE 0.2
#define LEAST_COHERENCE 0.8
#define LARGEST_SCATTER 1.5e-3

/* It has so many separate crests and hollows or more, which stand out by this share of the scatter. A wrong
 * shape's misfit has a few broad ones. */
#define LEAST_WAVES 14
#define CREST 0.7

/* So many probes must find it. */
#define LEAST_FINDS 4

/* So must this share of them. */
#define WIDESPREAD_SHARE 0.15

/* A broad face is so many cells wide, and a strip less than so many. A cell is at most this share of the
 * part. */
#define BROAD_CELLS 3
#define STRIP_CELLS 2.5
#define LARGEST_CELL 0.02

/* A broad face is full of grid points, and so has this many triangles for each corner. A CAD export has one.
 */
#define INNER_RATIO 2.5

/* This share of the broad faces' rims meets a strip, at less than the square edge of a thin sheet. */
#define WORN_SHARE 0.75
#define WORN_TURN PL_RADIANS(85)

/* A worn edge lies up to half a cell from its faces. */
#define CELLS_TO_TOLERANCE 0.6

/* A further roughness counts when it is this much above the tolerance so far. */
#define ROUGHNESS_STEP 1.3

/* Normal noise passes so many standard deviations at a few vertices in a million. */
#define SCATTER_TO_TOLERANCE 4.5

static bool is_long_and_square(const PlPatch *patch, const PlContact *contact) {
    return pl_contact_is_square(contact) && contact->length > PL_LONG_SIDE * patch->perimeter;
}

/* A lone step is an engraving's wall or a shoulder. In a stair it adjoins another. */
static double estimate_stairs(const PlPatchwork *work) {
    g_autofree double *widths = g_new(double, work->count);
    g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(double));
    for (int id = 0; id < work->count; id++)
        widths[id] = pl_patch_step_width(work, id, TALLEST_STEP * work->segments->size);
    for (int id = 0; id < work->count; id++) {
        int neighbours = 0;
        PL_EACH_IN_SPAN(i, work->patches[id].contacts)
            neighbours += widths[work->contacts[i].patch] > 0 &&
                          is_long_and_square(&work->patches[id], &work->contacts[i]);
        if (widths[id] > 0 && neighbours == 2)
            g_array_append_val(steps, widths[id]);
    }

    g_array_sort(steps, pl_order_doubles);
    const double *sorted = (const double *)steps->data;
    guint alike = MAX((guint)(ALIKE_SHARE * steps->len), LEAST_STEPS / 2);
    for (guint i = 0; steps->len >= LEAST_STEPS && i + alike <= steps->len; i++)
        if (sorted[i + alike - 1] < 1.1 * sorted[i])
            return STEPS_TO_TOLERANCE * sorted[i + alike / 2];
    return 0;
}

/* A hollow region that meets another of the members in a cusp. */
static bool is_scallop(const PlCandidate *candidate, guint member) {
    const PlSegments *segments = candidate->work->segments;
    if (!pl_segments_region(segments, pl_ids_get(candidate->members, member))->surface.hollow)
        return false;
    PL_EACH_IN_SPAN(i, pl_candidate_member(candidate, member)->contacts) {
        const PlContact *contact = &candidate->work->contacts[i];
        if (contact->turn > 0 && pl_candidate_has(candidate, contact->patch) &&
            pl_segments_region(segments, contact->patch)->surface.hollow)
            return true;
    }
    return false;
}

/* Exact curved regions are shape, unless they are scallops. */
static bool holds_shape(const PlCandidate *candidate) {
    double area = 0, shaped = 0;
    for (guint member = 0; member < candidate->members->len; member++) {
        const PlRegion *region =
            pl_segments_region(candidate->work->segments, pl_ids_get(candidate->members, member));
        area += pl_candidate_member(candidate, member)->area;
        if (region->grade == PL_REGION_EXACT && region->surface.kind != PL_SURFACE_PLANE &&
            !is_scallop(candidate, member))
            shaped += pl_candidate_member(candidate, member)->area;
    }
    return shaped > LARGEST_PATCH_SHARE * area;
}

static int count_waves(const PlCandidate *candidate) {
    int count = (int)candidate->nodes->len, waves = 0;
    g_autofree int *sets = pl_sets_new(count), *signs = g_new(int, count);
    for (int i = 0; i < count; i++) {
        double distance =
            pl_surface_distance(&candidate->surface, g_array_index(candidate->nodes, PlNode, i).point);
        signs[i] = (distance > CREST * candidate->scatter) - (distance < -CREST * candidate->scatter);
    }

    /* Corners of one patch that stand out the same way are one crest or hollow. The patches' middles are left
     * out. */
    g_autofree bool *corner = g_new0(bool, count);
    for (guint member = 0; member < candidate->members->len; member++) {
        waves += is_scallop(candidate, member);
        int last[] = {PL_NONE, PL_NONE, PL_NONE};
        PL_EACH_IN_SPAN(i, pl_candidate_member(candidate, member)->corners) {
            int node = candidate->point_place[candidate->work->corners[i]], *same = &last[1 + signs[node]];
            pl_sets_join(sets, node, *same == PL_NONE ? node : *same);
            *same = node;
            corner[node] = true;
        }
    }
    for (int i = 0; i < count; i++)
        waves += corner[i] && signs[i] != 0 && sets[i] == i;
    return waves;
}

/* The scatter of the roughness round a patch, or zero if there is none. */
static double probe(PlCandidate *candidate, int seed, PlSeedShape shape, int scale) {
    pl_candidate_gather(candidate, seed, shape, scale * PROBE_CORNERS, scale * PROBE_PATCHES);
    if (candidate->members->len < LEAST_PROBE_PATCHES ||
        pl_candidate_largest_share(candidate) > LARGEST_PATCH_SHARE || holds_shape(candidate) ||
        !pl_candidate_choose(candidate, PL_ALL_KINDS, false))
        return 0;
    double scatter = candidate->scatter;
    if (candidate->worst > WORST_TO_SCATTER * scatter ||
        scatter > LARGEST_SCATTER * candidate->work->segments->size ||
        pl_candidate_coherence(candidate) < LEAST_COHERENCE || count_waves(candidate) < LEAST_WAVES)
        return 0;
    int corners = MAX((int)candidate->nodes->len / 4, LEAST_PROBE_CORNERS),
        patches = (int)candidate->members->len / 4;

    pl_candidate_gather(candidate, seed, shape, corners, patches);
    pl_candidate_refit(candidate);
    return scatter < SCALE_FREE * candidate->scatter ? scatter : 0;
}

/* A scan is alike in every direction. Other noise may run in rows, and be coarser. */
static double estimate_noise(const PlPatchwork *work, bool scan) {
    int probes = scan ? SCAN_PROBES : PROBES;
    g_autofree bool *taken = g_new(bool, work->count);
    g_autoptr(GArray) seeds = g_array_new(FALSE, FALSE, sizeof(int));
    for (int id = 0; id < work->count; id++) {
        taken[id] = pl_segments_region(work->segments, id)->grade == PL_REGION_ROUGH;
        if (!taken[id])
            pl_ids_add(seeds, id);
    }
    /* With fewer patches than one probe takes, every probe would see the same faces. */
    if (seeds->len < PROBE_PATCHES)
        return 0;
    g_auto(PlCandidate) candidate = pl_candidate_new(work, INFINITY, true, taken);
    g_autoptr(GArray) finds = g_array_new(FALSE, FALSE, sizeof(double));
    probes = MIN(probes, (int)seeds->len);
    for (int i = 0; i < probes && (i < SCAN_PROBES || finds->len > 0); i++) {
        int seed =
            pl_ids_get(seeds, pl_spread((int)((guint64)i * PL_STRIDE % probes), probes, (int)seeds->len));
        double scatter = scan ? probe(&candidate, seed, PL_SEED_ROUND, 1)
                              : probe(&candidate, seed, i % 2 ? PL_SEED_STRIP : PL_SEED_ROUND, 1 + i % 3);
        if (scatter > 0)
            g_array_append_val(finds, scatter);
    }
    g_array_sort(finds, pl_order_doubles);
    if (finds->len < MAX(LEAST_FINDS, WIDESPREAD_SHARE * probes))
        return 0;
    return SCATTER_TO_TOLERANCE * g_array_index(finds, double, finds->len / 2);
}

static double estimate_leftover_noise(const PlPatchwork *work) {
    return estimate_noise(work, false);
}

/* A mesh drawn through a grid, as by marching cubes, has no sharp edges: a strip of about one cell stands for
 * each. Its broad faces, in even triangles, end in such strips. */
static double estimate_grid(const PlPatchwork *work) {
    double total = 0, broad = 0, rim = 0, worn = 0, cells = 0, widest = 0;
    for (int id = 0; id < work->count; id++) {
        const PlPatch *patch = &work->patches[id];
        double cell = sqrt(2 * patch->area / patch->n_triangles);
        total += patch->area;
        if (pl_patch_width(patch) < BROAD_CELLS * cell || patch->n_triangles < INNER_RATIO * patch->n_sides ||
            cell > LARGEST_CELL * work->segments->size)
            continue;
        broad += patch->area;
        PL_EACH_IN_SPAN(i, patch->contacts) {
            const PlContact *contact = &work->contacts[i];
            const PlRegion *beyond = pl_segments_region(work->segments, contact->patch);
            bool round = beyond->grade == PL_REGION_EXACT && beyond->surface.kind != PL_SURFACE_PLANE &&
                         beyond->support >= LEAST_PROBE_CORNERS;
            bool strip = !round && pl_patch_width(&work->patches[contact->patch]) < STRIP_CELLS * cell;
            rim += contact->length;
            if (strip && fabsf(contact->turn) < WORN_TURN) {
                worn += contact->length;
                widest = MAX(widest, pl_patch_width(&work->patches[contact->patch]));
            }
            cells += contact->length * cell;
        }
    }
    return broad > total / 2 && worn > WORN_SHARE * rim ? MAX(CELLS_TO_TOLERANCE * cells / rim, widest / 2)
                                                        : 0;
}

/* Noise leaves no broad facet, and shows in many of the places where it is looked for. */
double pl_segment_estimate_scan(PlSegments *segments) {
    const PlPatchwork *work = pl_segments_patchwork(segments);
    double fine = 0, total = 0;
    for (int id = 0; id < work->count; id++) {
        total += work->patches[id].area;
        fine += work->patches[id].area < pow(LARGEST_CELL * segments->size, 2) ? work->patches[id].area : 0;
    }
    double noise = 2 * fine > total ? estimate_noise(work, true) : 0;
    return noise > segments->mesh->precision ? noise : 0;
}

/* The surest signs come first: stairs and marks repeat exactly, and anything may pass for noise. */
double pl_segment_estimate_roughness(PlSegments *segments, PlRoughnessKind *kind) {
    static double (*const estimates[])(const PlPatchwork *) = {[PL_ROUGH_STAIRS] = estimate_stairs,
                                                               [PL_ROUGH_MARKS] = pl_marks_in_rows,
                                                               [PL_ROUGH_LEDGES] = pl_marks_on_walls,
                                                               [PL_ROUGH_GRID] = estimate_grid,
                                                               [PL_ROUGH_NOISE] = estimate_leftover_noise};
    const PlPatchwork *work = pl_segments_patchwork(segments);
    for (*kind = 0; *kind < G_N_ELEMENTS(estimates); ++*kind) {
        double roughness = estimates[*kind](work);
        if (roughness > ROUGHNESS_STEP * pl_segments_tolerance(segments))
            return roughness;
    }
    return 0;
}
