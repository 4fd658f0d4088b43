/* The charts that keep the neutral layer's lengths: planes, cylinders, folds and cones. */
#include "core/flatten/unfold/chart.h"

/* Places along a link at which two charts are compared. */
static const int N_CHECKS = 5;

/* Finds the spoke to the middle of a face about the chart's axis. False if the face goes right round. */
static bool measure_sweep(PlChart *chart, int face) {
    const PlPart *part = chart->sheet->part;
    int loop = part->faces[face].loops.first;
    PlVec3 start = {0, 0, 0}, last = start;
    double angle = 0, low = 0, high = 0;
    PL_EACH_COEDGE(coedge, part, loop) {
        for (int i = 0; i < pl_coedge_edge(part, coedge)->samples.count; i++) {
            PlVec3 spoke = pl_axis_spoke(chart->origin, chart->axis, pl_coedge_sample(part, coedge, i).point);
            if (pl_vec_length(spoke) < part->tolerance)
                continue;
            if (pl_vec_length(start) == 0)
                start = last = pl_vec_unit(spoke);
            angle += pl_vec_turn(last, spoke, chart->axis);
            low = fmin(low, angle);
            high = fmax(high, angle);
            last = spoke;
        }
    }
    chart->spoke = pl_vec_rotate(start, chart->axis, (low + high) / 2);
    chart->sweep = high - low;
    return fabs(angle) < PL_PI;
}

static bool unroll_round(PlChart *chart, int face) {
    const PlSheet *sheet = chart->sheet;
    const PlSurface *surface = &sheet->part->faces[face].surface;
    double outward = (surface->hollow ? chart->k_factor : chart->k_factor - 1) * sheet->thickness;
    chart->kind = surface->kind == PL_SURFACE_CONE ? PL_CHART_CONE : PL_CHART_CYLINDER;
    chart->origin = surface->origin;
    chart->axis = surface->axis;
    chart->sense = surface->hollow == (sheet->faces[face].skin == PL_SKIN_TOP) ? -1 : 1;
    chart->radius = surface->radius + outward;
    chart->half_angle = surface->half_angle;
    if (chart->kind == PL_CHART_CONE)
        chart->origin = pl_vec_step(surface->origin, surface->axis, -outward / sin(surface->half_angle));
    return measure_sweep(chart, face);
}

static bool unroll_fold(PlChart *chart) {
    const PlSheet *sheet = chart->sheet;
    const PlSheetPiece *piece = &sheet->pieces[chart->piece];
    if (piece->entry == PL_NONE || !piece->straight || piece->angle == 0 ||
        sheet->links[piece->entry].coedges[piece->up ? PL_SKIN_TOP : PL_SKIN_BOTTOM] == PL_NONE)
        return false;
    PlBorder entry = pl_border_at(sheet, chart->piece, piece->entry, 0.5);
    chart->kind = PL_CHART_FOLD;
    chart->sense = piece->up ? -1 : 1;
    PlVec3 spoke = pl_vec_scale(entry.normal, chart->sense),
           inward = pl_vec_cross(entry.normal, entry.tangent);
    chart->origin = pl_vec_step(entry.point, spoke, -piece->inner_radius - sheet->thickness / 2);
    chart->axis = entry.tangent;
    chart->spoke = pl_vec_step(pl_vec_scale(spoke, cos(piece->angle / 2)), inward, sin(piece->angle / 2));
    chart->radius = piece->inner_radius + chart->k_factor * sheet->thickness;
    chart->sweep = piece->angle;
    return true;
}

static bool is_mitred(const PlSheet *sheet, int piece) {
    PL_EACH_IN_SPAN(member, sheet->pieces[piece].members)
        PL_EACH_FACE_COEDGE(coedge, sheet->part, sheet->members[member])
            if (sheet->seams[sheet->part->coedges[coedge].edge] &&
                pl_coedge_edge(sheet->part, coedge)->convexity == PL_EDGE_CONVEX)
                return true;
    return false;
}

static void trim_mitres(PlChart *chart) {
    const PlSheet *sheet = chart->sheet;
    chart->trimmed = is_mitred(sheet, chart->piece);
    chart->ends[0] = INFINITY;
    chart->ends[1] = -INFINITY;
    PL_EACH_LINK(link, sheet, chart->piece) {
        for (int end = 0; chart->trimmed && end < 2; end++) {
            double at = pl_vec_dot(
                pl_vec_sub(pl_border_at(sheet, chart->piece, link, end).point, chart->origin), chart->axis);
            chart->ends[0] = fmin(chart->ends[0], at);
            chart->ends[1] = fmax(chart->ends[1], at);
        }
    }
}

static bool unroll(PlChart *chart) {
    const PlSheet *sheet = chart->sheet;
    int face = pl_piece_main_face(sheet, chart->piece);
    chart->turn = pl_vec2(1, 0);
    if (face == PL_NONE)
        return unroll_fold(chart);
    const PlSurface *surface = &sheet->part->faces[face].surface;
    if (pl_piece_is_fold(sheet, chart->piece) && surface->kind != PL_SURFACE_CONE)
        return unroll_fold(chart);
    if (surface->kind == PL_SURFACE_CYLINDER || surface->kind == PL_SURFACE_CONE)
        return unroll_round(chart, face);
    if (surface->kind != PL_SURFACE_PLANE)
        return surface->kind == PL_SURFACE_FREEFORM && pl_freeform_unroll(chart);

    PlNode middle = pl_piece_settle(sheet, chart->piece, sheet->part->faces[face].centroid);
    chart->kind = PL_CHART_PLANE;
    chart->origin = middle.point;
    chart->axis = middle.normal;
    chart->spoke = pl_vec_perpendicular(middle.normal);
    return true;
}

