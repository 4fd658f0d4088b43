/* Folds the blank by its bend lines and its bend table alone, from the web outward, and lays each wall and
 * bend on the solid. Past a piece that no row describes, such as a cone or a stretched flange, it takes up
 * the solid's place again. */
#include "core/flatten/proof/trial.h"

/* A face is laid on the solid at no more corners than this. */
static const int MOST_CORNERS = 12;

static PlVec3 in_frame(const PlTransform *frame, PlVec2 place) {
    return pl_transform_point(frame, pl_vec(place.x, place.y, 0));
}

/* The frame that lays the blank flat against a place of a piece. */
static PlTransform touch(const PlFlat *flat, int piece, PlVec3 point, PlVec2 *place) {
    *place = pl_flat_locate(flat, piece, point);
    PlVec3 origin = pl_flat_lift(flat, piece, point, pl_vec2(0, 0));
    PlVec3 x = pl_vec_sub(pl_flat_lift(flat, piece, point, pl_vec2(1, 0)), origin);
    PlVec3 y = pl_vec_sub(pl_flat_lift(flat, piece, point, pl_vec2(0, 1)), origin);
    return (PlTransform){x, y, pl_vec_cross(x, y), origin};
}

/* The frame of the sheet so far into a bend, which may be negative. */
static PlTransform turn_through(const PlHinge *hinge, double distance, double angle) {
    const PlTransform *frame = &hinge->frame;
    PlVec3 onward = pl_transform_direction(frame, pl_vec(hinge->onward.x, hinge->onward.y, 0));
    PlVec3 axis = pl_vec_cross(onward, frame->z);
    PlVec3 centre =
        pl_vec_step(in_frame(frame, hinge->start), frame->z, copysign(hinge->radius, hinge->angle));
    PlVec3 origin = pl_vec_sub(pl_vec_step(frame->origin, onward, -distance), centre);
    return (PlTransform){pl_vec_rotate(frame->x, axis, angle), pl_vec_rotate(frame->y, axis, angle),
                         pl_vec_rotate(frame->z, axis, angle),
                         pl_vec_add(centre, pl_vec_rotate(origin, axis, angle))};
}

PlNode pl_trial_fold(const PlTrial *trial, int piece, PlVec2 place) {
    const PlHinge *hinge = &trial->hinges[piece];
    PlTransform frame = hinge->frame;
    if (hinge->angle != 0) {
        double distance = pl_vec2_dot(pl_vec2_sub(place, hinge->start), hinge->onward);
        distance = piece == trial->sheet->web ? distance : CLAMP(distance, 0, hinge->allowance);
        frame = turn_through(hinge, distance, hinge->angle * distance / fmax(hinge->allowance, PL_TINY));
    }
    return (PlNode){in_frame(&frame, place), frame.z};
}

/* Starts where the parent ends, if that is known. */
static void start_hinge(const PlTrial *trial, int id, bool from_parent) {
    const PlSheet *sheet = trial->sheet;
    const PlSheetPiece *piece = &sheet->pieces[id];
    PlHinge *hinge = &trial->hinges[id];
    const PlHinge *parent = piece->parent == PL_NONE ? NULL : &trial->hinges[piece->parent];
    if (from_parent && parent && parent->known && (parent->angle == 0 || piece->parent != sheet->web)) {
        hinge->frame =
            parent->angle == 0 ? parent->frame : turn_through(parent, parent->allowance, parent->angle);
        hinge->anchor = parent->anchor;
        return;
    }
    PlVec3 point =
        parent
            ? pl_border_at(sheet, id, piece->entry, 0.5).point
            : pl_piece_settle(sheet, id, pl_face_interior(trial->part, pl_piece_main_face(sheet, id)).point)
                  .point;
    hinge->frame = touch(trial->flat, id, point, &hinge->anchor);
}

