#include "core/check/revision.h"

#include "core/base/ids.h"

/* The features that a finding is about, as the new revision numbers them. A pair of equals has no order. */
static guint64 key_of(const PlPartComparison *part, PlRevision revision, const PlFinding *finding) {
    bool pair = finding->rule == PL_RULE_HOLES_CLOSE || finding->rule == PL_RULE_FLAT_OVERLAP;
    guint64 ids[2] = {0};
    for (int i = 0; i < 1 + pair; i++) {
        int id = finding->features[i];
        ids[i] = 1 + (id == PL_NONE || revision == PL_NEW ? id : part->features[PL_OLD][id].partner);
    }
    guint64 count = part->readings[PL_NEW]->features->len + 1;
    return (MIN(ids[0], ids[1]) * count + MAX(ids[0], ids[1])) * PL_N_RULES + finding->rule;
}

/* Each old finding takes the nearest new one of the same rule on the same features. */
static void pair_off(const PlPartComparison *part, PlChecks *const checks[2], bool *const paired[2]) {
    g_autoptr(GHashTable) candidates =
        g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, (GDestroyNotify)g_array_unref);
    PL_EACH_FINDING(id, checks[PL_NEW]) {
        guint64 key = key_of(part, PL_NEW, pl_checks_finding(checks[PL_NEW], id));
        if (!g_hash_table_contains(candidates, &key))
            g_hash_table_insert(candidates, g_memdup2(&key, sizeof key), pl_id_list_new());
        pl_ids_add(g_hash_table_lookup(candidates, &key), id);
    }
    PL_EACH_FINDING(id, checks[PL_OLD]) {
        const PlFinding *old = pl_checks_finding(checks[PL_OLD], id);
        guint64 key = key_of(part, PL_OLD, old);
        const GArray *same = g_hash_table_lookup(candidates, &key);
        int nearest = PL_NONE;
        double least = INFINITY;
        for (guint i = 0; same && i < same->len; i++) {
            const PlFinding *other = pl_checks_finding(checks[PL_NEW], pl_ids_get(same, i));
            double distance = pl_vec_distance(
                old->position, pl_transform_point(&part->registration.motion, other->position));
            if (!paired[PL_NEW][pl_ids_get(same, i)] && distance < least) {
                least = distance;
                nearest = pl_ids_get(same, i);
            }
        }
        if (nearest != PL_NONE)
            paired[PL_OLD][id] = paired[PL_NEW][nearest] = true;
    }
}

PlFindingChanges *pl_compare_findings(const PlComparison *comparison, const PlPartComparison *part,
                                      const PlLimits limits[2]) {
    PlFindingChanges *changes = g_new0(PlFindingChanges, 1);
    bool *paired[2] = {NULL};
    for (PlRevision revision = PL_OLD; revision <= PL_NEW; revision++) {
        changes->own[revision] = pl_id_list_new();
        if (part->status == PL_STATUS_UNCHANGED || !part->readings[revision])
            continue;
        changes->checks[revision] = pl_check(
            pl_document_reading(comparison->documents[revision], part->parts[revision]), &limits[revision]);
        paired[revision] = g_new0(bool, changes->checks[revision]->findings->len + 1);
    }
    if (paired[PL_OLD] && paired[PL_NEW])
        pair_off(part, changes->checks, paired);
    for (PlRevision revision = PL_OLD; revision <= PL_NEW; revision++) {
        for (int id = 0; paired[revision] && id < (int)changes->checks[revision]->findings->len; id++)
            if (!paired[revision][id])
                pl_ids_add(changes->own[revision], id);
        g_free(paired[revision]);
    }
    return changes;
}

void pl_finding_changes_free(PlFindingChanges *changes) {
    for (PlRevision revision = PL_OLD; revision <= PL_NEW; revision++) {
        g_clear_pointer(&changes->checks[revision], pl_checks_free);
        g_array_unref(changes->own[revision]);
    }
    g_free(changes);
}
