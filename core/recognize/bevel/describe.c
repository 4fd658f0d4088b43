/* One bevel's parameters, its marks on the part and its cross-section. */
#include "core/base/i18n.h"
#include "core/feature/diagram.h"
#include "core/feature/profile.h"
#include "core/recognize/bevel/survey.h"

/* In thicknesses: how much plate the cross-section shows behind the bevel, and how far off its dimensions
 * stand. */
#define PLATE_SHOWN 0.9
#define DIMENSION_GAP 0.3

/* Chords that a curved level is drawn with. */
#define ARC_STEPS 8

/* The least and the greatest angle of each level whose angle varies. */
static void set_ranges(PlFeature *feature, const PlSection *section) {
    double ends[2 * PL_MAX_LEVELS];
    int count = 0;
    for (const PlLevel *level = section->levels; level < section->levels + section->n_levels; level++) {
        if (pl_level_varies(level)) {
            ends[count++] = PL_DEGREES(level->range.low);
            ends[count++] = PL_DEGREES(level->range.high);
        }
    }
    if (count > 0)
        pl_feature_set_numbers(feature, PL_PARAM_ANGLE_RANGE, ends, count);
}

/* A hollow round that runs on from a sloping wall is the root of a J. Two such edges make a U. */
static void set_radii(PlFeature *feature, const PlPart *part, const PlSection *section) {
    double radii[PL_MAX_LEVELS];
    int n_curved = 0, n_roots = 0;
    for (int i = 0; i < section->n_levels; i++) {
        const PlLevel *level = &section->levels[i];
        radii[i] = fabs(level->radius);
        n_curved += level->radius != 0;
        n_roots += level->radius < 0 &&
                   pl_coedge_edge(part, pl_level_faces_up(level) ? level->upper : level->lower)->convexity ==
                       PL_EDGE_SMOOTH;
    }
    if (n_curved > 0)
        pl_feature_set_numbers(feature, PL_PARAM_RADII, radii, section->n_levels);
    if (n_roots > 0)
        pl_feature_set_word(feature, PL_PARAM_PREPARATION, n_roots > 1 ? PL_WORD_DOUBLE_J : PL_WORD_J);
}

static void set_levels(PlFeature *feature, const PlSection *section) {
    double heights[PL_MAX_LEVELS], widths[PL_MAX_LEVELS], slants[PL_MAX_LEVELS], angles[PL_MAX_LEVELS],
        leans[PL_MAX_LEVELS];
    for (int i = 0; i < section->n_levels; i++) {
        const PlLevel *level = &section->levels[i];
        heights[i] = level->to.y - level->from.y;
        widths[i] = fabs(level->to.x - level->from.x);
        slants[i] = pl_vec2_distance(level->from, level->to);
        angles[i] = PL_DEGREES(level->angle);
        leans[i] = fabs(90 - angles[i]);
    }
    pl_feature_set_word(feature, PL_PARAM_SHAPE, pl_section_shape(section));
    pl_feature_set_numbers(feature, PL_PARAM_HEIGHTS, heights, section->n_levels);
    pl_feature_set_numbers(feature, PL_PARAM_BEVEL_ANGLES, leans, section->n_levels);
    pl_feature_set_numbers(feature, PL_PARAM_ANGLES, angles, section->n_levels);
    set_ranges(feature, section);
    pl_feature_set_numbers(feature, PL_PARAM_WIDTHS, widths, section->n_levels);
    pl_feature_set_numbers(feature, PL_PARAM_SLANT_HEIGHTS, slants, section->n_levels);
}

static void add_dimension(PlDiagram *diagram, PlVec2 from, PlVec2 to) {
    pl_diagram_add(diagram, PL_FIGURE_DIMENSION, (PlVec2[]){from, to}, 2)->value = pl_vec2_distance(from, to);
}

/* The metal, with each curved level as chords. `corners` are the ends of the levels, then two behind them. */
static void add_solid(PlDiagram *diagram, const PlSection *section, const PlVec2 *corners) {
    PlVec2 points[PL_MAX_LEVELS * ARC_STEPS + 3];
    int count = 0;
    for (int i = 0; i < section->n_levels + 3; i++) {
        points[count++] = corners[i];
        double radius = i < section->n_levels ? section->levels[i].radius : 0;
        for (int step = 1; radius != 0 && step < ARC_STEPS; step++) {
            PlVec2 chord = pl_vec2_sub(corners[i + 1], corners[i]);
            double share = (double)step / ARC_STEPS, length = pl_vec2_length(chord),
                   aside = (share - 0.5) * length;
            double bulge = sqrt(fmax(radius * radius - aside * aside, 0)) -
                           sqrt(fmax(radius * radius - length * length / 4, 0));
            points[count++] =
                pl_vec2_add(pl_vec2_add(corners[i], pl_vec2_scale(chord, share)),
                            pl_vec2_scale(pl_vec2(-chord.y, chord.x), copysign(bulge, radius) / length));
        }
    }
    pl_diagram_add(diagram, PL_FIGURE_SOLID, points, count);
}

