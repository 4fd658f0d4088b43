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
