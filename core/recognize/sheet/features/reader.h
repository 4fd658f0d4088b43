/* The families of sheet features, and what they share while a sheet is read. */
#pragma once

#include "core/recognize/sheet/structure/structure.h"

typedef struct {
    PlReading *reading;
    const PlSheet *sheet;
    const PlPart *part;
    int *owners;      /* by piece: its feature, or PL_NONE until it has one */
    int *steps_from;  /* by piece: on the wall beyond a joggle, the wall before it */
    int *cut_owners;  /* by cut: the pressed feature whose opening it is, or PL_NONE */
    int *cut_loops;   /* by cut: the wall's loop round it if flanges stand in it, or PL_NONE */
    int *face_marks;  /* by face: the last search that reached it */
    int *piece_marks; /* by piece: the same */
    int n_searches;
} PlSheetReader;

/* Bends that follow each other with no wall between, and the wall after them. */
typedef struct {
    int first, last; /* courses of bends */
    int walls;       /* a course, or PL_NONE where the sheet ends in the bend */
    int count;
    double turn;     /* in all: positive toward the top skin */
    double steepest; /* the most that it turns one way without turning back */
} PlRun;

/* Where a bend leaves the wall before it, on its outer skin. */
typedef struct {
    PlVec3 point, heading, normal;
    PlVec3 sharp; /* where the outer skins would meet; on a hem, level with the fold's crest */
} PlBendStart;

/* A place along a flange: a stretch of its bend, and the wall that this leads to. */
typedef struct {
    int coedge; /* of the parent wall */
    int bend, wall;
} PlStation;

/* runs.c */
PlRun pl_run_from(const PlSheet *sheet, int course);
PlBendStart pl_bend_start(const PlSheet *sheet, int bend);
/* How far past its start a bend's virtual sharp lies. */
double pl_bend_setback(const PlSheetPiece *bend);
/* Appends the lead piece of each course after `from`, up to its descendant `to`. */
void pl_sheet_trace_courses(const PlSheet *sheet, int from, int to, GArray *path);
void pl_sheet_list_course(const PlSheet *sheet, int course, GArray *pieces);

/* Each of these reads the deformation that starts with a course, or returns false and changes nothing. */
bool pl_sheet_read_pressed(PlSheetReader *reader, int course);
bool pl_sheet_read_step(PlSheetReader *reader, int course);
void pl_sheet_read_rib(PlSheetReader *reader, int course);
void pl_sheet_read_flange(PlSheetReader *reader, int course);

/* flange.c. From the virtual sharp of a run to the far end of one of its walls. */
double pl_flange_length(const PlSheet *sheet, const PlRun *run, int wall);

/* joggles.c. Gives the joggles along a flange, and the walls that they recess, features under it. */
void pl_sheet_read_flange_joggles(PlSheetReader *reader, PlFeature *flange, const GArray *stations);

/* graph.c. Sets the graph, its drawing and the nature from the pieces met on a way from `base` outward. */
void pl_sheet_set_graph(const PlSheetReader *reader, PlFeature *feature, int base, const GArray *path);
/* Sets `boundary`, `cut` and the shell faces from a deformation's pieces, of which the first `n_entries`
 * leave the base wall. */
void pl_sheet_set_class(PlSheetReader *reader, PlFeature *feature, const GArray *pieces, int n_entries);

/* openings.c */
void pl_sheet_read_cuts(PlSheetReader *reader);
PlFeature *pl_sheet_add_plain_hole(const PlSheetReader *reader, int parent, double diameter, PlVec3 centre,
                                   PlVec3 axis);

/* Reads a round cut that has a cylinder or a cone as a machined part's hole is read. */
PlFeature *pl_sheet_add_bore(const PlSheetReader *reader, int cut, PlVec3 toward, int parent);

/* hardware.c. Reads a cut that is a nut, a standoff, a stud or an extruded hole, or returns false. */
bool pl_sheet_read_stand(const PlSheetReader *reader, int cut, int parent);

/* shears.c */
void pl_sheet_read_shears(const PlSheetReader *reader);

/* breaks.c. Makes chamfers of the broken edges of the outline and the cutouts. */
void pl_sheet_read_edge_breaks(const PlSheetReader *reader);

