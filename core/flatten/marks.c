/* What is drawn on a blank but not cut: its walls and bends, secondary operations and bevel profiles. */
#include "core/feature/profile.h"
#include "core/flatten/operations.h"
#include "core/flatten/steps.h"
#include "core/flatten/torch/torch.h"

/* Points mapped along a bend line or a stroke that may come out curved. */
#define N_POINTS 96

static PlPath *trace_region(const PlUnfolding *unfolding, int face) {
    const PlPart *part = unfolding->part;
    PlSpan span = part->loops[part->faces[face].loops.first].coedges;
    g_autofree int *coedges = g_new(int, span.count);
    for (int i = 0; i < span.count; i++)
        coedges[i] = span.first + i;
    PlPath *path = pl_trace(unfolding, coedges, span.count, NULL, true);
    if (unfolding->sheet->faces[face].skin == PL_SKIN_BOTTOM)
        pl_path_reverse(path);
    return path;
}

/* Appends the line that runs beside a bend's entry, a share of the way through the bend. */
static void add_parallel(const PlUnfolding *unfolding, int id, double share, GArray *legs) {
    const PlSheet *sheet = unfolding->sheet;
    const PlSheetPiece *piece = &sheet->pieces[id];
    double allowance =
        piece->angle * (piece->inner_radius + unfolding->charts[id].k_factor * sheet->thickness);
    PlVec2 points[N_POINTS + 1];
    for (int i = 0; i <= N_POINTS; i++) {
        PlBorder border =
            pl_border_at(sheet, id, piece->entry, (double)(share < 1 ? i : N_POINTS - i) / N_POINTS);
        PlImage image = pl_unfolding_map(unfolding, piece->parent, border.point);
        points[i] = pl_vec2_step(image.point, pl_vec2_left(pl_image_direction(&image, border.tangent)),
                                 share * allowance);
    }
    pl_legs_fit(legs, points, N_POINTS + 1, unfolding->tolerance, pl_piece_main_face(sheet, id), false);
}

/* The strip into which a fold opens, whatever shape its faces have. */
static PlPath *trace_strip(const PlUnfolding *unfolding, int piece) {
    g_autoptr(GArray) legs = pl_legs_new();
    add_parallel(unfolding, piece, 0, legs);
    add_parallel(unfolding, piece, 1, legs);
    return pl_path_from_legs(legs, true, unfolding->tolerance);
}

/* The stretch of an endless line between its first and last crossings of a region. */
static bool clip_line(PlVec2 point, PlVec2 direction, const PlPath *region, double tolerance,
                      PlPathSpan *line) {
    PlRange range = pl_path_cross_line(region, point, direction, PL_CHORD_SHARE(tolerance));
    line->from = pl_vec2_step(point, direction, range.low);
    line->to = pl_vec2_step(point, direction, range.high);
    return range.high > range.low + tolerance;
}

/* A joggle in a flange is reached from one end, so its line lies halfway between the walls on its two sides.
 */
static bool halve_sides(const PlUnfolding *unfolding, int piece, PlPathSpan *line) {
    const PlSheet *sheet = unfolding->sheet;
    PlVec2 ends[2] = {{0, 0}, {0, 0}};
    int count = 0;
    PL_EACH_LINK(link, sheet, piece) {
        const PlCurve *curve = &pl_coedge_edge(sheet->part, pl_border_coedge(sheet, piece, link))->curve;
        if (curve->kind != PL_CURVE_LINE ||
            !pl_vec_parallel(curve->axis, sheet->pieces[piece].axis, PL_SMOOTH_ANGLE))
            continue;
        for (int end = 0; end < 2; end++) {
            PlBorder border = pl_border_at(sheet, piece, link, end);
            PlVec2 *sum = &ends[end == (pl_vec_dot(border.tangent, sheet->pieces[piece].axis) > 0)];
            *sum = pl_vec2_step(
                *sum, pl_unfolding_map(unfolding, sheet->links[link].piece, border.point).point, 0.5);
        }
        count++;
    }
    line->from = ends[0];
    line->to = ends[1];
    return count == 2;
}

static PlPath *trace_bend_line(const PlUnfolding *unfolding, int piece, const PlPath *region) {
    g_autoptr(GArray) legs = pl_legs_new();
    PlVec2 point, direction;
    PlPathSpan line = {.face = pl_piece_main_face(unfolding->sheet, piece)};
    if ((region && pl_chart_middle(unfolding->pieces[piece].chart, &point, &direction) &&
         clip_line(point, direction, region, unfolding->tolerance, &line)) ||
        halve_sides(unfolding, piece, &line))
        pl_legs_add(legs, line, false);
    else if (piece != unfolding->sheet->web)
        add_parallel(unfolding, piece, 0.5, legs);
    return pl_path_from_legs(legs, false, unfolding->tolerance);
}

