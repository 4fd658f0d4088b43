/* The two sides of a comparison as scenes. */
#pragma once

#include "core/compare/compare.h"
#include "core/compare/deviation.h"
#include "core/compare/edits/marks.h"
#include "render/legend.h"

G_BEGIN_DECLS

/* The new revision is moved onto the old one, so that one camera serves both. */
PlScene *pl_revision_scene_new(const PlComparison *comparison, PlRevision revision);

/* Colours each face by what became of it. Two scenes that are to be `overlaid` turn translucent, and a
 * changed face then takes the colour of a removed one in the old revision and of an added one in the new. */
void pl_revision_scene_paint(PlScene *scene, const PlComparison *comparison, PlRevision revision,
                             bool overlaid);

/* Shades a painted scene by how far it lies from the other revision. */
void pl_revision_scene_shade(PlScene *scene, const PlDeviation *deviation, PlRevision revision);

PlLegend *pl_revision_legend(bool overlaid);
PlLegend *pl_deviation_legend(const PlDeviation *deviation, const PlUnits *units);

/* A picture has room for no more numbers than this. */
#define PL_MAX_DRAWN_MARKS 80

/* The mark, in a paler colour if the camera cannot see its place. */
PlEditMark pl_revision_mark_as_seen(const PlScene *scene, const PlCamera *camera, PlEditMark mark);

G_END_DECLS
