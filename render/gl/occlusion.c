#include "render/gl/occlusion.h"

enum {
    DEPTHS,
    LIGHT
};

static void attach(const PlOcclusion *occlusion, int which, GLenum attachment, GLint filter) {
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glBindFramebuffer(GL_FRAMEBUFFER, occlusion->framebuffers[which]);
    glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, occlusion->textures[which], 0);
}

static void make(PlOcclusion *occlusion, int width, int height) {
    pl_occlusion_clear(occlusion);
    *occlusion = (PlOcclusion){width, height};
    glGenTextures(2, occlusion->textures);
    glGenFramebuffers(2, occlusion->framebuffers);
    glGenVertexArrays(1, &occlusion->array);

    glBindTexture(GL_TEXTURE_2D, occlusion->textures[DEPTHS]);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH24_STENCIL8, width, height, 0, GL_DEPTH_STENCIL,
                 GL_UNSIGNED_INT_24_8, NULL);
    attach(occlusion, DEPTHS, GL_DEPTH_STENCIL_ATTACHMENT, GL_NEAREST);
    glDrawBuffers(1, &(GLenum){GL_NONE});
    glReadBuffer(GL_NONE);

    glBindTexture(GL_TEXTURE_2D, occlusion->textures[LIGHT]);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, (width + 1) / 2, (height + 1) / 2, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 NULL);
    attach(occlusion, LIGHT, GL_COLOR_ATTACHMENT0, GL_LINEAR);
}

void pl_occlusion_bind_depths(PlOcclusion *occlusion, const PlFramebuffer *picture) {
    int width = picture->width, height = picture->height;
    if (width != occlusion->width || height != occlusion->height)
        make(occlusion, width, height);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, picture->drawn);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, occlusion->framebuffers[DEPTHS]);
    glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT,
                      GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, occlusion->framebuffers[LIGHT]);
    glViewport(0, 0, (width + 1) / 2, (height + 1) / 2);
    glBindTexture(GL_TEXTURE_2D, occlusion->textures[DEPTHS]);
    glBindVertexArray(occlusion->array);
}

void pl_occlusion_bind_light(const PlOcclusion *occlusion, const PlFramebuffer *picture) {
    glBindFramebuffer(GL_FRAMEBUFFER, picture->drawn);
    glViewport(0, 0, picture->width, picture->height);
    glBindTexture(GL_TEXTURE_2D, occlusion->textures[LIGHT]);
}

void pl_occlusion_clear(PlOcclusion *occlusion) {
    glDeleteTextures(2, occlusion->textures);
    glDeleteFramebuffers(2, occlusion->framebuffers);
    glDeleteVertexArrays(1, &occlusion->array);
    *occlusion = (PlOcclusion){0};
}
