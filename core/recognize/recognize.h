/* From a part to its features. Pure: the same part and options always give the same reading. */
#pragma once

#include "core/feature/reading.h"
#include "core/recognize/options.h"

G_BEGIN_DECLS

/* Never fails: what is not understood stays unclassified. `options` may be NULL. */
PlReading *pl_recognize(PlPart *part, const PlRecognizeOptions *options);

G_END_DECLS
