/* Carrying out an edit. The faces that it touches are made anew from their edges; all others are used as they
 * are. */
#include "core/kernel/edit/solid.hpp"

#include "core/base/sets.h"
#include "core/kernel/convert.hpp"
#include "core/kernel/guard.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_Copy.hxx>

#include <BRepCheck_Shell.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GeomProjLib.hxx>

#include <ShapeBuild_ReShape.hxx>
#include <ShapeFix_Edge.hxx>
#include <ShapeFix_Face.hxx>
#include <ShapeFix_Wire.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Solid.hxx>

#include <algorithm>

using namespace pl;
using namespace pl::edit;

namespace {

/* An edit may leave gaps this many times the part's tolerance, or the widest that the solid had. */
constexpr double MAX_GAP_RATIO = 3;

/* A tolerance is set this much wider than the gap that was measured, at this many points of a curve. */
constexpr double GAP_MARGIN = 1.5;
constexpr int GAP_POINTS = 16;

/* How closely a 2D curve is asked to follow its edge, in millimetres. */
constexpr double PROJECTION_ERROR = 1e-6;

/* Joins edges end to start. Loops that touch in a vertex, as a hole may its outline, stay apart. */
std::vector<TopoDS_Wire> make_wires(const std::vector<TopoDS_Edge> &edges) {
    std::unordered_multimap<const TopoDS_TShape *, TopoDS_Edge> leaving;
    for (const TopoDS_Edge &edge : edges)
        leaving.emplace(TopExp::FirstVertex(edge, true).TShape().get(), edge);
    const BRep_Builder builder;
    std::vector<TopoDS_Wire> wires;
    std::vector<TopoDS_Edge> path;
    std::unordered_map<const TopoDS_TShape *, size_t> passed; /* vertices, with their steps on the path */
    for (const TopoDS_Edge &first : edges) {
        const TopoDS_TShape *at = TopExp::FirstVertex(first, true).TShape().get();
        for (auto next = leaving.find(at); next != leaving.end(); next = leaving.find(at)) {
            passed[at] = path.size();
            path.push_back(next->second);
            leaving.erase(next);
            at = TopExp::LastVertex(path.back(), true).TShape().get();
            const auto met = passed.find(at);
            if (met == passed.end())
                continue;
            const size_t start = met->second;
            builder.MakeWire(wires.emplace_back());
            for (size_t i = start; i < path.size(); i++) {
                builder.Add(wires.back(), path[i]);
                passed.erase(TopExp::FirstVertex(path[i], true).TShape().get());
            }
            wires.back().Closed(true);
            path.resize(start);
        }
        if (!path.empty())
            throw Standard_Failure("a loop does not close");
    }
    return wires;
}

/* Widens an edge's tolerance to reach a plane, if one is given, and its vertices' to reach the edge. */
void cover_gaps(const TopoDS_Edge &edge, const PlSurface *plane) {
    const BRep_Builder builder;
    const BRepAdaptor_Curve curve(edge);
    const double first = curve.FirstParameter(), last = curve.LastParameter();
    const int count = curve.GetType() == GeomAbs_Line ? 1 : GAP_POINTS;
    for (int i = 0; plane && i <= count; i++)
        builder.UpdateEdge(edge,
                           GAP_MARGIN * std::abs(pl_surface_distance(
                                            plane, plain(curve.Value(first + (last - first) * i / count)))));
    for (const auto &[vertex, place] :
         {std::pair(TopExp::FirstVertex(edge), first), {TopExp::LastVertex(edge), last}})
        builder.UpdateVertex(vertex, BRep_Tool::Tolerance(edge) +
                                         GAP_MARGIN * BRep_Tool::Pnt(vertex).Distance(curve.Value(place)));
}

/* Healing gives a spline that is straight on the surface a straight 2D curve, whatever its speed. This does
 * better. */
void project_splines(const TopoDS_Face &face) {
    const Handle(Geom_Surface) surface = BRep_Tool::Surface(face);
    for (TopExp_Explorer use(face, TopAbs_EDGE); use.More(); use.Next()) {
        const TopoDS_Edge &edge = TopoDS::Edge(use.Current());
        double first, last, error = PROJECTION_ERROR;
        const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, first, last);
        if (GeomAdaptor_Curve(curve).GetType() == GeomAbs_BSplineCurve)
            if (const Handle(Geom2d_Curve) flat = GeomProjLib::Curve2d(curve, first, last, surface, error))
                BRep_Builder().UpdateEdge(edge, flat, face, Precision::Confusion());
    }
}

