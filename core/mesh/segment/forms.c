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
    int count, least; /* triangles that it has, and that it needs to stay */
    double area;
    double bend; /* the sum over its area of the principal curvature that is further from zero */
    double squared_bend;
    int best; /* the neighbour that is most like it, if it is small */
} Piece;

typedef struct {
    PlSegments *segments;
    int *piece_of; /* each triangle's first piece */
    int n_pieces;
    Piece *pieces;
    int *sets;     /* of those pieces; the root of each holds its sums */
    GArray *seams; /* the sides between them, each taken once */
    float *bends;  /* of each triangle */
    guint8 *forms; /* its type, and the order of its curvedness */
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

/* Joins the neighbouring triangles of one form. */
static void find_pieces(Divider *divider, const PlGroups *regions) {
    const PlSegments *segments = divider->segments;
    const PlMesh *mesh = segments->mesh;
    int *piece_of = divider->piece_of;
    for (int side = 0; side < 3 * mesh->n_triangles; side++) {
        if (!is_inner(segments, side))
            continue;
        if (divider->forms[side / 3] == divider->forms[mesh->twins[side] / 3])
            pl_sets_join(piece_of, side / 3, mesh->twins[side] / 3);
        else
            pl_ids_add(divider->seams, side);
    }

    /* A triangle's parent comes before it, and so already holds its number. */
    for (int i = 0; i < mesh->n_triangles; i++)
        piece_of[i] = !is_freeform(segments, i) ? PL_NONE
                      : piece_of[i] == i        ? divider->n_pieces++
                                                : piece_of[piece_of[i]];
    divider->pieces = g_new0(Piece, divider->n_pieces);
    divider->sets = pl_sets_new(divider->n_pieces);
    for (int i = 0; i < mesh->n_triangles; i++) {
        if (piece_of[i] == PL_NONE)
            continue;
        Piece *piece = &divider->pieces[piece_of[i]];
        double area = pl_mesh_area(mesh, i);
        piece->count++;
        piece->least =
            MAX(LEAST_TRIANGLES, (int)(LEAST_SHARE * pl_groups_span(regions, segments->region_of[i]).count));
        piece->area += area;
        piece->bend += area * divider->bends[i];
        piece->squared_bend += area * divider->bends[i] * divider->bends[i];
    }
}

/* Hands the sums of the pieces that have been joined to their roots. */
static void tally_pieces(const Divider *divider) {
    for (int i = 0; i < divider->n_pieces; i++) {
        Piece *piece = &divider->pieces[i], *root = &divider->pieces[pl_sets_find(divider->sets, i)];
        piece->best = PL_NONE;
        if (root == piece)
            continue;
        root->count += piece->count;
        root->area += piece->area;
        root->bend += piece->bend;
        root->squared_bend += piece->squared_bend;
        *piece = (Piece){.best = PL_NONE};
    }
}

/* The piece on one side of a seam, as of the last tally. */
static int piece_beside(const Divider *divider, const int *roots, int seam, bool far) {
    return roots[divider->piece_of[(far ? divider->segments->mesh->twins[seam] : seam) / 3]];
}

static int *list_roots(const Divider *divider) {
    tally_pieces(divider);
    int *roots = g_new(int, divider->n_pieces);
    for (int i = 0; i < divider->n_pieces; i++)
        roots[i] = pl_sets_find(divider->sets, i);
    return roots;
}

static double mean_bend(const Piece *piece) {
    return piece->bend / MAX(piece->area, PL_TINY);
}

/* Gives each small piece to the neighbour that is most like it. Returns whether there was one. */
static bool merge_small(Divider *divider) {
    g_autofree int *roots = list_roots(divider);
    Piece *pieces = divider->pieces;
    PL_EACH_ID(seam, divider->seams) {
        for (int far = 0; far < 2; far++) {
            int own = piece_beside(divider, roots, seam, far),
                other = piece_beside(divider, roots, seam, !far);
            Piece *piece = &pieces[own];
            if (own != other && piece->count < piece->least &&
                (piece->best == PL_NONE || fabs(mean_bend(&pieces[other]) - mean_bend(piece)) <
                                               fabs(mean_bend(&pieces[piece->best]) - mean_bend(piece))))
                piece->best = other;
        }
    }
    bool any = false;
    for (int i = 0; i < divider->n_pieces; i++) {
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
static void merge_alike(Divider *divider, bool blends_only) {
    g_autofree int *roots = list_roots(divider);
    const Piece *pieces = divider->pieces;
    PL_EACH_ID(seam, divider->seams) {
        int own = piece_beside(divider, roots, seam, false), other = piece_beside(divider, roots, seam, true);
        double a = mean_bend(&pieces[own]), b = mean_bend(&pieces[other]), larger = MAX(fabs(a), fabs(b));
        if (fabs(a - b) < (1 - 1.0 / JUMP) * larger || larger < JUMP * JUMP * divider->flat ||
            (blends_only && !is_even(&pieces[fabs(a) > fabs(b) ? own : other])))
            pl_sets_join(divider->sets, own, other);
    }
}

/* A triangle with two neighbours in another piece of its region goes over to it. */
static void smooth_triangle(const Divider *divider, int triangle) {
    const PlSegments *segments = divider->segments;
    const int *twins = segments->mesh->twins;
    for (int side = 3 * triangle; side < 3 * triangle + 3; side++) {
        int next = pl_side_next(side);
        if (!pl_segments_is_border(segments, side) && !pl_segments_is_border(segments, next) &&
            divider->piece_of[twins[side] / 3] == divider->piece_of[twins[next] / 3])
            divider->piece_of[triangle] = divider->piece_of[twins[side] / 3];
    }
}

static void apply_pieces(Divider *divider) {
    PlSegments *segments = divider->segments;
    g_autofree int *roots = list_roots(divider), *made = pl_ids_new(divider->n_pieces);
    int count = segments->mesh->n_triangles, *piece_of = divider->piece_of;
    for (int i = 0; i < count; i++)
        piece_of[i] = piece_of[i] == PL_NONE ? PL_NONE : roots[piece_of[i]];
    for (int round = 0; round < SMOOTHINGS; round++) {
        PL_EACH_ID(seam, divider->seams) {
            int other = segments->mesh->twins[seam] / 3;
            if (piece_of[seam / 3] != piece_of[other]) {
                smooth_triangle(divider, seam / 3);
                smooth_triangle(divider, other);
            }
        }
    }
    for (int i = 0; i < count; i++) {
        if (piece_of[i] == PL_NONE)
            continue;
        if (made[piece_of[i]] == PL_NONE) {
            made[piece_of[i]] = pl_segments_count(segments);
            PlRegion copy = *pl_segments_region(segments, segments->region_of[i]);
            g_array_append_val(segments->regions, copy);
        }
        segments->region_of[i] = made[piece_of[i]];
    }
    pl_segments_renumber(segments);
}

void pl_segment_by_form(PlSegments *segments) {
    const PlMesh *mesh = segments->mesh;
    int n_regions = pl_segments_count(segments);
    g_autofree int *piece_of = pl_sets_new(mesh->n_triangles), *node_of = pl_ids_new(mesh->n_points);
    g_autofree float *bends = g_new0(float, mesh->n_triangles);
    g_autofree guint8 *forms = g_new0(guint8, mesh->n_triangles);
    g_autoptr(GArray) seams = pl_id_list_new();
    Divider divider = {segments,       piece_of,       .seams = seams,
                       .bends = bends, .forms = forms, .flat = 1 / (FLAT_RADIUS * segments->size)};
    g_auto(PlGroups) groups = pl_groups_new(segments->region_of, mesh->n_triangles, n_regions);
    for (int id = 0; id < n_regions; id++)
        if (pl_segments_region(segments, id)->surface.kind == PL_SURFACE_FREEFORM)
            measure_region(&divider, groups.items + groups.first[id], pl_groups_span(&groups, id).count,
                           node_of);
    find_pieces(&divider, &groups);

    /* Every round at least halves the number of small pieces. */
    while (merge_small(&divider))
        continue;
    merge_alike(&divider, false);
    merge_alike(&divider, true);
    apply_pieces(&divider);
    g_free(divider.pieces);
    g_free(divider.sets);
}
