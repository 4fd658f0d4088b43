/* The kernel is built with this, and OCC_CATCH_SIGNALS is empty without it. */
#define OCC_CONVERT_SIGNALS

#include "core/kernel/guard.hpp"

#include "core/base/error.h"
#include "core/base/i18n.h"

#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <ShapeExtend.hxx>
#include <Standard_ErrorHandler.hxx>
#include <Standard_Failure.hxx>
#include <Standard_OutOfMemory.hxx>

#include <csignal>
#include <memory>

namespace pl {
namespace {

/* OSD::SetSignal() would do this too, but it also takes SIGINT and turns on floating-point traps. */
constexpr int FAULTS[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL};
constexpr size_t HANDLER_STACK_SIZE = 1 << 16;

struct sigaction earlier_actions[NSIG];

/* The handler may have interrupted the allocator, so what it needs is made beforehand. The failures are
 * shared by all threads, and never freed. */
Standard_Failure *failures[NSIG];
[[gnu::tls_model("initial-exec")]] thread_local volatile sig_atomic_t open_guards;

/* The kernel keeps a chain of the places that catch faults. Jumping past any would leave it dangling, so the
 * fault goes to the innermost, and on from there as an exception. */
void on_fault(int signal, siginfo_t *info, void *) {
    const bool sent = info->si_code <= 0;
    if (open_guards > 0 && !sent)
        failures[signal]->Jump();
    /* Not the kernel's fault: the instruction runs again, and meets the earlier handler. */
    sigaction(signal, &earlier_actions[signal], nullptr);
    if (sent)
        raise(signal);
}

void catch_faults() {
    struct sigaction action = {};
    action.sa_sigaction = on_fault;
    action.sa_flags = SA_ONSTACK | SA_NODEFER | SA_SIGINFO;
    for (int signal : FAULTS) {
        failures[signal] = new Standard_Failure(g_strsignal(signal));
        failures[signal]->IncrementRefCounter();
        sigaction(signal, &action, &earlier_actions[signal]);
    }
}

/* A stack for the handler, since the fault may be that the thread's own has run out. */
struct HandlerStack {
    std::unique_ptr<char[]> memory{new char[HANDLER_STACK_SIZE]};
    stack_t earlier = {};

    HandlerStack() {
        stack_t stack = {memory.get(), 0, HANDLER_STACK_SIZE};
        sigaltstack(&stack, &earlier);
    }
    ~HandlerStack() {
        sigaltstack(&earlier, nullptr);
    }
};

bool fail(GError **error, const char *cause) {
    g_autofree char *valid = g_utf8_make_valid(cause, -1);
    g_set_error(error, PL_ERROR, PL_ERROR_KERNEL, _("the geometry kernel failed (%s)"), valid);
    return false;
}

struct Opening {
    Opening() {
        open_guards = open_guards + 1;
    }
    ~Opening() {
        open_guards = open_guards - 1;
    }
};

} // namespace

std::unique_lock<std::recursive_mutex> lock_kernel() {
    static std::recursive_mutex mutex;
    std::unique_lock<std::recursive_mutex> lock(mutex);
    if (!Message::DefaultMessenger()->Printers().IsEmpty()) {
        Message::DefaultMessenger()->ChangePrinters().Clear();
        ShapeExtend::Init();
    }
    return lock;
}

bool guard(void (*work)(const void *), const void *data, GError **error) {
    static std::once_flag once;
    std::call_once(once, catch_faults);
    thread_local HandlerStack stack;

    try {
        const Opening opening;
        OCC_CATCH_SIGNALS
        work(data);
        return true;
    } catch (const Standard_OutOfMemory &) {
        return fail(error, _("out of memory"));
    } catch (const std::bad_alloc &) {
        return fail(error, _("out of memory"));
    } catch (const Standard_Failure &failure) {
        return fail(error,
                    *failure.GetMessageString() ? failure.GetMessageString() : failure.DynamicType()->Name());
    } catch (const std::exception &exception) {
        return fail(error, exception.what());
    }
}

} // namespace pl
