#include "core/compare/assembly.h"

#include "core/compare/assign.h"
#include "core/compare/part.h"
#include "core/compare/shape/gauge.h"

/* Motions of the whole are proposed by this many of the largest parts, and this many uses of each. */
#define PROPOSING_PARTS 16
#define PROPOSING_USES 4

/* A placement may be off by this many tolerances, as both the part and the whole were registered. */
#define PLACEMENT_TOLERANCES 2

GPtrArray *pl_assembly_list_uses(const PlModel *model) {
    GPtrArray *uses = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (guint part = 0; part < model->parts->len; part++)
        g_ptr_array_add(uses, g_array_new(false, false, sizeof(int)));
    for (int id = 0; id < (int)model->occurrences->len; id++) {
        int part = pl_model_occurrence(model, id)->part;
        if (part != PL_NONE)
            g_array_append_val((GArray *)uses->pdata[part], id);
    }
    return uses;
}

/* A use of a part. Its anchor is the same point of the part in both revisions. */
typedef struct {
    const PlPartComparison *part;
    int occurrence;
    PlTransform placement; /* from the old part's coordinates to its own file's */
    PlVec3 anchor;
} Use;

static void append_uses(const PlComparison *comparison, GPtrArray *const uses[2],
                        const PlPartComparison *part, int side, GArray *list) {
    const GArray *occurrences = uses[side]->pdata[part->parts[side]];
    PlVec3 centre = pl_part_centre(part->readings[PL_OLD]->part);
    PlTransform back =
        side == PL_NEW ? pl_transform_invert(&part->registration.motion) : pl_transform_identity();
    for (guint i = 0; i < occurrences->len; i++) {
        int id = g_array_index(occurrences, int, i);
        Use use = {part, id,
                   pl_transform_then(
                       &back, &pl_model_occurrence(comparison->documents[side]->model, id)->placement)};
        use.anchor = pl_transform_point(&use.placement, centre);
        g_array_append_val(list, use);
    }
}

static double part_area(const PlPartComparison *part) {
    return part->readings[PL_OLD]->part->area;
}

static int compare_areas(gconstpointer a, gconstpointer b) {
    double first = part_area(((const Use *)a)->part), second = part_area(((const Use *)b)->part);
    return (first < second) - (first > second);
}

typedef struct {
    const GArray *olds, *news; /* of Use, the largest parts first */
    PlBoxTree *anchors;        /* of the old uses */
    double area;
    PlTransform best;
    double best_score;
} Vote;

typedef struct {
    const GArray *olds;
    const PlPartComparison *part;
    double reach;
} UseSearch;

static void try_use(int id, gpointer data) {
    UseSearch *search = data;
    if (g_array_index(search->olds, Use, id).part == search->part)
        search->reach = -1;
}

/* A use that stays counts half by number and half by area: a base outweighs a few moved screws. */
static void try_motion(Vote *vote, PlTransform motion) {
    double score = 0;
    for (guint i = 0; i < vote->news->len; i++) {
        const Use *use = &g_array_index(vote->news, Use, i);
        UseSearch search = {vote->olds, use->part, PLACEMENT_TOLERANCES * use->part->tolerance};
        pl_box_tree_walk_near(vote->anchors, pl_transform_point(&motion, use->anchor), &search.reach, try_use,
                              &search);
        score += search.reach < 0 ? 1.0 / vote->news->len + part_area(use->part) / vote->area : 0;
    }
    if (score > vote->best_score) {
        vote->best_score = score;
        vote->best = motion;
    }
}

static void try_frames(Vote *vote, const PlTransform *old_frame, const PlTransform *new_frame) {
    PlTransform back = pl_transform_invert(new_frame);
    try_motion(vote, pl_transform_then(&back, old_frame));
}