PlDiagram *pl_section_draw(const PlSection *section, double thickness) {
    PlVec2 outline[PL_MAX_LEVELS + 3] = {{0, 0}};
    double innermost = 0, outermost = 0, gap = DIMENSION_GAP * thickness;
    int count = section->n_levels;
    for (int i = 0; i < count; i++) {
        outline[i + 1] = pl_vec2(section->levels[i].to.x, -section->levels[i].to.y);
        innermost = MIN(innermost, outline[i + 1].x);
        outermost = MAX(outermost, outline[i + 1].x);
    }
    outline[count + 1] = pl_vec2(innermost - PLATE_SHOWN * thickness, outline[count].y);
    outline[count + 2] = pl_vec2(outline[count + 1].x, 0);

    PlDiagram *diagram = pl_diagram_new(N_("Cross-section"));
    add_solid(diagram, section, outline);
    for (int i = 0; i < count; i++) {
        const PlLevel *level = &section->levels[i];
        PlVec2 from = outline[i], to = outline[i + 1];
        if (from.y - to.y > PL_LENGTH_TOLERANCE)
            add_dimension(diagram, pl_vec2(outermost + gap, from.y), pl_vec2(outermost + gap, to.y));
        if (!pl_level_slopes(level) || level->radius != 0 || from.y - to.y <= PL_LENGTH_TOLERANCE)
            continue;
        PlVec2 label = {(from.x + to.x) / 2 - gap, (from.y + to.y) / 2};
        pl_diagram_add(diagram, PL_FIGURE_ANGLE, &label, 1)->value = fabs(90 - PL_DEGREES(level->angle));
        double y = i == 0 && (count > 1 || pl_level_faces_up(level)) ? gap / 2 : outline[count].y - gap / 2;
        if (i == 0 || i == count - 1)
            add_dimension(diagram, pl_vec2(from.x, y), pl_vec2(to.x, y));
    }
    return diagram;
}

static void set_ends(PlFeature *feature, const PlPart *part, const PlBevel *bevel) {
    static const PlWord types[] = {PL_WORD_ISOLATED, PL_WORD_DISSIMILAR, PL_WORD_TANGENTIAL,
                                   PL_WORD_NON_TANGENTIAL};
    static const PlWord corners[] = {PL_WORD_CONCAVE, PL_WORD_SMOOTH, PL_WORD_CONVEX};
    static const char *const notes[][3] = {
        {N_("Isolated end, concave"), N_("Isolated end"), N_("Isolated end")},
        {N_("Dissimilar end, concave"), N_("Dissimilar end"), N_("Dissimilar end")},
        {NULL, N_("Tangential end"), NULL},
        {N_("Concave corner"), NULL, N_("Convex corner")},
    };
    const PlBevelEnd *ends = bevel->ends;
    pl_feature_set_words(feature, PL_PARAM_ENDS, types[ends[0].type], types[ends[1].type]);
    if (bevel->at_vertex)
        return;
    pl_feature_set_words(feature, PL_PARAM_END_CORNERS, corners[ends[0].turn + 1], corners[ends[1].turn + 1]);
    for (int end = 0; end < 2 && !bevel->rim.closed; end++)
        pl_feature_mark_note(feature, pl_rim_at(part, &bevel->rim, end * bevel->rim.length, NULL).point,
                             notes[ends[end].type][ends[end].turn + 1]);
}

/* A full circle lies on its axis, which points up, or out of the end of a pipe. */
static void place_ring(PlFeature *feature, const PlCurve *circle, PlVec3 position, PlVec3 up,
                       PlVec3 outward) {
    double upward = pl_vec_dot(circle->axis, up), onward = pl_vec_dot(circle->axis, outward);
    pl_feature_place(feature, pl_axis_foot(circle->origin, circle->axis, position),
                     pl_vec_scale(circle->axis, copysign(1, fabs(upward) > fabs(onward) ? upward : onward)));
}

