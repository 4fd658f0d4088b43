/* A framebuffer with depth and stencil, multisampled where the graphics card makes that cheap. */
#pragma once

#include <epoxy/gl.h>
#include <glib.h>
#include <stdbool.h>

/* All zero is one that has not been made yet. */
typedef struct {
    int width, height, samples;
    GLuint drawn, resolved; /* framebuffers; the second only with samples */
    GLuint renderbuffers[3];
} PlFramebuffer;

/* Binds it for drawing, and makes it again first if its size has changed. */
bool pl_framebuffer_bind(PlFramebuffer *framebuffer, int width, int height, GError **error);

/* Binds the finished picture for reading. */
void pl_framebuffer_resolve(PlFramebuffer *framebuffer);

void pl_framebuffer_clear(PlFramebuffer *framebuffer);
