/* Asserts a newly made string, and frees it. */
#pragma once

#include "tests/support/expect.h"

#define PL_ASSERT_SAID(made, want)                                                                           \
    do {                                                                                                     \
        g_autofree char *said = made;                                                                        \
        pl_test_text(said, want, #made, __FILE__, __LINE__);                                                 \
    } while (0)
