/* Real faults inside the kernel, to show that guard() survives them. */
#include "core/kernel/edit/modeller.h"
#include "core/kernel/guard.hpp"

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom_Surface.hxx>
#include <TopTools_ShapeSet.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Face.hxx>

bool pl_shape_provoke_fault(bool overflow, GError **error) {
    /* A compound that holds itself. */
    TopoDS_Compound circle;
    BRep_Builder().MakeCompound(circle);
    TopoDS_Compound inner;
    BRep_Builder().MakeCompound(inner);
    BRep_Builder().Add(inner, circle);
    circle.Free(true);
    BRep_Builder().Add(circle, inner);

    TopTools_ShapeSet set;
    const auto lock = pl::lock_kernel();
    const bool passed =
        pl::guard([&] { overflow ? (void)set.Add(circle) : (void)BRep_Tool::Surface(TopoDS_Face()); }, error);
    circle.Free(true);
    BRep_Builder().Remove(circle, inner);
    return passed;
}
