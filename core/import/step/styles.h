/* Colours and invisibility. */
#pragma once

#include "core/import/step/values.h"
#include "core/model/part.h"

/* A style for one use of a product: the one that is reached by way of all these links. */
typedef struct {
    GPtrArray *links;         /* of PlStepEntity: usages, placing relationships and mapped items */
    const PlStepEntity *item; /* one body or face, or NULL for all */
    PlColour colour;
    bool hidden;
} PlStepOverride;

typedef struct PlStepStyles PlStepStyles;

PlStepStyles *pl_step_styles_new(const PlStepFile *file);
void pl_step_styles_free(PlStepStyles *styles);

/* Of an item or a representation, wherever it is used. */
PlColour pl_step_colour(const PlStepStyles *styles, const PlStepEntity *entity, PlColour otherwise);
bool pl_step_is_invisible(const PlStepStyles *styles, const PlStepEntity *entity);

/* Those that have the entity among their links, as an array of PlStepOverride, or NULL. */
const GPtrArray *pl_step_overrides(const PlStepStyles *styles, const PlStepEntity *link);
