#include "core/import/manifest.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "core/base/sets.h"
#include "core/import/limits.h"

/* Scales that differ by less are one: a direction may be written to six digits. */
#define SAME_SCALE 1e-6

typedef struct {
    PlManifest *manifest;
    const PlJob *job;
    GError **error;
    GHashTable *variants; /* from a source and its scale to one more than the body's id */
    GHashTable *iges;     /* from an input to its array of PlKernelBody */
    GHashTable *open;     /* the inputs and the links that lead to the present use */
    GPtrArray *overrides; /* of PlStepOverride: those for one body or face that hold on the way */
    int n_steps;
    bool has_unit;
} Lister;

/* One use of a product, on the way down. */
typedef struct {
    const PlInput *input;
    int node;       /* among the manifest's uses */
    GArray *bodies; /* of int: those that lie directly in the node */
    PlTransform placement;
    PlColour colour;
    bool hidden;
    int depth;
    PlColour inherited; /* from the shape of an assembly, for the faces that have no colour */
    PlFileMaterial material;
} Place;

typedef struct {
    gconstpointer source;
    gint64 scale; /* negative if it is mirrored */
} Variant;

static void warn(Lister *lister, char *text) {
    if (g_ptr_array_find_with_equal_func(lister->manifest->warnings, text, g_str_equal, NULL))
        g_free(text);
    else
        g_ptr_array_add(lister->manifest->warnings, text);
}

static void leave_out(Lister *lister, char *text) {
    lister->manifest->loss = lister->manifest->loss ? lister->manifest->loss : text;
    warn(lister, text);
}

/* What is left of a placement after its scale and its mirroring, which go into the part. */
static PlTransform rigid_part(const PlTransform *placement, double *scale, bool *mirrored) {
    *scale = pl_vec_length(placement->z);
    *mirrored = pl_vec_dot(pl_vec_cross(placement->x, placement->y), placement->z) < 0;
    if (fabs(*scale - 1) < SAME_SCALE && !*mirrored) {
        *scale = 1;
        return *placement;
    }
    return pl_transform_frame(placement->origin, placement->z,
                              *mirrored ? pl_vec_negate(placement->x) : placement->x);
}

static bool take_step(Lister *lister, const Place *place) {
    if (place->depth > PL_MAX_CHAIN_DEPTH)
        return pl_limits_refuse_depth(lister->error);

    /* A product that is one body takes two steps, and is one occurrence. */
    if (++lister->n_steps > 2 * PL_MAX_INSTANCES)
        return pl_limits_refuse_instances(lister->error);
    return !pl_job_cancelled(lister->job, lister->error);
}

static int find_variant(Lister *lister, PlBody body) {
    gconstpointer source = body.step   ? (gconstpointer)body.step
                           : body.iges ? (gconstpointer)body.iges
                                       : body.mesh;
    Variant variant = {source, 2 * llround(log(body.scale) / SAME_SCALE) + body.mirrored};
    g_autoptr(GBytes) key = g_bytes_new(&variant, sizeof variant);
    int id = GPOINTER_TO_INT(g_hash_table_lookup(lister->variants, key)) - 1;
    if (id == PL_NONE) {
        id = (int)lister->manifest->bodies->len;
        if (body.iges)
            pl_kernel_body_ref(body.iges);
        g_ptr_array_add(lister->manifest->bodies, g_memdup2(&body, sizeof body));
        g_hash_table_insert(lister->variants, g_steal_pointer(&key), GINT_TO_POINTER(id + 1));
    }
    return id;
}

static bool lacks_colours(const PlStepBody *body) {
    for (guint i = 0; i < body->faces->len; i++)
        if (!g_array_index(body->faces, PlStepFace, i).colour)
            return true;
    return false;
}

static void style_use(const Lister *lister, const PlStepBody *body, PlColour inherited, PlOccurrence *use) {
    if (lister->overrides->len == 0 && !inherited)
        return;
    g_autoptr(GHashTable) singled_out = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < lister->overrides->len; i++) {
        const PlStepOverride *override = lister->overrides->pdata[i];
        if (pl_step_body_has(body, override->item)) {
            use->colour = override->colour ? override->colour : use->colour;
            use->hidden |= override->hidden;
        } else if (override->colour) {
            g_hash_table_insert(singled_out, (gpointer) override->item, GUINT_TO_POINTER(override->colour));
        }
    }
    bool inherits = inherited && !use->colour && lacks_colours(body);
    use->colour = inherits ? inherited : use->colour;
    for (guint i = 0; i < body->faces->len && (inherits || g_hash_table_size(singled_out) > 0); i++) {
        const PlStepFace *face = &g_array_index(body->faces, PlStepFace, i);
        PlColour colour = GPOINTER_TO_UINT(g_hash_table_lookup(singled_out, face->entity));
        colour = !colour && inherits ? face->colour : colour;
        if (colour && !use->face_colours)
            use->face_colours = g_hash_table_new(NULL, NULL);
        if (colour)
            g_hash_table_insert(use->face_colours, GINT_TO_POINTER(face->entity->id),
                                GUINT_TO_POINTER(colour));
    }
}

