#include "core/model/query/round.h"

#include "core/base/order.h"
#include "core/geometry/block.h"

bool pl_face_is_round(const PlPart *part, int face, PlVec3 origin, PlVec3 axis) {
    const PlSurface *own = &part->faces[face].surface;
    if (own->kind == PL_SURFACE_PLANE || own->kind == PL_SURFACE_FREEFORM)
        return false;

    /* The axes are compared beside the face, where a small error in their directions does no harm. */
    PlVec3 centre = own->origin;
    if (own->kind != PL_SURFACE_SPHERE) {
        if (!pl_vec_parallel(own->axis, axis, PL_PAIR_SLACK(part->angle_tolerance)))
            return false;
        centre = pl_surface_axis_foot(own, part->faces[face].centroid);
    }
    return pl_axis_distance(origin, axis, centre) <= PL_OFFSET_SLACK(part->tolerance);
}

/* Adds the angles, between -pi and pi, that an edge passes through. */
static void add_arcs(GArray *arcs, const PlPart *part, const PlEdge *edge, const PlTransform *frame) {
    double previous = NAN;
    PL_EACH_IN_SPAN(sample, edge->samples) {
        PlVec3 offset = pl_vec_sub(part->samples[sample].point, frame->origin);
        double x = pl_vec_dot(offset, frame->x), y = pl_vec_dot(offset, frame->y);
        double angle = hypot(x, y) > part->tolerance ? atan2(y, x) : NAN;
        if (!isnan(previous) && !isnan(angle)) {
            PlRange arc = {fmin(previous, angle), fmax(previous, angle)};
            PlRange wrapped[] = {{-PL_PI, arc.low}, {arc.high, PL_PI}};
            if (arc.high - arc.low <= PL_PI)
                g_array_append_val(arcs, arc);
            else
                g_array_append_vals(arcs, wrapped, 2);
        }
        previous = angle;
    }
}

double pl_faces_sweep(const PlPart *part, const int *faces, int count, PlVec3 origin, PlVec3 axis) {
    PlTransform frame = pl_transform_frame(origin, axis, pl_vec_perpendicular(axis));
    g_autoptr(GArray) arcs = g_array_new(false, false, sizeof(PlRange));
    for (int i = 0; i < count; i++) {
        PL_EACH_FACE_COEDGE(coedge, part, faces[i]) {
            const PlEdge *edge = pl_coedge_edge(part, coedge);
            if (edge->curve.kind == PL_CURVE_CIRCLE && edge->vertices[0] == edge->vertices[1] &&
                part->loops[part->coedges[coedge].loop].outer &&
                pl_vec_parallel(edge->curve.axis, axis, PL_PAIR_SLACK(part->angle_tolerance)))
                return 2 * PL_PI;
            add_arcs(arcs, part, edge, &frame);
        }
    }

    g_array_sort(arcs, pl_order_doubles);
    double sweep = 0, reached = -PL_PI;
    for (guint i = 0; i < arcs->len; i++) {
        PlRange arc = g_array_index(arcs, PlRange, i);
        sweep += fmax(0, arc.high - fmax(arc.low, reached));
        reached = fmax(reached, arc.high);
    }
    return sweep;
}
