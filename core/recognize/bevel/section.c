/* The levels between the skins at one edge, and the shape that they make. */
#include "core/recognize/bevel/survey.h"

/* Millimetres. Thinner sheet is welded with square edges, and one that twists there was only trimmed after
 * bending. So was one that never leans as far as the second of these. */
static const double THINNEST_VARYING = 3, LEAST_VARYING_WIDTH = 1;

/* An edge below runs with the one above if their directions differ by less than this. */
#define ALONGSIDE_ANGLE PL_RADIANS(30)

/* The nearest coedge of the level's face that runs along with the skin's edge, and so not with the one above.
 */
static bool find_lower_edge(const PlPart *part, PlSample station, PlLevel *level, PlSample *found) {
    PlVec3 above = pl_section_point(station, level->from);
    double best = INFINITY;
    PL_EACH_COEDGE(coedge, part, part->coedges[level->upper].loop) {
        if (coedge == level->upper)
            continue;
        PlSample sample = pl_coedge_nearest(part, coedge, above);
        double distance = pl_vec_distance(sample.point, above);
        if (distance < best && pl_vec_angle(sample.tangent, station.tangent) < ALONGSIDE_ANGLE &&
            fabs(pl_vec_dot(sample.tangent, station.normals[0])) <
                MAX(PL_STEADY_ANGLE, part->angle_tolerance)) {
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
    *found = pl_coedge_nearest(part, level->lower, pl_section_point(station, level->from));
    return fabs(pl_vec_dot(found->tangent, station.normals[0])) < MAX(PL_STEADY_ANGLE, part->angle_tolerance);
}

static bool is_steady(const PlPart *part, int coedge) {
    const PlEdge *edge = pl_coedge_edge(part, coedge);
    PL_EACH_IN_SPAN(i, edge->samples)
        if (fabs(pl_vec_angle(part->samples[i].normals[0], part->samples[i].normals[1]) - fabs(edge->angle)) >
            MAX(PL_STEADY_ANGLE, PL_PAIR_SLACK(part->angle_tolerance)))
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
    if (fabs(level->angle - slope) >
        MAX(PL_STEADY_ANGLE, PL_PAIR_SLACK(part->tolerance) / pl_vec2_length(run))) {
        level->radius = pl_vec2_length(run) / (2 * sin(slope - level->angle));
        return false;
    }

    /* The surface knows the angle better than the edges do, but a spline's normals are only sampled. */
    if (part->faces[level->face].surface.kind != PL_SURFACE_FREEFORM)
        level->angle = slope;
    return true;
}

/* Whether the levels add up to the sheet, and leave it at an edge. */
static bool crosses_sheet(const PlSheet *sheet, const PlSection *section) {
    const PlPart *part = sheet->part;
    const PlLevel *last = &section->levels[section->n_levels - 1];
    return sheet->faces[part->coedges[last->lower].neighbour].skin == PL_SKIN_BOTTOM &&
           pl_coedge_edge(part, last->lower)->convexity == PL_EDGE_CONVEX &&
           fabs(last->to.y - sheet->thickness) <=
               MAX(PL_SHEET_SLACK(part->tolerance), PL_GAUGE_SHARE * sheet->thickness);
}

/* Whether a straight level leans by more than this width. */
static bool has_slope(const PlPart *part, const PlSection *section, const PlSection *kinds, double least) {
    for (int i = 0; i < section->n_levels; i++) {
        const PlLevel *level = &section->levels[i];
        if (level->radius == 0 && pl_level_slopes(&kinds->levels[i]) &&
            level->to.y > level->from.y + part->tolerance &&
            fabs(level->to.x - level->from.x) >
                MAX(least - PL_LENGTH_TOLERANCE, PL_PAIR_SLACK(part->tolerance)))
            return true;
    }
    return false;
}

/* The section at the middle of one coedge. False if it changes along that. */
static bool read_steady(const PlSheet *sheet, int rim, PlSection *section) {
    const PlPart *part = sheet->part;
    PlSample station = pl_coedge_sample_at(part, rim, 0.5);
    *section = (PlSection){.plain = true};
    if (!is_steady(part, rim))
        return false;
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
        from = level->to;
        above = level->lower;
    }
    return crosses_sheet(sheet, section);
}

/* A flat triangle on a corner is a vertex bevel. */
static bool has_triangle(const PlPart *part, const PlSection *section) {
    for (int i = 0; i < section->n_levels; i++) {
        const PlFace *face = &part->faces[section->levels[i].face];
        if (face->coedges.count == 3 && face->surface.kind == PL_SURFACE_PLANE)
            return true;
    }
    return false;
}

static bool read_varying(const PlSheet *sheet, PlBevel *bevel) {
    const PlPart *part = sheet->part;
    g_autoptr(GArray) slices = sheet->thickness > THINNEST_VARYING - part->tolerance
                                   ? pl_rim_slice(part, &bevel->rim, sheet->thickness)
                                   : NULL;
    if (!slices)
        return false;
    bevel->section = pl_slices_average(part, &bevel->rim, slices);
    bool sloped = false;
    for (guint i = 0; i < slices->len; i++)
        sloped |=
            has_slope(part, &g_array_index(slices, PlSlice, i).section, &bevel->section, LEAST_VARYING_WIDTH);
    if (!sloped || has_triangle(part, &bevel->section) || !crosses_sheet(sheet, &bevel->section))
        return false;
    bevel->slices = g_steal_pointer(&slices);
    return true;
}

bool pl_bevel_read_section(const PlSheet *sheet, PlRim rim, PlBevel *bevel) {
    const PlPart *part = sheet->part;
    *bevel = (PlBevel){.rim = rim,
                       .skin = part->coedges[rim.first].face,
                       .station = pl_rim_at(part, &rim, rim.length / 2, NULL)};
    bool steady = true;
    for (int coedge = rim.first; coedge != PL_NONE; coedge = pl_rim_next(part, &rim, coedge)) {
        if (pl_coedge_edge(part, coedge)->convexity != PL_EDGE_CONVEX)
            return false;
        steady &= fabs(pl_coedge_edge(part, coedge)->angle - pl_coedge_edge(part, rim.first)->angle) <=
                  PL_STEADY_ANGLE;
    }
    if (steady && read_steady(sheet, rim.first, &bevel->section))
        return has_slope(part, &bevel->section, &bevel->section, PL_LEAST_BEVEL_WIDTH);
    return read_varying(sheet, bevel);
}

const PlSection *pl_bevel_end_section(const PlBevel *bevel, int end) {
    return bevel->slices ? &g_array_index(bevel->slices, PlSlice, end ? bevel->slices->len - 1 : 0).section
                         : &bevel->section;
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
