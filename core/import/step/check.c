/* Walks the references that shapes are made of. Elsewhere, in approvals or annotations, real files have loose
 * ends that do no harm. */
#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/base/parallel.h"
#include "core/import/limits.h"
#include "core/import/step/values.h"

#include <stdatomic.h>

enum {
    UNSEEN = 0,
    ON_PATH = G_MAXUINT8
};
G_STATIC_ASSERT(PL_MAX_CHAIN_DEPTH + 1 < ON_PATH);

/* Entities are handed to the cores in runs of so many. */
#define RUN_LENGTH 16384

typedef struct {
    const PlStepFile *file;
    _Atomic guint8
        *heights; /* of each entity: one more than the longest chain below it, or one of the above */
    bool alone;   /* no other thread walks, so it may mark its path */
    GError **error;
} Walk;

static int height_of(const Walk *walk, const PlStepEntity *entity) {
    return atomic_load_explicit(&walk->heights[entity - walk->file->entities], memory_order_relaxed);
}

static void set_height(const Walk *walk, const PlStepEntity *entity, int height) {
    atomic_store_explicit(&walk->heights[entity - walk->file->entities], (guint8)height,
                          memory_order_relaxed);
}

/* A representation may list annotations beside its shapes. Their reader takes nothing on trust. */
static bool may_be_loose(const PlStepEntity *representation, const PlStepEntity *item) {
    return item
               ? pl_step_is(item, PL_STEP_ANNOTATION_OCCURRENCE) ||
                     pl_step_is(item, PL_STEP_DRAUGHTING_CALLOUT) || pl_step_is(item, PL_STEP_CAMERA_MODEL_D3)
               : pl_step_is(representation, PL_STEP_DRAUGHTING_MODEL);
}

static bool walk_from(const Walk *walk, const PlStepEntity *entity, int depth) {
    int known = height_of(walk, entity), height = 1;
    if (known == ON_PATH)
        return pl_limits_refuse_circle(entity->id, walk->error);
    if (depth + MAX(known, 1) - 1 > PL_MAX_CHAIN_DEPTH)
        return pl_limits_refuse_depth(walk->error);
    if (known != UNSEEN)
        return true;

    if (walk->alone)
        set_height(walk, entity, ON_PATH);
    PL_STEP_EACH_REFERENCE(reference, entity) {
        const PlStepEntity *child = pl_step_follow(walk->file, reference);
        if (entity->type >= PL_STEP_REPRESENTATION && may_be_loose(entity, child))
            continue;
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
        height = MAX(height, height_of(walk, child) + 1);
    }
    set_height(walk, entity, height);
    return true;
}

typedef struct {
    Walk walk;
    const PlJob *job;
} Survey;

/* Nearly all of a file hangs from its faces, so every core walks those first. A fault is left for the one
 * walk that follows, which finds it again if it matters, and always words it alike. */
static void walk_faces(int run, gpointer data) {
    const Survey *survey = data;
    const PlStepFile *file = survey->walk.file;
    bool going = !pl_job_cancelled(survey->job, NULL);
    for (int i = run * RUN_LENGTH; going && i < MIN((run + 1) * RUN_LENGTH, file->n_entities); i++)
        going = file->entities[i].type != PL_STEP_ADVANCED_FACE ||
                walk_from(&survey->walk, &file->entities[i], 0);
}

bool pl_step_check(const PlStepFile *file, const PlJob *job, GError **error) {
    g_autofree void *heights = g_new0(guint8, file->n_entities);
    pl_parallel_for(file->n_entities / RUN_LENGTH + 1, walk_faces, &(Survey){{file, heights}, job});
    Walk walk = {file, heights, true, error};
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
