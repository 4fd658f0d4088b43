/* The flat pattern of a sheet part, seen from its top skin. Millimetres. */
#pragma once

#include "core/feature/reading.h"
#include "core/flatten/path.h"

G_BEGIN_DECLS

typedef enum {
    PL_LAYER_OUTLINE,  /* one closed path, anticlockwise */
    PL_LAYER_INTERIOR, /* closed paths, clockwise */
    PL_LAYER_BEND_UP,  /* the middle of a bend toward the top skin */
    PL_LAYER_BEND_DOWN,
    PL_LAYER_SLIT,        /* where a forming tool shears or pierces the sheet */
    PL_LAYER_FORMED,      /* footprints of pressed features, and bends that a die makes */
    PL_LAYER_COUNTERSINK, /* circles round other secondary operations; counterbores too */
    PL_LAYER_EXTRUSION,
    PL_LAYER_THREAD,
    PL_LAYER_HARDWARE,
    PL_LAYER_BEVEL, /* cutting profiles */
} PlLayer;

/* A place on a profile whose angle varies. */
typedef struct {
    double along; /* the share of the path's length that lies before it */
    double angle; /* degrees */
} PlFlatStation;

/* Something that is drawn. Each span of its path knows its face. */
typedef struct {
    PlLayer layer;
    PlPath *path;
    int feature; /* PL_NONE on the outline, whose faces belong to many */

    int bend; /* on a bend line, its row in the reading's `bends`; otherwise PL_NONE */

    /* On a profile. */
    int level;
    double angle;     /* degrees between the level's outward normal and the top skin's */
    bool concave[2];  /* its start or end runs into material */
    GArray *stations; /* of PlFlatStation, in cutting order; NULL where the angle is steady */

    PlWord side; /* on the mark of an operation: up or down, if it is done from one side */
} PlFlatItem;

/* Where a wall or bend lies in the blank, with whatever is cut or pressed in it. */
typedef struct {
    int faces[2]; /* on the top and bottom skin; PL_NONE on the sharp side of a bend */
    int feature;
    bool stretched; /* its place and shape are approximate */
    PlPath *path;
    int piece; /* of the sheet */
} PlFlatRegion;

typedef enum {
    PL_FLAW_MISFOLD, /* folded by the bend table, a wall or bend misses the solid */
    PL_FLAW_UNLISTED_BEND,
    PL_FLAW_LOST_EDGE,   /* an opening or an edge of the solid is not cut */
    PL_FLAW_STRAY_CUT,   /* a cut is no edge of the solid */
    PL_FLAW_STRAY_METAL, /* metal stands off the sheet that is neither unfolded nor named */
    PL_FLAW_AREA,        /* it has no place */
    PL_N_FLAWS
} PlFlawKind;

/* Where a blank and its solid disagree. */
typedef struct {
    PlFlawKind kind;
    int feature;  /* or PL_NONE */
    PlVec2 place; /* in the blank */
    PlVec3 point; /* on the part */
} PlFlaw;

typedef struct PlUnfolding PlUnfolding;

/* The blank fills the box from the origin to `size`, with its longer side along x. Profiles may run outside.
 */
typedef struct {
    PlReading *reading;
    double k_factor; /* unless a bend has its own */
    PlVec2 size;
    double area;       /* less the openings */
    double cut_length; /* of the outline, the openings and the slits */
    int pierces;       /* one for each of those */
    GArray *items;     /* of PlFlatItem, in the order of their layers */
    GArray *regions;   /* of PlFlatRegion */

    bool approximate;    /* some of it had to be stretched */
    double deviation;    /* how far from exact that can leave it */
    GArray *overlaps;    /* of PlVec2: places where it lies on itself */
    bool proved;         /* it was checked against the solid, and neither has a flaw nor overlaps */
    GArray *flaws;       /* of PlFlaw: the first few of each kind */
    GPtrArray *warnings; /* translated sentences */

    double pipe_wall; /* above zero when this is only a pipe's skin unrolled, which has no unfolding */
    PlUnfolding *unfolding;
    PlVec2 turn, shift; /* from the unfolding's plane to the blank */
} PlFlat;

PlFlat *pl_flat_new(PlReading *reading, double k_factor);
void pl_flat_free(PlFlat *flat);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlFlat, pl_flat_free)

/* The flat takes over the path. The item is valid until the next one is added. */
PlFlatItem *pl_flat_add(PlFlat *flat, PlLayer layer, PlPath *path, int feature);
void pl_flat_warn(PlFlat *flat, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* That of a row of the bend table; and the least and the greatest that the blank has. */
double pl_flat_k_factor(const PlFlat *flat, int row);
PlRange pl_flat_k_factors(const PlFlat *flat);

/* Where a point of a piece lies in the blank. */
PlVec2 pl_flat_locate(const PlFlat *flat, int piece, PlVec3 point);

/* Where a place in the blank lies on the part, in the plane that touches the piece at `near`. */
PlVec3 pl_flat_lift(const PlFlat *flat, int piece, PlVec3 near, PlVec2 place);

/* Whether the blank's own metal lies at a place. */
bool pl_flat_contains(const PlFlat *flat, PlVec2 place);

static inline PlFlatItem *pl_flat_item(const PlFlat *flat, int item) {
    return &g_array_index(flat->items, PlFlatItem, item);
}

#define PL_EACH_FLAT_ITEM(id, flat) for (int id = 0; id < (int)(flat)->items->len; id++)

G_END_DECLS
