/* Patterns: three or more like features in a row, on a grid or round a circle. */
#include "core/base/order.h"
#include "core/recognize/machined/families.h"
#include "core/recognize/machined/nearest.h"

enum {
    MOST_RIVALS = 16 /* kinds of the same size that a feature is compared with */
};

/* Like features, with a tree for finding them by place. */
typedef struct {
    PlSurvey *survey;
    const GArray *ids;
    PlVec3 *places, *axes;
    bool *used;
    PlBoxTree *tree;
    double tolerance;
} Field;

typedef struct {
    GArray *members; /* of int: indices into the field */
    int columns, rows;
    PlVec3 centre, normal; /* of a circle; the normal is zero otherwise */
    double step;           /* the angle between neighbours on it */
} Layout;

/* The unused feature at a place, with its axis along `axis`, or PL_NONE. */
static int find_at(const Field *field, PlVec3 point, PlVec3 axis) {
    PlNearest search = {.places = field->places,
                        .taken = field->used,
                        .skipped = PL_NONE,
                        .wanted = 1,
                        .reach = field->tolerance};
    pl_find_nearest(field->tree, point, &search);
    return search.count > 0 && pl_vec_parallel(field->axes[search.found[0]], axis, 4 * field->survey->square)
               ? search.found[0]
               : PL_NONE;
}

/* Appends a row from `first` on, of at most `most` features. Each step is the mean of those before it, so
 * that a small error in the first does not add up. Returns the row's length. */
static int walk_row(const Field *field, GArray *members, int first, PlVec3 step, int most) {
    int count = 0;
    for (int at = first; at != PL_NONE && count < most; count++) {
        pl_ids_add(members, at);
        if (count > 0)
            step = pl_vec_scale(pl_vec_sub(field->places[at], field->places[first]), 1.0 / count);
        at = find_at(field, pl_vec_add(field->places[at], step), field->axes[first]);
    }
    return count;
}

/* The grid whose first row runs from `seed` through `next`, and its first column through `below`, if not
 * PL_NONE. */
static Layout lay_grid(const Field *field, int seed, int next, int below) {
    Layout layout = {.members = pl_id_list_new(), .rows = 1};
    PlVec3 step = pl_vec_sub(field->places[next], field->places[seed]);
    layout.columns = walk_row(field, layout.members, seed, step, (int)field->ids->len);
    if (below == PL_NONE || layout.columns < 2)
        return layout;

    g_autoptr(GArray) column = pl_id_list_new();
    walk_row(field, column, seed, pl_vec_sub(field->places[below], field->places[seed]),
             (int)field->ids->len);
    while (layout.rows < (int)column->len && walk_row(field, layout.members, pl_ids_get(column, layout.rows),
                                                      step, layout.columns) == layout.columns)
        layout.rows++;
    g_array_set_size(layout.members, layout.rows * layout.columns);
    return layout;
}

/* The circle on which `before` and `after` are the neighbours of `middle`. */
static Layout lay_circle(const Field *field, int before, int middle, int after) {
    Layout layout = {.members = pl_id_list_new(), .rows = 1};
    PlVec3 in = pl_vec_sub(field->places[middle], field->places[before]);
    PlVec3 out = pl_vec_sub(field->places[after], field->places[middle]);
    layout.step = pl_vec_angle(in, out);
    if (fabs(pl_vec_length(in) - pl_vec_length(out)) > field->tolerance || layout.step < PL_RADIANS(1) ||
        layout.step > PL_RADIANS(121))
        return layout;

    /* A step that nearly divides the circle does so exactly. */
    int whole = (int)lround(2 * PL_PI / layout.step);
    bool divides =
        fabs(2 * PL_PI / whole - layout.step) * pl_vec_length(in) <= PL_PAIR_SLACK(field->tolerance);
    layout.step = divides ? 2 * PL_PI / whole : layout.step;
    layout.normal = pl_vec_unit(pl_vec_cross(in, out));
    layout.centre =
        pl_vec_step(field->places[middle], pl_vec_unit(pl_vec_sub(pl_vec_unit(out), pl_vec_unit(in))),
                    (pl_vec_length(in) + pl_vec_length(out)) / 4 / sin(layout.step / 2));

    pl_ids_add(layout.members, middle);
    for (int way = 1; way >= -1; way -= 2) {
        for (int steps = 1; (int)layout.members->len < whole; steps++) {
            double angle = way * steps * layout.step;
            PlVec3 spoke =
                pl_vec_rotate(pl_vec_sub(field->places[middle], layout.centre), layout.normal, angle);
            int member = find_at(field, pl_vec_add(layout.centre, spoke),
                                 pl_vec_rotate(field->axes[middle], layout.normal, angle));
            if (member == PL_NONE)
                break;
            g_array_insert_val(layout.members, way > 0 ? layout.members->len : 0, member);
        }
    }

    /* Any three places with two equal gaps lie on an arc, so an open one needs more. */
    layout.columns = (int)layout.members->len;
    if (layout.columns < 4 && !(divides && layout.columns == whole))
        g_array_set_size(layout.members, 0);
    return layout;
}

