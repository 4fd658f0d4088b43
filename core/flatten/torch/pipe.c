/* Unrolls the top skin of a pipe, as a template to wrap round it or for a machine that turns it under the
 * torch. x runs round the pipe from a seam, and y along it. */
#include "core/flatten/paths/paths.h"
#include "core/flatten/torch/torch.h"
#include "core/recognize/sheet/sheet.h"

/* Places round the pipe at which its ends are measured, and where a seam is tried. */
#define N_RAYS 360

/* Millimetres. Paths follow the pipe this closely. */
static const double PATH_TOLERANCE = 0.01;

/* Points taken on an edge for each of its samples. */
static const int OVERSAMPLING = 8;

typedef struct {
    const PlSheet *sheet;
    const PlPart *part;
    const PlSurface *skin;
    PlVec3 seam, axis; /* the spoke where x is zero, and the direction of y */
    double girth;
    double start; /* how far along the axis y is zero */
} Pipe;

static PlSheet *find_pipe(const PlReading *reading) {
    g_autoptr(PlSheet) sheet =
        pl_sheet_find(reading->part, &(PlRecognizeOptions){.treatment = PL_TREAT_AS_SHEET});
    if (!sheet || sheet->n_pieces != 1 || sheet->pieces[0].members.count != 2)
        return NULL;
    const PlPart *part = reading->part;
    const PlFace *face = &part->faces[sheet->pieces[0].faces[PL_SKIN_TOP]];
    if (face->surface.kind != PL_SURFACE_CYLINDER || face->loops.count < 2 ||
        !part->loops[face->loops.first + 1].outer)
        return NULL;

    /* The top skin is the one that the profiles lie on, or else the outside. */
    bool upside_down = face->surface.hollow;
    PL_EACH_FEATURE(id, reading) {
        const PlFeature *feature = pl_reading_feature(reading, id);
        if (feature->type == PL_FEATURE_BEVEL)
            upside_down =
                sheet->faces[g_array_index(feature->contour->strokes, PlStroke, 0).face].skin != PL_SKIN_TOP;
    }
    if (upside_down)
        pl_sheet_flip(sheet);
    return g_steal_pointer(&sheet);
}

bool pl_reading_is_pipe(const PlReading *reading) {
    g_autoptr(PlSheet) sheet = find_pipe(reading);
    return sheet != NULL;
}

static PlVec2 unroll(const Pipe *pipe, PlVec3 point) {
    double turn =
        pl_vec_turn(pipe->seam, pl_surface_spoke(pipe->skin, point), pipe->skin->axis) / (2 * PL_PI);
    return pl_vec2((turn - floor(turn)) * pipe->girth, pl_vec_dot(point, pipe->axis) - pipe->start);
}

static void add_coedge(const Pipe *pipe, int coedge, GArray *places) {
    int count = OVERSAMPLING * pl_coedge_edge(pipe->part, coedge)->samples.count;
    for (int i = 0; i <= count; i++)
        g_array_append_vals(
            places,
            (PlVec2[]){unroll(pipe, pl_coedge_sample_at(pipe->part, coedge, (double)i / count).point)}, 1);
}

static GArray *unroll_loop(const Pipe *pipe, int loop) {
    GArray *places = g_array_new(false, false, sizeof(PlVec2));
    PL_EACH_COEDGE(coedge, pipe->part, loop)
        add_coedge(pipe, coedge, places);
    return places;
}

static int top_face(const Pipe *pipe) {
    return pipe->sheet->pieces[0].faces[PL_SKIN_TOP];
}

/* Turns the seam to the middle of the widest strip that no opening crosses. */
static void choose_seam(Pipe *pipe) {
    bool taken[N_RAYS] = {false};
    PL_EACH_LOOP(loop, pipe->part, top_face(pipe)) {
        g_autoptr(GArray) places = pipe->part->loops[loop].outer ? NULL : unroll_loop(pipe, loop);
        for (guint i = 0; places && i < places->len; i++)
            taken[(int)(g_array_index(places, PlVec2, i).x / pipe->girth * N_RAYS) % N_RAYS] = true;
    }
    int run = 0, widest = 0, end = 0;
    for (int ray = 0; ray < 2 * N_RAYS; ray++) {
        run = taken[ray % N_RAYS] ? 0 : run + 1;
        if (run > widest) {
            widest = run;
            end = ray + 1;
        }
    }
    pipe->seam = pl_vec_rotate(pipe->seam, pipe->skin->axis, (end - widest / 2.0) * 2 * PL_PI / N_RAYS);
}

