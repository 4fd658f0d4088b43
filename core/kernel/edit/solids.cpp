/* Finds the kernel's solid for each of a model's parts, and writes them all again. */
#include "core/kernel/edit/solid.hpp"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/base/parallel.h"
#include "core/kernel/convert.hpp"
#include "core/kernel/edit/step-writer.hpp"
#include "core/kernel/guard.hpp"

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <ShapeFix_Solid.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>

#include <algorithm>
#include <functional>
#include <memory>

using namespace pl;
using namespace pl::edit;

struct PlSolids {
    const PlModel *model;
    std::unique_ptr<GPtrArray, void (*)(GPtrArray *)> bodies;
    std::vector<PlSolid> solids; /* one for each part */
    PlKernelBody made;           /* stands in for the body of those that come from the model */
};

namespace {

/* A face with more edges than this is slow to write. */
constexpr int CROWDED_EDGES = 64;

/* One body, and the run of parts that were made from it. */
struct Healing {
    PlKernelBody *body;
    PlSolid *solids;
    int count;
    const PlJob *job;
    GError *error;
};

bool has_face(const PlKernelBody &body, const PlPart *part) {
    for (TopExp_Explorer face(body.shape, TopAbs_FACE); face.More() && part->n_sources > 0; face.Next())
        if (body.tags.get(TopoDS::Face(face.Current())).number == part->sources[0])
            return true;
    return false;
}

/* Shells that close are a solid, and its voids. */
TopoDS_Shape join(const std::vector<TopoDS_Shape> &pieces, bool closed) {
    if (pieces.empty())
        throw Standard_Failure("the model has a part that the solids lack");
    if (pieces.size() == 1 && (!closed || pieces[0].ShapeType() == TopAbs_SOLID))
        return pieces[0];
    const BRep_Builder builder;
    TopoDS_Compound compound;
    TopoDS_Solid solid;
    builder.MakeCompound(compound);
    builder.MakeSolid(solid);
    for (const TopoDS_Shape &piece : pieces) {
        builder.Add(compound, piece);
        closed = closed && piece.ShapeType() == TopAbs_SHELL;
        if (closed)
            builder.Add(solid, piece);
    }
    if (!closed)
        return compound;
    ShapeFix_Solid fixer(solid);
    fixer.Perform();
    return fixer.Solid();
}

/* `groups` leads from a face's number to its part, counted from one. */
void share_out(const Healing &healing, GHashTable *groups) {
    std::vector<std::vector<TopoDS_Shape>> pieces(healing.count);
    const std::pair<TopAbs_ShapeEnum, TopAbs_ShapeEnum> levels[] = {
        {TopAbs_SOLID, TopAbs_SHAPE}, {TopAbs_SHELL, TopAbs_SOLID}, {TopAbs_FACE, TopAbs_SHELL}};
    for (const auto &[type, above] : levels)
        for (TopExp_Explorer piece(healing.body->shape, type, above); piece.More(); piece.Next()) {
            int group = 0;
            for (TopExp_Explorer face(piece.Current(), TopAbs_FACE); face.More() && !group; face.Next()) {
                const int number = healing.body->tags.get(TopoDS::Face(face.Current())).number;
                group = GPOINTER_TO_INT(g_hash_table_lookup(groups, GINT_TO_POINTER(number)));
            }
            pieces[MAX(group, 1) - 1].push_back(piece.Current());
        }
    for (int i = 0; i < healing.count; i++)
        healing.solids[i].edited = healing.solids[i].original =
            join(pieces[i], healing.solids[i].part->closed);
}

void heal_body(int id, gpointer data) {
    Healing &healing = static_cast<Healing *>(data)[id];
    g_autoptr(GHashTable) groups = g_hash_table_new(nullptr, nullptr);
    for (int i = 0; i < healing.count; i++)
        for (int k = 0; k < healing.solids[i].part->n_sources; k++)
            g_hash_table_insert(groups, GINT_TO_POINTER(healing.solids[i].part->sources[k]),
                                GINT_TO_POINTER(i + 1));
    if (pl_kernel_heal(healing.body, groups, healing.job, &healing.error))
        guard([&] { share_out(healing, groups); }, &healing.error);
}

/* A solid gives one part. Loose faces give all that follow with faces of theirs, short of a second copy. */
bool match_bodies(PlSolids &all, const PlJob *job, std::vector<Healing> &healings) {
    size_t next = 0;
    const auto pass_meshes = [&] {
        while (next < all.solids.size() && all.solids[next].part->from_mesh)
            next++;
    };
    for (guint id = 0; id < all.bodies->len; id++) {
        pass_meshes();
        Healing healing = {static_cast<PlKernelBody *>(all.bodies->pdata[id]), all.solids.data() + next, 0,
                           job};
        for (; next < all.solids.size() && !all.solids[next].part->from_mesh &&
               has_face(*healing.body, all.solids[next].part);
             next++) {
            if (healing.count > 0 && (!healing.body->loose || all.solids[next].part->sources[0] ==
                                                                  healing.solids[0].part->sources[0]))
                break;
            healing.solids[healing.count++].body = healing.body;
        }
        if (healing.count == 0)
            return false;
        healings.push_back(healing);
    }
    pass_meshes();
    return next == all.solids.size();
}

bool is_crowded(const TopoDS_Shape &face) {
    int count = 0;
    for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More() && count <= CROWDED_EDGES; edge.Next())
        count++;
    return count > CROWDED_EDGES;
}

/* The kernel's writer measures a whole face for each edge that it first meets there. With the crowded faces
 * last, it meets their edges on the small ones. */
