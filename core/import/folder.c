#include "core/import/folder.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/import/references.h"
#include "core/import/unpack.h"

#include <stdlib.h>

typedef struct Archive Archive;

/* A file on disk or in an archive. Once it has been read, it has an input or an error. */
typedef struct {
    Archive *archive; /* that it is in, or NULL */
    PlMember *member;
    PlInput *input;
    GError *error;
    bool referred; /* to by another member */
} Entry;

struct Archive {
    char *path;
    GArray *members;
    GHashTable *by_path, *by_name; /* the entries, by keys from pl_reference_key() */
};

struct PlFolder {
    char *fence; /* the real path of the folder that references may not leave */
    PlInput *root;
    GPtrArray *entries, *archives;
    GHashTable *on_disk; /* entries by real path */
    GHashTable *homes;   /* from an input to its entry */
};

static Entry *new_entry(PlFolder *folder) {
    Entry *entry = g_new0(Entry, 1);
    g_ptr_array_add(folder->entries, entry);
    return entry;
}

static void free_entry(gpointer data) {
    Entry *entry = data;
    g_clear_pointer(&entry->input, pl_input_free);
    g_clear_error(&entry->error);
    g_free(entry);
}

static void free_archive(gpointer data) {
    Archive *archive = data;
    g_free(archive->path);
    g_array_unref(archive->members);
    g_hash_table_unref(archive->by_path);
    g_hash_table_unref(archive->by_name);
    g_free(archive);
}

static void parse(PlFolder *folder, Entry *entry, PlBuffer *contents, const char *path, const PlJob *job) {
    entry->input = pl_input_new(contents, path, job, &entry->error);
    g_hash_table_insert(folder->homes, entry->input, entry);
}

/* A member goes by the archive's name if it is the only one, or has the name that all roots have. */
static Entry *read_member(PlFolder *folder, Entry *entry, const PlJob *job) {
    bool named =
        entry->archive->members->len > 1 && g_ascii_strcasecmp(entry->member->path, PL_ROOT_MEMBER) != 0;
    if (!entry->input && !entry->error)
        parse(folder, entry, &entry->member->contents, named ? entry->member->path : entry->archive->path,
              job);
    return entry;
}

static const char *last_part(const char *key) {
    return strrchr(key, '/') + 1;
}

static Entry *find_member(const Entry *from, const char *reference) {
    g_autofree char *key = pl_reference_key(from->member->path, reference);
    Entry *entry = g_hash_table_lookup(from->archive->by_path, key);
    g_autofree char *beside = pl_reference_key(from->member->path, last_part(key));
    entry = entry ? entry : g_hash_table_lookup(from->archive->by_path, beside);
    return entry ? entry : g_hash_table_lookup(from->archive->by_name, last_part(key));
}

static Entry *choose_root(PlFolder *folder, Entry **entries, guint count, const PlJob *job) {
    for (guint i = 0; i < count; i++)
        if (count == 1 || g_ascii_strcasecmp(entries[i]->member->path, PL_ROOT_MEMBER) == 0)
            return entries[i];
    for (guint i = 0; i < count; i++) {
        const PlInput *input = read_member(folder, entries[i], job)->input;
        for (int id = 0; input && input->tree && id < (int)input->tree->products->len; id++) {
            const char *reference = pl_step_product(input->tree, id)->file;
            Entry *other = reference ? find_member(entries[i], reference) : NULL;
            if (other && other != entries[i])
                other->referred = true;
        }
    }
    Entry *root = NULL;
    for (guint i = 0; i < count; i++) {
        if (root && !entries[i]->referred)
            return NULL;
        root = entries[i]->referred ? root : entries[i];
    }
    return root;
}

