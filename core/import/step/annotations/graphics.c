/* Callouts lie in planes, and planes in draughting models. A model with a camera is a saved view. */
#include "core/geometry/tolerance.h"
#include "core/import/step/annotations/strokes.h"
#include "core/import/step/placements.h"

typedef struct {
    PlStepUnits units;
    int product;
    GArray *shown; /* of int: gains the graphics */
} Holder;

static void add_callout(PlAnnotationReader *reader, const PlStepEntity *callout, const Holder *holder) {
    PlAnnotations *set = reader->out->set;
    gpointer known = NULL;
    if (!g_hash_table_lookup_extended(reader->graphics, callout, NULL, &known)) {
        PlGraphic *graphic = pl_annotations_add_graphic(set);
        reader->broken = false;
        pl_read_strokes(reader, callout, holder->units, graphic);
        if (reader->broken)
            pl_ids_add(reader->out->broken, callout->id);
        if (reader->broken || graphic->points->len + graphic->triangles->len == 0) {
            g_array_set_size(set->graphics, set->graphics->len - 1);
        } else {
            known = GUINT_TO_POINTER(set->graphics->len);
            g_ptr_array_add(reader->callouts, (gpointer)callout);
            pl_ids_add(reader->graphic_products, holder->product);
        }
        g_hash_table_insert(reader->graphics, (gpointer)callout, known);

        /* A view may list a callout's occurrences in its place. */
        PL_STEP_EACH(value, pl_step_get(callout, PL_STEP_DRAUGHTING_CALLOUT, 0)) {
            const PlStepEntity *occurrence = pl_step_follow(reader->file, value);
            if (occurrence && !g_hash_table_contains(reader->graphics, occurrence))
                g_hash_table_insert(reader->graphics, (gpointer)occurrence, known);
        }
    }
    if (known && holder->shown)
        pl_ids_add(holder->shown, GPOINTER_TO_INT(known) - 1);
}

static void add_items(PlAnnotationReader *reader, const PlStepEntity *list, const PlStepValue *items,
                      const Holder *holder) {
    bool in_plane = pl_step_is(list, PL_STEP_ANNOTATION_PLANE);
    PL_STEP_EACH(value, items) {
        const PlStepEntity *item = pl_step_follow(reader->file, value);
        if (!pl_reader_spend(reader, 1))
            return;
        if (!item && pl_step_kind(value) == PL_STEP_REFERENCE)
            pl_ids_add(reader->out->broken, (int)(guint32)value->bits);
        else if (pl_step_is(item, PL_STEP_ANNOTATION_PLANE) && !in_plane)
            add_items(reader, item, pl_step_get(item, PL_STEP_ANNOTATION_PLANE, 0), holder);
        else if (pl_step_is(item, PL_STEP_DRAUGHTING_CALLOUT) ||
                 pl_step_is(item, PL_STEP_ANNOTATION_OCCURRENCE))
            add_callout(reader, item, holder);
    }
}

/* A model shows its product by a mapped item, or else shares its context. */
static int find_product(const PlAnnotationReader *reader, const PlStepEntity *model) {
    PL_STEP_EACH(value, pl_step_get(model, PL_STEP_REPRESENTATION, 1)) {
        int product = pl_reader_product(
            reader, pl_step_mapped_representation(reader->file, pl_step_follow(reader->file, value)));
        if (product != PL_NONE)
            return product;
    }
    return pl_reader_product(reader, pl_step_link(reader->file, model, PL_STEP_REPRESENTATION, 2));
}

/* A camera looks along its z axis, with y up. */
static void add_view(PlAnnotationReader *reader, const PlStepEntity *model, const PlStepEntity *camera,
                     const Holder *holder) {
    PlTransform frame;
    if (!pl_step_frame(reader->file, pl_step_link(reader->file, camera, PL_STEP_CAMERA_MODEL_D3, 0),
                       holder->units.length, &frame)) {
        pl_ids_add(reader->out->broken, camera->id);
        return;
    }
    frame = pl_transform_frame(frame.origin, pl_vec_negate(pl_vec_unit(frame.z)), pl_vec_negate(frame.x));
    const char *name = pl_reader_string(reader, pl_step_get(camera, PL_STEP_REPRESENTATION_ITEM, 0));
    name = *name ? name : pl_reader_string(reader, pl_step_get(model, PL_STEP_REPRESENTATION, 0));
    if (!pl_reader_spend(reader, (int)holder->shown->len))
        return;
    g_array_append_vals(pl_annotations_add_view(reader->out->set, name, &frame)->graphics,
                        holder->shown->data, holder->shown->len);
    pl_ids_add(reader->out->view_products, holder->product);
}

