/* What the files that read annotations share. */
#pragma once

#include "core/import/step/annotations/annotations.h"

/* Entities point at what they describe, so reading goes against the references, by these indexes. */
typedef enum {
    PL_BY_ASPECT_ITEM,   /* usages, by their aspect */
    PL_BY_ASPECT_MEMBER, /* relationships, by the relating aspect */
    PL_BY_ASPECT_HOLDER, /* the same, by the related one */
    PL_BY_SUBJECT,       /* properties, by what they are of */
    PL_BY_PROPERTY,      /* links to representations, by their property */
    PL_BY_DIMENSION,     /* the same, by their dimension */
    PL_BY_LIMITED,       /* plus and minus tolerances, by their dimension */
    PL_BY_TOLERANCE,     /* zones, by their tolerances */
    PL_BY_ZONE,          /* projections, by their zone */
    PL_BY_PRESENTED,     /* associations with callouts, by what these show */
    PL_BY_CALLOUT,       /* the same, by the callout */
    PL_N_BACK_LINKS
} PlBackLink;

typedef struct {
    const PlStepFile *file;
    const PlStepTree *tree;
    PlStepAnnotations *out;
    GHashTable *back[PL_N_BACK_LINKS];
    GHashTable *products; /* from a definition, representation or context to one more than its product */
    GHashTable *graphics; /* from a callout to one more than its graphic, or to zero if it draws nothing */
    GPtrArray *callouts;  /* for each graphic, its entity */
    GArray *graphic_products;
    gint64 budget; /* steps that are left; below zero, all that follows counts as broken */
    bool broken;   /* the annotation in hand cannot be trusted */
} PlAnnotationReader;

/* The entities that point at `entity` in that way, in the file's order for each type. */
const GPtrArray *pl_reader_back(const PlAnnotationReader *reader, PlBackLink link,
                                const PlStepEntity *entity);

#define PL_EACH_BACK(other, reader, link, entity)                                                            \
    for (const GPtrArray *other##_all = pl_reader_back(reader, link, entity); other##_all;                   \
         other##_all = NULL)                                                                                 \
        for (const PlStepEntity *const *other##_at = (const PlStepEntity *const *)other##_all->pdata,        \
                                       *other = NULL;                                                        \
             (other = *other##_at) && pl_reader_spend(reader, 1); other##_at++)

/* The entities of the type and its subtypes, complex ones too, in the file's order. */
GPtrArray *pl_reader_list(const PlStepFile *file, PlStepType type);

bool pl_reader_spend(PlAnnotationReader *reader, int steps);

/* Follows a reference. One that leads nowhere breaks the annotation; a value that is left out does not. */
const PlStepEntity *pl_reader_follow(PlAnnotationReader *reader, const PlStepValue *value);

/* The same for an attribute that must lead to an entity of the type `wanted`. */
const PlStepEntity *pl_reader_need(PlAnnotationReader *reader, const PlStepValue *value, PlStepType wanted);

/* Interned: a string as it is, and a string or an enumeration as a word like "spherical_diameter". */
const char *pl_reader_string(PlAnnotationReader *reader, const PlStepValue *value);
const char *pl_reader_word(PlAnnotationReader *reader, const char *text);

/* Adds a word to a list of modifiers. */
void pl_reader_modify(PlAnnotationReader *reader, const char **modifiers, const char *text);

/* A measure with its unit, in millimetres or degrees. Anything else breaks the annotation. */
double pl_reader_measure(PlAnnotationReader *reader, const PlStepEntity *measure, bool angle);

/* Starts an annotation; and ends it, which leaves it out if it is broken. */
PlAnnotation *pl_reader_begin(PlAnnotationReader *reader, PlAnnotationKind kind, const PlStepEntity *entity);
void pl_reader_end(PlAnnotationReader *reader);

/* Ties the annotation in hand to an aspect of the shape, or to those that a dimension has. */
void pl_reader_tie(PlAnnotationReader *reader, const PlStepEntity *subject);

/* The same for one of a dimension's two ends, in turn. */
void pl_reader_tie_end(PlAnnotationReader *reader, const PlStepEntity *aspect);

/* What a size applies to, and the two ends of a location. NULL for any other entity. */
const PlStepValue *pl_reader_sized(const PlStepEntity *dimension, int n);
const PlStepValue *pl_reader_located(const PlStepEntity *dimension, int n);

int pl_reader_product(const PlAnnotationReader *reader, const PlStepEntity *entity);

void pl_reader_index(PlAnnotationReader *reader);
void pl_read_graphics(PlAnnotationReader *reader);
void pl_read_dimensions(PlAnnotationReader *reader);
void pl_read_tolerances(PlAnnotationReader *reader);
void pl_read_datums(PlAnnotationReader *reader);
void pl_read_notes(PlAnnotationReader *reader);

/* Adds the graphics that show `subject`. */
void pl_reader_find_graphics(PlAnnotationReader *reader, const PlStepEntity *subject, GArray *graphics);

static inline PlAnnotation *pl_reader_current(const PlAnnotationReader *reader) {
    return pl_annotation_at(reader->out->set, (int)reader->out->set->list->len - 1);
}

static inline PlStepTie *pl_reader_current_tie(const PlAnnotationReader *reader) {
    return &g_array_index(reader->out->ties, PlStepTie, reader->out->ties->len - 1);
}

static inline bool pl_reader_is_note(const PlStepEntity *property) {
    return g_str_equal(pl_step_text(pl_step_get(property, PL_STEP_PROPERTY_DEFINITION, 0)), "semantic text");
}
