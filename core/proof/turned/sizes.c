#include "core/proof/turned/sizes.h"

#include "core/model/query.h"
#include "core/model/query/round.h"
#include "core/proof/sharp.h"

enum {
    REPEAT_SAMPLES = 48 /* places, spread by area, that a motion is tried on */
};

/* A surface looks the same way as another by this cosine: loosely, since a flank's triangles are coarse. */
static const double SAME_FACING = 0.92;

PlProofForm pl_face_form(const PlReading *reading, int face) {
    int owner = face != PL_NONE ? reading->faces[face].feature : PL_NONE;
    return owner != PL_NONE ? pl_type_info(pl_reading_feature(reading, owner)->type)->form : PL_PROOF_NONE;
}

bool pl_face_is_on_blank(const PlReading *reading, int face) {
    PlProofForm form = pl_face_form(reading, face);
    return form == PL_PROOF_HELIX || form == PL_PROOF_TEETH || form == PL_PROOF_FLATS;
}

/* The radius at which an edge turns back between two samples, or that of the first. */
static double turning_radius(const PlEdge *edge, const PlSample *a, const PlSample *b, PlVec3 origin,
                             PlVec3 axis) {
    PlVec3 from = pl_axis_spoke(origin, axis, a->point), to = pl_axis_spoke(origin, axis, b->point);
    if (edge->curve.kind == PL_CURVE_LINE)
        return pl_vec_length(pl_segment_project(from, to, pl_vec(0, 0, 0)));
    double first = pl_vec_dot(a->tangent, pl_vec_unit(from)), last = pl_vec_dot(b->tangent, pl_vec_unit(to));
    return pl_vec_length(from) +
           (first * last < 0 ? first * first / (first - last) * pl_sample_distance(a, b) / 2 : 0);
}

PlRange pl_face_radii(const PlPart *part, int face, PlVec3 origin, PlVec3 axis) {
    PlRange radii = pl_range_empty();
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        const PlEdge *edge = pl_coedge_edge(part, coedge);
        const PlSample *samples = &part->samples[edge->samples.first];
        bool smooth = !part->from_mesh || edge->curve.kind != PL_CURVE_SPLINE;
        for (int i = 0; i < edge->samples.count; i++) {
            radii = pl_range_add(radii, pl_axis_distance(origin, axis, samples[i].point));
            if (i > 0 && smooth)
                radii = pl_range_add(radii, turning_radius(edge, &samples[i - 1], &samples[i], origin, axis));
        }
    }
    return radii;
}

PlRange pl_faces_radii(const PlPart *part, const GArray *faces, PlVec3 origin, PlVec3 axis) {
    PlRange radii = pl_range_empty();
    PL_EACH_ID(face, faces)
        radii = pl_range_union(radii, pl_face_radii(part, face, origin, axis));
    return radii;
}

double pl_part_radius(const PlPart *part, PlVec3 origin, PlVec3 axis) {
    double radius = 0;
    PL_EACH_FACE(face, part) {
        if (part->faces[face].surface.kind > PL_SURFACE_CONE && pl_face_is_round(part, face, origin, axis))
            radius = fmax(radius, pl_face_reach(part, face, pl_vec_perpendicular(axis)).high -
                                      pl_vec_dot(origin, pl_vec_perpendicular(axis)));
        PL_EACH_IN_SPAN(node, part->faces[face].nodes)
            radius = MAX(radius, pl_axis_distance(origin, axis, part->nodes[node].point));
    }
    return radius;
}

PlRange pl_face_levels(const PlPart *part, int face, PlVec3 origin, PlVec3 axis) {
    PlRange reach = pl_face_reach(part, face, axis);
    return (PlRange){reach.low - pl_vec_dot(origin, axis), reach.high - pl_vec_dot(origin, axis)};
}

PlRange pl_faces_levels(const PlPart *part, const GArray *faces, PlVec3 origin, PlVec3 axis) {
    PlRange levels = pl_range_empty();
    PL_EACH_ID(face, faces)
        levels = pl_range_union(levels, pl_face_levels(part, face, origin, axis));
    return levels;
}

