#include "core/feature/reading.h"

#include "core/base/ids.h"
#include "core/feature/workpiece.h"

PlReading *pl_reading_new(PlPart *part, PlPartKind kind) {
    PlReading *reading = g_atomic_rc_box_new0(PlReading);
    reading->part = pl_part_ref(part);
    reading->kind = kind;
    reading->process = kind == PL_KIND_MACHINED ? PL_PROCESS_MILLED
                       : kind == PL_KIND_SHEET  ? PL_PROCESS_SHEET
                                                : PL_PROCESS_NONE;
    reading->faces = g_new(PlFaceLabel, part->n_faces);
    PL_EACH_FACE(face, part)
        reading->faces[face] = (PlFaceLabel){PL_CLASS_UNCLASSIFIED, PL_SIDE_NONE, PL_NONE};
    reading->features = g_ptr_array_new_with_free_func((GDestroyNotify)pl_feature_free);
    reading->warnings = g_ptr_array_new_with_free_func(g_free);
    reading->bends = g_array_new(FALSE, FALSE, sizeof(PlBendRow));
    return reading;
}

PlReading *pl_reading_ref(PlReading *reading) {
    return g_atomic_rc_box_acquire(reading);
}

static void clear_reading(gpointer data) {
    PlReading *reading = data;
    if (reading->sheet && reading->free_sheet)
        reading->free_sheet(reading->sheet);
    g_clear_pointer(&reading->workpiece, pl_workpiece_free);
    g_array_unref(reading->bends);
    g_ptr_array_unref(reading->warnings);
    g_ptr_array_unref(reading->features);
    g_free(reading->faces);
    pl_part_unref(reading->part);
}

void pl_reading_unref(PlReading *reading) {
    g_atomic_rc_box_release_full(reading, clear_reading);
}

const char *pl_part_kind_name(PlPartKind kind) {
    static const char *const names[] = {"sheet", "machined", "surface"};
    return names[kind];
}

const char *pl_process_name(PlProcess process) {
    static const char *const names[] = {NULL, "sheet", "milled", "moulded", "turned", "bar"};
    return names[process];
}

double pl_reading_explained(const PlReading *reading) {
    double explained = 0, whole = 0;
    PL_EACH_FACE(face, reading->part) {
        whole += reading->part->faces[face].area;
        if (reading->faces[face].face_class != PL_CLASS_UNCLASSIFIED)
            explained += reading->part->faces[face].area;
    }
    return whole > 0 ? explained / whole : 0;
}

GArray *pl_reading_list_unclassified(const PlReading *reading) {
    GArray *faces = pl_id_list_new();
    PL_EACH_FACE(face, reading->part)
        if (reading->faces[face].face_class == PL_CLASS_UNCLASSIFIED)
            pl_ids_add(faces, face);
    return faces;
}

PlFeature *pl_reading_add(PlReading *reading, PlFeatureType type, int parent) {
    PlFeature *feature = g_new0(PlFeature, 1);
    feature->id = (int)reading->features->len;
    feature->parent = parent;
    feature->type = type;
    feature->faces = g_array_new(FALSE, FALSE, sizeof(int));
    feature->children = g_array_new(FALSE, FALSE, sizeof(int));
    feature->params = g_array_new(FALSE, FALSE, sizeof(PlParam));
    feature->marks = g_array_new(FALSE, FALSE, sizeof(PlMark));
    g_ptr_array_add(reading->features, feature);
    return feature;
}

/* A face that changes hands was mostly claimed a moment ago, so the search runs from the end. */
static void forget_face(PlFeature *owner, int face) {
    guint at = owner->faces->len - 1;
    while (pl_ids_get(owner->faces, at) != face)
        at--;
    g_array_remove_index(owner->faces, at);
}

static void doubt_owner(PlReading *reading, int face) {
    if (face != PL_NONE && reading->faces[face].feature != PL_NONE)
        pl_reading_feature(reading, reading->faces[face].feature)->proved = false;
}

static bool is_looked_past(PlFaceClass face_class) {
    return face_class == PL_CLASS_BLEND || face_class == PL_CLASS_CHAMFER;
}

/* A proof rests on a feature's own faces, and on which of their neighbours are blends or chamfers. */
static void relabel(PlReading *reading, int face, int owner, PlFaceClass face_class) {
    if (is_looked_past(reading->faces[face].face_class) != is_looked_past(face_class))
        PL_EACH_FACE_COEDGE(coedge, reading->part, face)
            doubt_owner(reading, reading->part->coedges[coedge].neighbour);
    doubt_owner(reading, face);
    reading->faces[face].feature = owner;
    reading->faces[face].face_class = face_class;
    doubt_owner(reading, face);
}

