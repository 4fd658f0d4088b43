/* Short forms for declaring and connecting signals. */
#pragma once

#include <glib-object.h>

/* A signal that returns nothing. After the name come the number of its arguments and their types. */
#define PL_SIGNAL(class, name, ...)                                                                          \
    g_signal_new(name, G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,        \
                 __VA_ARGS__)

/* Calls `callback` with `object` first, for as long as that lives. */
#define pl_connect(source, signal, callback, object)                                                         \
    g_signal_connect_object(source, signal, G_CALLBACK(callback), object, G_CONNECT_SWAPPED)
