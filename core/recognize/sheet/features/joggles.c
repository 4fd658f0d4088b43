/* Joggles and jogs, and the walls that they step: across a wall, or along a flange. */
#include "core/proof/sheet/curved.h"
#include "core/recognize/sheet/features/reader.h"
#include "core/recognize/sheet/structure/curved.h"

/* Between curved walls, a ramp that leans by less than this is only more of their curve. */
static const double LEAST_CURVED_RAMP = PL_RADIANS(1);

/* The two bends of a step are equal within this. */
static const double EQUAL_BENDS = PL_RADIANS(0.5);

/* The second bend runs along at least this share of the first; a narrower one is a tab on a flange. */
static const double LEAST_SECOND_SHARE = 0.5;

/* Between two levels of a flange lie at most two bends and a ramp, and a spare for a split face. */
static const int MOST_RAMP_STATIONS = 4;

/* A step from one wall to a parallel one. */
typedef struct {
    int from, to;
    double angle;
    double radii[2];
    PlVec3 sharp, heading, axis; /* the virtual sharp of the first bend, the way on from it, and its line */
} Step;

static bool is_level(const PlSheet *sheet, int a, int b) {
    return fabs(pl_piece_rise(sheet, a, b)) <= pl_piece_rise_slack(sheet, a, b);
}

/* Adds a joggle or jog, and under it the stepped wall, which it returns. */
static PlFeature *add_step(PlSheetReader *reader, const Step *step, int parent) {
    const PlSheet *sheet = reader->sheet;
    bool gentle = step->angle <= PL_STEEPEST_JOGGLE;
    PlFeature *feature = pl_reading_add(reader->reading, gentle ? PL_FEATURE_JOGGLE : PL_FEATURE_JOG, parent);
    double offset = pl_piece_rise(sheet, step->from, step->to), runout = fabs(offset) / tan(step->angle);
    PlVec3 rise = pl_vec_scale(pl_piece_normal_near(sheet, step->from, step->sharp), offset > 0 ? 1 : -1);
    pl_feature_set_span(feature, PL_PARAM_DEPTH, fabs(offset),
                        pl_vec_step(step->sharp, step->heading, runout), rise);
    if (gentle)
        pl_feature_set_span(feature, PL_PARAM_RUNOUT, runout, step->sharp, step->heading);
    pl_feature_set_number(feature, PL_PARAM_ANGLE, PL_DEGREES(step->angle));
    pl_feature_set_number(feature, PL_PARAM_BEND_RADIUS_1, step->radii[0]);
    pl_feature_set_number(feature, PL_PARAM_BEND_RADIUS_2, step->radii[1]);
    pl_feature_set_vector(feature, PL_PARAM_DEPTH_DIRECTION, rise);
    pl_feature_set_vector(feature, PL_PARAM_RUNOUT_DIRECTION, step->heading);
    pl_feature_place(feature, step->sharp, step->axis);

    PlFeatureType above = pl_reading_feature(reader->reading, parent)->type;
    bool of_web = above == PL_FEATURE_WEB || above == PL_FEATURE_DEFORMED_WEB;
    PlFeature *wall = pl_reading_add(
        reader->reading, of_web ? PL_FEATURE_DEFORMED_WEB : PL_FEATURE_DEFORMED_FLANGE, feature->id);
    pl_feature_set_span(wall, PL_PARAM_OFFSET, fabs(offset), pl_vec_step(step->sharp, step->heading, runout),
                        rise);
    pl_feature_place(wall, pl_vec_step(pl_vec_step(step->sharp, step->heading, runout), rise, fabs(offset)),
                     step->axis);
    reader->steps_from[step->to] = step->from;
    return wall;
}

static void move_halfway(PlFeature *feature, PlVec3 toward) {
    pl_feature_set_vector(feature, PL_PARAM_POSITION,
                          pl_vec_lerp(pl_feature_param(feature, PL_PARAM_POSITION)->vector, toward, 0.5));
}

