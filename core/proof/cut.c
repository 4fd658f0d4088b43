/* A cut: a prism of air, between walls and over floors. */
#include "core/base/ids.h"
#include "core/base/order.h"
#include "core/proof/feeler.h"
#include "core/proof/forms.h"
#include "core/proof/prism.h"
#include "core/proof/sharp.h"
#include "core/proof/turned/sizes.h"

/* Where pins stand across a cut: alike from either side, and on no fraction that a designer would choose. */
static const double LANES[] = {0.057, 0.229, 0.417, 0.583, 0.771, 0.943};

/* A wall that leans back by more than this sine is a slope, which leaves no step. */
static const double STEEP_WALL = 0.55;

/* A face that looks back along a slot by this cosine is one of its ends. */
static const double END_FACING = PL_JUST_OVER(0.5);

/* The share by which a bent slot's width and length may differ from what is stated. */
static const double BENT_SLOT_SHARE = 0.05;

/* The position lies at the middle of the block, or of several equal ones round a regular shape: within this
 * share of the block's side. */
static const double MOST_OFF_CENTRE = 0.2;

/* Other cuts may take this much less than all of an open cut's walls. */
static const double LEAST_LINED_SHARE = 0.43;

/* An open cut's wall may run on into other features until it is this many times as large as a side of the
 * block. */
static const double LARGEST_WALL_RATIO = 1.9;

/* A size that is this many times what the faces reach rests mostly on what was looked past. */
static const double MOST_RESTORED = 1.1;

enum {
    MOST_LAYERS = 8 /* of metal that a pin is followed through */
};

typedef struct {
    const PlClaim *claim;
    PlBlock block;
    double gap;
    bool floored, undercut;
    bool covered; /* some face near it looks down into it */
} Cut;

static bool is_wall(const PlClaim *claim, int face) {
    return claim->reading->faces[face].face_class == PL_CLASS_WALL;
}

/* A blend, a chamfer or an island: metal that a cut may hold. */
static bool is_allowed(const PlClaim *claim, int face) {
    PlProofForm form = pl_face_form(claim->reading, face);
    return pl_sharp_passes(claim->reading, face, PL_PAST_CHAMFERS) || form == PL_PROOF_BOSS ||
           form == PL_PROOF_BALL || form == PL_PROOF_GUSSET || form == PL_PROOF_PRESSING;
}

static bool is_ceiling(const Cut *cut, const PlHit *hit) {
    const PlClaim *claim = cut->claim;
    if (pl_claim_owns(claim, hit->face))
        return !cut->undercut && pl_vec_dot(hit->normal, claim->axis) < -PL_MOST_BACK_DRAFT;
    return !pl_sharp_passes(claim->reading, hit->face, PL_PAST_CHAMFERS);
}

static void look_for_cover(int id, gpointer data) {
    Cut *cut = data;
    const PlClaim *claim = cut->claim;
    const PlFace *face = &claim->part->faces[id];
    double lean = pl_vec_dot(face->surface.axis, claim->axis);
    if (face->surface.kind == PL_SURFACE_PLANE)
        cut->covered |=
            lean < -claim->square &&
            (lean > -cos(claim->square) || pl_vec_dot(face->centroid, claim->axis) > cut->block.low[PL_UP]);
    else
        cut->covered |= (face->surface.kind != PL_SURFACE_CYLINDER || fabs(lean) < cos(claim->square)) &&
                        !pl_sharp_passes(claim->reading, id, PL_PAST_CHAMFERS);
}

/* Most cuts have nothing over them, which spares them their rays. */
static void find_cover(Cut *cut) {
    const PlBlock *block = &cut->block;
    PlTransform frame = {block->axes[0], block->axes[1], block->axes[2]};
    PlBox box = {{block->low[0], block->low[1], block->low[2]},
                 {block->high[0], block->high[1], block->high[2]}};
    pl_part_walk_faces(cut->claim->part, pl_transform_box(&frame, pl_box_grow(box, cut->gap)), look_for_cover,
                       cut);
}

