/* Region merging, from the smallest up. A region goes when its neighbours' surfaces cover it, or when it and
 * one neighbour fit a single surface. */
#include "core/base/order.h"
#include "core/geometry/fit/fit.h"
#include "core/mesh/segment/steps.h"

/* A facet that a surface left behind hangs and tilts up to this many times as much as those that it took. */
#define CHORD_MARGIN 1.5

/* A scrap is this many times smaller than the surface that it lies on, and may hang so many times as far from
 * it as the facets that were taken first. */
#define SCRAP_RATIO 4
#define SCRAP_SAG 5

/* Noise has outliers, so a lone triangle may stray this many tolerances. */
#define OUTLIER 1.5

/* A triangle is flush with a plane within this. */
#define FLUSH_ANGLE PL_RADIANS(0.3)

/* A chip's neighbour has so many times its area. */
#define CHIP_RATIO 50

/* An exact curved region of so many corners is a face, however shallow it is beside the roughness. */
#define PROVEN_CORNERS 14

/* A crumb is narrower than so many times the roughness. */
#define CRUMB_WIDTH 2.5

/* A region of up to so many triangles is tried again when a neighbour of it has gone. */
#define RETRIED_TRIANGLES 64

/* Two regions are fitted together by so many triangles of each, and a region tries so many partners. */
#define JOINT_TRIANGLES 40
#define MAX_PARTNERS 4

/* They are worth fitting together when their normals agree this well where they meet. */
#define JOINT_ANGLE PL_RADIANS(20)

typedef struct {
    int first, count; /* its triangles, linked by `next` */

    double area;
    bool queued;
    int n_sample;
    PlVec3 *sample; /* of its corners, once it is needed */
} Tally;

typedef struct {
    PlSegments *segments;
    Tally *tallies;
    int *next;
    int *claim; /* the region that would take each triangle, or PL_NONE */
    GArray *claimed, *queue;
    bool sweep, crumb; /* whether crumbs go, and whether the present region is one */
    bool changed;
} Merger;

#define EACH_MEMBER(triangle, merger, region)                                                                \
    for (int triangle = (merger)->tallies[region].first; triangle != PL_NONE;                                \
         triangle = (merger)->next[triangle])

static void give(Merger *merger, int triangle, int region) {
    Tally *tally = &merger->tallies[region];
    merger->segments->region_of[triangle] = region;
    merger->next[triangle] = tally->first;
    tally->first = triangle;
    tally->count++;
    tally->area += pl_mesh_area(merger->segments->mesh, triangle);
}

/* Whether a region is too slight to speak against a curved neighbour: a lone triangle, or a few that fitted
 * some other surface by chance. A flat polygon may be a flat that was cut. */
static bool is_scrap_of(const Merger *merger, int to, int from) {
    const PlRegion *region = pl_segments_region(merger->segments, to),
                   *own = pl_segments_region(merger->segments, from);
    return region->surface.kind != PL_SURFACE_PLANE && own->surface.kind != PL_SURFACE_FREEFORM &&
           (own->grade != PL_REGION_FACET || merger->tallies[from].count == 1) &&
           merger->tallies[to].area > SCRAP_RATIO * merger->tallies[from].area &&
           region->support >= MAX(2 * own->support, PROVEN_CORNERS);
}

/* What growth left at a surface's rim has corners on an edge's curve, which is looser than the surface. */
static double clean_tolerance(const Merger *merger, int to, int from) {
    const PlSegments *segments = merger->segments;
    const PlRegion *region = pl_segments_region(segments, to), *own = pl_segments_region(segments, from);
    bool slight = merger->tallies[from].count == 1 &&
                  merger->tallies[to].area > SCRAP_RATIO * merger->tallies[from].area;
    if (slight && region->surface.kind == PL_SURFACE_PLANE &&
        pl_vec_parallel(region->surface.axis, own->surface.axis, FLUSH_ANGLE))
        return MAX(pl_segments_loosest(segments), region->tolerance);
    bool loose =
        own->grade == PL_REGION_FACET ? region->grade != PL_REGION_FACET : is_scrap_of(merger, to, from);
    return MAX(loose ? pl_segments_loose(segments) : 0, region->tolerance);
}

