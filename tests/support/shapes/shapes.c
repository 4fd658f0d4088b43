#include "tests/support/shapes/shapes.h"

#include "tests/support/test.h"

#include <string.h>

/* A fine mesh, as a CAD system exports by default: millimetres and degrees. */
#define STL_DEFLECTION 0.02
#define STL_ANGLE 15

/* How far a variant is shifted along each axis, at most, in millimetres. */
#define VARIANT_REACH 200

const char *pl_shape_save(PlShape *shape, const char *name) {
    const char *path = pl_test_scratch(name);
    const char *ending = strrchr(name, '.');
    g_autofree char *stem = ending ? g_strndup(name, ending - name) : g_strdup(name);
    if (g_str_has_suffix(name, ".stl"))
        pl_shape_write_stl(shape, path, STL_DEFLECTION, STL_ANGLE);
    else if (g_str_has_suffix(name, ".igs"))
        pl_shape_write_iges(shape, path);
    else
        pl_shape_write_step(shape, path, stem, PL_SHAPE_MM);
    pl_shape_free(shape);
    return path;
}

PlShape *pl_shape_fixture(const char *name) {
    return pl_shape_read_step(pl_test_fixture(name));
}

static PlVec3 random_vector(GRand *random, double reach) {
    PlVec3 vector;
    vector.x = g_rand_double_range(random, -reach, reach);
    vector.y = g_rand_double_range(random, -reach, reach);
    vector.z = g_rand_double_range(random, -reach, reach);
    return vector;
}

PlTransform pl_shape_variant_pose(guint32 seed) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    PlVec3 axis = pl_vec_unit(random_vector(random, 1));
    double angle = g_rand_double_range(random, 0, 2 * PL_PI);
    return pl_transform_turn(axis, angle, random_vector(random, VARIANT_REACH));
}

const char *pl_shape_save_variant(const PlShape *shape, guint32 seed) {
    PlTransform pose = pl_shape_variant_pose(seed);
    g_autoptr(PlShape) variant = pl_shape_transform(pl_shape_copy(shape), &pose);
    if (seed % 2) {
        g_autoptr(GRand) random = g_rand_new_with_seed(~seed);
        PlVec3 through = pl_vec_add(pl_shape_centroid(variant), random_vector(random, 1));
        variant = pl_shape_split_faces(variant, through, random_vector(random, 1));
    }
    variant = pl_shape_shuffle_faces(variant, seed);

    g_autofree char *name = g_strdup_printf("variant-%u.step", seed);
    const char *path = pl_test_scratch(name);
    pl_shape_write_step(variant, path, "variant", (PlShapeUnit)(seed % 3));
    return path;
}
