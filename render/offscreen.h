/* Pictures of a scene, drawn through EGL with no display. */
#pragma once

#include "render/renderer.h"

G_BEGIN_DECLS

/* The longest side of a picture, in pixels. */
#define PL_MAX_PICTURE_SIDE 8192

typedef struct PlOffscreen PlOffscreen;

/* Returns at once: OpenGL starts on a thread of its own, so make it before loading the file.
 * It may be used from any thread, and does not disturb that thread's OpenGL context. */
PlOffscreen *pl_offscreen_new(void);
void pl_offscreen_free(PlOffscreen *offscreen);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlOffscreen, pl_offscreen_free)

/* An RGB24 image of the camera's size times the shot's scale. Fails with PL_ERROR_GRAPHICS. */
cairo_surface_t *pl_offscreen_draw(PlOffscreen *offscreen, const PlShot *shot, GError **error);

/* An image surface as a PNG file, several times as fast as cairo writes it. */
GBytes *pl_picture_encode(cairo_surface_t *picture);

G_END_DECLS