void pl_reading_claim(PlReading *reading, const PlFeature *feature, int face, PlFaceClass face_class) {
    int before = reading->faces[face].feature, owner = feature ? feature->id : PL_NONE;
    if (before != owner && before != PL_NONE)
        forget_face(pl_reading_feature(reading, before), face);
    if (before != owner && owner != PL_NONE)
        pl_ids_add(feature->faces, face);
    relabel(reading, face, owner, face_class);
}

void pl_reading_disown(PlReading *reading, PlFeature *feature) {
    PL_EACH_ID(face, feature->faces)
        relabel(reading, face, PL_NONE, PL_CLASS_UNCLASSIFIED);
    g_array_set_size(feature->faces, 0);
}

void pl_reading_roll_back(PlReading *reading, int first) {
    for (int id = first; id < (int)reading->features->len; id++)
        if (pl_reading_feature(reading, id))
            pl_reading_disown(reading, pl_reading_feature(reading, id));
    g_ptr_array_set_size(reading->features, first);
}

void pl_reading_remove(PlReading *reading, int feature) {
    int parent = pl_reading_feature(reading, feature)->parent;
    PL_EACH_ID(face, pl_reading_feature(reading, feature)->faces) {
        reading->faces[face].feature = parent;
        doubt_owner(reading, face);
        if (parent != PL_NONE)
            pl_ids_add(pl_reading_feature(reading, parent)->faces, face);
    }
    pl_feature_free(g_steal_pointer(&reading->features->pdata[feature]));
    PL_EACH_FEATURE(id, reading) {
        PlFeature *other = pl_reading_feature(reading, id);
        if (other && other->parent == feature)
            other->parent = parent;
    }
    for (guint i = 0; i < reading->bends->len; i++)
        if (g_array_index(reading->bends, PlBendRow, i).feature == feature)
            g_array_index(reading->bends, PlBendRow, i).feature = parent;
}

static void gather_children(PlReading *reading) {
    PL_EACH_FEATURE(id, reading)
        if (pl_reading_feature(reading, id))
            g_array_set_size(pl_reading_feature(reading, id)->children, 0);
    PL_EACH_FEATURE(id, reading) {
        PlFeature *feature = pl_reading_feature(reading, id);
        if (feature && feature->parent != PL_NONE && !pl_reading_feature(reading, feature->parent))
            feature->parent = PL_NONE;
        if (feature && feature->parent != PL_NONE)
            g_array_append_val(pl_reading_feature(reading, feature->parent)->children, id);
    }
}

/* Appends a feature and its descendants to `order`, and notes each one's place in `new_ids`. */
static void list_subtree(const PlReading *reading, int root, GPtrArray *order, int *new_ids) {
    g_autoptr(GArray) stack = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(int)), &root, 1);
    while (stack->len > 0) {
        PlFeature *feature = pl_reading_feature(reading, g_array_index(stack, int, stack->len - 1));
        g_array_set_size(stack, stack->len - 1);
        if (new_ids[feature->id] != PL_NONE)
            continue;
        new_ids[feature->id] = (int)order->len;
        g_ptr_array_add(order, feature);
        for (guint i = feature->children->len; i-- > 0;)
            g_array_append_val(stack, g_array_index(feature->children, int, i));
    }
}

static int renumber(const int *new_ids, int id) {
    return id == PL_NONE ? PL_NONE : new_ids[id];
}

void pl_reading_finish(PlReading *reading) {
    g_autofree int *new_ids = g_new(int, reading->features->len);
    PL_EACH_FEATURE(id, reading)
        new_ids[id] = PL_NONE;

    /* List the trees, then whatever a cycle of parents hides from them. */
    gather_children(reading);
    GPtrArray *order = g_ptr_array_new_full(reading->features->len, (GDestroyNotify)pl_feature_free);
    for (int cycles = 0; cycles < 2; cycles++) {
        PL_EACH_FEATURE(id, reading) {
            PlFeature *feature = pl_reading_feature(reading, id);
            if (feature && new_ids[id] == PL_NONE && (cycles || feature->parent == PL_NONE)) {
                feature->parent = PL_NONE;
                list_subtree(reading, id, order, new_ids);
            }
        }
    }
    g_free(g_ptr_array_free(reading->features, FALSE));
    reading->features = order;

    /* Carry every reference over to the new numbers. */
    PL_EACH_FEATURE(id, reading) {
        PlFeature *feature = pl_reading_feature(reading, id);
        feature->id = id;
        feature->parent = renumber(new_ids, feature->parent);
        g_array_set_size(feature->faces, 0);
    }
    gather_children(reading);
    PL_EACH_FACE(face, reading->part) {
        int owner = reading->faces[face].feature = renumber(new_ids, reading->faces[face].feature);
        if (owner != PL_NONE)
            g_array_append_val(pl_reading_feature(reading, owner)->faces, face);
    }
    for (guint i = 0; i < reading->bends->len; i++) {
        PlBendRow *bend = &g_array_index(reading->bends, PlBendRow, i);
        bend->feature = renumber(new_ids, bend->feature);
    }
}
