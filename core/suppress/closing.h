/* The moves that close a cell. Each takes two neighbouring leads, and with them the face between, out of it.
 */
#pragma once

#include "core/suppress/plan.h"

G_BEGIN_DECLS

/* Points nearer than this share of the scale are one meeting, found twice. */
#define PL_SAME_MEETING 0.05

/* A lead with the faces on either side, seen going into the cell. */
typedef struct {
    PlLead lead;
    int left, right;
    bool fresh;     /* a move made it, so it starts at a vertex */
    PlTrack *track; /* NULL if it can only end where it starts */
} PlFront;

typedef enum {
    PL_MOVE_SPLICE, /* the faces on the outside are one, so the first lead runs on as the second */
    PL_MOVE_CORNER, /* the two meet in a vertex, from which a new lead goes on */
    PL_MOVE_FINISH, /* the last three meet in a vertex */
} PlMoveKind;

typedef struct {
    PlMoveKind kind;
    int index;         /* of the first lead in the cell */
    PlFront fronts[3]; /* the third is the new or the last one */
    double places[3];  /* where each ends */
    PlVec3 point;
    double cost; /* the way that they travel */
} PlMove;

/* What bounds the moves in one cell. */
typedef struct {
    PlPlan *plan;
    const PlCell *cell;
    PlBox bounds;
    double reach, scale;
    int blame;
} PlClosing;

/* Adds the possible moves of the lead at `index` and the next to an array of PlMove. */
void pl_closing_add_moves(const PlClosing *closing, const PlFront *fronts, int count, int index,
                          GArray *moves);

/* Whether moves that close the cell make sense as a whole: no edge without length, none that crosses another,
 * and none that goes the wrong way round a face. */
bool pl_closing_is_sound(const PlClosing *closing, const PlMove *moves, int count);

/* How many leads end in a move. */
static inline int pl_move_ending(const PlMove *move) {
    return move->kind == PL_MOVE_FINISH ? 3 : 2;
}

static inline double pl_front_sign(const PlFront *front) {
    return front->lead.ahead ? 1 : -1;
}

/* How far a lead has gone on reaching a place of its track, and the reverse. */
static inline double pl_front_travel(const PlFront *front, double place) {
    return pl_front_sign(front) * (place - front->lead.start);
}

static inline double pl_front_place(const PlFront *front, double travel) {
    return front->lead.start + pl_front_sign(front) * travel;
}

G_END_DECLS
