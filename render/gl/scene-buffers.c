#include "render/gl/scene-buffers.h"

#include "render/colouring.h"

/* In sags, which makes it four to eight pixels. A moving picture goes without shorter edges. */
#define LONG_EDGE 16

/* Takes the colours of the part's own nodes or samples to those that are drawn, `copies` times each. */
static void spread_colours(PlVertexArray *array, const PlColour *own, const int *sources, size_t count,
                           size_t copies) {
    g_autofree PlColour *colours = g_new(PlColour, count * copies);
    for (size_t i = 0; i < count; i++)
        for (size_t copy = 0; copy < copies; copy++)
            colours[i * copies + copy] = own[sources ? (size_t)sources[i] : i];
    pl_vertex_array_recolour(array, colours, count * copies);
}

static void recolour(PlPartBuffers *buffers, const PlScene *scene, int id) {
    const PlPart *part = pl_model_part(scene->model, id), *drawn = pl_scene_drawn_part(scene, id);
    const PlDetail *detail = scene->parts[id].detail;
    g_autofree PlColour *colours = g_new0(PlColour, part->n_nodes);
    pl_scene_node_colours(scene, id, colours);
    spread_colours(&buffers->buffers.nodes, colours, detail ? detail->node_sources : NULL, drawn->n_nodes, 1);
    g_autofree PlColour *edge_colours = pl_scene_sample_colours(scene, id);
    spread_colours(&buffers->buffers.samples, edge_colours, detail ? detail->sample_sources : NULL,
                   drawn->n_samples, 2);

    buffers->has_gaps = !part->closed;
    buffers->translucent = false;
    PL_EACH_FACE(face, part) {
        PlSpan nodes = part->faces[face].nodes;
        guint8 alpha = nodes.count > 0 ? colours[nodes.first] & 0xff : 0xff;
        buffers->has_gaps |= alpha == 0;
        buffers->translucent |= alpha != 0 && alpha != 0xff;
    }
}

static void set_scene(PlSceneBuffers *buffers, PlScene *scene) {
    for (int part = 0; buffers->scene && part < buffers->scene->n_parts; part++)
        pl_buffers_clear(&buffers->parts[part].buffers);
    g_clear_pointer(&buffers->parts, g_free);
    g_clear_pointer(&buffers->scene, pl_scene_unref);
    if (scene)
        *buffers = (PlSceneBuffers){pl_scene_ref(scene), g_new0(PlPartBuffers, scene->n_parts)};
}

void pl_scene_buffers_update(PlSceneBuffers *buffers, PlScene *scene) {
    if (scene != buffers->scene)
        set_scene(buffers, scene);
    if (!scene)
        return;
    for (int part = 0; part < scene->n_parts; part++) {
        PlPartBuffers *own = &buffers->parts[part];
        bool stale = own->buffers.nodes.array == 0 || own->sag != scene->parts[part].sag;
        if (stale) {
            pl_buffers_clear(&own->buffers);
            pl_buffers_upload(&own->buffers, pl_scene_drawn_part(scene, part),
                              LONG_EDGE * scene->parts[part].sag);
            own->sag = scene->parts[part].sag;
        }
        if (stale || buffers->colour_revision != scene->colour_revision)
            recolour(own, scene, part);
    }
    buffers->colour_revision = scene->colour_revision;
}
