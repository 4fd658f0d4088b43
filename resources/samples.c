#include "resources/samples.h"

#include "config-bevels.h"
#include "core/base/i18n.h"

#define SAMPLE(file) "resource:///org/partlens/Partlens/samples/" file

static const PlSamplePart samples[] = {
    {"bracket", N_("Bracket"), N_("Flanges, holes and a bend table"), SAMPLE("bracket.step")},
    {"rib", N_("Aircraft Rib"), N_("A joggle and lightening holes"), SAMPLE("rib.step")},
    {"wing-rib", N_("Wing Rib"), N_("Aerofoil flanges and stringer cutouts"), SAMPLE("wing-rib.stpZ")},
    {"panel", N_("Pressed Panel"), N_("Beads, dimples and louvers"), SAMPLE("panel.step")},
#if PL_HAVE_BEVELS
    {"plate", N_("Bevelled Plate"), N_("Weld bevels and torch paths"), SAMPLE("bevelled-plate.step")},
#endif
    {"block", N_("Milled Block"), N_("Pockets, bosses and blends"), SAMPLE("milled-block.step")},
    {"shaft", N_("Turned Shaft"), N_("Diameters, grooves and a keyway"), SAMPLE("turned-shaft.step")},
    {"mesh", N_("Mesh"), N_("The milled block, read from an STL file"), SAMPLE("milled-block.stl")},
    {"pair", N_("Two Revisions"), N_("The rib before and after a change"), SAMPLE("rib.step"),
     SAMPLE("rib-revised.step")},
    {NULL},
};

const PlSamplePart *pl_samples(void) {
    return samples;
}

const PlSamplePart *pl_sample_find(const char *name) {
    for (const PlSamplePart *sample = samples; sample->name; sample++)
        if (g_str_equal(sample->name, name))
            return sample;
    return NULL;
}
