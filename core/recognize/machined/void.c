/* Sealed voids: shells inside the part. Nothing can be cut there, so no other rule may read their faces. */
#include "core/recognize/machined/families.h"

/* Negative for a shell round air. */
static double enclosed_volume(const PlPart *part, const GArray *shell) {
    PlVec3 origin = part->faces[pl_ids_get(shell, 0)].centroid;
    double volume = 0;
    PL_EACH_ID(face, shell) {
        PL_EACH_TRIANGLE(triangle, part, face) {
            PlVec3 corners[3];
            for (int i = 0; i < 3; i++)
                corners[i] = pl_vec_sub(part->nodes[part->triangles[triangle].nodes[i]].point, origin);
            volume += pl_vec_dot(corners[0], pl_vec_cross(corners[1], corners[2])) / 6;
        }
    }
    return volume;
}

static PlBlock fit_block(const PlSurvey *survey, const GArray *shell, PlVec3 along, PlVec3 up) {
    PlBlock block = pl_block_new(along, up);
    for (int i = 0; i < 3; i++) {
        PL_EACH_ID(face, shell) {
            PlRange reach = pl_survey_is_free(survey, face)
                                ? pl_sharp_reach(survey->reading, face, block.axes[i], PL_PAST_BLENDS)
                                : pl_range_empty();
            block.low[i] = fmin(block.low[i], reach.low);
            block.high[i] = fmax(block.high[i], reach.high);
        }
    }
    return block;
}

static void add_void(PlSurvey *survey, const GArray *shell) {
    PlBlock block = pl_survey_find_axes(survey, shell);
    block = fit_block(survey, shell, block.axes[PL_ALONG], block.axes[PL_UP]);
    int longest = 0, shortest = 2;
    for (int i = 0; i < 3; i++) {
        longest = pl_block_size(&block, i) > pl_block_size(&block, longest) ? i : longest;
        shortest = pl_block_size(&block, i) < pl_block_size(&block, shortest) ? i : shortest;
    }
    block = fit_block(survey, shell, block.axes[longest], block.axes[shortest]);

    PlFeature *cavity = pl_reading_add(survey->reading, PL_FEATURE_VOID, PL_NONE);
    pl_survey_claim(survey, cavity, shell, PL_CLASS_WALL);
    pl_block_dimension(&block, PL_ALONG, cavity, PL_PARAM_LENGTH);
    pl_block_dimension(&block, PL_ACROSS, cavity, PL_PARAM_WIDTH);
    pl_block_dimension(&block, PL_UP, cavity, PL_PARAM_HEIGHT);
    pl_block_place(&block, cavity);
    pl_feature_set_vector(cavity, PL_PARAM_POSITION, pl_block_point(&block, 0.5, 0.5, 0.5));
}

void pl_add_voids(PlSurvey *survey) {
    const PlPart *part = survey->part;
    g_autofree int *sets = pl_survey_new_sets(survey);
    g_autofree bool *wanted = memset(g_new(bool, part->n_faces + 1), true, part->n_faces);
    PL_EACH_EDGE(edge, part)
        if (part->edges[edge].faces[1] != PL_NONE)
            pl_sets_join(sets, part->edges[edge].faces[0], part->edges[edge].faces[1]);
    g_autoptr(GPtrArray) shells = pl_survey_list_sets(survey, sets, wanted);
    for (guint i = 0; shells->len > 1 && i < shells->len; i++)
        if (enclosed_volume(part, g_ptr_array_index(shells, i)) < 0)
            add_void(survey, g_ptr_array_index(shells, i));
}
