/* Stands in where core/suppress is not linked: no blend is offered. */
#include "core/suppress/suppress.h"
__attribute__((weak)) GArray *pl_suppress_choose(const PlDocument *d, const PlSuppressOptions *o) {
    return g_array_new(0, 0, 8);
}
__attribute__((weak)) PlSuppression *pl_suppress(const PlDocument *d, const PlSuppressOptions *o,
                                                 const PlJob *j, GError **e) {
    return NULL;
}
__attribute__((weak)) void pl_suppression_free(PlSuppression *s) {
}
