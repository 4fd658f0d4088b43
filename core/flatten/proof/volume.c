/* Holds the blank's area against the solid's volume. Bending keeps the volume; whatever else is done to the
 * sheet may add or take no more than its own faces enclose. */
#include "core/flatten/proof/trial.h"

/* The share of the volume that rounding and a thickness given to few digits may be off by. */
static const double VOLUME_SHARE = 0.005;

/* The share by which a flange or a rim may have been stretched. */
static const double STRETCH_SHARE = 0.25;

/* The shadow that a face casts on a piece of the sheet, and how far it lies outside that piece at most. */
typedef struct {
    double area, excess;
    int piece;
    PlVec3 farthest;
} Shadow;

static Shadow cast_shadow(const PlTrial *trial, int face) {
    const PlPart *part = trial->part;
    Shadow shadow = {0, 0, trial->sheet->web};
    PL_EACH_TRIANGLE(triangle, part, face) {
        const int *ids = part->triangles[triangle].nodes;
        PlVec3 a = part->nodes[ids[0]].point, b = part->nodes[ids[1]].point, c = part->nodes[ids[2]].point;
        PlVec3 middle = pl_vec_lerp(a, pl_vec_lerp(b, c, 0.5), 2.0 / 3);
        int piece = pl_unfolding_locate(trial->unfolding, face, middle);
        const PlChart *chart = trial->unfolding->pieces[piece].chart;
        shadow.area += fabs(pl_vec_dot(pl_vec_cross(pl_vec_sub(b, a), pl_vec_sub(c, a)),
                                       pl_chart_map(chart, middle).normal)) /
                       2;
        double excess = chart->kind == PL_CHART_PLANE && !trial->unfolding->pieces[piece].pressed
                            ? pl_chart_excess(chart, middle)
                            : 0;
        if (excess > shadow.excess)
            shadow = (Shadow){shadow.area, excess, piece, middle};
    }
    return shadow;
}

/* Most faces of cuts go square from skin to skin, which their edges tell. */
static bool is_square_cut(const PlTrial *trial, int face) {
    bool touches[2] = {false, false};
    PL_EACH_FACE_COEDGE(coedge, trial->part, face) {
        PlSkin skin = trial->sheet->faces[trial->part->coedges[coedge].neighbour].skin;
        if (skin != PL_SKIN_NONE &&
            fabs(pl_coedge_edge(trial->part, coedge)->angle - PL_PI / 2) <= PL_SMOOTH_ANGLE)
            touches[skin] = true;
    }
    return touches[PL_SKIN_TOP] && touches[PL_SKIN_BOTTOM];
}

/* How much a face may add to the volume or take from it. One that is only said to be an edge must lie in the
 * sheet. */
static double weigh_face(const PlTrial *trial, int face) {
    const PlSheet *sheet = trial->sheet;
    const PlReading *reading = trial->flat->reading;
    const PlSheetFace *own = &sheet->faces[face];
    int feature = reading->faces[face].feature;
    double area = trial->part->faces[face].area, thickness = sheet->thickness;
    if (own->skin != PL_SKIN_NONE) {
        const PlPlacement *placement = &trial->unfolding->pieces[own->piece];
        bool rim = feature != PL_NONE && pl_type_has_bent_rim(pl_reading_feature(reading, feature)->type);
        double change = placement->pressed || own->displaced ? area - cast_shadow(trial, face).area : 0;
        return (change + (placement->stretched || rim ? STRETCH_SHARE * area : 0)) * thickness / 2;
    }
    if (is_square_cut(trial, face))
        return 0;
    Shadow shadow = cast_shadow(trial, face);
    const PlTypeInfo *type =
        feature == PL_NONE ? NULL : pl_type_info(pl_reading_feature(reading, feature)->type);
    bool named = type && (type->flags & (PL_TYPE_HOLE | PL_TYPE_PRESSED) || type->form == PL_PROOF_HARDWARE);
    if (!named && sheet->cuts[own->cut].kind != PL_CUT_BLIND && shadow.excess > thickness + trial->slack)
        pl_trial_fail(trial, PL_FLAW_STRAY_METAL, feature, shadow.piece, shadow.farthest);
    return shadow.area * fmax(thickness, shadow.excess);
}

/* Seams at solid corners, and folds whose outside is not a thickness from their inside. */
static double weigh_corners(const PlTrial *trial) {
    const PlSheet *sheet = trial->sheet;
    double volume = 0, thickness = sheet->thickness;
    PL_EACH_EDGE(edge, trial->part)
        volume += sheet->seams[edge] ? thickness * thickness * trial->part->edges[edge].length : 0;
    PL_EACH_PIECE(id, sheet) {
        const PlSheetPiece *piece = &sheet->pieces[id];
        double half = fmin(piece->angle, PL_LEAST_HEM) / 2, outer = piece->inner_radius + thickness;
        if (!trial->unfolding->pieces[id].pressed && pl_piece_is_fold(sheet, id))
            volume += fabs(outer * outer - piece->outer_radius * piece->outer_radius) * (tan(half) - half) *
                      piece->length;
    }
    return volume;
}

/* The area that bends lose in the blank, since their neutral layer lies inside the middle. */
static double bend_loss(const PlTrial *trial) {
    const PlSheet *sheet = trial->sheet;
    double loss = 0;
    PL_EACH_PIECE(id, sheet) {
        const PlSheetPiece *piece = &sheet->pieces[id];
        const int *faces = piece->faces;
        if (trial->unfolding->pieces[id].pressed ||
            trial->unfolding->pieces[id].chart->kind == PL_CHART_PLANE)
            continue;

        /* The skins differ by the thickness for each radian and unit of length. */
        double gain = pl_piece_is_fold(sheet, id) || faces[0] == PL_NONE || faces[1] == PL_NONE
                          ? piece->angle * piece->length * sheet->thickness
                          : fabs(trial->part->faces[faces[0]].area - trial->part->faces[faces[1]].area);
        loss += (0.5 - trial->unfolding->charts[id].k_factor) * gain;
    }
    return loss;
}

void pl_trial_weigh(const PlTrial *trial) {
    const PlFlat *flat = trial->flat;
    const PlPart *part = trial->part;
    double thickness = trial->sheet->thickness, area = bend_loss(trial), length = 0;
    double room = weigh_corners(trial) + (VOLUME_SHARE + part->tolerance / thickness) * part->volume;
    PL_EACH_FLAT_ITEM(id, flat) {
        const PlFlatItem *item = pl_flat_item(flat, id);
        area += item->layer <= PL_LAYER_INTERIOR ? pl_path_area(item->path) : 0;
        length += item->layer <= PL_LAYER_INTERIOR ? pl_path_length(item->path) : 0;
        room += item->layer == PL_LAYER_SLIT && item->path->closed
                    ? fabs(pl_path_area(item->path)) * thickness
                    : 0;
    }
    room += length * thickness * trial->unfolding->tolerance;
    PL_EACH_FACE(face, part)
        room += weigh_face(trial, face);
    if (!(fabs(area * thickness - part->volume) <= room))
        pl_trial_fail(trial, PL_FLAW_AREA, PL_NONE, trial->sheet->web,
                      part->faces[pl_piece_main_face(trial->sheet, trial->sheet->web)].centroid);
}
