/* A body as the kernel's shape. */
#pragma once

#include "core/kernel/kernel.h"

#include <Geom_Surface.hxx>
#include <TopoDS_Face.hxx>
#include <gp_Trsf.hxx>

#include <atomic>
#include <unordered_map>
#include <vector>

namespace pl {

struct FaceTag {
    int number = 0; /* of its entity in the file */
    PlColour colour = 0;
};

/* The readers give each face a surface of its own, which sewing keeps. So a face is known by it. */
class FaceTags {
  public:
    FaceTag get(const TopoDS_Face &face) const;
    void set(const TopoDS_Face &face, FaceTag tag);

  private:
    std::unordered_map<const Geom_Surface *, std::pair<Handle(Geom_Surface), FaceTag>> tags;
};

} // namespace pl

struct PlKernelBody {
    TopoDS_Shape shape; /* in millimetres */
    pl::FaceTags tags;
    bool loose = false;
    double precision = 1e-4; /* what the file claims, in millimetres */
    std::vector<PlTransform> placements;
    std::atomic<int> n_references = 1;

    /* A healed copy of the shape takes its place. For motions that scale or mirror. Throws. */
    void transform(const gp_Trsf &motion, const PlJob *job);
};
