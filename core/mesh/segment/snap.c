/* The last fit. Rules ask whether faces are parallel, square or tangent, so a surface is made so wherever its
 * corners lie on it about as well that way. */
#include "core/geometry/fit/fit.h"
#include "core/mesh/segment/candidate.h"
#include "core/mesh/segment/steps.h"

#define MAX_SAMPLE 600

/* The directions of the largest faces are kept, up to this many. */
#define MAX_DIRECTIONS 48

/* No axis is turned by more than this. */
#define MAX_TURN PL_RADIANS(6)

/* A snapped surface may scatter more by this ratio, and by this share of its tolerance. */
#define SCATTER_RATIO 1.15
#define SCATTER_SHARE 0.04

/* Noise scatters by this share of the tolerance that was chosen for it. */
#define NOISE_SHARE 0.25

/* It may always scatter by this share of the roughness: a height map leans every wall by one cell. */
#define ROUGH_SCATTER_SHARE 0.52

/* A rough plane across an outside corner is a round only if it scatters this much less that way. A cutter
 * leaves every inside corner round. */
#define OUTSIDE_ROUND_RATIO 0.85

/* A rough region is tried as a round between walls that it meets within this. */
#define CORNER_TURN PL_RADIANS(65)

/* Being tangent on both sides takes two freedoms away, and a wall is itself placed only within the tolerance.
 */
#define TANGENT_SCATTER_RATIO 1.5

typedef struct {
    PlSegments *segments;
    const PlPatchwork *work;
    PlVec3 directions[MAX_DIRECTIONS];
    int n_directions;
    PlVec3 points[MAX_SAMPLE];
    int count;
} Snapper;

/* Corners that merging brought from beyond the region's own tolerance do not count. */
static void take_sample(Snapper *snapper, int id) {
    const PlRegion *region = pl_segments_region(snapper->segments, id);
    PlSpan corners = snapper->work->patches[id].corners;
    snapper->count = 0;
    for (int i = 0; i < MIN(corners.count, MAX_SAMPLE); i++) {
        PlVec3 point =
            pl_patchwork_corner(snapper->work, corners.first + pl_spread(i, MAX_SAMPLE, corners.count));
        if (fabs(pl_surface_distance(&region->surface, point)) <= region->tolerance)
            snapper->points[snapper->count++] = point;
    }
}

static double scatter_about(const Snapper *snapper, const PlSurface *surface) {
    double sum = 0;
    for (int i = 0; i < snapper->count; i++)
        sum += pow(pl_surface_distance(surface, snapper->points[i]), 2);
    return sqrt(sum / MAX(snapper->count, 1));
}

/* A spline that a solid's reader takes for a plane is one on its mesh too. */
static bool flatten(const Snapper *snapper, PlRegion *region, const PlVec3 *normals) {
    PlSurface plane;
    if (region->grade == PL_REGION_ROUGH || region->tilt > PL_CHORD_SHARE(PL_SMOOTH_ANGLE) ||
        pl_fit_surface(PL_SURFACE_PLANE, snapper->points, normals, snapper->count, &plane) >
            PL_TRUE_SHAPE_TOLERANCE)
        return false;
    region->surface = plane;
    return true;
}

/* A few noisy corners fit a torus a little better than their own plane, and any ball is a torus. Two circles
 * lie on a ball as well as on their cone, and a cylinder's corners may be all that shows of its curve. */
static void simplify(const Snapper *snapper, PlRegion *region) {
    PlVec3 normals[MAX_SAMPLE];
    for (int i = 0; i < snapper->count; i++)
        normals[i] = pl_surface_normal(&region->surface, snapper->points[i]);
    if (flatten(snapper, region, normals) || region->surface.kind == PL_SURFACE_CYLINDER)
        return;
    double allowed =
        SCATTER_RATIO * MAX(scatter_about(snapper, &region->surface), NOISE_SHARE * region->tolerance);
    for (PlSurfaceKind kind = region->grade >= PL_REGION_LOOSE ? PL_SURFACE_PLANE : PL_SURFACE_SPHERE;
         kind < region->surface.kind; kind++) {
        PlSurface simpler;
        if (pl_fit_surface(kind, snapper->points, normals, snapper->count, &simpler) <= region->tolerance &&
            scatter_about(snapper, &simpler) <= allowed &&
            pl_vec_dot(pl_surface_normal(&simpler, snapper->points[0]), normals[0]) > cos(PL_SHARP_TURN))
            region->surface = simpler;
    }
}

