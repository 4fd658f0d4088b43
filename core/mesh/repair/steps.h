/* The steps of repair. Private to this folder. */
#pragma once

#include "core/mesh/repair/repair.h"

/* Finds every side's twin anew, and turns triangles to agree with most of their shell. Where more than two
 * triangles share an edge, those with material between them pair off. Returns the number of such edges. */
int pl_repair_link(PlMesh *mesh, PlRepairs *repairs);

void pl_repair_drop_repeats(PlMesh *mesh, PlRepairs *repairs);

/* Draws open sides together where they are within `reach`, by welding points and, with `split`, by splitting
 * triangles. Links the mesh again. Returns false if it is too tangled to go on with. */
bool pl_repair_stitch(PlMesh *mesh, double reach, bool split, PlRepairs *repairs);

/* Closes small holes. With `pinholes_only`, those of a few sides. */
void pl_repair_fill(PlMesh *mesh, bool pinholes_only, PlRepairs *repairs);

/* The triangles of a closed mesh without the webs, up to `thickest`, that hold two bodies together; or NULL
 * if it has none. They meet in T-junctions. */
PlSoup *pl_repair_cut_webs(PlMesh *mesh, double thickest, int *count);

GPtrArray *pl_repair_split_bodies(PlMesh *mesh, PlRepairs *repairs);

/* The sides that have no twin, as ints. */
GArray *pl_repair_open_sides(const PlMesh *mesh);
