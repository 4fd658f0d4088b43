/* A bevel: levels from the top skin down to the bottom one, along an edge or across a corner. And a chain. */
#include "core/model/query.h"
#include "core/model/query/rib.h"
#include "core/proof/sheet/skin.h"

/* A level may wander this much from its angle, since a spline's normals are only sampled. */
static const double STEADY_ANGLE = PL_RADIANS(1);

typedef struct {
    double height, width, angle;
} Level;

static int count_levels(const PlClaim *claim) {
    return (int)pl_feature_param(claim->feature, PL_PARAM_HEIGHTS)->numbers->len;
}

static double stated(const PlClaim *claim, PlParamId param, int level) {
    return g_array_index(pl_feature_param(claim->feature, param)->numbers, double, level);
}

/* Its width counts outward, so that of a level that faces down is negative. */
static Level level_at(const PlClaim *claim, int i) {
    double angle = PL_RADIANS(stated(claim, PL_PARAM_ANGLES, i));
    return (Level){stated(claim, PL_PARAM_HEIGHTS, i),
                   copysign(stated(claim, PL_PARAM_WIDTHS, i), cos(angle)), angle};
}

/* The lists describe one section, which is as high as the sheet is thick. */
static const char *prove_sums(const PlClaim *claim) {
    double height = 0, thickness = claim->reading->thickness;
    double wander = pl_claim_states(claim, PL_PARAM_LENGTH) ? STEADY_ANGLE : claim->square;
    for (int i = 0; i < count_levels(claim); i++) {
        Level level = level_at(claim, i);
        double slant = hypot(level.height, level.width);
        height += level.height;
        if (!pl_claim_agrees(claim, slant, stated(claim, PL_PARAM_SLANT_HEIGHTS, i)) ||
            fabs(fabs(level.angle - PL_PI / 2) - PL_RADIANS(stated(claim, PL_PARAM_BEVEL_ANGLES, i))) >
                claim->square ||
            fabs(atan2(level.height, level.width) - level.angle) > wander + claim->slack / slant)
            return "the sizes of a level disagree";
    }
    return fabs(height - thickness) <= claim->slack + PL_GAUGE_SHARE * thickness
               ? NULL
               : "the levels do not add up to the sheet";
}

/* The coedge along the top skin of a face, if one passes through the point. */
static int find_top_edge(const PlClaim *claim, int face, PlVec3 point, double room) {
    const PlPart *part = claim->part;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        const PlEdge *edge = pl_coedge_edge(part, coedge);
        const PlSample *samples = &part->samples[edge->samples.first];
        if (pl_claim_side(claim, part->coedges[coedge].neighbour) != PL_SIDE_TOP)
            continue;
        double sag = pl_edge_sag(part, part->coedges[coedge].edge);
        for (int i = 1; i < edge->samples.count; i++)
            if (pl_vec_distance(pl_segment_project(samples[i - 1].point, samples[i].point, point), point) <=
                room + sag)
                return coedge;
    }
    return PL_NONE;
}

/* Builds the section where it meets a skin's coedge, and looks for the solid along each of its levels. */
static const char *prove_section(const PlClaim *claim, int border) {
    const PlPart *part = claim->part;
    const PlEdge *edge = pl_coedge_edge(part, border);
    bool closed = edge->vertices[0] == edge->vertices[1],
         top = pl_claim_side(claim, part->coedges[border].face) == PL_SIDE_TOP;
    PlSample rim = closed || top ? pl_coedge_sample_at(part, border, 0.5)
                                 : pl_coedge_foot(part, border, claim->position);
    PlVec3 up = pl_vec_scale(rim.normals[0], top ? 1 : -1), out = pl_vec_negate(pl_sample_inward(&rim)),
           at = rim.point;
    for (int i = 0; i < count_levels(claim) && !top; i++)
        at = pl_vec_step(pl_vec_step(at, up, level_at(claim, i).height), out, -level_at(claim, i).width);

    /* The levels of a generic section may be curved, so only their ends are known. */
    bool plain = !pl_feature_has_word(claim->feature, PL_PARAM_SHAPE, PL_WORD_GENERIC);
    double room = claim->slack + (edge->curve.kind == PL_CURVE_SPLINE
                                      ? PL_PAIR_SLACK(pl_edge_sag(part, part->coedges[border].edge))
                                      : 0);
    double outermost = pl_vec_dot(at, out);
    int top_edge = PL_NONE;
    for (int i = 0; i < count_levels(claim); i++) {
        Level level = level_at(claim, i);
        PlVec3 end = pl_vec_step(pl_vec_step(at, up, -level.height), out, level.width);
        PlHit hit, on_level;
        if (!pl_part_nearest(part, end, room, &hit) ||
            !pl_part_nearest(part, pl_vec_lerp(at, end, 0.5), plain ? room : pl_vec_distance(at, end),
                             &on_level) ||
            (plain && fabs(pl_vec_angle(on_level.normal, up) - level.angle) > STEADY_ANGLE + claim->square))
            return "a level is not on the solid";
        top_edge = i == 0 ? find_top_edge(claim, on_level.face, at, room) : top_edge;
        outermost = fmax(outermost, pl_vec_dot(end, out));
        at = end;
    }
    if (top_edge == PL_NONE ||
        !pl_claim_allows(claim, PL_PARAM_LENGTH, pl_coedge_edge(part, top_edge)->length, 0))
        return "its edge has another length";
    PlSample middle = pl_coedge_sample_at(part, top_edge, 0.5);
    if (!closed && (fabs(pl_vec_dot(claim->position, out) - outermost) > room ||
                    fabs(pl_vec_dot(pl_vec_sub(claim->position, middle.point), middle.tangent)) > room))
        return "it lies elsewhere";
    return NULL;
}

