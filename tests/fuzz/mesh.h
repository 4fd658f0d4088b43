/* What the mesh fuzzers and the mutation test do with their bytes. */
#pragma once

#include "core/import/mesh/read.h"
#include "core/mesh/mesh.h"

#include <stdint.h>

/* Whether the bytes give either an error or a model whose parts are all valid. */
static inline bool pl_fuzz_mesh(const uint8_t *data, size_t size, PlMeshFormat format) {
    g_autoptr(GError) error = NULL;
    pl_mesh_sniff((const char *)data, size);
    PlSoup *soup = pl_mesh_read((const char *)data, size, format, &error);
    g_autoptr(PlModel) model = soup ? pl_mesh_build_model(soup, "fuzz", NULL, NULL, &error) : NULL;
    for (int i = 0; model && i < (int)model->parts->len; i++) {
        if (!pl_part_validate(pl_model_part(model, i), &error)) {
            g_printerr("%s\n", error->message);
            return false;
        }
    }
    return !model != !error;
}
