/* A sheet part on its way from the blank: flat walls on straight hinges, any of which may still be unbent. */
#pragma once

#include "core/flatten/flat.h"
#include "core/geometry/block.h"

/* A bit for each stroke of the brake. */
typedef guint64 PlStrokes;

#define PL_MOST_STROKES 64

static inline PlStrokes pl_stroke_bit(int stroke) {
    return (PlStrokes)1 << stroke;
}

/* A row of the bend table, where the finished part has it. */
typedef struct {
    int piece, stroke;
    PlVec3 centre;
    PlVec3 forward, inward; /* where it starts: along the sheet, and toward the centre */
    double angle, radius, allowance;
    PlRange reach; /* from the centre, along forward × inward */
} PlHinge;

/* A wall, halfway through the thickness. */
typedef struct {
    int piece;
    PlNode plane;
    GArray *border; /* of PlVec3, two for each side */
    PlBox box;
} PlPanel;

typedef struct {
    const PlReading *reading;
    int n_strokes;
    PlStrokes special; /* those that have tools of their own: jogs, curls and pressings */
    GArray *hinges;    /* of PlHinge, by row */
    GArray *panels;    /* of PlPanel */
    int *hinge_of;     /* by piece, or PL_NONE */
    PlStrokes *paths;  /* by piece: the strokes between it and the web */
} PlFolding;

/* NULL unless every wall is flat and every bend straight and in the table. It may have more strokes than
 * PL_MOST_STROKES, and is then of no further use. Openings with a shorter border than `least_window` count as
 * metal. */
PlFolding *pl_folding_new(const PlFlat *flat, double least_window);
void pl_folding_free(PlFolding *folding);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlFolding, pl_folding_free)

static inline const PlHinge *pl_folding_hinge(const PlFolding *folding, guint row) {
    return &g_array_index(folding->hinges, PlHinge, row);
}

static inline const PlPanel *pl_folding_panel(const PlFolding *folding, guint panel) {
    return &g_array_index(folding->panels, PlPanel, panel);
}

static inline PlVec3 pl_hinge_axis(const PlHinge *hinge) {
    return pl_vec_cross(hinge->forward, hinge->inward);
}

/* For each piece, the motion from the finished part to the one on which the strokes `made` are made, and
 * `stroke` up to `angle`. Free the array with g_free(). */
PlTransform *pl_folding_pose(const PlFolding *folding, PlStrokes made, int stroke, double angle);

/* Where the panel's border passes the plane z = `level` once it is moved: PlVec2 in pairs, each a stretch of
 * its metal. */
GArray *pl_panel_section(const PlPanel *panel, const PlTransform *motion, double level);

/* Whether two walls run through each other as the stroke is made after `made`. If so, `involved` gets the
 * strokes between the two. */
bool pl_folding_crosses(const PlFolding *folding, PlStrokes made, int stroke, PlStrokes *involved);
