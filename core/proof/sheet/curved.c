#include "core/proof/sheet/curved.h"

#include "core/base/ids.h"

#include "core/model/query/rib.h"

/* The two sides of a bend run within this angle of each other, and its ends do not. */
static const double ALONGSIDE = PL_RADIANS(45);

/* Places tried on an arc of a wall's outline between two of its samples, where it may bulge furthest. */
static const int ARC_STEPS = 4;

static bool is_on_line(const PlPart *part, const PlCurve *line, const PlEdge *edge) {
    for (int end = 0; end < 2; end++)
        if (pl_axis_distance(line->origin, line->axis, part->vertices[edge->vertices[end]]) >
            PL_CLEAR_MARGIN(part->tolerance))
            return false;
    return true;
}

GArray *pl_wall_list_entries(const PlPart *part, int wall, const GArray *bends) {
    g_autoptr(GArray) entries = pl_id_list_new();
    bool uneven = false;
    PL_EACH_FACE_COEDGE(coedge, part, wall) {
        PL_EACH_ID(bend, bends) {
            if (bend != part->coedges[coedge].neighbour ||
                pl_coedge_edge(part, coedge)->convexity != PL_EDGE_SMOOTH)
                continue;
            pl_ids_add(entries, coedge);
            uneven |= part->faces[bend].surface.kind == PL_SURFACE_FREEFORM || pl_wall_may_twist(part, wall);
            break;
        }
    }
    PL_EACH_ID(entry, entries) {
        const PlCurve *curve = &pl_coedge_edge(part, entry)->curve;
        PL_EACH_ID(other, entries)
            uneven |= curve->kind == PL_CURVE_LINE && !is_on_line(part, curve, pl_coedge_edge(part, other));
    }
    return uneven && !part->from_mesh ? g_steal_pointer(&entries) : NULL;
}

/* How far behind a wall's entry its virtual sharp lies. Where the bend is cut short, a place nearer to its
 * middle tells. NAN if none does. */
static double measure_setback(const PlPart *part, int entry, double fraction) {
    static const double insets[] = {0.0005, 0.004, 0.015, 0.05, 0.15, 0.5};
    int side = pl_coedge_twin(part, entry);
    for (gsize i = 0; i < G_N_ELEMENTS(insets); i++) {
        double at = CLAMP(fraction, insets[i], 1 - insets[i]);
        PlSample start = pl_coedge_sample_at(part, side, 1 - at), foot = pl_coedge_sample_at(part, entry, at),
                 base;
        int exit = pl_face_cross(part, part->coedges[side].face, &start, &base);
        if (exit == PL_NONE || pl_coedge_edge(part, exit)->convexity != PL_EDGE_SMOOTH ||
            pl_vec_angle(base.tangent, foot.tangent) > ALONGSIDE)
            continue;
        double rate = pl_vec_dot(pl_sample_inward(&foot), base.normals[1]);
        if (fabs(rate) > part->angle_tolerance)
            return pl_vec_dot(pl_vec_sub(foot.point, base.point), base.normals[1]) / rate;
    }
    return NAN;
}

void pl_reach_point(PlReach *reach, const PlPart *part, const GArray *entries, PlVec3 point) {
    int nearest = PL_NONE;
    double fraction = 0;
    PlSample foot = {0};
    PL_EACH_ID(entry, entries) {
        double at = pl_coedge_locate(part, entry, point);
        PlSample sample = pl_coedge_sample_at(part, entry, at);
        if (nearest == PL_NONE || pl_vec_distance(sample.point, point) < pl_vec_distance(foot.point, point)) {
            nearest = entry;
            fraction = at;
            foot = sample;
        }
    }
    PlVec3 heading = pl_sample_inward(&foot);
    double ahead = pl_vec_dot(pl_vec_sub(point, foot.point), heading);
    double setback =
        ahead > PL_CLEAR_MARGIN(part->tolerance) ? measure_setback(part, nearest, fraction) : NAN;
    if (!isnan(setback) && !(ahead + setback <= reach->length))
        *reach = (PlReach){ahead + setback, pl_vec_step(foot.point, heading, -setback), heading};
}

static bool is_listed(const GArray *list, int id) {
    PL_EACH_ID(member, list)
        if (member == id)
            return true;
    return false;
}

void pl_reach_face(PlReach *reach, const PlPart *part, const GArray *entries, int face) {
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        const PlEdge *edge = pl_coedge_edge(part, coedge);
        if (!part->loops[part->coedges[coedge].loop].outer || is_listed(entries, coedge))
            continue;
        bool arc = edge->curve.kind == PL_CURVE_CIRCLE;
        int count = (edge->samples.count - 1) * (arc ? ARC_STEPS : 1);
        for (int i = 0; i <= count; i++)
            pl_reach_point(reach, part, entries,
                           arc ? pl_coedge_sample_at(part, coedge, (double)i / count).point
                               : pl_coedge_sample(part, coedge, i).point);
    }
}

void pl_bend_widen_range(const PlPart *part, int foot, PlRange *range) {
    PL_EACH_FACE_COEDGE(side, part, part->coedges[foot].neighbour) {
        const PlEdge *edge = pl_coedge_edge(part, side);
        if (edge->convexity != PL_EDGE_SMOOTH || part->coedges[side].neighbour == part->coedges[foot].face)
            continue;
        PlSample middle = pl_coedge_sample_at(part, side, 0.5);
        if (pl_vec_angle(middle.tangent, pl_coedge_nearest(part, foot, middle.point).tangent) > ALONGSIDE)
            continue;
        for (int i = 0; i < edge->samples.count; i++) {
            PlSample sample = pl_coedge_sample(part, side, i);
            double angle =
                pl_vec_angle(sample.normals[1], pl_coedge_nearest(part, foot, sample.point).normals[0]);
            *range = (PlRange){fmin(range->low, angle), fmax(range->high, angle)};
        }
    }
}

/* A chord of a smooth surface is square to the mean of the normals at its ends, but for its third power. */
double pl_level_rise(PlNode from, PlNode to) {
    PlVec3 mean = pl_vec_unit(pl_vec_add(from.normal, to.normal));
    return pl_vec_dot(pl_vec_sub(to.point, from.point), mean) / pl_vec_dot(mean, to.normal);
}

double pl_level_lean(PlNode from, PlNode to, PlNode between) {
    PlVec3 run =
        pl_vec_reject(pl_vec_sub(to.point, from.point), pl_vec_unit(pl_vec_add(from.normal, to.normal)));
    double share =
        pl_vec_dot(pl_vec_sub(between.point, from.point), run) / fmax(pl_vec_dot(run, run), PL_TINY);
    return pl_vec_angle(between.normal, pl_vec_unit(pl_vec_lerp(from.normal, to.normal, CLAMP(share, 0, 1))));
}

double pl_land_width(const PlPart *part, int face) {
    PlSpan loops = part->faces[face].loops;
    if (part->faces[face].surface.kind != PL_SURFACE_PLANE || loops.count != 2)
        return NAN;
    double width = INFINITY;
    PL_EACH_COEDGE(inner, part, loops.first + 1) {
        PL_EACH_IN_SPAN(sample, pl_coedge_edge(part, inner)->samples) {
            PlVec3 point = part->samples[sample].point;
            PL_EACH_COEDGE(outer, part, loops.first)
                width = fmin(width, pl_vec_distance(pl_coedge_nearest(part, outer, point).point, point));
        }
    }
    return width;
}
