/* From blend faces to features: a chain of strips for each edge, a patch for each vertex. */
#include "core/recognize/blend/blend.h"

#include "core/geometry/fit/linear.h"
#include "core/model/query/rib.h"

/* Places on each spring edge from which a chain's position is averaged. */
#define STATIONS 8

/* Edges of a bore's rim that may lie between the two pieces of a strip. */
#define MAX_BORE_STEPS 3

static bool is_free(const PlReading *reading, const PlBlends *blends, int face) {
    return pl_blends_has(blends, face) && reading->faces[face].feature == PL_NONE &&
           reading->faces[face].face_class == PL_CLASS_BLEND;
}

/* The other piece of a strip that the bore across this coedge has cut in two, or PL_NONE. */
static int piece_beyond_bore(const PlPart *part, int coedge) {
    int face = part->coedges[coedge].face, bore = part->coedges[coedge].neighbour;
    if (bore == PL_NONE || part->faces[bore].surface.kind != PL_SURFACE_CYLINDER ||
        !part->faces[bore].surface.hollow)
        return PL_NONE;
    int twin = pl_coedge_twin(part, coedge), ahead = twin, behind = twin;
    for (int step = 0; step < MAX_BORE_STEPS; step++) {
        ahead = pl_coedge_next(part, ahead);
        behind = pl_coedge_previous(part, behind);
        int others[] = {part->coedges[ahead].neighbour, part->coedges[behind].neighbour};
        for (int i = 0; i < 2; i++)
            if (others[i] != face && others[i] != PL_NONE &&
                pl_surface_same(&part->faces[face].surface, &part->faces[others[i]].surface,
                                part->faces[face].centroid, part->tolerance, part->angle_tolerance))
                return others[i];
    }
    return PL_NONE;
}

/* The face that the ball went on to make beyond a coedge, or PL_NONE. */
static int next_in_chain(const PlBlends *blends, int coedge) {
    const PlPart *part = blends->part;
    if (blends->roles[coedge] == PL_ROLE_END)
        return piece_beyond_bore(part, coedge);
    bool runs_on = blends->roles[coedge] == PL_ROLE_CROSS &&
                   blends->roles[pl_coedge_twin(part, coedge)] == PL_ROLE_CROSS;
    return runs_on ? part->coedges[coedge].neighbour : PL_NONE;
}

/* Claims the free faces that one ball made with `seed`, and returns them. */
static GArray *claim_chain(PlReading *reading, const PlBlends *blends, const PlFeature *feature, int seed) {
    const PlBlendFace *first = &blends->faces[seed];
    GArray *faces = g_array_new(false, false, sizeof(int));
    g_array_append_val(faces, seed);
    pl_reading_claim(reading, feature, seed, PL_CLASS_BLEND);
    for (guint i = 0; i < faces->len; i++)
        PL_EACH_FACE_COEDGE(coedge, blends->part, g_array_index(faces, int, i)) {
            int next = next_in_chain(blends, coedge);
            if (is_free(reading, blends, next) && blends->faces[next].kind == first->kind &&
                blends->faces[next].convex == first->convex) {
                pl_reading_claim(reading, feature, next, PL_CLASS_BLEND);
                g_array_append_val(faces, next);
            }
        }
    return faces;
}

/* How deep a feature lies in the tree, where groupings count for little. */
static int depth_of(const PlReading *reading, int feature) {
    int depth = 0;
    for (guint steps = 0; feature != PL_NONE && steps < reading->features->len; steps++) {
        const PlFeature *ancestor = pl_reading_feature(reading, feature);
        depth = pl_type_info(ancestor->type)->flags & PL_TYPE_GROUPING ? MAX(depth, 1) : (depth & ~1) + 2;
        feature = ancestor->parent;
    }
    return depth;
}

/* The innermost feature that the blend rests on; of two alike, the one along the longer edge. */
static int find_parent(const PlReading *reading, const PlBlends *blends, const GArray *faces) {
    const PlPart *part = blends->part;
    int parent = PL_NONE, deepest = 0;
    double longest = 0;
    for (guint i = 0; i < faces->len; i++) {
        int face = g_array_index(faces, int, i);
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            bool corner = blends->faces[face].kind == PL_BLEND_VERTEX;
            if (corner ? !pl_blends_has(blends, part->coedges[coedge].neighbour)
                       : blends->roles[coedge] != PL_ROLE_SPRING)
                continue;
            const PlFaceLabel *label = &reading->faces[part->coedges[coedge].neighbour];
            int owner = label->feature;
            if (owner != PL_NONE &&
                pl_type_info(pl_reading_feature(reading, owner)->type)->flags & PL_TYPE_BLEND)
                owner = corner ? pl_reading_feature(reading, owner)->parent : PL_NONE;
            int depth = depth_of(reading, owner);
            double length = pl_coedge_edge(part, coedge)->length;
            if (depth > deepest || (depth == deepest && length > longest + part->tolerance)) {
                parent = owner;
                deepest = depth;
                longest = length;
            }
        }
    }
    return parent;
}

