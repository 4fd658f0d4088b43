/* A perforated panel, 1.5 thick with holes 10 apart. The kernel takes minutes to drill thousands of holes,
 * so its STEP text is written directly. */
#pragma once

#include "core/model/part.h"

typedef struct {
    int columns, rows;
    double diameter;
    int missing; /* the number of a hole to leave out, or PL_NONE */
    PlTransform pose;
} PlPanel;

/* Writes it to pl_test_scratch(name), and returns that path. */
const char *pl_panel_save(const PlPanel *panel, const char *name);
