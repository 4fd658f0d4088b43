/* Checks a panel of 4,960 holes: one that is sound, and one whose holes are all too close. */
#include "core/check/check.h"
#include "tests/support/expect.h"
#include "tests/support/shapes/panel.h"

#include <stdio.h>
#include <time.h>

#define TARGET_SECONDS 1

enum {
    COLUMNS = 80,
    ROWS = 62
};

static bool measure(double diameter, guint least_findings) {
    PlPanel panel = {COLUMNS, ROWS, diameter, PL_NONE, pl_transform_identity()};
    g_autoptr(PlReading) reading = pl_test_read(pl_panel_save(&panel, "panel.step"));
    clock_t start = clock();
    g_autoptr(PlChecks) checks = pl_check(reading, &(PlLimits){0});
    double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    printf("%d holes of %g mm: %u findings in %.3f s (target: under %d s)\n", COLUMNS * ROWS, diameter,
           checks->findings->len, seconds, TARGET_SECONDS);
    return seconds < TARGET_SECONDS && checks->findings->len >= least_findings && checks->unjudged->len == 0;
}

int main(void) {
    bool sound = measure(4, 0), crowded = measure(8, (COLUMNS - 1) * ROWS + COLUMNS * (ROWS - 1));
    return sound && crowded ? 0 : 1;
}
