/* When an attempt fails: finding the fewest blends to keep so that the others can go. */
#include "core/suppress/attempt.h"

#include "core/base/i18n.h"
#include "core/base/sets.h"

/* Suspects that are tried one by one for each fault. */
#define MAX_TRIALS 16

/* A fault on a large face often only echoes one on a small face. Those that blame this many times as many
 * faces as the narrowest wait for the next round. */
#define NARROW_RATIO 4

/* The work on planning, and again on building, after which every suspect is kept untried: for any part, and
 * for each of its faces. */
#define MAX_WORK 3e7
#define MAX_WORK_A_FACE 5e4

/* Faces that go or stay together. */
typedef struct {
    int feature;
    GArray *faces;      /* of int */
    bool settled;       /* it has gone before, so it is the last to be suspected */
    const char *reason; /* set once it is to be kept */
} Unit;

typedef struct {
    const PlSubject *subject;
    Unit *units;
    double work;
    bool build;
} Retreat;

static const char *explain(PlFaultKind kind) {
    switch (kind) {
    case PL_FAULT_NO_CORNER:
        return _("The faces around it do not meet in a sharp edge or corner.");
    case PL_FAULT_EDGE_LOST:
        return _("An edge beside it would be cut away altogether.");
    case PL_FAULT_CLASH:
        return _("Another face lies in the way of its sharp edge.");
    case PL_FAULT_INVALID:
        return _("A face beside it would not be valid without it.");
    default:
        return _("The volume would change by more than it accounts for.");
    }
}

static bool is_spent(const Retreat *retreat) {
    return retreat->work > MAX_WORK + MAX_WORK_A_FACE * retreat->subject->blends->part->n_faces;
}

static const GArray *faces_of(const Retreat *retreat, int unit) {
    return retreat->units[unit].faces;
}

/* Tries the units that are not yet kept, but for one that may be spared. */
static PlAttempt *attempt_without(Retreat *retreat, const GArray *units, int spared) {
    g_autoptr(GArray) going = pl_id_list_new();
    for (guint i = 0; i < units->len; i++) {
        int unit = g_array_index(units, int, i);
        if (!retreat->units[unit].reason && unit != spared)
            g_array_append_vals(going, faces_of(retreat, unit)->data, faces_of(retreat, unit)->len);
    }
    PlAttempt *attempt = pl_attempt_new(retreat->subject, going, retreat->build);
    retreat->work += attempt->work;
    return attempt;
}

static bool is_at_fault(const Retreat *retreat, int unit, const bool *blamed) {
    const GArray *faces = faces_of(retreat, unit);
    bool found = false;
    for (guint i = 0; i < faces->len; i++)
        found |= blamed[g_array_index(faces, int, i)];
    return found && !retreat->units[unit].reason;
}

/* The units that own the fault's faces; failing that, those beside them; failing that, all that are not
 * settled; failing that, all. */
static GArray *find_suspects(const Retreat *retreat, const GArray *units, const PlFault *fault) {
    const PlPart *part = retreat->subject->blends->part;
    g_autofree bool *blamed = g_new0(bool, part->n_faces);
    GArray *suspects = pl_id_list_new();
    for (int round = 0; round < 4 && suspects->len == 0; round++) {
        PL_EACH_ID(face, fault->faces) {
            blamed[face] = true;
            PL_EACH_FACE_COEDGE(coedge, part, face)
                blamed[part->coedges[coedge].neighbour] |= round > 0;
        }
        for (int face = 0; round > 1 && face < part->n_faces; face++)
            blamed[face] = true;
        PL_EACH_ID(unit, units)
            if ((round > 2 || !retreat->units[unit].settled) && is_at_fault(retreat, unit, blamed))
                pl_ids_add(suspects, unit);
    }
    return suspects;
}

static int compare_sizes(gconstpointer a, gconstpointer b, gpointer retreat) {
    return (int)faces_of(retreat, *(const int *)a)->len - (int)faces_of(retreat, *(const int *)b)->len;
}

/* Lower is better. The kinds of fault come in the order of the checks, so a later kind means that more has
 * passed. */
