#include "core/base/output.h"

#include "core/base/i18n.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* Writes everything and closes `fd`. Returns an errno value. */
static int write_and_close(int fd, GBytes *contents, bool durable) {
    gsize left;
    const char *next = g_bytes_get_data(contents, &left);
    int failure = 0;
    while (left > 0 && !failure) {
        ssize_t written = write(fd, next, left);
        if (written >= 0) {
            next += written;
            left -= written;
        } else if (errno != EINTR) {
            failure = errno;
        }
    }
    if (!failure && durable && fsync(fd) != 0 && errno != EINVAL)
        failure = errno;
    if (close(fd) != 0 && !failure)
        failure = errno;
    return failure;
}

static int replace_file(const char *path, const struct stat *earlier, GBytes *contents) {
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *temporary = g_build_filename(folder, ".partlens-XXXXXX", NULL);
    int fd = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, earlier ? (int)(earlier->st_mode & 0777) : 0666);
    if (fd < 0)
        return errno;
    int failure = write_and_close(fd, contents, earlier != NULL);
    if (!failure && rename(temporary, path) != 0)
        failure = errno;
    if (failure)
        unlink(temporary);
    return failure;
}

static int write_file(const char *path, GBytes *contents) {
    struct stat earlier;
    if (stat(path, &earlier) != 0)
        return replace_file(path, NULL, contents);
    if (!S_ISREG(earlier.st_mode)) {
        int fd = open(path, O_WRONLY | O_CLOEXEC);
        return fd < 0 ? errno : write_and_close(fd, contents, false);
    }
    g_autofree char *target = realpath(path, NULL);
    return target ? replace_file(target, &earlier, contents) : errno;
}

bool pl_output_write(const char *path, GBytes *contents, GError **error) {
    int failure = write_file(path, contents);
    if (failure) {
        g_autofree char *name = g_filename_display_name(path);
        g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(failure), _("%s: cannot be written: %s"),
                    name, g_strerror(failure));
    }
    return !failure;
}
