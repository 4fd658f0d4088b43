#include "core/feature/workpiece.h"

static void clear_row(gpointer data) {
    g_array_unref(((PlTurningRow *)data)->faces);
}

PlWorkpiece *pl_workpiece_new(void) {
    PlWorkpiece *workpiece = g_new0(PlWorkpiece, 1);
    workpiece->turning = g_array_new(FALSE, FALSE, sizeof(PlTurningRow));
    g_array_set_clear_func(workpiece->turning, clear_row);
    workpiece->section = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    return workpiece;
}

void pl_workpiece_free(PlWorkpiece *workpiece) {
    g_array_unref(workpiece->turning);
    g_ptr_array_unref(workpiece->section);
    g_free(workpiece);
}
