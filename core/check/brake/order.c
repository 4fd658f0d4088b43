/* An order of bends that works. The search runs backward from the finished part, where the tools have the
 * least room: it looks for a stroke that can have been the last, undoes it, and goes on.
 *
 * A dead end knows which strokes are involved in it. Undoing any other cannot help, so the search does not
 * try the orders of strokes that have nothing to do with each other. */
#include "core/base/order.h"
#include "core/base/i18n.h"
#include "core/check/brake/tools.h"
#include "core/check/checker.h"

/* The search gives up when it has held a hinge against a wall so often: about a second's work. */
#define MOST_TRIALS 400000

/* Only an opening whose border is this many times the die's width can let a tool through. */
#define WINDOW_DIE_WIDTHS 4

typedef struct {
    PlStrokes involved;
    PlCollision collision; /* one of those that it comes down to; its row is PL_NONE for walls that cross */
} DeadEnd;

typedef struct {
    const PlFolding *folding;
    PlTools tools;
    int choices[PL_MOST_STROKES]; /* the strokes, those first that are best made late */
    PlStrokes excused;
    bool mind_walls; /* keep walls from swinging through each other too */
    GHashTable *dead_ends;
    long trials;
    int order[PL_MOST_STROKES]; /* the result, from the first stroke made */
} Search;

static int count_strokes(PlStrokes strokes) {
    return __builtin_popcountll(strokes);
}

static bool cannot_be_last(Search *search, PlStrokes made, int stroke, DeadEnd *end) {
    const PlFolding *folding = search->folding;
    if ((search->excused | folding->special) & pl_stroke_bit(stroke))
        return false;
    search->trials += (long)folding->panels->len * MAX(folding->hinges->len / folding->n_strokes, 1);
    if (pl_tools_collide(&search->tools, folding, made, stroke, &end->collision)) {
        end->involved = end->collision.involved;
        return true;
    }
    end->collision.row = PL_NONE;
    return search->mind_walls && pl_folding_crosses(folding, made, stroke, &end->involved);
}

/* The fewest strokes that block each other, given why each of `made` cannot be the last. */
static DeadEnd narrow_down(const Search *search, PlStrokes made, const DeadEnd *ends) {
    DeadEnd best = {0};
    for (int i = 0; i < search->folding->n_strokes; i++) {
        int seed = search->choices[i];
        if (!(made & pl_stroke_bit(seed)))
            continue;
        PlStrokes involved = pl_stroke_bit(seed);
        for (PlStrokes before = 0; before != involved;) {
            before = involved;
            for (int stroke = 0; stroke < search->folding->n_strokes; stroke++)
                if (involved & made & pl_stroke_bit(stroke))
                    involved |= ends[stroke].involved;
        }
        if (!best.involved || count_strokes(involved) < count_strokes(best.involved))
            best = (DeadEnd){involved, ends[seed].collision};
    }
    return best;
}

static bool undo_all(Search *search, PlStrokes made, DeadEnd *end);

static bool try_each(Search *search, PlStrokes made, DeadEnd *end) {
    DeadEnd ends[PL_MOST_STROKES] = {{0}};
    for (int i = 0; i < search->folding->n_strokes; i++) {
        int stroke = search->choices[i];
        PlStrokes bit = pl_stroke_bit(stroke);
        if (!(made & bit) || cannot_be_last(search, made, stroke, &ends[stroke]))
            continue;
        search->order[count_strokes(made) - 1] = stroke;
        if (undo_all(search, made & ~bit, &ends[stroke]))
            return true;
        if (!(ends[stroke].involved & bit)) {
            *end = ends[stroke];
            return false;
        }
    }
    *end = narrow_down(search, made, ends);
    return false;
}

/* When it has given up, the dead end involves nothing, so that every level returns at once. */
static bool undo_all(Search *search, PlStrokes made, DeadEnd *end) {
    const DeadEnd *known = g_hash_table_lookup(search->dead_ends, &made);
    *end = known ? *known : (DeadEnd){0};
    if (known || search->trials > MOST_TRIALS)
        return false;
    if (made == 0 || try_each(search, made, end))
        return true;
    g_hash_table_insert(search->dead_ends, g_memdup2(&made, sizeof made), g_memdup2(end, sizeof *end));
    return false;
}

static bool find_order(Search *search, DeadEnd *end) {
    g_autoptr(GHashTable) dead_ends = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, g_free);
    search->dead_ends = dead_ends;
    return undo_all(search, G_MAXUINT64 >> (PL_MOST_STROKES - search->folding->n_strokes), end);
}

typedef struct {
    int depth;
    double length;
} Rank;

