#include "render/gl/buffers.h"

#include "core/mesh/tidy.h"
#include "render/gl/program.h"

/* Tangent edges are drawn lighter than sharp ones, as on a drawing. */
#define SMOOTH_EDGE_STRENGTH 0.38f

void pl_buffer_fill(GLuint *buffer, const void *data, size_t size) {
    if (*buffer == 0)
        glGenBuffers(1, buffer);
    glBindBuffer(GL_ARRAY_BUFFER, *buffer);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)size, data, GL_STATIC_DRAW);
}

static void add_attribute(GLuint *buffer, int attribute, int count, GLenum type, size_t stride,
                          size_t offset) {
    pl_buffer_fill(buffer, NULL, 0);
    glEnableVertexAttribArray(attribute);
    glVertexAttribPointer(attribute, count, type, type != GL_FLOAT, (GLsizei)stride, (const void *)offset);
}

/* Leaves it bound. */
static void init_array(PlVertexArray *array, int n_coordinates, size_t stride, size_t direction) {
    *array = (PlVertexArray){0};
    glGenVertexArrays(1, &array->array);
    glBindVertexArray(array->array);
    add_attribute(&array->vertices, PL_ATTRIBUTE_POSITION, n_coordinates, GL_FLOAT, stride, 0);
    add_attribute(&array->vertices, PL_ATTRIBUTE_NORMAL, 4, GL_SHORT, stride, direction);
    add_attribute(&array->colours, PL_ATTRIBUTE_COLOUR, 4, GL_UNSIGNED_BYTE, sizeof(PlColour), 0);
    for (size_t i = 0; i < sizeof(PlInstance) / sizeof(float[4]); i++) {
        add_attribute(&array->instances, PL_ATTRIBUTE_INSTANCE + i, 4, GL_FLOAT, sizeof(PlInstance),
                      i * sizeof(float[4]));
        glVertexAttribDivisor(PL_ATTRIBUTE_INSTANCE + i, 1);
    }
}

void pl_vertex_array_init_lines(PlVertexArray *array) {
    init_array(array, 4, sizeof(PlLineVertex), offsetof(PlLineVertex, run));
}

void pl_line_vertices(PlLineVertex pair[2], PlVec3 point, PlVec3 direction, float strength) {
    PlVec3 run = pl_vec_scale(direction, G_MAXINT16 - 1);
    pair[0] = (PlLineVertex){{point.x, point.y, point.z}, strength, {run.x, run.y, run.z, G_MAXINT16}};
    pair[1] = pair[0];
    pair[1].run[3] = -G_MAXINT16;
}

void pl_vertex_array_clear(PlVertexArray *array) {
    glDeleteVertexArrays(1, &array->array);
    glDeleteBuffers(3, (GLuint[]){array->vertices, array->colours, array->instances});
}

static void fill_indices(PlIndices *indices, const void *numbers, size_t count) {
    pl_buffer_fill(&indices->buffer, numbers, count * sizeof(int));
    indices->count = (int)count;
}

static void upload_nodes(PlBuffers *buffers, const PlPart *part) {
    init_array(&buffers->nodes, 3, sizeof(PlSurfaceVertex), offsetof(PlSurfaceVertex, normal));
    g_autofree PlSurfaceVertex *vertices = g_new(PlSurfaceVertex, part->n_nodes);
    g_autofree PlVec3 *tidy = pl_part_tidy_points(part);
    for (int i = 0; i < part->n_nodes; i++) {
        PlVec3 point = pl_vec_sub(tidy ? tidy[i] : part->nodes[i].point, buffers->origin);
        PlVec3 normal = pl_vec_scale(part->nodes[i].normal, G_MAXINT16 - 1);
        vertices[i] = (PlSurfaceVertex){{point.x, point.y, point.z}, {normal.x, normal.y, normal.z}};
    }
    pl_buffer_fill(&buffers->nodes.vertices, vertices, part->n_nodes * sizeof *vertices);
}

static void add_segments(GArray *numbers, const PlEdge *edge) {
    static const int corners[] = {0, 1, 2, 2, 1, 3};
    guint next = numbers->len;
    g_array_set_size(numbers, next + G_N_ELEMENTS(corners) * (edge->samples.count - 1));
    for (int i = 0; i + 1 < edge->samples.count; i++)
        for (size_t k = 0; k < G_N_ELEMENTS(corners); k++)
            g_array_index(numbers, int, next++) = 2 * (edge->samples.first + i) + corners[k];
}

