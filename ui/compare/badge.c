#include "ui/compare/badge.h"

#include "render/notes/pen.h"
#include "render/theme.h"

/* In pixels. */
#define SIZE 22
#define DOT_RADIUS 4.5
#define TEXT_SIZE 13
#define DIGIT_WIDTH 8

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
    const char *text = g_object_get_data(G_OBJECT(area), "text");
    PlColour colour = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(area), "colour"));
    PlVec2 middle = pl_vec2(width / 2.0, height / 2.0);
    if (!text) {
        pl_pen_dot(cr, middle, DOT_RADIUS, colour, 0);
        return;
    }
    pl_pen_rounded_box(cr, 0, 0, width, height, height / 2.0);
    pl_pen_colour(cr, colour);
    cairo_fill(cr);
    g_autoptr(PangoLayout) layout = pl_pen_layout(cr, text, TEXT_SIZE, true);
    pl_pen_show(cr, layout, middle, pl_colour_on(colour));
}

GtkWidget *pl_badge_new(void) {
    GtkWidget *badge = g_object_new(GTK_TYPE_DRAWING_AREA, "content-height", SIZE, "valign", GTK_ALIGN_START,
                                    "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(badge), draw, NULL, NULL);
    return badge;
}

void pl_badge_set(GtkWidget *badge, int number, PlColour colour) {
    char *text = number > 0 ? g_strdup_printf("%d", number) : NULL;
    int digits = text ? (int)strlen(text) : 0;
    gtk_drawing_area_set_content_width(GTK_DRAWING_AREA(badge), SIZE + (digits - 1) * DIGIT_WIDTH);
    gtk_accessible_update_property(GTK_ACCESSIBLE(badge), GTK_ACCESSIBLE_PROPERTY_LABEL, text ? text : "",
                                   -1);
    g_object_set_data_full(G_OBJECT(badge), "text", text, g_free);
    g_object_set_data(G_OBJECT(badge), "colour", GUINT_TO_POINTER(colour));
    gtk_widget_queue_draw(badge);
}
