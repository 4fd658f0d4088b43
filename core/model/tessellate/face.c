/* Triangulates a face's domain, and adds nodes inside it until the triangles follow the surface. */
#include "core/base/sets.h"
#include "core/model/tessellate/delaunay.h"
#include "core/model/tessellate/domain.h"

/* A side is halved when it is longer than this many of the domain's units, or turns more chord angles. */
#define LONGEST_SIDE 1.6
/* No side shorter than this is halved, so that a crease in a spline cannot draw nodes without end. */
#define SHORTEST_SIDE 0.1
#define MAX_PASSES 10
#define MAX_ADDED_NODES 50000
/* Shares of a face's area. It is wrong when more lies outside its loops, or inside them twice, */
#define STRAY_SHARE 0.02
/* or when more is folded over backward; */
#define FOLDED_SHARE 0.25
/* and it is rough when more than this is. */
#define ROUGH_SHARE 0.002

static const PlDomainPoint *side_start(const PlDomain *domain, const PlDelaunay *mesh, int side) {
    return pl_domain_point(domain, mesh->sides[side].vertex);
}

static double side_span(const PlDomain *domain, const PlDelaunay *mesh, int side) {
    PlVec2 step =
        pl_vec2_sub(side_start(domain, mesh, side)->at, side_start(domain, mesh, pl_side_next(side))->at);
    return MAX(fabs(step.x), fabs(step.y));
}

static bool needs_halving(const PlDomain *domain, const PlDelaunay *mesh, int side) {
    const PlDomainPoint *a = side_start(domain, mesh, side),
                        *b = side_start(domain, mesh, pl_side_next(side));
    double span = side_span(domain, mesh, side);
    bool turns = !a->pole && !b->pole &&
                 pl_vec_dot(a->node.normal, b->node.normal) < cos(LONGEST_SIDE * PL_CHORD_ANGLE);
    if (span < SHORTEST_SIDE || (span <= LONGEST_SIDE && !turns))
        return false;

    /* The boundary cannot be halved, so nothing beside it can get shorter than it is. */
    int twin = mesh->sides[side].twin;
    int around[4] = {pl_side_next(side), pl_side_previous(side), pl_side_next(twin), pl_side_previous(twin)};
    for (int i = 0; i < 4; i++)
        if (mesh->sides[around[i]].fixed && side_span(domain, mesh, around[i]) > span)
            return false;
    return true;
}

static void refine(PlDomain *domain, PlDelaunay *mesh) {
    /* The domain's points keep the numbers of the triangulation's vertices. */
    g_array_set_size(domain->points, mesh->n_vertices);
    for (int pass = 0, before = 0; pass < MAX_PASSES && mesh->n_vertices > before; pass++) {
        before = mesh->n_vertices;
        for (int side = 0; side < mesh->n_sides && mesh->n_vertices < mesh->n_given + MAX_ADDED_NODES;
             side++) {
            if (mesh->windings[side / 3] <= 0 || mesh->sides[side].fixed || mesh->sides[side].twin < side ||
                !needs_halving(domain, mesh, side))
                continue;
            PlVec2 at = pl_vec2_scale(pl_vec2_add(side_start(domain, mesh, side)->at,
                                                  side_start(domain, mesh, pl_side_next(side))->at),
                                      0.5);
            if (pl_delaunay_insert(mesh, at, side) >= 0)
                g_array_append_vals(domain->points, &(PlDomainPoint){at, pl_domain_evaluate(domain, at)}, 1);
        }
    }
}

static bool coincide(const PlNode *a, const PlNode *b) {
    return a->point.x == b->point.x && a->point.y == b->point.y && a->point.z == b->point.z;
}

static int add_node(PlDraftFace *face, PlNode node) {
    g_array_append_val(face->nodes, node);
    return (int)face->nodes->len - 1;
}

/* Returns the triangle's area, negative if it faces into the material. */
static double add_triangle(PlDraftFace *face, const PlDomain *domain, const int points[3], int *node_of) {
    const PlNode *nodes[3];
    for (int i = 0; i < 3; i++)
        nodes[i] = &pl_domain_point(domain, points[i])->node;
    if (coincide(nodes[0], nodes[1]) || coincide(nodes[1], nodes[2]) || coincide(nodes[2], nodes[0]))
        return 0;

    PlTriangle triangle;
    PlVec3 normal = {0};
    for (int i = 0; i < 3; i++) {
        PlNode node = *nodes[i];
        /* A cone's apex has a normal for each triangle. */
        bool apex = pl_domain_point(domain, points[i])->pole && face->surface.kind == PL_SURFACE_CONE;
        if (apex)
            node.normal = pl_vec_unit(pl_vec_add(nodes[(i + 1) % 3]->normal, nodes[(i + 2) % 3]->normal));
        if (apex || node_of[points[i]] == PL_NONE)
            node_of[points[i]] = add_node(face, node);
        triangle.nodes[i] = node_of[points[i]];
        normal = pl_vec_add(normal, node.normal);
    }
    g_array_append_val(face->triangles, triangle);
    PlVec3 doubled = pl_vec_cross(pl_vec_sub(nodes[1]->point, nodes[0]->point),
                                  pl_vec_sub(nodes[2]->point, nodes[0]->point));
    return pl_vec_dot(doubled, pl_vec_unit(normal)) / 2;
}

