#include "core/mesh/curvature.h"

#include "core/base/i18n.h"
#include "core/geometry/fit/linear.h"

/* A surface whose radius is this many times the part's size is flat. */
#define FLAT_RADIUS 100

PlCurvature pl_curvature_from_principal(double a, double b, double flat) {
    PlCurvature curvature = {MAX(a, b), MIN(a, b), 0, sqrt((a * a + b * b) / 2), PL_FORM_FLAT};
    if (curvature.curvedness > flat) {
        curvature.shape_index = 2 / PL_PI * atan2(a + b, fabs(a - b));
        curvature.form = (PlForm)lround(4 * (curvature.shape_index + 1));
    }
    return curvature;
}

const char *pl_form_label(PlForm form) {
    static const char *const labels[PL_N_FORMS] = {
        N_("Spherical cup"), N_("Trough"), N_("Rut"),  N_("Saddle rut"),    N_("Saddle"),
        N_("Saddle ridge"),  N_("Ridge"),  N_("Dome"), N_("Spherical cap"), N_("Flat"),
    };
    return _(labels[form]);
}

/* The normal equations for the symmetric 2 by 2 shape operator at one node. */
typedef struct {
    PlSymmetric matrix;
    PlVec3 right;
} ShapeSums;

/* Asks that the shape operator at `node` turn the step from `a` to `b` into the change of their normals. */
static void add_step(ShapeSums *sums, const PlNode *node, const PlNode *a, const PlNode *b, double weight) {
    PlVec3 x = pl_vec_perpendicular(node->normal), y = pl_vec_cross(node->normal, x);
    PlVec3 step = pl_vec_sub(b->point, a->point), turn = pl_vec_sub(b->normal, a->normal);
    PlVec3 first = {pl_vec_dot(step, x), pl_vec_dot(step, y), 0}, second = {0, first.x, first.y};
    weight /= MAX(pl_vec_dot(step, step), PL_TINY);
    pl_symmetric_add(&sums->matrix, first, weight);
    pl_symmetric_add(&sums->matrix, second, weight);
    sums->right = pl_vec_step(sums->right, first, weight * pl_vec_dot(turn, x));
    sums->right = pl_vec_step(sums->right, second, weight * pl_vec_dot(turn, y));
}

void pl_curvature_measure(const PlNode *nodes, int n_nodes, const PlTriangle *triangles, int n_triangles,
                          int first_node, double flat, PlCurvature *curvatures) {
    g_autofree ShapeSums *sums = g_new0(ShapeSums, n_nodes);
    for (int i = 0; i < n_triangles; i++) {
        const PlNode *corners[3];
        for (int k = 0; k < 3; k++)
            corners[k] = &nodes[triangles[i].nodes[k] - first_node];
        double area = pl_triangle_area(corners[0]->point, corners[1]->point, corners[2]->point);
        for (int k = 0; k < 3; k++)
            for (int side = 0; side < 3; side++)
                add_step(&sums[corners[k] - nodes], corners[k], corners[side], corners[(side + 1) % 3], area);
    }
    for (int i = 0; i < n_nodes; i++) {
        PlEigen eigen = pl_symmetric_eigen(&sums[i].matrix);
        PlVec3 shape = pl_eigen_solve(&eigen, sums[i].right);
        double mean = (shape.x + shape.z) / 2, spread = hypot((shape.x - shape.z) / 2, shape.y);
        curvatures[i] = pl_curvature_from_principal(mean + spread, mean - spread, flat);
    }
}

/* At a cone's apex the curvature is taken at the distance `near` from the axis. */
static PlCurvature exact_curvature(const PlSurface *surface, PlVec3 point, double near, double flat) {
    double side = surface->hollow ? -1 : 1;
    double away = MAX(pl_surface_axis_distance(surface, point), near);
    switch (surface->kind) {
    case PL_SURFACE_CYLINDER:
        return pl_curvature_from_principal(side / surface->radius, 0, flat);
    case PL_SURFACE_CONE:
        return pl_curvature_from_principal(side * cos(surface->half_angle) / away, 0, flat);
    case PL_SURFACE_SPHERE:
        return pl_curvature_from_principal(side / surface->radius, side / surface->radius, flat);
    case PL_SURFACE_TORUS:
        return pl_curvature_from_principal(side / surface->minor_radius,
                                           side * (away - surface->radius) / (surface->minor_radius * away),
                                           flat);
    default:
        return pl_curvature_from_principal(0, 0, flat);
    }
}

PlCurvature *pl_part_curvatures(const PlPart *part) {
    PlCurvature *curvatures = g_new(PlCurvature, part->n_nodes);
    double flat = 1 / (FLAT_RADIUS * MAX(pl_box_diagonal(part->box), PL_TINY));
    PL_EACH_FACE(id, part) {
        const PlFace *face = &part->faces[id];
        if (face->surface.kind == PL_SURFACE_FREEFORM) {
            pl_curvature_measure(part->nodes + face->nodes.first, face->nodes.count,
                                 part->triangles + face->triangles.first, face->triangles.count,
                                 face->nodes.first, flat, curvatures + face->nodes.first);
            continue;
        }
        double near = pl_box_diagonal(face->box) / FLAT_RADIUS;
        PL_EACH_IN_SPAN(node, face->nodes)
            curvatures[node] = exact_curvature(&face->surface, part->nodes[node].point, near, flat);
    }
    return curvatures;
}
