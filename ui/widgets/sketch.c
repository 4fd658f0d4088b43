#include "ui/widgets/sketch.h"

PlSketch pl_sketch_begin(GtkWidget *widget, GtkSnapshot *snapshot) {
    graphene_rect_t bounds =
        GRAPHENE_RECT_INIT(0, 0, gtk_widget_get_width(widget), gtk_widget_get_height(widget));
    GdkRGBA ink;
    gtk_style_context_get_color(gtk_widget_get_style_context(widget), &ink);
    PlSketch sketch = {
        gtk_snapshot_append_cairo(snapshot, &bounds), gtk_widget_create_pango_layout(widget, NULL),
        (pl_colour_from_shares(ink.red, ink.green, ink.blue) & ~0xffu) | (PlColour)(ink.alpha * 255)};
    cairo_set_line_join(sketch.cr, CAIRO_LINE_JOIN_ROUND);
    return sketch;
}
