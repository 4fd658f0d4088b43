/* Poles, where a chart collapses to a point: the apex of a cone, the top of a dome, the tip of a patch. */
#include "core/model/tessellate/steps.h"

/* A boundary point this near a pole, in millimetres, is on it. Vertices there are often written loosely. */
#define POLE_REACH (PL_SHEET_SLACK(PL_LENGTH_TOLERANCE))

/* On a tiny ball that would be all of it, so there it is a small share of a chord. */
static double pole_reach(const PlDomain *domain) {
    const PlSurface *surface = &domain->chart->surface;
    double radius = surface->kind == PL_SURFACE_SPHERE  ? surface->radius
                    : surface->kind == PL_SURFACE_TORUS ? surface->minor_radius
                                                        : INFINITY;
    return MIN(POLE_REACH, PL_CHORD_SHARE(radius * PL_CHORD_ANGLE));
}

bool pl_domain_find_pole(const PlDomain *domain, int side, PlVec3 *pole) {
    double y = range_end(domain, 1, side), low = range_end(domain, 0, -1), high = range_end(domain, 0, 1);
    if (period(domain, 1) > 0 || !isfinite(y) || !isfinite(high - low))
        return false;
    *pole = evaluate(domain, pl_vec2(low, y)).point;
    for (int i = 1; i < 3; i++)
        if (pl_vec_distance(*pole, evaluate(domain, pl_vec2(low + (high - low) * i / 3, y)).point) >
            pole_reach(domain))
            return false;
    return true;
}

bool pl_domain_mark_pole(PlDomain *domain, int side) {
    PlVec3 pole;
    if (!pl_domain_find_pole(domain, side, &pole))
        return false;
    double y = range_end(domain, 1, side), other = range_end(domain, 1, -side);
    PlVec3 other_pole;
    bool shared = pl_domain_find_pole(domain, -side, &other_pole) &&
                  pl_vec_distance(pole, other_pole) <= pole_reach(domain);
    bool touched = false;
    for (guint i = 0; i < domain->segments->len; i++) {
        PlDomainPoint *point = pl_domain_point(domain, segment_at(domain, i)->from);
        double next_y = pl_domain_point(domain, segment_at(domain, i)->to)->at.y;
        if (pl_vec_distance(point->node.point, pole) <= pole_reach(domain) &&
            !(shared && fabs(next_y - y) > fabs(next_y - other))) {
            point->at.y = y;
            touched = point->pole = true;
        }
    }
    return touched;
}

void pl_domain_spread_poles(PlDomain *domain) {
    guint count = domain->segments->len;
    g_autofree int *arrival = g_new0(int, domain->points->len);
    for (guint i = 0; i < count; i++) {
        PlDomainSegment segment = *segment_at(domain, i);
        PlDomainPoint *point = pl_domain_point(domain, segment.to);
        if (point->pole) {
            PlVec2 at = {pl_domain_point(domain, segment.from)->at.x, point->at.y};
            PlNode node = {point->node.point, evaluate(domain, at).normal};
            segment_at(domain, i)->to = arrival[segment.to] = add_point(domain, at, node, true);
        }
    }
    for (guint i = 0; i < count; i++) {
        PlDomainSegment segment = *segment_at(domain, i);
        PlDomainPoint *point = pl_domain_point(domain, segment.from);
        if (point->pole) {
            point->at.x = pl_domain_point(domain, segment.to)->at.x;
            point->node.normal = evaluate(domain, point->at).normal;
            add_segment(domain, arrival[segment.from], segment.from);
        }
    }
}

void pl_domain_make_polar(PlDomain *domain, int side, bool pole_on_boundary) {
    double pole_y = range_end(domain, 1, side);
    if (!pole_on_boundary)
        add_point(domain, pl_vec2(0, pole_y), evaluate(domain, pl_vec2(0, pole_y)), true);
    pl_domain_choose_scale(domain);
    domain->scale.x = domain->scale.y;
    for (guint i = 0; i < domain->points->len; i++) {
        PlVec2 *at = &pl_domain_point(domain, i)->at;
        double angle = at->x * 2 * PL_PI / period(domain, 0);
        *at = pl_vec2_scale(pl_vec2(cos(angle), sin(angle)), fabs(at->y - pole_y));
    }
    domain->pole_side = side;
    if (side < 0)
        pl_domain_turn_over(domain);
}
