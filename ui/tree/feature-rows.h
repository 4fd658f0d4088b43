/* A part's features as rows of a tree, with like ones grouped. */
#pragma once

#include "ui/tree/search.h"
#include "ui/tree/tree-item.h"

G_BEGIN_DECLS

typedef enum {
    PL_GROUP_BY_PARENT,
    PL_GROUP_BY_TYPE,
    PL_GROUP_BY_DIRECTION,
} PlGrouping;

typedef struct {
    const PlReading *reading;
    PlUnits units;
    PlTreeItem **items; /* for each feature its row; those that get none are left as they are */
} PlFeatureRows;

void pl_feature_rows_add_all(const PlFeatureRows *rows, PlTreeItem *root, PlGrouping grouping);

/* Lists what the search finds without nesting, each beside the title of its parent, and appends their ids. */
void pl_feature_rows_add_matches(const PlFeatureRows *rows, PlTreeItem *root, const PlSearch *search,
                                 GArray *found);

/* The feature's title; or for one that only repeats others, what it is made of: "Pattern of 6 × Hole ⌀5". */
char *pl_feature_name(const PlReading *reading, const PlFeature *feature, const PlUnits *units);

G_END_DECLS
