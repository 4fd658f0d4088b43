/* Bend reliefs and stringer cutouts: the notches in a wall's edge where its bends end. */
#include "core/recognize/sheet/features/contours.h"
#include "core/recognize/sheet/features/reader.h"
#include "core/recognize/sheet/structure/curved.h"

/* A notch has no more edges than this. */
#define MOST_STROKES 24

/* A stringer cutout has at most this many cleats bent from its sides. */
static const int MOST_CLEATS = 3;

/* In thicknesses: a wider notch with bends in it is a bay with flanges of its own. */
static const double WIDEST_CLEATED = 50;

/* In thicknesses: a relief beside a bend is at most this wide and deep, and one between two bends this long.
 */
static const double LARGEST_RELIEF = 6, LONGEST_CORNER_RELIEF = 20;

/* In its own thicknesses: the first on foil, whose tools are finer than those of any gauge. */
static const double LARGEST_FOIL_RELIEF = 20;

/* In thicknesses: a longer edge at a convex corner is the wall's outline, and no part of a relief. */
static const double LONGEST_LEAD_IN = 4;

/* In thicknesses: a stringer needs at least this much room either way. */
static const double LEAST_STRINGER = 3;

/* A stringer cutout is at most this many times as wide as it is deep. */
static const double FLATTEST_STRINGER = 6;

/* A relief is round when one arc is this share of its edge, and obround when lines lead to a half circle. */
static const double ROUND_SHARE = 0.8, HALF_CIRCLE = PL_RADIANS(170);

/* An edge that heads outward by more than this sine is the far side of a notch. */
static const double OUTWARD = 0.3;

/* Less of a turn than this is no corner. */
static const double LEAST_CORNER = PL_RADIANS(5);

/* One edge of a gap. Here x runs on along the bend line and y outward, so that a concave turn is positive. */
typedef struct {
    int coedge;
    double corner, sweep; /* the turn at its start, and along it */
    PlVec2 end, heading;
    PlBox box;
    double length;
} Stroke;

/* The trim edges of a wall from the end of a bend to the next bend, or as many as a notch may have. */
typedef struct {
    const PlSheet *sheet;
    PlTransform frame;
    Stroke strokes[MOST_STROKES];
    int count;
    int from, to; /* the wall's coedges at the two bends; the second may be PL_NONE */
    bool forward;
} Gap;

static PlSample walk_sample(const PlPart *part, int coedge, bool forward, int i) {
    PlSample sample = pl_coedge_sample(part, coedge, forward ? i : -1 - i);
    sample.tangent = pl_vec_scale(sample.tangent, forward ? 1 : -1);
    return sample;
}

static PlVec2 flatten(const Gap *gap, PlVec3 v) {
    return pl_vec2(pl_vec_dot(v, gap->frame.x), pl_vec_dot(v, gap->frame.y));
}

static double turn_between(PlVec2 a, PlVec2 b) {
    return atan2(pl_vec2_cross(a, b), pl_vec2_dot(a, b));
}

static void include(const Gap *gap, Stroke *stroke, PlVec3 point) {
    stroke->end = flatten(gap, pl_vec_sub(point, gap->frame.origin));
    stroke->box = pl_box_add(stroke->box, pl_vec(stroke->end.x, stroke->end.y, 0));
}

