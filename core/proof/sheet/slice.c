#include "core/proof/sheet/slice.h"

/* Steps between the sections along a rim. They find the extremes of an angle round a nozzle to 0.05 degrees.
 */
#define N_STEPS 96

/* The least share of the sections that cross the same faces. */
static const double LEAST_AGREEING = 2.0 / 3;

/* A section has arrived at this share of the depth, on a face that is turned this far from the top. */
static const double ARRIVED_SHARE = 0.9, TURNED_AWAY = PL_RADIANS(150);

/* An angle is taken to change on beyond the last section for at most this many steps. */
static const double MOST_STEPS_ON = 4;

/* A hole takes up at most this many of the skin's edges: its bore, or the cones beside it too. */
static const int MOST_HOLE_EDGES = 3;

static bool is_bore(const PlPart *part, int face) {
    const PlSurface *surface = &part->faces[face].surface;
    return surface->hollow && (surface->kind == PL_SURFACE_CYLINDER || surface->kind == PL_SURFACE_CONE);
}

/* The coedge by which the edge goes on beyond a hole, one way or the other, or PL_NONE. */
static int cross_hole(const PlPart *part, int coedge, bool forward) {
    int at = coedge;
    for (int i = 0; i <= MOST_HOLE_EDGES; i++) {
        at = forward ? pl_coedge_next(part, at) : pl_coedge_previous(part, at);
        if (part->coedges[at].neighbour == part->coedges[coedge].neighbour) {
            PlSample end = pl_coedge_sample(part, coedge, forward ? -1 : 0),
                     start = pl_coedge_sample(part, at, forward ? 0 : -1);
            return i > 0 && pl_vec_dot(end.tangent, start.tangent) > 0 ? at : PL_NONE;
        }
        if (!is_bore(part, part->coedges[at].neighbour))
            break;
    }
    return PL_NONE;
}

static double gap_length(const PlPart *part, int before, int after) {
    PlSample end = pl_coedge_sample(part, before, -1), start = pl_coedge_sample(part, after, 0);
    return pl_sample_distance(&end, &start);
}

PlRim pl_rim_follow(const PlPart *part, int coedge) {
    const PlEdge *edge = pl_coedge_edge(part, coedge);
    PlRim rim = {coedge, coedge, edge->length, edge->vertices[0] == edge->vertices[1]};
    for (int next; !rim.closed && (next = cross_hole(part, rim.last, true)) != PL_NONE;) {
        rim.closed = next == rim.first;
        rim.length +=
            gap_length(part, rim.last, next) + (rim.closed ? 0 : pl_coedge_edge(part, next)->length);
        rim.last = rim.closed ? rim.last : next;
    }
    for (int before; !rim.closed && (before = cross_hole(part, rim.first, false)) != PL_NONE;
         rim.first = before)
        rim.length += gap_length(part, before, rim.first) + pl_coedge_edge(part, before)->length;
    return rim;
}

int pl_rim_next(const PlPart *part, const PlRim *rim, int coedge) {
    return coedge == rim->last ? PL_NONE : cross_hole(part, coedge, true);
}

/* On the arc that joins the edge's two ends at a hole. */
static PlSample over_gap(const PlPart *part, int before, int after, double share) {
    PlSample end = pl_coedge_sample(part, before, -1), start = pl_coedge_sample(part, after, 0);
    double bulge = pl_vec_distance(end.point, start.point) * share * (1 - share) / 2;
    return (PlSample){pl_vec_step(pl_vec_lerp(end.point, start.point, share),
                                  pl_vec_sub(end.tangent, start.tangent), bulge),
                      pl_vec_unit(pl_vec_lerp(end.tangent, start.tangent, share)),
                      {pl_vec_unit(pl_vec_lerp(end.normals[0], start.normals[0], share)),
                       pl_vec_unit(pl_vec_lerp(end.normals[1], start.normals[1], share))}};
}

