/* A recogniser proposes; this proves. A feature's reported numbers and faces are held against the solid,
 * without the rule that made them. */
#pragma once

#include "core/feature/reading.h"

G_BEGIN_DECLS

/* What is untrue of the feature, in a few untranslated words, or NULL when it holds. */
const char *pl_feature_find_flaw(const PlReading *reading, const PlFeature *feature);

/* The id that the next feature will get: where a proposal begins. */
static inline int pl_proposal_begin(const PlReading *reading) {
    return (int)reading->features->len;
}

/* Proves the features that were added since `proposal` began. If one fails it takes them all back, so that
 * the next reading of their faces can be tried. Returns whether there were any, and they stand. */
bool pl_proposal_prove(PlReading *reading, int proposal);

/* Proves every feature of a finished reading, withdraws those that fail and leaves their faces unclassified.
 * The reading is finished again, and read-only afterwards. */
void pl_reading_prove(PlReading *reading);

G_END_DECLS
