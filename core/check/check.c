#include "core/base/i18n.h"
#include "core/base/order.h"
#include "core/feature/workpiece.h"

#include "core/check/checker.h"
#include "core/flatten/flatten.h"

double pl_checker_size(const PlChecker *checker, PlSetting setting, double size) {
    PlLimit limit = pl_limits_get(checker->limits, setting);
    return limit.kind == PL_LIMIT_TIMES ? limit.amount * size : limit.amount;
}

double pl_checker_sheet_limit(const PlChecker *checker) {
    return pl_checker_size(checker, checker->rule, checker->reading->thickness);
}

bool pl_checker_is_less(const PlChecker *checker, double a, double b) {
    return a < b - PL_SIZE_SLACK(checker->part->tolerance);
}

PlFinding *pl_checker_add(PlChecker *checker, int feature, int other, PlVec3 position) {
    GArray *findings = checker->checks->findings;
    PlFinding finding = {checker->rule, {feature, other},    {PL_NONE, PL_NONE}, position, NAN,
                         NAN,           {position, position}};
    g_array_append_val(findings, finding);
    return &g_array_index(findings, PlFinding, findings->len - 1);
}

PlFinding *pl_checker_add_distance(PlChecker *checker, int feature, int other, const PlVec3 ends[2],
                                   double value, double limit) {
    PlFinding *finding = pl_checker_add(checker, feature, other, pl_vec_lerp(ends[0], ends[1], 0.5));
    finding->value = value;
    finding->limit = limit;
    finding->ends[0] = ends[0];
    finding->ends[1] = ends[1];
    return finding;
}

PlVec3 pl_checker_place(const PlChecker *checker, const PlFeature *feature) {
    if (pl_feature_param(feature, PL_PARAM_POSITION) || feature->faces->len == 0)
        return pl_feature_vector(feature, PL_PARAM_POSITION);
    return pl_face_interior(checker->part, g_array_index(feature->faces, int, 0)).point;
}

PlFinding *pl_checker_add_size(PlChecker *checker, const PlFeature *feature, PlParamId param, double limit) {
    PlVec3 place = pl_checker_place(checker, feature);
    const PlVec3 *ends = (PlVec3[]){place, place};
    for (guint i = 0; i < feature->marks->len; i++)
        if (g_array_index(feature->marks, PlMark, i).param == param)
            ends = g_array_index(feature->marks, PlMark, i).points;
    return pl_checker_add_distance(checker, feature->id, PL_NONE, ends, pl_feature_number(feature, param),
                                   limit);
}

void pl_checker_leave_unjudged(PlChecker *checker, const char *sentence) {
    g_ptr_array_add(checker->checks->unjudged, g_strdup(sentence));
}

static bool applies(const PlChecker *checker, PlScope scope) {
    const PlReading *reading = checker->reading;
    switch (scope) {
    case PL_SCOPE_SHEET:
        return reading->kind == PL_KIND_SHEET;
    case PL_SCOPE_BLANK:
        return checker->blank != NULL;
    case PL_SCOPE_CUT:
        return reading->kind == PL_KIND_MACHINED && reading->process != PL_PROCESS_MOULDED;
    default:
        return reading->process == PL_PROCESS_MILLED;
    }
}

/* The bore of a tube and the channels of an extrusion are bought, not cut. A mitre may shorten them. */
static bool comes_with_bar(const PlReading *reading, int id) {
    if (reading->process != PL_PROCESS_BAR || id == PL_NONE)
        return false;
    const PlFeature *cut = pl_reading_feature(reading, id);
    const PlBar *bar = &reading->workpiece->bar;
    bool deep =
        pl_vec_parallel(pl_feature_vector(cut, PL_PARAM_AXIS), reading->workpiece->axis, PL_SMOOTH_ANGLE);
    return pl_feature_number(cut, deep ? PL_PARAM_DEPTH : PL_PARAM_LENGTH) >=
           fmax(bar->length - 2 * bar->width, bar->length / 2);
}

