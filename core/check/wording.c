/* Findings in words. */
#include "core/base/i18n.h"
#include "core/base/ids.h"
#include "core/check/check.h"
#include "core/check/table.h"
#include "core/feature/describe.h"

static char *name_feature(const PlReading *reading, int feature, const PlUnits *units) {
    return feature == PL_NONE ? g_strdup(_(pl_class_info(PL_CLASS_UNCLASSIFIED)->label))
                              : pl_feature_title(pl_reading_feature(reading, feature), units);
}

/* Takes over `words`. */
static void fill(GString *text, const char *place, char *words) {
    g_string_replace(text, place, words, 0);
    g_free(words);
}

static char *fill_all(const char *form, const PlReading *reading, const PlFinding *finding,
                      const PlUnits *units) {
    GString *text = g_string_new(_(form));
    if (!isnan(finding->value)) {
        fill(text, "{value}", pl_format_length(finding->value, units));
        fill(text, "{limit}", pl_format_length(finding->limit, units));
        fill(text, "{excess}", pl_format_length(fabs(finding->limit - finding->value), units));
    }
    fill(text, "{feature}", name_feature(reading, finding->features[0], units));
    fill(text, "{other}", name_feature(reading, finding->features[1], units));
    return g_string_free(text, FALSE);
}

char *pl_finding_reason(const PlReading *reading, const PlFinding *finding, const PlUnits *units) {
    const PlSettingInfo *info = pl_setting_info(finding->rule);
    bool zero = info->reason_at_zero && finding->value <= reading->part->tolerance;
    return fill_all(zero ? info->reason_at_zero : info->reason, reading, finding, units);
}

char *pl_finding_remedy(const PlReading *reading, const PlFinding *finding, const PlUnits *units) {
    return fill_all(pl_setting_info(finding->rule)->remedy, reading, finding, units);
}

char *pl_finding_text(const PlReading *reading, const PlFinding *finding, const PlUnits *units) {
    g_autofree char *reason = pl_finding_reason(reading, finding, units),
                    *remedy = pl_finding_remedy(reading, finding, units);
    return g_strconcat(reason, " ", remedy, NULL);
}

GPtrArray *pl_checks_group(const PlChecks *checks, const GArray *ids, const PlUnits *units) {
    GPtrArray *groups = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autoptr(GHashTable) by_text = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < (ids ? ids : checks->findings)->len; i++) {
        int id = ids ? pl_ids_get(ids, i) : (int)i;
        char *text = pl_finding_text(checks->reading, pl_checks_finding(checks, id), units);
        GArray *group = g_hash_table_lookup(by_text, text);
        if (!group)
            g_ptr_array_add(groups, group = pl_id_list_new());
        g_hash_table_insert(by_text, text, group);
        pl_ids_add(group, id);
    }
    return groups;
}
