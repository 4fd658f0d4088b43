#include "core/recognize/blend/strip.h"

#include "core/model/query/rib.h"

/* How much of an edge's length must run along the strip: for a smooth edge, a sharp one, and the ragged
 * borders of a mesh. */
#define SPRING_ALIGNMENT 0.97
#define CLIFF_ALIGNMENT 0.995
#define MESH_ALIGNMENT 0.85

/* Below this a face is as good as flat across. */
#define MIN_TURN PL_RADIANS(3)

/* How far behind its first side a strip may seem to reach, through noise. */
#define TURN_SLACK PL_RADIANS(20)

/* A circle meets its chord at equal angles. This is the sine of half the difference that a section may show,
 * and that a conic may in a clear corner of two true surfaces: one side three times as long as the other. */
#define MAX_LOPSIDEDNESS 0.2
#define MAX_CONIC_LOPSIDEDNESS 0.46
#define MIN_CONIC_TURN PL_RADIANS(55)

/* A section turns within its own plane, so that its normals spread along its chord: by this cosine at least.
 */
#define MIN_FLATNESS 0.85

/* The sine of the most that a rib may leave its section. */
#define MAX_SKEW 0.05

/* The cosine of the sharpest kink within one side, and of the widest taper between the two. */
#define SIDE_KINK 0.94
#define SIDE_TAPER 0.5

/* Ribs tried on each edge of a freeform face, how many must be round, and the most edges that such a strip
 * may have. */
#define PROBES 7
#define MIN_ROUND_RIBS 2
#define MAX_FREEFORM_EDGES 64

/* The outermost ribs keep this share of their edge clear of its ends. */
#define END_MARGIN 0.005

/* A torus that curves this many times as tightly about its axis as round its tube lies crosswise. */
#define CROSSWISE_RATIO 8.0

/* Caps the walk round a vertex. */
#define MAX_FACES_AT_VERTEX 12

/* A radius varies when its range exceeds this share of it. */
#define RADIUS_SPREAD 0.04

static bool is_smooth(const PlPart *part, int coedge) {
    return pl_coedge_edge(part, coedge)->convexity == PL_EDGE_SMOOTH;
}

/* The way that the ball rolled, at a point of a cylinder, cone or torus. */
static PlVec3 rolling_direction(const PlSurface *surface, PlVec3 point) {
    if (surface->kind == PL_SURFACE_CYLINDER)
        return surface->axis;
    PlVec3 offset = pl_vec_sub(point, surface->origin);
    return pl_vec_unit(surface->kind == PL_SURFACE_CONE ? offset : pl_vec_cross(surface->axis, offset));
}

/* 1 for a coedge that runs with the ball, -1 against it, and 0 across. */
static double alignment(const PlPart *part, const PlSurface *surface, int coedge) {
    double along = 0, length = 0;
    PlVec3 before = pl_coedge_sample(part, coedge, 0).point;
    for (int i = 1; i < pl_coedge_edge(part, coedge)->samples.count; i++) {
        PlVec3 after = pl_coedge_sample(part, coedge, i).point, step = pl_vec_sub(after, before);
        along += pl_vec_dot(step, rolling_direction(surface, pl_vec_lerp(before, after, 0.5)));
        length += pl_vec_length(step);
        before = after;
    }
    return along / MAX(length, PL_TINY);
}

/* A direction at a point of the surface, in the coordinates of the cross section there. */
static PlVec3 in_section(const PlSurface *surface, PlVec3 point, PlVec3 direction) {
    if (surface->kind != PL_SURFACE_TORUS)
        return pl_vec_unit(pl_vec_reject(direction, surface->axis));
    return pl_vec(pl_vec_dot(direction, pl_vec_unit(pl_surface_spoke(surface, point))),
                  pl_vec_dot(direction, surface->axis), 0);
}

