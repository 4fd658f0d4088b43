/* What the rules share while they check one part. */
#pragma once

#include "core/check/check.h"
#include "core/check/cut-index.h"
#include "core/check/table.h"

struct PlChecker {
    PlChecks *checks;
    const PlReading *reading;
    const PlPart *part;
    const PlLimits *limits;
    PlCutIndex *blank; /* NULL unless it is a sheet that unfolds */
    PlSetting rule;    /* the one that is being applied */
};

/* In millimetres, where the thickness, diameter or width that it may be a multiple of is `size`. */
double pl_checker_size(const PlChecker *checker, PlSetting setting, double size);

/* The rule's limit on a sheet. */
double pl_checker_sheet_limit(const PlChecker *checker);

/* Whether `a` is less than `b` by more than rounding: a value at its limit is allowed. */
bool pl_checker_is_less(const PlChecker *checker, double a, double b);

/* Adds a finding of the rule, which is valid until the next one is added. `other` may be PL_NONE. */
PlFinding *pl_checker_add(PlChecker *checker, int feature, int other, PlVec3 position);

/* The same for a value that was measured between two points. */
PlFinding *pl_checker_add_distance(PlChecker *checker, int feature, int other, const PlVec3 ends[2],
                                   double value, double limit);

/* The same for a parameter, which is shown where the feature marks it. */
PlFinding *pl_checker_add_size(PlChecker *checker, const PlFeature *feature, PlParamId param, double limit);

void pl_checker_leave_unjudged(PlChecker *checker, const char *sentence);

/* A point on the feature. */
PlVec3 pl_checker_place(const PlChecker *checker, const PlFeature *feature);

/* sizes.c */
void pl_check_bend_radii(PlChecker *checker);
void pl_check_flanges(PlChecker *checker);
void pl_check_small_holes(PlChecker *checker);
void pl_check_deep_holes(PlChecker *checker);
void pl_check_deep_pockets(PlChecker *checker);

/* holes.c */
void pl_check_holes_near_edges(PlChecker *checker);
void pl_check_holes_near_bends(PlChecker *checker);
void pl_check_close_holes(PlChecker *checker);

/* regions.c */
void pl_check_reliefs(PlChecker *checker);
void pl_check_overlaps(PlChecker *checker);

/* brake/order.c */
void pl_check_brake(PlChecker *checker);

/* cutters.c */
void pl_check_inside_corners(PlChecker *checker);
void pl_check_access(PlChecker *checker);

/* walls.c */
void pl_check_walls(PlChecker *checker);