/* Widens each ray's reach to where an edge crosses it. */
static void reach_edge(const Pipe *pipe, int coedge, PlRange *reaches) {
    g_autoptr(GArray) places = g_array_new(false, false, sizeof(PlVec2));
    add_coedge(pipe, coedge, places);
    double step = pipe->girth / N_RAYS;
    for (guint i = 1; i < places->len; i++) {
        PlVec2 from = g_array_index(places, PlVec2, i - 1), to = g_array_index(places, PlVec2, i);
        double run = remainder(to.x - from.x, pipe->girth);
        int last = (int)floor(fmax(from.x, from.x + run) / step + PL_ANGLE_TOLERANCE);
        for (int ray = (int)ceil(fmin(from.x, from.x + run) / step - PL_ANGLE_TOLERANCE);
             ray <= last && fabs(run) > PL_TINY; ray++) {
            PlRange *reach = &reaches[(ray + N_RAYS) % N_RAYS];
            *reach =
                pl_range_add(*reach, from.y + (to.y - from.y) * CLAMP((ray * step - from.x) / run, 0, 1));
        }
    }
}

static PlPath *fit_path(const PlVec2 *places, int count, bool closed) {
    g_autoptr(GArray) legs = pl_legs_new();
    pl_legs_fit(legs, places, count, PATH_TOLERANCE, PL_NONE, false);
    return pl_path_from_legs(legs, closed, PATH_TOLERANCE);
}

/* Each end is drawn where the wall reaches furthest. That also sets where y starts. */
static void add_outline(Pipe *pipe, PlFlat *flat) {
    const PlSheet *sheet = pipe->sheet;
    const PlPart *part = pipe->part;
    PlRange reaches[N_RAYS], whole = pl_range_empty();
    for (int ray = 0; ray < N_RAYS; ray++)
        reaches[ray] = pl_range_empty();
    PL_EACH_LOOP(loop, part, top_face(pipe)) {
        int cut = sheet->faces[part->coedges[part->loops[loop].coedges.first].neighbour].cut;
        if (!part->loops[loop].outer || cut == PL_NONE)
            continue;
        PL_EACH_IN_SPAN(member, sheet->cuts[cut].members)
            PL_EACH_FACE_COEDGE(coedge, part, sheet->members[member])
                reach_edge(pipe, coedge, reaches);
    }
    for (int ray = 0; ray < N_RAYS; ray++)
        whole = pl_range_union(whole, reaches[ray]);
    g_autoptr(GArray) legs = pl_legs_new();
    for (int end = 0; end < 2; end++) {
        PlVec2 places[N_RAYS + 1];
        for (int i = 0; i <= N_RAYS; i++) {
            int ray = end ? N_RAYS - i : i;
            places[i] = pl_vec2(pipe->girth * ray / N_RAYS,
                                (end ? reaches[ray % N_RAYS].high : reaches[ray % N_RAYS].low) - whole.low);
        }
        pl_legs_fit(legs, places, N_RAYS + 1, PATH_TOLERANCE, PL_NONE, false);
    }
    pl_flat_add(flat, PL_LAYER_OUTLINE, pl_path_from_legs(legs, true, PATH_TOLERANCE), PL_NONE);
    pipe->start = whole.low;
    flat->size = pl_vec2(pipe->girth, pl_range_size(whole));
}

/* An opening is drawn as the smaller of its two rims. */
static void add_opening(const Pipe *pipe, const PlSheetCut *cut, PlFlat *flat) {
    g_autoptr(PlPath) smallest = NULL;
    for (int skin = 0; skin < 2; skin++) {
        int loop = pipe->part->coedges[cut->coedges[skin]].loop;
        if (pipe->part->loops[loop].outer)
            return;
        g_autoptr(GArray) places = unroll_loop(pipe, loop);
        PlVec2 *all = &g_array_index(places, PlVec2, 0);
        for (guint i = 1; i < places->len; i++)
            all[i].x = all[i - 1].x + remainder(all[i].x - all[i - 1].x, pipe->girth);
        g_autoptr(PlPath) path = fit_path(all, (int)places->len, true);
        if (!smallest || fabs(pl_path_area(path)) < fabs(pl_path_area(smallest))) {
            g_clear_pointer(&smallest, pl_path_free);
            smallest = g_steal_pointer(&path);
        }
    }
    if (pl_path_area(smallest) > 0)
        pl_path_reverse(smallest);
    int feature = flat->reading->faces[pipe->sheet->members[cut->members.first]].feature;
    pl_flat_add(flat, PL_LAYER_INTERIOR, g_steal_pointer(&smallest), feature);
}

/* The points of a stroke from one crossing of the seam to the next. */
typedef struct {
    GArray *places, *angles;
} Pass;

static void extend(Pass *pass, PlVec2 place, double angle) {
    g_array_append_val(pass->places, place);
    g_array_append_val(pass->angles, angle);
}

