/* The steps that make a domain, and what they share. Until the last, coordinates are the chart's own. */
#pragma once

#include "core/model/tessellate/domain-types.h"

static inline double *along(PlVec2 *v, int axis) {
    return axis ? &v->y : &v->x;
}

static inline PlVec2 chart_order(const PlDomain *domain, PlVec2 v) {
    return domain->swapped ? pl_vec2(v.y, v.x) : v;
}

static inline double range_end(const PlDomain *domain, int axis, int side) {
    PlVec2 end = chart_order(domain, side < 0 ? domain->chart->low : domain->chart->high);
    return *along(&end, axis);
}

static inline double period(const PlDomain *domain, int axis) {
    return domain->chart->periodic[axis != domain->swapped]
               ? range_end(domain, axis, 1) - range_end(domain, axis, -1)
               : 0;
}

static inline PlNode evaluate(const PlDomain *domain, PlVec2 at) {
    return domain->chart->evaluate(domain->chart, chart_order(domain, at));
}

static inline PlDomainSegment *segment_at(const PlDomain *domain, guint i) {
    return &g_array_index(domain->segments, PlDomainSegment, i);
}

static inline int add_point(PlDomain *domain, PlVec2 at, PlNode node, bool pole) {
    g_array_append_vals(domain->points, &(PlDomainPoint){at, node, pole}, 1);
    return (int)domain->points->len - 1;
}

static inline void add_segment(PlDomain *domain, int from, int to) {
    g_array_append_vals(domain->segments, &(PlDomainSegment){from, to}, 1);
}

static inline double step_along(const PlDomain *domain, PlDomainSegment segment, int axis) {
    double step = *along(&pl_domain_point(domain, segment.to)->at, axis) -
                  *along(&pl_domain_point(domain, segment.from)->at, axis);
    return period(domain, axis) > 0 ? remainder(step, period(domain, axis)) : step;
}

/* Whether the chart's edge at one end of y collapses to a point, and which. */
bool pl_domain_find_pole(const PlDomain *domain, int side, PlVec3 *pole);

/* Marks the boundary points on the pole at that end of y, and says whether there were any.
 * The two poles of a torus can be one point: the neighbouring boundary points tell them apart. */
bool pl_domain_mark_pole(PlDomain *domain, int side);

/* A pole on the boundary of a region that is not polar becomes a stretch of the chart's edge. */
void pl_domain_spread_poles(PlDomain *domain);

void pl_domain_make_polar(PlDomain *domain, int side, bool pole_on_boundary);

void pl_domain_choose_scale(PlDomain *domain);

int pl_domain_count_turns(const PlDomain *domain);

/* Opens a periodic y where no segment passes and the face is not: elsewhere the area comes out negative. */
bool pl_domain_open_y(PlDomain *domain);

/* Cuts a periodic x open, and closes the region along both banks of the cut. */
bool pl_domain_open_x(PlDomain *domain);

/* Reflects the plane's sense of left and right. */
static inline void pl_domain_turn_over(PlDomain *domain) {
    domain->mirrored = !domain->mirrored;
    for (guint i = 0; i < domain->segments->len; i++)
        *segment_at(domain, i) = (PlDomainSegment){segment_at(domain, i)->to, segment_at(domain, i)->from};
}
