/* The passes over the scenes that make one picture, in their order. */
#pragma once

#include "render/gl/painter.h"
#include "render/gl/scene-buffers.h"
#include "render/renderer.h"

/* `buffers` has an entry for each of the shot's scenes. */
void pl_passes_draw(PlPainter *painter, const PlShot *shot, const PlSceneBuffers *buffers);

/* Draws a speck in the way that an ordinary picture is drawn, so that the driver compiles its code. */
void pl_passes_rehearse(PlPainter *painter);
