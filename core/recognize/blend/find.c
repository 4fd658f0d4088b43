/* Which strips and patches are blends, and which are the faces that blends rest on. */
#include "core/recognize/blend/blend.h"

#include "core/base/sets.h"
#include "core/model/query/rib.h"
#include "core/proof/blend.h"

#include "core/recognize/blend/strip.h"

/* How many times wider than its wider support a shallow arc may be, and one with a sharp side: they are
 * sooner walls of their own than a round of about a quarter turn is. */
#define SHALLOW_WIDTH_RATIO PL_JUST_OVER(2.0)
#define CLIFF_WIDTH_RATIO PL_JUST_OVER(1.5)
#define SHALLOW_TURN PL_RADIANS(55)

/* A shallow round with a sharp side is the flank of a tooth unless it is this much narrower than its support.
 */
#define FLANK_WIDTH_RATIO PL_JUST_OVER(0.5)

/* Beside an extruded spline, a blend is at most this many times as wide as that. */
#define OUTLINE_WIDTH_RATIO 0.35

/* Past this turn a round is the end of a lug, unless its sharp edge lies within this share of a support's
 * width. */
#define ACUTE_TURN PL_JUST_OVER(PL_RADIANS(125))
#define ACUTE_SETBACK_RATIO PL_JUST_OVER(0.5)

/* A ball on a cliff edge has turned less than it would have on the wall below. */
#define MAX_CLIFF_TURN PL_RADIANS(92)

/* A ring that leaves a crown of less than this share of its own radius is a dome. */
#define DOME_CROWN_SHARE 0.25

/* A strip is a wall when the blend along one of its sides is this many times tighter. */
#define WALL_RADIUS_RATIO PL_JUST_OVER(4.0)

/* Between two other strips, one that is not at least this much tighter is part of a wavy wall. */
#define WAVE_RADIUS_RATIO PL_JUST_OVER(0.5)

/* Radii that differ by less than this share were made by one ball. */
#define SAME_RADIUS_SHARE 0.05

/* A freeform corner patch covers at most this many squares of the radius of the widest strip that ends on it.
 */
#define MAX_PATCH_SQUARES 25.0

/* Some kernels fill a corner with a patch that is not tangent. Strips then end on this share of its rim at
 * least. */
#define MIN_STRIP_RIM_SHARE 0.55

/* Strips run along a floor at least this many times as far as they end on it. */
#define SUPPORT_RIM_RATIO 3.0

/* A scrap has blends along this share of its rim, and covers at most so many squares of their radius. */
#define MIN_SCRAP_RIM_SHARE 0.75
#define MAX_SCRAP_SQUARES 3.0

static bool is_side(const PlBlends *blends, int coedge) {
    return blends->sides[coedge] >= 0;
}

static bool is_edge_blend(const PlBlends *blends, int face) {
    return face != PL_NONE && blends->faces[face].kind == PL_BLEND_EDGE;
}

/* Whether an edge blend ends smoothly on this coedge's face. */
static bool strip_ends_at(const PlBlends *blends, int coedge) {
    const PlPart *part = blends->part;
    return is_edge_blend(blends, part->coedges[coedge].neighbour) &&
           pl_coedge_edge(part, coedge)->convexity == PL_EDGE_SMOOTH &&
           !is_side(blends, pl_coedge_twin(part, coedge));
}

static bool has_radius(const PlBlends *blends, int face, double low, double high) {
    const PlBlendFace *strip = &blends->faces[face];
    double slack = SAME_RADIUS_SHARE * high + blends->part->tolerance;
    return strip->variable || (low <= strip->radius + slack && high >= strip->radius - slack);
}

static double wedge_of(const PlBlendFace *strip) {
    return pl_blend_wedge(strip->radius, strip->turn, strip->length);
}

/* The area of the larger support. */
static double support_area(const PlBlends *blends, int face) {
    const PlPart *part = blends->part;
    double largest = 0;
    PL_EACH_FACE_COEDGE(coedge, part, face)
        if (blends->roles[coedge] == PL_ROLE_SPRING)
            largest = MAX(largest, part->faces[part->coedges[coedge].neighbour].area);
    return largest;
}

/* Positive where its face is convex. Unlike the inverse of its radius, this is small on a rib that is
 * straight. */
