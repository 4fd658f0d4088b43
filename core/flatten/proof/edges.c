/* Looks through the thickness on both sides of every cut of the blank, and of every edge of the solid. Where
 * one has metal the other must. */
#include "core/flatten/proof/trial.h"
#include "core/model/query.h"
#include "core/model/query/tree.h"

/* A face of a cut is looked past at no more edges than this. */
static const int MOST_LOOKS = 4;

/* A look that fails is tried again this many times as far from the edge, and narrow metal is sought this
 * close. */
static const double SECOND_LOOK = 3, CLOSE_LOOK = 0.05;

/* In thicknesses: how far an edge may be out where a sharp bend opens, or metal is pressed or stretched. */
static const double LOOSE_EDGE = 2;

/* Triangles cut across a curve by this share of its radius. */
static const double SAG_SHARE = PL_CHORD_ANGLE * PL_CHORD_ANGLE / 8;

/* Whether metal lies on the line through the thickness at a place halfway through it. */
static bool meets_metal(const PlTrial *trial, PlNode place, double margin, int *face) {
    double reach = trial->sheet->thickness / 2 + margin;
    PlHit hit;
    bool met = pl_part_cast_ray(trial->part, place.point, place.normal, -reach, reach, PL_NONE, &hit);
    *face = met ? hit.face : PL_NONE;
    return met;
}

static double margin_on(const PlTrial *trial, int piece) {
    return trial->slack + SAG_SHARE * (trial->sheet->pieces[piece].outer_radius +
                                       trial->unfolding->pieces[piece].chart->radius);
}

/* A pressing carries the metal of its footprint off the wall, and another wall may cover both skins. */
static bool has_metal(const PlTrial *trial, int piece, PlVec2 place) {
    PlNode node = pl_trial_fold(trial, piece, place);
    int face;
    if (meets_metal(trial, node, margin_on(trial, piece), &face) || pl_part_contains(trial->part, node.point))
        return true;
    for (int way = -1; way <= 1; way += 2) {
        PlHit hit;
        if (pl_part_cast_ray(trial->part, node.point, pl_vec_scale(node.normal, way), 0, INFINITY, PL_NONE,
                             &hit) &&
            pl_face_is_pressed(trial->flat->reading, hit.face))
            return true;
    }
    return false;
}

/* Whether the blank ends again between a cut and a look beside it. A cut that lies off the blank does not
 * count. */
static bool is_narrow(const PlFlat *flat, PlVec2 cut, PlVec2 look) {
    return !pl_flat_contains(flat, look) &&
           pl_flat_contains(flat, pl_vec2_step(cut, pl_vec2_sub(look, cut), CLOSE_LOOK));
}

/* Whether a span, as part of this piece, has metal to its left and none of the piece's own skin to its right.
 * Where the blank is narrower than the look, or the cut is, that side tells nothing. */
static bool is_edge_of(const PlTrial *trial, int piece, PlPathSpan span, double gap) {
    PlVec2 middle = pl_span_point(span, 0.5), left = pl_vec2_left(pl_span_direction(span, 0.5));
    PlVec2 inside = pl_vec2_step(middle, left, gap), outside = pl_vec2_step(middle, left, -gap);
    if (!has_metal(trial, piece, inside) && !is_narrow(trial->flat, middle, inside))
        return false;
    bool seam = span.face != PL_NONE && trial->sheet->faces[span.face].skin != PL_SKIN_NONE;
    int face;
    return seam ||
           !meets_metal(trial, pl_trial_fold(trial, piece, outside), margin_on(trial, piece), &face) ||
           trial->sheet->faces[face].piece != piece || pl_flat_contains(trial->flat, outside);
}

/* No row tells where a stretched piece comes to lie, so the solid's own edges must vouch for it. */
static bool may_be_edge_of(const PlTrial *trial, int piece, PlPathSpan span) {
    while (trial->unfolding->pieces[piece].pressed && trial->sheet->pieces[piece].parent != PL_NONE)
        piece = trial->sheet->pieces[piece].parent;
    double gap = trial->slack +
                 (span.bulge != 0 ? fmin(SAG_SHARE * pl_span_arc(span).radius, pl_span_length(span) / 2) : 0);
    return !trial->hinges[piece].known || is_edge_of(trial, piece, span, gap) ||
           is_edge_of(trial, piece, span, SECOND_LOOK * gap);
}

