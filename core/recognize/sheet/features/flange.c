/* Flanges, hems and curls: a bend that leaves a wall's edge, and the wall that it leads to. */
#include "core/recognize/sheet/features/curved.h"
#include "core/recognize/sheet/features/reader.h"

/* An edge rolled this far is a curl. So is one rolled past half a turn that has no wall to speak of. */
static const double LEAST_CURL = PL_RADIANS(250), LEAST_BARE_CURL = PL_RADIANS(185);

typedef struct {
    PlSheetReader *reader;
    const PlSheet *sheet;
    PlRun run;
    GArray *entries;  /* the pieces of its first bends: one course, or more across stringer cutouts */
    GArray *pieces;   /* those, then all its others */
    GArray *stations; /* of PlStation, in order along the parent's edge */
    PlFeature *feature;
    int bend, wall; /* the longest stretch that no joggle recesses; the wall may be PL_NONE */
    bool wanders;   /* it goes on along another line or circle beyond a stringer cutout */
} Flange;

/* How far a point lies past a coedge, into the coedge's face. */
static double reach_of(const PlPart *part, int coedge, PlVec3 point) {
    PlSample foot = pl_coedge_foot(part, coedge, point);
    return pl_vec_dot(pl_vec_sub(point, foot.point), pl_sample_inward(foot));
}

/* From where a wall starts to its free edge, or to the outer face of a further flange. */
static double wall_reach(const PlSheet *sheet, int wall, int entry) {
    const PlPart *part = sheet->part;
    double reach = 0;
    PlSample start = pl_coedge_sample_at(part, entry, 0.5);
    PlVec3 heading = pl_sample_inward(start);
    PL_EACH_PIECE_FACE(face, sheet, wall) {
        if (pl_coedge_edge(part, entry)->curve.kind == PL_CURVE_LINE) {
            double low = INFINITY, high = -INFINITY;
            pl_face_extent(part, face, heading, &low, &high);
            reach = fmax(reach, high - pl_vec_dot(start.point, heading));
        } else {
            PL_EACH_IN_SPAN(node, part->faces[face].nodes)
                reach = fmax(reach, reach_of(part, entry, part->nodes[node].point));
        }
    }
    PL_EACH_LINK(link, sheet, wall) {
        int next = sheet->links[link].piece;
        if (sheet->pieces[next].parent == wall && sheet->pieces[next].angle != 0 &&
            sheet->courses->of_piece[next] != sheet->courses->of_piece[wall] &&
            pl_coedge_is_outer(part, pl_link_coedge(sheet, link, PL_SKIN_TOP)))
            reach = fmax(reach, reach_of(part, entry, pl_bend_start(sheet, next).sharp));
    }
    return reach;
}

/* The start of a wall on the outer skin, moved back to where it would meet the parent's. */
static PlSample virtual_start(const PlSheet *sheet, const PlRun *run, int wall) {
    PlSkin outer = pl_run_outer_skin(run);
    PlSample start =
        pl_coedge_sample_at(sheet->part, pl_link_coedge(sheet, sheet->pieces[wall].entry, outer), 0.5);
    int bend = run->count == 1 ? sheet->pieces[wall].parent : pl_course(sheet, run->first)->lead;
    PlSample base = pl_coedge_foot(sheet->part, pl_piece_threshold(sheet, bend, outer), start.point);
    PlVec3 heading = pl_sample_inward(start);
    double rate = pl_vec_dot(heading, base.normals[0]), back = sheet->pieces[bend].outer_radius;
    if (fabs(run->turn) < PL_LEAST_HEM && fabs(rate) > sheet->part->angle_tolerance)
        back = pl_vec_dot(pl_vec_sub(start.point, base.point), base.normals[0]) / rate;
    else if (fabs(run->turn) >= PL_LEAST_HEM)
        back = pl_vec_dot(pl_vec_sub(start.point, pl_bend_start(sheet, bend).sharp), heading);
    start.point = pl_vec_step(start.point, heading, -back);
    return start;
}

static PlReach measure_reach(const PlSheet *sheet, const PlRun *run, int wall) {
    PlReach reach = pl_flange_uneven_reach(sheet, run, wall);
    if (!isnan(reach.length))
        return reach;
    int entry = pl_link_coedge(sheet, sheet->pieces[wall].entry, pl_run_outer_skin(run));
    PlSample start = virtual_start(sheet, run, wall);
    return (PlReach){wall_reach(sheet, wall, entry) - reach_of(sheet->part, entry, start.point), start.point,
                     pl_sample_inward(start)};
}

