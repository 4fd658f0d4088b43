/* Annotations in the signs of a drawing. */
#pragma once

#include "core/feature/units.h"
#include "core/model/annotations.h"

G_BEGIN_DECLS

/* The word that JSON uses, such as "datum_target", and a translated name, such as "Flatness". */
const char *pl_annotation_kind_name(PlAnnotationKind kind);
const char *pl_annotation_label(const PlAnnotation *annotation);

/* Its label, with a word on what its text cannot show: "Position, composite". */
char *pl_annotation_title(const PlAnnotation *annotation);

/* The compartments of a control frame: "⌖", "⌀0.75Ⓜ", "A", "B". Any other annotation has one. `after` gets
 * what stands beside the frame, or NULL. Free both. A tolerance is never rounded to the units' decimals. */
GStrv pl_annotation_cells(const PlAnnotation *annotation, const PlUnits *units, char **after);

/* Whether a drawing has it in a box: a tolerance, a datum or a basic dimension. */
bool pl_annotation_is_framed(const PlAnnotation *annotation);

/* All of it on one line, but for a note's own lines: "⌀35 +0.2/0", "⌖ 0.75 A B C". */
char *pl_annotation_text(const PlAnnotation *annotation, const PlUnits *units);

/* The datums in their order, without modifiers: "A", "B-C". Free it with g_strfreev(). */
GStrv pl_annotation_datums(const PlAnnotation *annotation);

/* One of its numbers, bare, and how many decimals that may have. */
int pl_annotation_decimals(const PlAnnotation *annotation, const PlUnits *units);
void pl_annotation_append_size(GString *text, const PlAnnotation *annotation, double size,
                               const PlUnits *units);

G_END_DECLS
