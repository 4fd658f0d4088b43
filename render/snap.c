#include "render/snap.h"

#include "core/model/query.h"
#include "render/pick.h"
#include "render/scene-private.h"

/* Pixels within which a point or an edge draws the pointer to itself. */
#define POINT_REACH 8.0
#define EDGE_REACH 5.0

/* Pixels: a shorter edge offers no middle, which would leave no way to choose the edge itself. */
#define MIN_EDGE_WITH_MIDDLE 60

/* Rays round the pointer, which find edges that it has just missed. */
#define PROBES 6

typedef struct {
    PlSnap snap;
    double away; /* pixels; at first the reach */
    bool found;
} Best;

typedef struct {
    const PlScene *scene;
    const PlCamera *camera;
    PlVec2 pixel;
    Best point, edge;
} Search;

static void offer(const Search *search, Best *best, int occurrence, PlItem item) {
    PlVec2 pixel;
    if (!pl_camera_project(search->camera, item.point, &pixel))
        return;
    double away = pl_vec2_distance(pixel, search->pixel);
    if (away < best->away && pl_scene_shows_point(search->scene, search->camera, item.point))
        *best = (Best){{item, occurrence}, away, true};
}

/* The point of the segment that looks nearest to the ray. */
static PlVec3 nearest_to_ray(PlVec3 a, PlVec3 b, PlRay ray) {
    PlVec3 start = pl_axis_spoke(ray.origin, ray.direction, a);
    PlVec3 run = pl_axis_spoke(a, ray.direction, b);
    double fraction = -pl_vec_dot(start, run) / fmax(pl_vec_dot(run, run), PL_TINY);
    return pl_vec_lerp(a, b, CLAMP(fraction, 0, 1));
}

static void search_edge(Search *search, int occurrence, int id) {
    const PlUse *use = &search->scene->uses[occurrence];
    const PlPart *part = pl_use_part(search->scene, use);
    const PlEdge *edge = &part->edges[id];
    PlRay ray = pl_camera_ray(search->camera, search->pixel);
    PlVec3 previous = pl_transform_point(&use->placement, part->samples[edge->samples.first].point);
    double pixel = pl_camera_pixel_size(search->camera, previous);
    if (pl_axis_distance(ray.origin, ray.direction, previous) > 2 * edge->length + POINT_REACH * pixel)
        return;

    for (int i = 1; i < edge->samples.count; i++) {
        PlVec3 next = pl_transform_point(&use->placement, part->samples[edge->samples.first + i].point);
        offer(search, &search->edge, occurrence,
              (PlItem){PL_ITEM_EDGE, nearest_to_ray(previous, next, ray), part, id, use->placement});
        previous = next;
    }

    /* A closed edge's vertex is only where its curve happens to start. */
    if (edge->vertices[0] == edge->vertices[1])
        return;
    PlVec3 start = pl_transform_point(&use->placement, part->vertices[edge->vertices[0]]);
    offer(search, &search->point, occurrence, (PlItem){PL_ITEM_POINT, start});
    offer(search, &search->point, occurrence, (PlItem){PL_ITEM_POINT, previous});
    if (edge->curve.kind == PL_CURVE_LINE && edge->length > MIN_EDGE_WITH_MIDDLE * pixel)
        offer(search, &search->point, occurrence, (PlItem){PL_ITEM_POINT, pl_vec_lerp(start, previous, 0.5)});
}

static void search_edges(Search *search) {
    PlPick last = {.face = PL_NONE};
    for (int probe = 0; probe <= PROBES; probe++) {
        double angle = 2 * PL_PI * probe / PROBES, radius = probe == 0 ? 0 : EDGE_REACH;
        PlVec2 pixel = pl_vec2_add(search->pixel, pl_vec2(radius * cos(angle), radius * sin(angle)));
        PlPick pick;
        if (!pl_scene_pick(search->scene, pl_camera_ray(search->camera, pixel), &pick) ||
            pick.face == PL_NONE || (pick.face == last.face && pick.occurrence == last.occurrence))
            continue;
        last = pick;
        const PlPart *part = pl_model_part(search->scene->model, pick.part);
        PL_EACH_FACE_COEDGE(coedge, part, pick.face) {
            search_edge(search, pick.occurrence, part->coedges[coedge].edge);
        }
    }
}

/* A line on the outline of a cut stands for the face that was cut there. */
static Best search_cut(const Search *search) {
    const PlScene *scene = search->scene;
    Best best = {.away = EDGE_REACH};
    PlRay ray = pl_camera_ray(search->camera, search->pixel);
    double slope = pl_vec_dot(ray.direction, scene->section.normal);
    if (!scene->sectioned || slope > -PL_ANGLE_TOLERANCE)
        return best;
    double distance =
        pl_vec_dot(pl_vec_sub(scene->section.origin, ray.origin), scene->section.normal) / slope;
    PlVec3 point = pl_vec_step(ray.origin, ray.direction, distance);
    double pixel = pl_camera_pixel_size(search->camera, point);

    for (int id = 0; id < scene->n_uses; id++) {
        const PlUse *use = &scene->uses[id];
        PlTransform into_part = pl_transform_invert(&use->placement);
        PlHit hit;
        if (!pl_use_is_drawn(use) ||
            !pl_part_nearest(pl_use_part(scene, use), pl_transform_point(&into_part, point),
                             best.away * pixel, &hit))
            continue;

        /* A face that runs along the plane is near it without being cut. */
        if (pl_vec_parallel(pl_transform_direction(&use->placement, hit.normal), scene->section.normal,
                            PL_SMOOTH_ANGLE))
            continue;
        PlItem item = {PL_ITEM_FACE, pl_transform_point(&use->placement, hit.point), pl_use_part(scene, use),
                       hit.face, use->placement};
        best = (Best){{item, id}, pl_vec_distance(item.point, point) / pixel, true};
    }
    return best;
}

bool pl_scene_snap(const PlScene *scene, const PlCamera *camera, PlVec2 pixel, bool free_point,
                   PlSnap *snap) {
    if (!free_point) {
        Search search = {scene, camera, pixel, {.away = POINT_REACH}, {.away = EDGE_REACH}};
        search_edges(&search);
        Best best = search.point.found ? search.point : search_cut(&search);
        if (!search.point.found && search.edge.found && search.edge.away < best.away)
            best = search.edge;
        if (best.found) {
            *snap = best.snap;
            snap->item.point = pl_item_nearest(&snap->item, snap->item.point);
            return true;
        }
    }
    PlPick pick;
    if (!pl_scene_pick(scene, pl_camera_ray(camera, pixel), &pick))
        return false;
    *snap =
        (PlSnap){{free_point || pick.face == PL_NONE ? PL_ITEM_POINT : PL_ITEM_FACE, pick.point,
                  pl_model_part(scene->model, pick.part), pick.face, scene->uses[pick.occurrence].placement},
                 pick.occurrence};
    return true;
}
