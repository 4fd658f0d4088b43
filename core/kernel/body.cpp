/* Healing and sewing. */
#include "core/kernel/body.hpp"

#include "core/kernel/convert.hpp"
#include "core/kernel/guard.hpp"
#include "core/model/brep/brep.h"
#include "core/model/loose.h"

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom_SphericalSurface.hxx>
#include <ShapeBuild_ReShape.hxx>
#include <ShapeFix_Face.hxx>
#include <ShapeFix_Shape.hxx>
#include <ShapeFix_Wire.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_MapOfOrientedShape.hxx>
#include <TopoDS.hxx>

#include <algorithm>
#include <map>
#include <memory>

namespace pl {
namespace {

const Handle(Geom_Surface) & surface_of(const TopoDS_Face &face) {
    TopLoc_Location location;
    return BRep_Tool::Surface(face, location);
}

/* Whether a face has so many loops that what healing does to the whole face for each of them would tell. */
bool has_crowded_face(const TopoDS_Shape &shape) {
    constexpr int MANY_LOOPS = 64;
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
        if (face.Current().NbChildren() > MANY_LOOPS)
            return true;
    return false;
}

Handle(ShapeFix_Shape) fix(const TopoDS_Shape &shape, double precision, bool turn_loops, const PlJob *job) {
    Handle(ShapeFix_Shape) fixer = new ShapeFix_Shape(shape);
    fixer->SetPrecision(precision);
    fixer->SetMinTolerance(Precision::Confusion());
    fixer->SetMaxTolerance(PL_WIDEST_GAP);
    fixer->FixSolidTool()->CreateOpenSolidMode() = false;
    fixer->FixWireTool()->FixSameParameterMode() = 0;
    fixer->FixWireTool()->FixNonAdjacentIntersectingEdgesMode() = has_crowded_face(shape) ? 0 : -1;
    fixer->FixFaceTool()->FixOrientationMode() = turn_loops ? -1 : 0;
    fixer->Perform(Interrupter(job).range());
    return fixer;
}

/* On a ball a loop bounds two regions, and only its direction tells which is meant. Whether healing has
 * turned such a loop round. */
bool has_turned_ball(const TopoDS_Shape &face, const Handle(ShapeBuild_ReShape) & changes) {
    if (!surface_of(TopoDS::Face(face))->IsKind(STANDARD_TYPE(Geom_SphericalSurface)))
        return false;
    TopTools_MapOfOrientedShape uses;
    for (TopExp_Explorer piece(changes->Apply(face), TopAbs_FACE); piece.More(); piece.Next())
        for (TopExp_Explorer use(piece.Current().Oriented(TopAbs_FORWARD), TopAbs_EDGE); use.More();
             use.Next())
            uses.Add(use.Current());
    for (TopExp_Explorer old(face.Oriented(TopAbs_FORWARD), TopAbs_EDGE); old.More(); old.Next())
        for (TopExp_Explorer use(changes->Apply(old.Current()), TopAbs_EDGE); use.More(); use.Next())
            if (!uses.Contains(use.Current()) && uses.Contains(use.Current().Reversed()))
                return true;
    return false;
}

/* It changes the given shape too. */
TopoDS_Shape heal(PlKernelBody &body, const TopoDS_Shape &shape, const PlJob *job) {
    std::vector<std::pair<TopoDS_Shape, FaceTag>> before;
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
        before.emplace_back(face.Current(), body.tags.get(TopoDS::Face(face.Current())));
    Handle(ShapeFix_Shape) fixer = fix(shape, body.precision, true, job);
    if (std::any_of(before.begin(), before.end(),
                    [&](const auto &face) { return has_turned_ball(face.first, fixer->Context()); }))
        fixer = fix(shape, body.precision, false, job);

    /* A face that gains a seam may come back on another surface. */
    for (const auto &[face, tag] : before)
        for (TopExp_Explorer piece(fixer->Context()->Apply(face), TopAbs_FACE); piece.More(); piece.Next())
            body.tags.set(TopoDS::Face(piece.Current()), tag);
    return fixer->Shape();
}

int group_of(const PlKernelBody &body, const TopoDS_Shape &shape, GHashTable *groups) {
    const TopExp_Explorer face(shape, TopAbs_FACE);
    if (!groups || !face.More())
        return 0;
    const int number = body.tags.get(TopoDS::Face(face.Current())).number;
    return GPOINTER_TO_INT(g_hash_table_lookup(groups, GINT_TO_POINTER(number)));
}

TopoDS_Shape heal_and_sew(PlKernelBody &body, GHashTable *groups, const PlJob *job) {
    TopoDS_Compound whole;
    BRep_Builder().MakeCompound(whole);
    std::map<int, std::vector<TopoDS_Shape>> open;
    for (const TopAbs_ShapeEnum type : {TopAbs_SHELL, TopAbs_FACE}) {
        TopExp_Explorer piece(body.shape, type, type == TopAbs_FACE ? TopAbs_SHELL : TopAbs_SHAPE);
        for (; piece.More() && !pl_job_cancelled(job, nullptr); piece.Next()) {
            const TopoDS_Shape healed = heal(body, piece.Current(), job);
            if (type == TopAbs_SHELL && BRep_Tool::IsClosed(piece.Current()))
                BRep_Builder().Add(whole, healed);
            else
                open[group_of(body, healed, groups)].push_back(healed);
        }
    }
    for (const auto &group : open) {
        BRepBuilderAPI_Sewing sewing(PL_SEWING_GAP);
        for (const TopoDS_Shape &piece : group.second)
            sewing.Add(piece);
        sewing.Perform(Interrupter(job).range());
        if (!sewing.SewedShape().IsNull())
            BRep_Builder().Add(whole, sewing.SewedShape());
    }
    return whole;
}

} // namespace

FaceTag FaceTags::get(const TopoDS_Face &face) const {
    const auto found = tags.find(surface_of(face).get());
    return found == tags.end() ? FaceTag() : found->second.second;
}

void FaceTags::set(const TopoDS_Face &face, FaceTag tag) {
    tags[surface_of(face).get()] = {surface_of(face), tag};
}

} // namespace pl

