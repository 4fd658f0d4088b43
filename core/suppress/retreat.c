/* When an attempt fails: finding the fewest blends to keep so that the others can go. */
#include "core/suppress/attempt.h"

#include "core/base/i18n.h"
#include "core/base/sets.h"

/* Suspects that are tried one by one for each fault. */
#define MAX_TRIALS 16

/* A fault on a large face often only echoes one on a small face. Those that blame this many times as many
 * faces as the narrowest wait for the next round. */
#define NARROW_RATIO 4

/* The attempts on one part, times its faces, after which every suspect is kept untried: the work stays
 * bounded. */
#define MAX_PLANNED_FACES 2e6
#define MAX_BUILT_FACES 2e5

typedef struct {
    const PlSubject *subject;
    const char **reasons; /* by feature; set once it is to be kept */
    int attempts;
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
    return (double)retreat->attempts * retreat->subject->blends->part->n_faces >
           (retreat->build ? MAX_BUILT_FACES : MAX_PLANNED_FACES);
}

static const GArray *faces_of(const Retreat *retreat, int feature) {
    return pl_reading_feature(retreat->subject->reading, feature)->faces;
}

/* Tries the features that are not yet kept, but for one that may be spared. */
static PlAttempt *attempt_without(Retreat *retreat, const GArray *features, int spared) {
    g_autoptr(GArray) going = pl_id_list_new();
    for (guint i = 0; i < features->len; i++) {
        int feature = g_array_index(features, int, i);
        if (!retreat->reasons[feature] && feature != spared)
            g_array_append_val(going, feature);
    }
    retreat->attempts++;
    return pl_attempt_new(retreat->subject, going, retreat->build);
}

static bool is_at_fault(const Retreat *retreat, int feature, const bool *blamed) {
    const GArray *faces = faces_of(retreat, feature);
    bool found = false;
    for (guint i = 0; i < faces->len; i++)
        found |= blamed[g_array_index(faces, int, i)];
    return found && !retreat->reasons[feature];
}

/* The features that own the fault's faces; failing that, those beside them; failing that, all. */
static GArray *find_suspects(const Retreat *retreat, const GArray *features, const PlFault *fault) {
    const PlPart *part = retreat->subject->blends->part;
    g_autofree bool *blamed = g_new0(bool, part->n_faces);
    GArray *suspects = pl_id_list_new();
    for (int round = 0; round < 3 && suspects->len == 0; round++) {
        for (guint i = 0; i < fault->faces->len; i++) {
            int face = g_array_index(fault->faces, int, i);
            blamed[face] = true;
            PL_EACH_FACE_COEDGE(coedge, part, face)
                blamed[part->coedges[coedge].neighbour] |= round > 0;
        }
        PL_EACH_FACE(face, part)
            blamed[face] |= round > 1;
        for (guint i = 0; i < features->len; i++)
            if (is_at_fault(retreat, g_array_index(features, int, i), blamed))
                g_array_append_val(suspects, g_array_index(features, int, i));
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
static void keep_one(Retreat *retreat, const GArray *features, const PlFault *fault) {
    g_autoptr(GArray) suspects = find_suspects(retreat, features, fault);
    g_array_sort_with_data(suspects, compare_sizes, retreat);
    int best = g_array_index(suspects, int, 0);
    double least = INFINITY;
    for (guint i = 0; i < suspects->len && suspects->len > 1; i++) {
        int suspect = g_array_index(suspects, int, i);
        if (is_spent(retreat)) {
            retreat->reasons[suspect] = explain(fault->kind);
        } else if (i < MAX_TRIALS && least > 0 && !pl_job_cancelled(retreat->subject->job, NULL)) {
            g_autoptr(PlAttempt) trial = attempt_without(retreat, features, suspect);
            if (badness(trial) < least) {
                least = badness(trial);
                best = suspect;
            }
        }
    }
    retreat->reasons[best] = explain(fault->kind);
}

/* Deals the regions that are under suspicion into two groups. Returns how many features they hold. */
static guint split_suspects(const Retreat *retreat, const GArray *features, const PlAttempt *attempt,
                            GArray *groups[2]) {
    const PlPart *part = retreat->subject->blends->part;
    g_autofree int *regions = pl_plan_find_regions(part, attempt->removed);
    g_autofree int *group_of = g_new0(int, part->n_faces); /* counted from one */
    int count = 0;
    const PlFault *faults = (const PlFault *)(gpointer)attempt->faults->data;
    for (guint i = 0; i < attempt->faults->len && faults[i].faces->len <= NARROW_RATIO * faults[0].faces->len;
         i++) {
        g_autoptr(GArray) suspects = find_suspects(retreat, features, &faults[i]);
        for (guint k = 0; k < suspects->len; k++) {
            int *group = &group_of[pl_sets_find(
                regions, g_array_index(faces_of(retreat, g_array_index(suspects, int, k)), int, 0))];
            *group = *group ? *group : 1 + count++ % 2;
        }
    }
    for (guint i = 0; i < features->len; i++) {
        int feature = g_array_index(features, int, i);
        int group = group_of[pl_sets_find(regions, g_array_index(faces_of(retreat, feature), int, 0))];
        if (group && !retreat->reasons[feature])
            g_array_append_val(groups[group - 1], feature);
    }
    return groups[0]->len + groups[1]->len;
}

static int compare_faults(gconstpointer a, gconstpointer b) {
    return (int)((const PlFault *)a)->faces->len - (int)((const PlFault *)b)->faces->len;
}

static guint count_going(const Retreat *retreat, const GArray *features) {
    guint going = 0;
    for (guint i = 0; i < features->len; i++)
        going += !retreat->reasons[g_array_index(features, int, i)];
    return going;
}

/* Keeps blends until the rest of these can go. Regions seldom affect each other, so faults are sought in
 * halves. */
static PlAttempt *settle(Retreat *retreat, const GArray *features) {
    for (;;) {
        g_autoptr(PlAttempt) attempt = attempt_without(retreat, features, PL_NONE);
        if (attempt->faults->len == 0 || pl_job_cancelled(retreat->subject->job, NULL))
            return g_steal_pointer(&attempt);

        g_array_sort(attempt->faults, compare_faults);
        guint going = count_going(retreat, features);
        g_autoptr(GArray) first = pl_id_list_new();
        g_autoptr(GArray) second = pl_id_list_new();
        bool narrows = split_suspects(retreat, features, attempt, (GArray *[]){first, second}) < going ||
                       second->len > 0;
        for (int half = 0; half < 2 && narrows && !is_spent(retreat); half++)
            pl_attempt_free(settle(retreat, half ? second : first));
        if (count_going(retreat, features) == going)
            keep_one(retreat, features, &g_array_index(attempt->faults, PlFault, 0));
    }
}

PlAttempt *pl_attempt_most(const PlSubject *subject, const GArray *features, const char **reasons) {
    Retreat retreat = {subject, reasons};
    g_autoptr(PlAttempt) first = pl_attempt_new(subject, features, true);
    if (first->faults->len == 0)
        return g_steal_pointer(&first);

    /* Building is the slow part, so first settle all that planning alone can. */
    pl_attempt_free(settle(&retreat, features));
    retreat.attempts = 0;
    retreat.build = true;
    return settle(&retreat, features);
}
