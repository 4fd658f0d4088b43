/* Sorts the items of representations into bodies, and lists their faces. */
#include "core/import/step/body.h"

#include <string.h>

#define NO_BODY (-1)

typedef struct {
    const PlStepFile *file;
    const PlStepStyles *styles;
    GHashTable *seen; /* items, shells and faces */
} Sorter;

char *pl_step_name(const PlStepFile *file, const PlStepValue *value) {
    char *name = pl_step_string(file, value);
    if (g_ascii_strcasecmp(name, "none") == 0 || g_str_has_prefix(name, "Open CASCADE STEP translator"))
        *name = '\0';
    return name;
}

/* Going by its name, whether an entity of an unknown type may have a surface. */
static bool may_be_body(const PlStepEntity *item) {
    static const char *const signs[] = {"SOLID",  "BREP",  "SHELL",    "SURFACE", "FACE",  "BLOCK",
                                        "SPHERE", "TORUS", "CYLINDER", "CONE",    "WEDGE", "BOOLEAN_RESULT"};
    bool simple = pl_step_kind(item->value) == PL_STEP_RECORD;
    for (const PlStepValue *record = simple ? item->value : item->value + 1;
         record < pl_step_after(item->value); record = pl_step_after(record)) {
        const char *name = pl_step_record_name(record);
        if (pl_step_value_type(record) != PL_STEP_UNKNOWN || strstr(name, "WIRE") || strstr(name, "CURVE") ||
            strstr(name, "POINT"))
            continue;
        for (gsize i = 0; i < G_N_ELEMENTS(signs); i++)
            if (strstr(name, signs[i]))
                return true;
    }
    return false;
}

bool pl_step_is_solid(const PlStepEntity *item) {
    return pl_step_is(item, PL_STEP_MANIFOLD_SOLID_BREP) || pl_step_type(item) == PL_STEP_TESSELLATED_SOLID;
}

bool pl_step_is_whole_body(const PlStepEntity *item) {
    PlStepType type = pl_step_type(item);
    return pl_step_is_solid(item) || type == PL_STEP_SHELL_BASED_SURFACE_MODEL ||
           type == PL_STEP_TESSELLATED_SHELL;
}

static bool holds_surfaces(const PlStepFile *file, const PlStepEntity *set) {
    PL_STEP_EACH(value, pl_step_get(set, PL_STEP_GEOMETRIC_SET, 0))
        if (pl_step_is(pl_step_follow(file, value), PL_STEP_BOUNDED_SURFACE))
            return true;
    return false;
}

/* `alone` is whether the item is a body of its own. The others of a product are taken together. */
static int kind_of(const PlStepFile *file, const PlStepEntity *item, bool *alone) {
    const PlStepValue *shells = pl_step_get(item, PL_STEP_SHELL_BASED_SURFACE_MODEL, 0);
    *alone = true;
    if (pl_step_is(item, PL_STEP_MANIFOLD_SOLID_BREP))
        return PL_STEP_SOLID;
    if (item->type == PL_STEP_TESSELLATED_SOLID)
        return PL_STEP_TRIANGLES;
    if (item->type == PL_STEP__REFERENCE || (item->type <= PL_STEP_REPRESENTATION_ITEM && may_be_body(item)))
        return PL_STEP_FOREIGN;
    *alone = pl_step_count(shells) == 1 &&
             pl_step_is(pl_step_follow(file, pl_step_nth(shells, 0)), PL_STEP_CLOSED_SHELL);
    if (item->type == PL_STEP_TESSELLATED_SHELL || pl_step_is(item, PL_STEP_TESSELLATED_FACE) ||
        pl_step_is(item, PL_STEP_TESSELLATED_SURFACE_SET))
        return PL_STEP_TRIANGLES;
    return shells || item->type == PL_STEP_FACE_BASED_SURFACE_MODEL ||
                   pl_step_is(item, PL_STEP_CONNECTED_FACE_SET) || pl_step_is(item, PL_STEP_FACE) ||
                   holds_surfaces(file, item)
               ? PL_STEP_SURFACES
               : NO_BODY;
}

static void add_faces(const Sorter *sorter, PlStepBody *body, PlStepFace at);

