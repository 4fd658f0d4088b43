/* The order in which seeds are tried: the more evidence a fit has, the sooner it comes. So tight tolerances
 * go before loose ones, seeds of many corners before those of few, and large facets before small. What a
 * strong fit has taken cannot mislead a weak one. */
#include "core/base/sets.h"
#include "core/mesh/segment/grow.h"
#include "core/mesh/segment/steps.h"

/* Each size of seed has about half the corners of the last. */
static const int SEED_CORNERS[] = {120, 48, 28, 16, 11, 8, 6};

/* A clean surface is proved by a seed of so many corners. Only roughness needs more to average out. */
#define LARGEST_CLEAN_SEED 28

/* Fewer corners leave a torus too few to spare, and fit by chance at any tolerance but the file's own. */
#define SMALLEST_ROUND_SEED 11

/* Facets are sorted into so many classes, each half as wide as the last. */
#define SIZE_CLASSES 16

/* After so many failures in a row, the facets of one class in one smooth expanse are left as freeform: sooner
 * where nothing has been found on it. */
#define PATIENCE 100
#define BARREN_PATIENCE 20

/* A round seed is fitted with every kind of surface, which takes so many times as long. */
#define ROUND_SEED_COST 3

/* A seed that spread before it failed counts once more for so many patches. */
#define PATCHES_PER_COST 200

/* A freeform expanse has rows that fit by chance, so a row makes up for only so many failures. */
#define BAND_CREDIT 4

/* A region of more patches than this is no mere piece. */
#define PIECE_PATCHES 40

/* The free patches of one class in one expanse. */
typedef struct {
    PlSpan seeds;
    int expanse;
    bool coarse; /* one of them has a coarse turn */
} Bed;

typedef struct {
    PlGrower *grower;
    const PlJob *job;
    GArray *beds;
    int *seeds;
    bool *fruitful; /* of each expanse */
    bool *coarse;   /* of each patch: it has a turn that only the coarse passes cross */
    int pass, *tried_in;
} Sower;

/* The sets of free patches that sharp edges bound. Returns each one's set, or PL_NONE. */
static int *find_expanses(const PlGrower *grower) {
    const PlPatchwork *work = grower->work;
    int *sets = pl_sets_new(work->count);
    for (int id = 0; id < work->count; id++)
        PL_EACH_IN_SPAN(i, work->patches[id].contacts) {
            int other = work->contacts[i].patch;
            if (other < id && !grower->taken[id] && !grower->taken[other] &&
                pl_contact_is_soft(&work->contacts[i]))
                pl_sets_join(sets, id, other);
        }
    for (int id = 0; id < work->count; id++)
        sets[id] = grower->taken[id] ? PL_NONE : sets[sets[id]];
    return sets;
}

/* Whether a patch has a free neighbour to which it turns within these bounds. */
static bool can_spread(const PlGrower *grower, int id, double least, double most) {
    PL_EACH_IN_SPAN(i, grower->work->patches[id].contacts) {
        const PlContact *contact = &grower->work->contacts[i];
        if (fabsf(contact->turn) >= least && fabsf(contact->turn) < most && !grower->taken[contact->patch])
            return true;
    }
    return false;
}

static void make_beds(Sower *sower) {
    const PlPatchwork *work = sower->grower->work;
    g_autofree int *expanses = find_expanses(sower->grower), *classes = g_new(int, work->count);
    for (int id = 0; id < work->count; id++) {
        int order = ilogb(work->segments->size / sqrt(work->patches[id].area));
        classes[id] = expanses[id] == PL_NONE ? PL_NONE : CLAMP(order, 0, SIZE_CLASSES - 1);
    }
    g_auto(PlGroups) by_class = pl_groups_new(classes, work->count, SIZE_CLASSES);
    int count = by_class.first[SIZE_CLASSES];
    for (int i = 0; i < count; i++)
        sower->seeds[i] = expanses[by_class.items[i]];
    g_auto(PlGroups) by_expanse = pl_groups_new(sower->seeds, count, work->count);
    for (int i = 0; i < count; i++) {
        int id = sower->seeds[i] = by_class.items[by_expanse.items[i]], last = sower->seeds[MAX(i - 1, 0)];
        if (i == 0 || expanses[id] != expanses[last] || classes[id] != classes[last])
            g_array_append_vals(sower->beds, &(Bed){{i, 0}, expanses[id]}, 1);
        Bed *bed = &g_array_index(sower->beds, Bed, sower->beds->len - 1);
        bed->seeds.count++;
        sower->coarse[id] = can_spread(sower->grower, id, PL_SHARP_TURN, PL_COARSE_TURN);
        bed->coarse |= sower->coarse[id];
    }
}

