#include "core/kernel/products.hpp"

#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRep_Tool.hxx>
#include <ShapeFix_Solid.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>

#include <map>

namespace pl {
namespace {

/* Loose faces whose edges come this near, in millimetres, are sewn together. */
constexpr double SEWING_GAP = 0.01;

struct Body {
    int part;
    gp_Trsf placement; /* within its product */
};

/* What lies directly in one product. */
struct Contents {
    std::vector<std::pair<TopoDS_Shape, PlColour>> closed;
    std::vector<TopoDS_Shape> loose, products;
    PlColour loose_colour = 0;
};

struct Product {
    std::vector<Body> bodies;
    std::vector<TopoDS_Shape> products;
};

bool is_rigid(const gp_Trsf &motion) {
    return std::abs(motion.ScaleFactor() - 1) < 1e-9 && !motion.IsNegative();
}

class Gatherer {
  public:
    Gatherer(const ShapeLabels &labels, const char *default_name, Source &source)
        : labels(labels), default_name(default_name), source(source) {
    }

    /* `outer` places the shape's parent in the file. */
    void add_use(const TopoDS_Shape &shape, int parent, const gp_Trsf &outer) {
        const ShapeLabel &own = label(shape);
        std::string name = own.product.empty() ? default_name : own.product;
        const Product &product = product_of(shape, name);
        gp_Trsf placement = outer * shape.Location().Transformation();
        PlColour colour = parent == PL_NONE ? 0 : source.occurrences[parent].colour;
        for (const auto &[location, use_colour] : own.use_colours)
            colour = location == shape.Location() ? use_colour : colour;

        /* A product that is one body needs no node above it. */
        if (product.bodies.size() != 1 || !product.products.empty()) {
            bool empty = product.bodies.empty() && product.products.empty();
            if (empty && own.file.empty())
                return;
            source.occurrences.push_back({name, parent, PL_NONE, placement, empty ? own.file : "", colour});
            parent = static_cast<int>(source.occurrences.size()) - 1;
        }
        for (const Body &body : product.bodies)
            add_body(body.part, parent, placement * body.placement, colour);
        for (const TopoDS_Shape &child : product.products)
            add_use(child, parent, placement);
    }

    /* A part that is only ever used scaled or mirrored has been replaced by its copies. */
    void drop_unused_parts() {
        std::vector<int> ids(source.parts.size(), PL_NONE);
        std::vector<SourcePart> used;
        for (SourceOccurrence &use : source.occurrences) {
            if (use.part != PL_NONE && ids[use.part] == PL_NONE) {
                ids[use.part] = static_cast<int>(used.size());
                used.push_back(source.parts[use.part]);
            }
            use.part = use.part == PL_NONE ? PL_NONE : ids[use.part];
        }
        source.parts = std::move(used);
    }

  private:
    const ShapeLabels &labels;
    const char *default_name;
    Source &source;
    std::unordered_map<const TopoDS_TShape *, Product> products;
    std::unordered_map<const TopoDS_TShape *, int> parts;

    const ShapeLabel &label(const TopoDS_Shape &shape) const {
        static const ShapeLabel none;
        auto found = labels.find(shape.TShape().get());
        return found == labels.end() ? none : found->second;
    }

    /* Placements are rigid, so a scaled or mirrored use is a part of its own. */
    void add_body(int part, int parent, gp_Trsf placement, PlColour colour) {
        if (!is_rigid(placement)) {
            SourcePart copy = source.parts[part];
            TopoDS_Shape healed = source.heal(copy.shape);
            BRepBuilderAPI_Transform transform(healed, placement, true);
            for (TopExp_Explorer face(healed, TopAbs_FACE); face.More(); face.Next())
                source.edit_tag(TopoDS::Face(transform.ModifiedShape(face.Current()))) =
                    source.tag(TopoDS::Face(face.Current()));
            copy.shape = transform.Shape();
            source.parts.push_back(copy);
            part = static_cast<int>(source.parts.size()) - 1;
            placement = gp_Trsf();
        }
        source.occurrences.push_back({source.parts[part].name, parent, part, placement, "", colour});
    }

