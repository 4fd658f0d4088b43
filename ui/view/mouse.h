/* What the mouse buttons do, after the habits of other CAD programs. */
#pragma once

#include <gdk/gdk.h>
#include <stdbool.h>

G_BEGIN_DECLS

typedef enum {
    PL_MOUSE_PARTLENS,
    PL_MOUSE_SOLIDWORKS,
    PL_MOUSE_INVENTOR,
    PL_MOUSE_NX,
    PL_MOUSE_FREECAD,
    PL_MOUSE_ONSHAPE,
    PL_MOUSE_BLENDER,
    PL_N_MOUSE_PRESETS
} PlMousePreset;

typedef enum {
    PL_DRAG_NOTHING,
    PL_DRAG_ORBIT,
    PL_DRAG_PAN,
    PL_DRAG_ZOOM,
} PlDragMotion;

/* The word that settings use, such as "solidworks", and the label to show for it. */
const char *pl_mouse_preset_name(PlMousePreset preset);
const char *pl_mouse_preset_label(PlMousePreset preset);

/* An unknown name gives Partlens's own. */
PlMousePreset pl_mouse_preset_from_name(const char *name);

PlDragMotion pl_mouse_motion(PlMousePreset preset, guint button, GdkModifierType modifiers);

/* Whether rolling the wheel toward the user enlarges the part. */
bool pl_mouse_pulls_to_zoom(PlMousePreset preset);

G_END_DECLS
