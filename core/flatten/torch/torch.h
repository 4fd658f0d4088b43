/* The cutting profiles of any part that has them, laid flat. */
#pragma once

#include "core/feature/profile.h"
#include "core/flatten/flat.h"

G_BEGIN_DECLS

bool pl_reading_has_profiles(const PlReading *reading);

/* Whether it is a plain round tube, which is cut as it turns. */
bool pl_reading_is_pipe(const PlReading *reading);

/* The flat pattern of a sheet, that of the plate from which a milled part is cut, or a pipe's skin unrolled.
 * Fails where there is none. */
PlFlat *pl_flatten_for_torch(PlReading *reading, double k_factor, GError **error);

/* pipe.c. NULL unless the part is a pipe. */
PlFlat *pl_unroll_pipe(PlReading *reading);

/* Appends a PlFlatStation for each of a stroke's points, which lie at `places`. `along` counts millimetres,
 * on from the last station. */
void pl_stations_add(GArray *stations, const PlVec2 *places, const double *angles, int count);

/* Turns those millimetres into shares, and gives the item the stations if there are any. Takes them over. */
void pl_flat_item_take_stations(PlFlatItem *item, GArray *stations);

/* The angle at each point of pl_stroke_sample(), which has `count`. NULL where it is steady. */
double *pl_stroke_sample_angles(const PlStroke *stroke, int count);

G_END_DECLS