static double badness(const PlAttempt *attempt) {
    if (attempt->faults->len == 0)
        return 0;
    int checks_left = PL_FAULT_VOLUME + 1 - (int)g_array_index(attempt->faults, PlFault, 0).kind;
    return checks_left - 1.0 / (attempt->faults->len + 1);
}

/* Keeps the one suspect without which the rest fare best; of equals, the one with the fewest faces. */
static void keep_one(Retreat *retreat, const GArray *units, const PlFault *fault) {
    g_autoptr(GArray) suspects = find_suspects(retreat, units, fault);
    g_array_sort_with_data(suspects, compare_sizes, retreat);
    int best = g_array_index(suspects, int, 0);
    double least = INFINITY;
    for (guint i = 0; i < suspects->len && suspects->len > 1; i++) {
        int suspect = g_array_index(suspects, int, i);
        if (i < MAX_TRIALS && least > 0 && !is_spent(retreat) &&
            !pl_job_cancelled(retreat->subject->job, NULL)) {
            g_autoptr(PlAttempt) trial = attempt_without(retreat, units, suspect);
            if (badness(trial) < least) {
                least = badness(trial);
                best = suspect;
            }
        }
    }
    retreat->units[best].reason = explain(fault->kind);
}

/* Keeps the suspects of all the faults at once. */
static void keep_all(Retreat *retreat, const GArray *units, const PlAttempt *attempt) {
    g_autoptr(GPtrArray) lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (guint i = 0; i < attempt->faults->len; i++)
        g_ptr_array_add(lists, find_suspects(retreat, units, &g_array_index(attempt->faults, PlFault, i)));
    for (guint i = 0; i < lists->len; i++)
        PL_EACH_ID(suspect, (GArray *)lists->pdata[i])
            retreat->units[suspect].reason = explain(g_array_index(attempt->faults, PlFault, i).kind);
}

/* Deals the regions that are under suspicion into two groups. Returns how many units they hold. */
static guint split_suspects(const Retreat *retreat, const GArray *units, const PlAttempt *attempt,
                            GArray *groups[2]) {
    const PlPart *part = retreat->subject->blends->part;
    g_autofree int *regions = pl_plan_find_regions(part, attempt->removed);
    g_autofree int *group_of = g_new0(int, part->n_faces); /* counted from one */
    int count = 0;
    const PlFault *faults = (const PlFault *)(gpointer)attempt->faults->data;
    for (guint i = 0; i < attempt->faults->len && faults[i].faces->len <= NARROW_RATIO * faults[0].faces->len;
         i++) {
        g_autoptr(GArray) suspects = find_suspects(retreat, units, &faults[i]);
        for (guint k = 0; k < suspects->len; k++) {
            int *group = &group_of[pl_sets_find(
                regions, g_array_index(faces_of(retreat, g_array_index(suspects, int, k)), int, 0))];
            *group = *group ? *group : 1 + count++ % 2;
        }
    }
    for (guint i = 0; i < units->len; i++) {
        int unit = g_array_index(units, int, i);
        int group = group_of[pl_sets_find(regions, g_array_index(faces_of(retreat, unit), int, 0))];
        if (group && !retreat->units[unit].reason)
            g_array_append_val(groups[group - 1], unit);
    }
    return groups[0]->len + groups[1]->len;
}

static int compare_faults(gconstpointer a, gconstpointer b) {
    return (int)((const PlFault *)a)->faces->len - (int)((const PlFault *)b)->faces->len;
}

static guint count_going(const Retreat *retreat, const GArray *units) {
    guint going = 0;
    for (guint i = 0; i < units->len; i++)
        going += !retreat->units[g_array_index(units, int, i)].reason;
    return going;
}

/* Keeps blends until the rest of these can go. Regions seldom affect each other, so faults are sought in
 * halves. */
