/* Which annotations are on which features, and which datums they lean on. Lists of ids are the caller's. */
#pragma once

#include "core/feature/reading.h"
#include "core/feature/units.h"
#include "core/model/annotations.h"

G_BEGIN_DECLS

/* The features that own its faces, ascending. */
GArray *pl_annotation_features(const PlAnnotation *annotation, const PlReading *reading);

/* The dimensions, tolerances, datums and notes on any of the faces. `set` may be NULL. */
GArray *pl_annotations_on_faces(const PlAnnotations *set, const int *faces, int n_faces);

/* Those on a feature's own faces. One with none, such as a pattern, has what all its children share. */
GArray *pl_annotations_on_feature(const PlAnnotations *set, const PlReading *reading, int feature);

/* "⌀35 +0.2/0, ⌖ 0.75 A B C", without the notes. It may be empty. */
char *pl_feature_tolerances(const PlAnnotations *set, const PlReading *reading, int feature,
                            const PlUnits *units);

/* The datums that an annotation refers to, with their targets; for a datum, its targets. */
GArray *pl_annotation_find_datums(const PlAnnotations *set, int id);

G_END_DECLS
