/* The layer of a sheet that keeps its length in a bend. */
#pragma once

/* Its distance from the inside of the bend, as a share of the thickness. The sizes of features that cross a
 * bend are given for this one. */
#define PL_DEFAULT_K_FACTOR 0.44