static bool is_circle(const Layout *layout) {
    return pl_vec_length(layout->normal) > 0;
}

/* Whether a bore or a turned diameter lies round the centre of a circle of features. */
static bool has_hub(const Field *field, const Layout *circle) {
    PlSurface axis = {.kind = PL_SURFACE_CYLINDER, .origin = circle->centre, .axis = circle->normal};
    if (field->ids->len > MOST_RIVALS)
        return false;
    PL_EACH_FACE(face, field->survey->part)
        if (pl_survey_is(field->survey, face, PL_SURFACE_CYLINDER) &&
            pl_is_coaxial(field->survey, face, &axis))
            return true;
    return false;
}

/* Keeps the layout with more members. Four on a square are a circle only round a hub. */
static void keep_better(const Field *field, Layout *best, Layout other) {
    if (other.members->len > best->members->len ||
        (other.members->len == best->members->len && other.members->len > 0 && is_circle(&other) &&
         !is_circle(best) && has_hub(field, &other))) {
        Layout worse = *best;
        *best = other;
        other = worse;
    }
    g_array_unref(other.members);
}

static Layout find_layout(const Field *field, int seed) {
    PlNearest near = {.places = field->places,
                      .taken = field->used,
                      .skipped = seed,
                      .wanted = PL_MOST_NEAREST,
                      .reach = INFINITY};
    pl_find_nearest(field->tree, field->places[seed], &near);
    Layout best = {.members = pl_id_list_new()};
    for (int i = 0; i < near.count; i++) {
        PlVec3 along = pl_vec_unit(pl_vec_sub(field->places[near.found[i]], near.point));
        if (near.distances[i] <= PL_PAIR_SLACK(field->tolerance))
            continue;
        keep_better(field, &best, lay_grid(field, seed, near.found[i], PL_NONE));
        for (int j = i + 1; j < near.count; j++)
            if (fabs(pl_vec_dot(pl_vec_sub(field->places[near.found[j]], near.point), along)) <=
                field->tolerance * near.distances[j] / near.distances[i])
                keep_better(field, &best, lay_grid(field, seed, near.found[i], near.found[j]));
    }
    for (int i = 0; i < near.count; i++) {
        for (int j = 0; j < near.count && near.distances[i] > PL_PAIR_SLACK(field->tolerance); j++) {
            if (i < j)
                keep_better(field, &best, lay_circle(field, near.found[i], seed, near.found[j]));
            if (i != j)
                keep_better(field, &best, lay_circle(field, seed, near.found[i], near.found[j]));
        }
    }
    return best;
}

static void set_spacing(const Field *field, PlFeature *pattern, PlParamId param, int from, int next, int last,
                        int count) {
    pl_feature_set_number(pattern, param,
                          pl_vec_distance(field->places[from], field->places[last]) / (count - 1));
    pl_feature_mark(pattern, PL_MARK_DISTANCE, param, field->places[from], field->places[next]);
}

static void add_pattern(Field *field, const Layout *layout) {
    PlReading *reading = field->survey->reading;
    const GArray *members = layout->members;
    int first = pl_ids_get(members, 0), second = pl_ids_get(members, 1);
    PlFeature *pattern = pl_reading_add(reading, PL_FEATURE_PATTERN,
                                        pl_reading_feature(reading, pl_ids_get(field->ids, first))->parent);
    PlVec3 centre = {0, 0, 0};
    PL_EACH_ID(member, members) {
        field->used[member] = true;
        pl_reading_feature(reading, pl_ids_get(field->ids, member))->parent = pattern->id;
        centre = pl_vec_step(centre, field->places[member], 1.0 / members->len);
    }
    pl_feature_set_word(pattern, PL_PARAM_LAYOUT,
                        is_circle(layout)  ? PL_WORD_CIRCULAR
                        : layout->rows > 1 ? PL_WORD_RECTANGULAR
                                           : PL_WORD_LINEAR);
    pl_feature_set_number(pattern, PL_PARAM_MEMBERS, members->len);

    if (is_circle(layout)) {
        PlVec3 spoke = pl_vec_sub(field->places[first], layout->centre);
        set_spacing(field, pattern, PL_PARAM_SPACING, first, second, second, 2);
        pl_feature_set_number(pattern, PL_PARAM_DIAMETER, 2 * pl_vec_length(spoke));
        pl_feature_mark(pattern, PL_MARK_DIAMETER, PL_PARAM_DIAMETER, field->places[first],
                        pl_vec_sub(layout->centre, spoke));
        pl_feature_set_number(pattern, PL_PARAM_ANGLE, PL_DEGREES(layout->step));
        double facing = pl_vec_dot(layout->normal, field->axes[first]);
        pl_feature_place(pattern, layout->centre,
                         fabs(facing) < 0.1 ? pl_survey_orient(field->survey, layout->normal)
                                            : pl_vec_scale(layout->normal, facing > 0 ? 1 : -1));
        return;
    }
    set_spacing(field, pattern, PL_PARAM_SPACING, first, second, pl_ids_get(members, layout->columns - 1),
                layout->columns);
    if (layout->rows > 1) {
        set_spacing(field, pattern, PL_PARAM_ROW_SPACING, first, pl_ids_get(members, layout->columns),
                    pl_ids_get(members, (layout->rows - 1) * layout->columns), layout->rows);
        pl_feature_set_number(pattern, PL_PARAM_COLUMNS, layout->columns);
        pl_feature_set_number(pattern, PL_PARAM_ROWS, layout->rows);
    }
    pl_feature_place(pattern, centre, field->axes[first]);
}

