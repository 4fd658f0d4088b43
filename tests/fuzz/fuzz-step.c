/* libFuzzer target: all of our own code from STEP text to parts, and to the text that the kernel would get.
 */
#include "core/import/convert.h"
#include "core/import/sniff.h"

#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_excerpts(const char *path) {
    g_autoptr(PlFolder) folder = pl_folder_open(path, NULL, NULL);
    const PlStepTree *tree = folder ? pl_folder_root(folder)->tree : NULL;
    for (guint i = 0; tree && i < tree->bodies->len; i++) {
        g_auto(PlKernelExcerpt) excerpt =
            pl_body_excerpt(&(PlBody){.step = tree->bodies->pdata[i], .scale = 1});
        gsize size;
        const char *text = g_bytes_get_data(excerpt.text, &size);
        g_autoptr(PlStepFile) again = pl_step_parse(text, size, NULL, NULL);
        g_assert(again && again->n_entities == (int)excerpt.numbers->len);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    g_autofree char *text = g_strndup((const char *)data, size);
    if (!text || !pl_sniff_step(&(PlBuffer){text, strlen(text)}))
        return 0;
    int file = memfd_create("step", 0);
    g_autofree char *path = g_strdup_printf("/proc/self/fd/%d", file);
    g_assert(write(file, data, size) == (ssize_t)size);

    g_autoptr(GError) error = NULL;
    g_autoptr(PlModel) model = pl_import_file(path, &(PlImportOptions){.healing_seconds = -1}, NULL, &error);
    g_assert(model ? !error : g_utf8_validate(error->message, -1, NULL));
    for (int id = 0; model && id < (int)model->parts->len; id++) {
        const PlPart *part = pl_model_part(model, id);
        g_assert(g_utf8_validate(part->name, -1, NULL) && pl_model_count_instances(model, id) > 0);
        g_assert(!part->closed || pl_part_validate(part, NULL));
    }
    check_excerpts(path);
    close(file);
    return 0;
}
