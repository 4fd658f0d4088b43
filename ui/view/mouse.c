#include "ui/view/mouse.h"

#include "core/base/i18n.h"

typedef struct {
    guint button;
    GdkModifierType modifiers;
    PlDragMotion motion;
} Binding;

#define LEFT GDK_BUTTON_PRIMARY
#define MIDDLE GDK_BUTTON_MIDDLE
#define RIGHT GDK_BUTTON_SECONDARY
#define SHIFT GDK_SHIFT_MASK
#define CONTROL GDK_CONTROL_MASK

/* What a preset leaves free works as it does in the first. */
static const struct {
    const char *name, *label;
    bool pulls_to_zoom;
    Binding bindings[6];
} presets[PL_N_MOUSE_PRESETS] = {
    [PL_MOUSE_PARTLENS] = {"partlens",
                           "Partlens",
                           false,
                           {{LEFT, 0, PL_DRAG_ORBIT},
                            {LEFT, SHIFT, PL_DRAG_PAN},
                            {LEFT, CONTROL, PL_DRAG_ZOOM},
                            {MIDDLE, 0, PL_DRAG_PAN},
                            {RIGHT, 0, PL_DRAG_PAN}}},
    [PL_MOUSE_SOLIDWORKS] = {"solidworks",
                             "SolidWorks",
                             true,
                             {{MIDDLE, 0, PL_DRAG_ORBIT},
                              {MIDDLE, CONTROL, PL_DRAG_PAN},
                              {MIDDLE, SHIFT, PL_DRAG_ZOOM}}},
    [PL_MOUSE_INVENTOR] = {"inventor", N_("Inventor and Fusion"), true, {{MIDDLE, SHIFT, PL_DRAG_ORBIT}}},
    [PL_MOUSE_NX] = {"nx",
                     N_("NX and Creo"),
                     true,
                     {{MIDDLE, 0, PL_DRAG_ORBIT},
                      {MIDDLE, SHIFT, PL_DRAG_PAN},
                      {MIDDLE, CONTROL, PL_DRAG_ZOOM}}},
    [PL_MOUSE_FREECAD] = {"freecad",
                          "FreeCAD",
                          false,
                          {{RIGHT, SHIFT, PL_DRAG_ORBIT},
                           {RIGHT, CONTROL, PL_DRAG_PAN},
                           {RIGHT, CONTROL | SHIFT, PL_DRAG_ZOOM}}},
    [PL_MOUSE_ONSHAPE] = {"onshape",
                          "Onshape",
                          false,
                          {{RIGHT, 0, PL_DRAG_ORBIT}, {RIGHT, CONTROL, PL_DRAG_PAN}}},
    [PL_MOUSE_BLENDER] = {"blender",
                          "Blender",
                          false,
                          {{MIDDLE, 0, PL_DRAG_ORBIT},
                           {MIDDLE, SHIFT, PL_DRAG_PAN},
                           {MIDDLE, CONTROL, PL_DRAG_ZOOM}}},
};

const char *pl_mouse_preset_name(PlMousePreset preset) {
    return presets[preset].name;
}

const char *pl_mouse_preset_label(PlMousePreset preset) {
    return _(presets[preset].label);
}

PlMousePreset pl_mouse_preset_from_name(const char *name) {
    for (PlMousePreset preset = 0; preset < PL_N_MOUSE_PRESETS; preset++)
        if (g_strcmp0(name, presets[preset].name) == 0)
            return preset;
    return PL_MOUSE_PARTLENS;
}

PlDragMotion pl_mouse_motion(PlMousePreset preset, guint button, GdkModifierType modifiers) {
    for (size_t i = 0; i < G_N_ELEMENTS(presets[preset].bindings); i++) {
        const Binding *binding = &presets[preset].bindings[i];
        if (binding->button == button && binding->modifiers == (modifiers & (SHIFT | CONTROL)))
            return binding->motion;
    }
    return preset == PL_MOUSE_PARTLENS ? PL_DRAG_NOTHING
                                       : pl_mouse_motion(PL_MOUSE_PARTLENS, button, modifiers);
}

bool pl_mouse_pulls_to_zoom(PlMousePreset preset) {
    return presets[preset].pulls_to_zoom;
}
