/* Declaring tests and asserting values, over CUnit. A test program prints TAP; an argument runs only the
 * tests whose names contain it. */
#pragma once

#include "core/geometry/vec.h"

#include <CUnit/CUnit.h>
#include <glib.h>

void pl_test_register(const char *name, CU_TestFunc run);

#define PL_TEST(name)                                                                                        \
    static void test_##name(void);                                                                           \
    __attribute__((constructor)) static void register_##name(void) {                                         \
        pl_test_register(#name, test_##name);                                                                \
    }                                                                                                        \
    static void test_##name(void)

/* Records an assertion, with a message for when it fails. Returns `holds`. */
bool pl_test_check(bool holds, const char *file, int line, const char *format, ...) G_GNUC_PRINTF(4, 5);
bool pl_test_near(double got, double want, double tolerance, const char *what, const char *file, int line);
bool pl_test_vec_near(PlVec3 got, PlVec3 want, double tolerance, const char *what, const char *file,
                      int line);
bool pl_test_text(const char *got, const char *want, const char *what, const char *file, int line);

#define PL_CHECK(holds, ...) pl_test_check(holds, __FILE__, __LINE__, __VA_ARGS__)
#define PL_ASSERT(holds) PL_CHECK(holds, "%s", #holds)
#define PL_ASSERT_INT(got, want) pl_test_near((double)(got), (double)(want), 0, #got, __FILE__, __LINE__)
#define PL_ASSERT_NEAR(got, want, tolerance) pl_test_near(got, want, tolerance, #got, __FILE__, __LINE__)
#define PL_ASSERT_VEC(got, want, tolerance) pl_test_vec_near(got, want, tolerance, #got, __FILE__, __LINE__)
#define PL_ASSERT_TEXT(got, want) pl_test_text(got, want, #got, __FILE__, __LINE__)

/* Leaves the test when it fails. Unlike CUnit's fatal assertions it returns, so g_autoptr still cleans up. */
#define PL_REQUIRE(holds)                                                                                    \
    do {                                                                                                     \
        if (!PL_ASSERT(holds))                                                                               \
            return;                                                                                          \
    } while (0)

/* The path of a file under tests/fixtures, such as "sheet/bracket.step". It lives as long as the program. */
const char *pl_test_fixture(const char *name);

/* A path in a folder that is removed when the program ends. It lives as long as the program. */
const char *pl_test_scratch(const char *name);
