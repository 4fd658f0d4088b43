/* The genus as a check: with its holes, pockets and slots taken out, a part's surface has a handle for every
 * passage that was missed. */
#include "core/recognize/machined/families.h"

static bool is_in_cut(const PlReading *reading, int face) {
    int id = face != PL_NONE ? reading->faces[face].feature : PL_NONE;
    if (id == PL_NONE)
        return false;
    PlFeatureType type = pl_reading_feature(reading, id)->type;
    return type == PL_FEATURE_POCKET || type == PL_FEATURE_SLOT || type == PL_FEATURE_STEP ||
           pl_feature_flag(pl_reading_feature(reading, id), PL_PARAM_INTERNAL) ||
           (pl_type_info(type)->flags & PL_TYPE_HOLE);
}

/* Whether a face belongs to a cut, or is a blend or chamfer beside one. */
static bool lines_cut(const PlSurvey *survey, int face) {
    if (!survey->passed[face])
        return is_in_cut(survey->reading, face);
    PL_EACH_FACE_COEDGE(coedge, survey->part, face)
        if (is_in_cut(survey->reading, survey->part->coedges[coedge].neighbour))
            return true;
    return false;
}

/* The number of rims round the kept faces. */
static int count_rims(const PlPart *part, const bool *kept) {
    g_autofree bool *walked = g_new0(bool, part->n_coedges);
    int rims = 0;
    for (int start = 0; start < part->n_coedges; start++) {
        if (walked[start] || !kept[part->coedges[start].face] || kept[part->coedges[start].neighbour])
            continue;
        rims++;
        int coedge = start;
        for (int steps = 0; steps < part->n_coedges && !walked[coedge]; steps++) {
            walked[coedge] = true;

            /* Turn about the vertex, through kept faces, to the next edge of the rim. */
            coedge = pl_coedge_next(part, coedge);
            for (int turns = 0; turns < part->n_coedges && kept[part->coedges[coedge].neighbour]; turns++)
                coedge = pl_coedge_next(part, pl_coedge_twin(part, coedge));
        }
    }
    return rims;
}

int pl_count_missed_passages(const PlSurvey *survey) {
    const PlPart *part = survey->part;
    PL_EACH_EDGE(edge, part)
        if (part->edges[edge].faces[1] == PL_NONE)
            return 0;

    /* Euler's characteristic, in which a rim's edges and vertices cancel. */
    g_autofree bool *kept = g_new(bool, part->n_faces);
    g_autofree int *sets = pl_sets_new(part->n_faces);
    g_autofree signed char *inside = g_new0(signed char, part->n_vertices);
    int characteristic = 0, components = 0;
    PL_EACH_FACE(face, part) {
        kept[face] = !lines_cut(survey, face);
        characteristic += kept[face] ? 2 - part->faces[face].loops.count : 0;
    }
    PL_EACH_EDGE(id, part) {
        const PlEdge *edge = &part->edges[id];
        bool both = kept[edge->faces[0]] && kept[edge->faces[1]];
        characteristic -= both;
        if (both)
            pl_sets_join(sets, edge->faces[0], edge->faces[1]);
        for (int end = 0; end < 2; end++)
            inside[edge->vertices[end]] = both && inside[edge->vertices[end]] >= 0 ? 1 : -1;
    }
    for (int vertex = 0; vertex < part->n_vertices; vertex++)
        characteristic += inside[vertex] > 0;
    PL_EACH_FACE(face, part)
        components += kept[face] && pl_sets_find(sets, face) == face;
    return MAX(0, (2 * components - characteristic - count_rims(part, kept)) / 2);
}
