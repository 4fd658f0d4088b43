/* Chooses the root wall and the top skin. */
#include "core/recognize/sheet/structure/structure.h"

/* Walls whose areas differ by less than this share tie for the web. */
static const double TIE_SHARE = 0.02;

/* Sums of areas or turns that differ by less than this share are equal, and decide nothing. */
static const double EVEN_SHARE = 1e-4;

/* A field is pressed out of a wall when bends make up this share of the loop round it. */
static const double LEAST_ENCLOSING_SHARE = 0.75;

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

static bool is_whole_flat(const PlSheet *sheet, int piece) {
    return pl_piece_is_flat(sheet, piece) && !pl_face_is_hem_wall(sheet, pl_piece_face(sheet, piece));
}

/* Whether `field` lies beyond an inner loop of a wall that is bent nearly all round. */
static bool encloses(const PlSheet *sheet, int wall, int loop, int field) {
    const PlPart *part = sheet->part;
    double length = pl_loop_length(part, loop), bent = 0;
    if (part->loops[loop].outer || length * length < 4 * PL_PI * sheet->pieces[field].area)
        return false;
    g_autoptr(GArray) reached = pl_id_list_new();
    g_autofree bool *seen = g_new0(bool, sheet->n_pieces);
    seen[wall] = true;
    PL_EACH_COEDGE(coedge, part, loop) {
        int across = pl_sheet_across(sheet, coedge);
        bent += across != PL_NONE ? pl_coedge_edge(part, coedge)->length : 0;
        if (across != PL_NONE && !seen[across]) {
            seen[across] = true;
            pl_ids_add(reached, across);
        }
    }
    PL_EACH_ID(piece, reached) {
        PL_EACH_LINK(link, sheet, piece) {
            if (!seen[sheet->links[link].piece])
                pl_ids_add(reached, sheet->links[link].piece);
            seen[sheet->links[link].piece] = true;
        }
    }
    return seen[field] && bent > LEAST_ENCLOSING_SHARE * length;
}

/* A pressed field may be larger than the rim round it, but the rim is what stays of the blank. */
static int find_frame(const PlSheet *sheet, int field) {
    int frame = field;
    double longest = 0;
    PL_EACH_PIECE(wall, sheet) {
        if (wall == field || !is_whole_flat(sheet, wall) || isnan(pl_piece_offset(sheet, field, wall)))
            continue;
        PL_EACH_LOOP(loop, sheet->part, pl_piece_face(sheet, wall)) {
            if (pl_loop_length(sheet->part, loop) > longest && encloses(sheet, wall, loop, field)) {
                longest = pl_loop_length(sheet->part, loop);
                frame = wall;
            }
        }
    }
    return frame;
}

/* Whether bends that all turn one way leave a wall right round, with no rim between them. */
static bool is_floor(const PlSheet *sheet, int wall) {
    const PlPart *part = sheet->part;
    int loop = part->faces[pl_piece_face(sheet, wall)].loops.first, hollow = 0;
    PL_EACH_COEDGE(coedge, part, loop) {
        const PlSurface *bend = &part->faces[part->coedges[coedge].neighbour].surface;
        if (pl_sheet_across(sheet, coedge) == PL_NONE || bend->kind == PL_SURFACE_PLANE ||
            pl_sheet_across(sheet, pl_sheet_rim_next(sheet, coedge)) == PL_NONE)
            return false;
        hollow += bend->hollow;
    }
    return hollow == 0 || hollow == part->loops[loop].coedges.count;
}

/* A side of a drawn shell may be larger than its floor, but it was drawn from that. */
static int find_floor(const PlSheet *sheet, int side) {
    PL_EACH_LINK(link, sheet, side) {
        int bend = sheet->links[link].piece;
        PL_EACH_LINK(onward, sheet, bend) {
            int wall = sheet->links[onward].piece;
            if (pl_coedge_is_outer(sheet->part, pl_link_coedge(sheet, link, PL_SKIN_TOP)) &&
                !pl_piece_is_flat(sheet, bend) && is_whole_flat(sheet, wall) && is_floor(sheet, wall) &&
                !is_floor(sheet, side))
                return wall;
        }
    }
    return side;
}

int pl_sheet_choose_web(const PlSheet *sheet) {
    int largest = PL_NONE, largest_flat = PL_NONE, third = PL_NONE;
    PL_EACH_PIECE(piece, sheet) {
        if (pl_piece_face(sheet, piece) != PL_NONE && is_better_root(sheet, piece, largest))
            largest = piece;
        if (is_whole_flat(sheet, piece) && is_better_root(sheet, piece, largest_flat))
            largest_flat = piece;
    }
    if (largest_flat == PL_NONE)
        return largest;

    double tie = (1 - TIE_SHARE) * sheet->pieces[largest_flat].area;
    PL_EACH_PIECE(piece, sheet)
        if (is_whole_flat(sheet, piece) && is_better_root(sheet, piece, third) &&
            joins_two(sheet, piece, tie))
            third = piece;
    return find_frame(sheet, find_floor(sheet, third != PL_NONE ? third : largest_flat));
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
