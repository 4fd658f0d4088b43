/* The drawing that a file carries with a part: dimensions, tolerances, datums and notes, the strokes that
 * show them, and saved views. Read-only once it is in a model. Millimetres and degrees, in the part's own
 * coordinates. */
#pragma once

#include "core/base/ids.h"
#include "core/model/model.h"

G_BEGIN_DECLS

typedef enum {
    PL_ANNOTATION_DIMENSION,
    PL_ANNOTATION_TOLERANCE,
    PL_ANNOTATION_DATUM,
    PL_ANNOTATION_TARGET,
    PL_ANNOTATION_NOTE,
    PL_ANNOTATION_GRAPHIC, /* strokes whose meaning the file does not state */
    PL_N_ANNOTATION_KINDS
} PlAnnotationKind;

/* One of the datums that a tolerance refers to. */
typedef struct {
    const char *label;
    const char *modifiers; /* words such as "maximum_material_requirement", with spaces between them */
    int place;             /* from zero for the primary; the members of a common datum share one */
} PlDatumUse;

/* Strings are interned in the set, and are empty where the file says nothing. Numbers are NaN then. */
typedef struct {
    PlAnnotationKind kind;
    int source;            /* the STEP entity's number */
    const char *name;      /* the file's own, such as "Position.3" */
    const char *type;      /* "diameter", "flatness", or a target's shape */
    const char *label;     /* of a datum, "A", or of a target, "A1" */
    const char *words;     /* of a note, or those that stand beside a dimension */
    const char *fit;       /* "H7" */
    const char *modifiers; /* as in PlDatumUse */
    const char *zone;      /* of a tolerance: "cylindrical", "spherical" or empty */
    double value;          /* a dimension's nominal size, a tolerance's width or a target's size */
    double lower, upper;   /* deviations from it */
    double per[2];         /* the length or area that a tolerance holds over; a target's length and width */
    double projection;     /* how far a tolerance's zone is projected */
    double displacement;   /* of an unequally disposed zone */
    double maximum;        /* what a tolerance may grow to */
    double measured;       /* what the solid has, where it disagrees with a dimension */
    GArray *datums;        /* of PlDatumUse, in order */
    GArray *faces;         /* of int, ascending */
    GArray *graphics;      /* of int */
} PlAnnotation;

/* What the file draws for one callout. */
typedef struct {
    GArray *points;    /* of PlVec3 */
    GArray *ends;      /* of int: where each polyline's points end */
    GArray *triangles; /* of PlVec3, in threes */
} PlGraphic;

typedef struct {
    const char *name;
    PlTransform frame; /* x to the right, y up, z toward the viewer */
    GArray *graphics;  /* of int: those that it shows */
} PlSavedView;

typedef struct {
    GArray *list;     /* of PlAnnotation, by kind */
    GArray *graphics; /* of PlGraphic */
    GArray *views;    /* of PlSavedView */
    GStringChunk *strings;
} PlAnnotations;

PlAnnotations *pl_annotations_new(void);
PlAnnotations *pl_annotations_ref(PlAnnotations *set);
void pl_annotations_unref(PlAnnotations *set);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlAnnotations, pl_annotations_unref)

/* Each adds an empty one, which is valid until the next is added. */
PlAnnotation *pl_annotations_add(PlAnnotations *set, PlAnnotationKind kind, int source);
PlGraphic *pl_annotations_add_graphic(PlAnnotations *set);
PlSavedView *pl_annotations_add_view(PlAnnotations *set, const char *name, const PlTransform *frame);

/* Adds one from another set, `scale` times its size, without its faces and graphics. */
PlAnnotation *pl_annotations_add_copy(PlAnnotations *set, const PlAnnotation *like, double scale);

/* The saved view of that name, or NULL. */
PlSavedView *pl_annotations_find_view(const PlAnnotations *set, const char *name);

/* NULL for a part that has none. */
const PlAnnotations *pl_model_annotations(const PlModel *model, int part);

/* Takes a reference. */
void pl_model_set_annotations(PlModel *model, int part, PlAnnotations *set);
bool pl_model_has_annotations(const PlModel *model);

/* Whether `word` is among the modifiers. */
bool pl_modifiers_have(const char *modifiers, const char *word);

static inline const char *pl_annotations_intern(PlAnnotations *set, const char *text) {
    return g_string_chunk_insert_const(set->strings, text);
}

static inline PlAnnotation *pl_annotation_at(const PlAnnotations *set, int id) {
    return &g_array_index(set->list, PlAnnotation, id);
}

static inline PlGraphic *pl_graphic_at(const PlAnnotations *set, int id) {
    return &g_array_index(set->graphics, PlGraphic, id);
}

static inline PlSavedView *pl_saved_view_at(const PlAnnotations *set, int id) {
    return &g_array_index(set->views, PlSavedView, id);
}

static inline bool pl_annotation_is_angle(const PlAnnotation *annotation) {
    return annotation->kind == PL_ANNOTATION_DIMENSION && g_str_equal(annotation->type, "angle");
}

/* `set` may be NULL. */
#define PL_EACH_ANNOTATION(id, set) for (int id = 0; (set) && id < (int)(set)->list->len; id++)

G_END_DECLS
