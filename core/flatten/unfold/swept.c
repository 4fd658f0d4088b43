/* The borders between pieces, and the chart of a piece that cannot be unrolled: each point keeps its
 * distance, along the sheet, from the border at which the piece is entered. */
#include "core/flatten/unfold/chart.h"
#include "core/model/query.h"

/* A point seen this far round from the way into a piece lies behind its entry, not most of a turn after it.
 */
static const double BEHIND = PL_RADIANS(160);

/* Steps that move a foot along a spline. */
static const int N_FOOT_STEPS = 4;

/* Whether one skin shows neither a face nor a sharp edge, as inside a closed hem. The other then tells all.
 */
static bool has_hidden_side(const PlSheet *sheet, int piece, PlSkin skin) {
    PL_EACH_LINK(link, sheet, piece)
        if (sheet->links[link].coedges[skin] != PL_NONE)
            return false;
    return sheet->pieces[piece].faces[skin] == PL_NONE && sheet->pieces[piece].members.count > 0;
}

bool pl_piece_is_fold(const PlSheet *sheet, int piece) {
    const int *faces = sheet->pieces[piece].faces;
    if (faces[PL_SKIN_TOP] == PL_NONE || faces[PL_SKIN_BOTTOM] == PL_NONE)
        return !has_hidden_side(sheet, piece, faces[PL_SKIN_TOP] == PL_NONE ? PL_SKIN_TOP : PL_SKIN_BOTTOM);
    return sheet->faces[faces[PL_SKIN_TOP]].opposite == PL_NONE &&
           sheet->faces[faces[PL_SKIN_BOTTOM]].opposite == PL_NONE;
}

static PlSkin inner_skin(const PlSheet *sheet, int piece) {
    return sheet->pieces[piece].up ? PL_SKIN_TOP : PL_SKIN_BOTTOM;
}

int pl_piece_main_face(const PlSheet *sheet, int piece) {
    const int *faces = sheet->pieces[piece].faces;
    if (faces[PL_SKIN_TOP] == PL_NONE || faces[PL_SKIN_BOTTOM] == PL_NONE)
        return MAX(faces[PL_SKIN_TOP], faces[PL_SKIN_BOTTOM]);
    if (pl_piece_is_fold(sheet, piece))
        return faces[inner_skin(sheet, piece)];

    /* A true shape is known better than a spline, and a mesh's larger side better than its smaller. */
    const PlFace *top = &sheet->part->faces[faces[PL_SKIN_TOP]],
                 *bottom = &sheet->part->faces[faces[PL_SKIN_BOTTOM]];
    if ((top->surface.kind == PL_SURFACE_FREEFORM) != (bottom->surface.kind == PL_SURFACE_FREEFORM))
        return faces[top->surface.kind == PL_SURFACE_FREEFORM ? PL_SKIN_BOTTOM : PL_SKIN_TOP];
    return faces[bottom->area > top->area ? PL_SKIN_BOTTOM : PL_SKIN_TOP];
}

/* Only the inner skin of a fold shows where its bending starts. */
static PlSkin border_skin(const PlSheet *sheet, int piece, int link) {
    int other = sheet->links[link].piece;
    const int *coedges = sheet->links[link].coedges;
    if (coedges[PL_SKIN_TOP] == PL_NONE || coedges[PL_SKIN_BOTTOM] == PL_NONE)
        return coedges[PL_SKIN_TOP] == PL_NONE ? PL_SKIN_BOTTOM : PL_SKIN_TOP;
    if (pl_piece_is_fold(sheet, piece))
        return inner_skin(sheet, piece);
    return pl_piece_is_fold(sheet, other) ? inner_skin(sheet, other) : PL_SKIN_TOP;
}

int pl_border_coedge(const PlSheet *sheet, int piece, int link) {
    return sheet->links[link].coedges[border_skin(sheet, piece, link)];
}

PlBorder pl_border_at(const PlSheet *sheet, int piece, int link, double fraction) {
    int coedge = pl_border_coedge(sheet, piece, link);
    bool top = border_skin(sheet, piece, link) == PL_SKIN_TOP;
    PlSample sample = pl_coedge_sample_at(sheet->part, coedge, top ? fraction : 1 - fraction);

    /* A sharp side has no normal of its own, and a plane's is the more exact. */
    const PlCoedge *use = &sheet->part->coedges[coedge];
    int fold = sheet->folds[use->edge];
    bool across = fold == piece ||
                  (fold == PL_NONE && sheet->part->faces[use->neighbour].surface.kind == PL_SURFACE_PLANE);
    PlVec3 normal = sample.normals[across];
    return (PlBorder){pl_vec_step(sample.point, normal, -sheet->thickness / 2),
                      pl_vec_scale(pl_vec_unit(pl_vec_reject(sample.tangent, normal)), top ? 1 : -1),
                      pl_vec_scale(normal, top ? 1 : -1)};
}

