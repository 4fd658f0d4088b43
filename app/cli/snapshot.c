#include "app/cli/cli.h"
#include "render/notes/insets.h"
#include "render/notes/notes.h"
#include "render/offscreen.h"

#include <stdio.h>

#define DEFAULT_WIDTH 1280
#define DEFAULT_HEIGHT 800
#define MAX_SCALE 4

typedef struct {
    int width, height;
    double scale, explosion;
    PlColourMode colour;
    PlVec3 direction;
    gboolean dark, perspective, see_through, legend;
    PlVec3 section_axis;     /* zero for no section */
    double section_position; /* NAN for the middle */
    int part, feature;
} Request;

static gboolean set_size(const char *option, const char *text, gpointer data, GError **error) {
    Request *request = data;
    g_auto(GStrv) sides = g_strsplit_set(text, "xX", -1);
    guint64 width, height;
    if (g_strv_length(sides) != 2 ||
        !g_ascii_string_to_unsigned(sides[0], 10, 1, PL_MAX_PICTURE_SIDE, &width, NULL) ||
        !g_ascii_string_to_unsigned(sides[1], 10, 1, PL_MAX_PICTURE_SIDE, &height, NULL)) {
        pl_cli_fail(error, _("%s takes a width and a height from 1 to %d, such as 1280x800, not “%s”."),
                    option, PL_MAX_PICTURE_SIDE, text);
        return FALSE;
    }
    request->width = (int)width;
    request->height = (int)height;
    return TRUE;
}

static gboolean set_scale(const char *option, const char *text, gpointer data, GError **error) {
    return pl_cli_number(option, text, 1, MAX_SCALE, &((Request *)data)->scale, error);
}

static gboolean set_explosion(const char *option, const char *text, gpointer data, GError **error) {
    return pl_cli_number(option, text, 0, PL_MAX_EXPLOSION, &((Request *)data)->explosion, error);
}

static gboolean set_colour(const char *option, const char *text, gpointer data, GError **error) {
    const char *names[PL_N_COLOUR_MODES + 1] = {NULL};
    for (PlColourMode mode = 0; mode < PL_N_COLOUR_MODES; mode++)
        names[mode] = pl_colour_mode_name(mode);
    int choice = pl_cli_choice(option, text, names, error);
    ((Request *)data)->colour = MAX(choice, 0);
    return choice >= 0;
}

static gboolean set_view(const char *option, const char *text, gpointer data, GError **error) {
    Request *request = data;
    if (strchr(text, ','))
        return pl_cli_direction(option, text, &request->direction, error);
    const char *names[PL_N_VIEWS + 1] = {NULL};
    for (PlStandardView view = 0; view < PL_N_VIEWS; view++)
        names[view] = pl_view_name(view);
    int choice = pl_cli_choice(option, text, names, error);
    request->direction = pl_view_direction(MAX(choice, 0));
    return choice >= 0;
}

static gboolean set_section(const char *option, const char *text, gpointer data, GError **error) {
    Request *request = data;
    const char *equals = strchr(text, '=');
    g_autofree char *name = g_ascii_strdown(text, equals ? equals - text : -1);
    int axis = pl_cli_choice(option, name, (const char *[]){"x", "y", "z", NULL}, error);
    request->section_axis = pl_vec(axis == 0, axis == 1, axis == 2);
    return axis >= 0 &&
           (!equals || pl_cli_number(option, equals + 1, -1e9, 1e9, &request->section_position, error));
}

static bool select_feature(const Request *request, PlScene *scene, int *occurrence, GError **error) {
    const PlDocument *document = pl_scene_document(scene);
    if (request->part < 0 || request->part >= (int)document->model->parts->len) {
        pl_cli_fail(error, _("there is no part %d"), request->part);
        return false;
    }
    if (request->feature < 0 ||
        request->feature >= (int)pl_document_reading(document, request->part)->features->len) {
        pl_cli_fail(error, _("there is no feature %d"), request->feature);
        return false;
    }
    *occurrence = pl_scene_first_use(scene, request->part);
    pl_scene_highlight(scene, PL_HIGHLIGHT_SELECTED,
                       &(PlTarget){*occurrence, request->part, &request->feature, 1});
    return true;
}

/* The section takes away the viewer's side. */
static void cut(const Request *request, PlScene *scene) {
    PlVec3 axis = request->section_axis;
    PlVec3 origin = isnan(request->section_position) ? pl_box_centre(pl_model_box(pl_scene_model(scene)))
                                                     : pl_vec_scale(axis, request->section_position);
    bool behind = pl_vec_dot(axis, request->direction) < 0;
    pl_scene_set_section(scene, &(PlSection){origin, behind ? pl_vec_negate(axis) : axis});
}

static void annotate(const PlCli *cli, const Request *request, const PlShot *shot, int occurrence,
                     cairo_surface_t *picture) {
    const PlScene *scene = shot->scenes[0];
    cairo_t *cr = cairo_create(picture);
    if (occurrence != PL_NONE) {
        PlNotes *notes = pl_notes_begin(cr, &shot->camera, shot->theme, &cli->report.units);
        pl_notes_feature(notes, pl_document_reading(pl_scene_document(scene), request->part),
                         request->feature, pl_scene_placement(scene, occurrence), NULL);
        pl_notes_end(notes);
    }
    if (request->legend) {
        g_autoptr(PlLegend) legend = pl_scene_legend(scene, &cli->report.units);
        pl_insets_draw(cr, &shot->camera, legend, shot->theme);
    }
    cairo_destroy(cr);
}

