/* Which loose faces of a triangulated draft belong together. The kernel does the sewing. */
#pragma once

#include "core/model/draft.h"

G_BEGIN_DECLS

/* Loose faces whose edges come this near, in millimetres, are sewn together. */
#define PL_SEWING_GAP 0.01

/* Whether an edge that has one face runs along another such edge. */
bool pl_draft_needs_sewing(const PlDraft *draft);

/* Finds the sets of faces that close edge for edge, and so keeps solids that touch apart. The table leads
 * from the source of each face in such a set to a number above zero for the set. */
GHashTable *pl_draft_group_faces(const PlDraft *draft);

G_END_DECLS
