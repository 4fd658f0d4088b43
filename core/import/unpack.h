/* Gzip and zip. */
#pragma once

#include "core/base/job.h"
#include "core/import/buffer.h"

/* Where ISO 10303-21 puts the root of an archive. */
#define PL_ROOT_MEMBER "ISO-10303.p21"

typedef struct {
    char *path; /* within the archive; may be empty */
    PlBuffer contents;
} PlMember;

bool pl_is_packed(const PlBuffer *buffer);

/* An array of one or more PlMember: the only file, or else all that go by the names of models. */
GArray *pl_unpack(const PlBuffer *packed, const PlJob *job, GError **error);
