#include "core/proof/sheet/contour.h"

/* A contour that crosses a bend has no one direction, so its rectangle is tried at this many in half a turn.
 */
#define N_HEADINGS 360

/* The next coedge round the same loop, or where the skin goes on into another face, along the same cut. */
static int follow_cut(const PlClaim *claim, int coedge) {
    const PlPart *part = claim->part;
    int next = pl_coedge_next(part, coedge);
    for (int i = 0; i < part->n_faces && pl_claim_side(claim, part->coedges[next].neighbour) != PL_SIDE_NONE;
         i++)
        next = pl_coedge_next(part, pl_coedge_twin(part, next));
    return next;
}

static bool is_opening(const PlClaim *claim) {
    return pl_type_info(claim->feature->type)->form == PL_PROOF_OPENING;
}

/* An inner loop is a contour whatever lies along it, but of a footprint only the feature's own stretches
 * count. Returns false unless it closes. */
static bool gather(const PlClaim *claim, int first, GArray *coedges) {
    const PlPart *part = claim->part;
    bool inner = !part->loops[part->coedges[first].loop].outer;
    if (!inner && pl_claim_side(claim, part->coedges[first].neighbour) != PL_SIDE_NONE)
        return false;
    int coedge = first;
    do {
        if (is_opening(claim) || !inner || pl_claim_includes(claim, part->coedges[coedge].neighbour))
            pl_ids_add(coedges, coedge);
        coedge = inner ? pl_coedge_next(part, coedge) : follow_cut(claim, coedge);
    } while (coedge != first && (int)coedges->len <= part->n_coedges);
    return coedge == first && coedges->len > 0;
}

/* Carries a direction in the skin over from one normal to another. */
static PlVec3 carry(PlVec3 direction, PlVec3 from, PlVec3 to) {
    return pl_vec_rotate(direction, pl_vec_unit(pl_vec_cross(from, to)), pl_vec_angle(from, to));
}

/* Rolls the skin out along the contour. */
static void lay_flat(const PlClaim *claim, PlContour *contour) {
    const PlPart *part = claim->part;
    const PlSample *start = &pl_rim_step(contour->steps, 0)->from;
    PlVec3 up = start->normals[0], last = up, x = contour->x = pl_vec_unit(pl_vec_reject(start->tangent, up));
    contour->y = pl_vec_cross(up, x);
    PlVec2 at = {0, 0};
    for (guint i = 0; i < contour->steps->len; i++) {
        const PlRimStep *step = pl_rim_step(contour->steps, i);
        PlVec3 normal = pl_vec_unit(pl_vec_add(step->from.normals[0], step->to.normals[0]));
        if (pl_vec_distance(step->from.normals[0], last) > PL_TINY)
            x = carry(x, last, step->from.normals[0]);
        PlVec3 middle_x = x;
        last = step->to.normals[0];
        if (pl_vec_distance(step->from.normals[0], last) > PL_TINY) {
            middle_x = carry(x, step->from.normals[0], normal);
            x = carry(x, step->from.normals[0], last);
        }
        contour->flat &= pl_vec_parallel(last, up, part->angle_tolerance);
        PlVec2 way = {pl_vec_dot(step->chord, middle_x),
                      pl_vec_dot(step->chord, pl_vec_cross(normal, middle_x))};
        contour->area += pl_vec2_cross(at, way) / 2;
        at = pl_vec2_add(at, way);
        g_array_append_val(contour->points, at);
        contour->centre =
            pl_vec_step(contour->centre, pl_vec_lerp(step->from.point, step->to.point, 0.5), step->length);
        contour->perimeter += step->length;
        contour->sag =
            fmax(contour->sag, step->length * pl_vec_angle(step->from.tangent, step->to.tangent) / 8);
    }
    contour->area = fabs(contour->area);
    contour->centre = pl_vec_scale(contour->centre, 1 / contour->perimeter);
}

