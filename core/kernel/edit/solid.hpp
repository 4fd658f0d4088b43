/* One healed solid, with its faces, edges and vertices tied to the model's. */
#pragma once

#include "core/kernel/body.hpp"
#include "core/kernel/edit/edit.h"

#include <Bnd_Box2d.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <TopTools_DataMapOfShapeInteger.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Vertex.hxx>

#include <map>

namespace pl::edit {

/* A freeform face's surface, continued past its edges. */
struct Freeform {
    Handle(Geom_Surface) surface;
    Handle(GeomAdaptor_Surface) adaptor;
    bool reversed;
    std::vector<std::pair<gp_Pnt2d, gp_Pnt>> seeds; /* spread over the face */

    /* The parameters of the point that is nearest to `target`. */
    gp_Pnt2d locate(const gp_Pnt &target) const;
};

} // namespace pl::edit

struct PlSolid {
    PlKernelBody *body;
    const PlPart *part;
    TopoDS_Shape original; /* null where edits start from the part alone */
    TopoDS_Shape edited;
    std::vector<TopoDS_Shape> unchecked; /* the faces of `edited` that its edit left alone */

    /* Filled by tie(). */
    bool tied = false;
    std::vector<std::vector<TopoDS_Face>> pieces; /* of each of the part's faces */
    std::vector<int> shells;                      /* that holds each of them */
    TopTools_DataMapOfShapeInteger edges;         /* to the part's; seams and splits are left out */
    std::vector<TopoDS_Vertex> vertices;
    double tolerance = 0; /* the widest of its vertices' */

    std::map<int, pl::edit::Freeform> freeforms;

    /* Throws if the solid is not the part's. */
    void tie();
    const pl::edit::Freeform &freeform(int face);
};

namespace pl::edit {

/* A copy of a surface. A spline grows by about `length` on every open side, and any other is just freed of
 * its bounds. `used` holds the parameters of its faces, which stay as they are. */
Handle(Geom_Surface)
    continued(Handle(Geom_Surface) surface, const Bnd_Box2d &used, double length, double tolerance);

/* Whether each of some faces is valid by itself. */
bool is_valid(const TopoDS_Shape &faces);

/* One flat face for each of the part's triangles, tagged with its colour. */
TopoDS_Shape make_facets(const PlPart *part, FaceTags &tags);

/* The signed volume of the cone from `apex` over some faces. */
double volume_under(const TopoDS_Shape &faces, const gp_Pnt &apex);

/* An edge from a planned one, exact wherever it is a line or a conic. */
TopoDS_Edge make_edge(const PlEditEdge &plan, const PlVec3 *points, const PlSurface *const sides[2],
                      const TopoDS_Vertex &start, const TopoDS_Vertex &end);

/* Gives each edge of a freeform face its 2D curve, unless the surface is closed. */
void project_edges(const TopoDS_Face &face, const Freeform &sheet);

/* The kernel's form of a true surface, with its seam away from the boundary where that is possible. Its own
 * normal points out of the material unless `surface` is hollow. */
Handle(Geom_Surface) make_surface(const PlSurface &surface, const std::vector<TopoDS_Edge> &boundary);

} // namespace pl::edit