void pl_flat_add_pieces(PlFlat *flat, const PlUnfolding *unfolding) {
    const PlSheet *sheet = unfolding->sheet;
    const GArray *rows = unfolding->reading->bends;
    for (int i = 0, next_row = 0; i < sheet->n_pieces; i++) {
        int id = sheet->order[i], face = pl_piece_main_face(sheet, id);
        const PlSheetPiece *piece = &sheet->pieces[id];
        const PlBendRow *row = next_row < (int)rows->len ? &g_array_index(rows, PlBendRow, next_row) : NULL;
        row = row && row->piece == id ? row : NULL;

        PlFlatRegion region = {{piece->faces[PL_SKIN_TOP], piece->faces[PL_SKIN_BOTTOM]},
                               row ? row->feature : pl_unfolding_feature(unfolding, id),
                               unfolding->pieces[id].stretched,
                               .piece = id};
        if (!unfolding->pieces[id].pressed) {
            bool strip = face == PL_NONE || unfolding->charts[id].kind == PL_CHART_FOLD;
            region.path = strip ? trace_strip(unfolding, id) : trace_region(unfolding, face);
            g_array_append_val(flat->regions, region);
        }
        if (piece->drawn && piece->angle != 0 && region.path &&
            sheet->pieces[piece->parent].kind == PL_PIECE_WALL && region.feature != PL_NONE)
            pl_flat_add(flat, PL_LAYER_FORMED, trace_bend_line(unfolding, id, region.path), region.feature);
        if (row && (piece->entry != PL_NONE || id == sheet->web))
            pl_flat_add(flat, row->up ? PL_LAYER_BEND_UP : PL_LAYER_BEND_DOWN,
                        trace_bend_line(unfolding, id, region.path), row->feature)
                ->bend = next_row;
        next_row += row != NULL;
    }
}

/* Follows a footprint from a coedge until it closes, or ends at a cut. */
static void add_footprint(PlFlat *flat, const PlUnfolding *unfolding, const bool *plain, bool *waiting,
                          int first) {
    const PlPart *part = unfolding->part;
    g_autoptr(GArray) border = g_array_new(false, false, sizeof(int));
    int at = first;
    for (; waiting[at]; at = pl_border_next(unfolding->sheet, plain, at)) {
        waiting[at] = false;
        g_array_append_val(border, at);
    }
    pl_flat_add(flat, PL_LAYER_FORMED,
                pl_trace(unfolding, (const int *)border->data, (int)border->len, plain, at == first),
                unfolding->reading->faces[part->coedges[first].neighbour].feature);
}

void pl_flat_add_footprints(PlFlat *flat, const PlUnfolding *unfolding) {
    const PlPart *part = unfolding->part;
    g_autofree bool *plain = g_new(bool, part->n_faces);
    g_autofree bool *waiting = g_new0(bool, part->n_coedges);
    g_autofree bool *follows = g_new0(bool, part->n_coedges);
    PL_EACH_FACE(face, part)
        plain[face] = unfolding->sheet->faces[face].skin == PL_SKIN_TOP &&
                      !pl_face_is_pressed(unfolding->reading, face);
    for (int coedge = 0; coedge < part->n_coedges; coedge++) {
        waiting[coedge] = plain[part->coedges[coedge].face] &&
                          pl_face_is_pressed(unfolding->reading, part->coedges[coedge].neighbour);
        if (waiting[coedge])
            follows[pl_border_next(unfolding->sheet, plain, coedge)] = true;
    }

    /* Open footprints are taken from their starts; what is then left is closed. */
    for (int closed = 0; closed < 2; closed++)
        for (int coedge = 0; coedge < part->n_coedges; coedge++)
            if (waiting[coedge] && (closed || !follows[coedge]))
                add_footprint(flat, unfolding, plain, waiting, coedge);
}

/* The points of a stroke, close enough together for its image to be fitted. */
static GArray *sample_stroke(const PlStroke *stroke, bool flat) {
    g_autoptr(GArray) samples = pl_stroke_sample(stroke);
    if (stroke->kind != PL_STROKE_LINE || flat)
        return g_steal_pointer(&samples);
    GArray *points = g_array_new(false, false, sizeof(PlVec3));
    for (int i = 0; i <= N_POINTS; i++) {
        PlVec3 point = pl_vec_lerp(g_array_index(samples, PlVec3, 0), g_array_index(samples, PlVec3, 1),
                                   (double)i / N_POINTS);
        g_array_append_val(points, point);
    }
    return points;
}

