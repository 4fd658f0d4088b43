#include "core/recognize/machined/stack.h"

#include "core/base/order.h"

#include <stdlib.h>

/* A cone that leans less than this from the axis is a tapered wall rather than a seat or a tip. */
static const double STEEPEST_TAPER = PL_RADIANS(12);

static PlBand measure_band(const PlStack *stack, int face) {
    const PlSurface *surface = &stack->part->faces[face].surface;
    PlBand band = {face, PL_BAND_ROUND, INFINITY, -INFINITY, 0, 0, 0};
    pl_face_extent(stack->part, face, stack->inward, &band.start, &band.end);
    double zero = pl_vec_dot(stack->origin, stack->inward);
    double centre = pl_vec_dot(surface->origin, stack->inward) - zero;
    int along = pl_vec_dot(surface->axis, stack->inward) > 0 ? 1 : -1;
    band.start -= zero;
    band.end -= zero;

    if (surface->kind == PL_SURFACE_CYLINDER) {
        band.kind = PL_BAND_WALL;
        band.start_radius = band.end_radius = surface->radius;
    } else if (surface->kind == PL_SURFACE_CONE) {
        band.kind = surface->half_angle < STEEPEST_TAPER ? PL_BAND_WALL : PL_BAND_CONE;
        band.start_radius = fabs(band.start - centre) * tan(surface->half_angle);
        band.end_radius = fabs(band.end - centre) * tan(surface->half_angle);
        band.facing = -along;
    } else if (surface->kind == PL_SURFACE_PLANE) {
        band.kind = PL_BAND_FLAT;
        band.facing = -along;
    } else if (surface->kind == PL_SURFACE_SPHERE) {
        band.kind = PL_BAND_BALL;
        band.facing = band.start + band.end > 2 * centre ? 1 : -1;
    }
    return band;
}

static int compare_bands(const void *a, const void *b) {
    const PlBand *first = a, *second = b;
    double difference = first->start + first->end - second->start - second->end;
    return difference != 0 ? PL_ORDER(difference, 0) : first->face - second->face;
}

/* Sorts the faces from the mouth inward, and gathers the walls of one diameter that no step parts. */
static void sort_bands(PlStack *stack, const int *faces) {
    for (int i = 0; i < stack->n_bands; i++)
        stack->bands[i] = measure_band(stack, faces[i]);
    qsort(stack->bands, stack->n_bands, sizeof(PlBand), compare_bands);

    stack->n_stages = 0;
    for (int i = 0; i < stack->n_bands; i++) {
        const PlBand *band = &stack->bands[i];
        if (band->kind != PL_BAND_WALL)
            continue;
        PlStage *last = stack->n_stages > 0 ? &stack->stages[stack->n_stages - 1] : NULL;
        if (last && fabs(last->radius - pl_band_radius(band)) <= stack->part->tolerance) {
            last->last = i;
            last->end = fmax(last->end, band->end);
        } else {
            stack->stages[stack->n_stages++] = (PlStage){i, i, pl_band_radius(band), band->end};
        }
    }
}

/* Whether a band has an opening on the axis: a ring has, a tip or a disc has not. */
static bool is_pierced(const PlStack *stack, const PlBand *band) {
    if (band->kind == PL_BAND_FLAT)
        return false;
    int loops = stack->part->faces[band->face].loops.count;
    if (band->kind == PL_BAND_BALL)
        return loops > 1 && band->end - band->start < stack->part->faces[band->face].surface.radius / 2;
    return band->end_radius > band->start_radius * 0.95;
}

const PlBand *pl_stack_bottom(const PlStack *stack) {
    int after = stack->n_stages > 0 ? stack->stages[stack->n_stages - 1].last + 1 : 0;
    for (int i = stack->n_bands - 1; i >= after; i--) {
        const PlBand *band = &stack->bands[i];
        if (band->kind == PL_BAND_ROUND)
            continue;
        if (band->facing < 0 || is_pierced(stack, band))
            return NULL;

        /* A cone that runs out to the far side as a knife edge closes nothing. */
        bool knife_edge = band->kind == PL_BAND_CONE && stack->n_stages == 0 &&
                          band->end_radius > PL_PAIR_SLACK(stack->part->tolerance);
        return knife_edge ? NULL : band;
    }
    return NULL;
}

/* How much the end that the stack is surveyed from looks like its mouth. */
static double rate_mouth(const PlStack *stack) {
    if (pl_stack_bottom(stack))
        return INFINITY;
    double radius = 0;
    for (int i = 0; i < stack->n_bands; i++) {
        radius = fmax(radius, stack->bands[i].start_radius);
        if (stack->bands[i].kind == PL_BAND_WALL)
            break;
    }

    /* A counterbore counts for more than a countersink. */
    return radius + (stack->n_stages > 0 ? 8 * stack->stages[0].radius : 0);
}

void pl_stack_survey(PlStack *stack, const int *faces, PlVec3 toward) {
    if (pl_vec_dot(stack->inward, toward) < 0)
        stack->inward = pl_vec_negate(stack->inward);
    sort_bands(stack, faces);
    double other = rate_mouth(stack);
    stack->inward = pl_vec_negate(stack->inward);
    sort_bands(stack, faces);
    if (other > rate_mouth(stack) + stack->part->tolerance) {
        stack->inward = pl_vec_negate(stack->inward);
        sort_bands(stack, faces);
    }
}
