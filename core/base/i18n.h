/* _(), N_(), C_() and NC_() bound to the project's message catalogue. */
#pragma once

#include "config.h"

#include <glib/gi18n-lib.h>

#define pl_ngettext(singular, plural, n) g_dngettext(GETTEXT_PACKAGE, singular, plural, n)
