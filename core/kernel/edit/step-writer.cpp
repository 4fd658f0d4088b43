#include "core/kernel/edit/step-writer.hpp"

#include "config.h"

#include <APIHeaderSection_MakeHeader.hxx>
#include <BRep_Builder.hxx>
#include <Interface_Static.hxx>
#include <Quantity_Color.hxx>
#include <STEPConstruct.hxx>
#include <STEPConstruct_Styles.hxx>
#include <STEPControl_Controller.hxx>
#include <STEPControl_Writer.hxx>
#include <StepBasic_Product.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepBasic_ProductDefinitionFormation.hxx>
#include <StepBasic_ProductDefinitionRelationship.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <StepRepr_ProductDefinitionShape.hxx>
#include <StepRepr_Representation.hxx>
#include <StepRepr_RepresentationItem.hxx>
#include <StepShape_ContextDependentShapeRepresentation.hxx>
#include <StepShape_ShapeDefinitionRepresentation.hxx>
#include <StepVisual_Colour.hxx>
#include <StepVisual_MechanicalDesignGeometricPresentationRepresentation.hxx>
#include <StepVisual_PresentationStyleAssignment.hxx>
#include <StepVisual_StyledItem.hxx>
#include <TopTools_MapOfShape.hxx>
#include <TopoDS_Compound.hxx>
#include <TransferBRep.hxx>
#include <TransferBRep_ShapeMapper.hxx>
#include <Transfer_FinderProcess.hxx>
#include <XSControl_TransferWriter.hxx>
#include <XSControl_WorkSession.hxx>

#include <glib.h>

#include <algorithm>
#include <cmath>
#include <sstream>

namespace pl::edit {
namespace {

/* Gives one of the kernel's global settings a value for as long as it lives. */
class Setting {
  public:
    Setting(const char *key, const char *value) : key(key), before(Interface_Static::CVal(key)) {
        Interface_Static::SetCVal(key, value);
    }
    Setting(const Setting &) = delete;
    Setting &operator=(const Setting &) = delete;
    ~Setting() {
        Interface_Static::SetCVal(key, before.c_str());
    }

