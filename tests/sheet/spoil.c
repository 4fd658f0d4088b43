#include "tests/sheet/spoil.h"

#include "core/proof/proof.h"

/* A length is spoiled by this share of itself and these millimetres, and an angle by these degrees. */
static const double SPOILED_SHARE = 0.03, SPOILED_LENGTH = 0.1, SPOILED_ANGLE = 4;

static void spoil(const PlReading *reading, const PlFeature *feature, PlParamId param, double *value) {
    PlQuantity quantity = pl_param_info(param)->quantity;
    bool angle = quantity == PL_QUANTITY_ANGLE || quantity == PL_QUANTITY_ANGLES;
    double truth = *value, error = angle                           ? SPOILED_ANGLE
                                   : quantity == PL_QUANTITY_COUNT ? 1
                                                                   : SPOILED_SHARE * truth + SPOILED_LENGTH;
    for (int sign = -1; sign <= 1; sign += 2) {
        *value = truth + sign * error;
        PL_CHECK(*value < 0 || pl_feature_find_flaw(reading, feature),
                 "%s: a %s whose %s is %g passes with %g", reading->part->name,
                 pl_type_info(feature->type)->name, pl_param_info(param)->name, truth, *value);
    }
    *value = truth;
}

static bool spoil_param(const PlReading *reading, const PlFeature *feature, PlParam *param) {
    PlQuantity quantity = pl_param_info(param->id)->quantity;
    bool single =
        quantity == PL_QUANTITY_LENGTH || quantity == PL_QUANTITY_ANGLE || quantity == PL_QUANTITY_COUNT;
    if (single)
        spoil(reading, feature, param->id, &param->number);
    for (guint i = 0; param->numbers && i < param->numbers->len; i++)
        spoil(reading, feature, param->id, &g_array_index(param->numbers, double, i));
    return single || param->numbers;
}

void sheet_spoil_each_size(const PlReading *reading, bool spoiled[PL_N_FEATURE_TYPES]) {
    PL_EACH_FEATURE(id, reading) {
        const PlFeature *feature = pl_reading_feature(reading, id);
        if (pl_type_info(feature->type)->flags & PL_TYPE_HOLE)
            continue;
        for (guint i = 0; i < feature->params->len; i++)
            if (spoil_param(reading, feature, &g_array_index(feature->params, PlParam, i)) && spoiled)
                spoiled[feature->type] = true;
        PL_ASSERT(!pl_feature_find_flaw(reading, feature));
    }
}
