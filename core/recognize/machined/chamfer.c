/* Chamfers: chains of strips along the edge of one face. */
#include "core/recognize/machined/families.h"
#include "core/recognize/machined/strip.h"

static bool is_strip(const PlStrip *strips, int face) {
    return face != PL_NONE && strips[face].sides[0] != PL_NONE;
}

/* Whether two strips are one chamfer: of one size, and along the edge of one face. */
static bool run_on(const PlSurvey *survey, const PlStrip *a, const PlStrip *b) {
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 2; j++)
            if (survey->part->coedges[a->sides[i]].neighbour ==
                    survey->part->coedges[b->sides[j]].neighbour &&
                fabs(a->setbacks[i] - b->setbacks[j]) <= PL_OFFSET_SLACK(survey->part->tolerance))
                return true;
    return false;
}

/* Sets the longer setback, with the angle from the face that it is measured on. */
static void describe(PlFeature *chamfer, const PlSurvey *survey, const GArray *faces, const PlStrip *strip) {
    int side = strip->setbacks[1] > strip->setbacks[0];
    pl_feature_set_number(chamfer, PL_PARAM_WIDTH, strip->setbacks[side]);
    pl_feature_set_number(chamfer, PL_PARAM_ANGLE, PL_DEGREES(strip->turns[side]));
    pl_feature_set_flag(chamfer, PL_PARAM_CONVEX, strip->convex);
    pl_feature_mark(chamfer, PL_MARK_DISTANCE, PL_PARAM_WIDTH, strip->points[side], strip->corner);
    pl_feature_mark_angle(chamfer, PL_PARAM_ANGLE, strip->points[side], strip->corner, strip->points[!side]);

    /* Its place is the middle of its area, and its axis its mean normal. */
    PlVec3 centre = {0, 0, 0}, normal = {0, 0, 0};
    double area = 0;
    PL_EACH_ID(id, faces) {
        const PlFace *face = &survey->part->faces[id];
        bool turned_over = face->surface.kind == PL_SURFACE_CONE && !face->surface.hollow;
        centre = pl_vec_step(centre, face->centroid, face->area);
        normal = pl_vec_step(normal, face->surface.axis, turned_over ? -face->area : face->area);
        area += face->area;
    }
    pl_feature_place(chamfer, pl_vec_scale(centre, 1 / fmax(area, PL_TINY)),
                     pl_vec_length(normal) > area * survey->square ? pl_vec_unit(normal) : survey->main);
}

/* The face on the far side of a strip from the neighbour that `coedge` belongs to, or PL_NONE at its ends. */
static int look_past(const PlSurvey *survey, const PlStrip *strip, int coedge) {
    PlVec3 point = pl_link_middle(survey, coedge).point;
    int face = survey->part->coedges[coedge].face;
    for (int i = 0; i < 2; i++) {
        int near = survey->links[strip->sides[i]].other;
        const PlCurve *curve = &pl_coedge_edge(survey->part, strip->sides[i])->curve;
        if (near == face || pl_vec_distance(pl_curve_project(curve, point), point) <=
                                PL_OFFSET_SLACK(survey->part->tolerance))
            return survey->links[strip->sides[!i]].other;
    }
    return PL_NONE;
}

static void relink(PlSurvey *survey, const PlStrip *strips) {
    const PlPart *part = survey->part;
    for (int coedge = 0; coedge < part->n_coedges; coedge++) {
        PlLink *link = &survey->links[coedge];
        int chamfer = link->other;
        if (chamfer == PL_NONE || !survey->passed[chamfer] || survey->passed[part->coedges[coedge].face])
            continue;
        int far = is_strip(strips, chamfer) ? look_past(survey, &strips[chamfer], coedge) : PL_NONE;
        link->other = far != PL_NONE && !survey->passed[far] ? far : PL_NONE;
        if (far != PL_NONE) {
            link->via = chamfer;
            link->turn = strips[chamfer].turns[0] + strips[chamfer].turns[1];
        }
    }
    for (int coedge = 0; coedge < part->n_coedges; coedge++)
        if (survey->passed[part->coedges[coedge].face])
            survey->links[coedge].other = PL_NONE;
    pl_survey_find_feet(survey);
}

