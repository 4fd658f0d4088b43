#include "core/shop/shop.h"

#include "core/base/i18n.h"
#include "core/base/parallel.h"
#include "core/check/check.h"

static const PlPartChoice no_choice = {NULL, NAN, NAN};

static void free_choice(gpointer choice) {
    g_free(((PlPartChoice *)choice)->material);
    g_free(choice);
}

PlShop *pl_shop_new(PlRules *rules) {
    PlShop *shop = g_atomic_rc_box_new(PlShop);
    *shop = (PlShop){rules ? rules : pl_rules_new(),
                     g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_choice), no_choice,
                     PL_DEFAULT_DENSITY, PL_DEFAULT_K_FACTOR};
    return shop;
}

PlShop *pl_shop_ref(PlShop *shop) {
    return g_atomic_rc_box_acquire(shop);
}

static void clear_shop(gpointer data) {
    PlShop *shop = data;
    pl_rules_free(shop->rules);
    g_hash_table_unref(shop->choices);
    g_free(shop->all.material);
}

void pl_shop_unref(PlShop *shop) {
    g_atomic_rc_box_release_full(shop, clear_shop);
}

PlPartChoice *pl_shop_choose(PlShop *shop, const char *part) {
    if (part && !g_hash_table_contains(shop->choices, part))
        g_hash_table_insert(shop->choices, g_strdup(part), g_memdup2(&no_choice, sizeof no_choice));
    return part ? g_hash_table_lookup(shop->choices, part) : &shop->all;
}

bool pl_shop_knows(const PlShop *shop, const char *material) {
    return pl_known_material_find(material) || pl_rules_find(shop->rules, material);
}

GPtrArray *pl_shop_list_materials(const PlShop *shop) {
    GPtrArray *names = g_ptr_array_new();
    for (guint i = 1; i < shop->rules->sections->len; i++) {
        const PlRulesSection *section = shop->rules->sections->pdata[i];
        if (!pl_known_material_find(section->material))
            g_ptr_array_add(names, section->material);
    }
    for (const PlKnownMaterial *known = pl_known_materials(); known->name; known++)
        g_ptr_array_add(names, (char *)known->name);
    return names;
}

const char *pl_material_label(const char *material) {
    const PlKnownMaterial *known = pl_known_material_find(material);
    return known ? _(known->label) : material;
}

/* The first that is a number. */
static double first_of(const double *values) {
    while (isnan(*values))
        values++;
    return *values;
}

PlMaking pl_shop_making(const PlShop *shop, const PlDocument *document, int part) {
    g_autoptr(PlShop) plain = shop ? NULL : pl_shop_new(NULL);
    shop = shop ? shop : plain;
    const PlPartChoice *own = g_hash_table_lookup(shop->choices, pl_model_part(document->model, part)->name);
    own = own ? own : &no_choice;
    PlFileMaterial filed = pl_model_material(document->model, part);
    const char *chosen = own->material ? own->material : shop->all.material,
               *name = chosen ? chosen : filed.name;
    double forced = isnan(own->density) ? shop->all.density : own->density;
    bool nameless = !chosen && (!isnan(forced) || (!name && shop->usual_density != PL_DEFAULT_DENSITY));

    const char *material = name ? name : pl_known_materials()->name;
    const char *ruled = nameless && !name ? NULL : material;
    const PlKnownMaterial *known = ruled ? pl_known_material_find(ruled) : NULL;
    const PlRulesSection *general = pl_rules_find(shop->rules, NULL),
                         *section = ruled ? pl_rules_find(shop->rules, ruled) : NULL;
    section = section ? section : general;
    double density = first_of((double[]){forced, section == general ? NAN : section->density,
                                         !chosen && filed.density > 0 ? filed.density : NAN,
                                         name && known ? known->density : NAN, 0});
    double k_factor = isnan(own->k_factor) ? shop->all.k_factor : own->k_factor;
    const GArray *bends =
        section->test_bends->len > 0 || !isnan(section->k_factor) ? section->test_bends : general->test_bends;
    return (PlMaking){
        nameless ? NULL : material,
        density == 0 || (!name && isnan(forced) && !(filed.density > 0)),
        density > 0 ? density : shop->usual_density,
        known ? known->gauges : PL_GAUGES_NONE,
        first_of((double[]){k_factor, section->k_factor, general->k_factor, shop->usual_k_factor}),
        isnan(k_factor) && bends->len > 0 ? bends : NULL,
        pl_rules_limits(shop->rules, ruled),
        name && !chosen};
}

