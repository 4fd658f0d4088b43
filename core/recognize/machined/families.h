/* The passes of pl_machined_recognize(), in the order in which they run. Each takes only free faces. */
#pragma once

#include "core/recognize/machined/measure.h"

G_BEGIN_DECLS

/* void.c: cavities with no way in. */
void pl_add_voids(PlSurvey *survey);

/* gusset.c */
void pl_add_gussets(PlSurvey *survey);

/* lettering.c: each word or block of words as one engraving. */
void pl_add_lettering(PlSurvey *survey);

/* hole.c: the coaxial stacks that are holes, as lists of faces. */
GPtrArray *pl_find_hole_stacks(PlSurvey *survey);
void pl_add_holes(PlSurvey *survey, const GPtrArray *stacks);

/* Keeps the stacks' faces from other rules, or frees them again. */
void pl_reserve_holes(PlSurvey *survey, const GPtrArray *stacks, bool reserved);

/* chamfer.c: makes the links look past the chamfers that it adds. */
void pl_add_chamfers(PlSurvey *survey);

/* groove.c: slots that run round in a loop, on a shaft or in a face. */
void pl_add_grooves(PlSurvey *survey);

/* boss.c: bosses and spherical caps. */
void pl_add_bosses(PlSurvey *survey);

/* patch.c: the free faces, in lists that inside corners hold together. */
GPtrArray *pl_find_patches(PlSurvey *survey);

/* The same, with the patches that bound one removed volume made one. */
GPtrArray *pl_find_volumes(PlSurvey *survey);

/* cut.c: pockets, slots and steps. */
void pl_add_cuts(PlSurvey *survey);

/* slot.c: gives the slots that run along a shaft or a bore their depth from its crown. */
void pl_measure_keyways(PlSurvey *survey);

/* chamfer.c: chamfers whose neighbours were cut away. */
void pl_add_bare_chamfers(PlSurvey *survey);

/* outside.c: planar faces and outside profiles. */
void pl_add_outside(PlSurvey *survey);

/* nest.c: makes each feature a child of the one that it is cut into or stands on. */
void pl_nest_features(PlSurvey *survey);

/* pattern.c */
void pl_add_patterns(PlSurvey *survey);

/* moulding.c: whether the part is drafted or thin-walled. */
bool pl_is_moulded(const PlSurvey *survey);

/* genus.c: the passages through the part that run through no hole, pocket or slot. */
int pl_count_missed_passages(const PlSurvey *survey);

/* tangle.c: whether so many faces run through each other that they bound no solid, and that every ray would
 * have to try a share of them all. */
bool pl_is_tangle(const PlPart *part);

G_END_DECLS
