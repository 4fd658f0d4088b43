/* Which part of the new file is which of the old, and the comparison of each pair. */
#include "core/compare/compare.h"

#include "core/base/i18n.h"
#include "core/base/parallel.h"
#include "core/compare/assembly.h"
#include "core/compare/assign.h"
#include "core/compare/edits/edits.h"
#include "core/compare/edits/fit.h"
#include "core/compare/part.h"
#include "core/compare/shape/gauge.h"

/* Sums of the logarithms of two parts' ratios of area and of volume: under the first they may be the same
 * shape, and under the second revisions of one. */
#define SAME_SIZE 1e-4
#define SIMILAR_SIZE 0.7

/* Parts are paired by these signs, in this order. */
typedef enum {
    BY_SIZE_AND_NAME,
    BY_SIZE,
    BY_NAME,
    BY_LIKENESS,
    N_STAGES,
} Stage;

typedef struct {
    PlComparison *comparison;
    PlCompareOptions options; /* for the parts */
    const PlJob *job;
    int counts[2];
    GPtrArray *uses[2];
    PlTransform rest;   /* the pose in which parts are first tried */
    int *partners;      /* for each old part */
    GPtrArray *results; /* of PlPartComparison, for each old part; NULL without a partner */
    int done;
} Work;

static const PlPart *part_of(const Work *work, int side, int part) {
    return pl_model_part(work->comparison->documents[side]->model, part);
}

static const PlTransform *first_placement(const Work *work, int side, int part) {
    const GArray *uses = work->uses[side]->pdata[part];
    return &pl_model_occurrence(work->comparison->documents[side]->model, g_array_index(uses, int, 0))
                ->placement;
}

typedef struct {
    const Work *work;
    Stage stage;
    GArray *waiting[2]; /* of int: the parts without a partner */
    PlVec3 *places[2];  /* for each part, in shares of the assembly's size */
} Matching;

static double part_cost(int row, int column, gpointer data) {
    const Matching *matching = data;
    int old_id = g_array_index(matching->waiting[PL_OLD], int, row);
    int new_id = g_array_index(matching->waiting[PL_NEW], int, column);
    const PlPart *a = part_of(matching->work, PL_OLD, old_id), *b = part_of(matching->work, PL_NEW, new_id);
    double unlikeness =
        fabs(log(fmax(a->area, PL_TINY) / fmax(b->area, PL_TINY))) +
        (a->closed && b->closed ? fabs(log(fmax(a->volume, PL_TINY) / fmax(b->volume, PL_TINY))) : 0);
    bool same_size = unlikeness < SAME_SIZE, same_name = g_strcmp0(a->name, b->name) == 0;
    const bool allowed[N_STAGES] = {same_size && same_name, same_size, same_name, unlikeness < SIMILAR_SIZE};
    if (!allowed[matching->stage])
        return INFINITY;
    return fmin(unlikeness +
                    pl_vec_distance(matching->places[PL_OLD][old_id], matching->places[PL_NEW][new_id]),
                PL_ASSIGN_UNPAIRED / 2);
}

/* Until the files are registered, all that is known of a part's place is its distance from the middle. */
static PlVec3 *find_places(const Work *work, int side, bool registered) {
    PlVec3 *places = g_new(PlVec3, work->counts[side]), middle = {0, 0, 0};
    for (int part = 0; part < work->counts[side]; part++) {
        places[part] =
            pl_transform_point(first_placement(work, side, part), pl_part_centre(part_of(work, side, part)));
        places[part] =
            side == PL_NEW ? pl_transform_point(&work->comparison->motion, places[part]) : places[part];
        middle = pl_vec_step(middle, places[part], 1.0 / work->counts[side]);
    }
    double size = fmax(pl_box_diagonal(pl_model_box(work->comparison->documents[PL_OLD]->model)), PL_TINY);
    for (int part = 0; part < work->counts[side]; part++)
        places[part] = pl_vec_scale(
            registered ? places[part] : pl_vec(pl_vec_distance(places[part], middle), 0, 0), 1 / size);
    return places;
}

