/* Walls and bends that follow a curved contour, as an aircraft's ribs and frames do. */
#pragma once

#include "core/recognize/sheet/sheet.h"

/* Corrects a freeform bend's turn and radius, as its triangles gave them, by a section from one of its
 * coedges. The turn is positive where the face is convex. */
void pl_bend_refine(const PlPart *part, int coedge, double *turn, double *radius);

/* How much a piece's entry turns in a millimetre. */
double pl_piece_curvature(const PlSheet *sheet, int piece);

/* As pl_piece_offset(), but also for curved walls of any kind that lie near each other. */
double pl_piece_rise(const PlSheet *sheet, int from, int to);

/* How closely that is known. */
double pl_piece_rise_slack(const PlSheet *sheet, int from, int to);

/* The normal of a piece's top skin near a point. */
PlVec3 pl_piece_normal_near(const PlSheet *sheet, int piece, PlVec3 point);

/* Whether the bends beyond two coedges of a wall are stretches of one, with a gap from the end of the first
 * to the start of the second. */
bool pl_sheet_bend_goes_on(const PlSheet *sheet, int before, int after);
