/* Divides freeform regions by curvature. Triangles of one of the nine surface types and of like curvedness
 * grow into pieces; pieces then merge, but for those between which the curvature jumps. */
#include "core/base/sets.h"
#include "core/mesh/curvature.h"
#include "core/mesh/segment/steps.h"

/* A radius of this many times the part's size is flat. */
#define FLAT_RADIUS 3

/* Two faces differ by this ratio in their greatest curvature, or in its sign. */
#define JUMP 4

/* The curvature of a blend varies by less than this share of itself. */
#define EVEN_SPREAD 0.3

/* Smaller pieces than this, or than this share of their region, are the blur along a border, or noise. */
#define LEAST_TRIANGLES 24
#define LEAST_SHARE 0.01

/* Rounds of border smoothing. */
#define SMOOTHINGS 3

typedef struct {
    int count;
    double area;
    double bend; /* the sum over its area of the principal curvature that is further from zero */
    double squared_bend;
    int best; /* the neighbour that is most like it, if it is small */
} Piece;

typedef struct {
    PlSegments *segments;
    int *sets;     /* of triangles */
    float *bends;  /* of each triangle */
    guint8 *forms; /* its type, and the order of its curvedness */
    int *region_size;
    double flat;
} Divider;

static bool is_freeform(const PlSegments *segments, int triangle) {
    return pl_segments_region(segments, segments->region_of[triangle])->surface.kind == PL_SURFACE_FREEFORM;
}

/* A side within one freeform region, taken once. */
static bool is_inner(const PlSegments *segments, int side) {
    return segments->mesh->twins[side] > side && is_freeform(segments, side / 3) &&
           !pl_segments_is_border(segments, side);
}

/* Each region has nodes of its own, so that no curvature reaches across a border. */
static void measure_region(Divider *divider, const int *triangles, int count, int *node_of) {
    g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(PlNode));
    g_autoptr(GArray) faces = g_array_new(FALSE, FALSE, sizeof(PlTriangle));
    pl_mesh_extract(divider->segments->mesh, triangles, count, node_of, nodes, faces);
    g_autofree PlCurvature *curvatures = g_new(PlCurvature, nodes->len);
    pl_curvature_measure((PlNode *)nodes->data, (int)nodes->len, (PlTriangle *)faces->data, count, 0,
                         divider->flat, curvatures);
    for (int i = 0; i < count; i++) {
        double greatest = 0, least = 0;
        for (int k = 0; k < 3; k++) {
            const PlCurvature *at = &curvatures[g_array_index(faces, PlTriangle, i).nodes[k]];
            greatest += at->greatest / 3;
            least += at->least / 3;
        }
        PlCurvature mean = pl_curvature_from_principal(greatest, least, divider->flat);
        int order = MIN(ilogb(1 + mean.curvedness / divider->flat), G_MAXUINT8 / PL_N_FORMS - 1);
        divider->bends[triangles[i]] = (float)(greatest > -least ? greatest : least);
        divider->forms[triangles[i]] = (guint8)(order * PL_N_FORMS + mean.form);
    }
}

static void tally_pieces(const Divider *divider, Piece *pieces) {
    const PlMesh *mesh = divider->segments->mesh;
    for (int i = 0; i < mesh->n_triangles; i++) {
        Piece *piece = &pieces[pl_sets_find(divider->sets, i)];
        double area = pl_mesh_area(mesh, i);
        pieces[i] = (Piece){.best = PL_NONE};
        piece->count++;
        piece->area += area;
        piece->bend += area * divider->bends[i];
        piece->squared_bend += area * divider->bends[i] * divider->bends[i];
    }
}

static double mean_bend(const Piece *piece) {
    return piece->bend / MAX(piece->area, PL_TINY);
}

/* Gives each small piece to the neighbour that is most like it. Returns whether there was one. */
static bool merge_small(Divider *divider, Piece *pieces) {
    const PlSegments *segments = divider->segments;
    tally_pieces(divider, pieces);
    for (int side = 0; side < 3 * segments->mesh->n_triangles; side++) {
        if (!is_freeform(segments, side / 3) || pl_segments_is_border(segments, side))
            continue;
        int own = pl_sets_find(divider->sets, side / 3),
            other = pl_sets_find(divider->sets, segments->mesh->twins[side] / 3);
        Piece *piece = &pieces[own];
        double least = MAX(LEAST_TRIANGLES, LEAST_SHARE * divider->region_size[segments->region_of[own]]);
        if (own != other && piece->count < least &&
            (piece->best == PL_NONE || fabs(mean_bend(&pieces[other]) - mean_bend(piece)) <
                                           fabs(mean_bend(&pieces[piece->best]) - mean_bend(piece))))
            piece->best = other;
    }
    bool any = false;
    for (int i = 0; i < segments->mesh->n_triangles; i++) {
        if (pieces[i].best != PL_NONE) {
            pl_sets_join(divider->sets, i, pieces[i].best);
            any = true;
        }
    }
    return any;
}