/* An operator works from the outside in, and bends a box's short sides first. */
static int best_made_late(gconstpointer first, gconstpointer second, gpointer ranks) {
    const Rank *a = (Rank *)ranks + *(const int *)first, *b = (Rank *)ranks + *(const int *)second;
    return a->depth != b->depth     ? PL_ORDER(a->depth, b->depth)
           : a->length != b->length ? PL_ORDER(b->length, a->length)
                                    : PL_ORDER(b, a);
}

static void rank_strokes(Search *search, double tolerance) {
    const PlFolding *folding = search->folding;
    Rank ranks[PL_MOST_STROKES] = {{0}};
    for (guint row = 0; row < folding->hinges->len; row++) {
        const PlHinge *hinge = pl_folding_hinge(folding, row);
        ranks[hinge->stroke].depth =
            MAX(ranks[hinge->stroke].depth, count_strokes(folding->paths[hinge->piece]));
        ranks[hinge->stroke].length += round(pl_range_size(hinge->reach) / PL_CLEAR_MARGIN(tolerance));
    }
    for (int stroke = 0; stroke < folding->n_strokes; stroke++)
        search->choices[stroke] = stroke;
    g_qsort_with_data(search->choices, folding->n_strokes, sizeof(int), best_made_late, ranks);
}

static PlTools list_tools(const PlChecker *checker) {
    double sizes[PL_N_SETTINGS];
    for (PlSetting setting = PL_N_RULES; setting < PL_N_SETTINGS; setting++)
        sizes[setting] = pl_checker_size(checker, setting, checker->reading->thickness);
    return (PlTools){sizes[PL_TOOL_PUNCH_HEIGHT],
                     sizes[PL_TOOL_PUNCH_THICKNESS],
                     sizes[PL_TOOL_PUNCH_THROAT],
                     sizes[PL_TOOL_PUNCH_EAR],
                     sizes[PL_TOOL_DIE_OPENING] + 2 * sizes[PL_TOOL_DIE_SHOULDER],
                     sizes[PL_TOOL_DIE_HEIGHT],
                     sizes[PL_TOOL_BEAM_WIDTH]};
}

static void report(PlChecker *checker, const PlFolding *folding, const PlCollision *collision) {
    const PlBendRow *row = &g_array_index(checker->reading->bends, PlBendRow, collision->row);
    const PlHinge *hinge = pl_folding_hinge(folding, collision->row);
    int wall = pl_cut_index_region(checker->blank, pl_cut_index_region_of(checker->blank, collision->piece))
                   ->feature;
    pl_checker_add(
        checker, row->feature, wall == row->feature ? PL_NONE : wall,
        pl_vec_step(hinge->centre, pl_hinge_axis(hinge), (hinge->reach.low + hinge->reach.high) / 2));
}

static int *number_rows(const Search *search) {
    int numbers[PL_MOST_STROKES] = {0};
    for (int i = 0, count = 0; i < search->folding->n_strokes; i++)
        if (!(search->excused & pl_stroke_bit(search->order[i])))
            numbers[search->order[i]] = ++count;
    int *order = g_new(int, search->folding->hinges->len);
    for (guint row = 0; row < search->folding->hinges->len; row++)
        order[row] = numbers[pl_folding_hinge(search->folding, row)->stroke];
    return order;
}

/* Each dead end is one finding. Its stroke is then left to a special tool, and the others are put in order.
 */
static const char *search_order(PlChecker *checker, Search *search) {
    DeadEnd end;
    while (!find_order(search, &end)) {
        if (!end.involved)
            return _("It has too many bends for their order to be judged.");
        report(checker, search->folding, &end.collision);
        search->excused |= pl_stroke_bit(pl_folding_hinge(search->folding, end.collision.row)->stroke);
    }
    search->mind_walls = true;
    if (!find_order(search, &end))
        return _("No order of bends was found in which its walls do not swing through each other.");
    checker->checks->bend_order = number_rows(search);
    return NULL;
}

void pl_check_brake(PlChecker *checker) {
    if (checker->reading->bends->len == 0)
        return;
    if (checker->blank->flat->overlaps->len > 0) {
        pl_checker_leave_unjudged(checker, _("Its blank overlaps itself, so its bending is not judged."));
        return;
    }
    Search search = {.tools = list_tools(checker)};
    g_autoptr(PlFolding) folding =
        pl_folding_new(checker->blank->flat, WINDOW_DIE_WIDTHS * search.tools.die_width);
    const char *trouble = NULL;
    if (!folding) {
        trouble =
            _("It has curved, drawn or unclassified bends, so its bending on a press brake is not judged.");
    } else if (folding->n_strokes > PL_MOST_STROKES) {
        trouble = _("It has too many bends for their order to be judged.");
    } else {
        search.folding = folding;
        rank_strokes(&search, checker->part->tolerance);
        trouble = search_order(checker, &search);
    }
    if (trouble)
        pl_checker_leave_unjudged(checker, trouble);
}