/* A twin joggle runs out both ways, and is pressed in the mean direction of its two steps. */
static void set_twin_directions(PlFeature *joggle, PlVec3 back) {
    pl_feature_set_vector(joggle, PL_PARAM_DEPTH_DIRECTION,
                          pl_vec_unit(pl_vec_sub(pl_feature_vector(joggle, PL_PARAM_DEPTH_DIRECTION), back)));
    const PlParam *runout = pl_feature_param(joggle, PL_PARAM_RUNOUT_DIRECTION);
    g_array_remove_index(joggle->params, (guint)(runout - &g_array_index(joggle->params, PlParam, 0)));
}

/* The joggle that a step undoes, which becomes a twin joggle, or NULL. */
static PlFeature *make_twin(PlSheetReader *reader, const Step *step, int parent) {
    const PlSheet *sheet = reader->sheet;
    int before = reader->steps_from[step->from];
    if (before == PL_NONE || step->angle > PL_STEEPEST_JOGGLE)
        return NULL;
    PlFeature *joggle =
        pl_reading_feature(reader->reading, pl_reading_feature(reader->reading, parent)->parent);
    if (joggle->type != PL_FEATURE_JOGGLE)
        return NULL;
    double offset = pl_piece_rise(sheet, step->from, step->to);
    double undone = copysign(
        pl_feature_number(joggle, PL_PARAM_DEPTH),
        pl_vec_dot(pl_feature_vector(joggle, PL_PARAM_DEPTH_DIRECTION),
                   pl_piece_normal_near(sheet, before, pl_feature_vector(joggle, PL_PARAM_POSITION))));
    bool level = pl_piece_is_flat(sheet, before) && pl_piece_is_flat(sheet, step->to)
                     ? is_level(sheet, before, step->to)
                     : fabs(undone + offset) <= pl_piece_rise_slack(sheet, before, step->to);
    if (!level)
        return NULL;

    /* It lies midway between its two outer virtual sharps, and its wall between the inner ones. */
    PlVec3 normal = pl_piece_normal_near(sheet, step->from, step->sharp);
    PlVec3 out =
        pl_vec_step(pl_vec_step(step->sharp, step->heading, fabs(offset) / tan(step->angle)), normal, offset);
    joggle->type = PL_FEATURE_TWIN_JOGGLE;
    set_twin_directions(joggle, pl_vec_scale(normal, copysign(1, offset)));
    move_halfway(joggle, out);
    move_halfway(pl_reading_feature(reader->reading, parent), step->sharp);
    reader->steps_from[step->to] = reader->steps_from[before];
    return joggle;
}

/* The virtual sharp of a bend's middle surface, which is the same from either skin. */
static PlVec3 middle_sharp(const PlSheet *sheet, PlVec3 outer_sharp, PlVec3 heading, PlVec3 outer_normal,
                           double angle) {
    return pl_vec_step(pl_sheet_middle(sheet, outer_sharp, outer_normal), heading,
                       -sheet->thickness / 2 * tan(angle / 2));
}

/* Whether a run undoes the turn of a first bend, and ends in a wall that makes a step from the base. */
static bool completes_step(const PlSheet *sheet, const PlSheetPiece *first, int ramp, int bends, int walls) {
    const PlSheetPiece *second = pl_course_lead(sheet, bends);
    return walls != PL_NONE && second->up != first->up &&
           fabs(second->angle - first->angle) <= EQUAL_BENDS + sheet->part->angle_tolerance &&
           pl_sheet_is_step(sheet, first->parent, ramp, pl_course(sheet, walls)->lead, first->angle);
}

static double course_length(const PlSheet *sheet, int course) {
    double length = 0;
    PL_EACH_COURSE_PIECE(piece, sheet, course)
        length += sheet->courses->rooted[piece] ? sheet->pieces[piece].length : 0;
    return length;
}

