#include "core/base/error.h"

GQuark pl_error_quark(void) {
    return g_quark_from_static_string("pl-error");
}
