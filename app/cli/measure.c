#include "core/measure/measure.h"
#include "app/cli/cli.h"
#include "core/flatten/flatten.h"
#include "core/flatten/gauge.h"
#include "core/model/query.h"

#define MAX_ITEMS 2

/* Millimetres. */
#define MAX_COORDINATE 1e9

/* Until the file is read, an item has only its id or a point near it. */
typedef struct {
    PlItem items[MAX_ITEMS];
    int n_coordinates[MAX_ITEMS];
    int n_items;
    int part;
    gboolean flat;
    double k_factor;
} Request;

static bool read_point(const char *option, const char *text, PlVec3 *point, int *count, GError **error) {
    g_auto(GStrv) numbers = g_strsplit(text, ",", -1);
    *count = (int)g_strv_length(numbers);
    if (*count != 2 && *count != 3) {
        pl_cli_fail(error, _("%s takes a point as X,Y,Z, not “%s”."), option, text);
        return false;
    }
    double *coordinates[] = {&point->x, &point->y, &point->z};
    for (int i = 0; i < *count; i++)
        if (!pl_cli_number(option, numbers[i], -MAX_COORDINATE, MAX_COORDINATE, coordinates[i], error))
            return false;
    return true;
}

static gboolean set_k_factor(const char *option, const char *text, gpointer data, GError **error) {
    return pl_cli_number(option, text, 0, 1, &((Request *)data)->k_factor, error);
}

static gboolean add_item(const char *option, const char *text, gpointer data, GError **error) {
    Request *request = data;
    if (request->n_items == MAX_ITEMS) {
        pl_cli_fail(error, _("give one or two of --face, --edge and --point"));
        return FALSE;
    }
    PlItem *item = &request->items[request->n_items++];
    item->kind = g_str_equal(option, "--face")   ? PL_ITEM_FACE
                 : g_str_equal(option, "--edge") ? PL_ITEM_EDGE
                                                 : PL_ITEM_POINT;
    item->id = PL_NONE;
    gint64 id;
    if (item->kind != PL_ITEM_FACE || !g_ascii_string_to_signed(text, 10, 0, G_MAXINT, &id, NULL))
        return read_point(option, text, &item->point, &request->n_coordinates[request->n_items - 1], error);
    item->id = (int)id;
    return TRUE;
}

static void find_edge(PlItem *item) {
    PlItem candidate = *item;
    double least = INFINITY;
    PL_EACH_EDGE(edge, item->part) {
        candidate.id = edge;
        double distance = pl_vec_distance(pl_item_nearest(&candidate, candidate.point), candidate.point);
        if (distance < least) {
            least = distance;
            item->id = edge;
        }
    }
}

static bool resolve(PlItem *item, const PlPart *part, const char *path, GError **error) {
    item->part = part;
    item->placement = pl_transform_identity();
    PlHit hit;
    if (item->kind == PL_ITEM_POINT)
        return true;
    if (item->kind == PL_ITEM_EDGE)
        find_edge(item);
    else if (item->id == PL_NONE && pl_part_nearest(part, item->point, INFINITY, &hit))
        item->id = hit.face;
    else if (item->id != PL_NONE && item->id < part->n_faces)
        item->point = pl_face_interior(part, item->id).point;
    else
        item->id = PL_NONE;
    if (item->id == PL_NONE) {
        pl_cli_fail(error, _("%s: The part has no such face or edge."), path);
        return false;
    }
    item->point = pl_item_nearest(item, item->point);
    return true;
}

static bool has_part(const PlModel *model, int part, const char *path, GError **error) {
    bool has = part >= 0 && part < (int)model->parts->len;
    if (!has)
        pl_cli_fail(error, _("%s: There is no part %d."), path, part);
    return has;
}

