/* Features and their values in words for people, the same in the window, the 3D view and the reports.
 * All text is plain and translated: escape it for markup. */
#pragma once

#include "core/feature/reading.h"
#include "core/feature/units.h"

G_BEGIN_DECLS

/* From the names that JSON uses, such as "bend_radius". */
bool pl_type_from_name(const char *name, PlFeatureType *type);
bool pl_param_from_name(const char *name, PlParamId *param);

const char *pl_type_label(PlFeatureType type);
const char *pl_param_label(PlParamId param);
const char *pl_part_kind_label(PlPartKind kind);

/* NULL for none. */
const char *pl_process_label(PlProcess process);

/* A sentence that must go with the features of a part made this way, or NULL. */
const char *pl_process_caveat(PlProcess process);

/* The value with its unit: "4 mm", "90°", "yes", "3, 4, 3 mm". */
char *pl_param_text(const PlParam *param, const PlUnits *units);

/* The value without a unit, for a table whose heading has it. */
void pl_append_param(GString *text, const PlParam *param, const PlUnits *units);

/* "mm", "in", "°", or "" for a parameter without a unit. */
const char *pl_param_unit(PlParamId param, const PlUnits *units);

/* The value as a drawing gives it: "⌀4", "R3", "20", "90°". */
char *pl_param_callout(const PlParam *param, const PlUnits *units);

/* The type and its headline values: "Hole ⌀4", "Flange 20, 90°", "Pocket 30 × 20 × 5". */
char *pl_feature_title(const PlFeature *feature, const PlUnits *units);

/* Every parameter but the details: "diameter 4 mm, depth 10 mm, through". */
char *pl_feature_summary(const PlFeature *feature, const PlUnits *units);

/* The same without `count` of them, which are shown elsewhere. */
char *pl_feature_summary_without(const PlFeature *feature, const PlParamId *left_out, int count,
                                 const PlUnits *units);

/* The parameter's label for the middle of a sentence: "bend radius". */
void pl_append_param_label(GString *text, PlParamId param);

/* Siblings without children that are alike (see likeness.h), or else one feature alone. */
typedef struct {
    GArray *features; /* of int, ascending */
} PlFeatureGroup;

/* The children of `parent`, or the roots for PL_NONE, as an array of PlFeatureGroup in the order of their
 * first members. Where the order of children means something, each stays alone. Takes linear time. */
GArray *pl_reading_group_children(const PlReading *reading, int parent);

static inline PlFeature *pl_group_first(const PlReading *reading, const PlFeatureGroup *group) {
    return pl_reading_feature(reading, g_array_index(group->features, int, 0));
}

/* "12 × Hole ⌀4", or the feature's title when it is alone. */
char *pl_group_title(const PlReading *reading, const PlFeatureGroup *group, const PlUnits *units);

G_END_DECLS