static char *density_text(const PlMaking *making, const PlUnits *units) {
    GString *text = g_string_new(NULL);
    pl_append_number(text, making->density, 3, units);
    return g_string_free(g_string_append(text, " g/cm³"), FALSE);
}

char *pl_making_material_text(const PlMaking *making, const PlUnits *units) {
    g_autofree char *density = density_text(making, units);
    if (!making->material)
        return g_steal_pointer(&density);
    const char *label = pl_material_label(making->material);
    /* CAD systems write their default material as readily as a chosen one. */
    if (!making->assumed)
        return making->filed ? g_strdup_printf(_("%s (from the file)"), label) : g_strdup(label);
    /* Translators: a material's name, and then a density. */
    return pl_known_material_find(making->material) ? g_strdup_printf(_("%s (assumed)"), label)
                                                    : g_strdup_printf(_("%s (%s assumed)"), label, density);
}

static char *mass_text(const PlMaking *making, double grams, const PlUnits *units) {
    g_autofree char *mass = pl_format_mass(grams, units), *material = pl_making_material_text(making, units);
    /* Translators: a mass, and the density that it is worked out from. */
    return making->material ? g_strdup_printf("%s, %s", mass, material)
                            : g_strdup_printf(_("%s at %s"), mass, material);
}

char *pl_making_mass_text(const PlMaking *making, const PlPart *part, const PlUnits *units) {
    return mass_text(making, pl_part_mass(part, making->density), units);
}

typedef struct {
    PlMaking making;
    double grams;
} Share;

void pl_weighing_add(PlWeighing *weighing, const PlShop *shop, const PlDocument *document, int part,
                     int quantity) {
    const PlPart *solid = pl_model_part(document->model, part);
    if (!solid->closed)
        return;
    PlMaking making = pl_shop_making(shop, document, part);
    GArray *shares = weighing->shares =
        weighing->shares ? weighing->shares : g_array_new(FALSE, FALSE, sizeof(Share));
    guint i = 0;
    while (i < shares->len &&
           (g_strcmp0(g_array_index(shares, Share, i).making.material, making.material) != 0 ||
            g_array_index(shares, Share, i).making.assumed != making.assumed))
        i++;
    if (i == shares->len)
        g_array_append_vals(shares, &(Share){making}, 1);
    g_array_index(shares, Share, i).grams += quantity * pl_part_mass(solid, making.density);
}

void pl_weighing_clear(PlWeighing *weighing) {
    g_clear_pointer(&weighing->shares, g_array_unref);
}

char *pl_weighing_text(const PlWeighing *weighing, const PlUnits *units) {
    g_autoptr(GString) list = g_string_new(NULL);
    double grams = 0;
    guint count = weighing->shares ? weighing->shares->len : 0;
    for (guint i = 0; i < count; i++) {
        const Share *share = &g_array_index(weighing->shares, Share, i);
        g_autofree char *text = mass_text(&share->making, share->grams, units);
        g_string_append(g_string_append(list, i ? "; " : ""), text);
        grams += share->grams;
    }
    g_autofree char *total = pl_format_mass(grams, units);
    return count > 1 ? g_strdup_printf(_("%s: %s"), total, list->str) : g_strdup(count ? list->str : total);
}

PlFlat *pl_making_flatten(const PlMaking *making, PlReading *reading, GError **error) {
    g_autofree double *k_factors = g_new(double, reading->bends->len + 1);
    for (guint row = 0; row < reading->bends->len; row++)
        k_factors[row] = first_of(
            (double[]){pl_test_bends_k_factor(making->test_bends, reading->thickness,
                                              g_array_index(reading->bends, PlBendRow, row).inner_radius),
                       making->k_factor});
    return pl_flatten_bends(reading, making->k_factor, k_factors, error);
}

typedef struct {
    const PlShop *shop;
    const PlDocument *document;
    GPtrArray *all;
} Checking;

static void check_one(int part, gpointer data) {
    const Checking *checking = data;
    PlMaking making = pl_shop_making(checking->shop, checking->document, part);
    checking->all->pdata[part] = pl_check(pl_document_reading(checking->document, part), &making.limits);
}

GPtrArray *pl_shop_check(const PlShop *shop, const PlDocument *document) {
    Checking checking = {shop, document, g_ptr_array_new_with_free_func((GDestroyNotify)pl_checks_free)};
    g_ptr_array_set_size(checking.all, (int)document->readings->len);
    pl_parallel_for((int)document->readings->len, check_one, &checking);
    return checking.all;
}
