/* The steps that make a flat pattern of an unfolded sheet. */
#pragma once

#include "core/flatten/flat.h"
#include "core/flatten/trace.h"

/* cuts.c. Adds the outline, the openings and the slits, and finds where they overlap. */
bool pl_flat_add_cuts(PlFlat *flat, const PlUnfolding *unfolding, GError **error);

/* slits.c. Adds the lines along which a tool shears the wall, to form a louver, a bridge or a lance. Returns
 * false if the cut has none. */
bool pl_flat_add_slit(PlFlat *flat, const PlUnfolding *unfolding, int cut, int feature);

/* marks.c */
void pl_flat_add_pieces(PlFlat *flat, const PlUnfolding *unfolding);
void pl_flat_add_footprints(PlFlat *flat, const PlUnfolding *unfolding);
void pl_flat_add_operations(PlFlat *flat, const PlUnfolding *unfolding);
void pl_flat_add_profiles(PlFlat *flat, const PlUnfolding *unfolding);

/* layout.c. Turns the blank square, moves it to the origin, and puts its items in order. */
void pl_flat_lay_out(PlFlat *flat, double tolerance);

/* deviation.c. The most by which the edge of one feature differs in length between the part and the blank. */
double pl_unfolding_measure_deviation(const PlUnfolding *unfolding);
