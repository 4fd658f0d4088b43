#include "core/recognize/machined/survey.h"

#include "core/base/order.h"
#include "core/proof/proof.h"

/* A fillet between drafted walls may be a cone as steep as the draft. A steeper one is a chamfer. */
static const double STEEPEST_BLEND_CONE = PL_JUST_OVER(PL_RADIANS(20));

int *pl_survey_new_sets(const PlSurvey *survey) {
    return pl_sets_new(survey->part->n_faces);
}

GPtrArray *pl_survey_list_sets(const PlSurvey *survey, int *sets, const bool *wanted) {
    GPtrArray *lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    g_autofree GArray **list_of = g_new0(GArray *, survey->part->n_faces);
    PL_EACH_ID(face, survey->order) {
        if (!wanted[face])
            continue;
        GArray **list = &list_of[pl_sets_find(sets, face)];
        if (!*list) {
            *list = pl_id_list_new();
            g_ptr_array_add(lists, *list);
        }
        pl_ids_add(*list, face);
    }
    return lists;
}

static int heavier_first(gconstpointer a, gconstpointer b, gpointer data) {
    const double *weights = data;
    return PL_ORDER(weights[*(const int *)b], weights[*(const int *)a]);
}

void pl_survey_sort(const PlSurvey *survey, GArray *faces) {
    g_array_sort_with_data(faces, heavier_first, survey->weights);
}

static bool is_slot_end(const PlSurvey *survey, int face, double side_radius) {
    return pl_survey_is(survey, face, PL_SURFACE_CYLINDER) && pl_survey_surface(survey, face)->hollow &&
           pl_survey_surface(survey, face)->radius < side_radius && !pl_blends_has(survey->blends, face);
}

/* Whether a candidate blend is really something else: a chamfer's turn round a corner, the side of a curved
 * slot next to its end, or a hollow that has no second support and stands on a floor. */
static bool is_own_wall(const PlSurvey *survey, int face) {
    const PlPart *part = survey->part;
    const PlBlendFace *blend = &survey->blends->faces[face];
    const PlSurface *surface = pl_survey_surface(survey, face);
    if (surface->kind == PL_SURFACE_CONE && surface->half_angle > STEEPEST_BLEND_CONE)
        return true;
    if (is_slot_end(survey, blend->supports[0], blend->radius) ||
        is_slot_end(survey, blend->supports[1], blend->radius))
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
    survey->insides = g_new0(PlNode, part->n_faces);
    survey->ringless = g_new0(PlVec3, part->n_faces);
    survey->votes = g_array_new(false, false, sizeof(PlVote));

    survey->passed = g_new(bool, part->n_faces);
    PL_EACH_FACE(face, part) {
        survey->passed[face] = pl_blends_has(blends, face) && !is_own_wall(survey, face);
        if (survey->passed[face])
            pl_reading_claim(reading, NULL, face, PL_CLASS_BLEND);
    }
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
    g_free(survey->insides);
    g_free(survey->ringless);
    g_free(survey->weights);
    g_array_unref(survey->order);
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

bool pl_survey_propose(PlSurvey *survey, PlFeature *feature, const GArray *faces) {
    PL_EACH_ID(face, faces)
        pl_reading_claim(survey->reading, feature, face, PL_CLASS_WALL);
    bool holds = pl_proposal_prove(survey->reading, feature->id);
    PL_EACH_ID(face, faces) {
        if (!holds && survey->passed[face])
            pl_reading_claim(survey->reading, NULL, face, PL_CLASS_BLEND);
        survey->passed[face] &= !holds;
    }
    return holds;
}

void pl_survey_set_aside(PlSurvey *survey, int first) {
    const PlFaceLabel *labels = survey->reading->faces;
    if (first == (int)survey->reading->features->len)
        return;
    for (int coedge = 0; coedge < survey->part->n_coedges; coedge++) {
        PlLink *link = &survey->links[coedge];
        if (labels[survey->part->coedges[coedge].face].feature >= first ||
            (link->other != PL_NONE && labels[link->other].feature >= first))
            link->other = PL_NONE;
    }
}
