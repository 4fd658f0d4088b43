#include "ui/view/canvas.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

#include <epoxy/gl.h>

struct _PlCanvas {
    GtkGLArea parent;
    PlStage *stage;
    int side;
    PlRenderer *renderer; /* while it is realised, if OpenGL works */
};

static guint failed_signal;

G_DEFINE_FINAL_TYPE(PlCanvas, pl_canvas, GTK_TYPE_GL_AREA)

/* An area asks for desktop OpenGL alone; the renderer takes OpenGL ES as well. */
static GdkGLContext *pl_canvas_create_context(GtkGLArea *area) {
    g_autoptr(GError) error = NULL;
    GdkSurface *surface = gtk_native_get_surface(gtk_widget_get_native(GTK_WIDGET(area)));
    g_autoptr(GdkGLContext) context = gdk_surface_create_gl_context(surface, &error);
    if (context && gdk_gl_context_realize(context, &error))
        return g_steal_pointer(&context);
    gtk_gl_area_set_error(area, error);
    return NULL;
}

static void pl_canvas_realize(GtkWidget *widget) {
    PlCanvas *self = PL_CANVAS(widget);
    GTK_WIDGET_CLASS(pl_canvas_parent_class)->realize(widget);
    const GError *refusal = gtk_gl_area_get_error(GTK_GL_AREA(self));
    g_autoptr(GError) error = refusal ? g_error_copy(refusal) : NULL;
    if (!error) {
        gtk_gl_area_make_current(GTK_GL_AREA(self));
        self->renderer = pl_renderer_new(&error);
    }
    if (error)
        g_signal_emit(self, failed_signal, 0, error->message);
}

static void pl_canvas_unrealize(GtkWidget *widget) {
    PlCanvas *self = PL_CANVAS(widget);
    if (self->renderer)
        gtk_gl_area_make_current(GTK_GL_AREA(self));
    g_clear_pointer(&self->renderer, pl_renderer_free);
    GTK_WIDGET_CLASS(pl_canvas_parent_class)->unrealize(widget);
}

static PlShot take_shot(PlCanvas *self) {
    PlShot shot = pl_stage_shot(self->stage, self->side);
    shot.camera.width = gtk_widget_get_width(GTK_WIDGET(self));
    shot.camera.height = gtk_widget_get_height(GTK_WIDGET(self));
    shot.scale = gtk_widget_get_scale_factor(GTK_WIDGET(self));
    return shot;
}

static gboolean pl_canvas_render(GtkGLArea *area, GdkGLContext *context) {
    PlCanvas *self = PL_CANVAS(area);
    if (!self->renderer)
        return TRUE;
    GLint own_framebuffer = 0;
    glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &own_framebuffer);
    PlShot shot = take_shot(self);
    g_autoptr(GError) error = NULL;
    bool drawn = pl_renderer_draw(self->renderer, &shot, &error);

    int width, height;
    pl_shot_size(&shot, &width, &height);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, own_framebuffer);
    if (drawn)
        glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, own_framebuffer);

    /* GTK reads the picture in another context, which is only sure to see what has been flushed. */
    glFlush();
    if (!drawn)
        g_signal_emit(self, failed_signal, 0, error->message);
    return TRUE;
}

static void pl_canvas_finalize(GObject *object) {
    g_object_unref(PL_CANVAS(object)->stage);
    G_OBJECT_CLASS(pl_canvas_parent_class)->finalize(object);
}

static void pl_canvas_class_init(PlCanvasClass *class) {
    G_OBJECT_CLASS(class)->finalize = pl_canvas_finalize;
    GTK_WIDGET_CLASS(class)->realize = pl_canvas_realize;
    GTK_WIDGET_CLASS(class)->unrealize = pl_canvas_unrealize;
    GTK_GL_AREA_CLASS(class)->create_context = pl_canvas_create_context;
    GTK_GL_AREA_CLASS(class)->render = pl_canvas_render;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_PRESENTATION);
    failed_signal = g_signal_new("failed", PL_TYPE_CANVAS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void pl_canvas_init(PlCanvas *self) {
}

GtkWidget *pl_canvas_new(PlStage *stage, int side) {
    PlCanvas *self = g_object_new(PL_TYPE_CANVAS, NULL);
    self->stage = g_object_ref(stage);
    self->side = side;
    return GTK_WIDGET(self);
}

cairo_surface_t *pl_canvas_picture(PlCanvas *self, GError **error) {
    if (!self->renderer) {
        g_set_error_literal(error, PL_ERROR, PL_ERROR_GRAPHICS,
                            _("There is no 3D view to take a picture of."));
        return NULL;
    }
    gtk_gl_area_make_current(GTK_GL_AREA(self));
    PlShot shot = take_shot(self);
    shot.moving = false;
    return pl_renderer_picture(self->renderer, &shot, error);
}
