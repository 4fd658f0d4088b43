/* The chart of a surface that has no formula for where a point lies. */
#include "core/model/tessellate/tessellate.h"

/* A boundary point this near its surface, in millimetres, has been found on it. */
#define FOUND 0.01
/* A search ends when it gains less than this, in millimetres, or after so many steps. */
#define SETTLED 1e-7
#define MAX_DESCENT_STEPS 20
/* Seeds each way on the coarse grid. The fine one has some for each span, and a bound on all. */
#define COARSE_SEEDS 8
#define SEEDS_A_SPAN 3
#define MOST_SEEDS 20000
/* How many of the nearest fine seeds are tried: the very nearest may be on the next turn of a thread. */
#define FINE_TRIES 4
/* An endless direction is looked at this far each way, in its parameter. */
#define ENDLESS_REACH 1.0
/* Where a patch collapses, its normal is taken this share of the way to its middle. */
#define INWARD_SHARE 0.01

typedef struct {
    PlVec2 uv;
    PlVec3 point;
    PlVec3 straight; /* the derivative along an endless direction, or zero */
} Seed;

typedef struct {
    const PlParamSurface *surface;
    PlParamRange ranges[2];
    GArray *grids[2]; /* of Seed: the coarse and the fine, made when they are first needed */
    double gap;       /* how far boundary points are known to lie off the surface */
    PlVec2 last_uv;   /* a point is evaluated just after it has been located */
    PlSurfaceJet last;
} Freeform;

static bool is_endless(const PlParamRange *range) {
    return !isfinite(range->high - range->low);
}

static PlVec2 bring_in(const Freeform *freeform, PlVec2 uv) {
    return pl_vec2(pl_range_bring_in(&freeform->ranges[0], uv.x),
                   pl_range_bring_in(&freeform->ranges[1], uv.y));
}

static PlSurfaceJet derive(Freeform *freeform, PlVec2 uv) {
    if (uv.x != freeform->last_uv.x || uv.y != freeform->last_uv.y)
        freeform->last = freeform->surface->derive(freeform->surface, uv);
    freeform->last_uv = uv;
    return freeform->last;
}

static double toward_middle(const PlParamRange *range, double t) {
    return is_endless(range) ? t : t + ((range->low + range->high) / 2 - t) * INWARD_SHARE;
}

static PlNode evaluate(const PlChart *chart, PlVec2 uv) {
    Freeform *freeform = chart->data;
    uv = bring_in(freeform, uv);
    PlSurfaceJet jet = derive(freeform, uv);
    PlVec3 point = jet.point, normal = pl_vec_cross(jet.du, jet.dv);

    /* Where a patch collapses, or its two directions run together, take the normal a little way in. */
    PlVec2 size = pl_vec2_sub(chart->high, chart->low);
    double speed_u = pl_vec_length(jet.du), speed_v = pl_vec_length(jet.dv), area = pl_vec_length(normal);
    if (speed_u * size.x < FOUND || speed_v * size.y < FOUND ||
        area <= PL_ANGLE_TOLERANCE * speed_u * speed_v) {
        jet = derive(freeform, pl_vec2(toward_middle(&freeform->ranges[0], uv.x),
                                       toward_middle(&freeform->ranges[1], uv.y)));
        normal = pl_vec_cross(pl_vec_unit(jet.du), pl_vec_unit(jet.dv));
        area = MAX(pl_vec_length(normal), PL_TINY);
    }
    return (PlNode){point, pl_vec_scale(normal, (chart->mirrored ? -1 : 1) / area)};
}

/* To the foot of `miss` on the tangent plane. */
static PlVec2 step_toward(PlSurfaceJet jet, PlVec3 miss) {
    double uu = pl_vec_dot(jet.du, jet.du), uw = pl_vec_dot(jet.du, jet.dv), ww = pl_vec_dot(jet.dv, jet.dv);
    double along_u = pl_vec_dot(miss, jet.du), along_v = pl_vec_dot(miss, jet.dv),
           determinant = uu * ww - uw * uw;
    if (determinant > 1e-10 * uu * ww)
        return pl_vec2((along_u * ww - along_v * uw) / determinant,
                       (along_v * uu - along_u * uw) / determinant);
    return pl_vec2(along_u / (uu + ww + PL_TINY), along_v / (uu + ww + PL_TINY));
}