/* Lists the courses that bend back after a run, the widest first. None are listed unless they make a step. */
static void find_second_bends(const PlSheet *sheet, const PlRun *run, GArray *seconds) {
    const PlSheetPiece *first = pl_course_lead(sheet, run->first);
    if (run->count == 2 && completes_step(sheet, first, PL_NONE, run->last, run->walls))
        pl_ids_add(seconds, run->last);
    if (run->count != 1 || run->walls == PL_NONE)
        return;
    int ramp = pl_course(sheet, run->walls)->lead;
    double covered = 0, widest = 0;
    PL_EACH_CHILD_COURSE(child, sheet, run->walls) {
        if (pl_course(sheet, child)->kind != PL_COURSE_BENDS ||
            !pl_coedge_is_outer(sheet->part,
                                pl_piece_threshold(sheet, pl_course(sheet, child)->lead, PL_SKIN_TOP)))
            continue;
        PlRun next = pl_run_from(sheet, child);
        if (next.count != 1 || !completes_step(sheet, first, ramp, child, next.walls))
            continue;
        double length = course_length(sheet, child);
        g_array_insert_val(seconds, length > widest ? 0 : seconds->len, child);
        widest = fmax(widest, length);
        covered += length;
    }
    if (pl_sheet_exceeds(sheet, LEAST_SECOND_SHARE * course_length(sheet, run->first), covered))
        g_array_set_size(seconds, 0);
}

bool pl_sheet_read_step(PlSheetReader *reader, int course) {
    const PlSheet *sheet = reader->sheet;
    PlRun run = pl_run_from(sheet, course);
    g_autoptr(GArray) seconds = pl_id_list_new();
    find_second_bends(sheet, &run, seconds);
    if (seconds->len == 0)
        return false;

    const PlSheetPiece *first = pl_course_lead(sheet, course),
                       *second = pl_course_lead(sheet, pl_ids_get(seconds, 0));
    PlBendStart start = pl_bend_start(sheet, pl_course(sheet, course)->lead);
    int far_walls = pl_run_from(sheet, pl_ids_get(seconds, 0)).walls;
    Step step = {first->parent,
                 pl_course(sheet, far_walls)->lead,
                 first->angle,
                 {first->inner_radius, second->inner_radius},
                 middle_sharp(sheet, start.sharp, start.heading, start.normal, first->angle),
                 start.heading,
                 first->axis};

    /* Past a twin joggle the wall is its parent's again. */
    int base = step.from, parent = reader->owners[base];
    PlFeature *feature = make_twin(reader, &step, parent);
    int beyond = feature ? feature->parent : add_step(reader, &step, parent)->id;
    if (feature)
        base = reader->steps_from[base];
    else
        feature = pl_reading_feature(reader->reading, pl_reading_feature(reader->reading, beyond)->parent);

    g_autoptr(GArray) pieces = pl_id_list_new();
    pl_sheet_list_course(sheet, course, pieces);
    int n_entries = (int)pieces->len;
    if (run.count == 1)
        pl_sheet_list_course(sheet, run.walls, pieces);
    PL_EACH_ID(bends, seconds) {
        pl_sheet_list_course(sheet, bends, pieces);
        PL_EACH_CHILD_COURSE(walls, sheet, bends)
            if (pl_course(sheet, walls)->kind == PL_COURSE_WALLS)
                pl_sheet_own_course(reader, walls, beyond);
    }
    PL_EACH_ID(piece, pieces)
        reader->owners[piece] = feature->id;

    g_autoptr(GArray) path = pl_id_list_new();
    pl_sheet_trace_courses(sheet, sheet->courses->of_piece[base], far_walls, path);
    pl_sheet_set_graph(reader, feature, base, path);
    pl_sheet_set_class(reader, feature, pieces, n_entries);
    return true;
}

/* A stretch of a flange at one distance from the web. */
typedef struct {
    int first, last; /* stations */
    double height;   /* outward from the first level */
    double angle;    /* of the ramp that leads here from the level before */
} Level;

typedef struct {
    PlSheetReader *reader;
    const PlSheet *sheet;
    const PlStation *stations;
    PlSkin outer;
} Row;

