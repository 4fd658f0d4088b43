/* Telling formats apart, and naming those that we do not read. */
#pragma once

#include "core/import/buffer.h"

/* Blanks and comments may come before the header. */
bool pl_sniff_step(const PlBuffer *buffer);

bool pl_sniff_iges(const PlBuffer *buffer);

/* Sets the error and returns true if the contents bear the signature of a format that we do not read. */
bool pl_sniff_refuse_signature(const PlBuffer *buffer, GError **error);

/* The same for the name of a zip archive's member. */
bool pl_sniff_refuse_member(const char *name, GError **error);

/* Sets the error for contents that nothing recognised. Some native formats have only their ending to go by.
 */
void pl_sniff_refuse_unknown(const PlBuffer *buffer, const char *path, GError **error);

/* Whether the name ends as a file that we read does. Only for choosing among many files. */
bool pl_sniff_is_model_name(const char *name);
