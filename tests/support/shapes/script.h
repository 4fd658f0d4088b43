/* STEP text written by hand, for what the modeller's writer never produces. A function that adds entities
 * returns the last one's name, such as "#12", which lives as long as the script. So calls nest. */
#pragma once

#include "core/geometry/vec.h"

#include <glib.h>

typedef struct {
    GString *text;
    GStringChunk *names;
    int count;
    const char *millimetre, *radian;
    const char *context; /* of the shapes that are added next; at first in those units */
    const char *origin;  /* axes that move nothing */
} PlScript;

PlScript *pl_script_new(void);
void pl_script_free(PlScript *script);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlScript, pl_script_free)

/* Write reals with %f. */
const char *pl_script_add(PlScript *script, const char *format, ...) G_GNUC_PRINTF(2, 3);
const char *pl_script_point(PlScript *script, PlVec3 point);
const char *pl_script_direction(PlScript *script, PlVec3 direction);

/* At `origin`, and not turned. */
const char *pl_script_axes(PlScript *script, PlVec3 origin);

/* `units` is a list without its parentheses. */
void pl_script_set_units(PlScript *script, const char *units);

/* A closed shell round the z axis, between two circles. Left out, `side` is a cylinder and the rims are
 * circles. The rims start at +x, and run anticlockwise. */
typedef struct {
    double radius, low, high;
    const char *side, *low_rim, *high_rim;
    double high_radius; /* zero for the same */
    bool side_reversed;
} PlPin;

const char *pl_script_pin(PlScript *script, PlPin pin);
const char *pl_script_solid(PlScript *script, const char *name, const char *shell);

typedef struct {
    const char *definition, *shape;
} PlScriptProduct;

/* `items` is a list without its parentheses, and may be empty. */
const char *pl_script_shape(PlScript *script, const char *items);
PlScriptProduct pl_script_product(PlScript *script, const char *name, const char *items);

/* A transformation from the origin to there. */
const char *pl_script_shift(PlScript *script, PlVec3 to);

/* Returns the relationship. */
const char *pl_script_use(PlScript *script, PlScriptProduct parent, PlScriptProduct child,
                          const char *motion);

/* The usage of a surface style. */
const char *pl_script_colour(PlScript *script, double red, double green, double blue);

/* The whole file. Free it with g_free(). */
char *pl_script_finish(const PlScript *script);

/* Writes it to pl_test_scratch(name), and returns that path. */
const char *pl_script_save(const PlScript *script, const char *name);
