/* What every machining rule works from: the face graph as it would be without blends and chamfers, the stock
 * that the part was cut from, and the directions that its features open toward. */
#pragma once

#include "core/base/sets.h"
#include "core/geometry/block.h"
#include "core/recognize/blend/blend.h"
#include "core/recognize/machined/walk.h"

G_BEGIN_DECLS

/* What lies across a coedge. */
typedef struct {
    int other; /* the face, or PL_NONE where a blend or chamfer ends or leads only to another */
    int via;   /* the blend or chamfer that is looked past, or PL_NONE */
    PlConvexity sense;
    double turn; /* between the two faces' normals */
    bool foot;   /* concave, between a face and a boss that stands on it */
    bool base;   /* a foot, seen from the face that is stood on */
} PlLink;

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
    int *surfaces;   /* for each face: the first face on the same surface */
    int *next_piece; /* for each face: the next one on the same surface, or PL_NONE */

    /* The order in which rules take faces, so that no tie is broken by the file's. */
    double *weights; /* for each face: its area, a trifle more or less by where it lies in the stock */
    GArray *order;   /* of int: the heaviest face first */

    PlBlock stock; /* the shape alone decides the order and the sense of its axes */
    bool plate;    /* the stock is much thinner along `outline` than across it */
    GArray *votes; /* of PlVote */
    PlVec3 main;   /* the main tool direction, out of the material */

    PlVec3 outline; /* the direction that the outside profile runs along */

    PlNode *insides;  /* for each face: what pl_inside() found, or zero */
    PlVec3 *ringless; /* for each face: an axis round which it is known to be on no ring of walls, or zero */
} PlSurvey;

PlSurvey *pl_survey_new(PlReading *reading, const PlBlends *blends);
void pl_survey_free(PlSurvey *survey);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlSurvey, pl_survey_free)

/* Disjoint sets of the part's faces. */
int *pl_survey_new_sets(const PlSurvey *survey);

/* Each set as a list, all in the survey's order, leaving out the faces for which `wanted` is false. */
GPtrArray *pl_survey_list_sets(const PlSurvey *survey, int *sets, const bool *wanted);

/* Puts a list of faces in the survey's order. */
void pl_survey_sort(const PlSurvey *survey, GArray *faces);

static inline const PlSurface *pl_survey_surface(const PlSurvey *survey, int face) {
    return &survey->part->faces[face].surface;
}

static inline bool pl_survey_is(const PlSurvey *survey, int face, PlSurfaceKind kind) {
    return face != PL_NONE && survey->part->faces[face].surface.kind == kind;
}

/* Whether a face is still to be explained. False for PL_NONE. */
static inline bool pl_survey_is_free(const PlSurvey *survey, int face) {
    return face != PL_NONE && survey->reading->faces[face].face_class == PL_CLASS_UNCLASSIFIED;
}

/* Whether no feature has a face yet: it is free, or only a candidate for a blend. False for PL_NONE. */
static inline bool pl_survey_is_open(const PlSurvey *survey, int face) {
    return face != PL_NONE && survey->reading->faces[face].feature == PL_NONE;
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

/* Gives the newest feature open faces as its walls, blends too, and proves it. */
bool pl_survey_propose(PlSurvey *survey, PlFeature *feature, const GArray *faces);

/* Cuts the links to the features from `first` on, so that later rules see the part as if it had none. */
void pl_survey_set_aside(PlSurvey *survey, int first);

/* feet.c: marks the links that are the feet of bosses. To be called again after links have changed. */
void pl_survey_find_feet(PlSurvey *survey);

/* Makes inside corners of feet on which no boss stands. `feet` are coedges of the face that was stood on. */
void pl_survey_drop_feet(PlSurvey *survey, const GArray *feet);

/* pieces.c: fills `surfaces` and `next_piece`. */
void pl_survey_find_pieces(PlSurvey *survey);

/* stock.c: fills `stock`, `weights` and `order`. */
void pl_survey_find_stock(PlSurvey *survey);

/* A factor of nearly 1 that tells like things apart by where they lie in the stock. */
double pl_survey_favour(const PlSurvey *survey, PlVec3 point);

/* Axes that are square to as much of the faces' area as can be, as an empty block. */
PlBlock pl_survey_find_axes(const PlSurvey *survey, const GArray *faces);

/* Whether a direction lies along an axis of the stock. */
bool pl_survey_is_aligned(const PlSurvey *survey, PlVec3 direction);

/* Whether a face is flat and lies in a side of the stock. */
bool pl_survey_is_stock(const PlSurvey *survey, int face);

/* direction.c: fills `votes`, `main`, `outline` and `plate`. */
void pl_survey_count_votes(PlSurvey *survey, const GPtrArray *stacks, const GPtrArray *patches);

/* How many features open toward a direction. */
double pl_survey_preference(const PlSurvey *survey, PlVec3 direction);

/* `axis` or its opposite: the side that a through feature is cut from. */
PlVec3 pl_survey_orient(const PlSurvey *survey, PlVec3 axis);

G_END_DECLS
