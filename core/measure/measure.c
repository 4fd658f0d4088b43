#include "core/measure/measure.h"

/* An arc or a round face that goes further round than this has a diameter; any other has a radius. */
#define DIAMETER_SWEEP PL_RADIANS(200)

/* What an item is measured from, simplest first. */
typedef enum {
    DATUM_POINT,
    DATUM_LINE,
    DATUM_PLANE,
    DATUM_NONE,
} DatumKind;

typedef struct {
    DatumKind kind;
    PlVec3 point;     /* on it, as near as may be to where the item was chosen */
    PlVec3 direction; /* along the line, square to the plane, or a circle's axis; otherwise zero */
    bool is_centre;   /* it is the centre or axis of the item, not the item itself */
} Datum;

static void add(PlMeasurement *measurement, PlMeasureKind kind, double value, PlVec3 from, PlVec3 to) {
    measurement->values[measurement->count++] = (PlMeasure){kind, value, {from, to}};
}

static void add_distance(PlMeasurement *measurement, PlMeasureKind kind, PlVec3 from, PlVec3 to) {
    add(measurement, kind, pl_vec_distance(from, to), from, to);
}

static PlCurve placed_curve(const PlItem *item) {
    return pl_curve_transform(&item->part->edges[item->id].curve, &item->placement);
}

static PlSurface placed_surface(const PlItem *item) {
    return pl_surface_transform(&item->part->faces[item->id].surface, &item->placement);
}

static void add_round(PlMeasurement *measurement, PlVec3 centre, PlVec3 toward, double radius, bool whole) {
    PlVec3 outward = pl_vec_unit(pl_vec_sub(toward, centre)), rim = pl_vec_step(centre, outward, radius);
    if (whole)
        add(measurement, PL_MEASURE_DIAMETER, 2 * radius, pl_vec_step(centre, outward, -radius), rim);
    else
        add(measurement, PL_MEASURE_RADIUS, radius, centre, rim);
}

static void measure_edge(PlMeasurement *measurement, const PlItem *item) {
    const PlEdge *edge = &item->part->edges[item->id];
    PlCurve curve = placed_curve(item);
    PlVec3 ends[2] = {item->point, item->point};
    if (curve.kind == PL_CURVE_CIRCLE)
        add_round(measurement, curve.origin, pl_item_nearest(item, item->point), curve.radius,
                  edge->length > DIAMETER_SWEEP * curve.radius);
    for (int i = 0; i < 2 && curve.kind == PL_CURVE_LINE; i++)
        ends[i] = pl_transform_point(&item->placement, item->part->vertices[edge->vertices[i]]);
    add(measurement, PL_MEASURE_LENGTH, edge->length, ends[0], ends[1]);
}

/* Whether a cylinder or sphere goes most of the way round: its centroid then lies near its axis or centre. */
static bool wraps(const PlFace *face) {
    const PlSurface *surface = &face->surface;
    PlVec3 offset = pl_vec_sub(face->centroid, surface->origin);
    if (surface->kind == PL_SURFACE_SPHERE)
        return pl_vec_length(offset) < surface->radius * (1 + cos(DIAMETER_SWEEP / 2)) / 2;
    return pl_surface_axis_distance(surface, face->centroid) <
           surface->radius * sin(DIAMETER_SWEEP / 2) / (DIAMETER_SWEEP / 2);
}

