#include "core/recognize/machined/layout.h"

#include "core/base/order.h"
#include "core/proof/pattern.h"
#include "core/recognize/machined/nearest.h"

/* A circle may leave places empty if it has this many members, and fills this share of its places. */
static const double LEAST_FILLED_SHARE = 0.6;
enum {
    LEAST_GAPPED = 5
};

/* The angle between neighbours on a circle: three go right round, and under a degree it is as good as a row.
 */
static const double LEAST_STEP = PL_RADIANS(1), MOST_STEP = PL_RADIANS(121);

enum {
    MOST_HUB_MEMBERS = 16 /* like features among which a hub is looked for */
};

/* The unused feature at a place that lies as `model` would after a turn, or PL_NONE. */
static int find_at(const PlField *field, PlVec3 point, double play, int model, PlVec3 axis, double angle) {
    PlNearest search = {.places = field->places,
                        .taken = field->used,
                        .skipped = PL_NONE,
                        .wanted = 1,
                        .reach = field->tolerance + play};
    pl_find_nearest(field->tree, point, &search);
    return search.count > 0 && pl_features_lie_alike(field->survey->part, pl_field_feature(field, model),
                                                     pl_field_feature(field, search.found[0]), axis, angle)
               ? search.found[0]
               : PL_NONE;
}

static int find_next(const PlField *field, int from, PlVec3 step) {
    return find_at(field, pl_vec_add(field->places[from], step), 0, from, pl_vec(0, 0, 1), 0);
}

/* Appends a row from `first` on, of at most `most` features. Each step is the mean of those before it, so
 * that a small error in the first does not add up. Returns the row's length. */
static int walk_row(const PlField *field, GArray *members, int first, PlVec3 step, int most) {
    int count = 0;
    for (int at = first; at != PL_NONE && count < most; count++) {
        pl_ids_add(members, at);
        if (count > 0)
            step = pl_vec_scale(pl_vec_sub(field->places[at], field->places[first]), 1.0 / count);
        at = find_next(field, at, step);
    }
    return count;
}

static double pitch_of(const PlField *field, const GArray *members, int count, int stride) {
    return count < 2 ? 0
                     : pl_vec_distance(field->places[pl_ids_get(members, 0)],
                                       field->places[pl_ids_get(members, (count - 1) * stride)]) /
                           (count - 1);
}

/* The grid whose first row runs from `seed` through `next`, and its first column through `below`, if not
 * PL_NONE. A grid lies square to its members' axes. */
static PlLayout lay_grid(const PlField *field, int seed, int next, int below) {
    PlLayout layout = {.members = pl_id_list_new(), .rows = 1};
    PlVec3 step = pl_vec_sub(field->places[next], field->places[seed]);
    layout.columns = walk_row(field, layout.members, seed, step, (int)field->ids->len);
    layout.pitches[0] = pitch_of(field, layout.members, layout.columns, 1);
    if (below == PL_NONE || layout.columns < 2)
        return layout;
    PlVec3 down = pl_vec_sub(field->places[below], field->places[seed]);
    PlVec3 axis = pl_feature_param(pl_field_feature(field, seed), PL_PARAM_AXIS)->vector;
    if (fabs(pl_vec_dot(pl_vec_unit(pl_vec_cross(step, down)), axis)) < 0.5)
        return layout;

    g_autoptr(GArray) column = pl_id_list_new();
    walk_row(field, column, seed, down, (int)field->ids->len);
    while (layout.rows < (int)column->len && walk_row(field, layout.members, pl_ids_get(column, layout.rows),
                                                      step, layout.columns) == layout.columns)
        layout.rows++;
    g_array_set_size(layout.members, layout.rows * layout.columns);
    layout.pitches[1] = pitch_of(field, layout.members, layout.rows, layout.columns);
    return layout;
}

static bool has_hub(const PlField *field, const PlLayout *circle) {
    PlSurface axis = {.kind = PL_SURFACE_CYLINDER, .origin = circle->centre, .axis = circle->normal};
    if (field->ids->len > MOST_HUB_MEMBERS)
        return false;
    PL_EACH_FACE(face, field->survey->part)
        if (pl_survey_is(field->survey, face, PL_SURFACE_CYLINDER) &&
            pl_is_coaxial(field->survey, face, &axis))
            return true;
    return false;
}

