#include "core/kernel/drafter.hpp"

#include "core/base/parallel.h"
#include "core/kernel/convert.hpp"
#include "core/kernel/geometry.hpp"
#include "core/kernel/guard.hpp"

#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Vertex.hxx>

#include <algorithm>
#include <atomic>
#include <map>
#include <numeric>

namespace pl {

/* How often the edges of a face whose chords cross are sampled twice as finely. */
constexpr int MAX_FINENESS = 2;
/* How far the kernel's mesher may stray, in millimetres. */
constexpr double MESHER_DEFLECTION = 0.1;

/* Runs `work` on every id, on every core. Returns how many of the calls failed inside the kernel. */
static int for_each_id(const std::vector<int> &ids, const std::function<void(int)> &work) {
    struct Task {
        const std::vector<int> &ids;
        const std::function<void(int)> &work;
        std::atomic<int> n_failed;
    } task = {ids, work, 0};
    pl_parallel_for(
        static_cast<int>(ids.size()),
        [](int i, gpointer data) {
            auto *shared = static_cast<Task *>(data);
            shared->n_failed += !guard([&] { shared->work(shared->ids[i]); }, nullptr);
        },
        &task);
    return task.n_failed;
}

static std::vector<int> ids_below(size_t count) {
    std::vector<int> ids(count);
    std::iota(ids.begin(), ids.end(), 0);
    return ids;
}

static PlDraftCoedge &coedge_at(const PlDraftFace *face, guint i) {
    return g_array_index(face->coedges, PlDraftCoedge, i);
}

Drafter::Drafter(const Source &source, const SourcePart &part, const TopoDS_Shape &shape)
    : draft(pl_draft_new(part.name.c_str())), shape(shape) {
    for (TopExp_Explorer explorer(shape, TopAbs_FACE); explorer.More(); explorer.Next()) {
        const TopoDS_Face &face = TopoDS::Face(explorer.Current());
        FaceTag tag = source.tag(face);
        PlDraftFace *piece = pl_draft_add_face(draft, {PL_SURFACE_FREEFORM});
        piece->source = tag.number;
        piece->colour = tag.colour ? tag.colour : part.colour;
        faces.push_back(face);
        for (TopoDS_Iterator wire(face); wire.More(); wire.Next())
            add_loop(wire.Value(), piece);
    }
}

Drafter::~Drafter() {
    pl_draft_free(draft);
}

TopoDS_Edge Drafter::edge(int id) const {
    return TopoDS::Edge(edges(id + 1).Oriented(TopAbs_FORWARD));
}

int Drafter::add_edge(const TopoDS_Edge &edge) {
    int id = edges.Add(edge) - 1;
    if (id == static_cast<int>(draft->edges->len)) {
        int start = vertices.Add(TopExp::FirstVertex(edge)) - 1,
            end = vertices.Add(TopExp::LastVertex(edge)) - 1;
        pl_draft_add_edge(draft, {PL_CURVE_SPLINE}, start, end, nullptr, 0);
    }
    return id;
}

/* A wire keeps its edges in no promised order, so they are chained by their vertices. */
void Drafter::add_loop(const TopoDS_Shape &wire, PlDraftFace *face) {
    std::vector<PlDraftCoedge> uses;
    for (TopoDS_Iterator child(wire); child.More(); child.Next()) {
        TopAbs_Orientation way = child.Value().Orientation();
        if (child.Value().ShapeType() == TopAbs_EDGE && (way == TopAbs_FORWARD || way == TopAbs_REVERSED) &&
            !BRep_Tool::Degenerated(TopoDS::Edge(child.Value())))
            uses.push_back({add_edge(TopoDS::Edge(child.Value())), way == TopAbs_REVERSED});
    }
    if (wire.Orientation() == TopAbs_REVERSED)
        std::reverse(uses.begin(), uses.end());

    auto start_of = [&](const PlDraftCoedge &use) {
        return pl_draft_edge(draft, use.edge)->vertices[use.reversed];
    };
    for (auto use = uses.begin(); use != uses.end(); ++use) {
        int end = pl_draft_edge(draft, use->edge)->vertices[!use->reversed];
        auto next = std::find_if(use + 1, uses.end(),
                                 [&](const PlDraftCoedge &other) { return start_of(other) == end; });
        if (next != uses.end())
            std::rotate(use + 1, next, next + 1);
        use->ends_loop = next == uses.end();
    }
    g_array_append_vals(face->coedges, uses.data(), uses.size());
}

static void replace_points(PlDraft *draft, int edge, const PlDraftPoint *points, size_t count) {
    pl_draft_edge(draft, edge)->points = {static_cast<int>(draft->points->len), static_cast<int>(count)};
    g_array_append_vals(draft->points, points, count);
}

void Drafter::sample_edges(const std::vector<int> &ids, int fineness) {
    g_autoptr(GPtrArray) samples =
        g_ptr_array_new_with_free_func(reinterpret_cast<GDestroyNotify>(g_array_unref));
    for (size_t i = 0; i < ids.size(); i++)
        g_ptr_array_add(samples, g_array_new(FALSE, FALSE, sizeof(PlDraftPoint)));
    int n_failed = for_each_id(ids_below(ids.size()), [&](int i) {
        PlDraftEdge *sampled = pl_draft_edge(draft, ids[i]);
        EdgeCurve curve(edge(ids[i]));
        if (fineness == 0)
            sampled->curve = curve.true_shape();
        PlVec3 ends[2];
        for (int end = 0; end < 2; end++)
            ends[end] = plain(BRep_Tool::Pnt(TopoDS::Vertex(vertices(sampled->vertices[end] + 1))));
        pl_tessellate_edge(&curve.piece, &sampled->curve, ends, fineness,
                           static_cast<GArray *>(samples->pdata[i]));
    });
    if (n_failed > 0)
        throw Standard_Failure("an edge has no usable curve");
    for (size_t i = 0; i < ids.size(); i++) {
        auto *points = static_cast<GArray *>(samples->pdata[i]);
        replace_points(draft, ids[i], &g_array_index(points, PlDraftPoint, 0), points->len);
    }
}

void Drafter::find_surface(int face) {
    PlDraftFace *piece = pl_draft_face(draft, face);
    piece->surface = declared_surface(faces[face], {});
    if (piece->surface.kind == PL_SURFACE_PLANE || piece->surface.kind == PL_SURFACE_CYLINDER)
        return;

    std::vector<PlVec3> boundary;
    for (guint k = 0; k < piece->coedges->len; k++) {
        const PlDraftCoedge &use = coedge_at(piece, k);
        for (int i = 1; i < pl_draft_edge(draft, use.edge)->points.count; i++)
            boundary.push_back(pl_draft_point(draft, use.edge, use.reversed, i).point);
    }
    piece->surface = declared_surface(faces[face], boundary);
    if (piece->surface.kind == PL_SURFACE_FREEFORM) {
        KernelChart freeform(faces[face]);
        piece->surface =
            pl_chart_true_surface(&freeform.chart, boundary.data(), static_cast<int>(boundary.size()));
        piece->patch = freeform.fingerprint();
    }
}

int Drafter::triangulate_face(int face) {
    PlDraftFace *piece = pl_draft_face(draft, face);
    if (piece->surface.kind == PL_SURFACE_FREEFORM) {
        KernelChart freeform(faces[face]);
        return pl_tessellate_face(draft, piece, &freeform.chart);
    }
    PlChart chart = pl_chart_for_face(draft, piece);
    return pl_tessellate_face(draft, piece, &chart);
}

static void reverse_loops(PlDraftFace *face) {
    PlDraftCoedge *uses = &coedge_at(face, 0);
    for (guint first = 0, last = 0; last < face->coedges->len; last++) {
        uses[last].reversed = !uses[last].reversed;
        if (!uses[last].ends_loop)
            continue;
        uses[last].ends_loop = false;
        std::reverse(uses + first, uses + last + 1);
        uses[last].ends_loop = true;
        first = last + 1;
    }
}

/* Some exporters write faces whose normal and loops disagree. The loops are right if they run against those
 * of the sound neighbours, and otherwise the normal is. */
void Drafter::mend_backward_faces(std::vector<int> &results) {
    std::vector<int> backward, sound_way(edges.Size());
    for (int face = 0; face < static_cast<int>(faces.size()); face++) {
        const PlDraftFace *piece = pl_draft_face(draft, face);
        if (results[face] == PL_TESSELLATE_BACKWARD)
            backward.push_back(face);
        for (guint k = 0; k < piece->coedges->len && results[face] != PL_TESSELLATE_BACKWARD; k++)
            sound_way[coedge_at(piece, k).edge] += coedge_at(piece, k).reversed ? -1 : 1;
    }
    for_each_id(backward, [&](int face) {
        PlDraftFace *piece = pl_draft_face(draft, face);
        int agreement = 0;
        for (guint k = 0; k < piece->coedges->len; k++)
            agreement += sound_way[coedge_at(piece, k).edge] * (coedge_at(piece, k).reversed ? -1 : 1);
        if (agreement > 0) {
            reverse_loops(piece);
        } else {
            faces[face].Reverse();
            find_surface(face);
        }
        results[face] = triangulate_face(face);
    });
}

/* Samples the curved edges of the unsound faces more finely, and returns all the faces of those edges. */
std::vector<int> Drafter::refine_edges(const std::vector<int> &results, int fineness) {
    std::vector<bool> finer(edges.Size());
    std::vector<int> finer_ids, touched;
    for (int face = 0; face < static_cast<int>(faces.size()); face++) {
        const PlDraftFace *piece = pl_draft_face(draft, face);
        for (guint k = 0; k < piece->coedges->len && results[face] != PL_TESSELLATE_DONE; k++) {
            int id = coedge_at(piece, k).edge;
            if (!finer[id] && pl_draft_edge(draft, id)->curve.kind != PL_CURVE_LINE) {
                finer[id] = true;
                finer_ids.push_back(id);
            }
        }
    }
    sample_edges(finer_ids, fineness);
    for (int face = 0; face < static_cast<int>(faces.size()); face++) {
        const PlDraftFace *piece = pl_draft_face(draft, face);
        const PlDraftCoedge *uses = &coedge_at(piece, 0);
        if (std::any_of(uses, uses + piece->coedges->len,
                        [&](const PlDraftCoedge &use) { return finer[use.edge]; }))
            touched.push_back(face);
    }
    return touched;
}

int Drafter::triangulate(const PlJob *job) {
    sample_edges(ids_below(edges.Size()), 0);

    /* The faces with the most edges go first, so that no core is left alone with one at the end. */
    std::vector<int> pending = ids_below(faces.size()), results(faces.size());
    std::stable_sort(pending.begin(), pending.end(), [&](int a, int b) {
        return pl_draft_face(draft, a)->coedges->len > pl_draft_face(draft, b)->coedges->len;
    });
    for (int fineness = 0; !pending.empty(); fineness++) {
        for_each_id(pending, [&](int face) {
            results[face] = PL_TESSELLATE_FAILED;
            if (pl_job_cancelled(job, nullptr))
                return;
            if (fineness == 0)
                find_surface(face);
            results[face] = triangulate_face(face);
        });
        if (fineness == MAX_FINENESS || pl_job_cancelled(job, nullptr))
            break;
        if (fineness == 0)
            mend_backward_faces(results);
        pending = refine_edges(results, fineness + 1);
    }
    return static_cast<int>(std::count_if(results.begin(), results.end(),
                                          [](int result) { return result >= PL_TESSELLATE_FAILED; }));
}

/* Also takes the points of the face's edges from the mesher, so that they match the triangles. */
bool Drafter::copy_triangulation(int face, std::vector<bool> &edge_done) {
    TopLoc_Location location;
    Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(faces[face], location);
    if (!mesh || mesh->NbTriangles() == 0)
        return false;

    PlDraftFace *piece = pl_draft_face(draft, face);
    KernelChart freeform(faces[face]);
    for (int i = 1; i <= mesh->NbNodes(); i++) {
        PlNode node = {plain(mesh->Node(i).Transformed(location))};
        node.normal =
            freeform.chart.evaluate(&freeform.chart, {mesh->UVNode(i).X(), mesh->UVNode(i).Y()}).normal;
        g_array_append_val(piece->nodes, node);
    }
    bool reversed = faces[face].Orientation() == TopAbs_REVERSED;
    for (int i = 1; i <= mesh->NbTriangles(); i++) {
        const Poly_Triangle &corners = mesh->Triangle(i);
        PlTriangle triangle = {{corners(1) - 1, corners(2 + reversed) - 1, corners(3 - reversed) - 1}};
        g_array_append_val(piece->triangles, triangle);
    }

    for (guint k = 0; k < piece->coedges->len; k++) {
        int id = coedge_at(piece, k).edge;
        Handle(Poly_PolygonOnTriangulation) polygon =
            BRep_Tool::PolygonOnTriangulation(edge(id), mesh, location);
        if (edge_done[id] || !polygon || !polygon->HasParameters())
            continue;
        EdgeCurve curve(edge(id));
        std::vector<PlDraftPoint> points;
        for (int i = 1; i <= polygon->NbNodes(); i++)
            points.push_back({g_array_index(piece->nodes, PlNode, polygon->Node(i) - 1).point,
                              curve.piece.evaluate(polygon->Parameter(i), curve.piece.data).tangent});
        replace_points(draft, id, points.data(), points.size());
        edge_done[id] = true;
    }
    return true;
}

int Drafter::mesh_in_kernel() {
    sample_edges(ids_below(edges.Size()), 0);
    for_each_id(ids_below(faces.size()), [&](int face) { find_surface(face); });
    BRepMesh_IncrementalMesh mesher(shape, MESHER_DEFLECTION, false, 2 * PL_CHORD_ANGLE, false);

    std::vector<bool> edge_done(edges.Size());
    std::vector<int> left;
    for (int face = 0; face < static_cast<int>(faces.size()); face++)
        if (!copy_triangulation(face, edge_done))
            left.push_back(face);
    for_each_id(left, [&](int face) { triangulate_face(face); });
    return static_cast<int>(std::count_if(
        left.begin(), left.end(), [&](int face) { return pl_draft_face(draft, face)->triangles->len == 0; }));
}

} // namespace pl
