/* The annotations that differ between two revisions, as a list beside that of the changes of shape. */
#pragma once

#include "core/compare/comparison.h"
#include "ui/view/stage.h"

G_BEGIN_DECLS

/* Puts the list in `bin`, which is hidden when there is nothing to say. Choosing a row lights its faces on
 * both sides of the stage. */
void pl_annotation_changes_show(AdwBin *bin, PlComparison *comparison, PlStage *stage, const PlUnits *units);

G_END_DECLS
