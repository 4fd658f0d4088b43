/* The bevels that a sheet has, before they become features. Private to this folder. */
#pragma once

#include "core/recognize/sheet/sheet.h"

#define PL_MAX_LEVELS 8

/* A face that leans less than this from square is a straight cut with draft. */
#define PL_LEAST_BEVEL (PL_RADIANS(2) - PL_ANGLE_TOLERANCE)

/* A slope narrower than this, in millimetres, is a broken edge, or a square cut that crosses a curved wall.
 */
#define PL_LEAST_BEVEL_WIDTH 0.3

/* In a cross-section, x runs outward from the top skin's edge and y down from the top skin. */
typedef struct {
    int face;         /* PL_NONE for the square corner of a vertex bevel */
    int upper, lower; /* its coedges along the skins; PL_NONE where it ends in a point */
    PlVec2 from, to;
    double angle; /* between its outward normal and the top skin's */
} PlLevel;

typedef struct {
    PlLevel levels[PL_MAX_LEVELS];
    int n_levels;
    bool plain; /* its levels are straight, and meet at convex edges */
} PlSection;

typedef enum {
    PL_END_ISOLATED,
    PL_END_DISSIMILAR,
    PL_END_TANGENTIAL,
    PL_END_NON_TANGENTIAL,
} PlEndType;

typedef struct {
    PlEndType type;
    int turn;      /* of the skin's edge there: 1 convex, -1 concave, 0 neither */
    int neighbour; /* the next bevel of its chain, or PL_NONE */
} PlBevelEnd;

typedef struct {
    PlSection section;
    bool at_vertex;
    int rim; /* the skin's coedge along it: of the top skin, unless it is a vertex bevel that opens only below
              */
    int skin;         /* the face of the top skin that it lies under */
    PlSample station; /* on the top skin, where the section stands; normals[0] is that skin's */
    PlBevelEnd ends[2];
} PlBevel;

static inline bool pl_level_faces_up(const PlLevel *level) {
    return level->angle < PL_PI / 2 - PL_LEAST_BEVEL;
}

static inline bool pl_level_faces_down(const PlLevel *level) {
    return level->angle > PL_PI / 2 + PL_LEAST_BEVEL;
}

/* Away from the material, in the skin's plane. */
static inline PlVec3 pl_rim_outward(PlSample sample) {
    return pl_vec_cross(sample.tangent, sample.normals[0]);
}

/* A place in the section at a sample of the top skin's edge. */
static inline PlVec3 pl_section_point(PlSample sample, PlVec2 at) {
    return pl_vec_step(pl_vec_step(sample.point, pl_rim_outward(sample), at.x), sample.normals[0], -at.y);
}

/* An array of PlBevel, with their ends. */
GArray *pl_bevel_survey(const PlSheet *sheet);

/* Follows the levels from a coedge where the top skin ends down to the bottom skin. False for a straight cut,
 * and for anything whose section changes along the edge. */
bool pl_bevel_read_section(const PlSheet *sheet, int rim, PlBevel *bevel);

PlWord pl_section_shape(const PlSection *section);

/* The plate lies to the left, with its top skin up. Angles are the shop's: from square. */
PlDiagram *pl_section_draw(const PlSection *section, double thickness);

/* Appends the vertex bevels among the faces of one cut. */
void pl_bevel_find_vertices(const PlSheet *sheet, int cut, GArray *bevels);

/* Gives the feature a profile for each level of a chain, or of one bevel. */
void pl_bevel_add_profiles(PlFeature *feature, const PlPart *part, const PlBevel *const *chain, int count);

/* Sets one bevel's parameters, marks and cross-section. */
void pl_bevel_describe(PlFeature *feature, const PlSheet *sheet, const PlBevel *bevel);
