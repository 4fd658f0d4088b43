#include "core/report/pdf/press.h"

#include "core/base/i18n.h"

/* In points: round a cell's text, and for each level of a tree. */
#define PAD_X 5.0
#define PAD_Y 2.8
#define INDENT 9.0
#define THUMBNAIL_WIDTH 36.0
#define THUMBNAIL_HEIGHT 24.0

/* The fewest rows that a table starts with at the foot of a page. */
#define MIN_ROWS 3

/* Stands for the row of headings. */
#define HEADINGS (-1)

static const PlTextStyle cell_style = {7.5, false, PL_PRESS_INK}, heading_style = {7.5, true, PL_PRESS_INK},
                         note_style = {7, false, PL_PRESS_MUTED};

/* What comes before a cell's text: the indent, and the swatch or the thumbnail. */
static double lead(const PlTable *table, int index, guint column) {
    if (index == HEADINGS || column > 0)
        return 0;
    const PlRow *row = pl_table_row(table, index);
    return INDENT * MIN(row->depth, PL_PAGE_MAX_DEPTH) + (row->colour ? PL_PRESS_SWATCH : 0) +
           (row->image ? THUMBNAIL_WIDTH + PAD_X : 0);
}

static const char *cell_text(const PlTable *table, int row, guint column) {
    return row == HEADINGS ? pl_table_column(table, column)->heading : pl_table_cell(table, row, column);
}

static double natural_width(PlPress *press, const PlTable *table, guint column) {
    double width = pl_press_set(press, cell_text(table, HEADINGS, column), &heading_style, 0).x;
    for (int row = 0; row < (int)table->rows->len; row++)
        width = fmax(width, lead(table, row, column) +
                                pl_press_set(press, cell_text(table, row, column), &cell_style, 0).x);
    return ceil(width) + 2 * PAD_X + 1;
}

/* Spare room is shared out. Where there is too little, the widest columns wrap, all at one width. */
static double *fit_columns(PlPress *press, const PlTable *table) {
    guint count = table->columns->len;
    double *widths = g_new(double, count), total = 0;
    for (guint column = 0; column < count; column++)
        total += widths[column] = natural_width(press, table, column);
    if (total <= press->width) {
        for (guint column = 0; column < count; column++)
            widths[column] *= press->width / total;
        return widths;
    }

    double cap = press->width / count;
    for (guint round = 0; round < count; round++) {
        double room = press->width;
        int wide = 0;
        for (guint column = 0; column < count; column++) {
            wide += widths[column] > cap;
            room -= widths[column] > cap ? 0 : widths[column];
        }
        cap = room / MAX(wide, 1);
    }
    for (guint column = 0; column < count; column++)
        widths[column] = fmin(widths[column], cap);
    return widths;
}

static double text_room(const PlTable *table, const double *widths, int row, guint column) {
    return fmax(widths[column] - 2 * PAD_X - lead(table, row, column), INDENT);
}

static double row_height(PlPress *press, const PlTable *table, const double *widths, int row) {
    const PlTextStyle *style = row == HEADINGS ? &heading_style : &cell_style;
    double height = row != HEADINGS && pl_table_row(table, row)->image ? THUMBNAIL_HEIGHT - PAD_Y : 0;
    for (guint column = 0; column < table->columns->len; column++)
        height = fmax(height, pl_press_set(press, cell_text(table, row, column), style,
                                           text_room(table, widths, row, column))
                                  .y);
    return height + 2 * PAD_Y;
}

static void draw_row(PlPress *press, const PlTable *table, const double *widths, int row, double height) {
    double x = PL_PRESS_MARGIN + PAD_X, y = press->y + PAD_Y;
    if (row == HEADINGS)
        pl_press_fill(press, PL_PRESS_TINT, PL_PRESS_MARGIN, press->y, press->width, height);
    else if (pl_table_row(table, row)->image)
        pl_press_image(press, pl_table_row(table, row)->image, x, press->y + PAD_Y / 2, THUMBNAIL_WIDTH);
    else if (pl_table_row(table, row)->colour)
        pl_press_swatch(press, pl_table_row(table, row)->colour, x + lead(table, row, 0) - PL_PRESS_SWATCH,
                        y);
    for (guint column = 0; press->cr && column < table->columns->len; x += widths[column++])
        pl_press_text(press, cell_text(table, row, column), row == HEADINGS ? &heading_style : &cell_style,
                      x + lead(table, row, column), y, text_room(table, widths, row, column),
                      pl_table_column(table, column)->numeric ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT);
    press->y += height;
    pl_press_fill(press, PL_PRESS_RULE, PL_PRESS_MARGIN, press->y - 0.5, press->width, 0.5);
}

void pl_press_table(PlPress *press, const PlTable *table) {
    g_autofree double *widths = fit_columns(press, table);
    int n_rows = (int)table->rows->len;
    double note = table->note ? 2 * PAD_Y + pl_press_set(press, table->note, &note_style, press->width).y : 0;
    double headings = row_height(press, table, widths, HEADINGS), opening = n_rows <= MIN_ROWS ? note : 0;
    for (int row = 0; row < MIN(n_rows, MIN_ROWS); row++)
        opening += row_height(press, table, widths, row);
    pl_press_title(press, table->title, headings + opening);
    draw_row(press, table, widths, HEADINGS, headings);

    /* Each further page repeats the title and the headings. The note stays with the last row. */
    g_autofree char *continued = g_strdup_printf(_("%s, continued"), table->title);
    for (int row = 0; row < n_rows; row++) {
        double height = row_height(press, table, widths, row);
        if (press->y + height + (row == n_rows - 1 ? note : 0) > press->bottom) {
            pl_press_title(press, continued, INFINITY);
            draw_row(press, table, widths, HEADINGS, headings);
        }
        draw_row(press, table, widths, row, height);
    }
    if (table->note)
        pl_press_text(press, table->note, &note_style, PL_PRESS_MARGIN, press->y + 2 * PAD_Y, press->width,
                      PANGO_ALIGN_LEFT);
    press->y += note;
}
