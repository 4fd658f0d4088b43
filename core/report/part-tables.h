/* What the reports and the window's inspector say about one part. */
#pragma once

#include "core/report/summary.h"
#include "core/report/table.h"
#include "core/shop/shop.h"

G_BEGIN_DECLS

/* The keys of the rows of a summary, in their order. */
typedef enum {
    PL_FACT_KIND,
    PL_FACT_PROCESS,
    PL_FACT_SIZE,
    PL_FACT_STOCK,
    PL_FACT_THICKNESS,
    PL_FACT_AREA,
    PL_FACT_VOLUME,
    PL_FACT_MASS,
    PL_FACT_BLANK,
    PL_FACT_BLANK_CHECK,
    PL_FACT_CUT_LENGTH,
    PL_FACT_PIERCES,
    PL_FACT_BEND_LINES,
    PL_FACT_HOLES,
    PL_FACT_FEATURES,
    PL_FACT_FACES,
    PL_FACT_EXPLAINED,
    PL_N_FACTS
} PlFact;

/* In inches, with the gauge or the drill that it matches: "0.0598 in (16 ga)", and "0.201 (#7)". */
char *pl_thickness_text(const PlReading *reading, const PlMaking *making, const PlUnits *units);
char *pl_drill_text(double diameter, const PlUnits *units);

/* Two columns, a label and a value with its unit: kind, size, thickness, volume, mass, cut length... */
PlTable *pl_summary_table(const PlReading *reading, const PlSummary *summary, const PlMaking *making,
                          const PlUnits *units);

/* The feature tree, with like siblings in one row. */
PlTable *pl_feature_table(const PlReading *reading, const PlUnits *units);

/* A row for each piece of a bend. `order` is that of PlChecks, or NULL. */
PlTable *pl_bend_table(const PlReading *reading, const int *order, const PlUnits *units);

/* A row for each kind and size of hole, smallest first. */
PlTable *pl_hole_table(const PlReading *reading, const PlUnits *units);

/* A row for each set of like bevels; and one for each cross-section, with its total length. */
PlTable *pl_bevel_table(const PlReading *reading, const PlUnits *units);
PlTable *pl_bevel_totals_table(const PlReading *reading, const PlUnits *units);

G_END_DECLS