/* From beside every edge that is not upright, the way to the mouth is clear; in a through cut, to both. */
static const char *feel_walls(const Cut *cut) {
    const PlClaim *claim = cut->claim;
    const PlPart *part = claim->part;
    bool through = pl_feature_flag(claim->feature, PL_PARAM_THROUGH);
    PL_EACH_ID(face, claim->feature->faces) {
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            if (pl_coedge_rise(part, coedge, claim->axis) || !part->loops[part->coedges[coedge].loop].outer ||
                pl_coedge_edge(part, coedge)->length < 2 * cut->gap)
                continue;
            PlVec3 from = pl_feeler_start(part, coedge, cut->gap).point;
            double level = pl_vec_dot(from, claim->axis);
            if (!pl_block_holds(&cut->block, from, cut->gap))
                continue;
            PlHit hit;
            if (cut->covered &&
                pl_feeler_cast(claim, from, claim->axis, cut->block.high[PL_UP] - level + cut->gap, &hit) &&
                is_ceiling(cut, &hit))
                return "metal hangs over it";
            if (through &&
                pl_feeler_cast(claim, from, pl_vec_negate(claim->axis),
                               level - cut->block.low[PL_UP] + cut->gap, &hit) &&
                !pl_claim_owns(claim, hit.face) &&
                !pl_sharp_passes(claim->reading, hit.face, PL_PAST_CHAMFERS))
                return "metal lies across it";
        }
    }
    return NULL;
}

/* Whether a straight slot covers this place of its block: all of it but the corners beside round ends. */
static bool is_in_slot(const Cut *cut, double along) {
    const PlClaim *claim = cut->claim;
    return pl_claim_states(claim, PL_PARAM_ENDS) && pl_claim_states(claim, PL_PARAM_LENGTH_AXIS) &&
           !cut->undercut &&
           (!pl_feature_has_word(claim->feature, PL_PARAM_ENDS, PL_WORD_RADIUSED) ||
            fmin(along, 1 - along) * pl_block_size(&cut->block, PL_ALONG) >
                pl_block_size(&cut->block, PL_ACROSS) / 2);
}

/* Pins from the mouth come down on the cut's own faces without passing through metal. */
static const char *drop_pins(const Cut *cut) {
    const PlClaim *claim = cut->claim;
    PlVec3 down = pl_vec_negate(claim->axis);
    double length = pl_block_size(&cut->block, PL_UP) + 2 * cut->gap;
    for (guint i = 0; i < G_N_ELEMENTS(LANES) * G_N_ELEMENTS(LANES); i++) {
        double along = LANES[i / G_N_ELEMENTS(LANES)], across = LANES[i % G_N_ELEMENTS(LANES)];
        bool in_slot = is_in_slot(cut, along), covered = false;
        PlVec3 from = pl_vec_step(pl_block_point(&cut->block, along, across, 1), claim->axis, cut->gap);
        PlHit hit = {.distance = 0};
        for (int layer = 0; layer < MOST_LAYERS && ((cut->floored && cut->covered) || in_slot) &&
                            pl_part_cast_ray(claim->part, from, down, hit.distance + claim->part->tolerance,
                                             length, PL_NONE, &hit);
             layer++) {
            bool entering = pl_vec_dot(hit.normal, down) < 0, own = pl_claim_owns(claim, hit.face);
            if (own && entering && covered)
                return "metal hangs over it";
            if (own && entering)
                break;
            if (in_slot && layer == 0 && !own && !is_allowed(claim, hit.face) &&
                hit.distance < length - 2 * cut->gap)
                return "it holds metal";
            covered |= !entering && is_ceiling(cut, &hit);
        }
    }
    return NULL;
}

/* An open cut could be read from several sides, so it is only true of one that a tool can come from. */
static const char *prove_way_in(const Cut *cut) {
    const PlClaim *claim = cut->claim;
    int blocked = 0, tried = 0;
    for (guint i = 1; i < G_N_ELEMENTS(LANES); i += 3) {
        for (guint j = 1; j < G_N_ELEMENTS(LANES); j += 3, tried++) {
            PlVec3 from =
                pl_vec_step(pl_block_point(&cut->block, LANES[i], LANES[cut->undercut ? 2 + j / 3 : j], 1),
                            claim->axis, cut->gap);
            blocked += pl_part_cast_ray(claim->part, from, claim->axis, 0, INFINITY, PL_NONE, NULL);
        }
    }
    return 2 * blocked <= tried ? NULL : "no tool can reach it";
}

