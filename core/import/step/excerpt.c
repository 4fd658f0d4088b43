/* Writes one body out again for the kernel, whose parser so meets only clean text, and only what it needs. */
#include "core/base/sets.h"
#include "core/import/step/body.h"
#include "core/import/step/geometry.h"

/* What the kernel works to, in millimetres, where the file claims nothing. */
#define USUAL_PRECISION 1e-4
/* The entities that make the body a product have the numbers up to this. */
#define N_FRAME_ENTITIES 18

typedef struct {
    const PlStepFile *file;
    GString *text;
    GPtrArray *queue;    /* of PlStepEntity, in the order of their new numbers; NULL for one that is added */
    GHashTable *numbers; /* from an entity to that number */
} Writer;

static void write_reference(Writer *writer, const PlStepEntity *entity) {
    if (!entity || entity->type == PL_STEP__REFERENCE) {
        g_string_append_c(writer->text, '$');
        return;
    }
    if (!g_hash_table_contains(writer->numbers, entity)) {
        g_ptr_array_add(writer->queue, (gpointer)entity);
        g_hash_table_insert(writer->numbers, (gpointer)entity,
                            GUINT_TO_POINTER(N_FRAME_ENTITIES + writer->queue->len));
    }
    char digits[16];
    g_snprintf(digits, sizeof digits, "#%u", GPOINTER_TO_UINT(g_hash_table_lookup(writer->numbers, entity)));
    g_string_append(writer->text, digits);
}

static void write_real(GString *text, double real) {
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append(text, g_ascii_formatd(digits, sizeof digits, "%.16E", real));
}

static void write_value(Writer *writer, const PlStepValue *value) {
    GString *text = writer->text;
    PlStepKind kind = pl_step_kind(value);
    if (kind == PL_STEP_REAL)
        write_real(text, value->real);
    else if (kind == PL_STEP_INTEGER)
        g_string_append_printf(text, "%d", (int)pl_step_number(value));
    else if (kind == PL_STEP_BOOLEAN)
        g_string_append(text, pl_step_is_false(value) ? ".F." : ".T.");
    else if (kind == PL_STEP_REFERENCE)
        write_reference(writer, pl_step_follow(writer->file, value));
    else if (kind == PL_STEP_WORD && g_ascii_isalpha(*pl_step_text(value)))
        g_string_append_printf(text, ".%s.", pl_step_text(value));
    else if (kind < PL_STEP_LIST)
        g_string_append(text, kind == PL_STEP_STRING ? "''" : kind == PL_STEP_DERIVED ? "*" : "$");
    if (kind < PL_STEP_LIST)
        return;

    const char *name = kind == PL_STEP_RECORD ? pl_step_record_name(value) : "";
    g_string_append(text, name + (*name == '_'));
    g_string_append_c(text, '(');
    PL_STEP_EACH(member, value) {
        if (member != pl_step_begin(value) && kind != PL_STEP_COMPLEX)
            g_string_append_c(text, ',');
        write_value(writer, member);
    }
    g_string_append_c(text, ')');
}

/* The kernel misreads a unit that is defined by way of another, so each is given as one factor. */
static void write_frame(GString *text, PlStepUnits units) {
    g_string_append(
        text, "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
              "FILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\nDATA;\n"
              "#1=APPLICATION_CONTEXT('');\n#2=PRODUCT('','','',());\n"
              "#3=PRODUCT_DEFINITION_FORMATION('','',#2);\n#4=PRODUCT_DEFINITION_CONTEXT('',#1,'');\n"
              "#5=PRODUCT_DEFINITION('','',#3,#4);\n#6=PRODUCT_DEFINITION_SHAPE('','',#5);\n"
              "#7=SHAPE_DEFINITION_REPRESENTATION(#6,#18);\n"
              "#8=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));\n"
              "#9=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));\n"
              "#10=DIMENSIONAL_EXPONENTS(0.,0.,0.,0.,0.,0.,0.);\n"
              "#11=(CONVERSION_BASED_UNIT('',#15)LENGTH_UNIT()NAMED_UNIT(#10));\n"
              "#12=(CONVERSION_BASED_UNIT('',#16)NAMED_UNIT(#10)PLANE_ANGLE_UNIT());\n"
              "#13=(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT());\n"
              "#14=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#17))"
              "GLOBAL_UNIT_ASSIGNED_CONTEXT((#11,#12,#13))REPRESENTATION_CONTEXT('',''));\n"
              "#15=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(");
    write_real(text, units.length);
    g_string_append(text, "),#8);\n#16=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(");
    write_real(text, units.angle);
    g_string_append(text, "),#9);\n#17=UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(");
    write_real(text, units.precision > 0 ? units.precision * units.length : USUAL_PRECISION);
    g_string_append(text, "),#8,'distance_accuracy_value','');\n");
}

