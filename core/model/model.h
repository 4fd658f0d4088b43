/* What a file holds: its distinct parts, and the product tree that places them. */
#pragma once

#include "core/model/part.h"

G_BEGIN_DECLS

/* What the file says that a part is made of. */
typedef struct {
    const char *name; /* interned, or NULL */
    double density;   /* in g/cm³, or zero */
} PlFileMaterial;

/* A node of the product tree: an assembly, or one use of a part. A parent comes before its children. */
typedef struct {
    char *name;
    int parent;               /* or PL_NONE */
    int part;                 /* or PL_NONE for an assembly */
    PlTransform placement;    /* from its own coordinates to the file's */
    PlColour colour;          /* overrides the part's colours for this use */
    bool hidden;              /* the file marks it invisible */
    GHashTable *face_colours; /* from a face's id to what overrides even `colour`; or NULL */
    PlFileMaterial material;
} PlOccurrence;

typedef struct {
    GPtrArray *parts;    /* of PlPart */
    GArray *occurrences; /* of PlOccurrence; every part has at least one */
    GPtrArray *warnings; /* translated sentences about the file as a whole */
    double file_unit;    /* millimetres to the file's length unit */
    GArray *tallies;     /* private: how often each part is placed, and its annotations */
} PlModel;

PlModel *pl_model_new(void);
PlModel *pl_model_ref(PlModel *model);
void pl_model_unref(PlModel *model);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlModel, pl_model_unref)

/* Takes over the caller's reference, and returns the part's id. */
int pl_model_add_part(PlModel *model, PlPart *part);

/* Returns the occurrence's id. A NULL `placement` leaves it where it is. */
int pl_model_add_occurrence(PlModel *model, const char *name, int parent, int part,
                            const PlTransform *placement);

/* The same with all else taken from `like`, whose table of colours it shares. */
int pl_model_copy_occurrence(PlModel *model, const PlOccurrence *like, int parent, int part);

/* Adds a translated sentence, unless it is there already. */
void pl_model_warn(PlModel *model, const char *format, ...) G_GNUC_PRINTF(2, 3);

static inline PlPart *pl_model_part(const PlModel *model, int part) {
    return (PlPart *)g_ptr_array_index(model->parts, part);
}

static inline PlOccurrence *pl_model_occurrence(const PlModel *model, int occurrence) {
    return &g_array_index(model->occurrences, PlOccurrence, occurrence);
}

int pl_model_count_instances(const PlModel *model, int part);

/* That of its first use that has one. */
PlFileMaterial pl_model_material(const PlModel *model, int part);

/* Whether every use of the part is invisible. */
bool pl_model_is_hidden(const PlModel *model, int part);

bool pl_model_has_offcuts(const PlModel *model);

/* A model of the parts that are no offcuts, each used as it was. */
PlModel *pl_model_without_offcuts(const PlModel *model);

/* Round every placed part. */
PlBox pl_model_box(const PlModel *model);

G_END_DECLS