/* nicks.c. Whether all that is cut along a wall's inner loop only nicks the pressing in it, and slits
 * nothing. */
bool pl_sheet_is_nicked(const PlSheetReader *reader, int loop);

/* Whether a cut is the free edge that a pressing with these pieces ends in, and not one made across it. */
bool pl_sheet_ends_pressing(const PlSheetReader *reader, int cut, const GArray *pieces);

/* crossings.c. Where straight beads cross or meet in a wall's inner loop, gives each of their pieces the
 * number of its bead and returns how many there are. Otherwise returns zero. */
int pl_sheet_part_beads(const PlSheet *sheet, int loop, const GArray *pieces, int *beads);

/* relief.c. The second returns false unless the opening's faces stand well out of the sheet. */
void pl_sheet_read_blind_cut(const PlSheetReader *reader, int id);
bool pl_sheet_read_thinned_opening(const PlSheetReader *reader, int cut);

/* notches.c. Follows a wall's loop from a bend over a stringer cutout, one way or the other. Returns the
 * wall's coedge where the same bend goes on, or PL_NONE. */
int pl_sheet_cross_stringer(const PlSheet *sheet, int coedge, bool forward);
void pl_sheet_read_notches(PlSheetReader *reader, int wall);

/* tree.c. Proves the newest feature, a notch, a corner or a chamfer. If it fails, its faces are plain edges
 * of its wall again. */
void pl_sheet_prove_trim(const PlSheetReader *reader, const PlFeature *newest);

/* corners.c */
void pl_sheet_read_corners(PlSheetReader *reader, int wall);

/* bends.c */
void pl_sheet_list_bends(const PlSheetReader *reader);

/* roles.c */
void pl_sheet_assign_roles(PlReading *reading, const PlRecognizeOptions *options);

static inline const PlCourse *pl_course(const PlSheet *sheet, int course) {
    return &sheet->courses->all[course];
}

static inline const PlSheetPiece *pl_course_lead(const PlSheet *sheet, int course) {
    return &sheet->pieces[pl_course(sheet, course)->lead];
}

static inline PlFeature *pl_piece_owner(const PlSheetReader *reader, int piece) {
    return pl_reading_feature(reader->reading, reader->owners[piece]);
}

static inline bool pl_piece_is_pressed(const PlSheetReader *reader, int piece) {
    return pl_type_info(pl_piece_owner(reader, piece)->type)->flags & PL_TYPE_PRESSED;
}

static inline void pl_sheet_own_course(PlSheetReader *reader, int course, int feature) {
    PL_EACH_COURSE_PIECE(piece, reader->sheet, course)
        reader->owners[piece] = feature;
}

/* The feature of a skin face, or PL_NONE. */
static inline int pl_face_owner(const PlSheetReader *reader, int face) {
    return face == PL_NONE ? PL_NONE : reader->owners[reader->sheet->faces[face].piece];
}

static inline void pl_sheet_claim_cut(const PlSheetReader *reader, int cut, int feature,
                                      PlFaceClass face_class) {
    PL_EACH_CUT_FACE(face, reader->sheet, cut)
        pl_reading_claim(reader->reading, pl_reading_feature(reader->reading, feature), face, face_class);
}

/* From a point on a skin with this normal to the middle of the thickness. */
static inline PlVec3 pl_sheet_middle(const PlSheet *sheet, PlVec3 point, PlVec3 normal) {
    return pl_vec_step(point, normal, -sheet->thickness / 2);
}

/* Sets a length, and draws it from a point along a unit vector. */
static inline void pl_feature_set_span(PlFeature *feature, PlParamId param, double length, PlVec3 from,
                                       PlVec3 along) {
    pl_feature_set_number(feature, param, length);
    pl_feature_mark(feature, PL_MARK_DISTANCE, param, from, pl_vec_step(from, along, length));
}

/* Sets a diameter, and draws it through a centre along a unit vector. */
static inline void pl_feature_set_diameter(PlFeature *feature, PlParamId param, double diameter,
                                           PlVec3 centre, PlVec3 across) {
    pl_feature_set_number(feature, param, diameter);
    pl_feature_mark(feature, PL_MARK_DIAMETER, param, pl_vec_step(centre, across, -diameter / 2),
                    pl_vec_step(centre, across, diameter / 2));
}
