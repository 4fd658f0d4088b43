/* Walks the references that shapes are made of. Elsewhere, in approvals or annotations, real files have loose
 * ends that do no harm. */
#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/import/limits.h"
#include "core/import/step/values.h"

enum {
    UNSEEN = 0,
    ON_PATH = G_MAXUINT8
};
G_STATIC_ASSERT(PL_MAX_CHAIN_DEPTH + 1 < ON_PATH);

typedef struct {
    const PlStepFile *file;
    guint8 *heights; /* of each entity: one more than the longest chain below it, or one of the above */
    GError **error;
} Walk;

static bool walk_from(const Walk *walk, const PlStepEntity *entity, int depth) {
    guint8 *known = &walk->heights[entity - walk->file->entities];
    if (*known == ON_PATH)
        return pl_limits_refuse_circle(entity->id, walk->error);
    if (depth + MAX(*known, 1) - 1 > PL_MAX_CHAIN_DEPTH)
        return pl_limits_refuse_depth(walk->error);
    if (*known != UNSEEN)
        return true;

    int height = 1;
    *known = ON_PATH;
    PL_STEP_EACH_REFERENCE(reference, entity) {
        const PlStepEntity *child = pl_step_follow(walk->file, reference);
        if (!child) {
            g_set_error(walk->error, PL_ERROR, PL_ERROR_DAMAGED,
                        _("entity #%d refers to #%d, which is not in the file"), entity->id,
                        (int)(guint32)reference->bits);
            return false;
        }
        if (pl_step_is(child, PL_STEP_PRODUCT_DEFINITION))
            continue;
        if (!walk_from(walk, child, depth + 1))
            return false;
        height = MAX(height, walk->heights[child - walk->file->entities] + 1);
    }
    *known = (guint8)height;
    return true;
}

bool pl_step_check(const PlStepFile *file, const PlJob *job, GError **error) {
    g_autofree guint8 *heights = g_new0(guint8, file->n_entities);
    Walk walk = {file, heights, error};
    for (PlStepType type = 0; type < PL_STEP_N_TYPES; type++) {
        if (!pl_step_type_is(type, PL_STEP_CONNECTED_FACE_SET) &&
            !pl_step_type_is(type, PL_STEP_SHAPE_REPRESENTATION) &&
            type != PL_STEP_NEXT_ASSEMBLY_USAGE_OCCURRENCE &&
            type != PL_STEP_REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION)
            continue;
        PL_STEP_EACH_OF(entity, file, type)
            if (pl_job_cancelled(job, error) || !walk_from(&walk, entity, 0))
                return false;
    }
    return true;
}
