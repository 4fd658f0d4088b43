/* What `flatten` and `bevels` share: their options, the choice of a part, and writing its drawing. */
#pragma once

#include "app/cli/cli.h"
#include "core/report/drawing.h"

G_BEGIN_DECLS

typedef struct {
    PlDrawingOptions options;

    char *part;       /* a number or a name, or NULL */
    gboolean by_bill; /* equal parts once, named by part, thickness and quantity */
} PlDrawingRequest;

void pl_drawing_request_clear(PlDrawingRequest *request);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PlDrawingRequest, pl_drawing_request_clear)

/* pl_cli_parse() with --k-factor, --part, --format and --no-text. */
bool pl_drawing_request_parse(PlDrawingRequest *request, PlCli *cli, GError **error);

/* Of int: the parts that --part names, or else every sheet part. Fails when that is none. */
GArray *pl_drawing_request_parts(const PlDrawingRequest *request, const PlDocument *document, GError **error);

/* The error's message starts with the file's name, and with the part's if there are several. */
PlFlat *pl_drawing_request_flatten(PlCli *cli, const PlDocument *document, int part, GError **error);

/* Writes the drawing of the command's one part, then says its warnings. Returns the exit status. */
int pl_drawing_request_run(const PlDrawingRequest *request, PlCli *cli, GError **error);

G_END_DECLS
