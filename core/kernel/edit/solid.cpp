/* Ties a healed solid to the model's part, and answers questions about it. */
#include "core/kernel/edit/solid.hpp"

#include "core/kernel/convert.hpp"
#include "core/kernel/guard.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>

#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>

#include <algorithm>

using namespace pl;
using namespace pl::edit;

namespace {

/* How far a spline is continued, as a share of its face's size. */
constexpr double EXTENSION_SHARE = 0.3;

/* The nearest point of a spline is sought from the nearest of a grid with this many points a side. */
constexpr int SEED_GRID = 12;

/* That search ends after so many steps, or with one shorter than this, in millimetres. The kernel's own is
 * ten times slower for points beyond the spline's edge, which are common here. */
constexpr int FOOT_STEPS = 8;
constexpr double FOOT_ERROR = 1e-9;

double distance_to_edge(const PlPart *part, int edge, PlVec3 point) {
    const PlSpan samples = part->edges[edge].samples;
    double least = INFINITY;
    for (int i = samples.first + 1; i < samples.first + samples.count; i++) {
        const PlVec3 foot = pl_segment_project(part->samples[i - 1].point, part->samples[i].point, point);
        least = std::min(least, pl_vec_distance(foot, point));
    }
    return least;
}

/* Of the part's edges between the same two faces, the one that the kernel's edge is a piece of. */
int nearest_edge(const PlPart *part, const std::vector<int> &candidates, const TopoDS_Edge &edge) {
    if (candidates.size() == 1)
        return candidates[0];
    const BRepAdaptor_Curve curve(edge);
    const PlVec3 middle = plain(curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2));
    return *std::min_element(candidates.begin(), candidates.end(), [&](int a, int b) {
        return distance_to_edge(part, a, middle) < distance_to_edge(part, b, middle);
    });
}

void tie_faces(PlSolid &solid) {
    const PlPart *part = solid.part;
    std::unordered_map<int, int> by_number;
    PL_EACH_FACE(face, part)
        PL_EACH_IN_SPAN(i, part->faces[face].sources)
            by_number[part->sources[i]] = face;
    solid.pieces.assign(part->n_faces, {});
    solid.shells.assign(part->n_faces, 0);
    int count = 0;
    for (TopExp_Explorer shell(solid.original, TopAbs_SHELL); shell.More(); shell.Next(), count++)
        for (TopExp_Explorer piece(shell.Current(), TopAbs_FACE); piece.More(); piece.Next()) {
            const auto face = by_number.find(solid.body->tags.get(TopoDS::Face(piece.Current())).number);
            if (face == by_number.end())
                throw Standard_Failure("the solid has a face that the model lacks");
            solid.pieces[face->second].push_back(TopoDS::Face(piece.Current()));
            solid.shells[face->second] = count;
        }
}

void tie_vertices(PlSolid &solid, const TopoDS_Edge &edge, int id) {
    for (TopoDS_Iterator ends(edge); ends.More(); ends.Next()) {
        const TopoDS_Vertex &end = TopoDS::Vertex(ends.Value());
        solid.tolerance = std::max(solid.tolerance, BRep_Tool::Tolerance(end));
        for (const int vertex : solid.part->edges[id].vertices) {
            const gp_Pnt target = point(solid.part->vertices[vertex]);
            TopoDS_Vertex &best = solid.vertices[vertex];
            const double reach = best.IsNull() ? 2 * (BRep_Tool::Tolerance(end) + solid.part->tolerance)
                                               : BRep_Tool::Pnt(best).Distance(target);
            if (BRep_Tool::Pnt(end).Distance(target) < reach)
                best = end;
        }
    }
}

/* A face grows by a share of its size, and at least far enough to pass under the strips that touch it. */
double extension_of(const PlPart *part, int face) {
    const double size = pl_box_diagonal(part->faces[face].box);
    double length = EXTENSION_SHARE * size;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        const PlEdge *edge = pl_coedge_edge(part, coedge);
        if (edge->convexity == PL_EDGE_SMOOTH)
            length = std::max(
                length, std::min(size, part->faces[part->coedges[coedge].neighbour].area / edge->length));
    }
    return length;
}

/* Where the tangent plane at `uv` comes nearest to a point that is `miss` away, but within the surface. */
gp_Pnt2d step_toward(const GeomAdaptor_Surface &surface, const gp_Pnt2d &uv, const gp_Vec &miss,
                     const gp_Vec &du, const gp_Vec &dv) {
    const gp_Vec normal = du ^ dv;
    const double area = std::max(normal.SquareMagnitude(), PL_TINY * PL_TINY);
    const double u = uv.X() + miss.DotCross(dv, normal) / area, v = uv.Y() + miss.DotCross(normal, du) / area;
    return {surface.IsUPeriodic() ? u : std::clamp(u, surface.FirstUParameter(), surface.LastUParameter()),
            surface.IsVPeriodic() ? v : std::clamp(v, surface.FirstVParameter(), surface.LastVParameter())};
}

} // namespace

