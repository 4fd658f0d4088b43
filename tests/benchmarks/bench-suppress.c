/* Blend suppression against BRepAlgoAPI_Defeaturing, on box models. Each starts from a solid that has been
 * read, and neither writes a file. Our time includes checking the result; the kernel's has no check. Then the
 * whole of the work on plates with more and more blends. */
#include "core/suppress/suppress.h"
#include "tests/support/expect.h"
#include "tests/support/shapes/shapes.h"

#include <stdio.h>
#include <time.h>

#define TARGET_RATIO 15.0

/* For the whole of the work on a plate with 1,600 blends, from opening its file to the text of the new one.
 */
#define TARGET_MS 2000.0

/* Each time is the least of this many runs. */
#define RUNS 5

typedef struct {
    const char *name;
    PlShape *sharp, *blended;
} Model;

/* The processor time of the whole program, which other work on the machine does not add to. */
static double now_ms(void) {
    struct timespec time;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return 1e3 * (double)time.tv_sec + 1e-6 * (double)time.tv_nsec;
}

/* Times from the end of healing to the end of suppression. */
static void note_phase(const char *phase, double seconds, gpointer data) {
    double *ms = data;
    if (g_str_equal(phase, "heal"))
        *ms = now_ms();
    else if (g_str_equal(phase, "suppress"))
        *ms = now_ms() - *ms;
}

static PlShape *cube(double corner) {
    return pl_shape_move(pl_shape_box(pl_vec(0, 0, 0), pl_vec(10, 10, 10)), pl_vec(corner, corner, corner));
}

static PlShape *stairs(void) {
    return pl_shape_fuse_all(cube(0), PL_SHAPES(cube(5), cube(10)));
}

static PlShape *tower(void) {
    return pl_shape_fuse(pl_shape_box(pl_vec(-5, -5, -8), pl_vec(15, 15, 0)), cube(0));
}

static PlShape *pocket(void) {
    return pl_shape_cut(pl_shape_box(pl_vec(-5, -5, -8), pl_vec(15, 15, 10)), cube(0));
}

static bool is_like(const PlShape *got, const PlShape *want) {
    return pl_shape_count_faces(got) == pl_shape_count_faces(want) &&
           fabs(pl_shape_volume(got) / pl_shape_volume(want) - 1) < 1e-6;
}

/* Adds both times to `totals`, and returns whether our result is right. */
static bool measure(const Model *model, double totals[2]) {
    const char *path = pl_shape_save(model->blended, "model.step");
    g_autoptr(PlShape) sharp = model->sharp;
    g_autoptr(PlShape) shape = pl_shape_read_step(path);
    g_autoptr(PlDocument) document = pl_test_open(path, NULL);
    double ours = INFINITY, theirs = INFINITY, missing = pl_shape_volume(sharp) - pl_shape_volume(shape);
    bool we_are_right = true, they_are_right = true;
    for (int run = 0; run < RUNS; run++) {
        double ms = 0;
        g_autoptr(PlSuppression) result =
            pl_suppress(document, NULL, &(PlJob){.timing = note_phase, .data = &ms}, NULL);
        we_are_right &= result && result->kept->len == 0 && fabs(result->volume_change - missing) < 1e-2;
        ours = MIN(ours, ms);

        double start = now_ms();
        g_autoptr(PlShape) defeatured = pl_shape_defeature_curved(shape);
        theirs = MIN(theirs, now_ms() - start);
        they_are_right &= is_like(defeatured, sharp);
    }
    printf("%-22s %5d %9.2f ms %-5s %9.2f ms %-5s %6.1f\n", model->name, pl_shape_count_faces(shape), ours,
           we_are_right ? "" : "wrong", theirs, they_are_right ? "" : "wrong", theirs / ours);
    totals[0] += ours;
    totals[1] += theirs;
    return we_are_right;
}

/* The time for a square plate with so many pockets along a side, or infinity if the result is wrong. */
static double measure_plate(int side) {
    PlShape *outline = pl_shape_polygon(PL_POINTS({4, 5, 5}, {16, 5, 5}, {16, 15, 5}, {4, 15, 5}), 2);
    g_autoptr(PlShape) tool = pl_shape_prism(outline, pl_vec(0, 0, 6));
    int count = side * side;
    g_autofree PlShape **tools = g_new(PlShape *, count);
    for (int i = 0; i < count; i++)
        tools[i] = pl_shape_move(pl_shape_copy(tool),
                                 pl_vec(20 * (i % side), 20 * (i - i % side) / (double)side, 0));
    PlShape *plate = pl_shape_box(pl_vec(0, 0, 0), pl_vec(20 * side, 20 * side, 10));
    const char *path = pl_shape_save(pl_shape_cut_all(plate, tools, count), "plate.step");

    double least = INFINITY;
    for (int run = 0; run < RUNS; run++) {
        double start = now_ms();
        g_autoptr(PlDocument) document = pl_test_open(path, &(PlRecognizeOptions){PL_TREAT_AS_MACHINED});
        g_autoptr(PlSuppression) result = pl_suppress(document, NULL, NULL, NULL);
        least = MIN(least, now_ms() - start);
        if (!result || result->removed != 4 * count ||
            fabs(result->volume_change / count + 20 * (4 - PL_PI)) > 1e-2)
            return INFINITY;
    }
    printf("plate with %4d blends %15.0f ms\n", 4 * count, least);
    return least;
}

int main(void) {
    const Model models[] = {
        {"mitre", cube(0), pl_shape_fillet(cube(0), 2, PL_POINTS({5, 0, 10}, {0, 5, 10}))},
        {"unequal mitre", cube(0),
         pl_shape_fillet_each(cube(0), (double[]){2, 4}, PL_POINTS({5, 0, 10}, {0, 5, 10}))},
        {"unequal corner", cube(0),
         pl_shape_fillet_each(cube(0), (double[]){1, 2, 3}, PL_POINTS({5, 0, 10}, {0, 5, 10}, {0, 0, 5}))},
        {"all edges", cube(0), pl_shape_fillet(cube(0), 1, NULL, 0)},
        {"three boxes, one edge", stairs(), pl_shape_fillet(stairs(), 1, PL_POINTS({5, 0, 10}))},
        {"three boxes, corners", stairs(),
         pl_shape_fillet(stairs(), 2, PL_POINTS({0, 0, 5}, {15, 5, 10}, {20, 20, 15}))},
        {"box on a box", tower(),
         pl_shape_fillet(pl_shape_fillet(tower(), 2, PL_POINTS({0, 0, 5})), 1, PL_POINTS({5, 0, 0}))},
        {"pocket", pocket(),
         pl_shape_fillet(
             pl_shape_fillet(pocket(), 2, PL_POINTS({0, 0, 5}, {10, 0, 5}, {0, 10, 5}, {10, 10, 5})), 1,
             PL_POINTS({5, 0, 0}))},
    };
    printf("%-22s %5s %12s %18s %12s\n", "model", "faces", "Partlens", "Defeaturing", "ratio");
    double totals[2] = {0, 0};
    bool right = true;
    for (size_t i = 0; i < G_N_ELEMENTS(models); i++)
        right &= measure(&models[i], totals);
    printf("%-28s %9.2f ms %15.2f ms %12.1f (target: %g)\n", "all", totals[0], totals[1],
           totals[1] / totals[0], TARGET_RATIO);
    for (int side = 5; side <= 20; side *= 2)
        right &= measure_plate(side) < TARGET_MS;
    return right && totals[1] >= TARGET_RATIO * totals[0] ? 0 : 1;
}