static bool is_even(const Piece *piece) {
    return piece->squared_bend * piece->area < (1 + EVEN_SPREAD * EVEN_SPREAD) * piece->bend * piece->bend;
}

/* With `blends_only`, a border stays only where the more curved side is as even as a blend. */
static void merge_alike(Divider *divider, Piece *pieces, bool blends_only) {
    tally_pieces(divider, pieces);
    const PlSegments *segments = divider->segments;
    int count = segments->mesh->n_triangles;
    g_autofree int *piece_of = pl_ids_new(count);
    for (int i = 0; i < count; i++)
        piece_of[i] = pl_sets_find(divider->sets, i);
    for (int side = 0; side < 3 * count; side++) {
        if (!is_inner(segments, side))
            continue;
        int own = piece_of[side / 3], other = piece_of[segments->mesh->twins[side] / 3];
        double a = mean_bend(&pieces[own]), b = mean_bend(&pieces[other]), larger = MAX(fabs(a), fabs(b));
        if (fabs(a - b) < (1 - 1.0 / JUMP) * larger || larger < JUMP * JUMP * divider->flat ||
            (blends_only && !is_even(&pieces[fabs(a) > fabs(b) ? own : other])))
            pl_sets_join(divider->sets, own, other);
    }
}

/* A triangle with two neighbours in another piece of its region goes over to it. */
static void smooth_pieces(const PlSegments *segments, int *piece_of) {
    for (int i = 0; i < SMOOTHINGS * 3 * segments->mesh->n_triangles; i++) {
        int side = i % (3 * segments->mesh->n_triangles), next = pl_side_next(side);
        const int *twins = segments->mesh->twins;
        if (!pl_segments_is_border(segments, side) && !pl_segments_is_border(segments, next) &&
            piece_of[twins[side] / 3] == piece_of[twins[next] / 3])
            piece_of[side / 3] = piece_of[twins[side] / 3];
    }
}

static void apply_pieces(Divider *divider) {
    PlSegments *segments = divider->segments;
    int count = segments->mesh->n_triangles;
    for (int i = 0; i < count; i++)
        divider->sets[i] = divider->sets[divider->sets[i]];
    smooth_pieces(segments, divider->sets);
    g_autofree int *made = pl_ids_new(count);
    for (int i = 0; i < count; i++) {
        if (!is_freeform(segments, i))
            continue;
        if (made[divider->sets[i]] == PL_NONE) {
            made[divider->sets[i]] = pl_segments_count(segments);
            PlRegion copy = *pl_segments_region(segments, segments->region_of[i]);
            g_array_append_val(segments->regions, copy);
        }
        segments->region_of[i] = made[divider->sets[i]];
    }
    pl_segments_renumber(segments);
}

void pl_segment_by_form(PlSegments *segments) {
    const PlMesh *mesh = segments->mesh;
    int n_regions = pl_segments_count(segments);
    g_autofree int *sets = pl_sets_new(mesh->n_triangles), *region_size = g_new(int, n_regions),
                   *node_of = pl_ids_new(mesh->n_points);
    g_autofree float *bends = g_new0(float, mesh->n_triangles);
    g_autofree guint8 *forms = g_new0(guint8, mesh->n_triangles);
    Divider divider = {segments, sets, bends, forms, region_size, 1 / (FLAT_RADIUS * segments->size)};
    g_auto(PlGroups) groups = pl_groups_new(segments->region_of, mesh->n_triangles, n_regions);
    for (int id = 0; id < n_regions; id++) {
        region_size[id] = pl_groups_span(&groups, id).count;
        if (pl_segments_region(segments, id)->surface.kind == PL_SURFACE_FREEFORM)
            measure_region(&divider, groups.items + groups.first[id], region_size[id], node_of);
    }
    for (int side = 0; side < 3 * mesh->n_triangles; side++)
        if (is_inner(segments, side) && forms[side / 3] == forms[mesh->twins[side] / 3])
            pl_sets_join(sets, side / 3, mesh->twins[side] / 3);

    /* Every round at least halves the number of small pieces. */
    g_autofree Piece *pieces = g_new(Piece, mesh->n_triangles);
    while (merge_small(&divider, pieces))
        continue;
    merge_alike(&divider, pieces, false);
    merge_alike(&divider, pieces, true);
    apply_pieces(&divider);
}
