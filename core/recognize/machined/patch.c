/* Patches: faces that inside corners hold together. Cutting one feature through another makes only outside
 * corners, so a patch is a feature or a piece of one; pieces are rejoined by the volume that they bound. */
#include "core/recognize/machined/families.h"

enum {
    MOST_PIECES = 32,      /* pieces of a surface that each one is tried against */
    MOST_CONVEX_FACES = 48 /* faces that are tested for bounding one convex volume */
};

static bool holds_together(const PlSurvey *survey, int coedge) {
    const PlLink *link = &survey->links[coedge];
    int face = survey->part->coedges[coedge].face;
    if (!pl_survey_is_free(survey, link->other) || link->foot)
        return false;
    if (link->sense != PL_EDGE_SMOOTH)
        return link->sense == PL_EDGE_CONCAVE;
    return (pl_survey_surface(survey, face)->hollow || pl_survey_surface(survey, link->other)->hollow) &&
           !pl_survey_is_stock(survey, face) && !pl_survey_is_stock(survey, link->other);
}

static int *join_corners(const PlSurvey *survey, bool *wanted) {
    const PlPart *part = survey->part;
    int *sets = pl_survey_new_sets(survey);
    PL_EACH_FACE(face, part) {
        wanted[face] = pl_survey_is_free(survey, face) && !pl_survey_is_stock(survey, face);
        if (wanted[face])
            PL_EACH_FACE_COEDGE(coedge, part, face)
                if (holds_together(survey, coedge))
                    pl_sets_join(sets, face, survey->links[coedge].other);
    }
    return sets;
}

GPtrArray *pl_find_patches(PlSurvey *survey) {
    g_autofree bool *wanted = g_new(bool, survey->part->n_faces);
    g_autofree int *sets = join_corners(survey, wanted);
    return pl_sets_list(sets, wanted, survey->part->n_faces);
}

/* Whether a face has an outside corner, where something could have cut it off. */
static bool is_cut_off(const PlSurvey *survey, int face) {
    PL_EACH_FACE_COEDGE(coedge, survey->part, face)
        if (survey->links[coedge].sense == PL_EDGE_CONVEX && pl_survey_is_outer(survey, coedge))
            return true;
    return false;
}

/* Whether the patches of two pieces of one surface bound the same removed volume. */
static bool bound_one_volume(const PlSurvey *survey, int a, const GArray *first, int b,
                             const GArray *second) {
    if (first->len + second->len > MOST_CONVEX_FACES && first->len > 1 && second->len > 1)
        return false;
    bool fits = first->len == 1 || second->len == 1 ||
                (pl_lie_in_front(survey, first, second) && pl_lie_in_front(survey, second, first));
    return fits && pl_is_in_sight(survey, a, b);
}

GPtrArray *pl_find_volumes(PlSurvey *survey) {
    const PlPart *part = survey->part;
    g_autofree bool *wanted = g_new(bool, part->n_faces);
    g_autofree int *sets = join_corners(survey, wanted);
    g_autoptr(GPtrArray) patches = pl_sets_list(sets, wanted, part->n_faces);
    g_autofree GArray **patch_of = g_new0(GArray *, part->n_faces);
    for (guint i = 0; i < patches->len; i++)
        patch_of[pl_list_at(g_ptr_array_index(patches, i), 0)] = g_ptr_array_index(patches, i);

    g_autofree bool *broken = g_new(bool, part->n_faces);
    PL_EACH_FACE(face, part)
        broken[face] =
            wanted[face] && is_cut_off(survey, face) &&
            (pl_survey_is(survey, face, PL_SURFACE_PLANE) || pl_survey_surface(survey, face)->hollow);

    PL_EACH_FACE(face, part) {
        int tried = 0;
        for (int piece = survey->next_piece[face]; broken[face] && piece != PL_NONE && tried++ < MOST_PIECES;
             piece = survey->next_piece[piece]) {
            int own = pl_sets_find(sets, face), other = pl_sets_find(sets, piece);
            if (!broken[piece] || own == other ||
                !bound_one_volume(survey, face, patch_of[own], piece, patch_of[other]))
                continue;
            g_array_append_vals(patch_of[MIN(own, other)], patch_of[MAX(own, other)]->data,
                                patch_of[MAX(own, other)]->len);
            pl_sets_join(sets, own, other);
        }
    }
    return pl_sets_list(sets, wanted, part->n_faces);
}