    void sort_out(const TopoDS_Shape &shape, PlColour colour, Contents &contents) const {
        colour = label(shape).colour ? label(shape).colour : colour;
        TopAbs_ShapeEnum type = shape.ShapeType();
        if (type == TopAbs_SOLID || (type == TopAbs_SHELL && BRep_Tool::IsClosed(shape))) {
            contents.closed.emplace_back(shape, colour);
        } else if (type == TopAbs_SHELL || type == TopAbs_FACE) {
            contents.loose.push_back(shape);
            contents.loose_colour = colour;
        } else if (type < TopAbs_SOLID) {
            for (TopoDS_Iterator child(shape); child.More(); child.Next()) {
                if (label(child.Value()).is_product)
                    contents.products.push_back(child.Value());
                else
                    sort_out(child.Value(), colour, contents);
            }
        }
    }

    void sew(Contents &contents) {
        BRepBuilderAPI_Sewing sewing(SEWING_GAP);
        for (const TopoDS_Shape &shape : contents.loose)
            sewing.Add(source.heal(shape));
        sewing.Perform();
        for (TopExp_Explorer shell(sewing.SewedShape(), TopAbs_SHELL); shell.More(); shell.Next()) {
            TopoDS_Shape body = shell.Current();
            if (BRep_Tool::IsClosed(body))
                body = ShapeFix_Solid().SolidFromShell(TopoDS::Shell(body));
            contents.closed.emplace_back(body, contents.loose_colour);
        }
        for (TopExp_Explorer face(sewing.SewedShape(), TopAbs_FACE, TopAbs_SHELL); face.More(); face.Next())
            contents.closed.emplace_back(face.Current(), contents.loose_colour);
    }

    /* Among several bodies, each goes by its own name where that tells it apart, and else by number. */
    std::vector<std::string> name_bodies(const Contents &contents, const std::string &product) const {
        std::map<std::string, int> uses;
        for (const auto &body : contents.closed)
            uses[label(body.first).body]++;
        std::vector<std::string> names(contents.closed.size(), product);
        for (size_t i = 0; names.size() > 1 && i < names.size(); i++) {
            const std::string &own = label(contents.closed[i].first).body;
            names[i] += " (" + (!own.empty() && uses[own] == 1 ? own : std::to_string(i + 1)) + ")";
        }
        return names;
    }

    const Product &product_of(const TopoDS_Shape &shape, const std::string &name) {
        auto [entry, fresh] = products.try_emplace(shape.TShape().get());
        Product &product = entry->second;
        if (!fresh)
            return product;

        Contents contents;
        sort_out(shape.Located(TopLoc_Location()), 0, contents);
        if (!contents.loose.empty())
            sew(contents);
        std::vector<std::string> names = name_bodies(contents, name);
        for (size_t i = 0; i < names.size(); i++) {
            const auto &[body, colour] = contents.closed[i];
            auto [part, new_part] =
                parts.try_emplace(body.TShape().get(), static_cast<int>(source.parts.size()));
            if (new_part)
                source.parts.push_back({names[i], body.Located(TopLoc_Location()), colour});
            product.bodies.push_back({part->second, body.Location().Transformation()});
        }
        product.products = std::move(contents.products);
        return product;
    }
};

} // namespace

void add_products(const std::vector<TopoDS_Shape> &roots, const ShapeLabels &labels, const char *default_name,
                  Source &source) {
    Gatherer gatherer(labels, default_name, source);
    for (const TopoDS_Shape &root : roots)
        if (!root.IsNull())
            gatherer.add_use(root, PL_NONE, gp_Trsf());
    gatherer.drop_unused_parts();
}

} // namespace pl
