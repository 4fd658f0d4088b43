/* Reading and writing the modeller's shapes. */
#include "core/kernel/edit/modeller.hpp"
#include "core/kernel/edit/step-writer.hpp"
#include "core/kernel/guard.hpp"

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <IGESControl_Writer.hxx>
#include <Poly_Triangulation.hxx>
#include <STEPControl_Reader.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

using namespace pl;
using namespace pl::edit;

namespace {

void save(const char *path, const std::string &bytes) {
    if (!g_file_set_contents_full(path, bytes.data(), gssize(bytes.size()), G_FILE_SET_CONTENTS_CONSISTENT,
                                  0644, nullptr))
        throw Standard_Failure(path);
}

void save_step(const char *path, const Product &root, PlShapeUnit unit) {
    const double millimetres[] = {1, 25.4, 1000};
    must(path, [&] {
        const auto lock = lock_kernel();
        save(path, write_step({root}, millimetres[unit], true));
    });
}

void append_triple(std::string &bytes, const gp_XYZ &v) {
    const float numbers[] = {float(v.X()), float(v.Y()), float(v.Z())};
    bytes.append(reinterpret_cast<const char *>(numbers), sizeof numbers);
}

} // namespace

PlShape *pl_shape_read_step(const char *path) {
    return make(path, [&] {
        const auto lock = lock_kernel();
        STEPControl_Reader reader;
        if (reader.ReadFile(path) != IFSelect_RetDone || !reader.TransferRoots())
            throw Standard_Failure("not a STEP file with a shape");
        return reader.OneShape();
    });
}

void pl_shape_write_step(const PlShape *shape, const char *path, const char *name, PlShapeUnit unit) {
    save_step(path, {name, shape->shape}, unit);
}

void pl_shape_write_assembly(const PlShapeUse *uses, int count, const char *path, const char *name,
                             PlShapeUnit unit) {
    Product assembly{name};
    for (int i = 0; i < count; i++) {
        Product use{uses[i].name, uses[i].shape->shape};
        if (pl_vec_length(uses[i].placement.x) > 0)
            use.placement = motion(uses[i].placement);
        use.use_name = uses[i].name;
        if (uses[i].colour)
            use.colours.emplace_back(use.shape, uses[i].colour);
        assembly.children.push_back(use);
    }
    save_step(path, assembly, unit);
}

void pl_shape_write_iges(const PlShape *shape, const char *path) {
    must(path, [&] {
        const auto lock = lock_kernel();
        IGESControl_Writer writer("MM", 1);
        if (!writer.AddShape(shape->shape) || !writer.Write(path))
            throw Standard_Failure("not written");
    });
}

void pl_shape_write_stl(const PlShape *shape, const char *path, double deflection, double angle) {
    must(path, [&] {
        const TopoDS_Shape copy = BRepBuilderAPI_Copy(shape->shape).Shape();
        const BRepMesh_IncrementalMesh mesher(copy, deflection, false, PL_RADIANS(angle));
        std::string records;
        guint32 count = 0;
        for (TopExp_Explorer faces(copy, TopAbs_FACE); faces.More(); faces.Next()) {
            TopLoc_Location place;
            const Handle(Poly_Triangulation) mesh =
                BRep_Tool::Triangulation(TopoDS::Face(faces.Current()), place);
            const bool reversed = faces.Current().Orientation() == TopAbs_REVERSED;
            for (int i = 1; mesh && i <= mesh->NbTriangles(); i++, count++) {
                append_triple(records, {});
                for (const int corner : {1, reversed ? 3 : 2, reversed ? 2 : 3})
                    append_triple(records, mesh->Node(mesh->Triangle(i)(corner)).Transformed(place).XYZ());
                records.append(2, '\0');
            }
        }
        save(path,
             std::string(80, ' ').append(reinterpret_cast<const char *>(&count), sizeof count) + records);
    });
}
