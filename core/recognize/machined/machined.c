#include "core/recognize/machined/machined.h"

#include "core/base/i18n.h"
#include "core/recognize/machined/families.h"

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
    pl_add_grooves(survey);
    pl_add_bosses(survey);
    pl_add_cuts(survey);
    pl_add_bare_chamfers(survey);
    pl_add_outside(survey);

    pl_nest_features(survey);
    pl_add_patterns(survey);
    check_genus(survey);
    if (pl_is_moulded(survey))
        reading->process = PL_PROCESS_MOULDED;
}
