/* What each feature is for: the roles of holes and flanges, lips, and base, contact and refinement features.
 */
#include "core/recognize/sheet/features/reader.h"

/* Millimetres by which a hole may miss a tooling diameter, or another hole's. */
static const double SAME_DIAMETER = 0.01;

/* A web is held by this many tooling holes. */
static const int FEWEST_TOOLING_HOLES = 2, MOST_TOOLING_HOLES = 3;

static bool is_hole(const PlFeature *feature) {
    return pl_type_info(feature->type)->flags & PL_TYPE_HOLE;
}

static bool is_web_hole(const PlReading *reading, const PlFeature *feature) {
    return is_hole(feature) && pl_reading_feature(reading, feature->parent)->type == PL_FEATURE_WEB;
}

/* The diameter of the web's largest holes, if they are two or three plain ones among others; else NAN. */
static double infer_tooling_diameter(const PlReading *reading, double slack) {
    double largest = 0;
    int count = 0, all = 0;
    PL_EACH_FEATURE(id, reading)
        if (is_web_hole(reading, pl_reading_feature(reading, id)))
            largest = fmax(largest, pl_feature_number(pl_reading_feature(reading, id), PL_PARAM_DIAMETER));
    PL_EACH_FEATURE(id, reading) {
        const PlFeature *hole = pl_reading_feature(reading, id);
        if (is_web_hole(reading, hole)) {
            all++;
            count += pl_feature_number(hole, PL_PARAM_DIAMETER) >= largest - slack;
        }
    }
    return count >= FEWEST_TOOLING_HOLES && count <= MOST_TOOLING_HOLES && all > count ? largest : NAN;
}

static bool is_listed(const PlRecognizeOptions *options, double diameter, double slack) {
    for (int i = 0; i < options->n_tooling_diameters; i++)
        if (fabs(options->tooling_diameters[i] - diameter) <= slack)
            return true;
    return false;
}

/* Makes the flange that a hole is in, or that its joggled wall belongs to, an attachment flange. */
static void attach_flange(PlReading *reading, const PlFeature *hole) {
    PlFeature *above = pl_reading_feature(reading, hole->parent);
    while (above->type != PL_FEATURE_FLANGE && above->type != PL_FEATURE_HEM && above->parent != PL_NONE)
        above = pl_reading_feature(reading, above->parent);
    if (above->type == PL_FEATURE_FLANGE)
        pl_feature_set_word(above, PL_PARAM_ROLE, PL_WORD_ATTACHMENT);
}

static bool is_lip(const PlFeature *feature) {
    return feature->type == PL_FEATURE_FLANGE && pl_feature_flag(feature, PL_PARAM_COMBINED) &&
           pl_feature_has_word(feature, PL_PARAM_ATTITUDE, PL_WORD_OPEN) &&
           pl_feature_has_word(feature, PL_PARAM_LEVEL, PL_WORD_IMMEDIATE) &&
           pl_feature_has_word(feature, PL_PARAM_ROLE, PL_WORD_STIFFENING);
}

static PlWord function_of(const PlFeature *feature) {
    switch (feature->type) {
    case PL_FEATURE_WEB:
        return PL_WORD_BASE;
    case PL_FEATURE_JOGGLE:
    case PL_FEATURE_TWIN_JOGGLE:
    case PL_FEATURE_JOG:
    case PL_FEATURE_DEFORMED_WEB:
    case PL_FEATURE_DEFORMED_FLANGE:
        return PL_WORD_CONTACT;
    default:
        return pl_feature_has_word(feature, PL_PARAM_ROLE, PL_WORD_ATTACHMENT) ? PL_WORD_CONTACT
                                                                               : PL_WORD_REFINEMENT;
    }
}

void pl_sheet_assign_roles(PlReading *reading, const PlRecognizeOptions *options) {
    bool given = options && options->n_tooling_diameters > 0;
    double slack = fmax(SAME_DIAMETER, PL_PAIR_SLACK(reading->part->tolerance));
    double inferred = given ? NAN : infer_tooling_diameter(reading, slack);
    PL_EACH_FEATURE(id, reading) {
        PlFeature *hole = pl_reading_feature(reading, id);
        if (!is_hole(hole))
            continue;
        double diameter = pl_feature_number(hole, PL_PARAM_DIAMETER);
        bool tooling = given ? is_listed(options, diameter, slack)
                             : is_web_hole(reading, hole) && fabs(diameter - inferred) <= slack;
        pl_feature_set_word(hole, PL_PARAM_ROLE, tooling ? PL_WORD_TOOLING : PL_WORD_ATTACHMENT);
        if (!tooling)
            attach_flange(reading, hole);
    }
    PL_EACH_FEATURE(id, reading) {
        PlFeature *feature = pl_reading_feature(reading, id);
        if (is_lip(feature))
            feature->type = PL_FEATURE_LIP;
        pl_feature_set_word(feature, PL_PARAM_FUNCTION, function_of(feature));
    }
}
