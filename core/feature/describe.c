#include "core/feature/describe.h"

#include "core/base/i18n.h"
#include "core/feature/likeness.h"

#include <string.h>

#define DIRECTION_DECIMALS 4

bool pl_type_from_name(const char *name, PlFeatureType *type) {
    for (PlFeatureType candidate = 0; candidate < PL_N_FEATURE_TYPES; candidate++) {
        if (g_str_equal(pl_type_info(candidate)->name, name)) {
            *type = candidate;
            return true;
        }
    }
    return false;
}

bool pl_param_from_name(const char *name, PlParamId *param) {
    for (PlParamId candidate = 0; candidate < PL_N_PARAMS; candidate++) {
        if (g_str_equal(pl_param_info(candidate)->name, name)) {
            *param = candidate;
            return true;
        }
    }
    return false;
}

const char *pl_type_label(PlFeatureType type) {
    return _(pl_type_info(type)->label);
}

const char *pl_param_label(PlParamId param) {
    return _(pl_param_info(param)->label);
}

const char *pl_part_kind_label(PlPartKind kind) {
    static const char *const labels[] = {N_("Sheet metal"), N_("Machined"), N_("Open surface")};
    return _(labels[kind]);
}

const char *pl_process_label(PlProcess process) {
    static const char *const labels[] = {NULL, N_("Sheet metal"), N_("Milled"), N_("Moulded"),
                                         NULL, N_("Cut from bar")};
    if (process == PL_PROCESS_TURNED)
        return C_("on a lathe", "Turned");
    return labels[process] ? _(labels[process]) : NULL;
}

const char *pl_process_caveat(PlProcess process) {
    return process == PL_PROCESS_MOULDED
               ? _("This part looks moulded: its features are shapes, not machining operations.")
               : NULL;
}

static void append_numbers(GString *text, PlQuantity quantity, const double *numbers, guint count,
                           const PlUnits *units) {
    for (guint i = 0; i < count; i++) {
        if (i > 0)
            g_string_append(text, pl_units_separator(units));
        if (quantity == PL_QUANTITY_DIRECTION)
            pl_append_number(text, numbers[i], DIRECTION_DECIMALS, units);
        else if (quantity == PL_QUANTITY_ANGLES)
            pl_append_angle(text, numbers[i], units);
        else
            pl_append_length(text, numbers[i], units);
    }
}

void pl_append_param(GString *text, const PlParam *param, const PlUnits *units) {
    PlQuantity quantity = pl_param_info(param->id)->quantity;
    switch (quantity) {
    case PL_QUANTITY_LENGTH:
        pl_append_length(text, param->number, units);
        break;
    case PL_QUANTITY_ANGLE:
        pl_append_angle(text, param->number, units);
        break;
    case PL_QUANTITY_COUNT:
        pl_append_decimal(text, param->number, 0);
        break;
    case PL_QUANTITY_FLAG:
        g_string_append(text, param->number != 0 ? _("yes") : _("no"));
        break;
    case PL_QUANTITY_WORD:
        g_string_append(text, pl_word_label(param->word));
        break;
    case PL_QUANTITY_TEXT:
        g_string_append(text, param->text);
        break;
    case PL_QUANTITY_POINT:
    case PL_QUANTITY_DIRECTION:
        append_numbers(text, quantity, (double[]){param->vector.x, param->vector.y, param->vector.z}, 3,
                       units);
        break;
    case PL_QUANTITY_LENGTHS:
    case PL_QUANTITY_ANGLES:
        append_numbers(text, quantity, (double *)(void *)param->numbers->data, param->numbers->len, units);
        break;
    case PL_QUANTITY_WORDS:
        g_string_append_printf(text, "%s / %s", pl_word_label(param->words[0]),
                               pl_word_label(param->words[1]));
        break;
    }
}

static bool is_angular(PlParamId param) {
    PlQuantity quantity = pl_param_info(param)->quantity;
    return quantity == PL_QUANTITY_ANGLE || quantity == PL_QUANTITY_ANGLES;
}

