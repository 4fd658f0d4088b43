/* Weld bevels on the edges of a plate, shell or pipe, their chains, and the profiles that a torch follows.
 * The method is that of US patent 9,811,610. */
#pragma once

#include "core/recognize/sheet/sheet.h"

G_BEGIN_DECLS

/* Surveys the edges between two skins, and unless the top one is given, makes that the one which the bevels
 * open toward. On a part that is no sheet, only what is plainly a weld preparation counts. */
GArray *pl_bevels_find(PlSheet *sheet, bool is_sheet, bool top_is_given);

/* Adds those bevels, their chains and the vertex bevels to the part's reading, once it has its other
 * features. */
void pl_bevels_add_features(PlReading *reading, const PlSheet *sheet, const GArray *bevels);

/* On a machined part, a feature that a bevel took faces from may have failed its proof. Once the reading is
 * proved, this gives each bevel its unclassified lands, and leaves the plate's unclassified skins as stock.
 */
void pl_bevels_explain_plate(PlReading *reading, const PlSheet *sheet, const GArray *bevels);

G_END_DECLS
