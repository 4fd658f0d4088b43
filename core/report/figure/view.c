/* Each edge and silhouette is cut into short steps, and a ray toward the viewer tells which are in sight. */
#include "core/report/figure/view.h"

#include "core/model/query.h"

/* In points: the length of a step; how far a ray starts off the surface; and what is too short to draw. */
#define STEP 2.5
#define LIFT 0.15
#define SHORTEST 0.05

/* Halvings that find where a line goes out of sight. */
#define HALVINGS 5

/* A normal that is this near to square to the line of sight is seen edge on. */
#define EDGE_ON 1e-3

PlView pl_view_new(const PlPart *part, PlVec3 toward, PlVec3 right) {
    PlView view = {part, pl_transform_frame(pl_vec(0, 0, 0), pl_vec_unit(toward), right)};
    const PlVec3 axes[2] = {view.frame.x, view.frame.y};
    for (int i = 0; i < 2; i++) {
        double high = pl_part_reach(part, axes[i]), low = -pl_part_reach(part, pl_vec_negate(axes[i]));
        view.frame.origin = pl_vec_step(view.frame.origin, axes[i], (low + high) / 2);
        *(i ? &view.extent.y : &view.extent.x) = high - low;
    }
    return view;
}

PlView pl_view_new_isometric(const PlPart *part, const PlTransform *frame) {
    return pl_view_new(part, pl_transform_direction(frame, pl_vec(1, -1, 1)),
                       pl_transform_direction(frame, pl_vec(1, 1, 0)));
}

void pl_view_fit(PlView *view, PlVec2 low, PlVec2 high) {
    view->scale = fmin((high.x - low.x) / fmax(view->extent.x, PL_TINY),
                       (high.y - low.y) / fmax(view->extent.y, PL_TINY));
    view->middle = pl_vec2_scale(pl_vec2_add(low, high), 0.5);
}

PlVec2 pl_view_project(const PlView *view, PlVec3 point) {
    PlVec3 offset = pl_vec_sub(point, view->frame.origin);
    return pl_vec2_step(view->middle,
                        pl_vec2(pl_vec_dot(offset, view->frame.x), pl_vec_dot(offset, view->frame.y)),
                        view->scale);
}

/* `clearance` is how far the triangles may lie off the surface there. */
static bool sees(const PlView *view, PlNode node, double clearance) {
    PlHit hit;
    return !pl_part_cast_ray(view->part, pl_vec_step(node.point, node.normal, clearance + LIFT / view->scale),
                             view->frame.z, 0, INFINITY, PL_NONE, &hit);
}

bool pl_view_sees(const PlView *view, PlVec3 point, PlVec3 normal) {
    return sees(view, (PlNode){point, normal}, 0);
}

typedef struct {
    PlPageFigure *figure;
    const PlView *view;
    PlStylus stylus;
    double clearance;
    PlPath *path;      /* that is being drawn, or NULL */
    GHashTable *drawn; /* the spans so far: in a plain view, many edges lie behind each other */
} Tracer;

static void lift_pen(Tracer *tracer) {
    if (tracer->path)
        pl_figure_add_path(tracer->figure, tracer->stylus, g_steal_pointer(&tracer->path));
}

static guint64 cell_of(PlVec2 point) {
    return (guint64)(guint16)lround(point.x / SHORTEST) << 16 | (guint16)lround(point.y / SHORTEST);
}

static void draw(Tracer *tracer, PlVec3 from, PlVec3 to) {
    PlPathSpan span = {pl_view_project(tracer->view, from), pl_view_project(tracer->view, to), 0, PL_NONE};
    guint64 a = cell_of(span.from), b = cell_of(span.to), key = MIN(a, b) << 32 | MAX(a, b);
    if (a == b)
        return;
    if (!g_hash_table_add(tracer->drawn, g_memdup2(&key, sizeof key))) {
        lift_pen(tracer);
        return;
    }
    tracer->path = tracer->path ? tracer->path : pl_path_new();
    pl_path_add(tracer->path, span, 2 * SHORTEST);
}

static PlNode between(PlNode a, PlNode b, double share) {
    return (PlNode){pl_vec_lerp(a.point, b.point, share),
                    pl_vec_unit(pl_vec_lerp(a.normal, b.normal, share))};
}