static double curvature_of(const PlRib *rib) {
    PlVec3 chord = pl_vec_sub(rib->ends[1].point, rib->ends[0].point);
    return pl_vec_dot(pl_vec_sub(rib->ends[1].normals[0], rib->ends[0].normals[0]), chord) /
           MAX(pl_vec_dot(chord, chord), PL_TINY);
}

/* Whether a face beside a strip goes on curving the same way as tightly, so that no such ball could have
 * rolled on it, or those on both sides do so nearly as tightly. */
static bool is_wall_piece(const PlBlends *blends, int face) {
    const PlPart *part = blends->part;
    const PlBlendFace *strip = &blends->faces[face];
    double ratios[2] = {0, 0};
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        PlRib rib;
        if (blends->roles[coedge] == PL_ROLE_SPRING &&
            part->faces[part->coedges[coedge].neighbour].surface.kind != PL_SURFACE_PLANE &&
            pl_rib_find(part, pl_coedge_twin(part, coedge), PL_OFF_MIDDLE, &rib))
            ratios[blends->sides[coedge]] = MAX(
                ratios[blends->sides[coedge]], (strip->convex ? 1 : -1) * strip->radius * curvature_of(&rib));
    }
    return MIN(ratios[0], ratios[1]) > WAVE_RADIUS_RATIO ||
           MAX(ratios[0], ratios[1]) > 1 - 2 * SAME_RADIUS_SHARE;
}

/* Whether a strip is just one of the like pieces of an extruded spline outline, such as a letter's. */
static bool is_outline_piece(const PlBlends *blends, int face, double width) {
    const PlPart *part = blends->part;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        const PlEdge *edge = pl_coedge_edge(part, coedge);
        if (blends->roles[coedge] != PL_ROLE_SPRING || edge->curve.kind != PL_CURVE_LINE)
            continue;
        const PlFace *support = &part->faces[part->coedges[coedge].neighbour];
        if (support->surface.kind == PL_SURFACE_FREEFORM &&
            width > OUTLINE_WIDTH_RATIO * support->area / edge->length)
            return true;
    }
    return false;
}

static bool is_dome(const PlSurface *surface) {
    return surface->kind == PL_SURFACE_TORUS && !surface->hollow &&
           surface->radius < DOME_CROWN_SHARE * surface->minor_radius;
}

/* Whether a strip is a blend on its own evidence. */
static bool is_slight(const PlBlends *blends, int face, int supported_sides) {
    const PlBlendFace *strip = &blends->faces[face];
    double width = strip->radius * strip->turn, area = support_area(blends, face),
           room = area / MAX(strip->length, PL_TINY);
    if (strip->radius > pl_largest_blend(blends->part) || is_dome(&blends->part->faces[face].surface) ||
        !pl_blend_is_slight(blends->part, face, area, wedge_of(strip)) ||
        is_outline_piece(blends, face, width) || is_wall_piece(blends, face))
        return false;
    if (supported_sides == 1)
        return strip->cliff && !strip->variable &&
               blends->part->faces[face].surface.kind != PL_SURFACE_FREEFORM &&
               strip->turn <= MAX_CLIFF_TURN &&
               width <=
                   (strip->convex && strip->turn < SHALLOW_TURN ? FLANK_WIDTH_RATIO : CLIFF_WIDTH_RATIO) *
                       room;
    if (strip->turn > ACUTE_TURN)
        return strip->radius * tan(strip->turn / 2) <= ACUTE_SETBACK_RATIO * room;
    return strip->turn >= SHALLOW_TURN || width <= SHALLOW_WIDTH_RATIO * room;
}

/* Whether the strips along its sides show a strip to be a wall. */
static bool carries_blends(const PlBlends *blends, int face) {
    const PlPart *part = blends->part;
    const PlBlendFace *strip = &blends->faces[face];
    bool carries[2] = {false, false};
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        int other = part->coedges[coedge].neighbour;
        if (blends->roles[coedge] != PL_ROLE_SPRING || !is_edge_blend(blends, other) ||
            !is_side(blends, pl_coedge_twin(part, coedge)))
            continue;
        double ratio = strip->radius / blends->faces[other].radius;
        if (ratio > 1 + SAME_RADIUS_SHARE && (strip->cliff || ratio > WALL_RADIUS_RATIO))
            return true;
        carries[blends->sides[coedge]] |= ratio > WAVE_RADIUS_RATIO;
    }
    return carries[0] && carries[1];
}

/* Whether a strip and its like, with a hair of a face between them, make the end of a slot or a full round.
 */
