/* Faces that lie on one surface without touching: the pieces of a face that another feature has split. */
#include "core/recognize/machined/survey.h"

#include <stdlib.h>

/* No more faces than this are compared with each one, so that look-alikes cannot make the sweep quadratic. */
enum {
    MOST_COMPARED = 48
};

typedef struct {
    double key;
    int face;
} Entry;

static int compare_entries(const void *a, const void *b) {
    const Entry *first = a, *second = b;
    return first->key != second->key ? (first->key > second->key ? 1 : -1) : first->face - second->face;
}

/* A number that is nearly the same for equal surfaces, and seldom so for others. */
static double key_of(const PlSurface *surface, PlVec3 centre, double size) {
    const PlVec3 slant = {0.8017, 0.4969, 0.3323};
    PlVec3 offset = pl_vec_sub(surface->origin, centre);
    if (surface->kind == PL_SURFACE_PLANE)
        return pl_vec_dot(offset, surface->axis) + size * (8 + pl_vec_dot(surface->axis, slant));
    if (surface->kind == PL_SURFACE_CYLINDER)
        offset = pl_vec_reject(offset, surface->axis);
    return pl_vec_dot(offset, slant) + surface->radius;
}

static bool share_surface(const PlPart *part, int a, int b) {
    const PlFace *first = &part->faces[a], *second = &part->faces[b];
    if (first->surface.kind != second->surface.kind)
        return false;

    /* The larger face has the surer surface, so it is the one that is extended. */
    PlVec3 near = first->area < second->area ? first->centroid : second->centroid;
    return pl_surface_same(&first->surface, &second->surface, near, part->tolerance, part->angle_tolerance);
}

void pl_survey_find_pieces(PlSurvey *survey) {
    const PlPart *part = survey->part;
    double size = pl_box_diagonal(part->box),
           reach = PL_PAIR_SLACK(part->tolerance) + size * part->angle_tolerance;
    g_autofree Entry *entries = g_new(Entry, part->n_faces);
    int count = 0;
    PL_EACH_FACE(face, part)
        if (!survey->passed[face] && !pl_survey_is(survey, face, PL_SURFACE_FREEFORM))
            entries[count++] =
                (Entry){key_of(&part->faces[face].surface, pl_box_centre(part->box), size), face};
    if (count > 0)
        qsort(entries, count, sizeof(Entry), compare_entries);

    /* Each face joins the nearest before it that has its surface. */
    g_autofree int *sets = pl_survey_new_sets(survey);
    for (int i = 1; i < count; i++) {
        for (int j = i - 1; j >= MAX(0, i - MOST_COMPARED) && entries[i].key - entries[j].key <= reach; j--) {
            if (share_surface(part, entries[i].face, entries[j].face)) {
                pl_sets_join(sets, entries[i].face, entries[j].face);
                break;
            }
        }
    }

    survey->next_piece = g_new(int, part->n_faces);
    g_autofree int *latest = pl_ids_new(part->n_faces);
    survey->surfaces = g_new(int, part->n_faces);
    PL_EACH_ID(face, survey->order) {
        int *before = &latest[pl_sets_find(sets, face)];
        survey->surfaces[face] = *before == PL_NONE ? face : survey->surfaces[*before];
        if (*before != PL_NONE)
            survey->next_piece[*before] = face;
        survey->next_piece[face] = PL_NONE;
        *before = face;
    }
}
