#include "core/feature/workpiece.h"

static void clear_row(gpointer data) {
    g_array_unref(((PlTurningRow *)data)->faces);
}

PlWorkpiece *pl_workpiece_new(void) {
    PlWorkpiece *workpiece = g_new0(PlWorkpiece, 1);
    workpiece->turning = g_array_new(FALSE, FALSE, sizeof(PlTurningRow));
    g_array_set_clear_func(workpiece->turning, clear_row);
    return workpiece;
}

void pl_workpiece_free(PlWorkpiece *workpiece) {
    g_array_unref(workpiece->turning);
    g_clear_pointer(&workpiece->section, pl_diagram_free);
    g_free(workpiece);
}
