#include "core/shop/material.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/feature/reading.h"

#define DECIMALS 6

/* Handbook densities of the commonest grades. A K-factor belongs to a shop's tools, so none is given. */
static const PlKnownMaterial known[] = {
    {"steel", N_("Steel"), PL_DEFAULT_DENSITY, PL_GAUGES_STEEL},
    {"stainless", N_("Stainless steel"), 7.9, PL_GAUGES_STAINLESS},
    {"aluminium", N_("Aluminium"), 2.7, PL_GAUGES_NONFERROUS},
    {"brass", N_("Brass"), 8.5, PL_GAUGES_NONFERROUS},
    {"copper", N_("Copper"), 8.94},
    {"titanium", N_("Titanium"), 4.43},
    {"acrylic", N_("Acrylic"), 1.19},
    {"polycarbonate", N_("Polycarbonate"), 1.2},
    {"acetal", N_("Acetal"), 1.41},
    {"nylon", N_("Nylon"), 1.14},
    {"abs", N_("ABS"), 1.05},
    {"pla", N_("PLA"), 1.24},
    {"petg", N_("PETG"), 1.27},
    {NULL},
};

const PlKnownMaterial *pl_known_materials(void) {
    return known;
}

bool pl_material_names_equal(const char *a, const char *b) {
    g_autofree char *first = g_utf8_casefold(a, -1), *second = g_utf8_casefold(b, -1);
    return g_str_equal(first, second);
}

const PlKnownMaterial *pl_known_material_find(const char *name) {
    name = g_ascii_strcasecmp(name, "aluminum") == 0 ? "aluminium" : name;
    for (const PlKnownMaterial *material = known; material->name; material++)
        if (pl_material_names_equal(name, material->name) || pl_material_names_equal(name, material->label) ||
            pl_material_names_equal(name, _(material->label)))
            return material;
    return NULL;
}

/* The deduction is the two outside lengths to the virtual sharp, less the neutral layer's arc. */
static double k_factor_of(const PlTestBend *bend) {
    return ((2 * (bend->radius + bend->thickness) - bend->deduction) / (PL_PI / 2) - bend->radius) /
           bend->thickness;
}

bool pl_test_bend_parse(const char *text, PlTestBend *bend, GError **error) {
    g_autofree char *lower = g_ascii_strdown(text, -1);
    g_auto(GStrv) words = g_strsplit(lower, ", ", -1);
    *bend = (PlTestBend){.deduction = NAN, .k_factor = NAN};
    if (g_strv_length(words) == 3 && pl_length_parse(words[0], &bend->thickness) &&
        pl_length_parse(words[1], &bend->radius)) {
        if (*g_strchug(words[2]) == 'k')
            pl_number_parse(words[2] + 1, "", &bend->k_factor);
        else if (pl_length_parse(words[2], &bend->deduction))
            bend->k_factor = k_factor_of(bend);
    }
    if (bend->thickness > 0 && bend->k_factor >= 0 && bend->k_factor <= 1)
        return true;
    g_set_error(error, PL_ERROR, PL_ERROR_DAMAGED,
                isfinite(bend->k_factor)
                    ? _("the bend “%s” would need a K-factor outside 0 to 1")
                    : _("a bend cannot be “%s”; give its thickness, radius and deduction or K-factor, "
                        "as “2 mm, 2 mm, 3.5 mm” or “2 mm, 2 mm, K 0.42”"),
                text);
    return false;
}

char *pl_test_bend_text(const PlTestBend *bend) {
    GString *text = g_string_new(NULL);
    bool deducted = !isnan(bend->deduction);
    pl_append_decimal(text, bend->thickness, DECIMALS);
    pl_append_decimal(g_string_append(text, " mm, "), bend->radius, DECIMALS);
    pl_append_decimal(g_string_append(text, deducted ? " mm, " : " mm, K "),
                      deducted ? bend->deduction : bend->k_factor, DECIMALS);
    return g_string_free(g_string_append(text, deducted ? " mm" : ""), FALSE);
}

double pl_test_bends_k_factor(const GArray *bends, double thickness, double radius) {
    const PlTestBend *nearest = NULL;
    for (guint i = 0; bends && i < bends->len; i++) {
        const PlTestBend *bend = &g_array_index(bends, PlTestBend, i);
        if (fabs(bend->thickness - thickness) <= PL_GAUGE_SHARE * thickness &&
            (!nearest || fabs(bend->radius - radius) < fabs(nearest->radius - radius)))
            nearest = bend;
    }
    return nearest ? nearest->k_factor : NAN;
}
