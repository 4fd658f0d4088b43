/* The steps that find a sheet's structure, in the order in which they run, and what they share. */
#pragma once

#include "core/base/sets.h"
#include "core/recognize/sheet/sheet.h"

/* A step with bends up to this steep is a joggle, and a steeper one a jog. */
#define PL_STEEPEST_JOGGLE PL_RADIANS(45.1)

/* A jog is at most this many thicknesses deep; beyond that its ramp is a flange. */
#define PL_DEEPEST_JOG 10.01

/* Millimetres. A recess up to this deep may be engraved or coined. */
#define PL_DEEPEST_ENGRAVING 1.0

/* Millimetres. Punches for thinner sheet are no smaller than those for this. */
#define PL_THINNEST_TOOLED 1.5

/* Millimetres. Up to this thick, stock is coined, half-sheared and has studs pressed in; above it, it is
 * milled. */
#define PL_THICKEST_GAUGE 4

typedef enum {
    PL_COURSE_WALLS,
    PL_COURSE_BENDS,
    PL_COURSE_RIB,
} PlCourseKind;

/* Pieces that lie side by side, one step further from the web than their parent course. A flange that runs
 * round a corner is one course of bends and one of walls, however many faces they have. */
typedef struct {
    PlCourseKind kind;
    int parent, first_child, next_sibling; /* courses, or PL_NONE */
    PlSpan pieces;                         /* in the sheet's `order` */
    int lead;                              /* the piece with the longest entry */
} PlCourse;

struct PlSheetCourses {
    int count;
    PlCourse *all; /* each after its parent; the web's is first */
    int *of_piece;
    bool *rooted; /* by piece: it borders the parent course itself */
};

/* skins.c. The distance to the face that lies back to back with most of `face`, or zero. */
double pl_sheet_gauge(const PlPart *part, int face, int *opposite);
/* Spreads both skins from one pair of faces. */
void pl_sheet_grow_skins(PlSheet *sheet, int face, int opposite);

/* The face that lies one thickness behind another, or PL_NONE. */
int pl_sheet_face_behind(const PlSheet *sheet, int face);

/* shears.c. Adds to the skins the panels that are pushed out of a wall by up to its thickness, and lists
 * their faces. Returns whether there were any. */
bool pl_sheet_adopt_shears(PlSheet *sheet, GArray *reached);

/* cuts.c. Returns the area of the islands of skin that lay cut off from the rest. */
double pl_sheet_find_hosts(PlSheet *sheet);

/* Gathers the cuts, once there are pieces. */
void pl_sheet_find_cuts(PlSheet *sheet);

/* Tells the outline from the openings. */
void pl_sheet_find_outline(PlSheet *sheet);

/* bores.c. Whether a cut is a blind hole. */
bool pl_sheet_is_drilled(const PlSheet *sheet, int id);

/* stands.c. Whether a cut is a bought part, and the volume of that above its wall. */
bool pl_sheet_is_hardware(const PlSheet *sheet, int cut);
double pl_sheet_hardware_volume(const PlSheet *sheet);

/* drawing.c. Marks the bends that only a die can make, and a part that is drawn deep. */
void pl_sheet_find_drawing(PlSheet *sheet);

/* pieces.c */
void pl_sheet_find_pieces(PlSheet *sheet);

/* web.c */
int pl_sheet_choose_web(const PlSheet *sheet);
bool pl_sheet_is_upside_down(const PlSheet *sheet, PlVec3 top);

/* ribs.c. For each piece, the bend that it is a dart across, or PL_NONE. The caller frees the array. */
int *pl_sheet_find_ribs(const PlSheet *sheet);

/* courses.c */
void pl_sheet_lay_courses(PlSheet *sheet);

/* verdict.c. The first three need only the skins, and allow for hardware once there are cuts. */
double pl_sheet_fill(const PlSheet *sheet);
bool pl_sheet_may_fill_part(const PlSheet *sheet);
bool pl_sheet_fills_part(const PlSheet *sheet);
bool pl_sheet_is_plausible(const PlSheet *sheet, double island_area);

/* section.c. Sets how a piece turns on leaving one of its links. */
void pl_sheet_measure_turn(PlSheet *sheet, int id, int link);
/* Whether a link of a bend lies at one of its ends, rather than along it. */
bool pl_sheet_link_ends_bend(const PlSheet *sheet, int piece, int link);
/* Whether two bends are stretches of one: the same turn about the same line or circle. */
bool pl_sheet_same_bend(const PlSheet *sheet, int a, int b);

/* The direction from a coedge into its face. */
static inline PlVec3 pl_sample_inward(PlSample sample) {
    return pl_vec_cross(sample.normals[0], sample.tangent);
}

/* The thickness that the sizes of punched features are judged by. */
static inline double pl_sheet_tool_gauge(const PlSheet *sheet) {
    return fmax(sheet->thickness, PL_THINNEST_TOOLED);
}

/* Designers choose round sizes, and limits are round too. A size at its limit is within it, whichever way
 * rounding has moved it in this pose. */
static inline bool pl_sheet_exceeds(const PlSheet *sheet, double size, double limit) {
    return size > limit + sheet->part->tolerance;
}

