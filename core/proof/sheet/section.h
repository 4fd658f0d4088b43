/* A cross-section of one skin: the way from the edge of a wall over the bends and walls beyond it. */
#pragma once

#include "core/proof/sheet/skin.h"

G_BEGIN_DECLS

/* A section is followed over no more faces than this. */
#define PL_MOST_STRETCHES 16

/* Places along an edge at which a section is tried, since one may run into a hole. */
#define PL_N_STATIONS 5

/* The section across one face, or over a sharp fold. */
typedef struct {
    int face;    /* PL_NONE on a fold */
    int entry;   /* the face's coedge where it starts; on a fold, that of the face after it */
    double turn; /* of the normal: positive where the skin is convex */
    double radius;
    bool rough;          /* its face has no true radius */
    PlSample start, end; /* with the face's normal first, and tangents that run as the section's own */
    bool true_arc;       /* its face is freeform, but circular here */
} PlStretch;

typedef struct {
    int base;        /* the face that it leaves */
    PlSample origin; /* there, with that face's normal first */
    PlVec3 heading;  /* on from that face */
    int count;
    PlStretch stretches[PL_MOST_STRETCHES];
    int beyond;   /* the skin face that it ends at, or PL_NONE at a cut */
    int exit;     /* that face's coedge there */
    PlSample end; /* with that face's normal first, or else the last face's */
    double kinks; /* the sum of the turns at edges that count as smooth */
} PlSkinSection;

typedef bool (*PlFaceTest)(const PlClaim *claim, int face);

/* Leaves a skin face's coedge at right angles, and goes on over the faces of that skin that `passes`. Station
 * 0 is the middle of the coedge. */
PlSkinSection pl_skin_section(const PlClaim *claim, int coedge, int station, PlFaceTest passes);

/* From the base to the end: positive where the skin is convex. */
double pl_section_turn(const PlSkinSection *section);

bool pl_section_is_rough(const PlSkinSection *section);

/* Whether it crosses one bend, whose radius grows along it. */
bool pl_section_is_conical(const PlClaim *claim, const PlSkinSection *section);

/* Its first stretch, or its second if the first is only a rough edge of that. */
const PlStretch *pl_section_first_bend(const PlSkinSection *section);

/* How far a stretch falls away from its tangent. */
static inline double pl_stretch_bulge(const PlStretch *stretch) {
    return fabs(pl_vec_dot(pl_vec_sub(stretch->end.point, stretch->start.point), stretch->start.normals[0]));
}

/* The virtual sharp of the outside of one bend. Of the inside, it is only where that starts. */
PlVec3 pl_stretch_sharp(const PlStretch *bend);

/* Whether a stretch is the inside of a bend with the stated radius. */
bool pl_stretch_has_radius(const PlClaim *claim, const PlStretch *stretch, PlParamId param);

/* How closely its faces tell a turn along the section. */
double pl_section_angle_room(const PlClaim *claim, const PlSkinSection *section);

/* Whether a turn along the section is the stated angle, to within that. */
bool pl_section_has_angle(const PlClaim *claim, const PlSkinSection *section, double turn);

/* Whether a bend that turns this way on the section's skin goes in the stated direction. */
bool pl_section_has_direction(const PlClaim *claim, const PlSkinSection *section, double turn);

/* From the outer virtual sharp of a section that ends at a wall to the far end of that wall, or to the
 * virtual sharp of a further bend. A hem's is from the crest of its fold. */
double pl_section_reach(const PlClaim *claim, const PlSkinSection *section);

/* The same for a wall that twists or follows a joggle, which is measured from the nearest place of its
 * `bends`, a list of faces. NAN for any other wall. */
double pl_section_uneven_reach(const PlClaim *claim, const PlSkinSection *section, const GArray *bends);

/* Where the section's two tangents meet, or on a hem its first tangent at the crest of the fold. */
PlVec3 pl_section_sharp(const PlSkinSection *section);

/* Whether a face is one of the feature's own, and no flat or gently curved wall. */
bool pl_claim_is_bend(const PlClaim *claim, int face);

G_END_DECLS
