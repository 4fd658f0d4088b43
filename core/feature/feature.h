/* A feature of any type: its faces, its parameters, and what to draw to explain it. */
#pragma once

#include "core/feature/types.h"

G_BEGIN_DECLS

/* The parameter's quantity says which member holds the value. */
typedef struct {
    PlParamId id;
    double number;   /* length, angle, count, and a flag as 0 or 1 */
    PlVec3 vector;   /* point, direction */
    char *text;      /* text */
    GArray *numbers; /* of double: lengths, angles */
    PlWord word;
    PlWord words[2];
} PlParam;

typedef enum {
    PL_MARK_DISTANCE, /* between two points */
    PL_MARK_DIAMETER, /* between two opposite points */
    PL_MARK_RADIUS,   /* from the centre to a point */
    PL_MARK_ANGLE,    /* from the first point to the second, about `centre` */
    PL_MARK_NOTE,     /* a marker at the first point, with `note` */
} PlMarkKind;

/* A dimension or marker on the part. */
typedef struct {
    PlMarkKind kind;
    PlParamId param; /* whose value it shows */
    PlVec3 points[2], centre;
    const char *note; /* a static string for gettext */
} PlMark;

typedef struct PlDiagram PlDiagram;
typedef struct PlProfile PlProfile;

typedef struct {
    int id;
    int parent; /* or PL_NONE */
    PlFeatureType type;
    GArray *faces;       /* of int: those whose innermost feature it is */
    GArray *children;    /* of int; filled by pl_reading_finish() */
    GArray *params;      /* of PlParam, in the order in which they were set */
    GArray *marks;       /* of PlMark */
    GPtrArray *profiles; /* of PlProfile: cutting paths; NULL when there are none */
    PlProfile *contour;  /* the edge that gives it its shape, such as that of a cutout; or NULL */
    PlDiagram *diagram;  /* a drawing for the inspector, or NULL */
    bool proved;         /* it has passed its proof, and nothing that the proof rests on has changed since */
} PlFeature;

/* Setting a parameter again replaces it. Angles are degrees here. */
void pl_feature_set_number(PlFeature *feature, PlParamId id, double number);
void pl_feature_set_flag(PlFeature *feature, PlParamId id, bool flag);
void pl_feature_set_word(PlFeature *feature, PlParamId id, PlWord word);
void pl_feature_set_text(PlFeature *feature, PlParamId id, const char *text);
void pl_feature_set_vector(PlFeature *feature, PlParamId id, PlVec3 vector);
void pl_feature_set_numbers(PlFeature *feature, PlParamId id, const double *numbers, int count);
void pl_feature_set_words(PlFeature *feature, PlParamId id, PlWord first, PlWord second);

/* Sets `position` and `axis`. They belong to the shape: in another pose they move with the part. */
void pl_feature_place(PlFeature *feature, PlVec3 position, PlVec3 axis);

/* Draws a length parameter's dimension between two points. */
void pl_feature_mark(PlFeature *feature, PlMarkKind kind, PlParamId param, PlVec3 from, PlVec3 to);
void pl_feature_mark_angle(PlFeature *feature, PlParamId param, PlVec3 centre, PlVec3 from, PlVec3 to);
void pl_feature_mark_note(PlFeature *feature, PlVec3 point, const char *note);

/* A parameter that is not set is NULL, NAN, false, zero, PL_NO_WORD and NULL. */
const PlParam *pl_feature_param(const PlFeature *feature, PlParamId id);
double pl_feature_number(const PlFeature *feature, PlParamId id);
bool pl_feature_flag(const PlFeature *feature, PlParamId id);
PlVec3 pl_feature_vector(const PlFeature *feature, PlParamId id);
PlWord pl_feature_word(const PlFeature *feature, PlParamId id);
const char *pl_feature_text(const PlFeature *feature, PlParamId id);

/* Whether the parameter is this word, or has it at either end. */
bool pl_feature_has_word(const PlFeature *feature, PlParamId id, PlWord word);

/* Whether two values of one parameter agree within so many millimetres or degrees. Either may be NULL. Points
 * and directions are not compared. */
bool pl_param_equal(const PlParam *a, const PlParam *b, double length, double degrees);

void pl_feature_free(PlFeature *feature);

G_END_DECLS
