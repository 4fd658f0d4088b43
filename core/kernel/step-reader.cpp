/* STEP text to unhealed shapes, with their names, colours and entity numbers. It reads these from the
 * entities itself, since the kernel's document layer would bring in its whole visualisation stack. */
#include "core/base/i18n.h"
#include "core/kernel/guard.hpp"
#include "core/kernel/products.hpp"

#include <Interface_Check.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <Quantity_Color.hxx>
#include <STEPConstruct_ExternRefs.hxx>
#include <STEPConstruct_Styles.hxx>
#include <STEPConstruct_UnitContext.hxx>
#include <STEPControl_Reader.hxx>
#include <StepBasic_Product.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepBasic_ProductDefinitionFormation.hxx>
#include <StepBasic_ProductDefinitionRelationship.hxx>
#include <StepData_StepModel.hxx>
#include <StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx.hxx>
#include <StepGeom_GeometricRepresentationContextAndGlobalUnitAssignedContext.hxx>
#include <StepRepr_GlobalUncertaintyAssignedContext.hxx>
#include <StepRepr_GlobalUnitAssignedContext.hxx>
#include <StepRepr_ProductDefinitionShape.hxx>
#include <StepShape_Face.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <StepShape_ShapeDefinitionRepresentation.hxx>
#include <StepShape_ShapeRepresentation.hxx>
#include <StepVisual_Colour.hxx>
#include <StepVisual_OverRidingStyledItem.hxx>
#include <StepVisual_PresentationStyleByContext.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSAlgo.hxx>
#include <XSAlgo_AlgoContainer.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <istream>

namespace pl {
namespace {

struct MemoryBuffer : std::streambuf {
    explicit MemoryBuffer(GBytes *bytes) {
        gsize size;
        char *start = const_cast<char *>(static_cast<const char *>(g_bytes_get_data(bytes, &size)));
        setg(start, start, start + size);
    }
};

/* Healing is most of a transfer's time, and the model needs nothing that it adds. */
struct NoHealing : XSAlgo_AlgoContainer {
    TopoDS_Shape ProcessShape(const TopoDS_Shape &shape, double, double, const char *, const char *,
                              Handle(Standard_Transient) &, const Message_ProgressRange &,
                              bool) const override {
        return shape;
    }
};

/* TransferRoots() would drop an assembly whose parts are all in other files. */
void transfer_unhealed(STEPControl_Reader &reader) {
    auto transfer = [&] {
        for (int i = 1, count = reader.NbRootsForTransfer(); i <= count; i++)
            reader.TransferRoot(i);
    };
    Handle(XSAlgo_AlgoContainer) usual = XSAlgo::AlgoContainer();
    XSAlgo::SetAlgoContainer(new NoHealing);
    bool done = guard(transfer, nullptr);
    XSAlgo::SetAlgoContainer(usual);
    if (!done)
        throw Standard_Failure(_("its STEP parser refused the text"));
}

/* Exporters write these where there is no name. */
std::string name_from(const Handle(TCollection_HAsciiString) & text) {
    g_autofree char *name = g_strstrip(g_utf8_make_valid(text.IsNull() ? "" : text->ToCString(), -1));
    bool filler =
        g_ascii_strcasecmp(name, "none") == 0 || g_str_has_prefix(name, "Open CASCADE STEP translator");
    return filler ? "" : name;
}

std::string product_name(const Handle(StepBasic_ProductDefinition) & definition) {
    if (definition->Formation().IsNull() || definition->Formation()->OfProduct().IsNull())
        return "";
    Handle(StepBasic_Product) product = definition->Formation()->OfProduct();
    std::string name = name_from(product->Name());
    return name.empty() ? name_from(product->Id()) : name;
}

class Labeller {
  public:
    Labeller(const STEPControl_Reader &reader, Source &source, ShapeLabels &labels)
        : session(reader.WS()), model(reader.StepModel()),
          process(session->TransferReader()->TransientProcess()), styles(session), source(source),
          labels(labels) {
    }

