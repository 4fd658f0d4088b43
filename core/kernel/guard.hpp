/* What keeps the kernel's globals and faults away from the rest of the program. */
#pragma once

#include <glib.h>

#include <functional>
#include <mutex>

namespace pl {

/* The kernel's readers and writers keep units and settings in globals: hold this while using one.
 * It also silences the kernel, which otherwise prints to stdout. */
std::unique_lock<std::recursive_mutex> lock_kernel();

/* Runs `work`, and turns an exception or a fault in it into PL_ERROR_KERNEL. After a fault `work` may not be
 * unwound, so take locks outside it. Guards nest, and any thread may use one. */
bool guard(const std::function<void()> &work, GError **error);

} // namespace pl
