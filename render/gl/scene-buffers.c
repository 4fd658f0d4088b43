#include "render/gl/scene-buffers.h"

#include "render/colouring.h"

static void recolour(PlPartBuffers *buffers, const PlScene *scene, int id) {
    const PlPart *part = pl_model_part(scene->model, id);
    g_autofree PlColour *colours = g_new0(PlColour, part->n_nodes);
    pl_scene_node_colours(scene, id, colours);
    pl_vertex_array_recolour(&buffers->buffers.nodes, colours, part->n_nodes);
    g_autofree PlColour *edge_colours = pl_scene_sample_colours(scene, id);
    pl_vertex_array_recolour(&buffers->buffers.samples, edge_colours, part->n_samples);

    buffers->has_gaps = !part->closed;
    buffers->translucent = false;
    PL_EACH_FACE(face, part) {
        PlSpan nodes = part->faces[face].nodes;
        guint8 alpha = nodes.count > 0 ? colours[nodes.first] & 0xff : 0xff;
        buffers->has_gaps |= alpha == 0;
        buffers->translucent |= alpha != 0 && alpha != 0xff;
    }
}

void pl_scene_buffers_update(PlSceneBuffers *buffers, PlScene *scene) {
    PlScene *before = buffers->scene;
    if (scene == before && (!scene || scene->colour_revision == buffers->colour_revision))
        return;
    if (before && (!scene || scene->model != before->model)) {
        for (int part = 0; part < before->n_parts; part++)
            pl_buffers_clear(&buffers->parts[part].buffers);
        g_clear_pointer(&buffers->parts, g_free);
    }
    buffers->scene = scene ? pl_scene_ref(scene) : NULL;
    g_clear_pointer(&before, pl_scene_unref);
    if (!scene)
        return;

    if (!buffers->parts) {
        buffers->parts = g_new0(PlPartBuffers, scene->n_parts);
        for (int part = 0; part < scene->n_parts; part++)
            pl_buffers_upload(&buffers->parts[part].buffers, pl_model_part(scene->model, part));
    }
    for (int part = 0; part < scene->n_parts; part++)
        recolour(&buffers->parts[part], scene, part);
    buffers->colour_revision = scene->colour_revision;
}
