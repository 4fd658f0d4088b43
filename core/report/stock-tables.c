#include "core/report/stock-tables.h"

#include "core/base/i18n.h"
#include "core/base/order.h"

/* Extrusions of one size are the same section if their areas differ by less than this share. */
static const double SAME_SECTION_SHARE = 0.01;

/* "Rectangular tube 30 × 30 × 2". A size of zero is left out. */
static GString *sizes_text(const char *name, bool round, PlVec3 sizes, const PlUnits *units) {
    GString *text = g_string_new(name);
    pl_append_length(g_string_append(text, round ? " ⌀" : " "), sizes.x, units);
    if (!round)
        pl_append_length(g_string_append(text, " × "), sizes.y, units);
    if (sizes.z > 0)
        pl_append_length(g_string_append(text, " × "), sizes.z, units);
    return text;
}

static char *section_text(const PlBar *bar, const PlUnits *units) {
    const char *name = bar->shape == PL_WORD_ROUND_TUBE         ? _("Round tube")
                       : bar->shape == PL_WORD_RECTANGULAR_TUBE ? _("Rectangular tube")
                       : bar->shape == PL_WORD_ROUND            ? _("Round bar")
                       : bar->shape == PL_WORD_RECTANGULAR      ? _("Flat bar")
                                                                : _("Extrusion");
    bool round = bar->shape == PL_WORD_ROUND_TUBE || bar->shape == PL_WORD_ROUND;
    return g_string_free(sizes_text(name, round, pl_vec(bar->width, bar->height, bar->wall), units), FALSE);
}

char *pl_stock_text(const PlReading *reading, const PlUnits *units) {
    const PlWorkpiece *workpiece = reading->workpiece;
    if (!workpiece || workpiece->stock.length == 0 || reading->process == PL_PROCESS_MOULDED)
        return NULL;
    const PlStock *stock = &workpiece->stock;
    if (reading->process == PL_PROCESS_BAR) {
        g_autofree char *section = section_text(&workpiece->bar, units),
                        *length = pl_format_length(stock->length, units);
        /* Translators: a bar's section and its length, as in "Round tube ⌀30 × 2, 200 mm long". */
        return g_strdup_printf(_("%s, %s long"), section, length);
    }
    GString *text = stock->diameter > 0
                        ? sizes_text(_("Round bar"), true, pl_vec(stock->diameter, 0, stock->length), units)
                        : sizes_text(C_("stock", "Block"), false,
                                     pl_vec(stock->length, stock->width, stock->height), units);
    g_string_append_printf(text, " %s", pl_units_symbol(units));
    return g_string_free(text, FALSE);
}

static void add_length(PlRow *row, double length, const PlUnits *units) {
    GString *text = g_string_new(NULL);
    pl_append_length(text, length, units);
    pl_row_take(row, g_string_free(text, FALSE));
}

/* What else a turner needs to know of a row: its taper, or what is cut in it afterwards. */
static char *remark_on(const PlReading *reading, const PlTurningRow *row, const PlUnits *units) {
    if (row->taper > 0) {
        g_autofree char *small = pl_format_length(row->small_diameter, units),
                        *angle = pl_format_angle(row->taper, units);
        /* Translators: a taper's small diameter and its included angle. */
        return g_strdup_printf(_("Tapers to ⌀%s, %s included"), small, angle);
    }
    const PlFeature *feature = row->feature != PL_NONE ? pl_reading_feature(reading, row->feature) : NULL;
    for (guint i = 0; feature && i <= feature->children->len; i++) {
        const PlFeature *cut =
            i == 0 ? feature : pl_reading_feature(reading, g_array_index(feature->children, int, i - 1));
        PlProofForm form = pl_type_info(cut->type)->form;
        double crest = pl_feature_number(cut, row->inner ? PL_PARAM_MINOR_DIAMETER : PL_PARAM_MAJOR_DIAMETER);
        if ((i == 0 && form == PL_PROOF_TEETH) ||
            (form == PL_PROOF_HELIX &&
             fabs(crest - row->diameter) <= PL_SIZE_SLACK(reading->part->tolerance)))
            return pl_feature_title(cut, units);
    }
    return g_strdup("");
}

