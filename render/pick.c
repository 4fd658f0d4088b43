#include "render/pick.h"

#include "core/model/query.h"
#include "render/colouring.h"

/* The most faces of one part that a ray is followed through. */
#define MAX_CROSSINGS 64

/* Millimetres past a face at which the ray goes on. */
#define STEP_PAST 1e-4

/* A point this many pixels behind a face still counts as seen, since faces are drawn as flat triangles. */
#define DEPTH_SLACK 4

/* The stretch of a ray that is left to search. */
typedef struct {
    PlVec3 origin, direction;
    double from, to;
    bool starts_on_cut; /* `from` is where the ray comes through the section's plane */
} Stretch;

/* The nearest of what is solid to the eye, and of what the eye looks through. */
typedef struct {
    PlPick solid, faint;
} Found;

static Stretch keep_uncut(const PlScene *scene, PlRay ray) {
    Stretch stretch = {ray.origin, ray.direction, ray.from, INFINITY};
    if (!scene->sectioned)
        return stretch;
    PlSection plane = pl_scene_cutting_plane(scene);
    double height = pl_vec_dot(pl_vec_sub(ray.origin, plane.origin), plane.normal);
    double slope = pl_vec_dot(ray.direction, plane.normal);
    if (fabs(slope) < PL_TINY) {
        stretch.to = height > 0 ? -INFINITY : INFINITY;
    } else if (slope > 0) {
        stretch.to = -height / slope;
    } else if (-height / slope > stretch.from) {
        stretch.from = -height / slope;
        stretch.starts_on_cut = true;
    }
    return stretch;
}

static void keep_nearer(PlPick *best, PlPick pick) {
    if (pick.distance < best->distance)
        *best = pick;
}

static void search_use(const PlScene *scene, int id, const Stretch *stretch, Found *found) {
    const PlUse *use = &scene->uses[id];
    const PlPart *part = pl_use_part(scene, use);
    PlTransform into_part = pl_transform_invert(&use->placement);
    PlVec3 origin = pl_transform_point(&into_part, stretch->origin);
    PlVec3 direction = pl_transform_direction(&into_part, stretch->direction);

    /* Pass by a part whose bounding sphere the ray misses, and otherwise start just before that sphere. */
    PlVec3 to_centre = pl_vec_sub(pl_box_centre(part->box), origin);
    double radius = pl_box_diagonal(part->box) / 2 + part->tolerance;
    if (pl_vec_length(pl_vec_reject(to_centre, direction)) > radius)
        return;
    double from = fmax(stretch->from, pl_vec_dot(to_centre, direction) - radius);
    origin = pl_vec_step(origin, direction, from);

    bool translucent = pl_use_is_translucent(use);
    double reach = fmin(stretch->to, found->solid.distance) - from, past = 0;
    if (stretch->starts_on_cut && from == stretch->from && part->closed && pl_part_contains(part, origin)) {
        PlPick cap = {id,
                      use->part,
                      PL_NONE,
                      pl_vec_step(stretch->origin, stretch->direction, from),
                      scene->section.normal,
                      from};
        cap.point = pl_vec_add(scene->section.origin,
                               pl_vec_reject(pl_vec_sub(cap.point, scene->section.origin), cap.normal));
        keep_nearer(translucent || scene->see_through ? &found->faint : &found->solid, cap);
        if (!scene->see_through)
            return;
    }

    PlHit hit;
    for (int i = 0;
         i < MAX_CROSSINGS && pl_part_cast_ray(part, origin, direction, past, reach, PL_NONE, &hit); i++) {
        past = fmax(past, hit.distance) + STEP_PAST;
        if ((pl_scene_face_colour(scene, use->part, hit.face) & 0xff) == 0)
            continue;
        PlPick pick = {id,
                       use->part,
                       hit.face,
                       pl_transform_point(&use->placement, hit.point),
                       pl_transform_direction(&use->placement, hit.normal),
                       from + hit.distance};
        bool backdrop = scene->see_through && pl_scene_is_backdrop(scene, use->part, hit.face);
        keep_nearer(translucent || backdrop ? &found->faint : &found->solid, pick);
        if (!backdrop)
            return;
    }
}

typedef struct {
    const PlScene *scene;
    Stretch stretch;
    Found found;
} Walk;

static void visit_use(int id, gpointer data) {
    Walk *walk = data;
    if (pl_use_is_drawn(&walk->scene->uses[id]))
        search_use(walk->scene, id, &walk->stretch, &walk->found);
    walk->stretch.to = fmin(walk->stretch.to, walk->found.solid.distance);
}

static Found search(const PlScene *scene, PlRay ray) {
    Walk walk = {scene, keep_uncut(scene, ray), {{.distance = INFINITY}, {.distance = INFINITY}}};
    if (walk.stretch.from < walk.stretch.to)
        pl_box_tree_walk_ray(pl_scene_use_tree(scene), ray.origin, ray.direction, walk.stretch.from,
                             &walk.stretch.to, visit_use, &walk);
    return walk.found;
}

bool pl_scene_pick(const PlScene *scene, PlRay ray, PlPick *pick) {
    Found found = search(scene, ray);
    *pick = isfinite(found.solid.distance) ? found.solid : found.faint;
    return isfinite(pick->distance);
}

bool pl_scene_shows_point(const PlScene *scene, const PlCamera *camera, PlVec3 point) {
    const PlSection *section = pl_scene_section(scene);
    PlVec2 pixel;
    if (!pl_camera_project(camera, point, &pixel) ||
        (section && pl_vec_dot(pl_vec_sub(point, section->origin), section->normal) > PL_LENGTH_TOLERANCE))
        return false;
    PlRay ray = pl_camera_ray(camera, pixel);
    double distance = pl_vec_dot(pl_vec_sub(point, ray.origin), ray.direction);
    return scene->see_through ||
           search(scene, ray).solid.distance > distance - DEPTH_SLACK * pl_camera_pixel_size(camera, point);
}
