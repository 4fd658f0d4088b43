/* The feet of bosses: concave edges round which a face passes on the outside. */
#include "core/recognize/machined/measure.h"

/* Walls at the edge of a face stand out of it when its outline goes at least this far round them. */
static const double LEAST_WRAP = PL_RADIANS(165);

/* The turn of a plane's outline from the start of one coedge to its end, and on into `next` unless PL_NONE.
 */
static double measure_turn(const PlPart *part, int coedge, int next, PlVec3 normal) {
    double turn = 0;
    for (int i = 1; i < pl_coedge_edge(part, coedge)->samples.count; i++)
        turn += pl_vec_turn(pl_coedge_sample(part, coedge, i - 1).tangent,
                            pl_coedge_sample(part, coedge, i).tangent, normal);
    if (next != PL_NONE)
        turn += pl_vec_turn(pl_coedge_sample(part, coedge, -1).tangent,
                            pl_coedge_sample(part, next, 0).tangent, normal);
    return turn;
}

static bool is_concave(const PlSurvey *survey, int coedge) {
    return survey->links[coedge].sense == PL_EDGE_CONCAVE;
}

/* Marks each run of concave edges on a plane's outer loop that wraps round material. */
static void mark_edge_bosses(PlSurvey *survey, int loop) {
    const PlPart *part = survey->part;
    PlVec3 normal = pl_survey_surface(survey, part->loops[loop].face)->axis;
    PL_EACH_COEDGE(start, part, loop) {
        if (!is_concave(survey, start) || is_concave(survey, pl_coedge_previous(part, start)))
            continue;
        double turn = 0;
        for (int coedge = start; is_concave(survey, coedge); coedge = pl_coedge_next(part, coedge)) {
            int next = pl_coedge_next(part, coedge);
            turn += measure_turn(part, coedge, is_concave(survey, next) ? next : PL_NONE, normal);
        }
        for (int coedge = start; turn <= -LEAST_WRAP && is_concave(survey, coedge);
             coedge = pl_coedge_next(part, coedge))
            survey->links[coedge].foot = true;
    }
}

/* Whether a wall is a whole outer diameter, or a bead, on a plane. */
static bool is_hub(const PlSurvey *survey, int wall, int floor) {
    bool round =
        pl_survey_is(survey, wall, PL_SURFACE_CYLINDER) || pl_survey_is(survey, wall, PL_SURFACE_TORUS);
    if (!round || !pl_survey_is(survey, floor, PL_SURFACE_PLANE))
        return false;
    const PlSurface *surface = pl_survey_surface(survey, wall);
    if (surface->hollow ||
        !pl_vec_parallel(surface->axis, pl_survey_surface(survey, floor)->axis, survey->square))
        return false;
    return pl_is_turned(survey, wall);
}

/* Whether the inside corner along a coedge runs on into another wall's, as round a recess beside a hub. */
static bool runs_on(const PlSurvey *survey, int coedge) {
    int beside[] = {pl_coedge_previous(survey->part, coedge), pl_coedge_next(survey->part, coedge)};
    for (int i = 0; i < 2; i++)
        if (is_concave(survey, beside[i]) && survey->links[beside[i]].other != survey->links[coedge].other)
            return true;
    return false;
}

/* A floor with a hollow wall is that of a cut: of a ring groove, perhaps, that something has broken open. */
static bool has_hollow_wall(const PlSurvey *survey, int loop) {
    PL_EACH_COEDGE(coedge, survey->part, loop)
        if (is_concave(survey, coedge) && survey->links[coedge].other != PL_NONE &&
            pl_survey_surface(survey, survey->links[coedge].other)->hollow)
            return true;
    return false;
}

static void mark_loop(PlSurvey *survey, int loop) {
    const PlPart *part = survey->part;
    int face = part->loops[loop].face;
    bool outer = part->loops[loop].outer, hubs = outer && !has_hollow_wall(survey, loop);
    PL_EACH_COEDGE(coedge, part, loop)
        survey->links[coedge].foot =
            is_concave(survey, coedge) && (!outer || (hubs && !runs_on(survey, coedge) &&
                                                      is_hub(survey, survey->links[coedge].other, face)));
    if (hubs && pl_survey_is(survey, face, PL_SURFACE_PLANE))
        mark_edge_bosses(survey, loop);
}

void pl_survey_find_feet(PlSurvey *survey) {
    const PlPart *part = survey->part;
    for (int loop = 0; loop < part->n_loops; loop++)
        mark_loop(survey, loop);

    /* The same links are feet when seen from what stands there. */
    g_autoptr(GHashTable) feet = g_hash_table_new(NULL, NULL);
    for (int pass = 0; pass < 2; pass++) {
        for (int coedge = 0; coedge < part->n_coedges; coedge++) {
            PlLink *link = &survey->links[coedge];
            gsize own = part->coedges[coedge].face + 1, other = link->other + 1;
            link->base = pass == 0 ? link->foot : link->base;
            if (pass == 0 && link->foot)
                g_hash_table_add(feet, GSIZE_TO_POINTER(own * (part->n_faces + 1) + other));
            if (pass == 1 && is_concave(survey, coedge))
                link->foot |=
                    g_hash_table_contains(feet, GSIZE_TO_POINTER(other * (part->n_faces + 1) + own));
        }
    }
}

void pl_survey_drop_feet(PlSurvey *survey, const GArray *feet) {
    PL_EACH_ID(foot, feet) {
        PlLink *link = &survey->links[foot];
        link->foot = link->base = false;
        if (link->other == PL_NONE)
            continue;
        PL_EACH_FACE_COEDGE(coedge, survey->part, link->other)
            if (survey->links[coedge].other == survey->part->coedges[foot].face &&
                !survey->links[coedge].base)
                survey->links[coedge].foot = false;
    }
}
