/* Cuts the text into chunks for all the cores, and joins what they find into one index. */
#include "core/base/i18n.h"
#include "core/base/parallel.h"
#include "core/base/sets.h"
#include "core/import/code-page.h"
#include "core/import/step/lexer.h"
#include "core/import/step/values.h"

#include <string.h>

/* Small enough to stay in a core's cache. */
#define CHUNK_BYTES (1 << 18)

typedef struct {
    const char *text, *end;
    GArray *chunks; /* of PlStepChunk */
    const PlJob *job;
    int n_done;
} Parser;

static PlStepChunk *chunk_at(const Parser *parser, guint i) {
    return &g_array_index(parser->chunks, PlStepChunk, i);
}

/* Where a statement seems to end. It may be inside a string or a comment, but then the chunk before fails. */
static const char *guess_boundary(const char *at, const char *end) {
    while (at < end && (at = memchr(at, ';', end - at))) {
        const char *next = ++at;
        while (next < end && g_ascii_isspace(*next))
            next++;
        if (next < end && (*next == '#' || *next == '/'))
            return at;
    }
    return end;
}

static void lex_chunk(int i, gpointer data) {
    Parser *parser = data;
    if (pl_job_cancelled(parser->job, NULL))
        return;
    pl_step_lex(chunk_at(parser, i), parser->job);
    pl_job_progress(parser->job, _("Reading the file"),
                    (g_atomic_int_add(&parser->n_done, 1) + 1.0) / parser->chunks->len);
}

static bool fail_at(const Parser *parser, const PlStepChunk *chunk, gsize offset, PlError code,
                    const char *cause, GError **error) {
    int line = 1;
    for (const char *at = parser->text; at < parser->end; at++) {
        if (at >= chunk->text && *at != '\n' && *at != '\r' && offset-- == 0)
            break;
        line += *at == '\n';
    }
    g_set_error(error, PL_ERROR, code, _("line %d: %s"), line, cause);
    return false;
}

/* Leaves the chunks up to the end of the file. The first one that failed gets all the rest of the text, and
 * is then either sound or truly at fault. */
static bool settle_chunks(Parser *parser, GError **error) {
    guint last = 0;
    while (last + 1 < parser->chunks->len && !chunk_at(parser, last)->failed &&
           !chunk_at(parser, last)->ends_file)
        last++;
    PlStepChunk *chunk = chunk_at(parser, last);
    g_array_set_size(parser->chunks, last + 1);
    if (chunk->failed && !chunk->cause && chunk->text + chunk->size < parser->end) {
        const char *text = chunk->text;
        pl_step_chunk_clear(chunk);
        *chunk = (PlStepChunk){text, parser->end - text};
        pl_step_lex(chunk, parser->job);
    }
    if (pl_job_cancelled(parser->job, error))
        return false;
    if (chunk->cause)
        return fail_at(parser, chunk, chunk->offset, chunk->code, chunk->cause, error);
    if (!chunk->ends_file)
        g_set_error_literal(error, PL_ERROR, PL_ERROR_DAMAGED,
                            _("it is cut short: the end of the STEP data is missing"));
    return chunk->ends_file;
}

static bool index_chunk(const Parser *parser, PlStepChunk *chunk, PlStepFile *file, GError **error) {
    for (guint i = 0; i < chunk->marks->len; i++) {
        PlStepMark mark = g_array_index(chunk->marks, PlStepMark, i);
        int *slot = pl_step_slot(file, mark.id);
        if (*slot >= 0) {
            g_autofree char *cause = g_strdup_printf(_("entity #%d is defined twice"), mark.id);
            return fail_at(parser, chunk, mark.offset, PL_ERROR_DAMAGED, cause, error);
        }
        const PlStepValue *value = &chunk->values[mark.start];
        *slot = file->n_entities++;
        file->entities[*slot] = (PlStepEntity){value, mark.id, pl_step_value_type(value)};
    }
    return !pl_job_cancelled(parser->job, error);
}

static PlStepFile *join_chunks(const Parser *parser, GError **error) {
    gsize count = 0;
    for (guint i = 0; i < parser->chunks->len; i++)
        count += chunk_at(parser, i)->marks->len;
    gsize n_slots = (gsize)1 << g_bit_storage(count + count / 2);
    g_autoptr(PlStepFile) file = g_new(PlStepFile, 1);
    *file = (PlStepFile){g_new(PlStepEntity, count), 0, pl_ids_new(n_slots), (guint)n_slots - 1,
                         g_ptr_array_new_with_free_func(g_free)};

    g_autoptr(GPtrArray) foreign = g_ptr_array_new();
    for (guint i = 0; i < parser->chunks->len; i++) {
        PlStepChunk *chunk = chunk_at(parser, i);
        if (!index_chunk(parser, chunk, file, error))
            return NULL;
        for (guint k = 0; k < chunk->foreign->len; k++)
            g_ptr_array_add(foreign, &chunk->values[g_array_index(chunk->foreign, guint, k) + 1]);
        g_ptr_array_add(file->blocks, g_steal_pointer(&chunk->values));
        g_clear_pointer(&chunk->marks, g_array_unref);
    }
    for (int place = file->n_entities; place-- > 0;) {
        PlStepEntity *entity = &file->entities[place];
        const PlStepEntity **first = &file->firsts[entity->type];
        entity->to_next = *first ? (int)(*first - entity) : 0;
        *first = entity;
    }
    file->code_page = pl_code_page_guess((const char *const *)foreign->pdata, foreign->len);
    return g_steal_pointer(&file);
}

PlStepFile *pl_step_parse(const char *text, gsize size, const PlJob *job, GError **error) {
    g_autoptr(GArray) chunks = g_array_new(FALSE, TRUE, sizeof(PlStepChunk));
    g_array_set_clear_func(chunks, (GDestroyNotify)pl_step_chunk_clear);
    Parser parser = {text, text + size, chunks, job};
    do {
        const char *end = guess_boundary(text + MIN(CHUNK_BYTES, parser.end - text), parser.end);
        g_array_append_vals(chunks, &(PlStepChunk){text, end - text}, 1);
        text = end;
    } while (text < parser.end);

    pl_parallel_for((int)chunks->len, lex_chunk, &parser);
    return settle_chunks(&parser, error) ? join_chunks(&parser, error) : NULL;
}

void pl_step_file_free(PlStepFile *file) {
    g_free(file->entities);
    g_free(file->slots);
    g_ptr_array_unref(file->blocks);
    g_free(file);
}