/* Whether a triangle of region `from` lies on the surface of region `to`. */
static bool covers(const Merger *merger, int to, int from, int triangle) {
    const PlSegments *segments = merger->segments;
    const PlRegion *region = pl_segments_region(segments, to), *own = pl_segments_region(segments, from);
    const PlSurface *surface = &region->surface;
    bool lone = merger->tallies[from].count <= 2, scrap = is_scrap_of(merger, to, from);
    bool proven = own->grade == PL_REGION_EXACT && own->surface.kind != PL_SURFACE_PLANE &&
                  own->support >= PROVEN_CORNERS;
    double exact = clean_tolerance(merger, to, from);
    double rough = proven ? 0 : (lone ? OUTLIER : 1) * segments->roughness, tolerance = MAX(exact, rough);
    double sag = CHORD_MARGIN * region->sag, worst = 0;

    /* A point that only divides a chord hangs on the inside of the curve. Rounding can make it seem a corner,
     * in a region that was divided: one with more than two triangles to a corner. */
    bool on_chord = own->grade == PL_REGION_FACET && region->grade == PL_REGION_EXACT &&
                    region->support >= PROVEN_CORNERS && merger->tallies[to].count > 2 * region->support;
    for (int side = 3 * triangle; side < 3 * triangle + 3; side++) {
        double out =
            (surface->hollow ? -1 : 1) * pl_surface_distance(surface, pl_mesh_point(segments->mesh, side));
        if (out > tolerance ||
            out < -tolerance - (on_chord || !segments->corner[segments->mesh->corners[side]] ? sag : 0))
            return false;
        worst = MAX(worst, fabs(out));
    }
    PlVec3 centre = pl_mesh_centre(segments->mesh, triangle);
    double hang = fabs(pl_surface_distance(surface, centre));
    double cosine = pl_vec_dot(pl_surface_normal(surface, centre), pl_mesh_normal(segments->mesh, triangle));
    if (hang > tolerance + (scrap ? SCRAP_SAG * region->sag : sag))
        return false;
    if (MAX(worst, hang) <= rough)
        return cosine > PL_BACKWARDS;
    double height = pl_mesh_height(segments->mesh, triangle);
    double tilt = scrap || (worst <= tolerance && lone && sag > 0)
                      ? PL_SLIVER_TILT
                      : MIN(CHORD_MARGIN * region->tilt + exact / MAX(height, PL_TINY), PL_SHARP_TURN);
    return cosine >= cos(tilt) || height < segments->mesh->precision;
}

static bool outranks(const Merger *merger, int a, int b) {
    const PlRegion *first = pl_segments_region(merger->segments, a),
                   *second = pl_segments_region(merger->segments, b);
    if (first->surface.kind == PL_SURFACE_FREEFORM)
        return false;
    return merger->tallies[a].area >= merger->tallies[b].area ||
           (second->grade == PL_REGION_FACET && first->grade != PL_REGION_FACET);
}

/* A region too narrow to tell from the roughness, such as the bevel that a grid leaves along a sharp edge. */
static bool is_crumb(const Merger *merger, int id) {
    const PlSegments *segments = merger->segments;
    double rim = 0;
    if (!merger->sweep || merger->tallies[id].area > CRUMB_WIDTH * segments->roughness * segments->size)
        return false;
    EACH_MEMBER(triangle, merger, id)
        for (int side = 3 * triangle; side < 3 * triangle + 3; side++)
            rim += pl_segments_is_border(segments, side) ? pl_vec_length(pl_mesh_along(segments->mesh, side))
                                                         : 0;
    return 2 * merger->tallies[id].area < CRUMB_WIDTH * segments->roughness * rim;
}

static bool is_near(const Merger *merger, int to, int triangle) {
    const PlRegion *region = pl_segments_region(merger->segments, to);
    for (int side = 3 * triangle; side < 3 * triangle + 3; side++)
        if (fabs(pl_surface_distance(&region->surface, pl_mesh_point(merger->segments->mesh, side))) >
            CRUMB_WIDTH * merger->segments->roughness + region->sag)
            return false;
    return true;
}

static void try_claim(Merger *merger, int to, int from, int triangle) {
    if (merger->claim[triangle] == PL_NONE &&
        (merger->crumb ? is_near(merger, to, triangle) : covers(merger, to, from, triangle))) {
        merger->claim[triangle] = to;
        pl_ids_add(merger->claimed, triangle);
    }
}

