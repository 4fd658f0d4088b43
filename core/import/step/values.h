/* Reading values out of scanned STEP text. A value is a pointer to its first character. Every function takes
 * NULL, and gives NULL, zero or false where the text is not what was asked for. */
#pragma once

#include "core/import/step/scan.h"

bool pl_step_is(const PlStepEntity *entity, const char *type);
bool pl_step_type_ends(const PlStepEntity *entity, const char *ending);

/* The list of an entity's arguments; with a `type`, of that type alone, which may be part of a complex
 * entity. */
const char *pl_step_arguments(const PlStepEntity *entity, const char *type);

const char *pl_step_first(const char *list);
const char *pl_step_next(const char *value);
const char *pl_step_nth(const char *list, int n);

#define PL_STEP_EACH(value, list)                                                                            \
    for (const char *value = pl_step_first(list); value; value = pl_step_next(value))

/* Also looks inside a typed value such as LENGTH_MEASURE(25.4). */
double pl_step_number(const char *value);

/* With its Unicode escapes decoded. Free it with g_free(). */
char *pl_step_string(const char *value);

const PlStepEntity *pl_step_follow(const PlStepScan *scan, const char *value);

/* The entity that a simple entity's argument number `n` refers to. */
const PlStepEntity *pl_step_follow_argument(const PlStepScan *scan, const PlStepEntity *entity, int n);
