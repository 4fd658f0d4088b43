#include "core/model/main-part.h"

#include "core/base/ids.h"

static int find_main_use(const PlModel *model) {
    int found = PL_NONE, count = 0;
    for (int id = 0; id < (int)model->occurrences->len; id++) {
        const PlOccurrence *use = pl_model_occurrence(model, id);
        const PlPart *part = use->part == PL_NONE ? NULL : pl_model_part(model, use->part);
        if (part && (model->parts->len == 1 ||
                     (!part->offcut && !use->hidden && (part->closed || part->from_mesh)))) {
            found = id;
            count++;
        }
    }
    return count == 1 ? found : PL_NONE;
}

int pl_model_main_part(const PlModel *model) {
    int use = find_main_use(model);
    return use == PL_NONE ? PL_NONE : pl_model_occurrence(model, use)->part;
}

GArray *pl_model_list_supplements(const PlModel *model) {
    GArray *surfaces = pl_id_list_new();
    int solid = find_main_use(model);
    for (int id = 0; id < (int)model->occurrences->len && solid != PL_NONE; id++) {
        const PlOccurrence *use = pl_model_occurrence(model, id), *owner = pl_model_occurrence(model, solid);
        if (use->part == PL_NONE || id == solid)
            continue;

        /* A surface with a product of its own, or larger than the solid, is a part that failed to close. */
        const PlPart *part = pl_model_part(model, use->part);
        if (part->closed || part->from_mesh || use->parent != owner->parent ||
            part->area > pl_model_part(model, owner->part)->area)
            return g_array_set_size(surfaces, 0);
        pl_ids_add(surfaces, id);
    }
    return surfaces;
}
