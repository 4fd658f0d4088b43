#include "core/base/job.h"

void pl_job_progress(const PlJob *job, const char *text, double fraction) {
    if (job && job->progress)
        job->progress(text, fraction, job->data);
}

gint64 pl_job_time(const PlJob *job, const char *phase, gint64 since) {
    gint64 now = g_get_monotonic_time();
    if (job && job->timing)
        job->timing(phase, (double)(now - since) / G_USEC_PER_SEC, job->data);
    return now;
}

bool pl_job_cancelled(const PlJob *job, GError **error) {
    return job && g_cancellable_set_error_if_cancelled(job->cancellable, error);
}