static GBytes *photograph(PlCli *cli, const Request *request, PlScene *scene, PlOffscreen *offscreen,
                          GError **error) {
    gint64 time = g_get_monotonic_time();
    int occurrence = PL_NONE;
    if (request->feature != PL_NONE && !select_feature(request, scene, &occurrence, error))
        return NULL;
    pl_scene_set_colour_mode(scene, request->colour);
    pl_scene_set_see_through(scene, request->see_through);
    pl_scene_explode(scene, request->explosion);
    if (pl_vec_length(request->section_axis) > 0)
        cut(request, scene);

    PlShot shot = {{scene},
                   pl_camera_default(request->width / request->scale, request->height / request->scale),
                   request->dark ? pl_theme_screen(true) : pl_theme_paper(),
                   request->scale};
    shot.camera.perspective = request->perspective;
    pl_camera_look_from(&shot.camera, request->direction);
    pl_camera_fit(&shot.camera, pl_shot_extent(&shot, &shot.camera.frame));
    cairo_surface_t *picture = pl_offscreen_draw(offscreen, &shot, error);
    if (!picture)
        return NULL;
    annotate(cli, request, &shot, occurrence, picture);
    time = pl_job_time(&cli->job, "draw", time);

    GBytes *png = pl_picture_encode(picture);
    cairo_surface_destroy(picture);
    pl_job_time(&cli->job, "encode", time);
    return png;
}

static bool parse(PlCli *cli, Request *request, GError **error) {
    const GOptionEntry entries[] = {
        {"size", 0, 0, G_OPTION_ARG_CALLBACK, set_size, N_("Of the picture, in pixels (1280x800)"), "WxH"},
        {"scale", 0, 0, G_OPTION_ARG_CALLBACK, set_scale, N_("Draw lines and text this much larger (1)"),
         "N"},
        {"colour", 0, 0, G_OPTION_ARG_CALLBACK, set_colour,
         N_("By feature (the default), class, file, part, region, shape-index or curvedness"), N_("MODE")},
        {"color", 0, G_OPTION_FLAG_HIDDEN, G_OPTION_ARG_CALLBACK, set_colour},
        {"view", 0, 0, G_OPTION_ARG_CALLBACK, set_view,
         N_("From isometric (the default), front, back, left, right, top, bottom or X,Y,Z"), N_("VIEW")},
        {"explode", 0, 0, G_OPTION_ARG_CALLBACK, set_explosion, N_("Draw the parts apart, from 0 to 3 (0)"),
         N_("FACTOR")},
        {"perspective", 0, 0, G_OPTION_ARG_NONE, &request->perspective, N_("In perspective")},
        {"dark", 0, 0, G_OPTION_ARG_NONE, &request->dark, N_("On a dark background")},
        {"see-through", 0, 0, G_OPTION_ARG_NONE, &request->see_through, N_("Show the features inside")},
        {"section", 0, 0, G_OPTION_ARG_CALLBACK, set_section,
         N_("Cut square to x, y or z, in the middle or at MM"), N_("AXIS[=MM]")},
        {"legend", 0, 0, G_OPTION_ARG_NONE, &request->legend, N_("Add the legend and the axes")},
        {"feature", 0, 0, G_OPTION_ARG_INT, &request->feature, N_("Highlight this feature and dimension it"),
         "ID"},
        {"part", 0, 0, G_OPTION_ARG_INT, &request->part, N_("The feature’s part, counted from 0"), "N"},
        {NULL},
    };
    if (!pl_cli_parse(cli, entries, request, error))
        return false;
    g_autofree char *name = g_ascii_strdown(cli->output, -1);
    const char *ending = strrchr(name, '.');
    if (ending &&
        g_strv_contains((const char *[]){".jpg", ".jpeg", ".svg", ".pdf", ".bmp", ".gif", ".webp", NULL},
                        ending)) {
        pl_cli_fail(error, _("%s: Pictures are written as PNG only."), cli->output);
        return false;
    }
    return true;
}

static int run(PlCli *cli, GError **error) {
    Request request = {
        DEFAULT_WIDTH,           DEFAULT_HEIGHT,    1, .direction = pl_view_direction(PL_VIEW_ISOMETRIC),
        .section_position = NAN, .feature = PL_NONE};
    if (!parse(cli, &request, error))
        return PL_EXIT_TROUBLE;

    g_autoptr(PlOffscreen) offscreen = pl_offscreen_new();
    g_autoptr(PlDocument) document = pl_cli_open(cli, cli->files[0], error);
    if (!document)
        return PL_EXIT_TROUBLE;
    g_autoptr(PlScene) scene = pl_scene_new_for_document(document);
    g_autoptr(GBytes) png = photograph(cli, &request, scene, offscreen, error);
    if (!png) {
        g_prefix_error(error, "%s: ", cli->files[0]);
        return PL_EXIT_TROUBLE;
    }
    if (!pl_cli_write(cli->output, png, error))
        return PL_EXIT_TROUBLE;

    /* Taking the model and the graphics driver apart would cost longer than the picture did. */
    fflush(NULL);
    _Exit(PL_EXIT_OK);
}

const PlCommand pl_command_snapshot = {
    .name = "snapshot",
    .arguments = N_("FILE -o OUT.png"),
    .summary = N_("Draw a picture, without a display"),
    .groups = PL_OPTIONS_RECOGNIZE | PL_OPTIONS_UNITS | PL_OPTIONS_NEEDS_OUTPUT,
    .n_files = 1,
    .run = run,
};
