/* The metal round the holes of a sheet, as the blank has it. */
#include "core/base/ids.h"
#include "core/check/checker.h"
#include "core/flatten/unfold/unfold.h"
#include "core/measure/measure.h"

/* The nearest points of a hole and a span are found by going to and fro. A round hole needs one turn. */
#define TURNS 4

/* From a hole to something else. */
typedef struct {
    double width;
    PlVec2 ends[2];
} Gap;

static const PlFeature *feature_of(const PlChecker *checker, int item) {
    int feature = pl_flat_item(checker->blank->flat, item)->feature;
    return feature == PL_NONE ? NULL : pl_reading_feature(checker->reading, feature);
}

static bool is_hole(const PlChecker *checker, int item) {
    const PlFeature *feature = feature_of(checker, item);
    return pl_flat_item(checker->blank->flat, item)->layer == PL_LAYER_INTERIOR && feature &&
           pl_type_info(feature->type)->flags & PL_TYPE_HOLE && feature->faces->len > 0;
}

static const PlPath *path_of(const PlChecker *checker, int item) {
    return pl_flat_item(checker->blank->flat, item)->path;
}

static PlVec2 nearest_on_span(PlPathSpan span, PlVec2 point) {
    return pl_span_point(span, pl_span_nearest(span, point));
}

static PlVec2 nearest_on_path(const PlPath *path, PlVec2 point) {
    PlVec2 nearest = {INFINITY, INFINITY};
    PL_EACH_SPAN(i, path) {
        PlVec2 foot = nearest_on_span(pl_path_span(path, i), point);
        nearest = pl_vec2_distance(foot, point) < pl_vec2_distance(nearest, point) ? foot : nearest;
    }
    return nearest;
}

static Gap measure_gap(const PlPath *hole, PlPathSpan span) {
    PlArc circle;
    bool round = pl_path_is_circle(hole, &circle);
    PlVec3 middle = pl_box_centre(pl_path_box(hole));
    Gap gap = {0, {{middle.x, middle.y}}};
    for (int turn = 0; turn < (round ? 1 : TURNS); turn++) {
        gap.ends[1] = nearest_on_span(span, gap.ends[0]);
        gap.ends[0] = nearest_on_path(hole, gap.ends[1]);
    }
    if (pl_path_contains(hole, gap.ends[1]))
        gap.ends[0] = gap.ends[1];
    gap.width = pl_vec2_distance(gap.ends[0], gap.ends[1]);
    return gap;
}

/* Keeps the narrower. Where a cut lies between the two, neither pulls on the other. */
static bool narrow_to(const PlChecker *checker, Gap *least, const PlPath *hole, PlPathSpan span) {
    Gap gap = measure_gap(hole, span);
    if (gap.width >= least->width || !pl_cut_index_is_unbroken(checker->blank, gap.ends[0], gap.ends[1]))
        return false;
    *least = gap;
    return true;
}

static void report(PlChecker *checker, int item, int other, Gap gap) {
    double limit = pl_checker_sheet_limit(checker);
    if (!pl_checker_is_less(checker, gap.width, limit))
        return;
    const PlFlat *flat = checker->blank->flat;
    const PlFeature *hole = feature_of(checker, item);
    PlVec3 mouth = pl_checker_place(checker, hole), ends[2];
    int piece = pl_unfolding_locate(flat->unfolding, pl_ids_get(hole->faces, 0), mouth);
    for (int end = 0; end < 2; end++)
        ends[end] = pl_flat_lift(flat, piece, mouth, gap.ends[end]);
    PlFinding *finding = pl_checker_add_distance(checker, hole->id, other, ends, gap.width, limit);
    if (checker->rule == PL_RULE_HOLE_NEAR_BEND)
        finding->faces[0] = pl_ids_get(hole->faces, 0);
}

/* Reports the gap from each hole to every cut that `counts`. */
static void check_gaps_to_cuts(PlChecker *checker, bool (*counts)(const PlChecker *, int hole, int cut)) {
    double limit = pl_checker_sheet_limit(checker);
    PL_EACH_FLAT_ITEM(item, checker->blank->flat) {
        if (!is_hole(checker, item))
            continue;
        const PlPath *hole = path_of(checker, item);
        g_autoptr(GArray) near =
            pl_cut_index_list_spans(checker->blank, pl_box_grow(pl_path_box(hole), limit));
        for (guint i = 0; i < near->len;) {
            int cut = pl_cut_index_span(checker->blank, pl_ids_get(near, i))->item;
            Gap least = {limit};
            for (; i < near->len && pl_cut_index_span(checker->blank, pl_ids_get(near, i))->item == cut; i++)
                if (counts(checker, item, cut))
                    narrow_to(checker, &least, hole,
                              pl_cut_index_span(checker->blank, pl_ids_get(near, i))->span);
            report(checker, item, is_hole(checker, cut) ? feature_of(checker, cut)->id : PL_NONE, least);
        }
    }
}

