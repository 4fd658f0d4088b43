#include "tests/import/files.h"
#include "tests/support/shapes/shapes.h"

#include <unistd.h>

PL_TEST(an_assembly_keeps_its_instances_names_and_colours) {
    g_autoptr(PlShape) base = pl_shape_box(pl_vec(0, 0, 0), pl_vec(50, 20, 5));
    g_autoptr(PlShape) pin = pl_shape_cylinder(pl_vec(0, 0, 0), pl_vec(0, 0, 10), 2);
    PlShapeUse uses[] = {{base, "base", .colour = 0x3366ccff},
                         {pin, "pin", pl_transform_turn(pl_vec(0, 0, 1), 0, pl_vec(10, 10, 5))},
                         {pin, "pin", pl_transform_turn(pl_vec(0, 1, 0), PL_PI / 2, pl_vec(50, 10, 2))}};
    pl_shape_write_assembly(uses, 3, pl_test_scratch("jig.step"), "jig", PL_SHAPE_INCH);

    g_autoptr(PlModel) model = pl_import_file(pl_test_scratch("jig.step"), NULL, NULL, NULL);
    PL_REQUIRE(model && model->parts->len == 2 && model->occurrences->len == 4);
    PL_ASSERT_TEXT(pl_model_occurrence(model, 0)->name, "jig");
    PL_ASSERT_TEXT(pl_model_part(model, 1)->name, "pin");
    PL_ASSERT_INT(pl_model_count_instances(model, 1), 2);
    PL_ASSERT_INT(pl_model_part(model, 0)->faces[0].colour, 0x3366ccff);
    PL_ASSERT_INT(pl_model_occurrence(model, 3)->parent, 0);
    PL_ASSERT_VEC(pl_model_box(model).max, pl_vec(60, 20, 15), 1e-6);
}

PL_TEST(bodies_of_one_product_are_told_apart) {
    PlShape *pair = pl_shape_group(
        PL_SHAPES(pl_shape_box(pl_vec(0, 0, 0), pl_vec(1, 1, 1)), pl_shape_sphere(pl_vec(5, 0, 0), 1)));
    g_autoptr(PlModel) model = pl_import_file(pl_shape_save(pair, "pair.step"), NULL, NULL, NULL);
    PL_REQUIRE(model && model->parts->len == 2);
    PL_ASSERT(strcmp(pl_model_part(model, 0)->name, pl_model_part(model, 1)->name) != 0);
}

/* An assembly whose one component, 100 along x, is in the file that `reference` names. */
static const char *assembly_of(const char *name, const char *reference) {
    g_autofree char *text = g_strdup_printf(
        "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');"
        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));ENDSEC;DATA;"
        "#1=APPLICATION_CONTEXT('');#2=PRODUCT_CONTEXT('',#1,'');#3=PRODUCT_DEFINITION_CONTEXT('',#1,'');"
        "#4=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));"
        "#5=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#4))REPRESENTATION_CONTEXT('','"
        "'));"
        "#6=CARTESIAN_POINT('',(0.,0.,0.));#7=CARTESIAN_POINT('',(100.,0.,0.));"
        "#8=AXIS2_PLACEMENT_3D('',#6,$,$);#9=AXIS2_PLACEMENT_3D('',#7,$,$);"
        "#10=PRODUCT('top','top','',(#2));#11=PRODUCT_DEFINITION_FORMATION('','',#10);"
        "#12=PRODUCT_DEFINITION('','',#11,#3);#13=PRODUCT_DEFINITION_SHAPE('','',#12);"
        "#14=SHAPE_REPRESENTATION('',(#9),#5);#15=SHAPE_DEFINITION_REPRESENTATION(#13,#14);"
        "#20=PRODUCT('leaf','leaf','',(#2));#21=PRODUCT_DEFINITION_FORMATION('','',#20);"
        "#22=PRODUCT_DEFINITION('','',#21,#3);#23=PRODUCT_DEFINITION_SHAPE('','',#22);"
        "#24=SHAPE_REPRESENTATION('',(#8),#5);#25=SHAPE_DEFINITION_REPRESENTATION(#23,#24);"
        "#30=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#12,#22,$);#31=PRODUCT_DEFINITION_SHAPE('','',#30);"
        "#32=ITEM_DEFINED_TRANSFORMATION('','',#8,#9);"
        "#33=(REPRESENTATION_RELATIONSHIP('','',#24,#14)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#32)"
        "SHAPE_REPRESENTATION_RELATIONSHIP());#34=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#33,#31);"
        "#40=DOCUMENT_TYPE('');#41=DOCUMENT_FILE('%s','','',#40,'',$);#42=APPLIED_DOCUMENT_REFERENCE(#41,'',("
        "#22));"
        "ENDSEC;END-ISO-10303-21;",
        reference);
    return pl_test_write(name, text, -1);
}

PL_TEST(an_assembly_is_gathered_from_its_folder_tree) {
    g_autoptr(GString) brick = pl_test_brick();
    pl_test_write("job/parts/Brick.step", brick->str, -1);
    assembly_of("job/parts/unit.step", "C:\\\\work\\\\BRICK.STEP");
    g_autoptr(PlModel) model =
        pl_import_file(assembly_of("job/top.step", "parts\\\\unit.step"), NULL, NULL, NULL);
    PL_REQUIRE(model && model->parts->len == 1);
    PL_ASSERT_INT(model->warnings->len, 0);
    PL_ASSERT_INT(model->occurrences->len, 3);
    PL_ASSERT_VEC(pl_model_box(model).min, pl_vec(200, 0, 0), 1e-9);
}

PL_TEST(references_never_leave_the_folder_tree) {
    g_autoptr(GString) brick = pl_test_brick();
    const char *outside = pl_test_write("outside.step", brick->str, -1);
    PL_ASSERT_REFUSED(assembly_of("fenced/up.step", "../outside.step"), "not in the assembly’s folder");
    PL_ASSERT_REFUSED(assembly_of("fenced/absolute.step", outside), "not in the assembly’s folder");
    PL_REQUIRE(symlink(outside, pl_test_scratch("fenced/link.step")) == 0);
    PL_ASSERT_REFUSED(assembly_of("fenced/linked.step", "link.step"), "not in the assembly’s folder");
    PL_ASSERT_REFUSED(assembly_of("fenced/self.step", "self.step"), "in a circle");
}
