/* A press brake's punches, die and beams, held against a part that is being bent. */
#pragma once

#include "core/check/brake/folding.h"

/* Millimetres; see the table of settings. */
typedef struct {
    double punch_height, punch_thickness, punch_throat, punch_ear;
    double die_width, die_height, beam_width;
} PlTools;

typedef struct {
    int row;            /* the hinge that the tools cannot reach */
    int piece;          /* a wall in their way */
    PlStrokes involved; /* it stays so for as long as these strokes stay as they are */
} PlCollision;

/* Whether the part hits the brake, with every one of the punches, as `stroke` is made after `made`. */
bool pl_tools_collide(const PlTools *tools, const PlFolding *folding, PlStrokes made, int stroke,
                      PlCollision *collision);