static void excuse_bar(const PlReading *reading, GArray *findings) {
    for (guint i = findings->len; i-- > 0;)
        if (comes_with_bar(reading, g_array_index(findings, PlFinding, i).features[0]))
            g_array_remove_index(findings, i);
}

static PlCutIndex *unfold(PlChecker *checker) {
    g_autoptr(GError) error = NULL;
    PlFlat *flat = pl_flatten(checker->checks->reading, PL_DEFAULT_K_FACTOR, &error);
    if (flat)
        return pl_cut_index_new(flat);
    g_autofree char *sentence = g_strdup_printf(
        _("The distances of holes, the reliefs and the bending are not checked, since %s."), error->message);
    pl_checker_leave_unjudged(checker, sentence);
    return NULL;
}

static void note_gaps(PlChecker *checker) {
    const PlReading *reading = checker->reading;
    if (reading->kind == PL_KIND_SURFACE)
        pl_checker_leave_unjudged(checker, _("It is not a solid, so it is not checked."));
    else if (reading->process == PL_PROCESS_MOULDED)
        pl_checker_leave_unjudged(checker,
                                  _("It is moulded or cast, so the rules for milling do not apply."));
    else if (pl_reading_explained(reading) < 1)
        pl_checker_leave_unjudged(checker, _("Whatever its unclassified faces make is not checked."));
}

/* In steps of the tolerance, so that rounding does not decide the order. */
static double severity(const PlFinding *finding) {
    return isnan(finding->value) ? 0 : round(fabs(finding->value - finding->limit) / PL_LENGTH_TOLERANCE);
}

static int worst_first(gconstpointer first, gconstpointer second) {
    const PlFinding *a = first, *b = second;
    return a->rule != b->rule ? PL_ORDER(a->rule, b->rule) : PL_ORDER(severity(b), severity(a));
}

PlChecks *pl_check(PlReading *reading, const PlLimits *limits) {
    PlChecks *checks = g_new(PlChecks, 1);
    *checks = (PlChecks){pl_reading_ref(reading), g_array_new(FALSE, FALSE, sizeof(PlFinding)),
                         g_ptr_array_new_with_free_func(g_free)};
    PlChecker checker = {checks, reading, reading->part, limits};
    note_gaps(&checker);
    g_autoptr(PlCutIndex) blank = reading->kind == PL_KIND_SHEET ? unfold(&checker) : NULL;
    checker.blank = blank;
    for (checker.rule = 0; checker.rule < PL_N_RULES; checker.rule++) {
        const PlSettingInfo *info = pl_setting_info(checker.rule);
        if (pl_limits_get(limits, checker.rule).kind != PL_LIMIT_OFF && applies(&checker, info->scope))
            info->apply(&checker);
    }
    excuse_bar(reading, checks->findings);
    g_array_sort(checks->findings, worst_first);
    return checks;
}

void pl_checks_free(PlChecks *checks) {
    pl_reading_unref(checks->reading);
    g_array_unref(checks->findings);
    g_ptr_array_unref(checks->unjudged);
    g_free(checks->bend_order);
    g_free(checks);
}

guint pl_count_findings(const GPtrArray *all) {
    guint count = 0;
    for (guint i = 0; i < all->len; i++)
        count += ((const PlChecks *)all->pdata[i])->findings->len;
    return count;
}

void pl_finding_list_faces(const PlReading *reading, const PlFinding *finding, GArray *faces) {
    bool by_faces = finding->faces[0] != PL_NONE || finding->faces[1] != PL_NONE;
    for (int i = 0; i < 2; i++) {
        if (finding->faces[i] != PL_NONE)
            g_array_append_val(faces, finding->faces[i]);
        if (by_faces || finding->features[i] == PL_NONE)
            continue;
        const GArray *own = pl_reading_feature(reading, finding->features[i])->faces;
        g_array_append_vals(faces, own->data, own->len);
    }
}
