/* Marks that a cutter leaves in a row: scallops, the chords of an arc, and ledges between passes. They repeat
 * exactly, and are shallow beside their own pitch and beside the part. */
#include "core/base/sets.h"
#include "core/mesh/segment/candidate.h"
#include "core/mesh/segment/steps.h"

/* Two patches of a row are alike within this share of their width. */
#define ALIKE 0.1

/* A row has so many marks or more, each of up to so many patches. */
#define LEAST_MARKS 4
#define LONGEST_PERIOD 8

/* From crest to hollow, a mark is no deeper than this share of its pitch, which a nine-sided prism exceeds,
 */
#define PITCH_SHARE 0.075
/* and than this share of the part's size. */
#define SIZE_SHARE 2e-3

/* A fit to part of a row is off its middle, and needs a margin. */
#define DEPTH_TO_TOLERANCE 1.25

/* The neighbour across a long side of a strip, other than `from`. */
static int next_in_row(const PlPatchwork *work, int id, int from) {
    PL_EACH_IN_SPAN(i, work->patches[id].contacts) {
        const PlContact *contact = &work->contacts[i];
        double longer = MAX(work->patches[id].perimeter, work->patches[contact->patch].perimeter);
        if (contact->patch != from && work->patches[contact->patch].n_triangles > 1 &&
            pl_contact_is_soft(contact) && contact->length > PL_LONG_SIDE * longer)
            return contact->patch;
    }
    return PL_NONE;
}

/* Lists the row that a patch is in, from one end or once round. */
static void list_row(const PlPatchwork *work, int id, bool *listed, GArray *row) {
    g_array_set_size(row, 0);
    pl_ids_add(row, id);
    listed[id] = true;
    for (int way = 0; way < 2; way++) {
        int from = row->len > 1 ? pl_ids_get(row, row->len - 2) : PL_NONE, at = id;
        for (int next; (next = next_in_row(work, at, from)) != PL_NONE && !listed[next];
             from = at, at = next) {
            listed[next] = true;
            pl_ids_add(row, next);
        }
        for (guint i = 0, last = row->len - 1; 2 * i < last; i++) {
            int held = pl_ids_get(row, i);
            g_array_index(row, int, i) = pl_ids_get(row, last - i);
            g_array_index(row, int, last - i) = held;
        }
    }
}

static bool are_alike(const PlPatchwork *work, int a, int b) {
    return fabs(pl_patch_width(&work->patches[a]) / pl_patch_width(&work->patches[b]) - 1) < ALIKE &&
           pl_segments_region(work->segments, a)->surface.kind ==
               pl_segments_region(work->segments, b)->surface.kind;
}

static double turn_between(const PlPatchwork *work, int a, int b) {
    PL_EACH_IN_SPAN(i, work->patches[a].contacts)
        if (work->contacts[i].patch == b)
            return work->contacts[i].turn;
    return 0;
}

/* A mark is hollow and ends in a cusp, or is a flat and the round after it. Other rows are the mesher's own.
 */
static bool is_mark(const PlPatchwork *work, const int *patches, int period) {
    bool hollow = false, cusp = false, flat = false, round = false;
    for (int i = 0; i < period; i++) {
        const PlSurface *surface = &pl_segments_region(work->segments, patches[i])->surface;
        double turn = turn_between(work, patches[i], patches[i + 1]);
        *(surface->kind == PL_SURFACE_PLANE ? &flat : &round) = true;
        hollow |= surface->hollow || turn < 0;
        cusp |= turn > 0;
    }
    return (hollow && cusp) || (flat && round);
}

static bool fit_marks(PlCandidate *candidate, const int *patches, int count) {
    pl_candidate_reset(candidate);
    for (int i = 0; i < count; i++)
        pl_candidate_add(candidate, patches[i]);
    return pl_candidate_choose(candidate, PL_ALL_KINDS, false);
}

