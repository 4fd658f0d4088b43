/* A chamfer: a flat strip in place of the edge between two faces. */
#include "core/base/ids.h"
#include "core/model/query.h"
#include "core/model/query/rib.h"
#include "core/proof/forms.h"
#include "core/proof/sharp.h"
#include "core/proof/turned/sizes.h"

/* A strip may be this many times as wide elsewhere as in the section, as where it opens in a curved face. */
static const double MOST_WIDENING = 1.3;

/* No corner of it lies further across than this many times the section. */
static const double MOST_SPREAD = PL_JUST_OVER(3);

/* An edge that turns by less than this hardly needs breaking, so a strip on it may as well be a side of the
 * part. */
static const double BLUNT_EDGE = PL_JUST_UNDER(PL_RADIANS(45));

enum {
    MOST_SECTIONS = 16 /* edges of one face that a section is tried from */
};

/* Whether a face keeps near the band that its section sweeps, as a large slope with one narrow end does not.
 */
static bool keeps_to_section(const PlPart *part, int face, const PlVec3 points[2], PlVec3 along) {
    const PlSurface *surface = &part->faces[face].surface;
    PlVec3 chord = pl_vec_reject(pl_vec_sub(points[1], points[0]), along);
    PlVec3 across = surface->kind == PL_SURFACE_CONE ? surface->axis : pl_vec_unit(chord);
    return (surface->kind != PL_SURFACE_PLANE && surface->kind != PL_SURFACE_CONE) ||
           pl_range_size(pl_face_reach(part, face, across)) <= MOST_SPREAD * fabs(pl_vec_dot(chord, across));
}

/* Whether a neighbour reaches at least this far away from a side of the strip. */
static bool is_wider(const PlClaim *claim, int coedge, double setback) {
    PlBeyond beyond = pl_sharp_beyond(claim->reading, coedge, PL_PAST_BLENDS);
    PlSample side =
        pl_sharp_sample(claim->part, coedge, &beyond, pl_coedge_sample_at(claim->part, coedge, 0.5));
    PlVec3 away = pl_vec_unit(pl_vec_cross(side.normals[1], side.tangent));
    return pl_range_size(pl_face_reach(claim->part, beyond.face, away)) >= setback;
}

/* The two sharp sides of a strip, and the angle that it turns by at each, make a triangle with the lost edge.
 */
static bool has_section(const PlClaim *claim, int coedge) {
    const PlPart *part = claim->part;
    PlRib rib;
    if (!pl_rib_find(part, coedge, 0.5, &rib))
        return false;
    PlVec3 points[2];
    double turns[2];
    for (int i = 0; i < 2; i++) {
        PlBeyond beyond = pl_sharp_beyond(claim->reading, rib.coedges[i], PL_PAST_BLENDS);
        points[i] = pl_sharp_sample(part, rib.coedges[i], &beyond, rib.ends[i]).point;
        turns[i] = pl_feature_flag(claim->feature, PL_PARAM_CONVEX) ? beyond.turn : -beyond.turn;
    }
    double width = pl_vec_length(pl_vec_reject(pl_vec_sub(points[1], points[0]), rib.ends[0].tangent));
    const PlFace *face = &part->faces[part->coedges[coedge].face];
    double outline = 0;
    PL_EACH_FACE_COEDGE(side, part, part->coedges[coedge].face)
        outline += pl_coedge_edge(part, side)->length;
    if (face->area > MOST_WIDENING * width * outline / 2 ||
        !keeps_to_section(part, part->coedges[coedge].face, points, rib.ends[0].tangent))
        return false;
    double setback = pl_claim_number(claim, PL_PARAM_WIDTH);
    if (turns[0] <= 0 || turns[1] <= 0 ||
        (turns[0] + turns[1] < BLUNT_EDGE &&
         !(is_wider(claim, rib.coedges[0], setback) && is_wider(claim, rib.coedges[1], setback))))
        return false;
    for (int i = 0; i < 2; i++)
        if (pl_claim_has_angle(claim, PL_PARAM_ANGLE, turns[i]) &&
            pl_claim_agrees(claim, width * sin(turns[!i]) / sin(turns[0] + turns[1]), setback))
            return true;
    return false;
}

static bool borders_blank(const PlClaim *claim, int face) {
    PL_EACH_FACE_COEDGE(coedge, claim->part, face)
        if (pl_face_is_on_blank(claim->reading, claim->part->coedges[coedge].neighbour))
            return true;
    return false;
}

/* A cone at a bore's mouth, or on the corners of flats, teeth or a thread, is measured square to its axis,
 * whatever faces it runs out in. */
static bool has_turned_section(const PlClaim *claim, int face) {
    const PlSurface *cone = &claim->part->faces[face].surface;
    if (cone->kind != PL_SURFACE_CONE || !(cone->hollow || borders_blank(claim, face)) ||
        !pl_feature_flag(claim->feature, PL_PARAM_CONVEX))
        return false;
    PlHalfSection section = pl_sharp_section(claim->reading, face, cone->origin, cone->axis, PL_PAST_BLENDS);
    double width = pl_claim_number(claim, PL_PARAM_WIDTH);
    return (pl_claim_has_angle(claim, PL_PARAM_ANGLE, PL_PI / 2 - cone->half_angle) &&
            pl_claim_agrees(claim, pl_range_size(section.radii), width)) ||
           (pl_claim_has_angle(claim, PL_PARAM_ANGLE, cone->half_angle) &&
            pl_claim_agrees(claim, pl_range_size(section.along), width));
}

/* Where cuts have taken both neighbours away, the lost edge is that of the block round the part. */
static bool cuts_corner_of_part(const PlClaim *claim, int face, int coedge) {
    const PlFace *plane = &claim->part->faces[face];
    const PlCurve *edge = &pl_coedge_edge(claim->part, coedge)->curve;
    if (plane->surface.kind != PL_SURFACE_PLANE || edge->kind != PL_CURVE_LINE ||
        !pl_claim_has_angle(claim, PL_PARAM_ANGLE, PL_PI / 4) ||
        !pl_feature_flag(claim->feature, PL_PARAM_CONVEX))
        return false;
    for (int across = 0; across < 2; across++) {
        double setback = 0;
        for (int side = -1; side <= 1; side += 2) {
            PlVec3 outward = pl_vec_rotate(
                plane->surface.axis, across ? pl_vec_cross(edge->axis, plane->surface.axis) : edge->axis,
                side * PL_PI / 4);
            setback += pl_part_reach(claim->part, outward) - pl_vec_dot(plane->centroid, outward);
        }
        if (pl_claim_agrees(claim, setback, pl_claim_number(claim, PL_PARAM_WIDTH)))
            return true;
    }
    return false;
}

const char *pl_prove_chamfer(const PlClaim *claim) {
    for (int bare = 0; bare < 2; bare++) {
        PL_EACH_ID(face, claim->feature->faces) {
            PlSpan coedges = claim->part->faces[face].coedges;
            if (!bare && has_turned_section(claim, face))
                return NULL;
            for (int coedge = coedges.first; coedge < coedges.first + MIN(coedges.count, MOST_SECTIONS);
                 coedge++)
                if (bare ? cuts_corner_of_part(claim, face, coedge) : has_section(claim, coedge))
                    return NULL;
        }
    }
    return "no section has its setback and angle";
}
