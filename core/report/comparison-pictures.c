#include "core/report/comparison-pictures.h"

#include "core/base/i18n.h"
#include "core/compare/deviation.h"
#include "core/compare/edits/marks.h"
#include "core/measure/frame.h"

/* One revision of a comparison, for colouring its faces. */
typedef struct {
    const PlComparison *comparison;
    PlRevision revision;
    const PlPartComparison **parts; /* by the part's id in that revision */
} Side;

static PlColour face_colour(const PlDocument *document, int id, int face, gconstpointer data) {
    const Side *side = data;
    const PlPartComparison *part = side->parts[id];
    const PlMatch *faces = part->faces[side->revision];
    return pl_status_colour(faces ? faces[face].status : part->status);
}

static PlTable *make_legend(void) {
    PlTable *legend = pl_table_new(NULL);
    for (PlStatus status = 0; status <= PL_STATUS_REMOVED; status++) {
        PlRow *row = pl_table_add_row(legend);
        row->colour = pl_status_colour(status);
        pl_row_add(row, pl_status_label(status));
    }
    return legend;
}

static Side make_side(const PlComparison *comparison, PlRevision revision) {
    Side side = {comparison, revision,
                 g_new0(const PlPartComparison *, comparison->documents[revision]->readings->len)};
    for (int index = 0; index < (int)comparison->parts->len; index++) {
        const PlPartComparison *part = pl_comparison_part(comparison, index);
        if (part->parts[revision] != PL_NONE)
            side.parts[part->parts[revision]] = part;
    }
    return side;
}

static PlTable *make_scale(const PlDeviation *deviation, const PlUnits *units) {
    PlTable *legend = pl_table_new(NULL);
    for (int step = 0; step < PL_DEVIATION_STEPS; step++) {
        double position = (double)step / (PL_DEVIATION_STEPS - 1);
        g_autofree char *label = pl_deviation_label(deviation, position, units);
        PlRow *row = pl_table_add_row(legend);
        row->colour = pl_deviation_ramp(position);
        pl_row_take(row, step == 0                        ? g_strdup_printf(_("%s (less metal)"), label)
                         : step == PL_DEVIATION_STEPS - 1 ? g_strdup_printf(_("%s (more metal)"), label)
                                                          : g_steal_pointer(&label));
    }
    return legend;
}

/* The same place in each revision's coordinates, so that both are seen alike. */
static void find_frames(const PlComparison *comparison, const PlPartComparison *part, PlTransform frames[2]) {
    PlVec3 size;
    for (PlRevision revision = PL_OLD; revision <= PL_NEW; revision++)
        frames[revision] = part && part->readings[revision]
                               ? pl_reading_frame(part->readings[revision], &size)
                               : pl_transform_identity();
    PlTransform back = pl_transform_invert(part ? &part->registration.motion : &comparison->motion);
    if (!part || part->registration.method != PL_REGISTERED_NOT)
        frames[PL_NEW] = pl_transform_then(&frames[PL_OLD], &back);
}

/* Both revisions from above, then from below. `subjects` lack only their views and captions. */
static bool add_views(PlPage *page, PlSubject subjects[2], const PlTransform frames[2],
                      const PlReportOptions *options) {
    const char *const captions[2][2] = {{_("Old, from above"), _("New, from above")},
                                        {_("Old, from below"), _("New, from below")}};
    bool drawn = false;
    for (int below = 0; below < 2; below++) {
        PlBox room = pl_box_empty();
        PlSubject pair[2] = {subjects[PL_OLD], subjects[PL_NEW]};
        g_auto(GStrv) texts = g_new0(char *, 3);
        for (PlRevision revision = PL_OLD; revision <= PL_NEW; revision++) {
            PlSubject *subject = &pair[revision];
            texts[revision] = subject->node_colours
                                  ? g_strdup_printf(_("%s, by deviation"), captions[below][revision])
                                  : g_strdup(captions[below][revision]);
            if (!subject->document)
                continue;
            const PlModel *model = subject->document->model;
            subject->view = pl_page_view(&frames[revision], below);
            subject->caption = texts[revision];
            subject->room = &room;
            room =
                pl_box_union(room, subject->part == PL_NONE
                                       ? pl_model_extent(model, &subject->view)
                                       : pl_part_extent(pl_model_part(model, subject->part), &subject->view));
        }
        drawn |= pl_page_add_pictures(page, options, pair);
    }
    return drawn;
}

static PlSubject make_subject(const Side *side, const PlPartComparison *part) {
    if (part && !part->readings[side->revision])
        return (PlSubject){0};
    return (PlSubject){side->comparison->documents[side->revision],
                       part ? part->parts[side->revision] : PL_NONE, face_colour, side};
}

/* `deviation` is NULL for the colours of status. */
static void add_pictures(PlPage *page, const PlComparison *comparison, const PlPartComparison *part,
                         const PlDeviation *deviation, const PlReportOptions *options) {
    PlTransform frames[2];
    find_frames(comparison, part, frames);
    Side sides[2];
    GArray *marks[2];
    PlColour *shades[2];
    PlSubject subjects[2];
    for (PlRevision revision = PL_OLD; revision <= PL_NEW; revision++) {
        sides[revision] = make_side(comparison, revision);
        marks[revision] = pl_comparison_list_marks(comparison, part, revision);
        shades[revision] = deviation ? pl_deviation_colours(deviation, part->readings[revision]->part,
                                                            revision, part->parts[revision])
                                     : NULL;
        subjects[revision] = make_subject(&sides[revision], part);
        subjects[revision].marks = marks[revision];
        subjects[revision].node_colours = shades[revision];
    }
    if (add_views(page, subjects, frames, options))
        pl_page_add_table(page, PL_BLOCK_LEGEND,
                          deviation ? make_scale(deviation, &options->units) : make_legend());
    for (PlRevision revision = PL_OLD; revision <= PL_NEW; revision++) {
        g_free(sides[revision].parts);
        g_free(shades[revision]);
        g_array_unref(marks[revision]);
    }
}

void pl_comparison_add_pictures(PlPage *page, const PlComparison *comparison, const PlPartComparison *part,
                                const PlReportOptions *options) {
    if (options->draw && !page->omitted)
        add_pictures(page, comparison, part, NULL, options);
}

void pl_comparison_add_deviation(PlPage *page, const PlComparison *comparison, const PlPartComparison *part,
                                 const PlReportOptions *options) {
    if (!options->draw || page->omitted || !pl_deviation_is_telling(part))
        return;
    g_autoptr(PlDeviation) deviation = pl_deviation_new(comparison, part, NULL);
    add_pictures(page, comparison, part, deviation, options);
}
