/* A table of one change's old and new values and their difference. */
#pragma once

#include "core/compare/compare.h"
#include "core/feature/units.h"

#include <adwaita.h>

G_BEGIN_DECLS

#define PL_TYPE_CHANGE_TABLE (pl_change_table_get_type())
G_DECLARE_FINAL_TYPE(PlChangeTable, pl_change_table, PL, CHANGE_TABLE, GtkBox)

void pl_change_table_show_change(PlChangeTable *self, const PlPartComparison *part, const PlChange *change,
                                 const PlUnits *units);

void pl_change_table_show_edit(PlChangeTable *self, const PlComparison *comparison, const PlEdit *edit,
                               const PlUnits *units);

/* A feature that is the same in both revisions. */
void pl_change_table_show_feature(PlChangeTable *self, const PlPartComparison *part, const int features[2],
                                  const PlUnits *units);

G_END_DECLS