/* Floods the region from its rim. With `only`, from that neighbour alone. Returns whether all is claimed. */
static bool flood(Merger *merger, int id, int only) {
    const PlSegments *segments = merger->segments;
    for (guint i = 0; i < merger->claimed->len; i++)
        merger->claim[pl_ids_get(merger->claimed, i)] = PL_NONE;
    g_array_set_size(merger->claimed, 0);
    EACH_MEMBER(triangle, merger, id) {
        for (int side = 3 * triangle; side < 3 * triangle + 3; side++) {
            int other = pl_segments_across(segments, side);
            if (other != PL_NONE && other != id &&
                (only == PL_NONE ? outranks(merger, other, id) : other == only))
                try_claim(merger, other, id, triangle);
        }
    }
    for (guint i = 0; i < merger->claimed->len; i++) {
        int triangle = pl_ids_get(merger->claimed, i);
        for (int side = 3 * triangle; side < 3 * triangle + 3; side++)
            if (pl_segments_across(segments, side) == id)
                try_claim(merger, merger->claim[triangle], id, segments->mesh->twins[side] / 3);
    }
    return (int)merger->claimed->len == merger->tallies[id].count;
}

/* No flat face has two straight sides on one curved neighbour, but a chip of that neighbour's rim may. */
static bool claim_chip(Merger *merger, int id) {
    const PlSegments *segments = merger->segments;
    int triangle = merger->tallies[id].first;
    for (int side = 3 * triangle; merger->tallies[id].count == 1 && side < 3 * triangle + 3; side++) {
        int other = pl_segments_across(segments, side);
        if (other != PL_NONE && other == pl_segments_across(segments, pl_side_next(side)) &&
            merger->tallies[other].area > CHIP_RATIO * merger->tallies[id].area) {
            merger->claim[triangle] = other;
            g_array_set_size(merger->claimed, 0);
            pl_ids_add(merger->claimed, triangle);
            return true;
        }
    }
    return false;
}

static void commit(Merger *merger, int id) {
    for (guint i = 0; i < merger->claimed->len; i++) {
        int triangle = pl_ids_get(merger->claimed, i);
        give(merger, triangle, merger->claim[triangle]);
        for (int side = 3 * triangle; side < 3 * triangle + 3; side++) {
            int other = pl_segments_across(merger->segments, side);
            if (other != PL_NONE && other != id && !merger->tallies[other].queued &&
                merger->tallies[other].count <= RETRIED_TRIANGLES) {
                merger->tallies[other].queued = true;
                pl_ids_add(merger->queue, other);
            }
        }
    }
    merger->changed = true;
    merger->tallies[id].first = PL_NONE;
    merger->tallies[id].count = 0;
}

static const Tally *sampled(Merger *merger, int id) {
    const PlSegments *segments = merger->segments;
    const PlRegion *region = pl_segments_region(segments, id);
    Tally *tally = &merger->tallies[id];
    if (tally->sample)
        return tally;
    tally->sample = g_new(PlVec3, 3 * MIN(tally->count, JOINT_TRIANGLES));
    int place = 0, taken = 0;
    EACH_MEMBER(triangle, merger, id) {
        if (taken == JOINT_TRIANGLES || place++ < pl_spread(taken, JOINT_TRIANGLES, tally->count))
            continue;
        taken++;
        for (int side = 3 * triangle; side < 3 * triangle + 3; side++)
            if (fabs(pl_surface_distance(&region->surface, pl_mesh_point(segments->mesh, side))) <=
                region->tolerance)
                tally->sample[tally->n_sample++] = pl_mesh_point(segments->mesh, side);
    }
    return tally;
}

/* Fits the partner's surface to both regions, and keeps that if it then covers this one. */
static bool join(Merger *merger, int id, int partner) {
    PlRegion *region = pl_segments_region(merger->segments, partner), before = *region;
    const PlRegion *own = pl_segments_region(merger->segments, id);
    PlVec3 points[6 * JOINT_TRIANGLES];
    int count = 0;
    for (int k = 0; k < 2; k++) {
        const Tally *tally = sampled(merger, k ? id : partner);
        for (int i = 0; i < tally->n_sample; i++)
            points[count++] = tally->sample[i];
    }
    region->tolerance = MAX(region->tolerance, own->tolerance);
    region->sag = MAX(region->sag, own->sag);
    region->tilt = MAX(region->tilt, own->tilt);
    region->grade = MAX(region->grade, own->grade);
    if (pl_fit_refine(&region->surface, points, count, false) <=
            (region->grade == PL_REGION_ROUGH ? OUTLIER : 1) * region->tolerance &&
        flood(merger, id, partner)) {
        g_clear_pointer(&merger->tallies[partner].sample, g_free);
        merger->tallies[partner].n_sample = 0;
        return true;
    }
    *region = before;
    return false;
}

