/* From a document's chosen blends to the new file, part by part. */
#include "core/suppress/suppress.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/import/solids.h"
#include "core/model/annotations.h"
#include "core/suppress/attempt.h"

/* Whether a chosen edge blend ends in this vertex blend, which then goes or stays with it. */
static bool goes_with_strip(const PlReading *reading, const PlFeature *corner, const bool *chosen) {
    const PlPart *part = reading->part;
    for (guint i = 0; i < corner->faces->len && corner->type == PL_FEATURE_VERTEX_BLEND; i++)
        PL_EACH_FACE_COEDGE(coedge, part, g_array_index(corner->faces, int, i)) {
            int owner = reading->faces[part->coedges[coedge].neighbour].feature;
            if (owner != PL_NONE && chosen[owner] &&
                pl_reading_feature(reading, owner)->type == PL_FEATURE_EDGE_BLEND)
                return true;
        }
    return false;
}

/* `removed` is NULL if the part is as it was. */
static void count_outcome(PlSuppression *result, const PlReading *reading, PlBlendId id, const bool *removed,
                          const char *reason) {
    const GArray *faces = pl_reading_feature(reading, id.feature)->faces;
    int gone = 0;
    for (guint i = 0; i < faces->len && removed; i++)
        gone += removed[g_array_index(faces, int, i)];
    result->chosen++;
    result->chosen_faces += (int)faces->len;
    result->removed_faces += gone;
    if (gone == (int)faces->len)
        result->removed++;
    else
        g_array_append_val(
            result->kept,
            ((PlKeptBlend){id, reason ? reason : _("The blends that meet in it are kept."), gone > 0}));
}

/* The chosen features of one part that are to be removed by themselves, as int. */
static GArray *list_features(const PlReading *reading, const PlBlendId *ids, int count) {
    g_autofree bool *chosen = g_new0(bool, reading->features->len);
    for (int i = 0; i < count; i++)
        chosen[ids[i].feature] = true;
    GArray *features = g_array_new(false, false, sizeof(int));
    for (int i = 0; i < count; i++)
        if (!goes_with_strip(reading, pl_reading_feature(reading, ids[i].feature), chosen))
            g_array_append_val(features, ids[i].feature);
    return features;
}

/* Leaves the solid edited. */
static PlAttempt *suppress_part(const PlReading *reading, PlSolid *solid, const PlBlendId *ids, int count,
                                const char **reasons, const PlJob *job) {
    g_autoptr(GArray) features = list_features(reading, ids, count);
    g_autoptr(PlBlends) blends = pl_blends_find(reading->part);
    return pl_attempt_most(&(PlSubject){reading, blends, solid, job}, features, reasons);
}

static const char *explain_unedited(const PlPart *part, bool matches) {
    if (part->from_mesh)
        return _("it is a mesh, and blends can only be suppressed on a solid from STEP or IGES");
    return matches || !part->closed ? _("the solid is not valid, even after healing")
                                    : _("the solid in the file is no longer the one that was opened");
}

/* A solid that cannot be trusted is refused if it is all there is, and else copied with a warning. */
static bool do_part(PlSuppression *result, const PlDocument *document, PlSolids *solids, const PlBlendId *ids,
                    int count, const PlJob *job, GError **error) {
    const PlReading *reading = pl_document_reading(document, ids->part);
    PlSolid *solid = pl_solids_get(solids, ids->part);
    g_autofree const char **reasons = g_new0(const char *, reading->features->len);
    bool matches = reading->part->closed && !reading->part->from_mesh && pl_solid_matches(solid);
    g_autoptr(PlAttempt) attempt = matches ? suppress_part(reading, solid, ids, count, reasons, job) : NULL;
    if (pl_job_cancelled(job, error))
        return false;

    bool valid = matches && pl_solid_is_valid(solid);
    const char *cause = explain_unedited(reading->part, matches);
    if (!valid && document->readings->len == 1) {
        g_set_error_literal(error, PL_ERROR, matches ? PL_ERROR_DAMAGED : PL_ERROR_UNSUITABLE, cause);
        return false;
    }
    if (valid) {
        result->volume_change += attempt->volume_change;
    } else {
        pl_solid_edit(solid, NULL, NULL, NULL);
        g_ptr_array_add(result->warnings, g_strdup_printf(_("The part “%s” is copied as it is: %s."),
                                                          reading->part->name, cause));
    }
    for (int i = 0; i < count; i++)
        count_outcome(result, reading, ids[i], valid ? attempt->removed : NULL,
                      valid ? reasons[ids[i].feature] : _("Its part could not be edited."));
    return true;
}

