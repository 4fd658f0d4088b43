#include "render/gl/framebuffer.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

/* OpenGL 3.3 and ES 3.0 drivers offer four samples. */
#define SAMPLES 4

/* In software, samples cost several times the picture, and the smoothed edge lines cover the steps anyway. */
static int choose_samples(void) {
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    if (!renderer || strstr(renderer, "llvmpipe") || strstr(renderer, "softpipe"))
        return 0;
    GLint most = 0;
    glGetIntegerv(GL_MAX_SAMPLES, &most);
    return most >= SAMPLES ? SAMPLES : 0;
}

static void attach(const PlFramebuffer *framebuffer, int index, GLenum attachment, GLenum format,
                   int samples) {
    glBindRenderbuffer(GL_RENDERBUFFER, framebuffer->renderbuffers[index]);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, framebuffer->width,
                                     framebuffer->height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, framebuffer->renderbuffers[index]);
}

static bool make(PlFramebuffer *framebuffer, int width, int height) {
    pl_framebuffer_clear(framebuffer);
    *framebuffer = (PlFramebuffer){.width = width, .height = height, .samples = choose_samples()};
    glGenRenderbuffers(G_N_ELEMENTS(framebuffer->renderbuffers), framebuffer->renderbuffers);
    if (framebuffer->samples > 0) {
        glGenFramebuffers(1, &framebuffer->resolved);
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer->resolved);
        attach(framebuffer, 2, GL_COLOR_ATTACHMENT0, GL_RGBA8, 0);
    }
    glGenFramebuffers(1, &framebuffer->drawn);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer->drawn);
    attach(framebuffer, 0, GL_COLOR_ATTACHMENT0, GL_RGBA8, framebuffer->samples);
    attach(framebuffer, 1, GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, framebuffer->samples);
    return glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
}

bool pl_framebuffer_bind(PlFramebuffer *framebuffer, int width, int height, GError **error) {
    if ((width != framebuffer->width || height != framebuffer->height) && !make(framebuffer, width, height)) {
        pl_framebuffer_clear(framebuffer);
        g_set_error(error, PL_ERROR, PL_ERROR_GRAPHICS,
                    _("The graphics driver cannot make a picture of %d × %d pixels"), width, height);
        return false;
    }
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer->drawn);
    glViewport(0, 0, width, height);
    return true;
}

void pl_framebuffer_resolve(PlFramebuffer *framebuffer) {
    if (framebuffer->samples == 0)
        return;
    int width = framebuffer->width, height = framebuffer->height;
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer->resolved);
    glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer->resolved);
}

void pl_framebuffer_clear(PlFramebuffer *framebuffer) {
    glDeleteFramebuffers(1, &framebuffer->drawn);
    glDeleteFramebuffers(1, &framebuffer->resolved);
    glDeleteRenderbuffers(G_N_ELEMENTS(framebuffer->renderbuffers), framebuffer->renderbuffers);
    *framebuffer = (PlFramebuffer){0};
}
