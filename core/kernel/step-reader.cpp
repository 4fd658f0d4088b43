/* The STEP text of one body to an unhealed shape, with its faces' entity numbers. */
#include "core/base/i18n.h"
#include "core/kernel/body.hpp"
#include "core/kernel/convert.hpp"
#include "core/kernel/guard.hpp"

#include <STEPControl_Controller.hxx>
#include <STEPControl_Reader.hxx>
#include <StepBasic_UncertaintyMeasureWithUnit.hxx>
#include <StepData_StepModel.hxx>
#include <StepShape_Face.hxx>
#include <TopoDS.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSAlgo.hxx>
#include <XSAlgo_AlgoContainer.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <istream>
#include <memory>

namespace pl {
namespace {

struct MemoryBuffer : std::streambuf {
    explicit MemoryBuffer(GBytes *bytes) {
        gsize size;
        char *start = const_cast<char *>(static_cast<const char *>(g_bytes_get_data(bytes, &size)));
        setg(start, start, start + size);
    }
};

/* The transfer would heal, and under the lock. That is done afterwards, beside other bodies. */
struct NoHealing : XSAlgo_AlgoContainer {
    TopoDS_Shape ProcessShape(const TopoDS_Shape &shape, double, double, const char *, const char *,
                              Handle(Standard_Transient) &, const Message_ProgressRange &,
                              bool) const override {
        return shape;
    }
};

void label(const STEPControl_Reader &reader, const GArray *numbers, PlKernelBody &body) {
    const Handle(StepData_StepModel) model = reader.StepModel();
    const Handle(Transfer_TransientProcess) process = reader.WS()->TransferReader()->TransientProcess();
    for (int i = 1; i <= model->NbEntities(); i++) {
        const Handle(Standard_Transient) &entity = model->Value(i);
        const auto own = static_cast<guint>(model->IdentLabel(entity) - 1);
        if (const auto claim = Handle(StepBasic_UncertaintyMeasureWithUnit)::DownCast(entity))
            body.precision = CLAMP(claim->ValueComponent(), Precision::Confusion(), PL_LENGTH_TOLERANCE);
        if (!entity->IsKind(STANDARD_TYPE(StepShape_Face)) || own >= numbers->len)
            continue;
        const TopoDS_Shape shape = TransferBRep::ShapeResult(process, entity);
        if (!shape.IsNull() && shape.ShapeType() == TopAbs_FACE)
            body.tags.set(TopoDS::Face(shape), {g_array_index(numbers, int, own)});
    }
}

bool read(const PlKernelExcerpt &excerpt, PlKernelBody &body, const PlJob *job, GError **error) {
    const auto transfer = [&] {
        STEPControl_Reader reader;
        MemoryBuffer buffer(excerpt.text);
        std::istream stream(&buffer);
        if (reader.ReadStream("", stream) != IFSelect_RetDone)
            throw Standard_Failure(_("its STEP parser refused the text"));
        reader.TransferRoots(Interrupter(job).range());
        body.shape = reader.OneShape();
        if (body.shape.IsNull())
            throw Standard_Failure(_("none of its faces can be drawn"));
        label(reader, excerpt.numbers, body);
    };
    const auto lock = lock_kernel();
    STEPControl_Controller::Init();
    const Handle(XSAlgo_AlgoContainer) usual = XSAlgo::AlgoContainer();
    XSAlgo::SetAlgoContainer(new NoHealing);
    const bool done = !pl_job_cancelled(job, error) && guard(transfer, error);
    XSAlgo::SetAlgoContainer(usual);
    return done;
}

} // namespace
} // namespace pl

PlKernelBody *pl_kernel_read_step(const PlKernelExcerpt *excerpt, const PlJob *job, GError **error) {
    auto body = std::make_unique<PlKernelBody>();
    body->loose = excerpt->loose;
    const bool done =
        pl::read(*excerpt, *body, job, error) &&
        (!excerpt->mirrored || pl::guard([&] { body->transform(pl::resizing(1, true), job); }, error));
    return done && !pl_job_cancelled(job, error) ? body.release() : nullptr;
}
