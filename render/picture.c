#include "render/offscreen.h"

#include <png.h>
#include <zlib.h>

static void append_bytes(png_structp writer, png_bytep bytes, size_t count) {
    g_byte_array_append(png_get_io_ptr(writer), bytes, count);
}

static void flush_nothing(png_structp writer) {
}

GBytes *pl_picture_encode(cairo_surface_t *picture) {
    cairo_surface_flush(picture);
    int height = cairo_image_surface_get_height(picture);
    size_t stride = cairo_image_surface_get_stride(picture);
    const guint8 *pixels = cairo_image_surface_get_data(picture);

    GByteArray *file = g_byte_array_new();
    png_structp writer = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(writer);
    png_set_write_fn(writer, file, append_bytes, flush_nothing);
    png_set_IHDR(writer, info, cairo_image_surface_get_width(picture), height, 8, PNG_COLOR_TYPE_RGB,
                 PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);

    /* Most of a picture is runs of one colour, which the quickest settings already pack well. */
    png_set_filter(writer, PNG_FILTER_TYPE_BASE, PNG_FILTER_NONE);
    png_set_compression_level(writer, Z_BEST_SPEED);
    png_write_info(writer, info);
    png_set_filler(writer, 0, PNG_FILLER_AFTER);
    png_set_bgr(writer);
    for (int y = 0; y < height; y++)
        png_write_row(writer, pixels + y * stride);
    png_write_end(writer, info);
    png_destroy_write_struct(&writer, &info);
    return g_byte_array_free_to_bytes(file);
}
