#include "core/import/input.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/import/encoding.h"
#include "core/import/mesh/read.h"
#include "core/import/sniff.h"
#include "core/import/unpack.h"

#define IGES_LINE 80

static char *name_of(const char *path) {
    g_autofree char *base = g_path_get_basename(path);
    char *name = g_utf8_make_valid(base, -1), *dot = strrchr(name, '.');
    if (dot && dot > name)
        *dot = '\0';
    return name;
}

static bool prepare_step(PlInput *input, PlBuffer *buffer, GError **error) {
    memset(buffer->data, ' ', pl_sniff_step(buffer) - buffer->data);
    buffer->size = strlen(buffer->data);
    input->code_page = pl_encoding_from_legacy(buffer);
    input->scan = pl_step_scan(buffer->data, error);
    buffer->size = strlen(buffer->data);
    return input->scan && pl_step_check(input->scan, error);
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

static bool prepare(PlInput *input, PlBuffer *buffer, const char *path, GError **error) {
    if (strspn(buffer->data, " \t\r\n") == buffer->size) {
        g_set_error_literal(error, PL_ERROR, PL_ERROR_EMPTY, _("it is empty"));
        return false;
    }
    if (pl_sniff_step(buffer)) {
        input->format = PL_INPUT_STEP;
        return prepare_step(input, buffer, error);
    }
    if (pl_sniff_iges(buffer)) {
        input->format = PL_INPUT_IGES;
        return check_iges(buffer, error);
    }
    if (pl_sniff_refuse_signature(buffer, error))
        return false;
    input->format = PL_INPUT_MESH;
    if (pl_mesh_sniff(buffer->data, buffer->size) != PL_MESH_FORMAT_NONE)
        return true;
    pl_sniff_refuse_unknown(buffer, path, error);
    return false;
}

PlInput *pl_input_load(const char *path, GError **error) {
    g_auto(PlBuffer) buffer = {0};
    if (!pl_buffer_read_file(&buffer, path, error) || !pl_unpack(&buffer, error))
        return NULL;
    pl_encoding_from_unicode(&buffer);

    g_autoptr(PlInput) input = g_new0(PlInput, 1);
    input->name = name_of(path);
    if (!prepare(input, &buffer, path, error))
        return NULL;
    input->text = g_bytes_new_take(g_steal_pointer(&buffer.data), buffer.size);
    return g_steal_pointer(&input);
}

void pl_input_free(PlInput *input) {
    g_clear_pointer(&input->scan, pl_step_scan_free);
    g_clear_pointer(&input->text, g_bytes_unref);
    g_free(input->name);
    g_free(input);
}

PlKernelInput pl_input_for_kernel(const PlInput *input) {
    return (PlKernelInput){input->text, input->format == PL_INPUT_IGES ? PL_KERNEL_IGES : PL_KERNEL_STEP,
                           input->name};
}
