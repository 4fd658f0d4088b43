/* What no simple surface explains: a smooth expanse of facets, rows and scraps of torus. */
#include "core/base/sets.h"
#include "core/mesh/segment/steps.h"

/* An expanse has so many pieces or more. Fewer are the faces of a polyhedron, */
#define LEAST_PIECES 6
/* unless they turn by less than this and one is a lone triangle, as on a twisted face. */
#define TWIST PL_RADIANS(8)

/* Polygons of one curved surface turn by less than this. */
#define POLYGON_TURN PL_RADIANS(27)

/* A facet is a face when it has so many times the area of the facets round it. A lone triangle needs more. */
#define FACE_RATIO 5
#define TRIANGLE_FACE_RATIO 30

/* A curved region may be a scrap when it is loose, a single row of facets, or has fewer corners than this. */
#define SCRAP_CORNERS 40

/* Five rows of two. */
#define PROVEN_CORNERS 10

/* It is one when this share of its rim is a slight kink. True faces are tangent there, or turn well away. */
#define KINKED_SHARE 0.35
#define LEAST_KINK PL_RADIANS(0.1)
#define MOST_KINK PL_RADIANS(20)

/* A doubtful region with this share of its rim on freeform surface is part of it, and so on a few times. */
#define SURROUNDED 0.55
#define SWALLOWINGS 3

/* One with fewer corners than this goes more easily. */
#define WEAK_CORNERS 16

typedef struct {
    PlSegments *segments;
    const PlPatchwork *work;
    bool *scrap;
    int *sets;
} Gatherer;

static bool is_flat(const Gatherer *gatherer, int id) {
    return pl_segments_region(gatherer->segments, id)->surface.kind == PL_SURFACE_PLANE;
}

/* One row of facets may be a band of something else, but a cylinder has no more than one. */
static bool is_doubtful(const Gatherer *gatherer, int id) {
    const PlPatch *patch = &gatherer->work->patches[id];
    const PlRegion *region = pl_segments_region(gatherer->segments, id);
    if (region->sure && region->surface.kind == PL_SURFACE_CYLINDER)
        return false;
    return region->grade == PL_REGION_LOOSE ||
           (region->grade == PL_REGION_FACET ? patch->corners.count : region->support) < SCRAP_CORNERS ||
           patch->n_triangles <= patch->corners.count;
}

/* The size of the pieces that a region is made of: its own area if it is flat, and otherwise two triangles'.
 */
static double grain(const Gatherer *gatherer, int id) {
    const PlPatch *patch = &gatherer->work->patches[id];
    return is_flat(gatherer, id) ? patch->area : 2 * patch->area / patch->n_triangles;
}

static double kink_at(const PlSegments *segments, int side) {
    const PlSurface *own = &pl_segments_region(segments, segments->region_of[side / 3])->surface;
    const PlSurface *beyond = &pl_segments_region(segments, pl_segments_across(segments, side))->surface;
    PlVec3 point = pl_mesh_point(segments->mesh, side);
    return pl_vec_angle(pl_surface_normal(own, point), pl_surface_normal(beyond, point));
}

static void find_curved_scraps(Gatherer *gatherer) {
    const PlSegments *segments = gatherer->segments;
    g_autofree double *kinked = g_new0(double, gatherer->work->count),
                      *rim = g_new0(double, gatherer->work->count);
    for (int side = 0; side < 3 * segments->mesh->n_triangles; side++) {
        int id = segments->region_of[side / 3], other = pl_segments_across(segments, side);
        if (other == id || other == PL_NONE || is_flat(gatherer, id) || !is_doubtful(gatherer, id))
            continue;
        const PlRegion *region = pl_segments_region(segments, id);
        PlVec3 along = pl_mesh_along(segments->mesh, side);
        double kink = kink_at(segments, side);

        /* An exact cylinder is proven across its axis, whatever lies beside it, as with scallops. */
        bool proven = region->grade == PL_REGION_EXACT && region->surface.kind == PL_SURFACE_CYLINDER &&
                      region->support >= PROVEN_CORNERS &&
                      pl_vec_parallel(pl_vec_unit(along), region->surface.axis, LEAST_KINK);
        if (kink > LEAST_KINK && kink < MOST_KINK && !proven && is_doubtful(gatherer, other) &&
            grain(gatherer, id) < FACE_RATIO * grain(gatherer, other))
            kinked[id] += pl_vec_length(along);

        /* A loose region has less of a claim, and its sharp edges do not speak for it. */
        if (region->grade != PL_REGION_LOOSE || kink < MOST_KINK)
            rim[id] += pl_vec_length(along);
    }
    for (int id = 0; id < gatherer->work->count; id++)
        gatherer->scrap[id] = kinked[id] > KINKED_SHARE * rim[id];
}

