#include "core/recognize/machined/machined.h"

#include "core/base/i18n.h"
#include "core/recognize/machined/families.h"
#include "core/recognize/turned/turned.h"

static void check_genus(const PlSurvey *survey) {
    int missed = pl_count_missed_passages(survey);
    if (missed > 0)
        g_ptr_array_add(
            survey->reading->warnings,
            g_strdup_printf(
                pl_ngettext(
                    "%d opening runs through the part that is no recognised hole, pocket or slot.",
                    "%d openings run through the part that are no recognised holes, pockets or slots.",
                    missed),
                missed));
}

void pl_machined_recognize(PlReading *reading, const PlBlends *blends) {
    if (pl_is_tangle(reading->part))
        return;
    g_autoptr(PlSurvey) survey = pl_survey_new(reading, blends);

    pl_add_voids(survey);

    /* What is made of many small faces goes first, before each of those is read as something of its own. */
    g_autoptr(GPtrArray) spindles = pl_find_spindles(survey);
    int first = pl_proposal_begin(reading);
    pl_add_threads(survey);
    pl_add_teeth(survey, spindles);
    pl_add_lettering(survey);
    pl_add_gussets(survey);
    pl_survey_set_aside(survey, first);

    /* Holes and patches vote for the main tool direction, which settles what their shapes leave open. */
    g_autoptr(GPtrArray) stacks = pl_find_hole_stacks(survey);
    g_autoptr(GPtrArray) patches = pl_find_patches(survey);
    pl_survey_count_votes(survey, stacks, patches);

    /* Every size is measured past chamfers, so they are found first. The holes keep their own cones. */
    pl_reserve_holes(survey, stacks, true);
    pl_add_chamfers(survey);
    pl_reserve_holes(survey, stacks, false);

    /* The surest families take their faces first. */
    pl_add_holes(survey, stacks);
    bool plain = false;
    const PlSpindle *lathe = pl_find_lathe(survey, spindles, &plain);
    first = pl_proposal_begin(reading);
    pl_add_blank_chamfers(survey);
    pl_add_flats(survey, spindles, lathe);
    pl_survey_set_aside(survey, first);
    pl_add_grooves(survey);
    pl_add_diameters(survey, spindles, lathe);
    pl_add_bosses(survey);
    pl_add_cuts(survey);
    pl_add_bare_chamfers(survey);
    pl_add_outside(survey);

    pl_measure_keyways(survey);
    pl_nest_features(survey);
    pl_nest_threads(survey);
    pl_add_patterns(survey);
    check_genus(survey);
    pl_describe_workpiece(survey, lathe, !plain && pl_is_moulded(survey));
}
