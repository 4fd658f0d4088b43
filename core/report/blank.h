/* What the reports and the window's inspector say about a sheet part's blank, and what is done to it
 * afterwards. */
#pragma once

#include "core/report/json.h"
#include "core/report/table.h"
#include "core/shop/shop.h"

G_BEGIN_DECLS

/* A sheet has one of the two, and any other part neither. */
typedef struct {
    PlFlat *flat;
    GError *refusal;
} PlBlank;

PlBlank pl_blank_make(const PlReading *reading, const PlMaking *making);
void pl_blank_clear(PlBlank *blank);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlBlank, pl_blank_clear)

/* A row for each place where the blank fails its proof. */
PlTable *pl_flaw_table(const PlBlank *blank, const PlUnits *units);

/* A row for each kind and size of secondary operation, with its count. */
PlTable *pl_operation_table(const PlReading *reading, const PlUnits *units);

/* Writes a sheet part's `blank` and `operations`. */
void pl_json_blank(PlJson *json, const PlReading *reading, const PlBlank *blank);

G_END_DECLS
