/* The exploded view. */
#pragma once

#include "ui/view/stage.h"

G_BEGIN_DECLS

/* Whether the stage shows one model of several parts. */
bool pl_exploding_is_possible(const PlStage *stage);

/* Distances between parts that are drawn apart would be false, so that ends measuring and clears its labels.
 */
void pl_exploding_set(PlStage *stage, bool exploded, double factor);

G_END_DECLS