/* Some exporters point a camera's z axis at the viewer instead. Lettering reads from the front of its plane,
 * so where the views would show most of it from behind, all of the file's are turned round. */
static void face_the_lettering(PlAnnotationReader *reader, const GPtrArray *planes) {
    const PlAnnotations *set = reader->out->set;
    g_autofree PlVec3 *fronts = g_new0(PlVec3, set->graphics->len + 1);
    for (guint i = 0; i < planes->len; i++) {
        const PlStepEntity *plane =
            pl_step_link(reader->file, planes->pdata[i], PL_STEP_ANNOTATION_OCCURRENCE, 1);
        PlTransform frame;
        if (!pl_step_frame(reader->file, pl_step_link(reader->file, plane, PL_STEP_ELEMENTARY_SURFACE, 0), 1,
                           &frame))
            continue;
        PL_STEP_EACH(value, pl_step_get(planes->pdata[i], PL_STEP_ANNOTATION_PLANE, 0)) {
            int graphic =
                GPOINTER_TO_INT(g_hash_table_lookup(reader->graphics, pl_step_follow(reader->file, value))) -
                1;
            if (graphic != PL_NONE)
                fronts[graphic] = frame.z;
        }
    }
    double facing = 0;
    for (int id = 0; id < (int)set->views->len; id++)
        PL_EACH_ID(graphic, pl_saved_view_at(set, id)->graphics)
            facing += pl_vec_dot(fronts[graphic], pl_saved_view_at(set, id)->frame.z);
    for (int id = 0; id < (int)set->views->len && facing < -PL_ANGLE_TOLERANCE; id++) {
        PlTransform *frame = &pl_saved_view_at(set, id)->frame;
        frame->x = pl_vec_negate(frame->x);
        frame->z = pl_vec_negate(frame->z);
    }
}

void pl_read_graphics(PlAnnotationReader *reader) {
    const PlStepFile *file = reader->file;
    Holder loose = {((const PlStepBody *)reader->tree->bodies->pdata[0])->units, PL_NONE};
    g_autoptr(GPtrArray) models = pl_reader_list(file, PL_STEP_DRAUGHTING_MODEL),
                         planes = pl_reader_list(file, PL_STEP_ANNOTATION_PLANE),
                         callouts = pl_reader_list(file, PL_STEP_DRAUGHTING_CALLOUT);
    for (guint i = 0; i < models->len; i++) {
        const PlStepEntity *model = models->pdata[i];
        const PlStepValue *items = pl_step_get(model, PL_STEP_REPRESENTATION, 1);
        g_autoptr(GArray) shown = pl_id_list_new();
        Holder holder = {pl_step_units(file, model), find_product(reader, model), shown};
        holder.units = holder.units.assumed ? loose.units : holder.units;
        add_items(reader, model, items, &holder);
        PL_STEP_EACH(value, items)
            if (pl_step_is(pl_step_follow(file, value), PL_STEP_CAMERA_MODEL_D3))
                add_view(reader, model, pl_step_follow(file, value), &holder);
    }
    for (guint i = 0; i < planes->len; i++)
        add_items(reader, planes->pdata[i], pl_step_get(planes->pdata[i], PL_STEP_ANNOTATION_PLANE, 0),
                  &loose);
    for (guint i = 0; i < callouts->len; i++)
        add_callout(reader, callouts->pdata[i], &loose);
    face_the_lettering(reader, planes);
}

static void find_listed(PlAnnotationReader *reader, const PlStepValue *value, GArray *graphics) {
    const PlStepEntity *callout = pl_step_follow(reader->file, value);
    int graphic = GPOINTER_TO_INT(g_hash_table_lookup(reader->graphics, callout)) - 1;
    if (!pl_reader_spend(reader, 1 + (int)graphics->len))
        return;
    PL_EACH_ID(known, graphics)
        graphic = known == graphic ? PL_NONE : graphic;
    if (graphic != PL_NONE)
        pl_ids_add(graphics, graphic);
    PL_STEP_EACH(member, value)
        find_listed(reader, member, graphics);
}

void pl_reader_find_graphics(PlAnnotationReader *reader, const PlStepEntity *subject, GArray *graphics) {
    PL_EACH_BACK(association, reader, PL_BY_PRESENTED, subject)
        find_listed(reader, pl_step_get(association, PL_STEP_ITEM_IDENTIFIED_REPRESENTATION_USAGE, 4),
                    graphics);
}
