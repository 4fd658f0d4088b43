#include "core/recognize/sheet/features/outline.h"

#include "core/proof/sheet/rim.h"
#include "core/recognize/sheet/features/reader.h"

/* The directions of at most this many straight edges, the longest, are tried for the smallest rectangle. */
#define MOST_DIRECTIONS 24

/* A contour that turns back by less than this in all is convex. */
static const double DENT_ANGLE = PL_RADIANS(5);

/* Rectangles whose areas differ by less than this share are equally small. */
static const double EQUAL_AREA_SHARE = 1e-6;

/* A contour spreads alike all round when its two directions differ by no more than its sampling can make
 * them. */
static const double EVEN_SPREAD_SHARE = 5e-3;

/* A point of the flat contour, and the arc that leads to it from the point before. */
typedef struct {
    PlVec2 point;
    PlVec2 tangents[2]; /* at the arc's start and end */
    double radius;      /* zero on a line */
} Stroke;

typedef struct {
    double heading, length;
} Direction;

typedef struct {
    const PlPart *part;
    GArray *strokes;
    PlSample start, last;
    PlVec2 point;
    double heading;
    double left_turn, right_turn;
    PlVec3 point_sum, normal_sum;
    bool flat;
    Direction directions[MOST_DIRECTIONS];
    int n_directions;
    Direction longest_arc; /* the heading at its start */
    double largest_radius;
    PlOutline outline;
} Tracer;

static PlVec2 unit_at(double heading) {
    return pl_vec2(cos(heading), sin(heading));
}

static void turn_by(Tracer *tracer, double turn) {
    tracer->heading += turn;
    *(turn > 0 ? &tracer->left_turn : &tracer->right_turn) += fabs(turn);
}

/* Keeps the longest of the straight edges. */
static void note_direction(Tracer *tracer, double heading, double length) {
    int slot = tracer->n_directions;
    if (slot == MOST_DIRECTIONS) {
        slot = 0;
        for (int i = 1; i < MOST_DIRECTIONS; i++)
            slot = tracer->directions[i].length < tracer->directions[slot].length ? i : slot;
        if (tracer->directions[slot].length >= length)
            return;
    } else {
        tracer->n_directions++;
    }
    tracer->directions[slot] = (Direction){heading, length};
}

/* Turns in the skin, from the end of one edge to the start of the next, which may lie beyond a sharp fold. */
static void turn_corner(Tracer *tracer, PlSample next) {
    PlVec3 hinge = pl_vec_unit(pl_vec_cross(tracer->last.normals[0], next.normals[0]));
    PlVec3 carried =
        pl_vec_rotate(tracer->last.tangent, hinge, pl_vec_angle(tracer->last.normals[0], next.normals[0]));
    turn_by(tracer, pl_vec_turn(carried, next.tangent, next.normals[0]));
    tracer->last = next;
}

static void advance(Tracer *tracer, const PlRimStep *step) {
    const PlSample *last = &step->from, next = step->to;
    PlVec3 chord = step->chord;
    double span = pl_vec_length(chord);
    double before = pl_vec_turn(last->tangent, chord, last->normals[0]);
    double after = pl_vec_turn(chord, next.tangent, next.normals[0]), turn = before + after;
    bool curved = fabs(turn) > 1e-6;
    Stroke stroke = {pl_vec2_add(tracer->point, pl_vec2_scale(unit_at(tracer->heading + before), span)),
                     {unit_at(tracer->heading), unit_at(tracer->heading + turn)},
                     curved ? span / (2 * sin(fabs(turn) / 2)) : 0};

    /* The area is that of the polygon, and of the sliver between each chord and its arc. */
    tracer->outline.area += pl_vec2_cross(tracer->point, stroke.point) / 2 +
                            stroke.radius * stroke.radius * (turn - sin(turn)) / 2;
    double length = curved ? stroke.radius * fabs(turn) : span;
    PlVec3 bulge = pl_vec_scale(pl_vec_sub(last->tangent, next.tangent), length / 12);
    tracer->point_sum =
        pl_vec_step(tracer->point_sum, pl_vec_add(pl_vec_lerp(last->point, next.point, 0.5), bulge), length);
    tracer->normal_sum =
        pl_vec_step(tracer->normal_sum, pl_vec_add(last->normals[0], next.normals[0]), length);
    tracer->outline.perimeter += length;
    tracer->flat &= pl_vec_parallel(next.normals[0], tracer->start.normals[0], tracer->part->angle_tolerance);
    g_array_append_val(tracer->strokes, stroke);
    turn_by(tracer, turn);
    tracer->point = stroke.point;
    tracer->last = next;
}

