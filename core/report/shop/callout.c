#include "core/report/shop/callout.h"

#include "core/base/i18n.h"
#include "core/base/ids.h"
#include "core/report/part-tables.h"

static bool is_hole(const PlFeature *feature) {
    return pl_type_info(feature->type)->flags & PL_TYPE_HOLE;
}

static void append_size(GString *text, const char *symbol, const PlFeature *hole, PlParamId id,
                        const PlUnits *units) {
    if (pl_feature_param(hole, id))
        pl_append_length(g_string_append(text, symbol), pl_feature_number(hole, id), units);
}

static void append_hole(GString *text, const PlReading *reading, const PlFeature *hole,
                        const PlUnits *units) {
    g_autofree char *drill = pl_drill_text(pl_feature_number(hole, PL_PARAM_DIAMETER), units);
    g_string_append_printf(text, "⌀%s", drill);
    if (pl_feature_flag(hole, PL_PARAM_THROUGH) || !pl_feature_param(hole, PL_PARAM_DEPTH))
        g_string_append_printf(text, " %s", C_("callout of a hole", "THRU"));
    else
        append_size(text, " ↧ ", hole, PL_PARAM_DEPTH, units);
    append_size(text, " ⌴ ⌀", hole, PL_PARAM_COUNTERBORE_DIAMETER, units);
    append_size(text, " ↧ ", hole, PL_PARAM_COUNTERBORE_DEPTH, units);
    append_size(text, " ⌵ ⌀", hole, PL_PARAM_COUNTERSINK_DIAMETER, units);
    if (pl_feature_param(hole, PL_PARAM_COUNTERSINK_ANGLE)) {
        pl_append_angle(g_string_append(text, " × "), pl_feature_number(hole, PL_PARAM_COUNTERSINK_ANGLE),
                        units);
        g_string_append(text, "°");
    }
    PL_EACH_ID(child, hole->children) {
        const char *thread = pl_feature_text(pl_reading_feature(reading, child), PL_PARAM_DESIGNATION);
        if (thread)
            g_string_append_printf(text, " %s", thread);
    }
}

char *pl_feature_callout(const PlReading *reading, const PlFeature *feature, guint count,
                         const PlUnits *units) {
    GString *text = g_string_new(NULL);
    if (count > 1)
        g_string_append_printf(text, "%u × ", count);
    g_autofree char *title = is_hole(feature) ? NULL : pl_feature_title(feature, units);
    if (title)
        g_string_append(text, title);
    else
        append_hole(text, reading, feature, units);
    return g_string_free(text, FALSE);
}

char *pl_feature_particulars(const PlFeature *feature, const PlUnits *units) {
    static const PlParamId classes[] = {PL_PARAM_ROLE,     PL_PARAM_LEVEL,    PL_PARAM_SUPPORT,
                                        PL_PARAM_ATTITUDE, PL_PARAM_COMBINED, PL_PARAM_SIDES,
                                        PL_PARAM_CLIFF,    PL_PARAM_ON_BLEND, PL_PARAM_CLOSED,
                                        PL_PARAM_PERIMETER},
                           called_out[] = {PL_PARAM_DEPTH,
                                           PL_PARAM_THROUGH,
                                           PL_PARAM_COUNTERBORE_DIAMETER,
                                           PL_PARAM_COUNTERBORE_DEPTH,
                                           PL_PARAM_COUNTERSINK_DIAMETER,
                                           PL_PARAM_COUNTERSINK_ANGLE};
    g_autoptr(GArray) left_out = g_array_new(FALSE, FALSE, sizeof(PlParamId));
    g_array_append_vals(left_out, classes, G_N_ELEMENTS(classes));
    g_array_append_vals(left_out, called_out, is_hole(feature) ? G_N_ELEMENTS(called_out) : 0);

    /* A title of several sizes does not say which is which. */
    PlParamId only;
    if (pl_param_from_name(pl_type_info(feature->type)->headline, &only))
        g_array_append_val(left_out, only);
    return pl_feature_summary_without(feature, (PlParamId *)(gpointer)left_out->data, (int)left_out->len,
                                      units);
}
