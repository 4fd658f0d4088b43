/* The inside of a scene, for the rest of render/. */
#pragma once

#include "core/model/query/tree.h"
#include "render/detail.h"
#include "render/scales.h"
#include "render/scene.h"

/* One for each occurrence of the model. */
typedef struct {
    int part; /* or PL_NONE */
    PlTransform placement;
    PlVisibility visibility;
    bool veiled; /* translucent while it covers the selection */
    PlColour paint;
    bool highlighted[PL_N_HIGHLIGHTS];
    GArray *cut; /* see pl_scene_cut(); NULL until it is asked for */
} PlUse;

/* One for each part of the model. */
typedef struct {
    GArray *uses;     /* of int: its occurrences */
    PlColour *paint;  /* for each face, or NULL */
    PlColour *shades; /* for each node, or NULL */

    PlDetail *detail; /* what is drawn in its place, or NULL */
    double sag;       /* that was asked of the detail */
} PlScenePart;

struct PlScene {
    PlModel *model;
    PlDocument *document;
    PlUse *uses;
    PlScenePart *parts;
    int n_uses, n_parts;
    PlBoxTree **use_tree; /* a cache, which even a scene that is only read may fill */
    bool detailed;        /* pl_scene_fit_detail() has been at it */

    PlColourMode mode;
    PlCurvednessScale curvedness;
    bool hidden_types[PL_N_FEATURE_TYPES + 1]; /* the last is for faces in no feature */
    bool hidden_classes[PL_N_CLASSES];
    bool see_through;
    unsigned colour_revision; /* rises whenever a face may have changed colour */

    bool sectioned;
    PlSection section;

    GArray *highlights[PL_N_HIGHLIGHTS]; /* of int: faces of the highlighted uses; empty for all of them */
};

static inline bool pl_use_is_drawn(const PlUse *use) {
    return use->part != PL_NONE && use->visibility != PL_HIDDEN;
}

static inline bool pl_use_is_translucent(const PlUse *use) {
    return use->visibility == PL_TRANSLUCENT || use->veiled;
}

static inline PlPart *pl_use_part(const PlScene *scene, const PlUse *use) {
    return pl_model_part(scene->model, use->part);
}

static inline PlSection pl_section_transform(const PlSection *section, const PlTransform *transform) {
    return (PlSection){pl_transform_point(transform, section->origin),
                       pl_transform_direction(transform, section->normal)};
}

/* The section, moved a hair into what is kept, so that a face lying in its plane is on one side of it. */
PlSection pl_scene_cutting_plane(const PlScene *scene);

/* Where the section cuts a use, as pairs of PlVec3 in the scene's coordinates. The scene keeps the array. */
const GArray *pl_scene_cut(PlScene *scene, int occurrence);

/* Over the uses' boxes. The scene keeps it until one of them moves. */
const PlBoxTree *pl_scene_use_tree(const PlScene *scene);

/* False only if none of a use of a part is in the picture. */
bool pl_use_is_in_sight(const PlScene *scene, const PlUse *use, const PlCamera *camera);

/* Makes the parts in sight as fine as their size in the picture asks. A `moving` camera keeps what there is.
 */
void pl_scene_fit_detail(PlScene *scene, const PlCamera *camera, double scale, bool moving);

/* The triangles and edges by which a part is drawn. */
static inline const PlPart *pl_scene_drawn_part(const PlScene *scene, int part) {
    return scene->parts[part].detail ? &scene->parts[part].detail->part : pl_model_part(scene->model, part);
}
