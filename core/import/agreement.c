#include "core/import/agreement.h"

#include "core/base/i18n.h"

/* What a drawing rounds away: half a thousandth of an inch, as in .438 for 7/16, and half a tenth of a
 * degree. */
#define LENGTH_ROUNDING 0.013
#define ANGLE_ROUNDING 0.05

/* A fit's limits are not in the file, and a solid may be drawn anywhere between them. Those of the usual fits
 * lie within this share of the size. */
#define FIT_SHARE 0.02

static bool allows(const PlAnnotation *dimension, const PlPart *part, double measured) {
    double slack = pl_annotation_is_angle(dimension) ? ANGLE_ROUNDING : LENGTH_ROUNDING + part->tolerance;
    if (*dimension->fit && isnan(dimension->upper))
        slack += FIT_SHARE * dimension->value;
    double low = pl_modifiers_have(dimension->modifiers, "maximum") ? -INFINITY : fmin(dimension->lower, 0),
           high = pl_modifiers_have(dimension->modifiers, "minimum") ? INFINITY : fmax(dimension->upper, 0);
    double off = measured - fabs(dimension->value);
    return off >= low - slack && off <= high + slack;
}

/* Of several ways to read it, the nearest. */
static double nearest(const PlAnnotation *dimension, const double *readings, int count) {
    double best = readings[0];
    for (int i = 1; i < count; i++)
        best = fabs(readings[i] - dimension->value) < fabs(best - dimension->value) ? readings[i] : best;
    return best;
}

/* Every face of the right shape must agree, as each hole of a pattern must. */
static double measure_round(const PlAnnotation *dimension, const PlPart *part, const GArray *faces) {
    PlSurfaceKind kind =
        g_str_has_prefix(dimension->type, "spherical") ? PL_SURFACE_SPHERE : PL_SURFACE_CYLINDER;
    double factor = g_str_has_suffix(dimension->type, "diameter") ? 2 : 1;
    PL_EACH_ID(face, faces) {
        const PlSurface *surface = &part->faces[face].surface;
        if (surface->kind == kind && !allows(dimension, part, factor * surface->radius))
            return factor * surface->radius;
    }
    return NAN;
}

/* The plane that all of those faces lie in, or NULL. */
static const PlSurface *common_plane(const PlPart *part, const GArray *faces, int first, int end) {
    const PlSurface *plane = first < end ? &part->faces[pl_ids_get(faces, first)].surface : NULL;
    for (int i = first; i < end; i++) {
        const PlFace *face = &part->faces[pl_ids_get(faces, i)];
        if (face->surface.kind != PL_SURFACE_PLANE ||
            !pl_surface_same(plane, &face->surface, face->centroid, part->tolerance, part->angle_tolerance))
            return NULL;
    }
    return plane;
}

/* A distance to an axis or a curve has a direction, which files seldom state, so only planes are measured. */
static double measure_between(const PlAnnotation *dimension, const PlPart *part, const GArray *faces,
                              int n_first) {
    const PlSurface *a = common_plane(part, faces, 0, n_first),
                    *b = common_plane(part, faces, n_first, (int)faces->len);
    if (!a || !b)
        return NAN;
    bool parallel = pl_vec_parallel(a->axis, b->axis, part->angle_tolerance);
    if (pl_annotation_is_angle(dimension)) {
        double angle = pl_vec_angle(a->axis, b->axis) * 180 / PL_PI;
        return parallel ? NAN
                        : nearest(dimension, (double[]){angle, 180 - angle, 180 + angle, 360 - angle}, 4);
    }
    double gap = fabs(pl_surface_distance(a, part->faces[pl_ids_get(faces, n_first)].centroid));
    return parallel && gap > part->tolerance ? gap : NAN;
}

static double measure(const PlAnnotation *dimension, const PlPart *part, const GArray *faces, int n_first) {
    const char *type = dimension->type;
    if (g_strv_contains(
            (const char *[]){"diameter", "radius", "spherical_diameter", "spherical_radius", NULL}, type))
        return measure_round(dimension, part, faces);
    if (pl_annotation_is_angle(dimension) && faces->len > 0 && n_first == PL_NONE &&
        part->faces[pl_ids_get(faces, 0)].surface.kind == PL_SURFACE_CONE) {
        double half = part->faces[pl_ids_get(faces, 0)].surface.half_angle * 180 / PL_PI;
        return nearest(dimension, (double[]){2 * half, half, 90 - half}, 3);
    }
    if (!g_strv_contains((const char *[]){"distance", "thickness", "width", "angle", NULL}, type) ||
        (n_first == PL_NONE && faces->len != 2))
        return NAN;
    return measure_between(dimension, part, faces, n_first == PL_NONE ? 1 : n_first);
}

static char *format_size(const PlAnnotation *dimension, double size) {
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    return g_strconcat(g_ascii_formatd(digits, sizeof digits, "%.10g", round(size * 1e4) / 1e4),
                       pl_annotation_is_angle(dimension) ? "°" : " mm", NULL);
}

void pl_hold_against_solid(PlAnnotation *dimension, PlPart *part, const GArray *faces, int n_first) {
    double measured = isnan(dimension->value) ? NAN : measure(dimension, part, faces, n_first);
    if (isnan(measured) || allows(dimension, part, measured))
        return;
    dimension->measured = measured;
    g_autofree char *stated = format_size(dimension, dimension->value),
                    *found = format_size(dimension, measured);
    g_ptr_array_add(
        part->warnings,
        g_strdup_printf(_("A dimension in the file says %s where the solid measures %s (entity #%d)."),
                        stated, found, dimension->source));
}
