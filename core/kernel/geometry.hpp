/* The kernel's curves and surfaces as the model's. */
#pragma once

#include "core/model/tessellate/tessellate.h"

#include <BRepAdaptor_Curve.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

#include <vector>

class ShapeAnalysis_Surface;

namespace pl {

/* An edge's 3D curve, running from its first vertex to its last. */
class EdgeCurve {
  public:
    explicit EdgeCurve(const TopoDS_Edge &edge);
    EdgeCurve(const EdgeCurve &) = delete;

    PlCurvePiece piece;
    PlCurve true_shape() const;

  private:
    BRepAdaptor_Curve curve;
};

/* The face's surface where the kernel already has it as a plane, cylinder, cone, sphere or torus, else
 * freeform. The boundary tells which half of a cone is meant, and whether a torus's spindle is. */
PlSurface declared_surface(const TopoDS_Face &face, const std::vector<PlVec3> &boundary);

/* A chart of any surface, through the kernel. One thread may use it at a time. */
class KernelChart {
  public:
    explicit KernelChart(const TopoDS_Face &face);
    KernelChart(const KernelChart &) = delete;
    ~KernelChart();

    PlChart chart;

    /* A number above zero that is the same for faces on equal surfaces, with the material on the same side.
     */
    int fingerprint() const;

  private:
    GeomAdaptor_Surface surface;
    Handle(ShapeAnalysis_Surface) projector;
    std::vector<std::pair<PlVec2, PlVec3>> seeds;

    PlVec2 bring_in(PlVec2 uv) const;
    PlNode evaluate(PlVec2 uv) const;
    double descend(PlVec3 target, PlVec2 &uv) const;
    PlVec2 nearest_seed(PlVec3 point);
    PlVec2 locate(PlVec3 target, const PlVec2 *near);
};

} // namespace pl
