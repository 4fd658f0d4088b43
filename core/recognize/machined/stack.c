#include "core/recognize/machined/stack.h"

#include "core/base/order.h"
#include "core/proof/sharp.h"

#include <stdlib.h>

/* A cone that leans less than this from the axis is a tapered wall rather than a seat or a tip. */
static const double STEEPEST_TAPER = PL_JUST_UNDER(PL_RADIANS(12));

/* In choosing the mouth, a counterbore's radius counts this many times a countersink's. */
static const double COUNTERBORE_WEIGHT = 8;

static PlBand measure_band(const PlStack *stack, int face) {
    const PlSurface *surface = &stack->part->faces[face].surface;
    PlHalfSection section =
        pl_sharp_section(stack->reading, face, stack->origin, stack->inward, PL_PAST_BLENDS);
    PlBand band = {face, PL_BAND_ROUND, section.along, section.radii};
    int along = pl_vec_dot(surface->axis, stack->inward) > 0 ? 1 : -1;
    if (surface->kind == PL_SURFACE_CYLINDER) {
        band.kind = PL_BAND_WALL;
    } else if (surface->kind == PL_SURFACE_CONE) {
        band.kind = surface->half_angle < STEEPEST_TAPER ? PL_BAND_WALL : PL_BAND_CONE;
        band.facing = -along;
    } else if (surface->kind == PL_SURFACE_PLANE) {
        band.kind = PL_BAND_FLAT;
        band.facing = -along;
    } else if (surface->kind == PL_SURFACE_SPHERE) {
        double centre = pl_vec_dot(pl_vec_sub(surface->origin, stack->origin), stack->inward);
        band.kind = PL_BAND_BALL;
        band.facing = band.depths.low + band.depths.high > 2 * centre ? 1 : -1;
    }
    return band;
}

static int compare_bands(const void *a, const void *b) {
    const PlBand *first = a, *second = b;
    return PL_ORDER(first->depths.low + first->depths.high, second->depths.low + second->depths.high);
}

/* Whether a band has an opening on the axis: a ring has, a tip or a disc has not. */
static bool is_pierced(const PlStack *stack, const PlBand *band) {
    const PlFace *face = &stack->part->faces[band->face];
    return band->kind == PL_BAND_BALL && face->loops.count > 1 &&
           pl_range_size(band->depths) < face->surface.radius / 2;
}

const PlBand *pl_stack_bottom(const PlStack *stack) {
    int last = stack->n_bands - 1;
    while (last > 0 && stack->bands[last].kind == PL_BAND_ROUND)
        last--;
    const PlBand *band = &stack->bands[last];
    if (band->kind == PL_BAND_WALL || band->facing <= 0 || is_pierced(stack, band))
        return NULL;

    /* A cone that runs out to the far side as a knife edge closes nothing. */
    bool walled = false;
    for (int i = 0; i < last; i++)
        walled |= stack->bands[i].kind == PL_BAND_WALL;
    return band->kind == PL_BAND_CONE && !walled && band->radii.low > PL_PAIR_SLACK(stack->part->tolerance)
               ? NULL
               : band;
}

/* Whether no narrower wall stands between a wall and one end. */
static bool is_seen(const PlStack *stack, int wall, int way) {
    for (int i = wall + way; i >= 0 && i < stack->n_bands; i += way)
        if (stack->bands[i].kind == PL_BAND_WALL &&
            stack->bands[i].radii.high < stack->bands[wall].radii.high - stack->part->tolerance &&
            stack->bands[i].radii.high < stack->bands[wall].radii.low - stack->part->tolerance)
            return false;
    return way < 0 || !pl_stack_bottom(stack);
}

/* Numbers as a groove the bands from `first` to `last` that reach out past `radius`, if they close again. */
static void find_groove(PlStack *stack, int first, int last, double radius) {
    bool opens = false, closes = false;
    for (int pass = 0; pass < 2; pass++) {
        for (PlBand *band = &stack->bands[first]; band <= &stack->bands[last]; band++) {
            if (band->radii.high <= radius + PL_SIZE_SLACK(stack->part->tolerance))
                continue;
            opens |= band->facing <= 0;
            closes |= band->facing >= 0;
            band->groove = pass == 1 && opens && closes ? first : 0;
        }
    }
}

