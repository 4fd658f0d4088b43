/* What a material weighs, and how it stretches in a bend. */
#pragma once

#include "core/feature/units.h"

G_BEGIN_DECLS

/* Of mild steel, in g/cm³. */
#define PL_DEFAULT_DENSITY 7.85

/* In g/cm³: from foam to osmium. */
#define PL_LEAST_DENSITY 0.001
#define PL_MOST_DENSITY 30

/* What a shop has measured on a square bend of one thickness and inner radius. */
typedef struct {
    double thickness, radius;
    double deduction; /* NAN if the K-factor was given */
    double k_factor;
} PlTestBend;

typedef enum {
    PL_GAUGES_NONE,
    PL_GAUGES_STEEL,
    PL_GAUGES_STAINLESS,
    PL_GAUGES_NONFERROUS,
} PlGauges;

typedef struct {
    const char *name, *label; /* the label is for gettext */
    double density;
    PlGauges gauges;
} PlKnownMaterial;

/* The first is steel, and the list ends with an entry whose name is NULL. */
const PlKnownMaterial *pl_known_materials(void);

/* By its name or its translated label, in any case of letters; or NULL. */
const PlKnownMaterial *pl_known_material_find(const char *name);

bool pl_material_names_equal(const char *a, const char *b);

/* From such as "2 mm, 3 mm, 3.9 mm" or "2 mm, 3 mm, K 0.42": thickness, radius, and deduction or K-factor. */
bool pl_test_bend_parse(const char *text, PlTestBend *bend, GError **error);
char *pl_test_bend_text(const PlTestBend *bend);

/* That of the nearest radius among the bends of this thickness, or NAN. `bends` may be NULL. */
double pl_test_bends_k_factor(const GArray *bends, double thickness, double radius);

G_END_DECLS