/* Whether a wall comes out on the far side. */
static bool has_exit(const PlClaim *claim, const GArray *walls) {
    PL_EACH_ID(wall, walls) {
        PL_EACH_FACE_COEDGE(coedge, claim->part, wall) {
            if (pl_coedge_side(claim->part, coedge, claim->axis) <= 0)
                continue;
            PlBeyond beyond = pl_sharp_beyond(claim->reading, coedge, PL_PAST_CHAMFERS);
            PlSample middle =
                pl_sharp_sample(claim->part, coedge, &beyond, pl_coedge_sample_at(claim->part, coedge, 0.5));
            if (beyond.turn > 0 && !pl_claim_owns(claim, beyond.face) &&
                pl_vec_dot(middle.normals[1], claim->axis) < -PL_SMOOTH_ANGLE)
                return true;
        }
    }
    return false;
}

/* Whether a floor has an edge with no wall on it, or a wall a side with no wall next to it. */
static bool has_open_side(const Cut *cut) {
    const PlClaim *claim = cut->claim;
    const PlPart *part = claim->part;
    PL_EACH_ID(face, claim->feature->faces) {
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            if (!part->loops[part->coedges[coedge].loop].outer ||
                (is_wall(claim, face) && !pl_coedge_rise(part, coedge, claim->axis)))
                continue;
            PlBeyond beyond = pl_sharp_beyond(claim->reading, coedge, PL_PAST_CHAMFERS);
            if (beyond.turn >= 0 && !pl_claim_owns(claim, beyond.face))
                return true;
        }
    }
    return false;
}

/* Whether the walls, own or standing on an own floor, look every way: no half of the compass is left out. */
static bool is_surrounded(const Cut *cut) {
    const PlClaim *claim = cut->claim;
    const PlPart *part = claim->part;
    g_autoptr(GArray) bearings = g_array_new(false, false, sizeof(double));
    PL_EACH_ID(face, claim->feature->faces) {
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            PlBeyond beyond = pl_sharp_beyond(claim->reading, coedge, PL_PAST_CHAMFERS);
            for (int i = 0; i < pl_coedge_edge(part, coedge)->samples.count; i++) {
                PlSample sample = pl_coedge_sample(part, coedge, i);
                PlVec3 normal =
                    beyond.turn < 0 && part->loops[part->coedges[coedge].loop].outer && !is_wall(claim, face)
                        ? pl_vec_cross(sample.normals[0], sample.tangent)
                        : sample.normals[0];
                double x = pl_vec_dot(normal, cut->block.axes[PL_ALONG]),
                       y = pl_vec_dot(normal, cut->block.axes[PL_ACROSS]), bearing = atan2(y, x);
                if (hypot(x, y) > PL_MOST_BACK_DRAFT)
                    g_array_append_val(bearings, bearing);
            }
        }
    }
    g_array_sort(bearings, pl_order_doubles);
    const double *sorted = (const double *)bearings->data;
    for (guint i = 0; i < bearings->len; i++)
        if ((i + 1 < bearings->len ? sorted[i + 1] : sorted[0] + 2 * PL_PI) - sorted[i] >
            PL_PI - PL_SMOOTH_ANGLE)
            return false;
    return bearings->len > 0;
}

/* Whether an own face anywhere looks along `way` by more than this cosine. */
static bool faces_way(const PlClaim *claim, PlVec3 way, double cosine) {
    PL_EACH_ID(face, claim->feature->faces) {
        const PlFace *own = &claim->part->faces[face];
        PL_EACH_IN_SPAN(node, own->nodes)
            if (pl_vec_dot(own->surface.kind == PL_SURFACE_PLANE ? own->surface.axis
                                                                 : claim->part->nodes[node].normal,
                           way) > cosine)
                return true;
    }
    return false;
}

