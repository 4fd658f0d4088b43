/* What a file may not exceed. Each is far above what real files need; docs/files.md states them. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Of a file, and of what it unpacks to. */
#define PL_MAX_FILE_BYTES (G_GINT64_CONSTANT(2000) * 1000 * 1000)

/* How many times its packed size a file may unpack to, once it is past the slack. CAD text packs 4 to 20
 * times. */
#define PL_MAX_PACKING 100
#define PL_PACKING_SLACK_BYTES (G_GINT64_CONSTANT(32) * 1000 * 1000)

/* Of parentheses in one STEP entity. The standard's own entities need four. */
#define PL_MAX_LIST_DEPTH 32

/* Of a chain of STEP entities that refer to each other, and of assemblies within assemblies. */
#define PL_MAX_CHAIN_DEPTH 200

/* Of placed parts and assemblies in one model. */
#define PL_MAX_INSTANCES 1000000

/* Each sets the error, and returns false. */
bool pl_limits_refuse_circle(int entity, GError **error);
bool pl_limits_refuse_depth(GError **error);
bool pl_limits_refuse_instances(GError **error);
bool pl_limits_refuse_size(GError **error);
