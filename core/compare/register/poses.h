/* Candidate poses of the new part on the old, proposed by things that both have. */
#pragma once

#include "core/compare/shape/gauge.h"

typedef struct {
    PlTransform motion; /* from the new part's coordinates to the old part's */
    double votes;       /* how much proposed it */
    bool functional;    /* attachment flanges or holes did */
    double miss;        /* the share of edges that it leaves without a twin; NAN until it is scored */
    bool exact;         /* the edges that have twins fit them too well for refinement to help */
    double travel;      /* how far it moves the part */
} PlPose;

typedef struct {
    const PlPair *pair;
    bool mirror;     /* propose reflections instead of rigid motions */
    bool functional; /* what the next proposals count as */
    double coarse;   /* how far off a proposal may be and still be recognised */
    GArray *list;    /* of PlPose */
} PlPoses;

/* A point with a direction. Only pins of one kind can correspond. */
typedef struct {
    PlVec3 point, axis;
    int kind;
} PlPin;

/* Proposes the pose that takes a frame of the new part to a frame of the old. */
void pl_poses_add(PlPoses *poses, PlTransform old_frame, PlTransform new_frame, double votes);

/* Proposes the poses that lay one pin on the other, axis along axis, and turn about it until one of the new
 * `seconds` (of PlPin) comes to an old one. */
void pl_poses_add_pinned(PlPoses *poses, const PlPin *old_pin, const PlPin *new_pin,
                         GArray *const seconds[2]);

/* Keeps those pins of each side that lie farthest out, as they fix a pose best: a few old ones, and enough
 * new ones to hold their partners. */
void pl_pins_keep_outlying(GArray *const pins[2]);

/* Makes proposals that agree into one pose with all their votes, and sorts by votes. */
void pl_poses_merge(PlPoses *poses);

/* The greatest distance between where two motions put the part. */
double pl_motion_distance(const PlGauge *gauge, const PlTransform *a, const PlTransform *b);

/* Proposals from the places of features, from corners, from circular edges and from principal axes. */
void pl_poses_from_features(PlPoses *poses);
void pl_poses_from_corners(PlPoses *poses);
void pl_poses_from_circles(PlPoses *poses);
void pl_poses_from_moments(PlPoses *poses);

/* Settles a pose that is nearly right onto the old part's surfaces. One that it cannot better is kept. */
PlTransform pl_pose_refine(const PlPair *pair, const PlTransform *motion);
