#include "core/proof/sheet/rim.h"

#include "core/feature/neutral.h"

/* A face of a cut narrows it when it looks toward the skin by more than this sine. */
static const double LEAST_LEAN = 0.03;

/* The most faces that meet in a vertex. */
static const int MOST_FACES_AT_VERTEX = 64;

static PlRimStep *step_at(GArray *rim, guint i) {
    return &g_array_index(rim, PlRimStep, i % rim->len);
}

/* How far a step turns within the skin. */
static double step_turn(const PlRimStep *step) {
    return pl_vec_turn(step->from.tangent, step->chord, step->from.normals[0]) +
           pl_vec_turn(step->chord, step->to.tangent, step->to.normals[0]);
}

static double arc_over_chord(double turn) {
    return fabs(turn) > PL_ANGLE_TOLERANCE * PL_ANGLE_TOLERANCE ? turn / 2 / sin(turn / 2) : 1;
}

/* `shadow` is a plane to lay the step on, or NULL. */
static void add_step(GArray *rim, PlSample from, PlSample to, int coedge, const PlSurface *shadow) {
    PlRimStep step = {from, to, .coedge = coedge};
    for (int end = 0; shadow && end < 2; end++) {
        PlSample *sample = end ? &step.to : &step.from;
        *sample = (PlSample){pl_surface_project(shadow, sample->point),
                             pl_vec_unit(pl_vec_reject(sample->tangent, shadow->axis)),
                             {shadow->axis}};
    }
    step.chord = pl_vec_sub(step.to.point, step.from.point);
    if (pl_vec_length(step.chord) > (shadow ? PL_NEGLIGIBLE(PL_LENGTH_TOLERANCE) : PL_TINY))
        g_array_append_val(rim, step);
}

static void add_coedge(GArray *rim, const PlPart *part, int coedge, const PlSurface *shadow) {
    const PlEdge *edge = pl_coedge_edge(part, coedge);
    int stride = edge->curve.kind == PL_CURVE_LINE ? edge->samples.count - 1 : 1;
    for (int i = stride; i < edge->samples.count; i += stride)
        add_step(rim, pl_coedge_sample(part, coedge, i - stride), pl_coedge_sample(part, coedge, i), coedge,
                 shadow);
}

/* The arc that turns as far as the rim does between its two ends. */
static void add_bridge(GArray *rim, PlSample from, PlSample to) {
    PlRimStep gap = {from, to, pl_vec_sub(to.point, from.point)};
    PlVec3 up = from.normals[0], start = from.point;
    double turn = step_turn(&gap);
    int count = MAX(1, (int)ceil(fabs(turn) / PL_CHORD_ANGLE - PL_ANGLE_TOLERANCE));
    PlVec3 way = pl_vec_unit(gap.chord);
    from.tangent = pl_vec_rotate(way, up, -turn / 2);
    for (int i = 1; i <= count; i++) {
        double share = (double)i / count;
        PlSample next = {pl_vec_step(start, pl_vec_rotate(gap.chord, up, (share - 1) * turn / 2),
                                     share * arc_over_chord(turn) / arc_over_chord(share * turn)),
                         pl_vec_rotate(way, up, (share - 0.5) * turn),
                         {up}};
        add_step(rim, from, next, PL_NONE, NULL);
        from = next;
    }
}

static GArray *measure_steps(GArray *rim) {
    for (guint i = 0; i < rim->len; i++)
        step_at(rim, i)->length =
            pl_vec_length(step_at(rim, i)->chord) * arc_over_chord(step_turn(step_at(rim, i)));
    return rim;
}

GArray *pl_rim_of_footprint(const PlReading *reading, const GArray *coedges) {
    const PlPart *part = reading->part;
    GArray *rim = g_array_new(false, false, sizeof(PlRimStep));
    for (guint i = 0; i < coedges->len; i++) {
        int coedge = pl_ids_get(coedges, i), next = pl_ids_get(coedges, (i + 1) % coedges->len);
        add_coedge(rim, part, coedge, NULL);
        if (pl_coedge_end(part, coedge) != pl_coedge_start(part, next))
            add_bridge(rim, pl_coedge_sample(part, coedge, -1), pl_coedge_sample(part, next, 0));
    }
    return measure_steps(rim);
}

/* Lengthens a step across a bend's line, and never turns it round. */
static void lengthen(PlRimStep *step, PlVec3 hinge, double by) {
    PlVec3 across = pl_vec_reject(step->chord, hinge);
    step->chord =
        pl_vec_step(step->chord, pl_vec_unit(across), fmax(by, -PL_JUST_UNDER(pl_vec_length(across))));
}

/* Carries the steps from the skin to the neutral layer: round bends, and over the sharp folds between steps.
 */
