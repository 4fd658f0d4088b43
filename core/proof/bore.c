/* A bore: air in a stepped volume of revolution, from a mouth inward. */
#include "core/base/ids.h"
#include "core/model/query.h"
#include "core/model/query/round.h"
#include "core/proof/forms.h"
#include "core/proof/prism.h"
#include "core/proof/sharp.h"
#include "core/proof/sleeve.h"

/* A drill's tip or a ball's end closes a bore within this share of its radius past the wall's end. */
static const double TIP_SHARE = 0.5;

/* A cone of 45 degrees over a flat is a chamfer if it takes no more than this share of the radius. Any other
 * is a seat, a funnel or a tip. */
static const double WIDEST_CORNER_CHAMFER = PL_JUST_OVER(0.25);

/* A face of the bore, or of a step, groove or chamfer in it. */
typedef struct {
    int face;
    const PlSurface *surface;
    PlRange depths, radii;
    bool own;
    bool open; /* it looks toward the mouth */
} Band;

typedef struct {
    PlClaim claim; /* its position is the mouth */
    GArray *bands; /* of Band */
    double radius, depth;
} Bore;

#define PL_EACH_BAND(band, bore)                                                                             \
    for (const Band *band = (const Band *)(bore)->bands->data, *band##_end = band + (bore)->bands->len;      \
         band < band##_end; band++)

static bool is_flat_side(const PlClaim *claim, const PlSurface *surface) {
    return surface->kind == PL_SURFACE_PLANE && fabs(pl_vec_dot(surface->axis, claim->axis)) <= claim->square;
}

static bool is_within(const PlReading *reading, int feature, int ancestor) {
    while (feature > ancestor)
        feature =
            pl_reading_feature(reading, feature) ? pl_reading_feature(reading, feature)->parent : PL_NONE;
    return feature == ancestor;
}

/* Returns false when an own face is no part of a volume of revolution. */
static bool gather_bands(Bore *bore) {
    const PlClaim *claim = &bore->claim;
    const PlReading *reading = claim->reading;
    for (int id = claim->feature->id;
         id < (int)reading->features->len && is_within(reading, id, claim->feature->id); id++) {
        PL_EACH_ID(face, pl_reading_feature(reading, id)->faces) {
            const PlSurface *surface = &claim->part->faces[face].surface;
            bool own = id == claim->feature->id;
            if (surface->kind != PL_SURFACE_PLANE &&
                !pl_face_is_round(claim->part, face, claim->position, claim->axis)) {
                if (own)
                    return false;
                continue;
            }
            if (reading->faces[face].face_class == PL_CLASS_BLEND)
                continue;
            PlHalfSection section =
                pl_sharp_section(reading, face, claim->position, pl_vec_negate(claim->axis), PL_PAST_BLENDS);
            Band band = {face,          surface, section.along,
                         section.radii, own,     pl_vec_dot(surface->axis, claim->axis) > 0};
            g_array_append_val(bore->bands, band);
        }
    }
    return true;
}

/* A hole in a sheet is placed in the middle of the sheet. */
static void move_to_mouth(Bore *bore) {
    double mouth = INFINITY;
    PL_EACH_BAND(band, bore)
        mouth = fmin(mouth, band->depths.low);
    bore->claim.position = pl_vec_step(bore->claim.position, bore->claim.axis, -mouth);
    for (guint i = 0; i < bore->bands->len; i++) {
        g_array_index(bore->bands, Band, i).depths.low -= mouth;
        g_array_index(bore->bands, Band, i).depths.high -= mouth;
    }
}

/* Whether an own wall runs on to the depth, past a chamfer that is a feature of its own. */
static bool wall_runs_to(const Bore *bore, double depth) {
    const PlClaim *claim = &bore->claim;
    PL_EACH_BAND(band, bore) {
        if (!band->own || band->surface->kind == PL_SURFACE_PLANE)
            continue;
        PlRange sharp = pl_sharp_section(claim->reading, band->face, claim->position,
                                         pl_vec_negate(claim->axis), PL_PAST_CHAMFERS)
                            .along;
        if (pl_claim_agrees(claim, sharp.low, depth) || pl_claim_agrees(claim, sharp.high, depth))
            return true;
    }
    return false;
}

/* Whether a fillet closes in from the wall's deep end, or its near one if `end` is -1, even if no floor is
 * left beyond it. */
static bool turns_in(const PlClaim *claim, int wall, int end) {
    PL_EACH_FACE_COEDGE(coedge, claim->part, wall) {
        int fillet = claim->part->coedges[coedge].neighbour;
        if (pl_sharp_passes(claim->reading, fillet, PL_PAST_BLENDS) &&
            pl_coedge_side(claim->part, coedge, claim->axis) == end &&
            pl_sharp_beyond(claim->reading, coedge, PL_PAST_BLENDS).turn < 0)
            return true;
    }
    return false;
}

/* A further step starts at the mouth of the bore that it lies in. */
static bool starts_at_mouth(const Bore *bore) {
    const PlClaim *claim = &bore->claim;
    const PlFeature *parent =
        claim->feature->parent != PL_NONE ? pl_reading_feature(claim->reading, claim->feature->parent) : NULL;
    const PlParam *mouth = parent && pl_type_info(parent->type)->form == PL_PROOF_BORE
                               ? pl_feature_param(parent, PL_PARAM_POSITION)
                               : NULL;
    bool reached = mouth && pl_vec_distance(mouth->vector, claim->position) <= claim->slack;
    PL_EACH_BAND(band, bore) {
        if (band->own && (band->depths.low < -claim->slack ||
                          (band->depths.low <= claim->slack && turns_in(claim, band->face, -1))))
            return false;
        reached |= pl_claim_agrees(claim, band->depths.low, 0);
    }
    return reached || wall_runs_to(bore, 0);
}

static double cone_radius_at(const Bore *bore, const Band *cone, double depth) {
    PlVec3 point = pl_vec_step(bore->claim.position, bore->claim.axis, -depth);
    return pl_vec_dot(pl_vec_sub(point, cone->surface->origin), cone->surface->axis) *
           tan(cone->surface->half_angle);
}

/* Whether a face ends at the depth, or a cone closes in on the radius there. */
static bool is_reached(const Bore *bore, double radius, double depth) {
    const PlClaim *claim = &bore->claim;
    PL_EACH_BAND(band, bore)
        if (pl_claim_agrees(claim, band->depths.low, depth) ||
            pl_claim_agrees(claim, band->depths.high, depth) ||
            (band->surface->kind == PL_SURFACE_CONE && band->open &&
             pl_claim_agrees(claim, cone_radius_at(bore, band, depth), radius)))
            return true;
    return wall_runs_to(bore, depth);
}

/* The own cone with a stated included angle whose wide end has this radius; any radius if that is NAN. */
static const Band *find_cone(const Bore *bore, PlParamId angle, double radius) {
    PL_EACH_BAND(band, bore)
        if (band->own && band->surface->kind == PL_SURFACE_CONE &&
            pl_claim_has_angle(&bore->claim, angle, 2 * band->surface->half_angle) &&
            (isnan(radius) || pl_claim_agrees(&bore->claim, band->radii.high, radius)))
            return band;
    return NULL;
}

static bool is_wall(const Bore *bore, const Band *band, double radius) {
    return band->own && band->surface->hollow && band->surface->kind != PL_SURFACE_PLANE &&
           band->surface->kind <= PL_SURFACE_CONE && pl_claim_agrees(&bore->claim, band->radii.high, radius);
}

/* The radius of the largest pin that fits a step: less than its own beside a flat, or down a taper. */
static double pin_radius(const Bore *bore, double radius, double depth) {
    double pin = radius;
    PL_EACH_BAND(band, bore) {
        if (band->own && is_flat_side(&bore->claim, band->surface) &&
            band->depths.low < depth - bore->claim.slack)
            pin = fmin(pin, fabs(pl_surface_distance(band->surface, bore->claim.position)));
        if (is_wall(bore, band, radius) && band->depths.high <= depth + bore->claim.slack)
            pin = fmin(pin, band->radii.low);
    }
    return (1 - PL_PIN_PLAY) * pin - bore->claim.slack;
}

bool pl_is_corner_chamfer(const PlPart *part, PlHalfSection cone, double flat_depth) {
    return pl_range_size(cone.radii) <= WIDEST_CORNER_CHAMFER * cone.radii.high &&
           fabs(pl_range_size(cone.radii) - pl_range_size(cone.along)) <= PL_SIZE_SLACK(part->tolerance) &&
           fabs(cone.along.high - flat_depth) <= PL_SIZE_SLACK(part->tolerance);
}

/* Whether the depth is only that of a chamfer in the corner, with the flat further down. */
static bool stops_short(const Bore *bore, double radius, double depth) {
    const PlClaim *claim = &bore->claim;
    PL_EACH_BAND(cone, bore) {
        if (cone->surface->kind != PL_SURFACE_CONE || !cone->open ||
            !pl_claim_agrees(claim, cone->depths.low, depth) ||
            !pl_claim_agrees(claim, cone->radii.high, radius))
            continue;
        PL_EACH_BAND(flat, bore)
            if (flat->own && flat->surface->kind == PL_SURFACE_PLANE && flat->open &&
                !is_flat_side(claim, flat->surface) &&
                pl_is_corner_chamfer(claim->part, (PlHalfSection){cone->depths, cone->radii},
                                     flat->depths.low))
                return true;
    }
    return false;
}

/* A wall of this radius ends at this depth, or has a ledge there, and a pin goes down to it. */
static const char *prove_step(const Bore *bore, double radius, double depth, double least_sweep) {
    const PlClaim *claim = &bore->claim;
    g_autoptr(GArray) walls = pl_id_list_new();
    double end = -INFINITY, rise = 0;
    bool on_ledge = false;
    PL_EACH_BAND(band, bore) {
        if (is_wall(bore, band, radius) &&
            (band->surface->kind == PL_SURFACE_CYLINDER || band->depths.low < depth - claim->slack)) {
            pl_ids_add(walls, band->face);
            end = fmax(end, band->depths.high);
            double level;
            on_ledge |= band->depths.high > depth + claim->slack &&
                        pl_sharp_find_ledge(claim->reading, band->face, pl_vec_negate(claim->axis), &level) !=
                            PL_NONE &&
                        pl_claim_agrees(claim, level + pl_vec_dot(claim->position, claim->axis), depth);
        }
        if (band->own && band->surface->kind == PL_SURFACE_PLANE && band->open &&
            !is_flat_side(claim, band->surface))
            rise = fmax(rise, pl_range_size(band->depths));
    }
    if (walls->len == 0)
        return "no wall has the diameter";
    if (pl_faces_sweep(claim->part, (const int *)walls->data, (int)walls->len, claim->position, claim->axis) <
        least_sweep)
        return "the wall goes too little of the way round";
    if (!on_ledge && (end > depth + rise + claim->slack || !is_reached(bore, radius, depth)))
        return "the wall does not end at the depth";
    if (stops_short(bore, radius, depth))
        return "its floor lies deeper, past a chamfer";

    /* A sheet's hole may pierce a curved skin, but nothing needs to reach it along its axis. */
    double lid = claim->reading->kind == PL_KIND_SHEET ? claim->slack : -claim->slack;
    PlSleeve pin = {{0, pin_radius(bore, radius, depth)},
                    {claim->slack, depth - claim->slack},
                    {lid, depth - claim->slack},
                    true};
    pin.own_faces = claim->reading->kind != PL_KIND_SHEET;
    return pl_sleeve_meets_metal(claim, &pin) ? "a pin meets metal" : NULL;
}

/* A countersink that runs right through has no wall: the hole is its narrow end. */
static const char *prove_knife_edge(const Bore *bore) {
    const PlClaim *claim = &bore->claim;
    PL_EACH_BAND(band, bore)
        if (band->own && band->surface->kind == PL_SURFACE_CONE &&
            pl_claim_agrees(claim, band->radii.low, bore->radius) &&
            pl_claim_agrees(claim,
                            pl_vec_dot(claim->position, claim->axis) -
                                pl_face_reach(claim->part, band->face, claim->axis).low,
                            band->depths.high) &&
            (pl_claim_agrees(claim, band->depths.high, bore->depth) ||
             is_reached(bore, bore->radius, bore->depth)))
            return NULL;
    return "no cone ends at the diameter";
}

static bool has_own(const Bore *bore, PlSurfaceKind kind) {
    PL_EACH_BAND(band, bore)
        if (band->own && band->surface->kind == kind)
            return true;
    return false;
}

static bool has_bottom_fillet(const Bore *bore) {
    const PlClaim *claim = &bore->claim;
    double radius = pl_claim_number(claim, PL_PARAM_PLANAR_RADIUS);
    PL_EACH_BAND(band, bore) {
        if (band->own && band->surface->kind == PL_SURFACE_TORUS &&
            pl_claim_agrees(claim, band->surface->minor_radius, radius))
            return true;
        if (is_wall(bore, band, bore->radius) && pl_face_has_fillet(claim, band->face, radius))
            return true;
    }
    return false;
}

/* Whether a pin that is pushed on is stopped, and by what the bottom is said to be. */
static const char *prove_end(const Bore *bore) {
    const PlClaim *claim = &bore->claim;
    double pin = pin_radius(bore, bore->radius, bore->depth), start = bore->depth - claim->slack;
    PlSleeve beyond = {{0, pin}, {start, bore->depth + claim->slack}, pl_range_empty(), true};
    bool stopped = pl_sleeve_meets_metal(claim, &beyond);
    PL_EACH_BAND(band, bore)
        stopped |=
            band->own && (band->open || band->surface->kind > PL_SURFACE_CONE) &&
            !is_flat_side(claim, band->surface) && band->surface->kind != PL_SURFACE_CYLINDER &&
            band->depths.high > start && band->depths.low < bore->depth + TIP_SHARE * bore->radius &&
            (band->surface->kind == PL_SURFACE_SPHERE || band->radii.low <= fmax(pin, claim->slack) ||
             (band->surface->kind == PL_SURFACE_PLANE && band->radii.low < bore->radius + claim->slack) ||
             (band->depths.low > start && band->radii.low < bore->radius - claim->slack));
    PL_EACH_BAND(band, bore)
        stopped |=
            is_wall(bore, band, bore->radius) && band->depths.high > start && turns_in(claim, band->face, 1);
    if (pl_feature_flag(claim->feature, PL_PARAM_THROUGH))
        return stopped ? "metal closes its end" : NULL;

    /* A step may be too narrow for the pin to find, and a groove may own its shoulder. */
    PL_EACH_BAND(band, bore)
        stopped |= !band->own && band->open && band->depths.high > start &&
                   band->depths.low < bore->depth + claim->slack &&
                   band->surface->kind != PL_SURFACE_CYLINDER &&
                   band->radii.low < bore->radius - claim->slack;
    PlWord bottom = pl_feature_word(claim->feature, PL_PARAM_BOTTOM);
    if (!stopped && !pl_claim_states(claim, PL_PARAM_TAPER))
        return "nothing closes its end";
    if ((bottom == PL_WORD_SPHERICAL && !has_own(bore, PL_SURFACE_SPHERE)) ||
        (bottom == PL_WORD_CONICAL && !has_own(bore, PL_SURFACE_CONE)) ||
        (pl_claim_states(claim, PL_PARAM_TIP_ANGLE) && !find_cone(bore, PL_PARAM_TIP_ANGLE, NAN)) ||
        (pl_claim_states(claim, PL_PARAM_PLANAR_RADIUS) && !has_bottom_fillet(bore)))
        return "the bottom has another shape";
    return NULL;
}

static const char *prove_shape(const Bore *bore) {
    const PlClaim *claim = &bore->claim;
    double flat = NAN;
    PL_EACH_BAND(band, bore)
        if (band->own && is_flat_side(claim, band->surface))
            flat = bore->radius + pl_surface_distance(band->surface, claim->position);
    if ((!isnan(flat) || pl_claim_states(claim, PL_PARAM_ACROSS)) &&
        !pl_claim_agrees(claim, flat, pl_claim_number(claim, PL_PARAM_ACROSS)))
        return "the flat lies elsewhere";
    if (pl_claim_states(claim, PL_PARAM_TAPER) && !find_cone(bore, PL_PARAM_TAPER, bore->radius))
        return "no cone has the taper";
    if (pl_claim_states(claim, PL_PARAM_COUNTERSINK_DIAMETER)) {
        const Band *cone = find_cone(bore, PL_PARAM_COUNTERSINK_ANGLE,
                                     pl_claim_number(claim, PL_PARAM_COUNTERSINK_DIAMETER) / 2);
        if (!cone || !cone->open)
            return "no cone is the countersink";
    }
    if (pl_claim_states(claim, PL_PARAM_COUNTERBORE_DIAMETER))
        return prove_step(bore, pl_claim_number(claim, PL_PARAM_COUNTERBORE_DIAMETER) / 2,
                          pl_claim_number(claim, PL_PARAM_COUNTERBORE_DEPTH), PL_LEAST_SEAT_SWEEP);
    return NULL;
}

/* A plain hole in a sheet states only its narrowest diameter, whatever thread, collar or bevel lines it. */
static const char *prove_pierce(const PlClaim *claim) {
    const PlReading *reading = claim->reading;
    const PlPart *part = claim->part;
    double narrowest = INFINITY, radius = pl_claim_number(claim, PL_PARAM_DIAMETER) / 2;
    for (int id = claim->feature->id;
         id < (int)reading->features->len && is_within(reading, id, claim->feature->id); id++)
        PL_EACH_ID(face, pl_reading_feature(reading, id)->faces)
            PL_EACH_FACE_COEDGE(coedge, part, face)
                PL_EACH_IN_SPAN(sample, pl_coedge_edge(part, coedge)->samples)
                    narrowest = fmin(narrowest, pl_axis_distance(claim->position, claim->axis,
                                                                 part->samples[sample].point));
    if (!pl_claim_agrees(claim, narrowest, radius))
        return "no wall has the diameter";
    double half = reading->thickness / 2;
    PlSleeve pin = {{0, (1 - PL_PIN_PLAY) * radius - claim->slack},
                    {claim->slack - half, half + claim->slack},
                    {claim->slack - half, half - claim->slack},
                    false};
    if (!pl_feature_flag(claim->feature, PL_PARAM_THROUGH))
        return "nothing closes its end";
    return pl_sleeve_meets_metal(claim, &pin) ? "a pin meets metal" : NULL;
}

const char *pl_prove_bore(const PlClaim *claim) {
    if (!pl_claim_states(claim, PL_PARAM_DEPTH))
        return prove_pierce(claim);
    g_autoptr(GArray) bands = g_array_new(false, false, sizeof(Band));
    Bore bore = {*claim, bands, pl_claim_number(claim, PL_PARAM_DIAMETER) / 2,
                 pl_claim_number(claim, PL_PARAM_DEPTH)};
    if (!gather_bands(&bore) || bands->len == 0)
        return "a face is not round its axis";
    if (claim->reading->kind == PL_KIND_SHEET)
        move_to_mouth(&bore);
    if (!starts_at_mouth(&bore))
        return "it does not start at its position";

    bool walled = has_own(&bore, PL_SURFACE_CYLINDER) || pl_claim_states(claim, PL_PARAM_TAPER);
    const char *flaw =
        walled ? prove_step(&bore, bore.radius, bore.depth, PL_LEAST_SEAT_SWEEP) : prove_knife_edge(&bore);
    flaw = flaw ? flaw : prove_end(&bore);
    return flaw ? flaw : prove_shape(&bore);
}
