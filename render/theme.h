/* The colours of a picture that do not come from the part. */
#pragma once

#include "core/model/part.h"

G_BEGIN_DECLS

typedef struct {
    PlColour background;
    PlColour edge;
    PlColour selection; /* of selected faces */
    PlColour outline;   /* round selected and hovered faces */
    PlColour ink;       /* of dimensions and their text */
    PlColour label;     /* behind that text */
    PlColour measure;   /* of measurements */
    PlColour profile;   /* of cutting profiles */
} PlTheme;

const PlTheme *pl_theme_screen(bool dark);
const PlTheme *pl_theme_paper(void);

/* Red, green, blue or alpha, numbered from zero, as 0 to 1. */
static inline float pl_colour_channel(PlColour colour, int channel) {
    return (float)((colour >> (24 - 8 * channel)) & 0xff) / 255;
}

static inline PlColour pl_colour_with_alpha(PlColour colour, double alpha) {
    return (colour & 0xffffff00) | (PlColour)lround(255 * alpha);
}

/* Black or white, whichever can be read on the background. */
static inline PlColour pl_colour_on(PlColour background) {
    return pl_colour_channel(background, 1) > 0.5F ? 0x000000ff : 0xffffffff;
}

PlColour pl_colour_mix(PlColour from, PlColour to, double fraction);

G_END_DECLS
