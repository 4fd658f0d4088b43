#include "core/compare/edits/edits.h"

#include "core/compare/difference/params.h"
#include "core/compare/edits/spot.h"

/* One part's changes while they are sorted into edits. */
typedef struct {
    PlComparison *comparison;
    PlPartComparison *part;
    const int *assemblies; /* see pl_edits_find_subassemblies() */
    int first;             /* of the part's edits */
    int *replaced;         /* for each change, the one whose place it took, or PL_NONE */
    bool *has_company;     /* for each change, whether others moved with it */
} Sorter;

static PlEdit *edit_at(PlComparison *comparison, int index) {
    return &g_array_index(comparison->edits, PlEdit, index);
}

static bool same_feature(const PlPartComparison *part, const PlChange *a, const PlChange *b,
                         PlRevision revision) {
    const PlFeature *first = pl_change_feature(part, a, revision),
                    *second = pl_change_feature(part, b, revision);
    if (!first || !second)
        return first == second;
    return first->type == second->type &&
           pl_params_compare(first, second, pl_leeway(PL_PAIR_SLACK(part->tolerance), 1), NULL) == 0;
}

/* Like blends differ in length, which is nobody's choice. */
static bool same_blend(const PlPartComparison *part, const PlChange *a, const PlChange *b,
                       PlRevision revision) {
    const PlFeature *first = pl_change_feature(part, a, revision),
                    *second = pl_change_feature(part, b, revision);
    return pl_change_has_form(a, PL_PROOF_BLEND) && first && second &&
           pl_param_equal(pl_feature_param(first, PL_PARAM_RADIUS), pl_feature_param(second, PL_PARAM_RADIUS),
                          PL_PAIR_SLACK(part->tolerance), 0);
}

static bool are_alike(const PlPartComparison *part, const PlChange *a, const PlChange *b) {
    double slack = PL_PAIR_SLACK(part->tolerance);
    if (a->kind != b->kind || a->status != b->status || a->type != b->type || a->kind == PL_CHANGE_FACES ||
        fabs(a->moved - b->moved) > slack || fabs(a->turned - b->turned) > PL_DEGREES(PL_SMOOTH_ANGLE) ||
        fabs(a->deviation - b->deviation) > slack || a->params->len != b->params->len ||
        (pl_change_is_move(a) && pl_vec_distance(a->shift, b->shift) > slack))
        return false;
    for (int side = PL_OLD; side <= PL_NEW; side++)
        if (!same_feature(part, a, b, side) && !same_blend(part, a, b, side))
            return false;
    return true;
}

static bool belongs_to(const Sorter *sorter, int index, PlEditKind kind, const PlEdit *edit) {
    const PlChange *change = pl_part_comparison_change(sorter->part, index),
                   *head = pl_edit_change(edit, 0).change;
    if (edit->kind != kind || kind == PL_EDIT_STRETCHED || !are_alike(sorter->part, change, head))
        return false;
    int head_index = (int)(head - pl_part_comparison_change(sorter->part, 0));
    if (kind != PL_EDIT_REPLACED)
        return !sorter->has_company[index] && !sorter->has_company[head_index];
    return are_alike(sorter->part, pl_part_comparison_change(sorter->part, sorter->replaced[index]),
                     pl_part_comparison_change(sorter->part, sorter->replaced[head_index]));
}

static void add_change(const Sorter *sorter, int index, int edit_index, bool leading) {
    PlEdit *edit = edit_at(sorter->comparison, edit_index);
    PlChange *change = pl_change_at(sorter->part, index);
    PlChangeRef ref = {sorter->part, change};
    change->edit = edit_index;
    g_array_insert_val(edit->changes, leading ? (guint)edit->n_leading++ : edit->changes->len, ref);
    if (leading && edit->n_leading == 1)
        edit->shift = change->shift;
    else if (leading && pl_vec_distance(edit->shift, change->shift) > PL_SIZE_SLACK(sorter->part->tolerance))
        edit->shift = pl_vec(0, 0, 0);
}

static void add_root(const Sorter *sorter, int index) {
    const PlChange *change = pl_part_comparison_change(sorter->part, index);
    int assembly =
        change->kind == PL_CHANGE_PLACEMENT ? sorter->assemblies[change->occurrences[PL_OLD]] : PL_NONE;
    PlEditKind kind = assembly != PL_NONE                  ? PL_EDIT_SUBASSEMBLY
                      : change->stretch != 0               ? PL_EDIT_STRETCHED
                      : sorter->replaced[index] != PL_NONE ? PL_EDIT_REPLACED
                                                           : PL_EDIT_ALIKE;
    GArray *edits = sorter->comparison->edits;
    int found = assembly != PL_NONE ? 0 : sorter->first;
    for (; found < (int)edits->len; found++) {
        const PlEdit *edit = pl_comparison_edit(sorter->comparison, found);
        if (assembly != PL_NONE ? edit->assembly == assembly : belongs_to(sorter, index, kind, edit))
            break;
    }
    if (found == (int)edits->len) {
        PlEdit edit = {kind, g_array_new(false, false, sizeof(PlChangeRef)), .assembly = assembly};
        g_array_append_val(edits, edit);
    }
    add_change(sorter, index, found, true);
}

static void add_follower(const Sorter *sorter, int index) {
    const PlChange *change = pl_part_comparison_change(sorter->part, index);
    const PlChange *root = pl_part_comparison_change(sorter->part, pl_change_root(sorter->part, index));
    PlEdit *edit = edit_at(sorter->comparison, root->edit);
    bool leading = change->link == PL_LINK_MOVED_WITH;
    add_change(sorter, index, root->edit, leading);
    if (leading && pl_vec_length(edit->shift) == 0 && pl_change_pattern(sorter->part, root) != PL_NONE)
        edit->kind = PL_EDIT_PATTERN;
    else if (leading && !are_alike(sorter->part, change, root))
        edit->kind = PL_EDIT_MOVED;
}

/* What is about the part as a whole comes first, and its blends last. */
static int rank(const PlChange *change) {
    if (change->kind == PL_CHANGE_THICKNESS || change->stretch != 0)
        return 0;
    return pl_change_has_form(change, PL_PROOF_BLEND) ? 2 : 1;
}

static void sort_part(PlComparison *comparison, PlPartComparison *part, const int *assemblies) {
    int count = (int)part->changes->len;
    g_autofree int *replaced = g_new(int, count);
    g_autofree bool *has_company = g_new0(bool, count);
    for (int i = 0; i < count; i++)
        replaced[i] = PL_NONE;
    for (int i = 0; i < count; i++) {
        const PlChange *change = pl_part_comparison_change(part, i);
        if (change->link == PL_LINK_REPLACED)
            replaced[change->cause] = i;
        else if (change->link == PL_LINK_MOVED_WITH)
            has_company[change->cause] = true;
    }
    Sorter sorter = {comparison, part, assemblies, (int)comparison->edits->len, replaced, has_company};
    for (int turn = 0; turn <= 2; turn++)
        for (int i = 0; i < count; i++)
            if (pl_part_comparison_change(part, i)->cause == PL_NONE &&
                rank(pl_part_comparison_change(part, i)) == turn)
                add_root(&sorter, i);
    for (int i = 0; i < count; i++)
        if (pl_part_comparison_change(part, i)->cause != PL_NONE)
            add_follower(&sorter, i);
}

void pl_edits_gather(PlComparison *comparison) {
    g_autofree int *assemblies = pl_edits_find_subassemblies(comparison);
    for (guint i = 0; i < comparison->parts->len; i++)
        sort_part(comparison, comparison->parts->pdata[i], assemblies);
}
