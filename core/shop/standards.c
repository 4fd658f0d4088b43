#include "core/shop/standards.h"

/* Inches. Tables give four decimals, and drawings often three. */
#define DRILL_MATCH 0.00025
#define GAUGE_MATCH 0.0006

/* Fractional drills go in 64ths up to this many inches. */
#define LARGEST_FRACTION 1.5

#define FIRST_GAUGE 7

/* In ten-thousandths of an inch: numbers 1 to 60, and the letters. */
static const short numbers[] = {2280, 2210, 2130, 2090, 2055, 2040, 2010, 1990, 1960, 1935, 1910, 1890,
                                1850, 1820, 1800, 1770, 1730, 1695, 1660, 1610, 1590, 1570, 1540, 1520,
                                1495, 1470, 1440, 1405, 1360, 1285, 1200, 1160, 1130, 1110, 1100, 1065,
                                1040, 1015, 995,  980,  960,  935,  890,  860,  820,  810,  785,  760,
                                730,  700,  670,  635,  595,  550,  520,  465,  430,  420,  410,  400};
static const short letters[] = {2340, 2380, 2420, 2460, 2500, 2570, 2610, 2660, 2720, 2770, 2810, 2900, 2950,
                                3020, 3160, 3230, 3320, 3390, 3480, 3580, 3680, 3770, 3860, 3970, 4040, 4130};

/* Likewise, gauges 7 to 28: the manufacturers' standard, the US standard, and Brown and Sharpe's. */
static const short thicknesses[][22] = {
    [PL_GAUGES_STEEL] = {1793, 1644, 1495, 1345, 1196, 1046, 897, 747, 673, 598, 538,
                         478,  418,  359,  329,  299,  269,  239, 209, 179, 164, 149},
    [PL_GAUGES_STAINLESS] = {1875, 1719, 1563, 1406, 1250, 1094, 938, 781, 703, 625, 563,
                             500,  438,  375,  344,  313,  281,  250, 219, 188, 172, 156},
    [PL_GAUGES_NONFERROUS] = {1443, 1285, 1144, 1019, 907, 808, 720, 641, 571, 508, 453,
                              403,  359,  320,  285,  253, 226, 201, 179, 159, 142, 126},
};

/* The index of a size, or -1. */
static int find_size(const short *sizes, int count, double length, double match) {
    for (int i = 0; i < count; i++)
        if (sizes[i] > 0 && fabs(sizes[i] * 1e-4 - length / PL_INCH) <= match)
            return i;
    return -1;
}

static char *name_fraction(int sixty_fourths) {
    int whole = sixty_fourths / 64, over = sixty_fourths % 64, under = 64;
    for (; over > 0 && over % 2 == 0; over /= 2)
        under /= 2;
    return over == 0   ? NULL
           : whole > 0 ? g_strdup_printf("%d %d/%d", whole, over, under)
                       : g_strdup_printf("%d/%d", over, under);
}

char *pl_drill_name(double diameter) {
    double inches = diameter / PL_INCH, sixty_fourths = round(64 * inches);
    if (inches <= LARGEST_FRACTION && fabs(sixty_fourths / 64 - inches) <= DRILL_MATCH)
        return name_fraction((int)sixty_fourths);
    int number = find_size(numbers, G_N_ELEMENTS(numbers), diameter, DRILL_MATCH),
        letter = find_size(letters, G_N_ELEMENTS(letters), diameter, DRILL_MATCH);
    return number >= 0   ? g_strdup_printf("#%d", number + 1)
           : letter >= 0 ? g_strdup_printf("%c", 'A' + letter)
                         : NULL;
}

int pl_gauge_number(PlGauges gauges, double thickness) {
    int index = find_size(thicknesses[gauges], G_N_ELEMENTS(thicknesses[gauges]), thickness, GAUGE_MATCH);
    return index < 0 ? 0 : FIRST_GAUGE + index;
}
