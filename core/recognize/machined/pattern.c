/* Patterns: three or more like features in a row, on a grid or round a circle. */
#include "core/proof/pattern.h"

#include "core/base/order.h"
#include "core/recognize/machined/families.h"
#include "core/recognize/machined/layout.h"
#include "core/recognize/machined/nearest.h"

enum {
    MOST_RIVALS = 16, /* kinds of the same size that a feature is compared with */
    MOST_WEIGHED = 64 /* like features among which every layout is found before the best is taken */
};

/* The members of a pattern have one parent. The floor of an open cut is only a face of the part, though, and
 * a bolt circle may run across several. */
static int find_home(const PlReading *reading, const PlFeature *feature) {
    const PlFeature *parent =
        feature->parent != PL_NONE ? pl_reading_feature(reading, feature->parent) : NULL;
    bool open =
        parent && parent->type != PL_FEATURE_SLOT && pl_feature_word(parent, PL_PARAM_FORM) == PL_WORD_SLOT;
    return open ? parent->parent : feature->parent;
}

static void set_spacing(const PlField *field, PlFeature *pattern, PlParamId param, double pitch, int from,
                        int next) {
    pl_feature_set_number(pattern, param, pitch);
    if (fabs(pl_vec_distance(field->places[from], field->places[next]) - pitch) <=
        PL_PAIR_SLACK(field->tolerance))
        pl_feature_mark(pattern, PL_MARK_DISTANCE, param, field->places[from], field->places[next]);
}

static void add_pattern(PlField *field, const PlLayout *layout) {
    PlReading *reading = field->survey->reading;
    const GArray *members = layout->members;
    int first = pl_ids_get(members, 0);
    PlVec3 centre = {0, 0, 0}, axis = pl_feature_param(pl_field_feature(field, first), PL_PARAM_AXIS)->vector;
    PlFeature *pattern = pl_reading_add(reading, PL_FEATURE_PATTERN, pl_field_feature(field, first)->parent);
    PL_EACH_ID(member, members)
        if (pl_field_feature(field, member)->parent != pl_field_feature(field, first)->parent)
            pattern->parent = find_home(reading, pl_field_feature(field, first));
    PL_EACH_ID(member, members) {
        field->used[member] = true;
        pl_reading_feature(reading, pl_ids_get(field->ids, member))->parent = pattern->id;
        centre = pl_vec_step(centre, field->places[member], 1.0 / members->len);
    }
    bool circle = pl_layout_is_circle(layout);
    pl_feature_set_word(pattern, PL_PARAM_LAYOUT,
                        circle             ? PL_WORD_CIRCULAR
                        : layout->rows > 1 ? PL_WORD_RECTANGULAR
                                           : PL_WORD_LINEAR);
    pl_feature_set_number(pattern, PL_PARAM_MEMBERS, members->len);
    set_spacing(field, pattern, PL_PARAM_SPACING, layout->pitches[0], first, pl_ids_get(members, 1));
    if (circle) {
        PlVec3 spoke = pl_vec_sub(field->places[first], layout->centre);
        pl_feature_set_number(pattern, PL_PARAM_DIAMETER, layout->pitches[0] / sin(layout->step / 2));
        pl_feature_mark(pattern, PL_MARK_DIAMETER, PL_PARAM_DIAMETER, field->places[first],
                        pl_vec_sub(layout->centre, spoke));
        pl_feature_set_number(pattern, PL_PARAM_ANGLE, PL_DEGREES(layout->step));
        double facing = pl_vec_dot(layout->normal, axis);
        centre = layout->centre;
        axis = fabs(facing) < 0.1 ? pl_survey_orient(field->survey, layout->normal)
                                  : pl_vec_scale(layout->normal, facing > 0 ? 1 : -1);
    } else if (layout->rows > 1) {
        set_spacing(field, pattern, PL_PARAM_ROW_SPACING, layout->pitches[1], first,
                    pl_ids_get(members, layout->columns));
        bool square = fabs(layout->pitches[0] - layout->pitches[1]) <= field->tolerance;
        pl_feature_set_number(pattern, PL_PARAM_COLUMNS,
                              square ? MAX(layout->columns, layout->rows) : layout->columns);
        pl_feature_set_number(pattern, PL_PARAM_ROWS,
                              square ? MIN(layout->columns, layout->rows) : layout->rows);
    }
    pl_feature_place(pattern, centre, axis);
}

static int compare_by_key(gconstpointer a, gconstpointer b, gpointer data) {
    const double *keys = data;
    double difference = keys[*(const int *)a] - keys[*(const int *)b];
    return PL_ORDER(difference, 0);
}

static bool is_spent(const PlField *field, const PlLayout *layout) {
    PL_EACH_ID(member, layout->members)
        if (field->used[member])
            return true;
    return false;
}