/* A rolled web is laid on from the middle of its face, and goes both ways from there. */
static void bend_hinge(const PlTrial *trial, int id, const PlFlatItem *line) {
    const PlSheet *sheet = trial->sheet;
    const PlBendRow *row = &g_array_index(trial->flat->reading->bends, PlBendRow, line->bend);
    PlHinge *hinge = &trial->hinges[id];
    PlPathSpan span = pl_path_span(line->path, 0);
    hinge->onward = pl_vec2_left(pl_span_direction(span, 0));
    hinge->angle = PL_RADIANS(row->angle) * (row->up ? 1 : -1);
    hinge->radius = row->inner_radius + sheet->thickness / 2;
    hinge->allowance = PL_RADIANS(row->angle) *
                       (row->inner_radius + pl_flat_k_factor(trial->flat, line->bend) * sheet->thickness);
    hinge->start = hinge->anchor;
    if (id == sheet->web)
        return;
    PlBorder entry = pl_border_at(sheet, id, sheet->pieces[id].entry, 0.5);
    int parent = sheet->pieces[id].parent;
    PlVec2 inward = pl_vec2_left(pl_vec2_sub(
        pl_flat_locate(trial->flat, parent, pl_vec_step(entry.point, entry.tangent, trial->slack)),
        pl_flat_locate(trial->flat, parent, entry.point)));
    hinge->onward = pl_vec2_scale(hinge->onward, pl_vec2_dot(inward, hinge->onward) < 0 ? -1 : 1);
    hinge->start = pl_vec2_step(span.from, hinge->onward, -hinge->allowance / 2);
}

/* Returns false, with the corner that is missed, unless the piece comes to lie on its face. The faces of a
 * fold are not a thickness apart, and those of a mitre are trimmed, so there the next wall tells. */
static bool lies_on_solid(const PlTrial *trial, int id, PlVec3 *corner) {
    const PlPart *part = trial->part;
    int face = pl_piece_main_face(trial->sheet, id);
    if (trial->unfolding->charts[id].kind == PL_CHART_FOLD || trial->unfolding->charts[id].trimmed)
        return true;
    PlSpan coedges = part->loops[part->faces[face].loops.first].coedges;
    for (int i = 0; i < coedges.count; i += 1 + coedges.count / MOST_CORNERS) {
        *corner =
            pl_piece_settle(trial->sheet, id, part->vertices[pl_coedge_start(part, coedges.first + i)]).point;
        PlVec2 place = pl_flat_locate(trial->flat, id, *corner);
        double room =
            trial->slack + part->angle_tolerance * pl_vec2_distance(place, trial->hinges[id].anchor);
        if (!(pl_vec_distance(pl_trial_fold(trial, id, place).point, *corner) <= room))
            return false;
    }
    return true;
}

static bool needs_row(const PlTrial *trial, int id) {
    const PlSheetPiece *piece = &trial->sheet->pieces[id];
    return piece->straight && piece->angle != 0 && !piece->drawn && piece->kind == PL_PIECE_BEND &&
           !pl_face_is_pressed(trial->flat->reading, pl_piece_main_face(trial->sheet, id));
}

static void refold_piece(const PlTrial *trial, int id, const PlFlatItem *line) {
    const PlPlacement *placement = &trial->unfolding->pieces[id];
    PlChartKind kind = placement->chart->kind;
    const PlSheet *sheet = trial->sheet;
    int feature = line ? line->feature : pl_unfolding_feature(trial->unfolding, id);
    if (placement->pressed || placement->stretched)
        return;
    if (!line && needs_row(trial, id))
        pl_trial_fail(trial, PL_FLAW_UNLISTED_BEND, feature, id,
                      pl_border_at(sheet, id, sheet->pieces[id].entry, 0.5).point);
    bool bends = line && (kind == PL_CHART_CYLINDER || kind == PL_CHART_FOLD) &&
                 (id == sheet->web || sheet->pieces[id].straight);
    if (kind != PL_CHART_PLANE && !bends)
        return;

    /* After a miss it starts afresh, so that one wrong row is blamed once. */
    PlVec3 corner;
    for (int afresh = 0; afresh < 2 && !trial->hinges[id].known; afresh++) {
        start_hinge(trial, id, !afresh);
        if (bends)
            bend_hinge(trial, id, line);
        trial->hinges[id].known = lies_on_solid(trial, id, &corner);
        if (!trial->hinges[id].known)
            pl_trial_fail(trial, PL_FLAW_MISFOLD, feature, id, corner);
    }
}

void pl_trial_refold(const PlTrial *trial) {
    const PlFlat *flat = trial->flat;
    g_autofree const PlFlatItem **lines = g_new0(const PlFlatItem *, trial->sheet->n_pieces);
    PL_EACH_FLAT_ITEM(id, flat)
        if (pl_flat_item(flat, id)->bend != PL_NONE)
            lines[g_array_index(flat->reading->bends, PlBendRow, pl_flat_item(flat, id)->bend).piece] =
                pl_flat_item(flat, id);
    for (int i = 0; i < trial->sheet->n_pieces; i++)
        refold_piece(trial, trial->sheet->order[i], lines[trial->sheet->order[i]]);
}