static bool measure_solid(PlCli *cli, Request *request, PlMeasurement *measurement, GError **error) {
    const char *path = cli->files[0];
    g_autoptr(PlModel) model = pl_import_file(path, &cli->import, &cli->job, error);
    if (!model || !has_part(model, request->part, path, error))
        return false;
    for (int i = 0; i < request->n_items; i++)
        if (!resolve(&request->items[i], pl_model_part(model, request->part), path, error))
            return false;
    *measurement = request->n_items == 1 ? pl_measure_size(&request->items[0])
                                         : pl_measure_between(&request->items[0], &request->items[1]);
    return true;
}

static bool measure_flat(PlCli *cli, const Request *request, PlMeasurement *measurement, GError **error) {
    const char *path = cli->files[0];
    g_autoptr(PlDocument) document = pl_cli_open(cli, path, error);
    if (!document || !has_part(document->model, request->part, path, error))
        return false;
    g_autoptr(PlFlat) flat =
        pl_flatten(pl_document_reading(document, request->part), request->k_factor, error);
    if (!flat) {
        g_prefix_error(error, "%s: ", path);
        return false;
    }
    PlFlatSpot spots[MAX_ITEMS] = {{0}};
    for (int i = 0; i < request->n_items; i++) {
        PlVec2 point = pl_vec2(request->items[i].point.x, request->items[i].point.y);
        spots[i] = request->items[i].kind == PL_ITEM_EDGE ? pl_flat_snap(flat, point, 0, INFINITY)
                                                          : (PlFlatSpot){PL_ITEM_POINT, point};
    }
    *measurement = pl_flat_measure(&spots[0], request->n_items == 1 ? NULL : &spots[1]);
    return true;
}

static int run(PlCli *cli, GError **error) {
    Request request = {.k_factor = PL_DEFAULT_K_FACTOR};
    const GOptionEntry entries[] = {
        {"face", 0, 0, G_OPTION_ARG_CALLBACK, add_item, N_("The face with this id, or nearest to this point"),
         "ID|X,Y,Z"},
        {"edge", 0, 0, G_OPTION_ARG_CALLBACK, add_item, N_("The edge nearest to this point"), "X,Y,Z"},
        {"point", 0, 0, G_OPTION_ARG_CALLBACK, add_item, N_("This point"), "X,Y,Z"},
        {"part", 0, 0, G_OPTION_ARG_INT, &request.part, N_("The part, counted from 0"), "N"},
        {"flat", 0, 0, G_OPTION_ARG_NONE, &request.flat,
         N_("In the flat pattern, with edges and points as X,Y")},
        {"k-factor", 0, 0, G_OPTION_ARG_CALLBACK, set_k_factor, N_("Of that flat pattern (0.44)"), "K"},
        {NULL},
    };
    if (!pl_cli_parse(cli, entries, &request, error))
        return PL_EXIT_TROUBLE;
    if (request.n_items == 0)
        return pl_cli_fail(error, _("give one or two of --face, --edge and --point"));

    for (int i = 0; i < request.n_items; i++)
        if ((request.n_coordinates[i] == 2) != request.flat ||
            (request.flat && request.items[i].kind == PL_ITEM_FACE))
            return pl_cli_fail(error,
                               _("give points as X,Y,Z, or with --flat give --edge and --point as X,Y"));

    PlMeasurement measurement;
    if (!(request.flat ? measure_flat(cli, &request, &measurement, error)
                       : measure_solid(cli, &request, &measurement, error)))
        return PL_EXIT_TROUBLE;
    g_autofree char *lines = pl_measurement_text(&measurement, &cli->report.units, "\n");
    char *text = g_strconcat(lines, "\n", NULL);
    g_autoptr(GBytes) contents = g_bytes_new_take(text, strlen(text));
    return pl_cli_write(cli->output, contents, error) ? PL_EXIT_OK : PL_EXIT_TROUBLE;
}

const PlCommand pl_command_measure = {
    .name = "measure",
    .arguments = N_("FILE --face|--edge|--point…"),
    .summary = N_("Measure a face or an edge, or between two"),
    .description =
        N_("Points are millimetres in the part’s own coordinates, and ids are those of the JSON report."),
    .groups = PL_OPTIONS_UNITS,
    .n_files = 1,
    .run = run,
};
