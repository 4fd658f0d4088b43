#include "core/report/picture-scale.h"

static const cairo_user_data_key_t key;

void pl_picture_set_scale(cairo_surface_t *picture, const PlPictureScale *scale) {
    gpointer copy = g_memdup2(scale, sizeof *scale);
    if (cairo_surface_set_user_data(picture, &key, copy, g_free) != CAIRO_STATUS_SUCCESS)
        g_free(copy);
}

bool pl_picture_locate(cairo_surface_t *picture, PlVec3 point, PlVec2 *pixel) {
    const PlPictureScale *scale = cairo_surface_get_user_data(picture, &key);
    if (!scale)
        return false;
    PlVec3 arm = pl_vec_scale(pl_vec_sub(point, scale->frame.origin), 1 / scale->pixel);
    *pixel = pl_vec2(cairo_image_surface_get_width(picture) / 2.0 + pl_vec_dot(arm, scale->frame.x),
                     cairo_image_surface_get_height(picture) / 2.0 - pl_vec_dot(arm, scale->frame.y));
    return true;
}