/* Bevels and chamfers may have taken all of an opening's faces. */
static void add_bevel_borders(const PlClaim *claim, const PlFeature *feature, GArray *borders) {
    PL_EACH_ID(id, feature->children) {
        const PlFeature *child = pl_reading_feature(claim->reading, id);
        if (pl_type_info(child->type)->form == PL_PROOF_CHAIN)
            add_bevel_borders(claim, child, borders);
        else if (pl_type_info(child->type)->form == PL_PROOF_BEVEL ||
                 pl_type_info(child->type)->form == PL_PROOF_CHAMFER)
            PL_EACH_ID(face, child->faces)
                pl_claim_add_borders(claim, face, borders);
    }
}

const char *pl_claim_try_contours(const PlClaim *claim,
                                  const char *(*prove)(const PlClaim *, const PlContour *)) {
    g_autoptr(GArray) borders = pl_claim_list_borders(claim);
    add_bevel_borders(claim, claim->feature, borders);
    g_autoptr(GHashTable) tried = g_hash_table_new(NULL, NULL);
    const char *first_flaw = NULL;
    PL_EACH_ID(border, borders) {
        if (g_hash_table_contains(tried, GINT_TO_POINTER(border)))
            continue;
        g_autoptr(GArray) coedges = pl_id_list_new();
        g_autoptr(GArray) points = g_array_new(false, false, sizeof(PlVec2));
        g_autoptr(GArray) steps = NULL;
        if (gather(claim, border, coedges))
            steps = (is_opening(claim) ? pl_rim_of_opening : pl_rim_of_footprint)(claim->reading, coedges);
        if (steps && steps->len > 0) {
            PlContour contour = {coedges, steps, points, .flat = true};
            lay_flat(claim, &contour);
            const char *flaw = prove(claim, &contour);
            if (!flaw)
                return NULL;
            first_flaw = first_flaw ? first_flaw : flaw;
        }
        PL_EACH_ID(coedge, coedges)
            g_hash_table_add(tried, GINT_TO_POINTER(coedge));
    }
    return first_flaw ? first_flaw : "no contour runs round it";
}

static double extent_along(const PlContour *contour, PlVec2 direction) {
    double low = INFINITY, high = -INFINITY;
    for (guint i = 0; i < contour->points->len; i++) {
        double at = pl_vec2_dot(g_array_index(contour->points, PlVec2, i), direction);
        low = MIN(low, at);
        high = MAX(high, at);
    }
    return high - low;
}

static PlVec2 flatten(const PlContour *contour, PlVec3 direction) {
    return pl_vec2(pl_vec_dot(direction, contour->x), pl_vec_dot(direction, contour->y));
}

double pl_contour_extent(const PlContour *contour, PlVec3 direction) {
    return extent_along(contour, flatten(contour, direction));
}

static bool fills(const PlClaim *claim, const PlContour *contour, PlVec2 along, double room) {
    return pl_claim_allows(claim, PL_PARAM_LENGTH, extent_along(contour, along) + contour->sag,
                           contour->sag + room) &&
           pl_claim_allows(claim, PL_PARAM_WIDTH,
                           extent_along(contour, pl_vec2(-along.y, along.x)) + contour->sag,
                           contour->sag + room);
}

bool pl_contour_has_size(const PlClaim *claim, const PlContour *contour) {
    const PlMark *length = pl_claim_mark(claim, PL_PARAM_LENGTH);
    if (pl_claim_number(claim, PL_PARAM_WIDTH) <= claim->slack)
        return false;
    if (contour->flat)
        return length && fills(claim, contour, flatten(contour, pl_mark_direction(length)), 0);
    double step = PL_PI / N_HEADINGS;
    for (int i = 0; i < N_HEADINGS; i++)
        if (fills(claim, contour, pl_vec2(cos(i * step), sin(i * step)),
                  step * pl_claim_number(claim, PL_PARAM_LENGTH) / 2))
            return true;
    return false;
}

bool pl_contour_has_place(const PlClaim *claim, const PlContour *contour, double depth) {
    return pl_vec_distance(pl_vec_step(claim->position, claim->axis, depth), contour->centre) <=
               claim->slack + contour->sag &&
           (!contour->flat ||
            pl_vec_parallel(claim->axis, pl_vec_cross(contour->x, contour->y), claim->square));
}
