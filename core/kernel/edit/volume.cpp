/* Volumes by the cheapest rule that is exact enough for each face. */
#include "core/kernel/edit/solid.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepGProp_Domain.hxx>
#include <BRepGProp_Face.hxx>
#include <BRepGProp_Vinert.hxx>
#include <BRep_Tool.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

namespace pl::edit {
namespace {

/* The relative error allowed where splines call for adaptive integration. */
constexpr double SPLINE_ERROR = 1e-6;

/* The least simple kind of curve among a face's edges. */
GeomAbs_CurveType hardest_curve(const TopoDS_Face &face) {
    GeomAbs_CurveType hardest = GeomAbs_Line;
    for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next())
        if (!BRep_Tool::Degenerated(TopoDS::Edge(edge.Current())))
            hardest = std::max(hardest, BRepAdaptor_Curve(TopoDS::Edge(edge.Current())).GetType());
    return hardest;
}

double volume_under_polygon(const TopoDS_Face &face, const gp_Pnt &apex) {
    TopExp_Explorer edge(face, TopAbs_EDGE);
    const auto corner = [&](bool last) {
        const TopoDS_Edge &side = TopoDS::Edge(edge.Current());
        return gp_Vec(
            apex, BRep_Tool::Pnt(last ? TopExp::LastVertex(side, true) : TopExp::FirstVertex(side, true)));
    };
    double volume = 0;
    for (const gp_Vec hub = corner(false); edge.More(); edge.Next())
        volume += hub.DotCross(corner(false), corner(true)) / 6;
    return volume;
}

double volume_under_face(const TopoDS_Face &face, const gp_Pnt &apex) {
    const GeomAbs_SurfaceType surface = BRepAdaptor_Surface(face, false).GetType();
    const GeomAbs_CurveType curve = hardest_curve(face);
    if (surface == GeomAbs_Plane && curve == GeomAbs_Line)
        return volume_under_polygon(face, apex);

    BRepGProp_Face integrand(face);
    BRepGProp_Domain domain(face);
    BRepGProp_Vinert cone;
    cone.SetLocation(apex);
    if (surface <= GeomAbs_Torus && curve <= GeomAbs_Ellipse)
        cone.Perform(integrand, domain);
    else
        cone.Perform(integrand, domain, SPLINE_ERROR);
    return cone.Mass();
}

} // namespace

double volume_under(const TopoDS_Shape &faces, const gp_Pnt &apex) {
    double volume = 0;
    for (TopExp_Explorer face(faces, TopAbs_FACE); face.More(); face.Next())
        volume += volume_under_face(TopoDS::Face(face.Current()), apex);
    return volume;
}

} // namespace pl::edit
