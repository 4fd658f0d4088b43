/* The rules on how the walls and bends of a sheet lie beside each other in the blank. */
#include "core/base/ids.h"
#include "core/check/checker.h"
#include "core/flatten/unfold/unfold.h"
#include "core/model/query.h"

/* A relief is measured on the middle of its bend. So near to each side of the bend, as a share of the bend's
 * width, it only has to be there. */
#define SIDE_SHARE 0.1

/* An overlap is looked for at so many places along each span, a thickness apart at the least. */
#define MOST_PROBES 16

/* A line along a bend, toward one of its ends. */
typedef struct {
    const PlBendRow *row;
    int region;
    PlVec2 point, direction;
} Course;

static const PlSheetPiece *piece_of(const PlChecker *checker, int piece) {
    return &checker->reading->sheet->pieces[piece];
}

/* A point on a piece, by which to carry places near it from the blank to the part. */
static PlVec3 lift(const PlChecker *checker, int piece, PlVec2 place) {
    const PlSheet *sheet = checker->reading->sheet;
    int face = pl_piece_main_face(sheet, piece);
    PlVec3 near =
        face == PL_NONE ? piece_of(checker, piece)->origin : pl_face_interior(checker->part, face).point;
    PlVec3 rough = pl_flat_lift(checker->blank->flat, piece, near, place);
    return face == PL_NONE ? rough
                           : pl_flat_lift(checker->blank->flat, piece,
                                          pl_face_nearest(checker->part, face, rough).point, place);
}

static PlRange cross_region(const PlCutIndex *blank, int region, PlVec2 point, PlVec2 direction) {
    return pl_path_cross_line(pl_cut_index_region(blank, region)->path, point, direction,
                              PL_CHORD_SHARE(blank->tolerance));
}

static bool are_joined(const PlChecker *checker, int piece, int other) {
    PL_EACH_LINK(link, checker->reading->sheet, piece)
        if (checker->reading->sheet->links[link].piece == other)
            return true;
    return false;
}

/* Only a wall that the bend is joined to can tear. A neighbouring flange is cut free, and another bend gives
 * way. */
static bool is_own_wall(const PlChecker *checker, const Course *course, PlVec2 place) {
    int region = pl_cut_index_find_region(checker->blank, place, course->region);
    int piece = region == PL_NONE ? PL_NONE : pl_cut_index_region(checker->blank, region)->piece;
    return piece != PL_NONE && piece_of(checker, piece)->kind == PL_PIECE_WALL &&
           are_joined(checker, course->row->piece, piece);
}

/* From where the course leaves its bend to the bend's own wall. Empty if that is not within `reach`. */
static PlRange measure_relief(const PlChecker *checker, const Course *course, double reach) {
    const PlCutIndex *blank = checker->blank;
    double end = cross_region(blank, course->region, course->point, course->direction).high;
    if (!isfinite(end))
        return pl_range_empty();
    double margin = PL_SIZE_SLACK(blank->tolerance), metal = INFINITY;
    g_autoptr(GArray) crossings =
        pl_cut_index_list_crossings(blank, course->point, course->direction, end - margin, end + reach);
    for (guint i = 0; i < crossings->len; i++)
        if (g_array_index(crossings, PlCrossing, i).to_left)
            metal = MIN(metal, g_array_index(crossings, PlCrossing, i).along);
    metal = crossings->len == 0 || metal < end + margin ? end : metal;
    return isfinite(metal) && is_own_wall(checker, course,
                                          pl_vec2_step(course->point, course->direction, metal + 2 * margin))
               ? (PlRange){end, metal}
               : pl_range_empty();
}

