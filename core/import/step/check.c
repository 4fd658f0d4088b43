/* Walks the references that the kernel will follow. Elsewhere, in approvals or annotations, real files have
 * loose ends that do no harm. */
#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/import/limits.h"
#include "core/import/step/values.h"

#define USAGE "NEXT_ASSEMBLY_USAGE_OCCURRENCE"

typedef struct {
    enum {
        UNSEEN,
        ON_PATH,
        DONE
    } state;
    int height;    /* the longest chain below it */
    int instances; /* placed at or below it */
    int first_use; /* of a product: the first usage that puts something into it, counted from 1 */
    int next_use;  /* of a usage: the next one into the same product */
    int component; /* of a usage: the id of what it puts in */
} Visit;

typedef struct {
    const PlStepScan *scan;
    Visit *visits;
    GError **error;
} Walk;

static Visit *visit_of(const Walk *walk, const PlStepEntity *entity) {
    return &walk->visits[entity - pl_step_entity(walk->scan, 0)];
}

static const PlStepEntity *resolve(const Walk *walk, const PlStepEntity *from, int id) {
    const PlStepEntity *entity = pl_step_find(walk->scan, id);
    if (!entity)
        g_set_error(walk->error, PL_ERROR, PL_ERROR_DAMAGED,
                    _("entity #%d refers to #%d, which is not in the file"), from->id, id);
    return entity;
}

static bool walk_from(const Walk *walk, const PlStepEntity *entity, int depth);

static bool descend(const Walk *walk, const PlStepEntity *from, int id, int depth, int placed) {
    const PlStepEntity *child = resolve(walk, from, id);
    if (!child || !walk_from(walk, child, depth + 1))
        return false;
    Visit *visit = visit_of(walk, from);
    visit->height = MAX(visit->height, visit_of(walk, child)->height + 1);
    visit->instances += visit_of(walk, child)->instances + placed;
    if (visit->instances <= PL_MAX_INSTANCES)
        return true;
    g_set_error(walk->error, PL_ERROR, PL_ERROR_LIMIT, _("it places more parts than the limit of %d"),
                PL_MAX_INSTANCES);
    return false;
}

/* A product leads to its components, and any other entity to what it refers to. */
static bool walk_from(const Walk *walk, const PlStepEntity *entity, int depth) {
    Visit *visit = visit_of(walk, entity);
    if (visit->state == ON_PATH) {
        g_set_error(walk->error, PL_ERROR, PL_ERROR_DAMAGED,
                    _("its references run in a circle through entity #%d"), entity->id);
        return false;
    }
    if (depth + visit->height > PL_MAX_CHAIN_DEPTH) {
        g_set_error(walk->error, PL_ERROR, PL_ERROR_LIMIT,
                    _("its entities are nested deeper than the limit of %d"), PL_MAX_CHAIN_DEPTH);
        return false;
    }
    if (visit->state == DONE)
        return true;

    visit->state = ON_PATH;
    for (int use = visit->first_use; use > 0; use = walk->visits[use - 1].next_use)
        if (!descend(walk, entity, walk->visits[use - 1].component, depth, 1))
            return false;
    int count, placed = pl_step_is(entity, "MAPPED_ITEM");
    const int *ids = pl_step_references(walk->scan, entity, &count);
    for (int i = 0; i < count && !pl_step_type_ends(entity, "PRODUCT_DEFINITION"); i++)
        if (!descend(walk, entity, ids[i], depth, placed && i == 0))
            return false;
    visit->state = DONE;
    return true;
}

static bool link_usage(const Walk *walk, int place) {
    const PlStepEntity *usage = pl_step_entity(walk->scan, place);
    int count;
    const int *ids = pl_step_references(walk->scan, usage, &count);
    if (count < 2)
        return true;
    const PlStepEntity *product = resolve(walk, usage, ids[0]);
    if (!product || !resolve(walk, usage, ids[1]))
        return false;
    walk->visits[place].component = ids[1];
    walk->visits[place].next_use = visit_of(walk, product)->first_use;
    visit_of(walk, product)->first_use = place + 1;
    return true;
}

bool pl_step_check(const PlStepScan *scan, GError **error) {
    int count = (int)scan->entities->len;
    g_autofree Visit *visits = g_new0(Visit, count);
    Walk walk = {scan, visits, error};
    for (int place = 0; place < count; place++)
        if (pl_step_is(pl_step_entity(scan, place), USAGE) && !link_usage(&walk, place))
            return false;
    for (int place = 0; place < count; place++) {
        const PlStepEntity *entity = pl_step_entity(scan, place);
        bool root = visits[place].first_use > 0 ||
                    (visits[place].state == UNSEEN && (pl_step_type_ends(entity, "SHAPE_REPRESENTATION") ||
                                                       pl_step_type_ends(entity, "_SHELL")));
        if (root && !walk_from(&walk, entity, 0))
            return false;
    }
    return true;
}
