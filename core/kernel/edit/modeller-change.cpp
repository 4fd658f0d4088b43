/* Booleans, fillets, motions and measures. */
#include "core/kernel/edit/modeller.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <BRepAlgoAPI_Defeaturing.hxx>
#include <BRepAlgoAPI_Splitter.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepFilletAPI_MakeChamfer.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepGProp.hxx>
#include <BRepLib.hxx>
#include <BRepOffset_MakeOffset.hxx>
#include <BRep_Builder.hxx>
#include <GProp_GProps.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <algorithm>
#include <random>
#include <vector>

using namespace pl;
using namespace pl::edit;

namespace {

using Shapes = std::vector<TopoDS_Shape>;

/* The relative error of volumes and areas. */
constexpr double measure_error = 1e-8;

Shapes parts_of(const TopoDS_Shape &shape, TopAbs_ShapeEnum type) {
    TopTools_IndexedMapOfShape map;
    TopExp::MapShapes(shape, type, map);
    Shapes parts;
    for (int i = 1; i <= map.Extent(); i++)
        parts.push_back(map(i));
    return parts;
}

TopoDS_Shape nearest(const Shapes &shapes, PlVec3 near) {
    const TopoDS_Shape probe = BRepBuilderAPI_MakeVertex(point(near)).Shape();
    TopoDS_Shape best;
    double least = INFINITY;
    for (const TopoDS_Shape &shape : shapes) {
        const BRepExtrema_DistShapeShape gap(probe, shape);
        if (gap.IsDone() && gap.Value() < least) {
            least = gap.Value();
            best = shape;
        }
    }
    return best;
}

/* A lone solid without the compound round it. */
TopoDS_Shape unwrap(const TopoDS_Shape &shape) {
    const Shapes solids = parts_of(shape, TopAbs_SOLID);
    return solids.size() == 1 ? solids[0] : shape;
}

template <typename Container>
Container gather(const Shapes &members, void (TopoDS_Builder::*start)(Container &) const) {
    const BRep_Builder builder;
    Container container;
    (builder.*start)(container);
    for (const TopoDS_Shape &member : members)
        builder.Add(container, member);
    return container;
}

/* The same solids, with the faces of each shell replaced by what `change` makes of them. */
template <typename Change> TopoDS_Shape change_shells(const TopoDS_Shape &shape, Change change) {
    Shapes solids;
    for (const TopoDS_Shape &solid : parts_of(shape, TopAbs_SOLID)) {
        Shapes shells;
        for (const TopoDS_Shape &shell : parts_of(solid, TopAbs_SHELL)) {
            shells.push_back(gather(change(shell), &TopoDS_Builder::MakeShell));
            shells.back().Closed(true);
        }
        solids.push_back(gather(shells, &TopoDS_Builder::MakeSolid));
    }
    return unwrap(gather(solids, &TopoDS_Builder::MakeCompound));
}

PlShape *combine(BOPAlgo_Operation operation, PlShape *shape, PlShape **tools, int count) {
    return make("Boolean operation", [&] {
        TopTools_ListOfShape arguments, others;
        arguments.Append(take(shape));
        for (int i = 0; i < count; i++)
            others.Append(take(tools[i]));
        BRepAlgoAPI_BooleanOperation boolean;
        boolean.SetOperation(operation);
        boolean.SetArguments(arguments);
        boolean.SetTools(others);
        boolean.SetNonDestructive(true);
        boolean.Build();
        ShapeUpgrade_UnifySameDomain unify(boolean.Shape());
        unify.Build();
        return unwrap(unify.Shape());
    });
}

/* The edges between two faces that do not meet smoothly. */
Shapes sharp_edges(const TopoDS_Shape &shape) {
    BRepLib::EncodeRegularity(shape, PL_SMOOTH_ANGLE);
    TopTools_IndexedDataMapOfShapeListOfShape faces;
    TopExp::MapShapesAndUniqueAncestors(shape, TopAbs_EDGE, TopAbs_FACE, faces);
    Shapes edges;
    for (int i = 1; i <= faces.Extent(); i++)
        if (faces(i).Extent() == 2 &&
            BRep_Tool::Continuity(TopoDS::Edge(faces.FindKey(i)), TopoDS::Face(faces(i).First()),
                                  TopoDS::Face(faces(i).Last())) == GeomAbs_C0)
            edges.push_back(faces.FindKey(i));
    return edges;
}

/* Calls `add(maker, solid, edge, index)` for each chosen edge that no earlier one has taken along. */
template <typename Maker, typename Add>
PlShape *dress(const char *operation, PlShape *shape, const PlVec3 *near, int count, Add add) {
    return make(operation, [&] {
        const TopoDS_Shape solid = BRepBuilderAPI_Copy(take(shape)).Shape();
        const Shapes sharp = sharp_edges(solid);
        Maker maker(solid);
        for (int i = 0; i < (count ? count : int(sharp.size())); i++) {
            const TopoDS_Edge edge = TopoDS::Edge(count ? nearest(sharp, near[i]) : sharp[i]);
            if (!maker.Contour(edge))
                add(maker, solid, edge, i);
        }
        return unwrap(maker.Shape());
    });
}

PlShape *apply(PlShape *shape, const gp_Trsf &change) {
    return must("transformation", [&] {
        shape->shape = BRepBuilderAPI_Transform(shape->shape, change, true).Shape();
        shape->start.Transform(change);
        shape->end.Transform(change);
        return shape;
    });
}

GProp_GProps mass(const PlShape *shape) {
    GProp_GProps properties;
    BRepGProp::VolumeProperties(shape->shape, properties, measure_error);
    return properties;
}

} // namespace

