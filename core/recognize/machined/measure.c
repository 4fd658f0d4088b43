#include "core/recognize/machined/measure.h"

#include "core/model/query/rib.h"
#include "core/model/query/round.h"

/* A curved face's normals are tried at about this many nodes. */
enum {
    LEAN_SAMPLES = 512
};

/* Planes that meet at less than this may be the facets of one curved surface. */
static const double LARGEST_FACET_TURN = PL_RADIANS(16);

void pl_block_dimension(const PlBlock *block, int axis, PlFeature *feature, PlParamId param) {
    PlVec3 from = axis == PL_UP
                      ? pl_block_point(block, 0.5, 0, 0)
                      : pl_block_point(block, axis == PL_ALONG ? 0 : 0.5, axis == PL_ALONG ? 0.5 : 0, 1);
    double size = pl_block_size(block, axis);
    pl_feature_set_number(feature, param, size);
    pl_feature_mark(feature, PL_MARK_DISTANCE, param, from, pl_vec_step(from, block->axes[axis], size));
}

void pl_block_place(const PlBlock *block, PlFeature *feature) {
    pl_feature_place(feature, pl_block_point(block, 0.5, 0.5, 1), block->axes[PL_UP]);
    pl_feature_set_vector(feature, PL_PARAM_LENGTH_AXIS, block->axes[PL_ALONG]);
}

PlRange pl_lean(const PlSurvey *survey, int face, PlVec3 direction) {
    const PlSurface *surface = pl_survey_surface(survey, face);
    if (surface->kind == PL_SURFACE_PLANE)
        return (PlRange){pl_vec_dot(surface->axis, direction), pl_vec_dot(surface->axis, direction)};
    if (surface->kind == PL_SURFACE_CYLINDER && pl_vec_parallel(surface->axis, direction, survey->square))
        return (PlRange){0, 0};

    PlRange range = {1, -1};
    PlSpan nodes = survey->part->faces[face].nodes;
    for (int i = 0; i < nodes.count; i += 1 + nodes.count / LEAN_SAMPLES) {
        double lean = pl_vec_dot(survey->part->nodes[nodes.first + i].normal, direction);
        range = (PlRange){MIN(range.low, lean), MAX(range.high, lean)};
    }
    return range;
}

PlVec3 pl_facing(const PlSurvey *survey, int face) {
    const PlPart *part = survey->part;
    if (pl_survey_is(survey, face, PL_SURFACE_PLANE))
        return part->faces[face].surface.axis;
    PlVec3 sum = {0, 0, 0}, centre = part->faces[face].centroid;
    PL_EACH_FACE_COEDGE(coedge, part, face)
        for (int i = 1; i < pl_coedge_edge(part, coedge)->samples.count; i++)
            sum =
                pl_vec_add(sum, pl_vec_cross(pl_vec_sub(pl_coedge_sample(part, coedge, i - 1).point, centre),
                                             pl_vec_sub(pl_coedge_sample(part, coedge, i).point, centre)));
    return pl_vec_length(sum) > survey->square * part->faces[face].area ? pl_vec_unit(sum) : pl_vec(0, 0, 0);
}

bool pl_runs_along(const PlSurvey *survey, int face, PlVec3 axis, double lean) {
    PlRange range = pl_lean(survey, face, axis);
    if (pl_survey_is(survey, face, PL_SURFACE_FREEFORM))
        lean = MAX(lean, survey->part->from_mesh ? PL_SIZE_SLACK(survey->square) : PL_SMOOTH_ANGLE);
    return range.low >= -lean && range.high <= lean;
}

PlSample pl_link_middle(const PlSurvey *survey, int coedge) {
    return pl_coedge_sample_at(survey->part, coedge, 0.5);
}

double pl_link_weight(const PlSurvey *survey, int coedge) {
    const PlPart *part = survey->part;
    PlVec3 middle = pl_vec_lerp(part->vertices[pl_coedge_start(part, coedge)],
                                part->vertices[pl_coedge_end(part, coedge)], 0.5);
    const PlEdge *edge = pl_coedge_edge(part, coedge);
    bool ring = edge->vertices[0] == edge->vertices[1] && edge->curve.kind == PL_CURVE_CIRCLE;
    return edge->length * pl_survey_favour(survey, ring ? edge->curve.origin : middle);
}