double pl_flange_length(const PlSheet *sheet, const PlRun *run, int wall) {
    return wall == PL_NONE ? pl_bend_setback(pl_course_lead(sheet, run->first))
                           : measure_reach(sheet, run, wall).length;
}

/* Takes the course, and those that stringer cutouts part from it. */
static void gather_entries(Flange *flange) {
    const PlSheet *sheet = flange->sheet;
    PlSheetReader *reader = flange->reader;
    pl_sheet_list_course(sheet, flange->run.first, flange->entries);
    pl_sheet_own_course(reader, flange->run.first, flange->feature->id);
    PL_EACH_ID(piece, flange->entries) {
        for (int forward = 0; forward < 2 && flange->run.count == 1 && sheet->courses->rooted[piece];
             forward++) {
            int beyond =
                pl_sheet_cross_stringer(sheet, pl_piece_threshold(sheet, piece, PL_SKIN_TOP), forward);
            if (beyond == PL_NONE || reader->owners[pl_sheet_across(sheet, beyond)] != PL_NONE)
                continue;
            int course = sheet->courses->of_piece[pl_sheet_across(sheet, beyond)];
            flange->wanders |= !pl_sheet_same_bend(sheet, piece, pl_sheet_across(sheet, beyond));
            pl_sheet_list_course(sheet, course, flange->entries);
            pl_sheet_own_course(reader, course, flange->feature->id);
        }
    }
}

/* Takes the rest of the run, and every wall that its bends lead to. */
static void gather_pieces(Flange *flange) {
    const PlSheet *sheet = flange->sheet;
    PlSheetReader *reader = flange->reader;
    g_array_append_vals(flange->pieces, flange->entries->data, flange->entries->len);
    for (int course = flange->run.last; course != flange->run.first;
         course = pl_course(sheet, course)->parent) {
        pl_sheet_list_course(sheet, course, flange->pieces);
        pl_sheet_own_course(reader, course, flange->feature->id);
    }
    for (int i = 0, n_bends = (int)flange->pieces->len; i < n_bends; i++) {
        int piece = pl_ids_get(flange->pieces, i), course = sheet->courses->of_piece[piece];
        if (piece != pl_course(sheet, course)->lead)
            continue;
        PL_EACH_CHILD_COURSE(child, sheet, course) {
            if (pl_course(sheet, child)->kind == PL_COURSE_WALLS) {
                pl_sheet_list_course(sheet, child, flange->pieces);
                pl_sheet_own_course(reader, child, flange->feature->id);
            }
        }
    }
}

/* The wall of this flange that a bend borders longest. */
static int wall_beyond(const Flange *flange, int bend) {
    const PlSheet *sheet = flange->sheet;
    int best = PL_NONE;
    PL_EACH_LINK(link, sheet, bend) {
        int next = sheet->links[link].piece;
        if (flange->reader->owners[next] == flange->feature->id &&
            pl_course(sheet, sheet->courses->of_piece[next])->kind == PL_COURSE_WALLS &&
            (best == PL_NONE || pl_link_length(sheet, link) > pl_link_length(sheet, best)))
            best = link;
    }
    return best == PL_NONE ? PL_NONE : sheet->links[best].piece;
}

static int compare_stations(const void *a, const void *b) {
    return ((const PlStation *)a)->coedge - ((const PlStation *)b)->coedge;
}

/* Lists the stations in the order of the parent's loop, starting after the widest gap between them. */
static void line_up_stations(Flange *flange) {
    const PlSheet *sheet = flange->sheet;
    const PlPart *part = sheet->part;
    g_autoptr(GArray) found = g_array_new(false, false, sizeof(PlStation));
    PL_EACH_ID(bend, flange->entries) {
        if (!sheet->courses->rooted[bend])
            continue;
        PlStation station = {pl_piece_threshold(sheet, bend, PL_SKIN_TOP), bend, wall_beyond(flange, bend)};
        g_array_append_val(found, station);
    }
    g_array_sort(found, compare_stations);

    const PlStation *all = (const PlStation *)found->data;
    int count = (int)found->len, first = 0;
    double widest = 0;
    for (int i = 0; i < count; i++) {
        double gap =
            pl_vec_distance(part->vertices[pl_coedge_start(part, all[i].coedge)],
                            part->vertices[pl_coedge_end(part, all[(i + count - 1) % count].coedge)]);
        if (gap > widest) {
            widest = gap;
            first = i;
        }
    }
    g_array_append_vals(flange->stations, all + first, count - first);
    g_array_append_vals(flange->stations, all, first);
}