/* The outline, or the gap round a tab: the edge of a wall. */
static bool is_edge(const PlChecker *checker, int hole, int cut) {
    const PlFeature *feature = feature_of(checker, cut);
    return !feature || (!is_hole(checker, cut) && feature->type != PL_FEATURE_CUTOUT);
}

static bool is_cut_free(const PlChecker *checker, int feature) {
    PL_EACH_FLAT_ITEM(id, checker->blank->flat) {
        const PlFlatItem *item = pl_flat_item(checker->blank->flat, id);
        if (item->layer == PL_LAYER_INTERIOR && item->feature == feature)
            return true;
    }
    return false;
}

/* A bridge or a lance is slit by its forming tool, so the blank does not have its edges. */
static void check_slits(PlChecker *checker, const PlFeature *hole, int wall) {
    const PlPart *part = checker->part;
    const PlSheetFace *faces = checker->reading->sheet->faces;
    double limit = pl_checker_sheet_limit(checker);
    PlItem rim = {PL_ITEM_EDGE, .part = part, .id = PL_NONE, .placement = pl_transform_identity()},
           slit = rim;
    PL_EACH_FACE_COEDGE(coedge, part, wall)
        if (checker->reading->faces[part->coedges[coedge].neighbour].feature == hole->id)
            rim.id = part->coedges[coedge].edge;

    PL_EACH_FACE_COEDGE(coedge, part, wall) {
        const PlCoedge *use = &part->coedges[coedge];
        if (rim.id == PL_NONE || !part->loops[use->loop].outer || faces[use->neighbour].cut == PL_NONE)
            continue;
        PlVec3 ends[2];
        slit.id = use->edge;
        pl_items_closest(&rim, &slit, ends);
        if (pl_checker_is_less(checker, pl_vec_distance(ends[0], ends[1]), limit))
            pl_checker_add_distance(checker, hole->id, PL_NONE, ends, pl_vec_distance(ends[0], ends[1]),
                                    limit);
    }
}

void pl_check_holes_near_edges(PlChecker *checker) {
    const PlReading *reading = checker->reading;
    check_gaps_to_cuts(checker, is_edge);
    PL_EACH_FEATURE(id, reading) {
        const PlFeature *hole = pl_reading_feature(reading, id);
        if (!(pl_type_info(hole->type)->flags & PL_TYPE_HOLE) || hole->faces->len == 0)
            continue;
        int wall = reading->sheet->faces[pl_ids_get(hole->faces, 0)].host;
        if (pl_face_is_pressed(reading, wall) && !is_cut_free(checker, reading->faces[wall].feature))
            check_slits(checker, hole, wall);
    }
}

static bool is_later_hole(const PlChecker *checker, int hole, int cut) {
    return cut > hole && is_hole(checker, cut);
}

void pl_check_close_holes(PlChecker *checker) {
    check_gaps_to_cuts(checker, is_later_hole);
}

static bool boxes_meet(PlBox a, PlBox b) {
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y;
}

/* A rolled wall has a row too, and its holes are meant to be in it. */
static const PlFlatRegion *find_bend(const PlChecker *checker, guint row) {
    int piece = g_array_index(checker->reading->bends, PlBendRow, row).piece;
    int region = pl_cut_index_region_of(checker->blank, piece);
    return region == PL_NONE || checker->reading->sheet->pieces[piece].kind != PL_PIECE_BEND
               ? NULL
               : pl_cut_index_region(checker->blank, region);
}

void pl_check_holes_near_bends(PlChecker *checker) {
    double limit = pl_checker_sheet_limit(checker);
    guint n_rows = checker->reading->bends->len;
    g_autofree const PlFlatRegion **bends = g_new(const PlFlatRegion *, n_rows);
    g_autofree PlBox *reaches = g_new(PlBox, n_rows);
    for (guint row = 0; row < n_rows; row++) {
        bends[row] = find_bend(checker, row);
        reaches[row] = bends[row] ? pl_box_grow(pl_path_box(bends[row]->path), limit) : pl_box_empty();
    }
    PL_EACH_FLAT_ITEM(item, checker->blank->flat) {
        if (!is_hole(checker, item))
            continue;
        const PlPath *hole = path_of(checker, item);
        PlBox box = pl_path_box(hole);
        Gap least = {limit};
        int feature = PL_NONE;
        for (guint row = 0; row < n_rows; row++) {
            if (!bends[row] || !boxes_meet(box, reaches[row]))
                continue;
            PlVec2 on_rim = pl_path_span(hole, 0).from;
            if (pl_path_contains(bends[row]->path, on_rim)) {
                least = (Gap){0, {on_rim, on_rim}};
                feature = bends[row]->feature;
            }
            PL_EACH_SPAN(i, bends[row]->path)
                if (narrow_to(checker, &least, hole, pl_path_span(bends[row]->path, i)))
                    feature = bends[row]->feature;
        }
        report(checker, item, feature, least);
    }
}
