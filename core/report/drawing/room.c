/* Lines and labels are all rectangles, filed in the cells of a grid. */
#include "core/report/drawing/room.h"

/* In grains: a cell's side, and how far a chord may lie from its arc. */
#define CELL 4.0
#define SAG 0.02

typedef struct {
    PlPlot plot;
    bool label;
} Tenant;

struct PlRoom {
    double grain;
    GHashTable *cells; /* from a cell's number to an array of Tenant */
};

PlRoom *pl_room_new(double grain) {
    PlRoom *room = g_new(PlRoom, 1);
    *room = (PlRoom){grain, g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref)};
    return room;
}

void pl_room_free(PlRoom *room) {
    g_hash_table_unref(room->cells);
    g_free(room);
}

static double reach_along(PlPlot plot, PlVec2 direction) {
    return plot.half.x * fabs(pl_vec2_dot(plot.along, direction)) +
           plot.half.y * fabs(pl_vec2_cross(plot.along, direction));
}

static bool overlap(PlPlot a, PlPlot b) {
    const PlVec2 axes[] = {a.along, pl_vec2_left(a.along), b.along, pl_vec2_left(b.along)};
    for (gsize i = 0; i < G_N_ELEMENTS(axes); i++)
        if (fabs(pl_vec2_dot(pl_vec2_sub(a.middle, b.middle), axes[i])) >
            reach_along(a, axes[i]) + reach_along(b, axes[i]))
            return false;
    return true;
}

/* Calls `visit` for the cells round the plot until it returns false, and returns whether it never did. Cells
 * that are very far apart may share a number, which only costs time. */
static bool each_cell(const PlRoom *room, Tenant tenant,
                      bool (*visit)(const PlRoom *, gpointer cell, Tenant)) {
    double side = CELL * room->grain;
    PlVec2 middle = tenant.plot.middle,
           reach = {reach_along(tenant.plot, pl_vec2(1, 0)), reach_along(tenant.plot, pl_vec2(0, 1))};
    for (int x = (int)floor((middle.x - reach.x) / side); x <= (int)floor((middle.x + reach.x) / side); x++)
        for (int y = (int)floor((middle.y - reach.y) / side); y <= (int)floor((middle.y + reach.y) / side);
             y++)
            if (!visit(room, GUINT_TO_POINTER((guint)x << 16 ^ (guint)y), tenant))
                return false;
    return true;
}

static bool move_in(const PlRoom *room, gpointer cell, Tenant tenant) {
    GArray *tenants = g_hash_table_lookup(room->cells, cell);
    if (!tenants)
        g_hash_table_insert(room->cells, cell, tenants = g_array_new(FALSE, FALSE, sizeof(Tenant)));
    g_array_append_val(tenants, tenant);
    return true;
}

/* Lines may cross each other. */
static bool gets_along(const PlRoom *room, gpointer cell, Tenant tenant) {
    const GArray *tenants = g_hash_table_lookup(room->cells, cell);
    for (guint i = 0; tenants && i < tenants->len; i++) {
        const Tenant *other = &g_array_index(tenants, Tenant, i);
        if ((tenant.label || other->label) && overlap(tenant.plot, other->plot))
            return false;
    }
    return true;
}

static Tenant make_line(PlVec2 from, PlVec2 to) {
    return (Tenant){{pl_vec2_scale(pl_vec2_add(from, to), 0.5),
                     {pl_vec2_distance(from, to) / 2, 0},
                     pl_vec2_unit(pl_vec2_sub(to, from))}};
}

void pl_room_add_path(PlRoom *room, const PlPath *path) {
    PL_EACH_SPAN(i, path) {
        PlPathSpan span = pl_path_span(path, i);
        int steps = MAX(pl_span_steps(span, SAG * room->grain),
                        (int)ceil(pl_span_length(span) / (CELL * room->grain)));
        for (int k = 0; k < steps; k++)
            each_cell(
                room,
                make_line(pl_span_point(span, (double)k / steps), pl_span_point(span, (k + 1.0) / steps)),
                move_in);
    }
}

void pl_room_add_label(PlRoom *room, PlPlot plot) {
    each_cell(room, (Tenant){plot, true}, move_in);
}

bool pl_room_is_free(const PlRoom *room, PlPlot plot) {
    return each_cell(room, (Tenant){plot, true}, gets_along);
}

bool pl_room_can_join(const PlRoom *room, PlVec2 from, PlVec2 to) {
    return each_cell(room, make_line(from, to), gets_along);
}