static bool is_flat_scrap(const Gatherer *gatherer, int id) {
    const PlPatch *patch = &gatherer->work->patches[id];
    double area = 0, length = 0;
    PL_EACH_IN_SPAN(i, patch->contacts) {
        const PlContact *contact = &gatherer->work->contacts[i];
        if (pl_contact_is_soft(contact) &&
            (is_flat(gatherer, contact->patch) || gatherer->scrap[contact->patch])) {
            area += contact->length * grain(gatherer, contact->patch);
            length += contact->length;
        }
    }
    return patch->area * length < (patch->n_triangles == 1 ? TRIANGLE_FACE_RATIO : FACE_RATIO) * area;
}

/* Lone triangles may turn far on a coarse surface. Polygons that do, or that differ in size, are a
 * polyhedron. */
static double link_limit(const Gatherer *gatherer, int a, int b) {
    const PlPatch *first = &gatherer->work->patches[a], *second = &gatherer->work->patches[b];
    if (!is_flat(gatherer, a) || !is_flat(gatherer, b))
        return MOST_KINK;
    if (first->corners.count == 3 || second->corners.count == 3)
        return PL_SHARP_TURN;
    return MAX(first->area, second->area) < FACE_RATIO * MIN(first->area, second->area) ? POLYGON_TURN
                                                                                        : TWIST;
}

/* Joins the scraps, and returns the weight of each set at its root. */
static int *link_scraps(Gatherer *gatherer) {
    const PlSegments *segments = gatherer->segments;
    const PlPatchwork *work = gatherer->work;
    g_autofree bool *twisted = g_new0(bool, work->count);
    for (int side = 0; side < 3 * segments->mesh->n_triangles; side++) {
        int a = segments->region_of[side / 3], b = pl_segments_across(segments, side);
        if (b <= a || !gatherer->scrap[a] || !gatherer->scrap[b] ||
            kink_at(segments, side) >= link_limit(gatherer, a, b))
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

static bool swallow_if_surrounded(Gatherer *gatherer, const bool *freeform, int id) {
    const PlPatch *patch = &gatherer->work->patches[id];
    double length = 0, area = 0;
    PL_EACH_IN_SPAN(i, patch->contacts) {
        const PlContact *contact = &gatherer->work->contacts[i];
        if (freeform[contact->patch] && pl_contact_is_soft(contact)) {
            length += contact->length;
            area += contact->length * grain(gatherer, contact->patch);
        }
    }
    const PlRegion *region = pl_segments_region(gatherer->segments, id);
    bool weak =
        !is_flat(gatherer, id) && region->grade != PL_REGION_IMPLIED && region->support < WEAK_CORNERS;
    if (length <= (weak ? KINKED_SHARE : SURROUNDED) * patch->perimeter ||
        grain(gatherer, id) * length >
            (patch->n_triangles == 1 ? TRIANGLE_FACE_RATIO : 2 * FACE_RATIO) * area)
        return false;
    PL_EACH_IN_SPAN(i, patch->contacts)
        if (freeform[gatherer->work->contacts[i].patch] && pl_contact_is_soft(&gatherer->work->contacts[i]))
            pl_sets_join(gatherer->sets, id, gatherer->work->contacts[i].patch);
    return true;
}

static bool gather_freeform(PlSegments *segments) {
    const PlPatchwork *work = pl_segments_patchwork(segments);
    g_autofree bool *scrap = g_new(bool, work->count), *freeform = g_new(bool, work->count);
    g_autofree int *sets = pl_sets_new(work->count);
    Gatherer gatherer = {segments, work, scrap, sets};
    find_curved_scraps(&gatherer);
    for (int id = 0; id < work->count; id++)
        if (is_flat(&gatherer, id))
            scrap[id] = is_flat_scrap(&gatherer, id);
    g_autofree int *weights = link_scraps(&gatherer);
    bool any = false;
    for (int id = 0; id < work->count; id++)
        any |= freeform[id] = weights[pl_sets_find(sets, id)] >= LEAST_PIECES;
    if (!any)
        return false;
    for (int round = 0; round < SWALLOWINGS; round++)
        for (int id = 0; id < work->count; id++)
            if (!freeform[id] && is_doubtful(&gatherer, id))
                freeform[id] = swallow_if_surrounded(&gatherer, freeform, id);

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
