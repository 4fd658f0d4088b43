/* Three-way comparisons, for sorting. */
#pragma once

/* -1, 0 or 1 as `a` is less than, equal to or greater than `b`. It evaluates both twice. */
#define PL_ORDER(a, b) (((a) > (b)) - ((a) < (b)))

/* For doubles, or for structures that begin with one. */
static inline int pl_order_doubles(const void *a, const void *b) {
    return PL_ORDER(*(const double *)a, *(const double *)b);
}

static inline int pl_order_ints(const void *a, const void *b) {
    return PL_ORDER(*(const int *)a, *(const int *)b);
}
