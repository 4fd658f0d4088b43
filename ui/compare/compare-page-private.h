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
    PlShop *shop; /* gives the masses; may be NULL */

    bool by_deviation;      /* the user asked for those colours */
    PlDeviation *deviation; /* of the comparison that is shown, once it has been measured */
    PlProgress *measuring;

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

/* Colours both revisions by status, or by deviation, which is measured first if need be. */
void pl_compare_page_paint(PlComparePage *self);
void pl_compare_page_forget_deviation(PlComparePage *self);

/* Selects nothing, and numbers every edit. */
void pl_compare_page_show_all(PlComparePage *self);

/* Highlights what is selected in the list, and shows its values. The second also brings it into sight. */
void pl_compare_page_mark_chosen(PlComparePage *self);
void pl_compare_page_show_chosen(PlComparePage *self);

/* The viewport's signals. Both take in the face's partner in the other revision. */
void pl_compare_page_pick(PlComparePage *self, int occurrence, int part, int face);
void pl_compare_page_hover(PlComparePage *self, int occurrence, int part, int face);