PlTable *pl_turning_table(const PlReading *reading, const PlUnits *units) {
    PlTable *table = pl_table_new(_("Turning"));
    table->note = _("Starts are measured from the left end of the half section. A length runs on under "
                    "chamfers, rounds and grooves.");
    pl_table_add_column(table, C_("of a turned part", "Side"), NULL, false);
    pl_table_add_column(table, _("Diameter"), pl_units_symbol(units), true);
    pl_table_add_column(table, _("Length"), pl_units_symbol(units), true);
    pl_table_add_column(table, C_("place along an axis", "Start"), pl_units_symbol(units), true);
    pl_table_add_id_column(table, _("ID"));
    pl_table_add_column(table, _("Details"), NULL, false);
    for (guint i = 0; reading->workpiece && i < reading->workpiece->turning->len; i++) {
        const PlTurningRow *turned = pl_turning_row(reading->workpiece, i);
        PlRow *row = pl_table_add_row(table);
        if (turned->feature != PL_NONE)
            g_array_append_val(row->features, turned->feature);
        for (guint k = 0; turned->faces->len <= G_N_ELEMENTS(row->faces) && k < turned->faces->len; k++)
            row->faces[k] = g_array_index(turned->faces, int, k);
        pl_row_add(row, pl_word_label(turned->inner ? PL_WORD_INNER : PL_WORD_OUTER));
        add_length(row, turned->diameter, units);
        add_length(row, turned->length, units);
        add_length(row, turned->start, units);
        pl_row_add_ids(row, row->features);
        pl_row_take(row, remark_on(reading, turned, units));
    }
    return table;
}

/* The pieces of one part, or of several that are sawn alike. */
typedef struct {
    char *section;
    double area; /* tells extrusions of one size apart */
    double length;
    int quantity;
    const char *name;
} Piece;

static void clear_piece(gpointer data) {
    g_free(((Piece *)data)->section);
}

static double section_area(const PlWorkpiece *workpiece) {
    double area = 0;
    for (guint i = 0; workpiece->bar.shape == PL_WORD_OTHER && i < workpiece->section->len; i++) {
        const GArray *outline = workpiece->section->pdata[i];
        for (guint k = 0; k < outline->len; k++)
            area += pl_vec2_cross(g_array_index(outline, PlVec2, k),
                                  g_array_index(outline, PlVec2, (k + 1) % outline->len)) /
                    2;
    }
    return area;
}

static int compare_pieces(gconstpointer a, gconstpointer b) {
    const Piece *first = a, *second = b;
    int order = strcmp(first->section, second->section);
    if (order == 0 && fabs(first->area - second->area) > SAME_SECTION_SHARE * fmax(first->area, second->area))
        order = PL_ORDER(first->area, second->area);
    if (order == 0 && fabs(first->length - second->length) > PL_SIZE_SLACK(PL_LENGTH_TOLERANCE))
        order = PL_ORDER(second->length, first->length);
    return order;
}

static GArray *list_pieces(const PlDocument *document, const PlUnits *units) {
    GArray *pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
    g_array_set_clear_func(pieces, clear_piece);
    for (int part = 0; part < (int)document->readings->len; part++) {
        const PlReading *reading = pl_document_reading(document, part);
        if (!reading->workpiece || reading->workpiece->bar.shape == PL_NO_WORD)
            continue;
        Piece piece = {section_text(&reading->workpiece->bar, units), section_area(reading->workpiece),
                       reading->workpiece->bar.length, pl_model_count_instances(document->model, part),
                       reading->part->name};
        g_array_append_val(pieces, piece);
    }
    g_array_sort(pieces, compare_pieces);
    return pieces;
}

PlTable *pl_cut_list(const PlDocument *document, const PlUnits *units) {
    PlTable *table = pl_table_new(_("Cut list"));
    table->note = _("Lengths are overall, to the points of any mitres, with nothing added for the saw.");
    pl_table_add_column(table, C_("of a bar", "Section"), NULL, false);
    pl_table_add_column(table, _("Quantity"), NULL, true);
    pl_table_add_column(table, _("Length"), pl_units_symbol(units), true);
    pl_table_add_column(table, _("Total length"), pl_units_symbol(units), true);
    pl_table_add_column(table, _("Parts"), NULL, false);
    g_autoptr(GArray) pieces = list_pieces(document, units);
    for (guint i = 0; i < pieces->len;) {
        const Piece *first = &g_array_index(pieces, Piece, i);
        GString *names = g_string_new(NULL);
        int quantity = 0;
        for (; i < pieces->len && compare_pieces(first, &g_array_index(pieces, Piece, i)) == 0; i++) {
            quantity += g_array_index(pieces, Piece, i).quantity;
            g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "",
                                   g_array_index(pieces, Piece, i).name);
        }
        PlRow *row = pl_table_add_row(table);
        pl_row_add(row, first->section);
        pl_row_take(row, g_strdup_printf("%d", quantity));
        add_length(row, first->length, units);
        add_length(row, quantity * first->length, units);
        pl_row_take(row, g_string_free(names, FALSE));
    }
    return table;
}
