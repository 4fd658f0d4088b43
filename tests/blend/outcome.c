#include "tests/blend/outcome.h"

#include "core/base/output.h"

/* Volumes agree to this share. */
#define VOLUME_SHARE 2e-6

Outcome *outcome_new(const char *name, const PlSuppressOptions *options) {
    g_autoptr(GError) error = NULL;
    Outcome *outcome = g_new(Outcome, 1);
    outcome->source = pl_test_open(name, &(PlRecognizeOptions){PL_TREAT_AS_MACHINED});
    outcome->result = pl_suppress(outcome->source, options, NULL, &error);
    outcome->path = pl_test_scratch("sharp.step");
    if (!outcome->result || !pl_output_write(outcome->path, outcome->result->step, &error))
        g_error("%s", error->message);
    outcome->shape = pl_shape_read_step(outcome->path);
    return outcome;
}

void outcome_free(Outcome *outcome) {
    pl_document_unref(outcome->source);
    pl_suppression_free(outcome->result);
    pl_shape_free(outcome->shape);
    g_free(outcome);
}

void outcome_assert(const Outcome *outcome, int kept, int faces, double volume, const char *file, int line) {
    const GArray *list = outcome->result->kept;
    pl_test_check((int)list->len == kept, file, line, "%s: %u blends are kept, not %d. %s",
                  outcome->source->path, list->len, kept,
                  list->len ? g_array_index(list, PlKeptBlend, 0).reason : "");
    pl_test_check(pl_shape_is_valid(outcome->shape), file, line, "the solid is not valid");
    pl_test_near(pl_shape_volume(outcome->shape), volume, VOLUME_SHARE * volume, "the volume", file, line);

    g_autoptr(PlModel) model = pl_import_file(outcome->path, NULL, NULL, NULL);
    int maximal_faces = 0;
    for (int part = 0; model && part < (int)model->parts->len; part++)
        maximal_faces += pl_model_part(model, part)->closed ? pl_model_part(model, part)->n_faces : 0;
    pl_test_near(maximal_faces, faces, 0, "the number of faces", file, line);
}

void outcome_assert_restores(PlShape *blended, PlShape *sharp, const char *file, int line) {
    g_autoptr(Outcome) outcome = outcome_new(pl_shape_save(blended, "blended.step"), NULL);
    outcome_assert(outcome, 0, pl_shape_count_faces(sharp), pl_shape_volume(sharp), file, line);
    pl_shape_free(sharp);
}