/* How far round its section the face reaches from one of its spring edges. */
static double section_angle(const PlPart *part, int face, int spring) {
    const PlSurface *surface = &part->faces[face].surface;
    PlSample start = pl_coedge_sample_at(part, spring, 0.5);
    PlVec3 normal = in_section(surface, start.point, start.normals[0]);
    PlVec3 inward = in_section(surface, start.point, pl_sample_inward(&start));
    if (surface->hollow)
        inward = pl_vec_negate(inward);

    double widest = 0;
    PL_EACH_FACE_COEDGE(coedge, part, face)
        for (int i = 0; i < pl_coedge_edge(part, coedge)->samples.count; i++) {
            PlSample sample = pl_coedge_sample(part, coedge, i);
            if (pl_surface_axis_distance(surface, sample.point) <= part->tolerance)
                continue;
            PlVec3 there = in_section(surface, sample.point, sample.normals[0]);
            double angle = atan2(pl_vec_dot(there, inward), pl_vec_dot(there, normal));
            widest = MAX(widest, angle < -TURN_SLACK ? angle + 2 * PL_PI : angle);
        }
    return widest;
}

/* A cone is the blend of two planes whose radius grows steadily. */
static void measure_cone(const PlPart *part, int face, int spring, PlBlendFace *strip) {
    const PlSurface *cone = &part->faces[face].surface;
    double ends[2];
    for (int i = 0; i < 2; i++)
        ends[i] =
            pl_surface_axis_distance(cone, pl_coedge_sample(part, spring, -i).point) / cos(cone->half_angle);
    strip->min_radius = MIN(ends[0], ends[1]);
    strip->max_radius = MAX(ends[0], ends[1]);
    strip->radius = (ends[0] + ends[1]) / 2;
    strip->variable = true;
    strip->turn = 2 * asin(sin(strip->turn / 2) * cos(cone->half_angle));
}

static bool measure_analytic(PlBlends *blends, int face) {
    const PlPart *part = blends->part;
    const PlSurface *surface = &part->faces[face].surface;
    PlBlendFace *strip = &blends->faces[face];

    /* The edges that run with the ball make one side, and those that run against it the other. */
    int spring = PL_NONE;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        double along = alignment(part, surface, coedge);
        bool smooth = is_smooth(part, coedge);
        if (fabs(along) < (smooth ? part->from_mesh ? MESH_ALIGNMENT : SPRING_ALIGNMENT : CLIFF_ALIGNMENT))
            continue;
        blends->sides[coedge] = along < 0;
        if (smooth && (spring == PL_NONE ||
                       pl_coedge_edge(part, coedge)->length > pl_coedge_edge(part, spring)->length))
            spring = coedge;
    }
    if (spring == PL_NONE)
        return false;

    strip->turn = section_angle(part, face, spring);
    if (strip->turn > PL_MAX_STRIP_TURN || strip->turn < MIN_TURN)
        return false;
    strip->convex = !surface->hollow;
    strip->radius = surface->kind == PL_SURFACE_TORUS ? surface->minor_radius : surface->radius;
    strip->min_radius = strip->max_radius = strip->radius;
    if (surface->kind == PL_SURFACE_CONE)
        measure_cone(part, face, spring, strip);
    return true;
}

/* The round ribs that start on one coedge of a freeform face. */
typedef struct {
    int count;
    int partners[PROBES];
    double radii[PROBES], turn;
    double radius; /* their mean, with its sign */
} Probes;

static bool touches_true_surface(const PlPart *part, int coedge) {
    return is_smooth(part, coedge) &&
           part->faces[part->coedges[coedge].neighbour].surface.kind != PL_SURFACE_FREEFORM;
}

static bool is_round(const PlPart *part, const PlRib *rib) {
    PlVec3 first = rib->ends[0].normals[0], second = rib->ends[1].normals[0];
    PlVec3 chord = pl_vec_unit(pl_vec_sub(rib->ends[1].point, rib->ends[0].point));
    bool conic = touches_true_surface(part, rib->coedges[0]) && touches_true_surface(part, rib->coedges[1]) &&
                 pl_vec_angle(first, second) >= MIN_CONIC_TURN;
    return rib->skew <= MAX_SKEW && pl_vec_dot(rib->ends[0].tangent, rib->ends[1].tangent) <= -SIDE_TAPER &&
           fabs(pl_vec_dot(chord, pl_vec_unit(pl_vec_sub(first, second)))) >= MIN_FLATNESS &&
           fabs(pl_vec_dot(chord, pl_vec_unit(pl_vec_add(first, second)))) <=
               (conic ? MAX_CONIC_LOPSIDEDNESS : MAX_LOPSIDEDNESS);
}

