/* Region growing. A seed of a few patches is fitted, and spreads over every patch that lies on its surface.
 * Large seeds go first, so that a small one is seldom left astride two surfaces. */
#include "core/base/sets.h"
#include "core/mesh/segment/candidate.h"
#include "core/mesh/segment/steps.h"

/* A surface is fitted again, and tried on the patches that it had refused, this many times at most. */
#define MAX_ROUNDS 24

/* A facet that tilts this many times as much as all its neighbours is a flat, cut across the surface. */
#define FLAT_TILT_RATIO 2.5

/* Growth ran out of tolerance, and not out of surface, when the scatter is above this share of the tolerance
 */
#define BLURRED 0.1
#define ROUGH_BLURRED 0.36
/* and patches within so many tolerances lie along this share of the border. */
#define NEAR_MISS 4
#define CREEPING_SHARE 0.15

/* Fewer corners than this can also have little scatter by chance. */
#define CHANCE_CORNERS 24
#define CHANCE_LOOSE_CORNERS 60

/* A row of facets may be one of many when this share of its border borders free patches like its own, */
#define ADRIFT_SHARE 0.25
/* which are those within this ratio of area. */
#define LIKE_AREA 3

/* In a last pass facets may turn by this much, as in a coarse mesh of a tight bend. */
#define COARSE_TURN PL_RADIANS(62)

/* A facet is within the mesher's chord tolerance up to this many times the sag that has been seen. */
#define CHORD_MARGIN 1.3

/* A lone triangle with its corners on a surface belongs to it up to this tilt. */
#define SLIVER_TILT PL_RADIANS(80)

/* A rough surface replaces so many patches or more, and faces their way on the whole. */
#define LEAST_ROUGH_PATCHES 6
#define LEAST_COHERENCE 0.5

/* A patch with this share of the area keeps its own surface, and merging gives it the rest. */
#define DOMINANT_SHARE 0.6

/* A region of more patches than this is no mere piece. */
#define PIECE_PATCHES 40

/* A pass gives up on a smooth expanse after so many failures in a row: it is freeform. */
#define PATIENCE 400
/* It gives up sooner where this round has found nothing yet. */
#define BARREN_PATIENCE 40

/* A freeform expanse has rows that fit by chance, so a row makes up for only so many failures. */
#define BAND_CREDIT 4

/* A failure with every kind of surface takes as long as this many with the simple kinds. */
#define EVERY_KIND_COST 3

/* Seeds are taken this prime number of patches apart, so that those failures are spread over the expanse. */
#define SEED_STRIDE 2654435761U

typedef struct {
    PlSeedShape shape;
    int corners;
    unsigned kinds;
    bool bands;  /* takes a single row of facets even among others like it */
    bool coarse; /* lets facets turn sharply */
} Pass;

#define PLANES PL_KIND(PL_SURFACE_PLANE)
#define CYLINDERS (PLANES | PL_KIND(PL_SURFACE_CYLINDER))
#define RULED (CYLINDERS | PL_KIND(PL_SURFACE_CONE))

static const Pass EXACT_PASSES[] = {
    {PL_SEED_STRIP, 14, CYLINDERS},
    {PL_SEED_ROUND, 28, PL_ALL_KINDS},
    {PL_SEED_STRIP, 10, RULED},
    {PL_SEED_STRIP, 8, CYLINDERS},
    {PL_SEED_STRIP, 6, CYLINDERS},
    {PL_SEED_ROUND, 16, PL_ALL_KINDS},
    {PL_SEED_ROUND, 11, PL_ALL_KINDS},
    {PL_SEED_STRIP, 6, CYLINDERS, .coarse = true},
    {PL_SEED_STRIP, 10, CYLINDERS, .coarse = true},
    {PL_SEED_ROUND, 14, PL_ALL_KINDS, .coarse = true},
    {PL_SEED_STRIP, 8, RULED, .bands = true},
    {PL_SEED_STRIP, 6, CYLINDERS, .bands = true},
    {0},
};

static const Pass LOOSE_PASSES[] = {
    {PL_SEED_STRIP, 14, CYLINDERS},
    {PL_SEED_ROUND, 28, PL_ALL_KINDS},
    {PL_SEED_STRIP, 10, RULED},
    {PL_SEED_ROUND, 16, PL_ALL_KINDS},
    {0},
};