/* Goes on past the first `n_cleats` bends that it meets. */
static void trace_gap(Gap *gap, const PlSheet *sheet, int from, bool forward, int n_cleats) {
    const PlPart *part = sheet->part;
    PlSample start = walk_sample(part, from, forward, -1);
    PlVec3 outward = pl_vec_scale(pl_sample_inward(start), forward ? -1 : 1);
    gap->sheet = sheet;
    gap->frame = (PlTransform){start.tangent, outward, start.normals[0], start.point};
    gap->count = 0;
    gap->from = from;
    gap->to = PL_NONE;
    gap->forward = forward;
    PlVec2 heading = {1, 0};
    for (int coedge = from; gap->count < MOST_STROKES; gap->count++) {
        coedge = forward ? pl_coedge_next(part, coedge) : pl_coedge_previous(part, coedge);
        if (pl_sheet_edge_class(sheet, coedge) >= PL_SHEET_EDGE_UNTRIM_LINE &&
            (coedge == from || n_cleats-- == 0)) {
            gap->to = coedge;
            return;
        }
        const PlEdge *edge = pl_coedge_edge(part, coedge);
        Stroke *stroke = &gap->strokes[gap->count];
        *stroke = (Stroke){.coedge = coedge, .box = pl_box_empty(), .length = edge->length};
        include(gap, stroke, pl_coedge_sample_at(part, coedge, 0.5).point);
        for (int i = 0; i < edge->samples.count; i++) {
            PlSample sample = walk_sample(part, coedge, forward, i);
            *(i == 0 ? &stroke->corner : &stroke->sweep) +=
                turn_between(heading, flatten(gap, sample.tangent));
            heading = flatten(gap, sample.tangent);
            include(gap, stroke, sample.point);
        }
        stroke->heading = heading;
    }
}

static PlBox box_of(const Gap *gap, int count) {
    PlBox box = pl_box_empty();
    for (int i = 0; i < count; i++)
        box = pl_box_union(box, gap->strokes[i].box);
    return box;
}

static double length_of(const Gap *gap, int count) {
    double length = 0;
    for (int i = 0; i < count; i++)
        length += gap->strokes[i].length;
    return length;
}

/* The area between the gap's edges and the straight line across it: positive where they cut into the wall. */
static double notched_area(const Gap *gap) {
    double area = 0;
    PlVec2 last = {0, 0};
    for (int i = 0; i < gap->count; i++) {
        const Stroke *stroke = &gap->strokes[i];
        double radius = fabs(stroke->sweep) > LEAST_CORNER ? stroke->length / fabs(stroke->sweep) : 0;
        area +=
            (pl_vec2_cross(last, stroke->end) + radius * radius * (stroke->sweep - sin(stroke->sweep))) / 2;
        last = stroke->end;
    }
    return area;
}

static bool joins_two_bends(const Gap *gap) {
    return gap->count > 0 && gap->to != PL_NONE && gap->to != gap->from;
}

static bool is_stringer(const Gap *gap) {
    const PlSheet *sheet = gap->sheet;
    if (!joins_two_bends(gap) ||
        !pl_sheet_bend_goes_on(sheet, gap->forward ? gap->from : gap->to, gap->forward ? gap->to : gap->from))
        return false;
    int face = sheet->part->coedges[gap->strokes[0].coedge].neighbour;
    if (face == PL_NONE || sheet->faces[face].cut == PL_NONE ||
        sheet->cuts[sheet->faces[face].cut].kind != PL_CUT_OUTLINE)
        return false;

    /* The mean depth tells a notch from two reliefs with a stretch of plain edge between them. */
    double width = pl_vec2_length(gap->strokes[gap->count - 1].end),
           depth = notched_area(gap) / fmax(width, PL_TINY);
    return !pl_sheet_exceeds(sheet, LEAST_STRINGER * sheet->thickness, gap->strokes[gap->count - 1].end.x) &&
           !pl_sheet_exceeds(sheet, fmax(LEAST_STRINGER * sheet->thickness / 2, width / FLATTEST_STRINGER),
                             depth);
}

/* Whether all the gap lies behind the line across its mouth, and between that line's ends but for reliefs. */
static bool is_behind_mouth(const Gap *gap) {
    PlBox box = box_of(gap, gap->count);
    PlVec2 mouth = gap->strokes[gap->count - 1].end;
    double room = LARGEST_RELIEF * pl_sheet_tool_gauge(gap->sheet);
    return box.max.y <= fmax(mouth.y, 0) + gap->sheet->thickness && box.min.x >= -room &&
           box.max.x <= mouth.x + room && mouth.x <= WIDEST_CLEATED * pl_sheet_tool_gauge(gap->sheet);
}