static int host_of(const PlSheet *sheet, int face) {
    if (face == PL_NONE || (sheet->faces[face].piece == PL_NONE && sheet->faces[face].host == PL_NONE))
        return sheet->web;
    return sheet->faces[face].piece != PL_NONE ? sheet->faces[face].piece
                                               : sheet->faces[sheet->faces[face].host].piece;
}

static bool is_near(const PlPath *path, PlVec2 place, double reach) {
    PL_EACH_SPAN(i, path)
        if (pl_span_distance(pl_path_span(path, i), place) <= reach)
            return true;
    return pl_path_contains(path, place);
}

/* A span may run over several pieces, so any that lies there may claim it. */
static void check_span(const PlTrial *trial, const PlFlatItem *item, PlPathSpan span) {
    const PlFlat *flat = trial->flat;
    int host = host_of(trial->sheet, span.face);
    if (may_be_edge_of(trial, host, span))
        return;
    PlVec2 middle = pl_span_point(span, 0.5);
    for (guint i = 0; i < flat->regions->len; i++) {
        const PlFlatRegion *region = &g_array_index(flat->regions, PlFlatRegion, i);
        if (region->piece != host && is_near(region->path, middle, LOOSE_EDGE * trial->sheet->thickness) &&
            may_be_edge_of(trial, region->piece, span))
            return;
    }
    while (!trial->hinges[host].known)
        host = trial->sheet->pieces[host].parent;
    int feature = item->feature != PL_NONE ? item->feature : pl_unfolding_feature(trial->unfolding, host);
    pl_trial_fail(trial, PL_FLAW_STRAY_CUT, feature, host, pl_trial_fold(trial, host, middle).point);
}

typedef struct {
    GArray *spans; /* of PlPathSpan: all that is cut */
    PlBoxTree *tree;
    PlVec2 place;
    double reach; /* negative once a span has been found within it */
} Cuts;

static void try_span(int id, gpointer data) {
    Cuts *cuts = data;
    if (pl_span_distance(g_array_index(cuts->spans, PlPathSpan, id), cuts->place) <= cuts->reach)
        cuts->reach = -1;
}

static bool is_cut_near(Cuts *cuts, PlVec2 place, double reach) {
    cuts->place = place;
    cuts->reach = reach;
    pl_box_tree_walk_near(cuts->tree, pl_vec(place.x, place.y, 0), &cuts->reach, try_span, cuts);
    return cuts->reach < 0;
}

static bool is_loose(const PlTrial *trial, int piece) {
    const PlPlacement *pieces = trial->unfolding->pieces;
    bool loose =
        pieces[piece].pressed || pieces[piece].stretched || pieces[piece].chart->kind == PL_CHART_FOLD;
    PL_EACH_LINK(link, trial->sheet, piece)
        loose |= pieces[trial->sheet->links[link].piece].chart->kind == PL_CHART_FOLD;
    return loose;
}

/* The outline is drawn smoothly from a stretched piece to the next, and so lies on neither. */
static bool borders_stretched(const PlTrial *trial, int piece) {
    bool stretched = trial->unfolding->pieces[piece].stretched;
    PL_EACH_LINK(link, trial->sheet, piece)
        stretched |=
            piece != trial->sheet->web && trial->unfolding->pieces[trial->sheet->links[link].piece].stretched;
    return stretched;
}

/* An edge that runs from skin to skin lies in the piece that it starts on. */
static int piece_at_corner(const PlTrial *trial, int coedge, PlVec3 point) {
    const PlPart *part = trial->part;
    int before = trial->sheet->faces[part->coedges[pl_coedge_previous(part, coedge)].neighbour].piece;
    return before != PL_NONE ? before
                             : pl_unfolding_locate(trial->unfolding, part->coedges[coedge].face, point);
}

static bool is_hardware(const PlTrial *trial, int face) {
    return trial->sheet->cuts[trial->sheet->faces[face].cut].hardware;
}

/* Where the solid can be seen through just outside an edge, the blank is cut along it, or at least is open
 * there and has the metal within. */
