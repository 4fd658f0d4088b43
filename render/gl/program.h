/* The shader programs. Each is small, because software OpenGL compiles it before the first picture. */
#pragma once

#include <epoxy/gl.h>
#include <glib.h>
#include <stdbool.h>

typedef enum {
    PL_PROGRAM_SURFACE,   /* lit triangles */
    PL_PROGRAM_LINE,      /* ribbons that smooth their own borders */
    PL_PROGRAM_CAP,       /* flat, hatched triangles */
    PL_PROGRAM_OCCLUSION, /* from a texture of depths, how much light reaches each pixel */
    PL_PROGRAM_SHADE,     /* that light, smoothed, over the whole picture */
    PL_N_PROGRAMS
} PlProgramKind;

typedef enum {
    PL_ATTRIBUTE_POSITION, /* with a line's strength as its fourth number */
    PL_ATTRIBUTE_NORMAL,   /* or a line's run */
    PL_ATTRIBUTE_COLOUR,
    PL_ATTRIBUTE_INSTANCE, /* this and those after it: a PlInstance, four floats at a time */
} PlAttribute;

typedef struct {
    GLuint id;
    GLint projection, plane, colour, style;
} PlProgram;

/* A program that is `sectioned` leaves out what lies above its `plane`. */
bool pl_program_build(PlProgram *program, PlProgramKind kind, bool sectioned, GError **error);
