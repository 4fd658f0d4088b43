#include "core/feature/types.h"

#include "core/base/i18n.h"

static const PlTypeInfo types[] = {
#define PL_TYPE(id, ...) {__VA_ARGS__},
#include "core/feature/table/rows.h"
};

static const PlParamInfo params[] = {
#define PL_PARAM(id, ...) {__VA_ARGS__},
#include "core/feature/table/rows.h"
};

static const PlClassInfo classes[] = {
#define PL_CLASS(id, ...) {__VA_ARGS__},
#include "core/feature/table/rows.h"
};

static const struct {
    const char *name, *label;
} words[] = {
#define PL_WORD(...) {__VA_ARGS__},
#include "core/feature/table/rows.h"
};

const PlTypeInfo *pl_type_info(PlFeatureType type) {
    return &types[type];
}

const PlParamInfo *pl_param_info(PlParamId param) {
    return &params[param];
}

const PlClassInfo *pl_class_info(PlFaceClass face_class) {
    return &classes[face_class];
}

const char *pl_word_label(const char *word) {
    for (gsize i = 0; i < G_N_ELEMENTS(words); i++)
        if (g_strcmp0(words[i].name, word) == 0)
            return _(words[i].label);
    return NULL;
}