static PlNode find_inside(const PlSurvey *survey, int face) {
    const PlPart *part = survey->part;
    int longest = PL_NONE;
    PL_EACH_FACE_COEDGE(coedge, part, face)
        if (pl_survey_is_outer(survey, coedge) &&
            (longest == PL_NONE || pl_link_weight(survey, coedge) > pl_link_weight(survey, longest)))
            longest = coedge;
    PlRib rib;
    if (longest == PL_NONE)
        return pl_face_interior(part, face);

    /* The stock says from which end to count, since an edge and its mirror image run opposite ways. */
    bool forward = pl_survey_favour(survey, part->vertices[pl_coedge_start(part, longest)]) <=
                   pl_survey_favour(survey, part->vertices[pl_coedge_end(part, longest)]);
    if (!pl_rib_find(part, longest, forward ? PL_OFF_MIDDLE : 1 - PL_OFF_MIDDLE, &rib))
        return pl_face_interior(part, face);
    PlVec3 point = pl_vec_lerp(rib.ends[0].point, rib.ends[1].point, PL_OFF_MIDDLE);
    if (pl_survey_is(survey, face, PL_SURFACE_PLANE))
        return (PlNode){point, pl_survey_surface(survey, face)->axis};
    PlHit hit = pl_face_nearest(part, face, point);
    return (PlNode){hit.point, hit.normal};
}

PlNode pl_inside(const PlSurvey *survey, int face) {
    PlNode *known = &survey->insides[face];
    if (pl_vec_dot(known->normal, known->normal) == 0)
        *known = find_inside(survey, face);
    return *known;
}

int pl_count_corners(const PlSurvey *survey, int face) {
    int count = 0;
    g_auto(PlWalk) walk = pl_walk_begin(NULL);
    PL_EACH_FACE_COEDGE(coedge, survey->part, face) {
        if (!pl_survey_is_corner(survey, coedge))
            continue;
        count += pl_walk_mark(&walk, survey->surfaces[survey->links[coedge].other]);
    }
    return count;
}

int pl_find_largest(const PlSurvey *survey, const GArray *faces) {
    int largest = pl_ids_get(faces, 0);
    PL_EACH_ID(face, faces)
        largest = survey->weights[face] > survey->weights[largest] ? face : largest;
    return largest;
}

GArray *pl_list_surfaces(const PlSurvey *survey, const GArray *faces) {
    GArray *distinct = pl_id_list_new();
    g_auto(PlWalk) walk = pl_walk_begin(NULL);
    PL_EACH_ID(face, faces)
        if (pl_walk_mark(&walk, survey->surfaces[face]))
            pl_ids_add(distinct, face);
    return distinct;
}

bool pl_find_extrusion(const PlSurvey *survey, const GArray *faces, PlVec3 *axis) {
    /* A cylinder gives its axis. Otherwise the two normals furthest from parallel do. */
    PlVec3 first = {0, 0, 0}, best = {0, 0, 0};
    PL_EACH_ID(face, faces) {
        const PlFace *shape = &survey->part->faces[face];
        if (shape->surface.kind == PL_SURFACE_CYLINDER) {
            best = shape->surface.axis;
            break;
        }
        bool flat = shape->surface.kind == PL_SURFACE_PLANE;
        for (int i = 0; i < (flat ? 1 : shape->nodes.count); i++) {
            PlVec3 normal = flat ? shape->surface.axis : survey->part->nodes[shape->nodes.first + i].normal;
            first = pl_vec_length(first) > 0 ? first : normal;
            if (pl_vec_length(pl_vec_cross(first, normal)) > pl_vec_length(best))
                best = pl_vec_cross(first, normal);
        }
    }
    if (pl_vec_length(best) < PL_SMOOTH_ANGLE)
        return false;

    *axis = pl_vec_unit(best);
    PL_EACH_ID(face, faces)
        if (!pl_runs_along(survey, face, *axis, survey->square))
            return false;
    return true;
}

PlHalfSection pl_section_about(const PlSurvey *survey, int face, const PlSurface *surface) {
    return pl_sharp_section(survey->reading, face, surface->origin, surface->axis, PL_PAST_CHAMFERS);
}

double pl_sweep(const PlSurvey *survey, const int *faces, int count, const PlSurface *surface) {
    return pl_faces_sweep(survey->part, faces, count, surface->origin, surface->axis);
}

