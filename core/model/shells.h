/* The connected shells of a triangulated draft, and which lies inside which. Exporters wind a void either
 * way, so only containment tells metal from air. */
#pragma once

#include "core/model/draft.h"

G_BEGIN_DECLS

/* Turns each closed shell to face outward, or inward if it lies in metal, and builds one part of them all. */
PlPart *pl_draft_build_solid(PlDraft *draft);

/* Turns them likewise, and moves the faces to new drafts: one for each open shell, and for each closed one
 * with its voids. Returns an array of PlDraft. */
GPtrArray *pl_draft_split_shells(PlDraft *draft);

G_END_DECLS
