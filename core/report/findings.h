/* What will be hard to make, in the reports. `all` is an array of PlChecks, one for each part. */
#pragma once

#include "core/check/revision.h"
#include "core/report/json.h"
#include "core/report/page.h"

G_BEGIN_DECLS

/* "3 findings", or that there are none. */
char *pl_findings_count_text(guint count);

/* A row for each set of like findings. */
PlTable *pl_findings_table(const PlChecks *checks, const PlUnits *units);

/* That table, and what could not be judged. */
void pl_page_add_findings(PlPage *page, const PlChecks *checks, const PlUnits *units);

/* pl_compare_findings(), with each revision by the limits of its own material. */
PlFindingChanges *pl_shop_compare_findings(const PlShop *shop, const PlComparison *comparison,
                                           const PlPartComparison *part);

/* "Findings: 2 new, 1 cured.", or NULL if there are neither. */
char *pl_finding_changes_text(const PlShop *shop, const PlComparison *comparison);

/* A row for each set of like findings that are new, then for those that are cured. */
PlTable *pl_finding_changes_table(const PlFindingChanges *changes, const PlUnits *units);

/* The members `findings` and `unjudged` of a part; and `new_findings` and `cured_findings` of a compared one.
 */
void pl_json_findings(PlJson *json, const PlChecks *checks);
void pl_json_finding_changes(PlJson *json, const PlFindingChanges *changes);

GBytes *pl_findings_csv(const PlDocument *document, const GPtrArray *all, const PlUnits *units);
PlPage *pl_findings_page(const PlDocument *document, const GPtrArray *all, const PlReportOptions *options);

G_END_DECLS
