#include "core/import/unpack.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/import/limits.h"
#include "core/import/sniff.h"

#include <archive.h>
#include <archive_entry.h>

#define CHUNK (1 << 20)
/* Room is made beforehand for no more than this many times the packed size. */
#define USUAL_PACKING 20
#define ZIP_SIGNATURE "PK\3\4"
#define GZIP_SIGNATURE "\x1f\x8b\x08"

typedef struct archive Archive;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Archive, archive_read_free)

static bool fail_damaged(GError **error) {
    g_set_error_literal(error, PL_ERROR, PL_ERROR_DAMAGED,
                        _("it cannot be unpacked: it is damaged, cut short or locked with a password"));
    return false;
}

static Archive *open_archive(const PlBuffer *packed, bool zip) {
    g_autoptr(Archive) archive = archive_read_new();
    if (zip) {
        archive_read_support_format_zip(archive);
    } else {
        archive_read_support_filter_gzip(archive);
        archive_read_support_format_raw(archive);
        archive_read_support_format_empty(archive);
    }
    return archive_read_open_memory(archive, packed->data, packed->size) == ARCHIVE_OK
               ? g_steal_pointer(&archive)
               : NULL;
}

/* A name that the locale cannot hold is only a warning. */
static bool next_member(Archive *archive, struct archive_entry **member) {
    int status = archive_read_next_header(archive, member);
    return status == ARCHIVE_OK || status == ARCHIVE_WARN;
}

/* NULL for a folder, or for what macOS adds. */
static const char *path_of(struct archive_entry *member) {
    const char *path = archive_entry_pathname_utf8(member);
    path = path ? path : archive_entry_pathname(member) ? archive_entry_pathname(member) : "";
    return archive_entry_filetype(member) == AE_IFREG && !g_str_has_prefix(path, "__MACOSX/") ? path : NULL;
}

/* Returns how many files a zip archive holds, or zero if it is refused. */
static int survey(const PlBuffer *packed, GError **error) {
    g_autoptr(Archive) archive = open_archive(packed, true);
    struct archive_entry *member;
    int n_files = 0, n_models = 0;
    while (archive && next_member(archive, &member)) {
        const char *path = path_of(member);
        if (path && pl_sniff_refuse_member(path, error))
            return 0;
        n_files += path != NULL;
        n_models += path && pl_sniff_is_model_name(path);
    }
    if (n_files == 0)
        return fail_damaged(error);
    if (n_files == 1 || n_models > 0)
        return n_files;
    g_set_error_literal(error, PL_ERROR, PL_ERROR_FORMAT,
                        _("it is a zip archive with no STEP, IGES or mesh file in it"));
    return 0;
}

static bool check_packing(gint64 plain_size, gint64 packed_size, GError **error) {
    if (plain_size > PL_MAX_FILE_BYTES)
        return pl_limits_refuse_size(error);
    if (plain_size <= PL_PACKING_SLACK_BYTES + PL_MAX_PACKING * packed_size)
        return true;
    g_set_error(error, PL_ERROR, PL_ERROR_LIMIT, _("it unpacks to more than the limit of %d times its size"),
                PL_MAX_PACKING);
    return false;
}

/* The packing is watched as it goes, since the sizes that an archive declares may lie. `total` counts the
 * bytes of all members. */
static bool read_member(Archive *archive, gint64 packed_size, PlBuffer *plain, gint64 *total,
                        const PlJob *job, GError **error) {
    while (!pl_job_cancelled(job, error) && pl_buffer_reserve(plain, 1, error)) {
        la_ssize_t count =
            archive_read_data(archive, plain->data + plain->size, MIN(CHUNK, plain->room - plain->size - 1));
        if (count <= 0)
            return count == 0 || fail_damaged(error);
        pl_buffer_advance(plain, count);
        if (!check_packing(*total += count, packed_size, error))
            return false;
    }
    return false;
}

/* Gzip ends with the size, but for multiples of 4 GB. */
static gint64 declared_size(const PlBuffer *packed, bool zip, struct archive_entry *member) {
    guint32 size = 0;
    if (!zip && packed->size >= sizeof size)
        memcpy(&size, packed->data + packed->size - sizeof size, sizeof size);
    return zip ? MAX(archive_entry_size(member), 0)
               : MIN(GUINT32_FROM_LE(size), (gint64)packed->size * USUAL_PACKING);
}

static void clear_member(gpointer member) {
    g_free(((PlMember *)member)->path);
    pl_buffer_clear(&((PlMember *)member)->contents);
}

static bool is_zip(const PlBuffer *buffer) {
    return pl_buffer_starts_with(buffer, ZIP_SIGNATURE, strlen(ZIP_SIGNATURE));
}

bool pl_is_packed(const PlBuffer *buffer) {
    return is_zip(buffer) || pl_buffer_starts_with(buffer, GZIP_SIGNATURE, strlen(GZIP_SIGNATURE));
}

GArray *pl_unpack(const PlBuffer *packed, const PlJob *job, GError **error) {
    bool zip = is_zip(packed);
    int n_files = zip ? survey(packed, error) : 1;
    if (n_files == 0)
        return NULL;
    g_autoptr(GArray) members = g_array_new(FALSE, FALSE, sizeof(PlMember));
    g_array_set_clear_func(members, clear_member);
    g_autoptr(Archive) archive = open_archive(packed, zip);
    gint64 total = 0;
    for (struct archive_entry *entry; archive && next_member(archive, &entry);) {
        const char *path = zip ? path_of(entry) : "";
        if (!path || (n_files > 1 && !pl_sniff_is_model_name(path)))
            continue;
        g_array_append_vals(members, &(PlMember){g_utf8_make_valid(path, -1)}, 1);
        PlBuffer *plain = &g_array_index(members, PlMember, members->len - 1).contents;
        gint64 declared = declared_size(packed, zip, entry);
        if (!check_packing(total + MIN(declared, G_MAXINT64 / 2), (gint64)packed->size, error) ||
            !pl_buffer_reserve(plain, declared + 1, error) ||
            !read_member(archive, (gint64)packed->size, plain, &total, job, error))
            return NULL;
    }
    return members->len > 0 || fail_damaged(error) ? g_steal_pointer(&members) : NULL;
}
