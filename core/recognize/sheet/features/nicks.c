/* Tells a cut that only happens to touch a pressing from the slit or the opening that it was formed from. */
#include "core/proof/sheet/rim.h"
#include "core/recognize/sheet/features/reader.h"

/* Nicks take less than this share of the bends round a pressing. A louver's slit spans 0.6 of its bends or
 * more. */
static const double MOST_NICKED_SHARE = 0.35;

/* In thicknesses: an opening whose shadow is narrower than this on average is a slit. */
static const double WIDEST_SLIT = 0.1;

/* The mean width of the shadow that a rim casts on a wall. */
static double shadow_width(const PlSheet *sheet, int first, PlVec3 up) {
    const PlPart *part = sheet->part;
    PlVec3 origin = pl_coedge_sample(part, first, 0).point;
    double area = 0, length = PL_TINY;
    int coedge = first, steps = 0;
    do {
        for (int i = 1; i < pl_coedge_edge(part, coedge)->samples.count; i++) {
            PlVec3 from = pl_vec_sub(pl_coedge_sample(part, coedge, i - 1).point, origin);
            PlVec3 to = pl_vec_sub(pl_coedge_sample(part, coedge, i).point, origin);
            area += pl_vec_dot(pl_vec_cross(from, to), up) / 2;
            length += pl_vec_length(pl_vec_reject(pl_vec_sub(to, from), up));
        }
        coedge = pl_sheet_rim_next(sheet, coedge);
    } while (coedge != first && ++steps < part->n_coedges);
    return -2 * area / length;
}

bool pl_sheet_is_nicked(const PlSheetReader *reader, int loop) {
    const PlSheet *sheet = reader->sheet;
    const PlPart *part = reader->part;
    double bent = 0, spanned = 0;
    PL_EACH_COEDGE(coedge, part, loop) {
        if (pl_sheet_across(sheet, coedge) == PL_NONE)
            continue;
        bent += pl_coedge_edge(part, coedge)->length;
        int cut = pl_coedge_next(part, coedge), beyond = cut;
        if (pl_sheet_across(sheet, cut) != PL_NONE)
            continue;
        while (pl_sheet_across(sheet, beyond) == PL_NONE)
            beyond = pl_coedge_next(part, beyond);
        PlSample start = pl_coedge_sample(part, cut, 0);
        spanned += pl_vec_distance(start.point, pl_coedge_sample(part, beyond, 0).point);
        if (shadow_width(sheet, cut, start.normals[0]) < WIDEST_SLIT * sheet->thickness)
            return false;
    }

    /* The hinges of tabs in a window do not close round anything. */
    g_autoptr(GArray) coedges = pl_id_list_new();
    PL_EACH_COEDGE(coedge, part, loop)
        if (pl_sheet_across(sheet, coedge) != PL_NONE)
            pl_ids_add(coedges, coedge);
    g_autoptr(GArray) rim = pl_rim_of_footprint(reader->reading, coedges);
    double curved = 0;
    for (guint i = 0; i < rim->len; i++) {
        const PlRimStep *step = pl_rim_step(rim, i), *next = pl_rim_step(rim, (i + 1) % rim->len);
        if (step->coedge != PL_NONE)
            curved += pl_vec_angle(step->from.tangent,
                                   next->coedge != PL_NONE ? next->from.tangent : step->to.tangent);
    }
    return spanned < MOST_NICKED_SHARE * bent && curved > PL_PI / 2;
}

static bool borders_cut(const PlSheet *sheet, int piece, int cut) {
    PL_EACH_PIECE_FACE(face, sheet, piece)
        PL_EACH_FACE_COEDGE(coedge, sheet->part, face)
            if (pl_coedge_is_outer(sheet->part, coedge) &&
                sheet->faces[sheet->part->coedges[coedge].neighbour].cut == cut)
                return true;
    return false;
}

/* A free edge runs along most of the pieces that nothing lies beyond, and along fewer of the others. */
bool pl_sheet_ends_pressing(const PlSheetReader *reader, int cut, const GArray *pieces) {
    const PlSheet *sheet = reader->sheet;
    int last = 0, last_cut = 0, others_cut = 0;
    PL_EACH_ID(piece, pieces) {
        bool is_last = sheet->pieces[piece].members.count > 0;
        PL_EACH_LINK(link, sheet, piece) {
            int next = sheet->links[link].piece;
            is_last &= sheet->pieces[next].parent != piece ||
                       sheet->courses->of_piece[next] == sheet->courses->of_piece[piece] ||
                       !pl_coedge_is_outer(sheet->part, pl_link_coedge(sheet, link, PL_SKIN_TOP));
        }
        last += is_last;
        *(is_last ? &last_cut : &others_cut) += borders_cut(sheet, piece, cut);
    }
    return 2 * last_cut > last && others_cut < last_cut;
}
