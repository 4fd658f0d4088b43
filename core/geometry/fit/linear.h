/* Small dense linear algebra. */
#pragma once

#include "core/geometry/vec.h"

#include <glib.h>

G_BEGIN_DECLS

typedef struct {
    double xx, xy, xz, yy, yz, zz;
} PlSymmetric;

/* Adds `weight` times the outer product of `v` with itself. */
static inline void pl_symmetric_add(PlSymmetric *m, PlVec3 v, double weight) {
    PlVec3 w = pl_vec_scale(v, weight);
    m->xx += w.x * v.x;
    m->xy += w.x * v.y;
    m->xz += w.x * v.z;
    m->yy += w.y * v.y;
    m->yz += w.y * v.z;
    m->zz += w.z * v.z;
}

/* Eigenvalues in ascending order, with unit vectors that make a right-handed frame. */
typedef struct {
    double values[3];
    PlVec3 vectors[3];
} PlEigen;

PlEigen pl_symmetric_eigen(const PlSymmetric *m);

/* The shortest x with m x = b, given m's eigenvectors. Directions in which m is singular are left out. */
PlVec3 pl_eigen_solve(const PlEigen *eigen, PlVec3 b);

/* The mean of the points, and their principal axes: vectors[0] is the normal of their best plane, and
 * vectors[2] the direction of their best line. */
PlEigen pl_principal_axes(const PlVec3 *points, int count, PlVec3 *mean);

#define PL_MAX_UNKNOWNS 7

/* A linear least-squares problem, gathered row by row. Start from {.unknowns = n}. */
typedef struct {
    int unknowns;
    double matrix[PL_MAX_UNKNOWNS][PL_MAX_UNKNOWNS]; /* the lower triangle of the normal equations */
    double right[PL_MAX_UNKNOWNS];
} PlLeastSquares;

/* Asks that `row` times the solution be `value`. The loops run over all the unknowns that there can be, so
 * that they unroll: the solver ignores the rest. */
static inline void pl_least_squares_add(PlLeastSquares *__restrict system, const double row[PL_MAX_UNKNOWNS],
                                        double value) {
#pragma GCC unroll 8
    for (int i = 0; i < PL_MAX_UNKNOWNS; i++) {
#pragma GCC unroll 8
        for (int j = 0; j <= i; j++)
            system->matrix[i][j] += row[i] * row[j];
        system->right[i] += row[i] * value;
    }
}

/* `damping` stiffens each unknown by that share of its own weight. An unknown that the rows leave open comes
 * out as zero, and the result is then false. */
bool pl_least_squares_solve(const PlLeastSquares *system, double damping, double *solution);

G_END_DECLS
