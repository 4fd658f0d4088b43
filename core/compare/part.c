#include "core/compare/part.h"

#include "core/compare/difference/difference.h"
#include "core/compare/difference/reread.h"
#include "core/compare/edits/causes.h"
#include "core/compare/edits/fit.h"
#include "core/compare/register/poses.h"
#include "core/compare/register/register.h"

/* Millimetres: finer than any drawing's tolerance, and coarser than the noise of a re-export. */
#define DEFAULT_TOLERANCE 0.01

/* A mirror image with no more changes than this is told by them, as when one hole changed sides. */
#define FEW_CHANGES 3

static double choose_tolerance(const PlPart *a, const PlPart *b, const PlCompareOptions *options) {
    if (options->tolerance > 0)
        return options->tolerance;
    return fmax(DEFAULT_TOLERANCE, fmax(a->from_mesh ? a->tolerance : 0, b->from_mesh ? b->tolerance : 0));
}

/* One change for the whole part, in place of a heap of them. */
static PlPartComparison *sum_up(const PlPartComparison *heap, bool mirrored) {
    PlPartComparison *result = pl_part_comparison_new(heap->readings[PL_OLD], heap->readings[PL_NEW]);
    pl_part_comparison_add_whole(result, mirrored ? PL_CHANGE_MIRRORED : PL_CHANGE_UNRELATED,
                                 PL_STATUS_CHANGED);
    result->tolerance = heap->tolerance;
    result->registration = heap->registration;
    result->mirrored = mirrored;
    result->comparable = mirrored;
    if (!mirrored && result->registration.method != PL_REGISTERED_IN_PLACE)
        result->registration.method = PL_REGISTERED_NOT;
    pl_fit_measure_part(result);
    return result;
}

static void explain(const PlOverlay *overlay, PlPartComparison *result) {
    pl_difference_finish(overlay, result);
    if (result->changes->len == 0)
        return;
    pl_fit_measure_part(result);
    result->lost_contacts = pl_fit_count_lost_contacts(overlay);
    pl_causes_find(result);
}

/* The same pose, with another reading of the new part. */
static PlPartComparison *compare_reread(const PlOverlay *overlay, const PlPartComparison *first,
                                        PlReading *reread) {
    g_autoptr(PlGauge) gauge = pl_gauge_new(reread);
    PlPair pair = {{overlay->pair->sides[PL_OLD], gauge}, overlay->pair->tolerance};
    PlOverlay same = *overlay;
    same.pair = &pair;
    PlPartComparison *result = pl_difference_find(&same);
    result->registration = first->registration;
    result->mirrored = first->mirrored;
    explain(&same, result);
    pl_reread_restore(result, reread, first->readings[PL_NEW]);
    return result;
}

PlPartComparison *pl_compare_parts(const PlReading *old_reading, const PlReading *new_reading,
                                   const PlTransform *rest, const PlCompareOptions *options,
                                   const PlJob *job) {
    g_autoptr(PlGauge) old_gauge = pl_gauge_new(old_reading);
    g_autoptr(PlGauge) new_gauge = pl_gauge_new(new_reading);
    PlPair pair = {{old_gauge, new_gauge}, choose_tolerance(old_reading->part, new_reading->part, options)};
    g_autoptr(PlOverlay) overlay = NULL;
    g_autoptr(PlPartComparison) result = NULL;
    if (options->in_place) {
        overlay = pl_overlay_new(&pair, rest);
        result = pl_difference_find(overlay);
        result->registration.method = PL_REGISTERED_IN_PLACE;
    } else if (!(result = pl_register(&pair, rest, job, &overlay))) {
        return NULL;
    }

    result->mirrored = !overlay->identical && !options->in_place && pl_register_is_mirror(&pair);
    if (pl_difference_similarity(overlay, result) == 0 ||
        (result->mirrored && result->changes->len > FEW_CHANGES))
        return sum_up(result, result->mirrored);
    g_autoptr(PlReading) reread = pl_reread_like_old(overlay, result);
    if (reread)
        return compare_reread(overlay, result, reread);
    explain(overlay, result);
    return g_steal_pointer(&result);
}

bool pl_part_comparison_fits(const PlPartComparison *result, const PlTransform *motion, guint changes) {
    g_autoptr(PlGauge) old_gauge = pl_gauge_new(result->readings[PL_OLD]);
    g_autoptr(PlGauge) new_gauge = pl_gauge_new(result->readings[PL_NEW]);
    PlPair pair = {{old_gauge, new_gauge}, result->tolerance};
    g_autoptr(PlOverlay) overlay = pl_overlay_new(&pair, motion);
    if (overlay->identical || changes == 0)
        return overlay->identical;
    g_autoptr(PlPartComparison) other = pl_difference_find(overlay);
    return other->changes->len <= changes;
}
