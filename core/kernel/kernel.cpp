/* From a file's shapes to the model: each distinct part once, healed only if it needs it. */
#include "core/kernel/kernel.h"

#include "core/base/i18n.h"
#include "core/base/parallel.h"
#include "core/kernel/convert.hpp"
#include "core/kernel/drafter.hpp"
#include "core/kernel/guard.hpp"

#include <TopExp_Explorer.hxx>

#include <algorithm>
#include <atomic>

namespace pl {
namespace {

/* A part with more than this share of all the faces gets every core to itself. */
constexpr double LARGE_SHARE = 0.3;

struct Conversion {
    const Source &source;
    bool heal;
    const PlJob *job;
    std::vector<PlPart *> parts;
    std::vector<std::string> failures;
    std::vector<int> n_faces, queue;
    int all_faces = 0;
    std::atomic<int> faces_done = 0;
};

/* Null unless the shape gives a sound part as it stands. */
PlPart *convert_unhealed(const Source &source, const SourcePart &part, const PlJob *job) {
    Drafter drafter(source, part, part.shape);
    if (drafter.triangulate(job) > 0)
        return nullptr;
    g_autoptr(PlPart) built = pl_draft_build(drafter.draft);
    bool sound =
        pl_part_validate(built, nullptr) && (built->closed || part.shape.ShapeType() != TopAbs_SOLID);
    return sound ? pl_part_ref(built) : nullptr;
}

PlPart *convert_healed(const Source &source, const SourcePart &part) {
    Drafter drafter(source, part, source.heal(part.shape));
    int n_missing = drafter.mesh_in_kernel();
    for (guint face = drafter.draft->faces->len; face-- > 0;)
        if (pl_draft_face(drafter.draft, static_cast<int>(face))->triangles->len == 0)
            g_ptr_array_remove_index(drafter.draft->faces, face);
    if (drafter.draft->faces->len == 0)
        throw Standard_Failure(_("none of its faces can be drawn"));

    PlPart *built = pl_draft_build(drafter.draft);
    if (n_missing > 0)
        g_ptr_array_add(
            built->warnings,
            g_strdup_printf(pl_ngettext("%d face is too damaged to draw, and is left out.",
                                        "%d faces are too damaged to draw, and are left out.", n_missing),
                            n_missing));
    if (!pl_part_validate(built, nullptr) || (!built->closed && part.shape.ShapeType() == TopAbs_SOLID))
        pl_part_give_up_solid(built);
    return built;
}

void convert(Conversion &all, int id) {
    const SourcePart &part = all.source.parts[id];
    g_autoptr(GError) error = nullptr;
    if (!all.heal && !pl_job_cancelled(all.job, nullptr))
        guard([&] { all.parts[id] = convert_unhealed(all.source, part, all.job); }, nullptr);
    if (!all.parts[id] && !pl_job_cancelled(all.job, nullptr) &&
        !guard([&] { all.parts[id] = convert_healed(all.source, part); }, &error))
        all.failures[id] = error->message;
    pl_job_progress(all.job, _("Triangulating"),
                    static_cast<double>(all.faces_done += all.n_faces[id]) / all.all_faces);
}

void convert_all(Conversion &all) {
    size_t count = all.source.parts.size();
    all.parts.resize(count);
    all.failures.resize(count);
    all.n_faces.resize(count, 1);
    for (size_t id = 0; id < count; id++) {
        for (TopExp_Explorer face(all.source.parts[id].shape, TopAbs_FACE); face.More(); face.Next())
            all.n_faces[id]++;
        all.all_faces += all.n_faces[id];
    }

    pl_job_progress(all.job, _("Triangulating"), 0);
    for (int id = 0; id < static_cast<int>(count); id++) {
        if (all.n_faces[id] > LARGE_SHARE * all.all_faces)
            convert(all, id);
        else
            all.queue.push_back(id);
    }
    std::stable_sort(all.queue.begin(), all.queue.end(),
                     [&](int a, int b) { return all.n_faces[a] > all.n_faces[b]; });
    pl_parallel_for(
        static_cast<int>(all.queue.size()),
        [](int i, gpointer data) {
            convert(*static_cast<Conversion *>(data), static_cast<Conversion *>(data)->queue[i]);
        },
        &all);
}

PlTransform placement_of(const gp_Trsf &motion) {
    gp_Mat turn = motion.HVectorialPart();
    return {plain(turn.Column(1)), plain(turn.Column(2)), plain(turn.Column(3)),
            plain(motion.TranslationPart())};
}

PlModel *assemble(const Conversion &all, const PlKernelOptions &options) {
    PlModel *model = pl_model_new();
    model->file_unit = all.source.unit;
    for (const std::string &warning : all.source.warnings)
        g_ptr_array_add(model->warnings, g_strdup(warning.c_str()));

    std::vector<int> part_ids, use_ids;
    for (size_t id = 0; id < all.parts.size(); id++) {
        part_ids.push_back(all.parts[id] ? pl_model_add_part(model, all.parts[id]) : PL_NONE);
        if (!all.failures[id].empty())
            g_ptr_array_add(model->warnings,
                            g_strdup_printf(_("The part “%s” is left out: %s."),
                                            all.source.parts[id].name.c_str(), all.failures[id].c_str()));
    }
    for (const SourceOccurrence &use : all.source.occurrences) {
        if (use.part != PL_NONE && part_ids[use.part] == PL_NONE) {
            use_ids.push_back(PL_NONE);
            continue;
        }
        PlTransform placement = placement_of(use.placement);
        int id = pl_model_add_occurrence(model, use.name.c_str(),
                                         use.parent == PL_NONE ? PL_NONE : use_ids[use.parent],
                                         use.part == PL_NONE ? PL_NONE : part_ids[use.part], &placement);
        pl_model_occurrence(model, id)->colour = use.colour;
        use_ids.push_back(id);
        if (!use.file.empty() && options.refer)
            options.refer(id, use.file.c_str(), options.refer_data);
    }
    return model;
}

} // namespace
} // namespace pl

PlModel *pl_kernel_read(const PlKernelInput *input, const PlKernelOptions *options, const PlJob *job,
                        GError **error) {
    pl::Source source;
    if (!pl::read_source(*input, source, job, error))
        return nullptr;

    gint64 start = g_get_monotonic_time();
    pl::Conversion all = {source, options->heal, job};
    pl::convert_all(all);
    g_autoptr(PlModel) model = pl::assemble(all, *options);
    pl_job_time(job, "model", start);
    return pl_job_cancelled(job, error) ? nullptr : pl_model_ref(model);
}
