/* Each move is sound where it is made. These are the checks on a whole way of closing a cell. */
#include "core/suppress/closing.h"

/* Whether the way that one lead travels crosses that of another, clear of their ends. */
static bool legs_cross(const PlClosing *closing, const PlFront *a, double a_end, const PlFront *b,
                       double b_end) {
    double margin = PL_SAME_MEETING * closing->scale, place;
    bool left_shared = b->left == a->left || b->left == a->right,
         right_shared = b->right == a->left || b->right == a->right;
    if (left_shared == right_shared || !a->track || !b->track || pl_front_travel(a, a_end) <= 2 * margin ||
        pl_front_travel(b, b_end) <= 2 * margin)
        return false;
    double from = pl_front_place(a, margin), to = a_end - pl_front_sign(a) * margin;
    PlCrossing crossing;
    while (pl_front_sign(a) * (to - from) > 0 &&
           pl_track_cross(a->track, from, to, left_shared ? b->right : b->left, &crossing)) {
        if (crossing.steepness > 0 &&
            pl_track_reach(b->track, pl_front_place(b, margin), b_end - pl_front_sign(b) * margin,
                           crossing.at.point, &place))
            return true;
        from = crossing.at.place + pl_front_sign(a) * margin;
    }
    return false;
}

/* Whether two leads are the ends of one strand, and leave nothing of it. */
static bool legs_cancel(const PlClosing *closing, const PlFront *a, double a_end, const PlFront *b,
                        double b_end) {
    return !a->fresh && !b->fresh && a->lead.strand == b->lead.strand &&
           pl_front_sign(a) * (a_end - b_end) <= closing->plan->surfaces.part->tolerance;
}

static bool is_tangled(const PlClosing *closing, const PlMove *moves, int count) {
    for (int i = 0; i < 3 * count; i++)
        for (int k = i + 1; k < 3 * count; k++) {
            const PlMove *a = &moves[i / 3], *b = &moves[k / 3];
            if (i % 3 >= pl_move_ending(a) || k % 3 >= pl_move_ending(b))
                continue;
            const PlFront *first = &a->fronts[i % 3], *second = &b->fronts[k % 3];
            if (legs_cancel(closing, first, a->places[i % 3], second, b->places[k % 3]) ||
                (a != b && legs_cross(closing, first, a->places[i % 3], second, b->places[k % 3])))
                return true;
        }
    return false;
}

/* The angle that points of a path sweep about a surface's axis. */
static double sweep(const PlSurface *surface, const GArray *path, guint first, guint count) {
    double angle = 0;
    for (guint i = first; i < first + count; i++) {
        PlVec3 from = g_array_index(path, PlVec3, i % path->len),
               to = g_array_index(path, PlVec3, (i + 1) % path->len);
        angle +=
            pl_vec_turn(pl_vec_sub(from, surface->origin), pl_vec_sub(to, surface->origin), surface->axis);
    }
    return angle;
}

static bool is_on(const PlClosing *closing, int face, int other) {
    const PlSurfaces *surfaces = &closing->plan->surfaces;
    return pl_surfaces_same(surfaces, face, other, g_array_index(closing->cell->path, PlVec3, 0));
}

/* A face's new edges must go as far round its axis as the stretch of rim that they replace. */
static bool winds_alike(const PlClosing *closing, const PlMove *moves, int count, int face) {
    const PlSurface *surface = pl_surfaces_get(&closing->plan->surfaces, face);
    const PlCell *cell = closing->cell;
    double angle = 0;
    for (guint i = 0; i < cell->leads->len; i++) {
        const PlLead *lead = &g_array_index(cell->leads, PlLead, i),
                     *next = &g_array_index(cell->leads, PlLead, (i + 1) % cell->leads->len);
        if (is_on(closing, face, pl_lead_left(closing->plan, lead)))
            angle -= sweep(surface, cell->path, lead->step,
                           (next->step + cell->path->len - lead->step) % cell->path->len);
    }

    g_autoptr(GArray) leg = g_array_new(false, false, sizeof(PlVec3));
    for (const PlMove *move = moves; move < moves + count; move++)
        for (int i = 0; i < pl_move_ending(move); i++) {
            const PlFront *front = &move->fronts[i];
            int side = is_on(closing, face, front->left) - is_on(closing, face, front->right);
            if (side == 0 || !front->track)
                continue;
            pl_track_sample(front->track, front->lead.start, move->places[i], g_array_set_size(leg, 0));
            angle += side * sweep(surface, leg, 0, MAX(leg->len, 1) - 1);
        }
    return fabs(angle) < PL_PI;
}

bool pl_closing_is_sound(const PlClosing *closing, const PlMove *moves, int count) {
    for (guint i = 0; i < closing->cell->leads->len; i++) {
        int face = pl_lead_left(closing->plan, &g_array_index(closing->cell->leads, PlLead, i));
        PlSurfaceKind kind = pl_surfaces_get(&closing->plan->surfaces, face)->kind;
        if ((kind == PL_SURFACE_CYLINDER || kind == PL_SURFACE_CONE || kind == PL_SURFACE_TORUS) &&
            !winds_alike(closing, moves, count, face))
            return false;
    }
    return !is_tangled(closing, moves, count);
}
