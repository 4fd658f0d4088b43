/* Continuing a spline surface past its edges. Each row of poles goes on as the parabola that it ends in, so
 * lines and conics stay exact, and the parameters keep their pace, which the kernel's own extension does not.
 */
#include "core/kernel/edit/solid.hpp"

#include <GeomConvert.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Precision.hxx>
#include <ShapeAnalysis_Surface.hxx>

namespace pl::edit {
namespace {

/* A continuation is halved, at most so often, until its weights keep this share. */
constexpr int MAX_HALVINGS = 8;
constexpr double LEAST_WEIGHT = 0.25;

/* A curve near its end, to the second order. */
struct Parabola {
    gp_Pnt point;
    gp_Vec speed, bend;

    /* Of the Bezier curve that follows it for a step of the parameter. */
    gp_XYZ pole(int i, int degree, double step) const {
        const double square = degree > 1 ? i * (i - 1.0) / (degree * (degree - 1)) : 0;
        return point.XYZ() + speed.XYZ() * (step * i / degree) + bend.XYZ() * (square * step * step / 2);
    }
};

/* The end of one row of poles: of their weighted places, and of their weights, as x. */
struct RowEnd {
    Parabola place, weight;
};

RowEnd find_end(const Geom_BSplineSurface &surface, int row) {
    TColgp_Array1OfPnt places(1, surface.NbUPoles()), weights(1, surface.NbUPoles());
    for (int i = 1; i <= surface.NbUPoles(); i++) {
        places(i) = surface.Pole(i, row).XYZ() * surface.Weight(i, row);
        weights(i) = {surface.Weight(i, row), 0, 0};
    }
    const auto end_of = [&](const TColgp_Array1OfPnt &poles) {
        const Geom_BSplineCurve curve(poles, surface.UKnots(), surface.UMultiplicities(), surface.UDegree());
        Parabola end;
        curve.D2(curve.LastParameter(), end.point, end.speed, end.bend);
        return end;
    };
    return {end_of(places), end_of(weights)};
}

/* The step of the parameter that takes the rows about so far. */
double find_step(const std::vector<RowEnd> &ends, int degree, double length) {
    double speed = 0;
    for (const auto &[place, weight] : ends)
        speed += (place.speed.XYZ() - place.point.XYZ() * (weight.speed.X() / weight.point.X())).Modulus() /
                 weight.point.X() / double(ends.size());
    double step = length / std::max(speed, PL_TINY);
    for (const auto &[place, weight] : ends) {
        for (int i = 1; i <= degree; i++)
            for (int k = 0;
                 k < MAX_HALVINGS && weight.pole(i, degree, step).X() < LEAST_WEIGHT * weight.point.X(); k++)
                step /= 2;

        /* A row that slows down would turn back. */
        const double braking = -place.bend.Dot(place.speed);
        if (braking > 0 && weight.speed.X() == 0)
            step = std::min(step, PL_HALF_SHARE(place.speed.SquareMagnitude() / braking));
    }
    return step;
}

/* Adds a span after the last in u. */
Handle(Geom_BSplineSurface) with_span(const Geom_BSplineSurface &surface, double length) {
    const int degree = surface.UDegree(), count = surface.NbUPoles(), rows = surface.NbVPoles(),
              last = surface.NbUKnots();
    std::vector<RowEnd> ends;
    for (int row = 1; row <= rows; row++)
        ends.push_back(find_end(surface, row));
    const double step = find_step(ends, degree, length);

    TColgp_Array2OfPnt poles(1, count + degree, 1, rows);
    TColStd_Array2OfReal weights(1, count + degree, 1, rows);
    for (int row = 1; row <= rows; row++)
        for (int i = 1; i <= count + degree; i++) {
            const RowEnd &end = ends[row - 1];
            weights(i, row) =
                i <= count ? surface.Weight(i, row) : end.weight.pole(i - count, degree, step).X();
            poles(i, row) = i <= count ? surface.Pole(i, row)
                                       : gp_Pnt(end.place.pole(i - count, degree, step) / weights(i, row));
        }
    TColStd_Array1OfReal knots = surface.UKnots();
    TColStd_Array1OfInteger repeats = surface.UMultiplicities();
    knots.Resize(1, last + 1, true);
    repeats.Resize(1, last + 1, true);
    knots(last + 1) = knots(last) + step;
    repeats(last) = degree;
    repeats(last + 1) = degree + 1;
    Handle(Geom_BSplineSurface) longer =
        new Geom_BSplineSurface(poles, weights, knots, surface.VKnots(), repeats, surface.VMultiplicities(),
                                degree, surface.VDegree(), false, surface.IsVPeriodic());
    longer->RemoveUKnot(last, std::max(degree - 2, 0), Precision::Confusion());
    return longer;
}

/* Both ways in u. What was there keeps its parameters. */
Handle(Geom_BSplineSurface) lengthened(Handle(Geom_BSplineSurface) surface, double length) {
    double low, high, first, last;
    surface->Bounds(low, high, first, last);
    if (std::min(surface->UMultiplicity(1), surface->UMultiplicity(surface->NbUKnots())) <=
        surface->UDegree())
        surface->Segment(low, high, first, last);
    surface = with_span(*surface, length);
    const double end = surface->UKnot(surface->NbUKnots());
    surface->UReverse();
    surface = with_span(*surface, length);
    surface->UReverse();
    TColStd_Array1OfReal knots = surface->UKnots();
    const double shift = knots.Last() - end;
    for (double &knot : knots)
        knot -= shift;
    surface->SetUKnots(knots);
    return surface;
}

/* The surface as a spline with the same parameters, which holds those that are used; null if there is none.
 */
Handle(Geom_BSplineSurface) as_spline(const Handle(Geom_Surface) & surface, const Bnd_Box2d &used) {
    const GeomAdaptor_Surface shape(surface);
    if (shape.GetType() == GeomAbs_BSplineSurface || shape.GetType() == GeomAbs_BezierSurface)
        return GeomConvert::SurfaceToBSplineSurface(surface);
    if (shape.GetType() != GeomAbs_SurfaceOfExtrusion ||
        shape.BasisCurve()->GetType() != GeomAbs_BSplineCurve || shape.IsUClosed())
        return {};
    double left, low, right, high;
    used.Get(left, low, right, high);
    return GeomConvert::SurfaceToBSplineSurface(new Geom_RectangularTrimmedSurface(
        surface, shape.FirstUParameter(), shape.LastUParameter(), low, high));
}

} // namespace

Handle(Geom_Surface)
    continued(Handle(Geom_Surface) surface, const Bnd_Box2d &used, double length, double tolerance) {
    if (const auto trimmed = Handle(Geom_RectangularTrimmedSurface)::DownCast(surface))
        surface = trimmed->BasisSurface();
    surface = Handle(Geom_Surface)::DownCast(surface->Copy());
    Handle(Geom_BSplineSurface) spline = as_spline(surface, used);
    if (!spline)
        return surface;
    ShapeAnalysis_Surface analysis(spline);
    if (analysis.HasSingularities(tolerance))
        return surface;
    for (const bool closed : {analysis.IsUClosed(tolerance), analysis.IsVClosed(tolerance)}) {
        if (!closed)
            spline = lengthened(spline, length);
        spline->ExchangeUV();
    }
    return spline;
}

} // namespace pl::edit
