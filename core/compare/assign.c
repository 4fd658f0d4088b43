/* Shortest augmenting paths with potentials, on a sparse graph. */
#include "core/compare/assign.h"

#include "core/model/query/tree.h"

enum {
    ALL_PAIRS = 1 << 16,    /* up to this many pairs, every one is offered */
    NEIGHBOURS = 12,        /* beyond it, this many to each row */
    MAX_PATH_SEARCH = 1024, /* columns that one search may settle before its row waits for the next round */
    MAX_ROUNDS = 8,
};

typedef struct {
    int column;
    double cost;
} Arc;

typedef struct {
    int row; /* that holds it, or PL_NONE */
    double price;
    int search; /* the last row whose search reached it; the rest holds for that search */
    int from;   /* the row by which it was reached, at `cost` */
    double cost, distance;
    bool settled;
} Column;

typedef struct {
    PlSpan arcs;
    int column;  /* or PL_NONE */
    double cost; /* of holding it */
} Row;

/* After the true columns come stand-ins, one for each row, for going without. */
typedef struct {
    Row *rows;
    Column *columns;
    GArray *arcs;    /* of Arc */
    GArray *heap;    /* of Arc, with distances as costs */
    GArray *settled; /* of int */
} Graph;

static void heap_push(GArray *heap, Arc entry) {
    g_array_set_size(heap, heap->len + 1);
    Arc *entries = (Arc *)heap->data;
    guint at = heap->len - 1;
    for (; at > 0 && entries[(at - 1) / 2].cost > entry.cost; at = (at - 1) / 2)
        entries[at] = entries[(at - 1) / 2];
    entries[at] = entry;
}

static Arc heap_pop(GArray *heap) {
    Arc *entries = (Arc *)heap->data;
    guint count = heap->len - 1, at = 0;
    Arc top = entries[0], last = entries[count];
    for (guint child = 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && entries[child + 1].cost < entries[child].cost;
        if (entries[child].cost >= last.cost)
            break;
        entries[at] = entries[child];
    }
    entries[at] = last;
    g_array_set_size(heap, count);
    return top;
}

static void reach_from(Graph *graph, int search, int row, double distance) {
    PL_EACH_IN_SPAN(id, graph->rows[row].arcs) {
        Arc arc = g_array_index(graph->arcs, Arc, id);
        Column *column = &graph->columns[arc.column];
        double total = distance + arc.cost + column->price;
        if (column->search == search && (column->settled || column->distance <= total))
            continue;
        *column = (Column){column->row, column->price, search, row, arc.cost, total, false};
        heap_push(graph->heap, (Arc){arc.column, total});
    }
}

/* Dijkstra's search from a row to the nearest free column, through columns that are held. */
static int find_free_column(Graph *graph, int start) {
    g_array_set_size(graph->heap, 0);
    g_array_set_size(graph->settled, 0);
    reach_from(graph, start, start, 0);
    while (graph->heap->len > 0 && graph->settled->len < MAX_PATH_SEARCH) {
        int id = heap_pop(graph->heap).column;
        Column *column = &graph->columns[id];
        if (column->settled)
            continue;
        if (column->row == PL_NONE)
            return id;
        column->settled = true;
        g_array_append_val(graph->settled, id);
        reach_from(graph, start, column->row,
                   column->distance - graph->rows[column->row].cost - column->price);
    }
    return PL_NONE;
}

static void seat_row(Graph *graph, int start) {
    int id = find_free_column(graph, start);
    if (id == PL_NONE)
        return;

    /* Raise the prices of the contested columns, then move each row on the path one place along. */
    for (guint i = 0; i < graph->settled->len; i++) {
        Column *column = &graph->columns[g_array_index(graph->settled, int, i)];
        column->price += graph->columns[id].distance - column->distance;
    }
    while (id != PL_NONE) {
        Column *column = &graph->columns[id];
        Row *row = &graph->rows[column->from];
        int vacated = row->column;
        *row = (Row){row->arcs, id, column->cost};
        column->row = column->from;
        id = vacated;
    }
}

typedef struct {
    const PlVec3 *points;
    PlVec3 centre;
    Arc nearest[NEIGHBOURS + 1]; /* ascending, with distances as costs */
    int count;
    double reach;
} Neighbours;

