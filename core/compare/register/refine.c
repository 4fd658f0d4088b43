/* Iterative closest points, measured along the normals, with a reach that narrows to the tolerance. */
#include "core/compare/register/poses.h"

#include "core/compare/shape/probe.h"
#include "core/geometry/fit/linear.h"

#define PROBES 300

/* The first reach, as a share of the part's radius, and what each step leaves of it. */
#define FIRST_REACH 0.04
#define NARROWING 0.4

/* Keeps the freedoms that the probes leave open, such as a shaft's turn, from drifting. */
#define STIFFNESS 1e-3

static GArray *spread_probes(const PlPart *part) {
    GArray *probes = g_array_new(false, false, sizeof(PlNode));
    for (int face = 0; face < part->n_faces; face += 1 + part->n_faces / PROBES) {
        double share = part->faces[face].area / fmax(part->area, PL_TINY) + 1.0 / part->n_faces;
        pl_probe_interior(part, face, 1 + (int)(share * PROBES / 2), probes);
    }
    return probes;
}

/* Gathers the equations for a small turn and shift that would bring the probes within reach onto the old
 * part. Returns how badly they lie, where none counts for more than the reach. */
static double gather(const PlPair *pair, const GArray *probes, const PlTransform *motion, double reach,
                     PlLeastSquares *system) {
    const PlGauge *target = pair->sides[PL_OLD];
    double badness = 0;
    for (guint i = 0; i < probes->len; i++) {
        PlNode probe = pl_probe_move(g_array_index(probes, PlNode, i), motion);
        PlHit hit;
        if (!pl_part_nearest(target->part, probe.point, reach, &hit) || !pl_probe_faces(probe, hit.normal)) {
            badness += reach * reach;
            continue;
        }
        double height = pl_probe_height(target->part, &hit, probe.point);
        PlVec3 lever = pl_vec_scale(pl_vec_cross(pl_vec_sub(probe.point, target->centre), hit.normal),
                                    1 / target->radius);
        double row[PL_MAX_UNKNOWNS] = {lever.x, lever.y, lever.z, hit.normal.x, hit.normal.y, hit.normal.z};
        if (system)
            pl_least_squares_add(system, row, -height);
        badness += height * height;
    }
    return badness;
}

static PlTransform improve(const PlPair *pair, const GArray *probes, const PlTransform *motion,
                           double reach) {
    const PlGauge *target = pair->sides[PL_OLD];
    PlLeastSquares system = {.unknowns = 6};
    gather(pair, probes, motion, reach, &system);
    for (int i = 0; i < system.unknowns; i++)
        system.matrix[i][i] += STIFFNESS;
    double step[6];
    pl_least_squares_solve(&system, 0, step);

    PlVec3 turn = pl_vec_scale(pl_vec(step[0], step[1], step[2]), 1 / target->radius);
    PlTransform nudge = pl_vec_length(turn) > PL_TINY
                            ? pl_transform_turn(pl_vec_unit(turn), pl_vec_length(turn), pl_vec(0, 0, 0))
                            : pl_transform_identity();
    nudge.origin = pl_vec_add(pl_vec_sub(target->centre, pl_transform_direction(&nudge, target->centre)),
                              pl_vec(step[3], step[4], step[5]));
    return pl_transform_then(motion, &nudge);
}

/* Narrows from the given reach down to the tolerance. */
static PlTransform settle(const PlPair *pair, const GArray *probes, PlTransform motion, double reach) {
    while (reach > pair->tolerance) {
        motion = improve(pair, probes, &motion, reach);
        reach *= NARROWING;
    }
    return improve(pair, probes, &motion, pair->tolerance);
}

PlTransform pl_pose_refine(const PlPair *pair, const PlTransform *motion) {
    g_autoptr(GArray) probes = spread_probes(pair->sides[PL_NEW]->part);

    /* A wide reach finds a rough pose's way, but lets true changes drag a good one off: try both. */
    const PlTransform tries[] = {settle(pair, probes, *motion, pair->tolerance / NARROWING),
                                 settle(pair, probes, *motion, FIRST_REACH * pair->sides[PL_OLD]->radius)};
    const PlTransform *best = motion;
    double least = gather(pair, probes, motion, pair->tolerance, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(tries); i++) {
        double badness = gather(pair, probes, &tries[i], pair->tolerance, NULL);
        if (badness < least) {
            least = badness;
            best = &tries[i];
        }
    }
    return *best;
}
