/* A bevel: levels from the top skin down to the bottom one, along an edge or across a corner. And a chain. */
#include "core/feature/profile.h"
#include "core/model/query.h"
#include "core/proof/sheet/skin.h"
#include "core/proof/sheet/slice.h"

/* The radius of a level is known to this share. */
static const double RADIUS_SHARE = 0.01;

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

static double stated_depth(const PlClaim *claim) {
    double depth = 0;
    for (int i = 0; i < count_levels(claim); i++)
        depth += level_at(claim, i).height;
    return depth;
}

/* What can be told of any section without the solid. */
static const char *prove_sums(const PlClaim *claim) {
    for (int i = 0; i < count_levels(claim); i++) {
        Level level = level_at(claim, i);
        if (!pl_claim_agrees(claim, hypot(level.height, level.width),
                             stated(claim, PL_PARAM_SLANT_HEIGHTS, i)) ||
            fabs(fabs(level.angle - PL_PI / 2) - PL_RADIANS(stated(claim, PL_PARAM_BEVEL_ANGLES, i))) >
                claim->square)
            return "the sizes of a level disagree";
    }
    double thickness = claim->reading->thickness;
    return claim->reading->kind != PL_KIND_SHEET ||
                   fabs(stated_depth(claim) - thickness) <= claim->slack + PL_GAUGE_SHARE * thickness
               ? NULL
               : "the levels do not add up to the sheet";
}

/* Whether each level's height and width make its angle, as they do where the section is steady. */
static bool has_slopes(const PlClaim *claim, double wander) {
    for (int i = 0; i < count_levels(claim); i++) {
        Level level = level_at(claim, i);
        if (fabs(atan2(level.height, level.width) - level.angle) >
            wander + claim->slack / hypot(level.height, level.width))
            return false;
    }
    return true;
}

/* The skin's coedge that a stroke of the contour runs along, or PL_NONE. */
static int find_edge(const PlClaim *claim, guint number) {
    const PlStroke *stroke = &g_array_index(claim->feature->contour->strokes, PlStroke, number);
    const PlVec3 *points = &g_array_index(stroke->points, PlVec3, 0);
    PL_EACH_FACE_COEDGE(coedge, claim->part, stroke->face)
        if (pl_vec_distance(pl_coedge_sample(claim->part, coedge, 0).point, points[0]) <=
                claim->part->tolerance &&
            pl_vec_distance(pl_coedge_sample(claim->part, coedge, -1).point,
                            points[stroke->points->len - 1]) <= claim->part->tolerance)
            return coedge;
    return PL_NONE;
}

static double stated_radius(const PlClaim *claim, int level) {
    return pl_claim_states(claim, PL_PARAM_RADII) ? stated(claim, PL_PARAM_RADII, level) : 0;
}

/* Whether the solid passes through the middle of a level: of its chord, or of its arc on either side of that.
 */
static bool has_middle(const PlClaim *claim, int i, PlSample rim, PlVec2 from, double room) {
    Level level = level_at(claim, i);
    double radius = stated_radius(claim, i), half = hypot(level.height, level.width) / 2;
    double bulge = radius > 0 ? radius - sqrt(fmax(radius * radius - half * half, 0)) : 0;
    for (int side = -1; side <= 1; side += 2) {
        PlVec2 middle = {from.x + level.width / 2 + side * bulge * sin(level.angle),
                         from.y + level.height / 2 - side * bulge * cos(level.angle)};
        PlHit hit;
        if (pl_part_nearest(claim->part, pl_section_point(rim, middle), room + RADIUS_SHARE * bulge, &hit) &&
            (level.height <= claim->slack ||
             fabs(pl_vec_angle(hit.normal, rim.normals[0]) - level.angle) <= PL_STEADY_ANGLE + claim->square))
            return true;
    }
    return false;
}

/* Builds the section at a place of the top skin's edge, and looks for the solid along each of its levels. */
static bool lies_on_solid(const PlClaim *claim, PlSample rim, double room) {
    PlVec2 at = {0, 0};
    for (int i = 0; i < count_levels(claim); i++) {
        PlVec2 end = pl_vec2_add(at, pl_vec2(level_at(claim, i).width, level_at(claim, i).height));
        if (!pl_part_nearest(claim->part, pl_section_point(rim, end), room, NULL) ||
            !has_middle(claim, i, rim, at, room))
            return false;
        at = end;
    }

    /* It ends where the metal does. */
    PlVec2 beyond = {at.x - room, at.y + PL_CLEAR_MARGIN(room)};
    return claim->reading->kind == PL_KIND_SHEET ||
           !pl_part_contains(claim->part, pl_section_point(rim, beyond));
}

