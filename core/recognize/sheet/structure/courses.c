/* Walks outward from the web, laying the pieces in courses and telling walls, bends and connects apart. */
#include "core/recognize/sheet/structure/structure.h"

#include "core/base/sets.h"
#include "core/recognize/sheet/structure/curved.h"

/* A piece that leads from one to another curves at least this many times as much as the flatter of them. */
static const double LEAST_TIGHTENING = 2;

typedef struct {
    PlSheet *sheet;
    struct PlSheetCourses *courses;
    int *ribs;
    int *waiting_for; /* by piece: the course that it borders, while that one's children are laid */
    int *scanned_by;  /* by wall: the course that last looked along it for more stretches of its bend */
    int n_laid;
    int parent; /* the course whose children are being laid */
} Walk;

static bool is_free(const Walk *walk, int piece) {
    return walk->courses->of_piece[piece] == PL_NONE && walk->ribs[piece] == PL_NONE;
}

static bool is_waiting(const Walk *walk, int piece) {
    return is_free(walk, piece) && walk->waiting_for[piece] == walk->parent;
}

static void enter(PlSheet *sheet, int piece, int parent) {
    sheet->pieces[piece].parent = parent;
    sheet->pieces[piece].entry = pl_sheet_link_to(sheet, piece, parent);
}

static int open_course(Walk *walk, PlCourseKind kind, int parent) {
    struct PlSheetCourses *courses = walk->courses;
    int id = courses->count++;
    courses->all[id] = (PlCourse){kind, parent, PL_NONE, PL_NONE, {walk->n_laid, 0}, PL_NONE};
    if (parent != PL_NONE) {
        courses->all[id].next_sibling = courses->all[parent].first_child;
        courses->all[parent].first_child = id;
    }
    return id;
}

/* Adds a piece to the newest course. One that does not border the parent course is entered from `beside`. */
static void lay(Walk *walk, int piece, int beside) {
    struct PlSheetCourses *courses = walk->courses;
    courses->rooted[piece] = is_waiting(walk, piece);
    if (!courses->rooted[piece] && beside != PL_NONE)
        enter(walk->sheet, piece, beside);
    courses->of_piece[piece] = courses->count - 1;
    courses->all[courses->count - 1].pieces.count++;
    walk->sheet->order[walk->n_laid++] = piece;
}

static bool links_meet(const PlSheet *sheet, int a, int b) {
    for (PlSkin skin = PL_SKIN_TOP; skin <= PL_SKIN_BOTTOM; skin++) {
        int first = sheet->links[a].coedges[skin], second = sheet->links[b].coedges[skin];
        if (first == PL_NONE || second == PL_NONE)
            continue;
        const int *u = pl_coedge_edge(sheet->part, first)->vertices,
                  *v = pl_coedge_edge(sheet->part, second)->vertices;
        if (u[0] == v[0] || u[0] == v[1] || u[1] == v[0] || u[1] == v[1])
            return true;
    }
    return false;
}

/* A bend runs on through a piece by its far side, or else, through a three-sided one, into the next bend. */
static void run_on(Walk *walk, int piece) {
    const PlSheet *sheet = walk->sheet;
    bool has_far_side = false;
    PL_EACH_LINK(link, sheet, piece) {
        int next = sheet->links[link].piece;
        if (links_meet(sheet, sheet->pieces[piece].entry, link))
            continue;
        has_far_side = true;
        if (is_free(walk, next) && !pl_piece_is_flat(sheet, next))
            lay(walk, next, piece);
    }
    PL_EACH_LINK(link, sheet, piece)
        if (!has_far_side && is_waiting(walk, sheet->links[link].piece))
            lay(walk, sheet->links[link].piece, piece);
}

/* Lays the other stretches of a bend that lead to the same wall. */
static void join_stretches(Walk *walk, int bend, int wall) {
    const PlSheet *sheet = walk->sheet;
    if (walk->scanned_by[wall] == walk->courses->count)
        return;
    walk->scanned_by[wall] = walk->courses->count;
    PL_EACH_LINK(link, sheet, wall) {
        int other = sheet->links[link].piece;
        if (is_waiting(walk, other) && pl_sheet_same_bend(sheet, bend, other))
            lay(walk, other, PL_NONE);
    }
}

/* Lays the corner between a wall and the next one of its course, where it does not reach the parent course.
 */
static void join_corner(Walk *walk, int wall, int corner) {
    const PlSheet *sheet = walk->sheet;
    PL_EACH_LINK(link, sheet, corner) {
        int next = sheet->links[link].piece;
        if (next == wall || walk->waiting_for[next] != walk->parent || sheet->pieces[next].angle != 0)
            continue;
        lay(walk, corner, wall);
        if (is_free(walk, next))
            lay(walk, next, PL_NONE);
        return;
    }
}

static bool has_sharp_side(const PlSheetPiece *piece) {
    return piece->angle != 0 &&
           (piece->faces[PL_SKIN_TOP] == PL_NONE || piece->faces[PL_SKIN_BOTTOM] == PL_NONE);
}

