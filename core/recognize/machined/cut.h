/* A removed volume: walls that run along one axis, and the floor that they stand on. */
#pragma once

#include "core/recognize/machined/measure.h"

G_BEGIN_DECLS

/* A face whose normal points further toward the tool than this cosine is a floor, not a sloped wall. */
#define PL_FLATTEST_WALL 0.9

/* The sine by which a wall that a ring is followed through may lean. */
#define PL_MOST_RING_LEAN 0.22

typedef struct {
    GArray *walls;  /* of int; some may belong to a feature already */
    GArray *floors; /* of int; empty when it runs right through */
    PlVec3 axis;    /* toward the tool */
    bool closed;
    bool pointed; /* its walls meet in place of a floor */
    bool metal;   /* a boss, whose floors are its tops */
} PlCut;

PlCut pl_cut_new(PlVec3 axis);
void pl_cut_clear(PlCut *cut);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlCut, pl_cut_clear)

/* walls.c: whether a face could be a wall round `axis`: upright or sloped, and not overhanging. */
bool pl_is_wall(const PlSurvey *survey, int face, PlVec3 axis);

/* Adds to the walls those that carry on from them above `level`, through inside corners and smooth edges. The
 * walk must have visited the cut's faces. Returns the area that overhangs the cut from such corners.
 */
double pl_cut_spread(const PlSurvey *survey, PlWalk *walk, PlCut *cut, double level);

/* Follows the walls round `axis` from `start`, through corners of either sense. Returns true if they come
 * back to it round empty space. `ring`, empty at first, gets the walls that were passed. */
bool pl_follow_ring(PlSurvey *survey, int start, PlVec3 axis, const GArray *among, GArray *ring);

/* Whether the walls surround the cut, or did before another feature broke through them. */
bool pl_cut_is_closed(PlSurvey *survey, const PlCut *cut);

/* block.c: the smallest block round the cut's free faces that is square to one of its walls, with its longer
 * side first. */
PlBlock pl_cut_block(const PlSurvey *survey, const PlCut *cut);

/* The block round them with this first axis. */
PlBlock pl_cut_block_along(const PlSurvey *survey, const PlCut *cut, PlVec3 along);

/* Proposes a feature that owns the cut's free faces, with its form class, radii and wall slope. */
PlFeature *pl_cut_add(PlSurvey *survey, const PlCut *cut, PlFeatureType type);

/* Whatever returns a bool from here on says whether it added a feature that passed its proof. */

/* slot.c: each of these adds a slot if the faces make one of its kind. */
bool pl_add_milled_slot(PlSurvey *survey, const PlCut *cut);
bool pl_add_woodruff_slot(PlSurvey *survey, const GArray *faces);
void pl_set_slot_ends(PlFeature *slot, PlWord profile, PlWord first, PlWord second);

/* section.c: adds the slot, step or open pocket that open walls along an axis make. Also returns true when
 * they are only a curve of the outline. */
bool pl_add_section(PlSurvey *survey, const PlCut *cut);

/* Adds a T-slot if the walls are a channel with a floor and two ceilings, under a neck. */
bool pl_add_t_slot(PlSurvey *survey, const PlCut *section);

/* floor.c: adds the cuts that stand on the floors among a volume's faces. */
void pl_add_floored_cuts(PlSurvey *survey, const GArray *volume);

/* pocket.c: adds a cut whose walls and floor are known, as the slot, step or pocket that it is. */
bool pl_add_cut(PlSurvey *survey, const PlCut *cut);
bool pl_add_pocket(PlSurvey *survey, const PlCut *cut);
bool pl_add_step(PlSurvey *survey, const PlCut *cut);

G_END_DECLS
