/* Tube and extrusion: a part that keeps one section from end to end, but for holes, notches and mitres. */
#include "core/recognize/turned/turned.h"

/* A bar is at least this many times as long as it is wide. */
static const double SHORTEST_BAR = PL_JUST_UNDER(3);

/* The share of the area, less the sawn ends, that belongs to the section. */
static const double SECTION_SHARE = 0.9;

/* Whether a face runs along the bar, on a surface that reaches both ends, with no wall standing across it. */
static bool is_in_section(const PlSurvey *survey, int face, double mitre) {
    const PlPart *part = survey->part;
    PlVec3 axis = survey->stock.axes[0];
    if (!pl_runs_along(survey, face, axis, survey->square))
        return false;
    PL_EACH_FACE_COEDGE(coedge, part, face)
        if (survey->links[coedge].sense == PL_EDGE_CONCAVE && pl_coedge_rise(part, coedge, axis) == 0)
            return false;
    PlRange reach = pl_face_reach(part, face, axis);
    for (int piece = survey->surfaces[face];
         piece != PL_NONE && pl_range_size(reach) < pl_block_size(&survey->stock, 0) - 2 * mitre;
         piece = survey->next_piece[piece])
        reach = pl_range_union(reach, pl_face_reach(part, piece, axis));
    return reach.low <= survey->stock.low[0] + mitre && reach.high >= survey->stock.high[0] - mitre;
}

/* The faces of the section, or NULL if too much else is done to the part. */
static GArray *list_section(const PlSurvey *survey) {
    const PlBlock *stock = &survey->stock;
    double mitre = fmin(pl_block_size(stock, 1), pl_block_size(stock, 0) / 3) +
                   PL_SIZE_SLACK(survey->part->tolerance),
           section = 0, other = 0;
    g_autoptr(GArray) faces = pl_id_list_new();
    PL_EACH_ID(face, survey->order) {
        const PlFace *shape = &survey->part->faces[face];
        if (is_in_section(survey, face, mitre)) {
            pl_ids_add(faces, face);
            section += shape->area;
            continue;
        }
        PlRange reach = pl_face_reach(survey->part, face, stock->axes[0]);
        bool sawn = shape->surface.kind == PL_SURFACE_PLANE && !pl_survey_has_corner(survey, face) &&
                    pl_range_size(reach) <= mitre &&
                    (reach.low < stock->low[0] + mitre / 8 || reach.high > stock->high[0] - mitre / 8);
        other += sawn ? 0 : shape->area;
        if (other > (1 - SECTION_SHARE) * survey->part->area)
            return NULL;
    }
    return section >= SECTION_SHARE * (section + other) ? g_steal_pointer(&faces) : NULL;
}

static void name_round(const PlSurvey *survey, const GArray *surfaces, PlBar *bar) {
    const PlSurface *outer = pl_survey_surface(survey, pl_ids_get(surfaces, 0)),
                    *inner = pl_survey_surface(survey, pl_ids_get(surfaces, surfaces->len - 1));
    if (surfaces->len > 2 || outer->kind != PL_SURFACE_CYLINDER || outer->hollow ||
        fabs(2 * outer->radius - bar->height) > PL_SIZE_SLACK(survey->part->tolerance))
        return;
    if (surfaces->len == 1) {
        bar->shape = PL_WORD_ROUND;
    } else if (inner->hollow && pl_is_coaxial(survey, pl_ids_get(surfaces, 1), outer)) {
        bar->shape = PL_WORD_ROUND_TUBE;
        bar->wall = outer->radius - inner->radius;
    }
}

/* Four sides, four more a wall's thickness inside them or none, and nothing else but rounds in the corners.
 */
static void name_rectangular(const PlSurvey *survey, const GArray *surfaces, PlBar *bar) {
    const PlBlock *stock = &survey->stock;
    int outer = 0, inner = 0;
    PlRange walls = pl_range_empty();
    PL_EACH_ID(face, surfaces) {
        const PlFace *side = &survey->part->faces[face];
        if (survey->passed[face])
            continue;
        if (side->surface.kind != PL_SURFACE_PLANE || !pl_survey_is_aligned(survey, side->surface.axis))
            return;
        if (pl_survey_is_stock(survey, face)) {
            outer++;
            continue;
        }
        int across = pl_vec_parallel(side->surface.axis, stock->axes[1], survey->square) ? 1 : 2;
        double at = pl_vec_dot(side->centroid, stock->axes[across]);
        walls = pl_range_add(walls, pl_vec_dot(side->surface.axis, stock->axes[across]) > 0
                                        ? at - stock->low[across]
                                        : stock->high[across] - at);
        inner++;
    }
    if (outer == 4 && inner == 0)
        bar->shape = PL_WORD_RECTANGULAR;
    if (outer == 4 && inner == 4 && pl_range_size(walls) <= PL_SIZE_SLACK(survey->part->tolerance)) {
        bar->shape = PL_WORD_RECTANGULAR_TUBE;
        bar->wall = (walls.low + walls.high) / 2;
    }
}

PlBar pl_find_bar(const PlSurvey *survey) {
    const PlBlock *stock = &survey->stock;
    PlBar bar = {PL_WORD_OTHER, pl_block_size(stock, 1), pl_block_size(stock, 2), 0, pl_block_size(stock, 0)};
    g_autoptr(GArray) faces = list_section(survey);
    if (!faces || faces->len == 0)
        return (PlBar){PL_NO_WORD};
    g_autoptr(GArray) surfaces = pl_list_surfaces(survey, faces);
    name_round(survey, surfaces, &bar);
    name_rectangular(survey, surfaces, &bar);

    /* Rectangular tube is made in no other way, so a shorter piece of it counts too. */
    return bar.length >= SHORTEST_BAR * bar.width || bar.shape == PL_WORD_RECTANGULAR_TUBE
               ? bar
               : (PlBar){PL_NO_WORD};
}