/* Lays the sharp bends that go on from one, since they meet it in a vertex only. */
static void join_folds(Walk *walk, int id) {
    const PlSheet *sheet = walk->sheet;
    int threshold = pl_piece_threshold(sheet, id, PL_SKIN_TOP);
    const int sides[] = {pl_coedge_previous(sheet->part, threshold), pl_coedge_next(sheet->part, threshold)};
    for (int i = 0; i < 2; i++) {
        int next = pl_sheet_across(sheet, sides[i]);
        if (next == PL_NONE || !is_waiting(walk, next) || !has_sharp_side(&sheet->pieces[next]) ||
            sheet->pieces[next].up != sheet->pieces[id].up)
            continue;

        /* Two flanges with a seam between them meet in a vertex too, but a rim passes through that one. */
        if (pl_sheet_across(sheet, pl_sheet_rim_next(sheet, i == 0 ? sides[0] : threshold)) != PL_NONE)
            lay(walk, next, PL_NONE);
    }
}

static void widen_from(Walk *walk, int id) {
    const PlSheet *sheet = walk->sheet;
    const PlSheetPiece *piece = &sheet->pieces[id];
    if (has_sharp_side(piece))
        join_folds(walk, id);
    PL_EACH_LINK(link, sheet, id) {
        int next = sheet->links[link].piece;
        if (!is_free(walk, next))
            continue;
        bool flat = pl_piece_is_flat(sheet, next);
        if (is_waiting(walk, next))
            lay(walk, next, PL_NONE);
        else if (piece->angle != 0 && !flat && pl_sheet_link_ends_bend(sheet, id, link))
            lay(walk, next, id);
        else if (piece->angle != 0)
            join_stretches(walk, id, next);
        else if (!flat && links_meet(sheet, piece->entry, link))
            join_corner(walk, id, next);
    }
}

/* Whether a curved piece only leads from one piece of its course to another. */
static bool is_between(const Walk *walk, int id) {
    const PlSheet *sheet = walk->sheet;
    int neighbours = 0, plain = 0, longer = 0;
    double flattest = INFINITY;
    PL_EACH_LINK(link, sheet, id) {
        int next = sheet->links[link].piece;
        if (walk->courses->of_piece[next] != walk->courses->of_piece[id])
            continue;
        neighbours++;
        flattest = fmin(flattest, pl_piece_curvature(sheet, next));
        plain += sheet->pieces[next].straight || pl_piece_is_flat(sheet, next);
        longer += sheet->pieces[next].length > sheet->pieces[id].length;
    }
    return neighbours >= 2 &&
           (plain >= 2 || (longer > 0 && pl_piece_curvature(sheet, id) >= LEAST_TIGHTENING * flattest));
}

/* Measures a bend that was reached from one of its ends, from the wall that it borders longest. */
static void measure_from_wall(PlSheet *sheet, int piece) {
    int best = PL_NONE;
    PL_EACH_LINK(link, sheet, piece)
        if (pl_coedge_edge(sheet->part, pl_link_coedge(sheet, link, PL_SKIN_TOP))->curve.kind ==
                PL_CURVE_LINE &&
            (best == PL_NONE || pl_link_length(sheet, link) > pl_link_length(sheet, best)))
            best = link;
    if (best != PL_NONE)
        pl_sheet_measure_turn(sheet, piece, best);
}

static PlPieceKind kind_in_course(const Walk *walk, PlCourseKind course, int id) {
    const PlSheet *sheet = walk->sheet;
    bool rooted = walk->courses->rooted[id];
    if (pl_piece_is_flat(sheet, id))
        return PL_PIECE_WALL;
    if (course == PL_COURSE_WALLS)
        return !rooted || sheet->pieces[id].angle != 0 || is_between(walk, id) ? PL_PIECE_BEND
                                                                               : PL_PIECE_WALL;
    if (!rooted)
        return pl_piece_is(sheet, id, PL_SURFACE_CYLINDER) ? PL_PIECE_BEND : PL_PIECE_CONNECT;
    return !sheet->pieces[id].straight && is_between(walk, id) ? PL_PIECE_CONNECT : PL_PIECE_BEND;
}

static void close_course(Walk *walk, int id) {
    PlSheet *sheet = walk->sheet;
    PlCourse *course = &walk->courses->all[id];
    course->lead = sheet->order[course->pieces.first];
    PL_EACH_COURSE_PIECE(piece, sheet, id)
        if (walk->courses->rooted[piece] && sheet->pieces[piece].length > sheet->pieces[course->lead].length)
            course->lead = piece;
    if (course->kind != PL_COURSE_RIB)
        course->kind = sheet->pieces[course->lead].angle != 0 ? PL_COURSE_BENDS : PL_COURSE_WALLS;
    PL_EACH_COURSE_PIECE(piece, sheet, id)
        sheet->pieces[piece].kind = kind_in_course(walk, course->kind, piece);
    PL_EACH_COURSE_PIECE(piece, sheet, id)
        if (sheet->pieces[piece].kind == PL_PIECE_BEND && sheet->pieces[piece].angle == 0)
            measure_from_wall(sheet, piece);
}