/* Draws what is in sight of a straight line. */
static void trace(Tracer *tracer, PlNode a, PlNode b) {
    double length = pl_vec2_distance(pl_view_project(tracer->view, a.point),
                                     pl_view_project(tracer->view, b.point)),
           start = 0;
    int steps = (int)ceil(length / STEP);
    bool seen = length > PL_TINY && sees(tracer->view, between(a, b, 0.5 / steps), tracer->clearance);
    if (!seen && length > PL_TINY)
        lift_pen(tracer);
    for (int step = 1; step < steps; step++) {
        double low = (step - 0.5) / steps, high = (step + 0.5) / steps;
        if (sees(tracer->view, between(a, b, high), tracer->clearance) == seen)
            continue;
        for (int i = 0; i < HALVINGS; i++)
            *(sees(tracer->view, between(a, b, (low + high) / 2), tracer->clearance) == seen ? &low : &high) =
                (low + high) / 2;
        if (seen) {
            draw(tracer, pl_vec_lerp(a.point, b.point, start), pl_vec_lerp(a.point, b.point, low));
            lift_pen(tracer);
        }
        start = high;
        seen = !seen;
    }
    if (seen)
        draw(tracer, pl_vec_lerp(a.point, b.point, start), b.point);
}

static PlNode node_of(const PlSample *sample) {
    return (PlNode){sample->point, pl_vec_unit(pl_vec_add(sample->normals[0], sample->normals[1]))};
}

/* A smooth edge is faint, unless it is seen edge on and so is part of the outline. */
static void trace_edge(Tracer *tracer, int id, PlStylus stylus) {
    const PlPart *part = tracer->view->part;
    const PlEdge *edge = &part->edges[id];
    const PlSample *samples = &part->samples[edge->samples.first];
    bool faint = edge->convexity == PL_EDGE_SMOOTH &&
                 fabs(pl_vec_dot(samples[edge->samples.count / 2].normals[0], tracer->view->frame.z)) >
                     sin(PL_SMOOTH_ANGLE);
    if (faint != (stylus == PL_STYLUS_TANGENT))
        return;
    tracer->stylus = stylus;
    tracer->clearance = pl_edge_sag(part, id);
    int step = edge->curve.kind == PL_CURVE_LINE ? edge->samples.count - 1 : 1;
    for (int i = 0; i + step < edge->samples.count; i += step)
        trace(tracer, node_of(&samples[i]), node_of(&samples[i + step]));
    lift_pen(tracer);
}

/* Across each triangle in which the normals turn from the viewer to away. */
static void trace_silhouette(Tracer *tracer, int face) {
    const PlPart *part = tracer->view->part;
    PL_EACH_TRIANGLE(triangle, part, face) {
        PlNode ends[2];
        int count = 0;
        double strongest = 0;
        for (int i = 0; i < 3; i++) {
            PlNode a = part->nodes[part->triangles[triangle].nodes[i]],
                   b = part->nodes[part->triangles[triangle].nodes[(i + 1) % 3]];
            double from = pl_vec_dot(a.normal, tracer->view->frame.z),
                   to = pl_vec_dot(b.normal, tracer->view->frame.z);
            strongest = fmax(strongest, fabs(from));
            if ((from > EDGE_ON) != (to > EDGE_ON))
                ends[count++] = between(a, b, CLAMP(from / (from - to), 0, 1));
        }
        if (count == 2 && strongest > EDGE_ON)
            trace(tracer, ends[0], ends[1]);
        lift_pen(tracer);
    }
}

void pl_figure_add_view(PlPageFigure *figure, const PlView *view) {
    g_autoptr(GHashTable) drawn = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    Tracer tracer = {figure, view, .drawn = drawn};
    for (PlStylus stylus = PL_STYLUS_EDGE; stylus <= PL_STYLUS_TANGENT; stylus++)
        PL_EACH_EDGE(id, view->part)
            trace_edge(&tracer, id, stylus);
    tracer.stylus = PL_STYLUS_EDGE;
    PL_EACH_FACE(face, view->part) {
        const PlFace *curved = &view->part->faces[face];
        tracer.clearance = (1 - cos(PL_CHORD_ANGLE / 2)) * pl_box_diagonal(curved->box) / 2;
        if (curved->surface.kind != PL_SURFACE_PLANE)
            trace_silhouette(&tracer, face);
    }
}
