/* Any three parallel edges lie on a cylinder, and any three circles on one axis lie on a torus. So do four,
 * if they are symmetric, as at a wall between two chamfers. A mesher spaces its rows evenly, and a designer
 * does not, which tells a coarse fillet from such faces. */
#include "core/mesh/segment/candidate.h"

/* So many rows prove a circle, however they are spaced. */
#define SURE_ROWS 5

/* The widest gap between three rows, and between four, over the narrowest. */
#define EVEN_THREE 1.1
#define EVEN_FOUR 1.35

/* Corners are in one row when their angles differ by less than this share of the whole sweep. */
#define ROW_SHARE 0.03

/* A surface needs so many corners beyond its freedoms. */
#define SPARE_CORNERS 2
#define SPARE_TORUS_CORNERS 4

/* A neighbour is tangent when its turn is half that between the facets, within this share. */
#define TANGENT_SHARE 0.1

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

static bool rows_prove(Rows rows) {
    return rows.count >= SURE_ROWS || (rows.count == 4 && rows.evenness <= EVEN_FOUR) ||
           (rows.count == 3 && rows.evenness <= EVEN_THREE);
}

/* Two facets are a roof, unless a neighbour leaves one of them along the tangent. */
static bool has_tangent_neighbour(const PlCandidate *candidate) {
    const PlContact *contacts = candidate->work->contacts;
    const PlContact *ridge = NULL;
    PL_EACH_IN_SPAN(i, pl_candidate_member(candidate, 0)->contacts)
        if (pl_candidate_has(candidate, contacts[i].patch))
            ridge = &contacts[i];
    for (guint member = 0; ridge && member < candidate->members->len; member++)
        PL_EACH_IN_SPAN(i, pl_candidate_member(candidate, member)->contacts)
            if (!pl_candidate_has(candidate, contacts[i].patch) &&
                fabs(2.0 * contacts[i].turn / ridge->turn - 1) < TANGENT_SHARE)
                return true;
    return false;
}

bool pl_candidate_is_proven(const PlCandidate *candidate) {
    PlSurfaceKind kind = candidate->surface.kind;
    int spare = (int)candidate->nodes->len - pl_surface_freedoms(kind);
    if (candidate->members->len < 2)
        return false;
    if (kind == PL_SURFACE_PLANE)
        return true;
    if (kind == PL_SURFACE_SPHERE)
        return spare >= SPARE_TORUS_CORNERS;
    Rows rows = count_rows(candidate, false);
    if (kind == PL_SURFACE_TORUS)
        return spare >= SPARE_TORUS_CORNERS && rows.count >= 3 && rows_prove(count_rows(candidate, true));
    if (rows.count == 3)
        return kind == PL_SURFACE_CYLINDER && rows_prove(rows) && has_tangent_neighbour(candidate);
    return spare >= SPARE_CORNERS && rows_prove(rows);
}
