/* Making solids from nothing. Only tests and benchmarks link this; tests/support/shapes/shapes.h says how to
 * use it. Millimetres and degrees. */
#pragma once

#include "core/geometry/transform.h"

G_BEGIN_DECLS

typedef struct PlShape PlShape;

PlShape *pl_shape_copy(const PlShape *shape);
void pl_shape_free(PlShape *shape);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlShape, pl_shape_free)

/* Expands to the two arguments "array, count": PL_POINTS({0, 0, 5}, {10, 0, 5}). */
#define PL_LIST(type, ...) (type[]){__VA_ARGS__}, (int)(sizeof((type[]){__VA_ARGS__}) / sizeof(type))
#define PL_POINTS(...) PL_LIST(PlVec3, __VA_ARGS__)
#define PL_SHAPES(...) PL_LIST(PlShape *, __VA_ARGS__)

/* Primitives. `axis` runs from `base` to the far end, so its length is the height. */
PlShape *pl_shape_box(PlVec3 corner, PlVec3 opposite);
PlShape *pl_shape_cylinder(PlVec3 base, PlVec3 axis, double radius);
PlShape *pl_shape_cone(PlVec3 base, PlVec3 axis, double base_radius, double far_radius);
PlShape *pl_shape_sphere(PlVec3 centre, double radius);
PlShape *pl_shape_torus(PlVec3 centre, PlVec3 axis, double radius, double minor_radius);

/* Wires: profiles and paths. The `_to` functions add to the wire's end and return it. */
PlShape *pl_shape_start(PlVec3 at);
PlShape *pl_shape_line_to(PlShape *wire, PlVec3 end);
PlShape *pl_shape_arc_to(PlShape *wire, PlVec3 through, PlVec3 end);
PlShape *pl_shape_spline_to(PlShape *wire, const PlVec3 *through, int count);
/* Adds a line back to the start, unless the wire ends there. */
PlShape *pl_shape_close(PlShape *wire);
/* Straight lines through the points, with every corner rounded to `radius`, which may be zero. */
PlShape *pl_shape_polyline(const PlVec3 *points, int count, double radius);
PlShape *pl_shape_polygon(const PlVec3 *points, int count, double radius);
PlShape *pl_shape_circle(PlVec3 centre, PlVec3 normal, double radius);

/* A closed, flat profile gives a solid, and an open one a shell. */
PlShape *pl_shape_prism(PlShape *profile, PlVec3 along);
PlShape *pl_shape_revolve(PlShape *profile, PlVec3 origin, PlVec3 axis, double angle);
PlShape *pl_shape_sweep(PlShape *profile, PlShape *path);
PlShape *pl_shape_loft(PlShape **profiles, int count, bool ruled);

/* The closed profile between an open, flat one and its parallel at `thickness`: to the left, seen against
 * `normal`, or to the right if negative. A prism of it is a bent sheet. */
PlShape *pl_shape_widen(PlShape *profile, PlVec3 normal, double thickness);
/* The shell of a solid's faces, but for those nearest to the points. */
PlShape *pl_shape_open(PlShape *solid, const PlVec3 *near, int count);
/* A sheet from a smooth shell, grown along its normals; against them if negative. The prism of an open
 * profile faces left, seen against its direction. */
PlShape *pl_shape_thicken(PlShape *shell, double thickness);

/* Booleans. Faces that end up on one surface are merged. */
PlShape *pl_shape_fuse(PlShape *shape, PlShape *other);
PlShape *pl_shape_cut(PlShape *shape, PlShape *tool);
PlShape *pl_shape_common(PlShape *shape, PlShape *other);
PlShape *pl_shape_fuse_all(PlShape *shape, PlShape **others, int count);
PlShape *pl_shape_cut_all(PlShape *shape, PlShape **tools, int count);
/* Side by side in one shape, as separate bodies. */
PlShape *pl_shape_group(PlShape **shapes, int count);

/* On the edge nearest to each point, and those that run on from it smoothly. With no points, on every sharp
 * edge. */
PlShape *pl_shape_fillet(PlShape *shape, double radius, const PlVec3 *near, int count);
PlShape *pl_shape_chamfer(PlShape *shape, double setback, const PlVec3 *near, int count);
/* One radius for each point, all made in one operation. */
PlShape *pl_shape_fillet_each(PlShape *shape, const double *radii, const PlVec3 *near, int count);
PlShape *pl_shape_fillet_variable(PlShape *shape, double start_radius, double end_radius, PlVec3 near);
/* The first setback is on the one of the edge's two faces that is nearer to the point. */
PlShape *pl_shape_chamfer_unequal(PlShape *shape, double setback, double other_setback, PlVec3 near);

PlShape *pl_shape_move(PlShape *shape, PlVec3 shift);
PlShape *pl_shape_turn(PlShape *shape, PlVec3 origin, PlVec3 axis, double angle);
PlShape *pl_shape_transform(PlShape *shape, const PlTransform *transform);
PlShape *pl_shape_mirror(PlShape *shape, PlVec3 origin, PlVec3 normal);
PlShape *pl_shape_scale(PlShape *shape, double factor);

/* The same solid, written otherwise: as splines; with the faces that a plane crosses in pieces; in another
 * order. */
PlShape *pl_shape_to_splines(PlShape *shape);
PlShape *pl_shape_split_faces(PlShape *shape, PlVec3 origin, PlVec3 normal);
PlShape *pl_shape_shuffle_faces(PlShape *shape, guint32 seed);

/* Its faces with nothing in common, in another order, and some turned over. */
PlShape *pl_shape_loosen(PlShape *shape, guint32 seed);

/* BRepAlgoAPI_Defeaturing of every face that is not a plane: what blend suppression is measured against. */
PlShape *pl_shape_defeature_curved(const PlShape *shape);

double pl_shape_volume(const PlShape *shape);
double pl_shape_area(const PlShape *shape);
PlVec3 pl_shape_centroid(const PlShape *shape);
int pl_shape_count_faces(const PlShape *shape);
bool pl_shape_is_valid(const PlShape *shape);

typedef enum {
    PL_SHAPE_MM,
    PL_SHAPE_INCH,
    PL_SHAPE_METRE,
} PlShapeUnit;

/* One use of a part in an assembly. Uses of the same `shape` are instances of one part. */
typedef struct {
    const PlShape *shape;
    const char *name;
    PlTransform placement; /* all zero leaves it where it is */
    guint32 colour;        /* 0xRRGGBBAA, or zero */
} PlShapeUse;

PlShape *pl_shape_read_step(const char *path);
void pl_shape_write_step(const PlShape *shape, const char *path, const char *name, PlShapeUnit unit);
void pl_shape_write_assembly(const PlShapeUse *uses, int count, const char *path, const char *name,
                             PlShapeUnit unit);
void pl_shape_write_iges(const PlShape *shape, const char *path);
/* Binary STL whose triangles stray by at most `deflection` and turn by at most `angle`. */
void pl_shape_write_stl(const PlShape *shape, const char *path, double deflection, double angle);

/* Makes the kernel follow a null pointer, or run out of stack, under its lock and a guard. Returns whether
 * the guard let that pass. */
bool pl_shape_provoke_fault(bool overflow, GError **error);

G_END_DECLS