static bool add_body(Lister *lister, const Place *place, PlBody body) {
    PlOccurrence use = {NULL,
                        place->node,
                        PL_NONE,
                        rigid_part(&place->placement, &body.scale, &body.mirrored),
                        place->colour,
                        place->hidden || (body.step && body.step->hidden),
                        .material = place->material};
    if (!(body.scale < PL_STEP_FARTHEST && body.scale > 1 / PL_STEP_FARTHEST) ||
        !pl_step_is_place(use.placement.origin)) {
        leave_out(lister, g_strdup_printf(_("A use of “%s” is left out, since its placement cannot be read."),
                                          pl_manifest_use(lister->manifest, place->node)->name));
        return take_step(lister, place);
    }
    if (body.step)
        style_use(lister, body.step, place->inherited, &use);
    use.part = find_variant(lister, body);
    g_array_append_val(lister->manifest->uses, use);
    pl_ids_add(place->bodies, use.part);
    return take_step(lister, place);
}

/* Among several bodies, each goes by its own name where that tells it apart, and else by number. Triangles
 * beside exact bodies are mostly a picture of them, and are not counted. */
static void name_bodies(const Lister *lister, const GArray *ids, const char *product) {
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL),
                          names = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GPtrArray) exact = g_ptr_array_new(), all = g_ptr_array_new();
    for (int triangles = 0; triangles < 2; triangles++)
        for (guint i = 0; i < ids->len; i++) {
            PlBody *body = pl_manifest_body(lister->manifest, pl_ids_get(ids, i));
            if (pl_body_is_triangles(body) != triangles || !g_hash_table_add(seen, body))
                continue;
            g_ptr_array_add(all, body);
            if (!triangles)
                g_ptr_array_add(exact, body);
            if (body->step && body->step->kind != PL_STEP_SURFACES && (!triangles || exact->len == 0))
                g_hash_table_insert(names, body->step->name,
                                    g_hash_table_contains(names, body->step->name) ? NULL : body);
        }
    for (guint i = 0; i < all->len; i++) {
        PlBody *body = all->pdata[i];
        if (body->product)
            continue;
        body->product = g_strdup(product);
        body->number = (i < exact->len ? exact : all)->len > 1 ? (int)i + 1 : 0;
        if (body->step && *body->step->name && body->step->items->len == 1 &&
            g_hash_table_lookup(names, body->step->name) == body)
            body->label = g_strdup(body->step->name);
        body->exact = i >= exact->len ? g_ptr_array_ref(exact) : NULL;
    }
}

static bool add_product(Lister *lister, Place place, const PlStepProduct *product);
static bool add_contents(Lister *lister, Place place, const PlStepProduct *product);

static void apply_overrides(Lister *lister, Place *place, const PlStepEntity *link) {
    const GPtrArray *overrides = pl_step_overrides(place->input->tree->styles, link);
    for (guint i = 0; overrides && i < overrides->len; i++) {
        PlStepOverride *override = overrides->pdata[i];
        bool reached = true;
        for (guint k = 0; k < override->links->len && reached; k++)
            reached = g_hash_table_contains(lister->open, override->links->pdata[k]);
        if (reached && override->item) {
            g_ptr_array_add(lister->overrides, override);
        } else if (reached) {
            place->colour = override->colour ? override->colour : place->colour;
            place->hidden |= override->hidden;
        }
    }
    place->hidden |= pl_step_is_invisible(place->input->tree->styles, link);
}

static bool follow_link(Lister *lister, Place place, const PlStepLink *link) {
    const PlStepProduct *child = pl_step_product(place.input->tree, link->child);
    if (link->lost)
        warn(lister, g_strdup_printf(
                         _("The placement of “%s” cannot be read, so it may be shown in the wrong place."),
                         *child->name ? child->name : place.input->name));
    guint n_overrides = lister->overrides->len;
    place.placement = pl_transform_then(&link->placement, &place.placement);
    place.depth++;
    for (int i = 0; i < 2; i++)
        if (link->known_by[i])
            g_hash_table_add(lister->open, (gpointer)link->known_by[i]);
    for (int i = 0; i < 2; i++)
        apply_overrides(lister, &place, link->known_by[i]);
    bool done = child->bare ? take_step(lister, &place) && add_contents(lister, place, child)
                            : add_product(lister, place, child);
    for (int i = 0; i < 2; i++)
        g_hash_table_remove(lister->open, link->known_by[i]);
    g_ptr_array_set_size(lister->overrides, (int)n_overrides);
    return done;
}

