/* Draws the pictures that a report asks for, off screen. */
#pragma once

#include "core/report/report.h"

G_BEGIN_DECLS

typedef struct PlIllustrator PlIllustrator;

/* Makes itself the one that draws for `options`, and must outlive their use. OpenGL starts meanwhile, on a
 * thread of its own. */
PlIllustrator *pl_illustrator_new(PlReportOptions *options);
void pl_illustrator_free(PlIllustrator *illustrator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlIllustrator, pl_illustrator_free)

/* Why the report had to go without pictures, or NULL. */
const GError *pl_illustrator_error(const PlIllustrator *illustrator);

G_END_DECLS
