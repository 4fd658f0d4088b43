/* Rational B-spline curves and surfaces. */
#include "core/geometry/parametric/parametric.h"

#include <string.h>

/* A pole times its weight. */
typedef PlPole Weighted;

typedef struct {
    PlParamCurve curve;
    PlKnots knots;
    Weighted poles[]; /* and then the knots' values */
} SplineCurve;

typedef struct {
    PlParamSurface surface;
    PlKnots knots[2];
    Weighted poles[]; /* and then the values of both knots */
} SplineSurface;

/* The basis functions that are not zero at one parameter. */
typedef struct {
    int first; /* the pole that the first belongs to */
    double values[PL_MAX_DEGREE + 1], slopes[PL_MAX_DEGREE + 1];
} Basis;

/* The last knot at or before `t` that begins a span of some length. */
static int find_span(const PlKnots *knots, double t) {
    int low = knots->degree, high = knots->n_poles - 1;
    while (knots->values[high] == knots->values[high + 1])
        high--;
    while (knots->values[low] == knots->values[low + 1])
        low++;
    while (low < high) {
        int middle = (low + high + 1) / 2;
        if (knots->values[middle] <= t)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

/* The recurrence of Cox and de Boor. Its last round also gives the slopes. */
static void find_basis(const PlKnots *knots, double t, Basis *basis) {
    int span = find_span(knots, t);
    const double *at = knots->values + span;
    basis->first = span - knots->degree;
    basis->values[0] = 1;
    for (int degree = 1; degree <= knots->degree; degree++) {
        double carried = 0, before = 0;
        for (int i = 0; i < degree; i++) {
            double right = at[i + 1], left = at[i + 1 - degree], share = basis->values[i] / (right - left);
            basis->values[i] = carried + (right - t) * share;
            basis->slopes[i] = degree * (before - share);
            carried = (t - left) * share;
            before = share;
        }
        basis->values[degree] = carried;
        basis->slopes[degree] = degree * before;
    }
}

static Weighted add_weighted(Weighted sum, Weighted pole, double share) {
    return (Weighted){pl_vec_step(sum.point, pole.point, share), sum.weight + share * pole.weight};
}

/* The quotient rule. */
static PlVec3 slope_of(Weighted sum, Weighted slope, PlVec3 point) {
    return pl_vec_scale(pl_vec_step(slope.point, point, -slope.weight), 1 / sum.weight);
}

static PlCurveJet derive_curve(const PlParamCurve *curve, double t) {
    const SplineCurve *spline = (const SplineCurve *)curve;
    Basis basis;
    find_basis(&spline->knots, t, &basis);
    Weighted sum = {0}, slope = {0};
    for (int i = 0; i <= spline->knots.degree; i++) {
        sum = add_weighted(sum, spline->poles[basis.first + i], basis.values[i]);
        slope = add_weighted(slope, spline->poles[basis.first + i], basis.slopes[i]);
    }
    PlVec3 point = pl_vec_scale(sum.point, 1 / sum.weight);
    return (PlCurveJet){point, slope_of(sum, slope, point)};
}

static PlSurfaceJet derive_surface(const PlParamSurface *surface, PlVec2 uv) {
    const SplineSurface *spline = (const SplineSurface *)surface;
    Basis u, v;
    find_basis(&spline->knots[0], uv.x, &u);
    find_basis(&spline->knots[1], uv.y, &v);
    Weighted sum = {0}, du = {0}, dv = {0};
    for (int i = 0; i <= spline->knots[0].degree; i++) {
        const Weighted *poles = &spline->poles[(gsize)(u.first + i) * spline->knots[1].n_poles + v.first];
        Weighted row = {0}, row_slope = {0};
        for (int k = 0; k <= spline->knots[1].degree; k++) {
            row = add_weighted(row, poles[k], v.values[k]);
            row_slope = add_weighted(row_slope, poles[k], v.slopes[k]);
        }
        sum = add_weighted(sum, row, u.values[i]);
        du = add_weighted(du, row, u.slopes[i]);
        dv = add_weighted(dv, row_slope, u.values[i]);
    }
    PlVec3 point = pl_vec_scale(sum.point, 1 / sum.weight);
    return (PlSurfaceJet){point, slope_of(sum, du, point), slope_of(sum, dv, point)};
}

static gsize count_values(PlKnots knots) {
    return (gsize)knots.n_poles + knots.degree + 1;
}

/* Knots must not descend, nor lie so near or far apart that dividing by their distance overflows. */
static bool are_sound(PlKnots knots) {
    if (knots.degree < 1 || knots.degree > PL_MAX_DEGREE || knots.n_poles <= knots.degree)
        return false;
    for (gsize i = 1; i < count_values(knots); i++) {
        double step = knots.values[i] - knots.values[i - 1];
        if (!(step == 0 || (step > PL_TINY * PL_TINY && step < 1 / (PL_TINY * PL_TINY))))
            return false;
    }
    return knots.values[knots.degree] < knots.values[knots.n_poles];
}

static bool weigh(const PlPole *poles, gsize count, Weighted *weighted) {
    for (gsize i = 0; i < count; i++) {
        if (!(poles[i].weight > PL_TINY && poles[i].weight < 1 / PL_TINY))
            return false;
        weighted[i] = (Weighted){pl_vec_scale(poles[i].point, poles[i].weight), poles[i].weight};
    }
    return true;
}

static PlKnots copy_knots(PlKnots knots, void *room) {
    knots.values = memcpy(room, knots.values, count_values(knots) * sizeof(double));
    return knots;
}

static PlParamRange range_of(PlKnots knots) {
    PlParamRange range = {knots.values[knots.degree], knots.values[knots.n_poles]};
    for (int i = knots.degree; i < knots.n_poles; i++)
        range.n_spans += knots.values[i] < knots.values[i + 1];
    return range;
}

PlParamCurve *pl_param_spline_curve(PlKnots knots, const PlPole *poles) {
    if (!are_sound(knots))
        return NULL;
    g_autofree SplineCurve *spline =
        g_malloc(sizeof *spline + knots.n_poles * sizeof(Weighted) + count_values(knots) * sizeof(double));
    if (!weigh(poles, knots.n_poles, spline->poles))
        return NULL;
    spline->knots = copy_knots(knots, spline->poles + knots.n_poles);
    spline->curve = (PlParamCurve){derive_curve, NULL, range_of(knots), {PL_CURVE_SPLINE}};
    pl_param_curve_find_closure(&spline->curve);
    return (PlParamCurve *)g_steal_pointer(&spline);
}

PlParamSurface *pl_param_spline_surface(PlKnots u, PlKnots v, const PlPole *poles) {
    if (!are_sound(u) || !are_sound(v))
        return NULL;
    gsize n_poles = (gsize)u.n_poles * v.n_poles;
    g_autofree SplineSurface *spline = g_malloc(sizeof *spline + n_poles * sizeof(Weighted) +
                                                (count_values(u) + count_values(v)) * sizeof(double));
    if (!weigh(poles, n_poles, spline->poles))
        return NULL;
    double *values = (double *)(spline->poles + n_poles);
    spline->knots[0] = copy_knots(u, values);
    spline->knots[1] = copy_knots(v, values + count_values(u));
    spline->surface = (PlParamSurface){derive_surface, {range_of(u), range_of(v)}};
    return (PlParamSurface *)g_steal_pointer(&spline);
}
