/* Short ways to model milled and turned parts. The stock is 100 by 80 by 40, from the origin up. */
#pragma once

#include "tests/support/expect.h"
#include "tests/support/shapes/shapes.h"

PlShape *stock(void);
PlShape *box(double x0, double y0, double z0, double x1, double y1, double z1);

/* An upright cylinder between two heights. */
PlShape *rod(double x, double y, double z0, double z1, double diameter);

/* The stock less these tools. */
#define MILLED(...) pl_shape_cut_all(stock(), PL_SHAPES(__VA_ARGS__))

/* The prism of a polygon, and the solid that a polygon in the XZ plane makes round the Z axis. */
#define PRISM(along, ...) pl_shape_prism(pl_shape_polygon(PL_POINTS(__VA_ARGS__), 0), along)
#define TURNED(...)                                                                                          \
    pl_shape_revolve(pl_shape_polygon(PL_POINTS(__VA_ARGS__), 0), pl_vec(0, 0, 0), pl_vec(0, 0, 1), 360)

/* Takes over the shape and reads it as a machined part. Asserts that it reads the same in another pose, unit
 * and face order, with its faces split. */
PlReading *read_shape(PlShape *shape);

PlReading *read_machined(const char *path);

/* The features that are neither groupings nor blends. */
int count_cuts(const PlReading *reading);

/* spoil.c: asserts that each feature holds, and is refused with any one value spoiled. Returns how many were.
 */
int spoil_all(const PlReading *reading);

/* The same for the stock, the bar and the turning table. */
void spoil_workpiece(const PlReading *reading);

/* "o30×75@0 o30-26×15@75 i10×90@0": each row's side, diameters, length and start. */
char *list_turning(const PlReading *reading);

/* As read_shape(), and asserts that every face is explained and every proof can fail. */
PlReading *read_proved(PlShape *shape);
