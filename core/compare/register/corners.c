/* Poses from corners. The end of an edge on a face fixes a whole frame, so one corner that both revisions
 * have gives their pose. */
#include "core/compare/register/poses.h"

/* How many coedges of the old part are tried: the longest, the rarest, and some from all over. */
#define SEEDS_OF_A_KIND 16

/* For each, how many coedges of the new part: those just as long, and the likest of the rest. */
#define MAX_TWINS 128
#define MAX_COUSINS 6
#define COUSIN_VOTE 0.5

/* Edges whose angles differ by less are of a kind. */
#define ANGLE_SLACK PL_RADIANS(2)

typedef struct {
    int coedge;
    int kinds; /* of its curve and its two faces */
    double angle, length, area;
    int rarity; /* how many coedges are like it */
} Corner;

static int surface_code(const PlPart *part, int face) {
    return face == PL_NONE ? 0
                           : 1 + 2 * (int)part->faces[face].surface.kind + part->faces[face].surface.hollow;
}

static GArray *list_corners(const PlPart *part) {
    GArray *corners = g_array_sized_new(false, false, sizeof(Corner), part->n_coedges);
    for (int id = 0; id < part->n_coedges; id++) {
        const PlCoedge *coedge = &part->coedges[id];
        const PlEdge *edge = &part->edges[coedge->edge];
        if (edge->vertices[0] == edge->vertices[1] || edge->length < PL_LENGTH_TOLERANCE)
            continue;
        int kinds = (int)edge->curve.kind << 8 | surface_code(part, coedge->face) << 4 |
                    surface_code(part, coedge->neighbour);
        Corner corner = {id, kinds, edge->angle, edge->length, fmax(part->faces[coedge->face].area, PL_TINY)};
        g_array_append_val(corners, corner);
    }
    return corners;
}

static int compare_lengths(gconstpointer a, gconstpointer b) {
    double first = ((const Corner *)a)->length, second = ((const Corner *)b)->length;
    return (first < second) - (first > second);
}

static int compare_rarities(gconstpointer a, gconstpointer b) {
    return ((const Corner *)a)->rarity - ((const Corner *)b)->rarity;
}

static void pick_seeds(const GArray *corners, guint stride, GArray *seeds) {
    for (guint i = 0; i < SEEDS_OF_A_KIND && i * stride < corners->len; i++) {
        const Corner *corner = &g_array_index(corners, Corner, i * stride);
        bool known = false;
        for (guint j = 0; j < seeds->len; j++)
            known |= g_array_index(seeds, Corner, j).coedge == corner->coedge;
        if (!known)
            g_array_append_val(seeds, *corner);
    }
}

static GArray *choose_seeds(const PlPart *part, double tolerance) {
    g_autoptr(GArray) corners = list_corners(part);
    GArray *seeds = g_array_new(false, false, sizeof(Corner));
    g_array_sort(corners, compare_lengths);
    pick_seeds(corners, 1, seeds);
    pick_seeds(corners, 1 + corners->len / SEEDS_OF_A_KIND, seeds);

    Corner *all = (Corner *)corners->data;
    for (guint first = 0, end = 0; first < corners->len; first = end) {
        while (end < corners->len && all[first].length - all[end].length <= tolerance)
            end++;
        for (guint i = first; i < end; i++)
            all[i].rarity = (int)(end - first);
    }
    g_array_sort(corners, compare_rarities);
    pick_seeds(corners, 2, seeds);
    return seeds;
}

/* At the start or the end of the coedge: z is its face's normal, and x runs along it. */
static PlTransform corner_frame(const PlPart *part, int coedge, bool at_end) {
    PlSample sample = pl_coedge_sample(part, coedge, at_end ? -1 : 0);
    return pl_transform_frame(sample.point, sample.normals[0],
                              at_end ? pl_vec_negate(sample.tangent) : sample.tangent);
}

/* A reflection runs every loop the other way round. */
static void propose(PlPoses *poses, const Corner *seed, const Corner *other, bool at_end, double votes) {
    pl_poses_add(poses, corner_frame(poses->pair->sides[PL_OLD]->part, seed->coedge, at_end),
                 corner_frame(poses->pair->sides[PL_NEW]->part, other->coedge, at_end != poses->mirror),
                 votes);
}

static double ratio(double a, double b) {
    return a > b ? a / b : b / a;
}

static void match_seed(PlPoses *poses, const Corner *seed, const GArray *corners) {
    struct {
        const Corner *corner;
        double unlikeness;
    } cousins[MAX_COUSINS + 1];
    int twins = 0, n_cousins = 0;
    for (guint i = 0; i < corners->len; i++) {
        const Corner *other = &g_array_index(corners, Corner, i);
        if (other->kinds != seed->kinds || fabs(other->angle - seed->angle) > ANGLE_SLACK)
            continue;
        if (fabs(other->length - seed->length) <= poses->coarse) {
            if (twins++ < MAX_TWINS)
                propose(poses, seed, other, false, 1);
            continue;
        }
        double unlikeness = ratio(other->length, seed->length) * sqrt(ratio(other->area, seed->area));
        int at = n_cousins;
        for (; at > 0 && cousins[at - 1].unlikeness > unlikeness; at--)
            cousins[at] = cousins[at - 1];
        cousins[at].corner = other;
        cousins[at].unlikeness = unlikeness;
        n_cousins = MIN(n_cousins + 1, MAX_COUSINS);
    }

    /* An edge that changed its length may have kept either end. */
    for (int i = 0; i < n_cousins && !poses->mirror; i++) {
        propose(poses, seed, cousins[i].corner, false, COUSIN_VOTE / cousins[i].unlikeness);
        propose(poses, seed, cousins[i].corner, true, COUSIN_VOTE / cousins[i].unlikeness);
    }
}

void pl_poses_from_corners(PlPoses *poses) {
    g_autoptr(GArray) seeds = choose_seeds(poses->pair->sides[PL_OLD]->part, poses->coarse);
    g_autoptr(GArray) corners = list_corners(poses->pair->sides[PL_NEW]->part);
    for (guint i = 0; i < seeds->len; i++)
        match_seed(poses, &g_array_index(seeds, Corner, i), corners);
}
