/* Turns one stretch of STEP text into values. Private to the parser. */
#pragma once

#include "core/base/error.h"
#include "core/import/step/file.h"

typedef struct {
    int id;
    guint start;  /* among the chunk's values */
    guint offset; /* in the chunk's text, not counting line ends */
} PlStepMark;

/* Whole statements. */
typedef struct {
    const char *text;
    gsize size;

    PlStepValue *values;
    GArray *marks;   /* of PlStepMark: one for each entity */
    GArray *foreign; /* of guint: the values that are strings with more than ASCII in them */
    bool ends_file;

    bool failed;
    PlError code;
    char *cause;  /* NULL if the text ran out, or the job was cancelled */
    gsize offset; /* of the fault, not counting line ends */
} PlStepChunk;

/* Fills in all but the text. */
void pl_step_lex(PlStepChunk *chunk, const PlJob *job);
void pl_step_chunk_clear(PlStepChunk *chunk);