/* Gathers the features on a circle's places, either way from `middle`. It stops after `empty` empty places.
 */
static void walk_circle(const PlField *field, PlLayout *layout, int middle, int places, int empty) {
    g_array_set_size(layout->members, 0);
    pl_ids_add(layout->members, middle);
    for (int way = 1, left = places - 1; way >= -1; way -= 2) {
        for (int steps = 1, missed = 0; left > 0 && missed <= empty; steps++) {
            double angle = way * steps * layout->step;
            PlVec3 spoke =
                pl_vec_rotate(pl_vec_sub(field->places[middle], layout->centre), layout->normal, angle);
            int member = find_at(field, pl_vec_add(layout->centre, spoke),
                                 PL_SHEET_SLACK(PL_BOLT_CIRCLE_PLAY) * pl_vec_length(spoke), middle,
                                 layout->normal, angle);
            missed += member == PL_NONE;
            left--;
            if (member != PL_NONE)
                g_array_insert_val(layout->members, way > 0 ? layout->members->len : 0, member);
        }
    }
}

/* Three members put the centre only roughly. This is the circle that fits them all best at their steps. */
static void refit_circle(const PlField *field, PlLayout *layout) {
    PlVec3 first = pl_vec_sub(field->places[pl_ids_get(layout->members, 0)], layout->centre);
    PlVec3 mean = {0, 0, 0}, spoke = {0, 0, 0};
    PlVec2 phase = {0, 0};
    double share = 1.0 / layout->members->len;
    PL_EACH_ID(member, layout->members)
        mean = pl_vec_step(mean, field->places[member], share);
    PL_EACH_ID(member, layout->members) {
        double turn = pl_vec_turn(first, pl_vec_sub(field->places[member], layout->centre), layout->normal);
        turn = layout->step * round(turn / layout->step);
        phase = pl_vec2_add(phase, pl_vec2(share * cos(turn), share * sin(turn)));
        spoke = pl_vec_step(
            spoke, pl_vec_rotate(pl_vec_sub(field->places[member], mean), layout->normal, -turn), share);
    }
    spoke = pl_vec_scale(spoke, 1 / (1 - pl_vec2_dot(phase, phase)));
    layout->centre =
        pl_vec_step(pl_vec_step(mean, spoke, -phase.x), pl_vec_cross(layout->normal, spoke), -phase.y);
    layout->pitches[0] = 2 * pl_vec_length(spoke) * sin(layout->step / 2);
}

/* The circle on which `before` and `after` are the neighbours of `middle`. */
static PlLayout lay_circle(const PlField *field, int before, int middle, int after) {
    PlLayout layout = {.members = pl_id_list_new(), .rows = 1};
    PlVec3 in = pl_vec_sub(field->places[middle], field->places[before]);
    PlVec3 out = pl_vec_sub(field->places[after], field->places[middle]);
    layout.step = pl_vec_angle(in, out);
    if (layout.step < LEAST_STEP || layout.step > MOST_STEP)
        return layout;
    double play = field->tolerance + PL_PAIR_SLACK(PL_BOLT_CIRCLE_PLAY) * pl_vec_length(in) / layout.step;
    if (fabs(pl_vec_length(in) - pl_vec_length(out)) > play)
        return layout;

    /* A step that nearly divides the circle does so exactly. */
    int whole = (int)lround(2 * PL_PI / layout.step);
    bool divides = fabs(2 * PL_PI / whole - layout.step) * pl_vec_length(in) <=
                   PL_PAIR_SLACK(field->tolerance) + PL_BOLT_CIRCLE_PLAY * pl_vec_length(in);
    layout.step = divides ? 2 * PL_PI / whole : layout.step;
    layout.pitches[0] = (pl_vec_length(in) + pl_vec_length(out)) / 2;
    layout.normal = pl_vec_unit(pl_vec_cross(in, out));
    layout.centre =
        pl_vec_step(field->places[middle], pl_vec_unit(pl_vec_sub(pl_vec_unit(out), pl_vec_unit(in))),
                    layout.pitches[0] / 2 / sin(layout.step / 2));

    int gaps = divides && (int)field->ids->len >= MAX(LEAST_GAPPED, LEAST_FILLED_SHARE * whole)
                   ? (int)((1 - LEAST_FILLED_SHARE) * whole)
                   : 0;
    if (gaps > 0)
        walk_circle(field, &layout, middle, whole, gaps);
    if (layout.members->len < MAX(LEAST_GAPPED, LEAST_FILLED_SHARE * whole))
        walk_circle(field, &layout, middle, whole, 0);

    /* Any three places with two equal gaps lie on an arc, so an open one needs more. */
    layout.columns = (int)layout.members->len;
    if (layout.columns < 4 && !(divides && layout.columns == whole))
        g_array_set_size(layout.members, 0);
    if (divides && layout.members->len > 0)
        refit_circle(field, &layout);
    layout.hub = layout.members->len == 4 && has_hub(field, &layout);
    return layout;
}

