/* libFuzzer target: the OFF reader, and all that follows it up to the model. */
#include "tests/fuzz/mesh.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    g_assert(pl_fuzz_mesh(data, size, PL_MESH_FORMAT_OFF));
    return 0;
}
