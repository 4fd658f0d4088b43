/* The colours of curvature. */
#pragma once

#include "core/mesh/curvature.h"
#include "render/scene.h"

/* A logarithmic scale of curvedness, between two powers of ten per millimetre. */
typedef struct {
    int lowest, highest;
} PlCurvednessScale;

/* It starts where a face is as good as flat for a model of this size. */
PlCurvednessScale pl_curvedness_scale(const PlModel *model);

/* From 0 to 1 along the scales. Both ramps can be read with any common colour blindness. */
PlColour pl_shape_index_ramp(double position);
PlColour pl_curvedness_ramp(double position);

/* `mode` is shape index or curvedness. */
PlColour pl_curvature_colour(const PlCurvature *curvature, PlColourMode mode, PlCurvednessScale scale);