static void add_members(const Sorter *sorter, PlStepBody *body, PlStepFace at, PlStepType type, int n) {
    const PlStepValue *members = pl_step_get(at.entity, type, n);
    if (pl_step_kind(members) != PL_STEP_LIST)
        add_faces(sorter, body, (PlStepFace){pl_step_follow(sorter->file, members), at.colour, at.reversed});
    PL_STEP_EACH(member, members)
        add_faces(sorter, body, (PlStepFace){pl_step_follow(sorter->file, member), at.colour, at.reversed});
}

/* A colour holds for all below it that has none of its own. */
static void add_faces(const Sorter *sorter, PlStepBody *body, PlStepFace at) {
    if (at.entity && !g_hash_table_add(sorter->seen, (gpointer)at.entity))
        return;
    at.colour = pl_step_colour(sorter->styles, at.entity, at.colour);
    PlStepType type = pl_step_type(at.entity);
    if (type == PL_STEP_ORIENTED_FACE || type == PL_STEP_ORIENTED_OPEN_SHELL ||
        type == PL_STEP_ORIENTED_CLOSED_SHELL) {
        at.reversed ^= pl_step_is_false(pl_step_get(at.entity, type, 1));
        add_members(sorter, body, at, type, 0);
    } else if (body->kind == PL_STEP_TRIANGLES ? pl_step_is(at.entity, PL_STEP_TESSELLATED_FACE) ||
                                                     pl_step_is(at.entity, PL_STEP_TESSELLATED_SURFACE_SET)
                                               : pl_step_is(at.entity, PL_STEP_FACE)) {
        g_array_append_val(body->faces, at);
    } else if (pl_step_is(at.entity, PL_STEP_CONNECTED_FACE_SET)) {
        add_members(sorter, body, at, PL_STEP_CONNECTED_FACE_SET, 0);
    } else if (pl_step_is(at.entity, PL_STEP_MANIFOLD_SOLID_BREP)) {
        add_members(sorter, body, at, PL_STEP_MANIFOLD_SOLID_BREP, 0);
        if (type == PL_STEP_BREP_WITH_VOIDS)
            add_members(sorter, body, at, type, 0);
    } else if (type == PL_STEP_SHELL_BASED_SURFACE_MODEL || type == PL_STEP_FACE_BASED_SURFACE_MODEL ||
               type == PL_STEP_TESSELLATED_SOLID || type == PL_STEP_TESSELLATED_SHELL) {
        add_members(sorter, body, at, type, 0);
    } else if (body->kind != PL_STEP_TRIANGLES || !at.entity || may_be_body(at.entity) ||
               strstr(pl_step_record_name(at.entity->value), "TRIANGULATED")) {
        body->n_unread++;
    }
}

/* A surface model is hidden by hiding its shells, and some do the same to a solid. */
static bool is_hidden(const Sorter *sorter, const PlStepEntity *item) {
    bool all_shells = false;
    PL_STEP_EACH_REFERENCE(reference, item) {
        const PlStepEntity *shell = pl_step_follow(sorter->file, reference);
        all_shells =
            pl_step_is(shell, PL_STEP_CONNECTED_FACE_SET) && pl_step_is_invisible(sorter->styles, shell);
        if (!all_shells)
            break;
    }
    return all_shells || pl_step_is_invisible(sorter->styles, item);
}

static PlStepBody *new_body(PlStepBody like, const PlStepEntity *item) {
    like.name = pl_step_name(like.file, pl_step_get(item, PL_STEP_REPRESENTATION_ITEM, 0));
    like.items = g_ptr_array_new();
    like.faces = g_array_new(FALSE, FALSE, sizeof(PlStepFace));
    return g_memdup2(&like, sizeof like);
}

void pl_step_body_free(PlStepBody *body) {
    g_free(body->name);
    g_ptr_array_unref(body->items);
    g_array_unref(body->faces);
    g_free(body);
}

static PlStepBody *find_like(const GPtrArray *loose, const PlStepBody *like) {
    for (guint i = 0; i < loose->len; i++) {
        PlStepBody *body = loose->pdata[i];
        if (body->kind == like->kind && body->hidden == like->hidden &&
            body->units.length == like->units.length && body->units.angle == like->units.angle)
            return body;
    }
    return NULL;
}

