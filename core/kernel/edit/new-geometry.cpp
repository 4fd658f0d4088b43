/* The kernel's curves and surfaces for planned edges and continued faces. */
#include "core/kernel/edit/solid.hpp"

#include "core/geometry/fit/fit.h"
#include "core/kernel/convert.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <ElCLib.hxx>
#include <Geom2dAPI_Interpolate.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <GeomAPI_Interpolate.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_Circle.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <IntAna_QuadQuadGeo.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <gp_Cone.hxx>
#include <gp_Cylinder.hxx>
#include <gp_Pln.hxx>

#include <algorithm>
#include <optional>

namespace pl::edit {
namespace {

/* A traced curve is the line or conic that all its points are this near to, in millimetres. */
constexpr double ON_CONIC = 1e-5;

/* A longer, thinner ellipse than this is better held as a spline. */
constexpr double MAX_ELLIPSE_RATIO = 100;

/* Points taken on each boundary edge, and the gap among their bearings that is wide enough for a seam. */
constexpr int EDGE_POINTS = 24;
constexpr double SEAM_GAP = PL_RADIANS(30);

struct Arc {
    Handle(Geom_Curve) curve;
    double first = 0, last = 0;
};

Arc straight(PlVec3 from, PlVec3 to) {
    return {new Geom_Line(point(from), direction(pl_vec_sub(to, from))), 0, pl_vec_distance(from, to)};
}

template <typename Curve, typename Conic>
Arc conic_arc(const Conic &conic, PlVec3 from, PlVec3 to, bool closed) {
    const double first = ElCLib::Parameter(conic, point(from));
    const double last = closed
                            ? first + 2 * PL_PI
                            : ElCLib::InPeriod(ElCLib::Parameter(conic, point(to)), first, first + 2 * PL_PI);
    return {new Curve(conic), first, last};
}

/* The ellipse in which a plane cuts a cylinder or cone, if the points are on it. */
std::optional<gp_Elips> find_ellipse(const PlSurface &flat, const PlSurface &round, const PlVec3 *points,
                                     int count) {
    if (flat.kind != PL_SURFACE_PLANE || (round.kind != PL_SURFACE_CYLINDER && round.kind != PL_SURFACE_CONE))
        return {};
    const gp_Pln plane(point(flat.origin), direction(flat.axis));
    const gp_Ax3 frame(point(round.origin), direction(round.axis));
    IntAna_QuadQuadGeo meeting;
    if (round.kind == PL_SURFACE_CYLINDER)
        meeting.Perform(plane, gp_Cylinder(frame, round.radius), Precision::Angular(),
                        Precision::Confusion());
    else
        meeting.Perform(plane, gp_Cone(frame, round.half_angle, 0), Precision::Angular(),
                        Precision::Confusion());
    if (!meeting.IsDone() || meeting.TypeInter() != IntAna_Ellipse)
        return {};

    gp_Elips ellipse = meeting.Ellipse(1);
    const gp_Pnt inner = point(points[count / 2]);
    if (ellipse.MajorRadius() > MAX_ELLIPSE_RATIO * ellipse.MinorRadius() ||
        ElCLib::Value(ElCLib::Parameter(ellipse, inner), ellipse).Distance(inner) > ON_CONIC)
        return {};
    const gp_Vec tangent = ElCLib::DN(ElCLib::Parameter(ellipse, inner), ellipse, 1);
    if (tangent.Dot(gp_Vec(point(points[count / 2 - 1]), inner)) < 0)
        ellipse.SetPosition({ellipse.Location(), -ellipse.Axis().Direction(), ellipse.XAxis().Direction()});
    return ellipse;
}

Arc spline(const PlVec3 *points, int count, bool closed) {
    const auto heading = [&](int i) { return pl_vec_unit(pl_vec_sub(points[i + 1], points[i])); };
    const bool periodic = closed && pl_vec_angle(heading(0), heading(count - 2)) < PL_CHORD_ANGLE;
    const Handle(TColgp_HArray1OfPnt) through = new TColgp_HArray1OfPnt(1, count - periodic);
    for (int i = 0; i < through->Length(); i++)
        through->SetValue(i + 1, point(points[i]));
    GeomAPI_Interpolate interpolation(through, periodic, Precision::Confusion());
    interpolation.Perform();
    const Handle(Geom_Curve) curve = interpolation.Curve().get();
    return {curve, curve->FirstParameter(), curve->LastParameter()};
}

Arc make_arc(const PlEditEdge &plan, const PlVec3 *points, const PlSurface *const sides[2], bool closed) {
    const int count = plan.points.count;
    const PlVec3 from = points[0], to = points[count - 1];
    const PlCurve curve =
        plan.curve.kind == PL_CURVE_SPLINE ? pl_fit_true_curve(points, count, ON_CONIC) : plan.curve;
    if (curve.kind == PL_CURVE_LINE)
        return straight(from, to);
    if (curve.kind == PL_CURVE_CIRCLE) {
        const gp_Ax2 frame(point(curve.origin), direction(curve.axis),
                           direction(pl_vec_sub(from, curve.origin)));
        return conic_arc<Geom_Circle>(gp_Circ(frame, curve.radius), from, to, closed);
    }
    for (int flat = 0; flat < 2; flat++)
        if (const auto ellipse = find_ellipse(*sides[flat], *sides[!flat], points, count))
            return conic_arc<Geom_Ellipse>(*ellipse, from, to, closed);
    return spline(points, count, closed);
}

std::vector<PlVec3> points_along(const std::vector<TopoDS_Edge> &boundary) {
    std::vector<PlVec3> points;
    for (const TopoDS_Edge &edge : boundary) {
        const BRepAdaptor_Curve curve(edge);
        for (int i = 0; i <= EDGE_POINTS; i++)
            points.push_back(
                plain(curve.Value(curve.FirstParameter() +
                                  (curve.LastParameter() - curve.FirstParameter()) * i / EDGE_POINTS)));
    }
    return points;
}

/* The frame whose seam lies in the widest gap of the boundary or, if that goes all round, at one of its
 * vertices. */
gp_Ax3 frame_about(PlVec3 origin, PlVec3 axis, const std::vector<PlVec3> &boundary) {
    PlVec3 zero = pl_vec_perpendicular(axis);
    std::vector<double> bearings;
    for (const PlVec3 at : boundary) {
        const PlVec3 spoke = pl_axis_spoke(origin, axis, at);
        if (pl_vec_length(spoke) > PL_LENGTH_TOLERANCE)
            bearings.push_back(pl_vec_turn(zero, spoke, axis));
    }
    double seam = bearings.at(0), widest = SEAM_GAP;
    std::sort(bearings.begin(), bearings.end());
    bearings.push_back(bearings[0] + 2 * PL_PI);
    for (size_t i = 1; i < bearings.size(); i++)
        if (bearings[i] - bearings[i - 1] > widest) {
            widest = bearings[i] - bearings[i - 1];
            seam = bearings[i] - widest / 2;
        }
    return {point(origin), direction(axis), direction(pl_vec_rotate(zero, axis, seam))};
}

/* The way from a sphere's centre into the face that the boundary runs round. */
PlVec3 sphere_middle(const PlSurface &sphere, const std::vector<TopoDS_Edge> &boundary,
                     const std::vector<PlVec3> &points) {
    PlVec3 area = {};
    for (size_t edge = 0; edge < boundary.size(); edge++)
        for (size_t i = edge * (EDGE_POINTS + 1), last = i + EDGE_POINTS; i < last; i++)
            area = pl_vec_step(
                area,
                pl_vec_cross(pl_vec_sub(points[i], sphere.origin), pl_vec_sub(points[i + 1], sphere.origin)),
                (boundary[edge].Orientation() == TopAbs_REVERSED) == sphere.hollow ? 1 : -1);
    return pl_vec_unit(area);
}

gp_Ax3 sphere_frame(const PlSurface &sphere, const std::vector<TopoDS_Edge> &boundary,
                    const std::vector<PlVec3> &points) {
    /* A cap or a zone turns about its circles' axis. Any other patch within one half can do without poles and
     * seam. */
    if (const BRepAdaptor_Curve curve(boundary[0]);
        curve.GetType() == GeomAbs_Circle && boundary.size() <= 2 && curve.IsClosed())
        return frame_about(sphere.origin, plain(curve.Circle().Axis().Direction()), points);
    const PlVec3 middle = sphere_middle(sphere, boundary, points);
    const auto is_near = [&](PlVec3 at) {
        return pl_vec_dot(pl_vec_sub(at, sphere.origin), middle) > PL_CHORD_ANGLE * sphere.radius;
    };
    if (std::all_of(points.begin(), points.end(), is_near))
        return {point(sphere.origin), direction(pl_vec_perpendicular(middle)),
                direction(pl_vec_negate(middle))};
    return frame_about(sphere.origin, middle, points);
}

} // namespace

TopoDS_Edge make_edge(const PlEditEdge &plan, const PlVec3 *points, const PlSurface *const sides[2],
                      const TopoDS_Vertex &start, const TopoDS_Vertex &end) {
    const Arc arc = make_arc(plan, points, sides, start.IsSame(end));
    const BRep_Builder builder;
    TopoDS_Edge edge;
    builder.MakeEdge(edge, arc.curve, Precision::Confusion());
    builder.Add(edge, start.Oriented(TopAbs_FORWARD));
    builder.Add(edge, end.Oriented(TopAbs_REVERSED));
    builder.Range(edge, arc.first, arc.last);
    return edge;
}

/* The kernel's own projection searches the whole surface, and jumps where a continued one comes back on
 * itself. */
void project_edges(const TopoDS_Face &face, const Freeform &sheet) {
    if (sheet.adaptor->IsUClosed() || sheet.adaptor->IsVClosed() ||
        ShapeAnalysis_Surface(sheet.surface).HasSingularities(PL_LENGTH_TOLERANCE))
        return;
    for (TopExp_Explorer use(face, TopAbs_EDGE); use.More(); use.Next()) {
        const TopoDS_Edge &edge = TopoDS::Edge(use.Current());
        const BRepAdaptor_Curve curve(edge);
        const double first = curve.FirstParameter(), last = curve.LastParameter();
        const int count =
            EDGE_POINTS + (curve.GetType() == GeomAbs_BSplineCurve ? curve.NbPoles() : EDGE_POINTS);
        const Handle(TColgp_HArray1OfPnt2d) places = new TColgp_HArray1OfPnt2d(1, count);
        const Handle(TColStd_HArray1OfReal) times = new TColStd_HArray1OfReal(1, count);
        for (int i = 1; i <= count; i++) {
            times->SetValue(i, first + (last - first) * (i - 1) / (count - 1));
            places->SetValue(i, sheet.locate(curve.Value(times->Value(i))));
        }
        Geom2dAPI_Interpolate flat(places, times, false, 0);
        flat.Perform();
        BRep_Builder().UpdateEdge(edge, flat.Curve(), face, Precision::Confusion());
    }
}

Handle(Geom_Surface) make_surface(const PlSurface &surface, const std::vector<TopoDS_Edge> &boundary) {
    if (surface.kind == PL_SURFACE_PLANE) {
        const PlVec3 corner = plain(BRep_Tool::Pnt(TopExp::FirstVertex(boundary.at(0))));
        return new Geom_Plane(point(pl_surface_project(&surface, corner)), direction(surface.axis));
    }
    const std::vector<PlVec3> points = points_along(boundary);
    if (surface.kind == PL_SURFACE_SPHERE)
        return new Geom_SphericalSurface(sphere_frame(surface, boundary, points), surface.radius);
    gp_Ax3 frame = frame_about(surface.origin, surface.axis, points);
    if (surface.kind == PL_SURFACE_TORUS)
        return new Geom_ToroidalSurface(frame, std::abs(surface.radius), surface.minor_radius);

    /* Cylinders and cones start at the boundary: a shallow cone's apex is far away. */
    double height = 0;
    for (const PlVec3 at : points)
        height += pl_vec_dot(pl_vec_sub(at, surface.origin), surface.axis) / double(points.size());
    frame.SetLocation(point(pl_vec_step(surface.origin, surface.axis, height)));
    if (surface.kind == PL_SURFACE_CYLINDER)
        return new Geom_CylindricalSurface(frame, surface.radius);
    return new Geom_ConicalSurface(frame, surface.half_angle, height * tan(surface.half_angle));
}

} // namespace pl::edit
