#include "core/report/edit-text.h"

#include "core/base/i18n.h"
#include "core/compare/difference/params.h"
#include "core/compare/edits/spot.h"
#include "core/feature/describe.h"
#include "core/report/change-text.h"
#include "core/report/findings.h"

/* The lead names so many edits, and the list of differences has the rest. */
#define MAX_LEADING_EDITS 12

static GString *begin_clause(GString *text, const PlUnits *units) {
    return g_string_append(text, text->len > 0 ? pl_units_separator(units) : "");
}

static char *scale_text(double scale, const PlUnits *units) {
    double factor = fmax(scale, 1 / scale);
    g_autoptr(GString) number = g_string_new(NULL);
    pl_append_number(number, factor, 1, units);
    const char *hint = fabs(factor - PL_INCH) < 1 ? _("Inches and millimetres were probably mixed up.")
                                                  : _("Metres and millimetres were probably mixed up.");
    g_autofree char *fact =
        g_strdup_printf(scale > 1 ? _("The new file is %s times the size of the old one.")
                                  : _("The old file is %s times the size of the new one."),
                        number->str);
    return g_strjoin(" ", fact, hint, NULL);
}

char *pl_comparison_fit_text(const PlComparison *comparison, const PlUnits *units) {
    const PlFit *fit = &comparison->fit;
    if (comparison->identical)
        return pl_comparison_verdict(comparison);
    if (comparison->scale > 0)
        return scale_text(comparison->scale, units);
    if (fit->foreign)
        return g_strdup(_("The new part does not take the place of the old one."));
    if (pl_fit_holds(fit))
        return g_strdup(
            _("Should still fit: the old attachment holes, contact faces and envelope are kept."));
    g_autoptr(GString) reasons = g_string_new(NULL);
    if (fit->holes > 0)
        g_string_append_printf(
            begin_clause(reasons, units),
            pl_ngettext("%d attachment hole changed", "%d attachment holes changed", fit->holes), fit->holes);
    if (fit->contacts > 0)
        g_string_append_printf(
            begin_clause(reasons, units),
            pl_ngettext("%d contact face changed", "%d contact faces changed", fit->contacts), fit->contacts);
    if (fit->parts > 0)
        g_string_append_printf(
            begin_clause(reasons, units),
            pl_ngettext("%d part is not where it was", "%d parts are not where they were", fit->parts),
            fit->parts);
    if (fit->envelope)
        g_string_append(begin_clause(reasons, units), _("the envelope changed"));
    return g_strdup_printf(_("May no longer fit: %s."), reasons->str);
}

/* "4 → 5 mm", or where they read alike "4 mm", and "4 mm (unchanged)" if they are the `same` too. Takes over
 * both values, each of which ends in a space and its unit. */
static char *take_both(char *before, char *after, bool same) {
    g_autofree char *first = before, *second = after;
    if (g_str_equal(first, second))
        return same ? g_strdup_printf(_("%s (unchanged)"), first) : g_steal_pointer(&first);
    char *unit = strrchr(first, ' ');
    if (unit && g_str_has_suffix(second, unit))
        *unit = '\0';
    return g_strdup_printf("%s → %s", first, second);
}

/* In grams, of all the closed parts' uses. */
static double weigh(const PlDocument *document, const PlShop *shop) {
    double mass = 0;
    for (int id = 0; id < (int)document->model->parts->len; id++) {
        const PlPart *part = pl_model_part(document->model, id);
        if (part->closed)
            mass += pl_model_count_instances(document->model, id) *
                    pl_part_mass(part, pl_shop_making(shop, document, id).density);
    }
    return mass;
}

char *pl_comparison_figures_text(const PlComparison *comparison, const PlShop *shop, const PlUnits *units) {
    g_autoptr(GString) text = g_string_new(NULL);
    g_autofree char *size = take_both(pl_format_size(comparison->sizes[PL_OLD], units),
                                      pl_format_size(comparison->sizes[PL_NEW], units), true);
    g_string_append_printf(text, _("Size %s"), size);
    double masses[2] = {weigh(comparison->documents[PL_OLD], shop),
                        weigh(comparison->documents[PL_NEW], shop)};
    if (masses[PL_OLD] > 0 && masses[PL_NEW] > 0) {
        g_autofree char *mass =
            take_both(pl_format_mass(masses[PL_OLD], units), pl_format_mass(masses[PL_NEW], units), false);
        g_string_append_printf(begin_clause(text, units), _("mass %s"), mass);
    }
    const PlReading *const *readings = pl_comparison_part(comparison, 0)->readings;
    if (comparison->parts->len == 1 && readings[PL_OLD]->kind == PL_KIND_SHEET &&
        readings[PL_NEW]->kind == PL_KIND_SHEET) {
        g_autofree char *thickness = take_both(pl_format_length(readings[PL_OLD]->thickness, units),
                                               pl_format_length(readings[PL_NEW]->thickness, units), true);
        g_string_append_printf(begin_clause(text, units), _("thickness %s"), thickness);
    }
    return g_strconcat(text->str, ".", NULL);
}

