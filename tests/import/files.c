#include "tests/import/files.h"

#include "tests/support/shapes/shapes.h"

#include <archive.h>
#include <archive_entry.h>

GString *pl_test_brick(void) {
    g_autofree char *text = NULL;
    g_file_get_contents(pl_shape_save(pl_shape_box(pl_vec(0, 0, 0), pl_vec(10, 20, 30)), "brick.step"), &text,
                        NULL, NULL);
    g_autoptr(GRegex) wrap = g_regex_new("(?<!;)\n *", 0, 0, NULL);
    g_autofree char *unwrapped = g_regex_replace_literal(wrap, text, -1, 0, "", 0, NULL);
    return g_string_new(unwrapped);
}

const char *pl_test_write(const char *name, const char *data, gssize size) {
    g_autofree char *folder = g_path_get_dirname(pl_test_scratch(name));
    g_mkdir_with_parents(folder, 0700);
    PL_ASSERT(g_file_set_contents_full(pl_test_scratch(name), data, size, G_FILE_SET_CONTENTS_CONSISTENT,
                                       0600, NULL));
    return pl_test_scratch(name);
}

const char *pl_test_edit_brick(const char *name, const char *pattern, const char *replacement) {
    g_autoptr(GString) text = pl_test_brick();
    g_autoptr(GRegex) regex = g_regex_new(pattern, 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int start = 0, end = 0;
    if (PL_CHECK(g_regex_match(regex, text->str, 0, &match), "the brick has no %s", pattern))
        g_match_info_fetch_pos(match, 0, &start, &end);
    g_string_insert(g_string_erase(text, start, end - start), start, replacement);
    return pl_test_write(name, text->str, (gssize)text->len);
}

const char *pl_test_extend_brick(const char *name, const char *entities) {
    return pl_test_edit_brick(name, "(?=ENDSEC;\\s*END-ISO)", entities);
}

static void add_member(struct archive *archive, const char *path, const char *data, gsize size) {
    struct archive_entry *entry = archive_entry_new();
    archive_entry_set_pathname(entry, path);
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_entry_set_size(entry, (la_int64_t)size);
    archive_write_header(archive, entry);
    archive_write_data(archive, data, size);
    archive_entry_free(entry);
}

static struct archive *start_archive(const char *name, bool zip) {
    struct archive *archive = archive_write_new();
    if (zip) {
        archive_write_set_format_zip(archive);
    } else {
        archive_write_add_filter_gzip(archive);
        archive_write_set_format_raw(archive);
    }
    archive_write_open_filename(archive, pl_test_scratch(name));
    return archive;
}

const char *pl_test_pack(const char *name, const char *const *members, const char *data, gsize size) {
    struct archive *archive = start_archive(name, members != NULL);
    for (int i = 0; members ? members[i] != NULL : i == 0; i++)
        add_member(archive, members ? members[i] : "data", data, size);
    archive_write_free(archive);
    return pl_test_scratch(name);
}

const char *pl_test_zip(const char *name, const char *const *members) {
    struct archive *archive = start_archive(name, true);
    for (; *members; members += 2)
        add_member(archive, members[0], members[1], strlen(members[1]));
    archive_write_free(archive);
    return pl_test_scratch(name);
}

PlModel *pl_test_import_unhealed(const char *path) {
    g_autoptr(GError) error = NULL;
    PlModel *model = pl_import_file(path, NULL, NULL, &error);
    PL_CHECK(model != NULL, "%s", error ? error->message : "");
    for (int part = 0; model && part < (int)model->parts->len; part++)
        PL_CHECK(!pl_model_part(model, part)->healed && pl_model_part(model, part)->warnings->len == 0,
                 "%s needed the kernel", pl_model_part(model, part)->name);
    return model;
}

void pl_test_is_brick(const char *path, const char *name, int n_warnings, const char *file, int line) {
    g_autoptr(GError) error = NULL;
    g_autoptr(PlModel) model = pl_import_file(path, NULL, NULL, &error);
    if (!pl_test_check(model != NULL, file, line, "%s", error ? error->message : ""))
        return;
    const PlPart *part = pl_model_part(model, 0);
    pl_test_near(model->parts->len, 1, 0, "the number of parts", file, line);
    pl_test_near(part->volume, 6000, 1e-3, "the volume", file, line);
    pl_test_near(part->n_faces, 6, 0, "the number of faces", file, line);
    pl_test_near(model->warnings->len + part->warnings->len, n_warnings, 0, "the number of warnings", file,
                 line);
    pl_test_text(part->name, name, "the name", file, line);
}

void pl_test_is_refused(const char *path, const char *cause, const char *file, int line) {
    g_autoptr(GError) error = NULL;
    g_autoptr(PlModel) model = pl_import_file(path, NULL, NULL, &error);
    pl_test_check(!model && g_str_has_prefix(error->message, path) && strstr(error->message, cause), file,
                  line, "expected \"%s\", got \"%s\"", cause, error ? error->message : "a model");
}
