#include "core/import/limits.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

bool pl_limits_refuse_circle(int entity, GError **error) {
    g_set_error(error, PL_ERROR, PL_ERROR_DAMAGED, _("its references run in a circle through entity #%d"),
                entity);
    return false;
}

bool pl_limits_refuse_depth(GError **error) {
    g_set_error(error, PL_ERROR, PL_ERROR_LIMIT, _("its entities are nested deeper than the limit of %d"),
                PL_MAX_CHAIN_DEPTH);
    return false;
}

bool pl_limits_refuse_instances(GError **error) {
    g_set_error(error, PL_ERROR, PL_ERROR_LIMIT, _("it places more parts than the limit of %d"),
                PL_MAX_INSTANCES);
    return false;
}

bool pl_limits_refuse_size(GError **error) {
    g_autofree char *limit = g_format_size(PL_MAX_FILE_BYTES);
    g_set_error(error, PL_ERROR, PL_ERROR_LIMIT, _("it holds more than the limit of %s"), limit);
    return false;
}
