/* What every machining rule works from: the face graph as it would be without blends and chamfers, the stock
 * that the part was cut from, and the directions that its features open toward. */
#pragma once

#include "core/base/sets.h"
#include "core/recognize/blend/blend.h"
#include "core/recognize/machined/walk.h"

G_BEGIN_DECLS

/* Each set as a list, in the order of their lowest ids, leaving out the ids for which `wanted` is false. */
GPtrArray *pl_sets_list(int *sets, const bool *wanted, int count);

/* What lies across a coedge. */
typedef struct {
    int other; /* the face, or PL_NONE where a blend or chamfer ends or leads only to another */
    int via;   /* the blend or chamfer that is looked past, or PL_NONE */
    PlConvexity sense;
    double turn; /* between the two faces' normals */
    bool foot;   /* concave, between a face and a boss that stands on it */
    bool base;   /* a foot, seen from the face that is stood on */
} PlLink;

/* A box with axes of its own. */
typedef struct {
    PlVec3 axes[3];
    double low[3], high[3];
} PlBlock;

typedef struct {
    PlVec3 direction;
    double votes;
} PlVote;

typedef struct {
    PlReading *reading;
    const PlPart *part;
    const PlBlends *blends;
    double square; /* the most that the dot product of two directions at right angles differs from zero */

    PlLink *links;   /* one for each coedge */
    bool *passed;    /* for each face: a blend or chamfer that links look past */
    int *surfaces;   /* for each face: the lowest face on the same surface */
    int *next_piece; /* for each face: the next higher one on the same surface, or PL_NONE */

    PlBlock stock;
    GArray *votes; /* of PlVote */
    PlVec3 main;   /* the main tool direction, out of the material */

    PlVec3 outline; /* the direction that the outside profile runs along */

    PlVec3 *ringless; /* for each face: an axis round which it is known to be on no ring of walls, or zero */
} PlSurvey;

PlSurvey *pl_survey_new(PlReading *reading, const PlBlends *blends);
void pl_survey_free(PlSurvey *survey);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlSurvey, pl_survey_free)

/* Disjoint sets of the part's faces. */
int *pl_survey_new_sets(const PlSurvey *survey);

static inline const PlSurface *pl_survey_surface(const PlSurvey *survey, int face) {
    return &survey->part->faces[face].surface;
}

static inline bool pl_survey_is(const PlSurvey *survey, int face, PlSurfaceKind kind) {
    return face != PL_NONE && survey->part->faces[face].surface.kind == kind;
}

/* Whether a face is still to be explained. False for PL_NONE. */
static inline bool pl_survey_is_free(const PlSurvey *survey, int face) {
    return face != PL_NONE && !survey->passed[face] && survey->reading->faces[face].feature == PL_NONE;
}

static inline bool pl_survey_is_outer(const PlSurvey *survey, int coedge) {
    return survey->part->loops[survey->part->coedges[coedge].loop].outer;
}

/* Whether a coedge is an inside corner of a cut: concave, and not the foot of a boss. */
static inline bool pl_survey_is_corner(const PlSurvey *survey, int coedge) {
    const PlLink *link = &survey->links[coedge];
    return link->sense == PL_EDGE_CONCAVE && !link->foot && link->other != PL_NONE;
}

bool pl_survey_has_corner(const PlSurvey *survey, int face);

/* Gives the feature those of the faces that are free. */
void pl_survey_claim(PlSurvey *survey, const PlFeature *feature, const GArray *faces, PlFaceClass face_class);

/* feet.c: marks the links that are the feet of bosses. To be called again after links have changed. */
void pl_survey_find_feet(PlSurvey *survey);

/* pieces.c: fills `surfaces` and `next_piece`. */
void pl_survey_find_pieces(PlSurvey *survey);

/* stock.c: fills `stock`. */
void pl_survey_find_stock(PlSurvey *survey);

/* Whether a direction lies along an axis of the stock. */
bool pl_survey_is_aligned(const PlSurvey *survey, PlVec3 direction);

/* Whether a face is flat and lies in a side of the stock. */
bool pl_survey_is_stock(const PlSurvey *survey, int face);

/* direction.c: fills `votes`, `main` and `outline`. */
void pl_survey_count_votes(PlSurvey *survey, const GPtrArray *stacks, const GPtrArray *patches);

/* How many features open toward a direction. */
double pl_survey_preference(const PlSurvey *survey, PlVec3 direction);

/* `axis` or its opposite: the side that a through feature is cut from. */
PlVec3 pl_survey_orient(const PlSurvey *survey, PlVec3 axis);

G_END_DECLS