static void note_neighbour(int column, gpointer data) {
    Neighbours *found = data;
    Arc entry = {column, pl_vec_distance(found->points[column], found->centre)};
    int at = found->count;
    for (; at > 0 && found->nearest[at - 1].cost > entry.cost; at--)
        found->nearest[at] = found->nearest[at - 1];
    found->nearest[at] = entry;
    found->count = MIN(found->count + 1, NEIGHBOURS);
    if (found->count == NEIGHBOURS)
        found->reach = found->nearest[NEIGHBOURS - 1].cost - PL_TINY;
}

typedef struct {
    const PlVec3 *rows, *columns;
    int n_rows, n_columns;
    PlCostFunc cost;
    gpointer data;
    int *partners; /* of the rows */
} Problem;

static void offer(Graph *graph, int column, double cost) {
    Arc arc = {column, cost};
    if (cost <= PL_ASSIGN_UNPAIRED)
        g_array_append_val(graph->arcs, arc);
}

static void offer_columns(const Problem *problem, Graph *graph, int row, const PlBoxTree *tree,
                          const GArray *spare) {
    int first = (int)graph->arcs->len;
    Neighbours found = {.points = problem->columns, .centre = problem->rows[row], .reach = INFINITY};
    if (tree)
        pl_box_tree_walk_near(tree, found.centre, &found.reach, note_neighbour, &found);
    for (int i = 0; i < (tree ? found.count : (int)spare->len); i++) {
        int column = tree ? found.nearest[i].column : g_array_index(spare, int, i);
        offer(graph, column, problem->cost(row, column, problem->data));
    }
    offer(graph, problem->n_columns + row, PL_ASSIGN_UNPAIRED);
    graph->rows[row] = (Row){{first, (int)graph->arcs->len - first}, PL_NONE, 0};
}

/* Assigns among the rows and columns that are still free. Returns whether another round could add more. */
static bool assign_round(const Problem *problem) {
    g_autofree PlBox *boxes = g_new(PlBox, problem->n_columns);
    for (int column = 0; column < problem->n_columns; column++)
        boxes[column] = (PlBox){problem->columns[column], problem->columns[column]};
    for (int row = 0; row < problem->n_rows; row++) {
        if (problem->partners[row] != PL_NONE)
            boxes[problem->partners[row]] = pl_box_empty();
    }
    g_autoptr(GArray) spare = g_array_new(false, false, sizeof(int));
    for (int column = 0; column < problem->n_columns; column++) {
        if (boxes[column].min.x <= boxes[column].max.x)
            g_array_append_val(spare, column);
    }
    gint64 free_rows = problem->n_rows - (problem->n_columns - (int)spare->len);
    g_autoptr(PlBoxTree) tree =
        free_rows * spare->len > ALL_PAIRS ? pl_box_tree_new(boxes, problem->n_columns) : NULL;

    g_autofree Row *rows = g_new(Row, problem->n_rows);
    g_autofree Column *columns = g_new(Column, problem->n_columns + problem->n_rows);
    g_autoptr(GArray) arcs = g_array_new(false, false, sizeof(Arc));
    g_autoptr(GArray) heap = g_array_new(false, false, sizeof(Arc));
    g_autoptr(GArray) settled = g_array_new(false, false, sizeof(int));
    Graph graph = {rows, columns, arcs, heap, settled};
    for (int column = 0; column < problem->n_columns + problem->n_rows; column++)
        columns[column] = (Column){.row = PL_NONE, .search = PL_NONE};
    for (int row = 0; row < problem->n_rows; row++) {
        if (problem->partners[row] == PL_NONE) {
            offer_columns(problem, &graph, row, tree, spare);
            seat_row(&graph, row);
        }
    }

    bool progress = false;
    for (int column = 0; column < problem->n_columns; column++) {
        if (columns[column].row != PL_NONE) {
            problem->partners[columns[column].row] = column;
            progress = true;
        }
    }
    return tree && progress;
}

int *pl_assign(const PlVec3 *rows, int n_rows, const PlVec3 *columns, int n_columns, PlCostFunc cost,
               gpointer data) {
    Problem problem = {rows, columns, n_rows, n_columns, cost, data, g_new(int, n_rows)};
    for (int row = 0; row < n_rows; row++)
        problem.partners[row] = PL_NONE;
    for (int round = 0; round < MAX_ROUNDS && assign_round(&problem);)
        round++;
    return problem.partners;
}
