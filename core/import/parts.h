/* From a triangulated draft to its parts, and whether they can be trusted. */
#pragma once

#include "core/model/draft.h"

typedef enum {
    PL_DRAFT_LOOSE = 1 << 0, /* each shell is a part, which need not close */
    PL_DRAFT_HEALED = 1 << 1,
    PL_DRAFT_FAULTY = 1 << 2, /* some of its triangles are known to be wrong */
} PlDraftFlags;

/* An array of PlPart, built from the faces that have triangles. `n_lost` counts faces that never reached the
 * draft. `sound` is set to whether all is well; a part that is not is never a solid. */
GPtrArray *pl_parts_from_draft(PlDraft *draft, PlDraftFlags flags, int n_lost, bool *sound);

/* Says that so many faces, or shells, are of a kind that cannot be read. */
void pl_part_warn_unread(PlPart *part, int count);
