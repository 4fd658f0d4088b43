/* A scene as the graphics card holds it: each part's buffers, uploaded once for each level of detail. */
#pragma once

#include "render/gl/buffers.h"
#include "render/scene.h"

typedef struct {
    PlBuffers buffers;
    double sag;       /* of the detail that they hold */
    bool has_gaps;    /* it is not closed, or some face is hidden, so that its inside can be seen */
    bool translucent; /* some face is */
} PlPartBuffers;

typedef struct {
    PlScene *scene;
    PlPartBuffers *parts; /* one for each part of the scene's model */
    unsigned colour_revision;
} PlSceneBuffers;

/* Brings the buffers up to date with `scene`, or frees them for NULL. Geometry is uploaded only when the
 * scene is another one, or a part's detail is. */
void pl_scene_buffers_update(PlSceneBuffers *buffers, PlScene *scene);
