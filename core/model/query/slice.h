/* A part's triangles cut by a plane: true to within their chords, which is enough to draw and to count. */
#pragma once

#include "core/model/part.h"

G_BEGIN_DECLS

/* A piece of the outline, in the plane's x and y. The material lies to its left. */
typedef struct {
    PlVec2 from, to;
    int face;
} PlChord;

/* The outline in the frame's xy plane, as an array of PlChord in no order. */
GArray *pl_part_slice(const PlPart *part, const PlTransform *frame);

/* Links chords into closed outlines, each an array of PlChord in the order of travel. */
GPtrArray *pl_slice_link(const GArray *chords);

G_END_DECLS