/* Four on a square are a circle only round a hub, and a row of four is plainer than a grid of them. */
static int rank_of(const PlLayout *layout) {
    return pl_layout_is_circle(layout) ? layout->hub ? 0 : 3 : layout->rows > 1 ? 2 : 1;
}

static double weight_of(const PlField *field, const PlLayout *layout) {
    double weight = 0;
    PL_EACH_ID(member, layout->members)
        PL_EACH_ID(face, pl_field_feature(field, member)->faces)
            weight += field->survey->weights[face];
    return weight;
}

int pl_layout_compare(const PlField *field, const PlLayout *a, const PlLayout *b) {
    if (a->members->len != b->members->len)
        return PL_ORDER(b->members->len, a->members->len);
    if (rank_of(a) != rank_of(b))
        return rank_of(a) - rank_of(b);
    for (int i = 0; i < 2; i++)
        if (fabs(a->pitches[i] - b->pitches[i]) > PL_CLEAR_MARGIN(field->survey->part->tolerance))
            return PL_ORDER(a->pitches[i], b->pitches[i]);
    double first = weight_of(field, a), second = weight_of(field, b);
    return PL_ORDER(second, first);
}

static void keep_better(const PlField *field, PlLayout *best, PlLayout other) {
    if (other.members->len >= 3 && pl_layout_compare(field, &other, best) < 0) {
        PlLayout worse = *best;
        *best = other;
        other = worse;
    }
    g_array_unref(other.members);
}

/* Whether a row or a grid that starts at `seed` would only be the tail of a longer one. */
static bool is_midway(const PlField *field, int seed, int next) {
    return find_next(field, seed, pl_vec_sub(field->places[seed], field->places[next])) != PL_NONE;
}

PlLayout pl_layout_find(const PlField *field, int seed) {
    PlNearest near = {.places = field->places,
                      .taken = field->used,
                      .skipped = seed,
                      .wanted = PL_MOST_NEAREST,
                      .reach = INFINITY};
    pl_find_nearest(field->tree, field->places[seed], &near);
    PlLayout best = {.members = pl_id_list_new()};
    for (int i = 0; i < near.count; i++) {
        PlVec3 along = pl_vec_unit(pl_vec_sub(field->places[near.found[i]], near.point));
        if (near.distances[i] <= PL_PAIR_SLACK(field->tolerance))
            continue;
        if (!is_midway(field, seed, near.found[i]))
            keep_better(field, &best, lay_grid(field, seed, near.found[i], PL_NONE));
        for (int j = 0; j < near.count; j++) {
            double skew = fabs(pl_vec_dot(pl_vec_sub(field->places[near.found[j]], near.point), along));
            if (j > i && skew <= field->tolerance * near.distances[j] / near.distances[i])
                keep_better(field, &best, lay_grid(field, seed, near.found[i], near.found[j]));
            if (j > i && best.members->len < field->ids->len + (best.members->len == 4))
                keep_better(field, &best, lay_circle(field, near.found[i], seed, near.found[j]));
            if (j != i && best.members->len < field->ids->len)
                keep_better(field, &best, lay_circle(field, seed, near.found[i], near.found[j]));
        }
    }
    return best;
}