double pl_radius_at(const PlSurface *surface, PlVec3 origin, PlVec3 axis, double level) {
    if (surface->kind != PL_SURFACE_CONE)
        return surface->radius;
    return fabs(level - pl_vec_dot(pl_vec_sub(surface->origin, origin), axis)) * tan(surface->half_angle);
}

/* The levels of the groove or thread that a face belongs to, if it was cut into this surface. A groove at a
 * shoulder was cut into its lower side. */
static PlRange levels_of_cut(const PlReading *reading, int face, const PlSurface *turned, PlVec3 origin,
                             PlVec3 axis) {
    PlProofForm form = pl_face_form(reading, face);
    if (form != PL_PROOF_CUT && form != PL_PROOF_HELIX)
        return pl_range_empty();
    const PlFeature *cut = pl_reading_feature(reading, reading->faces[face].feature);
    PlVec3 position = pl_feature_vector(cut, PL_PARAM_POSITION);
    double slack = PL_SIZE_SLACK(reading->part->tolerance),
           middle = pl_vec_dot(pl_vec_sub(position, origin), axis);
    if (pl_axis_distance(origin, axis, position) > slack)
        return pl_range_empty();
    if (form == PL_PROOF_HELIX)
        return turned->kind == PL_SURFACE_CYLINDER &&
                       fabs(pl_feature_number(cut, turned->hollow ? PL_PARAM_MINOR_DIAMETER
                                                                  : PL_PARAM_MAJOR_DIAMETER) /
                                2 -
                            turned->radius) <= slack
                   ? pl_faces_levels(reading->part, cut->faces, origin, axis)
                   : pl_range_empty();
    double half = pl_feature_number(cut, PL_PARAM_WIDTH) / 2, depth = pl_feature_number(cut, PL_PARAM_DEPTH);
    double rim = pl_feature_number(cut, PL_PARAM_DIAMETER) / 2 + (turned->hollow ? -depth : depth);
    bool is_lower = fabs(rim - pl_radius_at(turned, origin, axis, middle - half)) <= slack ||
                    fabs(rim - pl_radius_at(turned, origin, axis, middle + half)) <= slack;
    return is_lower ? (PlRange){middle - half, middle + half} : pl_range_empty();
}

/* Past a large round, a taper would meet its neighbour outside the bar that the part is turned from. */
static PlRange keep_within_bar(const PlPart *part, int face, PlRange levels, PlVec3 origin, PlVec3 axis) {
    const PlSurface *cone = &part->faces[face].surface;
    if (cone->kind != PL_SURFACE_CONE || cone->hollow ||
        pl_range_size(levels) <= pl_range_size(pl_face_reach(part, face, axis)) + part->tolerance)
        return levels;
    double apex = pl_vec_dot(pl_vec_sub(cone->origin, origin), axis),
           reach = pl_part_radius(part, origin, axis) / tan(cone->half_angle);
    return (PlRange){fmax(levels.low, apex - reach), fmin(levels.high, apex + reach)};
}

PlRange pl_diameter_levels(const PlReading *reading, int face, PlVec3 origin, PlVec3 axis) {
    const PlPart *part = reading->part;
    const PlSurface *surface = &part->faces[face].surface;
    PlRange levels = pl_sharp_reach(reading, face, axis, PL_PAST_CHAMFERS);
    levels = pl_sharp_clamp(part, levels, axis);
    levels = (PlRange){levels.low - pl_vec_dot(origin, axis), levels.high - pl_vec_dot(origin, axis)};

    PL_EACH_FACE_COEDGE(coedge, part, face) {
        int next = part->coedges[coedge].neighbour;
        int beyond = pl_sharp_beyond(reading, coedge, PL_PAST_CHAMFERS).face;
        levels = pl_range_union(levels, levels_of_cut(reading, beyond, surface, origin, axis));

        /* A chamfer that a thread has cut up has no far side to look to. */
        if ((beyond == next || pl_face_is_on_blank(reading, beyond)) &&
            pl_sharp_passes(reading, next, PL_PAST_CHAMFERS) && pl_face_is_round(part, next, origin, axis))
            levels = pl_range_union(levels, pl_face_levels(part, next, origin, axis));
    }
    return keep_within_bar(part, face, levels, origin, axis);
}

