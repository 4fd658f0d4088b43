#include "core/model/query/rib.h"

/* Steps that move a rib's far end into the ball's section, and the skew at which they stop early. */
#define REFINEMENTS 8
#define SETTLED_SKEW 1e-5

/* The cosine of the most that a section may lean against a side. */
#define MIN_SQUARENESS 0.5

/* A rib ends this far into the face at least, as a share of its length: a strip turns less than 175 degrees.
 */
#define MIN_INWARD_SHARE 0.04

/* A freeform face's normals are only sampled; a true surface that it touches has them exactly. */
static PlSample exact_sample(const PlPart *part, int coedge, double fraction) {
    PlSample sample = pl_coedge_sample_at(part, coedge, fraction);
    const PlCoedge *use = &part->coedges[coedge];
    if (pl_coedge_edge(part, coedge)->convexity == PL_EDGE_SMOOTH &&
        part->faces[use->face].surface.kind == PL_SURFACE_FREEFORM)
        sample.normals[0] = sample.normals[1];
    return sample;
}

/* Moves the rib's far end to where `coedge` crosses its plane, if that is nearer than `*nearest`. */
static void try_coedge(const PlPart *part, int coedge, PlRib *rib, double *nearest) {
    const PlSample *start = &rib->ends[0];
    int count = pl_coedge_edge(part, coedge)->samples.count;
    double travelled = 0, found_at = -1;
    PlVec3 before = pl_coedge_sample(part, coedge, 0).point;
    for (int i = 1; i < count; i++) {
        PlVec3 after = pl_coedge_sample(part, coedge, i).point;
        double from = pl_vec_dot(pl_vec_sub(before, start->point), start->tangent);
        double to = pl_vec_dot(pl_vec_sub(after, start->point), start->tangent);
        double step = pl_vec_distance(before, after);

        /* The far side runs the other way. */
        if (from >= 0 && to < 0) {
            PlVec3 chord = pl_vec_sub(pl_vec_lerp(before, after, from / (from - to)), start->point);
            double length = pl_vec_length(chord);
            if (length < *nearest && pl_vec_dot(chord, pl_sample_inward(start)) > MIN_INWARD_SHARE * length) {
                *nearest = length;
                found_at = travelled + step * from / (from - to);
            }
        }
        travelled += step;
        before = after;
    }
    if (found_at >= 0) {
        rib->coedges[1] = coedge;
        rib->fractions[1] = found_at / travelled;
    }
}

bool pl_rib_find(const PlPart *part, int coedge, double fraction, PlRib *rib) {
    *rib = (PlRib){{coedge, PL_NONE}, {fraction}, {exact_sample(part, coedge, fraction)}};
    double nearest = INFINITY;
    PL_EACH_FACE_COEDGE(other, part, part->coedges[coedge].face)
        if (other != coedge)
            try_coedge(part, other, rib, &nearest);
    if (rib->coedges[1] == PL_NONE)
        return false;

    /* The ball's own section holds both normals. Where the strip twists, that is not square to its sides. */
    double length = pl_coedge_edge(part, rib->coedges[1])->length;
    for (int i = 0;; i++) {
        rib->ends[1] = exact_sample(part, rib->coedges[1], rib->fractions[1]);
        PlVec3 along = pl_vec_unit(pl_vec_cross(rib->ends[0].normals[0], rib->ends[1].normals[0]));
        if (fabs(pl_vec_dot(along, rib->ends[0].tangent)) < MIN_SQUARENESS)
            along = rib->ends[0].tangent;
        double off = pl_vec_dot(pl_vec_sub(rib->ends[1].point, rib->ends[0].point), along);
        double slope = pl_vec_dot(rib->ends[1].tangent, along);
        rib->skew = fabs(off) / nearest;
        if (i == REFINEMENTS || rib->skew < SETTLED_SKEW || fabs(slope) < MIN_SQUARENESS)
            return true;
        rib->fractions[1] = CLAMP(rib->fractions[1] - off / (slope * length), 0, 1);
    }
}

double pl_rib_radius(const PlRib *rib) {
    PlVec3 turn = pl_vec_sub(rib->ends[1].normals[0], rib->ends[0].normals[0]);
    double square = pl_vec_dot(turn, turn);
    return square > PL_TINY ? pl_vec_dot(pl_vec_sub(rib->ends[1].point, rib->ends[0].point), turn) / square
                            : INFINITY;
}
