#include "tests/support/shapes/panel.h"

#include "tests/support/test.h"

#include <stdlib.h>

#define PITCH 10.0
#define THICKNESS 1.5

typedef struct {
    GString *text;
    int last;
    const PlTransform *pose;
} Writer;

G_GNUC_PRINTF(2, 3) static int entity(Writer *writer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_string_append_printf(writer->text, "#%d=", ++writer->last);
    g_string_append_vprintf(writer->text, format, arguments);
    g_string_append(writer->text, ";\n");
    va_end(arguments);
    return writer->last;
}

static int point(Writer *writer, PlVec3 at) {
    at = pl_transform_point(writer->pose, at);
    return entity(writer, "CARTESIAN_POINT('',(%.9f,%.9f,%.9f))", at.x, at.y, at.z);
}

static int direction(Writer *writer, PlVec3 way) {
    way = pl_transform_direction(writer->pose, pl_vec_unit(way));
    return entity(writer, "DIRECTION('',(%.12f,%.12f,%.12f))", way.x, way.y, way.z);
}

static int frame(Writer *writer, PlVec3 origin, PlVec3 z, PlVec3 x) {
    int at = point(writer, origin), axis = direction(writer, z);
    return entity(writer, "AXIS2_PLACEMENT_3D('',#%d,#%d,#%d)", at, axis, direction(writer, x));
}

static int vertex(Writer *writer, PlVec3 at) {
    return entity(writer, "VERTEX_POINT('',#%d)", point(writer, at));
}

/* An edge's number is negative where the loop runs against it. */
static void append_bound(Writer *writer, const int *edges, int count, GString *bounds) {
    g_autoptr(GString) uses = g_string_new(NULL);
    for (int i = 0; i < count; i++)
        g_string_append_printf(
            uses, "%s#%d", i ? "," : "",
            entity(writer, "ORIENTED_EDGE('',*,*,#%d,.%c.)", ABS(edges[i]), edges[i] > 0 ? 'T' : 'F'));
    int loop = entity(writer, "EDGE_LOOP('',(%s))", uses->str);
    g_string_append_printf(bounds, "%s#%d", bounds->len ? "," : "",
                           entity(writer, "FACE_BOUND('',#%d,.T.)", loop));
}

static void append_face(Writer *writer, const GString *bounds, int surface, bool outward, GString *faces) {
    g_string_append_printf(
        faces, "%s#%d", faces->len ? "," : "",
        entity(writer, "ADVANCED_FACE('',(%s),#%d,.%c.)", bounds->str, surface, outward ? 'T' : 'F'));
}

static int line_edge(Writer *writer, const PlVec3 *corners, const int *vertices, int from, int to) {
    int start = point(writer, corners[from]);
    int way = entity(writer, "VECTOR('',#%d,1.)", direction(writer, pl_vec_sub(corners[to], corners[from])));
    return entity(writer, "EDGE_CURVE('',#%d,#%d,#%d,.T.)", vertices[from], vertices[to],
                  entity(writer, "LINE('',#%d,#%d)", start, way));
}

/* `skins` gathers the bounds of the bottom and the top. */
static void write_outline(Writer *writer, const PlPanel *panel, GString *const skins[2], GString *faces) {
    PlVec3 corners[8];
    int vertices[8], rims[8], posts[4];
    for (int i = 0; i < 8; i++) {
        corners[i] = pl_vec((i + 1) % 4 < 2 ? -12 : PITCH * panel->columns + 7,
                            i % 4 < 2 ? -9 : PITCH * panel->rows + 4, i < 4 ? 0 : THICKNESS);
        vertices[i] = vertex(writer, corners[i]);
    }
    for (int i = 0; i < 8; i++)
        rims[i] = line_edge(writer, corners, vertices, i, (i & 4) + (i + 1) % 4);
    for (int i = 0; i < 4; i++)
        posts[i] = line_edge(writer, corners, vertices, i, i + 4);
    append_bound(writer, (int[]){-rims[3], -rims[2], -rims[1], -rims[0]}, 4, skins[0]);
    append_bound(writer, rims + 4, 4, skins[1]);
    for (int i = 0; i < 4; i++) {
        g_autoptr(GString) bounds = g_string_new(NULL);
        append_bound(writer, (int[]){rims[i], posts[(i + 1) % 4], -rims[i + 4], -posts[i]}, 4, bounds);
        PlVec3 along = pl_vec_sub(corners[(i + 1) % 4], corners[i]);
        int place = frame(writer, corners[i], pl_vec_cross(along, pl_vec(0, 0, 1)), along);
        append_face(writer, bounds, entity(writer, "PLANE('',#%d)", place), true, faces);
    }
}

