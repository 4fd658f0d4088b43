/* The 3D view, with its tool bar, legend, view cube, measuring and section.
 *
 * Properties
 *   colour-mode   string: feature, class, file, part, region, shape-index, curvedness
 *   mouse-preset  string: one of pl_mouse_preset_name()
 *   perspective, see-through, measuring, sectioned, exploded   boolean
 *
 * Signals, each with (int occurrence, int part, int face), all PL_NONE over the background
 *   hovered, picked, context-menu
 *
 * The viewport highlights nothing by itself: answer them with pl_viewport_hover() and pl_viewport_select().
 *
 * Actions, for gtk_widget_activate_action() on the viewport, with their keys
 *   view.fit F, view.frame Shift+F, view.look (string: isometric 0, front 1, back 2, left 3, right 4, top 5,
 *   bottom 6), view.perspective P, view.see-through X, view.next-colours C, view.measure M,
 *   view.explode E, view.section S, view.flip-section Shift+S, view.undo-measurement Backspace,
 *   view.clear-measurements Delete, view.copy-measurements Ctrl+C;
 *   arrows orbit, Shift+arrows pan, Alt+Left and Alt+Right roll, + and - zoom, Enter clicks the middle. */
#pragma once

#include "ui/view/stage.h"

G_BEGIN_DECLS

#define PL_TYPE_VIEWPORT (pl_viewport_get_type())
G_DECLARE_FINAL_TYPE(PlViewport, pl_viewport, PL, VIEWPORT, GtkWidget)

GtkWidget *pl_viewport_new(void);

/* Shows a shape whose features are not known yet, or with NULL nothing. Unless `keep_camera`, it is fitted.
 */
void pl_viewport_set_model(PlViewport *self, PlModel *model, bool keep_camera);

/* With the model that is already shown, the camera, section and measurements always stay. */
void pl_viewport_set_document(PlViewport *self, PlDocument *document, bool keep_camera);

void pl_viewport_set_units(PlViewport *self, const PlUnits *units);

/* NULL is nothing. A selection of one feature also shows its dimensions and cutting profiles. */
void pl_viewport_select(PlViewport *self, const PlTarget *target);
void pl_viewport_hover(PlViewport *self, const PlTarget *target);

/* Draws a distance or a place on one use of a part, with its text, until the selection changes. */
void pl_viewport_remark(PlViewport *self, int occurrence, const PlVec3 ends[2], const char *text);

/* Glides to the selection, or to the whole when there is none. */
void pl_viewport_frame_selection(PlViewport *self);

/* Each takes in all that lies under the occurrence. Isolating PL_NONE shows everything again. */
void pl_viewport_set_visibility(PlViewport *self, int occurrence, PlVisibility visibility);
PlVisibility pl_viewport_get_visibility(PlViewport *self, int occurrence);
void pl_viewport_isolate(PlViewport *self, int occurrence);

/* The view as it is shown, with its dimensions and legend, as a PNG file. */
GBytes *pl_viewport_to_png(PlViewport *self, GError **error);

/* Where a point, in the file's coordinates, lies in the widget. False when it is outside. */
bool pl_viewport_locate(PlViewport *self, PlVec3 point, double *x, double *y);

/* The measurements that are shown, one to a line. */
char *pl_viewport_measurements_text(PlViewport *self);

/* True while the camera is gliding, and until the picture is drawn at rest. */
bool pl_viewport_is_moving(PlViewport *self);

/* What is shown, or NULL. */
PlScene *pl_viewport_get_scene(PlViewport *self);

/* For a page that shows two scenes, side by side or overlaid. */
PlStage *pl_viewport_get_stage(PlViewport *self);

G_END_DECLS
