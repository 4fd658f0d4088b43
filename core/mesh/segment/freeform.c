/* What no simple surface explains: a smooth expanse of facets, rows and scraps of torus. */
#include "core/base/sets.h"
#include "core/mesh/segment/steps.h"

/* An expanse has so many pieces or more. Fewer are the faces of a polyhedron, */
#define LEAST_PIECES 6
/* unless they turn by less than this and one is a lone triangle, as on a twisted face. */
#define TWIST PL_RADIANS(8)

/* A facet is a face when it has so many times the area of the facets round it. A lone triangle needs more. */
#define FACE_RATIO 5
#define TRIANGLE_FACE_RATIO 30

/* A curved region may be a scrap when it has fewer corners than this, or is a single row of facets. */
#define SCRAP_CORNERS 40

/* Scraps meet at a slight kink, where true faces are tangent or turn well away, and are alike in width. */
#define LEAST_KINK PL_RADIANS(0.3)
#define MOST_KINK PL_RADIANS(20)
#define LIKE_WIDTH 3

/* A scrap with this share of its rim on freeform surface is part of it. */
#define SURROUNDED 0.6

typedef struct {
    PlSegments *segments;
    const PlPatchwork *work;
    bool *scrap;
    int *sets;
} Gatherer;

static bool is_facet(const Gatherer *gatherer, int id) {
    return pl_segments_region(gatherer->segments, id)->grade == PL_REGION_FACET;
}

static bool is_scrap(const Gatherer *gatherer, int id) {
    const PlPatch *patch = &gatherer->work->patches[id];
    const PlRegion *region = pl_segments_region(gatherer->segments, id);
    if (region->grade != PL_REGION_FACET && region->surface.kind != PL_SURFACE_PLANE)
        return region->grade == PL_REGION_LOOSE || patch->corners.count < SCRAP_CORNERS ||
               patch->n_triangles <= patch->corners.count;
    double area = 0, length = 0;
    PL_EACH_IN_SPAN(i, patch->contacts) {
        const PlContact *contact = &gatherer->work->contacts[i];
        if (pl_contact_is_soft(contact) &&
            (is_facet(gatherer, contact->patch) ||
             pl_segments_region(gatherer->segments, contact->patch)->grade == PL_REGION_LOOSE)) {
            area += contact->length * gatherer->work->patches[contact->patch].area;
            length += contact->length;
        }
    }
    return patch->area * length < (patch->n_triangles == 1 ? TRIANGLE_FACE_RATIO : FACE_RATIO) * area;
}

static bool are_linked(const Gatherer *gatherer, int a, int b, PlVec3 where) {
    const PlRegion *first = pl_segments_region(gatherer->segments, a),
                   *second = pl_segments_region(gatherer->segments, b);
    double kink =
        pl_vec_angle(pl_surface_normal(&first->surface, where), pl_surface_normal(&second->surface, where));
    if (first->surface.kind == PL_SURFACE_PLANE && second->surface.kind == PL_SURFACE_PLANE)
        return kink < PL_SHARP_TURN;
    if (first->grade == PL_REGION_LOOSE || second->grade == PL_REGION_LOOSE)
        return first->grade != PL_REGION_EXACT && second->grade != PL_REGION_EXACT && kink < MOST_KINK;
    double ratio = pl_patch_width(&gatherer->work->patches[a]) / pl_patch_width(&gatherer->work->patches[b]);
    return kink > LEAST_KINK && kink < MOST_KINK && ratio < LIKE_WIDTH && ratio > 1.0 / LIKE_WIDTH;
}

/* Joins the scraps, and returns the weight of each set at its root. */
static int *link_scraps(Gatherer *gatherer) {
    const PlSegments *segments = gatherer->segments;
    const PlPatchwork *work = gatherer->work;
    g_autofree bool *twisted = g_new0(bool, work->count);
    for (int side = 0; side < 3 * segments->mesh->n_triangles; side++) {
        int a = segments->region_of[side / 3], b = pl_segments_across(segments, side);
        if (b <= a || !gatherer->scrap[a] || !gatherer->scrap[b] ||
            !are_linked(gatherer, a, b, pl_mesh_point(segments->mesh, side)))
            continue;
        pl_sets_join(gatherer->sets, a, b);
        twisted[a] |= work->patches[a].n_triangles == 1 && work->patches[b].n_triangles == 1 &&
                      pl_vec_dot(work->patches[a].normal, work->patches[b].normal) > cos(TWIST);
    }
    int *weights = g_new0(int, work->count);
    for (int id = 0; id < work->count; id++)
        weights[pl_sets_find(gatherer->sets, id)] += twisted[id] ? LEAST_PIECES : 1;
    return weights;
}

static void swallow_if_surrounded(Gatherer *gatherer, const bool *freeform, int id) {
    const PlPatch *patch = &gatherer->work->patches[id];
    double length = 0;
    PL_EACH_IN_SPAN(i, patch->contacts)
        if (freeform[gatherer->work->contacts[i].patch] && pl_contact_is_soft(&gatherer->work->contacts[i]))
            length += gatherer->work->contacts[i].length;
    if (length <= SURROUNDED * patch->perimeter)
        return;
    PL_EACH_IN_SPAN(i, patch->contacts)
        if (freeform[gatherer->work->contacts[i].patch] && pl_contact_is_soft(&gatherer->work->contacts[i]))
            pl_sets_join(gatherer->sets, id, gatherer->work->contacts[i].patch);
}

static bool gather_freeform(PlSegments *segments) {
    g_autoptr(PlPatchwork) work = pl_patchwork_new(segments);
    g_autofree bool *scrap = g_new(bool, work->count), *freeform = g_new(bool, work->count);
    g_autofree int *sets = pl_sets_new(work->count);
    Gatherer gatherer = {segments, work, scrap, sets};
    for (int id = 0; id < work->count; id++)
        scrap[id] = is_scrap(&gatherer, id);
    g_autofree int *weights = link_scraps(&gatherer);
    bool any = false;
    for (int id = 0; id < work->count; id++)
        any |= freeform[id] = weights[pl_sets_find(sets, id)] >= LEAST_PIECES;
    if (!any)
        return false;
    for (int id = 0; id < work->count; id++)
        if (scrap[id] && !freeform[id])
            swallow_if_surrounded(&gatherer, freeform, id);

    for (int id = 0; id < work->count; id++)
        if (freeform[id])
            *pl_segments_region(segments, pl_sets_find(sets, id)) =
                (PlRegion){{PL_SURFACE_FREEFORM}, PL_REGION_LOOSE};
    for (int i = 0; i < segments->mesh->n_triangles; i++) {
        int root = pl_sets_find(sets, segments->region_of[i]);
        if (pl_segments_region(segments, root)->surface.kind == PL_SURFACE_FREEFORM)
            segments->region_of[i] = root;
    }
    pl_segments_renumber(segments);
    return true;
}

void pl_segment_freeform(PlSegments *segments) {
    if (gather_freeform(segments))
        pl_segment_by_form(segments);
}
