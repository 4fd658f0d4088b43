/* The textures by which hollows are shaded: a picture's depths, and at half its size the light that reaches
 * them. */
#pragma once

#include "render/gl/framebuffer.h"

/* All zero is one that has not been made yet. */
typedef struct {
    int width, height;
    GLuint textures[2], framebuffers[2]; /* of the depths, and of the light */
    GLuint array;                        /* of no vertices */
} PlOcclusion;

/* Copies the picture's depths and binds them as the texture, with the light as what is drawn on. */
void pl_occlusion_bind_depths(PlOcclusion *occlusion, const PlFramebuffer *picture);

/* Binds the light as the texture, with the picture as what is drawn on. */
void pl_occlusion_bind_light(const PlOcclusion *occlusion, const PlFramebuffer *picture);

void pl_occlusion_clear(PlOcclusion *occlusion);
