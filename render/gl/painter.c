#include "render/gl/painter.h"

#include "core/base/error.h"
#include "core/base/i18n.h"
#include "render/gl/occlusion.h"
#include "render/gl/program.h"
#include "render/theme.h"

/* Faces step back by their slope over this many of the camera's pixels, so that edges lie whole on top. */
#define FACE_SETBACK 1.15f

/* And by this many steps of the depth buffer, for faces that are square to the line of sight. */
#define DEPTH_STEPS 16.0f

/* The camera's pixels between the lines that hatch a cut. */
#define HATCH_PITCH 8.0f

/* Steeper than the usual 45 degrees, which lies too near the edges of an isometric view. */
#define HATCH_ANGLE PL_RADIANS(58)

/* The share of the picture's shorter side within which one face shades another. */
#define SHADE_REACH 0.07f

struct PlPainter {
    PlFramebuffer framebuffer;
    PlOcclusion occlusion;
    PlProgram programs[PL_N_PROGRAMS][2]; /* whole and sectioned; each is built when it is first needed */
    PlVertexArray stream;                 /* for lines that last one call */
    GError *error;                        /* the first of this picture */

    float scale;
    float projection[16];
    bool sectioned;
    float plane[4];
};

PlPainter *pl_painter_new(GError **error) {
    if (epoxy_gl_version() < (epoxy_is_desktop_gl() ? 33 : 30)) {
        g_set_error(error, PL_ERROR, PL_ERROR_GRAPHICS,
                    _("OpenGL 3.3 or OpenGL ES 3.0 is needed, but the driver offers %s"),
                    (const char *)glGetString(GL_VERSION));
        return NULL;
    }
    PlPainter *painter = g_new0(PlPainter, 1);
    pl_vertex_array_init_lines(&painter->stream);
    return painter;
}

void pl_painter_free(PlPainter *painter) {
    for (int kind = 0; kind < PL_N_PROGRAMS; kind++) {
        glDeleteProgram(painter->programs[kind][0].id);
        glDeleteProgram(painter->programs[kind][1].id);
    }
    pl_vertex_array_clear(&painter->stream);
    pl_framebuffer_clear(&painter->framebuffer);
    pl_occlusion_clear(&painter->occlusion);
    g_free(painter);
}

static void split_colour(PlColour colour, float channels[4]) {
    for (int i = 0; i < 4; i++)
        channels[i] = pl_colour_channel(colour, i);
}

static void set_layer(PlLayer layer) {
    bool blends = layer == PL_LAYER_GLAZE || layer == PL_LAYER_BEHIND, seen = layer != PL_LAYER_MASK;
    (blends ? glEnable : glDisable)(GL_BLEND);
    glDepthMask(!blends);
    glDepthFunc(layer == PL_LAYER_BEHIND ? GL_GREATER : GL_LEQUAL);
    glColorMask(seen, seen, seen, seen);
}

