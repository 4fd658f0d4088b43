#include "render/gl/passes.h"

#include "render/colouring.h"
#include "render/silhouette.h"

/* Widths in the camera's pixels. */
#define EDGE_WIDTH 1.25
#define CUT_WIDTH 1.6
#define OUTLINE_WIDTH 2.2

#define TRANSLUCENT_OPACITY 0.2
#define HIDDEN_EDGE_OPACITY 0.25
#define FRONT_EDGE_OPACITY 0.6
#define GHOST_OPACITY 0.4
#define GLAZE_OPACITY 0.55

#define HOVER_TINT 0xffffff60u
#define WHOLE_SELECTION_STRENGTH 0.85

/* While something is selected, the rest goes this far toward grey, so that no palette colour rivals them. */
#define UNSELECTED_FADE 0.55

/* Silhouettes are traced again for each picture, so only over this many triangles. */
#define MAX_SILHOUETTE_TRIANGLES 2000000

/* Which uses of the parts a pass takes. */
typedef enum {
    OPAQUE_USES,
    TRANSLUCENT_USES,
    SELECTED_USES,
    HOVERED_USES,
} Uses;

typedef struct {
    PlPainter *painter;
    const PlShot *shot;
    PlScene *scene;
    const PlPartBuffers *parts;
    PlTransform into_view;
    GArray *instances; /* scratch: of PlInstance */
    double fade;
} Pass;

static double use_opacity(const PlUse *use) {
    double opacity = use->paint != 0 ? pl_colour_channel(use->paint, 3) : 1;
    return pl_use_is_translucent(use) ? fmin(opacity, TRANSLUCENT_OPACITY) : opacity;
}

static bool takes(const Pass *pass, const PlUse *use, Uses uses) {
    if (!pl_use_is_drawn(use) || !pl_use_is_in_sight(pass->scene, use, &pass->shot->camera))
        return false;
    if (uses == SELECTED_USES || uses == HOVERED_USES)
        return use->highlighted[uses == SELECTED_USES ? PL_HIGHLIGHT_SELECTED : PL_HIGHLIGHT_HOVERED];
    return (pass->parts[use->part].translucent || use_opacity(use) < 1) == (uses == TRANSLUCENT_USES);
}

static void add_instance(const Pass *pass, const PlUse *use, PlColour tint) {
    PlTransform transform = pl_transform_then(&use->placement, &pass->into_view);
    transform.origin = pl_transform_point(&transform, pass->parts[use->part].buffers.origin);
    PlInstance instance = pl_instance(&transform, tint, use_opacity(use));
    g_array_append_val(pass->instances, instance);
}

static const GArray *gather(const Pass *pass, int part, Uses uses) {
    const GArray *ids = pass->scene->parts[part].uses;
    g_array_set_size(pass->instances, 0);
    for (guint i = 0; i < ids->len; i++) {
        int id = g_array_index(ids, int, i);
        if (takes(pass, &pass->scene->uses[id], uses))
            add_instance(pass, &pass->scene->uses[id], pl_scene_use_colour(pass->scene, id));
    }
    return pass->instances;
}

/* Painted parts keep their colours while one of them is selected whole: those say what became of them. */
static double fade(const PlScene *scene) {
    for (int id = 0; id < scene->n_uses; id++) {
        const PlUse *use = &scene->uses[id];
        if (use->highlighted[PL_HIGHLIGHT_SELECTED] && pl_use_is_drawn(use) &&
            (scene->highlights[PL_HIGHLIGHT_SELECTED]->len > 0 || !scene->parts[use->part].paint))
            return UNSELECTED_FADE;
    }
    return 0;
}

static void draw_surfaces(const Pass *pass, Uses uses, PlLayer layer, GLenum cull) {
    for (int part = 0; part < pass->scene->n_parts; part++) {
        const PlPartBuffers *own = &pass->parts[part];
        PlSurfaceStyle style = {.layer = layer, .cull = cull, .fade = pass->fade};
        if (uses == OPAQUE_USES && !own->has_gaps)
            style.cull = GL_BACK;
        pl_painter_surfaces(pass->painter, &own->buffers, &own->buffers.triangles, gather(pass, part, uses),
                            &style);
    }
}

