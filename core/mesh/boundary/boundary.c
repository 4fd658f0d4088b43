/* Cuts the regions' borders into chains between junctions, and makes an edge of each. */
#include "core/base/sets.h"
#include "core/mesh/boundary/seam.h"

/* Lengths on a clean mesh agree to so many times its precision, which allows for fits to narrow faces. */
#define CLEAN_PRECISIONS 16
/* A file with few digits gets less of a margin: this share of the part's size. */
#define CLEAN_SHARE 1e-4

/* Directions agree within the tolerance over this share of the part's size, but within these bounds. */
#define ANGLE_BASE_SHARE 0.1
#define LEAST_ANGLE_TOLERANCE (PL_PAIR_SLACK(PL_ANGLE_TOLERANCE))
#define MOST_ANGLE_TOLERANCE PL_RADIANS(1.5)

/* Rough surfaces that are tangent meet at up to this angle. */
#define ROUGH_SMOOTH_ANGLE PL_RADIANS(5)

/* An open rim, or the sharp edge of a freeform face, has a vertex where it turns by more than this. */
#define CORNER_TURN PL_RADIANS(35)

/* A junction is moved onto each of its edges in turn, so many times. */
#define JUNCTION_ROUNDS 3

/* On a rough mesh, an edge shorter than so many tolerances is a junction that came apart. */
#define STUB_TOLERANCES 2

/* The sides along one border, with `left` to their left. */
typedef struct {
    int left, right;
    int ends[2];
    PlSpan points;
    PlSeam seam;
    int edge; /* in the draft, or PL_NONE for a stub */
} Chain;

typedef struct {
    const PlSegments *segments;
    PlDraft *draft;
    bool *junction; /* of each point */
    int *chain_of;  /* of each side on a border */
    GArray *chains, *points;
    PlVec3 *places; /* where each junction belongs */
    int *vertices;  /* the sets of junctions that are one */
} Tracer;

static Chain *chain_at(const Tracer *tracer, int chain) {
    return &g_array_index(tracer->chains, Chain, chain);
}

static const PlVec3 *chain_points(const Tracer *tracer, const Chain *chain) {
    return &g_array_index(tracer->points, PlVec3, chain->points.first);
}

/* The side that follows along the same region's border. */
static int next_border(const PlSegments *segments, int side) {
    int next = pl_side_next(side);
    for (int steps = 0; steps < segments->mesh->n_triangles && !pl_segments_is_border(segments, next);
         steps++)
        next = pl_side_next(segments->mesh->twins[next]);
    return next;
}

static bool is_freeform(const PlSegments *segments, int region) {
    return pl_segments_region(segments, region)->surface.kind == PL_SURFACE_FREEFORM;
}

/* Two fitted surfaces meet in one curve, however the border between them turns. */
static bool turns_corner(const PlSegments *segments, int side) {
    const PlMesh *mesh = segments->mesh;
    int twin = mesh->twins[side];
    if (twin != PL_NONE &&
        (segments->roughness > 0 || !is_freeform(segments, segments->region_of[side / 3]) ||
         pl_vec_angle(pl_mesh_normal(mesh, side / 3), pl_mesh_normal(mesh, twin / 3)) < PL_SHARP_TURN))
        return false;
    return pl_vec_angle(pl_mesh_along(mesh, side), pl_mesh_along(mesh, next_border(segments, side))) >
           CORNER_TURN;
}

static void find_junctions(Tracer *tracer) {
    const PlMesh *mesh = tracer->segments->mesh;
    g_autofree int *borders = g_new0(int, mesh->n_points);
    for (int side = 0; side < 3 * mesh->n_triangles; side++) {
        if (!pl_segments_is_border(tracer->segments, side))
            continue;
        int end = pl_mesh_end(mesh, side);
        borders[end] += 1 + (mesh->twins[side] == PL_NONE);
        tracer->junction[end] |= borders[end] > 2 || turns_corner(tracer->segments, side);
    }
}

