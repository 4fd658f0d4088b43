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
#define PL_WORD(id, ...) [PL_WORD_##id] = {__VA_ARGS__},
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

const char *pl_word_name(PlWord word) {
    return words[word].name;
}

const char *pl_word_label(PlWord word) {
    return _(words[word].label);
}
