/* An orthographic view of a part in a figure, with its hidden lines removed. */
#pragma once

#include "core/geometry/transform.h"
#include "core/report/figure/figure.h"

G_BEGIN_DECLS

typedef struct {
    const PlPart *part;
    PlTransform
        frame;     /* x to the right, y up, z toward the viewer; its origin is the middle of what is seen */
    PlVec2 extent; /* of the part, in millimetres */
    double scale;  /* points to the millimetre */
    PlVec2 middle; /* in the figure */
} PlView;

/* From a direction, with `right` as nearly to the right as it can be. It has yet to be given a place. */
PlView pl_view_new(const PlPart *part, PlVec3 toward, PlVec3 right);

/* From the corner of `frame` that is above, in front and to the right. */
PlView pl_view_new_isometric(const PlPart *part, const PlTransform *frame);

/* As large as fits between two corners. */
void pl_view_fit(PlView *view, PlVec2 low, PlVec2 high);

PlVec2 pl_view_project(const PlView *view, PlVec3 point);

/* Whether a point of the surface, with the normal there, is in sight. A point in the air has a zero normal.
 */
bool pl_view_sees(const PlView *view, PlVec3 point, PlVec3 normal);

void pl_figure_add_view(PlPageFigure *figure, const PlView *view);

G_END_DECLS