static void trace_chain(Tracer *tracer, int side) {
    const PlSegments *segments = tracer->segments;
    const PlMesh *mesh = segments->mesh;
    Chain chain = {segments->region_of[side / 3],
                   pl_segments_across(segments, side),
                   {mesh->corners[side]},
                   {(int)tracer->points->len}};
    tracer->junction[chain.ends[0]] = true;
    g_array_append_val(tracer->points, mesh->points[chain.ends[0]]);
    for (bool ended = false; !ended && tracer->chain_of[side] == PL_NONE;
         side = next_border(segments, side)) {
        tracer->chain_of[side] = (int)tracer->chains->len;
        if (mesh->twins[side] != PL_NONE)
            tracer->chain_of[mesh->twins[side]] = (int)tracer->chains->len;
        chain.ends[1] = pl_mesh_end(mesh, side);
        g_array_append_val(tracer->points, mesh->points[chain.ends[1]]);
        ended = tracer->junction[chain.ends[1]];
    }
    chain.points.count = (int)tracer->points->len - chain.points.first;
    chain.seam =
        pl_seam_new(segments, chain.left, chain.right, chain_points(tracer, &chain), chain.points.count);
    g_array_append_val(tracer->chains, chain);
}

/* Chains from junctions first. What is left are rings, which start anywhere. */
static void trace_chains(Tracer *tracer) {
    const PlMesh *mesh = tracer->segments->mesh;
    for (int rings = 0; rings < 2; rings++)
        for (int side = 0; side < 3 * mesh->n_triangles; side++)
            if ((rings || tracer->junction[mesh->corners[side]]) && tracer->chain_of[side] == PL_NONE &&
                pl_segments_is_border(tracer->segments, side))
                trace_chain(tracer, side);
}

/* Two tangent borders fix a junction. Its other borders then meet at a graze, and would only unsettle it. */
static void place_junctions(Tracer *tracer) {
    g_autofree guint8 *tangents = g_new0(guint8, tracer->segments->mesh->n_points);
    for (guint i = 0; i < 2 * tracer->chains->len; i++) {
        const Chain *chain = chain_at(tracer, (int)i / 2);
        tangents[chain->ends[i % 2]] += chain->seam.tangent && tangents[chain->ends[i % 2]] < 2;
    }
    for (int round = 0; round < (tracer->segments->roughness > 0 ? JUNCTION_ROUNDS : 1); round++) {
        for (guint i = 0; i < tracer->chains->len; i++) {
            const Chain *chain = chain_at(tracer, (int)i);
            for (int k = 0; k < 2; k++) {
                PlVec3 *place = &tracer->places[chain->ends[k]],
                       moved = pl_seam_project(&chain->seam, *place);
                if ((chain->seam.tangent || tangents[chain->ends[k]] < 2) &&
                    pl_vec_distance(moved, tracer->segments->mesh->points[chain->ends[k]]) <=
                        chain->seam.reach)
                    *place = moved;
            }
        }
    }
}

/* Where four faces meet, noise leaves two junctions of three and a stub between. A face keeps two edges. */
static void drop_stubs(Tracer *tracer) {
    const PlSegments *segments = tracer->segments;
    double longest = STUB_TOLERANCES * pl_segments_tolerance(segments);
    g_autofree int *n_edges = g_new0(int, pl_segments_count(segments) + 1);
    for (guint i = 0; i < tracer->chains->len; i++) {
        n_edges[1 + chain_at(tracer, (int)i)->left]++;
        n_edges[1 + chain_at(tracer, (int)i)->right]++;
    }
    for (guint i = 0; i < tracer->chains->len; i++) {
        Chain *chain = chain_at(tracer, (int)i);
        PlVec3 start = tracer->places[chain->ends[0]],
               middle = chain_points(tracer, chain)[chain->points.count / 2];
        int a = pl_sets_find(tracer->vertices, chain->ends[0]),
            b = pl_sets_find(tracer->vertices, chain->ends[1]);
        if (a == b || n_edges[1 + chain->left] <= 2 || n_edges[1 + chain->right] <= 2 ||
            pl_vec_distance(start, tracer->places[chain->ends[1]]) > longest ||
            pl_vec_distance(start, pl_seam_project(&chain->seam, middle)) > 2 * longest)
            continue;
        chain->edge = PL_NONE;
        n_edges[1 + chain->left]--;
        n_edges[1 + chain->right]--;
        pl_sets_join(tracer->vertices, a, b);
    }
}