/* The middle of the sharp edge, which stays put when the radius changes, and the mean normal. */
static void place_chain(PlFeature *feature, const PlBlends *blends, const GArray *faces) {
    const PlPart *part = blends->part;
    PlVec3 position = {0}, axis = {0}, any_normal = {0};
    double weights = 0;
    for (guint i = 0; i < faces->len; i++) {
        int face = g_array_index(faces, int, i);
        const PlBlendFace *strip = &blends->faces[face];
        double setback = strip->radius * (strip->cliff ? sin(strip->turn) : tan(strip->turn / 2));
        PL_EACH_FACE_COEDGE(coedge, part, face)
            for (int k = 0; k < STATIONS && blends->roles[coedge] == PL_ROLE_SPRING; k++) {
                PlSample sample = pl_coedge_sample_at(part, coedge, (k + 0.5) / STATIONS);
                double weight = pl_coedge_edge(part, coedge)->length;
                position = pl_vec_step(position,
                                       pl_vec_step(sample.point, pl_sample_inward(&sample), setback), weight);
                axis = pl_vec_step(axis, sample.normals[0], weight);
                any_normal = sample.normals[0];
                weights += weight;
            }
    }
    pl_feature_place(feature, pl_vec_scale(position, 1 / MAX(weights, PL_TINY)),
                     pl_vec_length(axis) > part->angle_tolerance * weights ? pl_vec_unit(axis) : any_normal);
}

static void mark_radius(PlFeature *feature, const PlBlends *blends, int face) {
    const PlBlendFace *blend = &blends->faces[face];
    PlNode on = pl_face_interior(blends->part, face);
    PlVec3 centre = pl_vec_step(on.point, on.normal, blend->convex ? -blend->radius : blend->radius);
    pl_feature_mark(feature, PL_MARK_RADIUS, PL_PARAM_RADIUS, centre, on.point);
}

static void describe_edge_blend(PlFeature *feature, const PlBlends *blends, const GArray *faces) {
    const PlPart *part = blends->part;
    PlBlendFace chain = {.min_radius = INFINITY};
    int longest = g_array_index(faces, int, 0);
    double exact_radius = 0;
    for (guint i = 0; i < faces->len; i++) {
        int face = g_array_index(faces, int, i);
        const PlBlendFace *strip = &blends->faces[face];
        chain.variable |= strip->variable;
        chain.cliff |= strip->cliff;
        chain.on_blend |= strip->on_blend;
        chain.min_radius = MIN(chain.min_radius, strip->min_radius);
        chain.max_radius = MAX(chain.max_radius, strip->max_radius);
        chain.radius += strip->radius * strip->length;
        chain.length += strip->length;
        if (strip->length > blends->faces[longest].length)
            longest = face;
        if (part->faces[face].surface.kind != PL_SURFACE_FREEFORM && !part->from_mesh)
            exact_radius = strip->radius;
    }
    chain.radius =
        exact_radius > 0 && !chain.variable ? exact_radius : chain.radius / MAX(chain.length, PL_TINY);

    pl_feature_set_number(feature, PL_PARAM_RADIUS, chain.radius);
    if (chain.variable) {
        pl_feature_set_number(feature, PL_PARAM_MIN_RADIUS, chain.min_radius);
        pl_feature_set_number(feature, PL_PARAM_MAX_RADIUS, chain.max_radius);
    }
    pl_feature_set_flag(feature, PL_PARAM_CONVEX, blends->faces[longest].convex);
    pl_feature_set_flag(feature, PL_PARAM_VARIABLE, chain.variable);
    pl_feature_set_flag(feature, PL_PARAM_CLIFF, chain.cliff);
    pl_feature_set_flag(feature, PL_PARAM_ON_BLEND, chain.on_blend);
    pl_feature_set_number(feature, PL_PARAM_LENGTH, chain.length);
    place_chain(feature, blends, faces);
    mark_radius(feature, blends, longest);
}

/* A vertex blend's place is the sharp corner: where the tangent planes at its own corners meet. */
static void describe_vertex_blend(PlFeature *feature, const PlBlends *blends, const GArray *faces) {
    const PlPart *part = blends->part;
    int first = g_array_index(faces, int, 0);
    PlVec3 centre = {0}, pull = {0}, axis = {0};
    for (guint i = 0; i < faces->len; i++)
        centre = pl_vec_step(centre, part->faces[g_array_index(faces, int, i)].centroid, 1.0 / faces->len);
    PlSymmetric planes = {0};
    for (guint i = 0; i < faces->len; i++)
        PL_EACH_FACE_COEDGE(coedge, part, g_array_index(faces, int, i)) {
            PlSample corner = pl_coedge_sample(part, coedge, 0);
            pl_symmetric_add(&planes, corner.normals[0], 1);
            pull = pl_vec_step(pull, corner.normals[0],
                               pl_vec_dot(pl_vec_sub(corner.point, centre), corner.normals[0]));
            axis = pl_vec_add(axis, corner.normals[0]);
        }
    PlEigen eigen = pl_symmetric_eigen(&planes);

    if (faces->len == 1 && blends->faces[first].radius > 0) {
        pl_feature_set_number(feature, PL_PARAM_RADIUS, blends->faces[first].radius);
        mark_radius(feature, blends, first);
    }
    pl_feature_set_flag(feature, PL_PARAM_CONVEX, blends->faces[first].convex);
    pl_feature_place(feature, pl_vec_add(centre, pl_eigen_solve(&eigen, pull)), pl_vec_unit(axis));
}

static void add_kind(PlReading *reading, const PlBlends *blends, PlBlendKind kind) {
    bool edge = kind == PL_BLEND_EDGE;
    PL_EACH_FACE(face, blends->part) {
        if (blends->faces[face].kind != kind || !is_free(reading, blends, face))
            continue;
        PlFeature *feature =
            pl_reading_add(reading, edge ? PL_FEATURE_EDGE_BLEND : PL_FEATURE_VERTEX_BLEND, PL_NONE);
        g_autoptr(GArray) faces = claim_chain(reading, blends, feature, face);
        feature->parent = find_parent(reading, blends, faces);
        (edge ? describe_edge_blend : describe_vertex_blend)(feature, blends, faces);
    }
}

void pl_blends_add_features(PlReading *reading, const PlBlends *blends) {
    add_kind(reading, blends, PL_BLEND_EDGE);
    add_kind(reading, blends, PL_BLEND_VERTEX);
}