static bool is_half_of_round_end(const PlBlends *blends, int face) {
    const PlPart *part = blends->part;
    const PlBlendFace *strip = &blends->faces[face];
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        PlRib rib;
        if (blends->roles[coedge] != PL_ROLE_SPRING ||
            part->faces[part->coedges[coedge].neighbour].area > part->faces[face].area ||
            !pl_rib_find(part, pl_coedge_twin(part, coedge), PL_OFF_MIDDLE, &rib))
            continue;
        int far = pl_coedge_twin(part, rib.coedges[1]);
        if (far == PL_NONE || blends->roles[far] != PL_ROLE_SPRING)
            continue;
        const PlBlendFace *other = &blends->faces[part->coedges[far].face];
        if (pl_vec_distance(rib.ends[0].point, rib.ends[1].point) < PL_ROUND_END_FLAT * strip->radius &&
            other->convex == strip->convex && other->turn + strip->turn > PL_MAX_STRIP_TURN &&
            fabs(other->radius - strip->radius) <= SAME_RADIUS_SHARE * strip->radius)
            return true;
    }
    return false;
}

/* Follows the ball from each blend into the strips that run on from it, whatever their supports are like. */
static void follow_chains(PlBlends *blends, const int *supported_sides) {
    const PlPart *part = blends->part;
    g_autoptr(GArray) queue = g_array_new(false, false, sizeof(int));
    PL_EACH_FACE(face, part)
        if (is_edge_blend(blends, face))
            g_array_append_val(queue, face);
    for (guint i = 0; i < queue->len; i++) {
        int face = g_array_index(queue, int, i);
        const PlBlendFace *strip = &blends->faces[face];
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int next = part->coedges[coedge].neighbour, twin = pl_coedge_twin(part, coedge);
            if (next == PL_NONE || !supported_sides[next] || pl_blends_has(blends, next) ||
                is_side(blends, twin) || !strip_ends_at(blends, twin) ||
                blends->faces[next].convex != strip->convex ||
                !has_radius(blends, next, strip->min_radius, strip->max_radius))
                continue;
            blends->faces[next].kind = PL_BLEND_EDGE;
            g_array_append_val(queue, next);
        }
    }
}

/* However its faces are split, a chain that holds much of the part's shape is no blend. */
static void drop_bulky_chains(PlBlends *blends) {
    const PlPart *part = blends->part;
    g_autofree int *chains = pl_sets_new(part->n_faces);
    g_autofree double *wedges = g_new0(double, part->n_faces);
    for (int coedge = 0; coedge < part->n_coedges; coedge++)
        if (strip_ends_at(blends, coedge) && strip_ends_at(blends, pl_coedge_twin(part, coedge)))
            pl_sets_join(chains, part->coedges[coedge].face, part->coedges[coedge].neighbour);
    PL_EACH_FACE(face, part)
        wedges[pl_sets_find(chains, face)] +=
            is_edge_blend(blends, face) ? wedge_of(&blends->faces[face]) : 0;
    PL_EACH_FACE(face, part)
        if (!pl_blend_changes_little(part, wedges[pl_sets_find(chains, face)]))
            blends->faces[face].kind = PL_BLEND_NONE;
}

static void find_edge_blends(PlBlends *blends) {
    const PlPart *part = blends->part;
    g_autofree int *supported_sides = g_new(int, part->n_faces);
    PL_EACH_FACE(face, part) {
        supported_sides[face] = pl_strip_measure(blends, face);
        if (supported_sides[face] && is_slight(blends, face, supported_sides[face]))
            blends->faces[face].kind = PL_BLEND_EDGE;
    }

    /* Judge every strip before any is withdrawn, so that their order cannot matter. */
    PL_EACH_FACE(face, part)
        if (supported_sides[face] && (is_half_of_round_end(blends, face) ||
                                      (is_edge_blend(blends, face) && carries_blends(blends, face))))
            supported_sides[face] = 0;
    PL_EACH_FACE(face, part)
        if (!supported_sides[face])
            blends->faces[face].kind = PL_BLEND_NONE;
    follow_chains(blends, supported_sides);
    drop_bulky_chains(blends);
}

static bool is_spare_freeform(const PlBlends *blends, int face) {
    return blends->part->faces[face].surface.kind == PL_SURFACE_FREEFORM && !pl_blends_has(blends, face);
}

