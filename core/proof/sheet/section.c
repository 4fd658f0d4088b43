#include "core/proof/sheet/section.h"

#include "core/model/query.h"
#include "core/model/query/rib.h"
#include "core/proof/sheet/curved.h"

/* A freeform face that is circular in section gives its radius to this share, and its angle to this. */
static const double TRUE_ARC_SHARE = 0.005, TRUE_ARC_ANGLE = PL_RADIANS(0.1);

static void measure_stretch(const PlClaim *claim, PlStretch *stretch) {
    const PlSurface *surface = pl_claim_surface(claim, stretch->face);
    const PlSample *start = &stretch->start;
    PlVec3 about = pl_vec_negate(start->tangent);
    PlCrossArc arc = pl_arc_measure(start, &stretch->end);
    stretch->turn = arc.turn;
    stretch->radius = arc.radius;
    stretch->true_arc = arc.circular && surface->kind == PL_SURFACE_FREEFORM && !claim->part->from_mesh;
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
        coedge = pl_face_cross(part, face, &start, &at);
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
    double share = stretch->true_arc ? TRUE_ARC_SHARE : stretch->rough ? PL_ROUGH_SHARE : 0;
    return stretch->turn < 0 && pl_claim_allows(claim, param, stretch->radius, share * stretch->radius);
}

double pl_section_angle_room(const PlClaim *claim, const PlSkinSection *section) {
    double room = 0;
    if (section->beyond != PL_NONE && pl_claim_surface(claim, section->beyond)->kind == PL_SURFACE_FREEFORM)
        room = claim->part->from_mesh ? PL_SMOOTH_ANGLE : TRUE_ARC_ANGLE;
    for (int i = 0; i < section->count; i++)
        if (section->stretches[i].rough)
            room = fmax(room, section->stretches[i].true_arc ? TRUE_ARC_ANGLE : PL_SMOOTH_ANGLE);
    return claim->square + section->kinks + room;
}

bool pl_section_has_angle(const PlClaim *claim, const PlSkinSection *section, double turn) {
    return fabs(PL_RADIANS(pl_claim_number(claim, PL_PARAM_ANGLE)) - fabs(turn)) <=
           pl_section_angle_room(claim, section);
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

static bool leads_to_further_bend(const PlClaim *claim, int coedge) {
    const PlPart *part = claim->part;
    int next = part->coedges[coedge].neighbour;
    return part->loops[part->coedges[coedge].loop].outer && pl_claim_side(claim, next) != PL_SIDE_NONE &&
           !pl_claim_owns(claim, next) &&
           (pl_claim_includes(claim, next) || claim->reading->faces[next].feature == PL_NONE);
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
        if (leads_to_further_bend(claim, coedge))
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
    PL_EACH_ID(id, claim->feature->children) {
        const PlFeature *child = pl_reading_feature(claim->reading, id);
        if (pl_feature_has_word(child, PL_PARAM_STYLE, PL_WORD_HALF_SHEAR))
            PL_EACH_ID(face, child->faces)
                reach = fmax(reach, reach_of_face(claim, section, face));
    }
    if (!pl_section_is_conical(claim, section))
        return reach + pl_vec_dot(pl_vec_sub(section->end.point, sharp), pl_sample_inward(&section->end));

    /* The virtual sharp does not run along the wall's edge, and counts from the middle of that. */
    PlSample middle = pl_coedge_sample_at(claim->part, section->exit, 0.5);
    PlVec3 normal = section->origin.normals[0];
    return reach + pl_vec_dot(pl_vec_sub(middle.point, sharp), normal) /
                       pl_vec_dot(pl_sample_inward(&middle), normal);
}

double pl_section_uneven_reach(const PlClaim *claim, const PlSkinSection *section, const GArray *bends) {
    const PlPart *part = claim->part;
    if (section->beyond == PL_NONE || section->count != 1 || pl_section_turn(section) >= PL_LEAST_HEM)
        return NAN;
    g_autoptr(GArray) entries = pl_wall_list_entries(part, section->beyond, bends);
    if (!entries)
        return NAN;
    double thickness = claim->reading->thickness;
    PlNode inside = pl_face_interior(part, section->beyond);
    PlHit behind = {.face = PL_NONE};
    pl_part_cast_ray(part, inside.point, pl_vec_negate(inside.normal), thickness / 2, 2 * thickness,
                     section->beyond, &behind);
    const int faces[] = {section->beyond, pl_claim_owns(claim, behind.face) ? behind.face : PL_NONE};
    PlReach reach = {NAN};
    for (int i = 0; i < 2 && faces[i] != PL_NONE; i++) {
        pl_reach_face(&reach, part, entries, faces[i]);
        PL_EACH_FACE_COEDGE(coedge, part, faces[i])
            if (leads_to_further_bend(claim, coedge))
                pl_reach_point(&reach, part, entries, next_sharp(claim, coedge));
    }
    return reach.length;
}