static void trace_step(Tracer *tracer, const PlRimStep *step, bool starts_edge) {
    turn_corner(tracer, step->from);
    const PlEdge *edge =
        starts_edge && step->coedge != PL_NONE ? pl_coedge_edge(tracer->part, step->coedge) : NULL;
    if (edge && edge->curve.kind == PL_CURVE_LINE)
        note_direction(tracer, tracer->heading, step->length);
    else if (edge && edge->length > tracer->longest_arc.length + tracer->part->tolerance)
        tracer->longest_arc = (Direction){tracer->heading, edge->length};
    if (edge && edge->curve.kind == PL_CURVE_CIRCLE &&
        pl_vec_parallel(edge->curve.axis, step->from.normals[0], tracer->part->angle_tolerance))
        tracer->largest_radius = fmax(tracer->largest_radius, edge->curve.radius);
    advance(tracer, step);
}

/* How far the contour reaches along a unit vector, with the crests of its arcs. */
static double reach_along(const Tracer *tracer, PlVec2 direction) {
    double reach = 0;
    for (guint i = 0; i < tracer->strokes->len; i++) {
        const Stroke *stroke = &g_array_index(tracer->strokes, Stroke, i);
        double at = pl_vec2_dot(stroke->point, direction),
               falling = pl_vec2_dot(stroke->tangents[1], direction);
        if (falling < 0 && pl_vec2_dot(stroke->tangents[0], direction) > 0)
            at += stroke->radius * (1 - sqrt(1 - fmin(1, falling * falling)));
        reach = fmax(reach, at);
    }
    return reach;
}

/* The direction in which the contour's points spread most, or NAN if they spread alike all round. */
static double principal_heading(const Tracer *tracer) {
    double weight = PL_TINY, x = 0, y = 0, xx = 0, xy = 0, yy = 0;
    PlVec2 last = {0, 0};
    for (guint i = 0; i < tracer->strokes->len; i++) {
        PlVec2 point = g_array_index(tracer->strokes, Stroke, i).point,
               middle = pl_vec2_scale(pl_vec2_add(last, point), 0.5);
        PlVec2 run = pl_vec2_sub(point, last);
        double length = pl_vec2_length(run);
        weight += length;
        x += length * middle.x;
        y += length * middle.y;
        xx += length * (middle.x * middle.x + run.x * run.x / 12);
        xy += length * (middle.x * middle.y + run.x * run.y / 12);
        yy += length * (middle.y * middle.y + run.y * run.y / 12);
        last = point;
    }
    PlVec2 bias = {xx - x * x / weight - yy + y * y / weight, 2 * (xy - x * y / weight)};
    double spread = xx + yy - (x * x + y * y) / weight;
    return pl_vec2_length(bias) > EVEN_SPREAD_SHARE * spread ? atan2(bias.y, bias.x) / 2 : NAN;
}

static PlVec3 lift(const Tracer *tracer, PlVec2 v) {
    return pl_vec_step(pl_vec_scale(tracer->start.tangent, v.x), pl_sample_inward(tracer->start), v.y);
}

/* Keeps the rectangle with this heading if it is the smallest yet; of two as small, the squarer. */
static void try_rectangle(Tracer *tracer, double heading) {
    PlOutline *outline = &tracer->outline;
    PlVec2 axes[2] = {unit_at(heading), unit_at(heading + PL_PI / 2)}, middle = {0, 0};
    double sizes[2];
    for (int i = 0; i < 2; i++) {
        double high = reach_along(tracer, axes[i]), low = -reach_along(tracer, pl_vec2_scale(axes[i], -1));
        sizes[i] = high - low;
        middle = pl_vec2_add(middle, pl_vec2_scale(axes[i], (high + low) / 2));
    }
    int longer = sizes[1] > sizes[0];
    double growth = outline->length > 0 ? sizes[0] * sizes[1] / (outline->length * outline->width) - 1 : -1;
    if (growth > EQUAL_AREA_SHARE || (growth > -EQUAL_AREA_SHARE && sizes[longer] >= outline->length))
        return;
    outline->length = sizes[longer];
    outline->width = sizes[!longer];
    outline->along = lift(tracer, axes[longer]);
    outline->middle = pl_vec_add(tracer->start.point, lift(tracer, middle));
}

/* A rectangle with rounded corners loses perimeter and area in a fixed ratio, up to a slot and a circle. */
static PlOutlineShape name_shape(const PlOutline *outline, double tolerance) {
    double radius = (2 * (outline->length + outline->width) - outline->perimeter) / (8 - 2 * PL_PI);
    double area = outline->length * outline->width - (4 - PL_PI) * radius * radius;
    double slack = PL_SHEET_SLACK(tolerance) + 1e-3 * outline->width;
    if (!outline->convex || fabs(area - outline->area) > slack * outline->perimeter / 4)
        return PL_OUTLINE_OTHER;
    if (fabs(2 * radius - outline->width) > PL_SIZE_SLACK(slack))
        return 2 * radius < outline->width ? PL_OUTLINE_RECTANGLE : PL_OUTLINE_OTHER;
    return outline->length - outline->width <= slack ? PL_OUTLINE_ROUND : PL_OUTLINE_SLOT;
}

