/* A change follows from another only if none of the values that a designer gives it has changed, so that no
 * edit is folded away under another. */
#include "core/compare/edits/causes.h"

#include "core/compare/assign.h"
#include "core/compare/edits/spot.h"

/* A feature that is more than this many times the size of another has swallowed it, not taken its place. */
#define MOST_GROWTH 5

static bool dresses_an_edge(const PlChange *change) {
    return pl_change_has_form(change, PL_PROOF_BLEND) || pl_change_has_form(change, PL_PROOF_CHAMFER) ||
           pl_change_has_form(change, PL_PROOF_CORNER);
}

/* Whether the value is set by the feature's surroundings. */
static bool is_incidental(const PlPartComparison *part, const PlChange *change, PlParamId param) {
    switch (pl_type_info(change->type)->form) {
    case PL_PROOF_BLEND:
        return param != PL_PARAM_RADIUS && param != PL_PARAM_MIN_RADIUS && param != PL_PARAM_MAX_RADIUS;
    case PL_PROOF_CHAMFER:
    case PL_PROOF_BEVEL:
        return param == PL_PARAM_LENGTH;
    case PL_PROOF_WALL:
        return param == PL_PARAM_WIDTH;
    case PL_PROOF_LEVEL:
        return true;
    default:
        return param == PL_PARAM_DEPTH &&
               pl_feature_flag(pl_change_feature(part, change, PL_OLD), PL_PARAM_THROUGH);
    }
}

static bool keeps_its_values(const PlPartComparison *part, const PlChange *change) {
    if (change->kind != PL_CHANGE_FEATURE || change->status != PL_STATUS_CHANGED ||
        pl_change_is_outline(change))
        return false;
    for (guint i = 0; i < change->params->len; i++)
        if (!is_incidental(part, change, g_array_index(change->params, PlParamChange, i).id))
            return false;
    return true;
}

/* The change of the feature's nearest ancestor that has one, or PL_NONE. */
static int find_changed_ancestor(const PlPartComparison *part, const PlChange *change, PlRevision revision) {
    const PlFeature *feature = pl_change_feature(part, change, revision);
    while (feature && feature->parent != PL_NONE) {
        int index = part->features[revision][feature->parent].change;
        if (index != PL_NONE && !pl_change_is_outline(pl_part_comparison_change(part, index)))
            return index;
        feature = pl_reading_feature(part->readings[revision], feature->parent);
    }
    return PL_NONE;
}

/* What is in or on a feature comes, goes and moves with it. */
static void follow_parents(PlPartComparison *part) {
    for (int i = 0; i < (int)part->changes->len; i++) {
        const PlChange *change = pl_part_comparison_change(part, i);
        int parent = find_changed_ancestor(part, change, change->status == PL_STATUS_ADDED ? PL_NEW : PL_OLD);
        if (parent == PL_NONE)
            continue;
        const PlChange *above = pl_part_comparison_change(part, parent);
        bool only_trimmed = above->params->len > 0 && keeps_its_values(part, above) &&
                            pl_change_has_form(above, PL_PROOF_WALL) &&
                            pl_vec_distance(above->shift, change->shift) > PL_PAIR_SLACK(part->tolerance);
        if (change->status == PL_STATUS_CHANGED ? keeps_its_values(part, change) && !only_trimmed
                                                : above->status == change->status)
            pl_change_link(part, i, parent, PL_LINK_FOLLOWS);
    }
}

/* A new thickness, which is the part's first change, shows in the values that are measured across the sheet.
 */
static void follow_thickness(PlPartComparison *part) {
    const PlChange *thickness = pl_part_comparison_change(part, 0);
    double step = fabs(thickness->values[PL_NEW] - thickness->values[PL_OLD]),
           slack = PL_PAIR_SLACK(part->tolerance);
    for (int i = 1; thickness->kind == PL_CHANGE_THICKNESS && i < (int)part->changes->len; i++) {
        const PlChange *change = pl_part_comparison_change(part, i);
        bool follows = change->kind == PL_CHANGE_FEATURE && change->status == PL_STATUS_CHANGED &&
                       change->turned == 0 && change->moved <= G_SQRT2 * step + slack;
        for (guint k = 0; follows && k < change->params->len; k++) {
            const PlParamChange *param = &g_array_index(change->params, PlParamChange, k);
            follows =
                (pl_change_has_form(change, PL_PROOF_WALL) || is_incidental(part, change, param->id)) &&
                param->values[PL_OLD] && param->values[PL_NEW] &&
                pl_param_info(param->id)->quantity == PL_QUANTITY_LENGTH &&
                fabs(fabs(param->values[PL_NEW]->number - param->values[PL_OLD]->number) - step) <= slack;
        }
        if (follows)
            pl_change_link(part, i, 0, PL_LINK_FOLLOWS);
    }
}

