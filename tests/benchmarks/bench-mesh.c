/* A million triangles from a binary STL file to features, beside a tenth as many. Each run is a process of
 * its own, so that its peak memory can be read. */
#include "core/base/output.h"
#include "core/mesh/export.h"
#include "tests/mesh/soups.h"

#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>

#define TARGET_SECONDS 3
#define TARGET_MEGABYTES 600
#define TARGET_RATIO 13
#define RUNS 3

#define CELL 20.0
#define SEGMENTS 64
#define FILLET_RINGS 9
#define RINGS (2 * FILLET_RINGS + 3)
#define DEPTH 90

typedef struct {
    double seconds, megabytes;
} Cost;

/* Ring 0 is the cell's square. The rest go down a blind hole, rounded at its mouth and at its floor. */
static PlVec3 cell_point(int column, int row, int ring, int segment) {
    double angle = 2 * PL_PI * (segment % SEGMENTS) / SEGMENTS, radius, z = 0;
    if (ring == 0) {
        radius = CELL / 2 / MAX(fabs(cos(angle)), fabs(sin(angle)));
    } else if (ring <= FILLET_RINGS + 1) {
        double turn = PL_PI / 2 * (ring - 1) / FILLET_RINGS;
        radius = 7 - sin(turn);
        z = cos(turn) - 1;
    } else {
        double turn = PL_PI / 2 * (ring - FILLET_RINGS - 2) / FILLET_RINGS;
        radius = 4 + 2 * cos(turn);
        z = -6 - 2 * sin(turn);
    }
    return pl_vec(round(1e6 * (CELL * column + radius * cos(angle))) / 1e6,
                  round(1e6 * (CELL * row + radius * sin(angle))) / 1e6, z);
}

/* A CAD export: a plate of rounded holes, nearly all of whose triangles lie on tori. */
static PlSoup *drilled_plate(int columns, int rows) {
    PlSoup *soup = pl_soup_new();
    PlVec3 hub = {CELL * (columns - 1) / 2, CELL * (rows - 1) / 2, -DEPTH};
    for (int i = 0; i < columns * rows * SEGMENTS; i++) {
        int k = i % SEGMENTS, column = i / SEGMENTS % columns, row = i / SEGMENTS / columns;
        for (int ring = 0; ring + 1 < RINGS; ring++)
            soup_add_quad(soup, cell_point(column, row, ring, k), cell_point(column, row, ring, k + 1),
                          cell_point(column, row, ring + 1, k + 1), cell_point(column, row, ring + 1, k));
        pl_soup_add_triangle(soup, cell_point(column, row, RINGS - 1, k),
                             cell_point(column, row, RINGS - 1, k + 1),
                             pl_vec(CELL * column, CELL * row, -8));
        PlVec3 a = cell_point(column, row, 0, k), b = cell_point(column, row, 0, k + 1),
               middle = pl_vec_lerp(a, b, 0.5);
        if (fabs(middle.x - hub.x) > CELL * columns / 2 - 1e-3 ||
            fabs(middle.y - hub.y) > CELL * rows / 2 - 1e-3) {
            soup_add_quad(soup, b, a, pl_vec(a.x, a.y, hub.z), pl_vec(b.x, b.y, hub.z));
            pl_soup_add_triangle(soup, hub, pl_vec(b.x, b.y, hub.z), pl_vec(a.x, a.y, hub.z));
        }
    }
    return soup;
}

/* Frees the soup, and returns its number of triangles. */
static guint save(PlSoup *soup, const char *path) {
    guint count = soup->triangles->len;
    g_autoptr(GBytes) bytes = pl_soup_export(soup, PL_MESH_EXPORT_STL);
    pl_soup_free(soup);
    if (!pl_output_write(path, bytes, NULL))
        g_error("cannot write %s", path);
    return count;
}

/* The child's side: fails unless the file has so many features of this pattern. */
static int read_features(const char *path, const char *pattern, const char *count) {
    g_autoptr(PlReading) reading = pl_test_read(path);
    return pl_test_count(reading, pattern) == g_ascii_strtoll(count, NULL, 10) ? 0 : 1;
}

/* Processor time, which other work on the machine disturbs less than the clock's. */
static Cost measure(const char *program, const char *path, const char *pattern, int count) {
    g_autofree char *number = g_strdup_printf("%d", count);
    const char *words[] = {program, path, pattern, number, NULL};
    Cost best = {INFINITY};
    for (int run = 0; run < RUNS; run++) {
        GPid child;
        int status;
        struct rusage usage;
        if (!g_spawn_async(NULL, (char **)words, NULL, G_SPAWN_DO_NOT_REAP_CHILD, NULL, NULL, &child, NULL) ||
            wait4(child, &status, 0, &usage) < 0 || status != 0) {
            printf("the mesh does not have %d of \"%s\"\n", count, pattern);
            return (Cost){INFINITY};
        }
        double seconds = (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                         (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
        best = (Cost){MIN(best.seconds, seconds), (double)usage.ru_maxrss / 1024};
    }
    return best;
}

static bool report(const char *name, const guint triangles[2], const Cost costs[2]) {
    double ratio = costs[1].seconds / costs[0].seconds;
    printf("%s: %u triangles in %.2f s and %.0f MB; %u in %.2f s; ratio %.1f (targets: %d s, %d MB, %d)\n",
           name, triangles[1], costs[1].seconds, costs[1].megabytes, triangles[0], costs[0].seconds, ratio,
           TARGET_SECONDS, TARGET_MEGABYTES, TARGET_RATIO);
    return costs[1].seconds < TARGET_SECONDS && costs[1].megabytes < TARGET_MEGABYTES &&
           ratio <= TARGET_RATIO;
}

static PlSoup *plate(bool large) {
    return drilled_plate(large ? 20 : 8, large ? 20 : 5);
}

static PlSoup *cube(bool large) {
    return soup_rounded_cube(50, 20, large ? 290 : 92);
}

static PlSoup *noisy_cube(bool large) {
    return soup_shaken(cube(large), 0.02);
}

/* The cube swollen into waves, none of which is a simple surface. */
static PlSoup *pebble(bool large) {
    PlSoup *soup = cube(large);
    for (int i = 0; i < (int)soup->points->len; i++) {
        PlVec3 *point = pl_soup_point(soup, i);
        PlVec3 at =
            pl_vec(round(1e6 * point->x) / 1e6, round(1e6 * point->y) / 1e6, round(1e6 * point->z) / 1e6);
        *point = pl_vec_scale(at, 1 + 0.08 * sin(at.x / 17 + at.y / 29) * cos(at.z / 13 + at.y / 19));
    }
    return soup;
}

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        PlSoup *(*make)(bool large);
        const char *pattern;
        int counts[2];
    } cases[] = {{"drilled plate", plate, "hole diameter=12 depth=8", {40, 400}},
                 {"even mesh", cube, "edge_blend radius=20", {12, 12}},
                 {"noisy mesh", noisy_cube, "edge_blend radius=20 within=0.05", {12, 12}},
                 {"freeform mesh", pebble, "hole", {0, 0}}};
    if (argc == 4)
        return read_features(argv[1], argv[2], argv[3]);
    const char *path = pl_test_scratch("large.stl");
    bool met = true;
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        guint triangles[2];
        Cost costs[2];
        for (int large = 0; large < 2; large++) {
            triangles[large] = save(cases[i].make(large), path);
            costs[large] = measure(argv[0], path, cases[i].pattern, cases[i].counts[large]);
        }
        met &= report(cases[i].name, triangles, costs);
    }
    return met ? 0 : 1;
}
