/* A sheet-metal part as two skins a thickness apart: the walls and bends that they make, and the cuts between
 * them. Read-only outside this folder. Millimetres and radians. */
#pragma once

#include "core/feature/reading.h"
#include "core/recognize/options.h"

G_BEGIN_DECLS

/* Millimetres. A chamfer on a wider hole is a weld bevel, not a countersink. */
#define PL_WIDEST_COUNTERSUNK_HOLE 30

/* Indexes everything that comes in pairs. */
typedef enum {
    PL_SKIN_NONE = -1,
    PL_SKIN_TOP,
    PL_SKIN_BOTTOM,
} PlSkin;

typedef struct {
    PlSkin skin;
    int opposite;   /* the face a thickness behind it, or PL_NONE as outside a bend with no inner radius */
    int piece;      /* on a skin, its wall or bend; otherwise PL_NONE */
    int cut;        /* off the skins, its cut; otherwise PL_NONE */
    int host;       /* off the skins, the skin face that it borders longest, or else the nearest one */
    bool displaced; /* on a skin, but half-sheared out of `host`, whose piece it shares */
} PlSheetFace;

typedef enum {
    PL_PIECE_WALL,    /* flat, or curved only along the bend that leads to it */
    PL_PIECE_BEND,    /* cylindrical, conical, spherical, toroidal, freeform or sharp */
    PL_PIECE_CONNECT, /* carries a bend round a corner or over a joggle */
} PlPieceKind;

/* The border of one piece with another. */
typedef struct {
    int piece;      /* the other one */
    int coedges[2]; /* by skin, the longest there, with this piece to its left; PL_NONE if there is none */
} PlSheetLink;

/* A stretch of the sheet on one surface. A bend that a cut interrupts is several pieces. */
typedef struct {
    PlPieceKind kind;
    int faces[2];   /* by skin, its largest face; PL_NONE on a side where a bend is sharp */
    PlSpan members; /* all its faces, in the sheet's `members` */
    PlSpan links;
    int parent;  /* the piece from which it is reached, coming from the web; PL_NONE on the web */
    int entry;   /* its link to that piece */
    double area; /* the mean of both skins */

    /* How it turns on leaving its parent; a bend reached from one end, on leaving a wall. Zero on a wall. */
    double angle;
    double inner_radius, outer_radius; /* zero where sharp; on a cone, at the middle of the entry */
    double length;                     /* along the bend */
    bool up;                           /* toward the top skin, which is then the inner one */
    bool straight;                     /* it starts along a line */
    bool drawn;                        /* its bend runs right round a wall, so a die made it and no brake */
    PlVec3 origin, axis; /* the centre of curvature at the middle of the entry, and the entry's direction */
} PlSheetPiece;

typedef enum {
    PL_CUT_OUTLINE, /* the edge of the blank */
    PL_CUT_OPENING, /* passes through both skins */
    PL_CUT_BLIND,   /* touches one skin: engraving, a coined spot or a stud */
} PlCutKind;

/* Connected faces that are on neither skin: square or bevelled edges, countersinks, engraving. */
typedef struct {
    PlCutKind kind;
    PlSpan members; /* its faces, in the sheet's `members` */
    int coedges[2]; /* by skin, the longest coedge of a skin face that borders it, or PL_NONE */
    int partner;    /* the blind cut on the other skin with which it makes a thinned pressing, or PL_NONE */
    bool hardware;  /* it is a nut, a standoff or a stud, with any bore that opens through it */
} PlSheetCut;

struct PlSheet {
    const PlPart *part; /* must outlive the sheet */
    double thickness;
    int web; /* a piece */

    int n_pieces, n_links, n_cuts;
    PlSheetFace *faces; /* one for each face of the part */
    PlSheetPiece *pieces;
    PlSheetLink *links;
    PlSheetCut *cuts;
    int *members; /* face ids, grouped by piece and by cut */
    int *order;   /* every piece, each after its parent */
    int *folds;   /* for each edge of the part, the bend whose sharp side it is, or PL_NONE */

    bool *seams; /* for each edge of the part: two walls only touch there, and are ripped apart */
    bool
        covered[2]; /* by skin: its faces do not give its whole edge, as where a hem or a flange lies on it */
    bool welded;    /* some seam is a solid corner, which has metal that no blank gives */
    bool drawn;     /* it is a deep-drawn shell */
    struct PlSheetCourses *courses; /* private to this folder */
};

