/* libFuzzer target: all of our own code that STEP text meets before the kernel. */
#include "core/import/encoding.h"
#include "core/import/sniff.h"
#include "core/import/step/tessellated.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    g_auto(PlBuffer) text = {0};
    if (size == 0 || !pl_buffer_reserve(&text, size, NULL))
        return 0;
    memcpy(text.data, data, size);
    pl_buffer_advance(&text, size);
    pl_encoding_from_unicode(&text);
    if (pl_sniff_iges(&text) || pl_sniff_refuse_signature(&text, NULL) || !pl_sniff_step(&text))
        return 0;
    text.size = strlen(text.data);
    pl_encoding_from_legacy(&text);
    g_assert(g_utf8_validate(text.data, -1, NULL));

    g_autoptr(GError) error = NULL;
    g_autoptr(PlStepScan) scan = pl_step_scan(text.data, &error);
    g_autoptr(GPtrArray) meshes =
        scan && pl_step_check(scan, &error) ? pl_step_read_meshes(scan, &error) : NULL;
    g_assert(!meshes != !error);
    return 0;
}
