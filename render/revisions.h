/* The two sides of a comparison as scenes. */
#pragma once

#include "core/compare/compare.h"
#include "render/legend.h"

G_BEGIN_DECLS

/* The new revision is moved onto the old one, so that one camera serves both. */
PlScene *pl_revision_scene_new(const PlComparison *comparison, PlRevision revision);

/* Colours each face by what became of it. Two scenes that are to be `overlaid` turn translucent, and a
 * changed face then takes the colour of a removed one in the old revision and of an added one in the new. */
void pl_revision_scene_paint(PlScene *scene, const PlComparison *comparison, PlRevision revision,
                             bool overlaid);

PlLegend *pl_revision_legend(bool overlaid);

G_END_DECLS