const char *pl_param_unit(PlParamId param, const PlUnits *units) {
    PlQuantity quantity = pl_param_info(param)->quantity;
    if (quantity == PL_QUANTITY_LENGTH || quantity == PL_QUANTITY_LENGTHS || quantity == PL_QUANTITY_POINT)
        return pl_units_symbol(units);
    return is_angular(param) ? "°" : "";
}

static void append_with_unit(GString *text, const PlParam *param, const PlUnits *units) {
    const char *unit = pl_param_unit(param->id, units);
    pl_append_param(text, param, units);
    if (*unit && !is_angular(param->id))
        g_string_append_c(text, ' ');
    g_string_append(text, unit);
}

char *pl_param_text(const PlParam *param, const PlUnits *units) {
    GString *text = g_string_new(NULL);
    append_with_unit(text, param, units);
    return g_string_free(text, FALSE);
}

static const char *callout_sign(PlParamId param) {
    const PlParamInfo *info = pl_param_info(param);
    if (info->quantity != PL_QUANTITY_LENGTH)
        return "";
    return strstr(info->name, "diameter") ? "⌀" : strstr(info->name, "radius") ? "R" : "";
}

static void append_callout(GString *text, const PlParam *param, const PlUnits *units) {
    pl_append_param(g_string_append(text, callout_sign(param->id)), param, units);
    if (is_angular(param->id))
        g_string_append(text, "°");
}

char *pl_param_callout(const PlParam *param, const PlUnits *units) {
    GString *text = g_string_new(NULL);
    append_callout(text, param, units);
    return g_string_free(text, FALSE);
}

static const PlParam *find_named(const PlFeature *feature, const char *name, gsize length) {
    for (guint i = 0; i < feature->params->len; i++) {
        const PlParam *param = &g_array_index(feature->params, PlParam, i);
        const char *candidate = pl_param_info(param->id)->name;
        if (strncmp(candidate, name, length) == 0 && !candidate[length])
            return param;
    }
    return NULL;
}

typedef struct {
    const char *label, *headline;
} Wording;

/* A type's label and headline, or a turner's own word for this kind of it. */
static Wording choose_wording(const PlFeature *feature) {
    const PlTypeInfo *type = pl_type_info(feature->type);
    double count = pl_feature_number(feature, PL_PARAM_COUNT);
    if (pl_feature_flag(feature, PL_PARAM_TURNED))
        return (Wording){pl_feature_param(feature, PL_PARAM_TAPER) ? N_("Taper") : N_("Diameter"),
                         "diameter height depth taper"};
    if (pl_feature_param(feature, PL_PARAM_KEYWAY_DEPTH))
        return (Wording){N_("Keyway"), "width keyway_depth"};
    if (feature->type == PL_FEATURE_SLOT && pl_feature_has_word(feature, PL_PARAM_ENDS, PL_WORD_LOOP))
        return (Wording){N_("Groove"),
                         pl_feature_param(feature, PL_PARAM_DIAMETER) ? "width diameter" : type->headline};
    if (feature->type == PL_FEATURE_FLATS)
        return (Wording){count == 6   ? N_("Hexagon")
                         : count == 4 ? N_("Square flats")
                                      : type->label,
                         "across length"};
    return (Wording){type->label,
                     pl_feature_param(feature, PL_PARAM_DESIGNATION) ? "designation" : type->headline};
}

char *pl_feature_title(const PlFeature *feature, const PlUnits *units) {
    Wording wording = choose_wording(feature);
    GString *text = g_string_new(_(wording.label));
    const PlParam *previous = NULL;
    for (const char *name = wording.headline; *name; name += strspn(name, " ")) {
        gsize length = strcspn(name, " ");
        const PlParam *param = find_named(feature, name, length);
        name += length;
        if (!param)
            continue;
        bool sizes = previous && pl_param_info(previous->id)->quantity == PL_QUANTITY_LENGTH &&
                     pl_param_info(param->id)->quantity == PL_QUANTITY_LENGTH;
        g_string_append(text, !previous ? " " : sizes ? " × " : pl_units_separator(units));
        append_callout(text, param, units);
        previous = param;
    }
    return g_string_free(text, FALSE);
}

