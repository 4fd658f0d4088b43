#include "render/offscreen.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

#include <epoxy/egl.h>

/* A picture that is wanted from the drawing thread. One without a shot ends that thread. */
typedef struct {
    const PlShot *shot;
    cairo_surface_t *picture;
    GError *error;
    GAsyncQueue *done;
} Request;

struct PlOffscreen {
    GThread *thread;
    GAsyncQueue *requests; /* of Request */
};

typedef struct {
    EGLDisplay display;
    EGLContext context;
} Context;

static bool make_context(Context *context, EGLenum api, const EGLint *attributes) {
    if (!eglBindAPI(api))
        return false;
    context->context = eglCreateContext(context->display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes);
    return context->context != EGL_NO_CONTEXT &&
           eglMakeCurrent(context->display, EGL_NO_SURFACE, EGL_NO_SURFACE, context->context);
}

static bool use_display(Context *context, EGLenum platform, void *device) {
    static const EGLint desktop[] = {EGL_CONTEXT_MAJOR_VERSION,
                                     3,
                                     EGL_CONTEXT_MINOR_VERSION,
                                     3,
                                     EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                     EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                     EGL_NONE};
    static const EGLint embedded[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE};
    context->display = eglGetPlatformDisplayEXT(platform, device, NULL);
    return context->display != EGL_NO_DISPLAY && eglInitialize(context->display, NULL, NULL) &&
           (make_context(context, EGL_OPENGL_API, desktop) ||
            make_context(context, EGL_OPENGL_ES_API, embedded));
}

/* Mesa has a platform without surfaces; other drivers are reached through their first device. */
static bool open_context(Context *context, GError **error) {
    if (epoxy_has_egl()) {
        if (epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_MESA_platform_surfaceless") &&
            use_display(context, EGL_PLATFORM_SURFACELESS_MESA, NULL))
            return true;
        EGLDeviceEXT device;
        EGLint count = 0;
        if (epoxy_has_egl_extension(EGL_NO_DISPLAY, "EGL_EXT_platform_device") &&
            eglQueryDevicesEXT(1, &device, &count) && count > 0 &&
            use_display(context, EGL_PLATFORM_DEVICE_EXT, device))
            return true;
    }
    g_set_error_literal(error, PL_ERROR, PL_ERROR_GRAPHICS,
                        _("No OpenGL driver can draw off screen. Install Mesa’s EGL driver "
                          "(libegl-mesa0 and libgl1-mesa-dri on Debian)."));
    return false;
}

/* The display is shared by the whole process, so it stays open. */
static void close_context(const Context *context) {
    if (context->context == EGL_NO_CONTEXT)
        return;
    eglMakeCurrent(context->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(context->display, context->context);
    eglReleaseThread();
}

static gpointer serve(gpointer requests) {
    Context context = {EGL_NO_DISPLAY, EGL_NO_CONTEXT};
    g_autoptr(GError) failure = NULL;
    PlRenderer *renderer = open_context(&context, &failure) ? pl_renderer_new(&failure) : NULL;
    if (renderer)
        pl_renderer_warm_up(renderer);

    for (Request *request = g_async_queue_pop(requests); request->shot;
         request = g_async_queue_pop(requests)) {
        if (renderer)
            request->picture = pl_renderer_picture(renderer, request->shot, &request->error);
        else
            request->error = g_error_copy(failure);
        g_autoptr(GAsyncQueue) done = g_async_queue_ref(request->done);
        g_async_queue_push(done, request);
    }
    g_clear_pointer(&renderer, pl_renderer_free);
    close_context(&context);
    return NULL;
}

PlOffscreen *pl_offscreen_new(void) {
    PlOffscreen *offscreen = g_new0(PlOffscreen, 1);
    offscreen->requests = g_async_queue_new();
    offscreen->thread = g_thread_new("offscreen", serve, offscreen->requests);
    return offscreen;
}

void pl_offscreen_free(PlOffscreen *offscreen) {
    Request end = {0};
    g_async_queue_push(offscreen->requests, &end);
    g_thread_join(offscreen->thread);
    g_async_queue_unref(offscreen->requests);
    g_free(offscreen);
}

cairo_surface_t *pl_offscreen_draw(PlOffscreen *offscreen, const PlShot *shot, GError **error) {
    g_autoptr(GAsyncQueue) done = g_async_queue_new();
    Request request = {.shot = shot, .done = done};
    g_async_queue_push(offscreen->requests, &request);
    g_async_queue_pop(done);
    if (request.error)
        g_propagate_error(error, request.error);
    return request.picture;
}
