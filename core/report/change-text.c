#include "core/report/change-text.h"

#include "core/base/i18n.h"
#include "core/feature/describe.h"

/* A nanometre: the most decimals that are used to show that two values differ. */
#define MAX_DECIMALS 6

static const PlFeature *changed_feature(const PlPartComparison *part, const PlChange *change) {
    return pl_change_feature(part, change, change->features[PL_OLD] != PL_NONE ? PL_OLD : PL_NEW);
}

static guint count_faces(const PlChange *change, PlRevision revision) {
    return change->faces[revision] ? change->faces[revision]->len : 0;
}

char *pl_change_title(const PlPartComparison *part, const PlChange *change, const PlUnits *units) {
    guint faces = MAX(count_faces(change, PL_OLD), count_faces(change, PL_NEW));
    switch (change->kind) {
    case PL_CHANGE_FEATURE:
        return pl_feature_title(changed_feature(part, change), units);
    case PL_CHANGE_FACES:
        return g_strdup_printf(pl_ngettext("%u face", "%u faces", faces), faces);
    case PL_CHANGE_THICKNESS:
        return g_strdup(_("Thickness"));
    case PL_CHANGE_INSTANCES:
        return g_strdup(_("Quantity"));
    case PL_CHANGE_PLACEMENT:
        return g_strdup(_("Placement"));
    default:
        return g_strdup(_("Part"));
    }
}

static GString *begin_clause(GString *text, const PlUnits *units) {
    return g_string_append(text, text->len > 0 ? pl_units_separator(units) : "");
}

void pl_append_values(GString *text, const PlParam *const values[2], const PlUnits *units) {
    PlUnits finer = *units;
    for (;; finer.decimals++) {
        g_autofree char *before = values[PL_OLD] ? pl_param_text(values[PL_OLD], &finer) : g_strdup("—");
        g_autofree char *after = values[PL_NEW] ? pl_param_text(values[PL_NEW], &finer) : g_strdup("—");
        if (g_str_equal(before, after) && finer.decimals < MAX_DECIMALS)
            continue;
        if (values[PL_OLD] && values[PL_NEW] &&
            g_str_equal(pl_param_unit(values[PL_OLD]->id, units), pl_units_symbol(units)))
            pl_append_param(text, values[PL_OLD], &finer);
        else
            g_string_append(text, before);
        g_string_append(g_string_append(text, " → "), after);
        return;
    }
}

char *pl_distance_text(double distance, const PlUnits *units) {
    PlUnits finer = *units;
    while (finer.decimals < MAX_DECIMALS && distance / pl_units_size(units) < pow(10, -finer.decimals))
        finer.decimals++;
    return pl_format_length(distance, &finer);
}

static void append_motion(GString *text, const PlChange *change, const PlUnits *units) {
    g_autofree char *moved = pl_distance_text(change->moved, units),
                    *turned = pl_format_angle(change->turned, units);
    g_autofree char *deviation = pl_distance_text(change->deviation, units);
    if (change->moved > 0)
        g_string_append_printf(begin_clause(text, units), _("moved %s"), moved);
    if (change->turned > 0)
        g_string_append_printf(begin_clause(text, units), _("turned %s"), turned);
    if (text->len == 0 && change->deviation > 0 && isfinite(change->deviation))
        g_string_append_printf(text, _("shape differs by up to %s"), deviation);
    else if (text->len == 0 && change->status == PL_STATUS_CHANGED)
        g_string_append(text, _("shape differs"));
}

char *pl_change_details(const PlPartComparison *part, const PlChange *change, const PlUnits *units) {
    if (change->kind == PL_CHANGE_FEATURE && change->status != PL_STATUS_CHANGED)
        return pl_feature_summary(changed_feature(part, change), units);

    GString *text = g_string_new(NULL);
    PlParamId like = change->kind == PL_CHANGE_THICKNESS ? PL_PARAM_LENGTH : PL_PARAM_MEMBERS;
    PlParam before = {like, change->values[PL_OLD]}, after = {like, change->values[PL_NEW]};
    switch (change->kind) {
    case PL_CHANGE_THICKNESS:
    case PL_CHANGE_INSTANCES:
        pl_append_values(text, (const PlParam *[]){&before, &after}, units);
        break;
    case PL_CHANGE_MIRRORED:
        g_string_append(text, _("the new part is the mirror image of the old one"));
        break;
    case PL_CHANGE_UNRELATED:
        g_string_append(text, _("the two have too little in common to be compared"));
        break;
    default:
        for (guint i = 0; change->params && i < change->params->len; i++) {
            const PlParamChange *param = &g_array_index(change->params, PlParamChange, i);
            pl_append_param_label(begin_clause(text, units), param->id);
            pl_append_values(g_string_append_c(text, ' '), param->values, units);
        }
        append_motion(text, change, units);
    }
    return g_string_free(text, FALSE);
}

char *pl_change_text(const PlPartComparison *part, const PlChange *change, const PlUnits *units) {
    g_autofree char *title = pl_change_title(part, change, units);
    g_autofree char *details = pl_change_details(part, change, units);
    /* Translators: %s is a thing such as "Hole ⌀4" or "Thickness". */
    g_autofree char *head = g_strdup_printf(change->status == PL_STATUS_ADDED     ? _("%s added")
                                            : change->status == PL_STATUS_REMOVED ? _("%s removed")
                                                                                  : _("%s changed"),
                                            title);
    return *details ? g_strdup_printf(_("%s: %s"), head, details) : g_steal_pointer(&head);
}

char *pl_part_comparison_title(const PlPartComparison *part) {
    const char *before = part->readings[PL_OLD] ? part->readings[PL_OLD]->part->name : NULL;
    const char *after = part->readings[PL_NEW] ? part->readings[PL_NEW]->part->name : NULL;
    if (before && after && !g_str_equal(before, after))
        return g_strdup_printf("%s → %s", before, after);
    return g_strdup(before ? before : after);
}

char *pl_comparison_verdict(const PlComparison *comparison) {
    if (comparison->identical)
        return g_strdup(_("The two files are the same shape."));
    int counts[PL_STATUS_REMOVED + 1] = {0}, total = pl_comparison_count_changes(comparison);
    for (int index = 0; index < (int)comparison->parts->len; index++) {
        const PlPartComparison *part = pl_comparison_part(comparison, index);
        for (int i = 0; i < (int)part->changes->len; i++)
            counts[pl_part_comparison_change(part, i)->status]++;
    }
    return g_strdup_printf(pl_ngettext("%d difference: %d changed, %d added, %d removed.",
                                       "%d differences: %d changed, %d added, %d removed.", total),
                           total, counts[PL_STATUS_CHANGED], counts[PL_STATUS_ADDED],
                           counts[PL_STATUS_REMOVED]);
}

const char *pl_change_kind_name(PlChangeKind kind) {
    static const char *const names[] = {
        [PL_CHANGE_FEATURE] = "feature",     [PL_CHANGE_FACES] = "faces",
        [PL_CHANGE_PART] = "part",           [PL_CHANGE_THICKNESS] = "thickness",
        [PL_CHANGE_INSTANCES] = "instances", [PL_CHANGE_PLACEMENT] = "placement",
        [PL_CHANGE_MIRRORED] = "mirrored",   [PL_CHANGE_UNRELATED] = "unrelated",
    };
    return names[kind];
}
