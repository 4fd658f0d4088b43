#include "render/scales.h"

#include "render/colouring.h"
#include "render/theme.h"

#define DECADES 3

static PlColour blend_stops(const PlColour *stops, int count, double position) {
    double place = CLAMP(position, 0, 1) * (count - 1);
    int below = MIN((int)place, count - 2);
    return pl_colour_mix(stops[below], stops[below + 1], place - below);
}

/* Paul Tol's sunset scheme: blue for hollow, red for raised. */
PlColour pl_shape_index_ramp(double position) {
    static const PlColour stops[] = {0x364b9aff, 0x6ea6cdff, 0xeaecccff, 0xf99858ff, 0xa50026ff};
    return blend_stops(stops, G_N_ELEMENTS(stops), position);
}

/* Viridis, without its darkest end, on which shading and edges would not show. */
PlColour pl_curvedness_ramp(double position) {
    static const PlColour stops[] = {0x414487ff, 0x2a788eff, 0x22a884ff, 0x7ad151ff, 0xfde725ff};
    return blend_stops(stops, G_N_ELEMENTS(stops), position);
}

PlCurvednessScale pl_curvedness_scale(const PlModel *model) {
    double size = fmax(pl_box_diagonal(pl_model_box(model)), PL_LENGTH_TOLERANCE);
    int lowest = -(int)lround(log10(size));
    return (PlCurvednessScale){lowest, lowest + DECADES};
}

PlColour pl_curvature_colour(const PlCurvature *curvature, PlColourMode mode, PlCurvednessScale scale) {
    if (curvature->form == PL_FORM_FLAT || !(curvature->curvedness > 0))
        return PL_PLAIN_COLOUR;
    if (mode == PL_COLOUR_BY_SHAPE_INDEX)
        return pl_shape_index_ramp((curvature->shape_index + 1) / 2);
    return pl_curvedness_ramp((log10(curvature->curvedness) - scale.lowest) / (scale.highest - scale.lowest));
}
