/* The bevels that a sheet has, before they become features. Private to this folder. */
#pragma once

#include "core/proof/sheet/slice.h"
#include "core/recognize/sheet/sheet.h"

/* A slope narrower than this, in millimetres, is a broken edge, or a square cut that crosses a curved wall.
 */
#define PL_LEAST_BEVEL_WIDTH 0.3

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
    PlRim rim;        /* of the top skin, unless it is a vertex bevel that opens only below */
    int skin;         /* the face of the top skin that it lies under */
    PlSample station; /* on the top skin, where the section stands; normals[0] is that skin's */
    PlBevelEnd ends[2];
    GArray *slices; /* of PlSlice, where the section changes along the edge and `section` is their mean; else
                       NULL */
} PlBevel;

static inline bool pl_level_slopes(const PlLevel *level) {
    return pl_level_faces_up(level) || pl_level_faces_down(level) || pl_level_varies(level);
}

/* An array of PlBevel, with their ends. `cuts` lists those to look at, or is NULL for all. */
GArray *pl_bevel_survey(const PlSheet *sheet, const GArray *cuts);

/* Follows the levels from an edge of the top skin down to the bottom skin. False for a straight cut. */
bool pl_bevel_read_section(const PlSheet *sheet, PlRim rim, PlBevel *bevel);

/* Its section at the start or the end of its edge. */
const PlSection *pl_bevel_end_section(const PlBevel *bevel, int end);

PlWord pl_section_shape(const PlSection *section);

/* The plate lies to the left, with its top skin up. Angles are the shop's: from square. */
PlDiagram *pl_section_draw(const PlSection *section, double thickness);

/* Appends the vertex bevels among the faces of one cut. */
void pl_bevel_find_vertices(const PlSheet *sheet, int cut, GArray *bevels);

/* Gives the feature a profile for each level of a chain, or of one bevel. */
void pl_bevel_add_profiles(PlFeature *feature, const PlPart *part, const PlBevel *const *chain, int count);

/* Sets one bevel's parameters, marks and cross-section. */
void pl_bevel_describe(PlFeature *feature, const PlSheet *sheet, const PlBevel *bevel);