static void measure_face(PlMeasurement *measurement, const PlItem *item) {
    const PlFace *face = &item->part->faces[item->id];
    PlSurface surface = placed_surface(item);
    PlVec3 point = item->point, on_axis = pl_axis_foot(surface.origin, surface.axis, point);
    if (surface.kind == PL_SURFACE_CYLINDER || surface.kind == PL_SURFACE_SPHERE) {
        add_round(measurement, surface.kind == PL_SURFACE_SPHERE ? surface.origin : on_axis, point,
                  surface.radius, wraps(face));
    } else if (surface.kind == PL_SURFACE_TORUS) {
        PlVec3 centre = pl_vec_step(surface.origin, pl_vec_unit(pl_vec_sub(point, on_axis)), surface.radius);
        add_round(measurement, centre, point, surface.minor_radius, false);
    } else if (surface.kind == PL_SURFACE_CONE) {
        add(measurement, PL_MEASURE_ANGLE, PL_DEGREES(2 * surface.half_angle), point,
            pl_vec_lerp(point, on_axis, 2));
        measurement->values[0].centre = surface.origin;
    }
    add(measurement, PL_MEASURE_AREA, face->area, point, point);
}

PlMeasurement pl_measure_size(const PlItem *item) {
    PlMeasurement measurement = {0};
    if (item->kind == PL_ITEM_EDGE)
        measure_edge(&measurement, item);
    else if (item->kind == PL_ITEM_FACE)
        measure_face(&measurement, item);
    else
        add(&measurement, PL_MEASURE_POSITION, 0, item->point, item->point);
    return measurement;
}

static Datum find_datum(const PlItem *item) {
    if (item->kind == PL_ITEM_POINT)
        return (Datum){DATUM_POINT, item->point};
    if (item->kind == PL_ITEM_EDGE) {
        PlCurve curve = placed_curve(item);
        if (curve.kind == PL_CURVE_LINE)
            return (Datum){DATUM_LINE, pl_curve_project(&curve, item->point), curve.axis};
        return (Datum){curve.kind == PL_CURVE_CIRCLE ? DATUM_POINT : DATUM_NONE, curve.origin, curve.axis,
                       true};
    }
    PlSurface surface = placed_surface(item);
    switch (surface.kind) {
    case PL_SURFACE_PLANE:
        return (Datum){DATUM_PLANE, pl_surface_project(&surface, item->point), surface.axis};
    case PL_SURFACE_CYLINDER:
    case PL_SURFACE_CONE:
        return (Datum){DATUM_LINE, pl_axis_foot(surface.origin, surface.axis, item->point), surface.axis,
                       true};
    case PL_SURFACE_SPHERE:
        return (Datum){DATUM_POINT, surface.origin, .is_centre = true};
    default:
        return (Datum){DATUM_NONE};
    }
}

static PlVec3 foot(const Datum *datum, PlVec3 point) {
    if (datum->kind == DATUM_LINE)
        return pl_axis_foot(datum->point, datum->direction, point);
    if (datum->kind == DATUM_PLANE)
        return pl_vec_add(datum->point, pl_vec_reject(pl_vec_sub(point, datum->point), datum->direction));
    return datum->point;
}

/* Whether all of `a`, which is the simpler, is equally far from `b`. */
static bool run_alongside(const Datum *a, const Datum *b, double angle) {
    if (a->kind == DATUM_POINT)
        return true;
    return a->kind == b->kind ? pl_vec_parallel(a->direction, b->direction, angle)
                              : fabs(pl_vec_dot(a->direction, b->direction)) <= angle;
}

/* The point where the line through `point` along `direction` meets a plane. */
static PlVec3 pierce(PlVec3 point, PlVec3 direction, PlVec3 on_plane, PlVec3 normal) {
    return pl_vec_step(point, direction,
                       pl_vec_dot(pl_vec_sub(on_plane, point), normal) / pl_vec_dot(direction, normal));
}

/* The unit vector along `line` that leads from `corner` toward `point`. */
static PlVec3 arm_toward(PlVec3 line, PlVec3 corner, PlVec3 point) {
    return pl_vec_scale(pl_vec_unit(line), pl_vec_dot(pl_vec_sub(point, corner), line) < 0 ? -1 : 1);
}

