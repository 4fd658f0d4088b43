#include "core/recognize/machined/survey.h"

int *pl_survey_new_sets(const PlSurvey *survey) {
    return pl_sets_new(survey->part->n_faces);
}

GPtrArray *pl_sets_list(int *sets, const bool *wanted, int count) {
    GPtrArray *lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autofree GArray **list_of = g_new0(GArray *, count);
    for (int id = 0; id < count; id++) {
        if (!wanted[id])
            continue;
        GArray **list = &list_of[pl_sets_find(sets, id)];
        if (!*list) {
            *list = pl_id_list_new();
            g_ptr_array_add(lists, *list);
        }
        pl_ids_add(*list, id);
    }
    return lists;
}

static bool is_tighter_hollow(const PlSurvey *survey, int face, double radius) {
    return pl_survey_is(survey, face, PL_SURFACE_CYLINDER) && pl_survey_surface(survey, face)->hollow &&
           pl_survey_surface(survey, face)->radius < radius;
}

/* Whether a candidate blend is really the wall of a cut: the side of a curved slot between its two ends, or a
 * hollow that has no second support and stands on a floor. */
static bool is_own_wall(const PlSurvey *survey, int face) {
    const PlPart *part = survey->part;
    const PlBlendFace *blend = &survey->blends->faces[face];
    const PlSurface *surface = pl_survey_surface(survey, face);
    if (is_tighter_hollow(survey, blend->supports[0], blend->radius) &&
        is_tighter_hollow(survey, blend->supports[1], blend->radius))
        return true;
    if (!blend->cliff || blend->convex || surface->kind != PL_SURFACE_CYLINDER)
        return false;
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        int floor = part->coedges[coedge].neighbour;
        if (pl_coedge_edge(part, coedge)->convexity == PL_EDGE_CONCAVE &&
            pl_survey_is(survey, floor, PL_SURFACE_PLANE) &&
            pl_vec_parallel(pl_survey_surface(survey, floor)->axis, surface->axis, survey->square))
            return true;
    }
    return false;
}

static PlLink link_across(const PlSurvey *survey, int coedge) {
    const PlEdge *edge = pl_coedge_edge(survey->part, coedge);
    int face = survey->part->coedges[coedge].face, neighbour = survey->part->coedges[coedge].neighbour;
    PlLink link = {neighbour, PL_NONE, edge->convexity, fabs(edge->angle), false};
    if (survey->passed[face] || neighbour == face)
        link.other = PL_NONE;
    if (link.other == PL_NONE || !survey->passed[neighbour])
        return link;

    const PlBlendFace *blend = &survey->blends->faces[neighbour];
    int far = pl_blends_look_past(survey->blends, coedge);
    link.other = far == PL_NONE || far == face || survey->passed[far] || blend->cliff ? PL_NONE : far;
    if (far != PL_NONE || edge->convexity == PL_EDGE_SMOOTH) {
        link.via = neighbour;
        link.sense = blend->convex ? PL_EDGE_CONVEX : PL_EDGE_CONCAVE;
        link.turn = blend->turn;
    }
    return link;
}

PlSurvey *pl_survey_new(PlReading *reading, const PlBlends *blends) {
    const PlPart *part = reading->part;
    PlSurvey *survey = g_new0(PlSurvey, 1);
    survey->reading = reading;
    survey->part = part;
    survey->blends = blends;
    survey->square = PL_PAIR_SLACK(part->angle_tolerance);
    survey->ringless = g_new0(PlVec3, part->n_faces);
    survey->votes = g_array_new(false, false, sizeof(PlVote));

    survey->passed = g_new(bool, part->n_faces);
    PL_EACH_FACE(face, part)
        survey->passed[face] = pl_blends_has(blends, face) && !is_own_wall(survey, face);
    survey->links = g_new(PlLink, part->n_coedges);
    for (int coedge = 0; coedge < part->n_coedges; coedge++)
        survey->links[coedge] = link_across(survey, coedge);

    pl_survey_find_feet(survey);
    pl_survey_find_stock(survey);
    pl_survey_find_pieces(survey);
    return survey;
}

void pl_survey_free(PlSurvey *survey) {
    g_free(survey->links);
    g_free(survey->passed);
    g_free(survey->surfaces);
    g_free(survey->next_piece);
    g_free(survey->ringless);
    g_array_unref(survey->votes);
    g_free(survey);
}

bool pl_survey_has_corner(const PlSurvey *survey, int face) {
    PL_EACH_FACE_COEDGE(coedge, survey->part, face)
        if (pl_survey_is_corner(survey, coedge))
            return true;
    return false;
}

void pl_survey_claim(PlSurvey *survey, const PlFeature *feature, const GArray *faces,
                     PlFaceClass face_class) {
    PL_EACH_ID(face, faces)
        if (pl_survey_is_free(survey, face))
            pl_reading_claim(survey->reading, feature, face, face_class);
}
