#include "core/proof/prism.h"

#include "core/base/ids.h"
#include "core/base/order.h"
#include "core/model/query.h"
#include "core/proof/sharp.h"

#include <stdlib.h>

/* The cosine within which an edge counts as upright: wide enough for the corners of sloped walls. */
static const double UPRIGHT = 0.7;

int pl_coedge_rise(const PlPart *part, int coedge, PlVec3 axis) {
    PlVec3 chord = pl_vec_sub(part->vertices[pl_coedge_end(part, coedge)],
                              part->vertices[pl_coedge_start(part, coedge)]);
    double rise = pl_vec_dot(chord, axis);
    return fabs(rise) <= UPRIGHT * pl_coedge_edge(part, coedge)->length ? 0 : rise > 0 ? 1 : -1;
}

int pl_coedge_side(const PlPart *part, int coedge, PlVec3 axis) {
    double above = 0;
    int count = pl_coedge_edge(part, coedge)->samples.count;
    for (int i = 0; i < count; i++) {
        PlSample sample = pl_coedge_sample(part, coedge, i);
        above += pl_vec_dot(pl_vec_cross(sample.normals[0], sample.tangent), axis) / count;
    }
    return pl_coedge_rise(part, coedge, axis) || fabs(above) < PL_SMOOTH_ANGLE ? 0 : above > 0 ? 1 : -1;
}

/* A tower along less than this share of a wall is something else's. */
static const double NARROWEST_TOWER = PL_JUST_UNDER(0.1);

/* An upper edge of a wall, or all of them. */
typedef struct {
    double level, length;
    PlVec3 normal;
} Brim;

typedef struct {
    const PlReading *reading;
    PlPrism *prism;
    const GArray *members; /* ascending */
    GArray *brims;         /* of Brim: one for each wall that has any */
} Tracer;

static bool is_member(const Tracer *tracer, int face) {
    return bsearch(&face, tracer->members->data, tracer->members->len, sizeof(int), pl_order_ints) != NULL;
}

static PlRange extent(const GArray *samples, PlSpan span, PlVec3 direction) {
    PlRange range = pl_range_empty();
    pl_samples_extent(&g_array_index(samples, PlSample, span.first), span.count, direction, &range.low,
                      &range.high);
    return range;
}

static PlSpan since(const GArray *samples, guint first) {
    return (PlSpan){(int)first, (int)(samples->len - first)};
}

/* A face that is curved both ways bulges past its outline. */
static void add_bulge(const PlPart *part, int face, GArray *samples) {
    const PlFace *whole = &part->faces[face];
    if (whole->surface.kind <= PL_SURFACE_CYLINDER ||
        (whole->surface.kind == PL_SURFACE_CONE && whole->loops.count > 1))
        return;
    PL_EACH_IN_SPAN(node, whole->nodes) {
        PlSample sample = {part->nodes[node].point};
        if (part->from_mesh && whole->surface.kind != PL_SURFACE_FREEFORM)
            sample.point = pl_surface_project(&whole->surface, sample.point);
        g_array_append_val(samples, sample);
    }
}

/* Adds the strip in an upright corner, as it would be without rounds on its ends. */
static void trace_corner(const Tracer *tracer, int face, GArray *samples) {
    const PlPart *part = tracer->reading->part;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        PlBeyond beyond = {part->coedges[coedge].neighbour, PL_NONE};
        if (!pl_coedge_rise(part, coedge, tracer->prism->up))
            beyond = pl_sharp_beyond(tracer->reading, coedge, PL_PAST_CHAMFERS);
        pl_sharp_trace(tracer->reading, coedge, &beyond, PL_PAST_CHAMFERS, samples);
    }
}

/* The level that all but a tower of the edges keep under. */
static Brim join_brims(GArray *edges) {
    g_array_sort(edges, pl_order_doubles);
    const Brim *sorted = (const Brim *)edges->data;
    double length = 0, above = 0;
    for (guint i = 0; i < edges->len; i++)
        length += sorted[i].length;
    guint top = edges->len - 1;
    while (top > 0 && (above += sorted[top].length) < NARROWEST_TOWER * length)
        top--;
    return (Brim){sorted[top].level, length, sorted[top].normal};
}

