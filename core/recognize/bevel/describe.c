/* One bevel's parameters, its marks on the part and its cross-section. */
#include "core/base/i18n.h"
#include "core/feature/diagram.h"
#include "core/recognize/bevel/survey.h"

/* In thicknesses: how much plate the cross-section shows behind the bevel, and how far off its dimensions
 * stand. */
#define PLATE_SHOWN 0.9
#define DIMENSION_GAP 0.3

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
    pl_feature_set_numbers(feature, PL_PARAM_WIDTHS, widths, section->n_levels);
    pl_feature_set_numbers(feature, PL_PARAM_SLANT_HEIGHTS, slants, section->n_levels);
}

static void add_dimension(PlDiagram *diagram, PlVec2 from, PlVec2 to) {
    pl_diagram_add(diagram, PL_FIGURE_DIMENSION, (PlVec2[]){from, to}, 2)->value = pl_vec2_distance(from, to);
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
    pl_diagram_add(diagram, PL_FIGURE_SOLID, outline, count + 3);
    for (int i = 0; i < count; i++) {
        const PlLevel *level = &section->levels[i];
        PlVec2 from = outline[i], to = outline[i + 1];
        if (from.y - to.y > PL_LENGTH_TOLERANCE)
            add_dimension(diagram, pl_vec2(outermost + gap, from.y), pl_vec2(outermost + gap, to.y));
        if (!pl_level_faces_up(level) && !pl_level_faces_down(level))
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
    const PlEdge *edge = pl_coedge_edge(part, bevel->rim);
    for (int end = 0; end < 2 && edge->vertices[0] != edge->vertices[1]; end++)
        pl_feature_mark_note(feature, pl_coedge_sample(part, bevel->rim, -end).point,
                             notes[ends[end].type][ends[end].turn + 1]);
}

/* The place is on the blank's outline, midway through the plate, so another bevel angle does not move it. */
static void place(PlFeature *feature, const PlSheet *sheet, const PlBevel *bevel) {
    const PlEdge *edge = pl_coedge_edge(sheet->part, bevel->rim);
    PlVec2 at = {0, sheet->thickness / 2};
    for (int i = 0; i < bevel->section.n_levels; i++)
        at.x = MAX(at.x, bevel->section.levels[i].to.x);
    PlVec3 position = pl_section_point(bevel->station, at), up = bevel->station.normals[0];
    if (edge->vertices[0] != edge->vertices[1])
        pl_feature_place(feature, position, pl_rim_outward(bevel->station));
    else if (edge->curve.kind == PL_CURVE_CIRCLE)
        pl_feature_place(feature, pl_vec_step(edge->curve.origin, up, -at.y), up);
    else
        pl_feature_place(feature, sheet->part->faces[bevel->section.levels[0].face].centroid, up);
}

void pl_bevel_describe(PlFeature *feature, const PlSheet *sheet, const PlBevel *bevel) {
    const PlPart *part = sheet->part;
    const PlEdge *edge = pl_coedge_edge(part, bevel->rim);
    const PlSheetCut *cut = &sheet->cuts[sheet->faces[part->coedges[bevel->rim].neighbour].cut];
    set_levels(feature, &bevel->section);
    pl_feature_set_word(feature, PL_PARAM_LOOP, cut->kind == PL_CUT_OPENING ? PL_WORD_INNER : PL_WORD_OUTER);
    if (!bevel->at_vertex) {
        pl_feature_set_number(feature, PL_PARAM_LENGTH, edge->length);
        static const PlWord curves[] = {[PL_CURVE_LINE] = PL_WORD_LINE,
                                        [PL_CURVE_CIRCLE] = PL_WORD_CIRCLE,
                                        [PL_CURVE_SPLINE] = PL_WORD_SPLINE};
        pl_feature_set_word(feature, PL_PARAM_EDGE, curves[edge->curve.kind]);
    }
    if (!bevel->at_vertex && edge->curve.kind == PL_CURVE_LINE)
        pl_feature_mark(feature, PL_MARK_DISTANCE, PL_PARAM_LENGTH, part->vertices[edge->vertices[0]],
                        part->vertices[edge->vertices[1]]);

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
