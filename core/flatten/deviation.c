/* How far from exact a blank can be where it had to be stretched. */
#include "core/flatten/steps.h"

/* Chords that an edge is measured by, on the part and in the blank alike. */
static const int N_CHORDS = 24;

/* The place in a piece's neutral layer behind a point of one of its skins. */
static PlVec3 in_neutral_layer(const PlUnfolding *unfolding, int id, PlSkin skin, PlSample sample) {
    const PlSheet *sheet = unfolding->sheet;
    const PlSheetPiece *piece = &sheet->pieces[id];
    double k_factor = unfolding->charts[id].k_factor;
    double depth = piece->angle == 0 ? 0.5 : piece->up == (skin == PL_SKIN_TOP) ? k_factor : 1 - k_factor;
    return pl_vec_step(sample.point, sample.normals[0], -depth * sheet->thickness);
}

/* The most by which one of a piece's edges is longer or shorter in the blank, or by which it misses a rigid
 * neighbour. */
static double measure_piece(const PlUnfolding *unfolding, int piece) {
    const PlSheet *sheet = unfolding->sheet;
    const PlPart *part = unfolding->part;
    const PlChart *chart = unfolding->pieces[piece].chart;
    int face = pl_piece_main_face(sheet, piece);
    double most = 0;
    PL_EACH_LINK(link, sheet, piece) {
        const PlPlacement *other = &unfolding->pieces[sheet->links[link].piece];
        if (chart->kind != PL_CHART_SWEPT && !other->pressed)
            most = fmax(most, pl_chart_mismatch(chart, other->chart, link));
    }
    if (face == PL_NONE || part->faces[face].loops.count == 0)
        return most;
    PL_EACH_COEDGE(coedge, part, part->faces[face].loops.first) {
        PlVec3 last = {0, 0, 0};
        PlVec2 last_image = {0, 0};
        double gain = 0;
        for (int i = 0; i <= N_CHORDS; i++) {
            PlSample sample = pl_coedge_sample_at(part, coedge, (double)i / N_CHORDS);
            PlVec3 point = in_neutral_layer(unfolding, piece, sheet->faces[face].skin, sample);
            PlVec2 image = pl_chart_map(chart, sample.point).point;
            gain += i > 0 ? fabs(pl_vec2_distance(image, last_image) - pl_vec_distance(point, last)) : 0;
            last = point;
            last_image = image;
        }
        most = fmax(most, gain);
    }
    return most;
}

/* Stretches side by side add up. One that stands on another only continues it outward. */
double pl_unfolding_measure_deviation(const PlUnfolding *unfolding) {
    const PlSheet *sheet = unfolding->sheet;
    g_autofree double *beyond = g_new0(double, sheet->n_pieces);
    g_autofree double *by_feature = g_new0(double, unfolding->reading->features->len);
    double most = 0;
    for (int i = sheet->n_pieces - 1; i >= 0; i--) {
        int id = sheet->order[i], parent = sheet->pieces[id].parent;
        double own = unfolding->pieces[id].stretched ? fmax(measure_piece(unfolding, id), beyond[id]) : 0;
        if (parent != PL_NONE && unfolding->pieces[parent].stretched)
            beyond[parent] += own;
        else
            most = fmax(most, by_feature[MAX(pl_unfolding_feature(unfolding, id), 0)] += own);
    }
    return most;
}
