/* Compiled into the programs, where it stands in for the shim. */
#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/kernel/module.h"

#include <dlfcn.h>

static const PlKernelModule *module;

/* The program's run path leads to the module. */
static bool load(GError **error) {
    static gsize tried;
    static char *cause;
    if (g_once_init_enter(&tried)) {
        void *library = dlopen("libpartlens-kernel.so", RTLD_LAZY);
        module = library ? dlsym(library, "pl_kernel_module") : NULL;
        cause = module ? NULL : g_utf8_make_valid(dlerror(), -1);
        g_once_init_leave(&tried, 1);
    }
    if (!module)
        g_set_error(error, PL_ERROR, PL_ERROR_KERNEL, _("the geometry kernel failed (%s)"), cause);
    return module != NULL;
}

#define ENTRY(result, name, parameters, arguments)                                                           \
    result name parameters {                                                                                 \
        return load(error) ? module->name arguments : NULL;                                                  \
    }
#define FUNCTION(result, name, parameters, arguments)                                                        \
    result name parameters {                                                                                 \
        return module->name arguments;                                                                       \
    }
#define PROCEDURE(result, name, parameters, arguments)                                                       \
    result name parameters {                                                                                 \
        module->name arguments;                                                                              \
    }

PL_KERNEL_ENTRIES(ENTRY)
PL_KERNEL_FUNCTIONS(FUNCTION)
PL_KERNEL_PROCEDURES(PROCEDURE)
