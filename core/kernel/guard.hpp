/* What keeps the kernel's globals and faults away from the rest of the program. */
#pragma once

#include "core/base/job.h"

#include <Message_ProgressIndicator.hxx>

#include <mutex>

namespace pl {

/* The kernel's readers and writers keep units and settings in globals: hold this while using one.
 * It also silences the kernel, which otherwise prints to stdout. */
std::unique_lock<std::recursive_mutex> lock_kernel();

bool guard(void (*work)(const void *), const void *data, GError **error);

/* Runs `work`, and turns an exception or a fault in it into PL_ERROR_KERNEL. A fault does not unwind `work`,
 * so it must take no lock and set nothing that has to be put back. It should only call the kernel: a fault in
 * our own code is a bug, and must not pass for a bad file. Guards nest, and any thread may use one. */
template <typename Work> bool guard(const Work &work, GError **error) {
    return guard([](const void *data) { (*static_cast<const Work *>(data))(); }, &work, error);
}

/* Stops an algorithm at its next step once the job is cancelled. */
class Interrupter : public Message_ProgressIndicator {
  public:
    explicit Interrupter(const PlJob *job) : job(job) {
    }
    Message_ProgressRange range() {
        return Start();
    }

  private:
    const PlJob *job;

    bool UserBreak() override {
        return pl_job_cancelled(job, nullptr);
    }
    void Show(const Message_ProgressScope &, bool) override {
    }
};

} // namespace pl