/* All uses of a part share its buffers, so the faces that differ in one are drawn again on top. */
static void draw_recoloured_faces(const Pass *pass) {
    for (int id = 0; id < pass->scene->n_uses; id++) {
        const PlUse *use = &pass->scene->uses[id];
        g_autoptr(GHashTable) groups =
            takes(pass, use, OPAQUE_USES) ? pl_scene_recoloured_faces(pass->scene, id) : NULL;
        if (!groups)
            continue;
        PlIndices triangles = {0};
        GHashTableIter next;
        g_hash_table_iter_init(&next, groups);
        for (gpointer colour, faces; g_hash_table_iter_next(&next, &colour, &faces);) {
            pl_indices_of_faces(&triangles, pl_scene_drawn_part(pass->scene, use->part), faces);
            g_array_set_size(pass->instances, 0);
            add_instance(pass, use, GPOINTER_TO_UINT(colour));
            pl_painter_surfaces(pass->painter, &pass->parts[use->part].buffers, &triangles, pass->instances,
                                &(PlSurfaceStyle){PL_LAYER_SOLID, GL_NONE, .fade = pass->fade});
        }
        glDeleteBuffers(1, &triangles.buffer);
    }
}

static void draw_edges(const Pass *pass, Uses uses, PlColour colour) {
    PlLineStyle style = {PL_LAYER_GLAZE, colour, EDGE_WIDTH};
    for (int part = 0; part < pass->scene->n_parts; part++) {
        const PlBuffers *buffers = &pass->parts[part].buffers;
        pl_painter_edges(pass->painter, buffers, pass->shot->moving ? &buffers->long_edges : &buffers->edges,
                         gather(pass, part, uses), &style);
    }

    g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(PlVec3));
    gint64 triangles = 0;
    for (int id = 0; id < pass->scene->n_uses && triangles < MAX_SILHOUETTE_TRIANGLES; id++) {
        const PlUse *use = &pass->scene->uses[id];
        if (!takes(pass, use, uses))
            continue;
        const PlPart *part = pl_scene_drawn_part(pass->scene, use->part);
        triangles += part->n_triangles;
        pl_silhouette_trace(lines, part, &use->placement, &pass->shot->camera);
    }
    pl_painter_lines(pass->painter, lines, &pass->into_view, &style);
}

static void set_section(const Pass *pass, bool cutting) {
    PlSection plane = pl_scene_cutting_plane(pass->scene);
    plane = pl_section_transform(&plane, &pass->into_view);
    pl_painter_set_section(pass->painter, cutting && pass->scene->sectioned ? &plane : NULL);
}

static void draw_cuts(const Pass *pass, Uses uses) {
    PlScene *scene = pass->scene;
    if (!scene->sectioned)
        return;
    set_section(pass, false);
    g_autoptr(GArray) outlines = g_array_new(FALSE, FALSE, sizeof(PlVec3));
    for (int id = 0; id < scene->n_uses; id++) {
        const PlUse *use = &scene->uses[id];
        if (!takes(pass, use, uses))
            continue;
        const GArray *cut = pl_scene_cut(scene, id);
        g_array_append_vals(outlines, cut->data, cut->len);
        PlColour colour = pl_scene_cap_colour(scene, id);
        if (uses == TRANSLUCENT_USES)
            colour = pl_colour_with_alpha(colour, 2 * TRANSLUCENT_OPACITY);
        if (pl_use_part(scene, use)->closed)
            pl_painter_cap(pass->painter, cut, &pass->into_view, colour, id % 2 == 0 ? 1 : -1);
    }
    PlLineStyle style = {PL_LAYER_GLAZE, pass->shot->theme->edge, CUT_WIDTH};
    pl_painter_lines(pass->painter, outlines, &pass->into_view, &style);
    set_section(pass, true);
}

static void draw_opaque(const Pass *pass) {
    draw_surfaces(pass, OPAQUE_USES, PL_LAYER_SOLID, GL_NONE);
    draw_recoloured_faces(pass);
    draw_cuts(pass, OPAQUE_USES);
}