static int compare_by_key(gconstpointer a, gconstpointer b, gpointer data) {
    const double *keys = data;
    double difference = keys[*(const int *)a] - keys[*(const int *)b];
    return PL_ORDER(difference, 0);
}

/* Lays out like features, from the outermost inward, since a row or a grid starts at an end. */
static void find_patterns(PlSurvey *survey, const GArray *ids) {
    int count = (int)ids->len;
    g_autofree PlVec3 *places = g_new(PlVec3, count), *axes = g_new(PlVec3, count);

    g_autofree bool *used = g_new0(bool, count);
    g_autofree double *keys = g_new(double, count);
    g_autoptr(GArray) seeds = pl_id_list_new();
    PlVec3 centre = {0, 0, 0};
    for (int i = 0; i < count; i++) {
        const PlFeature *feature = pl_reading_feature(survey->reading, pl_ids_get(ids, i));
        places[i] = pl_feature_param(feature, PL_PARAM_POSITION)->vector;
        axes[i] = pl_feature_param(feature, PL_PARAM_AXIS)->vector;

        centre = pl_vec_step(centre, places[i], 1.0 / count);
        pl_ids_add(seeds, i);
    }
    for (int i = 0; i < count; i++)
        keys[i] = -pl_vec_distance(places[i], centre);
    g_array_sort_with_data(seeds, compare_by_key, keys);

    g_autoptr(PlBoxTree) tree = pl_places_new(places, count);
    Field field = {survey, ids, places, axes, used, tree, PL_OFFSET_SLACK(survey->part->tolerance)};
    PL_EACH_ID(seed, seeds) {
        if (used[seed])
            continue;
        Layout layout = find_layout(&field, seed);
        if (layout.members->len >= 3)
            add_pattern(&field, &layout);
        g_array_unref(layout.members);
    }
}

static bool are_alike(const PlSurvey *survey, const PlFeature *a, const PlFeature *b) {
    if (a->type != b->type || a->parent != b->parent || a->params->len != b->params->len)
        return false;
    for (guint i = 0; i < a->params->len; i++) {
        const PlParam *own = &g_array_index(a->params, PlParam, i), *other = pl_feature_param(b, own->id);
        double slack = pl_param_info(own->id)->quantity == PL_QUANTITY_ANGLE ? PL_DEGREES(survey->square)
                       : pl_param_info(own->id)->quantity == PL_QUANTITY_LENGTH
                           ? PL_OFFSET_SLACK(survey->part->tolerance)
                           : 0;
        if (!other || fabs(own->number - other->number) > slack || g_strcmp0(own->text, other->text) != 0)
            return false;
    }
    return true;
}

/* A number that is nearly the same for like features. */
static double size_key(const PlFeature *feature) {
    double key = 0;
    for (guint i = 0; i < feature->params->len; i++) {
        const PlParam *param = &g_array_index(feature->params, PlParam, i);
        key += pl_param_info(param->id)->quantity == PL_QUANTITY_LENGTH ? param->number : 0;
    }
    return key + 1e5 * (feature->parent + 1);
}

void pl_add_patterns(PlSurvey *survey) {
    PlReading *reading = survey->reading;
    g_autofree double *keys = g_new(double, reading->features->len);
    g_autoptr(GArray) ids = pl_id_list_new();
    PL_EACH_FEATURE(id, reading) {
        const PlFeature *feature = pl_reading_feature(reading, id);
        keys[id] = size_key(feature);
        if (feature->type != PL_FEATURE_CHAMFER && pl_feature_param(feature, PL_PARAM_POSITION))
            pl_ids_add(ids, id);
    }
    g_array_sort_with_data(ids, compare_by_key, keys);

    g_autoptr(GPtrArray) kinds = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    PL_EACH_ID(id, ids) {
        GArray *kind = NULL;
        for (int i = (int)kinds->len - 1; !kind && i >= MAX(0, (int)kinds->len - MOST_RIVALS); i--) {
            GArray *rival = g_ptr_array_index(kinds, i);
            if (are_alike(survey, pl_reading_feature(reading, id),
                          pl_reading_feature(reading, pl_ids_get(rival, 0))))
                kind = rival;
        }
        if (!kind)
            g_ptr_array_add(kinds, kind = pl_id_list_new());
        pl_ids_add(kind, id);
    }
    for (guint i = 0; i < kinds->len; i++)
        if (((GArray *)g_ptr_array_index(kinds, i))->len >= 3)
            find_patterns(survey, g_ptr_array_index(kinds, i));
}
