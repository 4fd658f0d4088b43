#include "core/base/i18n.h"
#include "core/base/program.h"
#include "ui/app/application.h"

#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

static void set_up_locale(void) {
    /* GTK would set the locale again later, when another thread is already reading the file. */
    setlocale(LC_ALL, "");
    gtk_disable_setlocale();
    pl_program_bind_messages();
}

/* dconf cannot save without a session bus, and GTK would warn that it cannot reach a screen reader. */
static void do_without_session_bus(void) {
    g_autofree char *address = g_dbus_address_get_for_bus_sync(G_BUS_TYPE_SESSION, NULL, NULL);
    if (address && !g_str_has_prefix(address, "disabled:"))
        return;
    g_setenv("GSETTINGS_BACKEND", "keyfile", FALSE);
    g_setenv("GTK_A11Y", "none", FALSE);
}

int main(int argc, char **argv) {
    set_up_locale();
    do_without_session_bus();
    /* A limit on file size is then an error that can be reported. */
    signal(SIGXFSZ, SIG_IGN);
    g_set_application_name("Partlens");

    PlApplication *application = pl_application_new();
    int status = g_application_run(G_APPLICATION(application), argc, argv);

    /* A cancelled reader may still be inside the kernel, whose destructors must not run under it. */
    fflush(NULL);
    _Exit(status);
}