/* Among very many parts, each is offered those that are nearest in area and place. */
static PlVec3 *list_points(const Matching *matching, int side) {
    const GArray *waiting = matching->waiting[side];
    PlVec3 *points = g_new(PlVec3, waiting->len);
    for (guint i = 0; i < waiting->len; i++) {
        int part = g_array_index(waiting, int, i);
        points[i] = matching->places[side][part];
        points[i].x += log(fmax(part_of(matching->work, side, part)->area, PL_TINY)) / SAME_SIZE;
    }
    return points;
}

static void match_stage(Work *work, Matching *matching, bool *taken) {
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        g_array_set_size(matching->waiting[side], 0);
        for (int part = 0; part < work->counts[side]; part++) {
            if (side == PL_OLD ? work->partners[part] == PL_NONE : !taken[part])
                g_array_append_val(matching->waiting[side], part);
        }
    }
    const GArray *olds = matching->waiting[PL_OLD], *news = matching->waiting[PL_NEW];
    g_autofree PlVec3 *rows = list_points(matching, PL_OLD);
    g_autofree PlVec3 *columns = list_points(matching, PL_NEW);
    g_autofree int *chosen = pl_assign(rows, (int)olds->len, columns, (int)news->len, part_cost, matching);
    for (guint row = 0; row < olds->len; row++) {
        if (chosen[row] != PL_NONE) {
            work->partners[g_array_index(olds, int, row)] = g_array_index(news, int, chosen[row]);
            taken[g_array_index(news, int, chosen[row])] = true;
        }
    }
}

static bool is_one_part(const Work *work) {
    return work->counts[PL_OLD] == 1 && work->counts[PL_NEW] == 1;
}

static void match_parts(Work *work, bool registered) {
    for (int part = 0; part < work->counts[PL_OLD]; part++)
        work->partners[part] = is_one_part(work) ? 0 : PL_NONE;
    if (is_one_part(work))
        return;
    g_autoptr(GArray) olds = g_array_new(false, false, sizeof(int));
    g_autoptr(GArray) news = g_array_new(false, false, sizeof(int));
    g_autofree PlVec3 *old_places = find_places(work, PL_OLD, registered);
    g_autofree PlVec3 *new_places = find_places(work, PL_NEW, registered);
    g_autofree bool *taken = g_new0(bool, work->counts[PL_NEW]);
    Matching matching = {work, 0, {olds, news}, {old_places, new_places}};
    for (; matching.stage < N_STAGES; matching.stage++)
        match_stage(work, &matching, taken);
}

/* A pair that was compared already is not compared again. */
static void compare_pair(int old_id, gpointer data) {
    Work *work = data;
    PlPartComparison **result = (PlPartComparison **)&work->results->pdata[old_id];
    int new_id = work->partners[old_id];
    if (*result && (*result)->parts[PL_NEW] == new_id)
        return;
    g_clear_pointer(result, pl_part_comparison_free);
    if (new_id == PL_NONE || pl_job_cancelled(work->job, NULL))
        return;
    *result = pl_compare_parts(pl_document_reading(work->comparison->documents[PL_OLD], old_id),
                               pl_document_reading(work->comparison->documents[PL_NEW], new_id), &work->rest,
                               &work->options, work->job);
    if (*result) {
        (*result)->parts[PL_OLD] = old_id;
        (*result)->parts[PL_NEW] = new_id;
    }
    int done = g_atomic_int_add(&work->done, 1) + 1;
    pl_job_progress(work->job, _("Comparing parts"), fmin((double)done / work->counts[PL_OLD], 1));
}