/* Traces the stringer cutout at one end of a bend, if there is one. */
static bool find_stringer(Gap *gap, const PlSheet *sheet, int coedge, bool forward) {
    for (int n_cleats = 0; n_cleats <= MOST_CLEATS; n_cleats++) {
        trace_gap(gap, sheet, coedge, forward, n_cleats);
        if (!joins_two_bends(gap) ||
            (n_cleats > 0 && pl_sheet_across(sheet, gap->strokes[0].coedge) != PL_NONE))
            return false;
        if ((n_cleats == 0 || is_behind_mouth(gap)) && is_stringer(gap))
            return true;
    }
    return false;
}

int pl_sheet_cross_stringer(const PlSheet *sheet, int coedge, bool forward) {
    Gap gap;
    return find_stringer(&gap, sheet, coedge, forward) ? gap.to : PL_NONE;
}

static bool has_plain_edge(const Gap *gap) {
    for (int i = 1; i < gap->count; i++)
        if (gap->strokes[i].corner < -LEAST_CORNER &&
            pl_sheet_exceeds(gap->sheet, fmax(gap->strokes[i - 1].length, gap->strokes[i].length),
                             LONGEST_LEAD_IN * pl_sheet_tool_gauge(gap->sheet)))
            return true;
    return false;
}

static bool are_opposite(const Gap *gap) {
    PlVec3 outward = pl_vec_negate(pl_sample_inward(pl_coedge_sample_at(gap->sheet->part, gap->to, 0.5)));
    return pl_vec_angle(outward, gap->frame.y) > PL_PI - LEAST_CORNER;
}

/* Bends on opposite sides of a wall make no corner. */
static bool is_corner_relief(const Gap *gap) {
    return joins_two_bends(gap) && !are_opposite(gap) && !has_plain_edge(gap) &&
           !pl_sheet_exceeds(gap->sheet, length_of(gap, gap->count),
                             LONGEST_CORNER_RELIEF * pl_sheet_tool_gauge(gap->sheet)) &&
           notched_area(gap) > gap->sheet->part->tolerance * length_of(gap, gap->count);
}

/* How many strokes make a narrow notch beside the bend, before the edge turns away; zero if there is none. */
static int count_side_relief(const Gap *gap) {
    int count = 0;
    bool outward = false;
    for (; count < gap->count; count++) {
        const Stroke *stroke = &gap->strokes[count];
        if (outward && (stroke->corner < -LEAST_CORNER || stroke->sweep < -LEAST_CORNER))
            break;
        outward |= stroke->heading.y > OUTWARD || stroke->sweep > HALF_CIRCLE;
    }
    if (!outward || count == MOST_STROKES)
        return 0;
    PlBox box = box_of(gap, count);
    double largest =
        fmin(LARGEST_RELIEF * pl_sheet_tool_gauge(gap->sheet), LARGEST_FOIL_RELIEF * gap->sheet->thickness);
    bool small = !pl_sheet_exceeds(gap->sheet, fmax(box.max.x - box.min.x, -box.min.y), largest);

    /* It relieves the bend only if metal lies beyond it, about level with where the bend starts. */
    bool relieves = !pl_sheet_exceeds(gap->sheet, box.min.y / 2, gap->strokes[count - 1].end.y);
    return small && relieves && gap->strokes[count - 1].end.x > gap->sheet->part->tolerance ? count : 0;
}

static PlVec3 point_at(const Gap *gap, double x, double y) {
    return pl_transform_point(&gap->frame, pl_vec(x, y, 0));
}

