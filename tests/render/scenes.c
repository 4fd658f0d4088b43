#include "tests/render/scenes.h"

#include "tests/support/shapes/shapes.h"
#include "tests/support/test.h"

static PlScene *open_scene(const char *path) {
    g_autoptr(PlDocument) document = pl_document_open(path, NULL, NULL, NULL, NULL);
    return pl_scene_new_for_document(document);
}

PlScene *pl_test_block_scene(void) {
    return open_scene(pl_shape_save(pl_shape_cut(pl_shape_box(pl_vec(0, 0, 0), pl_vec(60, 40, 20)),
                                                 pl_shape_cylinder(pl_vec(20, 20, 0), pl_vec(0, 0, 20), 5)),
                                    "block.step"));
}

PlScene *pl_test_stack_scene(void) {
    g_autoptr(PlShape) cube = pl_shape_box(pl_vec(0, 0, 0), pl_vec(10, 10, 10));
    PlShapeUse uses[] = {{cube, "cube", pl_transform_identity(), 0xff0000ff},
                         {cube, "cube", pl_transform_turn(pl_vec(0, 0, 1), 0, pl_vec(0, 0, 30)), 0xff0000ff}};
    pl_shape_write_assembly(uses, 2, pl_test_scratch("stack.step"), "stack", PL_SHAPE_MM);
    return open_scene(pl_test_scratch("stack.step"));
}

int pl_test_stack_use(const PlScene *scene, bool upper) {
    const PlModel *model = pl_scene_model(scene);
    for (guint id = 0; id < model->occurrences->len; id++) {
        const PlOccurrence *occurrence = pl_model_occurrence(model, id);
        if (occurrence->part != PL_NONE && (occurrence->placement.origin.z > 0) == upper)
            return (int)id;
    }
    return PL_NONE;
}

PlCamera pl_test_camera(const PlScene *scene, PlStandardView view) {
    PlCamera camera = pl_camera_default(400, 300);
    pl_camera_look_from(&camera, pl_view_direction(view));
    pl_camera_fit(&camera, pl_scene_extent(scene, &camera.frame));
    return camera;
}

PlVec2 pl_test_pixel(const PlCamera *camera, double x, double y, double z) {
    PlVec2 pixel = {0};
    PL_ASSERT(pl_camera_project(camera, pl_vec(x, y, z), &pixel));
    return pixel;
}
