#include "core/base/ids.h"
#include "core/model/main-part.h"
#include "render/scene-private.h"

/* An extent takes at most about this many points; beyond that, boxes stand in for parts. */
#define MAX_EXTENT_POINTS 2000000

/* A file that hides everything would give an empty picture. */
static void hide_as_in_file(PlScene *scene) {
    bool any_shown = false;
    for (int part = 0; part < scene->n_parts; part++)
        any_shown |= !pl_model_is_hidden(scene->model, part);
    for (int id = 0; id < scene->n_uses && any_shown; id++)
        scene->uses[id].visibility = pl_model_occurrence(scene->model, id)->hidden ? PL_HIDDEN : PL_SHOWN;
}

PlScene *pl_scene_new(PlModel *model) {
    PlScene *scene = g_atomic_rc_box_new0(PlScene);
    scene->model = pl_model_ref(model);
    scene->curvedness = pl_curvedness_scale(model);
    scene->n_parts = (int)model->parts->len;
    scene->parts = g_new0(PlScenePart, scene->n_parts);
    for (int part = 0; part < scene->n_parts; part++)
        scene->parts[part].uses = g_array_new(FALSE, FALSE, sizeof(int));

    scene->n_uses = (int)model->occurrences->len;
    scene->uses = g_new0(PlUse, scene->n_uses);
    for (int id = 0; id < scene->n_uses; id++) {
        const PlOccurrence *occurrence = pl_model_occurrence(model, id);
        scene->uses[id] = (PlUse){.part = occurrence->part, .placement = occurrence->placement};
        if (occurrence->part != PL_NONE)
            g_array_append_val(scene->parts[occurrence->part].uses, id);
    }
    for (int kind = 0; kind < PL_N_HIGHLIGHTS; kind++)
        scene->highlights[kind] = g_array_new(FALSE, FALSE, sizeof(int));
    scene->use_tree = g_new0(PlBoxTree *, 1);
    hide_as_in_file(scene);
    g_autoptr(GArray) supplements = pl_model_list_supplements(model);
    PL_EACH_ID(id, supplements)
        scene->uses[id].visibility = PL_HIDDEN;
    return scene;
}

PlScene *pl_scene_new_for_document(PlDocument *document) {
    PlScene *scene = pl_scene_new(document->model);
    pl_scene_set_document(scene, document);
    return scene;
}

static void forget_cuts(PlScene *scene) {
    for (int id = 0; id < scene->n_uses; id++)
        g_clear_pointer(&scene->uses[id].cut, g_array_unref);
}

static void clear_scene(gpointer data) {
    PlScene *scene = data;
    forget_cuts(scene);
    for (int part = 0; part < scene->n_parts; part++) {
        g_clear_pointer(&scene->parts[part].detail, pl_detail_free);
        g_array_unref(scene->parts[part].uses);
        g_free(scene->parts[part].paint);
        g_free(scene->parts[part].shades);
    }
    for (int kind = 0; kind < PL_N_HIGHLIGHTS; kind++)
        g_array_unref(scene->highlights[kind]);
    g_free(scene->parts);
    g_free(scene->uses);
    g_clear_pointer(scene->use_tree, pl_box_tree_free);
    g_free(scene->use_tree);
    g_clear_pointer(&scene->document, pl_document_unref);
    pl_model_unref(scene->model);
}

PlScene *pl_scene_ref(PlScene *scene) {
    return g_atomic_rc_box_acquire(scene);
}

void pl_scene_unref(PlScene *scene) {
    g_atomic_rc_box_release_full(scene, clear_scene);
}

PlModel *pl_scene_model(const PlScene *scene) {
    return scene->model;
}

PlDocument *pl_scene_document(const PlScene *scene) {
    return scene->document;
}

void pl_scene_set_document(PlScene *scene, PlDocument *document) {
    g_return_if_fail(document->model == scene->model);
    pl_document_ref(document);
    g_clear_pointer(&scene->document, pl_document_unref);
    scene->document = document;
    scene->colour_revision++;
    for (int kind = 0; kind < PL_N_HIGHLIGHTS; kind++)
        pl_scene_highlight(scene, kind, NULL);
}

int pl_scene_first_use(const PlScene *scene, int part) {
    return g_array_index(scene->parts[part].uses, int, 0);
}

void pl_scene_set_placement(PlScene *scene, int occurrence, const PlTransform *placement) {
    scene->uses[occurrence].placement = *placement;
    g_clear_pointer(scene->use_tree, pl_box_tree_free);
    g_clear_pointer(&scene->uses[occurrence].cut, g_array_unref);
}

const PlTransform *pl_scene_placement(const PlScene *scene, int occurrence) {
    return &scene->uses[occurrence].placement;
}

void pl_scene_set_colour_mode(PlScene *scene, PlColourMode mode) {
    scene->colour_revision += mode != scene->mode;
    scene->mode = mode;
}

PlColourMode pl_scene_colour_mode(const PlScene *scene) {
    return scene->mode;
}

void pl_scene_paint_faces(PlScene *scene, int part, const PlColour *colours) {
    g_free(scene->parts[part].paint);
    scene->parts[part].paint =
        g_memdup2(colours, pl_model_part(scene->model, part)->n_faces * sizeof *colours);
    pl_scene_paint_nodes(scene, part, NULL);
}

void pl_scene_paint_nodes(PlScene *scene, int part, PlColour *colours) {
    g_free(scene->parts[part].shades);
    scene->parts[part].shades = colours;
    scene->colour_revision++;
}