TopoDS_Shape with_crowded_last(const TopoDS_Shape &shape) {
    if (shape.ShapeType() >= TopAbs_FACE)
        return shape;
    std::vector<TopoDS_Shape> members;
    for (TopoDS_Iterator member(shape); member.More(); member.Next())
        members.push_back(with_crowded_last(member.Value()));
    if (shape.ShapeType() == TopAbs_SHELL)
        std::stable_partition(members.begin(), members.end(), std::not_fn(is_crowded));
    TopoDS_Shape sorted = shape.EmptyCopied();
    for (const TopoDS_Shape &member : members)
        BRep_Builder().Add(sorted, member);
    sorted.Closed(shape.Closed());
    return sorted;
}

/* The solid takes the colour that most of its faces have, if all have one, and the others their own. */
void colour_product(Product &product, const PlSolid &solid, PlColour otherwise) {
    std::unordered_map<int, PlColour> by_number;
    std::map<PlColour, int> counts;
    PL_EACH_FACE(face, solid.part) {
        counts[solid.part->faces[face].colour]++;
        PL_EACH_IN_SPAN(i, solid.part->faces[face].sources)
            by_number[solid.part->sources[i]] = solid.part->faces[face].colour;
    }
    const auto rarer = [](const auto &a, const auto &b) { return a.second < b.second; };
    const PlColour usual =
        counts.count(0) ? otherwise : std::max_element(counts.begin(), counts.end(), rarer)->first;
    if (usual)
        product.colours.emplace_back(product.shape, usual);
    for (TopExp_Explorer face(product.shape, TopAbs_FACE); face.More(); face.Next()) {
        const FaceTag tag = solid.body->tags.get(TopoDS::Face(face.Current()));
        if (const PlColour own = tag.number ? by_number[tag.number] : tag.colour; own && own != usual)
            product.colours.emplace_back(face.Current(), own);
    }
}

bool is_identity(const PlTransform &placement) {
    const PlTransform identity = pl_transform_identity();
    return pl_vec_distance(placement.x, identity.x) + pl_vec_distance(placement.y, identity.y) +
               pl_vec_length(placement.origin) <
           PL_TINY;
}

Product make_product(const PlSolids &all, const std::vector<std::vector<int>> &children, int occurrence) {
    const PlOccurrence &use = *pl_model_occurrence(all.model, occurrence);
    PlTransform placement = use.placement;
    if (use.parent != PL_NONE) {
        const PlTransform back = pl_transform_invert(&pl_model_occurrence(all.model, use.parent)->placement);
        placement = pl_transform_then(&placement, &back);
    }
    Product product{use.name, {}, is_identity(placement) ? gp_Trsf() : motion(placement), use.name};
    for (const int child : children[occurrence])
        product.children.push_back(make_product(all, children, child));
    if (use.part != PL_NONE) {
        product.name = all.solids[use.part].part->name;
        product.shape = all.solids[use.part].edited;
        colour_product(product, all.solids[use.part], use.colour);
    }
    return product;
}

} // namespace

PlSolids *pl_solids_new(GPtrArray *bodies, const PlModel *model, const PlJob *job, GError **error) {
    std::unique_ptr<PlSolids> all(
        new PlSolids{model, {bodies ? g_ptr_array_ref(bodies) : nullptr, g_ptr_array_unref}, {}});
    all->solids.resize(model->parts->len);
    for (int part = 0; part < int(model->parts->len); part++) {
        all->solids[part].part = pl_model_part(model, part);
        all->solids[part].body = &all->made;
    }
    std::vector<Healing> healings;
    if (bodies && !match_bodies(*all, job, healings)) {
        g_set_error_literal(error, PL_ERROR, PL_ERROR_UNSUITABLE, _("it has changed since it was opened"));
        return nullptr;
    }

    const gint64 start = g_get_monotonic_time();
    pl_job_progress(job, _("Healing"), -1);
    pl_parallel_for(int(healings.size()), heal_body, healings.data());
    pl_job_time(job, "heal", start);
    bool sound = !pl_job_cancelled(job, error);
    for (Healing &healing : healings) {
        if (sound && healing.error)
            g_set_error(error, PL_ERROR, PL_ERROR_KERNEL, _("the part “%s” cannot be written: %s"),
                        healing.solids[0].part->name, healing.error->message);
        sound = sound && !healing.error;
        g_clear_error(&healing.error);
    }
    return sound ? all.release() : nullptr;
}

void pl_solids_free(PlSolids *solids) {
    delete solids;
}

PlSolid *pl_solids_get(PlSolids *solids, int part) {
    return &solids->solids[part];
}

GBytes *pl_solids_write_step(PlSolids *solids, GError **error) {
    const int count = int(solids->model->occurrences->len);
    std::vector<std::vector<int>> children(count + 1);
    for (int id = 0; id < count; id++) {
        const int parent = pl_model_occurrence(solids->model, id)->parent;
        children[parent == PL_NONE ? count : parent].push_back(id);
    }

    std::string text;
    const auto write = [&] {
        for (PlSolid &solid : solids->solids)
            solid.edited = solid.part->from_mesh ? make_facets(solid.part, solid.body->tags)
                                                 : with_crowded_last(solid.edited);
        std::vector<Product> roots;
        for (const int root : children.back()) {
            roots.push_back(make_product(*solids, children, root));

            /* A root has no placement of its own in STEP, so one that is moved goes into an assembly. */
            if (roots.back().placement.Form() != gp_Identity)
                roots.back() = {roots.back().name, {}, {}, {}, {roots.back()}};
        }
        text = write_step(roots, solids->model->file_unit, solids->bodies != nullptr);
    };
    const auto lock = lock_kernel();
    return guard(write, error) ? g_bytes_new(text.data(), text.size()) : nullptr;
}
