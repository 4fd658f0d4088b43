#include "render/camera.h"

#include <cglm/cglm.h>

/* Half the perspective view's opening: narrow, so that a part is not distorted. */
#define HALF_OPENING PL_RADIANS(14)

/* The share of the picture that a fitted part fills. */
#define FILL 0.84

/* Zooming stops at a micrometre and at a hundred kilometres from top to bottom. */
#define MIN_SPAN 1e-3
#define MAX_SPAN 1e8

static const struct {
    const char *name;
    PlVec3 direction;
} views[PL_N_VIEWS] = {
    [PL_VIEW_ISOMETRIC] = {"isometric", {1, -1, 1}},
    [PL_VIEW_FRONT] = {"front", {0, -1, 0}},
    [PL_VIEW_BACK] = {"back", {0, 1, 0}},
    [PL_VIEW_LEFT] = {"left", {-1, 0, 0}},
    [PL_VIEW_RIGHT] = {"right", {1, 0, 0}},
    [PL_VIEW_TOP] = {"top", {0, 0, 1}},
    [PL_VIEW_BOTTOM] = {"bottom", {0, 0, -1}},
};

const char *pl_view_name(PlStandardView view) {
    return views[view].name;
}

bool pl_view_from_name(const char *name, PlStandardView *view) {
    for (PlStandardView each = 0; each < PL_N_VIEWS; each++) {
        if (g_strcmp0(name, views[each].name) == 0) {
            *view = each;
            return true;
        }
    }
    return false;
}

PlVec3 pl_view_direction(PlStandardView view) {
    return pl_vec_unit(views[view].direction);
}

PlCamera pl_camera_default(double width, double height) {
    PlCamera camera = {.frame = pl_transform_identity(), .span = 100, .width = width, .height = height};
    pl_camera_look_from(&camera, pl_view_direction(PL_VIEW_ISOMETRIC));
    return camera;
}

void pl_camera_look_from(PlCamera *camera, PlVec3 direction) {
    PlVec3 up = pl_vec(0, 0, 1);
    bool vertical = pl_vec_parallel(direction, up, PL_ANGLE_TOLERANCE);
    PlVec3 right = vertical ? pl_vec(1, 0, 0) : pl_vec_cross(up, direction);
    camera->frame = pl_transform_frame(camera->frame.origin, direction, right);
}

double pl_camera_distance(const PlCamera *camera) {
    return camera->span / 2 / tan(HALF_OPENING);
}

void pl_camera_fit(PlCamera *camera, PlBox box) {
    if (!(box.min.x <= box.max.x))
        return;
    PlVec3 size = pl_vec_sub(box.max, box.min);
    double span = fmax(size.y, size.x * camera->height / camera->width) / FILL;

    /* In perspective, step back until the near side of the box fits. */
    if (camera->perspective)
        span += size.z * tan(HALF_OPENING);
    camera->span = CLAMP(span, MIN_SPAN, MAX_SPAN);
    camera->frame.origin = pl_transform_point(&camera->frame, pl_box_centre(box));
}

static void turn(PlCamera *camera, PlVec3 pivot, PlVec3 axis, double angle) {
    PlTransform *frame = &camera->frame;
    PlVec3 origin = pl_vec_add(pivot, pl_vec_rotate(pl_vec_sub(frame->origin, pivot), axis, angle));
    *frame = pl_transform_frame(origin, pl_vec_unit(pl_vec_rotate(frame->z, axis, angle)),
                                pl_vec_rotate(frame->x, axis, angle));
}

void pl_camera_orbit(PlCamera *camera, PlVec3 pivot, double right, double down) {
    PlVec3 axis = pl_transform_direction(&camera->frame, pl_vec(down, right, 0));
    if (pl_vec_length(axis) > PL_TINY)
        turn(camera, pivot, pl_vec_unit(axis), -pl_vec_length(axis));
}

void pl_camera_roll(PlCamera *camera, double angle) {
    turn(camera, camera->frame.origin, camera->frame.z, angle);
}

