#include "core/compare/difference/params.h"

#include "core/feature/describe.h"

/* Angles that differ by fewer degrees than this are equal, however large the feature. */
#define LEAST_DEGREES PL_DEGREES(PL_ANGLE_TOLERANCE)

PlLeeway pl_leeway(double tolerance, double size) {
    return (PlLeeway){tolerance, fmax(LEAST_DEGREES, PL_DEGREES(atan2(tolerance, size)))};
}

bool pl_param_is_dimension(PlParamId id) {
    PlQuantity quantity = pl_param_info(id)->quantity;
    return quantity == PL_QUANTITY_LENGTH || quantity == PL_QUANTITY_ANGLE ||
           quantity == PL_QUANTITY_LENGTHS || quantity == PL_QUANTITY_ANGLES;
}

static bool is_compared(PlParamId id) {
    const PlParamInfo *info = pl_param_info(id);
    return !(info->flags & PL_PARAM_INFERRED) && info->quantity != PL_QUANTITY_POINT &&
           info->quantity != PL_QUANTITY_DIRECTION;
}

int pl_params_compare(const PlFeature *old_feature, const PlFeature *new_feature, PlLeeway leeway,
                      GArray *changes) {
    const PlFeature *features[2] = {old_feature, new_feature};
    int count = 0;
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        for (guint i = 0; i < features[side]->params->len; i++) {
            PlParamId id = g_array_index(features[side]->params, PlParam, i).id;
            PlParamChange change = {id,
                                    {pl_feature_param(old_feature, id), pl_feature_param(new_feature, id)}};
            bool seen = side == PL_NEW && change.values[PL_OLD];
            if (seen || !is_compared(id) ||
                pl_param_equal(change.values[PL_OLD], change.values[PL_NEW], leeway.length, leeway.degrees))
                continue;
            count++;
            if (changes)
                g_array_append_val(changes, change);
        }
    }
    return count;
}

void pl_params_find_headline(PlFeatureType type, bool headline[PL_N_PARAMS]) {
    memset(headline, 0, PL_N_PARAMS * sizeof(bool));
    g_auto(GStrv) names = g_strsplit(pl_type_info(type)->headline, " ", 0);
    for (GStrv name = names; *name; name++) {
        PlParamId id;
        if (pl_param_from_name(*name, &id))
            headline[id] = pl_param_is_dimension(id);
    }
}

bool pl_params_alike(const PlFeature *old_feature, const PlFeature *new_feature, const bool *headline,
                     PlLeeway leeway) {
    int balance = 0;
    for (guint i = 0; i < old_feature->params->len; i++) {
        const PlParam *param = &g_array_index(old_feature->params, PlParam, i);
        if (headline[param->id])
            balance +=
                pl_param_equal(param, pl_feature_param(new_feature, param->id), leeway.length, leeway.degrees)
                    ? 1
                    : -1;
    }
    return balance >= 0;
}
