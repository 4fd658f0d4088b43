/* A bounding-volume hierarchy over numbered boxes. Read-only once made, so threads may share it. */
#pragma once

#include "core/geometry/vec.h"

#include <glib.h>

G_BEGIN_DECLS

typedef struct PlBoxTree PlBoxTree;
typedef void (*PlVisitFunc)(int item, gpointer data);

/* An item is an index into `boxes`, which the tree does not keep. Empty boxes are left out. */
PlBoxTree *pl_box_tree_new(const PlBox *boxes, int count);
void pl_box_tree_free(PlBoxTree *tree);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlBoxTree, pl_box_tree_free)

/* Visits each item whose box the ray meets between `from` and `*to`, roughly nearest first.
 * The visitor may lower `*to`. */
void pl_box_tree_walk_ray(const PlBoxTree *tree, PlVec3 origin, PlVec3 direction, double from,
                          const double *to, PlVisitFunc visit, gpointer data);

/* Visits each item whose box is within `*reach` of the point, roughly nearest first.
 * The visitor may lower `*reach`, and ends the walk by making it negative. */
void pl_box_tree_walk_near(const PlBoxTree *tree, PlVec3 point, const double *reach, PlVisitFunc visit,
                           gpointer data);

/* Visits each item whose box overlaps `box`. */
void pl_box_tree_walk_box(const PlBoxTree *tree, PlBox box, PlVisitFunc visit, gpointer data);

static inline PlBox pl_box_grow(PlBox box, double margin) {
    PlVec3 corner = {margin, margin, margin};
    PlBox grown = {pl_vec_sub(box.min, corner), pl_vec_add(box.max, corner)};
    return grown;
}

G_END_DECLS
