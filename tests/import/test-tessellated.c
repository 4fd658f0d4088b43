#include "tests/import/files.h"

/* An AP242 box of 1 x 2 x 3 inches, in triangles alone, placed twice by an assembly. */
static const char *tessellated_box(const char *last_corner) {
    g_autofree char *text = g_strdup_printf(
        "ISO-10303-21;HEADER;ENDSEC;DATA;"
        "#1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));#2=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE("
        "25.4),#1);"
        "#3=(CONVERSION_BASED_UNIT('INCH',#2)LENGTH_UNIT()NAMED_UNIT(*));"
        "#4=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#3))REPRESENTATION_CONTEXT('','"
        "'));"
        "#5=COORDINATES_LIST('',8,((0.,0.,0.),(1.,0.,0.),(1.,2.,0.),(0.,2.,0.),(0.,0.,3.),(1.,0.,3.),(1.,2.,"
        "3.),(0.,2.,3.)));"
        "#6=COMPLEX_TRIANGULATED_FACE('',#5,8,(),$,(),((5,1,6,2,7,3,8,4,5,1)),((5,6,7,%s)));"
        "#7=TRIANGULATED_FACE('',#5,4,(),$,(4,3,2,1),((1,2,3),(1,3,4)));#8=TESSELLATED_SOLID('',(#6,#7),$);"
        "#9=TESSELLATED_SHAPE_REPRESENTATION('',(#8),#4);"
        "#10=PRODUCT('','bo\\X2\\00EE\\X0\\te','',());#11=PRODUCT_DEFINITION_FORMATION('','',#10);"
        "#12=PRODUCT_DEFINITION('','',#11,$);#13=PRODUCT_DEFINITION_SHAPE('','',#12);"
        "#14=SHAPE_DEFINITION_REPRESENTATION(#13,#9);#15=SHAPE_REPRESENTATION('',(#21,#23),#4);"
        "#20=CARTESIAN_POINT('',(0.,0.,0.));#21=AXIS2_PLACEMENT_3D('',#20,$,$);"
        "#22=CARTESIAN_POINT('',(9.,0.,0.));#23=AXIS2_PLACEMENT_3D('',#22,$,$);"
        "#24=ITEM_DEFINED_TRANSFORMATION('','',#21,#21);#25=ITEM_DEFINED_TRANSFORMATION('','',#21,#23);"
        "#26=(REPRESENTATION_RELATIONSHIP('','',#9,#15)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#24));"
        "#27=(REPRESENTATION_RELATIONSHIP('','',#9,#15)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#25));"
        "ENDSEC;END-ISO-10303-21;",
        last_corner);
    return pl_test_write("triangles.step", text, -1);
}

PL_TEST(ap242_triangles_are_read_as_a_mesh) {
    g_autoptr(PlModel) model = pl_import_file(tessellated_box("8"), NULL, NULL, NULL);
    PL_REQUIRE(model && model->parts->len == 1);
    const PlPart *part = pl_model_part(model, 0);
    PL_ASSERT(part->from_mesh && part->closed);
    PL_ASSERT_TEXT(part->name, "boîte");
    PL_ASSERT_INT(part->n_faces, 6);
    PL_ASSERT_INT(part->warnings->len, 0);
    PL_ASSERT_NEAR(part->volume, 6 * pow(25.4, 3), 0.01);
    PL_ASSERT_INT(pl_model_count_instances(model, 0), 2);
    PL_ASSERT_NEAR(pl_model_box(model).max.x, 254, 1e-6);
}

PL_TEST(ap242_triangles_must_use_listed_points) {
    PL_ASSERT_REFUSED(tessellated_box("9"), "does not exist");
}
