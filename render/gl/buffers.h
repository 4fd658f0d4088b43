/* A part's triangles and edges in the graphics card's memory. */
#pragma once

#include "core/model/part.h"

#include <epoxy/gl.h>

typedef struct {
    float position[3];
    gint16 normal[4];
} PlSurfaceVertex;

/* A line is a ribbon with two vertices at each of its points, which the shader moves apart in the picture. */
typedef struct {
    float position[3];
    float strength; /* 0 to 1 */
    gint16 run[4];  /* the line's direction, and the side to which this vertex goes */
} PlLineVertex;

/* Fills the two vertices at a point. `direction` is a unit vector. */
void pl_line_vertices(PlLineVertex pair[2], PlVec3 point, PlVec3 direction, float strength);

/* One drawing of some vertices. */
typedef struct {
    float rows[3][4]; /* from their coordinates to those of the camera's frame */
    float tint[3];    /* takes the place of their colours, unless it is negative */
    float opacity;
} PlInstance;

/* Its layout is set once: were it to change, software OpenGL would compile its shaders again. */
typedef struct {
    GLuint array, vertices, colours, instances;
} PlVertexArray;

/* A buffer of vertex numbers. */
typedef struct {
    GLuint buffer;
    int count;
} PlIndices;

typedef struct {
    PlVec3 origin; /* positions count from here, so that single precision is enough far from the origin */
    PlVertexArray nodes, samples;
    PlIndices triangles, edges;
    PlIndices long_edges; /* the start of `edges` */
} PlBuffers;

/* An edge is long from `long_edge` millimetres on. */
void pl_buffers_upload(PlBuffers *buffers, const PlPart *part, double long_edge);
void pl_buffers_clear(PlBuffers *buffers);

/* One colour for each vertex, of which a sample has two. A line's is zero where it has none of its own. */
void pl_vertex_array_recolour(PlVertexArray *array, const PlColour *colours, size_t count);

/* Fill `indices` with the triangles of some faces, or with the edges round and between them. */
void pl_indices_of_faces(PlIndices *indices, const PlPart *part, const GArray *faces);
void pl_indices_of_outline(PlIndices *indices, const PlPart *part, const GArray *faces);

/* For PlLineVertex, and empty. */
void pl_vertex_array_init_lines(PlVertexArray *array);
void pl_vertex_array_clear(PlVertexArray *array);

/* Replaces a buffer's contents, and makes the buffer first if it is zero. */
void pl_buffer_fill(GLuint *buffer, const void *data, size_t size);