PlShape *pl_shape_open(PlShape *solid, const PlVec3 *near, int count) {
    return make(__func__, [&] {
        Shapes faces = parts_of(take(solid), TopAbs_FACE);
        for (int i = 0; i < count; i++)
            faces.erase(std::find(faces.begin(), faces.end(), nearest(faces, near[i])));
        return gather(faces, &TopoDS_Builder::MakeShell);
    });
}

PlShape *pl_shape_thicken(PlShape *shell, double thickness) {
    return make(__func__, [&] {
        BRepOffset_MakeOffset offset;
        offset.Initialize(take(shell), thickness, 1e-6, BRepOffset_Skin, false, false, GeomAbs_Arc, true);
        offset.MakeOffsetShape();
        TopoDS_Solid solid = TopoDS::Solid(unwrap(offset.Shape()));
        if (solid.IsNull())
            throw Standard_Failure("no solid");
        BRepLib::OrientClosedSolid(solid);
        return solid;
    });
}

PlShape *pl_shape_fuse(PlShape *shape, PlShape *other) {
    return combine(BOPAlgo_FUSE, shape, &other, 1);
}

PlShape *pl_shape_cut(PlShape *shape, PlShape *tool) {
    return combine(BOPAlgo_CUT, shape, &tool, 1);
}

PlShape *pl_shape_common(PlShape *shape, PlShape *other) {
    return combine(BOPAlgo_COMMON, shape, &other, 1);
}

PlShape *pl_shape_fuse_all(PlShape *shape, PlShape **others, int count) {
    return combine(BOPAlgo_FUSE, shape, others, count);
}

PlShape *pl_shape_cut_all(PlShape *shape, PlShape **tools, int count) {
    return combine(BOPAlgo_CUT, shape, tools, count);
}

PlShape *pl_shape_group(PlShape **shapes, int count) {
    Shapes members(count);
    std::transform(shapes, shapes + count, members.begin(), take);
    return make(__func__, [&] { return gather(members, &TopoDS_Builder::MakeCompound); });
}

PlShape *pl_shape_fillet(PlShape *shape, double radius, const PlVec3 *near, int count) {
    return dress<BRepFilletAPI_MakeFillet>(
        __func__, shape, near, count, [&](auto &maker, auto &, auto &edge, int) { maker.Add(radius, edge); });
}

PlShape *pl_shape_fillet_each(PlShape *shape, const double *radii, const PlVec3 *near, int count) {
    return dress<BRepFilletAPI_MakeFillet>(
        __func__, shape, near, count,
        [&](auto &maker, auto &, auto &edge, int i) { maker.Add(radii[i], edge); });
}

PlShape *pl_shape_fillet_variable(PlShape *shape, double start_radius, double end_radius, PlVec3 near) {
    return dress<BRepFilletAPI_MakeFillet>(
        __func__, shape, &near, 1,
        [&](auto &maker, auto &, auto &edge, int) { maker.Add(start_radius, end_radius, edge); });
}

PlShape *pl_shape_chamfer(PlShape *shape, double setback, const PlVec3 *near, int count) {
    return dress<BRepFilletAPI_MakeChamfer>(
        __func__, shape, near, count,
        [&](auto &maker, auto &, auto &edge, int) { maker.Add(setback, edge); });
}