PlSample pl_rim_at(const PlPart *part, const PlRim *rim, double along, int *coedge) {
    for (int at = rim->first;;) {
        double length = pl_coedge_edge(part, at)->length;
        int next = at == rim->last && !rim->closed ? PL_NONE : cross_hole(part, at, true);
        if (coedge)
            *coedge = along <= length || next == PL_NONE ? at : PL_NONE;
        if (along <= length || next == PL_NONE)
            return pl_coedge_sample_at(part, at, along / length);
        double gap = gap_length(part, at, next);
        if (along <= length + gap || at == rim->last)
            return over_gap(part, at, next, fmin((along - length) / gap, 1));
        along -= length + gap;
        at = next;
    }
}

/* Depths follow a skin that curves. */
static PlVec2 in_section(const PlSurface *skin, PlSample station, PlVec3 point) {
    PlVec3 offset = pl_vec_sub(point, station.point);
    return pl_vec2(pl_vec_dot(offset, pl_rim_outward(station)), skin->kind == PL_SURFACE_FREEFORM
                                                                    ? -pl_vec_dot(offset, station.normals[0])
                                                                    : -pl_surface_distance(skin, point));
}

static PlVec3 up_at(const PlSurface *skin, PlSample station, PlVec3 point) {
    return skin->kind == PL_SURFACE_FREEFORM ? station.normals[0] : pl_surface_normal(skin, point);
}

/* Along a straight edge a freeform face has its normals only at the ends, so its chord tells the angle. */
static void measure_level(const PlPart *part, const PlSample *start, const PlSample *end, PlVec3 up,
                          PlLevel *level) {
    PlCrossArc arc = pl_arc_measure(start, end);
    bool freeform = part->faces[level->face].surface.kind == PL_SURFACE_FREEFORM;
    bool straight = fabs(arc.turn) <=
                    fmax(freeform ? PL_CHORD_ANGLE : PL_STEADY_ANGLE, PL_PAIR_SLACK(part->angle_tolerance));
    PlVec3 chord = pl_vec_sub(end->point, start->point);
    level->radius = straight ? 0 : copysign(arc.radius, arc.turn);
    level->angle = straight && !freeform ? pl_vec_angle(start->normals[0], up)
                                         : atan2(fmax(-pl_vec_dot(chord, up), 0),
                                                 pl_vec_dot(chord, pl_vec_cross(up, start->tangent)));
}

static bool take_slice(const PlPart *part, int coedge, PlSample station, double depth, PlSection *section) {
    const PlSurface *skin = &part->faces[part->coedges[coedge].face].surface;
    *section = (PlSection){.plain = true};
    PlSample at = station;
    for (PlVec2 from = {0, 0}; section->n_levels < PL_MAX_LEVELS;) {
        PlSample start = {at.point, pl_vec_negate(station.tangent), {at.normals[1]}};
        PlLevel *level = &section->levels[section->n_levels++];
        *level = (PlLevel){part->coedges[coedge].neighbour, pl_coedge_twin(part, coedge), .from = from};
        coedge = level->lower = pl_face_cross(part, level->face, &start, &at);
        if (coedge == PL_NONE)
            return false;
        from = level->to = in_section(skin, station, at.point);
        if (level->to.y < level->from.y - PL_SHEET_SLACK(part->tolerance))
            return false;
        measure_level(part, &start, &at, up_at(skin, station, start.point), level);
        bool straight = level->radius == 0,
             convex = pl_coedge_edge(part, coedge)->convexity == PL_EDGE_CONVEX;
        section->plain &= straight && convex;
        if (from.y >= ARRIVED_SHARE * depth &&
            pl_vec_angle(at.normals[1], up_at(skin, station, at.point)) > TURNED_AWAY)
            return convex;
    }
    return false;
}

static const PlSection *section_of(const GArray *slices, guint i) {
    return &g_array_index(slices, PlSlice, i).section;
}

static bool cross_same_faces(const PlSection *a, const PlSection *b) {
    bool same = a->n_levels == b->n_levels;
    for (int i = 0; same && i < a->n_levels; i++)
        same = a->levels[i].face == b->levels[i].face;
    return same;
}

