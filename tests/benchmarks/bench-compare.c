/* Compares perforated panels with moved copies. Each comparison must find the right number of changes in less
 * time than loading took, and ten times the holes must not take much more than ten times as long. */
#include "core/compare/compare.h"
#include "tests/support/expect.h"
#include "tests/support/shapes/panel.h"
#include "tests/support/shapes/shapes.h"

#include <stdio.h>
#include <time.h>

/* Linear growth would be 10, and quadratic growth 100. */
#define MOST_GROWTH 30

static double cpu_seconds(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}

/* Returns the seconds that the comparison took, and clears `*passed` on a miss. */
static double measure(const char *what, PlPanel old_panel, PlPanel new_panel, int changes, bool *passed) {
    const char *old_path = pl_panel_save(&old_panel, "old.step"),
               *new_path = pl_panel_save(&new_panel, "new.step");
    double start = cpu_seconds();
    g_autoptr(PlDocument) old_document = pl_test_open(old_path, NULL);
    g_autoptr(PlDocument) new_document = pl_test_open(new_path, NULL);
    double loaded = cpu_seconds();
    g_autoptr(PlComparison) comparison = pl_compare(old_document, new_document, NULL, NULL, NULL);
    double comparing = cpu_seconds() - loaded;

    int found = pl_comparison_count_changes(comparison);
    bool good = found == changes && comparing < loaded - start;
    printf("%5d holes, %-17s %5d changes, load %6.3f s, compare %6.3f s%s\n",
           old_panel.columns * old_panel.rows, what, found, loaded - start, comparing,
           good ? "" : "  MISSED");
    *passed &= good;
    return comparing;
}

int main(void) {
    const PlPanel panels[] = {{25, 20, 5, PL_NONE, pl_transform_identity()},
                              {100, 50, 5, PL_NONE, pl_transform_identity()}};
    double seconds[2] = {0, 0};
    bool passed = true;
    for (int size = 0; size < 2; size++) {
        PlPanel lacking = panels[size], redrilled = panels[size];
        lacking.pose = redrilled.pose = pl_shape_variant_pose(1);
        lacking.missing = 3 * lacking.columns + 7;
        redrilled.diameter = 6;
        seconds[size] += measure("one removed:", panels[size], lacking, 1, &passed);
        seconds[size] +=
            measure("all enlarged:", panels[size], redrilled, redrilled.columns * redrilled.rows, &passed);
    }
    printf("Ten times the holes take %.1f times as long (at most %d).\n", seconds[1] / seconds[0],
           MOST_GROWTH);
    return passed && seconds[1] <= MOST_GROWTH * seconds[0] ? 0 : 1;
}