static void check_edge(const PlTrial *trial, Cuts *cuts, int coedge) {
    const PlSheet *sheet = trial->sheet;
    const PlFlat *flat = trial->flat;
    int face = trial->part->coedges[coedge].face, met;
    PlSample edge = pl_coedge_sample_at(trial->part, coedge, 0.5);
    int piece = sheet->faces[trial->part->coedges[coedge].neighbour].piece;
    piece = piece != PL_NONE ? piece : piece_at_corner(trial, coedge, edge.point);

    double gap = SECOND_LOOK * trial->slack + pl_edge_sag(trial->part, trial->part->coedges[coedge].edge);
    if (is_cut_near(cuts, pl_flat_locate(flat, piece, edge.point), gap) ||
        (is_loose(trial, piece) &&
         is_cut_near(cuts, pl_flat_locate(flat, piece, edge.point), LOOSE_EDGE * sheet->thickness)) ||
        (borders_stretched(trial, piece) && sheet->cuts[sheet->faces[face].cut].kind == PL_CUT_OUTLINE))
        return;
    PlVec3 up = pl_unfolding_map(trial->unfolding, piece, edge.point).normal;
    PlVec3 outward = pl_vec_unit(pl_vec_reject(edge.normals[0], up));
    PlVec3 middle = pl_piece_settle(sheet, piece, edge.point).point;
    PlNode outside = {pl_vec_step(middle, outward, gap), up},
           inside = {pl_vec_step(middle, outward, -gap), up};
    if (pl_vec_length(outward) == 0 || meets_metal(trial, outside, margin_on(trial, piece), &met) ||
        pl_part_contains(trial->part, outside.point))
        return;
    if (pl_flat_contains(flat, pl_flat_locate(flat, piece, outside.point)) ||
        (!is_hardware(trial, face) && meets_metal(trial, inside, margin_on(trial, piece), &met) &&
         !pl_flat_contains(flat, pl_flat_locate(flat, piece, inside.point))))
        pl_trial_fail(trial, PL_FLAW_LOST_EDGE, flat->reading->faces[face].feature, piece, edge.point);
}

/* What a pressing leaves open has moved with it, so there it is enough that each opening has a contour or a
 * slit. */
static void check_cut(const PlTrial *trial, Cuts *cuts, int cut, int *n_paths) {
    const PlSheet *sheet = trial->sheet;
    const PlReading *reading = trial->flat->reading;
    int first = sheet->members[sheet->cuts[cut].members.first];
    bool pressed = sheet->cuts[cut].kind == PL_CUT_OPENING;
    PL_EACH_IN_SPAN(member, sheet->cuts[cut].members) {
        int face = sheet->members[member];
        PlSpan coedges = trial->part->faces[face].coedges;
        pressed &= pl_face_is_pressed(reading, face);
        for (int i = 0; i < coedges.count && !pl_face_is_pressed(reading, face);
             i += 1 + coedges.count / (MOST_LOOKS + 1))
            check_edge(trial, cuts, coedges.first + i);
    }
    if (pressed && n_paths[reading->faces[first].feature]-- <= 0)
        pl_trial_fail(trial, PL_FLAW_LOST_EDGE, reading->faces[first].feature, host_of(sheet, first),
                      trial->part->faces[first].centroid);
}

void pl_trial_match_edges(const PlTrial *trial) {
    const PlFlat *flat = trial->flat;
    g_autoptr(GArray) spans = g_array_new(false, false, sizeof(PlPathSpan));
    g_autofree int *n_paths = g_new0(int, flat->reading->features->len);
    PL_EACH_FLAT_ITEM(id, flat) {
        const PlFlatItem *item = pl_flat_item(flat, id);
        if (item->feature != PL_NONE && (item->layer == PL_LAYER_INTERIOR || item->layer == PL_LAYER_SLIT))
            n_paths[item->feature]++;
        if (item->layer > PL_LAYER_INTERIOR)
            continue;
        bool laid_flat = item->feature != PL_NONE &&
                         pl_type_has_bent_rim(pl_reading_feature(flat->reading, item->feature)->type);
        PL_EACH_SPAN(i, item->path) {
            PlPathSpan span = pl_path_span(item->path, i);
            g_array_append_val(spans, span);
            if (!laid_flat && pl_span_length(span) > trial->slack)
                check_span(trial, item, span);
        }
    }
    g_autofree PlBox *boxes = g_new(PlBox, spans->len);
    for (guint i = 0; i < spans->len; i++)
        boxes[i] = pl_span_box(g_array_index(spans, PlPathSpan, i));
    g_autoptr(PlBoxTree) tree = pl_box_tree_new(boxes, (int)spans->len);
    Cuts cuts = {spans, tree};
    for (int cut = 0; cut < trial->sheet->n_cuts; cut++)
        if (trial->sheet->cuts[cut].kind != PL_CUT_BLIND)
            check_cut(trial, &cuts, cut, n_paths);
}
