#include "core/suppress/closing.h"

/* Where two leads might meet: a few crossings ahead of each and one behind. */
#define CROSSINGS_AHEAD 2
#define MAX_MEETINGS (2 * (CROSSINGS_AHEAD + 1) + 2)

/* Edges that leave a vertex within this sine of one line make no reflex corner. */
#define STRAIGHT 0.01

/* The least cost of a move: of two ways to close a cell that are equally long, the one with fewer vertices
 * wins. */
#define VERTEX_COST 1e-3

static double tolerance_of(const PlClosing *closing) {
    return closing->plan->surfaces.part->tolerance;
}

/* Where a lead passes through a point, ahead of its start or not far behind. */
static bool arrive(const PlClosing *closing, const PlFront *front, PlVec3 point, double *place) {
    *place = front->lead.start;
    if (pl_vec_distance(point, front->lead.point) <= tolerance_of(closing))
        return true;
    if (!front->track)
        return false;
    bool ahead =
        pl_track_reach(front->track, front->lead.start, pl_front_place(front, closing->reach), point, place);
    double back = ahead ? MIN(front->lead.slack, pl_front_travel(front, *place)) : front->lead.slack;
    return (back > 0 &&
            pl_track_reach(front->track, front->lead.start, pl_front_place(front, -back), point, place)) ||
           ahead;
}

typedef struct {
    int count;
    PlCrossing at[MAX_MEETINGS];
} Meetings;

static bool is_within(PlBox box, PlVec3 p) {
    return p.x >= box.min.x && p.x <= box.max.x && p.y >= box.min.y && p.y <= box.max.y && p.z >= box.min.z &&
           p.z <= box.max.z;
}

/* The steeper of two findings of one meeting is the more exact. */
static void add_meeting(const PlClosing *closing, Meetings *meetings, PlCrossing crossing) {
    if (!is_within(closing->bounds, crossing.at.point))
        return;
    for (int i = 0; i < meetings->count; i++)
        if (pl_vec_distance(meetings->at[i].at.point, crossing.at.point) <=
            PL_SAME_MEETING * closing->scale) {
            if (crossing.steepness > meetings->at[i].steepness)
                meetings->at[i] = crossing;
            return;
        }
    if (meetings->count < MAX_MEETINGS)
        meetings->at[meetings->count++] = crossing;
}

/* Adds the places where a lead meets the surface of a third face. */
static void add_crossings(const PlClosing *closing, const PlFront *front, int face, Meetings *meetings) {
    double tolerance = tolerance_of(closing);
    PlNode foot = pl_surfaces_foot(&closing->plan->surfaces, face, front->lead.point);
    if (pl_vec_distance(foot.point, front->lead.point) <= tolerance)
        add_meeting(closing, meetings, (PlCrossing){{front->lead.point}, PL_TINY});
    if (!front->track)
        return;

    PlCrossing crossing;
    if (front->lead.slack > 0 && pl_track_cross(front->track, front->lead.start,
                                                pl_front_place(front, -front->lead.slack), face, &crossing))
        add_meeting(closing, meetings, crossing);
    double from = front->lead.start;
    for (int i = 0;
         i < CROSSINGS_AHEAD && pl_front_travel(front, from) < closing->reach &&
         pl_track_cross(front->track, from, pl_front_place(front, closing->reach), face, &crossing);
         i++) {
        add_meeting(closing, meetings, crossing);
        from = crossing.at.place + pl_front_sign(front) * PL_SAME_MEETING * closing->scale;
    }
}

/* The way that a lead is heading at a place; zero if it has no length there, so that its direction means
 * nothing. */
static PlVec3 heading_at(const PlClosing *closing, const PlFront *front, double place) {
    PlStation at;
    if (!front->track || (front->fresh && pl_front_travel(front, place) <= tolerance_of(closing)) ||
        !pl_track_at(front->track, place, &at))
        return pl_vec(0, 0, 0);
    return pl_vec_scale(at.tangent, pl_front_sign(front));
}

/* Whether two tracks that touch in a vertex are one line or circle, so that edges on the same side of it
 * overlap. */
static bool coincide(const PlClosing *closing, const PlTrack *a, const PlTrack *b) {
    return a->curve.kind == b->curve.kind &&
           (a->curve.kind == PL_CURVE_LINE ||
            (a->curve.kind == PL_CURVE_CIRCLE &&
             pl_vec_distance(a->curve.origin, b->curve.origin) <= tolerance_of(closing)));
}

/* Three faces that meet in a vertex pass through each other if more than one has a reflex corner there.
 * `third` is the way that the third edge arrives. */