/* The first use of each of the largest parts. */
static int find_leaders(const GArray *uses, const Use *leaders[PROPOSING_PARTS]) {
    int count = 0;
    for (guint i = 0; i < uses->len && count < PROPOSING_PARTS; i++) {
        const Use *use = &g_array_index(uses, Use, i);
        if (count == 0 || leaders[count - 1]->part != use->part)
            leaders[count++] = use;
    }
    return count;
}

static void propose_motions(Vote *vote) {
    const Use *leaders[2][PROPOSING_PARTS];
    int count = MIN(find_leaders(vote->olds, leaders[PL_OLD]), find_leaders(vote->news, leaders[PL_NEW]));
    const Use *end = &g_array_index(vote->news, Use, vote->news->len);
    try_motion(vote, pl_transform_identity());
    for (int i = 0; i < count; i++) {
        const Use *first = leaders[PL_NEW][i];
        for (const Use *use = first; use < MIN(end, first + PROPOSING_USES) && use->part == first->part;
             use++)
            try_frames(vote, &leaders[PL_OLD][i]->placement, &use->placement);
    }

    /* Symmetric parts leave the turn open, but the places of three of them do not. */
    for (int i = 0; i + 2 < count; i++) {
        PlTransform frames[2];
        for (int side = PL_OLD; side <= PL_NEW; side++) {
            PlVec3 origin = leaders[side][i]->anchor;
            frames[side] = pl_transform_frame(origin, pl_vec_sub(leaders[side][i + 1]->anchor, origin),
                                              pl_vec_sub(leaders[side][i + 2]->anchor, origin));
        }
        if (pl_vec_length(frames[PL_OLD].z) > 0 && pl_vec_length(frames[PL_NEW].z) > 0)
            try_frames(vote, &frames[PL_OLD], &frames[PL_NEW]);
    }
}

PlTransform pl_assembly_register(const PlComparison *comparison, const GPtrArray *parts,
                                 GPtrArray *const uses[2]) {
    g_autoptr(GArray) olds = g_array_new(false, false, sizeof(Use));
    g_autoptr(GArray) news = g_array_new(false, false, sizeof(Use));
    for (guint i = 0; i < parts->len; i++) {
        const PlPartComparison *part = parts->pdata[i];
        if (part && part->comparable) {
            append_uses(comparison, uses, part, PL_OLD, olds);
            append_uses(comparison, uses, part, PL_NEW, news);
        }
    }
    if (olds->len == 0)
        return pl_transform_identity();
    g_array_sort(olds, compare_areas);
    g_array_sort(news, compare_areas);

    g_autofree PlBox *boxes = g_new(PlBox, olds->len);
    for (guint i = 0; i < olds->len; i++)
        boxes[i] = pl_box_add(pl_box_empty(), g_array_index(olds, Use, i).anchor);
    g_autoptr(PlBoxTree) anchors = pl_box_tree_new(boxes, (int)olds->len);
    Vote vote = {olds, news, anchors, PL_TINY, pl_transform_identity(), 0};
    for (guint i = 0; i < news->len; i++)
        vote.area += part_area(g_array_index(news, Use, i).part);
    propose_motions(&vote);
    return vote.best;
}

/* The degrees by which a use has turned: none where the part's symmetry hides the turn.
 * `shape_changes` is how many changes the part has of its own. */
static double measure_turn(const Use *old_use, const Use *new_use, guint shape_changes) {
    const PlPartComparison *part = old_use->part;
    PlTransform back = pl_transform_invert(&old_use->placement), shifted = new_use->placement;
    shifted.origin = pl_vec_add(shifted.origin, pl_vec_sub(old_use->anchor, new_use->anchor));
    PlTransform turn = pl_transform_then(&shifted, &back);
    PlVec3 skew = {turn.y.z - turn.z.y, turn.z.x - turn.x.z, turn.x.y - turn.y.x};
    double angle = atan2(pl_vec_length(skew), turn.x.x + turn.y.y + turn.z.z - 1);
    if (angle * pl_box_diagonal(part->readings[PL_OLD]->part->box) / 2 <=
        PLACEMENT_TOLERANCES * part->tolerance)
        return 0;
    PlTransform motion = pl_transform_then(&part->registration.motion, &turn);
    return pl_part_comparison_fits(part, &motion, shape_changes) ? 0 : PL_DEGREES(angle);
}