/* The features that one revision alone has. */
typedef struct {
    const PlPartComparison *part;
    GArray *changes[2]; /* of int */
    GArray *centres[2]; /* of PlVec3, in the old part's coordinates */
    GArray *radii[2];   /* of double */
} Vacancies;

static double replacement_cost(int row, int column, gpointer data) {
    const Vacancies *all = data;
    const int places[2] = {row, column};
    const PlChange *changes[2];
    PlSpot spots[2];
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        changes[side] =
            pl_part_comparison_change(all->part, g_array_index(all->changes[side], int, places[side]));
        spots[side] = (PlSpot){g_array_index(all->centres[side], PlVec3, places[side]),
                               g_array_index(all->radii[side], double, places[side])};
    }
    int large = spots[PL_NEW].radius > spots[PL_OLD].radius;
    double distance = pl_vec_distance(spots[PL_OLD].centre, spots[PL_NEW].centre);
    if (distance > spots[large].radius || spots[large].radius > MOST_GROWTH * spots[!large].radius ||
        dresses_an_edge(changes[PL_OLD]) != dresses_an_edge(changes[PL_NEW]) ||
        pl_change_has_form(changes[PL_OLD], PL_PROOF_WALL) !=
            pl_change_has_form(changes[PL_NEW], PL_PROOF_WALL))
        return INFINITY;

    /* Off the larger one's middle, the smaller one must at least reach its faces. */
    PlTransform back =
        large == PL_NEW ? pl_transform_invert(&all->part->registration.motion) : pl_transform_identity();
    PlVec3 centre = pl_transform_point(&back, spots[!large].centre);
    double gap = pl_vec_distance(pl_change_nearest(all->part, changes[large], large, centre), centre);
    return fmin(distance, gap) <= spots[!large].radius ? distance / fmax(spots[large].radius, PL_TINY)
                                                       : INFINITY;
}

static void find_replacements(PlPartComparison *part) {
    Vacancies all = {part};
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        all.changes[side] = g_array_new(false, false, sizeof(int));
        all.centres[side] = g_array_new(false, false, sizeof(PlVec3));
        all.radii[side] = g_array_new(false, false, sizeof(double));
    }
    for (int i = 0; i < (int)part->changes->len; i++) {
        const PlChange *change = pl_part_comparison_change(part, i);
        PlRevision side = change->status == PL_STATUS_ADDED ? PL_NEW : PL_OLD;
        if (change->kind != PL_CHANGE_FEATURE || change->status == PL_STATUS_CHANGED ||
            change->cause != PL_NONE || change->faces[side]->len == 0)
            continue;
        PlSpot spot = pl_change_spot(part, change, side);
        spot.centre =
            side == PL_NEW ? pl_transform_point(&part->registration.motion, spot.centre) : spot.centre;
        g_array_append_val(all.changes[side], i);
        g_array_append_val(all.centres[side], spot.centre);
        g_array_append_val(all.radii[side], spot.radius);
    }
    int n_rows = (int)all.changes[PL_OLD]->len;
    g_autofree int *columns = pl_assign((const PlVec3 *)all.centres[PL_OLD]->data, n_rows,
                                        (const PlVec3 *)all.centres[PL_NEW]->data,
                                        (int)all.changes[PL_NEW]->len, replacement_cost, &all);
    for (int row = 0; row < n_rows; row++)
        if (columns[row] != PL_NONE)
            pl_change_link(part, g_array_index(all.changes[PL_OLD], int, row),
                           g_array_index(all.changes[PL_NEW], int, columns[row]), PL_LINK_REPLACED);
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        g_array_unref(all.changes[side]);
        g_array_unref(all.centres[side]);
        g_array_unref(all.radii[side]);
    }
}

/* Whether a change is of a sort that its neighbours can bring about. */
static bool may_follow_neighbours(const PlPartComparison *part, const PlChange *change) {
    if (change->stretch != 0)
        return false;
    if (pl_change_is_outline(change))
        return change->status == PL_STATUS_CHANGED;
    bool edging = dresses_an_edge(change) || pl_change_has_form(change, PL_PROOF_BEVEL) ||
                  (change->kind == PL_CHANGE_FEATURE && change->type == PL_FEATURE_BEND_RELIEF);
    if (change->status != PL_STATUS_CHANGED)
        return edging;
    return keeps_its_values(part, change) && (edging || change->params->len > 0);
}