static void move_to_neutral(GArray *rim, double thickness) {
    for (guint i = 0; i < 2 * rim->len; i++) {
        bool fold = i >= rim->len;
        PlRimStep *step = step_at(rim, i), *next = step_at(rim, i + 1);
        const PlSample *from = fold ? &step->to : &step->from, *to = fold ? &next->from : &step->to;
        double angle = pl_vec_angle(from->normals[0], to->normals[0]);
        if (angle <= (fold ? PL_SMOOTH_ANGLE : PL_TINY) || angle >= PL_LEAST_HEM)
            continue;
        PlVec3 hinge = pl_vec_unit(pl_vec_cross(from->normals[0], to->normals[0]));
        bool outside = pl_vec_dot(pl_vec_sub(to->normals[0], from->normals[0]),
                                  pl_vec_add(from->tangent, to->tangent)) > 0;
        double gain = PL_DEFAULT_K_FACTOR * thickness * angle;
        if (fold) {
            gain -= outside ? 2 * thickness * tan(angle / 2) : 0;
            lengthen(step, hinge, gain / 2);
            lengthen(next, hinge, gain / 2);
        } else {
            double bulge = pl_vec_length(pl_vec_reject(step->chord, hinge)) * (arc_over_chord(angle) - 1);
            lengthen(step, hinge, bulge + gain - (outside ? thickness * angle : 0));
        }
    }
}

static bool is_on_skin(const PlReading *reading, int face) {
    return face == PL_NONE || reading->faces[face].side != PL_SIDE_NONE;
}

/* Adds the face across a coedge to the chamfer if it leans toward the skin. */
static void spread_chamfer(const PlReading *reading, int coedge, PlVec3 up, GHashTable *chamfer,
                           GArray *faces) {
    const PlPart *part = reading->part;
    int next = part->coedges[coedge].neighbour;
    if (!is_on_skin(reading, next) &&
        pl_vec_dot(pl_coedge_sample_at(part, coedge, 0.5).normals[1], up) > LEAST_LEAN &&
        g_hash_table_add(chamfer, GINT_TO_POINTER(next)))
        pl_ids_add(faces, next);
}

/* The edge where the faces that slope down from a flat rim end, or NULL if there are none. */
static GArray *find_waist(const PlReading *reading, const GArray *coedges, PlVec3 up) {
    const PlPart *part = reading->part;
    g_autoptr(GHashTable) chamfer = g_hash_table_new(NULL, NULL);
    g_autoptr(GArray) faces = pl_id_list_new();
    PL_EACH_ID(coedge, coedges) {
        if (is_on_skin(reading, part->coedges[coedge].neighbour))
            return NULL;
        g_hash_table_add(chamfer, GINT_TO_POINTER(part->coedges[coedge].face));
        spread_chamfer(reading, coedge, up, chamfer, faces);
    }
    PL_EACH_ID(face, faces)
        PL_EACH_FACE_COEDGE(coedge, part, face)
            spread_chamfer(reading, coedge, up, chamfer, faces);
    int first = PL_NONE;
    PL_EACH_ID(face, faces)
        PL_EACH_FACE_COEDGE(coedge, part, face)
            first = g_hash_table_contains(chamfer, GINT_TO_POINTER(part->coedges[coedge].neighbour)) ? first
                                                                                                     : coedge;
    if (first == PL_NONE)
        return NULL;
    g_autoptr(GArray) waist = pl_id_list_new();
    for (int at = first; waist->len == 0 || (at != first && (int)waist->len <= part->n_coedges);) {
        pl_ids_add(waist, at);
        at = pl_coedge_next(part, at);
        for (int i = 0; i < MOST_FACES_AT_VERTEX &&
                        g_hash_table_contains(chamfer, GINT_TO_POINTER(part->coedges[at].neighbour));
             i++)
            at = pl_coedge_next(part, pl_coedge_twin(part, at));
    }
    return (int)waist->len <= part->n_coedges ? g_steal_pointer(&waist) : NULL;
}

static bool is_pressed(const PlReading *reading, int face) {
    return reading->faces[face].face_class == PL_CLASS_INTERNAL;
}

/* The plane of the wall that an opening is cut in, if all of its rim lies there or on what is pressed from
 * it. */
static const PlSurface *find_wall(const PlReading *reading, const GArray *coedges, bool *pressed) {
    const PlPart *part = reading->part;
    int wall = PL_NONE;
    PL_EACH_ID(coedge, coedges) {
        int face = part->coedges[coedge].face;
        if (wall != PL_NONE && face != wall && !is_pressed(reading, face))
            return NULL;
        wall = is_pressed(reading, face) ? wall : face;
        *pressed |= is_pressed(reading, face);
    }
    if (wall == PL_NONE) {
        /* It lies wholly on a pressing, and is flat if that is on one flat face. */
        PL_EACH_ID(coedge, coedges)
            if (part->coedges[coedge].face != part->coedges[pl_ids_get(coedges, 0)].face)
                return NULL;
        wall = part->coedges[pl_ids_get(coedges, 0)].face;
        *pressed = false;
    }
    return part->faces[wall].surface.kind == PL_SURFACE_PLANE ? &part->faces[wall].surface : NULL;
}

GArray *pl_rim_of_opening(const PlReading *reading, const GArray *coedges) {
    bool pressed = false;
    const PlSurface *wall = find_wall(reading, coedges, &pressed);
    g_autoptr(GArray) waist = wall && !pressed ? find_waist(reading, coedges, wall->axis) : NULL;
    const GArray *followed = waist ? waist : coedges;
    GArray *rim = g_array_new(false, false, sizeof(PlRimStep));
    PL_EACH_ID(coedge, followed)
        add_coedge(rim, reading->part, coedge, waist || pressed ? wall : NULL);
    if (!wall)
        move_to_neutral(rim, reading->thickness);
    return measure_steps(rim);
}