/* The strip that a facet belongs with, when it fills the corner where only strips meet. */
static int find_corner_owner(const PlSurvey *survey, const PlStrip *strips, int face) {
    const PlPart *part = survey->part;
    int owner = PL_NONE;
    if (part->faces[face].coedges.count != 3 || is_strip(strips, face))
        return PL_NONE;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        int other = part->coedges[coedge].neighbour;
        if (!is_strip(strips, other) || part->faces[other].area < part->faces[face].area ||
            pl_coedge_edge(part, coedge)->angle > PL_PI / 4 - PL_LEAST_CHAMFER_TURN / 2)
            return PL_NONE;
        owner = owner == PL_NONE || survey->weights[other] > survey->weights[owner] ? other : owner;
    }
    return owner;
}

/* Whether another piece of a strip's surface could lie along the same edge, across a cut. */
static bool is_same_edge(const PlSurvey *survey, const PlStrip *strip, int face, int piece) {
    if (!strip->convex || !pl_survey_is(survey, face, PL_SURFACE_PLANE))
        return strip->convex;
    PlVec3 across = pl_vec_unit(pl_vec_sub(strip->points[1], strip->points[0]));
    PlRange reach = pl_face_reach(survey->part, piece, across);
    double width = pl_vec_distance(strip->points[0], strip->points[1]),
           start = pl_vec_dot(strip->points[0], across);
    return reach.high > start - width && reach.low < start + 2 * width;
}

/* Whether a face is a narrow bevel by its proportions alone, as where a chamfer follows a free curve. */
static bool is_bevelled(const PlSurvey *survey, int face, double width) {
    double bevelled = 0, whole = 0;
    PL_EACH_FACE_COEDGE(coedge, survey->part, face) {
        const PlLink *link = &survey->links[coedge];
        double length = pl_coedge_edge(survey->part, coedge)->length;
        whole += length;
        if (link->sense == PL_EDGE_CONVEX && link->turn >= PL_LEAST_CHAMFER_TURN &&
            link->turn <= PL_PI / 2 - PL_LEAST_CHAMFER_TURN)
            bevelled += length;
    }
    return bevelled > whole / 2 && survey->part->faces[face].area <= width * bevelled * 0.75;
}

/* Carries each chain on through the faces at its ends that are no plain strips. */
static void extend_chains(const PlSurvey *survey, const PlStrip *strips, int *sets, bool *found) {
    const PlPart *part = survey->part;
    g_autoptr(GArray) ends = pl_id_list_new();
    g_autofree double *widths = g_new0(double, part->n_faces);
    PL_EACH_ID(face, survey->order) {
        if (is_strip(strips, face) && strips[face].convex) {
            widths[face] = pl_vec_distance(strips[face].points[0], strips[face].points[1]);
            pl_ids_add(ends, face);
        }
    }
    PL_EACH_ID(face, ends) {
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int next = part->coedges[coedge].neighbour;
            const PlEdge *edge = pl_coedge_edge(part, coedge);
            bool across = edge->length <= 2 * widths[face] &&
                          !(is_strip(strips, face) &&
                            (coedge == strips[face].sides[0] || coedge == strips[face].sides[1]));
            if (!across || !pl_survey_is_free(survey, next) || found[next] ||
                !is_bevelled(survey, next, widths[face]) ||
                (pl_survey_is(survey, next, PL_SURFACE_PLANE) && edge->convexity != PL_EDGE_SMOOTH))
                continue;
            found[next] = true;
            widths[next] = widths[face];
            pl_sets_join(sets, face, next);
            pl_ids_add(ends, next);
        }
    }
}

