#include "core/import/input.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/import/encoding.h"
#include "core/import/mesh/read.h"
#include "core/import/sniff.h"

#define IGES_LINE 80

static char *name_of(const char *path) {
    g_autofree char *base = g_path_get_basename(path);
    char *name = g_utf8_make_valid(base, -1), *dot = strrchr(name, '.');
    if (dot && dot > name)
        *dot = '\0';
    return name;
}

static bool prepare_step(PlInput *input, PlBuffer *buffer, const PlJob *job, GError **error) {
    gint64 start = g_get_monotonic_time();
    input->step = pl_step_parse(buffer->data, strlen(buffer->data), job, error);
    pl_buffer_clear(buffer);
    if (!input->step || !pl_step_check(input->step, job, error))
        return false;
    start = pl_job_time(job, "parse", start);
    input->tree = pl_step_tree_new(input->step, job, error);
    pl_job_time(job, "structure", start);
    return input->tree != NULL;
}

/* The last line of IGES is the only one of the terminate section. */
static bool check_iges(const PlBuffer *buffer, GError **error) {
    gsize end = buffer->size;
    while (end > 0 && !g_ascii_isdigit(buffer->data[end - 1]))
        end--;
    if (end > IGES_LINE && buffer->data[end - 8] == 'T')
        return true;
    g_set_error_literal(error, PL_ERROR, PL_ERROR_DAMAGED,
                        _("it is cut short: the IGES terminate section is missing"));
    return false;
}

static bool prepare(PlInput *input, PlBuffer *buffer, const PlJob *job, GError **error) {
    /* A binary STL's header is free text, which may look like anything. */
    bool stl = pl_mesh_is_whole_stl(buffer->data, buffer->size);
    if (!stl)
        pl_encoding_from_unicode(buffer);
    if (strspn(buffer->data, " \t\r\n") == buffer->size) {
        g_set_error_literal(error, PL_ERROR, PL_ERROR_EMPTY, _("it is empty"));
        return false;
    }
    if (pl_sniff_step(buffer) && !stl) {
        input->format = PL_INPUT_STEP;
        return prepare_step(input, buffer, job, error);
    }
    if (pl_sniff_iges(buffer) && !stl) {
        input->format = PL_INPUT_IGES;
        return check_iges(buffer, error);
    }
    input->format = PL_INPUT_MESH;
    if (!stl && pl_sniff_refuse_signature(buffer, error))
        return false;
    if (pl_mesh_sniff(buffer->data, buffer->size) != PL_MESH_FORMAT_NONE)
        return true;
    pl_sniff_refuse_unknown(buffer, input->path, error);
    return false;
}

PlInput *pl_input_new(PlBuffer *contents, const char *path, const PlJob *job, GError **error) {
    g_auto(PlBuffer) buffer = *contents;
    *contents = (PlBuffer){0};
    g_autoptr(PlInput) input = g_new0(PlInput, 1);
    input->path = g_strdup(path);
    input->name = name_of(path);
    if (!prepare(input, &buffer, job, error))
        return NULL;
    if (input->format != PL_INPUT_STEP)
        input->text = g_bytes_new_take(g_steal_pointer(&buffer.data), buffer.size);
    return g_steal_pointer(&input);
}

void pl_input_free(PlInput *input) {
    g_clear_pointer(&input->tree, pl_step_tree_free);
    g_clear_pointer(&input->step, pl_step_file_free);
    g_clear_pointer(&input->text, g_bytes_unref);
    g_free(input->path);
    g_free(input->name);
    g_free(input);
}
