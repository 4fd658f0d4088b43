/* What a search of the feature tree finds. These need no window. */
#include "tests/support/expect.h"
#include "ui/tree/search.h"

static int count_found(const PlReading *reading, const char *text, PlLengthUnit length) {
    PlUnits units = pl_units_default(length);
    g_autoptr(PlSearch) search = pl_search_new(text, &units);
    int count = 0;
    PL_EACH_FEATURE(id, reading)
        count += !search || pl_search_matches(search, pl_reading_feature(reading, id));
    return count;
}

PL_TEST(search_terms) {
    static const struct {
        const char *text;
        int count;
    } cases[] = {
        {"", 12},          {"  ", 12},       {"hole", 5},       {"HO", 5},        {"hole 4", 3},
        {"4 hole", 3},     {"hole ⌀4", 3},   {"hole 4,0", 3},   {"hole 4 mm", 3}, {"4", 3},
        {"hole 40", 0},    {"R5", 6},        {"corner r5", 4},  {"hole >4", 2},   {"hole < 5", 3},
        {"hole >3 <6", 5}, {"flange 90", 2}, {"stiffening", 1}, {"through", 5},   {"pocket", 0},
        {"(.*[", 12},
    };
    g_autoptr(PlReading) reading = pl_test_read("sheet/bracket.step");
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        int count = count_found(reading, cases[i].text, PL_UNIT_MM);
        PL_CHECK(count == cases[i].count, "“%s” finds %d, not %d", cases[i].text, count, cases[i].count);
    }
    PL_ASSERT_INT(count_found(reading, "hole .1575", PL_UNIT_INCH), 3);
}
