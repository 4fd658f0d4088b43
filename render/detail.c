/* Arcs that are finer than need be lose samples, and their triangles collapse onto those that are kept. Then
 * every side that strays too far is halved. Where its middle goes depends on that side alone, so neighbours
 * agree without knowing of each other, and no cracks open. */
#include "render/detail.h"

#include "core/base/ids.h"

/* However small a circle is, it keeps six sides. */
#define WIDEST_STEP PL_RADIANS(60.1)

typedef struct {
    bool on_edge;
    PlVec3 tangents[2]; /* of that edge, at the side's start and end */
} Side;

/* What is known of one of a face's own nodes. */
typedef struct {
    int place;   /* the first node that lies at the same point, as two do along a seam */
    int target;  /* of a place: the place that it collapses onto */
    int next;    /* of a place on the face's border: the one that follows it, or PL_NONE */
    int coedge;  /* and the coedge between them, */
    int ends[2]; /* with the numbers of their samples along it */
    int made;    /* the detail's node, or PL_NONE */
    bool thinned;
} Corner;

typedef struct {
    const PlPart *part;
    double sag;
    int halvings;
    GArray *nodes, *triangles, *samples, *node_sources, *sample_sources;

    const PlFace *face;
    Corner *corners;
    int *slots; /* a hash table of the face's places */
    guint mask;
} Maker;

/* How many of its segments an edge keeps. */
static int count_kept(const Maker *maker, const PlEdge *edge) {
    int all = edge->samples.count - 1;
    if (edge->curve.kind != PL_CURVE_CIRCLE)
        return all;
    double step = fmin(sqrt(8 * maker->sag / edge->curve.radius), WIDEST_STEP);
    int enough = (int)fmin(all, ceil(edge->length / edge->curve.radius / step));
    return 2 * enough <= all ? MAX(enough, 1) : all;
}

static int kept_sample(const PlEdge *edge, int n_kept, int i) {
    return (int)((gint64)i * (edge->samples.count - 1) / n_kept);
}

/* The middle of the cubic between two places of an edge, if it lies far enough from that of the chord. */
static bool halve_edge(const Maker *maker, PlVec3 from, PlVec3 to, const PlVec3 tangents[2],
                       PlSample *middle) {
    PlVec3 chord = pl_vec_sub(to, from);
    double length = pl_vec_length(chord);
    PlVec3 bulge = pl_vec_scale(pl_vec_sub(tangents[0], tangents[1]), length / 8);
    if (pl_vec_length(bulge) <= maker->sag || pl_vec_dot(tangents[0], chord) <= 0 ||
        pl_vec_dot(tangents[1], chord) <= 0)
        return false;
    middle->point = pl_vec_add(pl_vec_scale(pl_vec_add(from, to), 0.5), bulge);
    middle->tangent = pl_vec_unit(pl_vec_step(chord, pl_vec_add(tangents[0], tangents[1]), -length / 6));
    return true;
}

static void add_sample(Maker *maker, const PlSample *sample, int source) {
    g_array_append_vals(maker->samples, sample, 1);
    pl_ids_add(maker->sample_sources, source);
}

static void add_segment(Maker *maker, const PlSample *from, const PlSample *to, int source, int halvings) {
    PlSample middle = *from;
    if (halvings == 0 ||
        !halve_edge(maker, from->point, to->point, (PlVec3[]){from->tangent, to->tangent}, &middle)) {
        add_sample(maker, to, source);
        return;
    }
    add_segment(maker, from, &middle, source, halvings - 1);
    add_segment(maker, &middle, to, source, halvings - 1);
}

static void make_edge(Maker *maker, PlEdge *edge) {
    const PlSample *samples = maker->part->samples + edge->samples.first;
    int first = (int)maker->samples->len, n_kept = count_kept(maker, edge);
    add_sample(maker, samples, edge->samples.first);
    for (int i = 0; i < n_kept; i++)
        add_segment(maker, &samples[kept_sample(edge, n_kept, i)], &samples[kept_sample(edge, n_kept, i + 1)],
                    edge->samples.first, maker->halvings);
    edge->samples = (PlSpan){first, (int)maker->samples->len - first};
}

/* The slot that holds the face's place at this point, or the empty one that would. */
static int *find_slot(const Maker *maker, PlVec3 point) {
    const PlNode *nodes = maker->part->nodes + maker->face->nodes.first;
    double mixed = point.x + G_PI * point.y + G_E * point.z + 0.0;
    guint64 bits;
    memcpy(&bits, &mixed, sizeof bits);
    for (guint at = (guint)((bits ^ bits >> 29) * 0x9e3779b97f4a7c15u >> 36);; at++) {
        int *slot = &maker->slots[at & maker->mask];
        if (*slot == PL_NONE || (nodes[*slot].point.x == point.x && nodes[*slot].point.y == point.y &&
                                 nodes[*slot].point.z == point.z))
            return slot;
    }
}

