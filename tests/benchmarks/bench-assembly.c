/* Reads generated assemblies of 500 and of 5,000 distinct parts, up to their JSON report. Parsing must reach
 * its rate, and time and memory must grow in step with the file. */
#include "core/document/document.h"
#include "core/report/writers.h"
#include "tests/support/shapes/panel.h"
#include "tests/support/shapes/script.h"
#include "tests/support/test.h"

#include <glib/gstdio.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#define FEW_PARTS 500
#define RUNS 3
#define LEAST_RATE 100 /* megabytes a second */
#define MOST_GROWTH 13 /* for ten times the parts */
/* More than the entities of one part, or of the assembly's own for each part. */
#define NUMBERS_A_PART 2000

typedef struct {
    double parsing, total, processor, megabytes;
} Figures;

/* Copies a panel's entities with higher numbers, and names its product. */
static PlScriptProduct copy_panel(const char *path, int offset, PlScript *script, FILE *file) {
    g_autofree char *text = NULL;
    g_file_get_contents(path, &text, NULL, NULL);
    g_autoptr(GString) copy = g_string_new(NULL);
    PlScriptProduct product = {0};
    for (char *at = strstr(text, "DATA;") + strlen("DATA;"), *end = g_strrstr(text, "ENDSEC;"); at < end;) {
        if (*at != '#') {
            g_string_append_c(copy, *at++);
            continue;
        }
        char name[16];
        g_snprintf(name, sizeof name, "#%ld", offset + strtol(at + 1, &at, 10));
        g_string_append(copy, name);
        const char *type = at + strspn(at, " =");
        if (strncmp(type, "PRODUCT_DEFINITION(", strlen("PRODUCT_DEFINITION(")) == 0)
            product.definition = g_string_chunk_insert(script->names, name);
        if (strncmp(type, "ADVANCED_BREP_", strlen("ADVANCED_BREP_")) == 0)
            product.shape = g_string_chunk_insert(script->names, name);
    }
    fputs(copy->str, file);
    return product;
}

/* Panels of 27 holes, each of another diameter and each placed four times. */
static const char *write_assembly(int n_parts) {
    const char *path = pl_test_scratch("assembly.step");
    FILE *file = fopen(path, "w");
    fputs("ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\n", file);
    g_autoptr(PlScript) script = pl_script_new();
    PlScriptProduct top = pl_script_product(script, "rack", "");
    for (int i = 0; i < n_parts; i++) {
        const char *panel = pl_panel_save(
            &(PlPanel){9, 3, 3 + 3.0 * i / n_parts, PL_NONE, pl_transform_identity()}, "panel.step");
        PlScriptProduct part = copy_panel(panel, (n_parts + i) * NUMBERS_A_PART, script, file);
        for (int k = 0; k < 4; k++)
            pl_script_use(script, top, part,
                          pl_script_shift(script, pl_vec(100 * k, 100 * (i % 50), 10 * (i - i % 50) / 50.0)));
    }
    fprintf(file, "%sENDSEC;\nEND-ISO-10303-21;\n", script->text->str);
    fclose(file);
    return path;
}

static void note_phase(const char *phase, double seconds, gpointer figures) {
    ((Figures *)figures)->parsing += g_str_equal(phase, "read") || g_str_equal(phase, "parse") ? seconds : 0;
}

static Figures read_assembly(const char *path, int n_parts) {
    Figures figures = {0};
    gint64 start = g_get_monotonic_time();
    g_autoptr(PlDocument) document =
        pl_document_open(path, NULL, NULL, &(PlJob){.timing = note_phase, .data = &figures}, NULL);
    if (!document || (int)document->model->parts->len != n_parts ||
        pl_model_count_instances(document->model, n_parts - 1) != 4)
        g_error("the assembly was misread");
    g_bytes_unref(pl_features_json(document, NULL, &(PlReportOptions){0}));
    figures.total = (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC;
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    figures.processor = (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                        1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
    figures.megabytes = (double)usage.ru_maxrss / 1024;
    return figures;
}

/* Each run has a process of its own, so that it has its own peak of memory. Gives the best of each figure. */
static Figures measure(int n_parts, double *rate) {
    const char *path = write_assembly(n_parts);
    Figures best = {INFINITY, INFINITY, INFINITY, INFINITY};
    for (int run = 0, ends[2]; run < RUNS && pipe(ends) == 0; run++) {
        Figures figures;
        if (fork() == 0) {
            figures = read_assembly(path, n_parts);
            _exit(write(ends[1], &figures, sizeof figures) < 0);
        }
        close(ends[1]);
        if (read(ends[0], &figures, sizeof figures) != sizeof figures)
            g_error("a run failed");
        close(ends[0]);
        wait(NULL);
        best = (Figures){MIN(best.parsing, figures.parsing), MIN(best.total, figures.total),
                         MIN(best.processor, figures.processor), MIN(best.megabytes, figures.megabytes)};
    }
    GStatBuf status = {0};
    g_stat(path, &status);
    *rate = (double)status.st_size / 1e6 / best.parsing;
    printf("%5d parts, %3.0f MB: parsed at %.0f MB/s; %.2f s in all, %.2f s of processor time, %.0f MB at "
           "the peak\n",
           n_parts, (double)status.st_size / 1e6, *rate, best.total, best.processor, best.megabytes);
    fflush(stdout);
    return best;
}

int main(void) {
    double rate = 0;
    Figures few = measure(FEW_PARTS, &rate), many = measure(10 * FEW_PARTS, &rate);
    double time = many.processor / few.processor, memory = many.megabytes / few.megabytes;
    printf("ten times the parts take %.1f times the processor time and %.1f times the memory\n", time,
           memory);
    return rate >= LEAST_RATE && time <= MOST_GROWTH && memory <= MOST_GROWTH ? 0 : 1;
}
