#include "core/import/unpack.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/import/limits.h"
#include "core/import/sniff.h"

#include <archive.h>
#include <archive_entry.h>

#define CHUNK (1 << 20)
#define ZIP_SIGNATURE "PK\3\4"
#define GZIP_SIGNATURE "\x1f\x8b\x08"
/* Where ISO 10303-21 puts the root of an archive. */
#define ROOT_MEMBER "ISO-10303.p21"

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

/* Returns the number of the member to read, or -1. */
static int choose_member(const PlBuffer *packed, GError **error) {
    g_autoptr(Archive) archive = open_archive(packed, true);
    struct archive_entry *member;
    int n_files = 0, n_models = 0, file = -1, model = -1;
    for (int i = 0; archive && next_member(archive, &member); i++) {
        const char *name = archive_entry_pathname(member) ? archive_entry_pathname(member) : "";
        if (archive_entry_filetype(member) != AE_IFREG || g_str_has_prefix(name, "__MACOSX/"))
            continue;
        if (g_ascii_strcasecmp(name, ROOT_MEMBER) == 0)
            return i;
        if (pl_sniff_refuse_member(name, error))
            return -1;
        n_files++;
        file = i;
        n_models += pl_sniff_is_model_name(name);
        model = pl_sniff_is_model_name(name) ? i : model;
    }
    if (n_files == 1 || n_models == 1)
        return n_files == 1 ? file : model;
    if (n_files == 0)
        fail_damaged(error);
    else
        g_set_error_literal(error, PL_ERROR, PL_ERROR_FORMAT,
                            n_models > 1 ? _("it is a zip archive of several models: unpack it and open one")
                                         : _("it is a zip archive with no STEP, IGES or mesh file in it"));
    return -1;
}

static bool check_packing(gint64 plain_size, gint64 packed_size, GError **error) {
    if (plain_size <= PL_PACKING_SLACK_BYTES + PL_MAX_PACKING * packed_size)
        return true;
    g_set_error(error, PL_ERROR, PL_ERROR_LIMIT, _("it unpacks to more than the limit of %d times its size"),
                PL_MAX_PACKING);
    return false;
}

/* The packing is watched as it goes, since the sizes that an archive declares may lie. */
static bool read_member(Archive *archive, PlBuffer *plain, GError **error) {
    while (pl_buffer_reserve(plain, MIN(CHUNK, MAX(1, PL_MAX_FILE_BYTES - (gint64)plain->size)), error)) {
        la_ssize_t count =
            archive_read_data(archive, plain->data + plain->size, MIN(CHUNK, plain->room - plain->size - 1));
        if (count <= 0)
            return count == 0 || fail_damaged(error);
        pl_buffer_advance(plain, count);
        if (!check_packing((gint64)plain->size, archive_filter_bytes(archive, -1), error))
            return false;
    }
    return false;
}

bool pl_unpack(PlBuffer *buffer, GError **error) {
    bool zip = pl_buffer_starts_with(buffer, ZIP_SIGNATURE, strlen(ZIP_SIGNATURE));
    if (!zip && !pl_buffer_starts_with(buffer, GZIP_SIGNATURE, strlen(GZIP_SIGNATURE)))
        return true;
    int chosen = zip ? choose_member(buffer, error) : 0;
    if (chosen < 0)
        return false;

    g_auto(PlBuffer) plain = {0};
    g_autoptr(Archive) archive = open_archive(buffer, zip);
    struct archive_entry *member;
    for (int i = 0; i <= chosen; i++)
        if (!archive || !next_member(archive, &member))
            return fail_damaged(error);
    gint64 declared = MAX(archive_entry_size(member), 0);
    if (!check_packing(declared, (gint64)buffer->size, error) ||
        !pl_buffer_reserve(&plain, declared, error) || !read_member(archive, &plain, error))
        return false;
    g_clear_pointer(&archive, archive_read_free);
    pl_buffer_replace(buffer, g_steal_pointer(&plain.data), plain.size);
    return true;
}
