/* What a die makes and a brake cannot: a bend that runs right round its wall. If much of the part lies deep
 * beyond one, metal has flowed there from all sides, and no unfolding gives its blank. */
#include "core/recognize/sheet/structure/structure.h"

/* In thicknesses: a pressing or a rim up to this deep takes its metal from close by. */
static const double DEEPEST_PRESSING = 6;

/* A drawn shell has at least this share of its sheet in walls that its shadow does not show. */
static const double LEAST_DRAWN_SHARE = 0.1;

/* Whether bends leave a wall all round the loop that a course starts from, with no rim between them as there
 * is between the flanges of a box. */
static bool runs_right_round(const PlSheet *sheet, int course) {
    const PlPart *part = sheet->part;
    int lead = sheet->courses->all[course].lead;
    if (sheet->courses->all[course].kind != PL_COURSE_BENDS ||
        !pl_piece_is_flat(sheet, sheet->pieces[lead].parent))
        return false;
    PL_EACH_COEDGE(coedge, part, part->coedges[pl_piece_threshold(sheet, lead, PL_SKIN_TOP)].loop) {
        int across = pl_sheet_across(sheet, coedge);
        if (across == PL_NONE || pl_sheet_across(sheet, pl_sheet_rim_next(sheet, coedge)) == PL_NONE ||
            sheet->courses->of_piece[across] <= sheet->courses->all[course].parent)
            return false;
    }
    return true;
}

typedef struct {
    const PlSurface *wall;
    double depth, upright; /* the second is an area */
} Shell;

static void measure_course(const PlSheet *sheet, int course, Shell *shell) {
    const PlPart *part = sheet->part;
    PL_EACH_COURSE_PIECE(piece, sheet, course) {
        int face = pl_piece_face(sheet, piece);
        if (face == PL_NONE)
            continue;
        PL_EACH_TRIANGLE(triangle, part, face) {
            const int *ids = part->triangles[triangle].nodes;
            PlVec3 corner = part->nodes[ids[0]].point;
            PlVec3 area = pl_vec_cross(pl_vec_sub(part->nodes[ids[1]].point, corner),
                                       pl_vec_sub(part->nodes[ids[2]].point, corner));
            shell->upright += (pl_vec_length(area) - fabs(pl_vec_dot(area, shell->wall->axis))) / 2;
        }
        PL_EACH_IN_SPAN(node, part->faces[face].nodes)
            shell->depth =
                fmax(shell->depth, fabs(pl_surface_distance(shell->wall, part->nodes[node].point)));
    }
    PL_EACH_CHILD_COURSE(child, sheet, course)
        measure_course(sheet, child, shell);
}

void pl_sheet_find_drawing(PlSheet *sheet) {
    const PlPart *part = sheet->part;
    double upright = 0;
    for (int course = 1; course < sheet->courses->count; course++) {
        if (!runs_right_round(sheet, course))
            continue;
        PL_EACH_COURSE_PIECE(piece, sheet, course)
            sheet->pieces[piece].drawn = true;
        int wall = sheet->pieces[sheet->courses->all[course].lead].parent;
        Shell shell = {&part->faces[pl_piece_face(sheet, wall)].surface, 0, 0};
        measure_course(sheet, course, &shell);
        bool rounded = sheet->pieces[sheet->courses->all[course].lead].outer_radius > 0;
        upright += rounded && pl_sheet_exceeds(sheet, shell.depth, DEEPEST_PRESSING * sheet->thickness)
                       ? shell.upright
                       : 0;
    }
    sheet->drawn = upright > LEAST_DRAWN_SHARE * part->volume / sheet->thickness;

    /* A bend that follows the free edge of a drawn wall all round is drawn too. */
    for (int i = 0; i < sheet->n_pieces; i++) {
        PlSheetPiece *piece = &sheet->pieces[sheet->order[i]];
        int course = sheet->courses->of_piece[sheet->order[i]];
        if (piece->parent == PL_NONE || !sheet->pieces[piece->parent].drawn)
            continue;
        const PlCourse *own = &sheet->courses->all[course];
        piece->drawn |= own->pieces.count >= sheet->courses->all[own->parent].pieces.count;
    }
}