static bool may_join(const Merger *merger, int id, int partner, PlVec3 where) {
    const PlRegion *a = pl_segments_region(merger->segments, id),
                   *b = pl_segments_region(merger->segments, partner);
    if (a->surface.kind != b->surface.kind || a->surface.hollow != b->surface.hollow ||
        !outranks(merger, partner, id))
        return false;
    double reach = sqrt(merger->tallies[id].area);
    double angle = a->surface.kind == PL_SURFACE_PLANE
                       ? MIN(4 * MAX(a->tolerance, b->tolerance) / reach, JOINT_ANGLE)
                       : JOINT_ANGLE;
    return pl_vec_distance(pl_surface_normal(&a->surface, where), pl_surface_normal(&b->surface, where)) <
           angle;
}

static bool join_any(Merger *merger, int id) {
    int partners[MAX_PARTNERS], count = 0;
    EACH_MEMBER(triangle, merger, id) {
        for (int side = 3 * triangle; side < 3 * triangle + 3 && count < MAX_PARTNERS; side++) {
            int other = pl_segments_across(merger->segments, side);
            bool known = other == PL_NONE || other == id;
            for (int i = 0; i < count; i++)
                known |= partners[i] == other;
            if (!known && may_join(merger, id, other, pl_mesh_point(merger->segments->mesh, side)))
                partners[count++] = other;
        }
    }
    for (int i = 0; i < count; i++)
        if (join(merger, id, partners[i]))
            return true;
    return false;
}

static int compare_areas(const void *a, const void *b, gpointer data) {
    const Tally *tallies = data;
    double first = tallies[*(const int *)a].area, second = tallies[*(const int *)b].area;
    return PL_ORDER(first, second);
}

/* Facets of like size have nothing to tell each other, which spares a freeform mesh nearly all of the work.
 */
static void queue_doubtful(Merger *merger) {
    const PlSegments *segments = merger->segments;
    for (int side = 0; side < 3 * segments->mesh->n_triangles; side++) {
        int own = segments->region_of[side / 3], other = pl_segments_across(segments, side);
        Tally *tally = &merger->tallies[own];
        if (!tally->queued && other != PL_NONE && other != own &&
            (pl_segments_region(segments, other)->grade != PL_REGION_FACET || segments->roughness > 0 ||
             pl_segments_region(segments, own)->grade != PL_REGION_FACET ||
             merger->tallies[other].area > SCRAP_RATIO * tally->area)) {
            tally->queued = true;
            pl_ids_add(merger->queue, own);
        }
    }
}

void pl_segment_merge(PlSegments *segments, bool sweep) {
    int n_triangles = segments->mesh->n_triangles, n_regions = pl_segments_count(segments);
    g_autofree Tally *tallies = g_new(Tally, n_regions);
    g_autofree int *next = g_new(int, n_triangles), *claim = pl_ids_new(n_triangles);
    g_autoptr(GArray) claimed = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) queue = g_array_new(FALSE, FALSE, sizeof(int));
    Merger merger = {segments, tallies, next, claim, claimed, queue, sweep};
    for (int id = 0; id < n_regions; id++)
        tallies[id] = (Tally){PL_NONE};
    for (int i = n_triangles - 1; i >= 0; i--)
        give(&merger, i, segments->region_of[i]);
    queue_doubtful(&merger);
    g_array_sort_with_data(queue, compare_areas, tallies);

    for (guint i = 0; i < queue->len; i++) {
        int id = pl_ids_get(queue, i);
        tallies[id].queued = false;
        merger.crumb = is_crumb(&merger, id);
        bool fitted = pl_segments_region(segments, id)->surface.kind != PL_SURFACE_FREEFORM;
        if (tallies[id].count > 0 &&
            (flood(&merger, id, PL_NONE) || claim_chip(&merger, id) || (fitted && join_any(&merger, id))))
            commit(&merger, id);
    }
    for (int id = 0; id < n_regions; id++)
        g_free(tallies[id].sample);
    if (merger.changed)
        pl_segments_renumber(segments);
}