static bool is_steady(const PlClaim *claim, const PlRim *rim, double room) {
    static const double fractions[] = {0.5, 0.27, 0.73};
    if (pl_claim_states(claim, PL_PARAM_ANGLE_RANGE) || !has_slopes(claim, PL_STEADY_ANGLE))
        return false;
    for (gsize i = 0; i < G_N_ELEMENTS(fractions); i++)
        if (lies_on_solid(claim, pl_coedge_sample_at(claim->part, rim->first, fractions[i]), room))
            return true;
    return false;
}

/* A section that changes along its edge is stated by its means, and by the range of each angle that varies.
 */
static bool is_mean_of_sections(const PlClaim *claim, const PlRim *rim) {
    g_autoptr(GArray) slices = pl_rim_slice(claim->part, rim, stated_depth(claim));
    PlSection mean = slices ? pl_slices_average(claim->part, rim, slices) : (PlSection){0};
    const PlParam *ranges = pl_feature_param(claim->feature, PL_PARAM_ANGLE_RANGE);
    int n_ends = 0, n_stated = ranges ? (int)ranges->numbers->len : 0;
    bool same = mean.n_levels == count_levels(claim);
    for (int i = 0; same && i < mean.n_levels; i++) {
        const PlLevel *level = &mean.levels[i];
        same = pl_claim_agrees(claim, level->to.y - level->from.y, level_at(claim, i).height) &&
               pl_claim_agrees(claim, fabs(level->to.x - level->from.x), fabs(level_at(claim, i).width)) &&
               pl_claim_agrees(claim, fabs(level->radius), stated_radius(claim, i)) &&
               fabs(level->angle - level_at(claim, i).angle) <= claim->square;
        for (int end = 0; same && end < 2 && pl_level_varies(level); end++)
            same = n_ends < n_stated && fabs(PL_RADIANS(stated(claim, PL_PARAM_ANGLE_RANGE, n_ends++)) -
                                             (end ? level->range.high : level->range.low)) <= claim->square;
    }
    return same && n_ends == n_stated;
}

static const char *prove_along_edge(const PlClaim *claim, int coedge) {
    const PlPart *part = claim->part;
    PlRim rim = pl_rim_follow(part, coedge);
    bool spline = pl_coedge_edge(part, coedge)->curve.kind == PL_CURVE_SPLINE;
    double room = claim->slack + (spline ? PL_PAIR_SLACK(pl_edge_sag(part, part->coedges[coedge].edge)) : 0);
    if (!pl_claim_allows(claim, PL_PARAM_LENGTH, rim.length, 0))
        return "its edge has another length";
    if (!is_steady(claim, &rim, room) && !is_mean_of_sections(claim, &rim))
        return "a level is not on the solid";
    PlVec2 place = {0, stated_depth(claim) / 2};
    double x = 0;
    for (int i = 0; i < count_levels(claim); i++)
        place.x = fmax(place.x, x += level_at(claim, i).width);
    PlVec3 middle = pl_section_point(pl_rim_at(part, &rim, rim.length / 2, NULL), place);

    /* The mean width of a level that faces both ways may have either sign. */
    room += PL_GAUGE_SHARE * place.y +
            (pl_claim_states(claim, PL_PARAM_ANGLE_RANGE) ? PL_STEADY_ANGLE * place.y : 0);
    return rim.closed || pl_vec_distance(middle, claim->position) <= room ? NULL : "it lies elsewhere";
}

/* Each triangle is as high and as steep as a level. What lies between them is the square corner. */
static const char *prove_triangles(const PlClaim *claim) {
    if (!has_slopes(claim, claim->square))
        return "the sizes of a level disagree";
    for (guint i = 0; i < claim->feature->contour->strokes->len; i++) {
        int border = find_edge(claim, i);
        if (border == PL_NONE)
            return "it touches no skin";
        bool top = i == 0 && level_at(claim, 0).angle < PL_PI / 2 - PL_LEAST_BEVEL;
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
    int coedge = claim->feature->contour ? find_edge(claim, 0) : PL_NONE;
    const char *flaw = coedge != PL_NONE ? prove_sums(claim) : "it touches no skin";
    if (flaw)
        return flaw;
    return pl_claim_states(claim, PL_PARAM_LENGTH) ? prove_along_edge(claim, coedge) : prove_triangles(claim);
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