static void trace_wall(const Tracer *tracer, int wall, bool capped) {
    const PlPart *part = tracer->reading->part;
    PlPrism *prism = tracer->prism;
    const PlSurface *surface = &part->faces[wall].surface;
    guint first = prism->rims->len;
    bool cornered = false;
    g_autoptr(GArray) brims = g_array_new(false, false, sizeof(Brim));
    PL_EACH_FACE_COEDGE(coedge, part, wall) {
        PlBeyond beyond = pl_sharp_beyond(tracer->reading, coedge, PL_PAST_CHAMFERS);
        bool upright = pl_coedge_rise(part, coedge, prism->up) != 0, inner = is_member(tracer, beyond.face);
        guint start = prism->rims->len;
        if (!part->loops[part->coedges[coedge].loop].outer && !inner && !prism->metal)
            continue;
        if (upright && beyond.coedge != PL_NONE && (inner || (beyond.turn > 0) == prism->metal))
            trace_corner(tracer, part->coedges[coedge].neighbour, prism->rims);
        else
            pl_sharp_trace(tracer->reading, coedge, &beyond, PL_PAST_CHAMFERS, prism->rims);

        int side = inner || prism->rims->len == start ? 0 : pl_coedge_side(part, coedge, prism->up);
        bool foot = prism->metal && side > 0 && beyond.turn < 0;
        if (foot)
            prism->foot = fmin(prism->foot, extent(prism->rims, since(prism->rims, start), prism->up).low);
        if (!prism->metal && side < 0 && beyond.turn > 0) {
            Brim brim = {extent(prism->rims, since(prism->rims, start), prism->up).high,
                         pl_coedge_edge(part, coedge)->length, pl_coedge_sample(part, coedge, 0).normals[0]};
            g_array_append_val(brims, brim);
        }
        if (inner || foot)
            g_array_append_vals(prism->plan, &g_array_index(prism->rims, PlSample, start),
                                prism->rims->len - start);
        /* Another wall that stands on this one bounds it as well as a corner does. */
        cornered |= inner && (upright || (!prism->metal && pl_coedge_side(part, coedge, prism->up) < 0));
    }
    if (brims->len > 0) {
        Brim brim = join_brims(brims);

        g_array_append_val(tracer->brims, brim);
    }
    add_bulge(part, wall, prism->rims);
    PlSpan span = since(prism->rims, first);
    g_array_append_val(prism->walls, span);

    /* Only a flat wall, or one that bulges into a cut, can be another feature's too. */
    bool flat = surface->kind == PL_SURFACE_PLANE;
    bool flares = flat && !cornered && !prism->metal &&
                  fabs(pl_vec_dot(surface->axis, prism->up)) > PL_PAIR_SLACK(part->angle_tolerance);
    if ((!capped && !prism->metal) || flares ||
        (!flat && (surface->hollow != prism->metal || surface->kind == PL_SURFACE_FREEFORM)))
        g_array_append_vals(prism->plan, &g_array_index(prism->rims, PlSample, first), span.count);
}

static void trace_cap(const Tracer *tracer, int cap) {
    const PlPart *part = tracer->reading->part;
    PlPrism *prism = tracer->prism;
    guint first = prism->plan->len;
    PL_EACH_FACE_COEDGE(coedge, part, cap) {
        if (!part->loops[part->coedges[coedge].loop].outer)
            continue;
        PlBeyond beyond = pl_sharp_beyond(tracer->reading, coedge, PL_PAST_CHAMFERS);
        pl_sharp_trace(tracer->reading, coedge, &beyond, PL_PAST_CHAMFERS, prism->plan);
    }
    add_bulge(part, cap, prism->plan);
    prism->caps = pl_range_union(prism->caps, extent(prism->plan, since(prism->plan, first), prism->up));
    if (part->faces[cap].surface.kind != PL_SURFACE_PLANE)
        prism->caps = pl_range_union(prism->caps, pl_face_reach(part, cap, prism->up));
}

/* The level above which walls are no longer the cut's, or infinity when nothing towers over the rest. */
static double find_mouth(const PlPrism *prism, GArray *brims, double top) {
    g_array_sort(brims, pl_order_doubles);
    const Brim *sorted = (const Brim *)brims->data;
    int last = (int)brims->len - 1;
    bool faced = false;
    for (int i = 0; i < last; i++)
        faced |= pl_vec_dot(sorted[i].normal, sorted[last].normal) < -cos(PL_SQUARE_AS_FORGED);
    if (faced && sorted[last].level - prism->caps.low >
                     PL_TALLEST_WALL_RATIO * (sorted[last - 1].level - prism->caps.low))
        last--;
    return last >= 0 && top - prism->caps.low > PL_TALLEST_WALL_RATIO * (sorted[last].level - prism->caps.low)
               ? sorted[last].level
               : INFINITY;
}

