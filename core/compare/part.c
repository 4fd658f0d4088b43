#include "core/compare/part.h"

#include "core/compare/difference/difference.h"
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
    pl_difference_finish(overlay, result);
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
