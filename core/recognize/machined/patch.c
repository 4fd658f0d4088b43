/* Patches: faces that inside corners hold together. Cutting one feature through another makes only outside
 * corners, so a patch is a feature or a piece of one; pieces are rejoined by the volume that they bound. */
#include "core/recognize/machined/families.h"
#include "core/recognize/machined/nearest.h"

enum {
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
    PL_EACH_ID(face, survey->order) {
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
    return pl_survey_list_sets(survey, sets, wanted);
}

/* Whether a face has an outside corner, where something could have cut it off. */
static bool is_cut_off(const PlSurvey *survey, int face) {
    PL_EACH_FACE_COEDGE(coedge, survey->part, face)
        if (survey->links[coedge].sense == PL_EDGE_CONVEX && pl_survey_is_outer(survey, coedge))
            return true;
    return false;
}

/* Whether the faces round two pieces of one surface bound the same convex volume, with nothing in between. */
static bool bound_one_volume(const PlSurvey *survey, int a, const GArray *first, int b,
                             const GArray *second) {
    bool fits = first->len == 1 || second->len == 1 ||
                (MAX(first->len, second->len) <= MOST_CONVEX_FACES &&
                 pl_lie_in_front(survey, first, second) && pl_lie_in_front(survey, second, first));
    return fits && pl_is_in_sight(survey, a, b);
}

/* Tries each broken piece of a surface against the others that are nearest to it. */
static void join_pieces(const PlSurvey *survey, int first, const bool *broken, GArray **patch_of, int *sets) {
    g_autoptr(GArray) pieces = pl_id_list_new();
    g_autoptr(GArray) places = g_array_new(false, false, sizeof(PlVec3));
    for (int piece = first; piece != PL_NONE; piece = survey->next_piece[piece]) {
        if (broken[piece]) {
            pl_ids_add(pieces, piece);
            g_array_append_val(places, survey->part->faces[piece].centroid);
        }
    }
    if (pieces->len < 2)
        return;

    g_autoptr(PlBoxTree) tree = pl_places_new((const PlVec3 *)places->data, (int)places->len);
    for (int i = 0; i < (int)pieces->len; i++) {
        PlNearest near = {.places = (const PlVec3 *)places->data,
                          .skipped = i,
                          .wanted = PL_MOST_NEAREST,
                          .reach = INFINITY};
        pl_find_nearest(tree, near.places[i], &near);
        for (int j = 0; j < near.count; j++) {
            int a = pl_ids_get(pieces, i), b = pl_ids_get(pieces, near.found[j]);
            if (pl_sets_find(sets, a) != pl_sets_find(sets, b) &&
                bound_one_volume(survey, a, patch_of[a], b, patch_of[b]))
                pl_sets_join(sets, a, b);
        }
    }
}

GPtrArray *pl_find_volumes(PlSurvey *survey) {
    const PlPart *part = survey->part;
    g_autofree bool *wanted = g_new(bool, part->n_faces);
    g_autofree int *sets = join_corners(survey, wanted);
    g_autoptr(GPtrArray) patches = pl_survey_list_sets(survey, sets, wanted);
    g_autofree GArray **patch_of = g_new0(GArray *, part->n_faces);
    for (guint i = 0; i < patches->len; i++) {
        GArray *patch = g_ptr_array_index(patches, i);
        PL_EACH_ID(face, patch)
            patch_of[face] = patch;
    }

    g_autofree bool *broken = g_new(bool, part->n_faces);
    PL_EACH_ID(face, survey->order)
        broken[face] =
            wanted[face] && is_cut_off(survey, face) &&
            (pl_survey_is(survey, face, PL_SURFACE_PLANE) || pl_survey_surface(survey, face)->hollow);

    PL_EACH_ID(face, survey->order) {
        if (survey->surfaces[face] == face && survey->next_piece[face] != PL_NONE)
            join_pieces(survey, face, broken, patch_of, sets);
    }
    return pl_survey_list_sets(survey, sets, wanted);
}