class Rebuilder {
  public:
    Rebuilder(PlSolid &solid, const PlSolidEdit &edit)
        : solid(solid), edit(edit), part(solid.part), afresh(solid.original.IsNull()),
          count(part->n_faces + int(edit.new_faces->len)), boundaries(count), touched(count), faces(count),
          shells(solid.shells), max_gap(MAX_GAP_RATIO * std::max(part->tolerance, solid.tolerance)) {
        if (afresh)
            start_afresh();
        else
            copy.Perform(solid.original, false);
        shells.resize(count, PL_NONE);
    }

    /* Null if a face, which is then added to `faulty`, or the whole fails. */
    TopoDS_Shape build(GArray *faulty) {
        add_new_edges();
        if (afresh)
            add_part_edges();
        else
            add_old_edges();
        for_touched(faulty, [&](int face) { return make_face(face); });
        if (faulty->len == 0)
            for_touched(faulty, [&](int face) { return finish_face(face); });
        if (faulty->len == 0)
            for_touched(faulty, [&](int face) { return check_face(face); });
        return faulty->len == 0 ? assemble() : TopoDS_Shape();
    }

    double volume_change() const {
        const gp_Pnt apex = point(pl_box_centre(part->box));
        double change = afresh ? -part->volume : 0;
        for (int face = 0; face < count; face++) {
            if (touched[face])
                change += volume_under(faces[face], apex);
            if (!afresh && face < part->n_faces && (edit.fates[face] == PL_NONE || touched[edit.fates[face]]))
                for (const TopoDS_Face &piece : solid.pieces[face])
                    change -= volume_under(piece, apex);
        }
        return change;
    }

    std::vector<TopoDS_Shape> untouched;

  private:
    PlSolid &solid;
    const PlSolidEdit &edit;
    const PlPart *part;
    bool afresh;                        /* there is no solid to start from, only the part */
    std::vector<TopoDS_Vertex> corners; /* then, the part's vertices */
    BRepBuilderAPI_Copy copy;           /* so that a failed edit leaves no mark */
    int count;
    std::vector<std::vector<TopoDS_Edge>> boundaries;
    std::vector<bool> touched;
    std::vector<TopoDS_Shape> faces;
    std::vector<int> shells;
    double max_gap;
    BRep_Builder builder;
    Handle(ShapeBuild_ReShape) changes = new ShapeBuild_ReShape;

    const PlSurface &surface_of(int face) const {
        return face < part->n_faces ? part->faces[face].surface
                                    : g_array_index(edit.new_faces, PlSurface, face - part->n_faces);
    }

    TopoDS_Shape copy_of(const TopoDS_Shape &shape) const {
        return copy.ModifiedShape(shape).Oriented(shape.Orientation());
    }

    template <typename Work> void for_touched(GArray *faulty, Work work) {
        for (int face = 0; face < count; face++) {
            bool sound = !touched[face];
            g_autoptr(GError) error = nullptr;
            if (!sound && !guard([&] { sound = work(face); }, &error))
                g_debug("face %d cannot be made: %s", face, error->message);
            if (!sound)
                g_array_append_val(faulty, face);
        }
    }

    void start_afresh() {
        corners.resize(part->n_vertices);
        for (int i = 0; i < part->n_vertices; i++)
            builder.MakeVertex(corners[i], point(part->vertices[i]), Precision::Confusion());
        g_autofree int *sets = pl_sets_new(part->n_faces);
        PL_EACH_EDGE(edge, part)
            pl_sets_join(sets, part->edges[edge].faces[0], part->edges[edge].faces[1]);
        PL_EACH_FACE(face, part) {
            shells.push_back(pl_sets_find(sets, face));
            touched[face] = edit.fates[face] == face;
        }
    }