PlNode pl_piece_settle(const PlSheet *sheet, int piece, PlVec3 point) {
    int face = pl_piece_main_face(sheet, piece);
    if (face == PL_NONE)
        return (PlNode){point, {0, 0, 0}};
    const PlSurface *surface = &sheet->part->faces[face].surface;
    PlNode node;
    if (surface->kind == PL_SURFACE_FREEFORM) {
        PlHit hit = pl_face_nearest(sheet->part, face, point);
        node = (PlNode){pl_vec_add(hit.point, pl_vec_reject(pl_vec_sub(point, hit.point), hit.normal)),
                        hit.normal};
    } else {
        node = (PlNode){pl_surface_project(surface, point), pl_surface_normal(surface, point)};
    }
    return (PlNode){pl_vec_step(node.point, node.normal, -sheet->thickness / 2),
                    pl_vec_scale(node.normal, sheet->faces[face].skin == PL_SKIN_TOP ? 1 : -1)};
}

static PlBorder foot_on_spline(const PlSheet *sheet, int piece, int link, PlVec3 point) {
    const PlEdge *edge = pl_coedge_edge(sheet->part, pl_border_coedge(sheet, piece, link));
    int count = MIN(edge->samples.count, 32);
    double fraction = 0, least = INFINITY;
    for (int i = 0; i <= count; i++) {
        double distance = pl_vec_distance(pl_border_at(sheet, piece, link, (double)i / count).point, point);
        if (distance < least) {
            least = distance;
            fraction = (double)i / count;
        }
    }
    PlBorder foot = pl_border_at(sheet, piece, link, fraction);
    for (int i = 0; i < N_FOOT_STEPS; i++) {
        double step = pl_vec_dot(pl_vec_sub(point, foot.point), foot.tangent) / edge->length;
        fraction += CLAMP(step, -0.5 / count, 0.5 / count);
        fraction = CLAMP(fraction, 0, 1);
        foot = pl_border_at(sheet, piece, link, fraction);
    }
    return foot;
}

/* The place on a link, or on its line or circle, that a point lies across from. */
static PlBorder foot_on_link(const PlSheet *sheet, int piece, int link, PlVec3 point) {
    const PlCurve *curve = &pl_coedge_edge(sheet->part, pl_border_coedge(sheet, piece, link))->curve;
    if (curve->kind == PL_CURVE_SPLINE)
        return foot_on_spline(sheet, piece, link, point);
    PlBorder foot = pl_border_at(sheet, piece, link, 0.5);
    if (curve->kind == PL_CURVE_LINE) {
        foot.point =
            pl_vec_step(foot.point, foot.tangent, pl_vec_dot(pl_vec_sub(point, foot.point), foot.tangent));
        return foot;
    }
    PlVec3 spoke = pl_vec_sub(foot.point, curve->origin);
    double turn = pl_vec_turn(spoke, pl_vec_sub(point, curve->origin), curve->axis);
    return (PlBorder){pl_vec_add(curve->origin, pl_vec_rotate(spoke, curve->axis, turn)),
                      pl_vec_rotate(foot.tangent, curve->axis, turn),
                      pl_vec_rotate(foot.normal, curve->axis, turn)};
}

PlImage pl_swept_map(const PlChart *chart, PlVec3 point) {
    const PlSheet *sheet = chart->sheet;
    PlVec3 middle = pl_piece_settle(sheet, chart->piece, point).point;
    PlBorder foot = foot_on_link(sheet, chart->piece, sheet->pieces[chart->piece].entry, middle);
    PlVec3 chord = pl_vec_sub(middle, foot.point), inward = pl_vec_cross(foot.normal, foot.tangent);

    /* The cut from the foot to the point is taken for an arc, which is no tighter than a sharp bend. */
    double ahead = pl_vec_dot(chord, inward), rise = pl_vec_dot(chord, foot.normal);
    double half = atan2(rise, ahead), across = hypot(rise, ahead), distance = ahead;
    if (fabs(half) > BEHIND || fabs(half) < PL_TINY || across < sheet->thickness * fabs(sin(half)) / 2)
        half = 0;
    else
        distance = across * half / sin(half) + (chart->k_factor - 0.5) * sheet->thickness * 2 * fabs(half);

    PlImage start = pl_chart_map(chart->base, foot.point);
    PlVec2 along = pl_image_direction(&start, foot.tangent);
    PlVec3 normal = pl_vec_rotate(foot.normal, foot.tangent, 2 * half);
    return (PlImage){
        pl_vec2_add(start.point, pl_vec2_turn(pl_vec2(pl_vec_dot(chord, foot.tangent), distance), along)),
        pl_vec_step(pl_vec_scale(foot.tangent, along.x), pl_vec_cross(normal, foot.tangent), -along.y),
        normal};
}