  private:
    const char *key;
    std::string before;
};

/* The kernel's name for a unit. Any that it does not know becomes the millimetre. */
const char *unit_name(double millimetres) {
    const std::pair<double, const char *> units[] = {{25.4, "INCH"}, {304.8, "FT"},   {1000, "M"}, {10, "CM"},
                                                     {1e6, "KM"},    {0.0254, "MIL"}, {1e-3, "UM"}};
    for (const auto &[size, name] : units)
        if (std::abs(millimetres / size - 1) < 1e-6)
            return name;
    return "MM";
}

/* UTF-8 in the escapes of ISO 10303-21. The kernel's writer doubles every backslash, so a control character
 * stands for those of an escape until the text is written. */
constexpr char escape_mark = '\x01';

Handle(TCollection_HAsciiString) encode(const std::string &text) {
    std::string encoded;
    for (const char *at = text.c_str(); *at; at = g_utf8_next_char(at)) {
        const gunichar letter = g_utf8_get_char(at);
        char escape[32];
        g_snprintf(escape, sizeof escape, letter > 0xffff ? "%cX4%c%08X%cX0%c" : "%cX2%c%04X%cX0%c",
                   escape_mark, escape_mark, letter, escape_mark, escape_mark);
        encoded += letter >= ' ' && letter <= '~' ? std::string(1, char(letter)) : escape;
    }
    return new TCollection_HAsciiString(encoded.c_str());
}

/* A product with the shape that stands for it in its parent. */
struct Placed {
    const Product *product;
    TopoDS_Shape definition, use;
};

TopoDS_Shape assemble(const Product &product, std::vector<Placed> &placed) {
    TopoDS_Shape definition = product.shape;
    if (definition.IsNull()) {
        const BRep_Builder builder;
        TopoDS_Compound compound;
        builder.MakeCompound(compound);
        for (const Product &child : product.children)
            builder.Add(compound, assemble(child, placed));
        definition = compound;
    }
    placed.push_back({&product, definition, definition.Moved(product.placement)});
    return placed.back().use;
}

template <typename Entity>
Handle(Entity) entity_of(const Handle(Transfer_FinderProcess) & finder, const TopoDS_Shape &shape) {
    Handle(Standard_Transient) found;
    finder->FindTypedTransient(TransferBRep::ShapeMapper(finder, shape), STANDARD_TYPE(Entity), found);
    return Handle(Entity)::DownCast(found);
}

void name_product(const Handle(Transfer_FinderProcess) & finder, const Placed &placed) {
    if (const auto defined = entity_of<StepShape_ShapeDefinitionRepresentation>(finder, placed.definition)) {
        const auto definition = defined->Definition().PropertyDefinition()->Definition().ProductDefinition();
        definition->Formation()->OfProduct()->SetId(encode(placed.product->name));
        definition->Formation()->OfProduct()->SetName(encode(placed.product->name));
    }

    /* The kernel files a use that is not moved under its definition. */
    auto used = entity_of<StepShape_ContextDependentShapeRepresentation>(finder, placed.use);
    if (!used && !placed.product->shape.IsNull())
        used = entity_of<StepShape_ContextDependentShapeRepresentation>(finder, placed.definition);
    if (used)
        used->RepresentedProductRelation()->Definition().ProductDefinitionRelationship()->SetName(
            encode(placed.product->use_name));
}

void colour_product(STEPControl_Writer &writer, const Handle(Transfer_FinderProcess) & finder,
                    const Placed &placed) {
    const auto defined = entity_of<StepShape_ShapeDefinitionRepresentation>(finder, placed.definition);
    STEPConstruct_Styles styles(writer.WS());
    for (const auto &[shape, rgba] : placed.product->colours) {
        const auto channel = [rgba = rgba](int shift) { return ((rgba >> shift) & 0xff) / 255.0; };
        const Quantity_Color colour(channel(24), channel(16), channel(8), Quantity_TOC_sRGB);
        if (const auto item = STEPConstruct::FindEntity(finder, shape)) {
            const auto encoded = STEPConstruct_Styles::EncodeColor(colour);
            styles.AddStyle(item, styles.MakeColorPSA(item, encoded, nullptr, encoded, 0), nullptr);
        }
    }
    Handle(StepVisual_MechanicalDesignGeometricPresentationRepresentation) presentation;
    if (defined && styles.CreateMDGPR(defined->UsedRepresentation()->ContextOfItems(), presentation))
        writer.Model()->AddWithRefs(presentation);
}

} // namespace

std::string write_step(const std::vector<Product> &roots, double unit, bool with_2d_curves) {
    STEPControl_Controller::Init();
    const Setting length("write.step.unit", unit_name(unit));
    const Setting curves("write.surfacecurve.mode", with_2d_curves ? "On" : "Off");
    STEPControl_Writer writer;

    /* Turn each tree into placed compounds, which the kernel writes as an assembly. */
    std::vector<Placed> placed;
    for (const Product &root : roots) {
        const Setting assembly("write.step.assembly", root.shape.IsNull() ? "On" : "Off");
        assemble(root, placed);
        if (writer.Transfer(placed.back().definition, STEPControl_AsIs) != IFSelect_RetDone)
            throw Standard_Failure("the shape has no form in STEP");
    }

    const Handle(Transfer_FinderProcess) finder = writer.WS()->TransferWriter()->FinderProcess();
    TopTools_MapOfShape coloured;
    for (const Placed &one : placed) {
        name_product(finder, one);
        if (coloured.Add(one.definition))
            colour_product(writer, finder, one);
    }

    APIHeaderSection_MakeHeader header(writer.Model());
    header.SetName(encode(roots.front().name));
    header.SetOriginatingSystem(encode("Partlens " PL_VERSION));
    header.SetAuthorValue(1, encode(""));
    header.SetOrganizationValue(1, encode(""));

    StepData_StepWriter printer(writer.Model());
    printer.SendModel(Handle(StepData_Protocol)::DownCast(writer.WS()->Protocol()));
    std::ostringstream stream;
    printer.Print(stream);
    std::string text = stream.str();
    std::replace(text.begin(), text.end(), escape_mark, '\\');
    return text;
}

} // namespace pl::edit