gp_Pnt2d Freeform::locate(const gp_Pnt &target) const {
    gp_Pnt2d uv;
    double nearest = INFINITY;
    for (const auto &[place, seed] : seeds)
        if (const double distance = seed.SquareDistance(target); distance < nearest) {
            nearest = distance;
            uv = place;
        }
    gp_Pnt at;
    gp_Vec du, dv;
    for (int step = 0; step < FOOT_STEPS; step++) {
        adaptor->D1(uv.X(), uv.Y(), at, du, dv);
        const gp_Pnt2d next = step_toward(*adaptor, uv, gp_Vec(at, target), du, dv);
        if ((du * (next.X() - uv.X()) + dv * (next.Y() - uv.Y())).Magnitude() < FOOT_ERROR)
            break;
        uv = next;
    }
    return uv;
}

void PlSolid::tie() {
    if (tied)
        return;
    if (original.IsNull())
        throw Standard_Failure("there is only the part");
    tie_faces(*this);
    std::map<std::pair<int, int>, std::vector<int>> between;
    PL_EACH_EDGE(edge, part)
        between[std::minmax(part->edges[edge].faces[0], part->edges[edge].faces[1])].push_back(edge);

    /* An edge is tied when the second of its faces is reached. */
    vertices.assign(part->n_vertices, {});
    TopTools_DataMapOfShapeInteger first_faces;
    PL_EACH_FACE(face, part)
        for (const TopoDS_Face &piece : pieces[face])
            for (TopExp_Explorer use(piece, TopAbs_EDGE); use.More(); use.Next()) {
                const TopoDS_Edge &edge = TopoDS::Edge(use.Current());
                if (!first_faces.IsBound(edge))
                    first_faces.Bind(edge, face);
                const auto candidates = between.find({first_faces(edge), face});
                if (candidates != between.end()) {
                    edges.Bind(edge, nearest_edge(part, candidates->second, edge));
                    tie_vertices(*this, edge, edges(edge));
                }
            }
    if (std::any_of(vertices.begin(), vertices.end(),
                    [](const TopoDS_Vertex &vertex) { return vertex.IsNull(); }))
        throw Standard_Failure("the model has a vertex that the solid lacks");
    tied = true;
}

const Freeform &PlSolid::freeform(int face) {
    if (const auto known = freeforms.find(face); known != freeforms.end())
        return known->second;
    tie();
    const TopoDS_Face &piece = pieces[face].at(0);
    Bnd_Box2d used;
    for (const TopoDS_Face &other : pieces[face])
        BRepTools::AddUVBounds(other, used);
    const Handle(Geom_Surface) surface =
        continued(BRep_Tool::Surface(piece), used, extension_of(part, face), part->tolerance);
    Freeform sheet{surface, new GeomAdaptor_Surface(surface), piece.Orientation() == TopAbs_REVERSED};

    double low[2], high[2];
    used.Get(low[0], low[1], high[0], high[1]);
    for (int i = 0; i < SEED_GRID; i++)
        for (int k = 0; k < SEED_GRID; k++) {
            const gp_Pnt2d uv(low[0] + (high[0] - low[0]) * (i + 0.5) / SEED_GRID,
                              low[1] + (high[1] - low[1]) * (k + 0.5) / SEED_GRID);
            sheet.seeds.emplace_back(uv, surface->Value(uv.X(), uv.Y()));
        }
    return freeforms[face] = sheet;
}

PlNode pl_solid_foot(PlSolid *solid, int face, PlVec3 target) {
    /* Where the kernel fails, the surface is nowhere near, so nothing meets it. */
    PlNode foot = {pl_vec(INFINITY, INFINITY, INFINITY)};
    const auto project = [&] {
        const Freeform &sheet = solid->freeform(face);
        const gp_Pnt2d uv = sheet.locate(point(target));
        gp_Pnt at;
        gp_Vec du, dv;
        sheet.adaptor->D1(uv.X(), uv.Y(), at, du, dv);
        foot = {plain(at), pl_vec_unit(plain(sheet.reversed ? dv ^ du : du ^ dv))};
    };
    guard(project, nullptr);
    return foot;
}

bool pl_solid_matches(PlSolid *solid) {
    return solid->original.IsNull() || guard([&] { solid->tie(); }, nullptr);
}

bool pl_solid_is_valid(const PlSolid *solid) {
    bool valid = true;
    const auto check = [&] {
        if (solid->edited.IsSame(solid->original))
            valid = !solid->original.IsNull() && BRepCheck_Analyzer(solid->original).IsValid();
        for (const TopoDS_Shape &face : solid->unchecked)
            valid = valid && is_valid(face);
    };
    return guard(check, nullptr) && valid;
}
