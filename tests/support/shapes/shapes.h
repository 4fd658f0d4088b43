/* A small solid modeller for tests and benchmarks. Millimetres and degrees.
 *
 * A function that takes a `PlShape *` takes it over, so calls nest; one that takes a `const PlShape *` does
 * not. An operation that the kernel cannot do ends the program with a message.
 *
 *     PlShape *plate = pl_shape_cut(pl_shape_box(pl_vec(0, 0, 0), pl_vec(60, 40, 10)),
 *                                   pl_shape_cylinder(pl_vec(20, 20, 0), pl_vec(0, 0, 10), 3));
 *     const char *path = pl_shape_save(plate, "plate.step");
 */
#pragma once

#include "core/kernel/edit/modeller.h"

G_BEGIN_DECLS

/* Writes the shape to pl_test_scratch(name), frees it and returns the path. The name's ending chooses STEP,
 * IGES (.igs) or STL (.stl); the rest of it names the part. */
const char *pl_shape_save(PlShape *shape, const char *name);

/* A file under tests/fixtures, such as "blends/rings.step". */
PlShape *pl_shape_fixture(const char *name);

/* The rigid motion that pl_shape_save_variant() applies for this seed. */
PlTransform pl_shape_variant_pose(guint32 seed);

/* Writes the same solid as another CAD system might: in another pose, unit and face order, and for odd seeds
 * with its faces split. Returns the scratch path of the STEP file. */
const char *pl_shape_save_variant(const PlShape *shape, guint32 seed);

G_END_DECLS