/* Returns the root's entry, or NULL. */
static Entry *open_archive(PlFolder *folder, GArray *members, const char *path, const PlJob *job) {
    Archive *archive = g_new(Archive, 1);
    *archive =
        (Archive){g_strdup(path), members, g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                  g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
    g_ptr_array_add(folder->archives, archive);
    g_autofree Entry **entries = g_new(Entry *, members->len);
    for (guint i = 0; i < members->len; i++) {
        entries[i] = new_entry(folder);
        *entries[i] = (Entry){archive, &g_array_index(members, PlMember, i)};
        char *key = pl_reference_key("", entries[i]->member->path);
        bool ambiguous = g_hash_table_contains(archive->by_name, last_part(key));
        g_hash_table_insert(archive->by_name, g_strdup(last_part(key)), ambiguous ? NULL : entries[i]);
        g_hash_table_insert(archive->by_path, key, entries[i]);
    }
    Entry *root = choose_root(folder, entries, members->len, job);
    return root ? read_member(folder, root, job) : NULL;
}

static Entry *read_file(PlFolder *folder, const char *path, const PlJob *job) {
    gint64 start = g_get_monotonic_time();
    pl_job_progress(job, _("Reading the file"), -1);
    g_auto(PlBuffer) contents = {0};
    Entry *entry = new_entry(folder);
    if (!pl_buffer_read_file(&contents, path, job, &entry->error))
        return entry;
    bool packed = pl_is_packed(&contents);
    GArray *members = packed ? pl_unpack(&contents, job, &entry->error) : NULL;
    pl_job_time(job, "read", start);
    if (!packed)
        parse(folder, entry, &contents, path, job);
    pl_buffer_clear(&contents);
    Entry *root = members ? open_archive(folder, members, path, job) : entry;
    if (!root && !pl_job_cancelled(job, &entry->error))
        g_set_error_literal(&entry->error, PL_ERROR, PL_ERROR_FORMAT,
                            _("it is a zip archive of several models: unpack it and open one"));
    return root ? root : entry;
}

static PlInput *input_of(const Entry *entry, GError **error) {
    if (entry->error)
        g_propagate_error(error, g_error_copy(entry->error));
    return entry->input;
}

PlFolder *pl_folder_open(const char *path, const PlJob *job, GError **error) {
    g_autofree char *above = g_path_get_dirname(path);
    g_autoptr(PlFolder) folder = g_new(PlFolder, 1);
    *folder = (PlFolder){realpath(above, NULL),
                         NULL,
                         g_ptr_array_new_with_free_func(free_entry),
                         g_ptr_array_new_with_free_func(free_archive),
                         g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                         g_hash_table_new(NULL, NULL)};
    Entry *entry = read_file(folder, path, job);
    char *real = realpath(path, NULL);
    if (real)
        g_hash_table_insert(folder->on_disk, real, entry);
    folder->root = input_of(entry, error);
    return folder->root ? g_steal_pointer(&folder) : NULL;
}

void pl_folder_free(PlFolder *folder) {
    g_free(folder->fence);
    g_ptr_array_unref(folder->entries);
    g_ptr_array_unref(folder->archives);
    g_hash_table_unref(folder->on_disk);
    g_hash_table_unref(folder->homes);
    g_free(folder);
}

PlInput *pl_folder_root(const PlFolder *folder) {
    return folder->root;
}

PlInput *pl_folder_find(PlFolder *folder, const PlInput *from, const char *reference, const PlJob *job,
                        GError **error) {
    const Entry *home = g_hash_table_lookup(folder->homes, from);
    Entry *entry = home->archive ? find_member(home, reference) : NULL;
    if (entry && entry != home)
        return input_of(read_member(folder, entry, job), error);

    g_autofree char *path = pl_reference_resolve(
        folder->fence, home->archive ? home->archive->path : from->path, reference, error);
    if (path && !g_hash_table_contains(folder->on_disk, path))
        g_hash_table_insert(folder->on_disk, g_strdup(path), read_file(folder, path, job));
    return path ? input_of(g_hash_table_lookup(folder->on_disk, path), error) : NULL;
}

bool pl_folder_has_read(const PlFolder *folder, const char *path) {
    g_autofree char *real = realpath(path, NULL);
    return real && g_hash_table_contains(folder->on_disk, real);
}
