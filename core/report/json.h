/* Writes JSON as it goes. A general library would print 0.1 with seventeen digits. */
#pragma once

#include "core/feature/feature.h"

G_BEGIN_DECLS

/* Of the two reports' formats. It goes up when a field is renamed, dropped or changes its meaning. */
#define PL_JSON_VERSION 1

typedef struct {
    GString *text;
    int depth;
    int wrap_depth; /* containers nested no deeper than this have a line for each member */
    bool empty;     /* the innermost container has no member yet */
} PlJson;

/* Opens a report's outer object and writes its format and version. */
PlJson pl_json_begin(const char *format, bool one_line);
GBytes *pl_json_end(PlJson *json);

/* `key` is NULL inside an array. */
void pl_json_open_object(PlJson *json, const char *key);
void pl_json_close_object(PlJson *json);
void pl_json_open_array(PlJson *json, const char *key);
void pl_json_close_array(PlJson *json);

/* NULL, a number that is not finite, and PL_NONE are null. */
void pl_json_string(PlJson *json, const char *key, const char *value);
void pl_json_number(PlJson *json, const char *key, double value);
void pl_json_id(PlJson *json, const char *key, int id);
void pl_json_bool(PlJson *json, const char *key, bool value);

/* With more decimals than a length has: for a member of a direction or a matrix. */
void pl_json_fraction(PlJson *json, const char *key, double value);

void pl_json_path(PlJson *json, const char *key, const char *path);
void pl_json_point(PlJson *json, const char *key, PlVec3 point);
void pl_json_direction(PlJson *json, const char *key, PlVec3 direction);
void pl_json_ids(PlJson *json, const char *key, const GArray *ids);
void pl_json_strings(PlJson *json, const char *key, const GPtrArray *strings);

/* A value that is JSON already. */
void pl_json_verbatim(PlJson *json, const char *key, const char *value);

/* `param` may be NULL. */
void pl_json_param(PlJson *json, const char *key, const PlParam *param);

G_END_DECLS