static bool is_own(const Flange *flange, int piece) {
    return piece != PL_NONE && flange->reader->owners[piece] == flange->feature->id;
}

static void choose_lead(Flange *flange) {
    const PlSheet *sheet = flange->sheet;
    flange->bend = pl_course(sheet, flange->run.first)->lead;
    double longest = 0;
    for (guint i = 0; i < flange->stations->len; i++) {
        const PlStation *station = &g_array_index(flange->stations, PlStation, i);
        const PlSheetPiece *bend = &sheet->pieces[station->bend];
        if (is_own(flange, station->bend) && bend->kind == PL_PIECE_BEND && bend->length > longest) {
            longest = bend->length;
            flange->bend = station->bend;
            flange->wall = station->wall;
        }
    }
    if (flange->run.count > 1 && flange->run.walls != PL_NONE)
        flange->wall = pl_course(sheet, flange->run.walls)->lead;
}

/* Whether it runs on round a corner: some stretch of its own is neither the lead's bend nor parallel to it.
 */
static bool is_combined(const Flange *flange) {
    const PlSheet *sheet = flange->sheet;
    const PlSheetPiece *lead = &sheet->pieces[flange->bend];
    for (guint i = 0; i < flange->stations->len; i++) {
        const PlStation *station = &g_array_index(flange->stations, PlStation, i);
        const PlSheetPiece *bend = &sheet->pieces[station->bend];
        if (station->bend == flange->bend || !is_own(flange, station->bend) ||
            pl_sheet_same_bend(sheet, station->bend, flange->bend) ||
            ((flange->wanders || !lead->straight) &&
             !pl_flange_turns_corner(sheet, flange->bend, station->bend)))
            continue;

        /* A flange that only follows a joggle of its parent keeps one wall, and its direction. */
        bool one_wall = station->wall == flange->wall && station->wall != PL_NONE;
        if (!one_wall ||
            (bend->straight && !pl_vec_parallel(bend->axis, lead->axis, sin(PL_STEEPEST_JOGGLE))))
            return true;
    }
    return false;
}

static void set_length(const Flange *flange) {
    const PlSheet *sheet = flange->sheet;
    if (flange->wall == PL_NONE) {
        pl_feature_set_number(flange->feature, PL_PARAM_LENGTH,
                              pl_flange_length(sheet, &flange->run, PL_NONE));
        return;
    }
    PlReach longest = measure_reach(sheet, &flange->run, flange->wall);
    PL_EACH_ID(wall, flange->pieces) {
        if (wall == flange->wall || !is_own(flange, wall) || sheet->pieces[wall].kind != PL_PIECE_WALL ||
            !sheet->courses->rooted[wall])
            continue;
        PlReach other = measure_reach(sheet, &flange->run, wall);
        if (other.length > longest.length + sheet->part->tolerance)
            longest = other;
    }
    pl_feature_set_span(flange->feature, PL_PARAM_LENGTH, longest.length, longest.sharp, longest.heading);
}

/* A straight flange lies at the middle of its virtual sharp. */
static void set_straight_width(const Flange *flange) {
    const PlSheet *sheet = flange->sheet;
    PlVec3 axis = sheet->pieces[flange->bend].axis, sharp = pl_bend_start(sheet, flange->bend).sharp;
    if (flange->run.count > 1 && flange->run.walls != PL_NONE && fabs(flange->run.turn) < PL_LEAST_HEM)
        sharp = virtual_start(sheet, &flange->run, flange->wall).point;
    double low = INFINITY, high = -INFINITY;
    PL_EACH_ID(piece, flange->entries) {
        PL_EACH_PIECE_FACE(face, sheet, piece)
            pl_face_extent(sheet->part, face, axis, &low, &high);
        if (sheet->pieces[piece].members.count > 0)
            continue;

        /* One side of a sharp bend may run on along the edge of its wall. */
        double from = -INFINITY, to = INFINITY;
        for (PlSkin skin = PL_SKIN_TOP; skin <= PL_SKIN_BOTTOM; skin++) {
            int fold = pl_piece_threshold(sheet, piece, skin);
            double first = pl_vec_dot(pl_coedge_sample(sheet->part, fold, 0).point, axis);
            double last = pl_vec_dot(pl_coedge_sample(sheet->part, fold, -1).point, axis);
            from = fmax(from, fmin(first, last));
            to = fmin(to, fmax(first, last));
        }
        low = fmin(low, from);
        high = fmax(high, to);
    }
    PlVec3 start = pl_vec_step(sharp, axis, low - pl_vec_dot(sharp, axis));
    pl_feature_set_span(flange->feature, PL_PARAM_WIDTH, high - low, start, axis);
    pl_feature_place(flange->feature, pl_vec_step(start, axis, (high - low) / 2), axis);
}