static const Pass ROUGH_PASSES[] = {
    {PL_SEED_ROUND, 120, PLANES},      {PL_SEED_STRIP, 120, CYLINDERS},   {PL_SEED_ROUND, 120, PL_ALL_KINDS},
    {PL_SEED_STRIP, 48, CYLINDERS},    {PL_SEED_ROUND, 48, PL_ALL_KINDS}, {PL_SEED_STRIP, 24, CYLINDERS},
    {PL_SEED_ROUND, 24, PL_ALL_KINDS}, {PL_SEED_STRIP, 12, CYLINDERS},    {0},
};

typedef struct {
    PlSegments *segments;
    const PlPatchwork *work;
    PlRegionGrade grade;
    PlCandidate candidate;
    bool *taken;
    int *owner;      /* each patch's region */
    int *refused_in; /* the last trial that each patch was refused in */
    GArray *refused;
    PlDeviation *deviations;
    double chord; /* the most that a facet of any surface so far hangs: the mesher allowed that much */
} Grower;

static void try_patch(Grower *grower, int patch) {
    PlCandidate *candidate = &grower->candidate;
    if (pl_candidate_fits(candidate, patch, &grower->deviations[patch])) {
        pl_candidate_add(candidate, patch);
    } else {
        grower->refused_in[patch] = candidate->trial;
        pl_ids_add(grower->refused, patch);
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
                          &grower->deviations[pl_ids_get(candidate->members, i)]);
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
    if (patch->corners.count < 4 || grower->candidate.surface.kind == PL_SURFACE_TORUS ||
        grower->deviations[id].sag <= grower->candidate.tolerance)
        return false;
    PL_EACH_IN_SPAN(i, patch->contacts) {
        int other = grower->work->contacts[i].patch;
        if (pl_candidate_has(&grower->candidate, other) &&
            FLAT_TILT_RATIO * grower->deviations[other].tilt > grower->deviations[id].tilt)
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
            pl_ids_add(kept, pl_ids_get(candidate->members, i));
    if (kept->len == candidate->members->len)
        return;
    pl_candidate_reset(candidate);
    for (guint i = 0; i < kept->len; i++)
        pl_candidate_add(candidate, pl_ids_get(kept, i));
}

/* Meshers leave slivers that stand steeply on a surface, beyond what look like sharp edges. */
static void take_slivers(Grower *grower) {
    PlCandidate *candidate = &grower->candidate;
    for (guint member = 0; member < candidate->members->len; member++) {
        const PlPatch *from = pl_candidate_member(candidate, member);
        PL_EACH_IN_SPAN(i, from->contacts) {
            int id = grower->work->contacts[i].patch;
            const PlPatch *patch = &grower->work->patches[id];
            bool small =
                patch->corners.count == 3 || (patch->corners.count == 4 && patch->area < 2 * from->area);
            if (small && !grower->taken[id] && !pl_candidate_has(candidate, id) &&
                pl_candidate_distance(candidate, id) <= candidate->tolerance &&
                pl_vec_dot(pl_surface_normal(&candidate->surface, patch->centre), patch->normal) >
                    cos(patch->corners.count == 3 ? SLIVER_TILT : PL_SHARP_TURN / 2)) {
                pl_candidate_add(candidate, id);
                grower->deviations[id] = (PlDeviation){0};
            }
        }
    }
}

typedef struct {
    bool row;      /* the members form a single one */
    bool adrift;   /* among free patches like them */
    bool creeping; /* the surface runs on beyond the border, only just out of tolerance */
} Border;

static Border survey_border(const Grower *grower) {
    const PlCandidate *candidate = &grower->candidate;
    double border = 0, adrift = 0, creeping = 0;
    guint inner = 0;
    for (guint member = 0; member < candidate->members->len; member++) {
        const PlPatch *patch = pl_candidate_member(candidate, member);
        border += patch->perimeter;
        PL_EACH_IN_SPAN(i, patch->contacts) {
            const PlContact *contact = &grower->work->contacts[i];
            const PlPatch *beyond = &grower->work->patches[contact->patch];
            if (pl_candidate_has(candidate, contact->patch)) {
                border -= contact->length;
                inner++;
                continue;
            }
            if (!grower->taken[contact->patch] && fabsf(contact->turn) < COARSE_TURN &&
                beyond->area < LIKE_AREA * patch->area && LIKE_AREA * beyond->area > patch->area)
                adrift += contact->length;
            if (pl_contact_is_soft(contact) && beyond->area < LIKE_AREA * LIKE_AREA * patch->area &&
                pl_candidate_distance(candidate, contact->patch) < NEAR_MISS * candidate->tolerance)
                creeping += contact->length;
        }
    }
    return (Border){inner <= 2 * candidate->members->len, adrift > ADRIFT_SHARE * border,
                    creeping > CREEPING_SHARE * border};
}

/* One row of a torus is a cone or a sphere, and a small enough piece of any smooth surface is a torus. */
static bool is_convincing(const Grower *grower, const Pass *pass) {
    const PlCandidate *candidate = &grower->candidate;
    Border border = survey_border(grower);
    if (border.creeping &&
        candidate->scatter > (candidate->rough ? ROUGH_BLURRED : BLURRED) * candidate->tolerance)
        return false;
    if (candidate->rough)
        return candidate->members->len >= LEAST_ROUGH_PATCHES &&
               pl_candidate_largest_share(candidate) < DOMINANT_SHARE &&
               pl_candidate_coherence(candidate) >= LEAST_COHERENCE;
    if (border.creeping && border.adrift &&
        candidate->nodes->len < (grower->grade == PL_REGION_LOOSE ? CHANCE_LOOSE_CORNERS : CHANCE_CORNERS))
        return false;
    if (border.row && ((border.adrift && !pass->bands) || candidate->surface.kind >= PL_SURFACE_SPHERE))
        return false;
    double sag = 0;
    for (guint i = 0; i < candidate->members->len; i++)
        sag = MAX(sag, grower->deviations[pl_ids_get(candidate->members, i)].sag);
    return pl_candidate_is_proven(candidate, grower->owner, sag <= CHORD_MARGIN * grower->chord);
}

static void accept(Grower *grower) {
    const PlCandidate *candidate = &grower->candidate;
    PlRegion region = {candidate->surface, grower->grade, (int)candidate->nodes->len,
                       (float)candidate->tolerance};
    if (grower->grade == PL_REGION_LOOSE)
        region.tolerance =
            (float)CLAMP(2 * candidate->worst, grower->segments->mesh->precision, candidate->tolerance);
    for (guint i = 0; i < candidate->members->len; i++) {
        int patch = pl_ids_get(candidate->members, i);
        grower->taken[patch] = true;
        grower->owner[patch] = pl_segments_count(grower->segments);
        region.sag = MAX(region.sag, (float)grower->deviations[patch].sag);
        region.tilt = MAX(region.tilt, (float)grower->deviations[patch].tilt);
    }
    if (candidate->max_turn <= PL_SHARP_TURN && region.grade == PL_REGION_EXACT &&
        region.surface.kind == PL_SURFACE_CYLINDER)
        grower->chord = MAX(grower->chord, region.sag);
    g_array_append_val(grower->segments->regions, region);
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
            if (!candidate->rough && candidate->surface.kind != PL_SURFACE_PLANE)
                take_slivers(grower);
            accept(grower);
            return true;
        }
        hopeless = candidate->members->len;
    }
    for (guint i = 0; i < hopeless; i++)
        tried[pl_ids_get(candidate->members, i)] = true;
    return false;
}

