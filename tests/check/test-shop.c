/* Materials, and the bill of them. */
#include "core/feature/likeness.h"
#include "core/shop/bom.h"
#include "core/shop/standards.h"
#include "tests/check/findings.h"
#include "tests/support/shapes/script.h"

static const PlUnits mm = {PL_UNIT_MM, 3};

static void assert_material(const PlShop *shop, const PlDocument *document, const char *text,
                            double density) {
    PlMaking making = pl_shop_making(shop, document, 0);
    g_autofree char *said = pl_making_material_text(&making, &mm);
    PL_ASSERT_TEXT(said, text);
    PL_ASSERT_NEAR(making.density, density, 1e-9);
}

static void add_property(PlScript *s, PlScriptProduct product, const char *title, const char *item) {
    const char *property =
        pl_script_add(s, "PROPERTY_DEFINITION('material property','',%s)", product.definition);
    pl_script_add(s, "PROPERTY_DEFINITION_REPRESENTATION(%s,%s)", property,
                  pl_script_add(s, "REPRESENTATION('%s',(%s),%s)", title, item, s->context));
}

static PlDocument *open_pin(const char *material, const char *density) {
    g_autoptr(PlScript) s = pl_script_new();
    PlScriptProduct pin =
        pl_script_product(s, "pin", pl_script_solid(s, "", pl_script_pin(s, (PlPin){5, 0, 8})));
    add_property(s, pin, "material name",
                 pl_script_add(s, "DESCRIPTIVE_REPRESENTATION_ITEM('%s','')", material));
    if (density)
        add_property(
            s, pin, "density",
            pl_script_add(s, "MEASURE_REPRESENTATION_ITEM('density measure',POSITIVE_RATIO_MEASURE(%s),$)",
                          density));
    return pl_test_open(pl_script_save(s, "pin.step"), NULL);
}

PL_TEST(the_file_gives_the_material_in_any_unit_unless_it_is_a_placeholder) {
    static const struct {
        const char *name, *density, *text;
        double expected;
    } cases[] = {{"Plastic", "1290.", "Plastic (from the file)", 1.29},
                 {"Ocel", "7.8", "Ocel (from the file)", 7.8},
                 {"Ti", "4.5E-9", "Ti (from the file)", 4.5},
                 {"Aluminum", NULL, "Aluminium (from the file)", 2.7},
                 {"Generic", "1.", "Steel (assumed)", 7.85},
                 {"1.4301", NULL, "1.4301 (7.85 g/cm³ assumed)", 7.85}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(PlDocument) document = open_pin(cases[i].name, cases[i].density);
        assert_material(NULL, document, cases[i].text, cases[i].expected);
    }
}

PL_TEST(a_choice_for_the_part_goes_before_one_for_all_and_that_before_the_file) {
    g_autoptr(PlDocument) document = open_pin("Plastic", "1290.");
    g_autoptr(PlShop) shop = pl_shop_new(pl_rules_parse("[material plastic]\ndensity = 1.1", "", NULL));
    assert_material(shop, document, "Plastic (from the file)", 1.1);
    pl_shop_choose(shop, NULL)->material = g_strdup("brass");
    assert_material(shop, document, "Brass", 8.5);
    pl_shop_choose(shop, "pin")->material = g_strdup("ABS");
    assert_material(shop, document, "ABS", 1.05);
}

/* The outside lengths add up to 30 + 60 + 20, and each bend takes off the deduction of its own radius. */
PL_TEST(each_bend_takes_the_deduction_of_its_thickness_and_radius) {
    PlShape *profile = pl_shape_line_to(pl_shape_start(pl_vec(0, 0, 30)), pl_vec(0, 0, 3));
    profile = pl_shape_arc_to(profile, pl_vec(3 - 3 * G_SQRT2 / 2, 0, 3 - 3 * G_SQRT2 / 2), pl_vec(3, 0, 0));
    profile = pl_shape_arc_to(pl_shape_line_to(profile, pl_vec(54, 0, 0)),
                              pl_vec(54 + 3 * G_SQRT2, 0, 6 - 3 * G_SQRT2), pl_vec(60, 0, 6));
    g_autoptr(PlDocument) document = pl_test_open(
        pl_shape_save(sheet_strip(pl_shape_line_to(profile, pl_vec(60, 0, 20)), 40), "channel.step"), NULL);
    g_autoptr(PlShop) shop =
        pl_shop_new(pl_rules_parse("[material steel]\nbend = 1.5 mm, 1.6 mm, K 0.3\nbend = 1.5 mm, 4.5 mm, "
                                   "3.8 mm\nbend = 2 mm, 1.5 mm, 3.5 mm",
                                   "", NULL));
    pl_shop_choose(shop, NULL)->material = g_strdup("Steel");
    PlMaking making = pl_shop_making(shop, document, 0);
    g_autoptr(PlFlat) flat = pl_making_flatten(&making, pl_document_reading(document, 0), NULL);
    PL_REQUIRE(flat);
    PL_ASSERT_NEAR(flat->size.x, 110 - (6 - (1.5 + 0.3 * T) * PL_PI / 2) - 3.8, 1e-3);
    PL_ASSERT_INT(flat->warnings->len, 0);

    pl_shop_choose(shop, NULL)->k_factor = 0.5;
    PL_ASSERT(!pl_shop_making(shop, document, 0).test_bends);
}