static void check_end(PlChecker *checker, Course course) {
    double limit = pl_checker_sheet_limit(checker);
    PlVec2 middle = course.point, across = pl_vec2_left(course.direction);
    PlRange bend = cross_region(checker->blank, course.region, middle, across),
            gap = measure_relief(checker, &course, limit);
    for (int side = 0; side < 2 && bend.low < bend.high; side++) {
        Course beside = course;
        beside.point = pl_vec2_step(middle, across,
                                    bend.low + (side ? 1 - SIDE_SHARE : SIDE_SHARE) * pl_range_size(bend));
        PlRange none = measure_relief(checker, &beside, PL_CLEAR_MARGIN(checker->blank->tolerance));
        if (none.low == none.high && gap.low != gap.high) {
            gap = none;
            course = beside;
        }
    }
    if (gap.low > gap.high || !pl_checker_is_less(checker, pl_range_size(gap), limit))
        return;
    PlVec3 ends[2] = {
        lift(checker, course.row->piece, pl_vec2_step(course.point, course.direction, gap.low)),
        lift(checker, course.row->piece, pl_vec2_step(course.point, course.direction, gap.high))};
    PlFinding *finding =
        pl_checker_add_distance(checker, course.row->feature, PL_NONE, ends, pl_range_size(gap), limit);
    memcpy(finding->faces, course.row->faces, sizeof finding->faces);
}

/* A forming tool shears the sides of what it presses, so that needs no relief. */
void pl_check_reliefs(PlChecker *checker) {
    const PlFlat *flat = checker->blank->flat;
    PL_EACH_FLAT_ITEM(id, flat) {
        const PlFlatItem *line = pl_flat_item(flat, id);
        if (line->bend == PL_NONE || pl_path_count(line->path) != 1 || pl_path_span(line->path, 0).bulge != 0)
            continue;
        const PlBendRow *row = &g_array_index(checker->reading->bends, PlBendRow, line->bend);
        PlPathSpan span = pl_path_span(line->path, 0);
        int region = pl_cut_index_region_of(checker->blank, row->piece);
        if (region == PL_NONE || pl_cut_index_region(checker->blank, region)->stretched ||
            pl_type_info(pl_reading_feature(checker->reading, row->feature)->type)->flags & PL_TYPE_PRESSED)
            continue;
        for (int sign = -1; sign <= 1; sign += 2)
            check_end(checker, (Course){row, region, pl_span_point(span, 0.5),
                                        pl_vec2_scale(pl_span_direction(span, 0), sign)});
    }
}

static bool is_reported(const PlChecker *checker, int a, int b) {
    PL_EACH_FINDING(id, checker->checks) {
        const PlFinding *finding = pl_checks_finding(checker->checks, id);
        if (finding->rule == checker->rule && finding->features[0] == a && finding->features[1] == b)
            return true;
    }
    return false;
}

/* A stretched region's place is too rough to tell. */
static void probe_overlap(PlChecker *checker, int region, PlVec2 place) {
    int found = region == PL_NONE || pl_cut_index_count_layers(checker->blank, place) < 2
                    ? PL_NONE
                    : pl_cut_index_find_region(checker->blank, place, region);
    if (found == PL_NONE)
        return;
    const PlFlatRegion *own = pl_cut_index_region(checker->blank, region),
                       *other = pl_cut_index_region(checker->blank, found);
    int first = MIN(own->feature, other->feature), second = MAX(own->feature, other->feature);
    if (!own->stretched && !other->stretched && !is_reported(checker, first, second))
        pl_checker_add(checker, first, second, lift(checker, own->piece, place));
}

void pl_check_overlaps(PlChecker *checker) {
    const PlCutIndex *blank = checker->blank;
    if (blank->flat->overlaps->len == 0)
        return;
    PL_EACH_REGION(region, blank) {
        const PlPath *path = pl_cut_index_region(blank, region)->path;
        PL_EACH_SPAN(i, path) {
            PlPathSpan span = pl_path_span(path, i);
            int count = (int)CLAMP(pl_span_length(span) / checker->reading->thickness, 1, MOST_PROBES);
            for (int k = 0; k < count; k++) {
                double share = (k + 0.5) / count;
                PlVec2 place =
                    pl_vec2_step(pl_span_point(span, share), pl_vec2_left(pl_span_direction(span, share)),
                                 PL_CLEAR_MARGIN(blank->tolerance));
                if (pl_path_contains(path, place))
                    probe_overlap(checker, region, place);
            }
        }
    }

    /* The unfolding also finds the overlaps that are too small for those probes. */
    for (guint i = 0; i < blank->flat->overlaps->len; i++) {
        PlVec2 place = g_array_index(blank->flat->overlaps, PlVec2, i);
        probe_overlap(checker, pl_cut_index_find_region(blank, place, PL_NONE), place);
    }
}