/* How many ends of a straight slot or a step a ray along it, low down in its middle, cannot leave by. */
static int count_closed_ends(const Cut *cut, bool own_faces) {
    const PlClaim *claim = cut->claim;
    PlVec3 from = pl_block_point(&cut->block, 0.5, 0.5, cut->floored ? LANES[1] : 0.5);
    double least =
        pl_feature_has_word(claim->feature, PL_PARAM_ENDS, PL_WORD_WOODRUFF) ? PL_SMOOTH_ANGLE : END_FACING;
    int closed = 0;
    for (int end = -1; end <= 1; end += 2) {
        PlVec3 way = pl_vec_scale(cut->block.axes[PL_ALONG], end);
        PlHit hit;
        closed +=
            (own_faces && faces_way(claim, pl_vec_negate(way), least)) ||
            (pl_feeler_cast(claim, from, way, pl_block_size(&cut->block, PL_ALONG) / 2 + cut->gap, &hit) &&
             !pl_claim_owns(claim, hit.face) &&
             !pl_sharp_passes(claim->reading, hit.face, PL_PAST_CHAMFERS) &&
             (own_faces || !is_allowed(claim, hit.face)));
    }
    return closed;
}

static const char *prove_sides(const Cut *cut) {
    const PlClaim *claim = cut->claim;
    const PlParam *ends = pl_feature_param(claim->feature, PL_PARAM_ENDS);
    if (pl_claim_states(claim, PL_PARAM_CLOSED) && pl_feature_flag(claim->feature, PL_PARAM_CLOSED))
        return is_surrounded(cut) ? NULL : "its walls do not surround it";
    if (pl_claim_states(claim, PL_PARAM_CLOSED))
        return has_open_side(cut) ? NULL : "it has no open side";
    if (!ends)
        return count_closed_ends(cut, false) == 0 ? NULL : "an end is not open";
    if (!pl_claim_states(claim, PL_PARAM_LENGTH_AXIS))
        return !pl_feature_has_word(claim->feature, PL_PARAM_ENDS, PL_WORD_OPEN) || has_open_side(cut)
                   ? NULL
                   : "it has no open end";
    int closed = (ends->words[0] != PL_WORD_OPEN) + (ends->words[1] != PL_WORD_OPEN);
    return count_closed_ends(cut, true) == closed ? NULL : "its ends are otherwise";
}

/* Whether the block is no longer or wider than the part, as it may be where large rounds were looked past. */
static bool fits_part(const Cut *cut) {
    const PlClaim *claim = cut->claim;
    for (int i = PL_ALONG; i <= PL_UP; i++) {
        PlVec3 axis = cut->block.axes[i];
        PlRange own = pl_range_empty();
        PL_EACH_ID(face, claim->feature->faces)
            own = pl_range_union(own, pl_face_reach(claim->part, face, axis));
        if (pl_block_size(&cut->block, i) > MOST_RESTORED * pl_range_size(own) &&
            pl_block_size(&cut->block, i) > pl_part_reach(claim->part, axis) +
                                                pl_part_reach(claim->part, pl_vec_negate(axis)) +
                                                claim->slack)
            return false;
    }
    return true;
}

static bool is_placed(const Cut *cut) {
    const PlClaim *claim = cut->claim;
    for (int i = PL_ALONG; i <= PL_ACROSS; i++) {
        /* A step is placed on its wall, which is one side of its block. */
        double off = fabs(pl_vec_dot(claim->position, cut->block.axes[i]) -
                          (cut->block.low[i] + cut->block.high[i]) / 2);
        double share = claim->feature->type == PL_FEATURE_STEP && i == PL_ACROSS ? 0.5 : MOST_OFF_CENTRE;
        if (pl_claim_states(claim, PL_PARAM_LENGTH_AXIS) &&
            off > share * pl_block_size(&cut->block, i) + claim->slack)
            return false;
    }
    return pl_claim_agrees(claim, pl_vec_dot(claim->position, claim->axis), cut->block.high[PL_UP]);
}

/* The length of a wall, or of the fillet in a corner, seen along the axis: that of its lower edges. */
static double plan_length(const PlClaim *claim, int face) {
    const PlPart *part = claim->part;
    double length = 0;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        for (int i = 1;
             i < pl_coedge_edge(part, coedge)->samples.count && part->loops[part->coedges[coedge].loop].outer;
             i++) {
            PlSample from = pl_coedge_sample(part, coedge, i - 1), to = pl_coedge_sample(part, coedge, i);
            length += pl_sample_distance(&from, &to) *
                      fabs(pl_vec_dot(pl_vec_cross(from.normals[0], from.tangent), claim->axis)) / 2;
        }
    }
    return length;
}