static bool try_axis(const Snapper *snapper, PlRegion *region, PlVec3 axis, double allowed) {
    PlSurface surface = region->surface;
    surface.axis = pl_vec_scale(axis, copysign(1, pl_vec_dot(axis, surface.axis)));
    if (!isfinite(pl_fit_refine(&surface, snapper->points, snapper->count, true)) ||
        scatter_about(snapper, &surface) > allowed)
        return false;
    region->surface = surface;
    return true;
}

/* Along the nearest known direction; else square to two of them, or to one, and then it is known itself. */
static void snap_axis(Snapper *snapper, PlRegion *region) {
    PlVec3 axis = region->surface.axis;
    double allowed =
        SCATTER_RATIO * scatter_about(snapper, &region->surface) + SCATTER_SHARE * region->tolerance;
    allowed = MAX(allowed, ROUGH_SCATTER_SHARE * snapper->segments->roughness);
    int nearest = PL_NONE, square[2] = {PL_NONE, PL_NONE};
    double best = cos(MAX_TURN);
    for (int i = 0; i < snapper->n_directions; i++) {
        double cosine = fabs(pl_vec_dot(axis, snapper->directions[i]));
        if (cosine > best) {
            best = cosine;
            nearest = i;
        }
        if (cosine < MAX_TURN && square[0] == PL_NONE)
            square[0] = i;
        else if (cosine < MAX_TURN && square[1] == PL_NONE &&
                 !pl_vec_parallel(snapper->directions[i], snapper->directions[square[0]], 0.5))
            square[1] = i;
    }
    if (nearest != PL_NONE && try_axis(snapper, region, snapper->directions[nearest], allowed))
        return;
    bool snapped =
        square[1] != PL_NONE &&
        try_axis(snapper, region,
                 pl_vec_unit(pl_vec_cross(snapper->directions[square[0]], snapper->directions[square[1]])),
                 allowed);
    if (!snapped && square[0] != PL_NONE)
        try_axis(snapper, region, pl_vec_unit(pl_vec_reject(axis, snapper->directions[square[0]])), allowed);
    if (snapper->n_directions < MAX_DIRECTIONS)
        snapper->directions[snapper->n_directions++] = region->surface.axis;
}

/* Whether a plane could be a wall that runs into the round along its length. */
static bool is_wall(const PlRegion *region, const PlSurface *plane) {
    const PlSurface *round = &region->surface;
    if (round->kind == PL_SURFACE_PLANE)
        return pl_vec_dot(plane->axis, round->axis) > cos(CORNER_TURN);
    double gap = (round->hollow ? 1 : -1) * pl_surface_distance(plane, round->origin) - round->radius;
    return fabs(pl_vec_dot(plane->axis, round->axis)) < PL_ANGLE_TOLERANCE &&
           fabs(gap) < MAX(PL_PAIR_SLACK(region->tolerance), (1 - cos(CORNER_TURN)) * round->radius);
}

/* The two largest such neighbours. */
static bool find_walls(const Snapper *snapper, int id, const PlSurface *walls[2]) {
    const PlRegion *region = pl_segments_region(snapper->segments, id);
    double areas[2] = {0, 0};
    PL_EACH_IN_SPAN(i, snapper->work->patches[id].contacts) {
        int other = snapper->work->contacts[i].patch, place = areas[0] < areas[1] ? 0 : 1;
        const PlSurface *plane = &pl_segments_region(snapper->segments, other)->surface;
        if (plane->kind == PL_SURFACE_PLANE && is_wall(region, plane) &&
            snapper->work->patches[other].area > areas[place]) {
            areas[place] = snapper->work->patches[other].area;
            walls[place] = plane;
        }
    }
    return areas[0] > 0 && areas[1] > 0 && pl_vec_dot(walls[0]->axis, walls[1]->axis) < cos(MAX_TURN);
}

/* A first guess at the round that a plane across the corner of two walls may stand for. */
static PlSurface round_in_corner(const PlSurface *plane, const PlSurface *walls[2]) {
    double depth =
        (pl_surface_distance(walls[0], plane->origin) + pl_surface_distance(walls[1], plane->origin)) / 2;
    PlVec3 middle = pl_vec_unit(pl_vec_add(walls[0]->axis, walls[1]->axis));
    double radius = depth / (1 - pl_vec_dot(middle, walls[0]->axis));
    return (PlSurface){PL_SURFACE_CYLINDER, pl_vec_step(plane->origin, middle, radius),
                       pl_vec_unit(pl_vec_cross(walls[0]->axis, walls[1]->axis)), fabs(radius),
                       .hollow = depth > 0};
}

