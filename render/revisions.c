#include "render/revisions.h"

#include "core/base/i18n.h"
#include "render/pick.h"
#include "render/theme.h"

/* Opacities when the two revisions are overlaid. */
#define UNCHANGED_OPACITY 0.13
#define DIFFERENT_OPACITY 0.6

/* How far the colour of a hidden number goes toward white. */
#define HIDDEN_PALLOR 0.6

PlScene *pl_revision_scene_new(const PlComparison *comparison, PlRevision revision) {
    PlScene *scene = pl_scene_new_for_document(comparison->documents[revision]);

    /* A body that the file hides is compared like any other, so its changes must show. */
    for (int id = 0; id < (int)pl_scene_model(scene)->occurrences->len; id++)
        if (pl_model_occurrence(pl_scene_model(scene), id)->part != PL_NONE)
            pl_scene_set_visibility(scene, id, PL_SHOWN);
    for (guint id = 0; revision == PL_NEW && id < pl_scene_model(scene)->occurrences->len; id++) {
        PlTransform moved = pl_transform_then(pl_scene_placement(scene, id), &comparison->motion);
        pl_scene_set_placement(scene, id, &moved);
    }
    pl_revision_scene_paint(scene, comparison, revision, false);
    return scene;
}

static PlColour status_colour(PlStatus status, PlRevision revision, bool overlaid) {
    if (!overlaid)
        return pl_status_colour(status);
    if (status == PL_STATUS_UNCHANGED)
        return pl_colour_with_alpha(pl_status_colour(status), UNCHANGED_OPACITY);
    return pl_colour_with_alpha(pl_status_colour(revision == PL_OLD ? PL_STATUS_REMOVED : PL_STATUS_ADDED),
                                DIFFERENT_OPACITY);
}

static void paint_part(PlScene *scene, const PlPartComparison *entry, PlRevision revision, bool overlaid) {
    const PlPart *part = entry->readings[revision]->part;
    g_autofree PlColour *colours = g_new(PlColour, part->n_faces);
    PL_EACH_FACE(face, part) {
        PlStatus status = entry->faces[revision] ? entry->faces[revision][face].status : entry->status;
        colours[face] = status_colour(status, revision, overlaid);
    }
    pl_scene_paint_faces(scene, entry->parts[revision], colours);

    /* A use that was moved, added or removed stands out as a whole. */
    for (guint i = 0; i < entry->changes->len; i++) {
        const PlChange *change = pl_part_comparison_change(entry, i);
        if (change->occurrences[revision] != PL_NONE)
            pl_scene_paint_occurrence(scene, change->occurrences[revision],
                                      status_colour(change->status, revision, overlaid));
    }
}

void pl_revision_scene_paint(PlScene *scene, const PlComparison *comparison, PlRevision revision,
                             bool overlaid) {
    for (guint i = 0; i < comparison->parts->len; i++) {
        const PlPartComparison *entry = pl_comparison_part(comparison, i);
        if (entry->parts[revision] != PL_NONE)
            paint_part(scene, entry, revision, overlaid);
    }
}

PlLegend *pl_revision_legend(bool overlaid) {
    PlLegend *legend = pl_legend_new(_("Status"));
    for (PlStatus status = PL_STATUS_UNCHANGED; status <= PL_STATUS_REMOVED; status++) {
        PlSwatch swatch = {pl_status_label(status), pl_status_colour(status), PL_NONE};
        if (overlaid && status == PL_STATUS_CHANGED)
            continue;
        if (overlaid && status != PL_STATUS_UNCHANGED)
            swatch.label = status == PL_STATUS_ADDED ? _("New shape") : _("Old shape");
        g_array_append_val(legend->swatches, swatch);
    }
    return legend;
}

void pl_revision_scene_shade(PlScene *scene, const PlDeviation *deviation, PlRevision revision) {
    const PlModel *model = pl_scene_model(scene);
    for (int id = 0; id < (int)model->parts->len; id++)
        pl_scene_paint_nodes(scene, id,
                             pl_deviation_colours(deviation, pl_model_part(model, id), revision, id));
}

PlLegend *pl_deviation_legend(const PlDeviation *deviation, const PlUnits *units) {
    PlLegend *legend = pl_legend_new(_("Deviation"));
    legend->ramp = pl_deviation_ramp;
    for (int step = 0; step < PL_DEVIATION_STEPS; step++) {
        double position = (double)step / (PL_DEVIATION_STEPS - 1);
        PlTick tick = {pl_deviation_label(deviation, position, units), position};
        g_array_append_val(legend->ticks, tick);
    }
    return legend;
}

PlEditMark pl_revision_mark_as_seen(const PlScene *scene, const PlCamera *camera, PlEditMark mark) {
    if (!pl_scene_shows_point(scene, camera, mark.place))
        mark.colour = pl_colour_mix(mark.colour, 0xffffffff, HIDDEN_PALLOR);
    return mark;
}
