#include "core/report/json.h"

#include "core/feature/units.h"

/* A nanometre, which is well inside every tolerance and hides the last bits of the arithmetic. */
#define DECIMALS 6
#define FRACTION_DECIMALS 9

/* The report, its parts, a part, and each of the part's lists. */
#define REPORT_WRAP_DEPTH 4

static void new_line(PlJson *json, int depth) {
    g_string_append_c(json->text, '\n');
    for (int i = 0; i < depth; i++)
        g_string_append(json->text, "  ");
}

static void begin_member(PlJson *json, const char *key) {
    if (!json->empty)
        g_string_append_c(json->text, ',');
    if (json->depth <= json->wrap_depth)
        new_line(json, json->depth);
    else if (!json->empty)
        g_string_append_c(json->text, ' ');
    if (key)
        g_string_append(g_string_append(g_string_append_c(json->text, '"'), key), "\": ");
    json->empty = false;
}

static void open_container(PlJson *json, const char *key, char bracket) {
    begin_member(json, key);
    g_string_append_c(json->text, bracket);
    json->depth++;
    json->empty = true;
}

static void close_container(PlJson *json, char bracket) {
    if (json->depth <= json->wrap_depth && !json->empty)
        new_line(json, json->depth - 1);
    g_string_append_c(json->text, bracket);
    json->depth--;
    json->empty = false;
}

PlJson pl_json_begin(const char *format, bool one_line) {
    PlJson json = {g_string_new("{"), .depth = 1, .wrap_depth = one_line ? 0 : REPORT_WRAP_DEPTH,
                   .empty = true};
    pl_json_string(&json, "format", format);
    pl_json_number(&json, "version", PL_JSON_VERSION);
    return json;
}

GBytes *pl_json_end(PlJson *json) {
    pl_json_close_object(json);
    g_string_append_c(json->text, '\n');
    return g_string_free_to_bytes(g_steal_pointer(&json->text));
}

void pl_json_open_object(PlJson *json, const char *key) {
    open_container(json, key, '{');
}

void pl_json_close_object(PlJson *json) {
    close_container(json, '}');
}

void pl_json_open_array(PlJson *json, const char *key) {
    open_container(json, key, '[');
}

void pl_json_close_array(PlJson *json) {
    close_container(json, ']');
}

static void write_literal(PlJson *json, const char *key, const char *literal) {
    begin_member(json, key);
    g_string_append(json->text, literal);
}

void pl_json_string(PlJson *json, const char *key, const char *value) {
    write_literal(json, key, value ? "\"" : "null");
    if (!value)
        return;
    g_autofree char *mended = g_utf8_validate(value, -1, NULL) ? NULL : g_utf8_make_valid(value, -1);
    for (const char *c = mended ? mended : value; *c; c++) {
        if (*c == '"' || *c == '\\')
            g_string_append_c(json->text, '\\');
        if (g_ascii_iscntrl(*c))
            g_string_append_printf(json->text, "\\u%04x", (unsigned)*c);
        else
            g_string_append_c(json->text, *c);
    }
    g_string_append_c(json->text, '"');
}

static void write_number(PlJson *json, const char *key, double value, int decimals) {
    write_literal(json, key, isfinite(value) ? "" : "null");
    if (isfinite(value))
        pl_append_decimal(json->text, value, decimals);
}

void pl_json_number(PlJson *json, const char *key, double value) {
    write_number(json, key, value, DECIMALS);
}

void pl_json_fraction(PlJson *json, const char *key, double value) {
    write_number(json, key, value, FRACTION_DECIMALS);
}

void pl_json_id(PlJson *json, const char *key, int id) {
    write_number(json, key, id == PL_NONE ? NAN : (double)id, 0);
}

void pl_json_bool(PlJson *json, const char *key, bool value) {
    write_literal(json, key, value ? "true" : "false");
}

void pl_json_path(PlJson *json, const char *key, const char *path) {
    g_autofree char *name = g_filename_display_name(path);
    pl_json_string(json, key, name);
}

static void write_vector(PlJson *json, const char *key, PlVec3 vector, int decimals) {
    int wrap_depth = json->wrap_depth;
    json->wrap_depth = MIN(wrap_depth, json->depth);
    pl_json_open_array(json, key);
    write_number(json, NULL, vector.x, decimals);
    write_number(json, NULL, vector.y, decimals);
    write_number(json, NULL, vector.z, decimals);
    pl_json_close_array(json);
    json->wrap_depth = wrap_depth;
}

void pl_json_point(PlJson *json, const char *key, PlVec3 point) {
    write_vector(json, key, point, DECIMALS);
}

void pl_json_direction(PlJson *json, const char *key, PlVec3 direction) {
    write_vector(json, key, direction, FRACTION_DECIMALS);
}

void pl_json_ids(PlJson *json, const char *key, const GArray *ids) {
    pl_json_open_array(json, key);
    for (guint i = 0; ids && i < ids->len; i++)
        pl_json_id(json, NULL, g_array_index(ids, int, i));
    pl_json_close_array(json);
}

void pl_json_strings(PlJson *json, const char *key, const GPtrArray *strings) {
    pl_json_open_array(json, key);
    for (guint i = 0; i < strings->len; i++)
        pl_json_string(json, NULL, g_ptr_array_index(strings, i));
    pl_json_close_array(json);
}

void pl_json_param(PlJson *json, const char *key, const PlParam *param) {
    if (!param) {
        write_literal(json, key, "null");
        return;
    }
    switch (pl_param_info(param->id)->quantity) {
    case PL_QUANTITY_LENGTH:
    case PL_QUANTITY_ANGLE:
    case PL_QUANTITY_COUNT:
        pl_json_number(json, key, param->number);
        break;
    case PL_QUANTITY_FLAG:
        pl_json_bool(json, key, param->number != 0);
        break;
    case PL_QUANTITY_WORD:
        pl_json_string(json, key, pl_word_name(param->word));
        break;
    case PL_QUANTITY_TEXT:
        pl_json_string(json, key, param->text);
        break;
    case PL_QUANTITY_POINT:
        pl_json_point(json, key, param->vector);
        break;
    case PL_QUANTITY_DIRECTION:
        pl_json_direction(json, key, param->vector);
        break;
    case PL_QUANTITY_LENGTHS:
    case PL_QUANTITY_ANGLES:
    case PL_QUANTITY_WORDS:
        pl_json_open_array(json, key);
        for (guint i = 0; param->numbers && i < param->numbers->len; i++)
            pl_json_number(json, NULL, g_array_index(param->numbers, double, i));
        for (guint i = 0; i < G_N_ELEMENTS(param->words) && param->words[i]; i++)
            pl_json_string(json, NULL, pl_word_name(param->words[i]));
        pl_json_close_array(json);
        break;
    }
}

void pl_json_verbatim(PlJson *json, const char *key, const char *value) {
    begin_member(json, key);
    g_string_append(json->text, value);
}