/* Midway between the chords to either side of an edge's sample. */
static PlVec3 run_at(const PlPart *part, const PlEdge *edge, int i) {
    const PlSample *samples = part->samples + edge->samples.first;
    int last = edge->samples.count - 1;
    bool closed = last > 1 && edge->vertices[0] == edge->vertices[1];
    int before = i > 0 ? i - 1 : closed ? last - 1 : 0, after = i < last ? i + 1 : closed ? 1 : last;
    return pl_vec_unit(pl_vec_sub(samples[after].point, samples[before].point));
}

static void upload_edges(PlBuffers *buffers, const PlPart *part, double long_edge) {
    pl_vertex_array_init_lines(&buffers->samples);
    g_autofree PlLineVertex *vertices = g_new0(PlLineVertex, 2 * (size_t)part->n_samples);
    g_autoptr(GArray) numbers = g_array_sized_new(FALSE, FALSE, sizeof(int), 6 * part->n_samples);
    PL_EACH_EDGE(id, part) {
        const PlEdge *edge = &part->edges[id];
        float strength = edge->convexity == PL_EDGE_SMOOTH ? SMOOTH_EDGE_STRENGTH : 1;
        PL_EACH_IN_SPAN(sample, edge->samples) {
            PlVec3 point = pl_vec_sub(part->samples[sample].point, buffers->origin);
            pl_line_vertices(&vertices[2 * (size_t)sample], point,
                             run_at(part, edge, sample - edge->samples.first), strength);
        }
        if (edge->length >= long_edge)
            add_segments(numbers, edge);
    }
    int n_long = (int)numbers->len;
    PL_EACH_EDGE(id, part)
        if (part->edges[id].length < long_edge)
            add_segments(numbers, &part->edges[id]);
    pl_buffer_fill(&buffers->samples.vertices, vertices, 2 * sizeof *vertices * part->n_samples);
    fill_indices(&buffers->edges, numbers->data, numbers->len);
    buffers->long_edges = (PlIndices){buffers->edges.buffer, n_long};
}

void pl_buffers_upload(PlBuffers *buffers, const PlPart *part, double long_edge) {
    *buffers = (PlBuffers){.origin = pl_box_centre(part->box)};
    upload_nodes(buffers, part);
    fill_indices(&buffers->triangles, part->triangles, 3 * (size_t)part->n_triangles);
    upload_edges(buffers, part, long_edge);
}

void pl_buffers_clear(PlBuffers *buffers) {
    pl_vertex_array_clear(&buffers->nodes);
    pl_vertex_array_clear(&buffers->samples);
    glDeleteBuffers(2, (GLuint[]){buffers->triangles.buffer, buffers->edges.buffer});
}

void pl_vertex_array_recolour(PlVertexArray *array, const PlColour *colours, size_t count) {
    /* The shader reads a colour's bytes in the order alpha, blue, green, red. */
    G_STATIC_ASSERT(G_BYTE_ORDER == G_LITTLE_ENDIAN);
    pl_buffer_fill(&array->colours, colours, count * sizeof *colours);
}

void pl_indices_of_faces(PlIndices *indices, const PlPart *part, const GArray *faces) {
    g_autoptr(GArray) triangles = g_array_new(FALSE, FALSE, sizeof(PlTriangle));
    for (guint i = 0; i < faces->len; i++) {
        PlSpan span = part->faces[g_array_index(faces, int, i)].triangles;
        g_array_append_vals(triangles, part->triangles + span.first, span.count);
    }
    fill_indices(indices, triangles->data, 3 * (size_t)triangles->len);
}

void pl_indices_of_outline(PlIndices *indices, const PlPart *part, const GArray *faces) {
    g_autofree bool *chosen = g_new0(bool, part->n_faces);
    for (guint i = 0; i < faces->len; i++)
        chosen[g_array_index(faces, int, i)] = true;

    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(int));
    for (guint i = 0; i < faces->len; i++) {
        PL_EACH_FACE_COEDGE(id, part, g_array_index(faces, int, i)) {
            const PlCoedge *coedge = &part->coedges[id];
            const PlEdge *edge = &part->edges[coedge->edge];
            bool inside = coedge->neighbour != PL_NONE && chosen[coedge->neighbour];
            if (!inside || (!coedge->reversed && edge->convexity != PL_EDGE_SMOOTH))
                add_segments(numbers, edge);
        }
    }
    fill_indices(indices, numbers->data, numbers->len);
}
