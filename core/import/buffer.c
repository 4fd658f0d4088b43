#include "core/import/buffer.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/import/limits.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#define RESOURCE_SCHEME "resource://"
#define PIPE_CHUNK 65536
#define HUGE_PAGE (1 << 21)
/* The job is asked after so many bytes whether to go on. */
#define LONGEST_READ (1 << 24)

/* Touching each small page for the first time costs more than reading the file into it. */
static void ask_for_huge_pages(char *data, gsize size) {
    gsize skip = -(guintptr)data % HUGE_PAGE;
    if (size >= skip + HUGE_PAGE)
        madvise(data + skip, (size - skip) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
}

bool pl_buffer_reserve(PlBuffer *buffer, gsize more, GError **error) {
    if (more > PL_MAX_FILE_BYTES - buffer->size)
        return pl_limits_refuse_size(error);
    if (buffer->size + more < buffer->room)
        return true;
    gsize room = MAX(buffer->size + more + 1, buffer->room + buffer->room / 2);
    char *data = g_try_realloc(buffer->data, room);
    if (!data) {
        g_set_error_literal(error, PL_ERROR, PL_ERROR_LIMIT, _("there is not enough memory to read it"));
        return false;
    }
    ask_for_huge_pages(data, room);
    *buffer = (PlBuffer){data, buffer->size, room};
    pl_buffer_advance(buffer, 0);
    return true;
}

void pl_buffer_advance(PlBuffer *buffer, gsize count) {
    buffer->size += count;
    buffer->data[buffer->size] = '\0';
}

void pl_buffer_replace(PlBuffer *buffer, char *data, gsize size) {
    g_free(buffer->data);
    *buffer = (PlBuffer){data, size, size + 1};
}

void pl_buffer_clear(PlBuffer *buffer) {
    g_free(buffer->data);
    *buffer = (PlBuffer){0};
}

static bool fail_with_errno(GError **error) {
    int code = errno;
    g_set_error(error, G_IO_ERROR, g_io_error_from_errno(code), _("cannot be read: %s"), g_strerror(code));
    return false;
}

static bool read_descriptor(PlBuffer *buffer, int fd, const PlJob *job, GError **error) {
    struct stat status;
    if (fstat(fd, &status) != 0 || fcntl(fd, F_SETFL, 0) != 0)
        return fail_with_errno(error);
    if (!S_ISREG(status.st_mode) && !S_ISFIFO(status.st_mode)) {
        g_set_error_literal(error, PL_ERROR, PL_ERROR_FORMAT,
                            S_ISDIR(status.st_mode) ? _("it is a folder, not a file")
                                                    : _("it is a device, not a file"));
        return false;
    }
    for (gsize chunk = MAX(status.st_size, 1);
         !pl_job_cancelled(job, error) && pl_buffer_reserve(buffer, chunk, error);) {
        ssize_t count = read(fd, buffer->data + buffer->size, MIN(chunk, LONGEST_READ));
        if (count < 0 && errno != EINTR)
            return fail_with_errno(error);
        pl_buffer_advance(buffer, MAX(count, 0));
        if (count == 0 || (status.st_size > 0 && buffer->size >= (gsize)status.st_size))
            return true;
        chunk = status.st_size > 0 ? status.st_size - buffer->size : PIPE_CHUNK;
    }
    return false;
}

static bool read_resource(PlBuffer *buffer, const char *name, GError **error) {
    g_autoptr(GBytes) bytes = g_resources_lookup_data(name, G_RESOURCE_LOOKUP_FLAGS_NONE, error);
    if (!bytes || !pl_buffer_reserve(buffer, g_bytes_get_size(bytes), error))
        return false;
    memcpy(buffer->data, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    pl_buffer_advance(buffer, g_bytes_get_size(bytes));
    return true;
}

bool pl_buffer_read_file(PlBuffer *buffer, const char *path, const PlJob *job, GError **error) {
    if (g_str_has_prefix(path, RESOURCE_SCHEME))
        return read_resource(buffer, path + strlen(RESOURCE_SCHEME), error);

    /* Opening a named pipe must not wait for a writer that never comes. */
    int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (fd < 0)
        return fail_with_errno(error);
    bool done = read_descriptor(buffer, fd, job, error);
    close(fd);
    return done;
}