/* Of the angles that two datums make, it is the one that opens toward the places that were chosen. */
static void add_angle(PlMeasurement *measurement, const Datum *a, const Datum *b) {
    PlVec3 across = pl_vec_cross(a->direction, b->direction);
    PlVec3 along_a = a->kind == DATUM_PLANE ? pl_vec_cross(across, a->direction) : a->direction;
    PlVec3 along_b = b->kind == DATUM_PLANE ? pl_vec_cross(across, b->direction) : b->direction;
    PlVec3 normal_b = b->kind == DATUM_PLANE ? b->direction : pl_vec_cross(across, b->direction);
    PlVec3 corner = pierce(a->point, along_a, b->point, normal_b);

    /* A line that is square to a plane makes the same angle with every direction in it. */
    if (pl_vec_length(along_b) < PL_HALF_SHARE(PL_ANGLE_TOLERANCE))
        along_b = pl_vec_distance(b->point, corner) > PL_TINY ? pl_vec_sub(b->point, corner)
                                                              : pl_vec_perpendicular(b->direction);
    PlVec3 arm_a = arm_toward(along_a, corner, a->point);
    PlVec3 arm_b = arm_toward(along_b, corner, a->kind == b->kind ? b->point : a->point);
    double reach = fmax(pl_vec_distance(a->point, corner), PL_LENGTH_TOLERANCE);
    add(measurement, PL_MEASURE_ANGLE, PL_DEGREES(pl_vec_angle(arm_a, arm_b)),
        pl_vec_step(corner, arm_a, reach), pl_vec_step(corner, arm_b, reach));
    measurement->values[measurement->count - 1].centre = corner;
}

static void relate(PlMeasurement *measurement, Datum a, Datum b, double angle) {
    /* Two circles on parallel axes are as far apart as those axes, unless they share one. */
    if (a.kind == DATUM_POINT && b.kind == DATUM_POINT && pl_vec_length(a.direction) > 0 &&
        pl_vec_length(b.direction) > 0 && pl_vec_parallel(a.direction, b.direction, angle) &&
        pl_vec_distance(a.point, pl_axis_foot(b.point, b.direction, a.point)) > PL_LENGTH_TOLERANCE)
        b.kind = DATUM_LINE;

    if (!run_alongside(&a, &b, angle))
        add_angle(measurement, &a, &b);
    else
        add_distance(measurement,
                     a.is_centre || b.is_centre ? PL_MEASURE_CENTRE_DISTANCE : PL_MEASURE_DISTANCE, a.point,
                     foot(&b, a.point));
}

PlMeasurement pl_measure_between(const PlItem *a, const PlItem *b) {
    double tolerance = PL_LENGTH_TOLERANCE, angle = PL_ANGLE_TOLERANCE;
    const PlItem *items[2] = {a, b};
    Datum datums[2];
    for (int i = 0; i < 2; i++) {
        datums[i] = find_datum(items[i]);
        if (items[i]->kind != PL_ITEM_POINT) {
            tolerance = fmax(tolerance, items[i]->part->tolerance);
            angle = fmax(angle, items[i]->part->angle_tolerance);
        }
    }

    PlMeasurement measurement = {0};
    int simpler = datums[1].kind < datums[0].kind;
    if (datums[!simpler].kind != DATUM_NONE)
        relate(&measurement, datums[simpler], datums[!simpler], angle);
    PlMeasure *first = &measurement.values[0];
    if (simpler == 1 && first->kind != PL_MEASURE_ANGLE)
        *first = (PlMeasure){first->kind, first->value, {first->points[1], first->points[0]}};

    /* The least distance is worth saying when it tells something new. */
    PlVec3 closest[2];
    pl_items_closest(a, b, closest);

    double least = pl_vec_distance(closest[0], closest[1]);
    double known = first->kind == PL_MEASURE_ANGLE ? 0 : first->value;
    if (measurement.count == 0 || fabs(least - known) > tolerance)
        add_distance(&measurement, PL_MEASURE_LEAST_DISTANCE, closest[0], closest[1]);
    return measurement;
}
