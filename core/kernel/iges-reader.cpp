/* IGES text to shapes. Most IGES files hold loose faces, which are sewn afterwards. */
#include "core/base/i18n.h"
#include "core/kernel/products.hpp"

#include <IGESControl_Reader.hxx>
#include <IGESData_IGESEntity.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESGraph_Color.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <cstdio>
#include <sys/mman.h>

namespace pl {

static PlColour colour_of(const Handle(IGESData_IGESEntity) & entity) {
    /* The standard's own colours, by number. */
    constexpr PlColour NUMBERED[] = {0,          0x000000ff, 0xff0000ff, 0x00ff00ff, 0x0000ffff,
                                     0xffff00ff, 0xff00ffff, 0x00ffffff, 0xffffffff};
    if (auto defined = Handle(IGESGraph_Color)::DownCast(entity->Color())) {
        double red, green, blue;
        defined->RGBIntensity(red, green, blue);
        return pack_colour(red / 100, green / 100, blue / 100);
    }
    auto number = static_cast<size_t>(entity->RankColor());
    return number < G_N_ELEMENTS(NUMBERED) ? NUMBERED[number] : 0;
}

static void tag_faces(const IGESControl_Reader &reader, Source &source) {
    Handle(IGESData_IGESModel) model = reader.IGESModel();
    Handle(Transfer_TransientProcess) process = reader.WS()->TransferReader()->TransientProcess();
    for (int i = 1; i <= model->NbEntities(); i++) {
        TopoDS_Shape shape = TransferBRep::ShapeResult(process, model->Entity(i));
        if (shape.IsNull())
            continue;
        for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
            FaceTag &tag = source.edit_tag(TopoDS::Face(face.Current()));
            bool own = shape.ShapeType() == TopAbs_FACE;
            if (own || !tag.number)
                tag.number = model->DNum(model->Entity(i));
            if (PlColour colour = colour_of(model->Entity(i)); colour && (own || !tag.colour))
                tag.colour = colour;
        }
    }
}

std::vector<TopoDS_Shape> read_iges(GBytes *text, Source &source, const PlJob *job) {
    gint64 start = g_get_monotonic_time();
    pl_job_progress(job, _("Reading the file"), -1);

    /* This reader takes only a path, so the text goes into a file that exists in memory alone. */
    gsize size;
    const void *data = g_bytes_get_data(text, &size);
    std::unique_ptr<FILE, int (*)(FILE *)> file(fdopen(memfd_create("iges", MFD_CLOEXEC), "w"), fclose);
    if (!file || fwrite(data, 1, size, file.get()) != size || fflush(file.get()) != 0)
        throw Standard_Failure(g_strerror(errno));
    IGESControl_Reader reader;
    if (reader.ReadFile(("/proc/self/fd/" + std::to_string(fileno(file.get()))).c_str()) != IFSelect_RetDone)
        throw Standard_Failure(_("its IGES parser refused the text"));
    start = pl_job_time(job, "parse", start);

    pl_job_progress(job, _("Building the solids"), -1);
    reader.SetReadVisible(true);
    reader.TransferRoots();
    source.unit = reader.IGESModel()->GlobalSection().UnitValue();
    tag_faces(reader, source);
    pl_job_time(job, "transfer", start);
    return {reader.OneShape()};
}

} // namespace pl