static inline bool pl_sheet_is_plate(const PlSheet *sheet) {
    return pl_sheet_exceeds(sheet, sheet->thickness, PL_THICKEST_GAUGE);
}

static inline bool pl_edge_is_ring(const PlEdge *edge) {
    return edge->curve.kind == PL_CURVE_CIRCLE && edge->vertices[0] == edge->vertices[1];
}

static inline PlSkin pl_skin_other(PlSkin skin) {
    return skin == PL_SKIN_TOP ? PL_SKIN_BOTTOM : PL_SKIN_TOP;
}

/* The skin across a coedge, or PL_SKIN_NONE. */
static inline PlSkin pl_sheet_skin_across(const PlSheet *sheet, int coedge) {
    int neighbour = sheet->part->coedges[coedge].neighbour;
    return neighbour == PL_NONE ? PL_SKIN_NONE : sheet->faces[neighbour].skin;
}

/* Whether a skin face is the wall of a closed hem, whose other side is merged with the wall under it. */
static inline bool pl_face_is_hem_wall(const PlSheet *sheet, int face) {
    return sheet->faces[face].opposite == PL_NONE && !sheet->faces[face].displaced &&
           sheet->part->faces[face].surface.kind == PL_SURFACE_PLANE;
}

/* One of a piece's faces, or PL_NONE on a bend that is sharp on both sides. */
static inline int pl_piece_face(const PlSheet *sheet, int piece) {
    const int *faces = sheet->pieces[piece].faces;
    return faces[PL_SKIN_TOP] != PL_NONE ? faces[PL_SKIN_TOP] : faces[PL_SKIN_BOTTOM];
}

static inline bool pl_piece_is(const PlSheet *sheet, int piece, PlSurfaceKind kind) {
    int face = pl_piece_face(sheet, piece);
    return face != PL_NONE && sheet->part->faces[face].surface.kind == kind;
}

static inline bool pl_piece_is_flat(const PlSheet *sheet, int piece) {
    return pl_piece_is(sheet, piece, PL_SURFACE_PLANE);
}

/* The normal of a flat piece's top skin. */
static inline PlVec3 pl_piece_normal(const PlSheet *sheet, int piece) {
    int face = pl_piece_face(sheet, piece);
    PlVec3 normal = sheet->part->faces[face].surface.axis;
    return sheet->faces[face].skin == PL_SKIN_TOP ? normal : pl_vec_negate(normal);
}

/* A link's coedge on the skin asked for, or else on the other. */
static inline int pl_link_coedge(const PlSheet *sheet, int link, PlSkin skin) {
    const int *coedges = sheet->links[link].coedges;
    return coedges[skin] != PL_NONE ? coedges[skin] : coedges[pl_skin_other(skin)];
}

/* The parent's coedge where a piece is entered. */
static inline int pl_piece_threshold(const PlSheet *sheet, int piece, PlSkin skin) {
    return pl_coedge_twin(sheet->part, pl_link_coedge(sheet, sheet->pieces[piece].entry, skin));
}

static inline double pl_link_length(const PlSheet *sheet, int link) {
    return (pl_coedge_edge(sheet->part, pl_link_coedge(sheet, link, PL_SKIN_TOP))->length +
            pl_coedge_edge(sheet->part, pl_link_coedge(sheet, link, PL_SKIN_BOTTOM))->length) /
           2;
}

static inline bool pl_coedge_is_outer(const PlPart *part, int coedge) {
    return part->loops[part->coedges[coedge].loop].outer;
}

/* The link from one piece to another, or PL_NONE. Takes as long as `from` has links. */
int pl_sheet_link_to(const PlSheet *sheet, int from, int to);

/* Whether a cut through the sheet bounds the piece from outside. */
bool pl_piece_has_free_edge(const PlSheet *sheet, int piece);

/* steps.c. How far the top skin of one wall lies above that of another; NAN unless the two are parallel. */
double pl_piece_offset(const PlSheet *sheet, int from, int to);
/* Whether two walls, and a ramp at this angle between them, make a joggle or a jog. `ramp` may be PL_NONE. */
bool pl_sheet_is_step(const PlSheet *sheet, int from, int ramp, int to, double angle);

#define PL_EACH_LISTED(id, list, span)                                                                       \
    for (int id##_at = (span).first, id;                                                                     \
         id##_at < (span).first + (span).count && (id = (list)[id##_at], true); id##_at++)
#define PL_EACH_PIECE_FACE(id, sheet, piece)                                                                 \
    PL_EACH_LISTED(id, (sheet)->members, (sheet)->pieces[piece].members)
#define PL_EACH_CUT_FACE(id, sheet, cut) PL_EACH_LISTED(id, (sheet)->members, (sheet)->cuts[cut].members)
#define PL_EACH_COURSE_PIECE(id, sheet, course)                                                              \
    PL_EACH_LISTED(id, (sheet)->order, (sheet)->courses->all[course].pieces)
#define PL_EACH_CHILD_COURSE(id, sheet, course)                                                              \
    for (int id = (sheet)->courses->all[course].first_child; id != PL_NONE;                                  \
         id = (sheet)->courses->all[id].next_sibling)
