/* Reading the values of a parsed file. Every function takes NULL, and gives NULL, NaN or false where the file
 * does not hold what was asked for. */
#pragma once

#include "core/import/step/file.h"

#include <math.h>

static inline PlStepKind pl_step_kind(const PlStepValue *value) {
    return !value                            ? PL_STEP_OMITTED
           : value->bits >= PL_STEP_NOT_REAL ? (PlStepKind)(value->bits >> 48 & 0xf)
                                             : PL_STEP_REAL;
}

/* Of a record or a complex. */
static inline PlStepType pl_step_value_type(const PlStepValue *value) {
    return (PlStepType)(value->bits >> 32 & 0xffff);
}

/* What follows the value and its contents. */
static inline const PlStepValue *pl_step_after(const PlStepValue *value) {
    return value + 1 + (pl_step_kind(value) >= PL_STEP_STRING ? (guint32)value->bits : 0);
}

/* The members of a list, record or complex lie from its beginning to its end. */
static inline const PlStepValue *pl_step_begin(const PlStepValue *list) {
    if (pl_step_kind(list) == PL_STEP_RECORD && pl_step_value_type(list) == PL_STEP_UNKNOWN)
        return pl_step_after(list + 1);
    return pl_step_kind(list) >= PL_STEP_LIST ? list + 1 : NULL;
}

static inline const PlStepValue *pl_step_end(const PlStepValue *list) {
    return pl_step_kind(list) >= PL_STEP_LIST ? pl_step_after(list) : NULL;
}

#define PL_STEP_EACH(value, list)                                                                            \
    for (const PlStepValue *value##_list = (list), *value = pl_step_begin(value##_list),                     \
                           *value##_end = pl_step_end(value##_list);                                         \
         value != value##_end; value = pl_step_after(value))

static inline const PlStepValue *pl_step_nth(const PlStepValue *list, int n) {
    PL_STEP_EACH(value, list)
        if (n-- == 0)
            return value;
    return NULL;
}

int pl_step_count(const PlStepValue *list);

/* Also looks inside a typed value such as LENGTH_MEASURE(25.4). */
static inline double pl_step_number(const PlStepValue *value) {
    if (pl_step_kind(value) == PL_STEP_RECORD)
        value = pl_step_nth(value, 0);
    PlStepKind kind = pl_step_kind(value);
    return kind == PL_STEP_REAL      ? value->real
           : kind == PL_STEP_INTEGER ? (double)(gint32)value->bits
                                     : (double)NAN;
}

/* -1 unless it is a whole number from zero up. */
static inline int pl_step_natural(const PlStepValue *value) {
    double number = pl_step_number(value);
    return number >= 0 && number <= G_MAXINT && number == (int)number ? (int)number : -1;
}

/* Only .F. is: a flag that is left out counts as true. */
static inline bool pl_step_is_false(const PlStepValue *value) {
    return pl_step_kind(value) == PL_STEP_BOOLEAN && (guint32)value->bits == 0;
}

/* A string's or a word's own bytes, else the empty string. */
static inline const char *pl_step_text(const PlStepValue *value) {
    PlStepKind kind = pl_step_kind(value);
    return (kind == PL_STEP_STRING || kind == PL_STEP_WORD) && (guint32)value->bits > 0
               ? (const char *)(value + 1)
               : "";
}

/* In UTF-8, with its escapes decoded and no blanks round it, and never NULL. Free it with g_free(). */
char *pl_step_string(const PlStepFile *file, const PlStepValue *value);

/* Of a record's type, known or not. */
const char *pl_step_record_name(const PlStepValue *record);

static inline const PlStepEntity *pl_step_follow(const PlStepFile *file, const PlStepValue *value) {
    int place =
        pl_step_kind(value) == PL_STEP_REFERENCE ? *pl_step_slot(file, (int)(guint32)value->bits) : -1;
    return place < 0 ? NULL : &file->entities[place];
}

static inline PlStepType pl_step_type(const PlStepEntity *entity) {
    return entity ? entity->type : PL_STEP_UNKNOWN;
}

static inline bool pl_step_type_is(PlStepType type, PlStepType wanted) {
    while (type > wanted)
        type = pl_step_types[type].supertype;
    return type == wanted;
}

/* The record of exactly this type in a complex entity. */
const PlStepValue *pl_step_partial(const PlStepEntity *entity, PlStepType type);

/* Whether it is of the type, or of a subtype. */
static inline bool pl_step_is(const PlStepEntity *entity, PlStepType type) {
    return entity && (pl_step_type_is(entity->type, type) ||
                      (entity->type > type && pl_step_kind(entity->value) == PL_STEP_COMPLEX &&
                       pl_step_partial(entity, type)));
}

/* Attribute `n` of those that `type` itself declares, be the entity simple or complex. */
static inline const PlStepValue *pl_step_get(const PlStepEntity *entity, PlStepType type, int n) {
    if (entity && pl_step_kind(entity->value) == PL_STEP_COMPLEX)
        return pl_step_nth(pl_step_partial(entity, type), n);
    return entity && pl_step_type_is(entity->type, type)
               ? pl_step_nth(entity->value, pl_step_types[type].n_inherited + n)
               : NULL;
}

/* The entity that such an attribute refers to. */
static inline const PlStepEntity *pl_step_link(const PlStepFile *file, const PlStepEntity *entity,
                                               PlStepType type, int n) {
    return pl_step_follow(file, pl_step_get(entity, type, n));
}

/* The next reference, at any depth, from `value` on and before `end`. */
static inline const PlStepValue *pl_step_find_reference(const PlStepValue *value, const PlStepValue *end) {
    while (value < end && pl_step_kind(value) != PL_STEP_REFERENCE)
        value = pl_step_kind(value) >= PL_STEP_LIST ? value + 1 : pl_step_after(value);
    return value < end ? value : NULL;
}

#define PL_STEP_EACH_REFERENCE(at, entity)                                                                   \
    for (const PlStepValue *at##_end = pl_step_after((entity)->value),                                       \
                           *at = pl_step_find_reference((entity)->value, at##_end);                          \
         at; at = pl_step_find_reference(at + 1, at##_end))

/* The entities of exactly that type, in the file's order. */
#define PL_STEP_EACH_OF(entity, file, wanted)                                                                \
    for (const PlStepEntity *entity = (file)->firsts[wanted]; entity;                                        \
         entity = entity->to_next ? entity + entity->to_next : NULL)