/* NULL when the part is not a sheet. Under PL_TREAT_AS_SHEET, only when no two faces lie back to back.
 * The top skin faces options->top, else it is the outside of a bent part. `options` may be NULL. */
PlSheet *pl_sheet_find(const PlPart *part, const PlRecognizeOptions *options);

/* The same, with the flat wall that has this face as its web. */
PlSheet *pl_sheet_find_from_web(const PlPart *part, const PlRecognizeOptions *options, int web_face);

/* The same, but it also gives the skins of a closed part that is no sheet, if they hold most of its volume: a
 * milled plate, or a pipe. `*is_sheet` tells which. */
PlSheet *pl_sheet_find_skins(const PlPart *part, const PlRecognizeOptions *options, bool *is_sheet);
void pl_sheet_free(PlSheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlSheet, pl_sheet_free)

/* Makes the other skin the top one. */
void pl_sheet_flip(PlSheet *sheet);

/* Adds the features, face classes, thickness and bend table to the reading, which takes over the sheet.
 * Every face of an outline or opening gets the class `trim`, however it slopes. */
void pl_sheet_recognize(PlReading *reading, PlSheet *sheet, const PlRecognizeOptions *options);

/* The normal of the web's top skin. */
PlVec3 pl_sheet_top(const PlSheet *sheet);

/* Whether its walls close on themselves, so that it has an outline at each end. */
bool pl_sheet_is_duct(const PlSheet *sheet);

/* The piece across a coedge of a skin face, or PL_NONE where the skin ends at a cut or a seam. */
int pl_sheet_across(const PlSheet *sheet, int coedge);

/* From a coedge where a skin ends, the next such coedge: it follows a cut from face to face round its rim.
 * Where no rim passes the coedge's end, the result is not on one. */
int pl_sheet_rim_next(const PlSheet *sheet, int coedge);

/* Whether a cut is a tapped hole with its thread modelled. If so, `bore` becomes the cylinder through the
 * thread's crest. */
bool pl_sheet_find_thread(const PlSheet *sheet, int cut, PlSurface *bore);

/* Metal of a cut that stands out of a flat wall round one axis: a collar or a piece of hardware. */
typedef struct {
    int rim;           /* the wall's coedge at its foot */
    PlVec3 foot, axis; /* on that skin, and out of it */
    double height;
    double diameter, across; /* of a round one; over the flats of any other. The other is zero. */
    PlVec3 spoke;            /* the direction in which that is measured */
    double bore;             /* its narrowest diameter, or zero if it has none */
} PlStand;

bool pl_sheet_find_stand(const PlSheet *sheet, int cut, PlStand *stand);

/* Whether a face of a cut only breaks its edge: a small chamfer, cut or coined, and no weld preparation. */
bool pl_sheet_is_edge_break(const PlSheet *sheet, int face);

typedef enum {
    PL_SHEET_EDGE_TRIM_LINE, /* between a skin and a cut */
    PL_SHEET_EDGE_TRIM_CURVE,
    PL_SHEET_EDGE_UNTRIM_LINE, /* within a skin */
    PL_SHEET_EDGE_UNTRIM_CURVE,
} PlSheetEdgeClass;

typedef enum {
    PL_SHEET_LOOP_OUTER,
    PL_SHEET_LOOP_CUT,     /* trim edges all round: a hole, a cutout or engraving */
    PL_SHEET_LOOP_PRESSED, /* no trim edge: a bead, a dimple or a bent rim */
    PL_SHEET_LOOP_SLIT,    /* both kinds: a louver, a lance or a flange in an opening */
} PlSheetLoopClass;

/* Both are for skin faces. */
PlSheetEdgeClass pl_sheet_edge_class(const PlSheet *sheet, int coedge);
PlSheetLoopClass pl_sheet_loop_class(const PlSheet *sheet, int loop);

#define PL_EACH_PIECE(id, sheet) for (int id = 0; id < (sheet)->n_pieces; id++)
#define PL_EACH_LINK(id, sheet, piece) PL_EACH_IN_SPAN(id, (sheet)->pieces[piece].links)

G_END_DECLS
