/* The levels between the skins at one edge, and the shape that they make. */
#include "core/recognize/bevel/survey.h"

/* A level's angle may wander this much along its edge, and across it before it counts as curved. */
#define STEADY_ANGLE PL_RADIANS(1)
/* An edge below runs with the one above if their directions differ by less than this. */
#define ALONGSIDE_ANGLE PL_RADIANS(30)

/* The coedge's place nearest to a point. */
static PlSample nearest_on(const PlPart *part, int coedge, PlVec3 point) {
    const PlEdge *edge = pl_coedge_edge(part, coedge);
    const PlSample *samples = &part->samples[edge->samples.first];
    double best = INFINITY, best_along = 0, along = 0;
    for (int i = 1; i < edge->samples.count; i++) {
        PlVec3 foot = pl_segment_project(samples[i - 1].point, samples[i].point, point);
        if (pl_vec_distance(foot, point) < best) {
            best = pl_vec_distance(foot, point);
            best_along = along + pl_vec_distance(samples[i - 1].point, foot);
        }
        along += pl_sample_distance(&samples[i - 1], &samples[i]);
    }

    /* From the chord to the true curve. */
    double fraction = best_along / edge->length;
    for (int step = 0; step < 3 && edge->curve.kind != PL_CURVE_LINE; step++) {
        PlSample near = pl_edge_sample_at(part, part->coedges[coedge].edge, fraction);
        double slide = pl_vec_dot(pl_vec_sub(point, near.point), near.tangent);
        if (edge->curve.kind == PL_CURVE_CIRCLE)
            slide = edge->curve.radius * pl_vec_turn(pl_vec_sub(near.point, edge->curve.origin),
                                                     pl_vec_sub(point, edge->curve.origin), edge->curve.axis);
        fraction = CLAMP(fraction + slide / edge->length, 0, 1);
    }
    return pl_coedge_sample_at(part, coedge, part->coedges[coedge].reversed ? 1 - fraction : fraction);
}

/* The nearest coedge of the level's face that runs along with the skin's edge, and so not with the one above.
 */
static bool find_lower_edge(const PlPart *part, PlSample station, PlLevel *level, PlSample *found) {
    PlVec3 above = pl_section_point(station, level->from);
    double best = INFINITY;
    PL_EACH_COEDGE(coedge, part, part->coedges[level->upper].loop) {
        if (coedge == level->upper)
            continue;
        PlSample sample = nearest_on(part, coedge, above);
        double distance = pl_vec_distance(sample.point, above);
        if (distance < best && pl_vec_angle(sample.tangent, station.tangent) < ALONGSIDE_ANGLE &&
            fabs(pl_vec_dot(sample.tangent, station.normals[0])) < MAX(STEADY_ANGLE, part->angle_tolerance)) {
            best = distance;
            level->lower = coedge;
            *found = sample;
        }
    }
    return isfinite(best);
}

/* A face that goes all the way round has its lower edge in its other outer loop. */
static bool find_lower_ring(const PlPart *part, PlSample station, PlLevel *level, PlSample *found) {
    PlSpan loops = part->faces[level->face].loops;
    int own = part->coedges[level->upper].loop, other = loops.first + (own == loops.first);
    if (loops.count < 2 || part->loops[other].coedges.count != 1 || part->loops[own].coedges.count != 1)
        return false;
    level->lower = part->loops[other].coedges.first;
    *found = nearest_on(part, level->lower, pl_section_point(station, level->from));
    return fabs(pl_vec_dot(found->tangent, station.normals[0])) < MAX(STEADY_ANGLE, part->angle_tolerance);
}

static bool is_steady(const PlPart *part, int coedge) {
    const PlEdge *edge = pl_coedge_edge(part, coedge);
    PL_EACH_IN_SPAN(i, edge->samples)
        if (fabs(pl_vec_angle(part->samples[i].normals[0], part->samples[i].normals[1]) - fabs(edge->angle)) >
            MAX(STEADY_ANGLE, PL_PAIR_SLACK(part->angle_tolerance)))
            return false;
    return true;
}