/* What ends on a patch of one or more faces. */
typedef struct {
    int strips, smooth_strips;
    double area, widest;
    double rim,
        strip_rim; /* the length of its edges with true surfaces and strips, and with the ends of strips */
    double convex; /* the strips' radii, added where convex and taken away where concave */
} Patch;

static void add_to_patch(const PlBlends *blends, int face, Patch *patch) {
    const PlPart *part = blends->part;
    patch->area += part->faces[face].area;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        int other = part->coedges[coedge].neighbour;
        double length = pl_coedge_edge(part, coedge)->length;
        if (other == PL_NONE || !is_spare_freeform(blends, other))
            patch->rim += length;
        if (!is_edge_blend(blends, other) || is_side(blends, pl_coedge_twin(part, coedge)))
            continue;
        const PlBlendFace *strip = &blends->faces[other];
        patch->strips++;
        patch->smooth_strips += strip_ends_at(blends, coedge);
        patch->strip_rim += length;
        patch->widest = MAX(patch->widest, strip->max_radius);
        patch->convex += strip->convex ? strip->radius : -strip->radius;
    }
}

static bool is_corner_sized(const Patch *patch) {
    return patch->area <= MAX_PATCH_SQUARES * patch->widest * patch->widest;
}

/* Whether a face's normals spread apart, on the whole. */
static bool bulges(const PlPart *part, int face) {
    double spread = 0;
    PL_EACH_IN_SPAN(node, part->faces[face].nodes)
        spread += pl_vec_dot(part->nodes[node].normal,
                             pl_vec_sub(part->nodes[node].point, part->faces[face].centroid));
    return spread > 0;
}

static void make_vertex_blend(PlBlends *blends, int face, bool convex, double radius) {
    blends->faces[face] = (PlBlendFace){PL_BLEND_VERTEX,      convex,
                                        .radius = radius,     .min_radius = radius,
                                        .max_radius = radius, .supports = {PL_NONE, PL_NONE}};
}

/* The ball itself, where it stopped in a corner: less than half of it, or a quarter at the end of one strip.
 */
static void try_sphere(PlBlends *blends, int face) {
    const PlSurface *sphere = &blends->part->faces[face].surface;
    Patch patch = {0};
    add_to_patch(blends, face, &patch);
    double quarters = patch.area / (PL_PI * sphere->radius * sphere->radius);
    if (quarters < MIN(patch.smooth_strips, 2) * (1 + SAME_RADIUS_SHARE) &&
        sphere->radius <= WALL_RADIUS_RATIO * patch.widest)
        make_vertex_blend(blends, face, !sphere->hollow, sphere->radius);
}

/* A freeform corner may come in several faces. */
static void try_freeform_patch(PlBlends *blends, int seed, bool *seen) {
    const PlPart *part = blends->part;
    g_autoptr(GArray) members = g_array_new(false, false, sizeof(int));
    g_array_append_val(members, seed);
    seen[seed] = true;
    Patch patch = {0};
    for (guint i = 0; i < members->len; i++) {
        int face = g_array_index(members, int, i);
        add_to_patch(blends, face, &patch);
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int next = part->coedges[coedge].neighbour;
            if (pl_coedge_edge(part, coedge)->convexity == PL_EDGE_SMOOTH && !seen[next]) {
                seen[next] = true;
                g_array_append_val(members, next);
            }
        }
    }
    bool joins =
        patch.smooth_strips >= 2 || (patch.strips >= 2 && patch.strip_rim >= MIN_STRIP_RIM_SHARE * patch.rim);
    if (joins && is_corner_sized(&patch))
        for (guint i = 0; i < members->len; i++)
            make_vertex_blend(blends, g_array_index(members, int, i), patch.convex > 0, 0);
}

/* A patch that eases three unequal strips into each other only looks like a strip whose radius varies. A ring
 * is no patch. */
static bool is_eased_corner(const PlBlends *blends, int face) {
    if (!blends->faces[face].variable || blends->part->faces[face].surface.kind != PL_SURFACE_FREEFORM)
        return false;
    Patch patch = {0};
    add_to_patch(blends, face, &patch);
    return patch.smooth_strips >= 3 && is_corner_sized(&patch) && blends->part->faces[face].loops.count == 1;
}

