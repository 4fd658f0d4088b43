/* The standard sizes of threads and gears. */
#pragma once

#include <glib.h>
#include <stdbool.h>

G_BEGIN_DECLS

typedef struct {
    double major, pitch;
    double flanks; /* the angle between them, in radians */
    int starts;
    bool left;
} PlThreadForm;

/* Such as "M10", "M12×1.5", "1/4-20 UNC" or "Tr8×8(P2)"; NULL where no standard fits. */
char *pl_thread_designate(const PlThreadForm *form);

/* The coarse metric thread whose tap drill or minor diameter this is, such as "M6"; or NULL. */
char *pl_thread_for_drill(double diameter, double tolerance);

/* The standard module or diametral pitch within this share of `module`, as a module; or NAN. */
double pl_module_standardise(double module, double share);

G_END_DECLS