typedef struct {
    PlVec3 *anchors[2];
    double tolerance, size;
} Places;

static double use_cost(int row, int column, gpointer data) {
    const Places *places = data;
    double distance = pl_vec_distance(places->anchors[PL_OLD][row], places->anchors[PL_NEW][column]);
    return (distance > places->tolerance) + fmin(pow(distance / places->size, 2), 1);
}

static void add_instance(PlPartComparison *part, GArray *const lists[2], int side, int index) {
    PlChange *change = pl_part_comparison_add(part, PL_CHANGE_INSTANCES,
                                              side == PL_OLD ? PL_STATUS_REMOVED : PL_STATUS_ADDED);
    change->values[PL_OLD] = lists[PL_OLD]->len;
    change->values[PL_NEW] = lists[PL_NEW]->len;
    change->occurrences[side] = g_array_index(lists[side], Use, index).occurrence;
}

void pl_assembly_compare_uses(const PlComparison *comparison, GPtrArray *const uses[2],
                              PlPartComparison *part) {
    g_autoptr(GArray) olds = g_array_new(false, false, sizeof(Use));
    g_autoptr(GArray) news = g_array_new(false, false, sizeof(Use));
    GArray *const lists[2] = {olds, news};
    Places places = {.tolerance = PLACEMENT_TOLERANCES * part->tolerance};
    PlBox box = pl_box_empty();
    for (int side = PL_OLD; side <= PL_NEW; side++) {
        append_uses(comparison, uses, part, side, lists[side]);
        places.anchors[side] = g_new(PlVec3, lists[side]->len);
        for (guint i = 0; i < lists[side]->len; i++) {
            Use *use = &g_array_index(lists[side], Use, i);
            if (side == PL_NEW) {
                use->placement = pl_transform_then(&use->placement, &comparison->motion);
                use->anchor = pl_transform_point(&comparison->motion, use->anchor);
            }
            places.anchors[side][i] = use->anchor;
            box = pl_box_add(box, use->anchor);
        }
    }
    places.size = pl_box_diagonal(box) + places.tolerance;
    g_autofree int *columns = pl_assign(places.anchors[PL_OLD], (int)olds->len, places.anchors[PL_NEW],
                                        (int)news->len, use_cost, &places);
    g_free(places.anchors[PL_OLD]);
    g_free(places.anchors[PL_NEW]);

    g_autofree bool *taken = g_new0(bool, news->len);
    guint shape_changes = part->changes->len;
    bool registered = part->comparable && !part->mirrored;
    for (int row = 0; row < (int)olds->len; row++) {
        if (columns[row] == PL_NONE) {
            add_instance(part, lists, PL_OLD, row);
            continue;
        }
        taken[columns[row]] = true;
        const Use *a = &g_array_index(olds, Use, row), *b = &g_array_index(news, Use, columns[row]);
        double moved = pl_vec_distance(a->anchor, b->anchor),
               turned = registered ? measure_turn(a, b, shape_changes) : 0;
        if (!registered || (moved <= places.tolerance && turned == 0))
            continue;
        PlChange *change = pl_part_comparison_add(part, PL_CHANGE_PLACEMENT, PL_STATUS_CHANGED);
        change->moved = moved > places.tolerance ? moved : 0;
        change->shift = change->moved > 0 ? pl_vec_sub(b->anchor, a->anchor) : change->shift;
        change->turned = turned;
        change->occurrences[PL_OLD] = a->occurrence;
        change->occurrences[PL_NEW] = b->occurrence;
    }
    for (int column = 0; column < (int)news->len; column++) {
        if (!taken[column])
            add_instance(part, lists, PL_NEW, column);
    }
}
