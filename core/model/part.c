#include "core/model/part.h"

#include "core/model/query.h"

static PlColour channel(double share) {
    return share > 0 ? (PlColour)lround(MIN(share, 1) * 255) : 0;
}

PlColour pl_colour_from_shares(double red, double green, double blue) {
    return channel(red) << 24 | channel(green) << 16 | channel(blue) << 8 | 0xff;
}

PlPart *pl_part_ref(PlPart *part) {
    return g_atomic_rc_box_acquire(part);
}

static void clear_part(gpointer data) {
    PlPart *part = data;
    g_clear_pointer(&part->index, pl_part_index_free);
    g_ptr_array_unref(part->warnings);
    g_free(part->name);
    g_free(part->faces);
    g_free(part->loops);
    g_free(part->coedges);
    g_free(part->edges);
    g_free(part->vertices);
    g_free(part->samples);
    g_free(part->nodes);
    g_free(part->triangles);
    g_free(part->sources);
}

void pl_part_unref(PlPart *part) {
    g_atomic_rc_box_release_full(part, clear_part);
}

double pl_sample_distance(const PlSample *a, const PlSample *b) {
    double chord = pl_vec_distance(a->point, b->point), half_turn = pl_vec_angle(a->tangent, b->tangent) / 2;
    return half_turn > PL_TINY ? chord * half_turn / sin(half_turn) : chord;
}

/* The cubic through two samples that has their tangents, and follows an arc most closely. */
static PlVec3 point_between(const PlSample *a, const PlSample *b, double t) {
    double bulge = cos(pl_vec_angle(a->tangent, b->tangent) / 4), s = 1 - t;
    double length = pl_vec_distance(a->point, b->point) / (bulge * bulge);
    PlVec3 point = pl_vec_lerp(a->point, b->point, t * t * (3 - 2 * t));
    return pl_vec_step(pl_vec_step(point, a->tangent, length * t * s * s), b->tangent, -length * t * t * s);
}

PlSample pl_edge_sample_at(const PlPart *part, int edge, double fraction) {
    const PlEdge *whole = &part->edges[edge];
    const PlSample *a = &part->samples[whole->samples.first], *last = a + whole->samples.count - 1;
    if (fraction <= 0 || fraction >= 1)
        return fraction <= 0 ? *a : *last;

    bool straight = whole->curve.kind == PL_CURVE_LINE && a + 1 == last;
    double left = fraction * whole->length, step = straight ? whole->length : pl_sample_distance(a, a + 1);
    for (; left > step && a + 1 < last; step = pl_sample_distance(a, a + 1)) {
        left -= step;
        a++;
    }
    const PlSample *b = a + 1;
    double t = step > PL_TINY ? MIN(left / step, 1) : 0;
    PlSample sample = {straight ? pl_vec_lerp(a->point, b->point, t) : point_between(a, b, t),
                       pl_vec_unit(pl_vec_lerp(a->tangent, b->tangent, t))};
    if (whole->curve.kind != PL_CURVE_SPLINE) {
        sample.point = pl_curve_project(&whole->curve, sample.point);
        sample.tangent = pl_curve_tangent(&whole->curve, sample.point);
    }
    for (int side = 0; side < 2; side++) {
        int face = whole->faces[side];
        bool exact = face != PL_NONE && part->faces[face].surface.kind != PL_SURFACE_FREEFORM;
        sample.normals[side] = exact ? pl_surface_normal(&part->faces[face].surface, sample.point)
                                     : pl_vec_unit(pl_vec_lerp(a->normals[side], b->normals[side], t));
    }
    return sample;
}

PlSample pl_coedge_sample_at(const PlPart *part, int coedge, double fraction) {
    const PlCoedge *use = &part->coedges[coedge];
    if (!use->reversed)
        return pl_edge_sample_at(part, use->edge, fraction);
    PlSample sample = pl_edge_sample_at(part, use->edge, 1 - fraction);
    return (PlSample){sample.point, pl_vec_negate(sample.tangent), {sample.normals[1], sample.normals[0]}};
}

static PlSample nearest_sample(const PlPart *part, int coedge, PlVec3 point) {
    PlSpan samples = pl_coedge_edge(part, coedge)->samples;
    int nearest = 0;
    double least = INFINITY;
    for (int i = 0; i < samples.count; i++) {
        PlVec3 gap = pl_vec_sub(part->samples[samples.first + i].point, point);
        if (pl_vec_dot(gap, gap) < least) {
            least = pl_vec_dot(gap, gap);
            nearest = i;
        }
    }
    return pl_coedge_sample(part, coedge, part->coedges[coedge].reversed ? -1 - nearest : nearest);
}

PlSample pl_coedge_foot(const PlPart *part, int coedge, PlVec3 point) {
    const PlCurve *curve = &pl_coedge_edge(part, coedge)->curve;
    const PlSurface *surface = &part->faces[part->coedges[coedge].face].surface;
    if (curve->kind == PL_CURVE_SPLINE || surface->kind == PL_SURFACE_FREEFORM)
        return nearest_sample(part, coedge, point);
    PlVec3 foot = pl_curve_project(curve, point), tangent = pl_curve_tangent(curve, foot);
    return (PlSample){foot,
                      part->coedges[coedge].reversed ? pl_vec_negate(tangent) : tangent,
                      {pl_surface_normal(surface, foot)}};
}

