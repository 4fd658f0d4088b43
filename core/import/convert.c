/* The way of an exact body: as it stands if that is sound, else healed, and else as far as it can be drawn.
 */
#include "core/import/convert.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/import/healing.h"
#include "core/import/parts.h"
#include "core/model/loose.h"

/* Seconds of processor time that healing may take: for any body, and for each of its faces. Bodies that it
 * does mend take a few milliseconds a face. The first shrinks with each body that runs out of time, so that a
 * file of many such cannot take minutes. */
#define HEALING_SECONDS 2.0
#define HEALING_SECONDS_A_FACE 0.01

/* The body as the file has it. */
typedef struct {
    GPtrArray *parts;
    GHashTable *groups; /* of loose faces that need sewing */
    int n_faces;
    bool sound;
} Attempt;

static void clear_attempt(Attempt *attempt) {
    g_clear_pointer(&attempt->parts, g_ptr_array_unref);
    g_clear_pointer(&attempt->groups, g_hash_table_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Attempt, clear_attempt)

static bool is_loose(const PlBody *body) {
    return body->step ? body->step->kind != PL_STEP_SOLID : pl_kernel_body_is_loose(body->iges);
}

static Attempt read_unhealed(const PlBody *body, PlKernelBody *iges, const PlJob *job) {
    int n_faulty = 0;
    g_autoptr(PlDraft) draft = body->step ? pl_step_draft(body->step, body->scale, job, &n_faulty)
                                          : pl_kernel_draft(iges, PL_MESHER_OWN, job, &n_faulty, NULL);
    if (!draft || pl_job_cancelled(job, NULL))
        return (Attempt){0};
    if (body->step && body->mirrored)
        pl_draft_mirror(draft);
    Attempt attempt = {.n_faces = (int)draft->faces->len};
    int n_lost = body->step ? (int)body->step->faces->len - attempt.n_faces : 0;
    bool unsewn = is_loose(body) && pl_draft_needs_sewing(draft);
    attempt.groups = unsewn ? pl_draft_group_faces(draft) : NULL;
    attempt.parts =
        pl_parts_from_draft(draft, is_loose(body) && !unsewn ? PL_DRAFT_LOOSE : 0, n_lost, &attempt.sound);
    attempt.sound &= n_faulty == 0 && !unsewn;
    return attempt;
}

static GHashTable *list_colours(const PlStepBody *body) {
    GHashTable *colours = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < body->faces->len; i++) {
        const PlStepFace *face = &g_array_index(body->faces, PlStepFace, i);
        g_hash_table_insert(colours, GINT_TO_POINTER(face->entity->id), GUINT_TO_POINTER(face->colour));
    }
    return colours;
}

/* The kernel passes over what it does not know either, and a solid may close without it: without a void, say.
 */
static void own_up_to_unread(const PlStepBody *body, GPtrArray *parts) {
    g_autoptr(GHashTable) sources = g_hash_table_new(NULL, NULL);
    int n_found = 0;
    for (guint i = 0; i < parts->len; i++) {
        const PlPart *part = parts->pdata[i];
        for (int k = 0; k < part->n_sources; k++)
            n_found += g_hash_table_add(sources, GINT_TO_POINTER(part->sources[k]));
        PL_EACH_FACE(face, part)
            n_found += part->faces[face].sources.count == 0;
    }
    int n_lost = body->n_unread - MAX(n_found - (int)body->faces->len, 0);
    if (n_lost <= 0)
        return;
    PlPart *first = parts->pdata[0];
    pl_part_warn_unread(first, n_lost);
    if (first->closed && body->kind == PL_STEP_SOLID)
        pl_part_give_up_solid(first);
}

double pl_healing_budget(int n_faces, int n_overruns) {
    return HEALING_SECONDS / (1 + n_overruns) + HEALING_SECONDS_A_FACE * n_faces;
}

static GPtrArray *heal(const PlBody *body, PlKernelBody *iges, Attempt *attempt,
                       const PlImportOptions *options, int *n_overruns, const PlJob *job, GError **error) {
    int n_faces = body->step ? (int)body->step->faces->len : attempt->n_faces;
    double seconds = options->healing_seconds ? options->healing_seconds
                                              : pl_healing_budget(n_faces, g_atomic_int_get(n_overruns));
    if (seconds < 0) {
        g_set_error_literal(error, PL_ERROR, PL_ERROR_LIMIT, _("healing it would take too long"));
        return NULL;
    }
    PlHealing healing = {.groups = g_steal_pointer(&attempt->groups),
                         .reference = options->heal,
                         .seconds = options->heal ? INFINITY : seconds};
    if (body->step) {
        healing.excerpt = pl_body_excerpt(body);
        healing.colours = list_colours(body->step);
    } else {
        healing.body = pl_kernel_body_ref(iges);
    }
    g_autoptr(GPtrArray) parts = pl_heal(healing, job, error);
    if (g_error_matches(*error, PL_ERROR, PL_ERROR_LIMIT))
        g_atomic_int_inc(n_overruns);
    if (parts && parts->len > 0 && body->step)
        own_up_to_unread(body->step, parts);
    if (parts && parts->len == 0)
        g_set_error_literal(error, PL_ERROR, PL_ERROR_DAMAGED, _("none of its faces can be drawn"));

    return parts && parts->len > 0 ? g_steal_pointer(&parts) : NULL;
}

/* What could be drawn is not to be measured. */
static void show_unhealed(GPtrArray *parts, const GError *cause) {
    for (guint i = 0; i < parts->len; i++) {
        PlPart *part = parts->pdata[i];
        part->closed = false;
        part->volume = 0;
        g_ptr_array_add(part->warnings,
                        g_strdup_printf(_("The part is shown as a surface, as far as it can be drawn: %s."),
                                        cause->message));
    }
}

void pl_convert_exact(PlBody *body, const PlImportOptions *options, int *n_overruns, const PlJob *job) {
    g_autoptr(PlKernelBody) iges =
        body->iges ? pl_kernel_body_copy(body->iges, body->scale, body->mirrored, job, &body->error) : NULL;
    if (body->error)
        return;

    /* Even the reference route needs to know which loose faces belong together. */
    g_auto(Attempt) attempt =
        !options->heal || is_loose(body) ? read_unhealed(body, iges, job) : (Attempt){0};
    if (pl_job_cancelled(job, NULL))
        return;
    body->parts = attempt.sound && !options->heal
                      ? g_steal_pointer(&attempt.parts)
                      : heal(body, iges, &attempt, options, n_overruns, job, &body->error);
    if (!body->parts && attempt.parts && attempt.parts->len > 0) {
        show_unhealed(attempt.parts, body->error);
        body->parts = g_steal_pointer(&attempt.parts);
        g_clear_error(&body->error);
    }
    for (guint i = 0; body->parts && i < body->parts->len; i++) {
        PlPart *part = body->parts->pdata[i];
        g_free(part->name);
        part->name = pl_body_name_part(body, (int)i, (int)body->parts->len);
    }
}