/* Chamfered corners take from a rectangle much as round ones do, but its straight edges all run along its
 * sides. */
static bool has_slanting_edge(const Tracer *tracer) {
    for (int i = 0; i < tracer->n_directions && tracer->flat; i++) {
        const Direction *edge = &tracer->directions[i];
        PlVec3 heading = lift(tracer, unit_at(edge->heading));
        double slant = fabs(remainder(pl_vec_angle(heading, tracer->outline.along), PL_PI / 2));
        if (slant > PL_SMOOTH_ANGLE && slant * edge->length > PL_SHEET_SLACK(tracer->part->tolerance))
            return true;
    }
    return false;
}

/* Takes over the steps. */
static PlOutline trace(const PlPart *part, GArray *taken) {
    g_autoptr(GArray) rim = taken, strokes = g_array_sized_new(false, false, sizeof(Stroke), 64);
    if (rim->len == 0)
        return (PlOutline){PL_OUTLINE_OTHER};
    PlSample start = pl_rim_step(rim, 0)->from;
    Tracer tracer = {.part = part, .strokes = strokes, .start = start, .last = start, .flat = true};
    for (guint i = 0; i < rim->len; i++)
        trace_step(&tracer, pl_rim_step(rim, i),
                   i == 0 || pl_rim_step(rim, i - 1)->coedge != pl_rim_step(rim, i)->coedge);
    turn_corner(&tracer, start);

    PlOutline *outline = &tracer.outline;
    outline->area = fabs(outline->area);
    outline->convex =
        fmin(tracer.left_turn, tracer.right_turn) < DENT_ANGLE + PL_SIZE_SLACK(part->angle_tolerance);
    outline->centre = pl_vec_scale(tracer.point_sum, 1 / fmax(outline->perimeter, PL_TINY));
    outline->normal = pl_vec_unit(tracer.normal_sum);
    for (int i = 0; i < tracer.n_directions; i++)
        try_rectangle(&tracer, tracer.directions[i].heading);
    double heading = principal_heading(&tracer);
    if (!isnan(heading) || tracer.n_directions == 0)
        try_rectangle(&tracer, isnan(heading) ? tracer.longest_arc.heading : heading);
    outline->shape = name_shape(outline, part->tolerance);
    /* A circle with two flats loses as much as a rounded rectangle does, but its arcs are too large for
     * corners. */
    bool too_round = 2 * tracer.largest_radius > outline->width + PL_SHEET_SLACK(part->tolerance);
    if (outline->shape == PL_OUTLINE_RECTANGLE && (too_round || has_slanting_edge(&tracer)))
        outline->shape = PL_OUTLINE_OTHER;
    if (!tracer.flat) {
        outline->middle = outline->centre;
        outline->along = pl_vec_unit(pl_vec_reject(outline->along, outline->normal));
    }
    return *outline;
}

PlOutline pl_outline_of_footprint(const PlReading *reading, const GArray *coedges) {
    return trace(reading->part, pl_rim_of_footprint(reading, coedges));
}

PlOutline pl_outline_of_loop(const PlReading *reading, int loop) {
    g_autoptr(GArray) coedges = pl_id_list_new();
    PL_EACH_COEDGE(coedge, reading->part, loop)
        pl_ids_add(coedges, coedge);
    return pl_outline_of_footprint(reading, coedges);
}

static GArray *list_rim(const PlSheet *sheet, int first) {
    GArray *coedges = pl_id_list_new();
    int coedge = first;
    do {
        pl_ids_add(coedges, coedge);
        coedge = pl_sheet_rim_next(sheet, coedge);
    } while (coedge != first && (int)coedges->len < sheet->part->n_coedges);
    return coedges;
}

PlOutline pl_outline_of_rim(const PlReading *reading, int coedge) {
    g_autoptr(GArray) coedges = list_rim(reading->sheet, coedge);
    return pl_outline_of_footprint(reading, coedges);
}

PlOutline pl_outline_of_opening(const PlReading *reading, int coedge) {
    g_autoptr(GArray) coedges = list_rim(reading->sheet, coedge);
    return trace(reading->part, pl_rim_of_opening(reading, coedges));
}

void pl_outline_set_size(const PlOutline *outline, PlFeature *feature) {
    PlVec3 across = pl_vec_cross(outline->normal, outline->along);
    PlVec3 corner = pl_vec_step(pl_vec_step(outline->middle, outline->along, -outline->length / 2), across,
                                -outline->width / 2);
    pl_feature_set_span(feature, PL_PARAM_LENGTH, outline->length, corner, outline->along);
    pl_feature_set_span(feature, PL_PARAM_WIDTH, outline->width, corner, across);
}

void pl_outline_place(const PlOutline *outline, const PlSheet *sheet, PlFeature *feature) {
    pl_feature_place(feature, pl_sheet_middle(sheet, outline->centre, outline->normal), outline->normal);
}