char *pl_shift_text(PlVec3 shift, const PlUnits *units) {
    const double members[] = {shift.x, shift.y, shift.z};
    GString *text = g_string_new(NULL);
    for (int i = 0; i < 3; i++) {
        g_autoptr(GString) number = g_string_new(NULL);
        pl_append_length(number, fabs(members[i]), units);
        g_string_append_printf(begin_clause(text, units), "Δ%c %s%s", "XYZ"[i],
                               members[i] < 0 && !g_str_equal(number->str, "0") ? "−" : "", number->str);
    }
    return g_string_free(text, FALSE);
}

/* "4 × Cutout 5.5 × 3.5 (slot)". The shape is named where the feature came or went. */
static char *count_title(PlChangeRef ref, int count, const PlUnits *units) {
    const PlChange *change = ref.change;
    const PlFeature *feature =
        pl_change_feature(ref.part, change, change->status == PL_STATUS_ADDED ? PL_NEW : PL_OLD);
    PlWord shape = feature && change->status != PL_STATUS_CHANGED ? pl_feature_word(feature, PL_PARAM_SHAPE)
                                                                  : PL_NO_WORD;
    bool whole = change->kind == PL_CHANGE_PART || change->kind == PL_CHANGE_PLACEMENT ||
                 change->kind == PL_CHANGE_INSTANCES;
    g_autofree char *title =
        whole ? pl_part_comparison_title(ref.part) : pl_change_title(ref.part, change, units);
    GString *text = g_string_new(NULL);
    if (count > 1)
        g_string_append_printf(text, "%d × ", count);
    g_string_append(text, title);
    if (shape != PL_NO_WORD && shape != PL_WORD_OTHER)
        g_string_append_printf(text, " (%s)", pl_word_label(shape));
    return g_string_free(text, FALSE);
}

static char *replacement_title(const PlEdit *edit, const PlUnits *units) {
    int replaced = edit->n_leading;
    while (pl_edit_change(edit, replaced).change->link != PL_LINK_REPLACED)
        replaced++;
    g_autofree char *before = count_title(pl_edit_change(edit, replaced), edit->n_leading, units);
    g_autofree char *after = count_title(pl_edit_change(edit, 0), 1, units);
    /* Translators: such as "4 × Hole ⌀3.5" and "Cutout 5.5 × 3.5 (slot)". */
    return g_strdup_printf(_("%s became %s"), before, after);
}

static char *stretch_title(const PlChange *change, const PlUnits *units) {
    const char *const grown[] = {_("Stretched by %s in length"), _("Stretched by %s in width"),
                                 _("Stretched by %s in height")};
    const char *const shrunk[] = {_("Shortened by %s in length"), _("Narrowed by %s in width"),
                                  _("Lowered by %s in height")};
    g_autofree char *amount = pl_distance_text(fabs(change->stretch), units);
    return g_strdup_printf((change->stretch > 0 ? grown : shrunk)[change->stretch_axis], amount);
}

static const PlFeature *old_pattern(PlChangeRef ref) {
    return pl_reading_feature(ref.part->readings[PL_OLD], pl_change_pattern(ref.part, ref.change));
}

static char *own_title(const PlEdit *edit, const PlUnits *units) {
    PlChangeRef head = pl_edit_change(edit, 0);
    g_autofree char *first = count_title(head, edit->kind == PL_EDIT_MOVED ? 1 : edit->n_leading, units);
    int others = edit->n_leading - 1;
    switch (edit->kind) {
    case PL_EDIT_REPLACED:
        return replacement_title(edit, units);
    case PL_EDIT_STRETCHED:
        return stretch_title(head.change, units);
    case PL_EDIT_MOVED:
        return g_strdup_printf(pl_ngettext("%s and %d more feature", "%s and %d more features", others),
                               first, others);
    case PL_EDIT_PATTERN:
        return g_strdup_printf(_("%s in a pattern"), first);
    default:
        return g_steal_pointer(&first);
    }
}

char *pl_edit_title(const PlComparison *comparison, const PlEdit *edit, const PlUnits *units) {
    if (edit->kind == PL_EDIT_SUBASSEMBLY)
        return g_strdup_printf(
            _("Assembly %s"),
            pl_model_occurrence(comparison->documents[PL_OLD]->model, edit->assembly)->name);
    PlChangeRef head = pl_edit_change(edit, 0);
    PlChangeKind kind = head.change->kind;
    g_autofree char *title = own_title(edit, units), *name = pl_part_comparison_title(head.part);
    bool named = kind == PL_CHANGE_PART || kind == PL_CHANGE_PLACEMENT || kind == PL_CHANGE_INSTANCES;
    return comparison->parts->len > 1 && !named ? g_strdup_printf(_("%s: %s"), name, title)
                                                : g_steal_pointer(&title);
}

static bool is_plain_move(const PlEdit *edit) {
    const PlChange *head = pl_edit_change(edit, 0).change;
    return edit->kind != PL_EDIT_STRETCHED && edit->kind != PL_EDIT_PATTERN && head->params->len == 0 &&
           head->moved + head->turned > 0;
}