static void add_lone_part(PlComparison *comparison, int side, int part) {
    const PlReading *reading = pl_document_reading(comparison->documents[side], part);
    PlPartComparison *result =
        pl_part_comparison_new(side == PL_OLD ? reading : NULL, side == PL_NEW ? reading : NULL);
    result->parts[side] = part;
    pl_part_comparison_add_whole(result, PL_CHANGE_PART,
                                 side == PL_OLD ? PL_STATUS_REMOVED : PL_STATUS_ADDED);
    g_ptr_array_add(comparison->parts, result);
}

/* In an assembly, two parts that share neither a name nor a shape are one removed and one added. */
static void gather_results(Work *work, bool lone) {
    g_autofree bool *taken = g_new0(bool, work->counts[PL_NEW]);
    for (int part = 0; part < work->counts[PL_OLD]; part++) {
        PlPartComparison *result = work->results->pdata[part];
        if (!result ||
            (!result->comparable && !is_one_part(work) &&
             g_strcmp0(result->readings[PL_OLD]->part->name, result->readings[PL_NEW]->part->name) != 0)) {
            add_lone_part(work->comparison, PL_OLD, part);
            continue;
        }
        taken[result->parts[PL_NEW]] = true;
        if (!lone)
            pl_assembly_compare_uses(work->comparison, work->uses, result);
        g_ptr_array_add(work->comparison->parts, g_steal_pointer(&work->results->pdata[part]));
    }
    for (int part = 0; part < work->counts[PL_NEW]; part++) {
        if (!taken[part])
            add_lone_part(work->comparison, PL_NEW, part);
    }
}

static void compare_documents(Work *work, bool in_place) {
    /* One part, used once, is taken where its file puts it. In an assembly each part is registered by itself,
     * so that one that has only moved is seen to have. */
    bool lone = is_one_part(work) && ((GArray *)work->uses[PL_OLD]->pdata[0])->len == 1 &&
                ((GArray *)work->uses[PL_NEW]->pdata[0])->len == 1;
    work->options.in_place = in_place && lone;
    if (lone) {
        PlTransform back = pl_transform_invert(first_placement(work, PL_OLD, 0));
        work->rest = pl_transform_then(first_placement(work, PL_NEW, 0), &back);
    }

    match_parts(work, in_place);
    pl_parallel_for(work->counts[PL_OLD], compare_pair, work);

    /* Once the files are registered, parts that look alike can be told apart by their places. */
    if (!in_place) {
        work->comparison->motion = pl_assembly_register(work->comparison, work->results, work->uses);
        match_parts(work, true);
        pl_parallel_for(work->counts[PL_OLD], compare_pair, work);
    }
    gather_results(work, lone);
}

PlComparison *pl_compare(PlDocument *old_document, PlDocument *new_document, const PlCompareOptions *options,
                         const PlJob *job, GError **error) {
    gint64 start = g_get_monotonic_time();
    pl_job_progress(job, _("Comparing parts"), -1);
    g_autoptr(PlComparison) comparison = pl_comparison_new(old_document, new_document);
    g_autoptr(GPtrArray) old_uses = pl_assembly_list_uses(old_document->model);
    g_autoptr(GPtrArray) new_uses = pl_assembly_list_uses(new_document->model);
    g_autoptr(GPtrArray) results = g_ptr_array_new_with_free_func((GDestroyNotify)pl_part_comparison_free);
    g_ptr_array_set_size(results, (int)old_uses->len);
    g_autofree int *partners = g_new(int, old_uses->len);
    Work work = {.comparison = comparison,
                 .options.tolerance = options ? options->tolerance : 0,
                 .job = job,
                 .counts = {(int)old_uses->len, (int)new_uses->len},
                 .uses = {old_uses, new_uses},
                 .rest = pl_transform_identity(),
                 .partners = partners,
                 .results = results};
    compare_documents(&work, options && options->in_place);
    if (pl_job_cancelled(job, error))
        return NULL;
    comparison->identical = pl_comparison_count_changes(comparison) == 0;
    pl_edits_gather(comparison);
    pl_fit_judge(comparison);
    pl_job_time(job, "compare", start);
    return g_steal_pointer(&comparison);
}