static PlAttempt *settle(Retreat *retreat, const GArray *units) {
    for (;;) {
        g_autoptr(PlAttempt) attempt = attempt_without(retreat, units, PL_NONE);
        if (attempt->faults->len == 0 || pl_job_cancelled(retreat->subject->job, NULL))
            return g_steal_pointer(&attempt);

        g_array_sort(attempt->faults, compare_faults);
        guint going = count_going(retreat, units);
        g_autoptr(GArray) first = pl_id_list_new();
        g_autoptr(GArray) second = pl_id_list_new();
        bool narrows =
            split_suspects(retreat, units, attempt, (GArray *[]){first, second}) < going || second->len > 0;
        for (int half = 0; half < 2 && narrows && !is_spent(retreat); half++)
            pl_attempt_free(settle(retreat, half ? second : first));
        if (count_going(retreat, units) < going)
            continue;
        if (is_spent(retreat))
            keep_all(retreat, units, attempt);
        else
            keep_one(retreat, units, &g_array_index(attempt->faults, PlFault, 0));
    }
}

static void clear_unit(gpointer unit) {
    g_array_unref(((Unit *)unit)->faces);
}

static void add_unit(GArray *units, int feature, const int *faces, guint count, bool settled) {
    Unit unit = {feature, g_array_append_vals(pl_id_list_new(), faces, count), settled};
    g_array_append_val(units, unit);
}

static GArray *new_units(void) {
    GArray *units = g_array_new(false, false, sizeof(Unit));
    g_array_set_clear_func(units, clear_unit);
    return units;
}

/* Building is the slow part, so this first settles all that planning alone can. */
static PlAttempt *settle_all(const PlSubject *subject, GArray *units) {
    Retreat retreat = {subject, (Unit *)(gpointer)units->data};
    g_autoptr(GArray) all = pl_id_list_new();
    for (int unit = 0; unit < (int)units->len; unit++)
        pl_ids_add(all, unit);
    retreat.build = true;
    g_autoptr(PlAttempt) first = attempt_without(&retreat, all, PL_NONE);
    if (first->faults->len == 0)
        return g_steal_pointer(&first);

    retreat.build = false;
    pl_attempt_free(settle(&retreat, all));
    retreat.work = 0;
    retreat.build = true;
    return settle(&retreat, all);
}

/* The same units, with each chain that is kept taken apart into its faces. NULL if there is no such chain. */
static GArray *split_kept(const GArray *units) {
    g_autoptr(GArray) pieces = new_units();
    bool split = false;
    for (guint i = 0; i < units->len; i++) {
        const Unit *unit = &g_array_index(units, Unit, i);
        split |= unit->reason && unit->faces->len > 1;
        if (unit->reason)
            PL_EACH_ID(face, unit->faces)
                add_unit(pieces, unit->feature, &face, 1, false);
        else
            add_unit(pieces, unit->feature, (int *)(gpointer)unit->faces->data, unit->faces->len, true);
    }
    return split ? g_steal_pointer(&pieces) : NULL;
}

/* Whether the second attempt removes all that the first does, and more. */
static bool is_gain(const PlPart *part, const PlAttempt *first, const PlAttempt *second) {
    bool more = false, less = false;
    PL_EACH_FACE(face, part) {
        more |= second->removed[face] && !first->removed[face];
        less |= first->removed[face] && !second->removed[face];
    }
    return more && !less;
}

PlAttempt *pl_attempt_most(const PlSubject *subject, const GArray *features, const char **reasons) {
    g_autoptr(GArray) units = new_units();
    PL_EACH_ID(feature, features) {
        const GArray *faces = pl_reading_feature(subject->reading, feature)->faces;
        add_unit(units, feature, (int *)(gpointer)faces->data, faces->len, false);
    }
    g_autoptr(PlAttempt) whole = settle_all(subject, units);
    for (guint i = 0; i < units->len; i++)
        reasons[g_array_index(units, Unit, i).feature] = g_array_index(units, Unit, i).reason;

    /* One bad corner need not keep a whole chain. */
    g_autoptr(GArray) pieces = split_kept(units);
    if (!pieces || pl_job_cancelled(subject->job, NULL))
        return g_steal_pointer(&whole);
    g_autoptr(PlAttempt) more = settle_all(subject, pieces);
    return is_gain(subject->blends->part, whole, more) ? g_steal_pointer(&more) : settle_all(subject, units);
}
