/* The scenes that the tests of render/ look at. */
#pragma once

#include "render/scene.h"

/* A block from the origin to (60, 40, 20), with a hole of 10 through it at (20, 20). */
PlScene *pl_test_block_scene(void);

/* Two uses of one red cube of side 10: at the origin, and 30 higher. */
PlScene *pl_test_stack_scene(void);

/* The stack's lower or upper cube. */
int pl_test_stack_use(const PlScene *scene, bool upper);

/* A camera of 400 x 300 pixels that the scene fills. */
PlCamera pl_test_camera(const PlScene *scene, PlStandardView view);
PlVec2 pl_test_pixel(const PlCamera *camera, double x, double y, double z);