/* Takes the faces of the first strokes, but for flat ones that are mostly the side of a flange. */
static PlFeature *add_notch(const PlSheetReader *reader, const Gap *gap, int count, PlFeatureType type) {
    const PlSheet *sheet = reader->sheet;
    int wall = sheet->faces[reader->part->coedges[gap->from].face].piece;
    PlFeature *feature = pl_reading_add(reader->reading, type, reader->owners[wall]);
    for (int i = 0; i < count; i++) {
        int coedge = gap->strokes[i].coedge, face = reader->part->coedges[coedge].neighbour;
        if (face != PL_NONE && sheet->faces[face].host != PL_NONE &&
            (sheet->faces[sheet->faces[face].host].piece == wall ||
             pl_sheet_edge_class(sheet, coedge) == PL_SHEET_EDGE_TRIM_CURVE))
            pl_reading_claim(reader->reading, feature, face, PL_CLASS_TRIM);
    }
    return feature;
}

/* Sets the size from a rectangle in the gap's frame. */
static void set_size(const Gap *gap, PlFeature *feature, PlBox box, bool depth_is_lesser) {
    PlVec3 size = pl_vec_sub(box.max, box.min), corner = point_at(gap, box.min.x, box.min.y),
           middle = pl_box_centre(box);
    bool turned = depth_is_lesser && pl_sheet_exceeds(gap->sheet, size.y, size.x);
    pl_feature_set_span(feature, PL_PARAM_WIDTH, turned ? size.y : size.x, corner,
                        turned ? gap->frame.y : gap->frame.x);
    pl_feature_set_span(feature, PL_PARAM_DEPTH, turned ? size.x : size.y, corner,
                        turned ? gap->frame.x : gap->frame.y);
    pl_feature_place(feature, pl_sheet_middle(gap->sheet, point_at(gap, middle.x, middle.y), gap->frame.z),
                     gap->frame.z);
}

/* Returns whether it holds. */
static bool add_relief(const PlSheetReader *reader, const Gap *gap, int count) {
    guint before = reader->reading->features->len;
    const PlPart *part = reader->part;
    PlFeature *relief = add_notch(reader, gap, count, PL_FEATURE_BEND_RELIEF);
    const Stroke *arc = NULL;
    for (int i = 0; i < count; i++)
        if (pl_coedge_edge(part, gap->strokes[i].coedge)->curve.kind == PL_CURVE_CIRCLE &&
            gap->strokes[i].sweep > 0 && (!arc || gap->strokes[i].length > arc->length))
            arc = &gap->strokes[i];
    bool round = arc && arc->length >= ROUND_SHARE * length_of(gap, count);
    bool obround = !round && arc && arc->sweep >= HALF_CIRCLE;
    pl_feature_set_word(relief, PL_PARAM_SHAPE,
                        round     ? PL_WORD_ROUND
                        : obround ? PL_WORD_OBROUND
                                  : PL_WORD_SQUARE);
    if (!round) {
        bool at_corner =
            count == gap->count && gap->to != PL_NONE &&
            !pl_vec_parallel(pl_coedge_sample(part, gap->to, 0).tangent, gap->frame.x, LEAST_CORNER);
        set_size(gap, relief, box_of(gap, count), at_corner);
    }
    if (round || obround) {
        const PlCurve *circle = &pl_coedge_edge(part, arc->coedge)->curve;
        pl_feature_set_number(relief, PL_PARAM_RADIUS, circle->radius);
        pl_feature_mark(relief, PL_MARK_RADIUS, PL_PARAM_RADIUS, circle->origin,
                        pl_coedge_sample_at(part, arc->coedge, 0.5).point);
        pl_feature_place(relief, pl_sheet_middle(reader->sheet, circle->origin, gap->frame.z), gap->frame.z);
    }
    pl_sheet_prove_trim(reader, relief);
    return reader->reading->features->len > before;
}

/* What is no one relief between two bends may hold one beside either. */
static void add_side_reliefs(const PlSheetReader *reader, const Gap *gap) {
    Gap back;
    trace_gap(&back, reader->sheet, gap->to, false, 0);
    int first = count_side_relief(gap), second = count_side_relief(&back);
    if (first > 0 && first < gap->count && add_relief(reader, gap, first))
        return;
    if (second > 0 && second < back.count)
        add_relief(reader, &back, second);
}