    void add_edge(const PlEditEdge &plan, const PlVec3 *points, const std::vector<TopoDS_Vertex> &vertices) {
        const int sides[] = {edit.fates[plan.faces[0]], edit.fates[plan.faces[1]]};
        const PlSurface *const surfaces[] = {&surface_of(sides[0]), &surface_of(sides[1])};
        const TopoDS_Edge edge =
            make_edge(plan, points, surfaces, vertices[plan.vertices[0]], vertices[plan.vertices[1]]);
        cover_gaps(edge, nullptr);
        for (int side = 0; side < 2; side++) {
            boundaries[sides[side]].push_back(
                TopoDS::Edge(edge.Oriented(side ? TopAbs_REVERSED : TopAbs_FORWARD)));
            touched[sides[side]] = true;
            shells[sides[side]] = std::max(shells[sides[0]], shells[sides[1]]);
        }
    }

    void add_part_edges() {
        PL_EACH_EDGE(id, part) {
            const PlEdge &edge = part->edges[id];
            if (edit.dropped[id])
                continue;
            if (edge.curve.kind == PL_CURVE_SPLINE)
                throw Standard_Failure("only the file has this curve");
            const PlVec3 ends[] = {part->vertices[edge.vertices[0]], part->vertices[edge.vertices[1]]};
            add_edge(
                {{edge.faces[0], edge.faces[1]}, {edge.vertices[0], edge.vertices[1]}, edge.curve, {0, 2}},
                ends, corners);
        }
    }

    void add_new_edges() {
        std::vector<TopoDS_Vertex> vertices(edit.vertices->len);
        for (size_t i = 0; i < vertices.size(); i++) {
            const PlEditVertex &vertex = g_array_index(edit.vertices, PlEditVertex, i);
            if (vertex.old == PL_NONE)
                builder.MakeVertex(vertices[i], point(vertex.point), Precision::Confusion());
            else
                vertices[i] =
                    afresh ? corners[vertex.old] : TopoDS::Vertex(copy_of(solid.vertices[vertex.old]));
        }
        for (guint i = 0; i < edit.edges->len; i++) {
            const PlEditEdge &plan = g_array_index(edit.edges, PlEditEdge, i);
            add_edge(plan, &g_array_index(edit.points, PlVec3, plan.points.first), vertices);
        }
    }

    void add_old_edges() {
        PL_EACH_EDGE(edge, part)
            for (const int face : part->edges[edge].faces)
                if (edit.dropped[edge] && edit.fates[face] != PL_NONE)
                    touched[edit.fates[face]] = true;
        PL_EACH_FACE(face, part) {
            const int fate = edit.fates[face];
            for (size_t i = 0; fate != PL_NONE && touched[fate] && i < solid.pieces[face].size(); i++)
                for (TopExp_Explorer use(solid.pieces[face][i], TopAbs_EDGE); use.More(); use.Next())
                    if (const int *edge = solid.edges.Seek(use.Current()); edge && !edit.dropped[*edge])
                        boundaries[fate].push_back(TopoDS::Edge(copy_of(use.Current())));
        }
    }

    bool make_face(int id) {
        const PlSurface &surface = surface_of(id);
        const Freeform *freeform = surface.kind == PL_SURFACE_FREEFORM ? &solid.freeform(id) : nullptr;
        TopoDS_Face face;
        builder.MakeFace(face, freeform ? freeform->surface : make_surface(surface, boundaries[id]),
                         Precision::Confusion());
        if (freeform ? freeform->reversed : surface.hollow)
            face.Reverse();
        for (const TopoDS_Wire &wire : make_wires(boundaries[id]))
            builder.Add(face, wire);
        for (size_t i = 0; surface.kind == PL_SURFACE_PLANE && i < boundaries[id].size(); i++)
            cover_gaps(boundaries[id][i], &surface);
        if (id < part->n_faces)
            solid.body->tags.set(face, {0, part->faces[id].colour});
        faces[id] = face;
        return !boundaries[id].empty();
    }

