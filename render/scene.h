/* What a view shows: a model, its colours, what is hidden, cut away and highlighted. It needs no OpenGL. */
#pragma once

#include "core/document/document.h"
#include "render/camera.h"

G_BEGIN_DECLS

typedef enum {
    PL_COLOUR_BY_FEATURE,
    PL_COLOUR_BY_CLASS,
    PL_COLOUR_BY_FILE,
    PL_COLOUR_BY_PART,
    PL_COLOUR_BY_REGION, /* this one and those after it are meant for meshes */
    PL_COLOUR_BY_SHAPE_INDEX,
    PL_COLOUR_BY_CURVEDNESS,
    PL_N_COLOUR_MODES
} PlColourMode;

typedef enum {
    PL_SHOWN,
    PL_TRANSLUCENT,
    PL_HIDDEN,
} PlVisibility;

typedef enum {
    PL_HIGHLIGHT_SELECTED,
    PL_HIGHLIGHT_HOVERED,
    PL_N_HIGHLIGHTS
} PlHighlightKind;

/* Something to highlight or to frame. With neither features nor faces it is the whole of the part, or,
 * when `part` is PL_NONE, all that lies under the occurrence. */
typedef struct {
    int occurrence;      /* PL_NONE for every use of the part */
    int part;            /* may be PL_NONE when there is an occurrence */
    const int *features; /* each stands for its own faces, or for its descendants' when it has none */
    int n_features;
    const int *faces;
    int n_faces;
} PlTarget;

/* All that lies on the side that the normal points to is cut away. */
typedef struct {
    PlVec3 origin, normal;
} PlSection;

typedef struct PlScene PlScene;

/* The word that commands and settings use, such as "shape-index", and its translated label. */
const char *pl_colour_mode_name(PlColourMode mode);
const char *pl_colour_mode_label(PlColourMode mode);
bool pl_colour_mode_from_name(const char *name, PlColourMode *mode);

/* By feature for a single part. An assembly has the file's colours if there are several, or else one a part.
 */
PlColourMode pl_colour_mode_for(const PlModel *model);

/* A part's colour where each has its own. */
PlColour pl_part_colour(int part);

/* Until it has a document, a scene is grey in the modes that need features. What the file marks invisible
 * starts hidden, as do supplemental surfaces. */
PlScene *pl_scene_new(PlModel *model);
PlScene *pl_scene_new_for_document(PlDocument *document);
PlScene *pl_scene_ref(PlScene *scene);
void pl_scene_unref(PlScene *scene);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlScene, pl_scene_unref)

PlModel *pl_scene_model(const PlScene *scene);
PlDocument *pl_scene_document(const PlScene *scene);

/* The document must be of the scene's model. Clears the highlights. */
void pl_scene_set_document(PlScene *scene, PlDocument *document);

/* The first occurrence of a part. */
int pl_scene_first_use(const PlScene *scene, int part);

/* Moves one use of a part from where the file puts it. */
void pl_scene_set_placement(PlScene *scene, int occurrence, const PlTransform *placement);
const PlTransform *pl_scene_placement(const PlScene *scene, int occurrence);

/* Moves each use away from the model's middle, by `factor` times as far as it lies from it. Zero puts them
 * back. */
#define PL_MAX_EXPLOSION 3.0
void pl_scene_explode(PlScene *scene, double factor);

void pl_scene_set_colour_mode(PlScene *scene, PlColourMode mode);
PlColourMode pl_scene_colour_mode(const PlScene *scene);

/* Gives each face of a part a colour that overrides the mode. Its alpha is the face's opacity. */
void pl_scene_paint_faces(PlScene *scene, int part, const PlColour *colours);

/* Shades a painted part from node to node, at its faces' opacities. Takes over the colours. Painting the
 * faces again takes them away. */
void pl_scene_paint_nodes(PlScene *scene, int part, PlColour *colours);

/* Gives one use of a part a single colour, or with zero takes it away again. */
void pl_scene_paint_occurrence(PlScene *scene, int occurrence, PlColour colour);

/* Sets the occurrence and all that lies under it. */
void pl_scene_set_visibility(PlScene *scene, int occurrence, PlVisibility visibility);
PlVisibility pl_scene_visibility(const PlScene *scene, int occurrence);

/* Makes every face translucent, those of features less so than the rest. */
void pl_scene_set_see_through(PlScene *scene, bool see_through);

/* NULL is no section. */
void pl_scene_set_section(PlScene *scene, const PlSection *section);
const PlSection *pl_scene_section(const PlScene *scene);

/* Copies the target. NULL is none. */
void pl_scene_highlight(PlScene *scene, PlHighlightKind kind, const PlTarget *target);

/* Adds another use to a highlight of whole parts. */
void pl_scene_highlight_also(PlScene *scene, PlHighlightKind kind, int occurrence);

/* The box, in the coordinates of `frame`, round all that is shown or round the selection. */
PlBox pl_scene_extent(const PlScene *scene, const PlTransform *frame);
PlBox pl_scene_selection_extent(const PlScene *scene, const PlTransform *frame);

G_END_DECLS
