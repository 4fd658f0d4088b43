/* Where the viewer stands. Pixels count from the picture's top left corner. */
#pragma once

#include "core/geometry/transform.h"

G_BEGIN_DECLS

/* Z is up, and the front faces -Y. */
typedef enum {
    PL_VIEW_ISOMETRIC,
    PL_VIEW_FRONT,
    PL_VIEW_BACK,
    PL_VIEW_LEFT,
    PL_VIEW_RIGHT,
    PL_VIEW_TOP,
    PL_VIEW_BOTTOM,
    PL_N_VIEWS
} PlStandardView;

typedef struct {
    PlTransform frame; /* x to the right, y up, z toward the viewer, about the point in the middle */
    double span;       /* millimetres from the top of the picture to its bottom, at the frame's origin */
    double width, height;
    bool perspective;
} PlCamera;

typedef struct {
    PlVec3 origin, direction;
    double from; /* where along it sight begins: minus infinity in an orthographic view */
} PlRay;

/* The word that commands use, such as "front". */
const char *pl_view_name(PlStandardView view);
bool pl_view_from_name(const char *name, PlStandardView *view);

/* The unit vector from the part toward the viewer. */
PlVec3 pl_view_direction(PlStandardView view);

/* An orthographic, isometric camera that looks at the origin. */
PlCamera pl_camera_default(double width, double height);

/* Turns it to look from the unit vector `direction`, upright. */
void pl_camera_look_from(PlCamera *camera, PlVec3 direction);

/* Fills the picture with a box that is given in the coordinates of the camera's frame. */
void pl_camera_fit(PlCamera *camera, PlBox box);

/* Turns the part about `pivot`, by radians to the right and downward. */
void pl_camera_orbit(PlCamera *camera, PlVec3 pivot, double right, double down);

/* Turns the part clockwise about the line of sight. */
void pl_camera_roll(PlCamera *camera, double angle);

/* Moves the part by so many pixels. */
void pl_camera_pan(PlCamera *camera, double right, double down);

/* Enlarges the part by `factor` while `anchor` keeps its pixel. */
void pl_camera_zoom(PlCamera *camera, PlVec3 anchor, double factor);

/* Slides the frame's origin to the depth of `point`, leaving the picture as it is. */
void pl_camera_focus(PlCamera *camera, PlVec3 point);

/* The camera at a fraction of the shortest way from one to the other. */
PlCamera pl_camera_between(const PlCamera *from, const PlCamera *to, double fraction);

/* False for a point behind the eye. */
bool pl_camera_project(const PlCamera *camera, PlVec3 point, PlVec2 *pixel);

/* The point under a pixel, at the depth of the frame's origin. */
PlVec3 pl_camera_unproject(const PlCamera *camera, PlVec2 pixel);
PlRay pl_camera_ray(const PlCamera *camera, PlVec2 pixel);

/* Millimetres to a pixel at the depth of `point`. */
double pl_camera_pixel_size(const PlCamera *camera, PlVec3 point);

/* From the frame's origin to the eye of the perspective view. */
double pl_camera_distance(const PlCamera *camera);

G_END_DECLS
