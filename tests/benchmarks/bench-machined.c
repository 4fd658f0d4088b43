/* The time that recognition takes with its proofs, without reading the file: bench-machined [FOLDER].
 * With no folder it takes the fixtures, and then generated parts at two sizes. */
#include "core/import/import.h"
#include "core/recognize/recognize.h"
#include "tests/machined/large.h"

#include <stdio.h>
#include <time.h>

static const double TARGET_MS = 5;

/* The most that the time may grow, as a power of the number of faces. Cache misses take it above one, and
 * most of all in a tangle, where each of a fixed number of rays tries faces from all over the part. */
static const double SLOTS_POWER = 1.35, TANGLE_POWER = 1.7;

enum {
    RUNS = 3 /* of a generated part, of which the quickest counts */
};

/* The processor time of this thread, which other work on the machine does not add to. */
static double now_ms(void) {
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return 1e3 * (double)time.tv_sec + 1e-6 * (double)time.tv_nsec;
}

static int compare_times(gconstpointer a, gconstpointer b) {
    double difference = *(const double *)a - *(const double *)b;
    return (difference > 0) - (difference < 0);
}

/* Each part is timed once, so that the ray index which it builds on first use is counted. */
static bool time_file(const char *path, GArray *times, int *faces) {
    g_autoptr(GError) error = NULL;
    g_autoptr(PlModel) model = pl_import_file(path, NULL, NULL, &error);
    if (!model) {
        fprintf(stderr, "%s\n", error->message);
        return false;
    }

    for (int part = 0; part < (int)model->parts->len; part++) {
        double start = now_ms();
        g_autoptr(PlReading) reading = pl_recognize(pl_model_part(model, part), NULL);
        double time = now_ms() - start;
        g_array_append_val(times, time);
        *faces += reading->part->n_faces;
    }
    return true;
}

static double time_generated(PlSoup *(*generate)(int), int count, int *faces) {
    double best = INFINITY;
    for (int run = 0; run < RUNS; run++) {
        g_autoptr(PlModel) model = pl_mesh_build_model(generate(count), "generated", NULL, NULL, NULL);
        double start = now_ms();
        g_autoptr(PlReading) reading = pl_recognize(pl_model_part(model, 0), NULL);
        best = fmin(best, now_ms() - start);
        *faces = reading->part->n_faces;
    }
    return best;
}

static bool scales(const char *name, PlSoup *(*generate)(int), int count, double target) {
    int few, many;
    double small = time_generated(generate, count, &few), large = time_generated(generate, 4 * count, &many);
    double power = log(large / small) / log((double)many / few);
    printf("%s: %d faces in %.0f ms, %d in %.0f ms: power %.2f (target: under %g)\n", name, few, small, many,
           large, power, target);
    return power < target;
}

int main(int argc, char **argv) {
    const char *folder = argc > 1 ? argv[1] : pl_test_fixture("machined");
    g_autoptr(GError) error = NULL;
    g_autoptr(GDir) listing = g_dir_open(folder, 0, &error);
    if (!listing) {
        fprintf(stderr, "%s\n", error->message);
        return 2;
    }

    g_autoptr(GArray) times = g_array_new(false, false, sizeof(double));
    int faces = 0;
    for (const char *name; (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        if ((g_str_has_suffix(name, ".step") || g_str_has_suffix(name, ".stp") ||
             g_str_has_suffix(name, ".stpZ")) &&
            !time_file(path, times, &faces))
            return 2;
    }
    if (times->len == 0) {
        fprintf(stderr, "%s has no STEP files\n", folder);
        return 2;
    }

    g_array_sort(times, compare_times);
    double median = g_array_index(times, double, times->len / 2);
    printf("%u parts, %d faces: median %.2f ms, slowest %.2f ms (target: median under %g ms)\n", times->len,
           faces, median, g_array_index(times, double, times->len - 1), TARGET_MS);
    bool met = median < TARGET_MS;
    if (argc == 1) {
        met &= scales("crossing slots", soup_crossing_slots, 30, SLOTS_POWER);
        met &= scales("tangle", soup_tangle, 40, TANGLE_POWER);
    }
    return met ? 0 : 1;
}
