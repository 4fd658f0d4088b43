/* The profiles of cutouts, stringer cutouts and beads: the edges on a skin that give them their shape. */
#pragma once

#include "core/recognize/sheet/features/reader.h"

/* Gives the feature a skin's coedges, which follow each other, as its contour, and draws that unless it has
 * another diagram. */
void pl_sheet_set_contour(const PlPart *part, PlFeature *feature, const GArray *coedges);

/* Does so for every cutout, lightening cutout and bead. */
void pl_sheet_trace_contours(const PlSheetReader *reader);
