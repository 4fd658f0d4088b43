/* The inside of the comparison page, for the files that make it up. */
#pragma once

#include "ui/compare/change-list.h"
#include "ui/compare/change-table.h"
#include "ui/compare/compare-page.h"
#include "ui/session/progress.h"

struct _PlComparePage {
    AdwBin parent;
    PlDocument *documents[2];
    PlCompareOptions options;
    PlProgress *progress;     /* of the comparison that is being made */
    PlComparison *comparison; /* that is shown, which may be the one before */
    bool keep_camera;

    GtkStack *stack;
    GtkWidget *busy, *results;
    GtkSpinner *spinner;
    AdwStatusPage *identical;
    GtkLabel *old_name, *new_name, *notice;
    PlChangeList *changes;
    PlChangeTable *details;
    AdwBin *annotations;
    PlViewport *viewport;
};

/* Highlights the change that is selected in the list, frames it, and shows its values. */
void pl_compare_page_show_chosen(PlComparePage *self);

/* The viewport's signals. Both take in the face's partner in the other revision. */
void pl_compare_page_pick(PlComparePage *self, int occurrence, int part, int face);
void pl_compare_page_hover(PlComparePage *self, int occurrence, int part, int face);