/* The mean of the skin's normals round an opening, or of the ways out of the end of a pipe. */
static PlVec3 mean_up(const PlPart *part, const PlRim *rim) {
    const int count = 64;
    PlVec3 up = {0, 0, 0}, outward = {0, 0, 0};
    for (int i = 0; i < count; i++) {
        PlSample sample = pl_rim_at(part, rim, rim->length * i / count, NULL);
        up = pl_vec_add(up, sample.normals[0]);
        outward = pl_vec_add(outward, pl_rim_outward(sample));
    }
    return pl_vec_unit(pl_vec_length(up) > pl_vec_length(outward) ? up : outward);
}

/* The edges where it leaves the skins, from the top: its rim, or the bases of its triangles. */
static void set_contour(PlFeature *feature, const PlPart *part, const PlBevel *bevel) {
    feature->contour = pl_profile_new();
    feature->contour->closed = bevel->rim.closed;
    for (int coedge = bevel->rim.first; coedge != PL_NONE; coedge = pl_rim_next(part, &bevel->rim, coedge))
        pl_profile_add_coedge(feature->contour, part, coedge);
    int below = bevel->section.levels[bevel->section.n_levels - 1].lower;
    if (bevel->at_vertex && below != PL_NONE && pl_coedge_twin(part, below) != bevel->rim.first)
        pl_profile_add_coedge(feature->contour, part, pl_coedge_twin(part, below));
}

/* The place is on the blank's outline, midway through the plate, so another bevel angle does not move it. */
static void place(PlFeature *feature, const PlSheet *sheet, const PlBevel *bevel) {
    const PlEdge *edge = pl_coedge_edge(sheet->part, bevel->rim.first);
    PlVec2 at = {0, sheet->thickness / 2};
    for (int i = 0; i < bevel->section.n_levels; i++)
        at.x = MAX(at.x, bevel->section.levels[i].to.x);
    PlVec3 position = pl_section_point(bevel->station, at), up = bevel->station.normals[0];
    if (!bevel->rim.closed)
        pl_feature_place(feature, position, pl_rim_outward(bevel->station));
    else if (edge->curve.kind == PL_CURVE_CIRCLE)
        place_ring(feature, &edge->curve, position, up, pl_rim_outward(bevel->station));
    else
        pl_feature_place(feature, sheet->part->faces[bevel->section.levels[0].face].centroid,
                         mean_up(sheet->part, &bevel->rim));
}

void pl_bevel_describe(PlFeature *feature, const PlSheet *sheet, const PlBevel *bevel) {
    const PlPart *part = sheet->part;
    const PlEdge *edge = pl_coedge_edge(part, bevel->rim.first);
    const PlSheetCut *cut = &sheet->cuts[sheet->faces[part->coedges[bevel->rim.first].neighbour].cut];
    set_levels(feature, &bevel->section);
    set_radii(feature, part, &bevel->section);
    set_contour(feature, part, bevel);
    pl_feature_set_word(feature, PL_PARAM_LOOP, cut->kind == PL_CUT_OPENING ? PL_WORD_INNER : PL_WORD_OUTER);
    if (!bevel->at_vertex) {
        pl_feature_set_number(feature, PL_PARAM_LENGTH, bevel->rim.length);
        static const PlWord curves[] = {[PL_CURVE_LINE] = PL_WORD_LINE,
                                        [PL_CURVE_CIRCLE] = PL_WORD_CIRCLE,
                                        [PL_CURVE_SPLINE] = PL_WORD_SPLINE};
        pl_feature_set_word(feature, PL_PARAM_EDGE, curves[edge->curve.kind]);
    }
    if (!bevel->at_vertex && edge->curve.kind == PL_CURVE_LINE)
        pl_feature_mark(feature, PL_MARK_DISTANCE, PL_PARAM_LENGTH,
                        part->vertices[pl_coedge_start(part, bevel->rim.first)],
                        part->vertices[pl_coedge_end(part, bevel->rim.last)]);

    /* An arc in the skin's plane is convex when its centre lies on the plate's side. An edge round a bend is
     * neither. */
    if (edge->curve.kind == PL_CURVE_CIRCLE &&
        pl_vec_parallel(edge->curve.axis, bevel->station.normals[0], PL_SMOOTH_ANGLE))
        pl_feature_set_flag(feature, PL_PARAM_CONVEX,
                            pl_vec_dot(pl_vec_sub(bevel->station.point, edge->curve.origin),
                                       pl_rim_outward(bevel->station)) > 0);
    set_ends(feature, part, bevel);
    place(feature, sheet, bevel);
    feature->diagram = pl_section_draw(&bevel->section, sheet->thickness);
}