/* A set of bodies stands for them. A complex one may move them as well, and is not opened. */
static GPtrArray *list_items(const PlStepFile *file, const PlStepEntity *representation) {
    GPtrArray *items = g_ptr_array_new();
    PL_STEP_EACH(value, pl_step_get(representation, PL_STEP_REPRESENTATION, 1)) {
        const PlStepEntity *item = pl_step_follow(file, value);
        PlStepType type = pl_step_type(item);
        g_ptr_array_add(items, (gpointer)item);
        if ((type != PL_STEP_GEOMETRIC_SET && type != PL_STEP_TESSELLATED_GEOMETRIC_SET) ||
            pl_step_kind(item->value) == PL_STEP_COMPLEX || holds_surfaces(file, item))
            continue;
        PL_STEP_EACH(member, pl_step_get(item, type, 0))
            if (pl_step_is_whole_body(pl_step_follow(file, member)))
                g_ptr_array_add(items, (gpointer)pl_step_follow(file, member));
    }
    return items;
}

static GHashTable *list_faces_of_solids(const GPtrArray *bodies) {
    GHashTable *faces = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < bodies->len; i++) {
        const PlStepBody *body = bodies->pdata[i];
        for (guint k = 0; k < body->faces->len && body->kind == PL_STEP_SOLID; k++)
            g_hash_table_add(faces, (gpointer)g_array_index(body->faces, PlStepFace, k).entity);
    }
    return faces;
}

/* Surfaces that are the very faces of a solid beside them only point at it. */
static void drop_repeats(GPtrArray *bodies) {
    g_autoptr(GHashTable) held = NULL;
    for (guint i = bodies->len; i-- > 0;) {
        const PlStepBody *body = bodies->pdata[i];
        bool repeats = body->kind == PL_STEP_SURFACES && body->faces->len > 0 && body->n_unread == 0;
        if (repeats && !held)
            held = list_faces_of_solids(bodies);
        for (guint k = 0; k < body->faces->len && repeats; k++)
            repeats = g_hash_table_contains(held, g_array_index(body->faces, PlStepFace, k).entity);
        if (repeats)
            g_ptr_array_remove_index(bodies, i);
    }
}

GPtrArray *pl_step_find_bodies(const PlStepFile *file, const PlStepStyles *styles,
                               const GPtrArray *representations, GHashTable *known, GPtrArray *all) {
    GPtrArray *bodies = g_ptr_array_new();
    g_autoptr(GPtrArray) loose = g_ptr_array_new();
    g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL), seen = g_hash_table_new(NULL, NULL);
    Sorter sorter = {file, styles};
    for (guint i = 0; i < representations->len; i++) {
        const PlStepEntity *representation = representations->pdata[i];
        PlStepBody like = {file, .units = pl_step_units(file, representation)};
        PlColour colour =
            pl_step_colour(styles, representation, pl_step_colour(styles, representations->pdata[0], 0));
        g_autoptr(GPtrArray) items = list_items(file, representation);
        for (guint k = 0; k < items->len; k++) {
            const PlStepEntity *item = items->pdata[k];
            bool alone = false;
            int kind = item ? kind_of(file, item, &alone) : NO_BODY;
            PlStepBody *body = g_hash_table_lookup(known, item);
            if (body && g_hash_table_add(taken, body))
                g_ptr_array_add(bodies, body);
            if (body || kind == NO_BODY)
                continue;
            like.kind = kind;
            like.colour = pl_step_colour(styles, item, colour);
            like.hidden = is_hidden(&sorter, item) || pl_step_is_invisible(styles, representation);
            if (alone || !(body = find_like(loose, &like))) {
                body = new_body(like, item);
                g_ptr_array_add(all, body);
                g_hash_table_add(taken, body);
                g_ptr_array_add(alone ? bodies : loose, body);
            }
            g_autoptr(GHashTable) own = alone ? g_hash_table_new(NULL, NULL) : NULL;
            sorter.seen = alone ? own : seen;
            g_ptr_array_add(body->items, (gpointer)item);
            g_hash_table_insert(known, (gpointer)item, body);
            add_faces(&sorter, body, (PlStepFace){item, colour});
        }
    }
    g_ptr_array_extend(bodies, loose, NULL, NULL);
    drop_repeats(bodies);
    return bodies;
}

bool pl_step_body_has(const PlStepBody *body, const PlStepEntity *entity) {
    const PlStepEntity *item = body->items->pdata[0];
    return body->items->len == 1 &&
           (entity == item || entity == pl_step_link(body->file, item, PL_STEP_MANIFOLD_SOLID_BREP, 0));
}
