#include "core/measure/frame.h"

#include "core/geometry/directions.h"
#include "core/geometry/fit/linear.h"

/* How many of the part's directions are told apart, and how many of the weightiest are tried as an axis. */
#define MAX_DIRECTIONS 32
#define MAX_TRIED 5

/* A box that follows more of the faces stands unless another is smaller by this share. */
#define WORTHWHILE_GAIN 0.02

/* The normals of planes and the axes of turned faces, with parallel ones as one. */
static GArray *find_directions(const PlPart *part) {
    g_autoptr(GArray) each = g_array_sized_new(FALSE, FALSE, sizeof(PlDirection), part->n_faces);
    PL_EACH_FACE(id, part) {
        const PlFace *face = &part->faces[id];
        PlDirection direction = {face->surface.axis, face->area};
        if (face->surface.kind != PL_SURFACE_SPHERE && face->surface.kind != PL_SURFACE_FREEFORM)
            g_array_append_val(each, direction);
    }
    return pl_dominant_directions(each, part->angle_tolerance, MAX_DIRECTIONS);
}

/* A hollow face, such as a bore, reaches no further than its neighbours do. */
static bool can_stick_out(const PlPart *part, int face) {
    return !part->closed || !part->faces[face].surface.hollow;
}

/* Points enough to judge a box by: outer loops of ruled faces, and the nodes of the others. */
static GArray *gather_points(const PlPart *part) {
    GArray *points = g_array_new(FALSE, FALSE, sizeof(PlVec3));
    PL_EACH_FACE(id, part) {
        const PlFace *face = &part->faces[id];
        if (!can_stick_out(part, id))
            continue;
        if (face->surface.kind != PL_SURFACE_PLANE) {
            PL_EACH_IN_SPAN(node, face->nodes) {
                g_array_append_val(points, part->nodes[node].point);
            }
            continue;
        }
        PL_EACH_FACE_COEDGE(coedge, part, id) {
            if (!part->loops[part->coedges[coedge].loop].outer)
                break;
            PL_EACH_IN_SPAN(sample, pl_coedge_edge(part, coedge)->samples) {
                g_array_append_val(points, part->samples[sample].point);
            }
        }
    }
    return points;
}

typedef struct {
    const PlPart *part;
    const GArray *points, *directions;
    PlTransform best;
    double volume, aligned; /* of its box, and the weight of the directions that its axes follow */
} Search;

static void try_frame(Search *search, PlVec3 z, PlVec3 x) {
    PlTransform frame = pl_transform_frame(pl_vec(0, 0, 0), z, x), inverse = pl_transform_invert(&frame);
    PlBox box = pl_box_empty();
    for (guint i = 0; i < search->points->len; i++)
        box = pl_box_add(box, pl_transform_direction(&inverse, g_array_index(search->points, PlVec3, i)));
    PlVec3 size = pl_vec_sub(box.max, box.min);
    double slack = search->part->tolerance, volume = (size.x + slack) * (size.y + slack) * (size.z + slack);
    double aligned = 0;
    for (guint i = 0; i < search->directions->len; i++) {
        const PlDirection *each = &g_array_index(search->directions, PlDirection, i);
        const PlVec3 axes[] = {frame.x, frame.y, frame.z};
        for (gsize k = 0; k < G_N_ELEMENTS(axes); k++)
            aligned +=
                pl_vec_parallel(each->direction, axes[k], search->part->angle_tolerance) ? each->weight : 0;
    }
    if (volume < search->volume * (aligned > search->aligned ? 1 + WORTHWHILE_GAIN : 1 - WORTHWHILE_GAIN)) {
        search->volume = volume;
        search->aligned = aligned;
        search->best = frame;
    }
}

/* Tries the part's directions that lie across `z`, or where it has none, the way its points spread. */
static void try_axis(Search *search, PlVec3 z, const PlEigen *spread) {
    const GArray *directions = search->directions;
    int tried = 0;
    for (guint i = 0; i < directions->len && tried < MAX_TRIED; i++) {
        PlVec3 x = g_array_index(directions, PlDirection, i).direction;
        if (!pl_vec_parallel(x, z, PL_CLEAR_MARGIN(search->part->angle_tolerance))) {
            try_frame(search, z, x);
            tried++;
        }
    }
    if (tried == 0)
        try_frame(search, z, spread->vectors[fabs(pl_vec_dot(spread->vectors[2], z)) < M_SQRT1_2 ? 2 : 1]);
}

