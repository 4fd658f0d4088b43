/* Bytes on their way from a file to a parser. Unlike GLib's arrays, it survives running out of memory. */
#pragma once

#include "core/base/job.h"

/* A zero byte follows the data. */
typedef struct {
    char *data;
    gsize size, room;
} PlBuffer;

/* Makes room for `more` bytes after the data. Fails past PL_MAX_FILE_BYTES, or when memory runs out. */
bool pl_buffer_reserve(PlBuffer *buffer, gsize more, GError **error);

/* Takes `count` bytes of the reserved room into the data. */
void pl_buffer_advance(PlBuffer *buffer, gsize count);

/* Takes over `data`, which ends in a zero byte, in place of what the buffer held. */
void pl_buffer_replace(PlBuffer *buffer, char *data, gsize size);

void pl_buffer_clear(PlBuffer *buffer);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlBuffer, pl_buffer_clear)

/* Fills an empty buffer from a file, a pipe, or a resource named "resource:///...". */
bool pl_buffer_read_file(PlBuffer *buffer, const char *path, const PlJob *job, GError **error);

static inline bool pl_buffer_starts_with(const PlBuffer *buffer, const char *bytes, gsize count) {
    return buffer->size >= count && memcmp(buffer->data, bytes, count) == 0;
}