static Probes probe_coedge(const PlPart *part, int coedge) {
    Probes probes = {0};
    for (int i = 0; i < PROBES && is_smooth(part, coedge); i++) {
        PlRib rib;
        if (!pl_rib_find(part, coedge, CLAMP(i / (PROBES - 1.0), END_MARGIN, 1 - END_MARGIN), &rib))
            continue;
        double turn = pl_vec_angle(rib.ends[0].normals[0], rib.ends[1].normals[0]),
               radius = pl_rib_radius(&rib);
        if (turn < MIN_TURN || turn > PL_MAX_STRIP_TURN || radius * probes.radius < 0 ||
            !is_round(part, &rib))
            continue;
        probes.partners[probes.count] = rib.coedges[1];
        probes.radii[probes.count++] = fabs(radius);
        probes.radius += (radius - probes.radius) / probes.count;
        probes.turn = MAX(probes.turn, turn);
    }
    return probes;
}

static bool runs_on(const PlPart *part, int coedge, int next) {
    return is_smooth(part, coedge) && is_smooth(part, next) &&
           pl_vec_dot(pl_coedge_sample(part, coedge, -1).tangent, pl_coedge_sample(part, next, 0).tangent) >
               SIDE_KINK;
}

/* Puts a coedge on a side, with the edges that run on from it, and the far ends of its ribs on the other. */
static void spread_side(PlBlends *blends, const Probes *probes, int coedge, int side) {
    const PlPart *part = blends->part;
    if (blends->sides[coedge] >= 0)
        return;
    blends->sides[coedge] = (signed char)side;
    const Probes *own = &probes[coedge - part->faces[part->coedges[coedge].face].coedges.first];
    for (int i = 0; i < own->count; i++)
        spread_side(blends, probes, own->partners[i], !side);
    int next = pl_coedge_next(part, coedge), previous = pl_coedge_previous(part, coedge);
    if (runs_on(part, coedge, next))
        spread_side(blends, probes, next, side);
    if (runs_on(part, previous, coedge))
        spread_side(blends, probes, previous, side);
}

static bool measure_freeform(PlBlends *blends, int face) {
    const PlPart *part = blends->part;
    PlSpan span = part->faces[face].coedges;
    PlBlendFace *strip = &blends->faces[face];
    if (span.count > MAX_FREEFORM_EDGES)
        return false;

    /* A strip curves more tightly across than along, so the edge with the tightest ribs is on a side. */
    Probes probes[MAX_FREEFORM_EDGES];
    int seed = PL_NONE;
    for (int i = 0; i < span.count; i++) {
        probes[i] = probe_coedge(part, span.first + i);
        if (probes[i].count >= MIN_ROUND_RIBS &&
            (seed == PL_NONE || fabs(probes[i].radius) < fabs(probes[seed].radius)))
            seed = i;
    }
    if (seed == PL_NONE)
        return false;
    spread_side(blends, probes, span.first + seed, 0);

    strip->convex = probes[seed].radius > 0;
    strip->min_radius = INFINITY;
    double weights = 0;
    for (int i = 0; i < span.count; i++)
        for (int k = 0; k < probes[i].count && blends->sides[span.first + i] >= 0; k++) {
            double radius = probes[i].radii[k], weight = pl_coedge_edge(part, span.first + i)->length;

            strip->min_radius = MIN(strip->min_radius, radius);
            strip->max_radius = MAX(strip->max_radius, radius);
            strip->turn = MAX(strip->turn, probes[i].turn);
            strip->radius += radius * weight;
            weights += weight;
        }
    strip->radius /= MAX(weights, PL_TINY);
    strip->variable = strip->max_radius - strip->min_radius > RADIUS_SPREAD * strip->radius + part->tolerance;
    if (!strip->variable)
        strip->min_radius = strip->max_radius = strip->radius;
    return true;
}

