/* Least-squares curves and surfaces through points. */
#pragma once

#include "core/geometry/curve.h"
#include "core/geometry/surface.h"

G_BEGIN_DECLS

/* Fits a surface of one kind to points with unit, outward normals. The normals give the first guess and the
 * material's side. Returns the largest distance of a point from the surface, or INFINITY when there is no
 * fit. */
double pl_fit_surface(PlSurfaceKind kind, const PlVec3 *points, const PlVec3 *normals, int count,
                      PlSurface *surface);

/* Moves a surface that is already near the points onto them, with its axis held or free. Returns as above. */
double pl_fit_refine(PlSurface *surface, const PlVec3 *points, int count, bool keep_axis);

/* The largest distance of a point from the surface. */
double pl_fit_error(const PlSurface *surface, const PlVec3 *points, int count);

/* The simplest surface that comes within `tolerance` of every point and within `angle` of every normal,
 * else a freeform one. */
PlSurface pl_fit_true_surface(const PlVec3 *points, const PlVec3 *normals, int count, double tolerance,
                              double angle);

/* Fits a line or a circle that runs the points' way. Returns their largest distance from it, or INFINITY. */
double pl_fit_curve(PlCurveKind kind, const PlVec3 *points, int count, PlCurve *curve);

/* The line, else the circle, that comes within `tolerance` of every point and runs their way, else a spline.
 */
PlCurve pl_fit_true_curve(const PlVec3 *points, int count, double tolerance);

G_END_DECLS
