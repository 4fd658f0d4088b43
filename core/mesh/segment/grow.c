/* Region growing. A seed of a few patches is fitted, and spreads over every patch that lies on its surface.
 * Large seeds go first, so that a small one is seldom left astride two surfaces. */
#include "core/base/sets.h"
#include "core/mesh/segment/candidate.h"
#include "core/mesh/segment/steps.h"

/* A surface is fitted again, and tried on the patches that it had refused, this many times at most. */
#define MAX_ROUNDS 24

/* A facet that tilts this many times as much as all its neighbours is a flat, cut across the surface. */
#define FLAT_TILT_RATIO 2.5

/* Scatter above this share of the tolerance shows growth that ran out of tolerance and not out of surface. */
#define BLURRED 0.17
#define ROUGH_BLURRED 0.4

/* A candidate is adrift when this share of its rim borders free patches like its own, */
#define ADRIFT_SHARE 0.4
/* which are those within this ratio of area. */
#define LIKE_AREA 3

/* A rough surface replaces so many patches or more, and faces their way on the whole. */
#define LEAST_ROUGH_PATCHES 6
#define LEAST_COHERENCE 0.5

/* A pass gives up on a smooth expanse after so many failures in a row: it is freeform. */
#define PATIENCE 600

/* Seeds are taken this prime number of patches apart, so that those failures are spread over the expanse. */
#define SEED_STRIDE 2654435761U

typedef struct {
    PlSeedShape shape;
    int corners;
    unsigned kinds;
    bool bands; /* takes a single row of facets even among others like it */
} Pass;

#define PLANES PL_KIND(PL_SURFACE_PLANE)
#define CYLINDERS PL_KIND(PL_SURFACE_CYLINDER)
#define RULED (PLANES | CYLINDERS | PL_KIND(PL_SURFACE_CONE))

static const Pass CLEAN_PASSES[] = {
    {PL_SEED_STRIP, 14, CYLINDERS},  {PL_SEED_ROUND, 28, PL_ALL_KINDS},   {PL_SEED_STRIP, 10, RULED},
    {PL_SEED_STRIP, 8, CYLINDERS},   {PL_SEED_ROUND, 16, PL_ALL_KINDS},   {PL_SEED_ROUND, 11, PL_ALL_KINDS},
    {PL_SEED_STRIP, 8, RULED, true}, {PL_SEED_STRIP, 6, CYLINDERS, true}, {0},
};

static const Pass ROUGH_PASSES[] = {
    {PL_SEED_ROUND, 120, PLANES},
    {PL_SEED_STRIP, 120, PLANES | CYLINDERS},
    {PL_SEED_ROUND, 120, PL_ALL_KINDS},
    {PL_SEED_STRIP, 48, PLANES | CYLINDERS},
    {PL_SEED_ROUND, 48, PL_ALL_KINDS},
    {PL_SEED_STRIP, 24, PLANES | CYLINDERS},
    {PL_SEED_ROUND, 24, PL_ALL_KINDS},
    {PL_SEED_STRIP, 12, PLANES | CYLINDERS},
    {0},
};

typedef struct {
    PlSegments *segments;
    const PlPatchwork *work;
    PlRegionGrade grade;
    PlCandidate candidate;
    bool *taken;
    int *owner;      /* the patch that stands for each one's region */
    int *refused_in; /* the last trial that each patch was refused in */
    GArray *refused;
    PlLie *lies;
} Grower;

static void try_patch(Grower *grower, int patch) {
    PlCandidate *candidate = &grower->candidate;
    if (pl_candidate_fits(candidate, patch, &grower->lies[patch])) {
        pl_candidate_add(candidate, patch);
    } else {
        grower->refused_in[patch] = candidate->trial;
        pl_ids_append(grower->refused, patch);
    }
}

/* Spreads from the members after `*done`, fitting again each time that the corners have doubled. */
static void spread(Grower *grower, guint *done) {
    PlCandidate *candidate = &grower->candidate;
    for (guint fitted = candidate->nodes->len; *done < candidate->members->len; ++*done) {
        PL_EACH_IN_SPAN(i, pl_candidate_member(candidate, *done)->contacts) {
            const PlContact *contact = &grower->work->contacts[i];
            if (pl_candidate_may_cross(candidate, contact) &&
                grower->refused_in[contact->patch] != candidate->trial)
                try_patch(grower, contact->patch);
        }
        if (candidate->nodes->len > 4 * fitted) {
            fitted = candidate->nodes->len;
            pl_candidate_refit(candidate);
        }
    }
}

