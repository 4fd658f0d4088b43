#include "core/check/limits.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/check/table.h"

/* Millimetres, or times. More is a slip of the finger. */
#define LARGEST_AMOUNT 10000

/* Enough for a ten-thousandth of an inch. */
#define AMOUNT_DECIMALS 6

PlLimit pl_limits_get(const PlLimits *limits, PlSetting setting) {
    return limits->of[setting].kind == PL_LIMIT_UNSET ? pl_setting_info(setting)->usual : limits->of[setting];
}

PlLimits pl_limits_overlay(const PlLimits *general, const PlLimits *special) {
    PlLimits limits = *general;
    for (PlSetting setting = 0; setting < PL_N_SETTINGS; setting++)
        if (special->of[setting].kind != PL_LIMIT_UNSET)
            limits.of[setting] = special->of[setting];
    return limits;
}

/* A number needs its unit: "4" could be millimetres as well as thicknesses. */
static PlLimit read_amount(const PlSettingInfo *info, const char *text) {
    double amount = 0;
    PlLimitKind kind = info->times && pl_number_parse(text, info->times, &amount) ? PL_LIMIT_TIMES
                       : pl_length_parse(text, &amount)                           ? PL_LIMIT_MM
                                                                                  : PL_LIMIT_UNSET;
    return (PlLimit){amount <= LARGEST_AMOUNT ? kind : PL_LIMIT_UNSET, amount};
}

static void explain(PlSetting setting, const char *text, GError **error) {
    const PlSettingInfo *info = pl_setting_info(setting);
    g_autoptr(GString) choices = g_string_new(NULL);
    if (info->times)
        g_string_append_printf(choices, "2 %s, ", info->times);
    g_string_append(choices, info->usual.kind == PL_LIMIT_ON ? "on" : "3 mm, 0.1 in");
    if (setting < PL_N_RULES)
        g_string_append(choices, ", off");
    g_set_error(error, PL_ERROR, PL_ERROR_DAMAGED, _("%s cannot be “%s”; it takes values such as: %s"),
                info->name, text, choices->str);
}

bool pl_limit_parse(PlSetting setting, const char *text, PlLimit *limit, GError **error) {
    const PlSettingInfo *info = pl_setting_info(setting);
    g_autofree char *word = g_strstrip(g_ascii_strdown(text, -1));
    PlLimit read = {PL_LIMIT_UNSET};
    if (setting < PL_N_RULES && g_str_equal(word, "off"))
        read.kind = PL_LIMIT_OFF;
    else if (setting < PL_N_RULES && g_str_equal(word, "on"))
        read = info->usual;
    else if (info->usual.kind != PL_LIMIT_ON)
        read = read_amount(info, word);

    if (read.kind == PL_LIMIT_UNSET) {
        explain(setting, text, error);
        return false;
    }
    *limit = read;
    return true;
}

char *pl_limit_text(PlSetting setting, PlLimit limit) {
    if (limit.kind == PL_LIMIT_ON || limit.kind == PL_LIMIT_OFF)
        return g_strdup(limit.kind == PL_LIMIT_ON ? "on" : "off");
    GString *text = g_string_new(NULL);
    pl_append_decimal(text, limit.amount, AMOUNT_DECIMALS);
    g_string_append_printf(text, " %s", limit.kind == PL_LIMIT_MM ? "mm" : pl_setting_info(setting)->times);
    return g_string_free(text, FALSE);
}
