/* Exporters hang two properties on a product: a representation called "material name", and one called
 * "density". Their items are read by position, since their types vary. */
#include "core/import/step/materials.h"

#include <string.h>

/* In g/cm³. Several systems give a part that has no material the density of water. */
#define WATER 1.0

/* The unit that files state is often not the one that they mean, but the densities of solids, from wood to
 * gold, tell the usual ones apart: g/cm³, kg/m³, g/mm³, kg/mm³ and t/mm³. Pounds to the cubic inch stay below
 * wood, and are left unread. */
#define LIGHTEST 0.8
#define HEAVIEST 23

static double read_density(const PlStepEntity *item) {
    static const double units[] = {1, 1e-3, 1e3, 1e6, 1e9};
    const PlStepValue *measure = pl_step_get(item, PL_STEP_MEASURE_WITH_UNIT, 0);
    double value = pl_step_number(measure ? measure : pl_step_nth(item->value, 1));
    for (gsize i = 0; i < G_N_ELEMENTS(units); i++)
        if (value * units[i] >= LIGHTEST && value * units[i] <= HEAVIEST)
            return value * units[i];
    return 0;
}

static const char *read_name(const PlStepFile *file, const PlStepEntity *item) {
    g_autofree char *name = pl_step_string(file, pl_step_nth(item->value, 0));
    return *name ? g_intern_string(name) : NULL;
}

static gboolean is_placeholder(gpointer definition, gpointer value, gpointer data) {
    const PlFileMaterial *material = value;
    return !material->name || fabs(material->density - WATER) < 1e-6;
}

GHashTable *pl_step_find_materials(const PlStepFile *file) {
    GHashTable *materials = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    PL_STEP_EACH_OF(link, file, PL_STEP_PROPERTY_DEFINITION_REPRESENTATION) {
        const PlStepEntity *owner = pl_step_link(file, pl_step_link(file, link, link->type, 0),
                                                 PL_STEP_PROPERTY_DEFINITION, 2),
                           *representation = pl_step_link(file, link, link->type, 1),
                           *item = pl_step_follow(
                               file, pl_step_nth(pl_step_get(representation, PL_STEP_REPRESENTATION, 1), 0));
        if (pl_step_is(owner, PL_STEP_PRODUCT_DEFINITION_SHAPE))
            owner = pl_step_link(file, owner, PL_STEP_PROPERTY_DEFINITION, 2);
        const char *title = pl_step_text(pl_step_get(representation, PL_STEP_REPRESENTATION, 0));
        bool named = g_ascii_strcasecmp(title, "material name") == 0;
        if (!owner || !item || (!named && g_ascii_strcasecmp(title, "density") != 0))
            continue;
        if (!g_hash_table_contains(materials, owner))
            g_hash_table_insert(materials, (gpointer)owner, g_new0(PlFileMaterial, 1));
        PlFileMaterial *material = g_hash_table_lookup(materials, owner);
        if (named)
            material->name = read_name(file, item);
        else
            material->density = read_density(item);
    }
    g_hash_table_foreach_remove(materials, is_placeholder, NULL);
    return materials;
}