static void join_strips(const PlSurvey *survey, const PlStrip *strips, int *sets, bool *found) {
    const PlPart *part = survey->part;
    PL_EACH_ID(face, survey->order) {
        int owner = pl_survey_is_free(survey, face) ? find_corner_owner(survey, strips, face) : PL_NONE;
        found[face] = is_strip(strips, face) || owner != PL_NONE;
        if (owner != PL_NONE)
            pl_sets_join(sets, face, owner);
        if (!is_strip(strips, face))
            continue;
        PL_EACH_FACE_COEDGE(coedge, part, face) {
            int other = part->coedges[coedge].neighbour;
            if (is_strip(strips, other) && run_on(survey, &strips[face], &strips[other]))
                pl_sets_join(sets, face, other);
        }
    }

    /* Every piece of a chamfer that a cut has crossed belongs to it, whatever its own neighbours are. */
    PL_EACH_ID(first, survey->order) {
        int strip = PL_NONE;
        if (survey->surfaces[first] != first)
            continue;
        for (int piece = first; piece != PL_NONE; piece = survey->next_piece[piece])
            strip = strip == PL_NONE && is_strip(strips, piece) ? piece : strip;
        for (int piece = first; strip != PL_NONE && piece != PL_NONE; piece = survey->next_piece[piece]) {
            if (piece != strip && pl_survey_is_free(survey, piece) &&
                (found[piece] || !pl_survey_has_corner(survey, piece)) &&
                is_same_edge(survey, &strips[strip], strip, piece)) {
                found[piece] = true;
                pl_sets_join(sets, strip, piece);
            }
        }
    }
}

void pl_add_chamfers(PlSurvey *survey) {
    const PlPart *part = survey->part;
    g_autofree PlStrip *strips = g_new(PlStrip, part->n_faces);
    PL_EACH_ID(face, survey->order) {
        bool possible =
            pl_survey_is_free(survey, face) && !pl_survey_is_stock(survey, face) &&
            (pl_survey_is(survey, face, PL_SURFACE_PLANE) || pl_survey_is(survey, face, PL_SURFACE_CONE));
        strips[face] = possible ? pl_find_strip(survey, face) : (PlStrip){.sides = {PL_NONE, PL_NONE}};
    }

    g_autofree int *sets = pl_survey_new_sets(survey);
    g_autofree bool *found = g_new0(bool, part->n_faces);
    join_strips(survey, strips, sets, found);
    extend_chains(survey, strips, sets, found);

    g_autoptr(GPtrArray) chains = pl_survey_list_sets(survey, sets, found);
    for (guint i = 0; i < chains->len; i++) {
        const GArray *chain = g_ptr_array_index(chains, i);
        PlFeature *chamfer = pl_reading_add(survey->reading, PL_FEATURE_CHAMFER, PL_NONE);
        int largest = PL_NONE;
        PL_EACH_ID(face, chain) {
            pl_reading_claim(survey->reading, chamfer, face, PL_CLASS_CHAMFER);
            largest = largest == PL_NONE && is_strip(strips, face) ? face : largest;
        }
        describe(chamfer, survey, chain, &strips[largest]);
        if (pl_proposal_prove(survey->reading, chamfer->id))
            PL_EACH_ID(face, chain)
                survey->passed[face] = true;
    }
    relink(survey, strips);
}

void pl_add_bare_chamfers(PlSurvey *survey) {
    PL_EACH_ID(face, survey->order) {
        PlStrip strip;
        if (!pl_survey_is_free(survey, face) || !pl_survey_is(survey, face, PL_SURFACE_PLANE) ||
            pl_survey_has_corner(survey, face) || !pl_find_bare_strip(survey, face, &strip))
            continue;
        g_autoptr(GArray) pieces = pl_id_list_new();
        for (int piece = face; piece != PL_NONE; piece = survey->next_piece[piece])
            pl_ids_add(pieces, piece);
        PlFeature *chamfer = pl_reading_add(survey->reading, PL_FEATURE_CHAMFER, PL_NONE);
        pl_survey_claim(survey, chamfer, pieces, PL_CLASS_CHAMFER);
        describe(chamfer, survey, pieces, &strip);
        pl_proposal_prove(survey->reading, chamfer->id);
    }
}
