/* Names in a legacy code page, which carry no mark of which one. */
#pragma once

#include <glib.h>

/* What stands for bytes that make no character. */
#define PL_REPLACEMENT_CHARACTER 0xfffd

/* The code page in which these strings read most like words, or NULL for UTF-8. */
const char *pl_code_page_guess(const char *const *strings, guint count);

/* Always valid UTF-8. Free it with g_free(). */
char *pl_code_page_decode(const char *text, const char *code_page);