static void draw_opaque_edges(const Pass *pass) {
    /* The edges of hidden faces stand against the background, which may be as dark as they are. */
    const PlTheme *theme = pass->shot->theme;
    draw_edges(pass, OPAQUE_USES,
               pl_scene_hides_faces(pass->scene) ? pl_colour_mix(theme->edge, theme->ink, 0.5) : theme->edge);
}

/* Once for the whole picture. */
static void shade_hollows(const Pass *pass) {
    if (!pass->shot->moving && pass->scene == pass->shot->scenes[0] && !pass->scene->see_through)
        pl_painter_shade_hollows(pass->painter);
}

/* Translucent faces are not sorted: far sides go first and near sides second, which is right for most. */
static void draw_translucent(const Pass *pass) {
    draw_edges(pass, TRANSLUCENT_USES, pl_colour_with_alpha(pass->shot->theme->ink, HIDDEN_EDGE_OPACITY));
    draw_surfaces(pass, TRANSLUCENT_USES, PL_LAYER_GLAZE, GL_FRONT);
    draw_surfaces(pass, TRANSLUCENT_USES, PL_LAYER_GLAZE, GL_BACK);
    draw_cuts(pass, TRANSLUCENT_USES);
}

static void draw_translucent_front_edges(const Pass *pass) {
    draw_surfaces(pass, TRANSLUCENT_USES, PL_LAYER_MASK, GL_NONE);
    draw_edges(pass, TRANSLUCENT_USES, pl_colour_with_alpha(pass->shot->theme->ink, FRONT_EDGE_OPACITY));
}

/* Painted faces keep their colour when they are selected, because it says what became of them. */
static PlColour highlight_tint(const Pass *pass, int part, PlHighlightKind kind, double strength) {
    if (kind == PL_HIGHLIGHT_HOVERED)
        return HOVER_TINT;
    return pl_colour_with_alpha(pass->shot->theme->selection, pass->scene->parts[part].paint ? 0 : strength);
}

/* The highlighted faces of one part, or all of them. */
typedef struct {
    const PlBuffers *buffers;
    const GArray *instances;
    PlIndices triangles, outline;
    PlColour tint;
    bool whole;
} Highlight;

static bool begin_highlight(const Pass *pass, int part, PlHighlightKind kind, Highlight *highlight) {
    const PlBuffers *buffers = &pass->parts[part].buffers;
    const GArray *faces = pass->scene->highlights[kind];
    const GArray *instances =
        gather(pass, part, kind == PL_HIGHLIGHT_SELECTED ? SELECTED_USES : HOVERED_USES);
    bool whole = faces->len == 0;
    *highlight = (Highlight){buffers, instances, .whole = whole,
                             .tint = highlight_tint(pass, part, kind, whole ? WHOLE_SELECTION_STRENGTH : 1)};
    if (instances->len == 0)
        return false;
    if (whole) {
        highlight->triangles = buffers->triangles;
        highlight->outline = buffers->edges;
    } else {
        pl_indices_of_faces(&highlight->triangles, pl_scene_drawn_part(pass->scene, part), faces);
        pl_indices_of_outline(&highlight->outline, pl_scene_drawn_part(pass->scene, part), faces);
    }
    return true;
}

static void end_highlight(const Highlight *highlight) {
    if (!highlight->whole)
        glDeleteBuffers(2, (GLuint[]){highlight->triangles.buffer, highlight->outline.buffer});
}

static void paint_highlight(const Pass *pass, const Highlight *highlight, PlLayer layer, GLenum cull,
                            double opacity) {
    PlSurfaceStyle style = {layer, cull, highlight->tint, .opacity = opacity};
    pl_painter_surfaces(pass->painter, highlight->buffers, &highlight->triangles, highlight->instances,
                        &style);
}

static void outline_highlight(const Pass *pass, const Highlight *highlight, PlLayer layer, double opacity,
                              double width) {
    PlLineStyle style = {layer, pl_colour_with_alpha(pass->shot->theme->outline, opacity),
                         highlight->whole ? EDGE_WIDTH : width, !highlight->whole};
    pl_painter_edges(pass->painter, highlight->buffers, &highlight->outline, highlight->instances, &style);
}