/* Takes a number for an entity that the file does not have, and begins it. */
static guint begin_extra(Writer *writer, const char *start) {
    g_ptr_array_add(writer->queue, NULL);
    g_string_append_printf(writer->text, "#%u=%s", N_FRAME_ENTITIES + writer->queue->len, start);
    return N_FRAME_ENTITIES + writer->queue->len;
}

static guint write_triple(Writer *writer, const char *start, PlVec3 v) {
    guint number = begin_extra(writer, start);
    const double coordinates[] = {v.x, v.y, v.z};
    for (int i = 0; i < 3; i++) {
        g_string_append(writer->text, i == 0 ? "('',(" : ",");
        write_real(writer->text, coordinates[i]);
    }
    g_string_append(writer->text, "));\n");
    return number;
}

/* The kernel takes the spindle of a torus for its outer sheet, so it gets the arc that sweeps the spindle. */
static bool write_spindle(Writer *writer, const PlStepEntity *entity) {
    if (!pl_step_is(entity, PL_STEP_TOROIDAL_SURFACE))
        return false;
    g_auto(PlStepGeometry) geometry = pl_step_geometry_new(writer->file, (PlStepUnits){1, 1});
    PlCarrier carrier;
    const PlSurface *torus = &carrier.declared;
    if (!pl_step_surface(&geometry, entity, &carrier) || torus->radius >= 0 ||
        torus->radius + torus->minor_radius <= 0)
        return false;
    PlTransform frame;
    pl_step_frame(writer->file, pl_step_link(writer->file, entity, PL_STEP_ELEMENTARY_SURFACE, 0), 1, &frame);
    double height = sqrt(torus->minor_radius * torus->minor_radius - torus->radius * torus->radius);
    guint centre = write_triple(writer, "CARTESIAN_POINT", pl_vec_step(frame.origin, frame.x, torus->radius));
    guint low = write_triple(writer, "CARTESIAN_POINT", pl_vec_step(frame.origin, frame.z, -height));
    guint high = write_triple(writer, "CARTESIAN_POINT", pl_vec_step(frame.origin, frame.z, height));
    guint normal = write_triple(writer, "DIRECTION", frame.y),
          up = write_triple(writer, "DIRECTION", frame.z);
    guint back = write_triple(writer, "DIRECTION", pl_vec_negate(frame.x));

    GString *text = writer->text;
    guint axes = begin_extra(writer, "AXIS2_PLACEMENT_3D('',");
    g_string_append_printf(text, "#%u,#%u,#%u);\n", centre, normal, back);
    guint circle = begin_extra(writer, "CIRCLE('',");
    g_string_append_printf(text, "#%u,", axes);
    write_real(text, torus->minor_radius);
    g_string_append(text, ");\n");
    guint arc = begin_extra(writer, "TRIMMED_CURVE('',");
    g_string_append_printf(text, "#%u,(#%u),(#%u),.F.,.CARTESIAN.);\n", circle, low, high);
    guint axis = begin_extra(writer, "AXIS1_PLACEMENT('',");
    g_string_append_printf(text, "#%u,#%u);\n", low, up);
    write_reference(writer, entity);
    g_string_append_printf(text, "=SURFACE_OF_REVOLUTION('',#%u,#%u);\n", arc, axis);
    return true;
}

GBytes *pl_step_excerpt(const PlStepBody *body, double scale, GArray *numbers) {
    g_autoptr(GPtrArray) queue = g_ptr_array_new();
    g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL);
    Writer writer = {body->file, g_string_new(NULL), queue, known};
    PlStepUnits units = body->units;
    units.length *= scale;
    write_frame(writer.text, units);
    g_string_append(writer.text, "#18=SHAPE_REPRESENTATION('',(");
    for (guint i = 0; i < body->items->len; i++) {
        g_string_append(writer.text, i > 0 ? "," : "");
        write_reference(&writer, body->items->pdata[i]);
    }
    g_string_append(writer.text, "),#14);\n");

    for (int i = 0; i < N_FRAME_ENTITIES; i++)
        pl_ids_add(numbers, 0);
    for (guint i = 0; i < queue->len; i++) {
        const PlStepEntity *entity = queue->pdata[i];
        pl_ids_add(numbers, entity ? entity->id : 0);
        if (!entity || write_spindle(&writer, entity))
            continue;
        write_reference(&writer, entity);
        g_string_append_c(writer.text, '=');
        write_value(&writer, entity->value);
        g_string_append(writer.text, ";\n");
    }
    g_string_append(writer.text, "ENDSEC;\nEND-ISO-10303-21;\n");
    return g_string_free_to_bytes(writer.text);
}
