#include "core/proof/sheet/section.h"

#include "core/model/query/rib.h"

/* Steps that move a crossing from an edge's chord to its curve. */
#define REFINEMENTS 3

static double off_plane(const PlSample *origin, PlVec3 point) {
    return pl_vec_dot(pl_vec_sub(point, origin->point), origin->tangent);
}

/* The turn of the arc that leaves `start` along its face and passes through the point: 0 to 2 pi. */
static double arc_turn(const PlSample *start, PlVec3 point) {
    PlVec3 chord = pl_vec_sub(point, start->point);
    return 2 * atan2(fabs(pl_vec_dot(chord, start->normals[0])), pl_vec_dot(chord, pl_sample_inward(start)));
}

static double arc_length(const PlSample *start, PlVec3 point) {
    double half = arc_turn(start, point) / 2, chord = pl_vec_distance(start->point, point);
    return half > PL_TINY ? chord * half / fmax(sin(half), PL_TINY) : chord;
}

static PlSample refine_crossing(const PlPart *part, int coedge, double fraction, const PlSample *origin) {
    PlSample sample = pl_coedge_sample_at(part, coedge, fraction);
    for (int i = 0; i < REFINEMENTS && pl_coedge_edge(part, coedge)->curve.kind != PL_CURVE_LINE; i++) {
        double slope = pl_vec_dot(sample.tangent, origin->tangent) * pl_coedge_edge(part, coedge)->length;
        fraction = CLAMP(fraction - off_plane(origin, sample.point) / fmin(slope, -PL_TINY), 0, 1);
        sample = pl_coedge_sample_at(part, coedge, fraction);
    }
    return sample;
}

/* The coedge by which the section leaves a face first, or PL_NONE. It runs against the one where it came in.
 */
static int find_exit(const PlPart *part, int face, const PlSample *start, PlSample *end) {
    int exit = PL_NONE;
    double nearest = INFINITY;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        const PlEdge *edge = pl_coedge_edge(part, coedge);
        PlSample before = pl_coedge_sample(part, coedge, 0);
        double travelled = 0;
        for (int i = 1; i < edge->samples.count; i++) {
            PlSample after = pl_coedge_sample(part, coedge, i);
            double from = off_plane(start, before.point), to = off_plane(start, after.point);
            double step = pl_sample_distance(&before, &after);
            if (from >= 0 && to < 0) {
                PlSample crossing = refine_crossing(
                    part, coedge, (travelled + step * from / (from - to)) / edge->length, start);
                if (arc_length(start, crossing.point) < nearest) {
                    nearest = arc_length(start, crossing.point);
                    exit = coedge;
                    *end = crossing;
                }
            }
            travelled += step;
            before = after;
        }
    }
    return exit;
}

static void measure_stretch(const PlClaim *claim, PlStretch *stretch) {
    const PlSurface *surface = pl_claim_surface(claim, stretch->face);
    const PlSample *start = &stretch->start;
    PlVec3 chord = pl_vec_sub(stretch->end.point, start->point), about = pl_vec_negate(start->tangent);
    double drop = -pl_vec_dot(chord, start->normals[0]),
           arc = copysign(arc_turn(start, stretch->end.point), drop);

    /* The normals know the turn better than the chord does, but only up to whole turns. */
    stretch->turn =
        arc + remainder(pl_vec_turn(start->normals[0], stretch->end.normals[0], about) - arc, 2 * PL_PI);
    stretch->radius = pl_vec_length(chord) / fmax(2 * fabs(sin(stretch->turn / 2)), PL_TINY);
    bool along_axis = pl_vec_parallel(surface->axis, about, PL_SMOOTH_ANGLE + claim->square);
    bool round_axis = fabs(pl_vec_dot(surface->axis, about)) <= PL_SMOOTH_ANGLE + claim->square;
    if (surface->kind == PL_SURFACE_SPHERE || (surface->kind == PL_SURFACE_CYLINDER && along_axis))
        stretch->radius = surface->radius;
    else if (surface->kind == PL_SURFACE_TORUS && round_axis)
        stretch->radius = surface->minor_radius;
    else if (surface->kind == PL_SURFACE_CONE &&
             pl_vec_parallel(pl_vec_unit(pl_vec_sub(start->point, surface->origin)), about, claim->square))
        stretch->radius = pl_surface_axis_distance(surface, start->point) / cos(surface->half_angle);
    else
        stretch->rough = surface->kind != PL_SURFACE_PLANE;
}

static PlSample seen_from_beyond(PlSample sample, PlVec3 tangent) {
    return (PlSample){sample.point, tangent, {sample.normals[1], sample.normals[0]}};
}

