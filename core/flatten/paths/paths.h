/* Making and checking the paths of a blank. Material lies to the left of a closed path. */
#pragma once

#include "core/flatten/path.h"

/* A span of a path that is still being put together. */
typedef struct {
    PlPathSpan span;
    bool loose; /* where it runs back over its neighbour the two cancel; otherwise they make a slit */
} PlLeg;

static inline GArray *pl_legs_new(void) {
    return g_array_new(false, false, sizeof(PlLeg));
}

static inline void pl_legs_add(GArray *legs, PlPathSpan span, bool loose) {
    PlLeg leg = {span, loose};
    g_array_append_val(legs, leg);
}

/* The arc from one point through another to a third. */
PlPathSpan pl_span_through(PlVec2 from, PlVec2 through, PlVec2 to);

/* Appends the few lines and arcs that pass within `tolerance` of closely spaced points. */
void pl_legs_fit(GArray *legs, const PlVec2 *points, int count, double tolerance, int face, bool loose);

/* Joins legs into a path, in which those on one line or circle have become one. */
PlPath *pl_path_from_legs(const GArray *legs, bool closed, double tolerance);

/* Anticlockwise if the radius is positive. */
PlPath *pl_path_new_circle(PlVec2 centre, double radius, int face);

/* Of two closed paths that run much the same way, whichever leaves more material at each place. `step` is the
 * length of the shortest difference to look for. NULL when they are too unlike to tell. */
PlPath *pl_path_envelope(const PlPath *first, const PlPath *second, double step, double tolerance);

/* Takes over a closed path, and returns it without the small loops that stretching leaves. */
PlPath *pl_path_untangle(PlPath *path, double tolerance);

/* Appends a PlVec2 for each of the first `n_suspects` paths whose material lies on that of any path. */
void pl_paths_find_overlaps(const PlPath *const *paths, int count, int n_suspects, double tolerance,
                            GArray *places);
