/* The time that recognition takes on machined parts, without reading the file: bench-machined [FOLDER].
 * With no folder it takes the fixtures. */
#include "core/import/import.h"
#include "core/recognize/recognize.h"
#include "tests/support/test.h"

#include <stdio.h>
#include <time.h>

static const double TARGET_MS = 5;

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
    const PlRecognizeOptions options = {.treatment = PL_TREAT_AS_MACHINED};
    for (int part = 0; part < (int)model->parts->len; part++) {
        double start = now_ms();
        g_autoptr(PlReading) reading = pl_recognize(pl_model_part(model, part), &options);
        double time = now_ms() - start;
        g_array_append_val(times, time);
        *faces += reading->part->n_faces;
    }
    return true;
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
        if ((g_str_has_suffix(name, ".step") || g_str_has_suffix(name, ".stp")) &&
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
    return median < TARGET_MS ? 0 : 1;
}
