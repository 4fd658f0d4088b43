/* Which features a search such as "hole 4" or "blend <2" means. */
#pragma once

#include "core/feature/describe.h"

G_BEGIN_DECLS

typedef struct PlSearch PlSearch;

/* NULL when the text holds nothing to search for. Lengths in it are in `units`. */
PlSearch *pl_search_new(const char *text, const PlUnits *units);
void pl_search_free(PlSearch *search);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlSearch, pl_search_free)

/* Every term must hold. A word is the start of a word in the feature's title or among its parameters' words;
 * a number is one of those in its title; "<" and ">" bound the first of those. */
bool pl_search_matches(const PlSearch *search, const PlFeature *feature);

G_END_DECLS
