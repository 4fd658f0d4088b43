/* How the two revisions are coloured. */
#include "core/base/i18n.h"
#include "ui/compare/compare-page-private.h"

static gpointer measure(gpointer comparison, const PlJob *job, GError **error) {
    g_autoptr(PlDeviation) deviation = pl_deviation_new(comparison, NULL, job);
    return pl_job_cancelled(job, error) ? NULL : g_steal_pointer(&deviation);
}

static void on_measured(GObject *source, GAsyncResult *result, gpointer data) {
    PlDeviation *deviation = pl_progress_run_finish(result, NULL);
    if (!deviation)
        return;
    PlComparePage *self = data;
    g_clear_object(&self->measuring);
    self->deviation = deviation;
    pl_compare_page_paint(self);
}

void pl_compare_page_paint(PlComparePage *self) {
    static const PlWorker worker = {measure, (GDestroyNotify)pl_comparison_unref,
                                    (GDestroyNotify)pl_deviation_free};
    PlStage *stage = pl_viewport_get_stage(self->viewport);
    if (self->by_deviation && self->comparison && !self->deviation && !self->measuring) {
        self->measuring = pl_progress_new(_("Comparing…"));
        pl_progress_run_async(self->measuring, &worker, pl_comparison_ref(self->comparison), on_measured,
                              self);
    }
    stage->deviation = self->by_deviation ? self->deviation : NULL;
    for (int revision = PL_OLD; self->comparison && revision <= PL_NEW; revision++) {
        pl_revision_scene_paint(stage->scenes[revision], self->comparison, revision, stage->overlaid);
        if (stage->deviation)
            pl_revision_scene_shade(stage->scenes[revision], stage->deviation, revision);
    }
    pl_stage_changed(stage, PL_STAGE_EVERYTHING);
}

void pl_compare_page_forget_deviation(PlComparePage *self) {
    pl_progress_abandon(&self->measuring);
    if (self->deviation)
        pl_viewport_get_stage(self->viewport)->deviation = NULL;
    g_clear_pointer(&self->deviation, pl_deviation_free);
}
