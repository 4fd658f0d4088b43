/* What changed between two revisions of a file, part by part and feature by feature. */
#pragma once

#include "core/document/document.h"

G_BEGIN_DECLS

/* Indexes every pair of values here. */
typedef enum {
    PL_OLD,
    PL_NEW,
} PlRevision;

typedef enum {
    PL_STATUS_UNCHANGED,
    PL_STATUS_CHANGED,
    PL_STATUS_ADDED,
    PL_STATUS_REMOVED,
} PlStatus;

typedef enum {
    PL_CHANGE_FEATURE,   /* a feature of `type` */
    PL_CHANGE_FACES,     /* touching faces that differ where no feature does */
    PL_CHANGE_PART,      /* a whole part, added or removed */
    PL_CHANGE_THICKNESS, /* of a sheet: `values` in millimetres */
    PL_CHANGE_INSTANCES, /* one use of the part was added or removed: `values` are the two counts */
    PL_CHANGE_PLACEMENT, /* one use of the part moved or turned within its assembly */
    PL_CHANGE_MIRRORED,  /* the new part is the old one's mirror image; the part's only change of shape */
    PL_CHANGE_UNRELATED, /* too little in common to compare; the part's only change of shape */
} PlChangeKind;

/* A parameter whose value differs. The readings own the values; one is NULL where its feature lacks it. */
typedef struct {
    PlParamId id;
    const PlParam *values[2];
} PlParamChange;

/* How a change hangs on its cause. */
typedef enum {
    PL_LINK_FOLLOWS,    /* it came with the cause, as a blend does with its wall */
    PL_LINK_REPLACED,   /* it was removed, and the cause was added in its place */
    PL_LINK_MOVED_WITH, /* the two moved as one, or are members of one pattern */
} PlLink;

typedef struct {
    PlChangeKind kind;
    PlStatus status;    /* never unchanged */
    PlFeatureType type; /* only for a feature */
    int features[2];    /* or PL_NONE */
    GArray *params;     /* of PlParamChange, never a position or an axis; empty unless a feature changed */
    double values[2];   /* see the kind */
    double moved;       /* millimetres between its two positions after registration; zero within tolerance */
    double turned;      /* degrees, likewise */
    double deviation;   /* for faces, and for a feature that differs in shape alone: the widest gap found */
    GArray *faces[2];   /* of int: what to show on each side; empty means the whole part, if it is there */
    int occurrences[2]; /* for a placement, and an instance added or removed; otherwise PL_NONE */
    PlVec3 shift; /* the way that it moved: along the old part's axes, or for a placement the old file's */
    int cause;    /* the index of the part's change that this one follows from, or PL_NONE */
    PlLink link;
    double stretch;   /* where this is the end of a stretched part: how much longer that is; otherwise zero */
    int stretch_axis; /* 0 to 2, of the part's `frame` */
    int edit;         /* its index among the comparison's edits */
} PlChange;

/* What became of a face or a feature. */
typedef struct {
    PlStatus status;
    int partner; /* the face or feature of the other revision, or PL_NONE */
    int change;  /* the index of the change that covers it, or PL_NONE */
} PlMatch;

typedef enum {
    PL_REGISTERED_NOT, /* the part was added or removed, or no pose fits */
    PL_REGISTERED_IN_PLACE,
    PL_REGISTERED_BY_FLANGES,
    PL_REGISTERED_BY_FLANGES_AND_HOLES,
    PL_REGISTERED_BY_HOLES,
    PL_REGISTERED_BY_FEATURES,
    PL_REGISTERED_BY_FACES,
} PlRegistrationMethod;

typedef struct {
    PlRegistrationMethod method;
    PlTransform motion; /* rigid: from the new part's coordinates to the old part's */
} PlRegistration;

typedef struct {
    int parts[2];                 /* in each document's model; PL_NONE for a part that was added or removed */
    const PlReading *readings[2]; /* NULL likewise */
    PlStatus status;
    PlRegistration registration;
    bool comparable;   /* false when the two have too little in common */
    bool mirrored;     /* the new part is the old one's mirror image, and no turn of it; a few changes may be
                          listed instead of PL_CHANGE_MIRRORED */
    double tolerance;  /* the millimetres that were allowed */
    int unchanged;     /* how many features are common to both */
    GArray *changes;   /* of PlChange: the part's own, its features', its faces', then its uses' */
    PlMatch *faces[2]; /* one for each face; NULL on the side where the part is missing */
    PlMatch *features[2]; /* one for each feature; likewise */
                          /* Only where both revisions have the part, and its shape changed. */
    PlTransform frame;    /* the old part's own axes */
    PlBox boxes[2];       /* along those; but a new part that was not aligned is measured along its own */
    int lost_contacts;    /* faces that the old part rests on, which the new one does not have there */
    PlReading *reread;    /* owns the new values, if the new part was read again from the old one's web */
} PlPartComparison;

