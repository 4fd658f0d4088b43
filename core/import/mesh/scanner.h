/* Words and numbers in a text mesh, and the readers that share them. Private to this folder. */
#pragma once

#include "core/import/mesh/read.h"

typedef struct {
    const char *start, *at, *end;
    bool comments;  /* '#' hides the rest of a line */
    bool continues; /* a backslash joins the next line */
} PlScanner;

typedef struct {
    const char *text;
    gsize length; /* zero when there is no word */
} PlToken;

/* Starts after any byte-order mark, and ends before any padding. */
PlScanner pl_scanner_new(const char *data, gsize size);

/* The next word of this line. */
PlToken pl_scanner_word(PlScanner *scanner);

/* The next word of this or a later line. */
PlToken pl_scanner_any_word(PlScanner *scanner);

void pl_scanner_skip_line(PlScanner *scanner);

/* Reads three numbers, of which the first is `first`. */
bool pl_scanner_point(PlScanner *scanner, PlToken first, PlVec3 *point, GError **error);

/* Sets the error to the sentence `cause` with the line's number, and returns false. */
bool pl_scanner_refuse(const PlScanner *scanner, const char *cause, GError **error);

/* The same, but at the end of the file it says that the file is cut short. */
bool pl_scanner_fail(const PlScanner *scanner, const char *cause, GError **error);

/* In any letter case. `lower` is in lower case. */
bool pl_word_is(PlToken word, const char *lower);

/* A finite number with a decimal point or comma. */
bool pl_word_number(PlToken word, double *number);
bool pl_word_integer(PlToken word, gint64 *integer);

/* Adds a polygon, convex or not, whose corners are points that the soup already has. */
void pl_soup_add_polygon(PlSoup *soup, const int *corners, int count);

bool pl_sniff_binary_stl(const char *data, gsize size, bool whole);
bool pl_read_binary_stl(const char *data, gsize size, PlSoup *soup, GError **error);

bool pl_sniff_text_stl(PlScanner scanner);
bool pl_read_text_stl(PlScanner scanner, PlSoup *soup, GError **error);

bool pl_sniff_off(PlScanner scanner);
bool pl_read_off(PlScanner scanner, PlSoup *soup, GError **error);

bool pl_sniff_obj(PlScanner scanner);
bool pl_read_obj(PlScanner scanner, PlSoup *soup, GError **error);
