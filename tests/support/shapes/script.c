#include "tests/support/shapes/script.h"

#include "tests/support/test.h"

PlScript *pl_script_new(void) {
    PlScript *script = g_new0(PlScript, 1);
    script->text = g_string_new(NULL);
    script->names = g_string_chunk_new(4096);
    pl_script_add(script, "APPLICATION_CONTEXT('')");
    pl_script_add(script, "PRODUCT_DEFINITION_CONTEXT('',#1,'')");
    script->millimetre = pl_script_add(script, "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))");
    script->radian = pl_script_add(script, "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))");
    pl_script_set_units(script, "#3,#4");
    script->origin = pl_script_axes(script, pl_vec(0, 0, 0));
    return script;
}

void pl_script_free(PlScript *script) {
    g_string_free(script->text, TRUE);
    g_string_chunk_free(script->names);
    g_free(script);
}

const char *pl_script_add(PlScript *script, const char *format, ...) {
    char name[16];
    g_snprintf(name, sizeof name, "#%d", ++script->count);
    g_string_append_c(g_string_append(script->text, name), '=');
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(script->text, format, arguments);
    va_end(arguments);
    g_string_append(script->text, ";\n");
    return g_string_chunk_insert(script->names, name);
}

const char *pl_script_point(PlScript *script, PlVec3 point) {
    return pl_script_add(script, "CARTESIAN_POINT('',(%.12f,%.12f,%.12f))", point.x, point.y, point.z);
}

const char *pl_script_direction(PlScript *script, PlVec3 direction) {
    return pl_script_add(script, "DIRECTION('',(%f,%f,%f))", direction.x, direction.y, direction.z);
}

const char *pl_script_axes(PlScript *script, PlVec3 origin) {
    return pl_script_add(script, "AXIS2_PLACEMENT_3D('',%s,$,$)", pl_script_point(script, origin));
}

void pl_script_set_units(PlScript *script, const char *units) {
    script->context = pl_script_add(script,
                                    "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((%s))"
                                    "REPRESENTATION_CONTEXT('',''))",
                                    units);
}

/* Returns the loop. */
static const char *add_rim(PlScript *script, const char *curve, double radius, double z) {
    if (!curve)
        curve = pl_script_add(script, "CIRCLE('',%s,%.12f)", pl_script_axes(script, pl_vec(0, 0, z)), radius);
    const char *vertex =
        pl_script_add(script, "VERTEX_POINT('',%s)", pl_script_point(script, pl_vec(radius, 0, z)));
    const char *edge = pl_script_add(script, "EDGE_CURVE('',%s,%s,%s,.T.)", vertex, vertex, curve);
    return pl_script_add(script, "EDGE_LOOP('',(%s))",
                         pl_script_add(script, "ORIENTED_EDGE('',*,*,%s,.T.)", edge));
}

static const char *add_bound(PlScript *script, const char *loop, bool forward) {
    return pl_script_add(script, "FACE_BOUND('',%s,.%c.)", loop, forward ? 'T' : 'F');
}

static const char *add_end(PlScript *script, const char *loop, double z, bool up) {
    const char *plane = pl_script_add(script, "PLANE('',%s)", pl_script_axes(script, pl_vec(0, 0, z)));
    return pl_script_add(script, "ADVANCED_FACE('',(%s),%s,.%c.)", add_bound(script, loop, up), plane,
                         up ? 'T' : 'F');
}

const char *pl_script_pin(PlScript *script, PlPin pin) {
    const char *low = add_rim(script, pin.low_rim, pin.radius, pin.low);
    const char *high =
        add_rim(script, pin.high_rim, pin.high_radius ? pin.high_radius : pin.radius, pin.high);
    const char *surface =
        pin.side ? pin.side
                 : pl_script_add(script, "CYLINDRICAL_SURFACE('',%s,%.12f)", script->origin, pin.radius);
    const char *low_bound = add_bound(script, low, true), *high_bound = add_bound(script, high, false);
    const char *side = pl_script_add(script, "ADVANCED_FACE('',(%s,%s),%s,.%c.)", low_bound, high_bound,
                                     surface, pin.side_reversed ? 'F' : 'T');
    const char *bottom = add_end(script, low, pin.low, false), *top = add_end(script, high, pin.high, true);
    return pl_script_add(script, "CLOSED_SHELL('',(%s,%s,%s))", side, bottom, top);
}