static PlTransform choose_axes(const PlReading *reading) {
    g_autoptr(GArray) points = gather_points(reading->part);
    g_autoptr(GArray) directions = find_directions(reading->part);
    Search search = {reading->part, points, directions, pl_transform_identity(), INFINITY};
    if (points->len == 0)
        return search.best;
    PlVec3 mean;
    PlEigen spread = pl_principal_axes(&g_array_index(points, PlVec3, 0), (int)points->len, &mean);

    if (reading->kind == PL_KIND_SHEET && pl_vec_length(reading->top) > 0) {
        try_axis(&search, reading->top, &spread);
        return search.best;
    }
    for (guint i = 0; i < MIN(directions->len, MAX_TRIED); i++)
        try_axis(&search, g_array_index(directions, PlDirection, i).direction, &spread);
    if (directions->len == 0)
        try_frame(&search, spread.vectors[0], spread.vectors[2]);
    return search.best;
}

typedef struct {
    PlVec3 direction;
    double size, middle;
} Axis;

static Axis measure_axis(const PlPart *part, PlVec3 direction) {
    double low = INFINITY, high = -INFINITY;
    PL_EACH_FACE(face, part)
        if (can_stick_out(part, face))
            pl_face_extent(part, face, direction, &low, &high);
    return low <= high ? (Axis){direction, high - low, (low + high) / 2} : (Axis){direction, 0, 0};
}

static void longer_first(Axis *a, Axis *b) {
    if (a->size < b->size) {
        Axis longer = *b;
        *b = *a;
        *a = longer;
    }
}

/* Positive when the floors of a machined part face along `z`; where it has none, when the file's axes do. */
static double faces_up(const PlReading *reading, PlVec3 z) {
    double sum = PL_LENGTH_TOLERANCE * (z.x + z.y + z.z);
    PL_EACH_FACE(id, reading->part) {
        const PlFace *face = &reading->part->faces[id];
        if (reading->faces[id].face_class == PL_CLASS_FLOOR && face->surface.kind == PL_SURFACE_PLANE)
            sum += face->area * pl_vec_dot(face->surface.axis, z);
    }
    return sum;
}

PlTransform pl_reading_frame(const PlReading *reading, PlVec3 *size) {
    PlTransform axes = choose_axes(reading);
    Axis x = measure_axis(reading->part, axes.x), y = measure_axis(reading->part, axes.y),
         z = measure_axis(reading->part, axes.z);
    bool sheet = reading->kind == PL_KIND_SHEET;
    if (!sheet) {
        longer_first(&x, &z);
        longer_first(&y, &z);
    }
    longer_first(&x, &y);

    *size = pl_vec(x.size, y.size, z.size);
    PlVec3 middle = pl_vec_step(pl_vec_step(pl_vec_scale(x.direction, x.middle), y.direction, y.middle),
                                z.direction, z.middle);
    PlVec3 up = sheet || faces_up(reading, z.direction) >= 0 ? z.direction : pl_vec_negate(z.direction);
    return pl_transform_frame(middle, up, x.direction);
}

PlBox pl_part_extent(const PlPart *part, const PlTransform *frame) {
    Axis x = measure_axis(part, frame->x), y = measure_axis(part, frame->y), z = measure_axis(part, frame->z);
    PlVec3 middle = {x.middle - pl_vec_dot(frame->origin, frame->x),
                     y.middle - pl_vec_dot(frame->origin, frame->y),
                     z.middle - pl_vec_dot(frame->origin, frame->z)};
    PlVec3 size = {x.size, y.size, z.size};
    return (PlBox){pl_vec_step(middle, size, -0.5), pl_vec_step(middle, size, 0.5)};
}

static bool box_holds(PlBox outer, PlBox inner) {
    PlBox both = pl_box_union(outer, inner);
    return pl_vec_distance(both.min, outer.min) == 0 && pl_vec_distance(both.max, outer.max) == 0;
}

PlBox pl_model_extent(const PlModel *model, const PlTransform *frame) {
    PlTransform into_frame = pl_transform_invert(frame);
    PlBox box = pl_box_empty();
    for (int id = 0; id < (int)model->occurrences->len; id++) {
        const PlOccurrence *use = pl_model_occurrence(model, id);
        if (use->part == PL_NONE)
            continue;
        const PlPart *part = pl_model_part(model, use->part);
        PlTransform placed = pl_transform_then(&use->placement, &into_frame),
                    own = pl_transform_invert(&placed);
        if (!box_holds(box, pl_transform_box(&placed, part->box)))
            box = pl_box_union(box, pl_part_extent(part, &own));
    }
    return box;
}