/* Copies out the region's triangles, and judges them. */
static PlTessellateResult collect(PlDraftFace *face, const PlDomain *domain, const PlDelaunay *mesh) {
    g_autofree int *node_of = pl_ids_new(mesh->n_vertices);
    double forward = 0, folded = 0, stray = 0;
    for (int side = 0; side < mesh->n_sides; side += 3) {
        int winding = mesh->windings[side / 3];
        if (winding == 0)
            continue;
        int points[3] = {mesh->sides[side].vertex, mesh->sides[side + 1 + domain->mirrored].vertex,
                         mesh->sides[side + 2 - domain->mirrored].vertex};
        if (winding != 1)
            stray += pl_triangle_area(pl_domain_point(domain, points[0])->node.point,
                                      pl_domain_point(domain, points[1])->node.point,
                                      pl_domain_point(domain, points[2])->node.point);
        double area = winding > 0 ? add_triangle(face, domain, points, node_of) : 0;
        forward += MAX(area, 0);
        folded += MAX(-area, 0);
    }
    if (face->triangles->len == 0)
        return stray > 0 ? PL_TESSELLATE_BACKWARD : PL_TESSELLATE_FAILED;
    if (stray > STRAY_SHARE * forward + PL_LENGTH_TOLERANCE ||
        folded > FOLDED_SHARE * forward + PL_LENGTH_TOLERANCE)
        return PL_TESSELLATE_FAILED;
    return mesh->n_detours > 0 || folded > ROUGH_SHARE * forward ? PL_TESSELLATE_ROUGH : PL_TESSELLATE_DONE;
}

/* Whether every edge is a seam, which the face uses both ways: then it is a whole ball or ring. */
static bool is_boundless(const PlDraftFace *face) {
    const PlDraftCoedge *uses = (PlDraftCoedge *)face->coedges->data;
    for (guint i = 0; i < face->coedges->len; i++) {
        bool seam = false;
        for (guint k = 0; k < face->coedges->len && !seam; k++)
            seam = k != i && uses[k].edge == uses[i].edge;
        if (!seam)
            return false;
    }
    return true;
}

static bool cover_chart(PlDraftFace *face, const PlChart *chart) {
    PlVec2 size = pl_vec2_sub(chart->high, chart->low);
    if (!isfinite(size.x + size.y))
        return false;
    int n = (int)lround(2 * PL_PI / PL_CHORD_ANGLE);
    g_auto(PlDomain) grid = {.points = g_array_new(FALSE, FALSE, sizeof(PlDomainPoint)),
                             .segments = g_array_new(FALSE, FALSE, sizeof(PlDomainSegment))};
    for (int row = 0; row <= n; row++) {
        for (int column = 0; column <= n; column++) {
            /* Where the chart closes or collapses, its nodes must be the very same. */
            int u = chart->periodic[0] ? column % n : column, v = chart->periodic[1] ? row % n : row;
            u = !chart->periodic[1] && v % n == 0 ? 0 : u;
            v = !chart->periodic[0] && u % n == 0 ? 0 : v;
            PlVec2 uv = {chart->low.x + size.x * u / n, chart->low.y + size.y * v / n};
            g_array_append_vals(grid.points, &(PlDomainPoint){uv, chart->evaluate(chart, uv)}, 1);
        }
    }
    g_autofree int *node_of = pl_ids_new(grid.points->len);
    int right = chart->mirrored ? n + 1 : 1, up = n + 2 - right;
    for (int cell = 0; cell < n * n; cell++) {
        int corner = cell + cell / n;
        add_triangle(face, &grid, (int[]){corner, corner + right, corner + n + 2}, node_of);
        add_triangle(face, &grid, (int[]){corner, corner + n + 2, corner + up}, node_of);
    }
    return true;
}

PlTessellateResult pl_tessellate_face(const PlDraft *draft, PlDraftFace *face, const PlChart *chart) {
    g_array_set_size(face->nodes, 0);
    g_array_set_size(face->triangles, 0);
    if (is_boundless(face))
        return cover_chart(face, chart) ? PL_TESSELLATE_DONE : PL_TESSELLATE_FAILED;

    g_auto(PlDomain) domain;
    if (!pl_domain_init(&domain, draft, face, chart))
        return domain.backward ? PL_TESSELLATE_BACKWARD : PL_TESSELLATE_FAILED;
    g_autofree PlVec2 *points = g_new(PlVec2, domain.points->len);
    for (guint i = 0; i < domain.points->len; i++)
        points[i] = pl_domain_point(&domain, i)->at;

    g_autoptr(PlDelaunay) mesh = pl_delaunay_new(points, (int)domain.points->len);
    for (guint i = 0; i < domain.segments->len; i++) {
        PlDomainSegment segment = g_array_index(domain.segments, PlDomainSegment, i);
        if (!pl_delaunay_add_segment(mesh, segment.from, segment.to))
            return PL_TESSELLATE_FAILED;
    }
    if (!pl_delaunay_wind(mesh))
        return PL_TESSELLATE_FAILED;
    if (face->surface.kind != PL_SURFACE_PLANE)
        refine(&domain, mesh);
    return collect(face, &domain, mesh);
}
