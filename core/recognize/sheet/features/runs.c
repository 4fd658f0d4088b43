/* Follows courses from one wall to the next. */
#include "core/recognize/sheet/features/reader.h"

static int widest_child(const PlSheet *sheet, int course) {
    int widest = PL_NONE;
    PL_EACH_CHILD_COURSE(child, sheet, course)
        if (pl_course(sheet, child)->kind != PL_COURSE_RIB &&
            (widest == PL_NONE ||
             pl_course_lead(sheet, child)->length > pl_course_lead(sheet, widest)->length))
            widest = child;
    return widest;
}

PlRun pl_run_from(const PlSheet *sheet, int course) {
    PlRun run = {course, course, PL_NONE, 0, 0, 0};
    double one_way = 0;
    for (; course != PL_NONE && pl_course(sheet, course)->kind == PL_COURSE_BENDS;
         course = widest_child(sheet, course)) {
        const PlSheetPiece *bend = pl_course_lead(sheet, course);
        one_way = bend->angle + (bend->up == pl_course_lead(sheet, run.last)->up ? one_way : 0);
        run.steepest = fmax(run.steepest, one_way);
        run.turn += bend->up ? bend->angle : -bend->angle;
        run.last = course;
        run.count++;
    }
    run.walls = course;

    return run;
}

double pl_bend_setback(const PlSheetPiece *bend) {
    return bend->outer_radius * (bend->angle < PL_LEAST_HEM ? tan(bend->angle / 2) : 1);
}

PlBendStart pl_bend_start(const PlSheet *sheet, int bend) {
    const PlSheetPiece *piece = &sheet->pieces[bend];
    PlSample middle = pl_coedge_sample_at(
        sheet->part, pl_piece_threshold(sheet, bend, piece->up ? PL_SKIN_BOTTOM : PL_SKIN_TOP), 0.5);
    PlVec3 heading = pl_vec_negate(pl_sample_inward(middle));
    return (PlBendStart){middle.point, heading, middle.normals[0],
                         pl_vec_step(middle.point, heading, pl_bend_setback(piece))};
}

void pl_sheet_trace_courses(const PlSheet *sheet, int from, int to, GArray *path) {
    guint first = path->len;
    for (int course = to; course != from && course != PL_NONE; course = pl_course(sheet, course)->parent)
        g_array_insert_val(path, first, pl_course(sheet, course)->lead);
}

void pl_sheet_list_course(const PlSheet *sheet, int course, GArray *pieces) {
    PlSpan span = pl_course(sheet, course)->pieces;
    g_array_append_vals(pieces, sheet->order + span.first, span.count);
}