/* The length of the walls that look along `way`, or of all if that is zero: the cut's own, up to `most`, and
 * others that stand on its floor. */
static double length_of_walls(const PlClaim *claim, PlVec3 way, double most) {
    const PlPart *part = claim->part;
    double own = 0, feet = 0;
    bool any = pl_vec_length(way) == 0;
    PL_EACH_ID(face, claim->feature->faces) {
        const PlSurface *surface = &part->faces[face].surface;
        if (is_wall(claim, face) &&
            (any || surface->kind != PL_SURFACE_PLANE || pl_vec_dot(surface->axis, way) > claim->square))
            own += plan_length(claim, face);
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            if (is_wall(claim, face) || !part->loops[part->coedges[coedge].loop].outer ||
                pl_sharp_beyond(claim->reading, coedge, PL_PAST_CHAMFERS).turn > 0)
                continue;
            PlSample start = pl_coedge_sample(part, coedge, 0);
            feet += any || pl_vec_dot(pl_vec_cross(start.normals[0], start.tangent), way) > END_FACING
                        ? pl_coedge_edge(part, coedge)->length
                        : 0;
        }
    }
    return fmax(feet, fmin(own, most));
}

/* A step or an open pocket gets its axis from its floor or from its walls, so one or the other is square to
 * it, and most of the walls are steep. */
static bool stands_square(const PlClaim *claim) {
    const PlPart *part = claim->part;
    bool level = true, upright = true;
    double steep = 0, whole = 0;
    PL_EACH_ID(face, claim->feature->faces) {
        double lean =
            pl_vec_dot(pl_coedge_sample(part, part->faces[face].coedges.first, 0).normals[0], claim->axis);
        if (!is_wall(claim, face)) {
            level &= part->faces[face].surface.kind != PL_SURFACE_PLANE || lean >= cos(PL_SMOOTH_ANGLE);
            continue;
        }
        upright &= fabs(lean) <= PL_SMOOTH_ANGLE;
        whole += part->faces[face].area;
        steep += lean <= STEEP_WALL || part->faces[face].surface.kind > PL_SURFACE_CONE
                     ? part->faces[face].area
                     : 0;
    }
    return (level || upright) && steep >= LEAST_LINED_SHARE * whole;
}

/* The length of a step that its walls stand beside. They may run on past its ends. */
static double length_beside(const Cut *cut) {
    const PlClaim *claim = cut->claim;
    PlRange walls = pl_range_empty();
    PL_EACH_ID(face, claim->feature->faces) {
        if (is_wall(claim, face))
            walls = pl_range_union(walls, pl_face_reach(claim->part, face, cut->block.axes[PL_ALONG]));
    }
    return fmin(walls.high, cut->block.high[PL_ALONG]) - fmax(walls.low, cut->block.low[PL_ALONG]);
}

/* An open cut could be read from several sides, so its axis needs a second witness: its floor and its flat
 * walls agree on it, or another face of the part is square or turned to it, from which a depth can be set. */
static bool has_datum(const PlClaim *claim) {
    const PlPart *part = claim->part;
    PlRange leans = pl_range_empty();
    bool level = true;
    PL_EACH_ID(face, claim->feature->faces) {
        const PlSurface *surface = &part->faces[face].surface;
        if (surface->kind == PL_SURFACE_PLANE && is_wall(claim, face))
            leans = pl_range_add(leans, pl_vec_dot(surface->axis, claim->axis));
        else if (surface->kind == PL_SURFACE_PLANE)
            level &= pl_vec_parallel(surface->axis, claim->axis, PL_SMOOTH_ANGLE);
    }
    if (level && leans.high - leans.low <= PL_SMOOTH_ANGLE)
        return true;
    PL_EACH_FACE(face, part) {
        const PlSurface *surface = &part->faces[face].surface;
        if (!pl_claim_owns(claim, face) && !pl_sharp_passes(claim->reading, face, PL_PAST_CHAMFERS) &&
            surface->kind <= PL_SURFACE_CONE && pl_vec_parallel(surface->axis, claim->axis, claim->square))
            return true;
    }
    return false;
}

/* Whether it is a pocket with several sides, all of its own flat. */
static bool has_bent_wall(const PlClaim *claim) {
    PL_EACH_ID(face, claim->feature->faces)
        if (is_wall(claim, face) && claim->part->faces[face].surface.kind != PL_SURFACE_PLANE)
            return false;
    return pl_claim_number(claim, PL_PARAM_SIDES) > 1;
}

