/* The passes of pl_machined_recognize() that read what is made round an axis, and the part as a whole. */
#pragma once

#include "core/feature/workpiece.h"
#include "core/proof/turned/sizes.h"
#include "core/recognize/machined/measure.h"

G_BEGIN_DECLS

/* Faces that cover this much of a circle go right round, whatever keyway or flat breaks them. */
#define PL_RIGHT_ROUND PL_RADIANS(260)

/* Fewer like gaps than this are slots in a pattern. */
#define PL_LEAST_TEETH 10

/* An axis, with the cylinders, cones, rings and balls round it. */
typedef struct {
    PlVec3 origin, axis;
    GArray *faces; /* of int, in the survey's order */
    double area;
} PlSpindle;

/* spindle.c: the axes with the most area round them, the first with most, as an array of PlSpindle. */
GPtrArray *pl_find_spindles(const PlSurvey *survey);

/* The spindle with this axis, which is added if it is new. */
const PlSpindle *pl_spindles_require(const PlSurvey *survey, GPtrArray *spindles, PlVec3 origin, PlVec3 axis);

/* Whether a feature is placed on the spindle's axis, and lies along it. */
bool pl_spindle_holds(const PlSurvey *survey, const PlSpindle *spindle, const PlFeature *feature);

/* Whether a face is flat and square to the spindle's axis. */
bool pl_spindle_is_faced(const PlSurvey *survey, const PlSpindle *spindle, int face);

/* Places a feature at the high end of its levels, and sets and draws its length from there. */
void pl_spindle_set_length(const PlSpindle *spindle, PlFeature *feature, PlParamId param, PlRange levels,
                           double radius);
void pl_spindle_set_diameter(const PlSpindle *spindle, PlFeature *feature, PlParamId param, double level,
                             double radius);

/* thread.c: modelled threads. Their crests are left for the hole or the boss that they are cut in. */
void pl_add_threads(PlSurvey *survey);

/* Makes each thread a child of the feature that has its crests, and hints at one in a tap drill's hole. */
void pl_nest_threads(PlSurvey *survey);

/* teeth.c: teeth and knurls. Adds the axis of any that have no round face. */
void pl_add_teeth(PlSurvey *survey, GPtrArray *spindles);

/* rack.c: adds the teeth or the knurl whose flanks these like faces are, if they stand in a straight row. */
bool pl_add_rack(PlSurvey *survey, const GArray *like);

/* flats.c: the sets of planes round a spindle that a spanner would hold, as lists of faces. */
GPtrArray *pl_find_flats(const PlSurvey *survey, const PlSpindle *spindle);
int pl_count_flats(const PlSurvey *survey, const GArray *faces);

/* Adds every set of flats round the lathe's axis, which may be NULL, and hexagons round the others. */
void pl_add_flats(PlSurvey *survey, const GPtrArray *spindles, const PlSpindle *lathe);

/* Adds the chamfers that were turned on the corners of threads, teeth and knurls. */
void pl_add_blank_chamfers(PlSurvey *survey);

/* lathe.c: the spindle that the part was turned on, or NULL. `plain` says that little else was done to it. */
const PlSpindle *pl_find_lathe(const PlSurvey *survey, const GPtrArray *spindles, bool *plain);

/* The pieces of one cylinder or cone that make one length of it. */
typedef struct {
    PlRange levels;
    PlRange radii;
    const PlSurface *surface;
    GArray *faces; /* of int */
} PlLand;

typedef bool (*PlLandFilter)(const PlSurvey *survey, int face);

/* diameter.c: the lands among a spindle's faces that are wanted, as an array of PlLand, by their levels. */
GArray *pl_list_lands(const PlSurvey *survey, const PlSpindle *spindle, PlLandFilter wanted);

/* False for a cone that is a cylinder but for the rounding in its file. */
bool pl_land_tapers(const PlSurvey *survey, const PlLand *land);

/* Adds every outer diameter round the lathe's axis, which may be NULL, and round the others those that a
 * groove or a thread has cut up. */
void pl_add_diameters(PlSurvey *survey, const GPtrArray *spindles, const PlSpindle *lathe);

/* bar.c: the part as tube or an extrusion along the stock's first axis; of no shape if it is none. */
PlBar pl_find_bar(const PlSurvey *survey);

/* section.c: these fill the workpiece's `section`. */
void pl_cut_half_section(const PlPart *part, PlWorkpiece *workpiece);
void pl_cut_bar_section(const PlPart *part, PlWorkpiece *workpiece);

/* workpiece.c: gives the reading its workpiece and its process. */
void pl_describe_workpiece(const PlSurvey *survey, const PlSpindle *lathe, bool moulded);

G_END_DECLS
