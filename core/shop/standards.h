/* The names that an inch shop has for sizes. */
#pragma once

#include "core/shop/material.h"

G_BEGIN_DECLS

/* "#7", "F" or "17/64" for the diameter of such a drill, in millimetres; or NULL. */
char *pl_drill_name(double diameter);

/* The number of the gauge that has this thickness, or zero. */
int pl_gauge_number(PlGauges gauges, double thickness);

G_END_DECLS
