/* Lays a face's loops out on its chart, and chooses how to make one plane region of them. */
#include "core/model/tessellate/domain.h"

#include "core/model/tessellate/steps.h"

#include <stdlib.h>

PlNode pl_domain_evaluate(const PlDomain *domain, PlVec2 at) {
    at = pl_vec2(at.x / domain->scale.x, at.y / domain->scale.y);
    if (domain->pole_side)
        at = pl_vec2(atan2(at.y, at.x) * period(domain, 0) / (2 * PL_PI),
                     range_end(domain, 1, domain->pole_side) - domain->pole_side * pl_vec2_length(at));
    return evaluate(domain, at);
}

static void swap_axes(PlDomain *domain) {
    domain->swapped = !domain->swapped;
    for (guint i = 0; i < domain->points->len; i++)
        pl_domain_point(domain, i)->at =
            pl_vec2(pl_domain_point(domain, i)->at.y, pl_domain_point(domain, i)->at.x);
    pl_domain_turn_over(domain);
}

static void lay_out_loops(PlDomain *domain, const PlDraft *draft, const PlDraftFace *face) {
    const PlChart *chart = domain->chart;
    int loop_start = 0;
    PlVec2 uv;
    for (guint k = 0; k < face->coedges->len; k++) {
        PlDraftCoedge use = g_array_index(face->coedges, PlDraftCoedge, k);
        int n_steps = pl_draft_edge(draft, use.edge)->points.count - 1;
        for (int i = 0; i < n_steps; i++) {
            PlNode node = {pl_draft_point(draft, use.edge, use.reversed, i).point, chart->surface.axis};
            uv = chart->locate(chart, node.point, (int)domain->points->len > loop_start ? &uv : NULL);
            if (chart->surface.kind != PL_SURFACE_PLANE)
                node.normal = chart->evaluate(chart, uv).normal;
            int point = add_point(domain, uv, node, false);
            add_segment(domain, point, use.ends_loop && i + 1 == n_steps ? loop_start : point + 1);
        }
        loop_start = use.ends_loop ? (int)domain->points->len : loop_start;
    }
}

static bool flatten_patch(PlDomain *domain) {
    bool touched = false;
    for (int tries = 0; tries < 2 && !touched; tries++) {
        swap_axes(domain);
        touched = pl_domain_mark_pole(domain, -1);
        touched |= pl_domain_mark_pole(domain, 1);
    }
    if (touched)
        pl_domain_spread_poles(domain);
    pl_domain_choose_scale(domain);
    return true;
}

static bool flatten_ring(PlDomain *domain) {
    if (!pl_domain_open_y(domain)) {
        swap_axes(domain);
        if (!pl_domain_open_y(domain))
            return false;
    }
    return pl_domain_open_x(domain);
}

static bool flatten_tube(PlDomain *domain) {
    bool low = pl_domain_mark_pole(domain, -1), high = pl_domain_mark_pole(domain, 1);
    if (low && high) {
        pl_domain_spread_poles(domain);
        return pl_domain_open_x(domain);
    }

    /* A boundary that goes round the axis on balance has a pole inside it. */
    bool sphere = domain->chart->surface.kind == PL_SURFACE_SPHERE;
    int side = low ? -1 : high || sphere ? 1 : pl_domain_count_turns(domain);
    if (side == 0)
        return pl_domain_open_x(domain);
    PlVec3 pole;
    if (abs(side) > 1 || !pl_domain_find_pole(domain, side, &pole))
        return false;
    pl_domain_make_polar(domain, side, low || high);
    return true;
}

static bool all_finite(const PlDomain *domain) {
    for (guint i = 0; i < domain->points->len; i++)
        if (!isfinite(pl_vec2_length(pl_domain_point(domain, i)->at)))
            return false;
    return true;
}

bool pl_domain_init(PlDomain *domain, const PlDraft *draft, const PlDraftFace *face, const PlChart *chart) {
    *domain = (PlDomain){chart, .scale = {1, 1}, .points = g_array_new(FALSE, FALSE, sizeof(PlDomainPoint)),
                         .segments = g_array_new(FALSE, FALSE, sizeof(PlDomainSegment))};
    lay_out_loops(domain, draft, face);
    if (domain->points->len == 0 || !all_finite(domain))
        return false;
    if (chart->mirrored)
        pl_domain_turn_over(domain);
    if (chart->surface.kind == PL_SURFACE_PLANE)
        return true;

    if (chart->periodic[1] && !chart->periodic[0])
        swap_axes(domain);
    bool flat = period(domain, 0) == 0   ? flatten_patch(domain)
                : period(domain, 1) == 0 ? flatten_tube(domain)
                                         : flatten_ring(domain);
    for (guint i = 0; i < domain->points->len; i++) {
        PlVec2 *at = &pl_domain_point(domain, i)->at;
        *at = pl_vec2(at->x * domain->scale.x, at->y * domain->scale.y);
    }
    return flat && all_finite(domain);
}

void pl_domain_clear(PlDomain *domain) {
    g_array_unref(domain->points);
    g_array_unref(domain->segments);
}
