/* Dimensions, cutting profiles and measurements, drawn flat over a picture of the part. */
#pragma once

#include "core/compare/edits/marks.h"
#include "core/feature/reading.h"
#include "core/measure/measure.h"
#include "render/camera.h"
#include "render/theme.h"

#include <cairo.h>

G_BEGIN_DECLS

typedef struct PlNotes PlNotes;

/* What it is given must last until the end, which lays the labels over all the lines. */
PlNotes *pl_notes_begin(cairo_t *cr, const PlCamera *camera, const PlTheme *theme, const PlUnits *units);
void pl_notes_end(PlNotes *notes);

/* No label is put in this rectangle, if there is room elsewhere. */
void pl_notes_keep_clear(PlNotes *notes, PlVec2 corner, PlVec2 size);

/* A feature's marks, and the profiles that are its own or else its nearest ancestor's. `omitted` has a flag
 * for each PlParamId whose marks are left out, or is NULL. */
void pl_notes_feature(PlNotes *notes, const PlReading *reading, int id, const PlTransform *placement,
                      const bool *omitted);

/* A distance, or a place if both ends are one, with any text. */
void pl_notes_remark(PlNotes *notes, const PlVec3 ends[2], const char *text);

void pl_notes_measurement(PlNotes *notes, const PlMeasurement *measurement);

/* An edit's number on a badge, and its arrow. With `chosen`, a move also has its ΔX, ΔY and ΔZ. */
void pl_notes_edit(PlNotes *notes, const PlEditMark *mark, bool chosen);

/* Marks something that is about to be measured. */
void pl_notes_item(PlNotes *notes, const PlItem *item);

G_END_DECLS
