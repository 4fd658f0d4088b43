/* Curves and surfaces. Each gives NULL or false for what it does not know, which is then left to the kernel.
 */
#pragma once

#include "core/import/step/units.h"
#include "core/model/brep/brep.h"

/* One thread may use it at a time. What it gives lasts as long as it does. */
typedef struct {
    const PlStepFile *file;
    PlStepUnits units;
    GPtrArray *made;   /* every curve and surface */
    GHashTable *known; /* those that take long to read, by their entities */
} PlStepGeometry;

/* Curves and surfaces made of others nest no deeper. Each offset multiplies the cost of a point. */
#define PL_STEP_MAX_NESTING 6

PlStepGeometry pl_step_geometry_new(const PlStepFile *file, PlStepUnits units);
void pl_step_geometry_clear(PlStepGeometry *geometry);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlStepGeometry, pl_step_geometry_clear)

const PlParamCurve *pl_step_curve(PlStepGeometry *geometry, const PlStepEntity *entity, int depth);

/* An edge's vertices bound it, so this drops any trimming. `reversed` is toggled if that ran backward. */
const PlParamCurve *pl_step_edge_curve(PlStepGeometry *geometry, const PlStepEntity *entity, bool *reversed);

bool pl_step_surface(PlStepGeometry *geometry, const PlStepEntity *entity, PlCarrier *carrier);

/* For the two above. The caller owns the result. */
PlParamCurve *pl_step_spline_curve(const PlStepGeometry *geometry, const PlStepEntity *entity);
PlParamSurface *pl_step_spline_surface(const PlStepGeometry *geometry, const PlStepEntity *entity);

static inline gpointer pl_step_keep(PlStepGeometry *geometry, gpointer made) {
    g_ptr_array_add(geometry->made, made);
    return made;
}

/* In millimetres, or NaN. */
static inline double pl_step_length(const PlStepGeometry *geometry, const PlStepEntity *entity,
                                    PlStepType type, int n) {
    double length = pl_step_number(pl_step_get(entity, type, n)) * geometry->units.length;
    return fabs(length) <= PL_STEP_FARTHEST ? length : NAN;
}