/* Where the level ends, and its angle. Returns false if it is curved. */
static bool measure_level(const PlPart *part, PlSample station, PlSample lower, PlLevel *level) {
    PlVec3 offset = pl_vec_sub(lower.point, station.point);
    level->to = pl_vec2(pl_vec_dot(offset, pl_rim_outward(station)), -pl_vec_dot(offset, station.normals[0]));
    PlVec2 run = pl_vec2_sub(level->to, level->from);
    double slope = pl_vec_angle(lower.normals[0], station.normals[0]);
    level->angle = atan2(MAX(run.y, 0), run.x);
    if (fabs(level->angle - slope) > MAX(STEADY_ANGLE, PL_PAIR_SLACK(part->tolerance) / pl_vec2_length(run)))
        return false;

    /* The surface knows the angle better than the edges do, but a spline's normals are only sampled. */
    if (part->faces[level->face].surface.kind != PL_SURFACE_FREEFORM)
        level->angle = slope;
    return true;
}

bool pl_bevel_read_section(const PlSheet *sheet, int rim, PlBevel *bevel) {
    const PlPart *part = sheet->part;
    PlSample station = pl_coedge_sample_at(part, rim, 0.5);
    *bevel =
        (PlBevel){.section.plain = true, .rim = rim, .skin = part->coedges[rim].face, .station = station};
    PlSection *section = &bevel->section;
    if (pl_coedge_edge(part, rim)->convexity != PL_EDGE_CONVEX || !is_steady(part, rim))
        return false;

    bool sloped = false;
    PlVec2 from = {0, 0};
    int above = rim;
    while (sheet->faces[part->coedges[above].neighbour].skin == PL_SKIN_NONE) {
        if (section->n_levels == PL_MAX_LEVELS)
            return false;
        PlLevel *level = &section->levels[section->n_levels++];
        *level = (PlLevel){part->coedges[above].neighbour, pl_coedge_twin(part, above), PL_NONE, from};
        PlSample lower = {0};
        if (!find_lower_edge(part, station, level, &lower) && !find_lower_ring(part, station, level, &lower))
            return false;
        bool straight = measure_level(part, station, lower, level);
        if (level->to.y < from.y - part->tolerance || !is_steady(part, level->lower))
            return false;
        section->plain &= straight && pl_coedge_edge(part, level->lower)->convexity == PL_EDGE_CONVEX;
        sloped |= straight && level->to.y > from.y + part->tolerance &&
                  fabs(level->to.x - from.x) >
                      MAX(PL_LEAST_BEVEL_WIDTH - PL_LENGTH_TOLERANCE, PL_PAIR_SLACK(part->tolerance)) &&
                  (pl_level_faces_up(level) || pl_level_faces_down(level));
        from = level->to;
        above = level->lower;
    }

    /* The levels must add up to the sheet, and leave it at an edge. */
    return sloped && sheet->faces[part->coedges[above].neighbour].skin == PL_SKIN_BOTTOM &&
           pl_coedge_edge(part, above)->convexity == PL_EDGE_CONVEX &&
           fabs(from.y - sheet->thickness) <=
               MAX(PL_SHEET_SLACK(part->tolerance), PL_GAUGE_SHARE * sheet->thickness);
}

PlWord pl_section_shape(const PlSection *section) {
    static const struct {
        const char *facings;
        PlWord shape;
    } shapes[] = {{"u", PL_WORD_V},           {"d", PL_WORD_INVERTED_V}, {"us", PL_WORD_Y},
                  {"sd", PL_WORD_INVERTED_Y}, {"ud", PL_WORD_X},         {"usd", PL_WORD_K}};
    char facings[PL_MAX_LEVELS + 1] = "";
    for (int i = 0; i < section->n_levels; i++)
        facings[i] = pl_level_faces_up(&section->levels[i])     ? 'u'
                     : pl_level_faces_down(&section->levels[i]) ? 'd'
                                                                : 's';
    for (gsize i = 0; i < G_N_ELEMENTS(shapes) && section->plain; i++)
        if (g_str_equal(facings, shapes[i].facings))
            return shapes[i].shape;
    return PL_WORD_GENERIC;
}
