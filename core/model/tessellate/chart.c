/* Charts of the five exact surfaces, and the test that tells one of them behind a freeform chart. */
#include "core/geometry/fit/fit.h"
#include "core/model/tessellate/tessellate.h"

/* A freeform surface is judged on a grid of this many points each way, */
#define FIT_GRID 9
/* over the range that this many of the face's boundary points cover. */
#define FIT_PROBES 24

/* On all but the plane, u turns about the axis and v runs along the profile. */
static PlVec2 locate_exact(const PlChart *chart, PlVec3 point, const PlVec2 *near) {
    PlVec3 offset = pl_vec_sub(point, chart->frame.origin);
    double x = pl_vec_dot(offset, chart->frame.x), y = pl_vec_dot(offset, chart->frame.y);
    double z = pl_vec_dot(offset, chart->frame.z);
    switch (chart->surface.kind) {
    case PL_SURFACE_PLANE:
        return pl_vec2(x, y);
    case PL_SURFACE_CYLINDER:
        return pl_vec2(atan2(y, x), z);
    case PL_SURFACE_CONE:
        return pl_vec2(atan2(y, x), pl_vec_length(offset));
    case PL_SURFACE_SPHERE:
        return pl_vec2(atan2(y, x), atan2(z, hypot(x, y)));
    default:
        return pl_vec2(atan2(y, x), atan2(z, hypot(x, y) - chart->surface.radius));
    }
}

static PlNode evaluate_exact(const PlChart *chart, PlVec2 uv) {
    const PlSurface *surface = &chart->surface;
    if (surface->kind == PL_SURFACE_PLANE)
        return (PlNode){pl_transform_point(&chart->frame, pl_vec(uv.x, uv.y, 0)), surface->axis};

    /* The profile, as distance from the axis and height along it. */
    PlVec2 point = {surface->radius, uv.y}, normal = {1, 0};
    if (surface->kind == PL_SURFACE_CONE) {
        normal = pl_vec2(cos(surface->half_angle), -sin(surface->half_angle));
        point = pl_vec2(-uv.y * normal.y, uv.y * normal.x);
    } else if (surface->kind == PL_SURFACE_SPHERE) {
        normal = pl_vec2(cos(uv.y), sin(uv.y));
        point = pl_vec2_scale(normal, surface->radius);
    } else if (surface->kind == PL_SURFACE_TORUS) {
        normal = pl_vec2(cos(uv.y), sin(uv.y));
        point = pl_vec2_add(pl_vec2(surface->radius, 0), pl_vec2_scale(normal, surface->minor_radius));
    }
    normal = pl_vec2_scale(normal, surface->hollow ? -1 : 1);
    double x = cos(uv.x), y = sin(uv.x);
    return (PlNode){pl_transform_point(&chart->frame, pl_vec(point.x * x, point.x * y, point.y)),
                    pl_transform_direction(&chart->frame, pl_vec(normal.x * x, normal.x * y, normal.y))};
}

/* The way that a sphere's widest loop faces. The opposite pole lies behind that loop, so outside the face. */
static PlVec3 sphere_axis(const PlDraft *draft, const PlDraftFace *face) {
    PlVec3 widest = {0}, area = {0}, centre = face->surface.origin;
    for (guint k = 0; k < face->coedges->len; k++) {
        PlDraftCoedge use = g_array_index(face->coedges, PlDraftCoedge, k);
        for (int i = 1; i < pl_draft_edge(draft, use.edge)->points.count; i++)
            area = pl_vec_add(
                area,
                pl_vec_cross(pl_vec_sub(pl_draft_point(draft, use.edge, use.reversed, i - 1).point, centre),
                             pl_vec_sub(pl_draft_point(draft, use.edge, use.reversed, i).point, centre)));
        if (use.ends_loop) {
            widest = pl_vec_length(area) > pl_vec_length(widest) ? area : widest;
            area = pl_vec(0, 0, 0);
        }
    }
    if (pl_vec_length(widest) < PL_TINY)
        return pl_vec(0, 0, 1);
    return face->surface.hollow ? pl_vec_negate(widest) : widest;
}

PlChart pl_chart_for_face(const PlDraft *draft, const PlDraftFace *face) {
    const PlSurface *surface = &face->surface;
    PlVec3 axis = surface->kind == PL_SURFACE_SPHERE ? sphere_axis(draft, face) : surface->axis;
    PlChart chart = {locate_exact,
                     evaluate_exact,
                     {-PL_PI, -INFINITY},
                     {PL_PI, INFINITY},
                     {true, false},
                     surface->hollow,
                     *surface,
                     pl_transform_frame(surface->origin, axis, pl_vec(1, 0, 0))};
    if (surface->kind == PL_SURFACE_PLANE) {
        chart.periodic[0] = false;
        chart.low.x = -(chart.high.x = INFINITY);
    } else if (surface->kind == PL_SURFACE_CONE) {
        chart.low.y = 0;
    } else if (surface->kind == PL_SURFACE_SPHERE) {
        chart.low.y = -(chart.high.y = PL_PI / 2);
    } else if (surface->kind == PL_SURFACE_TORUS) {
        /* A torus that reaches its axis ends there. */
        chart.periodic[1] = surface->radius > surface->minor_radius + draft->tolerance;
        chart.low.y = -(chart.high.y = acos(CLAMP(-surface->radius / surface->minor_radius, -1, 1)));
    }
    return chart;
}

/* A closed direction, or one along which the boundary does not move, is judged over its whole range. */
static void widen_to_range(double *low, double *high, double range_low, double range_high, bool periodic) {
    if (isfinite(range_high - range_low) &&
        (periodic || *high - *low < (range_high - range_low) * PL_ANGLE_TOLERANCE)) {
        *low = range_low;
        *high = range_high;
    }
}

PlSurface pl_chart_true_surface(const PlChart *chart, const PlVec3 *boundary, int count) {
    PlBox box = pl_box_empty();
    PlVec2 uv;
    for (int i = 0; i < count; i += 1 + count / FIT_PROBES) {
        uv = chart->locate(chart, boundary[i], i > 0 ? &uv : NULL);
        box = pl_box_add(box, pl_vec(uv.x, uv.y, 0));
    }
    widen_to_range(&box.min.x, &box.max.x, chart->low.x, chart->high.x, chart->periodic[0]);
    widen_to_range(&box.min.y, &box.max.y, chart->low.y, chart->high.y, chart->periodic[1]);
    if (!(box.min.x < box.max.x && box.min.y < box.max.y))
        return (PlSurface){PL_SURFACE_FREEFORM};

    /* The grid keeps just clear of the rim, where a patch may collapse and lose its normal. */
    PlVec3 points[FIT_GRID * FIT_GRID], normals[FIT_GRID * FIT_GRID];
    for (int i = 0; i < FIT_GRID * FIT_GRID; i++) {
        int row = i / FIT_GRID, column = i % FIT_GRID;
        double s = (column + 0.1) / (FIT_GRID - 0.8), t = (row + 0.1) / (FIT_GRID - 0.8);
        PlNode node = chart->evaluate(
            chart, pl_vec2(box.min.x + s * (box.max.x - box.min.x), box.min.y + t * (box.max.y - box.min.y)));
        points[i] = node.point;
        normals[i] = node.normal;
    }
    return pl_fit_true_surface(points, normals, FIT_GRID * FIT_GRID, PL_TRUE_SHAPE_TOLERANCE,
                               PL_SMOOTH_ANGLE / 3);
}
