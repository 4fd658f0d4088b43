/* Which material each part is made of, and what follows from it. */
#pragma once

#include "core/document/document.h"
#include "core/flatten/flatten.h"
#include "core/shop/rules.h"

G_BEGIN_DECLS

/* What the user has said about a part, or about all. */
typedef struct {
    char *material;  /* or NULL */
    double density;  /* or NAN */
    double k_factor; /* or NAN */
} PlPartChoice;

/* Read-only once it is filled, so threads may share it. */
typedef struct {
    PlRules *rules;
    GHashTable *choices;                  /* from a part's name to its PlPartChoice */
    PlPartChoice all;                     /* for what a part's own choice leaves open */
    double usual_density, usual_k_factor; /* where nothing else gives one */
} PlShop;

/* Takes over the rules, which may be NULL. */
PlShop *pl_shop_new(PlRules *rules);
PlShop *pl_shop_ref(PlShop *shop);
void pl_shop_unref(PlShop *shop);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlShop, pl_shop_unref)

/* The choice for the parts of this name, which is added if it is missing; for NULL, that for all. */
PlPartChoice *pl_shop_choose(PlShop *shop, const char *part);

/* Whether it is built in, or the rules have it. */
bool pl_shop_knows(const PlShop *shop, const char *material);

/* The names of all those, as an array of strings that they keep. */
GPtrArray *pl_shop_list_materials(const PlShop *shop);

/* Translated, if it is built in. */
const char *pl_material_label(const char *material);

/* How one part is made. It borrows from the shop and the document. */
typedef struct {
    const char *material; /* NULL where only a density was given */
    bool assumed;         /* nothing gave a density */
    double density;
    PlGauges gauges;
    double k_factor;
    const GArray *test_bends; /* of PlTestBend, which go before `k_factor`; or NULL */
    PlLimits limits;
    bool filed; /* the material is the file's own */
} PlMaking;

/* A choice for the part goes before one for all, and that before the file's own material. `shop` may be NULL.
 */
PlMaking pl_shop_making(const PlShop *shop, const PlDocument *document, int part);

/* "Steel", "Steel (assumed)" or "Steel (from the file)"; or "2.7 g/cm³" for a density alone. */
char *pl_making_material_text(const PlMaking *making, const PlUnits *units);

/* "78.5 g, Steel (assumed)". */
char *pl_making_mass_text(const PlMaking *making, const PlPart *part, const PlUnits *units);

/* The mass of several parts, by material. All zero is nothing yet. */
typedef struct {
    GArray *shares; /* private */
} PlWeighing;

void pl_weighing_add(PlWeighing *weighing, const PlShop *shop, const PlDocument *document, int part,
                     int quantity);
void pl_weighing_clear(PlWeighing *weighing);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlWeighing, pl_weighing_clear)

/* "1.2 kg, Steel", or "1.3 kg: 1.2 kg, Steel; 100 g, ABS". */
char *pl_weighing_text(const PlWeighing *weighing, const PlUnits *units);

/* pl_flatten(), with each bend's own K-factor. */
PlFlat *pl_making_flatten(const PlMaking *making, PlReading *reading, GError **error);

/* An array of PlChecks, one for each part by its own limits, made on every core. */
GPtrArray *pl_shop_check(const PlShop *shop, const PlDocument *document);

/* In grams, at a density in g/cm³. */
static inline double pl_part_mass(const PlPart *part, double density) {
    return part->volume * density / 1000;
}

G_END_DECLS
