#include "core/feature/units.h"

#include <langinfo.h>

#define MAX_DECIMALS 9
#define MAX_ANGLE_DECIMALS 2

/* Below this a double holds every whole number, so digits can be had by integer arithmetic. */
#define MAX_EXACT 9e15

/* Areas, volumes and masses show this many digits, or all those before the point. */
#define SIGNIFICANT_DIGITS 4

PlUnits pl_units_default(PlLengthUnit length) {
    return (PlUnits){.length = length, .decimals = length == PL_UNIT_INCH ? 4 : 3};
}

const char *pl_units_symbol(const PlUnits *units) {
    return units->length == PL_UNIT_INCH ? "in" : "mm";
}

bool pl_units_from_symbol(const char *symbol, PlLengthUnit *length) {
    bool inch = g_strcmp0(symbol, "in") == 0;
    if (!inch && g_strcmp0(symbol, "mm") != 0)
        return false;
    *length = inch ? PL_UNIT_INCH : PL_UNIT_MM;
    return true;
}

bool pl_number_parse(const char *text, const char *unit, double *value) {
    g_autofree char *pointed = g_strdelimit(g_strdup(text), ",", '.');
    char *rest = NULL;
    double number = g_ascii_strtod(pointed, &rest);
    if (rest == pointed || !(number >= 0 && isfinite(number)) || !g_str_equal(g_strstrip(rest), unit))
        return false;
    *value = number;
    return true;
}

bool pl_length_parse(const char *text, double *millimetres) {
    if (!pl_number_parse(text, "in", millimetres))
        return pl_number_parse(text, "mm", millimetres);
    *millimetres *= PL_INCH;
    return true;
}

double pl_units_size(const PlUnits *units) {
    return units->length == PL_UNIT_INCH ? PL_INCH : 1;
}

static const char *decimal_mark(const PlUnits *units) {
    return units->localised ? nl_langinfo(RADIXCHAR) : ".";
}

const char *pl_units_separator(const PlUnits *units) {
    return g_str_equal(decimal_mark(units), ",") ? "; " : ", ";
}

/* Writes the last `count` digits of `value`, and any before them, so that they end at `end`. */
static char *write_digits(char *end, guint64 value, int count) {
    for (; value > 0 || count > 0; value /= 10, count--)
        *--end = (char)('0' + value % 10);
    return end;
}

/* A report holds hundreds of thousands of numbers, and printf would take most of its time. */
static void append_fixed(GString *text, double value, int decimals, const char *mark) {
    static const double powers[MAX_DECIMALS + 1] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};
    char buffer[G_ASCII_DTOSTR_BUF_SIZE];
    decimals = CLAMP(decimals, 0, MAX_DECIMALS);
    while (decimals > 0 && fabs(value) * powers[decimals] >= MAX_EXACT)
        decimals--;
    if (!(fabs(value) < MAX_EXACT)) {
        g_string_append(text, g_ascii_formatd(buffer, sizeof buffer, "%.0e", value));
        return;
    }

    guint64 digits = llround(fabs(value) * powers[decimals]);
    if (value < 0 && digits > 0)
        g_string_append_c(text, '-');
    for (; decimals > 0 && digits % 10 == 0; decimals--)
        digits /= 10;
    char *end = buffer + sizeof buffer, *start = write_digits(end, digits, decimals + 1);
    g_string_append_len(text, start, end - start - decimals);
    if (decimals > 0)
        g_string_append_len(g_string_append(text, mark), end - decimals, decimals);
}

void pl_append_decimal(GString *text, double value, int decimals) {
    append_fixed(text, value, decimals, ".");
}

void pl_append_number(GString *text, double value, int decimals, const PlUnits *units) {
    append_fixed(text, value, decimals, decimal_mark(units));
}

void pl_append_length(GString *text, double length, const PlUnits *units) {
    pl_append_number(text, length / pl_units_size(units), units->decimals, units);
}

void pl_append_angle(GString *text, double angle, const PlUnits *units) {
    pl_append_number(text, angle, MIN(units->decimals, MAX_ANGLE_DECIMALS), units);
}

static char *finish_with_unit(GString *text, const char *symbol, const char *power) {
    g_string_append_printf(text, " %s%s", symbol, power);
    return g_string_free(text, FALSE);
}

static GString *significant(double value, const PlUnits *units) {
    GString *text = g_string_new(NULL);
    int whole_digits = isnormal(value) ? (int)floor(log10(fabs(value))) + 1 : 0;
    pl_append_number(text, value, SIGNIFICANT_DIGITS - whole_digits, units);
    return text;
}

char *pl_format_length(double length, const PlUnits *units) {
    GString *text = g_string_new(NULL);
    pl_append_length(text, length, units);
    return finish_with_unit(text, pl_units_symbol(units), "");
}

char *pl_format_size(PlVec3 size, const PlUnits *units) {
    GString *text = g_string_new(NULL);
    pl_append_length(text, size.x, units);
    pl_append_length(g_string_append(text, " × "), size.y, units);
    pl_append_length(g_string_append(text, " × "), size.z, units);
    return finish_with_unit(text, pl_units_symbol(units), "");
}

char *pl_format_angle(double angle, const PlUnits *units) {
    GString *text = g_string_new(NULL);
    pl_append_angle(text, angle, units);
    return g_string_free(g_string_append(text, "°"), FALSE);
}

char *pl_format_area(double area, const PlUnits *units) {
    return finish_with_unit(significant(area / pow(pl_units_size(units), 2), units), pl_units_symbol(units),
                            "²");
}

char *pl_format_volume(double volume, const PlUnits *units) {
    return finish_with_unit(significant(volume / pow(pl_units_size(units), 3), units), pl_units_symbol(units),
                            "³");
}

char *pl_format_mass(double grams, const PlUnits *units) {
    if (units->length == PL_UNIT_INCH)
        return finish_with_unit(significant(grams / PL_GRAMS_PER_POUND, units), "lb", "");
    bool heavy = grams >= 1000;
    return finish_with_unit(significant(heavy ? grams / 1000 : grams, units), heavy ? "kg" : "g", "");
}

char *pl_format_point(PlVec3 point, const PlUnits *units) {
    GString *text = g_string_new(NULL);
    pl_append_length(text, point.x, units);
    pl_append_length(g_string_append(text, pl_units_separator(units)), point.y, units);
    pl_append_length(g_string_append(text, pl_units_separator(units)), point.z, units);
    return finish_with_unit(text, pl_units_symbol(units), "");
}
