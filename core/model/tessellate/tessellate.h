/* Samples edges and triangulates faces straight from their 3D loops: no seams or 2D curves are needed.
 * Faces take their boundary nodes from the draft's edges, so neighbours meet without cracks. */
#pragma once

#include "core/geometry/parametric/parametric.h"
#include "core/model/draft.h"

G_BEGIN_DECLS

/* The line or circle that the piece really is, else a spline. */
PlCurve pl_tessellate_true_curve(const PlCurvePiece *piece);

/* Appends PlDraftPoints along a piece whose true shape is `curve`, from `ends[0]` to `ends[1]`.
 * Each step of `fineness` above zero halves the spacing. */
void pl_tessellate_edge(const PlCurvePiece *piece, const PlCurve *curve, const PlVec3 ends[2], int fineness,
                        GArray *points);

/* Two parameters, u in x and v in y, that lay a surface flat. */
typedef struct PlChart PlChart;
struct PlChart {
    /* `near`, if given, is where a neighbouring point lies. */
    PlVec2 (*locate)(const PlChart *chart, PlVec3 point, const PlVec2 *near);
    /* Takes a periodic parameter in any period. The normal points out of the material. */
    PlNode (*evaluate)(const PlChart *chart, PlVec2 uv);
    PlVec2 low, high; /* the parameters' range, which may be infinite */
    bool periodic[2]; /* that parameter's range closes on itself */
    bool mirrored;    /* u cross v points into the material */
    PlSurface surface;
    PlTransform frame;
    void *data;
};

/* The chart of a face whose surface is not freeform. */
PlChart pl_chart_for_face(const PlDraft *draft, const PlDraftFace *face);

/* The chart of any surface, whose normal is `reversed` or not. One thread may use it at a time. */
PlChart pl_chart_for_surface(const PlParamSurface *surface, bool reversed);

/* Of such a chart: a number above zero that is the same for equal surfaces with the material on the same
 * side. */
int pl_chart_fingerprint(const PlChart *chart);

void pl_chart_release(PlChart *chart);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlChart, pl_chart_release)

/* The plane, cylinder, cone, sphere or torus that a chart's surface really is round these boundary points,
 * else a freeform surface. */
PlSurface pl_chart_true_surface(const PlChart *chart, const PlVec3 *boundary, int count);

typedef enum {
    PL_TESSELLATE_DONE,
    PL_TESSELLATE_ROUGH, /* usable, but chords of its edges cross: finer edges may mend that */
    PL_TESSELLATE_FAILED,
    PL_TESSELLATE_BACKWARD, /* the face lies to the right of its loops */
} PlTessellateResult;

/* Replaces the face's nodes and triangles. Different faces of a draft may be done at the same time. */
PlTessellateResult pl_tessellate_face(const PlDraft *draft, PlDraftFace *face, const PlChart *chart);

G_END_DECLS