/* The cylinders tangent to both walls are a family of one parameter: their centre moves along `slide`, while
 * their radius grows by `swell`. Between parallel walls it only moves. */
static void snap_tangent(Snapper *snapper, PlRegion *region, const PlSurface *walls[2]) {
    bool flat = region->surface.kind == PL_SURFACE_PLANE;
    PlSurface cylinder = flat ? round_in_corner(&region->surface, walls) : region->surface;
    double side = cylinder.hollow ? 1 : -1;
    PlVec3 apart = pl_vec_sub(walls[0]->axis, walls[1]->axis);
    double excess =
        pl_surface_distance(walls[0], cylinder.origin) - pl_surface_distance(walls[1], cylinder.origin);
    cylinder.origin = pl_vec_step(cylinder.origin, apart, -excess / pl_vec_dot(apart, apart));
    cylinder.radius = side * pl_surface_distance(walls[0], cylinder.origin);
    PlVec3 slide = pl_vec_unit(pl_vec_cross(apart, cylinder.axis));
    double swell = side * pl_vec_dot(slide, walls[0]->axis);

    for (int round = 0; round < 4; round++) {
        double weight = PL_TINY, pull = 0;
        for (int i = 0; i < snapper->count; i++) {
            PlVec3 out = pl_axis_spoke(cylinder.origin, cylinder.axis, snapper->points[i]);
            double rate = pl_vec_dot(pl_vec_unit(out), slide) + swell;
            weight += rate * rate;
            pull += rate * (pl_vec_length(out) - cylinder.radius);
        }
        cylinder.origin = pl_vec_step(cylinder.origin, slide, pull / weight);
        cylinder.radius += swell * pull / weight;
    }
    double allowed =
        (flat ? OUTSIDE_ROUND_RATIO : TANGENT_SCATTER_RATIO) * scatter_about(snapper, &region->surface);
    if (cylinder.hollow)
        allowed = MAX(allowed, ROUGH_SCATTER_SHARE * region->tolerance);
    if (cylinder.radius > 0 && scatter_about(snapper, &cylinder) <= allowed)
        region->surface = cylinder;
}

static int compare_areas(const void *a, const void *b, gpointer data) {
    const PlPatch *patches = data;
    double first = patches[*(const int *)a].area, second = patches[*(const int *)b].area;
    return (first < second) - (first > second);
}

void pl_segment_snap(PlSegments *segments) {
    const PlPatchwork *work = pl_segments_patchwork(segments);
    g_autofree Snapper *snapper = g_new(Snapper, 1);
    *snapper = (Snapper){segments, work};
    g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(int));
    for (int id = 0; id < work->count; id++)
        if (pl_segments_region(segments, id)->surface.kind != PL_SURFACE_FREEFORM)
            pl_ids_add(order, id);
    g_array_sort_with_data(order, compare_areas, work->patches);

    for (guint i = 0; i < order->len; i++) {
        PlRegion *region = pl_segments_region(segments, pl_ids_get(order, i));
        take_sample(snapper, pl_ids_get(order, i));
        if (region->grade == PL_REGION_IMPLIED || snapper->count < pl_surface_freedoms(region->surface.kind))
            continue;
        if (region->surface.kind != PL_SURFACE_PLANE || region->grade != PL_REGION_FACET)
            pl_fit_refine(&region->surface, snapper->points, snapper->count, false);
        if (region->surface.kind != PL_SURFACE_PLANE)
            simplify(snapper, region);
        if (region->surface.kind != PL_SURFACE_SPHERE)
            snap_axis(snapper, region);
    }
    for (int id = 0; id < work->count; id++) {
        PlRegion *region = pl_segments_region(segments, id);
        const PlSurface *walls[2];
        if (region->grade == PL_REGION_ROUGH && region->surface.kind <= PL_SURFACE_CYLINDER &&
            find_walls(snapper, id, walls)) {
            take_sample(snapper, id);
            snap_tangent(snapper, region, walls);
        }
    }
}
