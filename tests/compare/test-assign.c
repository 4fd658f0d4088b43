#include "core/compare/assign.h"
#include "tests/support/test.h"

enum {
    SMALL = 6
};

typedef double Costs[SMALL][SMALL];

static double look_up(int row, int column, gpointer data) {
    return (*(Costs *)data)[row][column];
}

/* The least total over every way to seat the rows from `row` on. */
static double try_all(Costs costs, int row, int n_columns, unsigned taken) {
    if (row == SMALL)
        return 0;
    double least = PL_ASSIGN_UNPAIRED + try_all(costs, row + 1, n_columns, taken);
    for (int column = 0; column < n_columns; column++) {
        if (!(taken >> column & 1))
            least =
                fmin(least, costs[row][column] + try_all(costs, row + 1, n_columns, taken | 1U << column));
    }
    return least;
}

PL_TEST(small_assignments_are_optimal) {
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    const PlVec3 places[SMALL] = {{0}};
    for (int round = 0; round < 140; round++) {
        int n_columns = round % (SMALL + 1);
        Costs costs;
        for (int i = 0; i < SMALL * SMALL; i++)
            costs[i / SMALL][i % SMALL] = g_rand_int_range(random, 0, 4) ? g_rand_double(random) : INFINITY;
        g_autofree int *columns = pl_assign(places, SMALL, places, n_columns, look_up, &costs);
        double total = 0;
        for (int row = 0; row < SMALL; row++)
            total += columns[row] == PL_NONE ? PL_ASSIGN_UNPAIRED : costs[row][columns[row]];
        PL_ASSERT_NEAR(total, try_all(costs, 0, n_columns, 0), 1e-9);
    }
}

enum {
    SIDE = 50,
    LARGE = SIDE * SIDE
};

typedef struct {
    PlVec3 rows[LARGE], columns[LARGE];
    int asked;
} Grids;

static double squared_distance(int row, int column, gpointer data) {
    Grids *grids = data;
    grids->asked++;
    return pow(pl_vec_distance(grids->rows[row], grids->columns[column]) / SIDE, 2);
}

PL_TEST(a_large_shifted_grid_keeps_its_order_without_trying_every_pair) {
    g_autofree Grids *grids = g_new0(Grids, 1);
    for (int i = 0; i < LARGE; i++) {
        div_t place = div(i, SIDE);
        grids->rows[i] = pl_vec(place.rem, place.quot, 0);
        grids->columns[LARGE - 1 - i] = pl_vec(place.rem + 0.7, place.quot, 0);
    }
    g_autofree int *columns = pl_assign(grids->rows, LARGE, grids->columns, LARGE, squared_distance, grids);
    int kept = 0;
    for (int row = 0; row < LARGE; row++)
        kept += columns[row] == LARGE - 1 - row;
    PL_ASSERT_INT(kept, LARGE);
    PL_ASSERT(grids->asked < 40 * LARGE);
}
