#include "core/kernel/geometry.hpp"

#include "core/kernel/convert.hpp"
#include "core/kernel/guard.hpp"

#include <BRep_Tool.hxx>
#include <Geom_Surface.hxx>
#include <gp_Circ.hxx>
#include <gp_Cone.hxx>
#include <gp_Cylinder.hxx>
#include <gp_Lin.hxx>
#include <gp_Pln.hxx>
#include <gp_Sphere.hxx>
#include <gp_Torus.hxx>

namespace pl {

static PlCurveJet derive_curve(const PlParamCurve *curve, double t) {
    const auto &self = *static_cast<const EdgeCurve *>(curve);
    gp_Pnt at;
    gp_Vec velocity;
    self.faulted = self.faulted || !guard([&] { self.adaptor.D1(t, at, velocity); }, nullptr);
    return {plain(at), plain(velocity)};
}

EdgeCurve::EdgeCurve(const TopoDS_Edge &edge) : PlParamCurve{derive_curve}, adaptor(edge) {
    range = {adaptor.FirstParameter(), adaptor.LastParameter(), false,
             adaptor.GetType() == GeomAbs_BSplineCurve ? adaptor.NbKnots() - 1 : 1};
    shape = {PL_CURVE_SPLINE};
    if (adaptor.GetType() == GeomAbs_Line)
        shape = {PL_CURVE_LINE, plain(adaptor.Line().Location()), plain(adaptor.Line().Direction())};
    if (adaptor.GetType() == GeomAbs_Circle) {
        const gp_Circ circle = adaptor.Circle();
        shape = {PL_CURVE_CIRCLE, plain(circle.Location()), plain(circle.Axis().Direction()),
                 circle.Radius()};
    }
}

/* A left-handed frame turns the surface's natural normal inward. */
static PlSurface about_frame(PlSurfaceKind kind, const gp_Ax3 &frame, double radius,
                             double minor_radius = 0) {
    const PlSurface surface = {kind, plain(frame.Location()), plain(frame.Direction()), radius, minor_radius};
    return frame.Direct() ? surface : pl_surface_flip(&surface);
}

static PlSurface cone_surface(const gp_Cone &cone) {
    PlSurface surface = about_frame(PL_SURFACE_CONE, cone.Position(), 0);
    surface.origin = plain(cone.Apex());
    surface.half_angle = std::abs(cone.SemiAngle());
    surface.axis = pl_vec_scale(surface.axis, copysign(1, cone.SemiAngle()));
    return surface;
}

static PlSurface declared_surface(const GeomAdaptor_Surface &surface) {
    switch (surface.GetType()) {
    case GeomAbs_Plane:
        return about_frame(PL_SURFACE_PLANE, surface.Plane().Position(), 0);
    case GeomAbs_Cylinder:
        return about_frame(PL_SURFACE_CYLINDER, surface.Cylinder().Position(), surface.Cylinder().Radius());
    case GeomAbs_Cone:
        return cone_surface(surface.Cone());
    case GeomAbs_Sphere:
        return about_frame(PL_SURFACE_SPHERE, surface.Sphere().Position(), surface.Sphere().Radius());
    case GeomAbs_Torus:
        return about_frame(PL_SURFACE_TORUS, surface.Torus().Position(), surface.Torus().MajorRadius(),
                           surface.Torus().MinorRadius());
    default:
        return {PL_SURFACE_FREEFORM};
    }
}

static PlSurfaceJet derive_surface(const PlParamSurface *surface, PlVec2 uv) {
    const auto &self = *static_cast<const FaceSurface *>(surface);
    gp_Pnt at;
    gp_Vec du, dv;
    self.faulted = self.faulted || !guard([&] { self.adaptor.D1(uv.x, uv.y, at, du, dv); }, nullptr);
    return {plain(at), plain(du), plain(dv)};
}

static double finite_or_infinite(double parameter) {
    return Precision::IsInfinite(parameter) ? copysign(INFINITY, parameter) : parameter;
}

FaceSurface::FaceSurface(const TopoDS_Face &face)
    : PlParamSurface{derive_surface}, adaptor(BRep_Tool::Surface(face)) {
    ranges[0] = {finite_or_infinite(adaptor.FirstUParameter()), finite_or_infinite(adaptor.LastUParameter()),
                 false, adaptor.NbUIntervals(GeomAbs_CN)};
    ranges[1] = {finite_or_infinite(adaptor.FirstVParameter()), finite_or_infinite(adaptor.LastVParameter()),
                 false, adaptor.NbVIntervals(GeomAbs_CN)};
    carrier = {declared_surface(adaptor), this, face.Orientation() == TopAbs_REVERSED};
}

} // namespace pl
