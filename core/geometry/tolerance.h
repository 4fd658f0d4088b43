/* Every geometric tolerance that more than one module shares. Lengths are millimetres, angles radians. */
#pragma once

#define PL_PI 3.14159265358979323846
#define PL_RADIANS(degrees) ((degrees) * (PL_PI / 180))
#define PL_DEGREES(radians) ((radians) * (180 / PL_PI))

/* Below this a length is zero: only guards against division. */
#define PL_TINY 1e-12

/* Two places on an exact solid are the same. CAD systems write gaps of about a micrometre. */
#define PL_LENGTH_TOLERANCE 2e-3

/* Two directions on an exact solid are parallel. Directions are written to six digits or more. */
#define PL_ANGLE_TOLERANCE 1e-3

/* Two faces meet smoothly. Real files are tangent only to a fraction of a degree. */
#define PL_SMOOTH_ANGLE PL_RADIANS(1.5)

/* A spline is a plane, cylinder, cone, sphere or torus when it strays no further than this from one. */
#define PL_TRUE_SHAPE_TOLERANCE 1e-3

/* The most that a curve or surface turns between two neighbouring samples: 32 to a circle. */
#define PL_CHORD_ANGLE PL_RADIANS(11.25)