/* The pattern's own values that differ, or else how far its members went. */
static void append_pattern(GString *text, const PlEdit *edit, const PlUnits *units) {
    PlChangeRef head = pl_edit_change(edit, 0);
    const PlFeature *member = pl_change_feature(head.part, head.change, PL_NEW);
    const PlFeature *pattern = member && member->parent != PL_NONE
                                   ? pl_reading_feature(head.part->readings[PL_NEW], member->parent)
                                   : NULL;
    g_autoptr(GArray) params = g_array_new(false, false, sizeof(PlParamChange));
    if (pattern && pattern->type == PL_FEATURE_PATTERN)
        pl_params_compare(old_pattern(head), pattern, pl_leeway(head.part->tolerance, 1), params);
    for (guint i = 0; i < params->len; i++) {
        const PlParamChange *param = &g_array_index(params, PlParamChange, i);
        pl_append_param_label(begin_clause(text, units), param->id);
        pl_append_values(g_string_append_c(text, ' '), param->values, units);
    }
    double most = 0;
    for (int i = 0; i < edit->n_leading; i++)
        most = fmax(most, pl_edit_change(edit, i).change->moved);
    g_autofree char *distance = pl_distance_text(most, units);
    g_string_append_printf(begin_clause(text, units), _("moved by up to %s"), distance);
}

char *pl_edit_details(const PlEdit *edit, const PlUnits *units) {
    PlChangeRef head = pl_edit_change(edit, 0);
    GString *text = g_string_new(NULL);
    bool shifted = pl_vec_length(edit->shift) > 0;
    if (edit->kind == PL_EDIT_PATTERN) {
        append_pattern(text, edit, units);
    } else if (edit->kind == PL_EDIT_SUBASSEMBLY && !shifted) {
        g_string_append(text, _("turned as a whole"));
    } else if (edit->kind != PL_EDIT_REPLACED && edit->kind != PL_EDIT_STRETCHED &&
               (head.change->status == PL_STATUS_CHANGED || head.change->kind == PL_CHANGE_INSTANCES)) {
        g_autofree char *details = pl_change_details(head.part, head.change, units),
                        *shift = pl_shift_text(edit->shift, units);
        if (head.change->kind == PL_CHANGE_INSTANCES)
            g_string_append_printf(text, _("quantity %s"), details);
        else
            g_string_append(text, details);
        if (shifted)
            g_string_append_printf(text, " (%s)", shift);
    }
    return g_string_free(text, FALSE);
}

char *pl_edit_text(const PlComparison *comparison, const PlEdit *edit, const PlUnits *units) {
    g_autofree char *title = pl_edit_title(comparison, edit, units), *details = pl_edit_details(edit, units);
    PlStatus status =
        edit->kind == PL_EDIT_ALIKE ? pl_edit_change(edit, 0).change->status : PL_STATUS_CHANGED;
    g_autofree char *head =
        status == PL_STATUS_CHANGED
            ? g_strdup(title)
            : g_strdup_printf(status == PL_STATUS_ADDED ? _("%s added") : _("%s removed"), title);
    g_autofree char *sentence = !*details             ? g_strdup(head)
                                : is_plain_move(edit) ? g_strjoin(" ", head, details, NULL)
                                                      : g_strdup_printf(_("%s: %s"), head, details);
    int following = (int)edit->changes->len - edit->n_leading * (edit->kind == PL_EDIT_REPLACED ? 2 : 1);
    if (following == 0)
        return g_strconcat(sentence, ".", NULL);
    return g_strdup_printf(
        pl_ngettext("%s; %d change follows from it.", "%s; %d changes follow from it.", following), sentence,
        following);
}

GStrv pl_comparison_lead(const PlComparison *comparison, const PlShop *shop, const PlUnits *units) {
    GPtrArray *lines = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    g_ptr_array_add(lines, pl_comparison_fit_text(comparison, units));
    if (!comparison->identical)
        g_ptr_array_add(lines, pl_comparison_figures_text(comparison, shop, units));
    int count = (int)comparison->edits->len,
        shown = count > MAX_LEADING_EDITS + 1 ? MAX_LEADING_EDITS : count;
    for (int i = 0; i < shown; i++) {
        g_autofree char *text = pl_edit_text(comparison, pl_comparison_edit(comparison, i), units);
        g_ptr_array_add(lines, g_strdup_printf("%d. %s", i + 1, text));
    }
    if (shown < count)
        g_ptr_array_add(lines,
                        g_strdup_printf(pl_ngettext("And %d more edit.", "And %d more edits.", count - shown),
                                        count - shown));
    char *findings = pl_finding_changes_text(shop, comparison);
    if (findings)
        g_ptr_array_add(lines, findings);
    return (GStrv)g_ptr_array_free(lines, FALSE);
}

const char *pl_edit_kind_name(PlEditKind kind) {
    static const char *const names[] = {
        [PL_EDIT_ALIKE] = "alike",         [PL_EDIT_REPLACED] = "replaced",
        [PL_EDIT_MOVED] = "moved",         [PL_EDIT_PATTERN] = "pattern",
        [PL_EDIT_STRETCHED] = "stretched", [PL_EDIT_SUBASSEMBLY] = "subassembly",
    };
    return names[kind];
}
