/* The program: its command line, its shortcuts, and what belongs to no one window. */
#pragma once

#include <adwaita.h>

G_BEGIN_DECLS

#define PL_TYPE_APPLICATION (pl_application_get_type())
G_DECLARE_FINAL_TYPE(PlApplication, pl_application, PL, APPLICATION, AdwApplication)

/* Each run is a process of its own, so that `partlens OLD NEW` can serve as a diff tool that is waited for.
 */
PlApplication *pl_application_new(void);

G_END_DECLS
