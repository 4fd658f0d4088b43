/* Draws scenes with OpenGL 3.3 or OpenGL ES 3.0. Every call needs the renderer's context to be current. */
#pragma once

#include "render/scene.h"
#include "render/theme.h"

#include <cairo.h>

G_BEGIN_DECLS

/* All that makes one picture. */
typedef struct {
    PlScene *scenes[2]; /* the second, if any, is laid over the first */
    PlCamera camera;
    const PlTheme *theme;
    double scale; /* device pixels to one of the camera's */
    bool moving;  /* another picture follows at once, so this one goes without finer detail and shaded hollows
                   */
} PlShot;

typedef struct PlRenderer PlRenderer;

/* Fails with PL_ERROR_GRAPHICS. */
PlRenderer *pl_renderer_new(GError **error);
void pl_renderer_free(PlRenderer *renderer);

/* Has the driver compile its code now, which it would otherwise do during the first picture. */
void pl_renderer_warm_up(PlRenderer *renderer);

/* Draws into a framebuffer of its own, and leaves that bound for reading. A part's geometry is uploaded
 * the first time that it is drawn, and kept while each shot has it. */
bool pl_renderer_draw(PlRenderer *renderer, const PlShot *shot, GError **error);

/* Draws the shot and fetches it as an RGB24 image, on which cairo draws in the camera's pixels. */
cairo_surface_t *pl_renderer_picture(PlRenderer *renderer, const PlShot *shot, GError **error);

/* The size of the shot's picture in device pixels. */
void pl_shot_size(const PlShot *shot, int *width, int *height);

/* The box round all that the shot's scenes show, in the coordinates of `frame`. */
PlBox pl_shot_extent(const PlShot *shot, const PlTransform *frame);

G_END_DECLS
