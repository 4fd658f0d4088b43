#include "ui/session/choices.h"

#include "ui/session/settings.h"
#include "ui/session/signals.h"

#define KEY "part-choices"
#define VERSION 1

/* The oldest are forgotten. */
#define MOST_CHOICES 5000

/* A row has the file's address, the part, the material or nothing, and the K-factor or less than zero. */
static GVariant *load_rows(void) {
    int version = 0;
    g_autoptr(GVariant) rows = NULL;
    g_settings_get(pl_settings(), KEY, "(i@a(sssd))", &version, &rows);
    return version == VERSION ? g_steal_pointer(&rows) : g_variant_ref_sink(g_variant_new("a(sssd)", NULL));
}

/* The same for every spelling of the path, and valid text whatever its bytes. */
static char *address_of(const char *path) {
    g_autoptr(GFile) file = g_file_new_for_commandline_arg(path);
    return g_file_get_uri(file);
}

PlShop *pl_choices_shop(const char *path) {
    PlShop *shop = pl_shop_new(pl_settings_rules());
    shop->usual_density = g_settings_get_double(pl_settings(), "density");
    shop->usual_k_factor = g_settings_get_double(pl_settings(), "k-factor");
    g_autoptr(GVariant) rows = load_rows();
    g_autofree char *address = path ? address_of(path) : NULL;
    for (gsize i = 0; address && i < g_variant_n_children(rows); i++) {
        const char *file, *part, *material;
        double k_factor;
        g_variant_get_child(rows, i, "(&s&s&sd)", &file, &part, &material, &k_factor);
        if (!g_str_equal(file, address))
            continue;
        PlPartChoice *choice = pl_shop_choose(shop, part);
        g_free(choice->material);
        choice->material = *material ? g_strdup(material) : NULL;
        choice->k_factor = k_factor >= 0 && k_factor <= 1 ? k_factor : NAN;
    }
    return shop;
}

void pl_choices_watch(GCallback callback, gpointer object) {
    static const char *const signals[] = {("changed::" KEY), "changed::rules", "changed::density",
                                          "changed::k-factor"};
    for (gsize i = 0; i < G_N_ELEMENTS(signals); i++)
        pl_connect(pl_settings(), signals[i], callback, object);
}

void pl_choices_store(const char *path, const char *part, const char *material, double k_factor) {
    g_autoptr(GVariant) rows = load_rows();
    g_autofree char *address = address_of(path);
    GVariantBuilder kept = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a(sssd)"));
    gsize count = g_variant_n_children(rows);
    for (gsize i = count >= MOST_CHOICES; i < count; i++) {
        g_autoptr(GVariant) row = g_variant_get_child_value(rows, i);
        const char *file, *name;
        g_variant_get(row, "(&s&s&sd)", &file, &name, NULL, NULL);
        if (!g_str_equal(file, address) || !g_str_equal(name, part))
            g_variant_builder_add_value(&kept, row);
    }
    if (material || !isnan(k_factor))
        g_variant_builder_add(&kept, "(sssd)", address, part, material ? material : "",
                              isnan(k_factor) ? -1 : k_factor);
    g_settings_set(pl_settings(), KEY, "(ia(sssd))", VERSION, &kept);
}