bool pl_is_turned(const PlSurvey *survey, int face) {
    const PlSurface *surface = pl_survey_surface(survey, face);
    bool revolved = surface->kind == PL_SURFACE_CYLINDER || surface->kind == PL_SURFACE_CONE ||
                    surface->kind == PL_SURFACE_TORUS;
    return revolved && pl_sweep(survey, &face, 1, surface) > PL_RADIANS(260);
}

bool pl_is_coaxial(const PlSurvey *survey, int face, const PlSurface *surface) {
    return pl_face_is_round(survey->part, face, surface->origin, surface->axis);
}

bool pl_is_clear(const PlSurvey *survey, PlVec3 from, PlVec3 to) {
    double distance = pl_vec_distance(from, to);
    PlHit hit;
    return distance <= survey->part->tolerance ||
           !pl_part_cast_ray(survey->part, from, pl_vec_unit(pl_vec_sub(to, from)), 0, distance, PL_NONE,
                             &hit);
}

/* A point just off a face, and clear of the triangles that stand in for a hollow one. */
static PlVec3 above(const PlSurvey *survey, int face) {
    PlNode node = pl_inside(survey, face);
    double sag =
        pl_survey_is(survey, face, PL_SURFACE_PLANE) ? 0 : 0.05 * pl_survey_surface(survey, face)->radius;
    return pl_vec_step(node.point, node.normal, PL_SIZE_SLACK(survey->part->tolerance) + sag);
}

bool pl_is_in_sight(const PlSurvey *survey, int a, int b) {
    return pl_is_clear(survey, above(survey, a), above(survey, b));
}

/* Whether a blend or chamfer on an outside edge ends on a face, which then reaches on into its corner. */
static bool is_flared(const PlSurvey *survey, int face) {
    PL_EACH_FACE_COEDGE(coedge, survey->part, face) {
        int neighbour = survey->part->coedges[coedge].neighbour;
        if (survey->links[coedge].sense == PL_EDGE_CONCAVE && survey->links[coedge].via == PL_NONE &&
            survey->passed[neighbour])
            return true;
    }
    return false;
}

bool pl_lie_in_front(const PlSurvey *survey, const GArray *faces, const GArray *others) {
    PL_EACH_ID(other, others) {
        bool flared = is_flared(survey, other);
        PL_EACH_ID(id, faces) {
            const PlFace *face = &survey->part->faces[id];
            if (face->surface.kind != PL_SURFACE_PLANE)
                continue;
            double reach = flared ? pl_vec_dot(survey->part->faces[other].centroid, face->surface.axis)
                                  : pl_face_reach(survey->part, other, face->surface.axis).low;
            if (reach <
                pl_vec_dot(face->centroid, face->surface.axis) - PL_OFFSET_SLACK(survey->part->tolerance))
                return false;
        }
    }
    return true;
}

bool pl_is_facet(const PlSurvey *survey, int face) {
    double shallow = 0, whole = 0;
    int count = 0;
    PL_EACH_FACE_COEDGE(coedge, survey->part, face) {
        const PlEdge *edge = pl_coedge_edge(survey->part, coedge);
        bool barely = fabs(edge->angle) < LARGEST_FACET_TURN &&
                      pl_survey_is(survey, survey->part->coedges[coedge].neighbour, PL_SURFACE_PLANE);
        whole += edge->length;
        shallow += barely ? edge->length : 0;
        count += barely;
    }
    return pl_survey_is(survey, face, PL_SURFACE_PLANE) && count >= 2 && shallow > whole / 2;
}

bool pl_has_floor(const PlSurvey *survey, int wall, PlVec3 axis) {
    PL_EACH_FACE_COEDGE(coedge, survey->part, wall)
        if (pl_survey_is_corner(survey, coedge) && pl_coedge_rise(survey->part, coedge, axis) == 0)
            return true;
    return false;
}

double pl_gap(const PlSurvey *survey, int a, int b) {
    const PlFace *first = &survey->part->faces[a], *second = &survey->part->faces[b];
    if (first->surface.kind != PL_SURFACE_PLANE || second->surface.kind != PL_SURFACE_PLANE ||
        pl_vec_dot(first->surface.axis, second->surface.axis) > 0 ||
        !pl_vec_parallel(first->surface.axis, second->surface.axis, survey->square))
        return 0;
    return fmax(0, pl_vec_dot(pl_vec_sub(second->centroid, first->centroid), first->surface.axis));
}
