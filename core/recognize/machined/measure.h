/* Questions about the shape of faces, and the blocks that features are dimensioned by. */
#pragma once

#include "core/model/query.h"
#include "core/proof/prism.h"
#include "core/proof/proof.h"
#include "core/proof/sharp.h"
#include "core/recognize/machined/survey.h"

G_BEGIN_DECLS

/* Sets a parameter to the block's size along one axis, and draws it there. */
void pl_block_dimension(const PlBlock *block, int axis, PlFeature *feature, PlParamId param);

/* Places a feature at the middle of the block's top, and gives it the block's first axis for its length. */
void pl_block_place(const PlBlock *block, PlFeature *feature);

/* The least and the most that a face's normal points along a direction: zero on a wall, one on a floor. */
PlRange pl_lean(const PlSurvey *survey, int face, PlVec3 direction);

/* The mean of a face's normals, from its outline alone; zero where they cancel. */
PlVec3 pl_facing(const PlSurvey *survey, int face);

/* Whether a face runs along `axis`, leaning by no more than the sine `lean`. */
bool pl_runs_along(const PlSurvey *survey, int face, PlVec3 axis, double lean);

/* The middle of a coedge, with the way that it runs there. */
PlSample pl_link_middle(const PlSurvey *survey, int coedge);

/* A coedge's length, a trifle more or less by where it lies: see pl_survey_favour(). */
double pl_link_weight(const PlSurvey *survey, int coedge);

/* A point inside a face that its edges decide, not its triangles. */
PlNode pl_inside(const PlSurvey *survey, int face);

/* The number of different surfaces that a face makes inside corners with. */
int pl_count_corners(const PlSurvey *survey, int face);

int pl_find_largest(const PlSurvey *survey, const GArray *faces);

/* One face for each surface among `faces`. */
GArray *pl_list_surfaces(const PlSurvey *survey, const GArray *faces);

/* Finds the one direction that all the faces run along. Parallel planes alone have none. */
bool pl_find_extrusion(const PlSurvey *survey, const GArray *faces, PlVec3 *axis);

/* A sharp face in the half section round the axis of `surface`. */
PlHalfSection pl_section_about(const PlSurvey *survey, int face, const PlSurface *surface);

/* The angle that faces cover round the axis of `surface`. */
double pl_sweep(const PlSurvey *survey, const int *faces, int count, const PlSurface *surface);

/* Whether a face is a cylinder, cone or torus that goes most of the way round its axis. */
bool pl_is_turned(const PlSurvey *survey, int face);

/* Whether a cylinder, cone, sphere or torus lies round the axis of `surface`. */
bool pl_is_coaxial(const PlSurvey *survey, int face, const PlSurface *surface);

/* Whether the straight way between two points misses the part. */
bool pl_is_clear(const PlSurvey *survey, PlVec3 from, PlVec3 to);

/* Whether nothing stands between two pieces of one surface. */
bool pl_is_in_sight(const PlSurvey *survey, int a, int b);

/* Whether no face of `others` reaches behind a plane of `faces`. */
bool pl_lie_in_front(const PlSurvey *survey, const GArray *faces, const GArray *others);

/* Whether a plane is one of many that stand in for a curved surface: most of its outline barely turns. */
bool pl_is_facet(const PlSurvey *survey, int face);

/* Whether a wall round `axis` has an inside corner that is not upright. */
bool pl_has_floor(const PlSurvey *survey, int wall, PlVec3 axis);

/* The distance between two parallel planes that face each other, or zero. */
double pl_gap(const PlSurvey *survey, int a, int b);

G_END_DECLS
