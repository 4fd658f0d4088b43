#include "core/import/step/annotations/strokes.h"

#include "core/import/step/geometry.h"

/* A callout holds occurrences, those hold sets, and those may hold sets. */
#define MAX_DEPTH 8

/* Chords to a curve that is no line: a whole circle's stray from it by 0.2% of its radius. */
#define N_CHORDS 48

typedef struct {
    PlAnnotationReader *reader;
    PlStepGeometry geometry;
    PlGraphic *graphic;
    PlTransform frame;
    const PlStepEntity *list; /* the coordinates that were read last */
    GArray *coordinates;      /* of PlVec3, in millimetres */
} Pen;

static void add_point(Pen *pen, GArray *points, PlVec3 point) {
    point = pl_transform_point(&pen->frame, point);
    pen->reader->broken |= !pl_step_is_place(point);
    if (pl_reader_spend(pen->reader, 1))
        g_array_append_val(points, point);
}

static void end_polyline(Pen *pen) {
    pl_ids_add(pen->graphic->ends, (int)pen->graphic->points->len);
}

static void load_coordinates(Pen *pen, const PlStepValue *reference) {
    const PlStepEntity *list = pl_reader_need(pen->reader, reference, PL_STEP_COORDINATES_LIST);
    if (list == pen->list)
        return;
    pen->list = list;
    g_array_set_size(pen->coordinates, 0);
    PL_STEP_EACH(triple, pl_step_get(list, PL_STEP_COORDINATES_LIST, 1)) {
        PlVec3 point = pl_vec_scale(pl_step_triple(triple), pen->geometry.units.length);
        g_array_append_val(pen->coordinates, point);
    }
    pl_reader_spend(pen->reader, (int)pen->coordinates->len / 8);
}

/* `numbers`, unless it is empty, leads from a set's own numbers to those of the coordinates. */
static PlVec3 numbered_point(const Pen *pen, const GArray *numbers, const PlStepValue *value) {
    int number = pl_step_natural(value);
    if (numbers && numbers->len > 0)
        number = number >= 1 && number <= (int)numbers->len ? pl_ids_get(numbers, number - 1) : PL_NONE;
    return number >= 1 && number <= (int)pen->coordinates->len
               ? g_array_index(pen->coordinates, PlVec3, number - 1)
               : pl_vec(NAN, NAN, NAN);
}

static void read_curve_set(Pen *pen, const PlStepEntity *set) {
    load_coordinates(pen, pl_step_get(set, PL_STEP_TESSELLATED_CURVE_SET, 0));
    PL_STEP_EACH(strip, pl_step_get(set, PL_STEP_TESSELLATED_CURVE_SET, 1)) {
        PL_STEP_EACH(value, strip)
            add_point(pen, pen->graphic->points, numbered_point(pen, NULL, value));
        end_polyline(pen);
    }
}

/* A plain triangle is a strip of three. */
static void read_triangles(Pen *pen, const PlStepEntity *set) {
    load_coordinates(pen, pl_step_get(set, PL_STEP_TESSELLATED_SURFACE_SET, 0));
    g_autoptr(GArray) numbers = pl_id_list_new();
    PL_STEP_EACH(value, pl_step_get(set, set->type, 0))
        pl_ids_add(numbers, pl_step_natural(value));
    pl_reader_spend(pen->reader, (int)numbers->len);
    for (int fans = 0; fans < 2; fans++)
        PL_STEP_EACH(run, pl_step_get(set, set->type, 1 + fans)) {
            PlVec3 corners[3] = {{0}};
            int count = 0;
            PL_STEP_EACH(value, run) {
                corners[0] = fans && count > 2 ? corners[0] : corners[1];
                corners[1] = corners[2];
                corners[2] = numbered_point(pen, numbers, value);
                count++;
                for (int i = 0; i < 3 && count >= 3; i++)
                    add_point(pen, pen->graphic->triangles, corners[i]);
            }
        }
}

