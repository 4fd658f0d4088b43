#include "core/kernel/geometry.hpp"

#include "core/kernel/convert.hpp"

#include <BRep_Tool.hxx>
#include <Geom_Surface.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <gp_Circ.hxx>
#include <gp_Cone.hxx>
#include <gp_Cylinder.hxx>
#include <gp_Lin.hxx>
#include <gp_Pln.hxx>
#include <gp_Sphere.hxx>
#include <gp_Torus.hxx>

#include <algorithm>

namespace pl {

/* A boundary point this near its surface, in millimetres, has been found on it. */
constexpr double FOUND = 0.01;
constexpr int SEED_GRID = 8, MAX_DESCENT_STEPS = 20;

static PlDraftPoint evaluate_curve(double t, const void *data) {
    const auto *curve = static_cast<const BRepAdaptor_Curve *>(data);
    gp_Pnt at;
    gp_Vec velocity;
    curve->D1(t, at, velocity);
    if (velocity.SquareMagnitude() < PL_TINY) {
        double step = (curve->LastParameter() - curve->FirstParameter()) * 1e-4;
        velocity = gp_Vec(curve->Value(MAX(t - step, curve->FirstParameter())),
                          curve->Value(MIN(t + step, curve->LastParameter())));
    }
    return {plain(at), pl_vec_unit(plain(velocity))};
}

EdgeCurve::EdgeCurve(const TopoDS_Edge &edge) : curve(edge) {
    int n_spans = curve.GetType() == GeomAbs_BSplineCurve ? curve.NbKnots() - 1 : 1;
    piece = {evaluate_curve, &curve, curve.FirstParameter(), curve.LastParameter(), n_spans};
}

PlCurve EdgeCurve::true_shape() const {
    if (curve.GetType() == GeomAbs_Line)
        return {PL_CURVE_LINE, plain(curve.Value(piece.first)), plain(curve.Line().Direction())};
    if (curve.GetType() == GeomAbs_Circle) {
        gp_Circ circle = curve.Circle();
        return {PL_CURVE_CIRCLE, plain(circle.Location()), plain(circle.Axis().Direction()), circle.Radius()};
    }
    return pl_tessellate_true_curve(&piece);
}

/* A left-handed frame turns the surface's natural normal inward. */
static PlSurface about_frame(PlSurfaceKind kind, const gp_Ax3 &frame, double radius) {
    PlSurface surface = {kind, plain(frame.Location()), plain(frame.Direction()), radius};
    return frame.Direct() ? surface : pl_surface_flip(&surface);
}

static double total_distance(const PlSurface &surface, const std::vector<PlVec3> &points) {
    double total = 0;
    for (PlVec3 point : points)
        total += std::abs(pl_surface_distance(&surface, point));
    return total;
}

static PlSurface cone_surface(const gp_Cone &cone, const std::vector<PlVec3> &boundary) {
    PlSurface surface = about_frame(PL_SURFACE_CONE, cone.Position(), 0);
    surface.origin = plain(cone.Apex());
    surface.half_angle = std::abs(cone.SemiAngle());
    surface.axis = pl_vec_scale(surface.axis, copysign(1, cone.SemiAngle()));
    PlSurface beyond_apex = surface;
    beyond_apex.axis = pl_vec_negate(surface.axis);
    return total_distance(beyond_apex, boundary) < total_distance(surface, boundary) ? beyond_apex : surface;
}

static PlSurface torus_surface(const gp_Torus &torus, const std::vector<PlVec3> &boundary) {
    if (torus.MajorRadius() < PL_TRUE_SHAPE_TOLERANCE / 10)
        return about_frame(PL_SURFACE_SPHERE, torus.Position(), torus.MinorRadius());
    PlSurface surface = about_frame(PL_SURFACE_TORUS, torus.Position(), torus.MajorRadius());
    surface.minor_radius = torus.MinorRadius();
    PlSurface spindle = pl_surface_flip(&surface);
    spindle.radius = -surface.radius;
    return total_distance(spindle, boundary) < total_distance(surface, boundary) ? spindle : surface;
}

static PlSurface natural_surface(const GeomAdaptor_Surface &surface, const std::vector<PlVec3> &boundary) {
    switch (surface.GetType()) {
    case GeomAbs_Plane:
        return about_frame(PL_SURFACE_PLANE, surface.Plane().Position(), 0);
    case GeomAbs_Cylinder:
        return about_frame(PL_SURFACE_CYLINDER, surface.Cylinder().Position(), surface.Cylinder().Radius());
    case GeomAbs_Cone:
        return cone_surface(surface.Cone(), boundary);
    case GeomAbs_Sphere:
        return about_frame(PL_SURFACE_SPHERE, surface.Sphere().Position(), surface.Sphere().Radius());
    case GeomAbs_Torus:
        return torus_surface(surface.Torus(), boundary);
    default:
        return {PL_SURFACE_FREEFORM};
    }
}

PlSurface declared_surface(const TopoDS_Face &face, const std::vector<PlVec3> &boundary) {
    PlSurface surface = natural_surface(GeomAdaptor_Surface(BRep_Tool::Surface(face)), boundary);
    return face.Orientation() == TopAbs_REVERSED ? pl_surface_flip(&surface) : surface;
}

static double finite_or_infinite(double parameter) {
    return Precision::IsInfinite(parameter) ? copysign(INFINITY, parameter) : parameter;
}

KernelChart::KernelChart(const TopoDS_Face &face) : chart(), surface(BRep_Tool::Surface(face)) {
    chart.locate = [](const PlChart *self, PlVec3 point, const PlVec2 *near) {
        return static_cast<KernelChart *>(self->data)->locate(point, near);
    };
    chart.evaluate = [](const PlChart *self, PlVec2 uv) {
        return static_cast<KernelChart *>(self->data)->evaluate(uv);
    };
    chart.low = {finite_or_infinite(surface.FirstUParameter()),
                 finite_or_infinite(surface.FirstVParameter())};
    chart.high = {finite_or_infinite(surface.LastUParameter()), finite_or_infinite(surface.LastVParameter())};
    chart.mirrored = face.Orientation() == TopAbs_REVERSED;
    chart.surface.kind = PL_SURFACE_FREEFORM;
    chart.data = this;

    /* Exporters close a spline by making its ends meet, which the kernel does not always count as closed. */
    PlVec2 low = {MAX(chart.low.x, -1e3), MAX(chart.low.y, -1e3)},
           high = {MIN(chart.high.x, 1e3), MIN(chart.high.y, 1e3)};
    chart.periodic[0] = std::isfinite(chart.high.x - chart.low.x);
    chart.periodic[1] = std::isfinite(chart.high.y - chart.low.y);
    for (double share : {0.13, 0.5, 0.87}) {
        double u = low.x + share * (high.x - low.x), v = low.y + share * (high.y - low.y);
        chart.periodic[0] =
            chart.periodic[0] &&
            surface.Value(chart.low.x, v).Distance(surface.Value(chart.high.x, v)) < PL_LENGTH_TOLERANCE;
        chart.periodic[1] =
            chart.periodic[1] &&
            surface.Value(u, chart.low.y).Distance(surface.Value(u, chart.high.y)) < PL_LENGTH_TOLERANCE;
    }
}

KernelChart::~KernelChart() = default;

static double bring_into(double value, double low, double high, bool periodic) {
    return periodic ? value - (high - low) * floor((value - low) / (high - low)) : CLAMP(value, low, high);
}

PlVec2 KernelChart::bring_in(PlVec2 uv) const {
    return {bring_into(uv.x, chart.low.x, chart.high.x, chart.periodic[0]),
            bring_into(uv.y, chart.low.y, chart.high.y, chart.periodic[1])};
}

static double toward_middle(double value, double low, double high) {
    return std::isfinite(high - low) ? value + ((low + high) / 2 - value) * 0.01 : value;
}

PlNode KernelChart::evaluate(PlVec2 uv) const {
    uv = bring_in(uv);
    gp_Pnt at, beside;
    gp_Vec du, dv;
    surface.D1(uv.x, uv.y, at, du, dv);

    /* Where a patch collapses, or its two directions run together, take the normal a little way in. */
    PlVec2 size = pl_vec2_sub(chart.high, chart.low);
    double speed_u = du.Magnitude(), speed_v = dv.Magnitude();
    if (speed_u * size.x < FOUND || speed_v * size.y < FOUND ||
        du.CrossMagnitude(dv) <= 1e-3 * speed_u * speed_v)
        surface.D1(toward_middle(uv.x, chart.low.x, chart.high.x),
                   toward_middle(uv.y, chart.low.y, chart.high.y), beside, du, dv);
    PlVec3 normal = pl_vec_unit(pl_vec_cross(pl_vec_unit(plain(du)), pl_vec_unit(plain(dv))));
    return {plain(at), chart.mirrored ? pl_vec_negate(normal) : normal};
}

/* Gauss-Newton steps toward the point, halved when they overshoot. Returns the distance that is left. */
double KernelChart::descend(PlVec3 target, PlVec2 &uv) const {
    double best = INFINITY;
    PlVec2 trial = uv, step = {0, 0};
    for (int i = 0; i < MAX_DESCENT_STEPS; i++) {
        gp_Pnt at;
        gp_Vec du, dv;
        surface.D1(trial.x, trial.y, at, du, dv);
        gp_Vec miss(at, point(target));
        if (miss.Magnitude() < best) {
            bool settled = best - miss.Magnitude() < Precision::Confusion();
            best = miss.Magnitude();
            uv = trial;
            double uu = du.Dot(du), uw = du.Dot(dv), ww = dv.Dot(dv), determinant = uu * ww - uw * uw;
            if (settled || best < Precision::Confusion())
                break;
            step = determinant > 1e-10 * uu * ww
                       ? pl_vec2((miss.Dot(du) * ww - miss.Dot(dv) * uw) / determinant,
                                 (miss.Dot(dv) * uu - miss.Dot(du) * uw) / determinant)
                       : pl_vec2(miss.Dot(du) / (uu + ww + PL_TINY), miss.Dot(dv) / (uu + ww + PL_TINY));
        } else if (miss.Magnitude() < best + Precision::Confusion()) {
            break;
        } else {
            step = pl_vec2_scale(step, 0.5);
        }
        trial = bring_in(pl_vec2_add(uv, step));
    }
    return best;
}

static double seed_parameter(int i, double low, double high) {
    return std::isfinite(high - low) ? low + (high - low) * (i + 0.5) / SEED_GRID : CLAMP(0, low, high);
}

PlVec2 KernelChart::nearest_seed(PlVec3 point) {
    for (int i = static_cast<int>(seeds.size()); i < SEED_GRID * SEED_GRID; i++) {
        PlVec2 uv = {seed_parameter(i % SEED_GRID, chart.low.x, chart.high.x),
                     seed_parameter(i / SEED_GRID, chart.low.y, chart.high.y)};
        seeds.emplace_back(uv, plain(surface.Value(uv.x, uv.y)));
    }
    return std::min_element(seeds.begin(), seeds.end(),
                            [&](const auto &a, const auto &b) {
                                return pl_vec_distance(a.second, point) < pl_vec_distance(b.second, point);
                            })
        ->first;
}

/* Tries from the neighbour, then from a coarse grid, and only then the kernel's slow global search. */
PlVec2 KernelChart::locate(PlVec3 target, const PlVec2 *near) {
    PlVec2 best = near ? *near : nearest_seed(target);
    double least = descend(target, best);
    for (int attempt = near ? 0 : 1; attempt < 2 && least > FOUND; attempt++) {
        PlVec2 uv = nearest_seed(target);
        if (attempt == 1) {
            projector = projector ? projector : new ShapeAnalysis_Surface(surface.Surface());
            gp_Pnt2d found = projector->ValueOfUV(point(target), FOUND);
            uv = bring_in({found.X(), found.Y()});
        }
        double distance = descend(target, uv);
        if (distance < least - PL_TRUE_SHAPE_TOLERANCE) {
            least = distance;
            best = uv;
        }
    }
    return best;
}

int KernelChart::fingerprint() const {
    guint64 hash = chart.mirrored;
    for (int i : {0, 3, 7}) {
        gp_Pnt at = surface.Value(seed_parameter(i, chart.low.x, chart.high.x),
                                  seed_parameter((i * 5 + 1) % SEED_GRID, chart.low.y, chart.high.y));
        for (double coordinate : {at.X(), at.Y(), at.Z()})
            hash =
                (hash ^ static_cast<guint64>(llround(coordinate * 1e6))) * G_GUINT64_CONSTANT(0x100000001b3);
    }
    return static_cast<int>((hash ^ hash >> 32) % G_MAXINT) + 1;
}

} // namespace pl