/* The air beside a rib or between two pins is no cut: walls must line the sides that the cut's name gives it.
 * A pocket's go round two sides, or several of them stand on its floor along the longer. */
static const char *prove_lined(const Cut *cut) {
    const PlClaim *claim = cut->claim;
    double length = pl_block_size(&cut->block, PL_ALONG), width = pl_block_size(&cut->block, PL_ACROSS),
           lined;
    PlVec3 across = cut->block.axes[PL_ACROSS];
    if (claim->feature->type == PL_FEATURE_POCKET)
        lined = length_of_walls(claim, pl_vec(0, 0, 0), INFINITY) / (length + width);
    else if (claim->feature->type == PL_FEATURE_STEP)
        lined = length_of_walls(claim, across, length_beside(cut)) / length;
    else
        lined = fmin(length_of_walls(claim, across, INFINITY),
                     length_of_walls(claim, pl_vec_negate(across), INFINITY)) /
                length;
    for (int way = -1; way <= 1 && has_bent_wall(claim); way += 2)
        lined = fmax(lined, length_of_walls(claim, pl_vec_scale(across, way), 0) / length);
    if (claim->feature->type != PL_FEATURE_SLOT && !stands_square(claim))
        return "it is not square to its axis";
    double largest = 0, depth = pl_block_size(&cut->block, PL_UP);
    PL_EACH_ID(face, claim->feature->faces) {
        const PlFace *wall = &claim->part->faces[face];
        double span = wall->surface.kind == PL_SURFACE_PLANE ? hypot(length, width) : 2 * (length + width);
        largest = is_wall(claim, face) ? fmax(largest, wall->area / (span * depth)) : largest;
    }
    if (claim->feature->type != PL_FEATURE_SLOT && largest > LARGEST_WALL_RATIO)
        return "its walls lie mostly elsewhere";
    return lined >= LEAST_LINED_SHARE ? NULL : "walls line too little of it";
}

/* A bent slot has no block of its own: rays cross it from wall to wall, and its walls are twice its length.
 */
static const char *prove_channel(const Cut *cut) {
    const PlClaim *claim = cut->claim;
    const PlPart *part = claim->part;
    const PlParam *ends = pl_feature_param(claim->feature, PL_PARAM_ENDS);
    double width = pl_claim_number(claim, PL_PARAM_WIDTH), length = pl_claim_number(claim, PL_PARAM_LENGTH);
    double perimeter = 0, even = 0, crossed = 0;
    PL_EACH_ID(face, claim->feature->faces) {
        if (!is_wall(claim, face))
            continue;
        perimeter += plan_length(claim, face);
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int neighbour = part->coedges[coedge].neighbour;
            if (pl_coedge_rise(part, coedge, claim->axis)) {
                bool corner = pl_sharp_passes(claim->reading, neighbour, PL_PAST_CHAMFERS);
                perimeter += corner ? plan_length(claim, neighbour) / 2 : 0;
                continue;
            }
            PlNode from = pl_feeler_start(part, coedge, cut->gap);
            PlVec3 across = pl_vec_unit(pl_vec_reject(from.normal, claim->axis));
            PlHit hit;
            if (!pl_feeler_cast(claim, from.point, across, INFINITY, &hit) || !pl_claim_owns(claim, hit.face))
                continue;
            double behind = pl_vec_dot(
                pl_vec_sub(from.point, pl_coedge_sample_at(part, coedge, PL_OFF_MIDDLE).point), from.normal);
            double flare = (pl_vec_dot(from.normal, claim->axis) + pl_vec_dot(hit.normal, claim->axis)) /
                           pl_vec_dot(from.normal, across);
            double span = behind + hit.distance +
                          flare * (cut->block.high[PL_UP] - pl_vec_dot(from.point, claim->axis));
            crossed += pl_coedge_edge(part, coedge)->length;
            even += fabs(span - width) <= BENT_SLOT_SHARE * width + claim->slack
                        ? pl_coedge_edge(part, coedge)->length
                        : 0;
        }
    }
    for (int end = 0; end < 2; end++)
        perimeter -= ends->words[end] == PL_WORD_FLAT       ? width
                     : ends->words[end] == PL_WORD_RADIUSED ? (PL_PI / 2 - 1) * width
                                                            : 0;
    if (even <= crossed / 2)
        return "it has another width";
    return fabs(perimeter / 2 - length) <= BENT_SLOT_SHARE * length + claim->slack ? NULL
                                                                                   : "it has another length";
}

