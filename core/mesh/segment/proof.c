/* Any three parallel edges lie on a cylinder, and any three circles on one axis lie on a torus. So do four,
 * if they are symmetric, as at a wall between two chamfers. A mesher spaces its rows evenly, and a designer
 * does not, which tells a coarse fillet from such faces. */
#include "core/geometry/fit/linear.h"
#include "core/mesh/segment/candidate.h"

/* So many rows prove a circle, however they are spaced. */
#define SURE_ROWS 5

/* The widest gap between three rows, and between four, over the narrowest. */
#define EVEN_THREE 1.1
#define EVEN_FOUR 1.35

/* Corners are in one row when their angles differ by less than this share of the whole sweep. */
#define ROW_SHARE 0.03

/* A surface needs so many corners beyond its freedoms, and a sphere or torus more. */
#define SPARE_CORNERS 2
#define SPARE_ROUND_CORNERS 4

/* Six even facets are a nut or its pocket, however small. */
#define HEXAGON 6

/* So many lone triangles are no prism. */
#define SCATTERED_TRIANGLES 12

/* A neighbour is tangent within this angle. */
#define TANGENT_ANGLE PL_RADIANS(0.3)

/* The facets of an extruded wall are square to its direction within this. */
#define EXTRUDED_ANGLE 1e-4

typedef struct {
    int count;
    double evenness;
} Rows;

/* The angle of a corner about the axis, or about a torus's tube, from that of the first corner. */
static double angle_of(const PlSurface *surface, PlVec3 first, PlVec3 point, bool round_tube) {
    PlVec3 from = pl_vec_sub(first, surface->origin), to = pl_vec_sub(point, surface->origin);
    if (!round_tube)
        return pl_vec_turn(from, to, surface->axis);
    PlVec2 a = {pl_vec_length(pl_vec_reject(from, surface->axis)) - surface->radius,
                pl_vec_dot(from, surface->axis)};
    PlVec2 b = {pl_vec_length(pl_vec_reject(to, surface->axis)) - surface->radius,
                pl_vec_dot(to, surface->axis)};
    return atan2(pl_vec2_cross(a, b), pl_vec2_dot(a, b));
}

/* Counts up to SURE_ROWS. */
static Rows count_rows(const PlCandidate *candidate, bool round_tube) {
    const PlNode *nodes = (const PlNode *)candidate->nodes->data;
    PlVec3 first = pl_candidate_member(candidate, 0)->centre;
    g_autofree double *angles = g_new(double, candidate->nodes->len);
    double low = INFINITY, high = -INFINITY, narrowest = INFINITY, widest = 0;
    for (guint i = 0; i < candidate->nodes->len; i++) {
        angles[i] = angle_of(&candidate->surface, first, nodes[i].point, round_tube);
        low = MIN(low, angles[i]);
        high = MAX(high, angles[i]);
    }
    int count = 1;
    for (double row = low; count < SURE_ROWS; count++) {
        double next = INFINITY;
        for (guint i = 0; i < candidate->nodes->len; i++)
            if (angles[i] > row + ROW_SHARE * (high - low))
                next = MIN(next, angles[i]);
        if (isinf(next))
            break;
        narrowest = MIN(narrowest, next - row);
        widest = MAX(widest, next - row);
        row = next;
    }
    return (Rows){count, widest / narrowest};
}

static bool is_tangent(const PlCandidate *candidate, const PlPatch *member, const PlRegion *beyond) {
    int touches = 0;
    PL_EACH_IN_SPAN(i, member->corners) {
        PlVec3 point = pl_patchwork_corner(candidate->work, i);
        touches += fabs(pl_surface_distance(&beyond->surface, point)) <=
                       MAX(beyond->tolerance, candidate->tolerance) &&
                   pl_vec_distance(pl_surface_normal(&beyond->surface, point),
                                   pl_surface_normal(&candidate->surface, point)) < TANGENT_ANGLE;
    }
    return touches >= 2;
}

/* How many regions carry the surface on along its tangent, up to two. */
static int count_tangents(const PlCandidate *candidate, const int *region_of) {
    int first = PL_NONE;
    for (guint member = 0; member < candidate->members->len; member++) {
        const PlPatch *patch = pl_candidate_member(candidate, member);
        PL_EACH_IN_SPAN(i, patch->contacts) {
            int other = candidate->work->contacts[i].patch, region = region_of[other];
            if (pl_candidate_has(candidate, other) || region == first ||
                !is_tangent(candidate, patch, pl_segments_region(candidate->work->segments, region)))
                continue;
            if (first != PL_NONE)
                return 2;
            first = region;
        }
    }
    return first != PL_NONE;
}

/* Evenly spaced rows are the mark of a prism, but scattered corners lie on a surface only if it is true. */
static bool is_scattered(const PlCandidate *candidate) {
    guint triangles = 0;
    for (guint i = 0; i < candidate->members->len; i++)
        triangles += pl_candidate_member(candidate, i)->corners.count == 3;
    return 2 * triangles > candidate->members->len && triangles >= SCATTERED_TRIANGLES;
}

/* The two ends of an extruded wall mirror each other, so a cone can pass through twice its share of corners.
 */
static bool is_extruded(const PlCandidate *candidate) {
    PlSymmetric normals = {0};
    for (guint i = 0; i < candidate->members->len; i++)
        pl_symmetric_add(&normals, pl_candidate_member(candidate, i)->normal, 1);
    return pl_symmetric_eigen(&normals).values[0] < candidate->members->len * pow(EXTRUDED_ANGLE, 2);
}

/* The corners of a chamfered pin's end lie on a ball too. */
static bool is_frustum(const PlCandidate *candidate, const int *region_of) {
    return candidate->members->len < SCATTERED_TRIANGLES &&
           pl_candidate_member(candidate, 0)->corners.count > 3 && count_tangents(candidate, region_of) == 0;
}

/* Two facets are a roof, and facets that turn sharply are a prism, unless something else speaks for a curve.
 */
bool pl_candidate_is_proven(const PlCandidate *candidate, const int *region_of, bool shallow) {
    PlSurfaceKind kind = candidate->surface.kind;
    int spare = (int)candidate->nodes->len - pl_surface_freedoms(kind);
    if (kind == PL_SURFACE_PLANE || candidate->members->len < 2)
        return candidate->members->len >= 2;
    if (kind != PL_SURFACE_CYLINDER && candidate->members->len > 2 && is_extruded(candidate))
        return false;
    if (kind == PL_SURFACE_SPHERE)
        return spare >= SPARE_ROUND_CORNERS && !is_frustum(candidate, region_of);
    Rows rows = count_rows(candidate, false);
    if (rows.count < 3 || (kind == PL_SURFACE_TORUS && spare < SPARE_ROUND_CORNERS))
        return false;
    if (kind == PL_SURFACE_TORUS)
        rows = count_rows(candidate, true);

    bool even = rows.count >= SURE_ROWS || rows.evenness <= (rows.count == 3 ? EVEN_THREE : EVEN_FOUR);
    bool soft = candidate->max_turn <= PL_SHARP_TURN || is_scattered(candidate) ||
                (shallow && candidate->members->len != HEXAGON);
    if (rows.count >= 4 && even && soft && spare >= SPARE_CORNERS)
        return true;
    return rows.count >= 3 && count_tangents(candidate, region_of) >= (even || rows.count >= 4 ? 1 : 2);
}
