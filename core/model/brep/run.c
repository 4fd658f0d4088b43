#include "core/model/brep/run.h"

/* Halvings that find where a stretch ends, and the places at which it is tried. */
static const int N_HALVINGS = 24, N_PROBES = 8;

/* A line or an arc of the run's section. Along it the normal changes by the curvature times the chord. */
typedef struct {
    PlNode node;
    double curvature; /* positive where it is convex */
} Stretch;

static double coordinate(PlVec2 uv, int which) {
    return which ? uv.y : uv.x;
}

static PlNode node_at(const PlSurfaceRun *run, double at, double level) {
    return run->chart->evaluate(run->chart, run->across ? pl_vec2(level, at) : pl_vec2(at, level));
}

double pl_surface_run_locate(const PlSurfaceRun *run, PlVec3 point) {
    return coordinate(run->chart->locate(run->chart, point, NULL), run->across);
}

static PlVec3 chord_between(const PlSurfaceRun *run, PlNode from, PlNode to) {
    return pl_vec_reject(pl_vec_sub(to.point, from.point), run->along);
}

static Stretch fit_stretch(const PlSurfaceRun *run, double from, double to) {
    PlNode first = node_at(run, from, run->level), last = node_at(run, to, run->level);
    PlVec3 chord = chord_between(run, first, last), turn = pl_vec_sub(last.normal, first.normal);
    return (Stretch){first, pl_vec_dot(turn, chord) / fmax(pl_vec_dot(chord, chord), PL_TINY)};
}

static bool is_one_stretch(const PlSurfaceRun *run, double from, double to) {
    Stretch stretch = fit_stretch(run, from, (from + to) / 2);
    for (int i = 1; i <= N_PROBES; i++) {
        PlNode node = node_at(run, from + (to - from) * i / N_PROBES, run->level);
        PlVec3 normal =
            pl_vec_step(stretch.node.normal, chord_between(run, stretch.node, node), stretch.curvature);
        if (!(pl_vec_distance(normal, node.normal) <= PL_ANGLE_TOLERANCE))
            return false;
    }
    return true;
}

static double find_end(const PlSurfaceRun *run, double from, double high) {
    double good = from, bad = high;
    if (is_one_stretch(run, from, high))
        return high;
    for (int i = 0; i < N_HALVINGS; i++)
        *(is_one_stretch(run, from, (good + bad) / 2) ? &good : &bad) = (good + bad) / 2;
    return good;
}

/* From the middle of a stretch, since its ends may have overshot. Freeform unless it is truly that shape. */
static PlSurface surface_of(const PlSurfaceRun *run, double from, double to) {
    double margin = (to - from) / N_PROBES;
    Stretch stretch = fit_stretch(run, from + margin, to - margin);
    PlNode last = node_at(run, to - margin, run->level);
    PlSurface surface = {PL_SURFACE_PLANE, stretch.node.point, stretch.node.normal};
    if (pl_vec_distance(stretch.node.normal, last.normal) > PL_ANGLE_TOLERANCE)
        surface = (PlSurface){PL_SURFACE_CYLINDER,
                              pl_vec_step(stretch.node.point, stretch.node.normal, -1 / stretch.curvature),
                              run->along, fabs(1 / stretch.curvature), .hollow = stretch.curvature < 0};
    for (int i = 1; i < N_PROBES; i++)
        if (!(fabs(pl_surface_distance(&surface, node_at(run, from + i * margin, run->level).point)) <=
              PL_TRUE_SHAPE_TOLERANCE))
            surface.kind = PL_SURFACE_FREEFORM;
    return surface;
}

/* Where a cylinder touches a plane, or a cylinder that turns the other way. */
static bool find_joint(const PlSurfaceRun *run, const PlSurface *a, const PlSurface *b, PlRunJoint *joint) {
    const PlSurface *round = a->kind == PL_SURFACE_CYLINDER ? a : b, *other = round == a ? b : a;
    if (round->kind != PL_SURFACE_CYLINDER || other->kind == PL_SURFACE_FREEFORM ||
        (other->kind == PL_SURFACE_CYLINDER && other->hollow == round->hollow))
        return false;
    PlVec3 point = pl_surface_project(other, round->origin);
    *joint = (PlRunJoint){{point, pl_surface_normal(other, point)}, pl_surface_run_locate(run, point)};
    return fabs(pl_surface_distance(round, point)) <= PL_TRUE_SHAPE_TOLERANCE;
}

/* The direction that all of a face's normals are square to, or zero. */
static PlVec3 find_ruling(const PlDraftFace *face) {
    const PlNode *nodes = (const PlNode *)face->nodes->data;
    PlVec3 along = {0, 0, 0};
    for (guint i = 1; i < face->nodes->len; i++) {
        PlVec3 cross = pl_vec_cross(nodes[0].normal, nodes[i].normal);
        along = pl_vec_dot(cross, cross) > pl_vec_dot(along, along) ? cross : along;
    }
    along = pl_vec_unit(along);
    for (guint i = 0; i < face->nodes->len; i++)
        if (fabs(pl_vec_dot(nodes[i].normal, along)) > PL_ANGLE_TOLERANCE)
            return pl_vec(0, 0, 0);
    return along;
}

/* Finds which parameter runs along the ruling, and the range of the other on the face. */
static bool find_range(PlSurfaceRun *run, const PlDraftFace *face, double *low, double *high) {
    PlBox box = pl_box_empty();
    for (guint i = 0; i < face->nodes->len; i++) {
        PlVec2 uv = run->chart->locate(run->chart, g_array_index(face->nodes, PlNode, i).point, NULL);
        box = pl_box_add(box, pl_vec(uv.x, uv.y, 0));
    }
    PlVec2 least = {box.min.x, box.min.y}, most = {box.max.x, box.max.y};
    for (run->across = 0; run->across < 2; run->across++) {
        *low = coordinate(least, run->across);
        *high = coordinate(most, run->across);
        run->level = coordinate(least, !run->across);
        bool ruled = !run->chart->periodic[run->across];
        for (int i = 0; i <= N_PROBES && ruled; i++) {
            double at = *low + (*high - *low) * i / N_PROBES;
            PlVec3 off = chord_between(run, node_at(run, at, run->level),
                                       node_at(run, at, coordinate(most, !run->across)));
            ruled = pl_vec_length(off) <= PL_TRUE_SHAPE_TOLERANCE;
        }
        if (ruled)
            return true;
    }
    return false;
}

bool pl_surface_run_find(const PlChart *chart, const PlDraftFace *face, PlSurfaceRun *run) {
    double from, high;
    run->chart = chart;
    run->along = find_ruling(face);
    run->count = 0;
    if (pl_vec_length(run->along) == 0 || !find_range(run, face, &from, &high))
        return false;
    PlNode start = node_at(run, from, run->level);
    PlVec3 onward =
        chord_between(run, start, node_at(run, from + (high - from) * PL_ANGLE_TOLERANCE, run->level));
    if (pl_vec_dot(pl_vec_cross(start.normal, run->along), onward) < 0)
        run->along = pl_vec_negate(run->along);

    bool flat = false;
    for (; from < high; run->count++) {
        double to = find_end(run, from, high);
        if (run->count == PL_MOST_RUN_STRETCHES || to <= from)
            return false;
        PlSurface *surface = &run->surfaces[run->count];
        *surface = surface_of(run, from, to);
        if (run->count > 0 && !find_joint(run, surface - 1, surface, &run->joints[run->count]))
            return false;
        flat |= surface->kind == PL_SURFACE_PLANE;
        from = to;
    }
    return flat && run->count > 1;
}
