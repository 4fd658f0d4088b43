/* Planning the removal of a set of faces as a local edit.
 *
 * Across each removed strip lie bridges, where its supports are known to meet in a sharp edge. The bridges
 * cut the removed region into cells. Round a cell lie surviving faces, and between each two a strand runs
 * into it: one of the part's edges, or the sharp edge at a bridge. Closing a cell finds the vertices in which
 * those strands end. */
#pragma once

#include "core/base/ids.h"
#include "core/recognize/blend/blend.h"
#include "core/suppress/track.h"

G_BEGIN_DECLS

typedef enum {
    PL_FAULT_NO_CORNER,
    PL_FAULT_EDGE_LOST,
    PL_FAULT_CLASH,
    PL_FAULT_INVALID,
    PL_FAULT_VOLUME,
} PlFaultKind;

typedef struct {
    PlFaultKind kind;
    GArray *faces; /* of int: the removed faces that may be to blame; empty if any may */
} PlFault;

/* A strand ends in a vertex, or runs on as another strand. An end with neither is an old edge's, and stays.
 */
typedef struct {
    double place;
    int vertex;
    int next, next_end;
} PlStrandEnd;

/* A stretch of a track that becomes part of an edge. */
typedef struct {
    PlTrack *track;
    int edge;  /* the part's edge that it grows from, or PL_NONE */
    int blame; /* a removed face beside it */
    PlStrandEnd ends[2];
} PlStrand;

/* Where a bridge meets the rim of the removed region. */
typedef struct {
    int coedge; /* of a surviving face */
    double fraction;
} PlRimPlace;

/* Its strands run the way of the first place's coedge, and are in order from there: two where a wall is put
 * back. */
typedef struct {
    PlRimPlace places[2];
    PlSpan strands;
    double setback; /* from its first place to its first strand */
    bool to_island; /* it ties a hole or a boss to the rim, and spans no strip */
} PlBridge;

/* An end of a strand on its way into a cell. */
typedef struct {
    int strand;
    bool ahead; /* it runs the track's way */
    double start;
    double slack; /* how far it may be cut back */
    PlVec3 point;
    int vertex; /* the part's vertex that it starts from, or PL_NONE */
    guint step; /* the index of its point in the cell's path */
} PlLead;

typedef struct {
    GArray *leads; /* of PlLead, clockwise from outside: the face left of one is right of the next */
    GArray *faces; /* of int: removed faces along its rim, with repeats */
    GArray *path;  /* of PlVec3: once round the rim, and through the point of each lead */
    GArray *rim;   /* of int: the coedges along it, from a bridge on if it has one */
} PlCell;

typedef struct {
    const PlReading *reading;
    const PlBlends *blends;
    PlSolid *solid;
    const PlJob *job;
} PlSubject;

/* What a plan takes away. One that fails adds what it found in the way, so that the next may do better. */
typedef struct {
    bool *removed;   /* for each face */
    bool *dissolved; /* for each edge: a sharp corner covers all of it, so its two sides are rim */
    bool *unbridged; /* for each face: nothing is left of its sharp edge, or it swallowed no wall after all */
    bool grown;
} PlScope;

static inline void pl_scope_add(PlScope *scope, bool *member) {
    scope->grown |= !*member;
    *member = true;
}

typedef struct {
    const PlReading *reading;
    const PlBlends *blends;
    PlScope *scope;
    const bool *removed; /* the scope's */
    const PlJob *job;
    PlSurfaces surfaces;
    int *regions; /* sets of the faces, in which removed ones that touch are together */
    GPtrArray *tracks;
    GArray *strands; /* of PlStrand */
    GArray *bridges; /* of PlBridge */
    GArray *joins;   /* of int: pairs of faces that become one */
    GArray *faults;  /* of PlFault; the edit is whole only when there are none */
    PlSolidEdit edit;
    double work; /* see PlSurfaces */
} PlPlan;

/* The scope must outlive the plan. Once the job is cancelled, no more cells close. */
PlPlan *pl_plan_new(const PlSubject *subject, PlScope *scope);
void pl_plan_free(PlPlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlPlan, pl_plan_free)

/* As PlPlan's `regions`. */
int *pl_plan_find_regions(const PlPart *part, const bool *removed);

void pl_plan_add_fault(PlPlan *plan, PlFaultKind kind, const int *faces, guint count);

/* Blames the removed faces beside one that cannot be made. */
void pl_plan_blame_neighbours(PlPlan *plan, PlFaultKind kind, int face);

/* Takes over the track, and returns the strand's id. Both its ends start at the track's origin. */
int pl_plan_add_strand(PlPlan *plan, PlTrack *track, int blame);

/* Returns its id in the edit. `old` is the part's vertex that it is, or PL_NONE. */
int pl_plan_add_vertex(PlPlan *plan, PlVec3 point, int old);

/* The size of the smallest detail near a removed face. */
double pl_plan_scale(const PlPlan *plan, int face);

static inline PlStrand *pl_plan_strand(const PlPlan *plan, int strand) {
    return &g_array_index(plan->strands, PlStrand, strand);
}

static inline int pl_lead_left(const PlPlan *plan, const PlLead *lead) {
    return pl_plan_strand(plan, lead->strand)->track->faces[!lead->ahead];
}

/* Whether a coedge belongs to a surviving face, with a removed one across it. */
static inline bool pl_plan_is_rim(const PlPlan *plan, int coedge) {
    const PlCoedge *use = &plan->surfaces.part->coedges[coedge];
    return !plan->removed[use->face] && plan->removed[use->neighbour];
}

/* Whether a cell's path may run along a coedge. */
static inline bool pl_plan_is_shore(const PlPlan *plan, int coedge) {
    const PlCoedge *use = &plan->surfaces.part->coedges[coedge];
    return !plan->removed[use->face] && (plan->removed[use->neighbour] || plan->scope->dissolved[use->edge]);
}

/* The stages, in order. */
void pl_plan_lay_bridges(PlPlan *plan);
void pl_plan_tie_islands(PlPlan *plan);
void pl_plan_close_cells(PlPlan *plan);
bool pl_plan_close_cell(PlPlan *plan, const PlCell *cell);
bool pl_plan_runs_on(const PlPlan *plan, const PlCell *cell); /* then only a cap can close it */
bool pl_plan_cap_cell(PlPlan *plan, const PlCell *cell);
void pl_plan_make_edges(PlPlan *plan);
void pl_plan_find_scraps(PlPlan *plan);
void pl_plan_find_clashes(PlPlan *plan);

G_END_DECLS