/* A selection shows through whatever is in front of it, in its colour and with its outline. */
static void highlight_part(const Pass *pass, int part, PlHighlightKind kind) {
    Highlight highlight;
    if (!begin_highlight(pass, part, kind, &highlight))
        return;
    bool selected = kind == PL_HIGHLIGHT_SELECTED;
    if (selected && (!highlight.whole || !pass->scene->parts[part].paint))
        paint_highlight(pass, &highlight, PL_LAYER_BEHIND, highlight.whole ? GL_BACK : GL_NONE,
                        GHOST_OPACITY);
    if (selected && !highlight.whole)
        outline_highlight(pass, &highlight, PL_LAYER_BEHIND, 2 * GHOST_OPACITY, EDGE_WIDTH);
    double opacity = selected && !pass->parts[part].translucent ? 1 : GLAZE_OPACITY;
    paint_highlight(pass, &highlight, PL_LAYER_GLAZE, GL_NONE, highlight.whole ? 0 : opacity);
    outline_highlight(pass, &highlight, PL_LAYER_GLAZE, 1, selected ? OUTLINE_WIDTH : CUT_WIDTH);
    end_highlight(&highlight);
}

static void draw_highlights(const Pass *pass) {
    for (int part = 0; part < pass->scene->n_parts; part++) {
        highlight_part(pass, part, PL_HIGHLIGHT_HOVERED);
        highlight_part(pass, part, PL_HIGHLIGHT_SELECTED);
    }
}

void pl_passes_draw(PlPainter *painter, const PlShot *shot, const PlSceneBuffers *buffers) {
    static void (*const passes[])(const Pass *) = {draw_opaque,       shade_hollows,
                                                   draw_opaque_edges, draw_translucent,
                                                   draw_highlights,   draw_translucent_front_edges};
    g_autoptr(GArray) instances = g_array_new(FALSE, FALSE, sizeof(PlInstance));
    for (size_t step = 0; step < G_N_ELEMENTS(passes); step++) {
        for (size_t i = 0; i < G_N_ELEMENTS(shot->scenes) && shot->scenes[i]; i++) {
            Pass pass = {painter,
                         shot,
                         shot->scenes[i],
                         buffers[i].parts,
                         pl_transform_invert(&shot->camera.frame),
                         instances,
                         fade(shot->scenes[i])};
            set_section(&pass, true);
            passes[step](&pass);
        }
    }
}

void pl_passes_rehearse(PlPainter *painter) {
    PlNode nodes[] = {{{0, 0, 0}, {0, 0, 1}}, {{1, 0, 0}, {0, 0, 1}}, {{0, 1, 0}, {0, 0, 1}}};
    PlSample samples[] = {{{0, 0, 0}}, {{1, 0, 0}}};
    PlPart speck = {.n_nodes = 3,
                    .nodes = nodes,
                    .n_triangles = 1,
                    .triangles = &(PlTriangle){{0, 1, 2}},
                    .n_samples = 2,
                    .samples = samples,
                    .n_edges = 1,
                    .edges = &(PlEdge){.samples = {0, 2}}};
    PlBuffers buffers;
    pl_buffers_upload(&buffers, &speck, 0);
    pl_vertex_array_recolour(&buffers.nodes, (PlColour[]){PL_PLAIN_COLOUR, PL_PLAIN_COLOUR, PL_PLAIN_COLOUR},
                             3);
    pl_vertex_array_recolour(&buffers.samples, (PlColour[4]){0}, 4);

    PlTransform identity = pl_transform_identity();
    PlInstance instance = pl_instance(&identity, 0, 1);
    g_autoptr(GArray) instances = g_array_append_val(g_array_new(FALSE, FALSE, sizeof instance), instance);
    pl_painter_surfaces(painter, &buffers, &buffers.triangles, instances,
                        &(PlSurfaceStyle){PL_LAYER_SOLID, GL_BACK});
    pl_painter_shade_hollows(painter);
    pl_painter_edges(painter, &buffers, &buffers.edges, instances,
                     &(PlLineStyle){PL_LAYER_GLAZE, PL_PLAIN_COLOUR, EDGE_WIDTH});
    pl_buffers_clear(&buffers);
}
