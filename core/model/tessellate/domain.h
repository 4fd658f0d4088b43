/* Lays a face flat, and finds the way back to its surface. Private to this folder. */
#pragma once

#include "core/model/tessellate/domain-types.h"

/* Fails when the face fits no one plane region. The domain is to be cleared either way. */
bool pl_domain_init(PlDomain *domain, const PlDraft *draft, const PlDraftFace *face, const PlChart *chart);
void pl_domain_clear(PlDomain *domain);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlDomain, pl_domain_clear)

PlNode pl_domain_evaluate(const PlDomain *domain, PlVec2 at);