double pl_edge_sag(const PlPart *part, int edge) {
    PlSpan span = part->edges[edge].samples;
    double sag = 0;
    if (part->edges[edge].curve.kind == PL_CURVE_LINE)
        return 0;
    for (int i = span.first + 1; i < span.first + span.count; i++) {
        const PlSample *a = &part->samples[i - 1], *b = &part->samples[i];
        sag = fmax(sag, pl_vec_distance(a->point, b->point) * pl_vec_distance(a->tangent, b->tangent) / 8);
    }
    return sag;
}

double pl_loop_length(const PlPart *part, int loop) {
    double length = 0;
    PL_EACH_COEDGE(coedge, part, loop)
        length += pl_coedge_edge(part, coedge)->length;
    return length;
}

int pl_triangle_face(const PlPart *part, int triangle) {
    int low = 0, high = part->n_faces - 1;
    while (low < high) {
        int middle = (low + high + 1) / 2;
        if (part->faces[middle].triangles.first <= triangle)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

/* The centre of the largest circle that fits in any one of the face's triangles. */
PlNode pl_face_interior(const PlPart *part, int face) {
    const PlFace *whole = &part->faces[face];
    PlNode best = {whole->centroid, whole->surface.axis};
    double best_radius = -1;
    PL_EACH_TRIANGLE(triangle, part, face) {
        const int *ids = part->triangles[triangle].nodes;
        const PlNode *a = &part->nodes[ids[0]], *b = &part->nodes[ids[1]], *c = &part->nodes[ids[2]];
        double wa = pl_vec_distance(b->point, c->point), wb = pl_vec_distance(c->point, a->point),
               wc = pl_vec_distance(a->point, b->point), perimeter = wa + wb + wc;
        double radius = 2 * pl_triangle_area(a->point, b->point, c->point) / perimeter;
        if (radius > best_radius) {
            best_radius = radius;
            best.point =
                pl_vec_lerp(pl_vec_lerp(a->point, b->point, wb / (wa + wb)), c->point, wc / perimeter);
            best.normal =
                pl_vec_lerp(pl_vec_lerp(a->normal, b->normal, wb / (wa + wb)), c->normal, wc / perimeter);
        }
    }
    if (whole->surface.kind == PL_SURFACE_FREEFORM)
        return (PlNode){best.point, pl_vec_unit(best.normal)};
    return (PlNode){pl_surface_project(&whole->surface, best.point),
                    pl_surface_normal(&whole->surface, best.point)};
}

static void widen(double value, double *low, double *high) {
    *low = MIN(*low, value);
    *high = MAX(*high, value);
}

/* An arc bulges past its samples wherever it turns back along the direction. */
static void widen_by_arc(const PlPart *part, const PlEdge *edge, PlVec3 direction, double *low,
                         double *high) {
    double reach = edge->curve.radius * pl_vec_length(pl_vec_reject(direction, edge->curve.axis));
    double centre = pl_vec_dot(edge->curve.origin, direction);
    const PlSample *samples = &part->samples[edge->samples.first];
    for (int i = 1; i < edge->samples.count; i++) {
        double before = pl_vec_dot(samples[i - 1].tangent, direction);
        if (before * pl_vec_dot(samples[i].tangent, direction) < 0)
            widen(centre + copysign(reach, before), low, high);
    }
}

void pl_samples_extent(const PlSample *samples, int count, PlVec3 direction, double *low, double *high) {
    double before = 0;
    for (int i = 0; i < count; i++) {
        double slope = pl_vec_dot(samples[i].tangent, direction);
        widen(pl_vec_dot(samples[i].point, direction), low, high);
        if (before * slope < -PL_TINY)
            widen(
                pl_vec_dot(point_between(&samples[i - 1], &samples[i], before / (before - slope)), direction),
                low, high);
        before = slope;
    }
}

void pl_face_extent(const PlPart *part, int face, PlVec3 direction, double *low, double *high) {
    /* A mesh's nodes carry its noise, which its fitted edges and surfaces do not. */
    const PlFace *whole = &part->faces[face];
    PlSurfaceKind kind = whole->surface.kind;
    bool fitted = part->from_mesh && kind != PL_SURFACE_FREEFORM;
    bool bulges = kind == PL_SURFACE_SPHERE || kind == PL_SURFACE_TORUS ||
                  (kind == PL_SURFACE_CONE && whole->loops.count < 2);
    for (int i = 0; i < whole->nodes.count && (!fitted || bulges); i++) {
        PlVec3 point = part->nodes[whole->nodes.first + i].point;
        widen(pl_vec_dot(fitted ? pl_surface_project(&whole->surface, point) : point, direction), low, high);
    }
    PL_EACH_FACE_COEDGE(coedge, part, face) {
        const PlEdge *edge = pl_coedge_edge(part, coedge);
        for (int i = 0; i < edge->samples.count && fitted; i++)
            widen(pl_vec_dot(part->samples[edge->samples.first + i].point, direction), low, high);
        if (edge->curve.kind == PL_CURVE_CIRCLE)
            widen_by_arc(part, edge, direction, low, high);
        if (edge->curve.kind == PL_CURVE_SPLINE && !part->from_mesh)
            pl_samples_extent(&part->samples[edge->samples.first], edge->samples.count, direction, low, high);
    }
}