static void add_stringer(const PlSheetReader *reader, Gap *gap) {
    PlFeature *cutout = add_notch(reader, gap, gap->count, PL_FEATURE_STRINGER_CUTOUT);

    /* Measure along the line across its mouth, which on a curved flange is not the way the bend ran. */
    PlVec2 mouth = gap->strokes[gap->count - 1].end;
    gap->frame.x = pl_vec_unit(pl_vec_sub(point_at(gap, mouth.x, mouth.y), gap->frame.origin));
    gap->frame.y = pl_vec_unit(pl_vec_reject(gap->frame.y, gap->frame.x));
    Stroke all = {.box = pl_box_empty()};
    for (int i = 0; i < gap->count; i++) {
        int coedge = gap->strokes[i].coedge;
        include(gap, &all, pl_coedge_sample_at(reader->part, coedge, 0.5).point);
        PL_EACH_IN_SPAN(sample, pl_coedge_edge(reader->part, coedge)->samples)
            include(gap, &all, reader->part->samples[sample].point);
    }
    set_size(gap, cutout, all.box, false);
    g_autoptr(GArray) coedges = pl_id_list_new();
    for (int i = 0; i < gap->count; i++)
        pl_ids_add(coedges, gap->strokes[i].coedge);
    pl_sheet_set_contour(reader->part, cutout, coedges);
    pl_sheet_prove_trim(reader, cutout);
}

/* Whether a gap lies on the outline, or on an opening that flanges stand in. */
static bool may_be_notch(const PlSheetReader *reader, const Gap *gap) {
    int face = gap->count > 0 ? reader->part->coedges[gap->strokes[0].coedge].neighbour : PL_NONE;
    int cut = face == PL_NONE ? PL_NONE : reader->sheet->faces[face].cut;
    return cut != PL_NONE &&
           (reader->sheet->cuts[cut].kind == PL_CUT_OUTLINE || reader->cut_loops[cut] != PL_NONE);
}

static bool is_brake_bend(const PlSheetReader *reader, int coedge) {
    int piece = coedge == PL_NONE ? PL_NONE : pl_sheet_across(reader->sheet, coedge);
    return piece != PL_NONE && reader->sheet->pieces[piece].kind == PL_PIECE_BEND &&
           reader->owners[piece] != PL_NONE && !pl_piece_is_pressed(reader, piece);
}

static void read_gap(const PlSheetReader *reader, int coedge, bool forward) {
    Gap gap;

    /* A notch between two bends is seen from both, and is added going forward. */
    if (find_stringer(&gap, reader->sheet, coedge, forward) && is_brake_bend(reader, gap.to)) {
        if (forward)
            add_stringer(reader, &gap);
        return;
    }
    trace_gap(&gap, reader->sheet, coedge, forward, 0);
    if (!may_be_notch(reader, &gap))
        return;
    int count = count_side_relief(&gap);
    if (is_brake_bend(reader, gap.to) && (count == gap.count || is_corner_relief(&gap))) {
        if (forward && notched_area(&gap) > 0 && !add_relief(reader, &gap, gap.count))
            add_side_reliefs(reader, &gap);
    } else if (count > 0) {
        add_relief(reader, &gap, count);
    }
}

void pl_sheet_read_notches(PlSheetReader *reader, int wall) {
    const PlSheet *sheet = reader->sheet;
    int face = sheet->pieces[wall].faces[PL_SKIN_TOP];
    if (face == PL_NONE || sheet->pieces[wall].links.count == 0)
        return;
    PL_EACH_FACE_COEDGE(coedge, reader->part, face) {
        if (is_brake_bend(reader, coedge)) {
            read_gap(reader, coedge, true);
            read_gap(reader, coedge, false);
        }
    }
}