static const char *prove_open(const Cut *cut) {
    if (!fits_part(cut))
        return "it is larger than the part";
    if (cut->floored && !pl_claim_states(cut->claim, PL_PARAM_ANGLE) && !has_datum(cut->claim))
        return "nothing bears out its axis";
    const char *flaw = prove_lined(cut);
    return flaw || !cut->floored ? flaw : prove_way_in(cut);
}

static const char *prove_air(Cut *cut) {
    find_cover(cut);
    const char *flaw = cut->floored && !cut->covered ? NULL : feel_walls(cut);
    return flaw || !pl_claim_states(cut->claim, PL_PARAM_LENGTH_AXIS) ? flaw : drop_pins(cut);
}

const char *pl_prove_cut(const PlClaim *claim) {
    const PlFeature *feature = claim->feature;
    const PlParam *along = pl_feature_param(feature, PL_PARAM_LENGTH_AXIS);
    PlWord profile = pl_feature_word(feature, PL_PARAM_PROFILE);
    if (feature->faces->len == 0)
        return "it has no faces";
    if (pl_claim_states(claim, PL_PARAM_KEYWAY_DEPTH) &&
        !pl_claim_agrees(claim, pl_keyway_depth(claim->reading, feature, NULL),
                         pl_claim_number(claim, PL_PARAM_KEYWAY_DEPTH)))
        return "its bottom lies at another depth from the crown";
    if (pl_feature_has_word(feature, PL_PARAM_ENDS, PL_WORD_LOOP)) {
        /* A square groove in a face may also follow any other loop. */
        const char *flaw = pl_prove_ring(claim);
        if (!flaw || pl_claim_states(claim, PL_PARAM_DIAMETER) || profile != PL_WORD_SQUARE)
            return flaw;
    }

    g_autoptr(GArray) walls = pl_id_list_new();
    g_autoptr(GArray) floors = pl_id_list_new();
    PL_EACH_ID(face, feature->faces)
        pl_ids_add(is_wall(claim, face) ? walls : floors, face);
    g_auto(PlPrism) prism = pl_prism_new(claim->reading, walls, floors, claim->axis, false);

    Cut cut = {claim, pl_prism_block(&prism, along ? along->vector : claim->axis), 0,
               !pl_feature_flag(feature, PL_PARAM_THROUGH),
               profile == PL_WORD_DOVETAIL || profile == PL_WORD_T || profile == PL_WORD_ROUND};
    double width = pl_claim_number(claim, PL_PARAM_WIDTH), depth = pl_claim_number(claim, PL_PARAM_DEPTH);
    cut.gap = pl_feeler_gap(claim, fmin(width, depth));
    if (!(fmin(width, depth) > claim->slack) ||
        !pl_claim_agrees(claim, pl_block_size(&cut.block, PL_UP), depth) ||
        (along && (!pl_claim_agrees(claim, pl_block_size(&cut.block, PL_ALONG),
                                    pl_claim_number(claim, PL_PARAM_LENGTH)) ||
                   !pl_claim_agrees(claim, pl_block_size(&cut.block, PL_ACROSS), width))))
        return "a size is not reached";
    if (!is_placed(&cut))
        return "it lies elsewhere";

    /* Walls that slope may meet in place of a floor. */
    if (cut.floored ? floors->len == 0 && !faces_way(claim, claim->axis, claim->square)
                    : floors->len > 0 || !has_exit(claim, walls))
        return cut.floored ? "it has no floor" : "it has a floor";

    const char *flaw = along ? NULL : prove_channel(&cut);
    flaw = flaw ? flaw : prove_sides(&cut);
    if (!flaw && along && pl_feature_word(feature, PL_PARAM_FORM) == PL_WORD_SLOT)
        flaw = prove_open(&cut);
    flaw = flaw ? flaw : prove_air(&cut);
    return flaw ? flaw : pl_prove_details(claim);
}
