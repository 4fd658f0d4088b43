/* A part's cutting profiles as a drawing: on its flat pattern, unrolled from a pipe, or else in 3D. */
#pragma once

#include "core/report/drawing.h"
#include "core/shop/shop.h"

G_BEGIN_DECLS

/* Appends the drawing's translated warnings to `warnings`, which takes them over. */
GBytes *pl_drawing_write_profiles(PlReading *reading, const PlMaking *making, const PlDrawingOptions *options,
                                  GPtrArray *warnings, GError **error);

G_END_DECLS