/* Sorts the bands from the mouth inward, and finds the stages and the grooves between them. */
static void sort_bands(PlStack *stack) {
    qsort(stack->bands, stack->n_bands, sizeof(PlBand), compare_bands);
    stack->n_stages = 0;
    PlStage *last = NULL;
    for (int i = 0; i < stack->n_bands; i++) {
        PlBand *band = &stack->bands[i];
        band->groove = 0;
        if (band->kind != PL_BAND_WALL || !(is_seen(stack, i, -1) || is_seen(stack, i, 1)))
            continue;
        if (last)
            find_groove(stack, last->last + 1, i - 1, fmax(last->radius, band->radii.high));
        if (last && fabs(last->radius - band->radii.high) <= stack->part->tolerance &&
            stack->bands[last->last].facing == band->facing) {
            last->last = i;
            last->end = fmax(last->end, band->depths.high);
        } else {
            last = &stack->stages[stack->n_stages++];
            *last = (PlStage){i, i, band->radii.high, band->depths.high};
        }
    }
    if (last && pl_stack_bottom(stack))
        find_groove(stack, last->last + 1, stack->n_bands - 1, last->radius);
}

void pl_stack_turn(PlStack *stack) {
    stack->inward = pl_vec_negate(stack->inward);
    for (PlBand *band = stack->bands; band < stack->bands + stack->n_bands; band++) {
        band->depths = (PlRange){-band->depths.high, -band->depths.low};
        band->facing = -band->facing;
    }
    sort_bands(stack);
}

/* How much the end that the stack is entered by looks like its mouth. */
static double rate_mouth(const PlStack *stack) {
    if (pl_stack_bottom(stack))
        return INFINITY;
    double radius = 0;
    for (int i = 0; i < stack->n_bands; i++) {
        const PlBand *band = &stack->bands[i];
        if (band->kind == PL_BAND_WALL || band->kind == PL_BAND_CONE)
            radius = fmax(radius, band->facing < 0 ? band->radii.low : band->radii.high);
        if (band->kind == PL_BAND_WALL)
            break;
    }
    return radius + (stack->n_stages > 0 ? COUNTERBORE_WEIGHT * stack->stages[0].radius : 0);
}

PlStack pl_stack_new(PlReading *reading, const int *faces, int count, PlVec3 toward) {
    const PlPart *part = reading->part;
    PlStack stack = {reading, part, .bands = g_new(PlBand, count), .stages = g_new(PlStage, count),
                     .flat = PL_NONE};

    /* The axis is that of the largest cylinder or cone. */
    const PlFace *largest = NULL;
    for (int i = 0; i < count; i++) {
        const PlFace *face = &part->faces[faces[i]];
        if ((face->surface.kind == PL_SURFACE_CYLINDER || face->surface.kind == PL_SURFACE_CONE) &&
            (!largest || face->area > largest->area))
            largest = face;
    }
    if (!largest)
        return stack;
    PlVec3 axis = largest->surface.axis;
    stack.origin = pl_surface_axis_foot(&largest->surface, largest->centroid);
    stack.inward = pl_vec_dot(axis, toward) < 0 ? pl_vec_negate(axis) : axis;
    stack.across = pl_vec_perpendicular(axis);
    for (int i = 0; i < count; i++) {
        const PlSurface *surface = &part->faces[faces[i]].surface;
        if (surface->kind == PL_SURFACE_PLANE &&
            fabs(pl_vec_dot(surface->axis, axis)) <= PL_SIZE_SLACK(part->angle_tolerance))
            stack.flat = faces[i];
        else
            stack.bands[stack.n_bands++] = measure_band(&stack, faces[i]);
    }

    sort_bands(&stack);
    double other = rate_mouth(&stack);
    pl_stack_turn(&stack);
    if (other > rate_mouth(&stack) + PL_CLEAR_MARGIN(part->tolerance))
        pl_stack_turn(&stack);
    return stack;
}

void pl_stack_clear(PlStack *stack) {
    g_clear_pointer(&stack->bands, g_free);
    g_clear_pointer(&stack->stages, g_free);
}

PlRange pl_stack_span(const PlStack *stack) {
    PlRange span = pl_range_empty();
    for (int i = 0; i < stack->n_bands; i++)
        span = pl_range_union(span, stack->bands[i].depths);
    for (int end = 0; end < 2; end++) {
        const PlBand *band = &stack->bands[end ? stack->n_bands - 1 : 0];
        if (band->kind != PL_BAND_WALL)
            continue;
        PlRange sharp =
            pl_sharp_section(stack->reading, band->face, stack->origin, stack->inward, PL_PAST_CHAMFERS)
                .along;
        span = pl_range_add(span, end ? sharp.high : sharp.low);
    }
    return span;
}