/* Gives the edges on the sides their roles. A sharp edge is a cliff only on a side that touches no support.
 */
static int settle_sides(PlBlends *blends, int face) {
    const PlPart *part = blends->part;
    PlBlendFace *strip = &blends->faces[face];
    bool supported[2] = {false, false};
    PL_EACH_FACE_COEDGE(coedge, part, face)
        if (blends->sides[coedge] >= 0 && is_smooth(part, coedge))
            supported[blends->sides[coedge]] = true;

    double longest[2] = {0, 0};
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        int side = (int)blends->sides[coedge];
        if (side < 0)
            continue;
        double length = pl_coedge_edge(part, coedge)->length;
        strip->length += length / 2;
        if (supported[side] && !is_smooth(part, coedge)) {
            blends->sides[coedge] = -1;
            continue;
        }
        blends->roles[coedge] = supported[side] ? PL_ROLE_SPRING : PL_ROLE_CLIFF;
        strip->cliff |= !supported[side];
        if (length > longest[side]) {
            longest[side] = length;
            strip->supports[side] = part->coedges[coedge].neighbour;
        }
    }
    return supported[0] + supported[1];
}

/* A side may have shrunk to a corner of the face. Returns the face that it still touches smoothly there. */
static int find_point_support(const PlBlends *blends, int face) {
    const PlPart *part = blends->part;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        if (is_smooth(part, coedge) || is_smooth(part, pl_coedge_previous(part, coedge)))
            continue;
        PlVec3 normal = pl_coedge_sample(part, coedge, 0).normals[0];
        int turning = coedge;
        for (int i = 0; i < MAX_FACES_AT_VERTEX && pl_coedge_twin(part, turning) != PL_NONE; i++) {
            turning = pl_coedge_next(part, pl_coedge_twin(part, turning));
            int other = part->coedges[turning].face;
            if (other == face)
                break;
            if (part->faces[other].surface.kind < part->faces[face].surface.kind &&
                pl_vec_angle(pl_coedge_sample(part, turning, 0).normals[0], normal) <= PL_SMOOTH_ANGLE)
                return other;
        }
    }
    return PL_NONE;
}

/* A short piece of a strip may lie on a torus that turns across the strip rather than along it. */
static bool is_crosswise(const PlPart *part, int face) {
    const PlSurface *torus = &part->faces[face].surface;
    if (torus->kind != PL_SURFACE_TORUS ||
        torus->minor_radius < CROSSWISE_RATIO * pl_surface_axis_distance(torus, part->faces[face].centroid))
        return false;
    PlNode on = pl_face_interior(part, face);
    PlVec3 spoke = pl_surface_spoke(torus, on.point);
    return CROSSWISE_RATIO * pl_vec_dot(spoke, spoke) <
           torus->minor_radius * fabs(pl_vec_dot(spoke, on.normal));
}

int pl_strip_measure(PlBlends *blends, int face) {
    const PlPart *part = blends->part;
    PlSurfaceKind kind = part->faces[face].surface.kind;
    if (kind == PL_SURFACE_PLANE || kind == PL_SURFACE_SPHERE)
        return 0;
    bool any_smooth = false;
    PL_EACH_FACE_COEDGE(coedge, part, face)
        any_smooth |= is_smooth(part, coedge);
    if (!any_smooth ||
        !(kind == PL_SURFACE_FREEFORM || is_crosswise(part, face) ? measure_freeform
                                                                  : measure_analytic)(blends, face))
        return 0;
    int sides = settle_sides(blends, face), *supports = blends->faces[face].supports;
    if (sides == 2 || blends->faces[face].cliff)
        return sides;
    int lacking = supports[0] != PL_NONE;
    supports[lacking] = find_point_support(blends, face);
    return sides + (supports[lacking] != PL_NONE && supports[0] != supports[1]);
}
