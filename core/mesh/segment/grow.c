/* Grows one region. A seed of a few patches is fitted with the simplest surface that it lies on, spreads over
 * every patch on that surface, and is kept unless it could have fitted by chance. */
#include "core/mesh/segment/grow.h"

#include "core/base/sets.h"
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

/* A row of facets may be one of many when this share of its border borders free patches like its own. */
#define ADRIFT_SHARE 0.25

/* A facet is within the mesher's chord tolerance up to this many times the sag that has been seen. */
#define CHORD_MARGIN 1.3

/* A rough surface replaces so many patches or more, and faces their way on the whole. */
#define LEAST_ROUGH_PATCHES 6
#define LEAST_COHERENCE 0.5

/* A patch with this share of the area keeps its own surface, and merging gives it the rest. */
#define DOMINANT_SHARE 0.6

/* A region of so many corners, which ends where the surface does, is a face beyond doubt. */
#define SURE_CORNERS 14

static void try_patch(PlGrower *grower, int patch) {
    PlCandidate *candidate = &grower->candidate;
    if (pl_candidate_fits(candidate, patch, &grower->deviations[patch])) {
        pl_candidate_add(candidate, patch);
    } else {
        grower->seen_in[patch] = candidate->trial;
        pl_ids_add(grower->refused, patch);
    }
}

/* Spreads from the members after `*done`, fitting again each time that the corners have doubled. */
static void spread(PlGrower *grower, guint *done) {
    PlCandidate *candidate = &grower->candidate;
    for (guint fitted = candidate->nodes->len; *done < candidate->members->len; ++*done) {
        PL_EACH_IN_SPAN(i, pl_candidate_member(candidate, *done)->contacts) {
            const PlContact *contact = &grower->work->contacts[i];
            if (pl_candidate_may_cross(candidate, contact) &&
                grower->seen_in[contact->patch] != candidate->trial)
                try_patch(grower, contact->patch);
        }
        if (candidate->nodes->len > 4 * fitted) {
            fitted = candidate->nodes->len;
            pl_candidate_refit(candidate);
        }
    }
}

static bool retry_refused(PlGrower *grower) {
    guint count = grower->refused->len, before = grower->candidate.members->len;
    for (guint i = 0; i < count; i++)
        try_patch(grower, pl_ids_get(grower->refused, i));
    g_array_remove_range(grower->refused, 0, count);
    return grower->candidate.members->len > before;
}

/* A small piece of a torus passes for a cylinder, so where growth stalls the other kinds have another chance.
 */
static void grow(PlGrower *grower) {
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

static bool is_flat_cut(const PlGrower *grower, int id) {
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

static void drop_flat_cuts(PlGrower *grower) {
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
static void take_slivers(PlGrower *grower) {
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
                    cos(patch->corners.count == 3 ? PL_SLIVER_TILT : PL_SHARP_TURN / 2)) {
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

static Border survey_border(const PlGrower *grower) {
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
            if (!grower->taken[contact->patch] && fabsf(contact->turn) < PL_COARSE_TURN &&
                beyond->area < PL_LIKE_AREA * patch->area && PL_LIKE_AREA * beyond->area > patch->area)
                adrift += contact->length;
            if (pl_contact_is_soft(contact) && beyond->area < PL_LIKE_AREA * PL_LIKE_AREA * patch->area &&
                PL_LIKE_AREA * PL_LIKE_AREA * beyond->area > patch->area &&
                pl_candidate_distance(candidate, contact->patch) < NEAR_MISS * candidate->tolerance)
                creeping += contact->length;
        }
    }
    return (Border){inner <= 2 * candidate->members->len, adrift > ADRIFT_SHARE * border,
                    creeping > CREEPING_SHARE * border};
}

/* One row of a torus is a cone or a sphere, and a small enough piece of any smooth surface is a torus. */
static bool is_convincing(const PlGrower *grower, Border border, bool bands) {
    const PlCandidate *candidate = &grower->candidate;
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
    if (border.row && ((border.adrift && !bands) || candidate->surface.kind >= PL_SURFACE_SPHERE))
        return false;
    double sag = 0;
    for (guint i = 0; i < candidate->members->len; i++)
        sag = MAX(sag, grower->deviations[pl_ids_get(candidate->members, i)].sag);
    return pl_candidate_is_proven(candidate, grower->owner, sag <= CHORD_MARGIN * grower->chord);
}

static void accept(PlGrower *grower, Border border) {
    const PlCandidate *candidate = &grower->candidate;
    PlRegion region = {candidate->surface, grower->grade, (int)candidate->nodes->len,
                       (float)candidate->tolerance};
    region.sure = !border.creeping && !border.adrift && region.support >= SURE_CORNERS;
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

bool pl_grower_try(PlGrower *grower, int patch, PlSeed seed) {
    PlCandidate *candidate = &grower->candidate;
    guint least = candidate->rough ? LEAST_ROUGH_PATCHES : 2;
    pl_candidate_gather(candidate, patch, seed.shape, seed.corners, (int)least);
    if (candidate->members->len < least || !pl_candidate_choose(candidate, seed.kinds, false)) {
        grower->hopeless = candidate->members->len / 4;
        return false;
    }
    grow(grower);
    if (!candidate->rough)
        drop_flat_cuts(grower);
    grower->hopeless = candidate->members->len;
    Border border = survey_border(grower);
    if (!is_convincing(grower, border, seed.bands))
        return false;
    if (!candidate->rough && candidate->surface.kind != PL_SURFACE_PLANE)
        take_slivers(grower);
    accept(grower, border);
    return true;
}

PlGrower *pl_grower_new(PlSegments *segments, bool rough) {
    const PlPatchwork *work = pl_segments_patchwork(segments);
    PlGrower *grower = g_new(PlGrower, 1);
    *grower = (PlGrower){segments,
                         work,
                         .taken = g_new0(bool, work->count),
                         .owner = pl_sets_new(work->count),
                         .seen_in = g_new0(int, work->count),
                         .refused = pl_id_list_new(),
                         .deviations = g_new(PlDeviation, work->count)};
    grower->candidate = pl_candidate_new(work, 0, rough, grower->taken);
    return grower;
}

void pl_grower_finish(PlGrower *grower) {
    PlSegments *segments = grower->segments;
    bool any = pl_segments_count(segments) > grower->work->count;
    for (int i = 0; any && i < segments->mesh->n_triangles; i++)
        segments->region_of[i] = grower->owner[segments->region_of[i]];
    pl_candidate_clear(&grower->candidate);
    g_free(grower->taken);
    g_free(grower->owner);
    g_free(grower->seen_in);
    g_array_unref(grower->refused);
    g_free(grower->deviations);
    g_free(grower);
    if (any)
        pl_segments_renumber(segments);
}
