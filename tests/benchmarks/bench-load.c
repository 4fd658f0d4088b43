/* Times each phase from file to features on perforated panels. Ten times the holes must take at most fifteen
 * times as long, and our own route must beat the kernel's healing and mesher.
 * Given files instead, it adds up their phases; recognition must then be under a tenth of the rest. */
#include "core/document/document.h"
#include "tests/support/shapes/panel.h"

#include <stdio.h>

#define RUNS 3
#define MOST_GROWTH 15
#define LEAST_GAIN 4
#define MOST_RECOGNITION 0.1

enum {
    READ,
    PARSE,
    STRUCTURE,
    MODEL,
    RECOGNISE,
    N_PHASES
};
static const char *const PHASES[N_PHASES] = {"read", "parse", "structure", "model", "recognise"};

typedef struct {
    double seconds[N_PHASES], total;
} Timing;

static void note_phase(const char *phase, double seconds, gpointer data) {
    Timing *timing = data;
    for (int i = 0; i < N_PHASES; i++)
        timing->seconds[i] += g_str_equal(phase, PHASES[i]) ? seconds : 0;
    timing->total += seconds;
}

/* The quickest of a few runs over all the files. */
static Timing measure(const char *label, const char *const *paths, int count, bool heal) {
    Timing best = {.total = INFINITY};
    for (int run = 0; run < RUNS; run++) {
        Timing timing = {0};
        for (int i = 0; i < count; i++) {
            g_autoptr(GError) error = NULL;
            g_autoptr(PlDocument) document =
                pl_document_open(paths[i], &(PlImportOptions){.heal = heal}, NULL,
                                 &(PlJob){.timing = note_phase, .data = &timing}, &error);
            if (!document)
                g_error("%s", error->message);
        }
        best = timing.total < best.total ? timing : best;
    }
    printf("%-20s", label);
    for (int i = 0; i < N_PHASES; i++)
        printf("  %s %.3f", PHASES[i], best.seconds[i]);
    printf("  total %.3f s\n", best.total);
    return best;
}

int main(int argc, char **argv) {
    if (argc > 1) {
        Timing all = measure("all files", (const char *const *)argv + 1, argc - 1, false);
        double share = all.seconds[RECOGNISE] / (all.total - all.seconds[RECOGNISE]);
        printf("recognition takes %.1f%% of the load time\n", 100 * share);
        return share < MOST_RECOGNITION ? 0 : 1;
    }

    const char *small = pl_panel_save(&(PlPanel){25, 20, 5, PL_NONE, pl_transform_identity()}, "500.step");
    const char *large = pl_panel_save(&(PlPanel){100, 50, 5, PL_NONE, pl_transform_identity()}, "5000.step");
    double few = measure("500 holes", &small, 1, false).total;
    double growth = measure("5,000 holes", &large, 1, false).total / few;
    double gain = measure("500 holes, healed", &small, 1, true).total / few;
    printf("ten times the holes take %.1f times as long; the healed route takes %.1f times as long\n", growth,
           gain);
    return growth <= MOST_GROWTH && gain >= LEAST_GAIN ? 0 : 1;
}
