#include "render/gl/program.h"

#include "core/base/error.h"
#include "core/base/i18n.h"

static const char vertex_common[] = "layout(location = 0) in vec4 position;\n"
                                    "layout(location = 2) in vec4 paint;\n"
                                    "layout(location = 3) in vec4 row_x;\n"
                                    "layout(location = 4) in vec4 row_y;\n"
                                    "layout(location = 5) in vec4 row_z;\n"
                                    "layout(location = 6) in vec4 tint;\n"
                                    "uniform mat4 projection;\n"
                                    "uniform vec4 plane, colour, style;\n"
                                    "#ifdef SECTIONED\n"
                                    "out float height;\n"
                                    "#endif\n"
                                    "invariant gl_Position;\n"
                                    "vec3 in_view(vec4 v) {\n"
                                    "  return vec3(dot(row_x, v), dot(row_y, v), dot(row_z, v));\n"
                                    "}\n"
                                    "void place() {\n"
                                    "  vec4 point = vec4(in_view(vec4(position.xyz, 1.0)), 1.0);\n"
                                    "  gl_Position = projection * point;\n"
                                    "#ifdef SECTIONED\n"
                                    "  height = dot(plane, point);\n"
                                    "#endif\n"
                                    "}\n";

static const char fragment_common[] = "uniform vec4 colour, style;\n"
                                      "out vec4 pixel;\n"
                                      "#ifdef SECTIONED\n"
                                      "in float height;\n"
                                      "#define CUT if (height > 0.0) discard;\n"
                                      "#else\n"
                                      "#define CUT\n"
                                      "#endif\n";

/* `colour` is mixed in by its alpha. `style` is how far colours fade to grey, and an opacity for all. */
static const char surface_vertex[] =
    "layout(location = 1) in vec3 normal;\n"
    "out vec3 direction;\n"
    "out vec4 base;\n"
    "void main() {\n"
    "  place();\n"
    "  direction = in_view(vec4(normal, 0.0));\n"
    "  vec3 own = tint.r < 0.0 ? mix(paint.abg, vec3(0.76), style.x) : tint.rgb;\n"
    "  base = vec4(mix(own, colour.rgb, colour.a), style.y > 0.0 ? style.y : paint.r * tint.a);\n"
    "  if (base.a == 0.0) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);\n"
    "}\n";

/* The lights move with the camera: a key light from the upper left, and one at the eye. */
static const char surface_fragment[] =
    "in vec3 direction;\n"
    "in vec4 base;\n"
    "void main() {\n"
    "  CUT\n"
    "  vec3 n = normalize(direction) * (gl_FrontFacing ? 1.0 : -1.0);\n"
    "  float key = max(dot(n, vec3(-0.42, 0.58, 0.70)), 0.0);\n"
    "  float light = 0.60 + 0.20 * abs(n.z) + 0.31 * key;\n"
    "  float gloss = max(dot(n, vec3(-0.23, 0.34, 0.91)), 0.0);\n"
    "  gloss *= gloss; gloss *= gloss; gloss *= gloss; gloss *= gloss; gloss *= gloss;\n"
    "  pixel = vec4(base.rgb * light * (gl_FrontFacing ? 1.0 : 0.82) + 0.10 * gloss, base.a);\n"
    "}\n";

/* `style` is half the picture's width and height, the line's half width, and 1 if all edges are alike. */
static const char line_vertex[] =
    "out vec4 centre;\n"
    "out vec3 ink;\n"
    "void main() {\n"
    "  place();\n"
    "  ink = tint.r < 0.0 && paint.r > style.w ? paint.abg : colour.rgb;\n"
    "  centre = vec4((gl_Position.xy + gl_Position.w) * style.xy, gl_Position.w, max(position.w, style.w));\n"
    "}\n";

/* `centre` runs along the middle of the line, so a pixel's distance from it gives the coverage. */
static const char line_fragment[] =
    "in vec4 centre;\n"
    "in vec3 ink;\n"
    "void main() {\n"
    "  vec2 middle = centre.xy / centre.z, dx = dFdx(middle), dy = dFdy(middle);\n"
    "  CUT\n"
    "  vec2 along = normalize((dot(dx, dx) > dot(dy, dy) ? dx : dy) + 1e-9);\n"
    "  float away = abs(dot(gl_FragCoord.xy - middle, vec2(-along.y, along.x)));\n"
    "  float coverage = clamp(style.z + 0.5 - away, 0.0, 1.0);\n"
    "  pixel = vec4(ink, colour.a * min(centre.w, 1.0) * coverage);\n"
    "}\n";

static const char cap_vertex[] = "void main() { place(); }\n";

/* `style` is the direction across the hatching, and its pitch in pixels. */
static const char cap_fragment[] =
    "void main() {\n"
    "  float away = abs(fract(dot(gl_FragCoord.xy, style.xy) / style.z) - 0.5) * style.z;\n"
    "  pixel = vec4(colour.rgb * (1.0 - 0.42 * clamp(0.125 * style.z - away, 0.0, 1.0)), colour.a);\n"
    "}\n";

static const char *const sources[PL_N_PROGRAMS][2] = {
    [PL_PROGRAM_SURFACE] = {surface_vertex, surface_fragment},
    [PL_PROGRAM_LINE] = {line_vertex, line_fragment},
    [PL_PROGRAM_CAP] = {cap_vertex, cap_fragment},
};

static void attach(GLuint program, GLenum stage, const char *common, const char *own, bool sectioned) {
    const char *parts[] = {
        epoxy_is_desktop_gl() ? "#version 330 core\n" : "#version 300 es\nprecision highp float;\n",
        sectioned ? "#define SECTIONED\n" : "",
        common,
        own,
    };
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, G_N_ELEMENTS(parts), parts, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

bool pl_program_build(PlProgram *program, PlProgramKind kind, bool sectioned, GError **error) {
    GLuint id = glCreateProgram();
    attach(id, GL_VERTEX_SHADER, vertex_common, sources[kind][0], sectioned);
    attach(id, GL_FRAGMENT_SHADER, fragment_common, sources[kind][1], sectioned);
    glLinkProgram(id);

    GLint linked = GL_FALSE;
    glGetProgramiv(id, GL_LINK_STATUS, &linked);
    if (!linked) {
        char log[512] = "";
        glGetProgramInfoLog(id, sizeof log, NULL, log);
        glDeleteProgram(id);
        g_set_error(error, PL_ERROR, PL_ERROR_GRAPHICS, _("The graphics driver refused a shader: %s"), log);
        return false;
    }
    *program = (PlProgram){
        .id = id,
        .projection = glGetUniformLocation(id, "projection"),
        .plane = glGetUniformLocation(id, "plane"),
        .colour = glGetUniformLocation(id, "colour"),
        .style = glGetUniformLocation(id, "style"),
    };
    return true;
}
