/* Curves and surfaces that are made from others: chains, sweeps and offsets. */
#include "core/geometry/parametric/parametric.h"

#include <string.h>

/* An offset's derivatives are differences over this share of a span: small enough for the curvature not to
 * show, and large enough for rounding not to. */
#define DIFFERENCE_STEP 1e-5

typedef struct {
    PlParamCurve curve;
    int count;
    PlCurvePiece pieces[];
} Chain;

typedef struct {
    PlParamCurve curve;
    const PlParamCurve *basis;
    double distance;
    PlVec3 direction;
} OffsetCurve;

typedef struct {
    PlParamSurface surface;
    const PlParamCurve *profile;
    PlVec3 origin, axis;
} Sweep;

typedef struct {
    PlParamSurface surface;
    const PlParamSurface *basis;
    double distance;
} OffsetSurface;

static PlCurveJet derive_chain(const PlParamCurve *curve, double t) {
    const Chain *chain = (const Chain *)curve;
    int piece = t > 0 ? (int)MIN(t, chain->count - 1) : 0;
    return pl_curve_piece_at(&chain->pieces[piece], t - piece);
}

PlParamCurve *pl_param_chain(const PlCurvePiece *pieces, int count) {
    Chain *chain = g_malloc(sizeof *chain + count * sizeof *pieces);
    gint64 n_spans = 0;
    for (int i = 0; i < count; i++)
        n_spans += pieces[i].curve->range.n_spans;
    chain->curve = (PlParamCurve){
        derive_chain, NULL, {0, count, false, (int)MIN(n_spans, G_MAXINT16)}, {PL_CURVE_SPLINE}};
    chain->count = count;
    memcpy(chain->pieces, pieces, count * sizeof *pieces);
    pl_param_curve_find_closure(&chain->curve);
    return &chain->curve;
}

/* A step that stays within the range. */
static double difference_step(const PlParamRange *range, double t) {
    double size = range->high - range->low;
    double step = DIFFERENCE_STEP * (isfinite(size) ? size / range->n_spans : 1);
    return t + step > range->high ? -step : step;
}

static PlVec3 curve_shift(const OffsetCurve *offset, PlCurveJet jet) {
    return pl_vec_scale(pl_vec_unit(pl_vec_cross(jet.velocity, offset->direction)), offset->distance);
}

static PlCurveJet derive_offset_curve(const PlParamCurve *curve, double t) {
    const OffsetCurve *offset = (const OffsetCurve *)curve;
    double step = difference_step(&curve->range, t);
    PlCurveJet jet = offset->basis->derive(offset->basis, t);
    PlVec3 shift = curve_shift(offset, jet),
           next = curve_shift(offset, offset->basis->derive(offset->basis, t + step));
    return (PlCurveJet){pl_vec_add(jet.point, shift),
                        pl_vec_step(jet.velocity, pl_vec_sub(next, shift), 1 / step)};
}

PlParamCurve *pl_param_offset_curve(const PlParamCurve *basis, double distance, PlVec3 direction) {
    OffsetCurve offset = {
        {derive_offset_curve, NULL, basis->range, {PL_CURVE_SPLINE}}, basis, distance, direction};
    return g_memdup2(&offset, sizeof offset);
}

static PlSurfaceJet derive_extrusion(const PlParamSurface *surface, PlVec2 uv) {
    const Sweep *sweep = (const Sweep *)surface;
    PlCurveJet jet = sweep->profile->derive(sweep->profile, uv.x);
    return (PlSurfaceJet){pl_vec_step(jet.point, sweep->axis, uv.y), jet.velocity, sweep->axis};
}

PlParamSurface *pl_param_extrusion(const PlParamCurve *profile, PlVec3 direction) {
    Sweep sweep = {{derive_extrusion, {profile->range, {-INFINITY, INFINITY, false, 1}}},
                   profile,
                   .axis = pl_vec_unit(direction)};
    return g_memdup2(&sweep, sizeof sweep);
}

static PlSurfaceJet derive_revolution(const PlParamSurface *surface, PlVec2 uv) {
    const Sweep *sweep = (const Sweep *)surface;
    PlCurveJet jet = sweep->profile->derive(sweep->profile, uv.y);
    PlVec3 arm = pl_vec_rotate(pl_vec_sub(jet.point, sweep->origin), sweep->axis, uv.x);
    return (PlSurfaceJet){pl_vec_add(sweep->origin, arm), pl_vec_cross(sweep->axis, arm),
                          pl_vec_rotate(jet.velocity, sweep->axis, uv.x)};
}

PlParamSurface *pl_param_revolution(const PlParamCurve *profile, PlVec3 origin, PlVec3 axis) {
    Sweep sweep = {{derive_revolution, {{0, 2 * PL_PI, true, 1}, profile->range}}, profile, origin, axis};
    return g_memdup2(&sweep, sizeof sweep);
}

static PlVec3 surface_shift(const OffsetSurface *offset, PlSurfaceJet jet) {
    return pl_vec_scale(pl_vec_unit(pl_vec_cross(pl_vec_unit(jet.du), pl_vec_unit(jet.dv))),
                        offset->distance);
}

static PlSurfaceJet derive_offset_surface(const PlParamSurface *surface, PlVec2 uv) {
    const OffsetSurface *offset = (const OffsetSurface *)surface;
    const PlParamSurface *basis = offset->basis;
    PlVec2 step = {difference_step(&surface->ranges[0], uv.x), difference_step(&surface->ranges[1], uv.y)};
    PlSurfaceJet jet = basis->derive(basis, uv);
    PlVec3 shift = surface_shift(offset, jet),
           along_u = surface_shift(offset, basis->derive(basis, pl_vec2(uv.x + step.x, uv.y))),
           along_v = surface_shift(offset, basis->derive(basis, pl_vec2(uv.x, uv.y + step.y)));

    /* A pole has no normal of its own, and takes the one beside it. */
    if (pl_vec_length(jet.du) * fabs(step.x) < PL_TINY)
        shift = along_u = along_v;
    else if (pl_vec_length(jet.dv) * fabs(step.y) < PL_TINY)
        shift = along_v = along_u;
    return (PlSurfaceJet){pl_vec_add(jet.point, shift),
                          pl_vec_step(jet.du, pl_vec_sub(along_u, shift), 1 / step.x),
                          pl_vec_step(jet.dv, pl_vec_sub(along_v, shift), 1 / step.y)};
}

PlParamSurface *pl_param_offset_surface(const PlParamSurface *basis, double distance) {
    OffsetSurface offset = {{derive_offset_surface, {basis->ranges[0], basis->ranges[1]}}, basis, distance};
    return g_memdup2(&offset, sizeof offset);
}
