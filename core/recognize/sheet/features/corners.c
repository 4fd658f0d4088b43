/* Convex rounds on a wall's outline. */
#include "core/recognize/sheet/features/reader.h"

/* A round turns at least this far, and at most a little over half a turn, as at the end of a lug. */
static const double LEAST_SWEEP = PL_RADIANS(10), MOST_SWEEP = PL_RADIANS(185);

/* A round runs on into the next edge within this angle. */
static const double TANGENT_ANGLE = PL_RADIANS(3);

/* Its axis leans from the wall's normal by less than this sine, which leaves room for a curved wall. */
static const double MOST_LEAN = 0.3;

/* Whether a round runs smoothly into an edge that is straighter than itself. */
static bool eases_into(const PlPart *part, PlSample end, int coedge, int at, double radius) {
    const PlCurve *curve = &pl_coedge_edge(part, coedge)->curve;
    return pl_vec_angle(end.tangent, pl_coedge_sample(part, coedge, at).tangent) <=
               TANGENT_ANGLE + part->angle_tolerance &&
           (curve->kind != PL_CURVE_CIRCLE || curve->radius > radius ||
            pl_vec_dot(pl_vec_sub(curve->origin, end.point), pl_sample_inward(end)) < 0);
}

static void read_corner(const PlSheetReader *reader, int wall, int coedge) {
    const PlSheet *sheet = reader->sheet;
    const PlPart *part = reader->part;
    int face = part->coedges[coedge].neighbour;
    if (face == PL_NONE || sheet->faces[face].cut == PL_NONE ||
        reader->reading->faces[face].feature == PL_NONE)
        return;
    const PlSurface *round = &part->faces[face].surface;
    PlFeatureType owner = pl_reading_feature(reader->reading, reader->reading->faces[face].feature)->type;
    int cut = sheet->faces[face].cut;
    if (round->kind != PL_SURFACE_CYLINDER || round->hollow || owner == PL_FEATURE_CORNER ||
        owner == PL_FEATURE_BEND_RELIEF || owner == PL_FEATURE_STRINGER_CUTOUT ||
        (sheet->cuts[cut].kind != PL_CUT_OUTLINE && reader->cut_loops[cut] == PL_NONE))
        return;

    PlSample start = pl_coedge_sample(part, coedge, 0), end = pl_coedge_sample(part, coedge, -1);
    PlSample middle = pl_coedge_sample_at(part, coedge, 0.5);
    double sweep = pl_coedge_edge(part, coedge)->length / round->radius;
    if (sweep < LEAST_SWEEP - part->angle_tolerance || sweep > MOST_SWEEP ||
        !pl_vec_parallel(round->axis, middle.normals[0], MOST_LEAN))
        return;
    if (!eases_into(part, start, pl_coedge_previous(part, coedge), -1, round->radius) &&
        !eases_into(part, end, pl_coedge_next(part, coedge), 0, round->radius))
        return;

    PlFeature *corner = pl_reading_add(reader->reading, PL_FEATURE_CORNER, reader->owners[wall]);
    PlVec3 spoke = pl_surface_spoke(round, middle.point), centre = pl_vec_sub(middle.point, spoke);
    pl_reading_claim(reader->reading, corner, face, PL_CLASS_TRIM);
    pl_feature_set_number(corner, PL_PARAM_RADIUS, round->radius);
    pl_feature_mark(corner, PL_MARK_RADIUS, PL_PARAM_RADIUS, centre, middle.point);

    /* It lies at the sharp corner that it replaces, which its radius does not move; a lug's end lies at its
     * tip. */
    PlVec3 sharp = sweep < PL_LEAST_HEM ? pl_vec_step(centre, spoke, 1 / cos(sweep / 2)) : middle.point;
    pl_feature_place(corner, pl_sheet_middle(sheet, sharp, middle.normals[0]), middle.normals[0]);
    pl_sheet_prove_trim(reader, corner);
}

void pl_sheet_read_corners(PlSheetReader *reader, int wall) {
    PL_EACH_PIECE_FACE(face, reader->sheet, wall) {
        PL_EACH_FACE_COEDGE(coedge, reader->part, face) {
            if (!pl_coedge_is_outer(reader->part, coedge))
                break;
            if (pl_sheet_edge_class(reader->sheet, coedge) == PL_SHEET_EDGE_TRIM_CURVE)
                read_corner(reader, wall, coedge);
        }
    }
}