void pl_scene_paint_occurrence(PlScene *scene, int occurrence, PlColour colour) {
    scene->uses[occurrence].paint = colour;
}

/* A flag for each occurrence: whether it is `root` or lies under it. */
static bool *flag_subtree(const PlScene *scene, int root) {
    bool *under = g_new0(bool, scene->n_uses);
    under[root] = true;
    for (int id = root + 1; id < scene->n_uses; id++) {
        int parent = pl_model_occurrence(scene->model, id)->parent;
        under[id] = parent != PL_NONE && under[parent];
    }
    return under;
}

void pl_scene_set_visibility(PlScene *scene, int occurrence, PlVisibility visibility) {
    scene->uses[occurrence].visibility = visibility;
    if (scene->uses[occurrence].part != PL_NONE)
        return;
    g_autofree bool *under = flag_subtree(scene, occurrence);
    for (int id = occurrence; id < scene->n_uses; id++)
        if (under[id])
            scene->uses[id].visibility = visibility;
}

PlVisibility pl_scene_visibility(const PlScene *scene, int occurrence) {
    return scene->uses[occurrence].visibility;
}

void pl_scene_set_see_through(PlScene *scene, bool see_through) {
    scene->colour_revision += see_through != scene->see_through;
    scene->see_through = see_through;
}

void pl_scene_set_section(PlScene *scene, const PlSection *section) {
    scene->sectioned = section != NULL;
    if (section)
        scene->section = *section;
    forget_cuts(scene);
}

const PlSection *pl_scene_section(const PlScene *scene) {
    return scene->sectioned ? &scene->section : NULL;
}

static void add_feature_faces(GArray *faces, const PlReading *reading, int id) {
    const PlFeature *feature = pl_reading_feature(reading, id);
    g_array_append_vals(faces, feature->faces->data, feature->faces->len);
    if (feature->faces->len > 0)
        return;
    for (guint i = 0; i < feature->children->len; i++)
        add_feature_faces(faces, reading, g_array_index(feature->children, int, i));
}

void pl_scene_highlight(PlScene *scene, PlHighlightKind kind, const PlTarget *target) {
    GArray *faces = g_array_set_size(scene->highlights[kind], 0);
    for (int id = 0; id < scene->n_uses; id++) {
        scene->uses[id].highlighted[kind] = false;
        scene->uses[id].veiled &= kind != PL_HIGHLIGHT_SELECTED;
    }
    if (!target || (target->part == PL_NONE && target->occurrence == PL_NONE))
        return;

    int part = target->part != PL_NONE ? target->part : scene->uses[target->occurrence].part;
    if (part != PL_NONE) {
        g_array_append_vals(faces, target->faces, target->n_faces);
        for (int i = 0; i < target->n_features && scene->document; i++)
            add_feature_faces(faces, pl_document_reading(scene->document, part), target->features[i]);
        if (target->n_features > 0 && faces->len == 0)
            return;
    }
    g_autofree bool *under = target->occurrence != PL_NONE ? flag_subtree(scene, target->occurrence) : NULL;
    for (int id = 0; id < scene->n_uses; id++) {
        PlUse *use = &scene->uses[id];
        use->highlighted[kind] = (!under || under[id]) && (part == PL_NONE || use->part == part);
    }
}

void pl_scene_highlight_also(PlScene *scene, PlHighlightKind kind, int occurrence) {
    scene->uses[occurrence].highlighted[kind] = true;
}

/* Points that the section cuts away count as lying in its plane. */
static PlBox add_face(PlBox box, const PlPart *part, int face, const PlTransform *transform,
                      const PlSection *section) {
    PL_EACH_IN_SPAN(node, part->faces[face].nodes) {
        PlVec3 point = pl_transform_point(transform, part->nodes[node].point);
        if (section)
            point = pl_vec_step(point, section->normal,
                                -fmax(0, pl_vec_dot(pl_vec_sub(point, section->origin), section->normal)));
        box = pl_box_add(box, point);
    }
    return box;
}

static PlBox extent(const PlScene *scene, const PlTransform *frame, bool selection) {
    const GArray *faces = scene->highlights[PL_HIGHLIGHT_SELECTED];
    PlTransform into_frame = pl_transform_invert(frame);
    PlSection plane = pl_section_transform(&scene->section, &into_frame);
    const PlSection *section = scene->sectioned && !selection ? &plane : NULL;
    PlBox box = pl_box_empty();
    gint64 points = 0;
    for (int id = 0; id < scene->n_uses; id++) {
        const PlUse *use = &scene->uses[id];
        if (!pl_use_is_drawn(use) || (selection && !use->highlighted[PL_HIGHLIGHT_SELECTED]))
            continue;
        const PlPart *part = pl_use_part(scene, use);
        PlTransform transform = pl_transform_then(&use->placement, &into_frame);
        if (selection && faces->len > 0) {
            for (guint i = 0; i < faces->len; i++)
                box = add_face(box, part, g_array_index(faces, int, i), &transform, section);
        } else if (points > MAX_EXTENT_POINTS) {
            box = pl_box_union(box, pl_transform_box(&transform, part->box));
        } else {
            points += part->n_nodes;
            PL_EACH_FACE(face, part) {
                box = add_face(box, part, face, &transform, section);
            }
        }
    }
    return box;
}

PlBox pl_scene_extent(const PlScene *scene, const PlTransform *frame) {
    return extent(scene, frame, false);
}

PlBox pl_scene_selection_extent(const PlScene *scene, const PlTransform *frame) {
    return extent(scene, frame, true);
}