static bool add_iges(Lister *lister, const Place *place) {
    GPtrArray *bodies = g_hash_table_lookup(lister->iges, place->input);
    if (!bodies) {
        gint64 start = g_get_monotonic_time();
        double unit = 1;
        if (!(bodies = pl_kernel_read_iges(place->input->text, &unit, lister->job, lister->error)))
            return false;
        pl_job_time(lister->job, "parse", start);
        g_hash_table_insert(lister->iges, (gpointer)place->input, bodies);
        lister->manifest->unit = lister->has_unit ? lister->manifest->unit : unit;
        lister->has_unit = true;
    }
    for (guint i = 0; i < bodies->len; i++) {
        int count;
        const PlTransform *placements = pl_kernel_body_placements(bodies->pdata[i], &count);
        for (int k = 0; k < count; k++) {
            Place own = *place;
            own.placement = pl_transform_then(&placements[k], &place->placement);
            if (!add_body(lister, &own, (PlBody){.iges = bodies->pdata[i]}))
                return false;
        }
    }
    return true;
}

/* The file's one root is the very product that refers to it, and takes that one's name if it has any. */
static bool add_file(Lister *lister, Place place) {
    if (place.input->format != PL_INPUT_STEP)
        return place.input->format == PL_INPUT_IGES ? add_iges(lister, &place)
                                                    : add_body(lister, &place, (PlBody){.mesh = place.input});
    const PlStepTree *tree = place.input->tree;
    if (tree->n_unheld > 0)
        leave_out(lister,
                  g_strdup_printf(pl_ngettext("%d solid is in none of the file’s shapes, and is left out.",
                                              "%d solids are in none of the file’s shapes, and are left out.",
                                              tree->n_unheld),
                                  tree->n_unheld));
    for (guint i = 0; i < tree->roots->len; i++) {
        const PlStepProduct *root = pl_step_product(tree, pl_ids_get(tree->roots, i));
        bool merged = tree->roots->len == 1 && place.node != PL_NONE;
        if (merged && !*pl_manifest_use(lister->manifest, place.node)->name)
            pl_manifest_use(lister->manifest, place.node)->name =
                *root->name ? root->name : place.input->name;
        if (!(merged ? add_contents(lister, place, root) : add_product(lister, place, root)))
            return false;
    }
    return true;
}

/* A file that is missing or broken costs only its own parts. One that is past a limit stops the whole. */
static bool add_reference(Lister *lister, Place place, const char *file) {
    g_autoptr(GError) cause = NULL;
    GError **error = lister->error;
    place.input = pl_folder_find(lister->manifest->folder, place.input, file, lister->job, &cause);
    place.depth++;
    if (place.input && !g_hash_table_add(lister->open, (gpointer)place.input)) {
        g_set_error_literal(&cause, PL_ERROR, PL_ERROR_LIMIT,
                            _("the assembly’s files refer to each other in a circle"));
    } else if (place.input) {
        guint n_uses = lister->manifest->uses->len;
        lister->error = &cause;
        if (take_step(lister, &place) && add_file(lister, place) && lister->manifest->uses->len == n_uses)
            g_set_error_literal(&cause, PL_ERROR, PL_ERROR_EMPTY, _("it holds no solid or surface"));
        lister->error = error;
        g_hash_table_remove(lister->open, place.input);
    }
    if (g_error_matches(cause, PL_ERROR, PL_ERROR_LIMIT) ||
        g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return false;
    }
    if (cause)
        leave_out(lister, g_strdup_printf(_("The file “%s” is left out: %s."), file, cause->message));
    return true;
}

static void note_names(Lister *lister, const PlInput *input, const char *name) {
    if (input->step->code_page && !g_str_is_ascii(name))
        warn(lister, g_strdup_printf(_("The names in the file are not Unicode, and were read as %s."),
                                     input->step->code_page));
}

