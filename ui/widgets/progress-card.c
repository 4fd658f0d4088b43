#include "ui/widgets/progress-card.h"

#include "ui/widgets/common.h"

/* The work is polled rather than listened to, so a busy thread cannot flood the main loop. */
#define POLL_MILLISECONDS 150

struct _PlProgressCard {
    GtkBox parent_instance;
    GtkLabel *text;
    GtkProgressBar *bar;
    PlProgress *progress;
    guint poll;
};

G_DEFINE_FINAL_TYPE(PlProgressCard, pl_progress_card, GTK_TYPE_BOX)

static guint cancel_signal;

static gboolean on_poll(gpointer data) {
    PlProgressCard *self = data;
    double fraction = 0;
    g_autofree char *text = pl_progress_get(self->progress, &fraction);
    gtk_label_set_text(self->text, text);
    if (fraction < 0)
        gtk_progress_bar_pulse(self->bar);
    else
        gtk_progress_bar_set_fraction(self->bar, fraction);
    gtk_widget_show(GTK_WIDGET(self));
    return G_SOURCE_CONTINUE;
}

void pl_progress_card_follow(PlProgressCard *self, PlProgress *progress) {
    if (!g_set_object(&self->progress, progress))
        return;
    g_clear_handle_id(&self->poll, g_source_remove);
    gtk_progress_bar_set_fraction(self->bar, 0);
    if (progress)
        self->poll = g_timeout_add(POLL_MILLISECONDS, on_poll, self);
    else
        gtk_widget_hide(GTK_WIDGET(self));
}

static void on_cancel(PlProgressCard *self) {
    g_signal_emit(self, cancel_signal, 0);
}

static void pl_progress_card_dispose(GObject *object) {
    PlProgressCard *self = PL_PROGRESS_CARD(object);
    g_clear_handle_id(&self->poll, g_source_remove);
    g_clear_object(&self->progress);
    G_OBJECT_CLASS(pl_progress_card_parent_class)->dispose(object);
}

static void pl_progress_card_class_init(PlProgressCardClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = pl_progress_card_dispose;
    cancel_signal = PL_SIGNAL(class, "cancel", 0);
    gtk_widget_class_set_template_from_resource(widget_class, PL_UI("widgets/progress-card.ui"));
    gtk_widget_class_bind_template_child(widget_class, PlProgressCard, text);
    gtk_widget_class_bind_template_child(widget_class, PlProgressCard, bar);
    gtk_widget_class_bind_template_callback(widget_class, on_cancel);
}

static void pl_progress_card_init(PlProgressCard *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}