void pl_append_param_label(GString *text, PlParamId param) {
    const char *label = pl_param_label(param);
    /* Translators: "lower", or "keep" if nouns keep their capital. */
    bool lower = g_str_equal(C_("case of a label inside a sentence", "lower"), "lower");
    g_string_append_unichar(text, lower ? g_unichar_tolower(g_utf8_get_char(label)) : g_utf8_get_char(label));
    g_string_append(text, g_utf8_next_char(label));
}

/* A flag is its label when it is set, and nothing otherwise. */
char *pl_feature_summary_without(const PlFeature *feature, const PlParamId *left_out, int count,
                                 const PlUnits *units) {
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < feature->params->len; i++) {
        const PlParam *param = &g_array_index(feature->params, PlParam, i);
        const PlParamInfo *info = pl_param_info(param->id);
        bool flag = info->quantity == PL_QUANTITY_FLAG;
        bool shown = !(info->flags & PL_PARAM_DETAIL) && (!flag || param->number != 0);
        for (int k = 0; k < count; k++)
            shown &= left_out[k] != param->id;
        if (!shown)
            continue;
        pl_append_param_label(g_string_append(text, text->len > 0 ? pl_units_separator(units) : ""),
                              param->id);
        if (!flag)
            append_with_unit(g_string_append_c(text, ' '), param, units);
    }
    return g_string_free(text, FALSE);
}

char *pl_feature_summary(const PlFeature *feature, const PlUnits *units) {
    return pl_feature_summary_without(feature, NULL, 0, units);
}

static void clear_group(gpointer data) {
    g_array_unref(((PlFeatureGroup *)data)->features);
}

/* Puts the feature in the group that `members` has for its likes, or in a new one. */
static void join_group(GArray *groups, GHashTable *members, PlLikeness *likeness, const PlFeature *feature) {
    const PlFeature *first =
        likeness && feature->children->len == 0 ? pl_likeness_first(likeness, feature) : feature;
    GArray *features = g_hash_table_lookup(members, first);
    if (!features) {
        PlFeatureGroup group = {features = g_array_new(FALSE, FALSE, sizeof(int))};
        g_array_append_val(groups, group);
        g_hash_table_insert(members, (gpointer)first, features);
    }
    g_array_append_val(features, feature->id);
}

GArray *pl_reading_group_children(const PlReading *reading, int parent) {
    GArray *groups = g_array_new(FALSE, FALSE, sizeof(PlFeatureGroup));
    g_array_set_clear_func(groups, clear_group);
    g_autoptr(GHashTable) members = g_hash_table_new(NULL, NULL);
    g_autoptr(PlLikeness) likeness = pl_likeness_new(reading);
    if (parent == PL_NONE) {
        PL_EACH_FEATURE(id, reading)
            if (pl_reading_feature(reading, id)->parent == PL_NONE)
                join_group(groups, members, likeness, pl_reading_feature(reading, id));
        return groups;
    }
    const PlFeature *owner = pl_reading_feature(reading, parent);
    bool ordered = pl_type_info(owner->type)->flags & PL_TYPE_ORDERED;
    for (guint i = 0; i < owner->children->len; i++)
        join_group(groups, members, ordered ? NULL : likeness,
                   pl_reading_feature(reading, g_array_index(owner->children, int, i)));
    return groups;
}

char *pl_group_title(const PlReading *reading, const PlFeatureGroup *group, const PlUnits *units) {
    g_autofree char *title = pl_feature_title(pl_group_first(reading, group), units);
    return group->features->len == 1 ? g_steal_pointer(&title)
                                     : g_strdup_printf("%u × %s", group->features->len, title);
}
