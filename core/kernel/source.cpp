#include "core/kernel/source.hpp"

#include "core/kernel/guard.hpp"
#include "core/kernel/products.hpp"

#include <BRep_Tool.hxx>
#include <ShapeBuild_ReShape.hxx>
#include <ShapeExtend.hxx>
#include <ShapeFix_Face.hxx>
#include <ShapeFix_Shape.hxx>
#include <ShapeFix_Wire.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

namespace pl {

/* The widest gap that healing may bridge, in millimetres: the kernel's own default for reading. */
constexpr double WIDEST_GAP = 1;

static const Handle(Geom_Surface) & surface_of(const TopoDS_Face &face) {
    TopLoc_Location location;
    return BRep_Tool::Surface(face, location);
}

FaceTag Source::tag(const TopoDS_Face &face) const {
    std::lock_guard lock(tags_mutex);
    auto found = tags.find(surface_of(face));
    return found == tags.end() ? FaceTag() : found->second;
}

FaceTag &Source::edit_tag(const TopoDS_Face &face) {
    return tags[surface_of(face)];
}

bool read_source(const PlKernelInput &input, Source &source, const PlJob *job, GError **error) {
    auto lock = lock_kernel();
    auto read = [&] {
        ShapeExtend::Init();
        ShapeLabels labels;
        auto roots = input.format == PL_KERNEL_STEP ? read_step(input.text, source, labels, job)
                                                    : read_iges(input.text, source, job);
        add_products(roots, labels, input.name, source);
    };
    return !pl_job_cancelled(job, error) && guard(read, error) && !pl_job_cancelled(job, error);
}

TopoDS_Shape Source::heal(const TopoDS_Shape &shape) const {
    std::vector<std::pair<TopoDS_Shape, FaceTag>> before;
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
        before.emplace_back(face.Current(), tag(TopoDS::Face(face.Current())));

    Handle(ShapeFix_Shape) fixer = new ShapeFix_Shape(shape);
    fixer->SetPrecision(precision);
    fixer->SetMinTolerance(Precision::Confusion());
    fixer->SetMaxTolerance(WIDEST_GAP);
    fixer->FixSolidTool()->CreateOpenSolidMode() = false;
    fixer->FixWireTool()->FixSameParameterMode() = 0;
    fixer->Perform();

    /* A face that gains a seam may come back on another surface. */
    for (const auto &[face, own] : before) {
        for (TopExp_Explorer piece(fixer->Context()->Apply(face), TopAbs_FACE); piece.More(); piece.Next()) {
            Handle(Geom_Surface) surface = surface_of(TopoDS::Face(piece.Current()));
            std::lock_guard lock(tags_mutex);
            tags.emplace(surface, own);
        }
    }
    return fixer->Shape();
}

} // namespace pl
