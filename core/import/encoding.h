/* From the encodings that people save text in to UTF-8. */
#pragma once

#include "core/import/buffer.h"

/* Converts UTF-16, with or without a byte-order mark, and drops UTF-8's mark. Leaves anything else alone. */
void pl_encoding_from_unicode(PlBuffer *buffer);