PlSkinSection pl_skin_section(const PlClaim *claim, int coedge, int station, PlFaceTest passes) {
    static const double fractions[PL_N_STATIONS] = {0.5, 0.27, 0.73, 0.002, 0.998};
    const PlPart *part = claim->part;
    PlSample at = pl_coedge_sample_at(part, coedge, fractions[station]);
    PlVec3 tangent = pl_vec_negate(at.tangent);
    PlSkinSection section = {.base = part->coedges[coedge].face,
                             .origin = at,
                             .heading = pl_vec_negate(pl_sample_inward(&at)),
                             .beyond = PL_NONE};
    while (coedge != PL_NONE && section.count + 2 <= PL_MOST_STRETCHES) {
        int face = part->coedges[coedge].neighbour;
        section.end = (PlSample){at.point, tangent, {at.normals[0]}};
        if (pl_claim_side(claim, face) != pl_claim_side(claim, section.base))
            break;
        const PlEdge *edge = pl_coedge_edge(part, coedge);
        int entry = pl_coedge_twin(part, coedge);
        PlSample start = seen_from_beyond(at, tangent);
        double kink = pl_vec_angle(at.normals[0], at.normals[1]);
        if (edge->convexity == PL_EDGE_SMOOTH)
            section.kinks += kink;
        else
            section.stretches[section.count++] =
                (PlStretch){PL_NONE, entry, copysign(kink, edge->angle), 0, false, section.end, start};
        section.end = start;
        if (!passes(claim, face)) {
            section.beyond = face;
            section.exit = entry;
            break;
        }
        coedge = find_exit(part, face, &start, &at);
        if (coedge != PL_NONE) {
            section.stretches[section.count] =
                (PlStretch){face, entry, .start = start, .end = {at.point, tangent, {at.normals[0]}}};
            measure_stretch(claim, &section.stretches[section.count++]);
        }
    }
    return section;
}

double pl_section_turn(const PlSkinSection *section) {
    double sum = 0;
    for (int i = 0; i < section->count; i++)
        sum += section->stretches[i].turn;
    PlVec3 from = section->origin.normals[0], to = section->end.normals[0];
    return sum +
           remainder(copysign(pl_vec_angle(from, to), pl_vec_turn(from, to, section->origin.tangent)) - sum,
                     2 * PL_PI);
}

bool pl_section_is_rough(const PlSkinSection *section) {
    for (int i = 0; i < section->count; i++)
        if (section->stretches[i].rough)
            return true;
    return false;
}

bool pl_section_is_conical(const PlClaim *claim, const PlSkinSection *section) {
    const PlStretch *first = section->stretches;
    return section->count == 1 && first->face != PL_NONE && !first->rough &&
           pl_claim_surface(claim, first->face)->kind == PL_SURFACE_CONE;
}

const PlStretch *pl_section_first_bend(const PlSkinSection *section) {
    const PlStretch *first = section->stretches;
    return section->count > 1 && first->face == PL_NONE && fabs(first->turn) < PL_PAIR_SLACK(PL_ROUGH_EDGE)
               ? first + 1
               : first;
}

PlVec3 pl_stretch_sharp(const PlStretch *bend) {
    double setback =
        bend->turn <= 0 ? 0 : bend->radius * (bend->turn < PL_LEAST_HEM ? tan(bend->turn / 2) : 1);
    return pl_vec_step(bend->start.point, pl_sample_inward(&bend->start), setback);
}

bool pl_stretch_has_radius(const PlClaim *claim, const PlStretch *stretch, PlParamId param) {
    return stretch->turn < 0 && pl_claim_allows(claim, param, stretch->radius,
                                                stretch->rough ? PL_ROUGH_SHARE * stretch->radius : 0);
}

bool pl_section_has_angle(const PlClaim *claim, const PlSkinSection *section, double turn) {
    bool rough =
        pl_section_is_rough(section) ||
        (section->beyond != PL_NONE && pl_claim_surface(claim, section->beyond)->kind == PL_SURFACE_FREEFORM);
    double room = claim->square + section->kinks + (rough ? PL_SMOOTH_ANGLE : 0);
    return fabs(PL_RADIANS(pl_claim_number(claim, PL_PARAM_ANGLE)) - fabs(turn)) <= room;
}

bool pl_section_has_direction(const PlClaim *claim, const PlSkinSection *section, double turn) {
    bool up = (turn < 0) == (pl_claim_side(claim, section->base) == PL_SIDE_TOP);
    return pl_feature_has_word(claim->feature, PL_PARAM_DIRECTION, up ? PL_WORD_UP : PL_WORD_DOWN);
}

PlVec3 pl_section_sharp(const PlSkinSection *section) {
    double turn = pl_section_turn(section),
           setback = section->count > 0 ? pl_section_first_bend(section)->radius : 0;
    if (fabs(turn) < PL_LEAST_HEM && fabs(turn) > PL_ANGLE_TOLERANCE)
        setback = pl_vec_dot(pl_vec_sub(section->end.point, section->origin.point), section->end.normals[0]) /
                  sin(turn);
    return pl_vec_step(section->origin.point, section->heading, setback);
}

