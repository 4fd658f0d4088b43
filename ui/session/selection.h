/* What is selected and what the pointer is over, shared by the tree, the views and the inspector.
 *
 * Signals: changed, hover-changed, frame, which asks the views to bring the selection close, and
 * reveal, which only asks them to have it in sight. */
#pragma once

#include "render/scene.h"

#include <glib-object.h>

G_BEGIN_DECLS

#define PL_TYPE_SELECTION (pl_selection_get_type())
G_DECLARE_FINAL_TYPE(PlSelection, pl_selection, PL, SELECTION, GObject)

PlSelection *pl_selection_new(void);

/* The part whose features are listed, and the use of it or the assembly that was chosen. Either may be
 * PL_NONE. */
int pl_selection_part(PlSelection *self);
int pl_selection_occurrence(PlSelection *self);

/* The selected features of that part, and the face that was clicked or PL_NONE. */
const int *pl_selection_features(PlSelection *self, int *count);
int pl_selection_face(PlSelection *self);

/* Whether neither a feature nor a face is selected. */
bool pl_selection_is_empty(PlSelection *self);

/* Starts afresh on another model, and emits nothing. `part` is the one that is current while nothing is
 * selected, or PL_NONE. */
void pl_selection_reset(PlSelection *self, int part);

/* Keeps only the part, for when it has been read again, and emits nothing. */
void pl_selection_forget_features(PlSelection *self);

void pl_selection_select_part(PlSelection *self, int occurrence, int part);
void pl_selection_select_features(PlSelection *self, const int *features, int count);

/* Selects a face together with its feature, which may be PL_NONE. */
void pl_selection_select_face(PlSelection *self, int occurrence, int part, int face, int feature);

/* Steps back from the features to their part, and from a part to its assembly. */
void pl_selection_clear(PlSelection *self);

/* NULL is nothing. */
void pl_selection_hover(PlSelection *self, const PlTarget *target);
void pl_selection_hover_features(PlSelection *self, const int *features, int count);

void pl_selection_frame(PlSelection *self);
void pl_selection_reveal(PlSelection *self);

/* What to highlight, or NULL. It is valid until the next change. */
const PlTarget *pl_selection_target(PlSelection *self);
const PlTarget *pl_selection_hover_target(PlSelection *self);

G_END_DECLS