/* Takes the best of all layouts again and again, so that none is lost to a worse one that was found first. */
static void take_best_first(PlField *field) {
    int count = (int)field->ids->len;
    PlLayout layouts[MOST_WEIGHED];
    for (int seed = 0; seed < count; seed++)
        layouts[seed] = (PlLayout){NULL};
    for (const PlLayout *best = NULL;; best = NULL) {
        int left = 0;
        for (int seed = 0; seed < count; seed++)
            left += !field->used[seed];
        for (int seed = 0;
             seed < count && left >= 3 && !(best && (int)best->members->len == left && left > 4); seed++) {
            if (field->used[seed])
                continue;
            if (!layouts[seed].members || is_spent(field, &layouts[seed])) {
                g_clear_pointer(&layouts[seed].members, g_array_unref);
                layouts[seed] = pl_layout_find(field, seed);
            }
            if (layouts[seed].members->len > 0 &&
                (!best || pl_layout_compare(field, &layouts[seed], best) < 0))
                best = &layouts[seed];
        }
        if (!best)
            break;
        add_pattern(field, best);
    }
    for (int seed = 0; seed < count; seed++)
        g_clear_pointer(&layouts[seed].members, g_array_unref);
}

/* A large field is laid out from one corner of the stock, since a row or a grid starts at an end. */
static void take_from_outside(PlField *field) {
    const PlSurvey *survey = field->survey;
    g_autofree double *keys = g_new(double, field->ids->len);
    g_autoptr(GArray) seeds = pl_id_list_new();
    PlVec3 corner = pl_block_point(&survey->stock, -0.31, -0.17, -0.07);
    for (int i = 0; i < (int)field->ids->len; i++) {
        keys[i] = pl_vec_distance(field->places[i], corner);
        pl_ids_add(seeds, i);
    }
    g_array_sort_with_data(seeds, compare_by_key, keys);
    PL_EACH_ID(seed, seeds) {
        if (field->used[seed])
            continue;
        PlLayout layout = pl_layout_find(field, seed);
        if (layout.members->len > 0)
            add_pattern(field, &layout);
        g_array_unref(layout.members);
    }
}

static void find_patterns(PlSurvey *survey, const GArray *ids) {
    int count = (int)ids->len;
    g_autofree PlVec3 *places = g_new(PlVec3, count);
    g_autofree bool *used = g_new0(bool, count);
    for (int i = 0; i < count; i++)
        places[i] =
            pl_feature_param(pl_reading_feature(survey->reading, pl_ids_get(ids, i)), PL_PARAM_POSITION)
                ->vector;
    g_autoptr(PlBoxTree) tree = pl_places_new(places, count);
    PlField field = {survey, ids, places, used, tree, PL_OFFSET_SLACK(survey->part->tolerance)};
    (count <= MOST_WEIGHED ? take_best_first : take_from_outside)(&field);
}

/* A number that is nearly the same for like features in one place of the tree. */
static double size_key(const PlFeature *feature, int parent) {
    double key = 0;
    for (guint i = 0; i < feature->params->len; i++) {
        const PlParam *param = &g_array_index(feature->params, PlParam, i);
        key += pl_param_info(param->id)->quantity == PL_QUANTITY_LENGTH ? param->number : 0;
    }
    return key + 1e5 * (parent + 1);
}

void pl_add_patterns(PlSurvey *survey) {
    PlReading *reading = survey->reading;
    g_autofree double *keys = g_new(double, reading->features->len);
    g_autoptr(GArray) ids = pl_id_list_new();
    PL_EACH_FEATURE(id, reading) {
        const PlFeature *feature = pl_reading_feature(reading, id);
        keys[id] = size_key(feature, find_home(reading, feature));
        if (feature->type != PL_FEATURE_CHAMFER && feature->type != PL_FEATURE_VOID &&
            pl_feature_param(feature, PL_PARAM_POSITION))
            pl_ids_add(ids, id);
    }
    g_array_sort_with_data(ids, compare_by_key, keys);

    g_autoptr(GPtrArray) kinds = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    PL_EACH_ID(id, ids) {
        GArray *kind = NULL;
        for (int i = (int)kinds->len - 1; !kind && i >= MAX(0, (int)kinds->len - MOST_RIVALS); i--) {
            GArray *rival = g_ptr_array_index(kinds, i);
            const PlFeature *own = pl_reading_feature(reading, id),
                            *other = pl_reading_feature(reading, pl_ids_get(rival, 0));
            if (find_home(reading, own) == find_home(reading, other) &&
                pl_features_are_alike(survey->part, own, other))
                kind = rival;
        }
        if (!kind)
            g_ptr_array_add(kinds, kind = pl_id_list_new());
        pl_ids_add(kind, id);
    }

    /* The cuts get their own patterns last, so that each is still in its home when its holes leave it. */
    for (int homes = 0; homes < 2; homes++) {
        for (guint i = 0; i < kinds->len; i++) {
            const GArray *kind = g_ptr_array_index(kinds, i);
            bool open = pl_feature_word(pl_reading_feature(reading, pl_ids_get(kind, 0)), PL_PARAM_FORM) ==
                        PL_WORD_SLOT;
            if (kind->len >= 3 && open == homes)
                find_patterns(survey, kind);
        }
    }
}
