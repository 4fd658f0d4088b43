/* All that the panes, bars and insets of one viewport share: the scenes, the camera, the section and the
 * measurements. Whoever changes a member says so with pl_stage_changed().
 *
 * Signals
 *   changed (PlStageChange flags)
 *   pointed (PlPointing how, const PlPick * or NULL) */
#pragma once

#include "render/notes/callouts.h"
#include "render/notes/notes.h"
#include "render/pick.h"
#include "render/renderer.h"
#include "render/revisions.h"
#include "render/snap.h"
#include "ui/view/mouse.h"

#include <adwaita.h>

G_BEGIN_DECLS

/* A viewport shows one scene, or two to compare. */
#define PL_N_SIDES 2

typedef enum {
    PL_STAGE_PICTURE = 1 << 0, /* the 3D picture must be drawn again */
    PL_STAGE_NOTES = 1 << 1,   /* what is drawn flat over it must */
    PL_STAGE_CAMERA = 1 << 2,
    PL_STAGE_TOOLS = 1 << 3, /* the tool, the section or the list of measurements */
    PL_STAGE_LEGEND = 1 << 4,
    PL_STAGE_EVERYTHING = (1 << 5) - 1,
} PlStageChange;

typedef enum {
    PL_POINTING_HOVER,
    PL_POINTING_CLICK,
    PL_POINTING_MENU,
} PlPointing;

/* What a click does. */
typedef enum {
    PL_TOOL_SELECT,
    PL_TOOL_MEASURE_BETWEEN,
    PL_TOOL_MEASURE_SIZE,
    PL_TOOL_SECTION_FACE,
} PlTool;

typedef enum {
    PL_SECTION_X,
    PL_SECTION_Y,
    PL_SECTION_Z,
    PL_SECTION_FACE,
} PlSectionKind;

typedef struct {
    bool active;
    PlSectionKind kind;
    PlTransform frame; /* `position` counts from its origin along its z axis */
    double position;
    bool flipped; /* what is cut away lies below the plane, not above it */
    PlBox extent; /* of the scenes, in that frame */
} PlStageSection;

/* Something under the pointer, or the first of two things to measure between. */
typedef struct {
    bool exists;
    int side;
    PlSnap snap;
} PlChoice;

typedef struct {
    PlMeasurement measurement;
    int side;
} PlKeptMeasurement;

/* The feature whose dimensions are drawn. */
typedef struct {
    int occurrence, part, feature;
    bool omitted[PL_N_PARAMS]; /* those that are not */
    const char *remark;        /* an interned string to draw at `remarked`, or NULL */
    PlVec3 remarked[2];
} PlFocus;

#define PL_TYPE_STAGE (pl_stage_get_type())
G_DECLARE_FINAL_TYPE(PlStage, pl_stage, PL, STAGE, GObject)

struct _PlStage {
    GObject parent;
    PlScene *scenes[PL_N_SIDES];
    PlFocus focus[PL_N_SIDES];
    PlCallouts callouts; /* of the first scene */
    bool overlaid;
    GArray *marks[PL_N_SIDES];    /* of PlEditMark: the numbers of a comparison's edits */
    bool marks_chosen;            /* they are those of the selection alone */
    const PlDeviation *deviation; /* by which the scenes are coloured, or NULL */
    bool pickable;                /* the parts' search trees are ready, so that picking is quick */
    GCancellable *indexing;       /* of the work that makes them */
    int pointed_side;             /* which scene the last `pointed` was about */

    PlCamera camera;
    bool fitted; /* the user has not moved it since it was fitted, so it follows the pane's size */
    PlCamera glide[2];
    AdwAnimation *animation;
    bool held;      /* a drag is going on, however slow its pictures are */
    guint settling; /* a timeout that runs while the picture is in motion, or zero */

    const PlTheme *theme;
    PlUnits units;
    PlMousePreset mouse;

    PlTool tool;
    PlStageSection section;
    bool exploded;
    double explosion; /* the factor, which is kept while the parts are together */
    PlChoice hovered, first;
    GArray *measurements; /* of PlKeptMeasurement */
};

/* The camera glides by the frame clock of `widget`. */
PlStage *pl_stage_new(GtkWidget *widget);
void pl_stage_changed(PlStage *self, PlStageChange change);

/* Either may be NULL. Clears the measurements, and the section too unless the camera is kept. */
void pl_stage_set_scenes(PlStage *self, PlScene *first, PlScene *second, bool keep_camera);

/* Says that the picture is in motion. A moment after the last call it is drawn again, in full. */
void pl_stage_stir(PlStage *self);

/* Fits at once, if the user has not moved the camera since it was fitted. */
void pl_stage_keep_fitted(PlStage *self);

/* What one pane shows; its first scene is NULL when that is nothing. */
PlShot pl_stage_shot(const PlStage *self, int side);

/* The box round both scenes, in the coordinates of `frame`. */
PlBox pl_stage_extent(const PlStage *self, const PlTransform *frame);

/* `side` says which pane, and comes back saying which scene: they differ when the two are overlaid. */
bool pl_stage_pick(const PlStage *self, int *side, PlVec2 pixel, PlPick *pick);
void pl_stage_point(PlStage *self, PlPointing how, int side, const PlPick *pick);

void pl_stage_select(PlStage *self, int side, const PlTarget *target);
void pl_stage_set_tool(PlStage *self, PlTool tool);

/* Draws the dimensions and measurements of one pane, clear of the controls that lie over its widget. */
void pl_stage_draw_notes(const PlStage *self, int pane, GtkWidget *widget, cairo_t *cr);

/* The camera. */
void pl_stage_resize(PlStage *self, double width, double height);
void pl_stage_move(PlStage *self, const PlCamera *camera);
void pl_stage_fit(PlStage *self);
void pl_stage_frame_selection(PlStage *self);
/* Frames the selection from a side where it can be seen, and makes what still covers it translucent. */
void pl_stage_reveal_selection(PlStage *self);
/* Turns to a selection that is hidden, and pans to one that is outside the picture. It comes no closer. */
void pl_stage_turn_to_selection(PlStage *self);
void pl_stage_look_from(PlStage *self, PlVec3 direction);
void pl_stage_turn_to(PlStage *self, const PlTransform *frame);
void pl_stage_set_perspective(PlStage *self, bool perspective);
bool pl_stage_is_gliding(const PlStage *self);

/* What the part turns and grows about: the point under the pixel, or else one in the part's middle. */
PlVec3 pl_stage_pivot(const PlStage *self, int side, PlVec2 pixel);

G_END_DECLS