/* Adds an edge's points to `sum`, and the weight that they have there to `chords`. */
static void add_moment(const PlPart *part, const PlEdge *edge, PlVec3 *sum, double *chords) {
    const PlSample *samples = part->samples + edge->samples.first;
    for (int k = 1; k < edge->samples.count; k++) {
        double chord = pl_vec_distance(samples[k - 1].point, samples[k].point);
        PlVec3 bulge = pl_vec_scale(pl_vec_sub(samples[k - 1].tangent, samples[k].tangent), chord / 12);
        *sum = pl_vec_step(*sum, pl_vec_add(pl_vec_lerp(samples[k - 1].point, samples[k].point, 0.5), bulge),
                           chord);
        *chords += chord;
    }
}

/* Any other lies at the centre of the edge where it leaves its parent, and its axis is the parent's normal.
 */
static void set_curved_width(const Flange *flange) {
    const PlSheet *sheet = flange->sheet;
    PlVec3 sum = {0, 0, 0};
    double width = 0, chords = PL_TINY;
    for (guint i = 0; i < flange->stations->len; i++) {
        int bend = g_array_index(flange->stations, PlStation, i).bend;
        int threshold = pl_piece_threshold(sheet, bend, pl_run_outer_skin(&flange->run));
        PL_EACH_COEDGE(coedge, sheet->part, sheet->part->coedges[threshold].loop)
            if (pl_sheet_across(sheet, coedge) == bend) {
                width += pl_coedge_edge(sheet->part, coedge)->length;
                add_moment(sheet->part, pl_coedge_edge(sheet->part, coedge), &sum, &chords);
            }
    }
    pl_feature_set_number(flange->feature, PL_PARAM_WIDTH, width);
    pl_feature_place(flange->feature, pl_vec_scale(sum, 1 / chords),
                     pl_bend_start(sheet, flange->bend).normal);
}

static void set_turn(const Flange *flange) {
    const PlSheetPiece *bend = &flange->sheet->pieces[flange->bend];
    PlBendStart start = pl_bend_start(flange->sheet, flange->bend);
    double angle = flange->run.count == 1 ? bend->angle : fabs(flange->run.turn),
           arm = 2 * bend->outer_radius + 4 * flange->sheet->thickness;
    PlVec3 about = pl_vec_cross(start.normal, start.heading);
    PlParamId radius = flange->feature->type == PL_FEATURE_CURL ? PL_PARAM_RADIUS : PL_PARAM_BEND_RADIUS;
    pl_feature_set_number(flange->feature, PL_PARAM_ANGLE, PL_DEGREES(angle));
    pl_feature_set_number(flange->feature, radius, bend->inner_radius);
    if (angle < PL_LEAST_HEM)
        pl_feature_mark_angle(flange->feature, PL_PARAM_ANGLE, start.sharp,
                              pl_vec_step(start.sharp, start.heading, arm),
                              pl_vec_step(start.sharp, pl_vec_rotate(start.heading, about, angle), arm));
    if (bend->inner_radius > 0)
        pl_feature_mark(flange->feature, PL_MARK_RADIUS, radius, bend->origin,
                        pl_vec_step(bend->origin, pl_vec_rotate(start.normal, about, bend->angle / 2),
                                    bend->inner_radius));
}