static void add_edges(Tracer *tracer) {
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(PlDraftPoint));
    for (guint i = 0; i < tracer->chains->len; i++) {
        Chain *chain = chain_at(tracer, (int)i);
        if (chain->edge == PL_NONE)
            continue;
        int start = pl_sets_find(tracer->vertices, chain->ends[0]),
            end = pl_sets_find(tracer->vertices, chain->ends[1]);
        const PlVec3 ends[] = {tracer->places[start], tracer->places[end]};
        g_array_set_size(samples, 0);
        PlCurve curve =
            pl_seam_sample(&chain->seam, chain_points(tracer, chain), chain->points.count, ends, samples);
        chain->edge = pl_draft_add_edge(tracer->draft, curve, start, end, (PlDraftPoint *)samples->data,
                                        (int)samples->len);
    }
}

/* Walks a loop from a junction, and clears `chain_of` behind it. */
static void add_loop(Tracer *tracer, int side) {
    const PlSegments *segments = tracer->segments;
    int region = segments->region_of[side / 3];
    GArray *coedges = pl_draft_face(tracer->draft, region)->coedges;
    for (; tracer->chain_of[side] != PL_NONE; side = next_border(segments, side)) {
        const Chain *chain = chain_at(tracer, tracer->chain_of[side]);
        tracer->chain_of[side] = PL_NONE;
        if (tracer->junction[segments->mesh->corners[side]] && chain->edge != PL_NONE) {
            PlDraftCoedge coedge = {chain->edge, chain->left != region};
            g_array_append_val(coedges, coedge);
        }
    }
    if (coedges->len > 0)
        g_array_index(coedges, PlDraftCoedge, coedges->len - 1).ends_loop = true;
}

static void set_tolerances(const PlSegments *segments, PlDraft *draft) {
    double angle = MAX(segments->roughness, segments->mesh->precision) / (ANGLE_BASE_SHARE * segments->size);
    double clean = MIN(CLEAN_PRECISIONS * segments->mesh->precision,
                       MAX(CLEAN_SHARE * segments->size, 2 * segments->mesh->precision));
    draft->from_mesh = true;
    draft->tolerance = MAX(MAX(PL_LENGTH_TOLERANCE, clean), segments->roughness);
    draft->angle_tolerance = CLAMP(angle, LEAST_ANGLE_TOLERANCE, MOST_ANGLE_TOLERANCE);
    if (angle > LEAST_ANGLE_TOLERANCE / 4)
        draft->smooth_angle = ROUGH_SMOOTH_ANGLE;
}

PlDraft *pl_segments_to_draft(const PlSegments *segments, const char *name) {
    const PlMesh *mesh = segments->mesh;
    PlDraft *draft = pl_draft_new(name);
    set_tolerances(segments, draft);
    pl_boundary_add_faces(segments, draft);

    g_autofree bool *junction = g_new0(bool, mesh->n_points);
    g_autofree int *chain_of = pl_ids_new(3 * mesh->n_triangles), *vertices = pl_sets_new(mesh->n_points);
    g_autofree PlVec3 *places = g_memdup2(mesh->points, mesh->n_points * sizeof(PlVec3));
    g_autoptr(GArray) chains = g_array_new(FALSE, FALSE, sizeof(Chain));
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(PlVec3));
    Tracer tracer = {segments, draft, junction, chain_of, chains, points, places, vertices};
    find_junctions(&tracer);
    trace_chains(&tracer);
    place_junctions(&tracer);
    drop_stubs(&tracer);
    add_edges(&tracer);
    for (int side = 0; side < 3 * mesh->n_triangles; side++)
        if (chain_of[side] != PL_NONE && junction[mesh->corners[side]])
            add_loop(&tracer, side);
    return draft;
}