bool pl_claim_is_bend(const PlClaim *claim, int face) {
    PlFaceClass face_class = claim->reading->faces[face].face_class;
    return pl_claim_owns(claim, face) && face_class != PL_CLASS_WALL &&
           pl_claim_surface(claim, face)->kind != PL_SURFACE_PLANE;
}

/* How far a point lies past the coedge where a wall starts. */
static double reach_past(const PlPart *part, int entry, PlVec3 point) {
    PlSample foot = pl_coedge_foot(part, entry, point);
    return pl_vec_dot(pl_vec_sub(point, foot.point), pl_sample_inward(&foot));
}

static bool is_curved(const PlClaim *claim, int face) {
    return pl_claim_surface(claim, face)->kind != PL_SURFACE_PLANE;
}

/* The outer virtual sharp of the bend beyond a wall's coedge. */
static PlVec3 next_sharp(const PlClaim *claim, int coedge) {
    PlSkinSection next = {0};
    for (int station = 0; station < PL_N_STATIONS && (station == 0 || next.beyond == PL_NONE); station++)
        next = pl_skin_section(claim, coedge, station, is_curved);
    PlVec3 middle = pl_coedge_sample_at(claim->part, coedge, 0.5).point;
    const PlStretch *bend = pl_section_first_bend(&next);
    return next.count > 0 ? pl_vec_add(middle, pl_vec_sub(pl_stretch_sharp(bend), bend->start.point))
                          : middle;
}

/* Whether a face is the wall at which the section ends, or the other skin of it. */
static bool is_of_wall(const PlClaim *claim, const PlSkinSection *section, int face) {
    const PlSurface *wall = pl_claim_surface(claim, section->beyond);
    if (face == section->beyond)
        return true;
    if (pl_claim_side(claim, face) == PL_SIDE_NONE ||
        pl_claim_side(claim, face) == pl_claim_side(claim, section->beyond) ||
        pl_claim_surface(claim, face)->kind != wall->kind || wall->kind == PL_SURFACE_FREEFORM)
        return false;
    double thickness = claim->reading->thickness;
    PlVec3 behind = pl_vec_step(section->end.point, section->end.normals[0], -thickness);
    return fabs(pl_surface_distance(pl_claim_surface(claim, face), behind)) <=
               claim->slack + PL_GAUGE_SHARE * thickness &&
           pl_vec_parallel(pl_surface_normal(pl_claim_surface(claim, face), behind), section->end.normals[0],
                           PL_SMOOTH_ANGLE + claim->square);
}

static double reach_of_face(const PlClaim *claim, const PlSkinSection *section, int face) {
    const PlPart *part = claim->part;
    double reach = 0;
    if (pl_coedge_edge(part, section->exit)->curve.kind == PL_CURVE_LINE) {
        PlSample foot = pl_coedge_foot(part, section->exit, section->end.point);
        double low = INFINITY, high = -INFINITY;
        pl_face_extent(part, face, pl_sample_inward(&foot), &low, &high);
        reach = high - pl_vec_dot(foot.point, pl_sample_inward(&foot));
    } else {
        PL_EACH_IN_SPAN(node, part->faces[face].nodes)
            reach = fmax(reach, reach_past(part, section->exit, part->nodes[node].point));
    }
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        int next = part->coedges[coedge].neighbour;
        if (part->loops[part->coedges[coedge].loop].outer && pl_claim_side(claim, next) != PL_SIDE_NONE &&
            !pl_claim_owns(claim, next) &&
            (pl_claim_includes(claim, next) || claim->reading->faces[next].feature == PL_NONE))
            reach = fmax(reach, reach_past(part, section->exit, next_sharp(claim, coedge)));
    }
    return reach;
}

double pl_section_reach(const PlClaim *claim, const PlSkinSection *section) {
    PlVec3 sharp = pl_section_sharp(section);
    if (section->beyond == PL_NONE)
        return pl_vec_distance(sharp, section->origin.point);
    double reach = 0;
    PL_EACH_ID(face, claim->feature->faces)
        if (is_of_wall(claim, section, face))
            reach = fmax(reach, reach_of_face(claim, section, face));
    if (!pl_section_is_conical(claim, section))
        return reach + pl_vec_dot(pl_vec_sub(section->end.point, sharp), pl_sample_inward(&section->end));

    /* The virtual sharp does not run along the wall's edge, and counts from the middle of that. */
    PlSample middle = pl_coedge_sample_at(claim->part, section->exit, 0.5);
    PlVec3 normal = section->origin.normals[0];
    return reach + pl_vec_dot(pl_vec_sub(middle.point, sharp), normal) /
                       pl_vec_dot(pl_sample_inward(&middle), normal);
}
