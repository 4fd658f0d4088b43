/* Chooses the root wall and the top skin. */
#include "core/recognize/sheet/structure/structure.h"

/* Walls whose areas differ by less than this share tie for the web. */
static const double TIE_SHARE = 0.02;

/* Sums of areas or turns that differ by less than this share are equal, and decide nothing. */
static const double EVEN_SHARE = 1e-4;

/* Of two walls of one size, the one with more on it is the better root, whatever the order of the faces. */
static bool is_better_root(const PlSheet *sheet, int piece, int best) {
    if (best == PL_NONE)
        return true;
    const PlSheetPiece *a = &sheet->pieces[piece], *b = &sheet->pieces[best];
    if (fabs(a->area - b->area) > EVEN_SHARE * b->area)
        return a->area > b->area;
    if (a->links.count != b->links.count)
        return a->links.count > b->links.count;
    return sheet->part->faces[pl_piece_face(sheet, piece)].coedges.count >
           sheet->part->faces[pl_piece_face(sheet, best)].coedges.count;
}

/* Whether single bends join a wall to two of at least this area, other than as the ramp of a step. */
static bool joins_two(const PlSheet *sheet, int wall, double area) {
    int first = PL_NONE;
    PL_EACH_LINK(link, sheet, wall) {
        int bend = sheet->links[link].piece;
        if (pl_piece_is_flat(sheet, bend))
            continue;
        PL_EACH_LINK(onward, sheet, bend) {
            int other = sheet->links[onward].piece;
            if (other == wall || other == first || !pl_piece_is_flat(sheet, other) ||
                sheet->pieces[other].area < area)
                continue;
            if (first == PL_NONE)
                first = other;
            else if (!pl_sheet_is_step(
                         sheet, first, wall, other,
                         pl_vec_angle(pl_piece_normal(sheet, first), pl_piece_normal(sheet, wall))))
                return true;
        }
    }
    return false;
}

int pl_sheet_choose_web(const PlSheet *sheet) {
    int largest = PL_NONE, largest_flat = PL_NONE, third = PL_NONE;
    PL_EACH_PIECE(piece, sheet) {
        if (pl_piece_face(sheet, piece) != PL_NONE && is_better_root(sheet, piece, largest))
            largest = piece;
        if (pl_piece_is_flat(sheet, piece) && is_better_root(sheet, piece, largest_flat))
            largest_flat = piece;
    }
    if (largest_flat == PL_NONE)
        return largest;

    double tie = (1 - TIE_SHARE) * sheet->pieces[largest_flat].area;
    PL_EACH_PIECE(piece, sheet)
        if (pl_piece_is_flat(sheet, piece) && is_better_root(sheet, piece, third) &&
            joins_two(sheet, piece, tie))
            third = piece;
    return third != PL_NONE ? third : largest_flat;
}

/* The share by which the bends that leave `from`, or all bends, go up rather than down. */
static double upward_share(const PlSheet *sheet, int from) {
    double up = 0, all = PL_TINY;
    PL_EACH_PIECE(id, sheet) {
        const PlSheetPiece *piece = &sheet->pieces[id];
        if (piece->straight && (from == PL_NONE || piece->parent == from)) {
            up += (piece->up ? 1 : -1) * piece->angle * piece->length;
            all += piece->angle * piece->length;
        }
    }
    return up / all;
}

bool pl_sheet_is_upside_down(const PlSheet *sheet, PlVec3 top) {
    const PlPart *part = sheet->part;
    const int *web = sheet->pieces[sheet->web].faces;
    PlVec3 normal = pl_sheet_top(sheet), facing = {0, 0, 0};
    PL_EACH_PIECE(piece, sheet)
        if (pl_piece_is_flat(sheet, piece))
            facing = pl_vec_step(facing, pl_piece_normal(sheet, piece), sheet->pieces[piece].area);
    double growth = part->faces[web[PL_SKIN_TOP]].area / part->faces[web[PL_SKIN_BOTTOM]].area - 1;

    /* The first of these that is not even decides, and a positive one says that the skins are swapped: the
     * side asked for, the outside of the bends, the outside of a rolled web or the side of a flat one that
     * countersinks and engraving take most from, and last the pose. */
    const double signs[] = {-pl_vec_dot(normal, pl_vec_unit(top)),
                            -pl_vec_dot(pl_vec_unit(facing), pl_vec_unit(top)),
                            upward_share(sheet, PL_NONE),
                            upward_share(sheet, sheet->web),
                            pl_piece_is_flat(sheet, sheet->web) ? growth : -growth,
                            -normal.z,
                            -normal.y,
                            -normal.x};
    for (size_t i = 0; i < G_N_ELEMENTS(signs); i++)
        if (fabs(signs[i]) > EVEN_SHARE)
            return signs[i] > 0;
    return false;
}
