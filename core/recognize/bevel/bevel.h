/* Weld bevels on the edges of a sheet part, their chains, and the profiles that a torch follows.
 * The method is that of US patent 9,811,610. */
#pragma once

#include "core/recognize/sheet/sheet.h"

G_BEGIN_DECLS

/* Whether the bevels open toward the sheet's bottom skin, so that it should be the top one. */
bool pl_bevel_opens_below(const PlSheet *sheet);

/* Adds bevels, chains and vertex bevels to a sheet part's reading, and gives them their trim faces. */
void pl_bevel_recognize(PlReading *reading);

G_END_DECLS
