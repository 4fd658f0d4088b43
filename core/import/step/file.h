/* A parsed STEP file: its entities, and their values packed one after another. It is read-only, so threads
 * may share it, and it holds nothing of the text. values.h reads it. */
#pragma once

#include "core/base/job.h"
#include "core/import/step/types.h"

G_BEGIN_DECLS

typedef enum {
    PL_STEP_REAL,
    PL_STEP_INTEGER,
    PL_STEP_BOOLEAN,
    PL_STEP_REFERENCE,
    PL_STEP_OMITTED,
    PL_STEP_DERIVED,
    /* The rest are followed by their contents. */
    PL_STEP_STRING,
    PL_STEP_WORD,    /* an enumeration's, without the dots */
    PL_STEP_LIST,    /* of values */
    PL_STEP_RECORD,  /* a list with a type; if that is unknown, its name comes first as a word */
    PL_STEP_COMPLEX, /* a list of records */
} PlStepKind;

/* A real is its own bits. Since all reals are finite, the patterns of NaN are free for the rest: below twelve
 * ones come four bits of kind, sixteen of type, and thirty-two of number or of the contents' length. */
typedef union {
    double real;
    guint64 bits;
} PlStepValue;

#define PL_STEP_NOT_REAL (G_GUINT64_CONSTANT(0xfff) << 52)

typedef struct {
    const PlStepValue *value; /* a record, or a complex */
    int id;
    PlStepType type; /* of a complex entity, the last in the table of types */
    int to_next;     /* how far on the next of its type is, or zero */
} PlStepEntity;

typedef struct {
    PlStepEntity *entities; /* in the file's order */
    int n_entities;
    int *slots; /* a hash table from id to place in `entities` */
    guint slot_mask;
    GPtrArray *blocks;     /* that hold the values */
    const char *code_page; /* that its strings were taken to be in, or NULL for UTF-8 */
    const PlStepEntity *firsts[PL_STEP_N_TYPES];
} PlStepFile;

/* Parses on every core. The text must hold no zero byte. The error names the line. */
PlStepFile *pl_step_parse(const char *text, gsize size, const PlJob *job, GError **error);
void pl_step_file_free(PlStepFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlStepFile, pl_step_file_free)

/* Refuses geometry or a product tree with dangling or circular references, or past the limits. */
bool pl_step_check(const PlStepFile *file, const PlJob *job, GError **error);

/* Where the entity's place is kept, or would be. Most files number densely, and then the first slot is it. */
static inline int *pl_step_slot(const PlStepFile *file, int id) {
    guint slot = (guint)id;
    for (guint step = ((guint)id * 2654435761U >> 8) | 1;; slot += step) {
        int *place = &file->slots[slot & file->slot_mask];
        if (*place < 0 || file->entities[*place].id == id)
            return place;
    }
}

G_END_DECLS
