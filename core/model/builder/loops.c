/* Tells a face's outer loops from those round its openings. */
#include "core/model/builder/builder.h"

/* Along a loop that girdles a tube, the face's mean normal is shorter than this, */
#define GIRDLE_NORMAL 0.2
/* and the loop encloses less than this share of its length squared, where a circle encloses 0.08. */
#define GIRDLE_AREA 0.01

typedef struct {
    double length;
    double area;           /* enclosed on the face's side, as seen along the local normals */
    double winding;        /* about the surface's axis */
    PlVec3 centre, normal; /* means over the length */
} Sums;

static Sums sum_loop(const PlPart *part, int loop, PlVec3 about) {
    const PlSurface *surface = &part->faces[part->loops[loop].face].surface;
    bool revolved = surface->kind == PL_SURFACE_CYLINDER || surface->kind == PL_SURFACE_CONE ||
                    surface->kind == PL_SURFACE_TORUS;
    Sums sums = {0};
    PL_EACH_COEDGE(coedge, part, loop) {
        for (int i = 1; i < pl_coedge_edge(part, coedge)->samples.count; i++) {
            PlSample a = pl_coedge_sample(part, coedge, i - 1), b = pl_coedge_sample(part, coedge, i);
            PlVec3 normal = pl_vec_lerp(a.normals[0], b.normals[0], 0.5);
            double length = pl_vec_distance(a.point, b.point);
            sums.length += length;
            sums.centre = pl_vec_step(sums.centre, pl_vec_add(a.point, b.point), length / 2);
            sums.normal = pl_vec_step(sums.normal, normal, length);
            sums.area +=
                pl_vec_dot(pl_vec_cross(pl_vec_sub(a.point, about), pl_vec_sub(b.point, about)), normal) / 2;
            if (revolved)
                sums.winding += pl_vec_turn(pl_vec_sub(a.point, surface->origin),
                                            pl_vec_sub(b.point, surface->origin), surface->axis);
        }
    }
    sums.centre = pl_vec_scale(sums.centre, 1 / MAX(sums.length, PL_TINY));
    sums.normal = pl_vec_scale(sums.normal, 1 / MAX(sums.length, PL_TINY));
    return sums;
}

static bool is_outer(const PlPart *part, int loop) {
    Sums sums = sum_loop(part, loop, part->vertices[pl_coedge_start(part, part->loops[loop].coedges.first)]);
    if (part->faces[part->loops[loop].face].surface.kind == PL_SURFACE_PLANE)
        return sums.area > 0;
    sums = sum_loop(part, loop, sums.centre);
    return sums.area > 0 || fabs(sums.winding) > PL_PI ||
           (pl_vec_length(sums.normal) < GIRDLE_NORMAL &&
            -sums.area < GIRDLE_AREA * sums.length * sums.length);
}

/* On a face that is all openings, such as a drilled ball, the longest stands as the outer loop. */
static void mark_outer_loops(PlPart *part, int face) {
    int longest = part->faces[face].loops.first;
    double longest_length = 0;
    bool found = false;
    PL_EACH_LOOP(loop, part, face) {
        double length = pl_loop_length(part, loop);
        found |= part->loops[loop].outer = part->faces[face].loops.count == 1 || is_outer(part, loop);
        if (length > longest_length) {
            longest_length = length;
            longest = loop;
        }
    }
    if (!found && part->faces[face].loops.count > 0)
        part->loops[longest].outer = true;
}

void pl_build_order_loops(PlPart *part) {
    PlLoop *loops = g_new(PlLoop, part->n_loops);
    PlCoedge *coedges = g_new(PlCoedge, part->n_coedges);
    int n_loops = 0, n_coedges = 0;
    PL_EACH_FACE(face, part) {
        mark_outer_loops(part, face);
        for (int outer = 1; outer >= 0; outer--) {
            PL_EACH_LOOP(loop, part, face) {
                if (part->loops[loop].outer != outer)
                    continue;
                loops[n_loops] = (PlLoop){face, {n_coedges, part->loops[loop].coedges.count}, outer};
                PL_EACH_COEDGE(coedge, part, loop) {
                    PlCoedge moved = part->coedges[coedge];
                    moved.loop = n_loops;
                    part->edges[moved.edge].coedges[moved.reversed] = n_coedges;
                    coedges[n_coedges++] = moved;
                }
                n_loops++;
            }
        }
    }
    g_free(part->loops);
    g_free(part->coedges);
    part->loops = loops;
    part->coedges = coedges;
}
