/* Primitives, wires, and the solids swept from wires. */
#include "core/kernel/edit/modeller.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepOffsetAPI_MakePipeShell.hxx>
#include <BRepOffsetAPI_ThruSections.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRepTools_WireExplorer.hxx>
#include <BRep_Tool.hxx>
#include <GC_MakeArcOfCircle.hxx>
#include <GeomAPI_Interpolate.hxx>
#include <Geom_BSplineCurve.hxx>
#include <TopoDS.hxx>

#include <vector>

using namespace pl;
using namespace pl::edit;

namespace {

/* Points this close, in millimetres, are one. */
constexpr double same_point = 1e-7;

/* How many points describe the parallel of a spline. */
constexpr int spline_points = 24;

gp_Ax2 axes(PlVec3 base, PlVec3 axis) {
    return {point(base), direction(axis)};
}

/* Adds the edge that `build` makes, unless it would have no length. */
template <typename Build> PlShape *extend(const char *operation, PlShape *wire, PlVec3 end, Build build) {
    if (wire->end.Distance(point(end)) <= same_point)
        return wire;
    return must(operation, [&] {
        BRepBuilderAPI_MakeWire maker;
        if (!wire->shape.IsNull())
            maker.Add(TopoDS::Wire(wire->shape));
        maker.Add(build());
        wire->shape = maker.Wire();
        wire->end = point(end);
        return wire;
    });
}

bool is_closed(const PlShape *wire) {
    return wire->start.Distance(wire->end) <= same_point;
}

/* The face inside a closed profile, or else the profile itself. */
TopoDS_Shape section(PlShape *profile) {
    const bool closed = is_closed(profile);
    TopoDS_Shape wire = take(profile);
    return closed ? BRepBuilderAPI_MakeFace(TopoDS::Wire(wire), true).Shape() : wire;
}

/* Draws up to a corner and round it, starting the wire if it is NULL. */
PlShape *round_corner(PlShape *wire, PlVec3 before, PlVec3 corner, PlVec3 after, double radius) {
    const PlVec3 back = pl_vec_unit(pl_vec_sub(before, corner)), on = pl_vec_unit(pl_vec_sub(after, corner));
    const double half = pl_vec_angle(back, on) / 2, setback = radius / tan(half);
    const PlVec3 entry = pl_vec_step(corner, back, setback);
    const PlVec3 middle = pl_vec_step(corner, pl_vec_unit(pl_vec_add(back, on)), radius / sin(half) - radius);
    wire = wire ? pl_shape_line_to(wire, entry) : pl_shape_start(entry);
    return pl_shape_arc_to(wire, middle, pl_vec_step(corner, on, setback));
}

/* An edge of a profile as points, each with the unit vector to its left. */
struct Stroke {
    GeomAbs_CurveType type;
    std::vector<PlVec3> points, lefts;
};

Stroke trace(const TopoDS_Edge &edge, PlVec3 normal) {
    const BRepAdaptor_Curve curve(edge);
    const bool reversed = edge.Orientation() == TopAbs_REVERSED;
    Stroke stroke{curve.GetType(), {}, {}};
    const int count = stroke.type == GeomAbs_Line || stroke.type == GeomAbs_Circle ? 3 : spline_points;
    for (int i = 0; i < count; i++) {
        const double share = (reversed ? count - 1 - i : i) / (count - 1.0);
        gp_Pnt at;
        gp_Vec along;
        curve.D1(curve.FirstParameter() * (1 - share) + curve.LastParameter() * share, at, along);
        stroke.points.push_back(plain(at));
        stroke.lefts.push_back(pl_vec_unit(pl_vec_cross(normal, plain(reversed ? -along : along))));
    }
    return stroke;
}

} // namespace

PlShape *pl_shape_copy(const PlShape *shape) {
    return new PlShape(*shape);
}

void pl_shape_free(PlShape *shape) {
    delete shape;
}

PlShape *pl_shape_box(PlVec3 corner, PlVec3 opposite) {
    return make(__func__, [&] { return BRepPrimAPI_MakeBox(point(corner), point(opposite)).Shape(); });
}

PlShape *pl_shape_cylinder(PlVec3 base, PlVec3 axis, double radius) {
    return make(__func__, [&] {
        return BRepPrimAPI_MakeCylinder(axes(base, axis), radius, pl_vec_length(axis)).Shape();
    });
}

PlShape *pl_shape_cone(PlVec3 base, PlVec3 axis, double base_radius, double far_radius) {
    return make(__func__, [&] {
        return BRepPrimAPI_MakeCone(axes(base, axis), base_radius, far_radius, pl_vec_length(axis)).Shape();
    });
}

PlShape *pl_shape_sphere(PlVec3 centre, double radius) {
    return make(__func__, [&] { return BRepPrimAPI_MakeSphere(point(centre), radius).Shape(); });
}

PlShape *pl_shape_torus(PlVec3 centre, PlVec3 axis, double radius, double minor_radius) {
    return make(__func__,
                [&] { return BRepPrimAPI_MakeTorus(axes(centre, axis), radius, minor_radius).Shape(); });
}

