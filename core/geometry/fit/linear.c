#include "core/geometry/fit/linear.h"

/* A pivot or eigenvalue below this share of its scale is rounding error. */
#define SINGULAR 1e-14

/* Jacobi's method converges quadratically, and needs about five sweeps. */
#define MAX_SWEEPS 16

/* Turns rows and columns `p` and `q` so that their common element vanishes. */
static void rotate(double a[3][3], PlVec3 vectors[3], int p, int q) {
    if (fabs(a[p][q]) <= 1e-18 * (fabs(a[p][p]) + fabs(a[q][q]))) {
        a[p][q] = a[q][p] = 0;
        return;
    }
    double theta = (a[q][q] - a[p][p]) / (2 * a[p][q]);
    double t = copysign(1, theta) / (fabs(theta) + sqrt(theta * theta + 1));
    double c = 1 / sqrt(t * t + 1), s = t * c;
    int r = 3 - p - q;
    double rp = a[r][p], rq = a[r][q];
    a[p][p] -= t * a[p][q];
    a[q][q] += t * a[p][q];
    a[p][q] = a[q][p] = 0;
    a[r][p] = a[p][r] = c * rp - s * rq;
    a[r][q] = a[q][r] = s * rp + c * rq;
    PlVec3 vp = vectors[p], vq = vectors[q];
    vectors[p] = pl_vec_step(pl_vec_scale(vp, c), vq, -s);
    vectors[q] = pl_vec_step(pl_vec_scale(vq, c), vp, s);
}

PlEigen pl_symmetric_eigen(const PlSymmetric *m) {
    double a[3][3] = {{m->xx, m->xy, m->xz}, {m->xy, m->yy, m->yz}, {m->xz, m->yz, m->zz}};
    PlVec3 vectors[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int sweep = 0; sweep < MAX_SWEEPS && (a[0][1] != 0 || a[0][2] != 0 || a[1][2] != 0); sweep++) {
        rotate(a, vectors, 0, 1);
        rotate(a, vectors, 0, 2);
        rotate(a, vectors, 1, 2);
    }

    int least = a[1][1] < a[0][0] ? 1 : 0;
    least = a[2][2] < a[least][least] ? 2 : least;
    int next = (least + 1) % 3, other = (least + 2) % 3;
    int middle = a[next][next] <= a[other][other] ? next : other, most = 3 - least - middle;
    return (PlEigen){{a[least][least], a[middle][middle], a[most][most]},
                     {vectors[least], vectors[middle], pl_vec_cross(vectors[least], vectors[middle])}};
}

PlVec3 pl_eigen_solve(const PlEigen *eigen, PlVec3 b) {
    PlVec3 x = {0};
    for (int i = 0; i < 3; i++)
        if (eigen->values[i] > SINGULAR * eigen->values[2])
            x = pl_vec_step(x, eigen->vectors[i], pl_vec_dot(eigen->vectors[i], b) / eigen->values[i]);
    return x;
}

PlEigen pl_principal_axes(const PlVec3 *points, int count, PlVec3 *mean) {
    PlVec3 sum = {0};
    for (int i = 0; i < count; i++)
        sum = pl_vec_add(sum, points[i]);
    *mean = pl_vec_scale(sum, 1.0 / MAX(count, 1));
    PlSymmetric scatter = {0};
    for (int i = 0; i < count; i++)
        pl_symmetric_add(&scatter, pl_vec_sub(points[i], *mean), 1);
    return pl_symmetric_eigen(&scatter);
}

bool pl_least_squares_solve(const PlLeastSquares *system, double damping, double *solution) {
    int n = system->unknowns;
    double lower[PL_MAX_UNKNOWNS][PL_MAX_UNKNOWNS] = {0}, inverse[PL_MAX_UNKNOWNS] = {0};
    bool regular = true;

    /* Factor by Cholesky's method, and substitute forwards on the way. */
    for (int i = 0; i < n; i++) {
        double pivot = system->matrix[i][i] * (1 + damping), value = system->right[i];
        for (int j = 0; j < i; j++) {
            double sum = system->matrix[i][j];
            for (int k = 0; k < j; k++)
                sum -= lower[i][k] * lower[j][k];
            lower[i][j] = sum * inverse[j];
            pivot -= lower[i][j] * lower[i][j];
            value -= lower[i][j] * solution[j];
        }
        if (pivot > SINGULAR * system->matrix[i][i])
            inverse[i] = 1 / sqrt(pivot);
        else
            regular = false;
        solution[i] = value * inverse[i];
    }

    /* Substitute backwards. */
    for (int i = n - 1; i >= 0; i--) {
        for (int j = i + 1; j < n; j++)
            solution[i] -= lower[j][i] * solution[j];
        solution[i] *= inverse[i];
    }
    return regular;
}