bool pl_painter_begin(PlPainter *painter, int width, int height, double scale, mat4 projection,
                      PlColour background, GError **error) {
    if (!pl_framebuffer_bind(&painter->framebuffer, width, height, error))
        return false;
    painter->scale = (float)scale;
    painter->sectioned = false;
    memcpy(painter->projection, projection, sizeof painter->projection);

    glEnable(GL_DEPTH_TEST);

    glPolygonOffset(FACE_SETBACK * painter->scale, DEPTH_STEPS);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
    set_layer(PL_LAYER_SOLID);

    float channels[4];
    split_colour(background, channels);
    glClearColor(channels[0], channels[1], channels[2], 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    return true;
}

bool pl_painter_end(PlPainter *painter, GError **error) {
    set_layer(PL_LAYER_SOLID);
    pl_framebuffer_resolve(&painter->framebuffer);
    if (!painter->error)
        return true;
    g_propagate_error(error, g_steal_pointer(&painter->error));
    return false;
}

void pl_painter_set_section(PlPainter *painter, const PlSection *section) {
    painter->sectioned = section != NULL;
    if (!section)
        return;
    PlVec3 normal = section->normal;
    float plane[4] = {normal.x, normal.y, normal.z, -pl_vec_dot(normal, section->origin)};
    memcpy(painter->plane, plane, sizeof plane);
}

PlInstance pl_instance(const PlTransform *transform, PlColour tint, double opacity) {
    PlVec3 x = transform->x, y = transform->y, z = transform->z, origin = transform->origin;
    PlInstance instance = {
        .rows = {{x.x, y.x, z.x, origin.x}, {x.y, y.y, z.y, origin.y}, {x.z, y.z, z.z, origin.z}},
        .opacity = (float)opacity,
    };
    for (int i = 0; i < 3; i++)
        instance.tint[i] = tint != 0 ? pl_colour_channel(tint, i) : -1;
    return instance;
}

static bool use_program(PlPainter *painter, PlProgramKind kind, PlColour colour, const float style[4]) {
    bool sectioned = painter->sectioned && (kind == PL_PROGRAM_SURFACE || kind == PL_PROGRAM_LINE);
    PlProgram *program = &painter->programs[kind][sectioned];
    if (painter->error || (program->id == 0 && !pl_program_build(program, kind, sectioned, &painter->error)))
        return false;
    float channels[4];
    split_colour(colour, channels);
    (kind == PL_PROGRAM_SURFACE || kind == PL_PROGRAM_CAP ? glEnable : glDisable)(GL_POLYGON_OFFSET_FILL);
    glUseProgram(program->id);
    glUniformMatrix4fv(program->projection, 1, GL_FALSE, painter->projection);
    glUniform4fv(program->plane, 1, painter->plane);
    glUniform4fv(program->colour, 1, channels);
    glUniform4fv(program->style, 1, style);
    return true;
}

static void draw_instances(const PlVertexArray *array, const PlIndices *indices, const GArray *instances) {
    pl_buffer_fill(&(GLuint){array->instances}, instances->data, instances->len * sizeof(PlInstance));
    glBindVertexArray(array->array);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, indices->buffer);
    glDrawElementsInstanced(GL_TRIANGLES, indices->count, GL_UNSIGNED_INT, NULL, (GLsizei)instances->len);
}

void pl_painter_surfaces(PlPainter *painter, const PlBuffers *buffers, const PlIndices *triangles,
                         const GArray *instances, const PlSurfaceStyle *style) {
    if (instances->len == 0 || triangles->count == 0 ||
        !use_program(painter, PL_PROGRAM_SURFACE, style->tint, (float[4]){style->fade, style->opacity}))
        return;
    set_layer(style->layer);
    if (style->cull != GL_NONE) {
        glEnable(GL_CULL_FACE);
        glCullFace(style->cull);
    }
    draw_instances(&buffers->nodes, triangles, instances);
    glDisable(GL_CULL_FACE);
}

void pl_painter_shade_hollows(PlPainter *painter) {
    const PlFramebuffer *picture = &painter->framebuffer;
    float style[4] = {SHADE_REACH * (float)MIN(picture->width, picture->height)};
    if (!use_program(painter, PL_PROGRAM_OCCLUSION, 0, style))
        return;
    set_layer(PL_LAYER_SOLID);

    pl_occlusion_bind_depths(&painter->occlusion, picture);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    pl_occlusion_bind_light(&painter->occlusion, picture);
    set_layer(PL_LAYER_BEHIND);
    if (use_program(painter, PL_PROGRAM_SHADE, 0, style))
        glDrawArrays(GL_TRIANGLES, 0, 3);
}

static bool use_line_style(PlPainter *painter, const PlLineStyle *style) {
    float width = (float)style->width * painter->scale;
    float numbers[4] = {0.5f * painter->framebuffer.width, 0.5f * painter->framebuffer.height, width / 2,
                        style->even};
    if (!use_program(painter, PL_PROGRAM_LINE, style->colour, numbers))
        return false;
    set_layer(style->layer);

    return true;
}