    /* A curved face needs 2D curves, and a seam if it goes all round. Repairs that could hide a bad plan stay
     * off. */
    bool finish_face(int id) {
        if (surface_of(id).kind == PL_SURFACE_PLANE)
            return true;
        if (surface_of(id).kind == PL_SURFACE_FREEFORM)
            project_edges(TopoDS::Face(changes->Apply(faces[id])), solid.freeform(id));
        else
            project_splines(TopoDS::Face(changes->Apply(faces[id])));
        ShapeFix_Face fixer;
        fixer.SetContext(changes);
        fixer.Init(TopoDS::Face(changes->Apply(faces[id])));
        fixer.SetPrecision(std::max(Precision::Confusion(), solid.body->precision));
        fixer.SetMinTolerance(Precision::Confusion());
        fixer.SetMaxTolerance(max_gap);
        fixer.FixOrientationMode() = fixer.FixSmallAreaWireMode() = fixer.FixIntersectingWiresMode() = 0;
        fixer.FixLoopWiresMode() = fixer.FixSplitFaceMode() = fixer.FixAddNaturalBoundMode() = 0;
        ShapeFix_Wire &wires = *fixer.FixWireTool();
        wires.FixSmallMode() = wires.FixSelfIntersectionMode() = wires.FixNotchedEdgesMode() = 0;
        fixer.Perform();

        ShapeFix_Edge edges;
        for (TopExp_Explorer piece(changes->Apply(faces[id]), TopAbs_FACE); piece.More(); piece.Next())
            for (TopExp_Explorer use(piece.Current(), TopAbs_EDGE); use.More(); use.Next()) {
                edges.FixSameParameter(TopoDS::Edge(use.Current()));
                edges.FixVertexTolerance(TopoDS::Edge(use.Current()), TopoDS::Face(piece.Current()));
            }
        return true;
    }

    bool check_face(int id) {
        faces[id] = changes->Apply(faces[id]);
        const double gap = faces[id].IsNull() ? INFINITY : BRep_Tool::MaxTolerance(faces[id], TopAbs_VERTEX);
        const bool valid = gap <= max_gap && is_valid(faces[id]);
        if (!valid)
            g_debug("face %d is not valid, with gaps of %g", id, gap);
        return valid;
    }

    TopoDS_Shape assemble() {
        std::map<int, TopoDS_Shell> made;
        const auto add = [&](int face, const TopoDS_Shape &pieces) {
            TopoDS_Shell &shell = made[shells[face]];
            if (shell.IsNull())
                builder.MakeShell(shell);
            for (TopExp_Explorer piece(pieces, TopAbs_FACE); piece.More(); piece.Next())
                builder.Add(shell, piece.Current());
        };
        for (int face = 0; face < count; face++)
            if (touched[face])
                add(face, faces[face]);
            else if (face < part->n_faces && edit.fates[face] == face)
                for (const TopoDS_Face &piece : solid.pieces[face])
                    add(face, untouched.emplace_back(changes->Apply(copy_of(piece))));

        TopoDS_Solid whole;
        builder.MakeSolid(whole);
        for (auto &[id, shell] : made) {
            BRepCheck_Shell check(shell);
            if (check.Closed() != BRepCheck_NoError || check.Orientation() != BRepCheck_NoError)
                return {};
            shell.Closed(true);
            builder.Add(whole, shell);
        }
        return whole;
    }
};

} // namespace

bool pl_solid_edit(PlSolid *solid, const PlSolidEdit *edit, GArray *faulty, double *volume_change) {
    solid->edited = solid->original;
    solid->unchecked.clear();
    bool done = !edit;
    const auto work = [&] {
        if (!solid->original.IsNull())
            solid->tie();
        Rebuilder rebuilder(*solid, *edit);
        const TopoDS_Shape built = rebuilder.build(faulty);
        if (!built.IsNull()) {
            *volume_change = rebuilder.volume_change();
            solid->edited = built;
            solid->unchecked = rebuilder.untouched;
            done = true;
        }
    };
    if (edit)
        guard(work, nullptr);
    return done;
}