PL_TEST(equal_solids_count_together_but_not_a_mirror_image_or_another_material) {
    g_autoptr(PlShape) left =
        pl_shape_cut(sheet_angle(40), pl_shape_cylinder(pl_vec(20, 10, -1), pl_vec(0, 0, 5), 3));
    g_autoptr(PlShape) turned = pl_shape_turn(pl_shape_copy(left), pl_vec(0, 0, 90), pl_vec(1, 2, 3), 50);
    g_autoptr(PlShape) brass = pl_shape_move(pl_shape_copy(left), pl_vec(0, 200, 0));
    g_autoptr(PlShape) right = pl_shape_mirror(pl_shape_copy(left), pl_vec(0, -9, 0), pl_vec(0, 1, 0));
    const char *path = pl_test_scratch("kit.step");
    pl_shape_write_assembly(PL_LIST(PlShapeUse, {left, "left"}, {left, "left"}, {right, "right"},
                                    {turned, "copy"}, {brass, "brass"}),
                            path, "kit", PL_SHAPE_MM);
    g_autoptr(PlDocument) document = pl_test_open(path, NULL);
    g_autoptr(PlShop) shop = pl_shop_new(NULL);
    pl_shop_choose(shop, "brass")->material = g_strdup("brass");
    g_autoptr(GArray) bom = pl_bom_new(document, shop);
    PL_REQUIRE(bom->len == 3);
    g_autofree char *names = pl_bom_item_names(document, pl_bom_item(bom, 0));
    PL_ASSERT_TEXT(names, "left, copy");
    PL_ASSERT_INT(pl_bom_item(bom, 0)->quantity, 3);
}

PL_TEST(sizes_that_round_apart_are_still_alike) {
    static const double diameters[] = {11.11249, 11.11251, 11.13};
    PlShape *plate = sheet_plate(90, 40);
    for (int i = 0; i < 3; i++)
        plate = pl_shape_cut(
            plate, pl_shape_cylinder(pl_vec(15 + 25 * i, 20, -1), pl_vec(0, 0, 5), diameters[i] / 2));
    g_autoptr(PlReading) reading = sheet_read(plate);
    g_autoptr(PlLikeness) likeness = pl_likeness_new(reading);
    int firsts = 0;
    PL_EACH_FEATURE(id, reading)
        firsts += pl_reading_feature(reading, id)->type == PL_FEATURE_HOLE &&
                  pl_likeness_first(likeness, pl_reading_feature(reading, id))->id == id;
    PL_ASSERT_INT(firsts, 2);
}

PL_TEST(drills_and_gauges_are_named_where_they_match) {
    static const struct {
        double inches;
        const char *name;
    } drills[] = {{0.201, "#7"}, {0.257, "F"},     {0.2656, "17/64"},
                  {0.25, "1/4"}, {1.125, "1 1/8"}, {0.04, "#60"}};
    for (gsize i = 0; i < G_N_ELEMENTS(drills); i++) {
        g_autofree char *name = pl_drill_name(drills[i].inches * PL_INCH);
        PL_ASSERT_TEXT(name, drills[i].name);
    }
    PL_ASSERT(!pl_drill_name(5));
    PL_ASSERT_INT(pl_gauge_number(PL_GAUGES_STEEL, 0.06 * PL_INCH), 16);
    PL_ASSERT_INT(pl_gauge_number(PL_GAUGES_STAINLESS, 0.05 * PL_INCH), 18);
    PL_ASSERT_INT(pl_gauge_number(PL_GAUGES_NONFERROUS, 0.0808 * PL_INCH), 12);
    PL_ASSERT_INT(pl_gauge_number(PL_GAUGES_STEEL, 2) + pl_gauge_number(PL_GAUGES_NONE, 0.0598 * PL_INCH), 0);
}