/* Each triangle is as high and as steep as a level. What lies between them is the square corner. */
static const char *prove_triangles(const PlClaim *claim, const GArray *borders) {
    PL_EACH_ID(border, borders) {
        bool top = pl_claim_side(claim, claim->part->coedges[border].face) == PL_SIDE_TOP;
        PlSample rim = pl_coedge_sample(claim->part, border, 0);
        Level level = level_at(claim, top ? 0 : count_levels(claim) - 1);
        double low = INFINITY, high = -INFINITY, lean = pl_vec_angle(rim.normals[0], rim.normals[1]);
        pl_face_extent(claim->part, claim->part->coedges[border].neighbour, rim.normals[0], &low, &high);
        if (!pl_claim_agrees(claim, high - low, level.height) ||
            fabs((top ? lean : PL_PI - lean) - level.angle) > claim->square)
            return "a level is not on the solid";
    }
    return NULL;
}

const char *pl_prove_bevel(const PlClaim *claim) {
    g_autoptr(GArray) borders = pl_claim_list_borders(claim);

    /* Where holes part the edge of one face into several bevels, only one of them owns it. */
    PlHit nearest;
    if (borders->len == 0 && pl_part_nearest(claim->part, claim->position, INFINITY, &nearest))
        pl_claim_add_borders(claim, nearest.face, borders);
    const char *flaw = borders->len > 0 ? prove_sums(claim) : "it touches no skin";
    if (flaw || !pl_claim_states(claim, PL_PARAM_LENGTH))
        return flaw ? flaw : prove_triangles(claim, borders);
    PL_EACH_ID(border, borders) {
        const char *own = prove_section(claim, border);
        if (!own)
            return NULL;
        flaw = flaw ? flaw : own;
    }
    return flaw;
}

static bool is_joined(PlWord end) {
    return end == PL_WORD_TANGENTIAL || end == PL_WORD_NON_TANGENTIAL;
}

/* Its members have been proved themselves. */
const char *pl_prove_chain(const PlClaim *claim) {
    double length = 0;
    int loose_ends = 0;
    PL_EACH_ID(id, claim->feature->children) {
        const PlFeature *member = pl_reading_feature(claim->reading, id);
        if (pl_feature_word(member, PL_PARAM_SHAPE) != pl_feature_word(claim->feature, PL_PARAM_SHAPE))
            return "a member has another shape";
        const PlWord *ends = pl_feature_param(member, PL_PARAM_ENDS)->words;
        loose_ends += !is_joined(ends[0]) + !is_joined(ends[1]);
        length += pl_feature_number(member, PL_PARAM_LENGTH);
    }
    if (claim->feature->children->len != pl_claim_number(claim, PL_PARAM_MEMBERS) ||
        !pl_claim_allows(claim, PL_PARAM_LENGTH, length, 0))
        return "its members do not add up to it";
    return loose_ends == (pl_feature_flag(claim->feature, PL_PARAM_CLOSED) ? 0 : 2)
               ? NULL
               : "its members do not join";
}