GArray *pl_rim_slice(const PlPart *part, const PlRim *rim, double depth) {
    g_autoptr(GArray) slices = g_array_new(false, false, sizeof(PlSlice));
    PlSection leader = {0};
    int tried = 0, lead = 0;
    for (int i = 0; i < N_STEPS + !rim->closed; i++) {
        /* A section at the very end would run along the next face. */
        double inset = fmin(PL_CLEAR_MARGIN(part->tolerance), rim->length / N_STEPS / 2);
        PlSlice slice = {CLAMP(rim->length * i / N_STEPS, inset, rim->length - inset)};
        int coedge;
        PlSample station = pl_rim_at(part, rim, slice.along, &coedge);
        tried += coedge != PL_NONE;
        if (coedge == PL_NONE || !take_slice(part, coedge, station, depth, &slice.section))
            continue;
        g_array_append_val(slices, slice);

        /* The faces of a majority are those that are left when unlike sections cancel each other. */
        if (lead == 0)
            leader = slice.section;
        lead += cross_same_faces(&leader, &slice.section) ? 1 : -1;
    }
    for (guint i = slices->len; i-- > 0;)
        if (!cross_same_faces(&leader, section_of(slices, i)))
            g_array_remove_index(slices, i);
    return slices->len >= fmax(LEAST_AGREEING * tried, 2) ? g_steal_pointer(&slices) : NULL;
}

/* A cut with the torch held still is square to a curved skin at one place only, and so is a drilled hole. */
static bool is_upright(const PlPart *part, const PlRim *rim, int face, PlRange range) {
    bool flat = part->faces[part->coedges[rim->first].face].surface.kind == PL_SURFACE_PLANE;
    bool prism = part->faces[face].surface.kind == PL_SURFACE_CYLINDER;
    return (!flat || prism) && range.low <= PL_PI / 2 + PL_LEAST_BEVEL &&
           range.high >= PL_PI / 2 - PL_LEAST_BEVEL;
}

/* A level's angle at one end of the rim, where a section would leave by the face's side. */
static double angle_at_end(const PlRim *rim, const GArray *slices, int level, int end) {
    const PlSlice *last = &g_array_index(slices, PlSlice, end ? slices->len - 1 : 0),
                  *before = last + (end ? -1 : 1);
    double steps = (end * rim->length - last->along) / (last->along - before->along),
           angle = last->section.levels[level].angle;
    return angle + fmin(steps, MOST_STEPS_ON) * (angle - before->section.levels[level].angle);
}

PlSection pl_slices_average(const PlPart *part, const PlRim *rim, const GArray *slices) {
    PlSection mean = *section_of(slices, slices->len / 2);
    for (int k = 0; k < mean.n_levels; k++) {
        PlLevel *level = &mean.levels[k];
        PlRange range = pl_range_empty();
        *level = (PlLevel){level->face, level->upper, level->lower, k > 0 ? level[-1].to : pl_vec2(0, 0)};
        for (guint i = 0; i < slices->len; i++) {
            const PlLevel *own = &section_of(slices, i)->levels[k];
            level->to = pl_vec2_add(level->to, pl_vec2_scale(own->to, 1.0 / slices->len));
            level->angle += own->angle / slices->len;
            level->radius += own->radius / slices->len;
            range = pl_range_add(range, own->angle);
        }
        for (int end = 0; end < 2 && !rim->closed; end++)
            range = pl_range_add(range, angle_at_end(rim, slices, k, end));
        level->upright = is_upright(part, rim, level->face, range);
        if (!level->upright &&
            pl_range_size(range) > fmax(PL_STEADY_ANGLE, PL_PAIR_SLACK(part->angle_tolerance)))
            level->range = range;
        mean.plain &= level->upright || range.low >= PL_PI / 2 - PL_LEAST_BEVEL ||
                      range.high <= PL_PI / 2 + PL_LEAST_BEVEL;
    }
    return mean;
}
