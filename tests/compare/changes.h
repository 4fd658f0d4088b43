/* Comparing test parts and asserting the changes, and the parts that several tests start from. */
#pragma once

#include "core/compare/compare.h"
#include "tests/support/expect.h"
#include "tests/support/shapes/shapes.h"

/* Fixtures or absolute paths. `options` may be NULL. */
PlComparison *compare_files(const char *old_name, const char *new_name, const PlCompareOptions *options);

/* Takes over both shapes. Unless `seed` is zero, the new one is first written in another pose, unit and
 * order. */
PlComparison *compare_shapes(PlShape *old_shape, PlShape *new_shape, guint32 seed);

/* A change reads "changed hole diameter=4>5 moved=3", with numbers to two decimals. A pattern is some of its
 * words; a word that ends in "=" stands for any value. A change of a part reads "changed part thickness=2>3",
 * or has "placement", "instances", "mirrored" or "unrelated". */
int count_changes(const PlComparison *comparison, const char *pattern);

bool check_changes(const PlComparison *comparison, int count, const char *pattern, const char *file,
                   int line);

/* So many changes match. A failure lists them all. */
#define ASSERT_CHANGES(comparison, count, pattern)                                                           \
    check_changes(comparison, count, pattern, __FILE__, __LINE__)
#define ASSERT_TOTAL(comparison, count) ASSERT_CHANGES(comparison, count, "")
#define ASSERT_ONLY(comparison, pattern) (ASSERT_TOTAL(comparison, 1), ASSERT_CHANGES(comparison, 1, pattern))

/* A box with a corner at the origin. */
PlShape *make_box(double length, double width, double height);

/* Cuts holes along z, right through. Each is {x, y, diameter}. */
PlShape *drill(PlShape *shape, const PlVec3 *holes, int count);