/* The patches with only sharp edges, from which no seed can spread. Finding them in order spares a part of
 * many flat faces from visiting each out of order, which misses the cache. */
static bool *find_lone_patches(const Grower *grower) {
    const PlPatchwork *work = grower->work;
    bool *lone = g_new(bool, work->count);
    for (int id = 0; id < work->count; id++) {
        PlSpan contacts = work->patches[id].contacts;
        lone[id] = true;
        for (int i = 0; lone[id] && i < contacts.count; i++)
            lone[id] = fabsf(work->contacts[contacts.first + i].turn) >= grower->candidate.max_turn;
    }
    return lone;
}

static void run_pass(Grower *grower, const Pass *pass, int *expanses, bool *fruitful, const PlJob *job) {
    int count = grower->work->count;
    grower->candidate.max_turn = grower->candidate.rough ? INFINITY
                                 : pass->coarse          ? COARSE_TURN
                                                         : PL_SHARP_TURN;
    g_autofree bool *tried = find_lone_patches(grower);
    g_autofree int *failures = g_new0(int, count);
    for (guint64 i = 0; i < (guint64)count; i++) {
        int seed = (int)(i * SEED_STRIDE % count);
        if (grower->taken[seed] || tried[seed])
            continue;
        int expanse = pl_sets_find(expanses, seed);
        if (failures[expanse] >= (fruitful[expanse] ? PATIENCE : BARREN_PATIENCE))
            continue;
        if (pl_job_cancelled(job, NULL))
            return;
        if (try_seed(grower, pass, seed, tried)) {
            fruitful[expanse] = true;
            failures[expanse] = pass->bands ? MAX(failures[expanse] - BAND_CREDIT, 0) : 0;
        } else if (grower->candidate.members->len > 1) {
            failures[expanse] += pass->kinds == PL_ALL_KINDS ? EVERY_KIND_COST : 1;
        }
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
    g_autofree bool *fruitful = g_new0(bool, grower->work->count);
    grower->grade = grade;
    grower->candidate.tolerance = tolerance;
    const Pass *pass = grade == PL_REGION_ROUGH   ? ROUGH_PASSES
                       : grade == PL_REGION_LOOSE ? LOOSE_PASSES
                                                  : EXACT_PASSES;
    for (; pass->corners > 0; pass++)
        run_pass(grower, pass, expanses, fruitful, job);
}

/* A small region that a free facet nearly continues may be a piece of a looser surface. Its patches are free
 * again, and stay with it unless that surface is found. */
static void release_pieces(Grower *grower, double tolerance) {
    const PlPatchwork *work = grower->work;
    g_autofree int *sizes = g_new0(int, pl_segments_count(grower->segments));
    g_autofree bool *piece = g_new0(bool, pl_segments_count(grower->segments));
    for (int id = 0; id < work->count; id++)
        sizes[grower->owner[id]]++;
    for (int id = 0; id < work->count; id++) {
        if (!grower->taken[id] || sizes[grower->owner[id]] > PIECE_PATCHES)
            continue;
        grower->candidate.surface = pl_segments_region(grower->segments, grower->owner[id])->surface;
        PL_EACH_IN_SPAN(i, work->patches[id].contacts) {
            int other = work->contacts[i].patch;
            piece[grower->owner[id]] |=
                grower->owner[other] != grower->owner[id] && pl_contact_is_soft(&work->contacts[i]) &&
                (!grower->taken[other] || sizes[grower->owner[other]] <= PIECE_PATCHES) &&
                work->patches[other].corners.count <= PIECE_PATCHES &&
                LIKE_AREA * work->patches[other].area > work->patches[id].area &&
                pl_candidate_distance(&grower->candidate, other) <= tolerance;
        }
    }
    for (int id = 0; id < work->count; id++)
        grower->taken[id] &= !piece[grower->owner[id]];
}

void pl_segment_grow(PlSegments *segments, bool rough, const PlJob *job) {
    const PlPatchwork *work = pl_segments_patchwork(segments);
    g_autofree bool *taken = g_new0(bool, work->count);
    g_autofree int *owner = pl_sets_new(work->count), *refused_in = g_new0(int, work->count);
    g_autofree PlDeviation *deviations = g_new(PlDeviation, work->count);
    g_autoptr(GArray) refused = g_array_new(FALSE, FALSE, sizeof(int));
    Grower grower = {segments,   work,    0,         pl_candidate_new(work, 0, rough, taken), taken, owner,
                     refused_in, refused, deviations};
    if (rough) {
        run_passes(&grower, PL_REGION_ROUGH, segments->roughness, job);
    } else {
        run_passes(&grower, PL_REGION_EXACT, segments->mesh->precision, job);
        for (int factor = PL_LOOSE_FACTOR; factor <= PL_LOOSEST_FACTOR; factor *= PL_LOOSE_FACTOR) {
            double tolerance = pl_segments_loosen(segments, factor);
            release_pieces(&grower, tolerance);
            run_passes(&grower, PL_REGION_LOOSE, tolerance, job);
        }
    }
    pl_candidate_clear(&grower.candidate);
    for (int i = 0; i < segments->mesh->n_triangles; i++)
        segments->region_of[i] = owner[segments->region_of[i]];
    pl_segments_renumber(segments);
}
