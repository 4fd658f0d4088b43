#include "core/import/step/geometry.h"

static bool shape_cone(const PlStepGeometry *geometry, const PlStepEntity *entity, PlSurface *surface) {
    double angle = pl_step_number(pl_step_get(entity, PL_STEP_CONICAL_SURFACE, 1)) * geometry->units.angle;
    double radius = pl_step_length(geometry, entity, PL_STEP_CONICAL_SURFACE, 0);
    *surface = (PlSurface){PL_SURFACE_CONE, pl_vec_step(surface->origin, surface->axis, -radius / tan(angle)),
                           pl_vec_scale(surface->axis, copysign(1, angle)), .half_angle = fabs(angle)};
    return surface->half_angle < PL_PI / 2 && pl_step_is_place(surface->origin);
}

/* The spindle is written as the inner sheet of a degenerate torus, or by some with a negative radius. */
static bool shape_torus(const PlStepGeometry *geometry, const PlStepEntity *entity, PlSurface *surface) {
    surface->kind = PL_SURFACE_TORUS;
    surface->radius = pl_step_length(geometry, entity, PL_STEP_TOROIDAL_SURFACE, 0);
    surface->minor_radius = pl_step_length(geometry, entity, PL_STEP_TOROIDAL_SURFACE, 1);
    if (pl_step_is_false(pl_step_get(entity, PL_STEP_DEGENERATE_TOROIDAL_SURFACE, 0)))
        surface->radius = -fabs(surface->radius);
    return !isnan(surface->radius) && surface->minor_radius > PL_TINY;
}

static bool read_elementary(const PlStepGeometry *geometry, const PlStepEntity *entity, PlSurface *surface) {
    PlTransform frame;
    const PlStepEntity *position = pl_step_link(geometry->file, entity, PL_STEP_ELEMENTARY_SURFACE, 0);
    if (pl_step_type(position) != PL_STEP_AXIS2_PLACEMENT_3D ||
        !pl_step_frame(geometry->file, position, geometry->units.length, &frame))
        return false;
    *surface = (PlSurface){PL_SURFACE_PLANE, frame.origin, frame.z};
    switch (entity->type) {
    case PL_STEP_CYLINDRICAL_SURFACE:
    case PL_STEP_SPHERICAL_SURFACE:
        surface->kind = entity->type == PL_STEP_SPHERICAL_SURFACE ? PL_SURFACE_SPHERE : PL_SURFACE_CYLINDER;
        surface->radius = pl_step_length(geometry, entity, entity->type, 0);
        return surface->radius > PL_TINY;
    case PL_STEP_CONICAL_SURFACE:
        return shape_cone(geometry, entity, surface);
    case PL_STEP_TOROIDAL_SURFACE:
    case PL_STEP_DEGENERATE_TOROIDAL_SURFACE:
        return shape_torus(geometry, entity, surface);
    default:
        return entity->type == PL_STEP_PLANE;
    }
}

static bool read_swept(PlStepGeometry *geometry, const PlStepEntity *entity, int depth, PlCarrier *carrier) {
    const PlStepFile *file = geometry->file;
    const PlParamCurve *profile =
        pl_step_curve(geometry, pl_step_link(file, entity, PL_STEP_SWEPT_SURFACE, 0), depth + 1);
    const PlStepEntity *path = pl_step_link(file, entity, entity->type, 0);
    PlVec3 direction = pl_step_direction(file, pl_step_get(path, PL_STEP_VECTOR, 0), pl_vec(NAN, NAN, NAN));
    PlTransform frame;
    if (profile && entity->type == PL_STEP_SURFACE_OF_LINEAR_EXTRUSION && !isnan(direction.x))
        carrier->freeform = pl_step_keep(geometry, pl_param_extrusion(profile, direction));
    else if (profile && entity->type == PL_STEP_SURFACE_OF_REVOLUTION &&
             pl_step_frame(file, path, geometry->units.length, &frame))
        carrier->freeform =
            pl_step_keep(geometry, pl_param_revolution(profile, frame.origin, pl_vec_unit(frame.z)));
    return carrier->freeform != NULL;
}

/* An exact surface stays one. */
static bool move_outward(PlSurface *surface, double distance) {
    if (surface->kind == PL_SURFACE_PLANE || surface->kind == PL_SURFACE_CONE) {
        double along = surface->kind == PL_SURFACE_PLANE ? distance : -distance / sin(surface->half_angle);
        surface->origin = pl_vec_step(surface->origin, surface->axis, along);
        return pl_step_is_place(surface->origin);
    }
    double *radius = surface->kind == PL_SURFACE_TORUS ? &surface->minor_radius : &surface->radius;
    *radius += distance;
    return *radius > PL_TINY;
}

static bool read_surface(PlStepGeometry *geometry, const PlStepEntity *entity, int depth, PlCarrier *carrier);

static bool read_offset(PlStepGeometry *geometry, const PlStepEntity *entity, int depth, PlCarrier *carrier) {
    double distance = pl_step_length(geometry, entity, PL_STEP_OFFSET_SURFACE, 1);
    if (isnan(distance) ||
        !read_surface(geometry, pl_step_link(geometry->file, entity, PL_STEP_OFFSET_SURFACE, 0), depth + 1,
                      carrier))
        return false;
    distance = carrier->reversed ? -distance : distance;
    if (!carrier->freeform)
        return move_outward(&carrier->declared, distance);
    carrier->freeform = pl_step_keep(geometry, pl_param_offset_surface(carrier->freeform, distance));
    return true;
}

static bool read_surface(PlStepGeometry *geometry, const PlStepEntity *entity, int depth,
                         PlCarrier *carrier) {
    *carrier = (PlCarrier){{PL_SURFACE_FREEFORM}};
    if (!entity || depth > PL_STEP_MAX_NESTING || !pl_step_type_is(entity->type, PL_STEP_SURFACE))
        return false;
    if (pl_step_is(entity, PL_STEP_ELEMENTARY_SURFACE))
        return read_elementary(geometry, entity, &carrier->declared);
    if (pl_step_is(entity, PL_STEP_SWEPT_SURFACE))
        return read_swept(geometry, entity, depth, carrier);
    if (entity->type == PL_STEP_OFFSET_SURFACE)
        return read_offset(geometry, entity, depth, carrier);

    /* A face has bounds of its own, so of a trimmed surface only the senses count. */
    if (entity->type == PL_STEP_RECTANGULAR_TRIMMED_SURFACE ||
        entity->type == PL_STEP_CURVE_BOUNDED_SURFACE) {
        bool known =
            read_surface(geometry, pl_step_link(geometry->file, entity, entity->type, 0), depth + 1, carrier);
        carrier->reversed ^= pl_step_is_false(pl_step_get(entity, PL_STEP_RECTANGULAR_TRIMMED_SURFACE, 5)) !=
                             pl_step_is_false(pl_step_get(entity, PL_STEP_RECTANGULAR_TRIMMED_SURFACE, 6));
        return known;
    }
    if (!g_hash_table_contains(geometry->known, entity))
        g_hash_table_insert(geometry->known, (gpointer)entity,
                            pl_step_keep(geometry, pl_step_spline_surface(geometry, entity)));
    carrier->freeform = g_hash_table_lookup(geometry->known, entity);
    return carrier->freeform != NULL;
}

bool pl_step_surface(PlStepGeometry *geometry, const PlStepEntity *entity, PlCarrier *carrier) {
    return read_surface(geometry, entity, 0, carrier);
}
