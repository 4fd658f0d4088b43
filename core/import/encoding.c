#include "core/import/encoding.h"

#define UTF8_MARK "\xef\xbb\xbf"
/* Text with no mark is UTF-16 when this many characters in a row are ASCII with a zero byte beside each. */
#define UTF16_PROBE 64

static bool convert(PlBuffer *buffer, gsize skip, gsize size, const char *encoding) {
    gsize read, written;
    char *text = g_convert(buffer->data + skip, (gssize)size, "UTF-8", encoding, &read, &written, NULL);
    if (text)
        pl_buffer_replace(buffer, text, written);
    return text != NULL;
}

static bool is_wide_ascii(const PlBuffer *buffer, int low_byte) {
    bool wide = buffer->size >= 2 * UTF16_PROBE;
    for (int i = 0; i < UTF16_PROBE && wide; i++) {
        char letter = buffer->data[2 * i + low_byte];
        wide =
            buffer->data[2 * i + !low_byte] == '\0' && (g_ascii_isprint(letter) || g_ascii_isspace(letter));
    }
    return wide;
}

void pl_encoding_from_unicode(PlBuffer *buffer) {
    bool little = pl_buffer_starts_with(buffer, "\xff\xfe", 2),
         big = pl_buffer_starts_with(buffer, "\xfe\xff", 2);
    gsize skip = little || big ? 2 : 0;
    if (little || big || (little = is_wide_ascii(buffer, 0)) || is_wide_ascii(buffer, 1)) {
        convert(buffer, skip, buffer->size - skip, little ? "UTF-16LE" : "UTF-16BE");
    } else if (pl_buffer_starts_with(buffer, UTF8_MARK, 3) &&
               !memchr(buffer->data, '\0', MIN(buffer->size, 256))) {
        buffer->size -= 3;
        memmove(buffer->data, buffer->data + 3, buffer->size + 1);
    }
}

/* Of the bytes above ASCII. */
typedef struct {
    gsize all;
    gsize utf8;    /* in whole UTF-8 characters */
    gsize low;     /* under 0xa0: rare in Western text, and what most Shift JIS characters start with */
    gsize lower;   /* from 0xe0: small letters in Cyrillic */
    gsize in_runs; /* beside another, where accented Latin letters mostly stand alone */
} Census;

static Census take_census(const PlBuffer *buffer) {
    const guchar *bytes = (const guchar *)buffer->data;
    Census census = {0};
    for (gsize i = 0; i < buffer->size; i++) {
        if (bytes[i] < 0x80)
            continue;
        census.all++;
        census.low += bytes[i] < 0xa0;
        census.lower += bytes[i] >= 0xe0;
        census.in_runs += bytes[i + 1] >= 0x80 || (i > 0 && bytes[i - 1] >= 0x80);
        if (g_unichar_validate(g_utf8_get_char_validated(buffer->data + i, -1)))
            census.utf8 += g_utf8_skip[bytes[i]];
    }
    return census;
}

/* A few short names are too little for a statistical detector, so this goes by the bytes' ranges. */
const char *pl_encoding_from_legacy(PlBuffer *buffer) {
    if (g_utf8_validate_len(buffer->data, buffer->size, NULL))
        return NULL;

    /* Some exporters write UTF-8, and cut their own words short in the middle of a character. */
    Census census = take_census(buffer);
    if (2 * census.utf8 >= census.all) {
        char *text = g_utf8_make_valid(buffer->data, (gssize)buffer->size);
        pl_buffer_replace(buffer, text, strlen(text));
        return NULL;
    }

    bool runs = 4 * census.in_runs >= 3 * census.all;
    const struct {
        const char *name;
        bool likely;
    } pages[] = {
        {"Windows-31J", 3 * census.low >= census.all},
        {"Windows-1251", runs && 5 * census.lower >= 3 * census.all},
        {"GB18030", runs},
        {"Windows-1252", true},
        {"ISO-8859-1", true},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(pages); i++)
        if (pages[i].likely && convert(buffer, 0, buffer->size, pages[i].name))
            return pages[i].name;
    return NULL;
}
