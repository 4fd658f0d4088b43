#include "core/report/page.h"

#include "core/base/i18n.h"
#include "core/report/section.h"

/* In pixels: about 240 to the inch across half a printed page. */
#define PICTURE_WIDTH 840
#define PICTURE_HEIGHT 600

/* Keeps the report on an assembly of hundreds of parts small enough to send. */
#define MAX_PICTURES 100

static void clear_block(gpointer data) {
    PlPageBlock *block = data;
    g_free(block->text);
    pl_table_free(block->table);
    g_clear_pointer(&block->figure, pl_figure_free);
    for (int i = 0; i < 2; i++) {
        cairo_surface_destroy(block->pictures[i].image);
        g_free(block->pictures[i].caption);
    }
}

PlPage *pl_page_new(const char *kind, const char *title, const PlUnits *units) {
    PlPage *page = g_new0(PlPage, 1);
    page->kind = g_strdup(kind);
    page->title = pl_text_plain(title);
    page->footer = g_strdup_printf(units->length == PL_UNIT_INCH
                                       ? _("Partlens %s. Lengths are in inches and angles in degrees.")
                                       : _("Partlens %s. Lengths are in millimetres and angles in degrees."),
                                   PL_VERSION);
    page->blocks = g_array_new(FALSE, FALSE, sizeof(PlPageBlock));
    g_array_set_clear_func(page->blocks, clear_block);
    return page;
}

void pl_page_free(PlPage *page) {
    g_array_unref(page->blocks);
    g_free(page->kind);
    g_free(page->title);
    g_free(page->footer);
    g_free(page);
}

void pl_page_add_text(PlPage *page, PlBlockKind kind, const char *text) {
    PlPageBlock block = {.kind = kind, .text = pl_text_plain(text)};
    g_array_append_val(page->blocks, block);
}

void pl_page_add_warnings(PlPage *page, const GPtrArray *warnings) {
    for (guint i = 0; i < warnings->len; i++)
        pl_page_add_text(page, PL_BLOCK_WARNING, g_ptr_array_index(warnings, i));
}

void pl_page_add_table(PlPage *page, PlBlockKind kind, PlTable *table) {
    PlPageBlock block = {.kind = kind, .table = table};
    if (table->rows->len > 0)
        g_array_append_val(page->blocks, block);
    else
        pl_table_free(table);
}

void pl_page_add_figure(PlPage *page, PlTable *facts, PlPageFigure *figure) {
    PlPageBlock block = {.kind = PL_BLOCK_FIGURE, .table = facts, .figure = figure};
    if (facts || figure)
        g_array_append_val(page->blocks, block);
}

static cairo_surface_t *draw_subject(const PlSubject *subject, const PlReportOptions *options) {
    const PlModel *model = subject->document->model;
    g_autoptr(GArray) colours = g_array_new(FALSE, FALSE, sizeof(PlColour));
    int first = MAX(subject->part, 0), end = subject->part == PL_NONE ? (int)model->parts->len : first + 1;
    for (int part = first; part < end; part++) {
        PL_EACH_FACE(face, pl_model_part(model, part)) {
            PlColour colour = subject->colour(subject->document, part, face, subject->data);
            g_array_append_val(colours, colour);
        }
    }
    PlPictureRequest request = {(PlDocument *)subject->document,
                                subject->part,
                                &g_array_index(colours, PlColour, 0),
                                subject->view,
                                PICTURE_WIDTH,
                                PICTURE_HEIGHT,
                                subject->room,
                                subject->node_colours,
                                subject->marks};
    return options->draw(&request, options->draw_data);
}

bool pl_page_add_pictures(PlPage *page, const PlReportOptions *options, const PlSubject subjects[2]) {
    if (!options->draw || page->omitted)
        return false;
    if (page->pictures >= MAX_PICTURES) {
        pl_page_add_text(page, PL_BLOCK_PARAGRAPH, _("From here on, parts are shown without pictures."));
        page->omitted = true;
        return false;
    }

    PlPageBlock block = {.kind = PL_BLOCK_PICTURES};
    int count = 0;
    for (int i = 0; i < 2; i++) {
        cairo_surface_t *image = subjects[i].document ? draw_subject(&subjects[i], options) : NULL;
        if (image)
            block.pictures[count++] = (PlPicture){image, pl_text_plain(subjects[i].caption)};
    }
    if (count > 0)
        g_array_append_val(page->blocks, block);
    page->pictures += count;
    return count > 0;
}

void pl_page_add_section(PlPage *page, const PlReading *reading, const PlReportOptions *options) {
    if (!options->draw || page->omitted || !pl_section_title(reading))
        return;
    PlPageBlock block = {.kind = PL_BLOCK_PICTURES};
    block.pictures[0] =
        (PlPicture){pl_section_picture(reading, PICTURE_WIDTH, PICTURE_HEIGHT, &options->units),
                    g_strdup(pl_section_title(reading))};
    g_array_append_val(page->blocks, block);
    page->pictures++;
}

PlTransform pl_page_view(const PlTransform *frame, bool from_below) {
    /* Steeper than isometric and nearer the long side, which shows more of a flat part's face. */
    double side = from_below ? -1 : 1;
    PlVec3 toward = pl_vec_unit(pl_transform_direction(frame, pl_vec(0.55, -side, 1.05 * side)));
    return pl_transform_frame(frame->origin, toward, pl_vec_cross(pl_vec_scale(frame->z, side), toward));
}

cairo_status_t pl_page_collect(void *bytes, const unsigned char *data, unsigned length) {
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}
