/* The kernel's curves and surfaces as ours. Making one may throw. Each point is found under a guard of its
 * own, so that the code which asks for it runs under none. One thread may use one at a time. */
#pragma once

#include "core/model/brep/brep.h"

#include <BRepAdaptor_Curve.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

namespace pl {

/* From the edge's first vertex to its last. */
struct EdgeCurve : PlParamCurve {
    explicit EdgeCurve(const TopoDS_Edge &edge);
    EdgeCurve(const EdgeCurve &) = delete;

    BRepAdaptor_Curve adaptor;
    mutable bool faulted = false;
};

struct FaceSurface : PlParamSurface {
    explicit FaceSurface(const TopoDS_Face &face);
    FaceSurface(const FaceSurface &) = delete;

    GeomAdaptor_Surface adaptor;
    PlCarrier carrier;
    mutable bool faulted = false;
};

} // namespace pl
