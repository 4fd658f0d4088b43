/* Parts straight beads that cross or meet. They share one footprint, which has more than two round ends. */
#include "core/recognize/sheet/features/reader.h"

/* The end of a bead turns at least this far. */
static const double LEAST_END_TURN = PL_RADIANS(170);

/* The line along the middle of a bead. */
typedef struct {
    PlVec3 origin, axis;
    double radius;
} Lane;

/* Adds the lane that ends at a coedge, unless its other end did. Returns whether the coedge is such an end.
 */
static bool note_end(const PlPart *part, int coedge, GArray *lanes) {
    const PlEdge *edge = pl_coedge_edge(part, coedge),
                 *side = pl_coedge_edge(part, pl_coedge_next(part, coedge));
    if (edge->curve.kind != PL_CURVE_CIRCLE || edge->length < LEAST_END_TURN * edge->curve.radius ||
        side->curve.kind != PL_CURVE_LINE)
        return false;
    Lane lane = {edge->curve.origin, side->curve.axis, edge->curve.radius};
    double slack = PL_SHEET_SLACK(part->tolerance);
    for (guint i = 0; i < lanes->len; i++) {
        const Lane *other = &g_array_index(lanes, Lane, i);
        double reach = slack + part->angle_tolerance * pl_vec_distance(other->origin, lane.origin);
        if (pl_axis_distance(other->origin, other->axis, lane.origin) <= reach &&
            fabs(other->radius - lane.radius) <= slack &&
            pl_vec_parallel(other->axis, lane.axis, PL_PAIR_SLACK(part->angle_tolerance)))
            return true;
    }
    g_array_append_val(lanes, lane);
    return true;
}

/* The nearest lane, of those that a cylinder runs along. Returns PL_NONE if the piece lies beside them all.
 */
static int lane_of(const PlSheet *sheet, int piece, PlVec3 up, const GArray *lanes) {
    const PlPart *part = sheet->part;
    int face = pl_piece_face(sheet, piece), best = PL_NONE;
    PlVec3 place =
        face != PL_NONE
            ? part->faces[face].centroid
            : pl_coedge_sample_at(part, pl_link_coedge(sheet, sheet->pieces[piece].entry, PL_SKIN_TOP), 0.5)
                  .point;
    double least = INFINITY;
    for (guint i = 0; i < lanes->len; i++) {
        const Lane *lane = &g_array_index(lanes, Lane, i);
        double distance = fabs(pl_vec_dot(pl_vec_sub(place, lane->origin), pl_vec_cross(up, lane->axis)));
        if (distance > lane->radius + sheet->thickness)
            continue;
        if (pl_piece_is(sheet, piece, PL_SURFACE_CYLINDER) &&
            !pl_vec_parallel(part->faces[face].surface.axis, lane->axis, PL_SMOOTH_ANGLE))
            distance += 2 * lane->radius;
        if (distance < least) {
            least = distance;
            best = (int)i;
        }
    }
    return best;
}

int pl_sheet_part_beads(const PlSheet *sheet, int loop, const GArray *pieces, int *beads) {
    const PlPart *part = sheet->part;
    g_autoptr(GArray) lanes = g_array_new(false, false, sizeof(Lane));
    int n_ends = 0;
    PL_EACH_COEDGE(coedge, part, loop)
        n_ends += pl_sheet_across(sheet, coedge) != PL_NONE && note_end(part, coedge, lanes);
    if (n_ends <= 2 || lanes->len < 2)
        return 0;
    PlVec3 up = pl_coedge_sample(part, part->loops[loop].coedges.first, 0).normals[0];
    for (guint i = 0; i < pieces->len; i++) {
        beads[i] = lane_of(sheet, pl_ids_get(pieces, i), up, lanes);
        if (beads[i] == PL_NONE)
            return 0;
    }
    return (int)lanes->len;
}