static void set_character(const Flange *flange, bool combined) {
    const PlSheet *sheet = flange->sheet;
    PlFeature *feature = flange->feature;
    PlFeatureType parent = pl_reading_feature(flange->reader->reading, feature->parent)->type;
    bool on_flange =
        parent == PL_FEATURE_FLANGE || parent == PL_FEATURE_DEFORMED_FLANGE || parent == PL_FEATURE_HEM;
    bool planar = !flange->wanders && (flange->wall != PL_NONE ? pl_piece_is_flat(sheet, flange->wall)
                                                               : sheet->pieces[flange->bend].straight);
    double past_square = PL_RADIANS(pl_feature_number(feature, PL_PARAM_ANGLE) - 90);
    bool square = fabs(past_square) <= fmax(PL_SQUARE_AS_BENT, sheet->part->angle_tolerance);
    pl_feature_set_word(feature, PL_PARAM_ROLE, PL_WORD_STIFFENING);
    pl_feature_set_word(feature, PL_PARAM_LEVEL, on_flange ? PL_WORD_RETURN : PL_WORD_IMMEDIATE);
    pl_feature_set_word(feature, PL_PARAM_SUPPORT, planar ? PL_WORD_PLANAR : PL_WORD_CURVED);
    pl_feature_set_word(feature, PL_PARAM_ATTITUDE,
                        square            ? PL_WORD_PERPENDICULAR
                        : past_square < 0 ? PL_WORD_OPEN
                                          : PL_WORD_CLOSED);
    pl_feature_set_flag(feature, PL_PARAM_COMBINED, combined);
}

static PlFeatureType type_of(const PlSheet *sheet, const PlRun *run) {
    bool bare = run->walls == PL_NONE;
    if (!bare && run->steepest >= LEAST_BARE_CURL) {
        const PlSheetPiece *wall = pl_course_lead(sheet, run->walls);
        bare = wall->area < wall->length * sheet->thickness;
    }
    if (run->steepest >= (bare ? LEAST_BARE_CURL : LEAST_CURL))
        return PL_FEATURE_CURL;
    return fabs(run->turn) >= PL_LEAST_HEM ? PL_FEATURE_HEM : PL_FEATURE_FLANGE;
}

/* Of the features that a course stands on, such as a flange and its recessed wall, the one nearest the web.
 */
static int parent_of(const PlSheetReader *reader, int course) {
    int parent = G_MAXINT;
    PL_EACH_COURSE_PIECE(piece, reader->sheet, course)
        if (reader->sheet->courses->rooted[piece])
            parent = MIN(parent, reader->owners[reader->sheet->pieces[piece].parent]);
    return parent;
}

void pl_sheet_read_flange(PlSheetReader *reader, int course) {
    const PlSheet *sheet = reader->sheet;
    g_autoptr(GArray) entries = pl_id_list_new();
    g_autoptr(GArray) pieces = pl_id_list_new();
    g_autoptr(GArray) stations = g_array_new(false, false, sizeof(PlStation));
    int base = pl_course_lead(sheet, course)->parent;
    Flange flange = {reader,  sheet,  pl_run_from(sheet, course), entries, pieces, stations, NULL,
                     PL_NONE, PL_NONE};
    flange.feature = pl_reading_add(reader->reading, type_of(sheet, &flange.run), parent_of(reader, course));

    gather_entries(&flange);
    gather_pieces(&flange);
    line_up_stations(&flange);
    if (flange.feature->type == PL_FEATURE_FLANGE)
        pl_sheet_read_flange_joggles(reader, flange.feature, stations);
    choose_lead(&flange);

    bool combined = is_combined(&flange);

    /* An edge that ends in the last of several bends has no virtual sharp to measure from. */
    if (flange.feature->type != PL_FEATURE_CURL && (flange.run.count == 1 || flange.run.walls != PL_NONE))
        set_length(&flange);
    set_turn(&flange);
    pl_flange_set_twist(reader, flange.feature, &flange.run, stations);
    if (sheet->pieces[flange.bend].straight && !combined && !flange.wanders)
        set_straight_width(&flange);
    else
        set_curved_width(&flange);
    if (flange.feature->type == PL_FEATURE_FLANGE)
        set_character(&flange, combined);
    pl_feature_set_word(flange.feature, PL_PARAM_DIRECTION, flange.run.turn > 0 ? PL_WORD_UP : PL_WORD_DOWN);

    g_autoptr(GArray) path = pl_id_list_new();
    pl_sheet_trace_courses(sheet, pl_course(sheet, course)->parent,
                           flange.run.walls != PL_NONE ? flange.run.walls : flange.run.last, path);
    pl_sheet_set_graph(reader, flange.feature, base, path);
    pl_sheet_set_class(reader, flange.feature, pieces, (int)entries->len);
}