static void read_curve(Pen *pen, const PlStepEntity *entity) {
    const PlStepFile *file = pen->reader->file;
    if (entity->type == PL_STEP_POLYLINE) {
        PL_STEP_EACH(value, pl_step_get(entity, PL_STEP_POLYLINE, 0))
            add_point(pen, pen->graphic->points, pl_step_point(file, value, pen->geometry.units.length));
        end_polyline(pen);
        return;
    }
    const PlParamCurve *curve = pl_step_curve(&pen->geometry, entity, 0);
    if (!curve || !isfinite(curve->range.high - curve->range.low))
        return;
    int count =
        pl_step_type(pl_step_link(file, entity, PL_STEP_TRIMMED_CURVE, 0)) == PL_STEP_LINE ? 1 : N_CHORDS;
    for (int i = 0; i <= count; i++)
        add_point(
            pen, pen->graphic->points,
            pl_param_curve_at(curve, curve->range.low + (curve->range.high - curve->range.low) * i / count)
                .point);
    end_polyline(pen);
}

static const PlStepValue *contents_of(const PlStepEntity *item) {
    static const struct {
        PlStepType type;
        int attribute;
    } holders[] = {{PL_STEP_DRAUGHTING_CALLOUT, 0},     {PL_STEP_STYLED_ITEM, 1},
                   {PL_STEP_ANNOTATION_OCCURRENCE, 1},  {PL_STEP_GEOMETRIC_SET, 0},
                   {PL_STEP_GEOMETRIC_CURVE_SET, 0},    {PL_STEP_TESSELLATED_GEOMETRIC_SET, 0},
                   {PL_STEP_ANNOTATION_FILL_AREA, 0},   {PL_STEP_COMPOSITE_CURVE, 0},
                   {PL_STEP_COMPOSITE_CURVE_SEGMENT, 2}};
    const PlStepValue *contents = NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(holders) && !contents; i++)
        contents = pl_step_get(item, holders[i].type, holders[i].attribute);
    return contents;
}

static void read_item(Pen *pen, const PlStepEntity *item, int depth) {
    PlAnnotationReader *reader = pen->reader;
    reader->broken |= depth > MAX_DEPTH;
    if (!item || reader->broken || pl_step_is(item, PL_STEP_ANNOTATION_PLACEHOLDER_OCCURRENCE))
        return;
    PlTransform outer = pen->frame, own;
    const PlStepValue *place = pl_step_get(item, PL_STEP_REPOSITIONED_TESSELLATED_ITEM, 0),
                      *contents = contents_of(item);
    if (place) {
        reader->broken |= !pl_step_frame(reader->file, pl_step_follow(reader->file, place),
                                         pen->geometry.units.length, &own);
        pen->frame = pl_transform_then(&own, &outer);
    }
    if (contents) {
        read_item(pen, pl_reader_follow(reader, contents), depth + 1);
        PL_STEP_EACH(member, contents)
            read_item(pen, pl_reader_follow(reader, member), depth + 1);
    } else if (pl_step_is(item, PL_STEP_TESSELLATED_CURVE_SET)) {
        read_curve_set(pen, item);
    } else if (pl_step_is(item, PL_STEP_TESSELLATED_SURFACE_SET)) {
        read_triangles(pen, item);
    } else if (pl_step_is(item, PL_STEP_CURVE)) {
        read_curve(pen, item);
    }
    pen->frame = outer;
}

void pl_read_strokes(PlAnnotationReader *reader, const PlStepEntity *item, PlStepUnits units,
                     PlGraphic *graphic) {
    g_autoptr(GArray) coordinates = g_array_new(FALSE, FALSE, sizeof(PlVec3));
    Pen pen = {reader,     pl_step_geometry_new(reader->file, units), graphic, pl_transform_identity(), NULL,
               coordinates};
    read_item(&pen, item, 0);
    pl_step_geometry_clear(&pen.geometry);
}
