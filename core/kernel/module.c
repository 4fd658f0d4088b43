/* Compiled into the module. */
#include "core/kernel/module.h"

#define NAME(result, name, parameters, arguments) name,

const PlKernelModule pl_kernel_module = {PL_KERNEL_ALL(NAME)};
