#include "ui/view/exploding.h"

#include "core/model/main-part.h"
#include "ui/view/measuring.h"
#include "ui/view/sectioning.h"

bool pl_exploding_is_possible(const PlStage *stage) {
    return stage->scenes[0] && !stage->scenes[1] &&
           pl_model_main_part(pl_scene_model(stage->scenes[0])) == PL_NONE;
}

void pl_exploding_set(PlStage *stage, bool exploded, double factor) {
    if (!pl_exploding_is_possible(stage) || (!exploded && !stage->exploded))
        return;
    if (exploded && pl_measuring_is_active(stage))
        pl_stage_set_tool(stage, PL_TOOL_SELECT);
    stage->exploded = exploded;
    stage->explosion = factor;
    stage->focus[0].remark = NULL;
    pl_scene_explode(stage->scenes[0], exploded ? factor : 0);
    pl_measuring_clear(stage);
    pl_sectioning_refresh(stage);
    pl_stage_keep_fitted(stage);
}
