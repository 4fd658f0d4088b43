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
    "  vec3 own = mix(tint.r < 0.0 ? paint.abg : tint.rgb, vec3(0.78), style.x);\n"
    "  base = vec4(mix(own, colour.rgb, colour.a), style.y > 0.0 ? style.y : paint.r * tint.a);\n"
    "  if (base.a == 0.0) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);\n"
    "}\n";

/* The lights move with the camera: a key light from the upper left, one at the eye, and a sky. They
 * fall off with depth, which tells a floor from its rim. */
static const char surface_fragment[] =
    "in vec3 direction;\n"
    "in vec4 base;\n"
    "void main() {\n"
    "  CUT\n"
    "  vec3 n = normalize(direction) * (gl_FrontFacing ? 1.0 : -1.0);\n"
    "  float key = max(dot(n, vec3(-0.42, 0.58, 0.70)), 0.0);\n"
    "  float light = 0.59 + 0.21 * abs(n.z) + 0.30 * key + 0.05 * n.y;\n"
    "  light *= 1.18 - 0.4 * gl_FragCoord.z;\n"
    "  float gloss = max(dot(n, vec3(-0.23, 0.34, 0.91)), 0.0);\n"
    "  gloss *= gloss; gloss *= gloss; gloss *= gloss; gloss *= gloss; gloss *= gloss;\n"
    "  pixel = vec4(base.rgb * light * (gl_FrontFacing ? 1.0 : 0.82) + 0.10 * gloss, base.a);\n"
    "}\n";

/* `style` is half the picture's width and height, the line's half width, and 1 if all edges are alike. */
static const char line_vertex[] =
    "layout(location = 1) in vec4 run;\n"
    "out float across;\n"
    "out vec4 ink;\n"
    "void main() {\n"
    "  place();\n"
    "  vec4 ahead = projection * vec4(in_view(vec4(run.xyz, 0.0)), 0.0);\n"
    "  vec2 along = normalize((ahead.xy * gl_Position.w - gl_Position.xy * ahead.w) * style.xy + 1e-12);\n"
    "  across = run.w * (style.z + 0.5);\n"
    "  gl_Position.xy += vec2(-along.y, along.x) * across / style.xy * gl_Position.w;\n"
    "  ink = vec4(tint.r < 0.0 && paint.r > style.w ? paint.abg : colour.rgb,\n"
    "             colour.a * max(position.w, style.w));\n"
    "}\n";

/* A pixel's distance from the middle of the ribbon gives its coverage. */
static const char line_fragment[] =
    "in float across;\n"
    "in vec4 ink;\n"
    "void main() {\n"
    "  CUT\n"
    "  pixel = vec4(ink.rgb, ink.a * clamp(style.z + 0.5 - abs(across), 0.0, 1.0));\n"
    "}\n";

static const char cap_vertex[] = "void main() { place(); }\n";

/* `style` is the direction across the hatching, and its pitch in pixels. */
static const char cap_fragment[] =
    "void main() {\n"
    "  float away = abs(fract(dot(gl_FragCoord.xy, style.xy) / style.z) - 0.5) * style.z;\n"
    "  pixel = vec4(colour.rgb * (1.0 - 0.42 * clamp(0.125 * style.z - away, 0.0, 1.0)), colour.a);\n"
    "}\n";

/* One triangle over the whole picture, as far away as can be. */
static const char screen_vertex[] = "out vec2 at;\n"
                                    "void main() {\n"
                                    "  at = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;\n"
                                    "  gl_Position = vec4(2.0 * at - 1.0, 1.0, 1.0);\n"
                                    "}\n";

/* Looks to either side of a pixel, in pairs. On any plane the two slopes cancel, so no normals are needed,
 * and in a hollow they add up. What stands far in front casts no shade. Four neighbouring pixels look
 * different ways. `style` starts with the reach in pixels. */
static const char occlusion_fragment[] =
    "in vec2 at;\n"
    "uniform highp sampler2D source;\n"
    "uniform mat4 projection;\n"
    "float height_at(vec2 place) {\n"
    "  float depth = 2.0 * textureLod(source, place, 0.0).r - 1.0;\n"
    "  return (projection[3][2] - depth * projection[3][3]) / (depth * projection[2][3] - "
    "projection[2][2]);\n"
    "}\n"
    "void main() {\n"
    "  vec2 size = vec2(textureSize(source, 0)), own = (2.0 * floor(gl_FragCoord.xy) + 0.5) / size;\n"
    "  float z = height_at(own), shade = 0.0;\n"
    "  float unit = 2.0 * (projection[2][3] * z + projection[3][3]) / (projection[1][1] * size.y);\n"
    "  float phase = dot(mod(floor(gl_FragCoord.xy), 2.0), vec2(0.5, 0.25));\n"
    "  vec2 way = vec2(cos(3.1416 * phase), sin(3.1416 * phase));\n"
    "  for (int i = 0; i < 8; i++) {\n"
    "    float share = (float(i) + phase + 0.5) / 8.25;\n"
    "    vec2 stride = round(way * (2.0 + style.x * share * share));\n"
    "    vec2 rise = (vec2(height_at(own + stride / size), height_at(own - stride / size)) - z) / unit;\n"
    "    vec2 sine = rise * inversesqrt(rise * rise + dot(stride, stride));\n"
    "    shade += max(sine.x + sine.y - 0.05, 0.0) * clamp(1.2 - max(rise.x, rise.y) / (5.0 * style.x), 0.0, "
    "1.0);\n"
    "    way = mat2(-0.737, 0.675, -0.675, -0.737) * way;\n"
    "  }\n"
    "  pixel = vec4(max(1.0 - 0.09 * shade, 0.5));\n"
    "}\n";

/* The mean of each four pixels of the occlusion. */
static const char shade_fragment[] =
    "in vec2 at;\n"
    "uniform sampler2D source;\n"
    "void main() {\n"
    "  vec2 near = 0.5 / vec2(textureSize(source, 0)), far = vec2(near.x, -near.y);\n"
    "  float light = textureLod(source, at + near, 0.0).r + textureLod(source, at - near, 0.0).r +\n"
    "                textureLod(source, at + far, 0.0).r + textureLod(source, at - far, 0.0).r;\n"
    "  pixel = vec4(0.0, 0.0, 0.0, 1.0 - 0.25 * light);\n"
    "}\n";

static const char *const sources[PL_N_PROGRAMS][2] = {
    [PL_PROGRAM_SURFACE] = {surface_vertex, surface_fragment},
    [PL_PROGRAM_LINE] = {line_vertex, line_fragment},
    [PL_PROGRAM_CAP] = {cap_vertex, cap_fragment},
    [PL_PROGRAM_OCCLUSION] = {screen_vertex, occlusion_fragment},
    [PL_PROGRAM_SHADE] = {screen_vertex, shade_fragment},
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
