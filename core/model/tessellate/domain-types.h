/* A face's boundary laid flat, as the points and segments of one plane region. Private to this folder. */
#pragma once

#include "core/model/tessellate/tessellate.h"

typedef struct {
    PlVec2 at;
    PlNode node;
    bool pole; /* the chart collapses here, so the normal may be one of many */
} PlDomainPoint;

typedef struct {
    int from, to;
} PlDomainSegment;

/* The plane is the chart's own, cut open where it is periodic, or else polar about a pole that the face
 * reaches. It is scaled so that the surface turns about one chord angle in a unit. */
typedef struct {
    const PlChart *chart;
    bool swapped; /* x stands for v, and y for u */
    bool mirrored;
    bool backward; /* it failed because the face lies to the right of its loops */
    int pole_side; /* -1 or 1: polar about the low or high end of y; 0: not polar */
    PlVec2 scale;
    GArray *points;   /* of PlDomainPoint */
    GArray *segments; /* of PlDomainSegment, with the region to their left */
} PlDomain;

static inline PlDomainPoint *pl_domain_point(const PlDomain *domain, int point) {
    return &g_array_index(domain->points, PlDomainPoint, point);
}
