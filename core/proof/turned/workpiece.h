/* Holds what is said of a machined part as a whole against the solid. Each returns what is untrue, or NULL.
 */
#pragma once

#include "core/feature/workpiece.h"

G_BEGIN_DECLS

const char *pl_turning_row_find_flaw(const PlReading *reading, const PlTurningRow *row);
const char *pl_bar_find_flaw(const PlReading *reading);
const char *pl_stock_find_flaw(const PlReading *reading);

/* Gives each row of the turning table its feature, and withdraws the rows, the bar and the stock that fail.
 * The features must have their final numbers. */
void pl_workpiece_prove(PlReading *reading);

G_END_DECLS
