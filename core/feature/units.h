/* Numbers as text, in the units that the user has chosen. Trailing zeros are dropped. */
#pragma once

#include "core/geometry/vec.h"

#include <glib.h>

G_BEGIN_DECLS

#define PL_INCH 25.4
#define PL_GRAMS_PER_POUND 453.59237

typedef enum {
    PL_UNIT_MM,
    PL_UNIT_INCH,
} PlLengthUnit;

typedef struct {
    PlLengthUnit length;
    int decimals;   /* of a length; an angle has as many, up to two */
    bool localised; /* use the locale's decimal mark: for the screen, never for a file */
} PlUnits;

/* What files use: a decimal point, and three decimals of a millimetre or four of an inch. */
PlUnits pl_units_default(PlLengthUnit length);

/* "mm" or "in". */
const char *pl_units_symbol(const PlUnits *units);
bool pl_units_from_symbol(const char *symbol, PlLengthUnit *length);

/* From a number that is not negative, with a point or a comma, and then `unit`; and from such a number of
 * "mm" or "in". They leave the value alone when they fail. */
bool pl_number_parse(const char *text, const char *unit, double *value);
bool pl_length_parse(const char *text, double *millimetres);

/* Millimetres to one of its units. */
double pl_units_size(const PlUnits *units);

/* What stands between the members of a list: a comma, unless that is the decimal mark. */
const char *pl_units_separator(const PlUnits *units);

/* With a decimal point in every locale, and never "-0". */
void pl_append_decimal(GString *text, double value, int decimals);

/* Bare numbers: "12.5". Lengths come in as millimetres, and angles as degrees. */
void pl_append_number(GString *text, double value, int decimals, const PlUnits *units);
void pl_append_length(GString *text, double length, const PlUnits *units);
void pl_append_angle(GString *text, double angle, const PlUnits *units);

/* With their unit: "12.5 mm", "90°", "310 mm²", "1200 mm³", "250 g" or "0.55 lb", "1, 2, 3 mm". */
char *pl_format_length(double length, const PlUnits *units);
char *pl_format_size(PlVec3 size, const PlUnits *units); /* "40 × 30 × 20 mm" */
char *pl_format_angle(double angle, const PlUnits *units);
char *pl_format_area(double area, const PlUnits *units);
char *pl_format_volume(double volume, const PlUnits *units);
char *pl_format_mass(double grams, const PlUnits *units);
char *pl_format_point(PlVec3 point, const PlUnits *units);

G_END_DECLS