/* The outer skin of a station's wall, at one end of where it leaves the flange's bend. */
static PlSample wall_sample(const Row *row, int station, double fraction) {
    int entry = row->sheet->pieces[row->stations[station].wall].entry;
    return pl_coedge_sample_at(row->sheet->part, pl_link_coedge(row->sheet, entry, row->outer), fraction);
}

/* The end of a station's wall that lies toward the next station one way or the other. */
static PlSample wall_end(const Row *row, int station, int way) {
    PlVec3 toward = wall_sample(row, station + way, 0.5).point;
    PlSample ends[2] = {wall_sample(row, station, 0), wall_sample(row, station, 1)};
    int end = pl_vec_distance(ends[1].point, toward) < pl_vec_distance(ends[0].point, toward);
    ends[0].tangent = pl_vec_negate(ends[0].tangent);
    return ends[end];
}

/* How far the walls between two stations lean from them, or zero unless the two are levels of a step. */
static double ramp_angle(const Row *row, int from, int to) {
    const PlPart *part = row->sheet->part;
    const PlStation *stations = row->stations;
    for (int i = from; i <= to; i++)
        if (stations[i].wall == PL_NONE ||
            (i > from && pl_coedge_next(part, stations[i - 1].coedge) != stations[i].coedge))
            return 0;
    PlNode levels[] = {pl_sample_node(wall_end(row, from, 1)), pl_sample_node(wall_end(row, to, -1))};
    double angle = 0;
    for (int i = from + 1; i < to; i++)
        for (int end = 0; end < 2; end++)
            angle =
                fmax(angle, pl_level_lean(levels[0], levels[1], pl_sample_node(wall_sample(row, i, end))));
    if (isnan(pl_piece_offset(row->sheet, stations[from].wall, stations[to].wall)) &&
        angle < fmax(LEAST_CURVED_RAMP, pl_vec_angle(levels[0].normal, levels[1].normal)))
        return 0;
    int ramp = PL_NONE;
    for (int i = from + 1; i < to; i++)
        ramp = row->sheet->pieces[stations[i].wall].kind == PL_PIECE_WALL ? stations[i].wall : ramp;
    return pl_sheet_is_step(row->sheet, stations[from].wall, ramp, stations[to].wall, angle) ? angle : 0;
}

static GArray *find_levels(const Row *row, int count) {
    GArray *levels = g_array_new(false, false, sizeof(Level));
    Level level = {0, 0, 0, 0};
    for (; level.last < count - 1; level.last++) {
        for (int to = level.last + 2; to < count && to <= level.last + 1 + MOST_RAMP_STATIONS; to++) {
            double angle = ramp_angle(row, level.last, to);
            if (angle == 0)
                continue;
            double rise = pl_piece_rise(row->sheet, row->stations[level.last].wall, row->stations[to].wall);
            g_array_append_val(levels, level);
            level = (Level){to, to - 1, level.height + (row->outer == PL_SKIN_TOP ? rise : -rise), angle};
            break;
        }
    }
    g_array_append_val(levels, level);
    return levels;
}

static void own_stations(const Row *row, int first, int last, int feature) {
    for (int i = first; i <= last; i++) {
        row->reader->owners[row->stations[i].bend] = feature;
        if (row->stations[i].wall != PL_NONE)
            row->reader->owners[row->stations[i].wall] = feature;
    }
}

/* Measures the step from the wall at one station to that at another, before or after it. */
static Step measure_step(const Row *row, int from, int to, double angle) {
    const PlSheet *sheet = row->sheet;
    int way = to > from ? 1 : -1;
    const PlSheetPiece *first = &sheet->pieces[row->stations[from + way].wall];
    Step step = {row->stations[from].wall,
                 row->stations[to].wall,
                 angle,
                 {first->inner_radius, sheet->pieces[row->stations[to - way].wall].inner_radius}};

    /* It is placed where the level's wall ends, at the flange's bend. */
    PlSample end = wall_end(row, from, way);
    step.heading = end.tangent;
    step.axis = pl_sample_inward(end);
    if (pl_vec_dot(step.axis, pl_sample_inward(wall_sample(row, from, 0.5))) < 0)
        step.axis = pl_vec_negate(step.axis);
    step.sharp = pl_vec_step(pl_sheet_middle(sheet, end.point, end.normals[0]), step.heading,
                             (first->inner_radius + first->outer_radius) / 2 * tan(angle / 2));
    return step;
}

