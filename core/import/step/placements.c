#include "core/import/step/placements.h"

/* Also of a frame that is scaled. */
static PlTransform invert(const PlTransform *frame) {
    double shrink = 1 / pl_vec_dot(frame->x, frame->x);
    PlTransform shrunk = {pl_vec_scale(frame->x, shrink), pl_vec_scale(frame->y, shrink),
                          pl_vec_scale(frame->z, shrink), frame->origin};
    return pl_transform_invert(&shrunk);
}

/* What takes one frame onto another, each in the unit of its own representation. */
static bool between(const PlStepFile *file, const PlStepEntity *const frames[2],
                    const PlStepEntity *const holders[2], PlTransform *placement) {
    PlTransform from, to;
    bool sound = pl_step_frame(file, frames[0], pl_step_units(file, holders[0]).length, &from);
    sound &= pl_step_frame(file, frames[1], pl_step_units(file, holders[1]).length, &to);
    from = invert(&from);
    *placement = pl_transform_then(&from, &to);
    return sound;
}

static bool lists(const PlStepFile *file, const PlStepEntity *representation, const PlStepEntity *item) {
    PL_STEP_EACH(value, pl_step_get(representation, PL_STEP_REPRESENTATION, 1))
        if (pl_step_follow(file, value) == item)
            return true;
    return false;
}

bool pl_step_related_placement(const PlStepFile *file, const PlStepEntity *relationship, bool backward,
                               PlTransform *placement) {
    *placement = pl_transform_identity();
    if (!pl_step_is(relationship, PL_STEP_REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION))
        return true;
    const PlStepEntity *motion =
        pl_step_link(file, relationship, PL_STEP_REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION, 0);
    const PlStepEntity *holders[2] = {
        pl_step_link(file, relationship, PL_STEP_REPRESENTATION_RELATIONSHIP, 2 + backward),
        pl_step_link(file, relationship, PL_STEP_REPRESENTATION_RELATIONSHIP, 3 - backward)};
    if (pl_step_type(motion) != PL_STEP_ITEM_DEFINED_TRANSFORMATION) {
        bool sound = pl_step_frame(file, motion, pl_step_units(file, holders[!backward]).length, placement);
        *placement = backward ? invert(placement) : *placement;
        return sound;
    }

    /* Some exporters give the two frames in the other order than their representations. */
    const PlStepEntity *from = pl_step_link(file, motion, motion->type, 2 + backward),
                       *to = pl_step_link(file, motion, motion->type, 3 - backward);
    bool swapped =
        !lists(file, holders[0], from) && lists(file, holders[0], to) && lists(file, holders[1], from);
    return between(file, (const PlStepEntity *[]){swapped ? to : from, swapped ? from : to}, holders,
                   placement);
}

const PlStepEntity *pl_step_mapped_representation(const PlStepFile *file, const PlStepEntity *item) {
    return pl_step_link(file, pl_step_link(file, item, PL_STEP_MAPPED_ITEM, 0), PL_STEP_REPRESENTATION_MAP,
                        1);
}

bool pl_step_mapped_placement(const PlStepFile *file, const PlStepEntity *item, const PlStepEntity *holder,
                              PlTransform *placement) {
    const PlStepEntity *map = pl_step_link(file, item, PL_STEP_MAPPED_ITEM, 0);
    return between(file,
                   (const PlStepEntity *[]){pl_step_link(file, map, PL_STEP_REPRESENTATION_MAP, 0),
                                            pl_step_link(file, item, PL_STEP_MAPPED_ITEM, 1)},
                   (const PlStepEntity *[]){pl_step_mapped_representation(file, item), holder}, placement);
}
