/* How things round an axis are sized, for the recognisers and their proofs alike. `faces` are lists of ids,
 * and levels run from `origin` along `axis`. */
#pragma once

#include "core/base/ids.h"
#include "core/feature/reading.h"
#include "core/geometry/block.h"

G_BEGIN_DECLS

/* The form of the feature that owns a face; PL_PROOF_NONE if there is none, or no face. */
PlProofForm pl_face_form(const PlReading *reading, int face);

/* Whether a face belongs to a thread, to teeth or to flats, any of which a turned chamfer may cut across. */
bool pl_face_is_on_blank(const PlReading *reading, int face);

/* The least and the greatest distance of faces' outlines from the axis. */
PlRange pl_face_radii(const PlPart *part, int face, PlVec3 origin, PlVec3 axis);
PlRange pl_faces_radii(const PlPart *part, const GArray *faces, PlVec3 origin, PlVec3 axis);

/* The same for the whole part: the radius of the bar that holds it. */
double pl_part_radius(const PlPart *part, PlVec3 origin, PlVec3 axis);

PlRange pl_face_levels(const PlPart *part, int face, PlVec3 origin, PlVec3 axis);
PlRange pl_faces_levels(const PlPart *part, const GArray *faces, PlVec3 origin, PlVec3 axis);

/* The levels that a cylinder or taper was turned over: past chamfers and rounds, and under the grooves and
 * threads that were cut into it. */
PlRange pl_diameter_levels(const PlReading *reading, int face, PlVec3 origin, PlVec3 axis);

/* The radius of a cylinder or cone at a level. */
double pl_radius_at(const PlSurface *surface, PlVec3 origin, PlVec3 axis, double level);

/* The levels of flats, with the chamfers and rounds on them. */
PlRange pl_flats_levels(const PlReading *reading, const GArray *faces, PlVec3 origin, PlVec3 axis);

/* The mean of the faces' normals along their spokes: positive on a shaft, negative in a bore. */
double pl_faces_outwardness(const PlPart *part, const GArray *faces, PlVec3 origin, PlVec3 axis);

/* The middle of a triangle, with the mean of its nodes' normals. Returns its area. */
double pl_triangle_middle(const PlPart *part, int triangle, PlNode *middle);

/* A turn about an axis with a shift along it. */
typedef struct {
    PlVec3 origin, axis;
    double turn, shift;
} PlScrew;

/* The share of the faces' area that the motion, or its inverse where that keeps within their levels, carries
 * to within `reach` of a surface that looks the same way. */
double pl_share_repeated(const PlPart *part, const GArray *faces, PlScrew motion, double reach);

/* A shape repeats when this share of it does. Cross holes, flats and run-outs take the rest. */
#define PL_REPEATED_SHARE 0.7

/* A shape is where it should be when it is off by less than this share of its pitch. */
#define PL_PITCH_PLAY 0.08

/* keyway.c: a slot's depth from the crown of the shaft or bore that it runs along, or NAN if it is no keyway.
 * `points`, which may be NULL, gets the crown and the bottom. */
double pl_keyway_depth(const PlReading *reading, const PlFeature *slot, PlVec3 points[2]);

/* teeth.c: the pressure angle that the flanks of `count` teeth have if they are involutes of this module. */
double pl_teeth_pressure_angle(const PlPart *part, const GArray *faces, PlVec3 origin, PlVec3 axis, int count,
                               double module);

/* The usual pressure angles are 14.5, 20 and 25 degrees. */
#define PL_LEAST_PRESSURE_ANGLE PL_RADIANS(13)
#define PL_MOST_PRESSURE_ANGLE PL_RADIANS(27)

/* The turn of helical flanks about the axis for each millimetre along it: positive for a right hand. */
double pl_teeth_twist(const PlPart *part, const GArray *faces, PlVec3 origin, PlVec3 axis);

/* gusset.c: the block round a gusset on the sharp part. Across it, that is between the middles of its sides.
 */
PlBlock pl_gusset_block(const PlReading *reading, const GArray *faces, PlVec3 along, PlVec3 up);

/* lettering.c: how far a face's outline lies above the surface that is written on. */
PlRange pl_face_relief(const PlPart *part, int face, const PlSurface *host);

/* The block round faces with this first and third axis. */
PlBlock pl_faces_block(const PlPart *part, const GArray *faces, PlVec3 along, PlVec3 up);

G_END_DECLS
