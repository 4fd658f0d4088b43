/* The one table of feature types, parameters, words and face classes. Its rows are in table/, by family. */
#pragma once

#include "core/model/part.h"

G_BEGIN_DECLS

typedef enum {
#define PL_TYPE(id, ...) PL_FEATURE_##id,
#include "core/feature/table/rows.h"
    PL_N_FEATURE_TYPES
} PlFeatureType;

typedef enum {
#define PL_PARAM(id, ...) PL_PARAM_##id,
#include "core/feature/table/rows.h"
    PL_N_PARAMS
} PlParamId;

typedef enum {
    PL_NO_WORD,
#define PL_WORD(id, ...) PL_WORD_##id,
#include "core/feature/table/rows.h"
    PL_N_WORDS
} PlWord;

typedef enum {
#define PL_CLASS(id, ...) PL_CLASS_##id,
#include "core/feature/table/rows.h"
    PL_N_CLASSES
} PlFaceClass;

typedef enum {
    PL_QUANTITY_LENGTH, /* millimetres */
    PL_QUANTITY_ANGLE,  /* degrees */
    PL_QUANTITY_COUNT,
    PL_QUANTITY_FLAG,
    PL_QUANTITY_WORD, /* a word of the table, which has a translated label */
    PL_QUANTITY_TEXT, /* shown as it is */
    PL_QUANTITY_POINT,
    PL_QUANTITY_DIRECTION,
    PL_QUANTITY_LENGTHS,
    PL_QUANTITY_ANGLES,
    PL_QUANTITY_WORDS, /* one for each end */
} PlQuantity;

typedef enum {
    PL_TYPE_GROUPING = 1 << 0, /* only gathers other features or leftover faces */
    PL_TYPE_HOLE = 1 << 1,     /* has a row in the hole table */
    PL_TYPE_BLEND = 1 << 2,    /* can be suppressed */
    PL_TYPE_PRESSED = 1 << 3,  /* made by a forming tool: marked on a flat pattern, not unfolded */
    PL_TYPE_ORDERED = 1 << 4,  /* the order of its children means something */
    PL_TYPE_BEVEL = 1 << 5,    /* has a row in the bevel table */
} PlTypeFlags;

typedef enum {
    PL_PARAM_INFERRED =
        1 << 0,               /* follows from other features or from the choice of top side: never a change */
    PL_PARAM_DETAIL = 1 << 1, /* left out where room is short */
    PL_PARAM_TAXONOMIC = 1 << 2, /* a class from the literature, which a shop does not work from */
} PlParamFlags;

/* The kind of shape that a type claims, which decides how core/proof holds it against the solid. */
typedef enum {
    PL_PROOF_NONE,
    PL_PROOF_BORE,    /* air: a stepped volume of revolution */
    PL_PROOF_CUT,     /* air: a prism, or a ring */
    PL_PROOF_BOSS,    /* metal: a prism or a volume of revolution */
    PL_PROOF_BALL,    /* a piece of a sphere */
    PL_PROOF_CHAMFER, /* a flat strip in place of an edge */
    PL_PROOF_BLEND,   /* what a rolling ball leaves */
    PL_PROOF_PLANE,
    PL_PROOF_OUTLINE, /* the part's own sides, along one direction */
    PL_PROOF_VOID,    /* air with no way in */
    PL_PROOF_PATTERN,
    PL_PROOF_HELIX,  /* a section that is screwed along an axis */
    PL_PROOF_TEETH,  /* like gaps at one pitch */
    PL_PROOF_FLATS,  /* planes at one distance from an axis */
    PL_PROOF_GUSSET, /* metal: a thin plate that stands on edge */

    /* In sheet. */
    PL_PROOF_WEB,
    PL_PROOF_WALL,   /* bent up from another */
    PL_PROOF_OFFSET, /* two opposite bends, and the ramp between them */
    PL_PROOF_LEVEL,  /* the wall that an offset leads to */
    PL_PROOF_OPENING,
    PL_PROOF_NOTCH,
    PL_PROOF_CORNER,
    PL_PROOF_PRESSING, /* a footprint and a height */
    PL_PROOF_TAB,      /* a pressing that is as wide as its hinge */
    PL_PROOF_DART,
    PL_PROOF_HARDWARE, /* metal that stands on a skin */
    PL_PROOF_BEVEL,
    PL_PROOF_CHAIN,
} PlProofForm;

/* `name` is what JSON says, and `label` is for gettext. */
typedef struct {
    const char *name, *label;
    PlColour colour;
    unsigned flags;
    const char *headline; /* names of the parameters that its short title shows, with spaces between */
    PlProofForm form;
} PlTypeInfo;

typedef struct {
    const char *name, *label;
    PlQuantity quantity;
    unsigned flags;
} PlParamInfo;

typedef struct {
    const char *name, *label;
    PlColour colour;
} PlClassInfo;

const PlTypeInfo *pl_type_info(PlFeatureType type);
const PlParamInfo *pl_param_info(PlParamId param);
const PlClassInfo *pl_class_info(PlFaceClass face_class);

/* What JSON says, such as "inverted_v", and its translated label. */
const char *pl_word_name(PlWord word);
const char *pl_word_label(PlWord word);

G_END_DECLS