static bool retry_refused(Grower *grower) {
    guint count = grower->refused->len, before = grower->candidate.members->len;
    for (guint i = 0; i < count; i++)
        try_patch(grower, pl_ids_get(grower->refused, i));
    g_array_remove_range(grower->refused, 0, count);
    return grower->candidate.members->len > before;
}

/* A small piece of a torus passes for a cylinder, so where growth stalls the other kinds have another chance.
 */
static void grow(Grower *grower) {
    PlCandidate *candidate = &grower->candidate;
    g_array_set_size(grower->refused, 0);
    for (guint i = 0; i < candidate->members->len; i++)
        pl_candidate_fits(candidate, pl_ids_get(candidate->members, i),
                          &grower->lies[pl_ids_get(candidate->members, i)]);
    guint done = 0;
    for (int round = 0; round < MAX_ROUNDS; round++) {
        spread(grower, &done);
        pl_candidate_refit(candidate);
        if (retry_refused(grower))
            continue;
        if (!pl_candidate_choose(candidate, PL_ALL_KINDS & ~PL_KIND(candidate->surface.kind), true) ||
            !retry_refused(grower))
            break;
    }
}

static bool is_flat_cut(const Grower *grower, int id) {
    const PlPatch *patch = &grower->work->patches[id];
    if (patch->corners.count < 4 || grower->lies[id].sag <= grower->candidate.tolerance)
        return false;
    PL_EACH_IN_SPAN(i, patch->contacts) {
        int other = grower->work->contacts[i].patch;
        if (pl_candidate_has(&grower->candidate, other) &&
            FLAT_TILT_RATIO * grower->lies[other].tilt > grower->lies[id].tilt)
            return false;
    }
    return true;
}

static void drop_flat_cuts(Grower *grower) {
    PlCandidate *candidate = &grower->candidate;
    GArray *kept = grower->refused;
    g_array_set_size(kept, 0);
    for (guint i = 0; i < candidate->members->len; i++)
        if (!is_flat_cut(grower, pl_ids_get(candidate->members, i)))
            pl_ids_append(kept, pl_ids_get(candidate->members, i));
    if (kept->len == candidate->members->len)
        return;
    pl_candidate_reset(candidate);
    for (guint i = 0; i < kept->len; i++)
        pl_candidate_add(candidate, pl_ids_get(kept, i));
}

/* Also tells whether the members form a single row. */
static bool is_adrift(const Grower *grower, bool *row) {
    const PlCandidate *candidate = &grower->candidate;
    double rim = 0, adrift = 0;
    guint inner = 0;
    for (guint member = 0; member < candidate->members->len; member++) {
        const PlPatch *patch = pl_candidate_member(candidate, member);
        rim += patch->perimeter;
        PL_EACH_IN_SPAN(i, patch->contacts) {
            const PlContact *contact = &grower->work->contacts[i];
            double ratio = grower->work->patches[contact->patch].area / patch->area;
            if (pl_candidate_has(candidate, contact->patch)) {
                rim -= contact->length;
                inner++;
            } else if (pl_candidate_may_cross(candidate, contact) && ratio < LIKE_AREA &&
                       ratio > 1.0 / LIKE_AREA) {
                adrift += contact->length;
            }
        }
    }
    *row = inner <= 2 * candidate->members->len;
    return adrift > ADRIFT_SHARE * rim;
}

/* One row of a torus is a cone, and a small enough piece of any smooth surface is a torus. */
static bool is_convincing(const Grower *grower, const Pass *pass) {
    const PlCandidate *candidate = &grower->candidate;
    bool row, adrift = is_adrift(grower, &row);
    if (candidate->rough)
        return candidate->members->len >= LEAST_ROUGH_PATCHES &&
               pl_candidate_coherence(candidate) >= LEAST_COHERENCE &&
               !(adrift && candidate->scatter > ROUGH_BLURRED * candidate->tolerance);
    if (adrift && (candidate->scatter > BLURRED * candidate->tolerance || (row && !pass->bands)))
        return false;
    return pl_candidate_is_proven(candidate);
}

