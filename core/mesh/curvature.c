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

/* The normal equations for the symmetric 2 by 2 shape operator at one node, in a frame of its own. */
typedef struct {
    PlVec3 x, y;
    double xx, xy, yy;
    PlVec3 right;
} ShapeSums;

/* Asks that the shape operator turn a step into the change of the normal along it. */
static void add_step(ShapeSums *sums, PlVec3 step, PlVec3 turn, double weight) {
    PlVec2 along = {pl_vec_dot(step, sums->x), pl_vec_dot(step, sums->y)};
    PlVec2 change = {weight * pl_vec_dot(turn, sums->x), weight * pl_vec_dot(turn, sums->y)};
    sums->xx += weight * along.x * along.x;
    sums->xy += weight * along.x * along.y;
    sums->yy += weight * along.y * along.y;
    sums->right = pl_vec_add(
        sums->right, pl_vec(along.x * change.x, along.y * change.x + along.x * change.y, along.y * change.y));
}

/* The equations have a closed solution, unless all the steps run one way. */
static PlVec3 solve_shape(const ShapeSums *sums) {
    double trace = sums->xx + sums->yy, determinant = sums->xx * sums->yy - sums->xy * sums->xy;
    if (determinant <= PL_TINY * trace * trace) {
        PlEigen eigen = pl_symmetric_eigen(&(PlSymmetric){sums->xx, sums->xy, 0, trace, sums->xy, sums->yy});
        return pl_eigen_solve(&eigen, sums->right);
    }
    double twist = (sums->right.y * sums->xx * sums->yy -
                    sums->xy * (sums->right.x * sums->yy + sums->right.z * sums->xx)) /
                   (trace * determinant);
    return pl_vec((sums->right.x - sums->xy * twist) / sums->xx, twist,
                  (sums->right.z - sums->xy * twist) / sums->yy);
}

void pl_curvature_measure(const PlNode *nodes, int n_nodes, const PlTriangle *triangles, int n_triangles,
                          int first_node, double flat, PlCurvature *curvatures) {
    g_autofree ShapeSums *sums = g_new(ShapeSums, n_nodes);
    for (int i = 0; i < n_nodes; i++) {
        PlVec3 x = pl_vec_perpendicular(nodes[i].normal);
        sums[i] = (ShapeSums){x, pl_vec_cross(nodes[i].normal, x)};
    }
    for (int i = 0; i < n_triangles; i++) {
        const PlNode *corners[3];
        for (int k = 0; k < 3; k++)
            corners[k] = &nodes[triangles[i].nodes[k] - first_node];
        double area = pl_triangle_area(corners[0]->point, corners[1]->point, corners[2]->point);
        for (int side = 0; side < 3; side++) {
            const PlNode *a = corners[side], *b = corners[(side + 1) % 3];
            PlVec3 step = pl_vec_sub(b->point, a->point), turn = pl_vec_sub(b->normal, a->normal);
            double weight = area / MAX(pl_vec_dot(step, step), PL_TINY);
            for (int k = 0; k < 3; k++)
                add_step(&sums[corners[k] - nodes], step, turn, weight);
        }
    }
    for (int i = 0; i < n_nodes; i++) {
        PlVec3 shape = solve_shape(&sums[i]);
        double mean = (shape.x + shape.z) / 2,
               spread = pl_vec2_length(pl_vec2((shape.x - shape.z) / 2, shape.y));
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