static bool is_sound_corner(const PlClosing *closing, const PlMove *move, PlVec3 third) {
    PlVec3 arriving[] = {heading_at(closing, &move->fronts[0], move->places[0]),
                         heading_at(closing, &move->fronts[1], move->places[1]), third};
    int faces[] = {move->fronts[0].left, move->fronts[1].left, move->fronts[0].right}, reflex = 0;
    bool all_long = true;
    for (int i = 0, next = 1; i < 3; i++, next = (i + 1) % 3) {
        PlVec3 normal = pl_surfaces_foot(&closing->plan->surfaces, faces[i], move->point).normal;
        double sine = pl_vec_dot(pl_vec_cross(arriving[i], arriving[next]), normal);
        if (fabs(sine) <= closing->plan->surfaces.part->angle_tolerance &&
            pl_vec_dot(arriving[i], arriving[next]) > 0 &&
            coincide(closing, move->fronts[i].track, move->fronts[next].track))
            return false;
        reflex += sine > STRAIGHT;
        all_long &= pl_vec_length(arriving[i]) > 0;
    }
    return reflex <= 1 || !all_long;
}

/* One move for each way in which a new lead can leave the vertex. */
static void add_corners(const PlClosing *closing, PlMove move, GArray *moves) {
    PlPlan *plan = closing->plan;
    int left = move.fronts[1].left, right = move.fronts[0].right;
    PlTrack *track = pl_track_new(&plan->surfaces, left, right, move.point, pl_vec(0, 0, 0), closing->scale);
    if (track)
        g_ptr_array_add(plan->tracks, track);
    move.fronts[2] = (PlFront){{PL_NONE, .point = move.point, .vertex = PL_NONE}, left, right, true, track};

    guint before = moves->len;
    PlStation start;
    for (int ahead = 0; ahead < 2 && track && pl_track_at(track, 0, &start); ahead++) {
        move.fronts[2].lead.ahead = ahead;
        if (is_sound_corner(closing, &move, pl_vec_scale(start.tangent, ahead ? -1 : 1)))
            g_array_append_val(moves, move);
    }
    move.fronts[2].track = NULL;
    if (moves->len == before)
        g_array_append_val(moves, move);
}

static void add_splice(const PlClosing *closing, PlMove move, GArray *moves) {
    const PlFront *first = &move.fronts[0], *second = &move.fronts[1];
    double tolerance = tolerance_of(closing);
    bool closes = !first->fresh && !second->fresh && first->lead.strand == second->lead.strand;
    move.point = second->lead.point;
    move.places[1] = second->lead.start;

    /* The two ends of one strand can only meet ahead, and those of a bridge only after a whole round. */
    if (closes) {
        double from =
            pl_front_place(first, first->lead.vertex == PL_NONE ? PL_SIZE_SLACK(tolerance) : -tolerance);
        if (!pl_track_reach(first->track, from, pl_front_place(first, closing->reach), move.point,
                            move.places))
            return;
    } else if (!arrive(closing, first, move.point, move.places)) {
        return;
    }
    if (pl_vec_dot(heading_at(closing, first, move.places[0]),
                   heading_at(closing, second,
                              move.places[1] + pl_front_sign(second) * PL_PAIR_SLACK(tolerance))) > 0)
        return;
    move.cost = fabs(pl_front_travel(first, move.places[0]));
    g_array_append_val(moves, move);
}

void pl_closing_add_moves(const PlClosing *closing, const PlFront *fronts, int count, int index,
                          GArray *moves) {
    const PlFront *first = &fronts[index], *second = &fronts[(index + 1) % count],
                  *last = &fronts[(index + 2) % count];
    PlMove move = {PL_MOVE_SPLICE, index, {*first, *second, *last}};
    if (count == 2 ||
        pl_surfaces_same(&closing->plan->surfaces, first->right, second->left, first->lead.point)) {
        if (count != 3)
            add_splice(closing, move, moves);
        return;
    }

    Meetings meetings = {0};
    if (first->lead.vertex != PL_NONE && first->lead.vertex == second->lead.vertex && count > 3) {
        meetings.at[meetings.count++].at.point = first->lead.point;
    } else {
        add_crossings(closing, first, second->left, &meetings);
        add_crossings(closing, second, first->right, &meetings);
        if (count == 3)
            add_crossings(closing, last, first->left, &meetings);
    }

    move.kind = count == 3 ? PL_MOVE_FINISH : PL_MOVE_CORNER;
    int meeting_leads = pl_move_ending(&move);
    for (int i = 0; i < meetings.count; i++) {
        move.point = meetings.at[i].at.point;
        move.cost = VERTEX_COST * closing->scale;
        int arrived = 0;
        for (; arrived < meeting_leads &&
               arrive(closing, &move.fronts[arrived], move.point, &move.places[arrived]);
             arrived++)
            move.cost += fabs(pl_front_travel(&move.fronts[arrived], move.places[arrived]));
        if (arrived < meeting_leads)
            continue;
        if (count > 3)
            add_corners(closing, move, moves);
        else if (is_sound_corner(closing, &move, heading_at(closing, last, move.places[2])))
            g_array_append_val(moves, move);
    }
}