PlShape *pl_shape_chamfer_unequal(PlShape *shape, double setback, double other_setback, PlVec3 near) {
    return dress<BRepFilletAPI_MakeChamfer>(
        __func__, shape, &near, 1, [&](auto &maker, auto &solid, auto &edge, int) {
            TopTools_IndexedDataMapOfShapeListOfShape faces;
            TopExp::MapShapesAndUniqueAncestors(solid, TopAbs_EDGE, TopAbs_FACE, faces);
            const TopTools_ListOfShape &pair = faces.FindFromKey(edge);
            maker.Add(setback, other_setback, edge, TopoDS::Face(nearest({pair.First(), pair.Last()}, near)));
        });
}

PlShape *pl_shape_move(PlShape *shape, PlVec3 shift) {
    gp_Trsf change;
    change.SetTranslation(vector(shift));
    return apply(shape, change);
}

PlShape *pl_shape_turn(PlShape *shape, PlVec3 origin, PlVec3 axis, double angle) {
    gp_Trsf change;
    change.SetRotation({point(origin), direction(axis)}, PL_RADIANS(angle));
    return apply(shape, change);
}

PlShape *pl_shape_transform(PlShape *shape, const PlTransform *transform) {
    return apply(shape, motion(*transform));
}

PlShape *pl_shape_mirror(PlShape *shape, PlVec3 origin, PlVec3 normal) {
    gp_Trsf change;
    change.SetMirror(gp_Ax2(point(origin), direction(normal)));
    return apply(shape, change);
}

PlShape *pl_shape_scale(PlShape *shape, double factor) {
    gp_Trsf change;
    change.SetScale({}, factor);
    return apply(shape, change);
}

PlShape *pl_shape_to_splines(PlShape *shape) {
    return make(__func__, [&] { return BRepBuilderAPI_NurbsConvert(take(shape), true).Shape(); });
}

PlShape *pl_shape_split_faces(PlShape *shape, PlVec3 origin, PlVec3 normal) {
    return make(__func__, [&] {
        TopTools_ListOfShape knife;
        knife.Append(BRepBuilderAPI_MakeFace(gp_Pln(point(origin), direction(normal))).Shape());
        return change_shells(take(shape), [&](const TopoDS_Shape &shell) {
            TopTools_ListOfShape arguments;
            arguments.Append(shell);
            BRepAlgoAPI_Splitter splitter;
            splitter.SetArguments(arguments);
            splitter.SetTools(knife);
            splitter.SetNonDestructive(true);
            splitter.Build();
            return parts_of(splitter.Shape(), TopAbs_FACE);
        });
    });
}

PlShape *pl_shape_shuffle_faces(PlShape *shape, guint32 seed) {
    return make(__func__, [&] {
        return change_shells(take(shape), [&](const TopoDS_Shape &shell) {
            Shapes faces = parts_of(shell, TopAbs_FACE);
            std::shuffle(faces.begin(), faces.end(), std::minstd_rand(seed));
            return faces;
        });
    });
}

PlShape *pl_shape_loosen(PlShape *shape, guint32 seed) {
    return make(__func__, [&] {
        Shapes faces = parts_of(take(shape), TopAbs_FACE);
        std::minstd_rand random(seed);
        std::shuffle(faces.begin(), faces.end(), random);
        TopoDS_Compound loose;
        BRep_Builder().MakeCompound(loose);
        for (const TopoDS_Shape &face : faces)
            BRep_Builder().Add(loose, BRepBuilderAPI_Copy(random() % 3 ? face : face.Reversed()).Shape());
        return loose;
    });
}

PlShape *pl_shape_defeature_curved(const PlShape *shape) {
    return make(__func__, [&] {
        BRepAlgoAPI_Defeaturing defeaturing;
        defeaturing.SetShape(shape->shape);
        for (const TopoDS_Shape &face : parts_of(shape->shape, TopAbs_FACE))
            if (BRepAdaptor_Surface(TopoDS::Face(face), false).GetType() != GeomAbs_Plane)
                defeaturing.AddFaceToRemove(face);
        defeaturing.Build();
        return unwrap(defeaturing.Shape());
    });
}

double pl_shape_volume(const PlShape *shape) {
    return mass(shape).Mass();
}

PlVec3 pl_shape_centroid(const PlShape *shape) {
    return plain(mass(shape).CentreOfMass());
}

double pl_shape_area(const PlShape *shape) {
    GProp_GProps properties;
    BRepGProp::SurfaceProperties(shape->shape, properties, measure_error);
    return properties.Mass();
}

int pl_shape_count_faces(const PlShape *shape) {
    return int(parts_of(shape->shape, TopAbs_FACE).size());
}

bool pl_shape_is_valid(const PlShape *shape) {
    return must(__func__, [&] { return BRepCheck_Analyzer(shape->shape).IsValid(); });
}
