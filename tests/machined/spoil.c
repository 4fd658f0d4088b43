#include "core/proof/proof.h"
#include "core/proof/turned/workpiece.h"
#include "tests/machined/parts.h"

/* A blend's length is only bounded where its faces are freeform. */
static bool is_proved(const PlFeature *feature, const PlParam *param) {
    PlQuantity quantity = pl_param_info(param->id)->quantity;
    if (pl_type_info(feature->type)->flags & PL_TYPE_BLEND)
        return quantity == PL_QUANTITY_LENGTH ||
               (param->id == PL_PARAM_CONVEX && pl_feature_param(feature, PL_PARAM_RADIUS));
    return quantity <= PL_QUANTITY_FLAG && !(pl_param_info(param->id)->flags & PL_PARAM_INFERRED);
}

static void assert_refused(const PlReading *reading, const PlFeature *feature, const PlParam *param,
                           const char *how) {
    PL_CHECK(pl_feature_find_flaw(reading, feature), "%s %d holds with its %s %s",
             pl_type_info(feature->type)->name, feature->id, pl_param_info(param->id)->name, how);
}

static void spoil_number(const PlReading *reading, const PlFeature *feature, PlParam *param) {
    double truth = param->number;
    PlQuantity quantity = pl_param_info(param->id)->quantity;
    for (int way = -1; way <= 1; way += 2) {
        param->number = quantity == PL_QUANTITY_FLAG    ? !truth
                        : quantity == PL_QUANTITY_COUNT ? truth + way
                                                        : truth * (1 + 0.23 * way);
        assert_refused(reading, feature, param, way < 0 ? "less" : "more");
    }
    param->number = truth;
}

static void spoil_hand(const PlReading *reading, const PlFeature *feature, PlParam *param) {
    PlWord truth = param->word;
    param->word = truth == PL_WORD_LEFT ? PL_WORD_RIGHT : PL_WORD_LEFT;
    assert_refused(reading, feature, param, "changed");
    param->word = truth;
}

/* Chamfers and blends are placed at their mean, which no proof rests on. */
static void spoil_place(const PlReading *reading, const PlFeature *feature, PlParam *param) {
    PlProofForm form = pl_type_info(feature->type)->form;
    PlVec3 truth = param->vector, axis = pl_feature_param(feature, PL_PARAM_AXIS)->vector;
    if (form == PL_PROOF_CHAMFER || form == PL_PROOF_BLEND)
        return;
    param->vector = pl_vec_step(truth, axis, 0.7);
    assert_refused(reading, feature, param, "higher");
    param->vector = truth;
}

int spoil_all(const PlReading *reading) {
    int spoiled = 0;
    PL_EACH_FEATURE(id, reading) {
        PlFeature *feature = pl_reading_feature(reading, id);
        PL_ASSERT(!pl_feature_find_flaw(reading, feature));
        for (guint i = 0; i < feature->params->len; i++) {
            PlParam *param = &g_array_index(feature->params, PlParam, i);
            if (param->id == PL_PARAM_POSITION)
                spoil_place(reading, feature, param);
            if (param->id == PL_PARAM_HAND)
                spoil_hand(reading, feature, param);
            if (is_proved(feature, param))
                spoil_number(reading, feature, param);
            spoiled += is_proved(feature, param);
        }
    }
    return spoiled;
}

static void spoil_size(const PlReading *reading, double *size, const char *(*find_flaw)(const PlReading *)) {
    double truth = *size;
    for (int way = -1; way <= 1 && truth > 0; way += 2) {
        *size = truth * (1 + 0.23 * way);
        PL_CHECK(find_flaw(reading), "%g holds in place of %g", *size, truth);
    }
    *size = truth;
}

static const char *find_flawed_row(const PlReading *reading) {
    const char *flaw = NULL;
    for (guint i = 0; !flaw && i < reading->workpiece->turning->len; i++)
        flaw = pl_turning_row_find_flaw(reading, pl_turning_row(reading->workpiece, i));
    return flaw;
}

void spoil_workpiece(const PlReading *reading) {
    PlWorkpiece *workpiece = reading->workpiece;
    PL_ASSERT(workpiece->stock.length > 0 && !pl_stock_find_flaw(reading) && !find_flawed_row(reading));
    double *stock[] = {&workpiece->stock.diameter, &workpiece->stock.width, &workpiece->stock.height,
                       &workpiece->stock.length};
    double *bar[] = {&workpiece->bar.width, &workpiece->bar.height, &workpiece->bar.wall,
                     &workpiece->bar.length};
    for (guint i = 0; i < G_N_ELEMENTS(stock); i++) {
        spoil_size(reading, stock[i], pl_stock_find_flaw);
        spoil_size(reading, bar[i], pl_bar_find_flaw);
    }
    for (guint i = 0; i < workpiece->turning->len; i++) {
        PlTurningRow *row = pl_turning_row(workpiece, i);
        spoil_size(reading, &row->diameter, find_flawed_row);
        spoil_size(reading, &row->length, find_flawed_row);
        spoil_size(reading, &row->taper, find_flawed_row);
    }
}
