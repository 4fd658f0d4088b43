#include "core/flatten/proof/proof.h"

#include "core/flatten/proof/trial.h"

/* More marks of one kind than this would hide the drawing. */
static const int MOST_FLAWS = 8;

/* In the tolerances of paths: how far the blank may miss the solid, besides what its thickness may vary. */
static const double MOST_MISS = 10;

void pl_trial_fail(const PlTrial *trial, PlFlawKind kind, int feature, int piece, PlVec3 point) {
    GArray *flaws = trial->flat->flaws;
    int count = 0;
    for (guint i = 0; i < flaws->len; i++) {
        const PlFlaw *other = &g_array_index(flaws, PlFlaw, i);
        if (other->kind == kind && (other->feature == feature || ++count == MOST_FLAWS))
            return;
    }
    PlFlaw flaw = {kind, feature, pl_flat_locate(trial->flat, piece, point), point};
    g_array_append_val(flaws, flaw);
}

void pl_flat_prove(PlFlat *flat) {
    const PlUnfolding *unfolding = flat->unfolding;
    const PlSheet *sheet = unfolding->sheet;
    g_autofree PlHinge *hinges = g_new0(PlHinge, sheet->n_pieces);
    PlTrial trial = {flat,   unfolding,
                     sheet,  sheet->part,
                     hinges, MOST_MISS * unfolding->tolerance + PL_GAUGE_SHARE * sheet->thickness};
    g_array_set_size(flat->flaws, 0);
    pl_trial_refold(&trial);
    pl_trial_match_edges(&trial);
    pl_trial_weigh(&trial);
    flat->proved = flat->flaws->len == 0 && flat->overlaps->len == 0;
}