    void label_all() {
        std::vector<Handle(StepVisual_StyledItem)> overrides;
        for (int i = 1; i <= model->NbEntities(); i++) {
            const Handle(Standard_Transient) &entity = model->Value(i);
            if (auto face = Handle(StepShape_Face)::DownCast(entity))
                label_face(face);
            else if (auto solid = Handle(StepShape_ManifoldSolidBrep)::DownCast(entity))
                label_solid(solid);
            else if (auto definition = Handle(StepBasic_ProductDefinition)::DownCast(entity))
                label_product(definition);
            else if (auto representation = Handle(StepShape_ShapeRepresentation)::DownCast(entity))
                read_units(representation);
            else if (auto later = Handle(StepVisual_OverRidingStyledItem)::DownCast(entity))
                overrides.emplace_back(later);
            else if (auto style = Handle(StepVisual_StyledItem)::DownCast(entity))
                apply_style(style);
        }
        for (const auto &style : overrides)
            apply_style(style);
        label_references();

        if (lacks_unit)
            source.warnings.emplace_back(_("The file names no length unit, so millimetres are assumed."));
        if (n_lost_faces > 0) {
            g_autofree char *text = g_strdup_printf(
                pl_ngettext("%d face could not be read.", "%d faces could not be read.", n_lost_faces),
                n_lost_faces);
            source.warnings.emplace_back(text);
        }
    }

  private:
    Handle(XSControl_WorkSession) session;
    Handle(StepData_StepModel) model;
    Handle(Transfer_TransientProcess) process;
    STEPConstruct_Styles styles;
    Source &source;
    ShapeLabels &labels;
    bool has_unit = false, lacks_unit = false;
    int n_lost_faces = 0;

    TopoDS_Shape shape_of(const Handle(Standard_Transient) & entity) const {
        return entity.IsNull() ? TopoDS_Shape() : TransferBRep::ShapeResult(process, entity);
    }

    /* Entities that gave no shape all share one label, which nothing reads. */
    ShapeLabel &label_of(const Handle(Standard_Transient) & entity) {
        return labels[shape_of(entity).TShape().get()];
    }

    void label_face(const Handle(StepShape_Face) & face) {
        TopoDS_Shape shape = shape_of(face);
        if (!shape.IsNull() && shape.ShapeType() == TopAbs_FACE)
            source.edit_tag(TopoDS::Face(shape)).number = model->IdentLabel(face);
        else if (process->IsBound(face))
            n_lost_faces++;
    }

    /* The kernel carries on, without a word, after a solid that it cannot read. */
    void label_solid(const Handle(StepShape_ManifoldSolidBrep) & solid) {
        std::string name = label_of(solid).body = name_from(solid->Name());
        TopoDS_Shape shape = shape_of(solid);
        bool has_faces = !shape.IsNull() && TopExp_Explorer(shape, TopAbs_FACE).More();
        if (has_faces || session->Graph().Sharings(solid).NbEntities() == 0)
            return;
        std::string entity = "#" + std::to_string(model->IdentLabel(solid));
        g_autofree char *cause = g_strdup_printf(_("the geometry kernel failed (%s)"), entity.c_str());
        g_autofree char *text = g_strdup_printf(_("The part “%s” is left out: %s."),
                                                (name.empty() ? entity : name).c_str(), cause);
        source.warnings.emplace_back(text);
    }

    void label_product(const Handle(StepBasic_ProductDefinition) & definition) {
        ShapeLabel &label = label_of(definition);
        label.is_product = true;
        if (label.product.empty())
            label.product = product_name(definition);
    }

    void label_references() {
        STEPConstruct_ExternRefs references(session);
        references.LoadExternRefs();
        for (int i = 1; i <= references.NbExternRefs(); i++)
            if (const char *file = references.FileName(i))
                label_of(references.ProdDef(i)).file = file;
    }

