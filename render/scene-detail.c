/* How finely each part of a scene is drawn. */
#include "core/base/parallel.h"
#include "render/scene-private.h"

/* Device pixels that a chord may stray. The sag is rounded down to a power of two, so that it holds over a
 * stretch of zooming. */
#define MAX_SAG 0.5

/* A circle of 32 sides gets up to 512. */
#define MAX_HALVINGS 4

/* Each halving is reckoned to treble the triangles, and all uses of a part together stay under this many. */
#define MAX_TRIANGLES 2000000

bool pl_use_is_in_sight(const PlScene *scene, const PlUse *use, const PlCamera *camera) {
    PlBox box = pl_use_part(scene, use)->box;
    PlVec3 centre = pl_transform_point(&use->placement, pl_box_centre(box));
    double radius = pl_box_diagonal(box) / 2;
    double pixel = pl_camera_pixel_size(camera, pl_vec_step(centre, camera->frame.z, -radius));
    PlVec3 offset = pl_vec_sub(centre, camera->frame.origin);
    return fabs(pl_vec_dot(offset, camera->frame.x)) - radius < pixel * camera->width / 2 &&
           fabs(pl_vec_dot(offset, camera->frame.y)) - radius < pixel * camera->height / 2;
}

typedef struct {
    PlScene *scene;
    const PlCamera *camera;
    double sag;
} Request;

static void fit_part(int id, gpointer data) {
    const Request *request = data;
    PlScene *scene = request->scene;
    PlScenePart *own = &scene->parts[id];
    const PlPart *part = pl_model_part(scene->model, id);
    if (part->from_mesh || own->sag == request->sag)
        return;
    bool needed = !own->detail;
    for (guint i = 0; i < own->uses->len && !needed; i++) {
        const PlUse *use = &scene->uses[g_array_index(own->uses, int, i)];
        needed = pl_use_is_drawn(use) && pl_use_is_in_sight(scene, use, request->camera);
    }
    if (!needed)
        return;

    double room = MAX_TRIANGLES / fmax(1, (double)part->n_triangles * own->uses->len);
    g_clear_pointer(&own->detail, pl_detail_free);
    own->detail = pl_detail_new(part, request->sag, (int)CLAMP(log(room) / log(3), 0, MAX_HALVINGS));
    own->sag = request->sag;
    for (guint i = 0; i < own->uses->len; i++)
        g_clear_pointer(&scene->uses[g_array_index(own->uses, int, i)].cut, g_array_unref);
}

void pl_scene_fit_detail(PlScene *scene, const PlCamera *camera, double scale, bool moving) {
    double sag = exp2(floor(log2(MAX_SAG * camera->span / camera->height / scale)));
    if (moving && scene->detailed)
        return;
    scene->detailed = true;
    pl_parallel_for(scene->n_parts, fit_part, &(Request){scene, camera, sag});
}