/* Gauss-Newton steps toward the point, halved when they overshoot. Returns the distance that is left. */
static double descend(Freeform *freeform, PlVec3 target, PlVec2 *uv) {
    double best = INFINITY;
    PlVec2 trial = *uv, step = {0, 0};
    for (int i = 0; i < MAX_DESCENT_STEPS; i++) {
        PlSurfaceJet jet = derive(freeform, trial);
        PlVec3 miss = pl_vec_sub(target, jet.point);
        double distance = pl_vec_length(miss);
        if (distance < best) {
            bool settled = best - distance < SETTLED;
            best = distance;
            *uv = trial;
            step = step_toward(jet, miss);
            if (settled || pl_vec_length(pl_vec_step(pl_vec_scale(jet.du, step.x), jet.dv, step.y)) < SETTLED)
                break;
        } else if (!(distance >= best + SETTLED)) {
            break;
        } else {
            step = pl_vec2_scale(step, 0.5);
        }
        trial = bring_in(freeform, pl_vec2_add(*uv, step));
    }
    return best;
}

static double seed_parameter(const PlParamRange *range, int i, int count) {
    return is_endless(range) ? CLAMP(0, range->low, range->high)
                             : range->low + (range->high - range->low) * (i + 0.5) / count;
}

static const GArray *grid_of(Freeform *freeform, bool fine) {
    if (freeform->grids[fine])
        return freeform->grids[fine];
    const PlParamRange *ranges = freeform->ranges;
    int counts[2];
    for (int axis = 0; axis < 2; axis++)
        counts[axis] =
            is_endless(&ranges[axis]) ? 1
            : fine ? 2 * COARSE_SEEDS + SEEDS_A_SPAN * MIN(ranges[axis].n_spans, MOST_SEEDS / COARSE_SEEDS)
                   : COARSE_SEEDS;
    while (counts[0] * counts[1] > MOST_SEEDS)
        for (int axis = 0; axis < 2; axis++)
            counts[axis] -= counts[axis] / COARSE_SEEDS;

    GArray *seeds = freeform->grids[fine] =
        g_array_sized_new(FALSE, FALSE, sizeof(Seed), counts[0] * counts[1]);
    for (int i = 0; i < counts[0] * counts[1]; i++) {
        PlVec2 uv = {seed_parameter(&ranges[0], i % counts[0], counts[0]),
                     seed_parameter(&ranges[1], i / counts[0], counts[1])};
        PlSurfaceJet jet = derive(freeform, uv);
        PlVec3 straight = is_endless(&ranges[1]) ? jet.dv : is_endless(&ranges[0]) ? jet.du : pl_vec(0, 0, 0);
        g_array_append_vals(seeds, &(Seed){uv, jet.point, pl_vec_unit(straight)}, 1);
    }
    return seeds;
}

/* Searches from the nearest seeds of a grid, and takes what is plainly nearer than `least`. */
static double search(Freeform *freeform, bool fine, PlVec3 target, double least, PlVec2 *best) {
    const GArray *seeds = grid_of(freeform, fine);
    struct {
        double squared;
        const Seed *seed;
    } nearest[FINE_TRIES + 1];
    int count = 0, most = fine ? FINE_TRIES : 1;
    for (guint i = 0; i < seeds->len; i++) {
        const Seed *seed = &g_array_index(seeds, Seed, i);
        PlVec3 miss = pl_vec_reject(pl_vec_sub(target, seed->point), seed->straight);
        int rank = count;
        for (; rank > 0 && pl_vec_dot(miss, miss) < nearest[rank - 1].squared; rank--)
            nearest[rank] = nearest[rank - 1];
        nearest[rank].squared = pl_vec_dot(miss, miss);
        nearest[rank].seed = seed;
        count = MIN(count + 1, most);
    }
    for (int i = 0; i < count && !(least <= FOUND); i++) {
        PlVec2 uv = nearest[i].seed->uv;
        double distance = descend(freeform, target, &uv);
        if (distance < least - PL_TRUE_SHAPE_TOLERANCE) {
            least = distance;
            *best = uv;
        }
    }
    return least;
}

