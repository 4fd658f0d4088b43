/* Opening parts and asserting their features, so that a test is a few lines.
 *
 *     g_autoptr(PlReading) reading = pl_test_read("sheet/bracket.step");
 *     PL_ASSERT_FEATURES(reading, 4, "hole diameter=6.5 role=attachment parent=flange");
 *
 * A pattern is a type's name or `*`, then `name=value` for parameters, by the names that JSON uses. A flag is
 * `true` or `false`; a list or a point has commas, and a list of words may be in any order; `name=` alone
 * means that it is not set. `parent=TYPE` is the nearest ancestor that is more than a grouping, and `faces=N`
 * counts its own faces. Lengths may be off by 0.01 and angles by ten times that, unless `within=X` says
 * otherwise. */
#pragma once

#include "core/document/document.h"
#include "tests/support/test.h"

G_BEGIN_DECLS

/* `name` is a fixture or an absolute path, and `options` may be NULL. A file that cannot be read ends the
 * program with a message. */
PlDocument *pl_test_open(const char *name, const PlRecognizeOptions *options);

/* The reading of the file's largest part. */
PlReading *pl_test_read(const char *name);
PlReading *pl_test_read_with(const char *name, const PlRecognizeOptions *options);

int pl_test_count(const PlReading *reading, const char *pattern);
int pl_test_count_faces(const PlReading *reading, PlFaceClass face_class);

/* The first that matches, or NULL. */
const PlFeature *pl_test_find(const PlReading *reading, const char *pattern);

bool pl_test_features(const PlReading *reading, int count, const char *pattern, const char *file, int line);
bool pl_test_same_features(const PlReading *got, const PlReading *want, const PlTransform *motion,
                           double tolerance, const char *file, int line);

/* So many features match. A failure lists those of the type that there are. */
#define PL_ASSERT_FEATURES(reading, count, pattern)                                                          \
    pl_test_features(reading, count, pattern, __FILE__, __LINE__)

/* The two have the same kind, thickness, bends and features, under parents of the same types, in any order.
 * Unless `motion` is NULL it also carries each position and axis of `want` to that of `got`. */
#define PL_ASSERT_SAME_FEATURES(got, want, motion, tolerance)                                                \
    pl_test_same_features(got, want, motion, tolerance, __FILE__, __LINE__)

G_END_DECLS
