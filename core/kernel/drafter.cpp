/* From one of the kernel's shapes to a draft, with our triangles or with its own. */
#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/kernel/body.hpp"
#include "core/kernel/convert.hpp"
#include "core/kernel/geometry.hpp"
#include "core/kernel/guard.hpp"
#include "core/model/tessellate/tessellate.h"

#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Vertex.hxx>

#include <algorithm>
#include <array>
#include <deque>
#include <utility>

namespace pl {
namespace {

/* How far the kernel's mesher may stray, in millimetres. */
constexpr double MESHER_DEFLECTION = 0.1;
/* So an even arc over one of its chords is no higher than this, with a little to spare. */
constexpr double WIDEST_SAGITTA = 1.25 * MESHER_DEFLECTION;

struct Face {
    TopoDS_Face shape;
    FaceTag tag;
    std::vector<std::vector<PlDraftCoedge>> wires;
};

/* All that a draft needs of a shape, taken out under one guard. */
class Topology {
  public:
    std::vector<PlVec3> points;
    std::vector<std::array<int, 2>> ends;
    std::deque<EdgeCurve> curves;
    std::deque<FaceSurface> surfaces;
    std::vector<Face> faces;

    void read(const PlKernelBody &body) {
        for (TopExp_Explorer explorer(body.shape, TopAbs_FACE); explorer.More(); explorer.Next()) {
            const TopoDS_Face &face = TopoDS::Face(explorer.Current());
            surfaces.emplace_back(face);
            faces.push_back({face, body.tags.get(face), {}});
            for (TopoDS_Iterator wire(face); wire.More(); wire.Next())
                faces.back().wires.push_back(read_wire(wire.Value()));
        }
    }

    TopoDS_Edge edge(int id) const {
        return TopoDS::Edge(edges(id + 1).Oriented(TopAbs_FORWARD));
    }

    bool faulted() const {
        const auto has_faulted = [](const auto &geometry) { return geometry.faulted; };
        return std::any_of(curves.begin(), curves.end(), has_faulted) ||
               std::any_of(surfaces.begin(), surfaces.end(), has_faulted);
    }

  private:
    TopTools_IndexedMapOfShape edges, vertices;

    int add_vertex(const TopoDS_Vertex &vertex) {
        const int id = vertices.Add(vertex) - 1;
        if (id == static_cast<int>(points.size()))
            points.push_back(plain(BRep_Tool::Pnt(vertex)));
        return id;
    }

    int add_edge(const TopoDS_Edge &use) {
        const int id = edges.Add(use) - 1;
        if (id == static_cast<int>(curves.size())) {
            ends.push_back({add_vertex(TopExp::FirstVertex(use)), add_vertex(TopExp::LastVertex(use))});
            curves.emplace_back(edge(id));
        }
        return id;
    }

    std::vector<PlDraftCoedge> read_wire(const TopoDS_Shape &wire) {
        std::vector<PlDraftCoedge> uses;
        for (TopoDS_Iterator child(wire); child.More(); child.Next()) {
            const TopAbs_Orientation way = child.Value().Orientation();
            if (child.Value().ShapeType() == TopAbs_EDGE &&
                (way == TopAbs_FORWARD || way == TopAbs_REVERSED) &&
                !BRep_Tool::Degenerated(TopoDS::Edge(child.Value())))
                uses.push_back({add_edge(TopoDS::Edge(child.Value())), way == TopAbs_REVERSED});
        }
        if (wire.Orientation() == TopAbs_REVERSED)
            std::reverse(uses.begin(), uses.end());
        return uses;
    }
};

void fill(PlBrep *brep, const Topology &topology) {
    for (const PlVec3 &point : topology.points)
        pl_brep_add_vertex(brep, point);
    for (size_t id = 0; id < topology.curves.size(); id++) {
        const EdgeCurve &curve = topology.curves[id];
        pl_brep_add_edge(brep, {&curve, curve.range.low, curve.range.high}, topology.ends[id][0],
                         topology.ends[id][1]);
    }
    for (size_t id = 0; id < topology.faces.size(); id++) {
        PlDraftFace *face = pl_brep_add_face(brep, topology.surfaces[id].carrier);
        face->source = topology.faces[id].tag.number;
        face->colour = topology.faces[id].tag.colour;
        for (const std::vector<PlDraftCoedge> &wire : topology.faces[id].wires) {
            const guint first = face->coedges->len;
            g_array_append_vals(face->coedges, wire.data(), wire.size());
            pl_brep_close_loop(brep, face, first);
        }
    }
}

/* What the kernel's mesher made of one face. */
struct Patch {
    std::vector<std::pair<PlVec3, PlVec2>> nodes;
    std::vector<PlTriangle> triangles;
    std::vector<std::pair<int, std::vector<std::pair<int, double>>>>
        edges; /* with their nodes and parameters */

