#include "core/suppress/suppress.h"

static bool is_blend(const PlFeature *feature) {
    return pl_type_info(feature->type)->flags & PL_TYPE_BLEND;
}

/* A freeform vertex blend has no radius. */
static bool is_small(const PlFeature *feature, double max_radius, double tolerance) {
    PlParamId widest = pl_feature_param(feature, PL_PARAM_MAX_RADIUS) ? PL_PARAM_MAX_RADIUS : PL_PARAM_RADIUS;
    return max_radius <= 0 || pl_feature_number(feature, widest) <= max_radius + tolerance;
}

/* Marks the features of one part that are named, or lie beneath one that is. Parents come before their
 * children. */
static bool *find_named(const PlReading *reading, int part, const PlSuppressOptions *options) {
    bool *named = g_new0(bool, reading->features->len);
    for (const PlBlendId *id = options->features; id < options->features + options->n_features; id++)
        if (id->part == part && id->feature >= 0 && id->feature < (int)reading->features->len)
            named[id->feature] = true;
    PL_EACH_FEATURE(id, reading) {
        int parent = pl_reading_feature(reading, id)->parent;
        named[id] |= options->n_features == 0 || (parent != PL_NONE && named[parent]);
    }
    return named;
}

GArray *pl_suppress_choose(const PlDocument *document, const PlSuppressOptions *options) {
    const PlSuppressOptions all = {0};
    options = options ? options : &all;
    GArray *chosen = g_array_new(false, false, sizeof(PlBlendId));
    for (int part = 0; part < (int)document->readings->len; part++) {
        const PlReading *reading = pl_document_reading(document, part);
        g_autofree bool *named = find_named(reading, part, options);
        PL_EACH_FEATURE(id, reading) {
            const PlFeature *feature = pl_reading_feature(reading, id);
            if (named[id] && is_blend(feature) &&
                is_small(feature, options->max_radius, reading->part->tolerance))
                g_array_append_val(chosen, ((PlBlendId){part, id}));
        }
    }
    return chosen;
}
