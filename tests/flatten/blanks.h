/* Flattening test parts and looking into their blanks. */
#pragma once

#include "core/flatten/flatten.h"
#include "tests/sheet/parts.h"

#define K PL_DEFAULT_K_FACTOR

/* Millimetres: how near a blank of an exact solid must come. */
#define FINE 0.002

/* The length of a bend's neutral layer in sheet of thickness T. */
static inline double allowance(double inner_radius, double degrees) {
    return PL_RADIANS(degrees) * (inner_radius + K * T);
}

/* The developed length of sheet_angle(). */
#define ANGLE_LENGTH (80 + 30 - 2 * (3 + T) + allowance(3, 90))

/* A part that cannot be flattened ends the program with a message. `top` may be zero. */
PlFlat *blank_of_file(const char *name, PlVec3 top, double k_factor);

/* Takes over the shape. Asserts that the blank is the same from the other side, but mirrored. */
PlFlat *blank_of(PlShape *shape);

/* Takes over the shape, and asserts that it is refused with a message that holds `words`. */
void blank_assert_refused(PlShape *shape, const char *words);

int blank_count(const PlFlat *flat, PlLayer layer);
/* The path of a layer's item number `index`. It ends the program if there is none. */
const PlPath *blank_path(const PlFlat *flat, PlLayer layer, int index);
int blank_count_circles(const PlFlat *flat, PlLayer layer, double diameter);
int blank_count_arcs(const PlPath *path, double radius);
bool blank_warns(const PlFlat *flat, const char *words);

PlShape *blank_cut_box(PlShape *shape, PlVec3 corner, PlVec3 opposite);

#define ASSERT_SIZE(flat, length, width, tolerance)                                                          \
    PL_ASSERT_VEC(pl_vec((flat)->size.x, (flat)->size.y, 0), pl_vec(length, width, 0), tolerance)