static void accept(Grower *grower) {
    const PlCandidate *candidate = &grower->candidate;
    PlRegion region = {candidate->surface, grower->grade, (float)candidate->tolerance};
    int first = pl_ids_get(candidate->members, 0);
    for (guint i = 0; i < candidate->members->len; i++) {
        int patch = pl_ids_get(candidate->members, i);
        grower->taken[patch] = true;
        grower->owner[patch] = first;
        region.sag = MAX(region.sag, (float)grower->lies[patch].sag);
        region.tilt = MAX(region.tilt, (float)grower->lies[patch].tilt);
    }
    *pl_segments_region(grower->segments, first) = region;
}

/* `tried` marks the patches from which a seed would fail as this one did. */
static bool try_seed(Grower *grower, const Pass *pass, int seed, bool *tried) {
    PlCandidate *candidate = &grower->candidate;
    guint least = candidate->rough ? LEAST_ROUGH_PATCHES : 2;
    pl_candidate_gather(candidate, seed, pass->shape, pass->corners, (int)least);
    guint hopeless = candidate->members->len / 4;
    if (candidate->members->len >= least && pl_candidate_choose(candidate, pass->kinds, false)) {
        grow(grower);
        if (!candidate->rough)
            drop_flat_cuts(grower);
        if (is_convincing(grower, pass)) {
            accept(grower);
            return true;
        }
        hopeless = candidate->members->len;
    }
    for (guint i = 0; i < hopeless; i++)
        tried[pl_ids_get(candidate->members, i)] = true;
    return false;
}

static void run_pass(Grower *grower, const Pass *pass, int *expanses, const PlJob *job) {
    int count = grower->work->count;
    g_autofree bool *tried = g_new0(bool, count);
    g_autofree int *failures = g_new0(int, count);
    for (guint64 i = 0; i < (guint64)count; i++) {
        int seed = (int)(i * SEED_STRIDE % count);
        if (grower->taken[seed] || tried[seed])
            continue;
        int *failed = &failures[pl_sets_find(expanses, seed)];
        if (*failed >= PATIENCE)
            continue;
        if (pl_job_cancelled(job, NULL))
            return;
        *failed = try_seed(grower, pass, seed, tried) ? 0 : *failed + (grower->candidate.members->len > 1);
    }
}

/* The sets of free patches that sharp edges bound. */
static int *find_expanses(const PlPatchwork *work, const bool *taken) {
    int *sets = pl_sets_new(work->count);
    for (int id = 0; id < work->count; id++)
        PL_EACH_IN_SPAN(i, work->patches[id].contacts)
            if (!taken[id] && !taken[work->contacts[i].patch] && pl_contact_is_soft(&work->contacts[i]))
                pl_sets_join(sets, id, work->contacts[i].patch);
    return sets;
}

static void run_passes(Grower *grower, PlRegionGrade grade, double tolerance, const PlJob *job) {
    g_autofree int *expanses = find_expanses(grower->work, grower->taken);
    grower->grade = grade;
    grower->candidate.tolerance = tolerance;
    for (const Pass *pass = grade == PL_REGION_ROUGH ? ROUGH_PASSES : CLEAN_PASSES; pass->corners > 0; pass++)
        run_pass(grower, pass, expanses, job);
}

void pl_segment_grow(PlSegments *segments, bool rough, const PlJob *job) {
    g_autoptr(PlPatchwork) work = pl_patchwork_new(segments);
    g_autofree bool *taken = g_new0(bool, work->count);
    g_autofree int *owner = pl_sets_new(work->count), *refused_in = g_new0(int, work->count);
    g_autofree PlLie *lies = g_new(PlLie, work->count);
    g_autoptr(GArray) refused = g_array_new(FALSE, FALSE, sizeof(int));
    Grower grower = {segments,   work,    0,   pl_candidate_new(work, 0, rough, taken), taken, owner,
                     refused_in, refused, lies};
    if (rough) {
        run_passes(&grower, PL_REGION_ROUGH, segments->roughness, job);
    } else {
        run_passes(&grower, PL_REGION_EXACT, segments->mesh->precision, job);
        run_passes(&grower, PL_REGION_LOOSE, PL_LOOSE_FACTOR * segments->mesh->precision, job);
    }
    pl_candidate_clear(&grower.candidate);
    for (int i = 0; i < segments->mesh->n_triangles; i++)
        segments->region_of[i] = owner[segments->region_of[i]];
    pl_segments_renumber(segments);
}
