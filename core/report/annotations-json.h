/* Annotations as JSON. */
#pragma once

#include "core/annotation/features.h"
#include "core/report/json.h"

G_BEGIN_DECLS

/* A part's `annotations`, `drawn_only` and `views`. Nothing where `set` is NULL. */
void pl_json_annotations(PlJson *json, const PlAnnotations *set, const PlReading *reading);

G_END_DECLS