typedef enum {
    PL_EDIT_ALIKE,       /* one change, or the same change to several like things */
    PL_EDIT_REPLACED,    /* features that became features of another type: the added ones lead */
    PL_EDIT_MOVED,       /* unlike features that moved as one */
    PL_EDIT_PATTERN,     /* the members of a pattern, which moved each its own way */
    PL_EDIT_STRETCHED,   /* a part that grew or shrank along one direction */
    PL_EDIT_SUBASSEMBLY, /* all the parts of an assembly, which moved as one */
} PlEditKind;

typedef struct {
    const PlPartComparison *part;
    const PlChange *change;
} PlChangeRef;

/* One thing that the designer did. People know it by its index plus one. */
typedef struct {
    PlEditKind kind;
    GArray *changes; /* of PlChangeRef: the edit itself, then what follows from it */
    int n_leading;   /* how many are the edit itself */
    PlVec3 shift;    /* that all of those have, or zero */
    int assembly;    /* for a subassembly: its occurrence in the old file */
} PlEdit;

/* What has changed of the things by which the old revision fits into its surroundings. */
typedef struct {
    int holes;    /* attachment holes and slots that were changed or removed */
    int contacts; /* contact faces that moved or are gone */
    int parts;    /* of an assembly: those that moved, are gone or are other parts now */
    bool envelope;
    bool foreign; /* the one part is a mirror image or another part altogether */
} PlFit;

/* Read-only, so threads may share it. */
typedef struct {
    PlDocument *documents[2];
    bool identical;     /* no part has a change */
    PlTransform motion; /* from the new file's coordinates to the old file's, for showing both as one */
    GPtrArray *parts;   /* of PlPartComparison: the old file's in order, then the added ones */
    GArray *edits;      /* of PlEdit; every change is in one */
    PlFit fit;

    /* Only where the files differ. */
    PlVec3 sizes[2]; /* along the same axes: the one old part's own, or else the old file's */
    double scale; /* the ratio of two units, if the new file is so many times the old one; otherwise zero */
} PlComparison;

/* All zero is the default. */
typedef struct {
    double tolerance; /* millimetres; zero takes the default, which is wider for a mesh */
    bool in_place;    /* take both files where they stand, without registration */
} PlCompareOptions;

PlComparison *pl_comparison_ref(PlComparison *comparison);
void pl_comparison_unref(PlComparison *comparison);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PlComparison, pl_comparison_unref)

static inline const PlPartComparison *pl_comparison_part(const PlComparison *comparison, int index) {
    return (const PlPartComparison *)g_ptr_array_index(comparison->parts, index);
}

static inline const PlChange *pl_part_comparison_change(const PlPartComparison *part, int index) {
    return &g_array_index(part->changes, PlChange, index);
}

static inline const PlEdit *pl_comparison_edit(const PlComparison *comparison, int index) {
    return &g_array_index(comparison->edits, PlEdit, index);
}

static inline PlChangeRef pl_edit_change(const PlEdit *edit, int index) {
    return g_array_index(edit->changes, PlChangeRef, index);
}

/* The change's feature in one revision, or NULL. */
static inline const PlFeature *pl_change_feature(const PlPartComparison *part, const PlChange *change,
                                                 PlRevision revision) {
    int id = change->features[revision];
    return id == PL_NONE ? NULL : pl_reading_feature(part->readings[revision], id);
}

static inline bool pl_fit_holds(const PlFit *fit) {
    return fit->holes + fit->contacts + fit->parts == 0 && !fit->envelope && !fit->foreign;
}

/* The entry for a part of one revision's model. Every part has one. */
const PlPartComparison *pl_comparison_find_part(const PlComparison *comparison, PlRevision revision,
                                                int part);

/* Over all parts. */
int pl_comparison_count_changes(const PlComparison *comparison);

/* The words that JSON uses: "changed"; "hole", "faces" or "part"; "flanges and holes". */
const char *pl_status_name(PlStatus status);
const char *pl_change_type_name(const PlChange *change);
const char *pl_registration_method_name(PlRegistrationMethod method);

/* Translated. */
const char *pl_status_label(PlStatus status);
const char *pl_registration_method_label(PlRegistrationMethod method);

PlColour pl_status_colour(PlStatus status);

G_END_DECLS