static void describe_along(const Row *row, PlFeature *joggle, int from, int to) {
    g_autoptr(GArray) path = pl_id_list_new();
    g_autoptr(GArray) pieces = pl_id_list_new();
    int way = to > from ? 1 : -1;
    for (int i = from + way; i != to + way; i += way) {
        int wall = row->stations[i].wall;
        if (wall == PL_NONE)
            continue;
        if (path->len == 0 || !is_level(row->sheet, pl_ids_get(path, (int)path->len - 1), wall))
            pl_ids_add(path, wall);
        if (row->reader->owners[wall] == joggle->id)
            pl_ids_add(pieces, wall);
    }
    pl_sheet_set_graph(row->reader, joggle, row->stations[from].wall, path);
    pl_sheet_set_class(row->reader, joggle, pieces, (int)pieces->len);
}

/* Reads the steps from the flange's own level to one end of the row. */
static void read_levels(const Row *row, const GArray *levels, int start, int way, int owner) {
    int began = PL_NONE;
    for (int i = start; i + way >= 0 && i + way < (int)levels->len; i += way) {
        const Level *level = &g_array_index(levels, Level, i), *next = level + way;
        int from = way > 0 ? level->last : level->first, to = way > 0 ? next->first : next->last;
        Step step = measure_step(row, from, to, way > 0 ? next->angle : level->angle);

        /* A stringer cutout may part the wall where the last step arrived from the one that this leaves. */
        row->reader->steps_from[step.from] =
            i == start ? PL_NONE
                       : row->reader->steps_from[row->stations[way > 0 ? level->first : level->last].wall];
        PlFeature *joggle = make_twin(row->reader, &step, owner);
        if (joggle) {
            owner = joggle->parent;
        } else {
            const PlFeature *wall = add_step(row->reader, &step, owner);
            joggle = pl_reading_feature(row->reader->reading, wall->parent);
            owner = wall->id;
            began = from;
        }
        own_stations(row, MIN(from, to) + 1, MAX(from, to) - 1, joggle->id);
        own_stations(row, next->first, next->last, owner);
        describe_along(row, joggle, began, to);
    }
}

void pl_sheet_read_flange_joggles(PlSheetReader *reader, PlFeature *flange, const GArray *stations) {
    Row row = {reader, reader->sheet, (const PlStation *)stations->data, PL_SKIN_TOP};
    if (stations->len < 3)
        return;
    row.outer = reader->sheet->pieces[row.stations[0].bend].up ? PL_SKIN_BOTTOM : PL_SKIN_TOP;
    g_autoptr(GArray) levels = find_levels(&row, (int)stations->len);

    /* A joggle always recesses, so the outermost level is the flange's own; of several, the longest. */
    int outermost = 0;
    double longest = 0, slack = PL_SHEET_SLACK(reader->part->tolerance);
    if (levels->len > 1) {
        const Level *first = &g_array_index(levels, Level, 0);
        slack = pl_piece_rise_slack(reader->sheet, row.stations[first[0].last].wall,
                                    row.stations[first[1].first].wall);
    }
    for (guint i = 0; i < levels->len; i++) {
        const Level *level = &g_array_index(levels, Level, i);
        double length = 0, above = level->height - g_array_index(levels, Level, outermost).height;
        for (int station = level->first; station <= level->last; station++)
            length += reader->sheet->pieces[row.stations[station].bend].length;
        if (above > slack || (above > -slack && length > longest)) {
            outermost = (int)i;
            longest = length;
        }
    }
    read_levels(&row, levels, outermost, 1, flange->id);
    read_levels(&row, levels, outermost, -1, flange->id);
}
