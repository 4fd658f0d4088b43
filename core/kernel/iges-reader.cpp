/* IGES text to bodies. Most IGES files hold loose faces, which are sewn afterwards. */
#include "core/base/i18n.h"
#include "core/kernel/body.hpp"
#include "core/kernel/convert.hpp"
#include "core/kernel/guard.hpp"

#include <BRep_Builder.hxx>
#include <IGESControl_Reader.hxx>
#include <IGESData_IGESEntity.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESGraph_Color.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <cstdio>
#include <memory>
#include <sys/mman.h>

namespace pl {

static PlColour colour_of(const Handle(IGESData_IGESEntity) & entity) {
    /* The standard's own colours, by number. */
    constexpr PlColour NUMBERED[] = {0,          0x000000ff, 0xff0000ff, 0x00ff00ff, 0x0000ffff,
                                     0xffff00ff, 0xff00ffff, 0x00ffffff, 0xffffffff};
    if (auto defined = Handle(IGESGraph_Color)::DownCast(entity->Color())) {
        double red, green, blue;
        defined->RGBIntensity(red, green, blue);
        return pl_colour_from_shares(red / 100, green / 100, blue / 100);
    }
    auto number = static_cast<size_t>(entity->RankColor());
    return number < G_N_ELEMENTS(NUMBERED) ? NUMBERED[number] : 0;
}

static void tag_faces(const IGESControl_Reader &reader, FaceTags &tags) {
    Handle(IGESData_IGESModel) model = reader.IGESModel();
    Handle(Transfer_TransientProcess) process = reader.WS()->TransferReader()->TransientProcess();
    for (int i = 1; i <= model->NbEntities(); i++) {
        TopoDS_Shape shape = TransferBRep::ShapeResult(process, model->Entity(i));
        if (shape.IsNull())
            continue;
        for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
            FaceTag tag = tags.get(TopoDS::Face(face.Current()));
            bool own = shape.ShapeType() == TopAbs_FACE;
            if (own || !tag.number)
                tag.number = model->DNum(model->Entity(i));
            if (PlColour colour = colour_of(model->Entity(i)); colour && (own || !tag.colour))
                tag.colour = colour;
            tags.set(TopoDS::Face(face.Current()), tag);
        }
    }
}

/* Sorts nested compounds into bodies. A solid is one however often it is placed. */
class Sorter {
  public:
    Sorter(const FaceTags &tags, const PlJob *job) : tags(tags), job(job) {
        BRep_Builder().MakeCompound(loose);
    }

    std::vector<std::unique_ptr<PlKernelBody>> sort(const TopoDS_Shape &whole) {
        add(whole);
        if (loose.NbChildren() > 0)
            add_body(loose, gp_Trsf()).loose = true;
        return std::move(bodies);
    }

  private:
    const FaceTags &tags;
    const PlJob *job;
    TopoDS_Compound loose;
    std::vector<std::unique_ptr<PlKernelBody>> bodies;
    std::unordered_map<const TopoDS_TShape *, PlKernelBody *> known;

    PlKernelBody &add_body(const TopoDS_Shape &shape, const gp_Trsf &placement) {
        PlKernelBody &body = *bodies.emplace_back(new PlKernelBody);
        body.shape = shape;
        body.placements = {placement_of(placement)};
        for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
            body.tags.set(TopoDS::Face(face.Current()), tags.get(TopoDS::Face(face.Current())));
        return body;
    }

    /* Placements are rigid, so a scaled or mirrored use is a body of its own. */
    void add_solid(const TopoDS_Shape &solid) {
        const gp_Trsf motion = solid.Location().Transformation();
        const TopoDS_Shape own = solid.Located(TopLoc_Location());
        if (std::abs(motion.ScaleFactor() - 1) > 1e-9 || motion.IsNegative())
            add_body(own, gp_Trsf()).transform(motion, job);
        else if (PlKernelBody *&body = known[own.TShape().get()])
            body->placements.push_back(placement_of(motion));
        else
            body = &add_body(own, motion);
    }

    void add(const TopoDS_Shape &shape) {
        if (shape.IsNull() || shape.ShapeType() > TopAbs_FACE)
            return;
        if (shape.ShapeType() == TopAbs_SOLID)
            add_solid(shape);
        else if (shape.ShapeType() > TopAbs_SOLID)
            BRep_Builder().Add(loose, shape);
        for (TopoDS_Iterator child(shape); child.More() && shape.ShapeType() < TopAbs_SOLID; child.Next())
            add(child.Value());
    }
};

} // namespace pl

GPtrArray *pl_kernel_read_iges(GBytes *text, double *unit, const PlJob *job, GError **error) {
    /* This reader takes only a path, so the text goes into a file that exists in memory alone. */
    gsize size;
    const void *data = g_bytes_get_data(text, &size);
    const std::unique_ptr<FILE, int (*)(FILE *)> file(fdopen(memfd_create("iges", MFD_CLOEXEC), "w"), fclose);
    const bool written = file && fwrite(data, 1, size, file.get()) == size && fflush(file.get()) == 0;
    const char *const cause = written ? _("its IGES parser refused the text") : g_strerror(errno);
    const std::string path = written ? "/proc/self/fd/" + std::to_string(fileno(file.get())) : "";

    std::vector<std::unique_ptr<PlKernelBody>> bodies;
    const auto read = [&] {
        IGESControl_Reader reader;
        if (!written || reader.ReadFile(path.c_str()) != IFSelect_RetDone)
            throw Standard_Failure(cause);
        reader.SetReadVisible(true);
        reader.TransferRoots(pl::Interrupter(job).range());
        *unit = reader.IGESModel()->GlobalSection().UnitValue();
        pl::FaceTags tags;
        pl::tag_faces(reader, tags);
        bodies = pl::Sorter(tags, job).sort(reader.OneShape());
    };
    const auto lock = pl::lock_kernel();
    if (pl_job_cancelled(job, error) || !pl::guard(read, error) || pl_job_cancelled(job, error))
        return nullptr;
    GPtrArray *array = g_ptr_array_new_with_free_func(reinterpret_cast<GDestroyNotify>(pl_kernel_body_unref));
    for (auto &body : bodies)
        g_ptr_array_add(array, body.release());
    return array;
}
