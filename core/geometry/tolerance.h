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

/* Grades of a tolerance, of length or of angle. A tolerance says how far one place or direction may be off.
 * What is worked out from several may be off by as many, and a rule names the grade that it compares at. */

/* Two places or directions, each measured on its own: two faces in one plane, two parallel axes. */
#define PL_PAIR_SLACK(tolerance) (2 * (tolerance))

/* A place against a size taken from two others: a point on a circle, a hole on its pitch, a face on an axis.
 */
#define PL_OFFSET_SLACK(tolerance) (3 * (tolerance))

/* Two sizes, each the difference of two places: a slot's width and the diameter of its end. */
#define PL_SIZE_SLACK(tolerance) (4 * (tolerance))

/* Sizes that are carried across the sheet or round a bend as well, which adds the thickness's own error. */
#define PL_SHEET_SLACK(tolerance) (5 * (tolerance))

/* Too far to be rounding of any grade: clear of a cone's apex, plainly not parallel. */
#define PL_CLEAR_MARGIN(tolerance) (10 * (tolerance))

/* The part of a tolerance that one of two steps may use up. */
#define PL_HALF_SHARE(tolerance) ((tolerance) / 2)

/* The part that chords in place of a curve may use up, so that most is left for the test made on them. */
#define PL_CHORD_SHARE(tolerance) ((tolerance) / 4)

/* Too little to matter to any test: where a search may stop, or a gap needs no closing. */
#define PL_NEGLIGIBLE(tolerance) ((tolerance) / 100)

/* How far from a right angle a corner is still called square. */

/* A press brake holds an angle to about this, so a flange that is nearer was meant to be perpendicular. */
#define PL_SQUARE_AS_BENT PL_RADIANS(0.25)

/* The two faces beside a chamfer, one of which may have the usual draft of up to 5 degrees. */
#define PL_SQUARE_WITH_DRAFT PL_RADIANS(5.5)

/* A step's wall and its floor, where a forging may have 7 degrees of draft. */
#define PL_SQUARE_AS_FORGED PL_RADIANS(8)

/* A limit on a proportion or an angle sits a trifle off its round figure. Designers choose round figures too,
 * and rounding would otherwise decide on which side of the limit their part falls. */
#define PL_JUST_OVER(limit) ((limit)*1.003)
#define PL_JUST_UNDER(limit) ((limit)*0.997)