PlPrism pl_prism_new(const PlReading *reading, const GArray *walls, const GArray *caps, PlVec3 up,
                     bool metal) {
    guint room = 0;
    for (int i = 0; i < 2; i++)
        PL_EACH_ID(face, i ? caps : walls)
            room += 3 * reading->part->faces[face].coedges.count;
    PlPrism prism = {up,
                     metal,
                     g_array_sized_new(false, false, sizeof(PlSample), room),
                     g_array_sized_new(false, false, sizeof(PlSample), room),
                     g_array_new(false, false, sizeof(PlSpan)),
                     pl_range_empty(),
                     INFINITY,
                     INFINITY,
                     PL_SIZE_SLACK(reading->part->tolerance)};
    g_autoptr(GArray) members = g_array_append_vals(g_array_copy((GArray *)walls), caps->data, caps->len);
    g_array_sort(members, pl_order_ints);
    g_autoptr(GArray) brims = g_array_new(false, false, sizeof(Brim));
    Tracer tracer = {reading, &prism, members, brims};
    PL_EACH_ID(cap, caps)
        trace_cap(&tracer, cap);
    PL_EACH_ID(wall, walls)
        trace_wall(&tracer, wall, caps->len > 0);
    if (caps->len > 0)
        prism.mouth = find_mouth(&prism, brims, extent(prism.rims, since(prism.rims, 0), up).high);
    return prism;
}

void pl_prism_clear(PlPrism *prism) {
    g_clear_pointer(&prism->plan, g_array_unref);
    g_clear_pointer(&prism->rims, g_array_unref);
    g_clear_pointer(&prism->walls, g_array_unref);
}

static bool lies_over(const PlPrism *prism, const PlBlock *block, PlSpan wall) {
    for (int i = PL_ALONG; i <= PL_ACROSS; i++) {
        PlRange range = extent(prism->rims, wall, block->axes[i]);
        if (range.low < block->low[i] - prism->slack || range.high > block->high[i] + prism->slack)
            return false;
    }
    return true;
}

/* The highest that a wall's outline comes over the block. */
static double top_over(const PlPrism *prism, const PlBlock *block, PlSpan wall) {
    double top = -INFINITY;
    for (int at = wall.first + 1; at < wall.first + wall.count; at++) {
        const PlSample *to = &g_array_index(prism->rims, PlSample, at), *from = to - 1;
        PlRange kept = {0, pl_vec_length(from->tangent) > 0 ? 1 : 0};
        for (int i = PL_ALONG; i <= PL_ACROSS; i++) {
            double start = pl_vec_dot(from->point, block->axes[i]),
                   speed = pl_vec_dot(to->point, block->axes[i]) - start;
            double low = block->low[i] - start, high = block->high[i] - start;
            if (fabs(speed) > prism->slack)
                kept = (PlRange){fmax(kept.low, fmin(low / speed, high / speed)),
                                 fmin(kept.high, fmax(low / speed, high / speed))};
            else if (low > prism->slack || high < -prism->slack)
                kept = pl_range_empty();
        }
        if (kept.low <= kept.high)
            top = fmax(top, fmax(pl_vec_dot(pl_vec_lerp(from->point, to->point, kept.low), prism->up),
                                 pl_vec_dot(pl_vec_lerp(from->point, to->point, kept.high), prism->up)));
    }
    return top;
}

PlBlock pl_prism_block(const PlPrism *prism, PlVec3 along) {
    PlBlock block = pl_block_new(along, prism->up);
    for (int i = PL_ALONG; i <= PL_ACROSS; i++) {
        PlRange range = extent(prism->plan, since(prism->plan, 0), block.axes[i]);
        block.low[i] = range.low;
        block.high[i] = range.high;
    }

    /* Walls that are the prism's alone give its height. Failing those, the rest do where they stand over it.
     */
    bool capped = prism->caps.low <= prism->caps.high;
    PlRange own = pl_range_empty();
    double shared = -INFINITY;
    for (guint i = 0; i < prism->walls->len; i++) {
        PlSpan wall = g_array_index(prism->walls, PlSpan, i);
        if ((!capped && !prism->metal) || lies_over(prism, &block, wall))
            own = pl_range_union(own, extent(prism->rims, wall, prism->up));
        else
            shared = fmax(shared, top_over(prism, &block, wall));
    }
    double top = fmin(prism->mouth, own.low <= own.high ? own.high : shared);
    block.low[PL_UP] = prism->metal ? prism->foot : capped ? prism->caps.low : own.low;
    block.high[PL_UP] = prism->metal && capped ? prism->caps.high : fmax(top, prism->caps.high);
    return block;
}
