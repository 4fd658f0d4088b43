#include "core/base/i18n.h"

#include "core/report/drawing.h"
#include "core/report/figure/view.h"
#include "core/report/part-tables.h"
#include "core/report/shop/front.h"
#include "core/report/stock-tables.h"

/* In points. */
static const PlVec2 PICTURE = {122, 84};

/* A drawing of more points along edges, or of more triangles, is a grey smear and takes seconds. */
#define MOST_SAMPLES 120000
#define MOST_TRIANGLES 400000

bool pl_part_is_too_intricate(const PlPart *part) {
    return part->n_samples > MOST_SAMPLES || part->n_triangles > MOST_TRIANGLES;
}

char *pl_length_text(double length, const PlUnits *units) {
    GString *text = g_string_new(NULL);
    pl_append_length(text, length, units);
    return g_string_free(text, FALSE);
}

static char *sizes_text(const double *sizes, int count, const PlUnits *units) {
    GString *text = g_string_new(NULL);
    for (int i = 0; i < count; i++)
        pl_append_length(g_string_append(text, i ? " × " : ""), sizes[i], units);
    g_string_append_printf(text, " %s", pl_units_symbol(units));
    return g_string_free(text, FALSE);
}

char *pl_blank_or_stock_text(const PlReading *reading, const PlSummary *summary, const PlUnits *units) {
    const PlFlat *flat = summary->blank->flat;
    if (reading->kind == PL_KIND_SHEET)
        return flat ? sizes_text((double[]){flat->size.x, flat->size.y}, 2, units) : g_strdup("");
    char *stock = pl_stock_text(reading, units);
    return stock ? stock
                 : sizes_text((double[]){summary->size.x, summary->size.y, summary->size.z}, 3, units);
}

static PlPageFigure *make_picture(const PlFront *front) {
    PlPageFigure *figure = pl_figure_new(PICTURE, front->reading->part->name);
    PlView view = pl_view_new_isometric(front->reading->part, &front->summary->frame);
    pl_view_fit(&view, pl_vec2(1, 1), pl_vec2(PICTURE.x - 1, PICTURE.y - 1));
    pl_figure_add_view(figure, &view);
    return figure;
}

void pl_page_add_title_block(PlPage *page, const PlFront *front) {
    const PlFlat *flat = front->summary->blank->flat;
    const PlReading *reading = front->reading;
    const PlUnits *units = front->units;
    bool sheet = reading->kind == PL_KIND_SHEET;
    PlTable *facts = pl_table_new(NULL);
    pl_table_add_fact(facts, _("Material"), pl_making_material_text(front->making, units));
    if (sheet)
        pl_table_add_fact(facts, _("Thickness"), pl_thickness_text(reading, front->making, units));
    else
        pl_table_add_fact(facts, _("Process"), g_strdup(pl_process_label(reading->process)));
    pl_table_add_fact(facts, _("Quantity"), g_strdup_printf("%d", front->quantity));
    if (flat || !sheet)
        pl_table_add_fact(facts,
                          sheet                                    ? _("Blank")
                          : reading->process == PL_PROCESS_MOULDED ? _("Size")
                                                                   : _("Stock, with no allowance"),
                          pl_blank_or_stock_text(reading, front->summary, units));
    if (flat)
        pl_table_add_fact(facts, _("K-factor"), pl_k_factor_text(flat, units));
    pl_table_add_fact(facts, _("Mass of one"), pl_making_mass_text(front->making, reading->part, units));
    if (flat) {
        pl_table_add_fact(facts, _("Cut length"), pl_format_length(flat->cut_length, units));
        pl_table_add_fact(facts, _("Pierces"), g_strdup_printf("%d", flat->pierces));
        pl_table_add_fact(facts, _("Blank’s proof"), g_strdup(pl_flat_verdict(flat)));
    }
    pl_page_add_figure(page, facts,
                       sheet && !pl_part_is_too_intricate(reading->part) ? make_picture(front) : NULL);
}