/* The depth of so many patches about the simplest surface through them, or zero if they are no marks. */
static double measure_marks(PlCandidate *candidate, const int *patches, int count, int period) {
    const PlPatchwork *work = candidate->work;
    double pitch = 0, corners = 0;
    for (int i = 0; i < count; i++)
        pitch += pl_patch_width(&work->patches[patches[i]]) * period / count;
    if (!is_mark(work, patches, period) || !fit_marks(candidate, patches, count))
        return 0;
    for (int i = 0; i < count; i++)
        corners = MAX(corners, pl_candidate_distance(candidate, patches[i]));
    double depth = 2 * candidate->worst;
    if (corners < PL_CHORD_SHARE(candidate->worst) || depth > PITCH_SHARE * pitch ||
        depth > SIZE_SHARE * work->segments->size)
        return 0;

    /* The misfit of a wrong surface would shrink with the row. */
    return fit_marks(candidate, patches, count / 2) && 2 * candidate->worst > PL_HALF_SHARE(depth) ? depth
                                                                                                   : 0;
}

/* Whether the patch that is a period further on is alike, and turns the same way to the next. */
static bool repeats(const PlPatchwork *work, const int *patches, int period, int count) {
    return are_alike(work, patches[0], patches[period]) &&
           (period + 1 == count || (turn_between(work, patches[0], patches[1]) > 0) ==
                                       (turn_between(work, patches[period], patches[period + 1]) > 0));
}

static double measure_row(PlCandidate *candidate, const GArray *row) {
    const int *patches = (const int *)row->data;
    int count = (int)row->len;
    double deepest = 0;
    for (int period = 1; period <= LONGEST_PERIOD && deepest == 0; period++) {
        for (int first = 0, i = 0; i + period <= count; i++) {
            if (i + period < count && repeats(candidate->work, patches + i, period, count - i))
                continue;
            if (i + period - first >= LEAST_MARKS * period)
                deepest =
                    fmax(deepest, measure_marks(candidate, patches + first, i + period - first, period));
            first = i + 1;
        }
    }
    return deepest;
}

double pl_marks_in_rows(const PlPatchwork *work) {
    g_autofree bool *listed = g_new0(bool, work->count);
    g_autoptr(GArray) row = pl_id_list_new();
    g_auto(PlCandidate) candidate = pl_candidate_new(work, INFINITY, true, listed);
    double deepest = 0;
    for (int id = 0; id < work->count; id++) {
        if (listed[id] || work->patches[id].n_triangles < 2)
            continue;
        list_row(work, id, listed, row);
        deepest = fmax(deepest, measure_row(&candidate, row));
    }
    return DEPTH_TO_TOLERANCE * deepest;
}

/* One ledge is a shoulder. Between passes, a wall rises from one to the next. They may all lean one way, so
 * their widths add up. */
double pl_marks_on_walls(const PlPatchwork *work) {
    double limit = SIZE_SHARE * work->segments->size, deepest = 0;
    g_autofree double *widths = g_new(double, work->count), *sums = g_new0(double, work->count);
    g_autofree int *sets = pl_sets_new(work->count);
    for (int id = 0; id < work->count; id++)
        widths[id] = pl_patch_step_width(work, id, limit / 2);
    for (int wall = 0; wall < work->count; wall++) {
        int ends[2] = {PL_NONE, PL_NONE};
        PL_EACH_IN_SPAN(i, work->patches[wall].contacts)
            if (widths[work->contacts[i].patch] > 0 &&
                work->contacts[i].length > PL_HALF_SHARE(PL_LONG_SIDE) * work->patches[wall].perimeter)
                ends[work->contacts[i].turn > 0] = work->contacts[i].patch;
        if (ends[0] != PL_NONE && ends[1] != PL_NONE && are_alike(work, ends[0], ends[1]) &&
            widths[ends[0]] < PITCH_SHARE * pl_patch_width(&work->patches[wall]))
            pl_sets_join(sets, ends[0], ends[1]);
    }
    for (int id = 0; id < work->count; id++) {
        int first = pl_sets_find(sets, id);
        sums[first] += widths[id];
        if (first != id && sums[first] <= limit)
            deepest = MAX(deepest, sums[first]);
    }
    return DEPTH_TO_TOLERANCE * deepest;
}