static bool add_contents(Lister *lister, Place place, const PlStepProduct *product) {
    note_names(lister, place.input, product->name);
    const PlStepEntity *shape = product->representations->len > 0 ? product->representations->pdata[0] : NULL;
    place.hidden |= pl_step_is_invisible(place.input->tree->styles, shape);
    place.material = product->bare ? place.material : product->material;
    place.inherited = pl_step_colour(place.input->tree->styles, shape, place.inherited);
    bool unitless = product->links->len > 0 && shape && pl_step_units(place.input->step, shape).assumed;
    for (guint i = 0; i < product->bodies->len; i++) {
        const PlStepBody *body = product->bodies->pdata[i];
        note_names(lister, place.input, product->bodies->len > 1 ? body->name : "");
        unitless |= body->units.assumed;
        lister->manifest->unit = lister->has_unit ? lister->manifest->unit : body->units.length;
        lister->has_unit |= !body->units.assumed;
        if (!add_body(lister, &place, (PlBody){.step = body, .tree = place.input->tree}))
            return false;
    }
    if (unitless)
        warn(lister, g_strdup(_("The file names no length unit, so millimetres are assumed.")));
    for (guint i = 0; i < product->links->len; i++)
        if (!follow_link(lister, place, &g_array_index(product->links, PlStepLink, i)))
            return false;
    return !product->file || add_reference(lister, place, product->file);
}

/* Without a product, the node stands for the whole file. */
static bool add_product(Lister *lister, Place place, const PlStepProduct *product) {
    double scale;
    bool mirrored;
    PlOccurrence node = {product ? product->name : "",
                         place.node,
                         PL_NONE,
                         rigid_part(&place.placement, &scale, &mirrored),
                         place.colour,
                         place.hidden};
    g_autoptr(GArray) bodies = pl_id_list_new();
    place.node = (int)lister->manifest->uses->len;
    place.bodies = bodies;
    g_array_append_val(lister->manifest->uses, node);
    if (!take_step(lister, &place) ||
        !(product ? add_contents(lister, place, product) : add_file(lister, place)))
        return false;
    PlOccurrence *use = pl_manifest_use(lister->manifest, place.node);
    use->name = *use->name ? use->name : place.input->name;
    bool named = true;
    for (guint i = 0; i < bodies->len; i++)
        named &= pl_manifest_body(lister->manifest, pl_ids_get(bodies, i))->product != NULL;
    if (!named)
        name_bodies(lister, bodies, use->name);
    return true;
}

static void free_body(gpointer data) {
    PlBody *body = data;
    g_clear_pointer(&body->iges, pl_kernel_body_unref);
    g_free(body->product);
    g_free(body->label);
    g_clear_pointer(&body->exact, g_ptr_array_unref);
    g_clear_pointer(&body->parts, g_ptr_array_unref);
    g_clear_error(&body->error);
    g_free(body);
}

static void clear_use(gpointer use) {
    g_clear_pointer(&((PlOccurrence *)use)->face_colours, g_hash_table_unref);
}

PlManifest *pl_manifest_new(PlFolder *folder, const PlJob *job, GError **error) {
    g_autoptr(PlManifest) manifest = g_new(PlManifest, 1);
    *manifest = (PlManifest){folder, g_ptr_array_new_with_free_func(free_body),
                             g_array_new(FALSE, FALSE, sizeof(PlOccurrence)),
                             g_ptr_array_new_with_free_func(g_free), 1};
    g_array_set_clear_func(manifest->uses, clear_use);
    g_autoptr(GHashTable) variants = g_hash_table_new_full(g_bytes_hash, g_bytes_equal,
                                                           (GDestroyNotify)g_bytes_unref, NULL),
                          iges = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref),
                          open = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) overrides = g_ptr_array_new();
    Lister lister = {manifest, job, error, variants, iges, open, overrides};
    Place top = {pl_folder_root(folder), PL_NONE, NULL, pl_transform_identity()};
    g_hash_table_add(open, (gpointer)top.input);
    bool done = top.input->format == PL_INPUT_STEP ? add_file(&lister, top) : add_product(&lister, top, NULL);
    return done ? g_steal_pointer(&manifest) : NULL;
}

void pl_manifest_free(PlManifest *manifest) {
    g_ptr_array_unref(manifest->bodies);
    g_array_unref(manifest->uses);
    g_ptr_array_unref(manifest->warnings);
    pl_folder_free(manifest->folder);
    g_free(manifest);
}

char *pl_body_name_part(const PlBody *body, int i, int count) {
    if (count == 1 && body->number == 0)
        return g_strdup(body->product);
    return count == 1 && body->label ? g_strdup_printf("%s (%s)", body->product, body->label)
                                     : g_strdup_printf("%s (%d)", body->product, MAX(body->number, 1) + i);
}

PlKernelExcerpt pl_body_excerpt(const PlBody *body) {
    GArray *numbers = pl_id_list_new();
    return (PlKernelExcerpt){pl_step_excerpt(body->step, body->scale, numbers), numbers,
                             body->step->kind != PL_STEP_SOLID, body->mirrored};
}

void pl_kernel_excerpt_clear(PlKernelExcerpt *excerpt) {
    g_clear_pointer(&excerpt->text, g_bytes_unref);
    g_clear_pointer(&excerpt->numbers, g_array_unref);
}