    void read(const Topology &topology, const Face &face) {
        TopLoc_Location location;
        const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face.shape, location);
        if (!mesh)
            return;
        for (int i = 1; i <= mesh->NbNodes(); i++)
            nodes.emplace_back(plain(mesh->Node(i).Transformed(location)),
                               pl_vec2(mesh->UVNode(i).X(), mesh->UVNode(i).Y()));
        const bool reversed = face.shape.Orientation() == TopAbs_REVERSED;
        for (int i = 1; i <= mesh->NbTriangles(); i++) {
            const Poly_Triangle &corners = mesh->Triangle(i);
            triangles.push_back({{corners(1) - 1, corners(2 + reversed) - 1, corners(3 - reversed) - 1}});
        }
        for (const std::vector<PlDraftCoedge> &wire : face.wires)
            for (const PlDraftCoedge &use : wire)
                read_edge(use.edge,
                          BRep_Tool::PolygonOnTriangulation(topology.edge(use.edge), mesh, location));
    }

    void read_edge(int edge, const Handle(Poly_PolygonOnTriangulation) & polygon) {
        if (!polygon || !polygon->HasParameters() || polygon->NbNodes() < 2)
            return;
        edges.push_back({edge, {}});
        for (int i = 1; i <= polygon->NbNodes(); i++)
            edges.back().second.emplace_back(polygon->Node(i) - 1, polygon->Parameter(i));
    }
};

/* Measures take each chord for an even arc. The mesher may run one from far along a straight into a bend. */
bool has_even_chords(const PlDraft *draft, int edge) {
    for (int i = 1; i < pl_draft_edge(draft, edge)->points.count; i++) {
        const PlDraftPoint a = pl_draft_point(draft, edge, false, i - 1),
                           b = pl_draft_point(draft, edge, false, i);
        if (pl_vec_distance(a.point, b.point) * pl_vec_angle(a.tangent, b.tangent) / 8 > WIDEST_SAGITTA)
            return false;
    }
    return true;
}

/* Also takes the points of the face's edges from the mesher, so that they match the triangles. Returns
 * whether those can be trusted. */
bool copy_patch(PlBrep *brep, int id, const Patch &patch, std::vector<bool> &edge_done) {
    PlDraft *draft = brep->draft;
    PlDraftFace *face = pl_draft_face(draft, id);
    g_auto(PlChart) chart =
        pl_chart_for_surface(pl_brep_carrier(brep, id)->freeform, pl_brep_carrier(brep, id)->reversed);
    for (const auto &[point, uv] : patch.nodes) {
        const PlNode node = {point, chart.evaluate(&chart, uv).normal};
        g_array_append_val(face->nodes, node);
    }
    g_array_append_vals(face->triangles, patch.triangles.data(), patch.triangles.size());
    bool sound = true;
    for (const auto &[edge, stops] : patch.edges) {
        if (edge_done[edge])
            continue;
        edge_done[edge] = true;

        pl_draft_edge(draft, edge)->points = {static_cast<int>(draft->points->len),
                                              static_cast<int>(stops.size())};
        for (const auto &[node, t] : stops) {
            const PlDraftPoint point = {
                patch.nodes[node].first,
                pl_vec_unit(pl_param_curve_at(pl_brep_piece(brep, edge)->curve, t).velocity)};
            g_array_append_val(draft->points, point);
        }
        sound = sound && has_even_chords(draft, edge);
    }
    return sound;
}

bool mesh_in_kernel(PlBrep *brep, const PlKernelBody &body, const Topology &topology, const PlJob *job,
                    int *n_faulty, GError **error) {
    std::vector<Patch> patches(topology.faces.size());
    const auto mesh = [&] {
        IMeshTools_Parameters parameters;
        parameters.Deflection = MESHER_DEFLECTION;
        parameters.Angle = 2 * PL_CHORD_ANGLE;
        const BRepMesh_IncrementalMesh mesher(body.shape, parameters, Interrupter(job).range());
        for (size_t id = 0; id < patches.size(); id++)
            patches[id].read(topology, topology.faces[id]);
    };
    if (!guard(mesh, error))
        return false;

    pl_brep_find_shapes(brep, job);
    std::vector<bool> edge_done(topology.curves.size());
    for (int id = 0; id < static_cast<int>(patches.size()); id++)
        if (!patches[id].triangles.empty())
            *n_faulty += !copy_patch(brep, id, patches[id], edge_done);
    for (int id = 0; id < static_cast<int>(patches.size()) && !pl_job_cancelled(job, nullptr); id++)
        if (patches[id].triangles.empty())
            pl_brep_triangulate_face(brep, id);
    return true;
}

} // namespace
} // namespace pl

PlDraft *pl_kernel_draft(PlKernelBody *body, PlMesher mesher, const PlJob *job, int *n_faulty,
                         GError **error) {
    pl::Topology topology;
    if (!pl::guard([&] { topology.read(*body); }, error))
        return nullptr;
    g_auto(PlBrep) brep = pl_brep_new();
    pl::fill(&brep, topology);
    *n_faulty = mesher == PL_MESHER_OWN ? pl_brep_triangulate(&brep, job) : 0;
    if ((mesher == PL_MESHER_KERNEL && !pl::mesh_in_kernel(&brep, *body, topology, job, n_faulty, error)) ||
        pl_job_cancelled(job, error))
        return nullptr;
    if (!topology.faulted())
        return std::exchange(brep.draft, nullptr);
    g_set_error(error, PL_ERROR, PL_ERROR_KERNEL, _("the geometry kernel failed (%s)"),
                _("none of its faces can be drawn"));
    return nullptr;
}