    void read_units(const Handle(StepShape_ShapeRepresentation) & representation) {
        if (shape_of(representation).IsNull())
            return;
        Handle(StepRepr_RepresentationContext) context = representation->ContextOfItems();
        auto units = Handle(StepRepr_GlobalUnitAssignedContext)::DownCast(context);
        auto full =
            Handle(StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx)::DownCast(context);
        if (full)
            units = full->GlobalUnitAssignedContext();
        if (auto plain = Handle(
                StepGeom_GeometricRepresentationContextAndGlobalUnitAssignedContext)::DownCast(context))
            units = plain->GlobalUnitAssignedContext();

        STEPConstruct_UnitContext factors;
        if (units && units->Units())
            factors.ComputeFactors(units);
        lacks_unit |= !factors.LengthDone();
        if (has_unit || !factors.LengthDone())
            return;
        has_unit = true;
        source.unit = factors.LengthFactor();
        if (full && full->GlobalUncertaintyAssignedContext() && full->Uncertainty())
            factors.ComputeTolerance(full->GlobalUncertaintyAssignedContext());
        if (factors.HasUncertainty())
            source.precision = CLAMP(factors.Uncertainty(), Precision::Confusion(), PL_LENGTH_TOLERANCE);
    }

    /* The one use of a product that a style is meant for, if it has such a context. */
    TopoDS_Shape styled_use(const Handle(StepVisual_StyledItem) & style) const {
        for (int i = 1; i <= style->NbStyles(); i++) {
            auto by_context = Handle(StepVisual_PresentationStyleByContext)::DownCast(style->StylesValue(i));
            if (!by_context || by_context->StyleContext().IsNull())
                continue;
            Interface_EntityIterator users = session->Graph().Sharings(by_context->StyleContext().Value());
            for (; users.More(); users.Next()) {
                auto link = Handle(StepShape_ShapeDefinitionRepresentation)::DownCast(users.Value());
                if (link && link->Definition().PropertyDefinition())
                    return shape_of(link->Definition()
                                        .PropertyDefinition()
                                        ->Definition()
                                        .ProductDefinitionRelationship());
            }
        }
        return {};
    }

    void apply_style(const Handle(StepVisual_StyledItem) & style) {
        TopoDS_Shape shape = shape_of(style->ItemAP242().Value());
        if (shape.IsNull() || shape.ShapeType() > TopAbs_FACE || !style->Styles())
            return;
        Handle(StepVisual_Colour) surface, boundary, curve, rendering;
        double transparency = 0, red, green, blue;
        bool is_component = false;
        Quantity_Color decoded;
        styles.GetColors(style, surface, boundary, curve, rendering, transparency, is_component);
        if (!(surface || rendering) ||
            !STEPConstruct_Styles::DecodeColor(surface ? surface : rendering, decoded))
            return;
        decoded.Values(red, green, blue, Quantity_TOC_sRGB);
        PlColour colour = pack_colour(red, green, blue);

        TopoDS_Shape use = styled_use(style);
        if (shape.ShapeType() == TopAbs_FACE)
            source.edit_tag(TopoDS::Face(shape)).colour = colour;
        else if (!use.IsNull())
            labels[use.TShape().get()].use_colours.emplace_back(use.Location(), colour);
        else
            labels[shape.TShape().get()].colour = colour;
    }
};

} // namespace

std::vector<TopoDS_Shape> read_step(GBytes *text, Source &source, ShapeLabels &labels, const PlJob *job) {
    gint64 start = g_get_monotonic_time();
    pl_job_progress(job, _("Reading the file"), -1);
    auto reader = std::make_unique<STEPControl_Reader>();
    MemoryBuffer buffer(text);
    std::istream stream(&buffer);
    if (reader->ReadStream("", stream) != IFSelect_RetDone)
        throw Standard_Failure(_("its STEP parser refused the text"));
    start = pl_job_time(job, "parse", start);
    if (pl_job_cancelled(job, nullptr))
        return {};

    pl_job_progress(job, _("Building the solids"), -1);
    transfer_unhealed(*reader);
    std::vector<TopoDS_Shape> roots;
    for (int i = 1; i <= reader->NbShapes(); i++)
        roots.push_back(reader->Shape(i));
    if (!roots.empty())
        Labeller(*reader, source, labels).label_all();
    source.cleaning = std::async([spent = std::move(reader)]() mutable { spent.reset(); });
    pl_job_time(job, "transfer", start);
    return roots;
}

} // namespace pl
