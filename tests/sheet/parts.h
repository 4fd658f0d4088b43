/* Building sheet parts for tests, and reading them in several poses. */
#pragma once

#include "tests/support/expect.h"
#include "tests/support/shapes/shapes.h"

/* The thickness of every part made here. */
#define T 1.5

/* A strip from y = 0 to `width`, whose section in the x-z plane lies between the profile and its parallel to
 * the left, seen from -y. A profile that runs along +x at z = 0 gives sheet from z = 0 to T. */
PlShape *sheet_strip(PlShape *profile, double width);

/* A strip whose profile has straight sides and corners rounded to `radius`. */
PlShape *sheet_bent(const PlVec3 *points, int count, double radius, double width);

/* A flat plate from the origin to (x, y, T). */
PlShape *sheet_plate(double x, double y);

/* A web from the origin to x = 80, and there a flange that rises to z = 30 on an inner radius of 3. */
PlShape *sheet_angle(double width);

/* A round-ended rod. */
PlShape *sheet_capsule(PlVec3 from, PlVec3 to, double radius);

/* Cuts a hole of diameter 4 along z at (x, y), and most of one turn of a thread that leaves through z = T. */
PlShape *sheet_tap(PlShape *sheet, double x, double y);

/* Takes over the shape and reads it as it is. Asserts that it reads the same in other poses, units, face
 * orders and face splits, that every face has a class and a feature, and that any size is refused once it is
 * spoiled. */
PlReading *sheet_read_in_poses(PlShape *shape);

/* Takes over the shape and only reads it. */
PlReading *sheet_read(PlShape *shape);

const PlBendRow *sheet_bend(const PlReading *reading, int row);
int sheet_count_bends(const PlReading *reading, double inner_radius, double angle);
int sheet_count_lines(const PlReading *reading);