static void write_hole(Writer *writer, PlVec3 centre, double radius, GString *const skins[2],
                       GString *faces) {
    g_autoptr(GString) bounds = g_string_new(NULL);
    int place = 0;
    for (int top = 0; top < 2; top++) {
        centre.z = top * THICKNESS;
        place = frame(writer, centre, pl_vec(0, 0, 1), pl_vec(1, 0, 0));
        int start = vertex(writer, pl_vec_add(centre, pl_vec(radius, 0, 0)));
        int edge = entity(writer, "EDGE_CURVE('',#%d,#%d,#%d,.T.)", start, start,
                          entity(writer, "CIRCLE('',#%d,%.6f)", place, radius));
        append_bound(writer, (int[]){top ? -edge : edge}, 1, skins[top]);
        append_bound(writer, (int[]){top ? edge : -edge}, 1, bounds);
    }
    append_face(writer, bounds, entity(writer, "CYLINDRICAL_SURFACE('',#%d,%.6f)", place, radius), false,
                faces);
}

static void write_product(Writer *writer, int solid) {
    int unit = entity(writer, "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))");
    int context = entity(writer,
                         "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#%d))"
                         "REPRESENTATION_CONTEXT('',''))",
                         unit);
    int shape = entity(writer, "ADVANCED_BREP_SHAPE_REPRESENTATION('',(#%d),#%d)", solid, context);
    int application = entity(writer, "APPLICATION_CONTEXT('')");
    int last = entity(writer, "PRODUCT_CONTEXT('',#%d,'mechanical')", application);
    last = entity(writer, "PRODUCT('panel','panel','',(#%d))", last);
    last = entity(writer, "PRODUCT_DEFINITION_FORMATION('','',#%d)", last);
    last = entity(writer, "PRODUCT_DEFINITION('design','',#%d,#%d)", last,
                  entity(writer, "PRODUCT_DEFINITION_CONTEXT('part definition',#%d,'design')", application));
    last = entity(writer, "PRODUCT_DEFINITION_SHAPE('','',#%d)", last);
    entity(writer, "SHAPE_DEFINITION_REPRESENTATION(#%d,#%d)", last, shape);
}

const char *pl_panel_save(const PlPanel *panel, const char *name) {
    g_autoptr(GString) text = g_string_new("ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
                                           "FILE_NAME('','',(''),(''),'','','');\n"
                                           "FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\nDATA;\n");
    g_autoptr(GString) bottom = g_string_new(NULL);
    g_autoptr(GString) top = g_string_new(NULL);
    g_autoptr(GString) faces = g_string_new(NULL);
    GString *const skins[2] = {bottom, top};
    Writer writer = {text, 0, &panel->pose};
    write_outline(&writer, panel, skins, faces);
    for (int hole = 0; hole < panel->columns * panel->rows; hole++) {
        div_t place = div(hole, panel->columns);
        if (hole != panel->missing)
            write_hole(&writer, pl_vec(PITCH * place.rem, PITCH * place.quot, 0), panel->diameter / 2, skins,
                       faces);
    }
    for (int i = 0; i < 2; i++) {
        int place = frame(&writer, pl_vec(0, 0, i * THICKNESS), pl_vec(0, 0, 2 * i - 1), pl_vec(1, 0, 0));
        append_face(&writer, skins[i], entity(&writer, "PLANE('',#%d)", place), true, faces);
    }
    write_product(&writer, entity(&writer, "MANIFOLD_SOLID_BREP('',#%d)",
                                  entity(&writer, "CLOSED_SHELL('',(%s))", faces->str)));
    g_string_append(text, "ENDSEC;\nEND-ISO-10303-21;\n");
    g_file_set_contents(pl_test_scratch(name), text->str, (gssize)text->len, NULL);
    return pl_test_scratch(name);
}
