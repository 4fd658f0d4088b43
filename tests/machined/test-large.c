#include "core/recognize/recognize.h"
#include "tests/machined/large.h"

static PlReading *read_soup(PlSoup *soup) {
    g_autoptr(PlModel) model = pl_mesh_build_model(soup, "large", NULL, NULL, NULL);
    return pl_recognize(pl_model_part(model, 0), NULL);
}

PL_TEST(every_slot_of_a_grid_is_found) {
    g_autoptr(PlReading) reading = read_soup(soup_crossing_slots(12));
    PL_ASSERT_FEATURES(reading, 12, "slot width=4 depth=8 length=178");
    PL_ASSERT_FEATURES(reading, 12, "slot width=4 depth=3 length=178");
    PL_ASSERT_FEATURES(reading, 24, "slot");
}

PL_TEST(a_tangle_of_faces_has_no_features) {
    g_autoptr(PlReading) reading = read_soup(soup_tangle(40));
    PL_ASSERT_INT(reading->kind, PL_KIND_MACHINED);
    PL_ASSERT_INT((int)reading->features->len, 0);
}
