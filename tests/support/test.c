#include "tests/support/test.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name;
    CU_TestFunc run;
} Test;

static GArray *tests;
static char *scratch_folder;

void pl_test_register(const char *name, CU_TestFunc run) {
    if (!tests)
        tests = g_array_new(FALSE, FALSE, sizeof(Test));
    g_array_append_vals(tests, &(Test){name, run}, 1);
}

bool pl_test_check(bool holds, const char *file, int line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = holds ? NULL : g_strdup_vprintf(format, arguments);
    va_end(arguments);
    CU_assertImplementation(holds, line, holds ? "" : message, file, "", CU_FALSE);
    return holds;
}

bool pl_test_near(double got, double want, double tolerance, const char *what, const char *file, int line) {
    return pl_test_check(fabs(got - want) <= tolerance, file, line, "%s is %.10g, not %.10g", what, got,
                         want);
}

bool pl_test_vec_near(PlVec3 got, PlVec3 want, double tolerance, const char *what, const char *file,
                      int line) {
    return pl_test_check(pl_vec_distance(got, want) <= tolerance, file, line,
                         "%s is (%g, %g, %g), not (%g, %g, %g)", what, got.x, got.y, got.z, want.x, want.y,
                         want.z);
}

bool pl_test_text(const char *got, const char *want, const char *what, const char *file, int line) {
    return pl_test_check(g_strcmp0(got, want) == 0, file, line, "%s is \"%s\", not \"%s\"", what,
                         got ? got : "(null)", want ? want : "(null)");
}

static const char *lasting_path(const char *folder, const char *name) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    return g_intern_string(path);
}

const char *pl_test_fixture(const char *name) {
    return lasting_path(PL_FIXTURES, name);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    return remove(path);
}

static void remove_scratch(void) {
    nftw(scratch_folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *pl_test_scratch(const char *name) {
    if (!scratch_folder) {
        scratch_folder = g_dir_make_tmp("partlens-test-XXXXXX", NULL);
        atexit(remove_scratch);
    }
    g_assert(scratch_folder);
    return lasting_path(scratch_folder, name);
}

/* A test that asserts nothing has failed. */
static bool run_test(CU_pSuite suite, const Test *test, int number) {
    CU_run_test(suite, CU_add_test(suite, test->name, test->run));
    for (CU_pFailureRecord failure = CU_get_failure_list(); failure; failure = failure->pNext) {
        g_autofree char *message = g_strdelimit(g_strdup(failure->strCondition), "\n", ' ');
        printf("# %s:%u: %s\n", failure->strFileName, failure->uiLineNumber, message);
    }
    bool passed = CU_get_number_of_failure_records() == 0 && CU_get_number_of_asserts() > 0;
    printf("%s %d - %s\n", passed ? "ok" : "not ok", number, test->name);
    fflush(stdout);
    return passed;
}

/* Weak, so that a benchmark can use the fixtures with a main() of its own. */
__attribute__((weak)) int main(int argc, char **argv) {
    CU_initialize_registry();
    CU_pSuite suite = CU_add_suite(argv[0], NULL, NULL);
    int n_run = 0, n_passed = 0;
    for (guint i = 0; tests && i < tests->len; i++) {
        const Test *test = &g_array_index(tests, Test, i);
        if (argc < 2 || strstr(test->name, argv[1]))
            n_passed += run_test(suite, test, ++n_run);
    }
    printf("1..%d\n", n_run);
    CU_cleanup_registry();
    return n_passed == n_run ? 0 : 1;
}