bool pl_chart_unroll(PlChart *chart) {
    bool unrolled = unroll(chart);
    if (unrolled && (chart->kind == PL_CHART_CYLINDER || chart->kind == PL_CHART_FOLD))
        trim_mitres(chart);
    return unrolled;
}

void pl_chart_clear(PlChart *chart) {
    g_clear_pointer(&chart->nodes, g_free);
}

/* Beyond its sweep a fold goes straight on, as the walls do. */
static PlImage map_cylinder(const PlChart *chart, PlVec3 offset) {
    double angle = pl_vec_turn(chart->spoke, offset, chart->axis);
    if (chart->kind == PL_CHART_FOLD)
        angle = CLAMP(angle, -chart->sweep / 2, chart->sweep / 2);
    PlVec3 spoke = pl_vec_rotate(chart->spoke, chart->axis, angle);
    double round = chart->radius * angle + pl_vec_dot(offset, pl_vec_cross(chart->axis, spoke));
    double along = pl_vec_dot(offset, chart->axis);
    along = chart->trimmed ? CLAMP(along, chart->ends[0], chart->ends[1]) : along;
    return (PlImage){{along, -chart->sense * round}, chart->axis, pl_vec_scale(spoke, chart->sense)};
}

static PlImage map_cone(const PlChart *chart, PlVec3 offset) {
    double angle = pl_vec_turn(chart->spoke, offset, chart->axis);
    double sine = sin(chart->half_angle), cosine = cos(chart->half_angle),
           polar = -chart->sense * angle * sine;
    PlVec3 spoke = pl_vec_rotate(chart->spoke, chart->axis, angle);
    PlVec3 ruling = pl_vec_step(pl_vec_scale(chart->axis, cosine), spoke, sine);
    PlVec3 normal = pl_vec_scale(pl_vec_step(pl_vec_scale(spoke, cosine), chart->axis, -sine), chart->sense);
    return (PlImage){pl_vec2_scale(pl_vec2(cos(polar), sin(polar)), pl_vec_dot(offset, ruling)),
                     pl_vec_rotate(ruling, normal, -polar), normal};
}

static PlImage map_to_own_plane(const PlChart *chart, PlVec3 point) {
    PlVec3 offset = pl_vec_sub(point, chart->origin);
    switch (chart->kind) {
    case PL_CHART_PLANE:
        return (PlImage){
            {pl_vec_dot(offset, chart->spoke), pl_vec_dot(offset, pl_vec_cross(chart->axis, chart->spoke))},
            chart->spoke,
            chart->axis};
    case PL_CHART_CONE:
        return map_cone(chart, offset);
    case PL_CHART_FREEFORM:
        return pl_freeform_map(chart, point);
    default:
        return map_cylinder(chart, offset);
    }
}

PlImage pl_chart_map(const PlChart *chart, PlVec3 point) {
    if (chart->kind == PL_CHART_SWEPT)
        return pl_swept_map(chart, point);
    PlImage image = map_to_own_plane(chart, point);
    image.point = pl_vec2_add(pl_vec2_turn(image.point, chart->turn), chart->shift);
    image.x = pl_vec_step(pl_vec_scale(image.x, chart->turn.x), pl_vec_cross(image.normal, image.x),
                          -chart->turn.y);
    return image;
}

void pl_chart_attach(PlChart *chart, const PlChart *other, int link) {
    PlBorder border = pl_border_at(chart->sheet, chart->piece, link, 0.5);
    PlImage own = map_to_own_plane(chart, border.point), goal = pl_chart_map(other, border.point);
    PlVec2 from = pl_image_direction(&own, border.tangent), to = pl_image_direction(&goal, border.tangent);
    chart->turn = pl_vec2(pl_vec2_dot(from, to), pl_vec2_cross(from, to));
    chart->shift = pl_vec2_sub(goal.point, pl_vec2_turn(own.point, chart->turn));
}

double pl_chart_mismatch(const PlChart *chart, const PlChart *other, int link) {
    double worst = 0;
    for (int i = 0; i < N_CHECKS; i++) {
        PlVec3 point = pl_border_at(chart->sheet, chart->piece, link, i / (N_CHECKS - 1.0)).point;
        worst =
            fmax(worst, pl_vec2_distance(pl_chart_map(chart, point).point, pl_chart_map(other, point).point));
    }
    return worst;
}

static bool is_round(const PlChart *chart) {
    return chart->kind == PL_CHART_CYLINDER || chart->kind == PL_CHART_FOLD || chart->kind == PL_CHART_CONE;
}

double pl_chart_excess(const PlChart *chart, PlVec3 point) {
    const PlSheet *sheet = chart->sheet;
    double excess = fmax(0, pl_vec_distance(pl_piece_settle(sheet, chart->piece, point).point, point) -
                                sheet->thickness / 2);

    /* Near its start a bend lies within the wall's thickness too, so it must win there. */
    if (!is_round(chart))
        return excess + (chart->kind == PL_CHART_PLANE ? 3 : 2) * sheet->part->tolerance;
    PlVec3 spoke = pl_axis_spoke(chart->origin, chart->axis, point);
    if (pl_vec_length(spoke) < sheet->part->tolerance)
        return sheet->thickness;
    return excess + fmax(0, pl_vec_angle(spoke, chart->spoke) - chart->sweep / 2) * pl_vec_length(spoke);
}

bool pl_chart_middle(const PlChart *chart, PlVec2 *point, PlVec2 *direction) {
    *point = chart->shift;
    *direction = chart->turn;
    return is_round(chart);
}