static void find_places(Maker *maker) {
    PlSpan span = maker->face->nodes;
    maker->mask = (2u << g_bit_storage(span.count)) - 1;
    maker->slots = pl_ids_new(maker->mask + 1);
    maker->corners = g_new(Corner, span.count);
    for (int i = 0; i < span.count; i++) {
        int *slot = find_slot(maker, maker->part->nodes[span.first + i].point);
        *slot = *slot == PL_NONE ? i : *slot;
        maker->corners[i] = (Corner){.place = *slot, .target = *slot, .next = PL_NONE, .made = PL_NONE};
    }
}

static int place_of_sample(const Maker *maker, const PlEdge *edge, int i) {
    return *find_slot(maker, maker->part->samples[edge->samples.first + i].point);
}

static void follow_coedge(Maker *maker, int coedge) {
    const PlEdge *edge = pl_coedge_edge(maker->part, coedge);
    bool reversed = maker->part->coedges[coedge].reversed;
    int n_kept = count_kept(maker, edge), places[2] = {PL_NONE, place_of_sample(maker, edge, 0)};
    for (int i = 0; i < n_kept; i++) {
        int ends[2] = {kept_sample(edge, n_kept, i), kept_sample(edge, n_kept, i + 1)};
        places[0] = places[1];
        places[1] = place_of_sample(maker, edge, ends[1]);
        if (places[0] == PL_NONE || places[1] == PL_NONE)
            continue;
        for (int dropped = ends[0] + 1; dropped < ends[1]; dropped++) {
            int place = place_of_sample(maker, edge, dropped);
            if (place != PL_NONE)
                maker->corners[place].target = places[2 * dropped > ends[0] + ends[1]];
            maker->corners[places[0]].thinned = maker->corners[places[1]].thinned = true;
        }
        Corner *start = &maker->corners[places[reversed]];
        start->next = places[!reversed];
        start->coedge = coedge;
        for (int k = 0; k < 2; k++)
            start->ends[k] = reversed ? edge->samples.count - 1 - ends[!k] : ends[k];
    }
}

static int add_node(Maker *maker, PlNode node, int source) {
    g_array_append_val(maker->nodes, node);
    pl_ids_add(maker->node_sources, source);
    return (int)maker->nodes->len - 1;
}

/* The middle of a side inside a face: on the true surface, or else on the cubic that its normals give. */
static bool halve_inside(const Maker *maker, PlNode from, PlNode to, PlNode *middle) {
    const PlSurface *surface = &maker->face->surface;
    if (surface->kind == PL_SURFACE_PLANE)
        return false;
    PlVec3 chord = pl_vec_sub(to.point, from.point), flat = middle->point;
    if (surface->kind == PL_SURFACE_FREEFORM) {
        middle->point = pl_vec_step(pl_vec_step(flat, from.normal, -pl_vec_dot(chord, from.normal) / 8),
                                    to.normal, pl_vec_dot(chord, to.normal) / 8);
    } else {
        middle->point = pl_surface_project(surface, flat);
        middle->normal = pl_surface_normal(surface, middle->point);
    }
    return pl_vec_distance(flat, middle->point) > maker->sag;
}

/* Returns the new node, or PL_NONE if the side is near enough as it is. */
static int halve_side(Maker *maker, int start, int end, const Side *side, Side halves[2]) {
    PlNode from = g_array_index(maker->nodes, PlNode, start), to = g_array_index(maker->nodes, PlNode, end);
    PlNode middle = {pl_vec_scale(pl_vec_add(from.point, to.point), 0.5),
                     pl_vec_unit(pl_vec_add(from.normal, to.normal))};
    PlSample sample = {0};
    halves[0] = halves[1] = *side;
    if (side->on_edge ? !halve_edge(maker, from.point, to.point, side->tangents, &sample)
                      : !halve_inside(maker, from, to, &middle))
        return PL_NONE;
    if (side->on_edge)
        middle.point = sample.point;
    halves[0].tangents[1] = halves[1].tangents[0] = sample.tangent;
    return add_node(maker, middle, pl_ids_get(maker->node_sources, start));
}

/* Side i runs from node i to the next. */
static void add_triangle(Maker *maker, const int nodes[3], const Side sides[3], int halvings) {
    int middles[3], count = 0, turn = 0;
    Side halves[3][2];
    for (int i = 0; i < 3 && halvings > 0; i++) {
        middles[i] = halve_side(maker, nodes[i], nodes[(i + 1) % 3], &sides[i], halves[i]);
        count += middles[i] != PL_NONE;
    }
    if (count == 0) {
        g_array_append_vals(maker->triangles, nodes, 1);
        return;
    }

    /* Named so that ab is halved, and ca only if all are. */
    while (count < 3 && (middles[turn] == PL_NONE || middles[(turn + 2) % 3] != PL_NONE))
        turn++;
    int second = (turn + 1) % 3, third = (turn + 2) % 3;
    int a = nodes[turn], b = nodes[second], c = nodes[third];
    int ab = middles[turn], bc = middles[second], ca = middles[third];
    const Side *on_ab = halves[turn], *on_bc = halves[second], *on_ca = halves[third], inside = {0};
    halvings--;
    if (count == 1)
        add_triangle(maker, (int[]){ab, b, c}, (Side[]){on_ab[1], on_bc[0], inside}, halvings);
    else
        add_triangle(maker, (int[]){ab, b, bc}, (Side[]){on_ab[1], on_bc[0], inside}, halvings);
    if (count == 2)
        add_triangle(maker, (int[]){ab, bc, c}, (Side[]){inside, on_bc[1], inside}, halvings);
    if (count < 3) {
        add_triangle(maker, (int[]){a, ab, c}, (Side[]){on_ab[0], inside, on_ca[0]}, halvings);
        return;
    }
    add_triangle(maker, (int[]){a, ab, ca}, (Side[]){on_ab[0], inside, on_ca[1]}, halvings);
    add_triangle(maker, (int[]){bc, c, ca}, (Side[]){on_bc[1], on_ca[0], inside}, halvings);
    add_triangle(maker, (int[]){ab, bc, ca}, (Side[]){inside, inside, inside}, halvings);
}