static void end_pass(Pass *pass, PlFlat *flat, int feature, const PlProfile *profile,
                     const PlStroke *stroke) {
    const PlVec2 *places = &g_array_index(pass->places, PlVec2, 0);
    int count = (int)pass->places->len;
    g_autoptr(PlPath) path = fit_path(
        places, count, count > 2 && pl_vec2_distance(places[0], places[count - 1]) <= PATH_TOLERANCE);
    if (pl_path_count(path) > 0 && pl_path_length(path) > PATH_TOLERANCE) {
        PlFlatItem *item = pl_flat_add(flat, PL_LAYER_BEVEL, g_steal_pointer(&path), feature);
        GArray *stations = g_array_new(false, false, sizeof(PlFlatStation));
        item->level = profile->level;
        item->angle = profile->angle;
        pl_stations_add(stations, places, stroke->angles ? &g_array_index(pass->angles, double, 0) : NULL,
                        count);
        pl_flat_item_take_stations(item, stations);
    }
    g_array_set_size(pass->places, 0);
    g_array_set_size(pass->angles, 0);
}

static void add_stroke(const Pipe *pipe, PlFlat *flat, int feature, const PlProfile *profile,
                       const PlStroke *stroke) {
    g_autoptr(GArray) samples = pl_stroke_sample(stroke);
    const PlVec3 *points = &g_array_index(samples, PlVec3, 0);
    int count = (int)samples->len, first = 0;
    g_autofree double *angles = pl_stroke_sample_angles(stroke, count);

    /* A ring round the pipe starts at the seam, so that it is drawn in one piece. */
    bool ring = pl_vec_distance(points[0], points[count - 1]) <= pipe->part->tolerance;
    for (int i = 1; i < count && ring; i++)
        if (fabs(unroll(pipe, points[i]).x - unroll(pipe, points[i - 1]).x) > pipe->girth / 2)
            first = i;
    g_autoptr(GArray) places = g_array_new(false, false, sizeof(PlVec2));
    g_autoptr(GArray) passed = g_array_new(false, false, sizeof(double));
    Pass pass = {places, passed};
    for (int step = first > 0 ? 0 : 1; step < count; step++) {
        int at = first > 0 ? 1 + (first - 1 + step) % (count - 1) : step;
        PlVec2 from = unroll(pipe, points[at - 1]), to = unroll(pipe, points[at]);
        double before = angles ? angles[at - 1] : 0, after = angles ? angles[at] : 0;
        if (places->len == 0 && first == 0)
            extend(&pass, from, before);
        if (fabs(to.x - from.x) > pipe->girth / 2) {
            double run = remainder(to.x - from.x, pipe->girth), seam = run > 0 ? pipe->girth : 0;
            double share = fabs(run) > PL_TINY ? (seam - from.x) / run : 0;
            double y = from.y + share * (to.y - from.y), angle = before + share * (after - before);
            if (places->len > 0) {
                extend(&pass, pl_vec2(seam, y), angle);
                end_pass(&pass, flat, feature, profile, stroke);
            }
            if (first > 0 && step == count - 1)
                return;
            extend(&pass, pl_vec2(pipe->girth - seam, y), angle);
        }
        extend(&pass, to, after);
    }
    end_pass(&pass, flat, feature, profile, stroke);
}

static int compare_levels(const void *a, const void *b) {
    const PlFlatItem *first = a, *second = b;
    return first->layer != second->layer ? (int)first->layer - (int)second->layer
                                         : first->level - second->level;
}

PlFlat *pl_unroll_pipe(PlReading *reading) {
    g_autoptr(PlSheet) sheet = find_pipe(reading);
    if (!sheet)
        return NULL;
    const PlSurface *skin = &reading->part->faces[sheet->pieces[0].faces[PL_SKIN_TOP]].surface;
    Pipe pipe = {sheet,
                 reading->part,
                 skin,
                 pl_vec_perpendicular(skin->axis),
                 pl_vec_scale(skin->axis, skin->hollow ? -1 : 1),
                 2 * PL_PI * skin->radius};
    PlFlat *flat = pl_flat_new(reading, skin->hollow ? 0 : 1);
    flat->pipe_wall = sheet->thickness;
    choose_seam(&pipe);
    add_outline(&pipe, flat);
    for (int cut = 0; cut < sheet->n_cuts; cut++)
        if (sheet->cuts[cut].kind != PL_CUT_BLIND)
            add_opening(&pipe, &sheet->cuts[cut], flat);
    PL_EACH_FEATURE(id, reading) {
        const GPtrArray *profiles = pl_reading_feature(reading, id)->profiles;
        for (guint i = 0; profiles && i < profiles->len; i++) {
            const PlProfile *profile = profiles->pdata[i];
            for (guint k = 0; k < profile->strokes->len; k++)
                add_stroke(&pipe, flat, id, profile, &g_array_index(profile->strokes, PlStroke, k));
        }
    }
    g_array_sort(flat->items, compare_levels);
    return flat;
}
