/* Where a scene's uses lie: as the file has them or drawn apart, and the tree of their boxes. */
#include "render/scene-private.h"

void pl_scene_explode(PlScene *scene, double factor) {
    PlVec3 middle = pl_box_centre(pl_model_box(scene->model));
    for (int id = 0; id < scene->n_uses; id++) {
        if (scene->uses[id].part == PL_NONE)
            continue;
        PlTransform placement = pl_model_occurrence(scene->model, id)->placement;
        PlVec3 own = pl_transform_point(&placement, pl_box_centre(pl_use_part(scene, &scene->uses[id])->box));
        placement.origin = pl_vec_step(placement.origin, pl_vec_sub(own, middle), factor);
        pl_scene_set_placement(scene, id, &placement);
    }
}

const PlBoxTree *pl_scene_use_tree(const PlScene *scene) {
    if (*scene->use_tree)
        return *scene->use_tree;
    g_autofree PlBox *boxes = g_new(PlBox, scene->n_uses);
    for (int id = 0; id < scene->n_uses; id++) {
        const PlUse *use = &scene->uses[id];
        const PlPart *part = use->part == PL_NONE ? NULL : pl_use_part(scene, use);
        boxes[id] = part ? pl_transform_box(&use->placement, pl_box_grow(part->box, part->tolerance))
                         : pl_box_empty();
    }
    *scene->use_tree = pl_box_tree_new(boxes, scene->n_uses);
    return *scene->use_tree;
}