/* Tries from the neighbour, then from a coarse grid, and only then from a fine one. */
static PlVec2 locate(const PlChart *chart, PlVec3 target, const PlVec2 *near) {
    Freeform *freeform = chart->data;
    PlVec2 best = bring_in(freeform, near ? *near : pl_vec2(0, 0));
    double least = near ? descend(freeform, target, &best) : INFINITY;
    if (least > FOUND)
        least = search(freeform, false, target, least, &best);
    if (least > MAX(FOUND, 2 * freeform->gap))
        freeform->gap = search(freeform, true, target, least, &best);
    return best;
}

/* Exporters close a spline by making its ends meet. */
static bool closes(Freeform *freeform, int axis) {
    const PlParamRange *own = &freeform->ranges[axis], *other = &freeform->ranges[!axis];
    double low = is_endless(other) ? -ENDLESS_REACH : other->low,
           high = is_endless(other) ? ENDLESS_REACH : other->high;
    static const double shares[] = {0.13, 0.5, 0.87};
    bool closed = !is_endless(own);
    for (gsize i = 0; i < G_N_ELEMENTS(shares) && closed; i++) {
        double across = low + shares[i] * (high - low);
        PlVec3 start = derive(freeform, axis ? pl_vec2(across, own->low) : pl_vec2(own->low, across)).point;
        PlVec3 end = derive(freeform, axis ? pl_vec2(across, own->high) : pl_vec2(own->high, across)).point;
        closed = pl_vec_distance(start, end) < PL_LENGTH_TOLERANCE;
    }
    return closed;
}

PlChart pl_chart_for_surface(const PlParamSurface *surface, bool reversed) {
    Freeform *freeform = g_new(Freeform, 1);
    *freeform = (Freeform){surface, {surface->ranges[0], surface->ranges[1]}, .last_uv = {NAN, NAN}};
    for (int axis = 0; axis < 2; axis++)
        freeform->ranges[axis].closed = closes(freeform, axis);
    const PlParamRange *ranges = freeform->ranges;
    return (PlChart){locate,
                     evaluate,
                     {ranges[0].low, ranges[1].low},
                     {ranges[0].high, ranges[1].high},
                     {ranges[0].closed, ranges[1].closed},
                     reversed,
                     {PL_SURFACE_FREEFORM},
                     .data = freeform};
}

int pl_chart_fingerprint(const PlChart *chart) {
    Freeform *freeform = chart->data;
    static const int probes[][2] = {{0, 1}, {3, 0}, {7, 4}};
    guint64 hash = chart->mirrored;
    for (gsize i = 0; i < G_N_ELEMENTS(probes); i++) {
        PlVec3 at =
            derive(freeform, pl_vec2(seed_parameter(&freeform->ranges[0], probes[i][0], COARSE_SEEDS),
                                     seed_parameter(&freeform->ranges[1], probes[i][1], COARSE_SEEDS)))
                .point;
        const double coordinates[] = {at.x, at.y, at.z};
        for (int k = 0; k < 3; k++)
            hash = (hash ^ (guint64)llround(coordinates[k] * 1e6)) * G_GUINT64_CONSTANT(0x100000001b3);
    }
    return (int)((hash ^ hash >> 32) % G_MAXINT) + 1;
}

void pl_chart_release(PlChart *chart) {
    Freeform *freeform = g_steal_pointer(&chart->data);
    for (int i = 0; freeform && i < 2; i++)
        g_clear_pointer(&freeform->grids[i], g_array_unref);
    g_free(freeform);
}