/* Whether strips run along a face rather than end on it. */
static bool is_support(const PlBlends *blends, int face) {
    const PlPart *part = blends->part;
    double along = 0, ending = 0;
    int ends = 0;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        double length = pl_coedge_edge(part, coedge)->length;
        if (strip_ends_at(blends, coedge)) {
            ends++;
            ending += length;
        } else if (is_edge_blend(blends, part->coedges[coedge].neighbour) &&
                   is_side(blends, pl_coedge_twin(part, coedge))) {
            along += length;
        }
    }
    return along > 0 && (ends < 2 || along > SUPPORT_RIM_RATIO * ending);
}

/* A scrap of freeform face in the midst of blends is a piece of their corner. */
static bool is_scrap(const PlBlends *blends, int face) {
    const PlPart *part = blends->part;
    double rim = 0, blended = 0, widest = 0;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        int other = part->coedges[coedge].neighbour;
        rim += pl_coedge_edge(part, coedge)->length;
        if (pl_blends_has(blends, other)) {
            blended += pl_coedge_edge(part, coedge)->length;
            widest = MAX(widest, blends->faces[other].max_radius);
        }
    }
    return blended >= MIN_SCRAP_RIM_SHARE * rim &&
           part->faces[face].area <= MAX_SCRAP_SQUARES * widest * widest;
}

static void find_vertex_blends(PlBlends *blends) {
    const PlPart *part = blends->part;
    g_autofree bool *seen = g_new(bool, part->n_faces);
    g_autofree bool *eased = g_new(bool, part->n_faces);
    PL_EACH_FACE(face, part) {
        seen[face] = !is_spare_freeform(blends, face) || is_support(blends, face);
        eased[face] = is_edge_blend(blends, face) && is_eased_corner(blends, face);
    }
    PL_EACH_FACE(face, part) {
        if (part->faces[face].surface.kind == PL_SURFACE_SPHERE)
            try_sphere(blends, face);
        else if (!seen[face])
            try_freeform_patch(blends, face, seen);
    }
    PL_EACH_FACE(face, part)
        eased[face] |= is_spare_freeform(blends, face) && is_scrap(blends, face);
    PL_EACH_FACE(face, part)
        if (eased[face])
            make_vertex_blend(blends, face, bulges(part, face), 0);
}

/* Forgets the strips that were not taken, and names the remaining edges of those that were. */
static void settle_roles(PlBlends *blends, int face) {
    const PlPart *part = blends->part;
    PlBlendFace *blend = &blends->faces[face];
    if (blend->kind == PL_BLEND_NONE)
        *blend = (PlBlendFace){.supports = {PL_NONE, PL_NONE}};
    blend->cliff = false;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        bool on_blend = pl_blends_has(blends, part->coedges[coedge].neighbour);
        if (blend->kind == PL_BLEND_EDGE && is_side(blends, coedge)) {
            blend->on_blend |= on_blend;
            blend->cliff |= blends->roles[coedge] == PL_ROLE_CLIFF && !on_blend;
            continue;
        }
        bool runs_on = on_blend && pl_coedge_edge(part, coedge)->convexity == PL_EDGE_SMOOTH;
        blends->sides[coedge] = -1;
        blends->roles[coedge] = blend->kind == PL_BLEND_NONE ? PL_ROLE_NONE
                                : runs_on                    ? PL_ROLE_CROSS
                                                             : PL_ROLE_END;
    }
}

PlBlends *pl_blends_find(const PlPart *part) {
    PlBlends *blends = g_new(PlBlends, 1);
    *blends = (PlBlends){part, g_new(PlBlendFace, part->n_faces), g_new0(PlBlendRole, part->n_coedges),
                         g_new(signed char, part->n_coedges)};
    PL_EACH_FACE(face, part) {
        blends->faces[face] = (PlBlendFace){.supports = {PL_NONE, PL_NONE}};
        PL_EACH_FACE_COEDGE(coedge, part, face)
            blends->sides[coedge] = -1;
    }
    find_edge_blends(blends);
    find_vertex_blends(blends);
    PL_EACH_FACE(face, part)
        settle_roles(blends, face);
    return blends;
}

void pl_blends_free(PlBlends *blends) {
    if (!blends)
        return;
    g_free(blends->faces);
    g_free(blends->roles);
    g_free(blends->sides);
    g_free(blends);
}

int pl_blends_look_past(const PlBlends *blends, int coedge) {
    int twin = pl_coedge_twin(blends->part, coedge);
    if (twin == PL_NONE || !is_side(blends, twin))
        return PL_NONE;
    return blends->faces[blends->part->coedges[twin].face].supports[!blends->sides[twin]];
}