static int compare_steepness(const void *a, const void *b, void *data) {
    const PlSheetPiece *pieces = data;
    long first = lround(PL_DEGREES(pieces[*(const int *)a].angle)),
         second = lround(PL_DEGREES(pieces[*(const int *)b].angle));
    return first != second ? (int)(second - first) : *(const int *)a - *(const int *)b;
}

/* The free pieces that border a course, each entered by its longest link. */
static GArray *list_waiting(Walk *walk, bool from_all) {
    PlSheet *sheet = walk->sheet;
    GArray *waiting = pl_id_list_new();
    bool of_walls = walk->courses->all[walk->parent].kind == PL_COURSE_WALLS;
    PL_EACH_COURSE_PIECE(piece, sheet, walk->parent) {
        if (!from_all && !of_walls && !walk->courses->rooted[piece])
            continue;
        PL_EACH_LINK(link, sheet, piece) {
            int next = sheet->links[link].piece;
            if (!is_free(walk, next))
                continue;
            if (!is_waiting(walk, next))
                pl_ids_add(waiting, next);
            else if (pl_link_length(sheet, link) <= pl_link_length(sheet, sheet->pieces[next].entry))
                continue;
            walk->waiting_for[next] = walk->parent;
            enter(sheet, next, piece);
        }
    }
    PL_EACH_ID(piece, waiting)
        pl_sheet_measure_turn(sheet, piece, sheet->pieces[piece].entry);

    /* Steep bends go first, so that a flange keeps the pieces where a joggle of its web crosses it. */
    g_array_sort_with_data(waiting, compare_steepness, sheet->pieces);
    return waiting;
}

static void lay_children(Walk *walk, int parent, bool from_all) {
    walk->parent = parent;
    g_autoptr(GArray) waiting = list_waiting(walk, from_all);
    PL_EACH_ID(seed, waiting) {
        if (!is_free(walk, seed))
            continue;
        bool bends = walk->sheet->pieces[seed].angle != 0;
        int course = open_course(walk, PL_COURSE_WALLS, parent);
        lay(walk, seed, PL_NONE);
        PL_EACH_COURSE_PIECE(piece, walk->sheet, course) {
            if (walk->courses->rooted[piece])
                widen_from(walk, piece);
            else if (bends)
                run_on(walk, piece);
        }
        close_course(walk, course);
    }
}

/* Gives each dart that starts at this bend a course under the bend's. */
static void lay_ribs(Walk *walk, int bend) {
    PlSheet *sheet = walk->sheet;
    PL_EACH_LINK(start, sheet, bend) {
        int seed = sheet->links[start].piece;
        if (walk->ribs[seed] != bend || walk->courses->of_piece[seed] != PL_NONE)
            continue;
        int course = open_course(walk, PL_COURSE_RIB, walk->courses->of_piece[bend]);
        lay(walk, seed, bend);
        PL_EACH_COURSE_PIECE(piece, sheet, course) {
            pl_sheet_measure_turn(sheet, piece, sheet->pieces[piece].entry);
            PL_EACH_LINK(link, sheet, piece) {
                int next = sheet->links[link].piece;
                if (walk->ribs[next] == bend && walk->courses->of_piece[next] == PL_NONE)
                    lay(walk, next, piece);
            }
        }
        close_course(walk, course);
    }
}

void pl_sheet_lay_courses(PlSheet *sheet) {
    int count = sheet->n_pieces;
    struct PlSheetCourses *courses = sheet->courses = g_new(struct PlSheetCourses, 1);
    *courses = (struct PlSheetCourses){0, g_new(PlCourse, count), pl_ids_new(count), g_new0(bool, count)};
    sheet->order = g_new(int, count);
    g_autofree int *ribs = pl_sheet_find_ribs(sheet);
    g_autofree int *waiting_for = pl_ids_new(count);
    g_autofree int *scanned_by = pl_ids_new(count);
    Walk walk = {sheet, courses, ribs, waiting_for, scanned_by, 0, 0};

    int web = open_course(&walk, PL_COURSE_WALLS, PL_NONE);
    courses->all[web].lead = sheet->web;
    lay(&walk, sheet->web, PL_NONE);

    /* Go on from the pieces that face outward, and only when that is exhausted from the others. */
    for (int outward = 0, rest = 0; rest < courses->count;) {
        if (outward < courses->count)
            lay_children(&walk, outward++, false);
        else
            lay_children(&walk, rest++, true);
    }
    for (int i = 0, laid = walk.n_laid; i < laid; i++)
        lay_ribs(&walk, sheet->order[i]);

    /* What no link leads to, on a broken solid, belongs to no course. */
    PL_EACH_PIECE(piece, sheet)
        if (courses->of_piece[piece] == PL_NONE)
            sheet->order[walk.n_laid++] = piece;
}