static bool write_solids(PlSuppression *result, PlSolids *solids, const PlJob *job, GError **error) {
    gint64 start = g_get_monotonic_time();
    pl_job_progress(job, _("Writing STEP"), -1);
    result->step = pl_solids_write_step(solids, error);
    pl_job_time(job, "write", start);
    return result->step && !pl_job_cancelled(job, error);
}

/* Whether the model knows all that stays exactly, and on surfaces whose seams are easily found. */
static bool stays_plain(const PlPart *part, const bool *removed) {
    bool plain = part->closed && !part->from_mesh && !part->healed;
    PL_EACH_FACE(face, part)
        plain &= removed[face] || part->faces[face].surface.kind <= PL_SURFACE_CONE;
    PL_EACH_EDGE(edge, part)
        plain = plain && (removed[part->edges[edge].faces[0]] || removed[part->edges[edge].faces[1]] ||
                          part->edges[edge].curve.kind != PL_CURVE_SPLINE);
    return plain;
}

/* The kernel takes far longer to read and heal a solid than to make one. So a single part that is plain, and
 * loses all the chosen blends at the first attempt, is made from the model alone. */
static bool do_afresh(PlSuppression *result, const PlDocument *document, const GArray *chosen,
                      const PlJob *job) {
    if (document->readings->len != 1 || chosen->len == 0 || document->model->warnings->len > 0)
        return false;
    const PlReading *reading = pl_document_reading(document, 0);
    const PlBlendId *ids = (const PlBlendId *)(gpointer)chosen->data;
    g_autoptr(PlSolids) solids = pl_solids_new(NULL, document->model, job, NULL);
    if (!solids)
        return false;

    gint64 start = g_get_monotonic_time();
    pl_job_progress(job, _("Suppressing blends"), -1);
    g_autoptr(GArray) features = list_features(reading, ids, (int)chosen->len);
    g_autoptr(PlBlends) blends = pl_blends_find(reading->part);
    PlSubject subject = {reading, blends, pl_solids_get(solids, 0), job};
    g_autoptr(GArray) faces = pl_id_list_new();
    PL_EACH_ID(feature, features) {
        const GArray *own = pl_reading_feature(reading, feature)->faces;
        g_array_append_vals(faces, own->data, own->len);
    }
    g_autofree bool *removed = pl_attempt_find_removed(&subject, faces);
    g_autoptr(PlAttempt) attempt =
        stays_plain(reading->part, removed) ? pl_attempt_new(&subject, faces, true) : NULL;
    if (!attempt || attempt->faults->len > 0)
        return false;
    pl_job_time(job, "suppress", start);
    if (!write_solids(result, solids, job, NULL)) {
        g_clear_pointer(&result->step, g_bytes_unref);
        return false;
    }
    result->volume_change = attempt->volume_change;
    for (guint i = 0; i < chosen->len; i++)
        count_outcome(result, reading, ids[i], attempt->removed, NULL);
    return true;
}

static bool do_parts(PlSuppression *result, const PlDocument *document, const GArray *chosen,
                     const PlJob *job, GError **error) {
    g_autoptr(PlSolids) solids = pl_import_solids(document->path, document->model, job, error);
    if (!solids)
        return false;

    gint64 start = g_get_monotonic_time();
    const PlBlendId *ids = (const PlBlendId *)(gpointer)chosen->data;
    for (int first = 0, next = 0; first < (int)chosen->len; first = next) {
        while (next < (int)chosen->len && ids[next].part == ids[first].part)
            next++;
        pl_job_progress(job, _("Suppressing blends"),
                        document->readings->len > 1 ? (double)first / chosen->len : -1);
        if (!do_part(result, document, solids, &ids[first], next - first, job, error))
            return false;
    }
    pl_job_time(job, "suppress", start);
    return write_solids(result, solids, job, error);
}

PlSuppression *pl_suppress(const PlDocument *document, const PlSuppressOptions *options, const PlJob *job,
                           GError **error) {
    g_autoptr(GArray) chosen = pl_suppress_choose(document, options);
    g_autoptr(PlSuppression) result = g_new0(PlSuppression, 1);
    result->kept = g_array_new(false, false, sizeof(PlKeptBlend));
    result->warnings = g_ptr_array_new_with_free_func(g_free);
    if (pl_model_has_annotations(document->model))
        g_ptr_array_add(result->warnings, g_strdup(_("The file’s annotations are not carried over.")));
    if (do_afresh(result, document, chosen, job) || do_parts(result, document, chosen, job, error))
        return g_steal_pointer(&result);
    g_prefix_error(error, "%s: ", document->path);
    return NULL;
}

void pl_suppression_free(PlSuppression *suppression) {
    if (!suppression)
        return;
    g_clear_pointer(&suppression->step, g_bytes_unref);
    g_array_unref(suppression->kept);
    g_ptr_array_unref(suppression->warnings);
    g_free(suppression);
}
