/* The steps that make a flat pattern of an unfolded sheet. */
#pragma once

#include "core/flatten/flatten.h"
#include "core/flatten/trace.h"

/* The flat takes over the path. The item is valid until the next one is added. */
PlFlatItem *pl_flat_add(PlFlat *flat, PlLayer layer, PlPath *path, int feature);
void pl_flat_warn(PlFlat *flat, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* cuts.c. Adds the outline, then the openings, and finds where they overlap. */
bool pl_flat_add_cuts(PlFlat *flat, const PlUnfolding *unfolding, GError **error);

/* marks.c */
void pl_flat_add_pieces(PlFlat *flat, const PlUnfolding *unfolding);
void pl_flat_add_footprints(PlFlat *flat, const PlUnfolding *unfolding);
void pl_flat_add_profiles(PlFlat *flat, const PlUnfolding *unfolding);

/* layout.c. Turns the blank square, moves it to the origin, and puts its items in order. */
void pl_flat_lay_out(PlFlat *flat, double tolerance);
