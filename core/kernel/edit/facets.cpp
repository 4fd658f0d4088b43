/* A part that is only triangles, as a shape that can be written beside the solids. */
#include "core/kernel/edit/solid.hpp"

#include "core/kernel/convert.hpp"

#include <BRep_Builder.hxx>
#include <Geom_Plane.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Wire.hxx>

#include <array>

namespace pl::edit {
namespace {

using Place = std::array<double, 3>;

/* Makes each vertex and edge once. */
class Net {
  public:
    TopoDS_Shape edge(PlVec3 from, PlVec3 to) {
        const Place start = {from.x, from.y, from.z}, end = {to.x, to.y, to.z};
        if (end < start)
            return edge(to, from).Reversed();
        TopoDS_Edge &made = edges[{start, end}];
        const PlVec3 ends[] = {from, to};
        if (made.IsNull())
            made = make_edge({{}, {}, {PL_CURVE_LINE}, {0, 2}}, ends, nullptr, vertex(start), vertex(end));
        return made;
    }

  private:
    std::map<Place, TopoDS_Vertex> vertices;
    std::map<std::pair<Place, Place>, TopoDS_Edge> edges;

    const TopoDS_Vertex &vertex(const Place &place) {
        TopoDS_Vertex &made = vertices[place];
        if (made.IsNull())
            BRep_Builder().MakeVertex(made, {place[0], place[1], place[2]}, Precision::Confusion());
        return made;
    }
};

} // namespace

TopoDS_Shape make_facets(const PlPart *part, FaceTags &tags) {
    const BRep_Builder builder;
    Net net;
    TopoDS_Shell shell;
    builder.MakeShell(shell);
    PL_EACH_FACE(face, part)
        PL_EACH_TRIANGLE(triangle, part, face) {
            const auto corner = [&](int i) {
                return part->nodes[part->triangles[triangle].nodes[i % 3]].point;
            };
            const PlVec3 normal =
                pl_vec_cross(pl_vec_sub(corner(1), corner(0)), pl_vec_sub(corner(2), corner(0)));
            if (pl_vec_length(normal) <= PL_TINY)
                continue;
            TopoDS_Wire wire;
            builder.MakeWire(wire);
            for (int i = 0; i < 3; i++)
                builder.Add(wire, net.edge(corner(i), corner(i + 1)));
            TopoDS_Face facet;
            builder.MakeFace(facet, new Geom_Plane(point(corner(0)), direction(normal)),
                             Precision::Confusion());
            builder.Add(facet, wire);
            builder.Add(shell, facet);
            tags.set(facet, {0, part->faces[face].colour});
        }
    shell.Closed(part->closed);
    if (!part->closed)
        return shell;
    TopoDS_Solid solid;
    builder.MakeSolid(solid);
    builder.Add(solid, shell);
    return solid;
}

} // namespace pl::edit
