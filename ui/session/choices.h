/* The materials and K-factors that the user has chosen for parts, kept in the settings by file and part name.
 */
#pragma once

#include "core/shop/shop.h"

G_BEGIN_DECLS

/* The user's rules and usual values, with the choices for a file's parts. `path` may be NULL. */
PlShop *pl_choices_shop(const char *path);

/* Calls `callback` with `object` alone whenever that may have changed, for as long as it lives. */
void pl_choices_watch(GCallback callback, gpointer object);

/* A NULL material, and a K-factor that is NAN, are no choice. */
void pl_choices_store(const char *path, const char *part, const char *material, double k_factor);

G_END_DECLS
