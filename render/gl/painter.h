/* The few kinds of OpenGL draw call that make a picture, and the framebuffer that they go to. */
#pragma once

#include "render/gl/buffers.h"
#include "render/scene.h"

#include <cglm/cglm.h>

typedef enum {
    PL_LAYER_SOLID,  /* hides what is behind it */
    PL_LAYER_GLAZE,  /* blends over what is there, where nothing is in front */
    PL_LAYER_BEHIND, /* blends over what is there, only where something is in front */
    PL_LAYER_MASK,   /* is not seen, but hides what is drawn behind it later */
} PlLayer;

typedef struct {
    PlLayer layer;
    GLenum cull;    /* GL_BACK, GL_FRONT or GL_NONE */
    PlColour tint;  /* mixed into every colour by its alpha */
    double fade;    /* how far the part's own colours go toward grey */
    double opacity; /* zero for each face's own; otherwise that of all, hidden ones too */
} PlSurfaceStyle;

typedef struct {
    PlLayer layer;
    PlColour colour;
    double width; /* in the camera's pixels */
    bool even;    /* all edges are alike: tangent ones are not lighter, and none has its own colour */
} PlLineStyle;

typedef struct PlPainter PlPainter;

PlPainter *pl_painter_new(GError **error);
void pl_painter_free(PlPainter *painter);

/* Starts a picture of so many device pixels, `scale` of them to one of the camera's. */
bool pl_painter_begin(PlPainter *painter, int width, int height, double scale, mat4 projection,
                      PlColour background, GError **error);

/* Leaves the picture bound for reading. Fails if a shader did. */
bool pl_painter_end(PlPainter *painter, GError **error);

/* Cuts all that follows by a section in the coordinates of the camera's frame, or with NULL by none. */
void pl_painter_set_section(PlPainter *painter, const PlSection *section);

/* `instances` is an array of PlInstance. */
void pl_painter_surfaces(PlPainter *painter, const PlBuffers *buffers, const PlIndices *triangles,
                         const GArray *instances, const PlSurfaceStyle *style);
void pl_painter_edges(PlPainter *painter, const PlBuffers *buffers, const PlIndices *edges,
                      const GArray *instances, const PlLineStyle *style);

/* Darkens the hollows of all that is solid so far. */
void pl_painter_shade_hollows(PlPainter *painter);

/* The next two take pairs of PlVec3, and the motion from their coordinates to those of the camera's frame. */
void pl_painter_lines(PlPainter *painter, const GArray *lines, const PlTransform *into_view,
                      const PlLineStyle *style);

/* Fills the inside of a flat outline, whose segments may come in any order. `slant` is 1 or -1. */
void pl_painter_cap(PlPainter *painter, const GArray *outline, const PlTransform *into_view, PlColour colour,
                    int slant);

/* A `tint` of zero is none. */
PlInstance pl_instance(const PlTransform *transform, PlColour tint, double opacity);