static void sow_bed(Sower *sower, const Bed *bed, PlSeed seed) {
    PlGrower *grower = sower->grower;
    double max_turn = grower->candidate.max_turn;
    int failures = 0, place = 0, stride = (int)(PL_STRIDE % bed->seeds.count);
    for (int i = 0;
         i < bed->seeds.count && failures < (sower->fruitful[bed->expanse] ? PATIENCE : BARREN_PATIENCE);
         i++) {
        int patch = sower->seeds[bed->seeds.first + place];
        place += place + stride < bed->seeds.count ? stride : stride - bed->seeds.count;
        if (grower->taken[patch] || (max_turn == PL_COARSE_TURN && !sower->coarse[patch]) ||
            sower->tried_in[patch] == sower->pass || !can_spread(grower, patch, 0, max_turn))
            continue;
        if (pl_job_cancelled(sower->job, NULL))
            return;
        if (pl_grower_try(grower, patch, seed)) {
            sower->fruitful[bed->expanse] = true;
            failures = seed.bands ? MAX(failures - BAND_CREDIT, 0) : 0;
            continue;
        }
        for (guint k = 0; k < grower->hopeless; k++)
            sower->tried_in[pl_ids_get(grower->candidate.members, k)] = sower->pass;
        failures += (seed.shape == PL_SEED_ROUND ? ROUND_SEED_COST : 1) +
                    (int)grower->candidate.members->len / PATCHES_PER_COST;
    }
}

static void sow(Sower *sower, PlSeed seed) {
    sower->pass++;
    for (guint i = 0; i < sower->beds->len; i++) {
        const Bed *bed = &g_array_index(sower->beds, Bed, i);
        if (bed->coarse || sower->grower->candidate.max_turn != PL_COARSE_TURN)
            sow_bed(sower, bed, seed);
    }
}

/* A strip cannot show that a surface curves both ways, nor a rough one that it tapers. With fewer kinds of
 * surface to choose from, it is surer than a round seed of its size. */
static void sow_sizes(Sower *sower, double max_turn, int largest, int smallest, bool bands) {
    sower->grower->candidate.max_turn = max_turn;
    for (gsize i = 0; i < G_N_ELEMENTS(SEED_CORNERS); i++) {
        if (SEED_CORNERS[i] > largest || SEED_CORNERS[i] < smallest)
            continue;
        bool cones =
            !sower->grower->candidate.rough && SEED_CORNERS[i] > pl_surface_freedoms(PL_SURFACE_CONE);
        sow(sower, (PlSeed){PL_SEED_STRIP, SEED_CORNERS[i],
                            PL_KIND(PL_SURFACE_PLANE) | PL_KIND(PL_SURFACE_CYLINDER) |
                                (cones ? PL_KIND(PL_SURFACE_CONE) : 0),
                            bands});
        if (SEED_CORNERS[i] >= SMALLEST_ROUND_SEED && !bands)
            sow(sower, (PlSeed){PL_SEED_ROUND, SEED_CORNERS[i], PL_ALL_KINDS});
    }
}

static void sow_all(PlGrower *grower, PlRegionGrade grade, double tolerance, const PlJob *job) {
    int count = grower->work->count;
    g_autoptr(GArray) beds = g_array_new(FALSE, FALSE, sizeof(Bed));
    g_autofree int *seeds = g_new(int, count), *tried_in = g_new0(int, count);
    g_autofree bool *fruitful = g_new0(bool, count), *coarse = g_new(bool, count);
    Sower sower = {grower, job, beds, seeds, fruitful, coarse, 0, tried_in};
    make_beds(&sower);
    grower->grade = grade;
    grower->candidate.tolerance = tolerance;
    if (grade == PL_REGION_ROUGH) {
        /* Under a wide tolerance a round would run far out over the plane that it is tangent to. */
        grower->candidate.max_turn = INFINITY;
        sow(&sower, (PlSeed){PL_SEED_ROUND, SEED_CORNERS[0], PL_KIND(PL_SURFACE_PLANE)});
        sow_sizes(&sower, INFINITY, G_MAXINT, SMALLEST_ROUND_SEED, false);
    } else if (grade == PL_REGION_LOOSE) {
        sow_sizes(&sower, PL_SHARP_TURN, LARGEST_CLEAN_SEED, SMALLEST_ROUND_SEED, false);
    } else {
        /* Facets that turn sharply may be a prism, and a row among its like may be part of a torus. */
        sow_sizes(&sower, PL_SHARP_TURN, LARGEST_CLEAN_SEED, 0, false);
        sow_sizes(&sower, PL_COARSE_TURN, LARGEST_CLEAN_SEED - 1, 0, false);
        sow_sizes(&sower, PL_SHARP_TURN, SMALLEST_ROUND_SEED - 1, 0, true);
    }
}

/* A small region that a free facet nearly continues may be a piece of a looser surface. Its patches are free
 * again, and stay with it unless that surface is found. */
static void release_pieces(PlGrower *grower, double tolerance) {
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
                PL_LIKE_AREA * work->patches[other].area > work->patches[id].area &&
                pl_candidate_distance(&grower->candidate, other) <= tolerance;
        }
    }
    for (int id = 0; id < work->count; id++)
        grower->taken[id] &= !piece[grower->owner[id]];
}

void pl_segment_grow(PlSegments *segments, const PlJob *job) {
    PlGrower *grower = pl_grower_new(segments, segments->roughness > 0);
    if (segments->roughness > 0) {
        sow_all(grower, PL_REGION_ROUGH, segments->roughness, job);
    } else {
        sow_all(grower, PL_REGION_EXACT, segments->mesh->precision, job);
        const double tolerances[] = {pl_segments_loose(segments), pl_segments_loosest(segments)};
        for (gsize i = 0; i < G_N_ELEMENTS(tolerances); i++) {
            release_pieces(grower, tolerances[i]);
            sow_all(grower, PL_REGION_LOOSE, tolerances[i], job);
        }
    }
    pl_grower_finish(grower);
}
