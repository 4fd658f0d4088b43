/* A flat pattern with its cuts indexed, for asking what lies near a place or along a line. */
#pragma once

#include "core/flatten/flat.h"
#include "core/model/query/tree.h"

typedef struct {
    PlPathSpan span;
    int item; /* of the flat */
} PlCutSpan;

typedef struct {
    PlFlat *flat;
    GArray *spans; /* of PlCutSpan: those of the outline and the openings */
    PlBoxTree *tree;
    double tolerance;
} PlCutIndex;

/* Takes over the flat. */
PlCutIndex *pl_cut_index_new(PlFlat *flat);
void pl_cut_index_free(PlCutIndex *blank);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlCutIndex, pl_cut_index_free)

static inline const PlCutSpan *pl_cut_index_span(const PlCutIndex *blank, int id) {
    return &g_array_index(blank->spans, PlCutSpan, id);
}

static inline const PlFlatRegion *pl_cut_index_region(const PlCutIndex *blank, int id) {
    return &g_array_index(blank->flat->regions, PlFlatRegion, id);
}

#define PL_EACH_REGION(id, blank) for (int id = 0; id < (int)(blank)->flat->regions->len; id++)

/* The ids of the spans that may reach into the box, ascending. */
GArray *pl_cut_index_list_spans(const PlCutIndex *blank, PlBox box);

/* The PlCrossings of cuts with the line from `point` along the unit `direction`, between two distances. */
GArray *pl_cut_index_list_crossings(const PlCutIndex *blank, PlVec2 point, PlVec2 direction, double from,
                                    double to);

/* Whether no cut lies between two points. They may be on cuts themselves. */
bool pl_cut_index_is_unbroken(const PlCutIndex *blank, PlVec2 a, PlVec2 b);

/* How many layers of metal the part needs at a place. */
int pl_cut_index_count_layers(const PlCutIndex *blank, PlVec2 place);

/* The smallest region round a place, other than `left_out`; or PL_NONE. A tab lies within its wall's region.
 */
int pl_cut_index_find_region(const PlCutIndex *blank, PlVec2 place, int left_out);

/* The region of a piece, or PL_NONE. */
int pl_cut_index_region_of(const PlCutIndex *blank, int piece);