static void add_stroke(const PlUnfolding *unfolding, const PlStroke *stroke, GArray *legs, GArray *stations) {
    int piece = stroke->face == PL_NONE ? PL_NONE : unfolding->sheet->faces[stroke->face].piece;
    const PlChart *chart = unfolding->pieces[piece == PL_NONE ? unfolding->sheet->web : piece].chart;
    g_autoptr(GArray) samples = sample_stroke(stroke, chart->kind == PL_CHART_PLANE);
    g_autofree PlVec2 *points = g_new(PlVec2, samples->len);
    for (guint i = 0; i < samples->len; i++)
        points[i] = pl_chart_map(chart, g_array_index(samples, PlVec3, i)).point;
    g_autofree double *angles = pl_stroke_sample_angles(stroke, (int)samples->len);
    pl_stations_add(stations, points, angles, (int)samples->len);
    if (stroke->kind == PL_STROKE_ARC && samples->len == 3)
        pl_legs_add(legs, pl_span_through(points[0], points[1], points[2]), false);
    else
        pl_legs_fit(legs, points, (int)samples->len, unfolding->tolerance, PL_NONE, false);
}

static PlVec3 stroke_end(const PlProfile *profile, guint stroke, bool last) {
    const GArray *points = g_array_index(profile->strokes, PlStroke, stroke).points;
    return g_array_index(points, PlVec3, last ? points->len - 1 : 0);
}

/* Strokes that run into each other make one path. The torch stops where one is lengthened or meets material.
 */
static void add_profile(PlFlat *flat, const PlUnfolding *unfolding, const PlProfile *profile, int feature) {
    const PlStroke *strokes = (const PlStroke *)profile->strokes->data;
    double gap = PL_SIZE_SLACK(unfolding->tolerance);
    g_autoptr(GArray) legs = pl_legs_new();
    g_autoptr(GArray) stations = g_array_new(false, false, sizeof(PlFlatStation));
    for (guint first = 0, i = 0, count = profile->strokes->len; i < count; i++) {
        add_stroke(unfolding, &strokes[i], legs, stations);
        if (i + 1 < count && !strokes[i].concave[1] && !strokes[i + 1].concave[0] &&
            pl_vec_distance(stroke_end(profile, i, true), stroke_end(profile, i + 1, false)) <= gap)
            continue;
        bool closed = !strokes[first].concave[0] && !strokes[i].concave[1] &&
                      pl_vec_distance(stroke_end(profile, i, true), stroke_end(profile, first, false)) <= gap;
        PlFlatItem *item =
            pl_flat_add(flat, PL_LAYER_BEVEL, pl_path_from_legs(legs, closed, unfolding->tolerance), feature);
        item->level = profile->level;
        item->angle = profile->angle;
        item->concave[0] = strokes[first].concave[0];
        item->concave[1] = strokes[i].concave[1];
        pl_flat_item_take_stations(item, g_array_copy(stations));
        g_array_set_size(stations, 0);
        g_array_set_size(legs, 0);
        first = i + 1;
    }
}

void pl_flat_add_profiles(PlFlat *flat, const PlUnfolding *unfolding) {
    PL_EACH_FEATURE(id, unfolding->reading) {
        const GPtrArray *profiles = pl_reading_feature(unfolding->reading, id)->profiles;
        for (guint i = 0; profiles && i < profiles->len; i++)
            add_profile(flat, unfolding, profiles->pdata[i], id);
    }
}

static PlLayer layer_of(PlOperationKind kind) {
    switch (kind) {
    case PL_OPERATION_EXTRUSION:
        return PL_LAYER_EXTRUSION;
    case PL_OPERATION_THREAD:
        return PL_LAYER_THREAD;
    case PL_OPERATION_HARDWARE:
        return PL_LAYER_HARDWARE;
    default:
        return PL_LAYER_COUNTERSINK;
    }
}

void pl_flat_add_operations(PlFlat *flat, const PlUnfolding *unfolding) {
    g_autoptr(GArray) operations = pl_operations_list(unfolding->reading);
    for (guint i = 0; i < operations->len; i++) {
        const PlOperation *operation = &g_array_index(operations, PlOperation, i);
        const PlFeature *feature = pl_reading_feature(unfolding->reading, operation->feature);
        if (operation->diameter == 0 || feature->faces->len == 0)
            continue;
        int face = g_array_index(feature->faces, int, 0);
        PlVec3 position = pl_feature_vector(feature, PL_PARAM_POSITION);
        PlVec2 centre =
            pl_unfolding_map(unfolding, pl_unfolding_locate(unfolding, face, position), position).point;
        pl_flat_add(flat, layer_of(operation->kind),
                    pl_path_new_circle(centre, operation->diameter / 2, face), feature->id)
            ->side = operation->side;
    }
}
