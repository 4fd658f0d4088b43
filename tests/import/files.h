/* Making files to import. Paths are scratch paths, and live as long as the program. */
#pragma once

#include "core/import/import.h"
#include "tests/support/shapes/script.h"
#include "tests/support/test.h"

/* The STEP text of a 10 x 20 x 30 box named "brick", on one line for each entity. */
GString *pl_test_brick(void);

const char *pl_test_write(const char *name, const char *data, gssize size);

/* The brick with the first match of a regular expression replaced. The expression must match. */
const char *pl_test_edit_brick(const char *name, const char *pattern, const char *replacement);

/* The brick with more entities, which should be numbered from 1000. */
const char *pl_test_extend_brick(const char *name, const char *entities);

/* A gzip file, or with `members` a zip archive in which each of those names holds the data. */
const char *pl_test_pack(const char *name, const char *const *members, const char *data, gsize size);

/* A zip archive. `members` has a name and then its text for each, and ends with NULL. */
const char *pl_test_zip(const char *name, const char *const *members);

/* Imports it, and asserts that no part needed the kernel. */
PlModel *pl_test_import_unhealed(const char *path);

void pl_test_is_brick(const char *path, const char *name, int n_warnings, const char *file, int line);
void pl_test_is_refused(const char *path, const char *cause, const char *file, int line);

#define PL_ASSERT_BRICK(path, name, n_warnings) pl_test_is_brick(path, name, n_warnings, __FILE__, __LINE__)

/* The message starts with the path and holds `cause`. */
#define PL_ASSERT_REFUSED(path, cause) pl_test_is_refused(path, cause, __FILE__, __LINE__)
