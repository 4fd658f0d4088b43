#include "render/theme.h"

static const PlTheme light = {
    .background = 0xf3f4f6ff,
    .edge = 0x1d232bff,
    .selection = 0x1a6dffff,
    .outline = 0x0039b8ff,
    .ink = 0x10233fff,
    .label = 0xfffffff0,
    .measure = 0xa8004fff,
    .profile = 0xd4145aff,
};

static const PlTheme dark = {
    .background = 0x2b2e34ff,
    .edge = 0x0d1014ff,
    .selection = 0x2f80ffff,
    .outline = 0xeaf4ffff,
    .ink = 0xf4f7fbff,
    .label = 0x16181cf0,
    .measure = 0xffd24dff,
    .profile = 0xff5c93ff,
};

static const PlTheme paper = {
    .background = 0xffffffff,
    .edge = 0x1d232bff,
    .selection = 0x1a6dffff,
    .outline = 0x0039b8ff,
    .ink = 0x000000ff,
    .label = 0xfffffff0,
    .measure = 0xa8004fff,
    .profile = 0xd4145aff,
};

const PlTheme *pl_theme_screen(bool is_dark) {
    return is_dark ? &dark : &light;
}

const PlTheme *pl_theme_paper(void) {
    return &paper;
}

PlColour pl_colour_mix(PlColour from, PlColour to, double fraction) {
    PlColour mix = 0;
    for (int channel = 0; channel < 4; channel++) {
        double start = pl_colour_channel(from, channel), end = pl_colour_channel(to, channel);
        mix = mix << 8 | (PlColour)lround(255 * (start + (end - start) * fraction));
    }
    return mix;
}