void pl_painter_edges(PlPainter *painter, const PlBuffers *buffers, const PlIndices *edges,
                      const GArray *instances, const PlLineStyle *style) {
    if (instances->len == 0 || edges->count == 0 || !use_line_style(painter, style))
        return;
    draw_instances(&buffers->samples, edges, instances);
}

/* Makes loose vertices those of the next draw call. */
static void stream_vertices(PlPainter *painter, const PlLineVertex *vertices, size_t count) {
    pl_buffer_fill(&painter->stream.vertices, vertices, count * sizeof *vertices);
    g_autofree PlColour *none = g_new0(PlColour, count);
    pl_vertex_array_recolour(&painter->stream, none, count);

    PlTransform identity = pl_transform_identity();
    PlInstance instance = pl_instance(&identity, 0, 1);
    pl_buffer_fill(&painter->stream.instances, &instance, sizeof instance);
    glBindVertexArray(painter->stream.array);
}

void pl_painter_lines(PlPainter *painter, const GArray *lines, const PlTransform *into_view,
                      const PlLineStyle *style) {
    if (lines->len == 0 || !use_line_style(painter, style))
        return;
    size_t count = 3 * (size_t)lines->len;
    g_autofree PlLineVertex *vertices = g_new(PlLineVertex, count);
    for (size_t i = 0; i + 1 < lines->len; i += 2) {
        PlVec3 from = pl_transform_point(into_view, g_array_index(lines, PlVec3, i));
        PlVec3 to = pl_transform_point(into_view, g_array_index(lines, PlVec3, i + 1));
        PlVec3 run = pl_vec_unit(pl_vec_sub(to, from));
        PlLineVertex *ribbon = vertices + 3 * i;
        pl_line_vertices(ribbon, from, run, 1);
        pl_line_vertices(ribbon + 4, to, run, 1);
        ribbon[2] = ribbon[4];
        ribbon[3] = ribbon[1];
    }
    stream_vertices(painter, vertices, count);
    glDrawArraysInstanced(GL_TRIANGLES, 0, (GLsizei)count, 1);
}

void pl_painter_cap(PlPainter *painter, const GArray *outline, const PlTransform *into_view, PlColour colour,
                    int slant) {
    float hatch[4] = {(float)(slant * sin(HATCH_ANGLE)), (float)cos(HATCH_ANGLE),
                      HATCH_PITCH * painter->scale};
    if (outline->len == 0 || !use_program(painter, PL_PROGRAM_CAP, colour, hatch))
        return;

    /* A fan from any one point to every segment covers the inside an odd number of times. */
    g_autoptr(GArray) fan = g_array_sized_new(FALSE, FALSE, sizeof(PlLineVertex), outline->len / 2 * 3);
    for (guint i = 0; i + 1 < outline->len; i += 2) {
        for (guint corner = 0; corner < 3; corner++) {
            PlVec3 point =
                pl_transform_point(into_view, g_array_index(outline, PlVec3, corner ? i + corner - 1 : 0));
            g_array_append_vals(fan, &(PlLineVertex){{point.x, point.y, point.z}}, 1);
        }
    }
    stream_vertices(painter, (PlLineVertex *)(void *)fan->data, fan->len);
    glEnable(GL_STENCIL_TEST);
    set_layer(PL_LAYER_MASK);
    glDepthMask(GL_FALSE);
    glStencilFunc(GL_ALWAYS, 0, 1);
    glStencilOp(GL_INVERT, GL_INVERT, GL_INVERT);
    glDrawArraysInstanced(GL_TRIANGLES, 0, (GLsizei)fan->len, 1);

    /* The same fan then paints the odd pixels, and wipes the count. */
    set_layer(pl_colour_channel(colour, 3) < 1 ? PL_LAYER_GLAZE : PL_LAYER_SOLID);
    glStencilFunc(GL_NOTEQUAL, 0, 1);
    glStencilOp(GL_ZERO, GL_ZERO, GL_ZERO);
    glDrawArraysInstanced(GL_TRIANGLES, 0, (GLsizei)fan->len, 1);
    glDisable(GL_STENCIL_TEST);
}
