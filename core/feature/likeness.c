/* Features are filed by their type and the sum of their lengths, in steps so wide that like ones lie in the
 * same step or the next. */
#include "core/feature/likeness.h"

/* No feature has as many lengths. */
#define MOST_LENGTHS 32

struct PlLikeness {
    double length, degrees;
    GHashTable *firsts; /* from a type and a step to an array of PlFeature */
};

PlLikeness *pl_likeness_new(const PlReading *reading) {
    PlLikeness *likeness = g_new(PlLikeness, 1);
    *likeness =
        (PlLikeness){PL_PAIR_SLACK(reading->part->tolerance), PL_DEGREES(reading->part->angle_tolerance),
                     g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref)};
    return likeness;
}

void pl_likeness_free(PlLikeness *likeness) {
    g_hash_table_unref(likeness->firsts);
    g_free(likeness);
}

static bool counts(const PlParam *param) {
    const PlParamInfo *info = pl_param_info(param->id);
    return !(info->flags & PL_PARAM_DETAIL) && (info->quantity != PL_QUANTITY_FLAG || param->number != 0);
}

static bool has_all_of(const PlLikeness *likeness, const PlFeature *a, const PlFeature *b) {
    for (guint i = 0; i < b->params->len; i++) {
        const PlParam *param = &g_array_index(b->params, PlParam, i);
        if (counts(param) &&
            !pl_param_equal(pl_feature_param(a, param->id), param, likeness->length, likeness->degrees))
            return false;
    }
    return true;
}

static gpointer key_of(const PlFeature *feature, gsize step) {
    return GSIZE_TO_POINTER(step * PL_N_FEATURE_TYPES + feature->type);
}

const PlFeature *pl_likeness_first(PlLikeness *likeness, const PlFeature *feature) {
    double sum = 0;
    for (guint i = 0; i < feature->params->len; i++) {
        const PlParam *param = &g_array_index(feature->params, PlParam, i);
        sum += counts(param) && pl_param_info(param->id)->quantity == PL_QUANTITY_LENGTH ? fabs(param->number)
                                                                                         : 0;
    }
    gsize step = 1 + (gsize)fmin(sum / (MOST_LENGTHS * likeness->length), G_MAXINT);
    for (gsize near = step - 1; near <= step + 1; near++) {
        const GPtrArray *firsts = g_hash_table_lookup(likeness->firsts, key_of(feature, near));
        for (guint i = 0; firsts && i < firsts->len; i++)
            if (has_all_of(likeness, firsts->pdata[i], feature) &&
                has_all_of(likeness, feature, firsts->pdata[i]))
                return firsts->pdata[i];
    }
    if (!g_hash_table_contains(likeness->firsts, key_of(feature, step)))
        g_hash_table_insert(likeness->firsts, key_of(feature, step), g_ptr_array_new());
    g_ptr_array_add(g_hash_table_lookup(likeness->firsts, key_of(feature, step)), (gpointer)feature);
    return feature;
}