const char *pl_script_solid(PlScript *script, const char *name, const char *shell) {
    return pl_script_add(script, "MANIFOLD_SOLID_BREP('%s',%s)", name, shell);
}

const char *pl_script_shape(PlScript *script, const char *items) {
    return pl_script_add(script, "SHAPE_REPRESENTATION('',(%s%s%s),%s)", script->origin, *items ? "," : "",
                         items, script->context);
}

PlScriptProduct pl_script_product(PlScript *script, const char *name, const char *items) {
    const char *version = pl_script_add(script, "PRODUCT_DEFINITION_FORMATION('','',%s)",
                                        pl_script_add(script, "PRODUCT('','%s','',())", name));
    PlScriptProduct product = {pl_script_add(script, "PRODUCT_DEFINITION('','',%s,#2)", version)};
    product.shape = pl_script_shape(script, items);
    pl_script_add(script, "SHAPE_DEFINITION_REPRESENTATION(%s,%s)",
                  pl_script_add(script, "PRODUCT_DEFINITION_SHAPE('','',%s)", product.definition),
                  product.shape);
    return product;
}

const char *pl_script_shift(PlScript *script, PlVec3 to) {
    return pl_script_add(script, "ITEM_DEFINED_TRANSFORMATION('','',%s,%s)", script->origin,
                         pl_script_axes(script, to));
}

const char *pl_script_use(PlScript *script, PlScriptProduct parent, PlScriptProduct child,
                          const char *motion) {
    const char *usage = pl_script_add(script, "NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',%s,%s,$)",
                                      parent.definition, child.definition);
    const char *relationship =
        pl_script_add(script,
                      "(REPRESENTATION_RELATIONSHIP('','',%s,%s)REPRESENTATION_RELATIONSHIP_WITH_"
                      "TRANSFORMATION(%s)SHAPE_REPRESENTATION_RELATIONSHIP())",
                      child.shape, parent.shape, motion);
    pl_script_add(script, "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(%s,%s)", relationship,
                  pl_script_add(script, "PRODUCT_DEFINITION_SHAPE('','',%s)", usage));
    return relationship;
}

const char *pl_script_colour(PlScript *script, double red, double green, double blue) {
    static const char *const wrappers[][2] = {{"FILL_AREA_STYLE_COLOUR('',", ")"},
                                              {"FILL_AREA_STYLE('',(", "))"},
                                              {"SURFACE_STYLE_FILL_AREA(", ")"},
                                              {"SURFACE_SIDE_STYLE('',(", "))"},
                                              {"SURFACE_STYLE_USAGE(.BOTH.,", ")"}};
    const char *name = pl_script_add(script, "COLOUR_RGB('',%f,%f,%f)", red, green, blue);
    for (gsize i = 0; i < G_N_ELEMENTS(wrappers); i++)
        name = pl_script_add(script, "%s%s%s", wrappers[i][0], name, wrappers[i][1]);
    return name;
}

char *pl_script_finish(const PlScript *script) {
    return g_strconcat("ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\nDATA;\n",
                       script->text->str, "ENDSEC;\nEND-ISO-10303-21;\n", NULL);
}

const char *pl_script_save(const PlScript *script, const char *name) {
    g_autofree char *text = pl_script_finish(script), *folder = g_path_get_dirname(pl_test_scratch(name));
    g_mkdir_with_parents(folder, 0700);
    if (!g_file_set_contents_full(pl_test_scratch(name), text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL))
        g_error("%s cannot be written", name);
    return pl_test_scratch(name);
}