void PlKernelBody::transform(const gp_Trsf &motion, const PlJob *job) {
    const TopoDS_Shape healed = pl::heal(*this, shape, job);
    BRepBuilderAPI_Transform copy(healed, motion, true);
    for (TopExp_Explorer face(healed, TopAbs_FACE); face.More(); face.Next())
        tags.set(TopoDS::Face(copy.ModifiedShape(face.Current())), tags.get(TopoDS::Face(face.Current())));
    shape = copy.Shape();
}

PlKernelBody *pl_kernel_body_ref(PlKernelBody *body) {
    body->n_references++;
    return body;
}

void pl_kernel_body_unref(PlKernelBody *body) {
    if (--body->n_references == 0)
        delete body;
}

PlKernelBody *pl_kernel_body_copy(const PlKernelBody *body, double scale, bool mirrored, const PlJob *job,
                                  GError **error) {
    auto own = std::make_unique<PlKernelBody>();
    own->loose = body->loose;
    own->precision = body->precision;
    const auto work = [&] {
        BRepBuilderAPI_Copy copy(body->shape);
        own->shape = copy.Shape();
        for (TopExp_Explorer face(body->shape, TopAbs_FACE); face.More(); face.Next())
            own->tags.set(TopoDS::Face(copy.ModifiedShape(face.Current())),
                          body->tags.get(TopoDS::Face(face.Current())));
        if (scale != 1 || mirrored)
            own->transform(pl::resizing(scale, mirrored), job);
    };
    return pl::guard(work, error) ? own.release() : nullptr;
}

bool pl_kernel_body_is_loose(const PlKernelBody *body) {
    return body->loose;
}

const PlTransform *pl_kernel_body_placements(const PlKernelBody *body, int *count) {
    *count = static_cast<int>(body->placements.size());
    return body->placements.data();
}

bool pl_kernel_heal(PlKernelBody *body, GHashTable *groups, const PlJob *job, GError **error) {
    const auto work = [&] {
        body->shape = body->loose ? pl::heal_and_sew(*body, groups, job) : pl::heal(*body, body->shape, job);
    };
    return pl::guard(work, error) && !pl_job_cancelled(job, error);
}
