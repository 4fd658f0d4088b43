#include "core/mesh/repair/steps.h"

#include <string.h>

/* Single precision rounds to 6e-8 of the largest coordinate. Exporters also do arithmetic in it. */
#define FLOAT_ROUNDING 1.2e-7
#define FLOAT_MARGIN 16

/* The precision of a text file, in steps of its last digit: rounding moves a point by 0.3 of one on average.
 */
#define DIGIT_MARGIN 3

/* Rounder numbers than this share of the part's size are the designer's, not the exporter's. */
#define COARSEST_DIGIT 2e-4

/* Four in ten rounded numbers end in 1, 3, 7 or 9, but a part's flat faces mostly have round ones. */
#define ODD_SHARE 0.05

#define LOOKAHEAD 8

static guint32 hash_point(PlVec3 point) {
    guint64 bits[3], hash = 0;
    memcpy(bits, &point, sizeof bits);
    for (int i = 0; i < 3; i++)
        hash = (hash ^ bits[i] ^ (bits[i] >> 32) ^ (hash >> 29)) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
    return (guint32)(hash >> 32);
}

/* An open-addressed table of the mesh's points. GHashTable takes three times as long over a million. */
typedef struct {
    PlMesh *mesh;
    int *slots;
    guint32 mask;
} Welder;

static int *find_slot(const Welder *welder, PlVec3 point) {
    for (guint32 at = hash_point(point);; at++) {
        int *slot = &welder->slots[at & welder->mask];
        if (*slot == PL_NONE)
            return slot;
        const PlVec3 *held = &welder->mesh->points[*slot];
        if (held->x == point.x && held->y == point.y && held->z == point.z)
            return slot;
    }
}

static void resize_table(Welder *welder, guint32 size) {
    g_free(welder->slots);
    welder->slots = pl_ids_new((int)size);
    welder->mask = size - 1;
    welder->mesh->points = g_renew(PlVec3, welder->mesh->points, size / 2);
    for (int i = 0; i < welder->mesh->n_points; i++)
        *find_slot(welder, welder->mesh->points[i]) = i;
}

static int weld_point(Welder *welder, PlVec3 point) {
    PlMesh *mesh = welder->mesh;
    if (2 * (guint32)mesh->n_points > welder->mask)
        resize_table(welder, 2 * (welder->mask + 1));

    /* Adding zero makes minus zero the same bits as zero. */
    point = pl_vec_add(point, pl_vec(0, 0, 0));
    int *slot = find_slot(welder, point);
    if (*slot == PL_NONE) {
        *slot = mesh->n_points++;
        mesh->points[*slot] = point;
    }
    return *slot;
}

/* Whether a coordinate is a whole number of steps, as nearly as a float can say. With `decade` above zero,
 * the step is that of numbers in that decade, and a tenth as much in each below. */
static bool is_multiple(double value, double step, double decade) {
    double own = decade > 0 && value > step ? step / decade * pow(10, floor(log10(value))) : step;
    return value <= step / 2 || fabs(value - own * round(value / own)) <= FLOAT_ROUNDING * value;
}

/* Rounding leaves only multiples of the step, and many that are no multiple of five steps or of two. */
static bool is_rounded(const PlMesh *mesh, double step, double decade) {
    int odd = 0;
    for (int i = 0; i < mesh->n_points; i++) {
        const double values[] = {fabs(mesh->points[i].x), fabs(mesh->points[i].y), fabs(mesh->points[i].z)};
        for (int k = 0; k < 3; k++) {
            if (!is_multiple(values[k], step, decade))
                return false;
            odd += !is_multiple(values[k], 5 * step, decade) && !is_multiple(values[k], 2 * step, decade);
        }
    }
    return odd > ODD_SHARE * 3 * mesh->n_points;
}

/* Text keeps a fixed number of decimals, or of digits. */
static double estimate_precision(const PlMesh *mesh) {
    PlBox box = pl_mesh_box(mesh);
    double size = pl_box_diagonal(box), largest = size / 2;
    if (size < PL_TINY)
        return PL_TINY;
    const double bounds[] = {box.min.x, box.min.y, box.min.z, box.max.x, box.max.y, box.max.z};
    for (int i = 0; i < 6; i++)
        largest = MAX(largest, fabs(bounds[i]));
    double precision = MAX(FLOAT_MARGIN * FLOAT_ROUNDING * largest, PL_TINY);
    double decade = pow(10, floor(log10(largest))), step = pow(10, floor(log10(COARSEST_DIGIT * size)));
    while (DIGIT_MARGIN * step > precision && !is_rounded(mesh, step, 0) && !is_rounded(mesh, step, decade))
        step /= 10;
    return MAX(precision, DIGIT_MARGIN * step);
}

PlMesh *pl_repair_weld(const PlSoup *soup, double unit) {
    PlMesh *mesh = pl_mesh_new(0, (int)soup->triangles->len, 0);
    Welder welder = {mesh};
    resize_table(&welder, 1U << g_bit_storage(soup->triangles->len + 8));
    for (guint i = 0; i < soup->triangles->len; i++) {
        /* The table is too large for the cache, so its slots are asked for ahead of need. */
        const PlTriangle *ahead = pl_soup_triangle(soup, MIN(i + LOOKAHEAD, soup->triangles->len - 1));
        for (int k = 0; k < 3; k++)
            __builtin_prefetch(
                &welder.slots[hash_point(*pl_soup_point(soup, ahead->nodes[k])) & welder.mask]);
        int ids[3];
        for (int k = 0; k < 3; k++)
            ids[k] = weld_point(&welder, *pl_soup_point(soup, pl_soup_triangle(soup, i)->nodes[k]));
        pl_mesh_add_triangle(mesh, ids[0], ids[1], ids[2]);
    }
    g_free(welder.slots);

    mesh->precision = unit * estimate_precision(mesh);
    for (int i = 0; i < mesh->n_points; i++)
        mesh->points[i] = pl_vec_scale(mesh->points[i], unit);
    return mesh;
}