static void make_triangle(Maker *maker, const PlTriangle *triangle) {
    Corner *corners = maker->corners;
    int first = maker->face->nodes.first, own[3], places[3], nodes[3];
    for (int i = 0; i < 3; i++) {
        const Corner *corner = &corners[triangle->nodes[i] - first];
        places[i] = corners[corner->place].target;
        own[i] = places[i] == corner->place ? triangle->nodes[i] - first : places[i];
    }
    if (places[0] == places[1] || places[1] == places[2] || places[2] == places[0])
        return;
    Side sides[3] = {{0}};

    for (int i = 0; i < 3; i++) {
        if (corners[own[i]].made == PL_NONE)
            corners[own[i]].made = add_node(maker, maker->part->nodes[first + own[i]], first + own[i]);
        nodes[i] = corners[own[i]].made;
        const Corner *start = &corners[places[i]];

        sides[i].on_edge = start->next == places[(i + 1) % 3];
        for (int k = 0; k < 2 && sides[i].on_edge && maker->halvings > 0; k++)
            sides[i].tangents[k] = pl_coedge_sample(maker->part, start->coedge, start->ends[k]).tangent;
    }

    /* What spans thinned arcs is as coarse as it was meant to be. */
    for (int i = 0; i < 3; i++)
        sides[i].on_edge |= corners[places[i]].thinned && corners[places[(i + 1) % 3]].thinned;
    add_triangle(maker, nodes, sides, maker->halvings);
}

static void make_face(Maker *maker, int id, PlFace *face) {
    int first_node = (int)maker->nodes->len, first_triangle = (int)maker->triangles->len;
    maker->face = &maker->part->faces[id];
    find_places(maker);
    PL_EACH_FACE_COEDGE(coedge, maker->part, id)
        follow_coedge(maker, coedge);
    PL_EACH_TRIANGLE(triangle, maker->part, id)
        make_triangle(maker, &maker->part->triangles[triangle]);
    g_free(maker->corners);
    g_free(maker->slots);
    face->nodes = (PlSpan){first_node, (int)maker->nodes->len - first_node};
    face->triangles = (PlSpan){first_triangle, (int)maker->triangles->len - first_triangle};
}

PlDetail *pl_detail_new(const PlPart *part, double sag, int halvings) {
    Maker maker = {part,
                   sag,
                   halvings,
                   g_array_new(FALSE, FALSE, sizeof(PlNode)),
                   g_array_new(FALSE, FALSE, sizeof(PlTriangle)),
                   g_array_new(FALSE, FALSE, sizeof(PlSample)),
                   pl_id_list_new(),
                   pl_id_list_new()};
    PlDetail *detail = g_new(PlDetail, 1);
    PlPart *made = &detail->part;
    *made = (PlPart){.closed = part->closed,
                     .box = part->box,
                     .n_faces = part->n_faces,
                     .n_edges = part->n_edges,
                     .faces = g_memdup2(part->faces, part->n_faces * sizeof(PlFace)),
                     .edges = g_memdup2(part->edges, part->n_edges * sizeof(PlEdge)),
                     .loops = part->loops,
                     .coedges = part->coedges};
    for (int id = 0; id < part->n_edges; id++)
        make_edge(&maker, &made->edges[id]);
    for (int id = 0; id < part->n_faces; id++)
        make_face(&maker, id, &made->faces[id]);
    made->n_nodes = (int)maker.nodes->len;
    made->n_triangles = (int)maker.triangles->len;
    made->n_samples = (int)maker.samples->len;
    made->nodes = (PlNode *)(void *)g_array_free(maker.nodes, FALSE);
    made->triangles = (PlTriangle *)(void *)g_array_free(maker.triangles, FALSE);
    made->samples = (PlSample *)(void *)g_array_free(maker.samples, FALSE);
    detail->node_sources = (int *)(void *)g_array_free(maker.node_sources, FALSE);
    detail->sample_sources = (int *)(void *)g_array_free(maker.sample_sources, FALSE);
    return detail;
}

void pl_detail_free(PlDetail *detail) {
    g_free(detail->part.faces);
    g_free(detail->part.edges);
    g_free(detail->part.nodes);
    g_free(detail->part.triangles);
    g_free(detail->part.samples);
    g_free(detail->node_sources);
    g_free(detail->sample_sources);
    g_free(detail);
}