PlShape *pl_shape_start(PlVec3 at) {
    return new PlShape{{}, point(at), point(at)};
}

PlShape *pl_shape_line_to(PlShape *wire, PlVec3 end) {
    return extend(__func__, wire, end, [&] { return BRepBuilderAPI_MakeEdge(wire->end, point(end)).Edge(); });
}

PlShape *pl_shape_arc_to(PlShape *wire, PlVec3 through, PlVec3 end) {
    return extend(__func__, wire, end, [&] {
        return BRepBuilderAPI_MakeEdge(GC_MakeArcOfCircle(wire->end, point(through), point(end)).Value())
            .Edge();
    });
}

PlShape *pl_shape_spline_to(PlShape *wire, const PlVec3 *through, int count) {
    return extend(__func__, wire, through[count - 1], [&] {
        const Handle(TColgp_HArray1OfPnt) points = new TColgp_HArray1OfPnt(1, count + 1, wire->end);
        for (int i = 0; i < count; i++)
            points->SetValue(i + 2, point(through[i]));
        GeomAPI_Interpolate spline(points, false, same_point);
        spline.Perform();
        return BRepBuilderAPI_MakeEdge(spline.Curve()).Edge();
    });
}

PlShape *pl_shape_close(PlShape *wire) {
    return pl_shape_line_to(wire, plain(wire->start));
}

PlShape *pl_shape_polyline(const PlVec3 *points, int count, double radius) {
    PlShape *wire = pl_shape_start(points[0]);
    for (int i = 1; i + 1 < count; i++)
        wire = round_corner(wire, points[i - 1], points[i], points[i + 1], radius);
    return pl_shape_line_to(wire, points[count - 1]);
}

PlShape *pl_shape_polygon(const PlVec3 *points, int count, double radius) {
    PlShape *wire = nullptr;
    for (int i = 0; i < count; i++)
        wire =
            round_corner(wire, points[(i + count - 1) % count], points[i], points[(i + 1) % count], radius);
    return pl_shape_close(wire);
}

PlShape *pl_shape_circle(PlVec3 centre, PlVec3 normal, double radius) {
    return make(__func__, [&] {
        return BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(gp_Circ(axes(centre, normal), radius)))
            .Shape();
    });
}

PlShape *pl_shape_prism(PlShape *profile, PlVec3 along) {
    return make(__func__,
                [&] { return BRepPrimAPI_MakePrism(section(profile), vector(along), true).Shape(); });
}

PlShape *pl_shape_revolve(PlShape *profile, PlVec3 origin, PlVec3 axis, double angle) {
    return make(__func__, [&] {
        const gp_Ax1 about(point(origin), direction(axis));
        return BRepPrimAPI_MakeRevol(section(profile), about, PL_RADIANS(angle), true).Shape();
    });
}

PlShape *pl_shape_sweep(PlShape *profile, PlShape *path) {
    return make(__func__, [&] {
        const bool closed = is_closed(profile);
        BRepOffsetAPI_MakePipeShell pipe(TopoDS::Wire(take(path)));
        pipe.SetTransitionMode(BRepBuilderAPI_RightCorner);
        pipe.Add(take(profile));
        pipe.Build();
        if (closed)
            pipe.MakeSolid();
        return pipe.Shape();
    });
}

PlShape *pl_shape_loft(PlShape **profiles, int count, bool ruled) {
    return make(__func__, [&] {
        BRepOffsetAPI_ThruSections loft(is_closed(profiles[0]), ruled);
        for (int i = 0; i < count; i++)
            loft.AddWire(TopoDS::Wire(take(profiles[i])));
        return loft.Shape();
    });
}

PlShape *pl_shape_widen(PlShape *profile, PlVec3 normal, double thickness) {
    std::vector<Stroke> strokes;
    for (BRepTools_WireExplorer edges(TopoDS::Wire(profile->shape)); edges.More(); edges.Next())
        strokes.push_back(trace(edges.Current(), normal));

    /* Mitre the corners. */
    for (size_t i = 1; i < strokes.size(); i++) {
        PlVec3 &before = strokes[i - 1].lefts.back(), &after = strokes[i].lefts.front();
        before = after = pl_vec_scale(pl_vec_add(before, after), 1 / (1 + pl_vec_dot(before, after)));
    }

    /* Cross the end, and draw the parallel backwards. */
    for (auto stroke = strokes.rbegin(); stroke != strokes.rend(); ++stroke) {
        std::vector<PlVec3> points;
        for (size_t i = stroke->points.size(); i-- > 0;)
            points.push_back(pl_vec_step(stroke->points[i], stroke->lefts[i], thickness));
        pl_shape_line_to(profile, points.front());
        if (stroke->type == GeomAbs_Line)
            pl_shape_line_to(profile, points.back());
        else if (stroke->type == GeomAbs_Circle)
            pl_shape_arc_to(profile, points[1], points.back());
        else
            pl_shape_spline_to(profile, &points[1], spline_points - 1);
    }
    return pl_shape_close(profile);
}
