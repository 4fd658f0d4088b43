#include "core/recognize/sheet/features/curved.h"

#include "core/recognize/sheet/structure/curved.h"

/* A corner turns at least this far, and this many times as tightly as the rest of the contour. */
static const double LEAST_CORNER_TURN = PL_RADIANS(20), LEAST_CORNER_TIGHTENING = 3;

PlReach pl_flange_uneven_reach(const PlSheet *sheet, const PlRun *run, int wall) {
    const PlPart *part = sheet->part;
    PlSkin outer = pl_run_outer_skin(run);
    PlReach reach = {NAN};
    int face = sheet->pieces[wall].faces[outer], course = sheet->courses->of_piece[wall];
    if (run->count != 1 || fabs(run->turn) >= PL_LEAST_HEM || face == PL_NONE)
        return reach;
    g_autoptr(GArray) bends = pl_id_list_new();
    PL_EACH_COURSE_PIECE(bend, sheet, pl_course(sheet, course)->parent)
        pl_ids_add(bends, sheet->pieces[bend].faces[outer]);
    g_autoptr(GArray) entries = pl_wall_list_entries(part, face, bends);
    if (!entries)
        return reach;
    PL_EACH_PIECE_FACE(member, sheet, wall)
        pl_reach_face(&reach, part, entries, member);
    PL_EACH_LINK(link, sheet, wall) {
        int next = sheet->links[link].piece;
        if (sheet->pieces[next].parent == wall && sheet->pieces[next].angle != 0 &&
            sheet->courses->of_piece[next] != course &&
            pl_coedge_is_outer(part, pl_link_coedge(sheet, link, PL_SKIN_TOP)))
            pl_reach_point(&reach, part, entries, pl_bend_start(sheet, next).sharp);
    }
    return reach;
}

bool pl_flange_turns_corner(const PlSheet *sheet, int bend, int other) {
    double curvatures[] = {pl_piece_curvature(sheet, bend), pl_piece_curvature(sheet, other)};
    int tighter = curvatures[1] > curvatures[0];
    return curvatures[tighter] >= LEAST_CORNER_TIGHTENING * curvatures[!tighter] &&
           curvatures[tighter] * sheet->pieces[tighter ? other : bend].length >= LEAST_CORNER_TURN;
}

void pl_flange_set_twist(const PlSheetReader *reader, PlFeature *flange, const PlRun *run,
                         const GArray *stations) {
    const PlSheet *sheet = reader->sheet;
    if (run->count != 1 || flange->type != PL_FEATURE_FLANGE || reader->part->from_mesh)
        return;
    PlRange range = {INFINITY, -INFINITY};
    bool may_twist = false;
    for (guint i = 0; i < stations->len; i++) {
        int bend = g_array_index(stations, PlStation, i).bend,
            wall = g_array_index(stations, PlStation, i).wall;
        if (sheet->pieces[bend].faces[pl_run_outer_skin(run)] == PL_NONE ||
            pl_type_info(pl_piece_owner(reader, bend)->type)->form == PL_PROOF_OFFSET)
            continue;
        may_twist |= pl_piece_is(sheet, bend, PL_SURFACE_FREEFORM) ||
                     (wall != PL_NONE && pl_piece_face(sheet, wall) != PL_NONE &&
                      pl_wall_may_twist(reader->part, pl_piece_face(sheet, wall)));
        pl_bend_widen_range(reader->part, pl_piece_threshold(sheet, bend, pl_run_outer_skin(run)), &range);
    }
    if (!may_twist || !(range.high - range.low > PL_LEAST_TWIST))
        return;
    pl_feature_set_number(flange, PL_PARAM_ANGLE, PL_DEGREES((range.low + range.high) / 2));
    pl_feature_set_numbers(flange, PL_PARAM_ANGLE_RANGE,
                           (double[]){PL_DEGREES(range.low), PL_DEGREES(range.high)}, 2);
}