PlRange pl_flats_levels(const PlReading *reading, const GArray *faces, PlVec3 origin, PlVec3 axis) {
    const PlPart *part = reading->part;
    PlRange levels = pl_faces_levels(part, faces, origin, axis);
    PL_EACH_ID(face, faces) {
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int next = part->coedges[coedge].neighbour;
            if (pl_sharp_passes(reading, next, PL_PAST_CHAMFERS) &&
                !pl_vec_parallel(part->faces[face].surface.axis, axis, PL_SMOOTH_ANGLE))
                levels = pl_range_union(levels, pl_face_levels(part, next, origin, axis));
        }
    }
    return levels;
}

double pl_triangle_middle(const PlPart *part, int triangle, PlNode *middle) {
    const int *ids = part->triangles[triangle].nodes;
    const PlNode *a = &part->nodes[ids[0]], *b = &part->nodes[ids[1]], *c = &part->nodes[ids[2]];
    middle->point = pl_vec_scale(pl_vec_add(pl_vec_add(a->point, b->point), c->point), 1.0 / 3);
    middle->normal = pl_vec_unit(pl_vec_add(pl_vec_add(a->normal, b->normal), c->normal));
    return pl_triangle_area(a->point, b->point, c->point);
}

double pl_faces_outwardness(const PlPart *part, const GArray *faces, PlVec3 origin, PlVec3 axis) {
    double sum = 0, whole = PL_TINY;
    PL_EACH_ID(face, faces) {
        PL_EACH_TRIANGLE(triangle, part, face) {
            PlNode middle;
            double area = pl_triangle_middle(part, triangle, &middle);
            sum += area * pl_vec_dot(middle.normal, pl_vec_unit(pl_axis_spoke(origin, axis, middle.point)));
            whole += area;
        }
    }
    return sum / whole;
}

/* 1 if the place is carried onto the surface, 0 if not, and -1 if it leaves the levels both ways. */
static int try_repeat(const PlPart *part, PlNode place, PlScrew motion, PlRange levels, double reach) {
    PlVec3 offset = pl_vec_sub(place.point, motion.origin);
    for (int way = 1; way >= -1; way -= 2) {
        double level = pl_vec_dot(offset, motion.axis) + way * motion.shift;
        if (level < levels.low || level > levels.high)
            continue;
        PlVec3 point = pl_vec_add(motion.origin, pl_vec_rotate(offset, motion.axis, way * motion.turn));
        PlHit hit;
        return pl_part_nearest(part, pl_vec_step(point, motion.axis, way * motion.shift), reach, &hit) &&
               pl_vec_dot(hit.normal, pl_vec_rotate(place.normal, motion.axis, way * motion.turn)) >
                   SAME_FACING;
    }
    return -1;
}

double pl_share_repeated(const PlPart *part, const GArray *faces, PlScrew motion, double reach) {
    PlRange levels = pl_faces_levels(part, faces, motion.origin, motion.axis);
    double stride = 0;
    PL_EACH_ID(face, faces)
        stride += part->faces[face].area / REPEAT_SAMPLES;
    double passed = stride / 2;
    int tried = 0, landed = 0;
    PL_EACH_ID(face, faces) {
        PL_EACH_TRIANGLE(triangle, part, face) {
            PlNode middle;
            passed += pl_triangle_middle(part, triangle, &middle);
            int weight = (int)(passed / stride);
            int outcome = weight > 0 ? try_repeat(part, middle, motion, levels, reach) : -1;
            passed -= weight * stride;
            tried += outcome >= 0 ? weight : 0;
            landed += outcome > 0 ? weight : 0;
        }
    }
    return tried > 0 ? (double)landed / tried : 0;
}

PlBlock pl_faces_block(const PlPart *part, const GArray *faces, PlVec3 along, PlVec3 up) {
    PlBlock block = pl_block_new(along, up);
    for (int i = 0; i < 3; i++) {
        PlRange levels = pl_faces_levels(part, faces, pl_vec(0, 0, 0), block.axes[i]);
        block.low[i] = levels.low;
        block.high[i] = levels.high;
    }
    return block;
}