void pl_camera_pan(PlCamera *camera, double right, double down) {
    double pixel = camera->span / camera->height;
    camera->frame.origin = pl_transform_point(&camera->frame, pl_vec(-right * pixel, down * pixel, 0));
}

void pl_camera_zoom(PlCamera *camera, PlVec3 anchor, double factor) {
    double span = CLAMP(camera->span / factor, MIN_SPAN, MAX_SPAN);
    camera->frame.origin = pl_vec_lerp(anchor, camera->frame.origin, span / camera->span);
    camera->span = span;
}

static double height_above_origin(const PlCamera *camera, PlVec3 point) {
    return pl_vec_dot(pl_vec_sub(point, camera->frame.origin), camera->frame.z);
}

double pl_camera_pixel_size(const PlCamera *camera, PlVec3 point) {
    double size = camera->span / camera->height;
    if (camera->perspective)
        size *= 1 - height_above_origin(camera, point) / pl_camera_distance(camera);
    return size;
}

void pl_camera_focus(PlCamera *camera, PlVec3 point) {
    double span = pl_camera_pixel_size(camera, point) * camera->height;
    if (span < MIN_SPAN)
        return;
    camera->frame.origin =
        pl_vec_step(camera->frame.origin, camera->frame.z, height_above_origin(camera, point));
    camera->span = span;
}

static void orientation(const PlTransform *frame, versor quaternion) {
    mat3 axes = {{frame->x.x, frame->x.y, frame->x.z},
                 {frame->y.x, frame->y.y, frame->y.z},
                 {frame->z.x, frame->z.y, frame->z.z}};
    glm_mat3_quat(axes, quaternion);
}

PlCamera pl_camera_between(const PlCamera *from, const PlCamera *to, double fraction) {
    if (fraction >= 1)
        return *to;
    versor start, end, between;
    orientation(&from->frame, start);
    orientation(&to->frame, end);
    glm_quat_nlerp(start, end, (float)fraction, between);
    mat3 axes;
    glm_quat_mat3(between, axes);

    /* The scale changes at an even rate, and the origin keeps step with it, so that the goal stays in sight.
     */
    PlCamera camera = *to;
    camera.span = from->span * pow(to->span / from->span, fraction);
    double growth = to->span - from->span;
    double way = fabs(growth) > 1e-6 * to->span ? (camera.span - from->span) / growth : fraction;
    camera.frame = pl_transform_frame(pl_vec_lerp(from->frame.origin, to->frame.origin, way),
                                      pl_vec_unit(pl_vec(axes[2][0], axes[2][1], axes[2][2])),
                                      pl_vec(axes[0][0], axes[0][1], axes[0][2]));
    return camera;
}

bool pl_camera_project(const PlCamera *camera, PlVec3 point, PlVec2 *pixel) {
    double size = pl_camera_pixel_size(camera, point);
    if (size <= PL_TINY)
        return false;
    PlVec3 offset = pl_vec_sub(point, camera->frame.origin);
    *pixel = pl_vec2(camera->width / 2 + pl_vec_dot(offset, camera->frame.x) / size,
                     camera->height / 2 - pl_vec_dot(offset, camera->frame.y) / size);
    return true;
}

PlVec3 pl_camera_unproject(const PlCamera *camera, PlVec2 pixel) {
    PlVec3 offset = pl_vec(pixel.x - camera->width / 2, camera->height / 2 - pixel.y, 0);
    return pl_transform_point(&camera->frame, pl_vec_scale(offset, camera->span / camera->height));
}

PlRay pl_camera_ray(const PlCamera *camera, PlVec2 pixel) {
    PlVec3 point = pl_camera_unproject(camera, pixel);
    if (!camera->perspective)
        return (PlRay){point, pl_vec_negate(camera->frame.z), -INFINITY};
    PlVec3 eye = pl_vec_step(camera->frame.origin, camera->frame.z, pl_camera_distance(camera));
    return (PlRay){eye, pl_vec_unit(pl_vec_sub(point, eye)), 0};
}
