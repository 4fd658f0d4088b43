#include "core/mesh/mesh.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/base/parallel.h"
#include "core/mesh/boundary/boundary.h"
#include "core/mesh/repair/repair.h"

/* A body with less than this share of the main body's volume, or of an open one's area, is an offcut. */
#define OFFCUT_SHARE 0.1

typedef struct {
    GPtrArray *bodies;
    const char *name;
    double tolerance;
    const PlJob *job;
    PlPart **parts;
} Batch;

static char *describe_kind(PlRoughnessKind kind, double depth) {
    switch (kind) {
    case PL_ROUGH_STAIRS:
        return g_strdup_printf(
            _("The mesh is rough: stair steps within %.2g mm of a surface were read as that surface."),
            depth);
    case PL_ROUGH_MARKS:
        return g_strdup_printf(
            _("The mesh is rough: scallops or chords within %.2g mm of a surface were read as that surface."),
            depth);
    case PL_ROUGH_LEDGES:
        return g_strdup_printf(
            _("The mesh is rough: ledges within %.2g mm of a wall were read as that wall."), depth);
    case PL_ROUGH_GRID:
        return g_strdup_printf(
            _("The mesh is rough: edges that its grid wore off by up to %.2g mm were read as sharp."), depth);
    default:
        return g_strdup_printf(
            _("The mesh is rough: noise within %.2g mm of a surface was read as that surface."), depth);
    }
}

static void describe_roughness(const PlSegments *segments, GPtrArray *warnings) {
    for (PlRoughnessKind kind = 0; kind < PL_N_ROUGH_KINDS; kind++)
        if (segments->found[kind] > 0)
            g_ptr_array_add(warnings, describe_kind(kind, segments->found[kind]));
}

static PlDraft *draft_body(const Batch *batch, const PlMesh *body, double *roughness) {
    g_autoptr(PlSegments) segments = pl_mesh_segment(body, batch->tolerance, batch->job);
    if (!segments)
        return NULL;
    PlDraft *draft = pl_segments_to_draft(segments, batch->name);
    *roughness = segments->roughness >= draft->tolerance ? segments->roughness : 0;
    if (batch->tolerance == 0 && *roughness > 0)
        describe_roughness(segments, draft->warnings);
    return draft;
}

static void build_part(int index, gpointer data) {
    Batch *batch = data;
    double roughness = 0;
    g_autoptr(PlDraft) draft = draft_body(batch, g_ptr_array_index(batch->bodies, index), &roughness);
    pl_mesh_free(g_steal_pointer(&batch->bodies->pdata[index]));
    if (!draft)
        return;
    PlPart *part = batch->parts[index] = pl_draft_build(draft);
    part->roughness = roughness;
    if (!part->closed)
        g_ptr_array_add(part->warnings, g_strdup(_("The mesh does not close, so it is read as a surface.")));
    else if (!(part->volume > 0))
        pl_part_give_up_solid(part);
}

static bool is_offcut(const PlPart *part, const PlPart *largest) {
    return part->closed && largest->closed ? part->volume < OFFCUT_SHARE * largest->volume
                                           : part->area < OFFCUT_SHARE * largest->area;
}

/* Names the parts after the first, and returns how many are offcuts. */
static int name_parts(PlPart **parts, int count, const char *name) {
    int offcuts = 0;
    for (int i = 1; i < count; i++) {
        parts[i]->offcut = is_offcut(parts[i], parts[0]);
        offcuts += parts[i]->offcut;
        g_free(parts[i]->name);
        parts[i]->name = parts[i]->offcut ? g_strdup_printf(_("%s, offcut %d"), name, offcuts)
                                          : g_strdup_printf(_("%s, body %d"), name, i + 1 - offcuts);
    }
    return offcuts;
}

static PlModel *assemble(PlPart **parts, int count, const char *name, double web, const PlRepairs *repairs) {
    int offcuts = name_parts(parts, count, name);
    pl_repairs_describe(repairs, parts[0]->warnings);
    if (web > 0 && repairs->counts[PL_REPAIR_WEB] == 0)
        g_ptr_array_add(parts[0]->warnings,
                        g_strdup_printf(_("No web up to %g mm thick could be cut to part two bodies."), web));
    if (offcuts > 0)
        g_ptr_array_add(parts[0]->warnings,
                        g_strdup_printf(pl_ngettext("Set %d offcut aside as a part of its own.",
                                                    "Set %d offcuts aside as parts of their own.", offcuts),
                                        offcuts));
    PlModel *model = pl_model_new();
    int root = count > 1 ? pl_model_add_occurrence(model, name, PL_NONE, PL_NONE, NULL) : PL_NONE;
    for (int i = 0; i < count; i++)
        pl_model_add_occurrence(model, parts[i]->name, root, pl_model_add_part(model, parts[i]), NULL);
    return model;
}

PlModel *pl_mesh_build_model(PlSoup *soup, const char *name, const PlMeshOptions *options, const PlJob *job,
                             GError **error) {
    double unit = options && options->unit > 0 ? options->unit : 1;
    if (!pl_soup_check(soup, error)) {
        pl_soup_free(soup);
        return NULL;
    }
    gint64 since = g_get_monotonic_time();
    pl_job_progress(job, _("Repairing the mesh"), -1);
    PlRepairs repairs = {0};
    g_autoptr(GPtrArray) bodies = pl_mesh_repair(soup, unit, options ? options->web : 0, &repairs);
    since = pl_job_time(job, "repair", since);
    int count = (int)bodies->len;
    if (count == 0) {
        g_set_error_literal(error, PL_ERROR, PL_ERROR_EMPTY, _("no triangle of the mesh has any area"));
        return NULL;
    }

    pl_job_progress(job, _("Finding the mesh’s faces"), -1);
    g_autofree PlPart **parts = g_new0(PlPart *, count);
    Batch batch = {bodies, name, options ? options->tolerance : 0, job, parts};
    pl_parallel_for(count, build_part, &batch);
    pl_job_time(job, "segment", since);
    if (pl_job_cancelled(job, error)) {
        for (int i = 0; i < count; i++)
            g_clear_pointer(&parts[i], pl_part_unref);
        return NULL;
    }
    PlModel *model = assemble(parts, count, name, options ? options->web : 0, &repairs);
    model->file_unit = unit;
    return model;
}