static bool carries(const PlPartComparison *part, int index, const PlChange *follower) {
    const PlChange *change = pl_part_comparison_change(part, index);

    /* The sides that lead up to a stretched end slant another way. */
    if (pl_change_is_outline(follower))
        return pl_part_comparison_change(part, pl_change_root(part, index))->stretch != 0;

    /* A chamfer or a bevel is cut on purpose, unless it carries on another or came with its edge. */
    if (follower->status != PL_STATUS_CHANGED && !pl_change_has_form(follower, PL_PROOF_BLEND))
        return change->status == follower->status ||
               (change->kind == PL_CHANGE_FEATURE && change->type == follower->type);
    return change->kind != PL_CHANGE_THICKNESS;
}

/* Of the settled changes that can bring this one about, the one along its longest edge; or PL_NONE. */
static int find_carrier(const PlPartComparison *part, int index, const bool *settled) {
    const PlChange *change = pl_part_comparison_change(part, index);
    int carrier = PL_NONE;
    double longest = 0;
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        const PlPart *shape = part->readings[side]->part;
        for (guint i = 0; i < change->faces[side]->len; i++) {
            PL_EACH_FACE_COEDGE(coedge, shape, g_array_index(change->faces[side], int, i)) {
                int neighbour = shape->coedges[coedge].neighbour;
                int other = neighbour == PL_NONE ? PL_NONE : part->faces[side][neighbour].change;
                double length = pl_coedge_edge(shape, coedge)->length;
                if (other != PL_NONE && settled[other] && length > longest + part->tolerance &&
                    pl_change_root(part, other) != index && carries(part, other, change)) {
                    longest = length;
                    carrier = other;
                }
            }
        }
    }
    return carrier;
}

/* Causes spread from the settled changes one neighbour at a time, so each change gets the nearest. */
static void spread(PlPartComparison *part, bool *settled) {
    int count = (int)part->changes->len;
    for (bool progress = true; progress;) {
        progress = false;
        for (int i = 0; i < count; i++)
            if (!settled[i])
                pl_change_link(part, i, find_carrier(part, i, settled), PL_LINK_FOLLOWS);
        for (int i = 0; i < count; i++) {
            bool linked = !settled[i] && pl_part_comparison_change(part, i)->cause != PL_NONE;
            settled[i] |= linked;
            progress |= linked;
        }
    }
}

static void follow_neighbours(PlPartComparison *part) {
    int count = (int)part->changes->len;
    g_autofree bool *settled = g_new(bool, count);
    g_autofree bool *replaces = g_new0(bool, count);
    for (int i = 0; i < count; i++)
        if (pl_part_comparison_change(part, i)->link == PL_LINK_REPLACED)
            replaces[pl_part_comparison_change(part, i)->cause] = true;
    for (int i = 0; i < count; i++) {
        const PlChange *change = pl_part_comparison_change(part, i);
        settled[i] = change->cause != PL_NONE || replaces[i] || !may_follow_neighbours(part, change);
    }
    spread(part, settled);

    /* The outlines that are left are edits, and carry their blends; so do those blends their corners. */
    for (int i = 0; i < count; i++)
        settled[i] |= pl_change_is_outline(pl_part_comparison_change(part, i));
    spread(part, settled);
    for (int i = 0; i < count; i++)
        settled[i] |= pl_part_comparison_change(part, i)->type != PL_FEATURE_VERTEX_BLEND;
    spread(part, settled);
}

static bool move_as_one(const PlPartComparison *part, const PlChange *a, const PlChange *b) {
    int pattern = pl_change_pattern(part, a);
    return (pattern != PL_NONE && pattern == pl_change_pattern(part, b)) ||
           (a->turned + b->turned == 0 &&
            pl_vec_distance(a->shift, b->shift) <= PL_PAIR_SLACK(part->tolerance));
}

static void join_moves(PlPartComparison *part) {
    g_autoptr(GArray) leaders = g_array_new(false, false, sizeof(int));
    for (int i = 0; i < (int)part->changes->len; i++) {
        const PlChange *change = pl_part_comparison_change(part, i);
        if (change->cause != PL_NONE || change->stretch != 0 || !pl_change_is_move(change))
            continue;
        for (guint k = 0; k < leaders->len && change->cause == PL_NONE; k++)
            if (move_as_one(part, pl_part_comparison_change(part, g_array_index(leaders, int, k)), change))
                pl_change_link(part, i, g_array_index(leaders, int, k), PL_LINK_MOVED_WITH);
        if (change->cause == PL_NONE)
            g_array_append_val(leaders, i);
    }
}

void pl_causes_find(PlPartComparison *part) {
    follow_parents(part);
    follow_thickness(part);
    find_replacements(part);
    pl_causes_find_stretches(part);
    follow_neighbours(part);
    join_moves(part);
}
